"""Shafts, bearings and carriers that a train gets unasked."""

from itertools import pairwise
from math import cos, pi, radians, tan

import numpy as np
import pytest
from pytest import approx

import gearcad
from gearcad.analysis.analyze import analyze, assemble
from gearcad.inputs.design import with_changes
from gearcad.shafting.demand import Demand, tooth_forces
from tests.support.designs import codes
from tests.support.shafts import HARD, JOINT, REDUCER, check_of, hard_stage, helical, planetary

BEVEL = hard_stage("spiral-bevel", 3, 20, 15, 45)
WORM = {"type": "worm", "module": 4, "worm": {"starts": 2, "pitch_diameter": 40}, "wheel": {"teeth": 40}}
LIGHT = {"load": {"power": 300, "speed": 1450}}
TRAINS = {
    "reducer": REDUCER,
    "joint": JOINT,
    "bevel and helical": REDUCER | {"stage": [BEVEL, helical(3, 45, 18, 72)]},
    "helical and worm": LIGHT | {"stage": [helical(1.5, 15, 20, 40), WORM]},
    "idlers": LIGHT | {"stage": [helical(2, 20, 20, 60, idlers=[HARD | {"teeth": 25}] * 2)]},
    "three stages": LIGHT | {"stage": [helical(m, 10 * m, 19, 70) for m in (1.5, 2, 3)]},
    "reverted": LIGHT | {"stage": [helical(2, 20, 20, 60), helical(2, 30, 20, 60, direction=180)]},
    "ring turns": JOINT | {"stage": [planetary(1.5, 15, fixed="carrier", output="ring")]},
    "step-up": {"stage": [planetary(1.5, 15, input="carrier", output="sun")], "load": {"torque": 50, "speed": 100}},
    "helical into planetary": JOINT
    | {"stage": [helical(1.5, 12, 20, 50), planetary(1.5, 15, type="helical", helix_angle=15)]},
}


def check(tables):
    return gearcad.check(gearcad.Design(**tables))


@pytest.mark.parametrize("name", TRAINS)
def test_every_shaft_has_its_margin_and_goes_together(name):
    result = check(TRAINS[name])
    own = ("shaft", "bearing", "key", "deflection", "parts", "thin")
    assert not [f.code for f in result.findings if f.severity != "note" and f.code.startswith(own)]
    assert len(result.shafts) == 1 + sum(len(s.meshes) if "carrier" not in s else 1 for s in result.stages)
    for shaft in result.shafts:
        assert shaft.fatigue_safety is None or shaft.fatigue_safety >= 1.5
        assert all(bearing.life_hours is None or bearing.life_hours >= 20000 for bearing in shaft.bearings)
        assert all(lower.start + lower.length == approx(upper.start) for lower, upper in pairwise(shaft.steps))
        sizes = [step.diameter for step in shaft.steps]
        for place in (place for place, step in enumerate(shaft.steps) if step.use in ("gear", "bearing")):
            assert min(max(sizes[: place + 1]), max(sizes[place:])) == sizes[place]


@pytest.mark.parametrize("name", TRAINS)
def test_the_tooth_forces_on_each_shaft_carry_its_torque(name):
    solution = analyze(gearcad.Design(**TRAINS[name]))
    train, flow = solution.train, solution.flow
    forces = tooth_forces(train, Demand(solution.duty, {}, 1, frozenset(), False))
    for names, load in zip(forces, flow.meshes, strict=True):
        point, force = forces[names].point, forces[names].force[:, 0]
        for side, gear in enumerate(names):
            frame = train.placements[gear]()
            about_its_axis = np.cross(point - frame[:3, 3], force) @ frame[:3, 2]
            assert abs(about_its_axis) == approx([load.torques[side]] * 2, rel=1e-6)
            assert about_its_axis[0] * about_its_axis[1] < 0


def test_a_countershafts_bearings_against_the_hand_calculation():
    """With spur gears in a straight line, both tangential forces point one way and the radial ones oppose."""
    stages = [each | {"type": "spur", "helix_angle": None} for each in REDUCER["stage"]]
    result = check(REDUCER | {"stage": stages})
    shaft, (first, second) = result.shafts[1], result.shafts[1].bearings
    wheel, pinion = (result.stages[n][name].forces for n, name in enumerate(("wheel", "pinion")))
    low, high = (
        b.at + way * (b.bore + b.outside_diameter) * (b.kind == "taper") * 0.06 for b, way in ((first, 1), (second, -1))
    )
    shares = [(at - low) / (high - low) for at in shaft.gears_at]
    across = (
        complex(wheel.tangential, wheel.radial) * shares[0] + complex(pinion.tangential, -pinion.radial) * shares[1]
    )
    assert second.radial == approx(abs(across), rel=0.003)


def test_parallel_shafts_have_their_bearings_in_two_walls():
    train = assemble(gearcad.Design(**REDUCER))
    faces = {
        (round(s.placement()[2, 3] + s.bearings[0].end, 6), round(s.placement()[2, 3] + s.bearings[1].start, 6))
        for s in train.shafts
    }
    assert len(faces) == 1
    assert [shaft.integral for shaft in train.shafts] == ["stage1.pinion", "stage2.pinion", None]


def test_a_longer_life_takes_larger_bearings():
    def ratings(hours):
        return sum(s.bearings[0].dynamic_rating for s in check(REDUCER | {"service": {"life_hours": hours}}).shafts)

    assert ratings(200000) > 1.5 * ratings(20000)


@pytest.mark.parametrize("name", ["reducer", "joint", "bevel and helical"])
def test_stating_the_listed_layout_changes_nothing(name):
    first = check(TRAINS[name])
    blank = [{"bearings": [{}, {}]} if each.bearings else {} for each in first.shafts]
    stated = {
        key: value
        for key, value in first.defaults.to_dict().items()
        if key.startswith("shaft") or "bore" in key or "keyway" in key or "hub" in key or "bearing" in key
    }
    again = gearcad.check(with_changes(gearcad.Design(**TRAINS[name], shaft=blank), stated))
    assert not [key for key in again.defaults if key in stated]
    for one, other in zip(first.shafts, again.shafts, strict=True):
        assert [b.name for b in other.bearings] == [b.name for b in one.bearings]
        assert other.fatigue_safety == approx(one.fatigue_safety, rel=1e-4)


def test_a_gears_own_bore_and_fastening_are_kept():
    wheel = HARD | {"teeth": 75, "bore": 50, "bore_shape": "hexagon"}
    result = check(REDUCER | {"stage": [REDUCER["stage"][0], helical(3, 45, 18, 75, wheel=wheel)]})
    seat = next(step for step in result.shafts[2].steps if step.use == "gear")
    assert (seat.diameter, "keyway" in seat) == (50, False)
    assert check_of(result, "stage2.wheel", "flats").utilization < 1


def test_a_train_with_no_load_gets_no_shafts():
    result = check({"stage": REDUCER["stage"]})
    assert "shafts" not in result
    assert len(result.parts) == 4


def test_a_planets_bearing_against_the_hand_calculation():
    stage = planetary(1.5, 15, planet_bearing="HK1012", load_sharing=1.2)
    result = check({"stage": [stage], "load": {"torque": 20, "speed": 500, "efficiency": 1}})
    (bearing,) = result.stages[0].carrier.bearings
    assert bearing.radial == approx(1.2 * 2 * 20000 / (3 * 13.5), rel=1e-4)
    assert bearing.life_hours == approx((5390 / bearing.radial) ** (10 / 3) * 1e6 / (60 * 400 * 18 / 27))
    span = 15 + 2 * 0.5 + 8
    assert check_of(result, "stage1.planet", "pin").utilization == approx(
        bearing.radial * span / 4 * 32 / (pi * 1000) / 588
    )


def test_a_helical_planet_is_tilted_by_its_two_thrusts():
    own = {"bore": 10, "outside_diameter": 19, "width": 5, "dynamic_rating": 9000, "static_rating": 5000}
    stage = planetary(1.5, 15, type="helical", helix_angle=20, planet_bearing=own, load_sharing=1)
    bearings = check({"stage": [stage], "load": {"torque": 20, "speed": 5, "efficiency": 1}}).stages[0].carrier.bearings
    tangential, pitch = 20000 / 3 / (13.5 / cos(radians(20))), 40.5 / cos(radians(20))
    expected = abs(complex(tangential, tangential * tan(radians(20)) * pitch / 10))
    assert [each.radial for each in bearings] == approx([expected] * 2, rel=1e-4)


def test_a_fast_carrier_throws_its_planets_outward():
    result = check({"stage": [planetary(1.5, 15, planet_bearing="HK1012")], "load": {"torque": 1e-4, "speed": 15000}})
    solid = pi / 4 * 40.5**2 * 15 * 7.85e-6
    assert result.stages[0].carrier.bearings[0].radial == approx(solid * 0.03375 * (100 * pi) ** 2, rel=0.03)


def test_a_planet_that_no_bearing_lasts_in_fails_and_a_plain_one_is_named():
    assert "bearing-overload" in codes(
        check(JOINT | {"service": {"life_hours": 1e6}, "load": JOINT["load"] | {"torque": 60}}), "error"
    )
    result = check(JOINT | {"stage": [planetary(1.5, 15, planet=HARD | {"teeth": 27, "bore": 10})]})
    assert result.stages[0].carrier.pin_diameter == 10
    assert ("bearings", "stage1.planet") in [(each.name, each.member) for each in result.not_checked]


def test_a_carrier_that_drives_the_next_sun_floats():
    result = check(JOINT)
    assert [len(shaft.bearings) for shaft in result.shafts] == [2, 0, 2]
    assert result.shafts[2].torque == approx(30)


def test_two_printed_gears_on_a_shaft_are_one_body():
    stage = {
        "type": "spur",
        "module": 1.5,
        "face_width": 10,
        "pinion": {"teeth": 18, "material": "PLA"},
        "wheel": {"teeth": 45, "material": "PLA"},
    }
    result = check({"stage": [stage] * 2, "load": {"torque": 0.1, "speed": 100}})
    assert [part.part for part in result.parts if part.teeth] == ["stage1-pinion", "stage1-wheel", "stage2-wheel"]
    assert not [step for step in result.shafts[1].steps if "keyway" in step]
    assert "key-overload" not in codes(result, "error")
    assert result.shafts[2].steps[0].diameter <= 15


def test_gears_that_cannot_clear_each_other_are_named():
    """The first wheel is larger than the second stage's center distance, and the stated output shaft passes it."""
    output = {"diameter": 40, "bearings": [{"at": -200}, {"at": 60}], "gears_at": [0]}
    result = check(LIGHT | {"stage": [helical(2, 20, 20, 120), helical(2, 20, 20, 60)], "shaft": [{}, {}, output]})
    assert "stage1.wheel and the shaft3" in next(f.message for f in result.findings if f.code == "parts-clash")
