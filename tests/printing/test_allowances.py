"""Each allowance, measured on the STL that was written."""

from math import cos, pi, radians, tan

import numpy as np
import pytest
import shapely
from pytest import approx
from trimesh.transformations import rotation_matrix

import gearcad
from tests.support.designs import design, parts_built, spur_pair
from tests.support.measure import cylinder_diameters, read_solid
from tests.support.prints import built, crossings, extents, hole_around, read_mesh, section

CHORDS = 0.005  # the meshes are good to 0.002 mm on each side
ALPHA = radians(20)
OWN = {
    "extra_backlash": 0.42,
    "extra_tip_clearance": 0.17,
    "bore_allowance": 0.26,
    "keyway_allowance": 0.34,
    "thread_allowance": 0.38,
    "inset": 0.14,
    "inset_height": 0.7,
}
FDM = dict(zip(OWN, (0.3, 0.1, 0.2, 0.2, 0.2, 0.2, 0.4), strict=True))
RESIN = dict(zip(OWN, (0.1, 0.05, 0.1, 0.1, 0.1, 0.1, 0.3), strict=True))
HUB = {"diameter": 26, "length": 10}


def circle(radius):
    return shapely.Point(0, 0).buffer(radius, quad_segs=500)


def pinion(folder, table, pair=None, **member):
    base = {"pair": {"type": "spur", "module": 2, "face_width": 10, "backlash": 0.1}, "pinion": {"teeth": 20}}
    result = parts_built(design(base, pair=pair or {}, pinion=member, print=table), folder)
    return read_mesh(folder / "pinion.stl"), result


@pytest.fixture(
    scope="module", params=[({}, FDM), ({"process": "resin"}, RESIN), (OWN, OWN)], ids=["fdm", "resin", "own"]
)
def keyed(request, tmp_path_factory):
    table, wanted = request.param
    mesh, _ = pinion(tmp_path_factory.mktemp("keyed"), table, bore=10, keyway=True, set_screws=2, hub=HUB)
    return mesh, wanted


def test_backlash_thins_the_teeth_and_leaves_the_roots(keyed):
    mesh, wanted = keyed
    shape = section(mesh, 5)
    thickness = circle(20).exterior.intersection(shape).length / 20
    assert thickness == approx(pi - (0.1 + wanted["extra_backlash"]) / 2 / cos(ALPHA), abs=CHORDS)
    assert shape.exterior.distance(shapely.Point(0, 0)) == approx(17.5, abs=CHORDS)


def test_tips_are_cut_back(keyed):
    mesh, wanted = keyed
    assert np.hypot(*mesh.vertices[:, :2].T).max() == approx(22 - wanted["extra_tip_clearance"], abs=1e-4)


def test_bore_and_keyway(keyed):
    mesh, wanted = keyed
    hole = hole_around(section(mesh, 5))
    bore = 10 + wanted["bore_allowance"]
    assert extents(hole) == approx((bore + 1.4 + wanted["keyway_allowance"], bore), abs=CHORDS)
    groove = hole.intersection(shapely.box(5.5, -5, 9, 5))
    assert extents(groove)[1] == approx(3 + wanted["keyway_allowance"], abs=1e-4)


def test_set_screw_hole(keyed):
    mesh, wanted = keyed
    below, above = (crossings(mesh, [0, 10, 15], [0, 0, way])[0] for way in (-1, 1))
    assert below + above == approx(3.3 + wanted["thread_allowance"], abs=CHORDS)  # the tap drill of M4


def test_inset_runs_along_the_whole_outline_up_to_its_height(keyed):
    mesh, wanted = keyed
    full, inset, height = section(mesh, 5), wanted["inset"], wanted["inset_height"]
    for z in (0.01, height - 0.01):
        assert shapely.hausdorff_distance(section(mesh, z), full.buffer(-inset)) < CHORDS
    assert shapely.hausdorff_distance(section(mesh, height + 0.01), full) < CHORDS
    assert mesh.bounds[:, 2] == approx([0, 20])


def test_inset_follows_helical_teeth(tmp_path):
    helical = {"type": "helical", "helix_angle": 35}
    plain, _ = pinion(tmp_path, {"inset": 0}, helical, bore=8)
    inset, _ = pinion(tmp_path, {}, helical, bore=8)
    for z in (0.05, 0.15, 0.35):
        assert shapely.hausdorff_distance(section(inset, z), section(plain, z).buffer(-0.2)) < 2 * CHORDS


@pytest.mark.parametrize(
    ("member", "wanted"),
    [
        ({"bore": 5, "flat": 4.5}, (4.76, 5.26)),
        ({"bore": 8, "bore_shape": "square"}, (8.26, 8.26)),
        ({"bore": 8, "bore_shape": "hexagon"}, (8.26, 8.26 / cos(pi / 6))),
    ],
)
def test_shaped_bores(tmp_path, member, wanted):
    mesh, _ = pinion(tmp_path, OWN, **member)
    assert extents(hole_around(section(mesh, 5))) == approx(wanted, abs=CHORDS)


def test_bearing_seat_is_enlarged_and_turned_up(tmp_path):
    mesh, result = pinion(tmp_path, OWN, bore=8, bearing_seat={"diameter": 22, "depth": 7})
    assert result["pinion"]["print"]["flipped"]
    assert extents(hole_around(section(mesh, 3.01))) == approx((22.26, 22.26), abs=CHORDS)
    assert extents(hole_around(section(mesh, 2.99))) == approx((8.26, 8.26), abs=CHORDS)


def test_nut_trap(tmp_path):
    mesh, _ = pinion(tmp_path, OWN, bore=8, set_screws=1, set_screw_size=3, nut_trap=True, hub=HUB)
    slot = hole_around(section(mesh, 19), (6.2, 0))
    assert extents(slot) == approx((2.4 + 0.38, 5.5 + 0.38), abs=1e-4)  # an ISO 4032 M3 nut


def test_a_threaded_bore_stands_back_evenly(tmp_path):
    """Crest, root and flanks alike, by half the allowance."""

    def groove(table):
        mesh, _ = pinion(tmp_path, table, thread="Tr12x3")
        outline = section(mesh.apply_transform(rotation_matrix(-pi / 2, [1, 0, 0])), 1e-3)
        return outline.intersection(shapely.box(0, 0, 20, 10))

    nominal, printed = groove(None), groove({"thread_allowance": 0.3, "inset": 0})
    window = shapely.box(0, 1, 8, 9)
    wanted = nominal.buffer(-0.15, join_style="mitre")
    assert shapely.hausdorff_distance(printed & window, wanted & window) < 2 * CHORDS


def test_a_ring_gear_is_opened_up_and_keeps_its_rim(tmp_path):
    ring = {"teeth": 50, "internal": True, "outside_diameter": 120}
    built(
        design({"pair": {"type": "spur", "module": 2, "face_width": 8, "backlash": 0}}, wheel=ring, print=OWN), tmp_path
    )
    shape = section(read_mesh(tmp_path / "wheel.stl"), 4)
    assert circle(50).exterior.intersection(shape).length / 50 == approx(pi - 0.21 / cos(ALPHA), abs=CHORDS)
    assert shape.distance(shapely.Point(0, 0)) == approx(48.17, abs=CHORDS)
    assert extents(shape) == approx((120, 120), abs=CHORDS)


def test_a_rack_keeps_its_pitch_line_and_length(tmp_path):
    pair = {"type": "spur", "module": 2, "face_width": 8, "backlash": 0}
    result = built(design({"pair": pair}, rack={"teeth": 6, "height": 12}, print=OWN), tmp_path)
    shape = section(read_mesh(tmp_path / "rack.stl"), 4)
    thickness = pi - 0.21 / cos(ALPHA)
    assert shape.intersection(shapely.LineString([(0, 10), (40, 10)])).length / 6 == approx(thickness, abs=1e-4)
    assert extents(shape) == approx((12 * pi, 11.83), abs=1e-4)
    assert result["rack"]["print"]["tip_thickness"] == approx(thickness - 2 * 1.83 * tan(ALPHA))


def test_step_and_glb_stay_nominal(tmp_path):
    changes = {"pinion": {"bore": 10}, "wheel": None}
    plain = built(spur_pair(**changes), tmp_path / "plain", "glb", 0.01)
    printed = built(spur_pair(print=OWN, **changes), tmp_path / "printed", "step,stl,glb", 0.01)
    assert cylinder_diameters(read_solid(tmp_path / "printed/pinion.step")) == [10, 35, 44]
    assert (tmp_path / "plain/pinion.glb").read_bytes() == (tmp_path / "printed/pinion.glb").read_bytes()
    assert printed["pinion"]["dimensions"] == plain["pinion"]["dimensions"]


def test_no_allowances_give_the_nominal_part(tmp_path):
    none = {key: 0 for key in OWN if key != "inset_height"}
    printed, _ = pinion(tmp_path, none, bore=10, keyway=True)
    nominal, _ = pinion(tmp_path, None, bore=10, keyway=True)
    assert np.array_equal(printed.triangles, nominal.triangles)


def test_defaults_are_listed_and_stated_values_are_not():
    result = gearcad.check(spur_pair(pair={"backlash": 0.1}, print={"bore_allowance": "0.01 in"}))
    assert result.print.bore_allowance == approx(0.254)
    assert result.print.backlash == approx(0.4)
    assert result.defaults["print.extra_backlash"] == 0.3
    assert "print.bore_allowance" not in result.defaults


def test_the_flag_sets_the_process(cli, tmp_path):
    cli("new", "power")
    cli("build", "power.toml", "-o", "out", "--print", "resin", "--formats", "stl", "--verify", "none")
    assert extents(hole_around(section(read_mesh(tmp_path / "out/wheel.stl"), 5)))[1] == approx(10.1, abs=0.02)
