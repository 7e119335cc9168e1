"""Chamfers, flats and holes, measured on exported files by lines through the kernel's faces."""

import math

import ezdxf
import numpy as np
import pytest
import trimesh
from ezdxf.path import make_path

import gearcad
from tests.support.designs import codes, design, spur_pair
from tests.support.measure import Probe, exported, largest_edge_tolerance, volume
from tests.support.random_blanks import blank_outcome

SPUR = {"module": 2, "teeth": 24, "face_width": 14}  # tips at 52, roots at 43
HUB = {"diameter": 30, "length": 12}
BOLTS = {"diameter": 36, "holes": 5, "hole_diameter": 3}
WORM = {"module": 2, "pitch_diameter": 28, "length": 40}  # tips at 32, roots at 23
LOAD = {"torque": 10, "speed": 600}
UP, OUT = (0, 0, 1), (1, 0, 0)


def near(*values):
    return pytest.approx(values, abs=1e-5)


@pytest.mark.slow
def test_a_spur_gear_is_chamfered_at_its_tips_its_bore_and_its_hub(tmp_path):
    solid = exported(gearcad.SpurGear(**SPUR, chamfer=0.8, bore=14, keyway=True, bore_chamfer=1, hub=HUB), tmp_path)
    probe = Probe(solid)
    assert probe.hits((25.9, 0, 0), UP) == near(0.7, 13.3)
    assert probe.hits((25.1, 0, 0), UP) == near(0, 14)
    assert probe.hits((-7.25, 0, 0), UP) == near(0.75, 25.25)
    assert probe.hits((0, 14.7, 0), UP) == near(0, 25.5)
    assert probe.hits((0, 0, 0.5), OUT)[1:3] == near(-7.5, 9.3)  # the keyway's floor lies beyond the chamfer
    assert largest_edge_tolerance(solid) <= 1e-5


@pytest.mark.slow
def test_chamfers_of_a_bore_and_a_hub_take_the_volume_of_their_rings(tmp_path):
    plain = volume(exported(gearcad.SpurGear(**SPUR, bore=14, hub=HUB), tmp_path))
    chamfered = gearcad.SpurGear(**SPUR, bore=14, bore_chamfer=1.2, hub=HUB | {"chamfer": 1.5})
    rings = math.tau * (2 * (7 + 1.2 / 3) * 1.2**2 / 2 + (15 - 1.5 / 3) * 1.5**2 / 2)  # by Pappus's rule
    assert plain - volume(exported(chamfered, tmp_path)) == pytest.approx(rings, rel=1e-4)


@pytest.mark.slow
def test_a_helical_ring_has_chamfers_and_a_bolt_circle(tmp_path):
    bolts = {"diameter": 100, "holes": 6, "hole_diameter": 5}
    ring = gearcad.RingGear(**SPUR | {"teeth": 40}, helix_angle=15, chamfer=1, outside_diameter=112, bolt_circle=bolts)
    solid, tips = exported(ring, tmp_path), ring.dimensions.tip_diameter / 2
    corners = np.array([vertex.toTuple() for vertex in solid.Vertices()])
    radii = np.hypot(*corners[:, :2].T)
    assert (radii[corners[:, 2] < 1e-6].min(), corners[radii < tips + 1e-6, 2].min()) == near(tips + 1, 1)
    assert Probe(solid).nearest_each_way((25, 25 * math.sqrt(3), 7), OUT) == near(-2.5, 2.5)


@pytest.mark.slow
@pytest.mark.parametrize("chamfer", [1.5, 4.5])
def test_a_worm_ends_on_cones(chamfer, tmp_path):
    probe = Probe(exported(gearcad.Worm(**WORM, starts=2, chamfer=chamfer), tmp_path))
    hits = [probe.hits((15.5 * math.cos(angle), 15.5 * math.sin(angle), 0), UP) for angle in np.arange(0.1, 3.2, 0.3)]
    assert (np.concatenate(hits).min(), np.concatenate(hits).max()) == near(chamfer - 0.5, 40.5 - chamfer)


@pytest.mark.slow
@pytest.mark.parametrize(
    "bore",
    [
        {"keyway": {"width": 4, "depth": 1}, "bore_chamfer": 1},  # out to the keyway's floor exactly
        {"keyway": {"width": 4, "depth": 1}, "bore_chamfer": 1.1},  # across its floor, but short of its corners
        {"keyway": {"width": 4, "depth": 1}, "bore_chamfer": 2},
        {"bore_shape": "square", "bore_chamfer": 7 * (math.sqrt(2) - 1)},  # out to the corners exactly
    ],
)
def test_a_bore_chamfer_that_just_meets_a_corner_leaves_a_sound_part(bore, tmp_path):
    gear = gearcad.SpurGear(**SPUR, bore=14, **bore)
    hits = Probe(exported(gear, tmp_path)).hits((-7.5, 0, 0), UP)
    assert hits == pytest.approx([bore["bore_chamfer"] - 0.5, 14.5 - bore["bore_chamfer"]], abs=1e-4)
    assert gear.mesh().is_watertight


@pytest.mark.slow
def test_two_flats_and_a_bolt_circle(tmp_path):
    probe = Probe(exported(gearcad.SpurGear(**SPUR, bore=14, flats=10, hub=HUB, bolt_circle=BOLTS), tmp_path))
    assert probe.nearest_each_way((0, 0, 7), OUT) == near(-5, 5)
    assert probe.nearest_each_way((0, 0, 7), (0, 1, 0)) == near(-7, 7)
    for angle in np.arange(5) * math.tau / 5:
        center = (18 * math.cos(angle), 18 * math.sin(angle), 7)
        assert (len(probe.hits(center, UP)), probe.nearest_each_way(center, OUT)) == (0, near(-1.5, 1.5))


def test_the_holes_of_butted_racks_are_evenly_spaced(tmp_path):
    rack = gearcad.Rack(module=2, teeth=12, face_width=14, height=20, mounting_holes={"holes": 3, "hole_diameter": 6})
    walls = [math.pi * center + side for center in (4, 12, 20) for side in (-3, 3)]
    assert Probe(exported(rack, tmp_path)).hits((0, 15.5 / 2, 7), OUT) == near(0, *walls, 24 * math.pi)


def test_two_flats_are_rated_like_one_of_that_width():
    def check(name, **bore):
        result = gearcad.check(spur_pair(pinion={"bore": 16, **bore}, load=LOAD))
        return next(each.utilization for each in result.checks if (each.name, each.member) == (name, "pinion"))

    assert check("key", flats=12) == pytest.approx(check("key", flat=14))
    assert check("shaft", flats=12) == pytest.approx(check("shaft", flat=14) * (14 / 12) ** 3)
    assert check("key", flats=12, bore_chamfer=0.5) == pytest.approx(check("key", flats=12) * 20 / 15)


def test_a_chamfer_is_left_out_of_the_face_that_is_rated():
    def surface(**changes):
        return gearcad.check(spur_pair(load=LOAD, **changes)).pinion.surface.utilization

    assert surface(wheel={"chamfer": 1}) == pytest.approx(surface(pair={"face_width": 18}), rel=1e-3)
    assert surface(pinion={"chamfer": 1, "face_width": 22}) == pytest.approx(surface(pinion={"face_width": 22}))


def test_a_chamfered_worm_keeps_its_working_length_or_is_told():
    def result(**worm):
        return gearcad.check(design({"pair": {"type": "worm", "module": 2}, "wheel": {"teeth": 30}}, worm=worm))

    length = result().worm.dimensions.length
    assert result(chamfer=2).worm.dimensions.length == length + 4
    assert "short-worm" in set(codes(result(chamfer=2, length=length))) - set(codes(result(length=length)))


def test_bolts_are_named_as_not_checked():
    result = gearcad.check(spur_pair(wheel={"bore": 20, "bolt_circle": BOLTS}, load=LOAD))
    (reason,) = (each.reason for each in result.not_checked if (each.name, each.member) == ("fastening", "wheel"))
    assert "bolts" in reason
    assert "thin-rim" in codes(gearcad.check(spur_pair(wheel={"bolt_circle": BOLTS | {"diameter": 70}})))


def test_a_key_has_a_stock_length_only_if_it_holds_at_it():
    def checked(torque):
        tables = {"pair": {"face_width": 24.9}, "pinion": {"bore": 16, "keyway": True}}
        result = gearcad.check(spur_pair(**tables, load=LOAD | {"torque": torque}))
        return result.pinion.key.to_dict(), max(each.utilization for each in result.checks if each.name == "key")

    key, used = checked(10)
    assert (key["stock_length"], key["stock_utilization"]) == (22, pytest.approx(used * 24.9 / 22))
    assert checked(10 * 0.95 / used)[0].get("stock_length") is None


def test_an_outline_with_a_kerf_lies_half_of_it_off_the_part(tmp_path):
    def outline(**kerf):
        gearcad.SpurGear(**SPUR, bore=14, bolt_circle=BOLTS, **kerf).export(tmp_path / "gear.dxf", verify="none")
        space = ezdxf.readfile(tmp_path / "gear.dxf").modelspace()
        (teeth,) = space.query("LWPOLYLINE")
        points = np.array([complex(point.x, point.y) for point in make_path(teeth).flattening(1e-4)])
        return points[np.abs(np.angle(points)) < 0.5], sorted(circle.dxf.radius for circle in space.query("CIRCLE"))

    (part, _), (path, radii) = outline(), outline(kerf=0.3)
    assert radii == near(*[1.35] * 5, 6.85)
    start, step, path = part[:-1], np.diff(part), path[np.abs(np.angle(path)) < 0.3, None]
    nearest = start + np.clip(((path - start) / step).real, 0, 1) * step
    assert np.abs(path - nearest).min(axis=1) == pytest.approx(0.15, abs=0.003)
    assert (np.abs(path).min(), np.abs(path).max()) == pytest.approx((21.65, 26.15), abs=0.003)


@pytest.mark.parametrize(
    ("keys", "key", "remedy"),
    [
        ({"chamfer": 3}, "chamfer", "at most 2.25 mm"),
        ({"chamfer": 1, "hub": HUB | {"diameter": 51}}, "chamfer", "at most 0.49 mm"),
        ({"bore_chamfer": 1}, "bore_chamfer", "Add bore"),
        ({"thread": "Tr 16x4", "bore_chamfer": 1}, "bore_chamfer", "Keep one"),
        ({"bore": 24, "hub": HUB, "bore_chamfer": 3}, "bore_chamfer", "at most 2.4 mm"),
        ({"bore": 14, "flats": 4, "bore_chamfer": 1}, "bore_chamfer", "at most 0.6 mm"),
        ({"bore": 24, "hub": HUB | {"chamfer": 3}}, "hub.chamfer", "at most 2.4 mm"),
        ({"bore": 14, "flats": 14}, "flats", "between 1.4 and 14"),
        ({"bore": 14, "flats": 10, "keyway": True}, "flats", "Keep one"),
        ({"bore": 14, "bolt_circle": BOLTS | {"diameter": 42}}, "bolt_circle.diameter", "17.3 to 39.7 mm"),
        ({"bore": 14, "hub": HUB, "bolt_circle": BOLTS | {"diameter": 30}}, "bolt_circle.diameter", "33.3 to 39.7"),
        ({"bolt_circle": BOLTS | {"holes": 40}}, "bolt_circle.holes", "Use fewer"),
        ({"bolt_circle": BOLTS, "lightening_holes": 4}, "bolt_circle", "Keep one"),
        ({"kerf": 1.5}, "kerf", "at most 1 mm"),
    ],
)
def test_what_does_not_fit_is_refused_with_a_remedy(keys, key, remedy):
    with pytest.raises(gearcad.DesignError) as refusal:
        gearcad.SpurGear(**SPUR, **keys)
    (problem,) = refusal.value.problems
    assert (problem.key, remedy in problem.message) == (key, True), problem.message


@pytest.mark.parametrize(
    ("keys", "key"),
    [({"hole_diameter": 15}, "hole_diameter"), ({"height": 14}, "height"), ({"spacing": 36}, "spacing")],
)
def test_holes_must_lie_within_a_rack(keys, key):
    with pytest.raises(gearcad.DesignError, match=f"mounting_holes.{key}"):
        gearcad.Rack(module=2, teeth=12, face_width=14, mounting_holes={"holes": 3, "hole_diameter": 6} | keys)


def test_printed_holes_get_the_allowance_and_must_keep_a_wall(tmp_path):
    gear = gearcad.SpurGear(**SPUR, bore=14, bore_chamfer=0.5, chamfer=0.6, bolt_circle=BOLTS)
    gear.export(tmp_path / "gear.stl", print={"bore_allowance": 0.3, "inset": 0})
    mesh = trimesh.load_mesh(tmp_path / "gear.stl")
    assert mesh.is_watertight
    assert np.hypot(mesh.vertices[:, 0] - 18, mesh.vertices[:, 1]).min() == pytest.approx(1.65, abs=1e-4)
    with pytest.raises(gearcad.DesignError, match="no wall beside the holes"):
        gearcad.SpurGear(**SPUR, bolt_circle=BOLTS | {"diameter": 39.6}).export(tmp_path / "gear.stl", print="fdm")


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 4, 5, 7])  # helical, rack, bevel and worm
def test_a_slice_of_the_sweep_with_these_features_is_verified_on_its_step_files(seed):
    assert blank_outcome(seed, most_teeth=24) == ("verified", "")
