"""What a verdict on printed parts says that it takes for granted."""

import pytest

from tests.support.designs import codes, merged
from tests.support.verdicts import HARD_SPUR, SPUR, check, unchecked, used

PRINTED = merged(SPUR, {"pinion": {"material": "PLA"}, "wheel": {"material": "PLA"}, "rating": {"static": True}})


@pytest.mark.parametrize(("base", "is_warned"), [(SPUR, True), (HARD_SPUR, False)])
def test_a_verdict_says_that_it_is_not_for_the_printed_prototype(base, is_warned):
    result = check(base, print={"material": "PLA"})
    assert ("prototype", "pinion") in unchecked(result)
    assert ("print-not-rated" in codes(result, "warning")) == is_warned


@pytest.mark.parametrize(("tables", "is_named"), [({}, True), ({"print": {"process": "fdm"}}, False)])
def test_printed_gears_without_a_printer_are_not_known_to_be_printable(tables, is_named):
    result = check(pinion={"material": "PLA"}, wheel={"material": "PLA"}, rating={"static": True}, **tables)
    assert (("printability", None) in unchecked(result)) == is_named
    assert "prototype" not in {name for name, _ in unchecked(result)}


@pytest.mark.parametrize("key", ["bore_allowance", "keyway_allowance", "inset", "inset_height"])
@pytest.mark.parametrize(("size", "is_warned"), [(2, True), (0.5, False)])
def test_an_allowance_with_a_slipped_decimal_point_is_warned_of(key, size, is_warned):
    assert ("print-large-allowance" in codes(check(PRINTED, print={key: size}), "warning")) == is_warned


@pytest.mark.parametrize(
    ("face", "use", "verdict", "is_named"),
    [(2, 0.85, "incomplete", False), (2, 0.75, "pass", False), (5, 0.95, "pass", True), (5, 0.9, "pass", False)],
)
def test_the_inset_takes_its_height_from_the_face_that_bears(face, use, verdict, is_named):
    """Its 0.4 mm leave 80 % of the narrow face, and 92 % of the other."""
    changes = {"pair": {"face_width": face}, "print": {"process": "fdm"}}
    result = check(PRINTED, **changes, load={"torque": 2 * use / used(check(PRINTED, **changes), "bending", "pinion")})
    assert (result.verdict, ("inset", "pinion") in unchecked(result)) == (verdict, is_named)
