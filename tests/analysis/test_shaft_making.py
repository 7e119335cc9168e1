"""Shafts that cannot be made as they are rated."""

import pytest

import gearcad
from tests.support.designs import codes
from tests.support.shafts import pair_on, shaft, steps
from tests.support.verdicts import unchecked


def on_a_bar(bore, shape, torque):
    table = shaft(("6205", 0), ("6205", 70), gears_at=[100], diameter=25)
    pinion = {"bore": bore, "bore_shape": shape}
    return gearcad.check(pair_on(table, {"pinion": pinion, "load": {"torque": torque, "speed": 100}}))


@pytest.mark.parametrize(("torque", "is_rated"), [(60, False), (50, True)])
def test_a_square_has_only_the_flats_that_its_bar_leaves(torque, is_rated):
    """They are √(25² − 24²) = 7 mm wide. Four of them, 20 long, bear 172.5 MPa under 56.4 N·m."""
    assert ("key-unrated" not in codes(on_a_bar(24, "square", torque))) == is_rated


@pytest.mark.parametrize(("bore", "is_named"), [(25, True), (22, True), (21, False)])
def test_a_hexagon_whose_corners_stand_above_the_bar_is_named(bore, is_named):
    result = on_a_bar(bore, "hexagon", 10)
    assert (("shaft-stock", "shaft1") in unchecked(result)) == is_named
    assert f"6 flats {bore} across" in next(each.description for each in result.parts if each.part == "shaft1")


@pytest.mark.parametrize(("relief", "is_named"), [(0.5, True), (12, True), (15, False)])
def test_teeth_between_shoulders_are_named_where_no_hob_clears_them(relief, is_named):
    """The shoulders stand 8.4 mm above the roots, so a hob of 30 mm needs 13.5."""
    length = 20 + 2 * relief
    turned = steps((30, 50), (35, 20), (40, 10), (23, length), (40, 10), (35, 20))
    table = shaft(("6207", 61.5), ("6207", 98.5 + length), gears_at=[80 + length / 2], steps=turned)
    result = gearcad.check(pair_on(table, {"pair": {"module": 1.5}, "pinion": {"teeth": 18}, "load": {"torque": 10}}))
    assert (("cutter-run-out", "pinion") in unchecked(result)) == is_named


@pytest.mark.parametrize(("shoulder", "is_named"), [(54, True), (33, False)])
def test_a_shoulder_far_above_a_bearings_inner_ring_is_named(shoulder, is_named):
    turned = steps((25, 67), (shoulder, 20), (25, 80))
    result = gearcad.check(pair_on(shaft(("6305", 58.5), ("6305", 150), gears_at=[97], steps=turned)))
    assert (("bearing-shoulder", "shaft1") in unchecked(result)) == is_named


@pytest.mark.parametrize(("teeth", "is_named"), [(30, True), (34, False)])
def test_bearings_that_leave_no_wall_between_them_are_named(teeth, is_named):
    """Two of 52 mm, on centers of 53 or of 57."""
    table = shaft(("6205", 0), ("6205", 120), diameter=25)
    changes = {"pinion": {"teeth": 23}, "wheel": {"teeth": teeth}, "shaft": [table, table], "load": {"torque": 3}}
    assert (("housing", "shaft2") in unchecked(gearcad.check(pair_on(table, changes)))) == is_named
