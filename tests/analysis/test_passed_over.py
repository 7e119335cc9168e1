"""Margins, stresses and shapes that a design states, and that the method which rates it has no place for."""

from math import log

import pytest

from tests.support.designs import codes, merged
from tests.support.verdicts import CARBURIZED, HARD_SPUR, check, message, unchecked, used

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
