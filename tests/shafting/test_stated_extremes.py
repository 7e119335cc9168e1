"""Stated shafts and planets that cannot be made, or that a force outside the teeth would ruin."""

from math import degrees, pi, radians, tan

import pytest
from pytest import approx

import gearcad
from tests.support.designs import codes
from tests.support.shafts import HARD, check_of, pair_on, planetary, shaft

E, LIGHT = 205_940, {"load": {"torque": 1, "speed": 10}}


def check(table, *changes):
    return gearcad.check(pair_on(table, *changes))


def planets(stage, torque=5, speed=100, **more):
    return gearcad.check(gearcad.Design(stage=[stage], load={"torque": torque, "speed": speed}, **more))


def steps(*sizes):
    return [dict(zip(("diameter", "length", "fillet"), each, strict=False)) for each in sizes]


def unchecked(result, name):
    return {each.member: each.reason for each in result.not_checked if each.name == name}


@pytest.mark.parametrize(("bore", "errors"), [(25, []), (30, ["shaft-does-not-fit"])])
def test_a_plain_bar_does_not_swell_to_fill_a_bore(bore, errors):
    assert codes(check({"diameter": 25}, {"pinion": {"bore": bore, "keyway": True}}), "error") == errors


def test_nor_to_fill_a_bearing():
    assert "shaft-does-not-fit" in codes(check({"diameter": 25, "bearings": ["6205", "6206"]}), "error")


@pytest.mark.parametrize(("fillet", "at", "fits"), [(1, 92, True), (5, 92, False), (5, 86, True), (50, 86, False)])
def test_a_fillet_needs_room_beside_a_bearing(fillet, at, fits):
    """Beside a shoulder 2.5 mm high, radii of 5 and 50 mm run out over 4.3 and 15.6 mm."""
    table = shaft(("6304", at), ("6304", 168), gears_at=[130], steps=steps((20, 100, fillet), (25, 60), (20, 30)))
    assert codes(check(table, LIGHT), "error") == ([] if fits else ["shaft-assembly"])


def stubbed(*stub, **more):
    return shaft(("30206", 9), ("30206", 87), gears_at=[48], steps=steps((30, 18), (35, 60), (30, 18), *stub), **more)


def test_the_torque_passes_through_the_only_end_that_stands_out():
    """40 N·m twists 8 mm with 398 MPa, which is twice what S45C yields at."""
    result = check(stubbed((8, 30)))
    assert check_of(result, "shaft1", "shaft-yield").utilization > 3**0.5 * 16 * 40_000 / (pi * 8**3) / 345
    assert check(stubbed((25, 50))).verdict == "pass"


def test_a_joint_without_a_key_is_named():
    assert list(unchecked(check(stubbed()), "fastening")) == ["shaft1"]
    assert not unchecked(check({}), "fastening")
    thin = planets(planetary(1.5, 15), torque=0.3, shaft=[{}, {"diameter": 5}])
    assert {"shaft2", "stage1.carrier"} <= unchecked(thin, "fastening").keys()


def test_a_thrust_stresses_the_end_that_it_pulls():
    result = check(stubbed((8, 30), loads=[{"thrust": "20 kN"}]), {"load": {"torque": 0.01, "speed": 0.1}})
    assert check_of(result, "shaft1", "shaft-thrust").utilization == approx(20_000 / (pi * 4**2) / 345, rel=1e-3)
    assert result.verdict == "fail"


def test_a_thrust_buckles_a_shaft_between_its_bearings_at_eulers_load():
    table = shaft(("6302", 0), ("6302", 1500), gears_at=[25], diameter=15, loads=[{"thrust": -2000, "at": 1500}])
    result = check(table, LIGHT, {"pinion": {"bore": 15, "keyway": True}})
    euler = pi**2 * E * pi * 15**4 / 64 / 1500**2
    assert check_of(result, "shaft1", "shaft-buckling").utilization == approx(2000 / (euler / 2), rel=0.005)
    assert codes(result, "error") == ["shaft-overload"]


def test_an_overhang_buckles_sooner_and_a_pull_does_not():
    """The short span between the bearings nearly builds it in, so it buckles a little under π² E I / (2 a)²."""
    table = shaft(("6302", 0), ("6302", 60), gears_at=[30], diameter=15)
    pushed, pulled = (check(table | {"loads": [{"thrust": way * 500, "at": 1060}]}, LIGHT) for way in (-1, 1))
    built_in = pi**2 * E * pi * 15**4 / 64 / (2 * 1000) ** 2
    assert 1 < check_of(pushed, "shaft1", "shaft-buckling").utilization / (500 / (built_in / 2)) < 1.06
    assert "shaft-buckling" not in [each.mode for each in pulled.checks]


def test_a_shaft_that_winds_up_or_sags_is_named():
    table = shaft(("6304", 0), ("6304", 70), diameter=20)
    assert not unchecked(check(table), "shaft-twist")
    result = check(table | {"loads": [{"force": 20, "at": -965}]})
    angle = degrees(40_000 * 1000 / (E / 2.6 * pi * 20**4 / 32))
    longer = check(table | {"loads": [{"force": 20, "at": -1965}]})
    assert angle < 2 and not unchecked(result, "shaft-twist")
    assert f"{2 * angle:.1f}°" in unchecked(longer, "shaft-twist")["shaft1"]
    assert list(unchecked(result, "shaft-sag")) == ["shaft1"]


def test_a_lone_planet_bends_the_suns_shaft():
    """The overhang alone, as a cantilever, gives F a³ / (3 E I)."""
    table = shaft(({}, 0), ({}, 60), gears_at=[400], diameter=20)
    result = planets(planetary(2, 20, planets=1), torque=3, shaft=[table])
    least = 3000 / 18 * (1 + tan(radians(20)) ** 2) ** 0.5 * 340**3 / (3 * E * pi * 20**4 / 64)
    assert 1 < check_of(result, "shaft1", "gear-deflection").utilization / (least / 0.13) < 1.25
    assert "deflection-overload" in codes(result, "error")


def test_a_lone_planet_whirls_on_the_carriers_bearings():
    """Its teeth carry next to nothing, so the bearings' loads go with the square of the speed."""
    table = shaft(("6205", 0), ("6205", 60), gears_at=[130], diameter=25)
    stage = planetary(2, 20, planets=1, input="carrier", output="sun")
    slow, fast = (planets(stage, 0.001, speed, shaft=[table]).shafts[0].bearings for speed in (500, 1000))
    planet = 7.85e-6 * pi * 27**2 * 20 * 0.045 * (1000 * pi / 30) ** 2
    assert fast[1].radial == approx(4 * slow[1].radial, rel=0.01)
    assert 0.3 * planet < fast[1].radial - fast[0].radial < planet  # the post weighs against it


def test_a_pin_is_of_the_material_that_its_planet_names():
    usual, soft = (
        planets(planetary(1.5, 15, planet=HARD | {"teeth": 27, "bore": 6} | more), torque=10)
        for more in ({}, {"shaft_material": "POM"})
    )
    assert (usual.verdict, codes(soft, "error")) == ("pass", ["shaft-overload"])


def test_needles_need_a_hard_pin():
    planet = HARD | {"teeth": 27, "bore": 14, "fastening": "bearing", "shaft_material": "S45C"}
    assert "bearing-unrated" in codes(planets(planetary(1.5, 15, planet=planet, planet_bearing="HK1010")))


def test_a_long_sun_lengthens_the_pins_span():
    """The cheeks are 3 mm thick and 0.5 mm from the longest gear."""
    planet = HARD | {"teeth": 27, "bore": 4}
    short, long = (
        planets(planetary(1, 15, planet=planet, sun=HARD | {"teeth": 18, "face_width": width})) for width in (15, 45)
    )
    ratio = check_of(long, "stage1.planet", "pin").utilization / check_of(short, "stage1.planet", "pin").utilization
    assert ratio == approx((45 + 1 + 3) / (15 + 1 + 3))


def test_a_stated_bearing_that_leaves_a_thin_planet_is_found():
    """Roots of 49 mm around a bearing of 42 mm leave 3.5 mm, under teeth that are 4.5 mm deep."""
    assert "thin-rim" in codes(planets(planetary(2, 26, planet_bearing="6004")))
    assert "thin-rim" not in codes(planets(planetary(2, 26)))


def test_a_shaft_is_sized_for_a_gear_that_is_stated_outside_its_bearings():
    """1064 N on an arm of 30 mm, with 40 N·m, yields S45C at 11 mm even without a notch."""
    result = check(shaft(({}, 0), ({}, 60), gears_at=[90]))
    assert result.verdict == "pass"
    assert min(step.diameter for step in result.shafts[0].steps) > 11


def test_the_remedy_for_a_key_asks_for_no_length_that_the_bore_has():
    """A 6 × 6 × 18 key bears over 12 mm of a bore of 20."""
    result = check({}, {"pinion": {"bore": 20, "keyway": True}, "load": {"torque": 60}})
    assert any("Only 12 mm of the bore bears" in each.message for each in result.findings)
