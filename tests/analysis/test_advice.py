"""Following a failing check's advice gives the figure that it promises."""

import re
import tomllib
from dataclasses import replace
from math import log

import pytest
from pytest import approx

import gearcad
from tests.support.designs import SAMPLES, codes, design, merged
from tests.support.verdicts import CARBURIZED, HARD_SPUR, SPUR, WORM, check, message, nested, used

SPIRAL = tomllib.loads((SAMPLES / "spiral-bevel.toml").read_text(encoding="utf-8"))
SCREW = {"type": "lead-screw", "torque": None, "speed": None, "weight": "500 kg", "screw_diameter": 20, "lead": 4}
FAILING = {
    "soft": merged(SPUR, {"load": {"torque": 20}}),
    "fast": merged(HARD_SPUR, {"load": {"torque": 60, "speed": 3000}, "pinion": {"bore": 14, "keyway": True}}),
    "nylon": merged(SPUR, {"wheel": {"material": "MC901"}, "load": {"torque": 7}}),
    "bevel": merged(SPUR, {"pair": {"type": "bevel", "face_width": 12}, "load": {"torque": 10}}),
    "spiral": SPIRAL,
    "worm": merged(WORM, {"worm": {"material": None}, "wheel": {"material": None}, "service": None}),
    "lift": merged(HARD_SPUR, {"load": SCREW | {"screw_speed": 500, "screw_length": 700}}),
}


@pytest.mark.parametrize("name", FAILING)
def test_each_default_that_is_named_costs_what_is_said(name):
    result, tried = check(FAILING[name]), 0
    overloaded = [line for line in result.checks if line.utilization > 1]
    for line in overloaded:
        (words,) = (f.message for f in result.findings if line.detail in f.message and f.member == line.member)
        for changes, figure in re.findall(r"(?:most: |; )(.+?) gives (\d+)%", words.partition("The defaults")[2]):
            values = {}
            for key, value in re.findall(r'([\w.]+) = ("[^"]+"|\S+)', changes):
                keys = [key] if "." in key else [f"pinion.{key}", f"wheel.{key}"]
                assert set(keys) <= set(result.defaults)
                values |= dict.fromkeys(keys, value.strip('"'))
            better = used(check(FAILING[name], **nested(values)), line.mode, line.member)
            assert better == approx(int(figure) / 100, abs=0.0051)
            assert better < line.utilization
            tried += 1
    assert tried


def test_a_face_that_is_too_wide_already_is_not_widened_but_gets_the_module_that_holds():
    words = message(check(SPIRAL), "bending-overload")
    assert "wider" not in words
    assert "Module 3.5 with a 23 mm face, and cutter_diameter and mounting_distance in proportion" in words

    def at(module, width):
        scale = module / 2.5
        tables = {"pair": {"module": module, "face_width": width, "cutter_diameter": 101.6 * scale}}
        tables |= {
            name: {"mounting_distance": SPIRAL[name]["mounting_distance"] * scale} for name in ("pinion", "wheel")
        }
        result = check(SPIRAL, **tables)
        assert "wide-face" not in codes(result)
        return used(result, "bending", "pinion")

    assert at(3, 20) > 1 > at(3.5, 23)
    assert f"gives {at(3.5, 23):.0%}" in words


@pytest.mark.parametrize("name", ["soft", "nylon", "bevel"])
def test_the_module_that_is_advised_passes(name):
    words = " ".join(finding.message for finding in check(FAILING[name]).findings)
    module, width = max((float(m), float(b)) for m, b in re.findall(r"Module ([\d.]+) with a ([\d.]+) mm face", words))
    assert check(FAILING[name], pair={"module": module, "face_width": width}).verdict == "pass"


def test_both_ways_through_for_a_printed_gear_work():
    words = message(check(pinion={"material": "PLA"}), "bending-unrated")
    assert "static = true" in words and 'material = { kind = "plastic" }' in words
    assert check(pinion={"material": "PLA"}, wheel={"material": "S45C"}, rating={"static": True}).verdict == "pass"
    assert check(pinion={"material": "PLA"}, service={"waive": ["bending"]}).verdict == "pass"
    tested = {"material": {"kind": "plastic"}, "allowable_bending_stress": 6}
    assert check(pinion=tested).verdict == "pass"


@pytest.mark.parametrize(("service", "verdict"), [({"waive": ["bending"]}, "pass"), ({}, "fail")])
def test_a_printed_pair_is_sized_by_its_static_estimate(service, verdict):
    petg = {"material": "PETG"}
    result = check(pair={"module": None, "face_width": None}, pinion=petg, wheel=petg, service=service)
    # T = σ m b y · m z / 2 with 38 / 3 MPa, y = 0.544 and at most 12 modules of face takes a module of 1.34.
    assert 1.34 < result.pair.module <= 1.5
    assert result.verdict == verdict
    assert verdict == "pass" or "static = true" in message(result, "no-candidate")


@pytest.mark.parametrize(
    "changes",
    [
        {"pair": {"grade": "JIS 6"}, "load": {"speed": 3000}},
        {"pair": {"face_width": 60}},
        {"service": {"lubrication": "dry"}},
        {"pinion": {"material": "C3604"}},
        {"pinion": {"material": "FC200"}},
        {"pinion": {"material": "POM"}},
        {"pinion": {"material": "MC901", "teeth": 11, "shift": 0.4}},
        {"pinion": {"material": "MC901"}, "service": {"temperature": 60}},
        {"pair": {"module": 0.8}, "pinion": {"material": "POM"}, "service": {"lubrication": "dry", "temperature": 60}},
        {"service": {"temperature": 200}},
    ],
)
def test_giving_what_an_unrated_check_asks_for_rates_it(changes):
    tables = merged(SPUR, changes)
    gaps = " ".join(line.detail for line in check(tables).checks if line.utilization is None)
    asked = {key: 1 if key.startswith("factors") else 500 for key in re.findall(r"give (\w+\.\w+)", gaps)}
    assert asked
    assert None not in [line.utilization for line in check(tables, **nested(asked)).checks]


def rim_factor(backup):
    return 1.6 * log(2.242 / backup)


def test_a_thin_rim_lowers_a_bevel_gears_rating():
    tables = {"pair": {"type": "bevel", "face_width": 12}}
    solid, bored = check(**tables), check(**tables, pinion={"bore": 20})
    sizes = bored.pinion.dimensions
    depth = (sizes.inner_tip_diameter - sizes.inner_root_diameter) / 2 / (2 / 5**0.5)  # over cos δ
    backup = (sizes.inner_root_diameter - 20) / 2 / depth
    assert used(bored, "bending", "pinion") == approx(rim_factor(backup) * used(solid, "bending", "pinion"))


def test_and_a_worm_wheels():
    soft_root = {"allowable_bending_stress": 39}
    solid, bored = check(WORM, wheel=soft_root), check(WORM, wheel=soft_root | {"bore": 205})
    assert used(bored, "bending") == approx(rim_factor(10 / 13.5) * used(solid, "bending"))
    assert "thin rim" in message(bored, "bending-overload")


def test_sizing_a_bevel_leaves_metal_under_its_roots():
    pair, pinion = {"type": "spiral-bevel", "shaft_angle": 75, "ratio": 2}, {"bore": 20, "keyway": True, **CARBURIZED}
    result = check({}, pair=pair, pinion=pinion, wheel=CARBURIZED, load={"power": "3 kW", "speed": 1450})
    assert result.verdict == "pass"
    assert "thin-rim" not in codes(result)


def test_a_large_modules_thin_rim_does_not_hide_a_smaller_module():
    ring = {"teeth": 60, "internal": True, "outside_diameter": 157}
    open_ring = design(SPUR, pair={"module": None, "face_width": None}, wheel=ring, load={"torque": 30})
    result = gearcad.check(replace(open_ring, service={"waive": ["surface"]}))
    assert dict(result.sizing.candidates[0].choices) == {"pair.module": 1.5, "pair.face_width": 15}
