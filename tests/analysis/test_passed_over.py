"""Margins, stresses and shapes that a design states, and that the method which rates it has no place for."""

import re
from math import cos, log, pi, radians, sqrt

import pytest

from tests.support.designs import codes, merged
from tests.support.verdicts import CARBURIZED, HARD_SPUR, WORM, check, message, nested, unchecked, used

ISO = {"method": "iso6336"}
BEVEL = merged(HARD_SPUR, {"pair": {"type": "bevel", "module": 3, "face_width": 18}, "load": {"torque": 20}})
ON_NYLON = merged(HARD_SPUR, {"wheel": {"material": "MC901"}, "load": {"torque": 4, "speed": 10}})


@pytest.mark.parametrize(("key", "own", "value"), [("SF", "KR", 2), ("SF", "KR", 8), ("SH", "CR", 2)])
def test_a_bevel_pair_is_held_to_the_safety_that_is_asked_of_iso(key, own, value):
    direct, asked = (check(BEVEL, rating=ISO, factors=f) for f in ({own: value}, {"iso6336": {key: value}}))
    assert asked.verdict == {"pass": "pass", "fail": "incomplete"}[direct.verdict]
    assert (asked.verdict == "pass") == ((key, value) == ("SF", 2))
    assert f"Give factors.{own} in its place" in message(asked, "unused-factor")


@pytest.mark.parametrize(("value", "holds"), [(2.5, True), (12, False)])
def test_a_safety_that_the_steel_pinion_takes_is_asked_of_its_plastic_mate_too(value, holds):
    pom = merged(ON_NYLON, {"wheel": {"material": "POM"}, "rating": ISO, "service": {"life_hours": 500}})
    own, shared = (check(pom, factors=each).verdict for each in ({"vdi2736": {"SF": value}}, {"SF": value}))
    assert (own, shared) == (("pass", "pass") if holds else ("fail", "incomplete"))


@pytest.mark.parametrize(("value", "named"), [(1.2, False), (3, True)])
@pytest.mark.parametrize(("material", "rating"), [("MC901", None), ("PETG", {"static": True})])
def test_a_safety_that_lewis_has_no_place_for_stands_beside_the_verdict(material, rating, value, named):
    result = check(ON_NYLON, wheel={"material": material}, rating=rating, factors={"SF": value})
    assert (value * used(result, "bending", "wheel") > 1) == named
    assert (result.verdict, ("safety-factor", "wheel") in unchecked(result)) == ("pass", named)


@pytest.mark.parametrize("method", ["jgma", "iso6336", "agma"])
def test_a_contact_stress_that_no_check_reads_is_named_under_every_method(method):
    result = check(ON_NYLON, wheel={"allowable_contact_stress": 10}, rating={"method": method})
    assert "wheel.allowable_contact_stress counts only" in message(result, "unused-key")
    assert "unused-key" not in codes(
        check(HARD_SPUR, wheel={"allowable_contact_stress": 900}, rating={"method": method})
    )


@pytest.mark.parametrize(
    ("hole", "load", "unrated"),
    [
        (8.5, {"torque": 10}, []),
        (8.5, {"torque": 35}, ["bending-unrated"]),
        (8.5, {"torque": 10, "peak_torque": 55}, ["peak-unrated"]),
        (5, {"torque": 35}, []),
    ],
)
def test_teeth_over_a_hole_do_not_pass_as_teeth_on_a_solid_rim(hole, load, unrated):
    """The rack has 9.5 mm under its roots, so the larger holes leave 0.5 mm under teeth that are 4.5 mm deep."""
    rack = {"teeth": 50, "height": 14, "mounting_holes": {"holes": 4, "hole_diameter": hole}, **CARBURIZED}
    rack |= {"allowable_bending_stress": 200}
    result = check(HARD_SPUR, wheel=None, rack=rack, load=load)
    assert [code for code in codes(result) if code.endswith("-unrated")] == unrated
    assert result.verdict == ("incomplete" if unrated else "pass")
    if unrated == ["bending-unrated"]:
        solid = check(HARD_SPUR, wheel=None, rack=rack | {"mounting_holes": None}, load=load)
        on_thin_rim = used(solid, "bending", "rack") * 1.6 * log(2.242 * 4.5 / 0.5)
        assert f"{on_thin_rim:.0%}" in message(result, "bending-unrated")


@pytest.mark.parametrize(("width", "named"), [(24, False), (40, True)])
def test_a_bevel_face_far_past_a_third_of_its_cone_is_not_taken_on_trust(width, named):
    """The cone distance is 1.5 √(20² + 40²) = 67 mm."""
    result = check(BEVEL, pair={"face_width": width})
    assert (result.verdict, ("contact-patch", None) in unchecked(result)) == ("pass", named)


AGMA = {"method": "agma"}
LOADED = merged(HARD_SPUR, {"load": {"torque": 12}})


@pytest.mark.parametrize(("value", "verdicts"), [(1.1, ("pass", "pass")), (8, ("fail", "incomplete"))])
@pytest.mark.parametrize(
    ("rating", "own", "other"),
    [
        (ISO, "iso6336.KV", "KV"),
        (ISO, "iso6336.KHbeta", "agma.Km"),
        (AGMA, "agma.Kv", "iso6336.KV"),
        (AGMA, "agma.Km", "KHbeta"),
        (None, "KV", "agma.Kv"),
        (None, "KHbeta", "iso6336.KHbeta"),
    ],
)
def test_a_load_factor_under_another_methods_key_is_still_asked_for(rating, own, other, value, verdicts):
    results = [check(LOADED, rating=rating, factors=nested({key: value})) for key in (own, other)]
    assert tuple(each.verdict for each in results) == verdicts


def test_factors_that_are_passed_over_count_together():
    """The flanks' utilization is proportional to Ko Kv SH². No one of these alone overloads them."""
    given = {"KO": 1.6, "KV": 1.7, "SH": 1.3}
    assert {check(LOADED, rating=AGMA, factors={key: value}).verdict for key, value in given.items()} == {"pass"}
    direct = check(LOADED, rating=AGMA, factors={"agma": {"Ko": 1.6, "Kv": 1.7, "SH": 1.3}})
    result = check(LOADED, rating=AGMA, factors=given)
    assert (direct.verdict, result.verdict) == ("fail", "incomplete")
    assert f"{used(direct, 'surface', 'pinion'):.0%}" in message(result, "surface-unrated", "pinion")


@pytest.mark.parametrize(("own", "other"), [("KV", "agma.Kv"), ("SH", "iso6336.SH")])
def test_a_peak_is_held_to_them_too(own, other):
    light = merged(HARD_SPUR, {"load": {"torque": 2, "peak_torque": 55}})
    assert check(light).verdict == "pass"
    assert "peak-overload" in codes(check(light, factors={own: 2}))
    assert "peak-unrated" in codes(check(light, factors=nested({other: 2})))


@pytest.mark.parametrize(
    ("base", "factors", "named"),
    [
        (LOADED, {"iso6336.sigma_Flim": "40 MPa"}, True),
        (LOADED, {"agma.KR": 3}, True),
        (ON_NYLON, {"KHbeta": 5}, True),
        (LOADED, {"agma.Kv": 1.1}, False),
    ],
)
def test_a_factor_that_nothing_answers_for_stands_beside_the_verdict(base, factors, named):
    result = check(base, factors=nested(factors))
    assert (result.verdict, ("given-factors", None) in unchecked(result)) == ("pass", named)


def test_a_worm_wheel_takes_a_least_safety_and_names_a_contact_stress():
    worm = merged(WORM, {"load": {"power": "1.5 kW", "speed": 1450}})
    usual, given = (used(check(worm, factors=each), "bending") for each in (None, {"SF": 2.2}))
    assert given == pytest.approx(usual * 2.2 / 1.1)
    assert ("contact-stress", "wheel") in unchecked(check(worm, wheel={"allowable_contact_stress": 30}))


@pytest.mark.parametrize(
    ("mate", "error", "found"),
    [
        ({}, -0.25, []),
        ({}, -0.35, ["mounting-jam"]),
        ({}, 5, ["mounting-no-contact"]),
        ({"wheel": {"teeth": 60, "internal": True}}, 0.35, ["mounting-jam"]),
        ({"wheel": {"teeth": 60, "internal": True}}, -0.35, []),
        ({"wheel": {"teeth": 60, "internal": True}}, -3, ["mounting-no-contact"]),
        ({"wheel": None, "rack": {"teeth": 30}}, -0.35, ["mounting-jam"]),
        ({"wheel": None, "rack": {"teeth": 30}}, 0.5, []),
        ({"wheel": None, "rack": {"teeth": 30}}, 2, ["mounting-no-contact"]),
    ],
)
def test_a_pair_that_is_mounted_to_jam_or_to_part_fails_without_a_build(mate, error, found):
    """A backlash of 0.2 mm is gone at about 0.2 / (2 sin 20°) = 0.29 mm."""
    result = check(HARD_SPUR, pair={"backlash": 0.2}, mounting={"center_distance_error": error}, **mate)
    assert codes(result, "error") == found
    assert ("mounting", None) in unchecked(result)


def test_the_contact_ratio_as_mounted_is_the_textbooks():
    alpha = radians(20)
    tips = sum(sqrt((r + 2) ** 2 - (r * cos(alpha)) ** 2) for r in (20, 40))
    left = (tips - sqrt(62**2 - (60 * cos(alpha)) ** 2)) / (2 * pi * cos(alpha))
    assert f"{left:.2f}" in message(check(HARD_SPUR, mounting={"center_distance_error": 2}), "mounting-no-contact")


@pytest.mark.parametrize(("at_rest", "named"), [(None, False), (0.05, False), (0.3, True)])
def test_a_lift_names_a_start_that_takes_more_than_it_is_rated_for(at_rest, named):
    lift = {"type": "lead-screw", "weight": "200 kg", "screw_diameter": 24, "lead": 5, "screw_speed": 30}
    lift |= {"torque": None, "speed": None, "screw_friction": 0.08, "holding_friction": at_rest}
    assert (("breakaway", None) in unchecked(check(BEVEL, load=lift))) == named


@pytest.mark.parametrize(("SH", "verdict"), [(1.1, "pass"), (2, "incomplete")])
def test_a_safety_that_another_stage_takes_is_asked_of_the_bevels_too(SH, verdict):
    result = _bevel_and_spur(rating=ISO, factors={"iso6336": {"SH": SH}})
    assert result.verdict == verdict
    assert verdict == "pass" or "factors.CR" in message(result, "surface-unrated", "stage1.pinion")


def test_a_reliability_that_the_bevels_do_not_take_is_named():
    asked, usual = (_bevel_and_spur(rating={"method": "agma", "reliability": each}) for each in (0.9999, None))
    assert unchecked(asked) - unchecked(usual) == {("safety-factor", f"stage1.{name}") for name in ("pinion", "wheel")}


def _bevel_and_spur(**tables):
    gears = {"pinion": CARBURIZED | {"teeth": 20}, "wheel": CARBURIZED | {"teeth": 40}}
    stages = [BEVEL["pair"] | gears, {"type": "spur", "module": 6, "face_width": 60, "grade": "ISO 6"} | gears]
    return check({"stage": stages, "load": {"torque": 20, "speed": 900}} | tables)


@pytest.mark.parametrize("base", [HARD_SPUR, ON_NYLON])
def test_a_sharp_root_is_named_where_the_method_has_no_notch_factor(base):
    for radius, is_named in ((0.1, True), (0.25, False), (None, False)):
        assert (("root-notch", "wheel") in unchecked(check(base, pair={"tip_radius_coefficient": radius}))) == is_named
    assert ("root-notch", "wheel") not in unchecked(check(HARD_SPUR, pair={"tip_radius_coefficient": 0.1}, rating=ISO))


@pytest.mark.parametrize("base", [HARD_SPUR, BEVEL])
def test_the_case_depth_is_left_to_check_under_the_default_method_too(base):
    assert ("case-depth", None) in unchecked(check(base))
    assert ("case-depth", None) not in unchecked(check(base, pinion={"material": "S45C"}, wheel={"material": "S45C"}))


@pytest.mark.parametrize(("changes", "is_named"), [({}, True), ({"crowning": True}, False), ({"type": "bevel"}, False)])
def test_curved_teeth_without_crowning_are_named(changes, is_named):
    assert (("crowning", None) in unchecked(check(BEVEL, pair={"type": "spiral-bevel"} | changes))) == is_named


def test_nylon_by_vdi_names_a_short_life_and_its_cold_modulus():
    tables = {"wheel": {"material": "PA66"}, "rating": ISO}
    mild = check(ON_NYLON, **tables)
    hard = check(ON_NYLON, **tables, load={"speed": 2900}, service={"temperature": 90})
    named = {("full-life", "wheel"), ("warm-deflection", "wheel")}
    assert named <= unchecked(hard) and not named & unchecked(mild)


def test_a_wolfrom_set_that_is_loaded_at_its_input_names_what_less_friction_would_do():
    teeth = {"sun": 18, "planet": 27, "ring": 72, "second_planet": 26, "second_ring": 71}
    stage = {"type": "spur", "module": 1.5, "face_width": 15} | {name: {"teeth": each} for name, each in teeth.items()}
    rough, smooth, at_output = (
        check({"stage": [stage | {"friction": friction}], "load": {"torque": 0.26, "speed": 600, "at": at}})
        for friction, at in ((0.2, "input"), (0.1, "input"), (0.2, "output"))
    )
    (reason,) = (each.reason for each in rough.not_checked if each.name == "friction")
    gain = smooth.train.output_torque / rough.train.output_torque - 1
    assert int(re.search(r"(\d+)%", reason)[1]) / 100 == pytest.approx(gain, abs=0.02)
    assert ("friction", "stage1") not in unchecked(at_output)
