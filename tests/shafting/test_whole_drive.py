"""What one stage, one shaft or the machine means for the rest of a train."""

import json
from math import pi, radians, sin, sqrt

import pytest
from pytest import approx

import gearcad
from gearcad.files.sized_design import sized_file
from tests.support.designs import codes
from tests.support.shafts import HARD, check_of, helical, pair_on, planetary, shaft

FIRST, SECOND = helical(2, 24, 19, 61), helical(3, 30, 18, 55)
RACK = {"type": "spur", "module": 3, "face_width": 30, "pinion": HARD | {"teeth": 20}, "rack": HARD | {"length": 1000}}
LOAD, BOTH_WAYS = {"torque": 20, "speed": 1000}, {"reversing": True}
AXIS = {"type": "rack-axis", "mass": "600 kg", "acceleration": "5 m/s²", "linear_speed": "0.5 m/s"}


def train(*stages, load=LOAD, **more):
    return gearcad.check(gearcad.Design(stage=list(stages), load=load, **more))


def unchecked(result):
    return {each.name for each in result.not_checked}


def steps(result):
    return [[(step.diameter, step.length) for step in each.steps] for each in result.shafts]


def test_thrusts_that_add_are_named_and_like_hands_make_them_oppose():
    alike = SECOND | {"pinion": SECOND["pinion"] | {"hand": "left"}}
    adding, opposed = train(FIRST, SECOND), train(FIRST, alike)
    assert "thrusts-add" in codes(adding) and "thrusts-add" not in codes(opposed)
    torque, slope = 20_000 * 61 / 19 * 0.98, sin(radians(FIRST["helix_angle"]))
    wheel, pinion = (2 * torque * slope / (module * teeth) for module, teeth in ((2, 61), (3, 18)))  # 2 T sin β / (m z)
    thrusts = [max(bearing.axial for bearing in each.shafts[1].bearings) for each in (adding, opposed)]
    assert thrusts == approx([pinion + wheel, pinion - wheel], rel=0.03)


def test_a_torque_that_reverses_in_one_stage_does_so_in_the_next():
    plain, local = train(FIRST, SECOND), train(FIRST | {"service": BOTH_WAYS}, SECOND)
    one_way, both_ways = (check_of(each, "stage2.wheel", "bending").utilization for each in (plain, local))
    assert both_ways == approx(1.5 * one_way, rel=0.02)
    assert steps(local)[2] == steps(plain)[2]
    (finding,) = (each for each in local.findings if each.severity == "error")
    assert finding.member == "shaft3" and "service.reversing = true" in finding.message
    assert train(FIRST, SECOND, service=BOTH_WAYS).verdict == "pass"


def test_a_stage_that_is_said_not_to_reverse_is_named():
    result = train(FIRST | {"service": BOTH_WAYS}, SECOND | {"service": {"reversing": False}})
    assert result.verdict == "pass" and "reversing-load" in unchecked(result)


def test_the_shafts_of_an_axis_are_rated_for_its_reversing_torque():
    tables = [{"diameter": 15}, {"diameter": 25}]
    implied, stated, denied = (
        check_of(train(FIRST, RACK, load=AXIS, shaft=tables, service=service), "shaft1", "shaft-fatigue").utilization
        for service in ({}, BOTH_WAYS, {"reversing": False})
    )
    assert implied == approx(stated) and implied > denied


@pytest.mark.parametrize("suffix", [".toml", ".json"])
def test_sizing_states_a_reversal_for_which_a_shaft_has_to_grow(tmp_path, suffix):
    second = {key: value for key, value in SECOND.items() if key != "face_width"}
    source, sized = tmp_path / "open.json", tmp_path / f"sized{suffix}"
    source.write_text(json.dumps({"stage": [FIRST | {"service": BOTH_WAYS}, second], "load": LOAD}))
    best = gearcad.size(gearcad.load(source)).sizing.candidates[0]
    sized.write_bytes(sized_file(source, best.choices, suffix))
    assert best.choices["service.reversing"] is True and gearcad.check(gearcad.load(sized)).verdict == "pass"


def test_a_planets_pin_tires_in_a_reversing_drive():
    """16MnCr5 yields at 588 MPa. Half of its 785 MPa, for 99 % survival, is the most that it can bear both ways."""
    stage, load = planetary(2, 30, planet=HARD | {"teeth": 27, "bore": 7}), {"torque": 40, "speed": 300}
    steady, reversing = (train(stage, load=load, service=each) for each in ({}, BOTH_WAYS))
    uses = [check_of(each, "stage1.planet", "pin").utilization for each in (steady, reversing)]
    assert uses[1] / uses[0] == approx(588 / (0.814 * 785 / 2))
    assert (steady.verdict, reversing.verdict) == ("pass", "fail")


@pytest.mark.parametrize(("own", "whole"), [("dry", "bath"), ("bath", "dry")])
def test_a_worm_stage_has_the_friction_of_its_own_lubrication(own, whole):
    worm = {"type": "worm", "module": 3, "face_width": 25, "wheel": {"teeth": 30, "material": "CuSn12"}}
    worm["worm"] = {"material": "16MnCr5", "starts": 2, "pitch_diameter": 40}
    load = {"torque": 5, "speed": 100, "at": "output"}
    local = train(worm | {"service": {"lubrication": own}}, load=load, service={"lubrication": whole})
    assert local.train.efficiency == approx(train(worm, load=load, service={"lubrication": own}).train.efficiency)


@pytest.mark.parametrize(("direction", "errors"), [(0, set()), (90, set()), (180, {"parts-clash"})])
def test_a_rack_cannot_run_through_the_shaft_before_it(direction, errors):
    """Turned back, it fills 27 mm to over 40 mm of the 51 mm between both axes."""
    rack = RACK | {"direction": direction, "rack": RACK["rack"] | {"height": 30}}
    assert set(codes(train(helical(2, 24, 19, 30), rack), "error")) == errors


@pytest.mark.parametrize(
    ("second", "errors", "named"),
    [
        (({"name": "6205", "locating": True}, "6205"), ["herringbone-located"], False),
        (("30205", "30205"), ["herringbone-located"], False),
        (("6205", "6205"), [], True),
        (("HK2520", "HK2520"), [], False),
    ],
)
def test_one_shaft_of_a_herringbone_has_to_float(second, errors, named):
    first = shaft(({"name": "6205", "locating": True}, 0), ("6205", 120), diameter=25)
    other = shaft((second[0], 0), (second[1], 120), diameter=25, material="16MnCr5")
    changes = {"pair": {"type": "herringbone", "helix_angle": 30}, "load": {"torque": 15}, "shaft": [first, other]}
    result = gearcad.check(pair_on(first, changes))
    assert (codes(result, "error"), "end-play" in unchecked(result)) == (errors, named)


def test_a_held_sun_is_named_as_shut_in():
    assert "hollow-shaft" in unchecked(train(planetary(2, 20, fixed="sun", input="ring", output="carrier")))
    assert "hollow-shaft" not in unchecked(train(planetary(2, 20)))


def on_a_long_shaft(**rating):
    table = shaft(("6205", 0), ("6205", 330), gears_at=[45], diameter=25, material="42CrMo4")
    changes = {"pair": {"face_width": 50}, "load": {"torque": 100, "speed": 100}, "rating": rating}
    return gearcad.check(pair_on(table, changes))


@pytest.mark.parametrize(("method", "verdict"), [("iso6336", "fail"), ("jgma", "incomplete"), ("agma", "incomplete")])
def test_no_method_passes_teeth_that_their_shaft_tilts_onto_one_end(method, verdict):
    assert on_a_long_shaft(method=method).verdict == verdict


def test_the_crowding_is_that_of_a_plain_beam():
    """θ = F a b (b − a) / (3 E I L) at the gear. The load ends within the face, so K = √(2 c θ b² / Ft)."""
    slope = 45 * 285 * 240 / (3 * 205940 * pi * 25**4 / 64 * 330) / 0.93969
    crowding = sqrt(2 * 17_000 * 0.85 * slope * 50**2)
    result = on_a_long_shaft(method="jgma")
    rated = next(each for each in result.checks if each.name == "surface" and each.utilization is None)
    surface = result.pinion.surface
    expected = surface.utilization * crowding / surface.factors.KHbeta.value
    assert float(rated.detail.split("about ")[1].split("%")[0]) == approx(100 * expected, rel=0.03)


def test_crowned_teeth_pass_and_name_their_correction():
    result = on_a_long_shaft(method="agma", crowned=True)
    assert result.verdict == "pass" and "flank-correction" in unchecked(result)
