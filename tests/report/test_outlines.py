"""Outlines are read back from their files and measured against closed forms."""

import xml.etree.ElementTree as ET
from math import cos, pi, radians, tan

import ezdxf
import ezdxf.path
import numpy as np
import pytest
from shapely import Polygon

import gearcad
from tests.report.pairs import pair
from tests.support.designs import codes

SVG = "{http://www.w3.org/2000/svg}"


def contours(path):
    """Each entity's points, the widest first."""
    document = ezdxf.readfile(path)
    assert document.units == ezdxf.units.MM
    assert document.header["$MEASUREMENT"] == 1
    assert not document.audit().has_errors
    paths = [ezdxf.path.make_path(entity) for entity in document.modelspace()]
    assert all(each.is_closed for each in paths)
    loops = [np.array([point.xyz[:2] for point in each.flattening(1e-4)]) for each in paths]
    assert all(Polygon(loop).is_valid for loop in loops)
    return sorted(loops, key=lambda loop: -Polygon(loop).area)


def radii(points):
    return np.hypot(*points.T)


def exported(tmp_path, gear):
    gear.export(tmp_path / "gear.dxf")
    return tmp_path / "gear.dxf"


def test_the_command_writes_a_true_size_outline_and_nothing_else(cli, tmp_path):
    assert cli("gear", "spur", "-m", 2, "-z", 20, "-b", 20, "--bore", 10, "--keyway", "-o", "g.dxf")[0] == 0
    assert [path.name for path in tmp_path.iterdir()] == ["g.dxf"]
    teeth, bore = contours("g.dxf")
    assert (radii(teeth).max(), radii(teeth).min()) == pytest.approx((22, 17.5), abs=1e-4)
    assert (bore[:, 0].max(), bore[:, 0].min()) == pytest.approx((5 + 1.4, -5), abs=2e-3)


@pytest.mark.parametrize(("module", "helix"), [(0.3, 0), (2, 0), (2, 30), (10, 0)])
def test_flanks_follow_the_involute(tmp_path, module, helix):
    keys = {"module": module, "teeth": 24, "face_width": 3 * module, "backlash": 0}
    gear = gearcad.HelicalGear(helix_angle=helix, **keys) if helix else gearcad.SpurGear(**keys)
    (teeth,) = contours(exported(tmp_path, gear))
    pitch, alpha = 12 * module / cos(radians(helix)), np.arctan(tan(radians(20)) / cos(radians(helix)))
    points = np.concatenate([teeth, (teeth[1:] + teeth[:-1]) / 2])
    points = points[np.abs(radii(points) - pitch - 0.2 * module) < 0.75 * module]
    pressure = np.arccos(pitch * cos(alpha) / radii(points))
    half = pi / 48 + tan(alpha) - alpha - (np.tan(pressure) - pressure)
    from_middle = np.abs((np.arctan2(points[:, 1], points[:, 0]) + pi / 24) % (pi / 12) - pi / 24)
    assert len(points) > 48 * 5
    assert np.abs(from_middle - half).max() * pitch * cos(alpha) <= min(0.01, 0.001 * module) / cos(radians(helix))


def test_round_holes_are_circles_and_a_flat_is_straight(tmp_path):
    keys = {"module": 2, "teeth": 60, "face_width": 12, "bore": 12, "flat": 11, "lightening_holes": 5}
    path = exported(tmp_path, gearcad.SpurGear(**keys))
    space = ezdxf.readfile(path).modelspace()
    assert len(space.query("CIRCLE")) == 5
    bore = min(space.query("LWPOLYLINE"), key=len)
    assert sorted(segment.dxftype() for segment in bore.virtual_entities()) == ["ARC", "LINE"]
    angle = np.arccos(5 / 6)
    assert Polygon(contours(path)[-1]).area == pytest.approx(36 * (pi - angle + np.sin(2 * angle) / 2), rel=5e-4)


def test_only_holes_that_go_right_through_are_cut(tmp_path):
    hollows = {"web": {"thickness": 3}, "lightening_holes": 4, "bearing_seat": {"diameter": 22, "depth": 12}}
    gear = gearcad.HerringboneGear(module=2, teeth=60, helix_angle=20, face_width=20, center_gap=3, bore=8, **hollows)
    teeth, *holes = contours(exported(tmp_path, gear))
    assert radii(teeth).max() == pytest.approx(60 / cos(radians(20)) + 2, abs=1e-3)
    assert len(holes) == 5
    assert radii(holes[-1]) == pytest.approx(4, abs=2e-3)


def test_a_ring_gear_and_a_rack(tmp_path):
    rim, teeth = contours(exported(tmp_path, gearcad.RingGear(module=2, teeth=60, face_width=5, outside_diameter=140)))
    assert (radii(rim).min(), radii(teeth).max(), radii(teeth).min()) == pytest.approx((70, 62.5, 58), abs=0.02)
    (rack,) = contours(exported(tmp_path, gearcad.Rack(module=2, teeth=10, face_width=5, height=15)))
    assert np.ptp(rack, axis=0) == pytest.approx([20 * pi, 15], abs=1e-5)


def test_a_grooved_herringbone_rack_keeps_its_teeth(tmp_path):
    keys = {"module": 2, "teeth": 5, "face_width": 12, "height": 15, "helix_angle": 20}
    (rack,) = contours(exported(tmp_path, gearcad.Rack(herringbone=True, center_gap=2, **keys)))
    assert np.ptp(rack, axis=0) == pytest.approx([10 * pi / cos(radians(20)), 15], abs=1e-4)


def test_an_svg_unit_is_a_millimeter(tmp_path):
    gearcad.SpurGear(module=2, teeth=20, face_width=5, bore=10).export(tmp_path / "gear.svg")
    root = ET.parse(tmp_path / "gear.svg").getroot()
    assert [root.get("width"), root.get("height")] == [f"{size}mm" for size in root.get("viewBox").split()[2:]]
    assert root.find(f"{SVG}circle").get("r") == "5"


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "flat"), [("spur", True), ("helical", False), ("bevel", False)])
def test_an_outline_that_cannot_make_the_part_says_so(tmp_path, kind, flat):
    built = gearcad.build(pair(kind), tmp_path, formats=["dxf"], verify="none")
    assert ("outline-not-a-profile" not in codes(built)) == flat
    teeth = contours(tmp_path / "wheel.dxf")[0]
    assert 2 * radii(teeth).max() == pytest.approx(built.wheel.dimensions.tip_diameter, abs=2e-3)
