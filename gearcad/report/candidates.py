"""The candidates of a search, as a table and as sentences."""

import textwrap
from collections.abc import Iterator

from ..model.words import converted, in_system, shown_unit, significant
from .text import WIDTH, Result, columns

_KEYS = ("rank", "module", "teeth", "ratio", "face_width", "materials", "outside_diameter", "mass", "used", "warnings")
NUMERIC = (0, 1, 2, 3, 4, 6, 7, 8)  # the columns that are set flush right


def _number(value: float | None, unit: str = "", system: str = "si", digits: int = 4) -> str:
    return "-" if value is None else significant(converted(value, unit, system)[0], digits)


def _header(system: str) -> list[str]:
    length, mass = (shown_unit(unit, system)[0] for unit in ("mm", "kg"))
    sizes = [f"face ({length})", "materials", f"outside ({length})", f"mass ({mass})"]
    return ["rank", "module", "teeth", "ratio", *sizes, "used", "warnings"]


def _row(rank: int, candidate: Result, system: str) -> list[str]:
    stages = candidate.get("stages") or [candidate]
    return [
        str(rank),
        ", ".join(_number(stage["module"]) for stage in stages),
        ", ".join("/".join(map(str, stage["teeth"])) for stage in stages),
        _number(candidate["ratio"]),
        ", ".join(_number(stage["face_width"], "mm", system) for stage in stages),
        " / ".join(dict.fromkeys(candidate["materials"])),
        _number(candidate["outside_diameter"], "mm", system),
        _number(candidate["mass"], "kg", system, 3),
        "-" if candidate["utilization"] is None else f"{candidate['utilization']:.0%}",
        ", ".join(candidate["warnings"]),
    ]


def candidate_rows(sizing: Result, system: str = "si") -> list[list[str]]:
    """The header, and then the candidates from the best down. A train's cells list its stages."""
    return [_header(system), *(_row(rank, each, system) for rank, each in enumerate(sizing["candidates"], 1))]


def candidate_cells(sizing: Result) -> list[dict[str, str]]:
    """The candidates' rows, with each cell under its key."""
    return [dict(zip(_KEYS, row, strict=True)) for row in candidate_rows(sizing)[1:]]


def miss_lines(sizing: Result, system: str = "si") -> list[str]:
    misses = sizing["near_misses"]
    return [f"{in_system(miss['label'], system)}: {in_system(miss['reason'], system)}" for miss in misses]


def sizing_lines(sizing: Result, system: str = "si") -> Iterator[str]:
    """Yields the terminal's lines for the candidates and the near misses."""
    if sizing["candidates"]:
        yield from ["", f"Candidates, {sizing['prefer']} first"]
        yield from (f"  {line}" for line in columns(candidate_rows(sizing, system), right=NUMERIC))
    if sizing["near_misses"]:
        yield from ["", "Near misses"]
        for line in miss_lines(sizing, system):
            yield textwrap.fill(line, WIDTH, initial_indent="  ", subsequent_indent="    ")
