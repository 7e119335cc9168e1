"""A printed gearbox around steel gears, whose own ratings say nothing of its plastic."""

from math import pi, sqrt

import pytest

import gearcad


def steel(teeth):
    return {"teeth": teeth, "material": "16MnCr5"}


SIZES = {"type": "spur", "module": 1.5, "face_width": 15}
PLANETARY = SIZES | {"sun": steel(18), "planet": steel(27), "ring": steel(72)}
PARALLEL = SIZES | {"pinion": steel(20), "wheel": steel(60)}


def checked(stage, torque=0.3, printing=None, **service):
    load, table = {"torque": torque, "speed": 300}, {"stand": True, **(printing or {})}
    return gearcad.check(gearcad.Design(stage=[stage], load=load, print=table, service=service))


def reasons(result, name, member=None):
    return " ".join(each.reason for each in result.not_checked if (each.name, each.member) == (name, member))


@pytest.mark.parametrize("stage", [PLANETARY, PARALLEL])
@pytest.mark.parametrize("service", [{"temperature": 100}, {"ambient_temperature": 85}, {"ambient_temperature": -35}])
def test_pla_does_not_serve_wherever_steel_does(stage, service):
    result = checked(stage, **service)
    assert [each.code for each in result.findings if each.severity == "error"] == ["temperature"]


def test_a_plastic_that_bears_the_heat_passes():
    assert checked(PARALLEL, printing={"material": "ABS"}, temperature=70).verdict == "pass"


def test_a_warm_carrier_is_not_rated_on_its_strength_at_room_temperature():
    cool = checked(PLANETARY)
    used = 16 * 5 * 300 / (pi * 20**3) / (0.5 * 23 / sqrt(3) / 3)  # its journal of 20 mm, without losses
    assert max(each.utilization for each in cool.checks) == pytest.approx(used, rel=0.02)
    assert cool.verdict == "pass"
    assert checked(PLANETARY, temperature=50).verdict == "incomplete"  # PLA then keeps 0.4
    assert checked(PLANETARY, printing={"tensile_strength": 15}, temperature=50).verdict == "pass"


@pytest.mark.parametrize(("key", "value"), [("tensile_strength", 60), ("safety_factor", 1)])
def test_a_pass_rests_on_the_strength_that_is_given_for_the_carrier(key, value):
    stage = PLANETARY | {"module": 0.8, "face_width": 12, "sun": steel(12), "planet": steel(30)}
    result = checked(stage, 1.3, {key: value})
    assert result.verdict == "pass"
    assert {(each.member, *each.given) for each in result.rests_on} == {("stage1.carrier", f"print.{key}")}


@pytest.mark.parametrize("stage", [PLANETARY, PARALLEL])
def test_teeth_that_are_rated_in_oil_are_named(stage):
    assert "does not hold" in reasons(checked(stage), "lubricant")
    assert not reasons(checked(stage, lubrication="grease"), "lubricant")


def test_a_printed_carriers_fatigue_and_a_helical_suns_thrust_are_named():
    result = checked(PLANETARY | {"type": "helical", "helix_angle": 20})
    assert "fatigue" in reasons(result, "carrier", "stage1.carrier")
    assert "thrust" in reasons(result, "axial-location", "stage1.sun")
    assert not reasons(checked(PLANETARY), "axial-location", "stage1.sun")
