"""The result as a table for the terminal."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..model.scope import omissions, scope_lines, verdict_text
from ..model.train_results import gears_in
from ..model.words import in_system, significant
from .figures import bearing_columns, figure, label, own_figures, stage_columns, unit_of

Result = Mapping[str, Any]
WIDTH = 100
_BAR = 20
_MARKS = {"given": "*", "fitted": "~"}  # by a factor's origin
_OF_THE_METHOD = ("overlap_tolerance", "marking_thickness")  # settings of the rolling, not its results


def columns(rows: Sequence[Sequence[str]], right: Sequence[int] = ()) -> list[str]:
    """Rows as aligned lines; the columns in `right` are set flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    cells = (
        [c.rjust(w) if i in right else c.ljust(w) for i, (c, w) in enumerate(zip(r, widths, strict=True))] for r in rows
    )
    return ["  ".join(row).rstrip() for row in cells]


def _flat(table: Result, prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in table.items():
        if key != "factors":
            flat |= _flat(value, f"{prefix}{key}.") if isinstance(value, Mapping) else {prefix + key: value}
    return flat


def _table(title: str, tables: Mapping[str, Result], system: str, path: str = "") -> Iterator[str]:
    flats = [_flat(table) for table in tables.values()]
    keys = [
        key for key in dict.fromkeys(k for flat in flats for k in flat) if any(f.get(key) is not None for f in flats)
    ]
    if keys:
        rows = [
            [
                f"  {label(k)}".ljust(28),
                *(figure(path + k, f.get(k), system).rjust(11) for f in flats),
                unit_of(path + k, system),
            ]
            for k in keys
        ]
        yield from ["", *columns([[title, *tables, ""], *rows], right=range(1, len(tables) + 1))]


def _factors(ratings: Mapping[str, Result]) -> Iterator[str]:
    for name, rating in ratings.items():
        listed = (
            f"{key}={figure('', f['value'])}{_MARKS.get(f['origin'], '')}" for key, f in rating["factors"].items()
        )
        yield textwrap.fill(
            " ".join(listed), WIDTH, initial_indent=f"  {name}: ", subsequent_indent=" " * (len(name) + 4)
        )
    origins = {factor["origin"] for rating in ratings.values() for factor in rating["factors"].values()}
    if legend := [f"{mark} {origin}" for origin, mark in _MARKS.items() if origin in origins]:
        yield f"  {', '.join(legend)}"


def finding_lines(findings: Sequence[Result], system: str = "si") -> Iterator[str]:
    for finding in findings:
        where = f" ({finding['member']})" if finding["member"] else ""
        text = f"{finding['severity']:8}{finding['code']}{where}: {in_system(finding['message'], system)}"
        yield textwrap.fill(text, WIDTH, initial_indent="  ", subsequent_indent=" " * 10)


def check_row(check: Result, system: str) -> list[str]:
    used, start = check["utilization"], [f"  {check['name']}", check["member"]]
    if used is None:
        return [*start, "", "-", "not rated"]
    bar = "#" * min(round(used * _BAR), _BAR)
    return [*start, f"[{bar:.<{_BAR}}]{'!' if used > 1 else ''}", f"{used:.0%}", in_system(check["detail"], system)]


def _verification(result: Result, system: str) -> Iterator[str]:
    rolled = {title: result.get(key) for title, key in (("nominal", "rolling"), ("as mounted", "rolling_as_mounted"))}
    numbers = {
        t: {k: v for k, v in table.items() if isinstance(v, float) and k not in _OF_THE_METHOD}
        for t, table in rolled.items()
        if table
    }
    yield from _table("Rolled through a pitch", numbers, system)
    yield from ["", measured_line(result)]


def measured_line(result: Result) -> str:
    if not (measured := result["verification"]):
        return "Not verified: the parts were not measured"
    return f"Measured on {result['verified_on']}: {sum(m['ok'] for m in measured)} of {len(measured)} checks hold"


def summary(result: Result, system: str = "si") -> Iterator[str]:
    """The checks, the findings, and the verdict with its scope. The verdict is the last line."""
    if result["checks"]:
        yield from [
            "",
            "Checks",
            *columns([check_row(check, system) for check in result["checks"]], right=[3]),
        ]
    if "verification_level" in result:
        yield from _verification(result, system)
    if result["findings"]:
        yield from ["", "Findings", *finding_lines(result["findings"], system)]
    yield from ["", *(textwrap.fill(line, WIDTH, subsequent_indent="  ") for line in scope_lines(result))]
    yield f"Verdict: {verdict_text(result['verdict'], result['waived'])}"


def _stage_tables(stage: Result, system: str) -> Iterator[str]:
    titles = stage["name"].capitalize(), "Meshes", "Carrier", "Planet's bearings"
    for title, tables in zip(titles, stage_columns(stage), strict=True):
        yield from _table(title, tables, system)
    yield from _member_tables(gears_in(stage), system)


def _shaft_tables(shafts: Sequence[Result], system: str) -> Iterator[str]:
    yield from _table("Shafts", {shaft["name"]: own_figures(shaft) for shaft in shafts}, system)
    for shaft in shafts:
        keys = ("start", "length", "diameter")
        head = [f"Steps of {shaft['name']}", *(f"{key} ({unit_of(key, system)})" for key in keys), "", ""]
        rows = (
            [
                f"  {s.get('member') or s['use']}",
                *(figure(k, s[k], system) for k in keys),
                s.get("fit") or "",
                in_system(s.get("keyway") or "", system),
            ]
            for s in shaft["steps"]
        )
        yield from ["", *columns([head, *rows], right=[1, 2, 3])]
        yield from _table(f"Bearings of {shaft['name']}", bearing_columns(shaft["bearings"]), system)


def _member_tables(members: Mapping[str, Result], system: str) -> Iterator[str]:
    sections = dict.fromkeys(key for m in members.values() for key, value in m.items() if isinstance(value, Mapping))
    for section in sections:
        tables = {name: member[section] for name, member in members.items() if section in member}
        if section == "dimensions":
            tables = {name: {"material": members[name]["material"], **table} for name, table in tables.items()}
        yield from _table(label(section).capitalize(), tables, system)
        if section in ("bending", "surface"):
            yield from _factors(tables)


def details(result: Result, system: str = "si") -> Iterator[str]:
    """Every table of figures, the defaults, and what is not checked."""
    yield from _table("Pair", {"": result.get("pair", {})}, system)
    yield from _table("Train", {"": result.get("train", {})}, system, "train.")
    yield from _table("Machine", {"": result.get("load", {})}, system)
    yield from _table("Print allowances", {"": result.get("print", {})}, system)
    for stage in result.get("stages", ()):
        yield from _stage_tables(stage, system)
    if "pair" in result:
        yield from _member_tables(gears_in(result), system)
    yield from _shaft_tables(result.get("shafts") or (), system)
    if result["defaults"]:
        shown = (f"{key}={significant(v) if isinstance(v, float) else v}" for key, v in result["defaults"].items())
        yield from [
            "",
            "Defaults used" + ("" if system == "si" else ", in SI units"),
            textwrap.fill(", ".join(shown), WIDTH, initial_indent="  ", subsequent_indent="  "),
        ]
    if result["not_checked"]:
        yield from ["", "Not checked"]
        for what, reason in omissions(result):
            yield textwrap.fill(
                f"{what}: {in_system(reason, system)}", WIDTH, initial_indent="  ", subsequent_indent="    "
            )
