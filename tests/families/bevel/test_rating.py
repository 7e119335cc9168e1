"""Factors, forces and the limits of the methods."""

from math import atan, cos, radians, sin, sqrt, tan

import numpy as np
import pytest

import gearcad
from tests.families.bevel.pairs import SPIRAL, bevel_pair
from tests.support.designs import codes

LOAD = {"torque": 1, "speed": 100}


def rated(*teeth, **changes):
    return gearcad.check(bevel_pair(*teeth, **{"load": LOAD} | changes))


@pytest.mark.parametrize(
    ("pair", "service", "KM", "KHbeta"),
    [
        ({}, {}, 2.1, 2.6),
        ({"crowning": 0.0001}, {}, 2.1, 2.6),
        ({"crowning": True}, {"support": "offset"}, 1.4, 1.6),
        (SPIRAL | {"spiral_angle": 0}, {"support": ["centered", "overhung"], "stiffness": "stiff"}, 1.35, 1.5),
        ({}, {"stiffness": ["stiff", "weak"]}, 2.8, 3.8),
    ],
)
def test_load_distribution_follows_crowning_support_and_the_weaker_mounting(pair, service, KM, KHbeta):
    wheel = rated(pair=pair, service=service).wheel
    assert (wheel.bending.factors.KM.value, wheel.surface.factors.KHbeta.value) == (KM, KHbeta)


@pytest.mark.parametrize(("lengths", "YC"), [(None, 1.0), (4.2, 0.9), (5.8, 1.0), (9, 1.0)])
def test_the_cutter_factor(lengths, YC):
    result = rated(pair=SPIRAL | {"cutter_diameter": lengths and lengths * 10 / cos(radians(35))})
    assert result.pinion.bending.factors.YC.value == YC
    assert ("method-range" in codes(result)) == (lengths == 9)


def test_the_size_factor_is_lower_for_hardened_teeth():
    result = rated(pair={"module": 10, "face_width": 50}, pinion={"material": "SCM415 carburized"})
    assert (result.pinion.bending.factors.KFX.value, result.wheel.bending.factors.KFX.value) == (0.94, 0.97)
    assert "KFX" in next(f.message for f in result.findings if f.code == "unconfirmed-value")


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ({"load": {"torque": 0.1, "speed": 4500}}, "KV"),
        ({"pair": {"grade": "JIS 7"}, "load": {"torque": 0.1, "speed": 100}}, "KV"),
        ({"pair": {"module": 30, "face_width": 100}, "load": {"torque": 1, "speed": 10}}, "KFX"),
    ],
)
def test_past_a_table_the_verdict_is_incomplete_until_the_factor_is_given(changes, factor):
    result = rated(**changes)
    assert result.verdict == "incomplete"
    assert any(f"factors.{factor}" in finding.message for finding in result.findings)
    assert rated(**changes, factors={factor: 1.5}).verdict == "pass"


@pytest.mark.parametrize("pair", [{}, SPIRAL | {"shaft_angle": 70}])
def test_it_makes_no_difference_which_gear_is_called_the_pinion(pair):
    reducer, increaser = rated(18, 45, pair=pair), rated(45, 18, pair=pair, load=LOAD | {"at": "wheel"})
    for one, other in ((reducer.pinion, increaser.wheel), (reducer.wheel, increaser.pinion)):
        assert one.dimensions.to_dict() == pytest.approx(other.dimensions.to_dict())
        assert one.bending.utilization == pytest.approx(other.bending.utilization)
        assert one.surface.utilization == pytest.approx(other.surface.utilization)


def test_backlash_and_undercut_count_against_the_gear():
    tight, loose = (rated(pair={"backlash": j}).pinion.bending for j in (0, 0.3))
    assert (tight.as_built, loose.allowable_force) == (1, tight.allowable_force)
    assert 0.8 < loose.as_built < 0.95  # the root is about 4 % thinner, and strength goes with the square
    assert rated(9, 9, pair={"backlash": 0, "face_width": 4}).pinion.bending.as_built < 0.95


def test_nylon_is_rated_by_lewis_on_the_back_cone():
    nylon = {"material": "MC901"}
    result = rated(24, 32, pair={"system": "standard"}, pinion=nylon, wheel=nylon)  # R = 40, and 24 / cos δ = 30
    assert result.pinion.bending.allowable_force == pytest.approx(2 * 0.606 * 10 * 1.15 * 9.80665 * (40 - 10) / 40)
    assert "surface" not in result.pinion
    assert "surface-not-applicable" in codes(result, "note")


def test_straight_teeth_push_each_other_out_of_mesh():
    result, delta = rated(), atan(0.5)
    tangential = 1000 / ((sqrt(2000) - 5) * sin(delta))
    apart = tangential * tan(radians(20))
    expected = {"tangential": tangential, "radial": apart * cos(delta), "axial": apart * sin(delta)}
    assert result.pinion.forces.to_dict() == pytest.approx(expected)
    assert "thrust-into-mesh" not in codes(result)


@pytest.mark.slow
@pytest.mark.parametrize("driver", ["pinion", "wheel"])
@pytest.mark.parametrize("direction", ["cw", "ccw"])
@pytest.mark.parametrize("hand", ["left", "right"])
def test_the_forces_lie_along_the_normal_of_the_built_flank_that_pushes(hand, direction, driver):
    changes = {"pair": SPIRAL | {"shaft_angle": 75}, "pinion": {"hand": hand}}
    result = rated(load=LOAD | {"direction": direction, "driver": driver}, **changes)
    own, mate = result[driver], result["wheel" if driver == "pinion" else "pinion"]
    sizes = {"teeth": own.dimensions.teeth, "mate_teeth": mate.dimensions.teeth, "hand": own.dimensions.hand}
    mesh = gearcad.SpiralBevelGear(module=2, face_width=10, shaft_angle=75, **sizes).mesh(0.002)

    # Clockwise from the back is counterclockwise about +Z, so that the flank which faces +Y leads.
    sense, radius = 1 if direction == "cw" else -1, own.dimensions.mean_diameter / 2
    z = own.dimensions.mounting_distance - radius / tan(radians(own.dimensions.pitch_angle))
    half = own.dimensions.chordal_thickness / own.dimensions.pitch_diameter
    outward, ahead = np.array([cos(half), sense * sin(half), 0]), np.array([-sin(half), sense * cos(half), 0])
    nearest = np.linalg.norm(mesh.triangles_center - radius * outward - [0, 0, z], axis=1).argmin()
    push = -mesh.face_normals[nearest] / (mesh.face_normals[nearest] @ ahead)
    assert own.forces.axial / own.forces.tangential == pytest.approx(-push[2], abs=0.05)
    assert own.forces.radial / own.forces.tangential == pytest.approx(-push @ outward, abs=0.05)

    shaft = radians(75)
    assert mate.forces.axial == pytest.approx(own.forces.radial * sin(shaft) - own.forces.axial * cos(shaft))
    assert {own.forces.loaded_flank, mate.forces.loaded_flank} == {"convex", "concave"}
    drawn_in = [finding.member for finding in result.findings if finding.code == "thrust-into-mesh"]
    assert drawn_in == [name for name in ("pinion", "wheel") if result[name].forces.axial < 0]


def test_a_reversing_load_draws_the_pinion_in_whatever_its_hand():
    assert "thrust-into-mesh" not in codes(rated(pair=SPIRAL))
    assert "thrust-into-mesh" in codes(rated(pair=SPIRAL, service={"reversing": True}), "warning")
