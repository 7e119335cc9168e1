"""Loads and limits that a shaft's table does not state: its gears' weight, and a listed bearing's real size."""

from math import pi

import pytest
from pytest import approx

import gearcad
from tests.support.designs import codes
from tests.support.shafts import HARD, REDUCER, check_of, pair_on, shaft

# A steel disk of 1200 by 40 mm, which is turned with next to no torque.
GEARS = {"pinion": HARD | {"teeth": 20}, "wheel": HARD | {"teeth": 300}}
STAGE = {"type": "spur", "module": 4, "face_width": 40, **GEARS}
WEIGHT = 9.80665 * 7.85e-6 * pi / 4 * 1200**2 * 40


def heavy_wheel_on(table):
    return gearcad.check(gearcad.Design(stage=[STAGE], load={"torque": 0.05, "speed": 20}, shaft=[{}, table]))


def named(result):
    return [each.member for each in result.not_checked if each.name == "own-weight"]


def test_a_wheel_too_heavy_for_its_bearings_fails_however_it_is_mounted():
    small = {"dynamic_rating": "5 kN", "static_rating": "1 kN", "bore": 40}
    result = heavy_wheel_on(shaft((small, 0), (small, 100), gears_at=[50], diameter=40))
    assert result.verdict == "fail"
    assert check_of(result, "shaft2", "own-weight").utilization == approx(WEIGHT / 2 / 1000, rel=0.02)


def test_a_shaft_that_bears_its_wheel_only_upright_is_named():
    result = heavy_wheel_on(shaft(("6305", 0), ("6305", 600), gears_at=[300], diameter=25))
    assert WEIGHT * 600**2 / (16 * 206e3 * pi / 64 * 25**4) > 0.003  # the slope in the bearings, lying level
    assert result.verdict == "pass" and named(result) == ["shaft2"]


def test_a_stout_shaft_and_an_ordinary_reducer_hear_nothing_of_weight():
    stout = heavy_wheel_on(shaft(("6308", 0), ("6308", 100), gears_at=[50], diameter=40))
    for result in (stout, gearcad.check(gearcad.Design(**REDUCER))):
        assert result.verdict == "pass" and not named(result)


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"outside_diameter": 37, "width": 7}, "incomplete"),
        ({"kind": "roller"}, "incomplete"),
        ({"outside_diameter": 37, "width": 7, "dynamic_rating": "9 kN", "static_rating": "5 kN"}, "pass"),
        ({"width": 24}, "pass"),
    ],
)
def test_a_listed_bearing_lends_its_ratings_to_no_smaller_one(changes, verdict):
    assert gearcad.check(pair_on(shaft(({"name": "6305"} | changes, 0), ("6305", 70)))).verdict == verdict


def test_tilted_plastic_teeth_are_warned_of_under_iso_6336_too():
    changes = {"wheel": {"material": "POM"}, "load": {"torque": 8}, "rating": {"method": "iso6336"}}
    table = shaft(("6201", 0), ("6201", 200), gears_at=[25], diameter=12)
    assert 200 * 25 * 175 * 150 / (3 * 200 * 206e3 * pi / 64 * 12**4) > 0.0005  # F a b (b − a) / (3 L E I)
    assert "shaft-slope" in codes(gearcad.check(pair_on(table, changes)))
