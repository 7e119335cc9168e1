"""`--units` in the terminal. The expected figures are the design's own, which is typed in inches."""

import csv
import json
import re
from pathlib import Path

import pytest
from pytest import approx

import gearcad
from gearcad.analysis.analyze import analyze
from gearcad.model.words import in_system

PAIR = {
    "pair": {"type": "spur", "diametral_pitch": 8, "face_width": "1.25 in"},
    "pinion": {"teeth": 24, "bore": "0.75 in", "shaft": "0.875 in"},
    "wheel": {"teeth": 48},
    "load": {"torque": "150 lbf·in", "speed": 200},
}
SCREW = {"type": "lead-screw", "weight": "500 lbf", "screw_diameter": "1 in", "lead": "0.2 in", "screw_speed": 60}
LIFT = PAIR | {"pinion": {"teeth": 24}, "load": SCREW | {"screw_form": "acme", "nut_length": "2 in"}}


def checked(cli, design, *options):
    Path("design.json").write_text(json.dumps(design), encoding="utf-8")
    return " ".join(cli("check", "design.json", *options)[1].split())


def test_tables_and_findings_are_in_inches(cli):
    out = checked(cli, PAIR, "--units", "inch")
    assert "pitch diameter 3.0000 6.0000 in" in out
    assert "center distance 4.5000 in" in out
    assert "module 3.175 mm" in out
    assert re.search(r"torque 150 \S+ lbf·in", out)
    assert "bore is 0.75 in and the shaft is 0.875 in" in out


def test_the_json_stays_in_si(cli):
    assert checked(cli, PAIR, "--units", "inch", "--json") == checked(cli, PAIR, "--json")


@pytest.mark.parametrize(
    ("units", "unit", "size"), [("kgf", "kgf/mm²·m/s", 9.80665), ("inch", "psi·ft/min", 3.5025e-5)]
)
def test_a_nuts_pv_follows_the_units(cli, units, unit, size):
    pv, out = json.loads(checked(cli, LIFT, "--json"))["load"]["nut_pv"], checked(cli, LIFT, "--units", units)
    for pattern in (rf"nut pv (\S+) {unit}", rf"the nut's pv (\S+) of \S+ {unit}"):
        assert float(re.search(pattern, out)[1]) == approx(pv / size, rel=1e-3)
    assert "MPa" not in out


def test_the_findings_on_shafts_keys_and_worms_have_no_millimeters():
    worm = {"length": 12, "pin_diameter": 1, "bore": 12, "keyway": True, "hub": {"diameter": 40, "length": 10}}
    wheel = {"teeth": 40, "face_width": 10, "bore": 25.4, "keyway": True, "hub": {"diameter": 41, "length": 12}}
    tables = {"pair": {"type": "worm", "module": 2.5}, "load": {"torque": 30, "speed": 2800}}
    notes = analyze(gearcad.Design(worm=worm, wheel=wheel | {"web": {"thickness": 1}}, **tables)).notes
    assert {"shaft-overload", "key-overload", "thin-web", "narrow-face"} <= {each.code for each in notes.findings}
    texts = [each.message for each in notes.findings] + [each.detail for each in notes.checks]
    assert [text for text in (in_system(each, "inch") for each in texts) if re.search(r"\bmm\b", text)] == []


REFUSED = {
    "bore": {"pinion": {"teeth": 24, "bore": "3 in"}},
    "hub": {"pinion": {"teeth": 24, "bore": "1 in", "hub": {"diameter": "1 in", "length": "1 in"}}},
    "keyway": {"pinion": {"teeth": 24, "bore": "0.1 in", "keyway": "inch"}},
    "chamfer": {"pinion": {"teeth": 24, "chamfer": "0.5 in"}},
    "bolts": {"wheel": {"teeth": 48, "bolt_circle": {"diameter": "6 in", "holes": 4, "hole_diameter": "0.25 in"}}},
    "distance": {"pair": PAIR["pair"] | {"center_distance": "3 in"}},
    "bevel": {"pair": PAIR["pair"] | {"type": "bevel", "face_width": "3 in"}},
}


def refusal(cli, design, *options):
    Path("design.json").write_text(json.dumps(design), encoding="utf-8")
    status, _, errors = cli("check", "design.json", *options)
    assert status == 2
    return errors


@pytest.mark.parametrize("fault", REFUSED)
def test_a_refusal_is_in_inches(cli, fault):
    metric, inch = (refusal(cli, PAIR | REFUSED[fault], "--units", units) for units in ("si", "inch"))
    assert not re.search(r"\bmm\b", inch)
    assert len(re.findall(r"\d in\b", inch)) == len(re.findall(r"\d mm\b", metric)) > 0


def test_a_limit_in_inches_is_accepted_as_it_is_printed(cli):
    """0.9 of a 21 mm bore is 0.744094 in, which would be refused if it were rounded to 0.7441."""

    def keyed(width):
        return PAIR | {"pinion": {"teeth": 24, "bore": 21, "keyway": {"width": width, "depth": 1}}}

    assert "Use at most 0.744 in." in refusal(cli, keyed(20), "--units", "inch")
    assert "pinion.keyway" in refusal(cli, keyed("0.7441 in"))
    assert "Verdict" in checked(cli, keyed("0.744 in"))


def test_a_remedy_in_inches_can_be_typed(cli):
    def ring(outside):
        return PAIR | {"wheel": {"teeth": 60, "internal": True, "outside_diameter": outside}}

    out = checked(cli, ring("8 in"), "--units", "inch")
    advised = re.search(r'thin-rim \(wheel\).*? outside_diameter = "(\S+ in)"', out)[1]
    assert "thin-rim (wheel)" not in checked(cli, ring(advised))


def test_the_order_sheet_has_inches_in_its_words_and_millimeters_in_its_columns(tmp_path):
    gearcad.build(gearcad.Design(**PAIR), tmp_path, formats=["svg"], verify="none", units="inch")
    with (tmp_path / "parts.csv").open(encoding="utf-8-sig") as file:
        pinion = next(csv.DictReader(file))
    assert "1.25 in face" in pinion["description"] and "0.75 in bore" in pinion["description"]
    assert (pinion["face_width (mm)"], pinion["bore (mm)"]) == ("31.75", "19.05")
