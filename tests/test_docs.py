"""Runs every snippet in the manual, checks the outcomes that it states, and holds its reference to the code."""

import ast
import json
import re
import runpy
import shlex
import shutil
import sys
import tomllib
from functools import cache
from pathlib import Path

import pytest

import gearcad
from gearcad.inputs.design import with_changes
from tests.rating import test_methods_compared
from tests.rating.iso6336 import test_published as iso
from tests.structure.test_layers import LAYERS, modules_in
from tests.support.designs import ROOT, SAMPLES
from tests.support.imports import tree

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text(page):
    return page.read_text(encoding="utf-8")


def commands(block):
    """The arguments of each gearcad command. Installing the workbench would touch the user's own FreeCAD."""
    for line in re.split(r"\n|&&", block.replace("\\\n", " ")):
        words = shlex.split(line, comments=True)
        if words and Path(words[0]).name == "gearcad" and words[1] != "freecad":
            yield words[1 : words.index(">") if ">" in words else None]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", text(page), re.DOTALL | re.MULTILINE)


def says(name, words):
    return words in " ".join(text(ROOT / "docs" / name).split())


def rows(name, heading):
    """The cells of the first table under a heading, without its header."""
    table = re.search(rf"^#+ {heading}\n.*?^(\|.*?)\n(?!\|)", text(ROOT / "docs" / name), re.DOTALL | re.MULTILINE)[1]
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines()[2:]]


@cache
def checked(block):
    return gearcad.check(gearcad.Design(**tomllib.loads(block)))


def first_design(name):
    return next(block for language, block in blocks(ROOT / "docs" / name) if language == "toml")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_snippets_run(page, cli, monkeypatch):
    """Every design passes, every command succeeds, and a text block is what the command before it shows on a terminal.

    A TOML block that starts with `# name.toml` is saved under that name for the commands after it.
    """
    shutil.copytree(SAMPLES, "samples")
    monkeypatch.setenv("NO_COLOR", "1")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    names, out = {}, ""
    for language, block in blocks(page):
        if language in ("toml", "csv"):
            named = re.match(r"# (\S+\.(toml|csv))\b", block)
            Path(named[1] if named else f"design.{language}").write_text(block, encoding="utf-8")
            assert language == "csv" or checked(block).verdict == ("pass" if "[load]" in block else "unrated")
        elif language == "python":
            exec(compile(block, page.name, "exec"), names)
        elif language == "text":
            assert block in out, f"the command now prints:\n{out}"
        elif language == "sh":
            for arguments in commands(block):
                status, out, err = cli(*arguments)
                assert status == 0 and out, out + err
    if page.name in WRITTEN:
        WRITTEN[page.name](json.loads(text(Path("out/result.json"))))


def the_reducer_is_built_and_measured(result):
    named = [name for row in rows("tutorial.md", "Build it") for name in re.findall("`(.*?)`", row[0])]
    assert named and set(named) <= set(result["files"])
    assert all(mesh["rolling"]["least_backlash"] > 0 for stage in result["stages"] for mesh in stage["meshes"])


def the_skewed_teeth_bear_on_one_edge(result):
    assert "mounting-edge-contact" in [finding["code"] for finding in result["findings"]]


WRITTEN = {"tutorial.md": the_reducer_is_built_and_measured, "verification.md": the_skewed_teeth_bear_on_one_edge}


def test_the_tutorials_design_is_the_sample():
    assert tomllib.loads(first_design("tutorial.md")) | {"format": 1} == tomllib.loads(text(SAMPLES / "reducer.toml"))


@pytest.mark.slow
def test_shock_fails_the_tutorials_flanks_and_sizing_finds_larger_gears():
    block = first_design("tutorial.md")
    smooth, shock = checked(block), {"service.load_shock": "medium"}
    assert {finding.severity for finding in smooth.findings} == {"note"}
    assert max(check.utilization for check in smooth.checks if check.name == "bending") < 0.5

    design = with_changes(gearcad.Design(**tomllib.loads(block)), shock)
    kept = gearcad.check(with_changes(design, dict(smooth.sizing.candidates[0].choices)))
    assert kept.verdict == "fail"
    assert any(each.code == "surface-overload" and "cost most" in each.message for each in kept.findings)
    again = gearcad.check(design)
    assert again.verdict == "pass" and again.sizing.candidates[0].mass > smooth.sizing.candidates[0].mass


def test_the_guides_quote_their_designs_figures():
    lift, train = (checked(first_design(name)) for name in ("lead-screw-lift.md", "trains.md"))
    assert lift.load.self_locking
    assert says("lead-screw-lift.md", f"takes {lift.load.raising_torque:.1f} N·m, and is self-locking")
    assert says("trains.md", f"a ratio of {train.train.ratio:g},")


def test_the_quoted_fit():
    pair, pinion = {"type": "spur", "module": 3, "face_width": 30}, {"teeth": 20, "bore": "25 H7", "shaft": "25 g6"}
    fit = gearcad.check(gearcad.Design(pair=pair, pinion=pinion)).pinion.fit
    assert says("shafts-and-fits.md", f"{1000 * fit.least_clearance:.0f} to {1000 * fit.greatest_clearance:.0f} µm")


@pytest.mark.slow
def test_the_printed_suns_flat_carries_what_the_guide_says():
    result = gearcad.check(gearcad.load(SAMPLES / "printed-planetary.toml"))
    (flat,) = (check for check in result.checks if (check.name, check.member) == ("key", "stage1.sun"))
    assert says("printing.md", f"it carries {result.train.input_torque / flat.utilization:.2f} N·m")


def test_the_power_sample_passes_only_by_its_waiver():
    design = gearcad.load(SAMPLES / "power.toml")
    assert gearcad.check(design).verdict == "pass"
    assert gearcad.check(with_changes(design, {"service.waive": None})).verdict == "fail"


def test_the_table_of_three_methods_is_the_one_that_is_tested():
    *shown, _ = rows("validation.md", "Three methods on the same pairs")
    assert [tuple(map(float, row[1:])) for row in shown] == list(test_methods_compared.TABLE.values())


def test_the_table_of_iso_6336_gives_our_figures_and_the_published_ones():
    cases = {"TR, 2006": "TR 2017", "TR, 2019": "TR 2022"} | {f"NREL {n}": f"NREL {n}" for n in (1, 2, 3)}
    case = None
    for title, member, *cells in rows("validation.md", "ISO 6336"):
        case = next((name for start, name in cases.items() if title.startswith(start)), case)
        for check, shown in (("bending", cells[:2]), ("surface", cells[2:])):
            if not shown[0]:
                continue
            gear = member.partition(",")[0].lower()
            row = next(each for each in iso.PUBLISHED if (each[0], each[3]) == (case, check) and each[1].endswith(gear))
            ours = iso.rating_of(iso.solved(case), *row[1:4])
            figures = [float(figure) for cell in shown for figure in cell.split(",")]
            assert figures == pytest.approx([ours.stress, row[5], ours.safety_factor, row[7]], rel=1e-3), row


def anchors(page):
    headings = re.findall(r"^#+ (.*)", text(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    for link in re.findall(r"\]\((?!http)([^)]+)\)", text(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / (name or page.name)
        assert target.exists() and (not anchor or anchor in anchors(target)), link


def test_the_code_map_lists_the_layers_in_their_order():
    folders = [name for row in rows("code-map.md", "The layers") for name in re.findall(r"`(\w+)/`", row[0])]
    assert folders == [*LAYERS, "freecad_addon"]


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in text(PAGES[0])] == []


@pytest.mark.parametrize("name", ["design-file.md", "findings.md"])
def test_the_reference_is_current(name):
    page = ROOT / "docs" / name
    assert runpy.run_path(str(ROOT / "docs" / "reference.py"))["updated"](page) == text(page), "run docs/reference.py"


def test_only_one_page_names_codes():
    codes = {code for code, _ in registry() if "-" in code}
    assert [page.name for page in PAGES if codes & set(re.findall("`(.*?)`", text(page)))] == ["findings.md"]


def test_only_one_page_gives_timings():
    assert [page.name for page in PAGES if re.search(r"\d ms\b|times faster", text(page))] == ["benchmarks.md"]


def registry():
    """Each code with its row, as often as it is listed."""
    files = [tomllib.loads(text(path))["topics"] for path in (ROOT / "gearcad" / "model" / "findings").glob("*.toml")]
    return [entry for topics in files for codes in topics.values() for entry in codes.items()]


def source_nodes():
    return [node for module in modules_in("gearcad") for node in ast.walk(tree(module))]


def test_each_code_is_registered_once_with_its_severities_and_meaning():
    assert len(dict(registry())) == len(registry())
    for code, row in registry():
        assert row["severities"], code
        assert row["severities"] == [each for each in ("error", "warning", "note") if each in row["severities"]], code
        assert row["meaning"].endswith("."), code


def test_every_registered_code_occurs_in_the_source():
    """A code is written whole, or as a name and an ending: "key" and f"{name}-overload"."""
    strings = {node.value for node in source_nodes() if isinstance(node, ast.Constant)}
    in_pieces = {
        code for code, _ in registry() if {code.partition("-")[0], "".join(code.partition("-")[1:])} <= strings
    }
    assert sorted(dict(registry()).keys() - strings - in_pieces) == []


def test_ci_runs_the_readmes_test_command():
    (command,) = [line for line in text(PAGES[0]).splitlines() if "pytest" in line and "venv" in line]
    assert command in text(ROOT / ".ci" / "run")
