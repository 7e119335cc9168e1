"""What the page says, where that needs no browser."""

import re

import pytest

import gearcad
from gearcad.report.html import page
from gearcad.report.html.formulas import holding_checks
from gearcad.report.html.origins import arguments
from gearcad.report.html.summary import checks, header
from tests.report.pairs import pair, subjects
from tests.support.designs import SAMPLES


def words(markup):
    return " ".join(re.sub(r"<[^>]*>", " ", markup).split())


@pytest.mark.parametrize("sample", ["lift", "printed", "tilt-table"])
def test_every_check_of_a_shaft_key_or_screw_has_its_formula(sample):
    result = gearcad.check(gearcad.load(SAMPLES / f"{sample}.toml"))
    held = [check for check in result.checks if check.name not in ("bending", "surface")]
    assert holding_checks(result.checks).count("Limit:") == len(held) > 0


@pytest.mark.parametrize(
    ("used", "shown"), [([0.2, 0.9], "90%"), ([0.9, None], "not rated"), ([None, 1.004], "100.4%")]
)
def test_the_first_screen_shows_a_keys_worst_check(used, shown):
    listed = [{"name": "key", "member": "wheel", "utilization": each, "detail": ""} for each in used]
    assert f"key wheel {shown}" in words(checks({"checks": listed, "waived": []}))


def test_a_waiver_does_not_read_as_a_plain_pass():
    said = words(header(gearcad.check(gearcad.load(SAMPLES / "power.toml"))))
    assert "pass, surface waived" in said
    assert "Every check" not in said
    assert "not measured" in said


def test_a_single_unloaded_gear_has_a_report():
    text = page.page(subjects(pair("spur", wheel=None, load=None)), [(1, 1, 1)], [], {})
    assert re.findall(r'<section id="(\w+)"', text) == ["inputs", "geometry", "verification", "parts", "drawings"]


def said_in(design):
    return words(page.page(subjects(design), [(1, 1, 1)] * 2, [], {}))


def test_a_strength_leads_back_to_its_key_or_its_table_and_shows_the_reversal():
    said = said_in(pair("spur", pinion={"allowable_bending_stress": 150}, service={"reversing": True}))
    assert "Given as pinion.allowable_bending_stress, times 0.667 since the teeth bend both ways" in said
    assert "wheel: The method&#x27;s table, for S45C" in said
    assert "“As built” is the share" in said


@pytest.mark.parametrize("method", ["jgma", "iso6336", "agma"])
@pytest.mark.parametrize("kind", ["helical", "bevel", "worm"])
def test_every_factor_leads_back_to_an_equation_a_table_or_a_default(kind, method):
    solution = subjects(pair(kind, rating={"method": method}))[0].solution
    factors = [f for gear in solution.gears.values() for each in gear.all_of_teeth for f in each.factors.values()]
    assert len(factors) > 8
    for factor in (each for each in factors if each.function):
        assert factor.function.__doc__, factor.symbol.name
        assert list(arguments(factor)) or not any(each is not None for each in factor.numbers), factor.symbol.name


def test_a_factors_inputs_are_shown_in_the_units_of_the_manual():
    said = said_in(pair("helical"))
    assert "Yβ = 1 − β / 120°, and 0.75 above 30° (JGMA 401-01) β = 25°" in said
    assert "driver shock = uniform; load shock = uniform" in said


def test_a_ring_and_a_rack_are_labeled_as_they_are():
    assert "between pins in a ring" in said_in(pair("ring"))
    assert "pinion&#x27;s axis to the rack&#x27;s back" in said_in(pair("rack"))
