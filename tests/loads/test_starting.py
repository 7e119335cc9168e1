"""What starting and stopping ask of a drive, against sums worked by hand."""

import re
from math import asin, atan, cos, pi, radians, tan

import pytest
from pytest import approx

import gearcad
from tests.support.designs import codes
from tests.support.verdicts import message

HOIST = {
    "pair": {"type": "worm", "module": 3},
    "worm": {
        "pitch_diameter": 40,
        "material": "16MnCr5",
        "bore": 12,
        "set_screws": 1,
        "hub": {"diameter": 30, "length": 15},
    },
    "wheel": {"teeth": 50, "material": "phosphor bronze centrifugal"},
    "rating": {"method": "agma"},
}
WINCH = {"type": "winch", "weight": "2000 N", "drum_diameter": 100, "rope_speed": "18 m/min", "held_by": "brake"}
STEADY = {"torque": 100, "speed": 57, "at": "wheel"}
TABLE = {"type": "turntable", "weight": "5 kg", "friction": 0.005, "friction_radius": 50, "table_diameter": 200}
LARGE_WHEEL = {
    "pair": {"type": "spur", "module": 2, "face_width": 20},
    "pinion": {"teeth": 20, "material": "S45C"},
    "wheel": {"teeth": 300, "material": "S45C"},
    "load": TABLE | {"table_speed": 60, "start_time": 0.02},
}


def check(tables, **changes):
    return gearcad.check(gearcad.Design(**tables | {key: tables.get(key, {}) | each for key, each in changes.items()}))


def unchecked(result):
    return {each.name for each in result.not_checked}


@pytest.mark.parametrize(
    "changes",
    [{"load": WINCH}, {"load": WINCH | {"efficiency": 0.75}}, {"load": STEADY, "service": {"starts_per_hour": 1}}],
)
def test_a_set_screw_that_holds_a_running_worm_slips_as_it_starts(changes):
    result = check(HOIST, **changes)
    lead, friction = asin(3 / 40), atan(0.145 / cos(radians(20)))
    starting = 100 / 50 * tan(lead + friction) / tan(lead)
    used = {each.mode: each.utilization for each in result.checks}
    assert used["set-screws"] < 1 and codes(result, "error") == ["peak-overload"]
    assert used["start-key"] / used["set-screws"] == approx(starting / result.worm.load.torque, rel=0.01)


def test_a_key_starts_it_and_a_steady_load_need_not_be_started():
    assert check(HOIST, load=WINCH, worm={"keyway": True}).verdict == "pass"
    assert check(HOIST, load=STEADY).verdict == "pass"


def test_a_light_table_does_not_pass_on_a_wheel_that_its_teeth_cannot_start():
    result = check(LARGE_WHEEL)
    inertia = pi / 2 * 7850 * 0.020 * 0.2975**4  # kg·m² inside the roots, where the table has 0.025
    assert result.verdict == "incomplete" and "surface-unrated" in codes(result)
    stated = re.search(r"([\d.]+) kg·m²", message(result, "surface-unrated", "pinion"))
    assert float(stated[1]) == approx(inertia, abs=0.01)
    assert check(LARGE_WHEEL, load={"table_diameter": None, "inertia": "2 kg m2"}).verdict == "fail"


@pytest.mark.parametrize(("weight", "is_named"), [("5 kg", True), ("2 t", False)])
def test_a_wheel_that_starts_gently_is_named_only_where_its_inertia_matters(weight, is_named):
    result = check(LARGE_WHEEL, load={"weight": weight, "start_time": 40})
    assert result.verdict == "pass" and ("drive-inertia" in unchecked(result)) == is_named


@pytest.mark.parametrize(("starts", "start_time", "is_named"), [(1, 1, True), (4, 1, False), (1, 100, False)])
def test_a_table_that_overruns_a_locking_worm_is_named(starts, start_time, is_named):
    load = TABLE | {"weight": "100 kg", "table_diameter": 600, "table_speed": 5, "start_time": start_time}
    assert ("overrun" in unchecked(check(HOIST, load=load, worm={"starts": starts}))) == is_named


def test_a_crank_that_is_light_enough_only_at_the_given_efficiency_rests_on_it():
    load = {"type": "tilt-table", "weight": "500 N", "distance": 100, "crank_radius": 100, "crank_speed": 60}
    load |= {"crank_force": 12}
    result = check(HOIST, load=load | {"efficiency": 0.95})
    (reliance,) = result.rests_on
    assert (result.verdict, reliance.name, list(reliance.given)) == ("pass", "crank-force", ["load.efficiency"])
    assert reliance.utilization == approx(500 / 50 / check(HOIST, load=load).pair.efficiency / 12)


def _behind_a_worm(starts, load):
    stage = HOIST["pair"] | {"worm": {"pitch_diameter": 40, "starts": starts}, "wheel": HOIST["wheel"]}
    rack = {"type": "spur", "module": 3, "face_width": 30, "pinion": {"teeth": 25}, "rack": {"length": 2000}}
    return gearcad.check(gearcad.Design(stage=[stage, rack], load=load))


@pytest.mark.parametrize(("starts", "friction", "is_named"), [(1, 0.005, True), (4, 0.005, False), (1, 0.1, False)])
def test_a_carriage_that_overruns_a_locking_worm_is_named(starts, friction, is_named):
    load = {"type": "rack-axis", "mass": 100, "linear_speed": "0.1 m/s", "acceleration": "0.8 m/s2"}
    result = _behind_a_worm(starts, load | {"friction": friction})
    assert ("overrun" in unchecked(result)) == is_named
    assert ("start-up", "shaft1") in {(each.name, each.member) for each in result.not_checked}


def test_a_warm_plastic_key_is_doubted_at_the_start_too():
    worm = {"keyway": True, "key_material": "POM", "set_screws": None}
    load = WINCH | {"weight": "5300 N"}
    cool, warm = (check(HOIST, load=load, worm=worm, service={"temperature": each}) for each in (30, 95))
    assert (cool.verdict, warm.verdict) == ("pass", "incomplete")
    assert "from rest" in message(warm, "peak-unrated", "worm")


@pytest.mark.parametrize(
    ("start_time", "reversing", "is_named"), [(1, None, True), (1, True, False), (500, None, False)]
)
def test_the_braking_of_a_table_is_named(start_time, reversing, is_named):
    result = check(LARGE_WHEEL, load={"start_time": start_time}, service={"reversing": reversing})
    assert ("reversing-load" in unchecked(result)) == is_named
