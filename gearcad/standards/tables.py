"""Loads the data files and reads their rows, never past their ends."""

import tomllib
from bisect import bisect_left
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any


class BeyondTable(LookupError):
    """A value lies outside what a table or method covers. The message says which and by how much."""

    def __init__(self, message: str, remedy: str = "") -> None:
        super().__init__(message)
        self.cause = message  # which keeps its amounts, as str() does not
        self.remedy = remedy  # where there is a better one than to give the value


@cache
def data(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).with_name("data") / f"{name}.toml").read_text(encoding="utf-8"))


def confirmed(table: dict[str, Any]) -> bool:
    """Whether a table was seen in a source or reproduces a maker's calculation."""
    return table["status"] != "unconfirmed"


def interpolate(x: float, xs: Sequence[float], ys: Sequence[float], what: str) -> float:
    """Interpolates linearly between rows. `ys` may stop short of `xs`, where the printed table has dashes."""
    last = len(ys) - 1
    if not xs[0] - 1e-9 <= x <= xs[last] + 1e-9:
        raise BeyondTable(f"{what} is {x:.4g}, and the table covers {xs[0]:g} to {xs[last]:g}")
    i = min(max(bisect_left(xs, x), 1), last)
    return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1])


def band(x: float, upper_limits: Sequence[float], values: Sequence[Any], what: str) -> Any:
    """The value of the first band whose upper limit is at least x."""
    i = bisect_left(upper_limits, x - 1e-9)
    if i >= len(values):
        raise BeyondTable(f"{what} is {x:.4g}, and the table ends at {upper_limits[len(values) - 1]:g}")
    return values[i]
