"""Stated steps of a shaft that leave no room for what stands beside them."""

import pytest

import gearcad
from tests.support.designs import codes, merged
from tests.support.shafts import HARD, hard_stage, pair_on, planetary, shaft, steps
from tests.support.verdicts import check, unchecked

LOAD = {"torque": 10, "speed": 1000}


def clashes(result):
    return {each.severity for each in result.findings if each.code == "parts-clash"}


@pytest.mark.parametrize(("neck", "hits"), [(40, True), (30, False)])
def test_a_shoulder_between_wider_planets_has_to_clear_their_tips(neck, hits):
    """Planets of 58 mm on a circle of 90 leave 32."""
    stage = merged(planetary(2, 20), {"sun": {"bore": 16, "keyway": True, "face_width": 16}})
    table = shaft(("6208", 60), ("6208", 115), gears_at=[168], steps=steps((40, 130), (neck, 30), (16, 16)))
    assert ("error" in clashes(check({"stage": [stage], "load": LOAD, "shaft": [table]}))) == hits


@pytest.mark.parametrize(("thick", "found"), [(120, {"error"}), (105, set())])
def test_a_suns_shaft_has_to_pass_through_the_carrier(thick, found):
    """The sun is 30 mm across, and the cheek's opening only just lets it in."""
    table = shaft(("6207", 50), ("6207", 85), gears_at=[128.5], steps=steps((35, thick), (20, 136 - thick)))
    assert clashes(check({"stage": [planetary(1.5, 15)], "load": LOAD, "shaft": [table]})) == found


@pytest.mark.parametrize(("collar", "found"), [(45, {"warning"}), (32, set())])
def test_a_collar_across_the_apex_may_hit_the_other_bevel_gear(collar, found):
    """The pinion's toe is about 20 mm from the wheel's axis."""
    gears = {"pinion": HARD | {"teeth": 20}, "wheel": HARD | {"teeth": 20, "bore": 25, "keyway": True}}
    table = shaft(("6205", 60), ("6205", 188), gears_at=[103], steps=steps((25, 110), (collar, 70), (25, 20)))
    stage = {"type": "bevel", "module": 3, "face_width": 12} | gears
    assert clashes(check({"stage": [stage], "load": LOAD, "shaft": [{}, table]})) == found


@pytest.mark.parametrize(("fillet", "fits"), [(1, True), (3, False)])
def test_a_bearings_corner_clears_only_a_small_fillet(fillet, fits):
    """The corner of a 6210 is about 1.1 mm."""
    table = shaft(("6210", 50), ("6210", 160), gears_at=[110], steps=steps((50, 60, fillet), (60, 10), (50, 110)))
    assert ("shaft-assembly" not in codes(gearcad.check(pair_on(table)))) == fits


def test_a_bolted_rack_is_taken_to_have_a_backing():
    rack = {"length": 1000, "height": 20, "mounting_holes": {"holes": 2, "hole_diameter": 5, "spacing": 960}}
    assert ("backing", "rack") in unchecked(check(wheel=None, rack=rack))


@pytest.mark.parametrize(("second", "found"), [(55, {"error"}), (55.2, {"warning"}), (57, set())])
def test_butted_gears_on_a_countershaft_leave_their_mates_no_gap(second, found):
    """The faces are 20 and 30 wide, so their middles are 25 apart where they touch."""
    first = hard_stage("spur", 2, 20, 25, 75)
    stages = [first, merged(first, {"module": 2.5, "face_width": 30})]
    table = shaft(("6205", 0), ("6205", 100), gears_at=[30, second])
    assert clashes(check({"stage": stages, "load": LOAD, "shaft": [{}, table, {}]})) == found


@pytest.mark.parametrize(("at", "is_named"), [(35, True), (100, False)])
def test_an_overhang_that_the_shaft_does_not_have_is_named(at, is_named):
    table = shaft(("6206", 0), ("6206", 70), gears_at=[at])
    result = gearcad.check(pair_on(table, {"service": {"support": ["overhung", "centered"]}}))
    assert (("overhang", "pinion") in unchecked(result)) == is_named


@pytest.mark.parametrize(("pull", "is_named"), [(3600, True), (1500, False)])
def test_fretting_under_a_bearing_is_named_where_it_would_decide(pull, is_named):
    """3600 N on an arm of 55 mm bends a bar of 25 mm with 129 MPa, of some 155 that it endures."""
    table = shaft(("6305", 0), ("6305", 150), gears_at=[30], diameter=25, loads=[{"force": pull, "at": 205}])
    assert (("fretting", "shaft1") in unchecked(gearcad.check(pair_on(table)))) == is_named


@pytest.mark.parametrize(("neck", "collar", "found"), [(130, 31, set()), (64, 50, {"warning"})])
def test_a_worms_collar_has_to_clear_the_wheels_circle(neck, collar, found):
    """The wheel is 132 across, 79.5 from the worm's axis. It leaves Ø43 at 32 from the middle, and Ø136 at 65."""
    worm = {"starts": 2, "pitch_diameter": 36, "length": 60, **HARD}
    wheel = {"teeth": 41, "material": "phosphor bronze centrifugal"}
    sizes = steps((25, 40), (collar, 8), (27, neck), (collar, 8), (25, 90))
    table = shaft(("6205", 10), ("6205", neck + 86), gears_at=[48 + neck / 2], steps=sizes)
    result = check(
        {"pair": {"type": "worm", "axial_module": 3}, "worm": worm, "wheel": wheel}, load=LOAD, shaft=[table]
    )
    assert clashes(result) == found
