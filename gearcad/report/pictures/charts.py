"""The contact pattern, the transmission error, and the candidates of a sized design."""

from collections.abc import Sequence
from math import ceil, floor, log10

import numpy as np

from ...export.drawing import THIN, Area, Drawing, Item, Path, Pen, Text, line, rectangle, text_width
from ...model.figures import Figures
from ...model.words import converted, shown_unit, significant
from .meshing import ACCENT, MUTED

FLANKS = ("forward", "reverse")
PANEL = 86.0
SHADES = {1: "#174a8b", 2: "#9dbbe0", 4: "#dce7f5"}  # by the gap, in thicknesses of the marking compound
GRID = Pen("GRID", 0.15, color="#cfd6de")
LEAST_ERROR_RANGE = 2.0  # µm; a finer scale would only magnify the measurement's own scatter
SMALL = 2.7


def _note(x: float, y: float, words: str, anchor: str = "start") -> Text:
    return Text((x, y), words, SMALL, anchor, color=MUTED)


def _pattern(gaps: Sequence[Sequence[float | None]], marking: float, left: float) -> list[Item]:
    grid = np.array(gaps, dtype=float)
    cell = np.array([70, 24]) / grid.shape[::-1]
    items: list[Item] = []
    for limit, color in reversed(SHADES.items()):
        corners = np.argwhere(grid <= limit * marking)[:, ::-1] * cell + [left, 0]
        items.append(Area([rectangle(tuple(corner), tuple(corner + cell)) for corner in corners], color))
    return [*items, Path(rectangle((left, 0), (left + 70, 24)), THIN, True)]


def _round_step(span: float) -> float:
    power = 10.0 ** floor(log10(span))
    return next(power * n for n in (1, 2, 5, 10) if power * n >= span)


def _error_curve(curve: Sequence[float | None] | None, reach: float, left: float, system: str) -> list[Item]:
    (unit, size), middle, height = shown_unit("µm", system), -19.0, 8.0
    reach = _round_step(reach / size)
    items: list[Item] = [
        _note(left + 35, middle - height - 4, f"transmission error in {unit}, through one pitch", "middle")
    ]
    for level in (-1, 0, 1):
        y = middle + level * height
        items += [
            line((left, y), (left + 70, y), pen=GRID),
            _note(left - 1.5, y - 1, significant(level * reach), "end"),
        ]
    errors = 1000 / size * np.array(curve or [], dtype=float)
    points = np.column_stack([np.linspace(left, left + 70, len(errors)), middle + errors / reach * height])
    known = points[np.isfinite(errors)]
    return [*items, Path(known, Pen("ERROR", 0.45, color=SHADES[1]))] if len(known) > 1 else items


def contact_picture(rolling: Figures, system: str = "si") -> Drawing:
    """Each flank's pattern, with its transmission error below."""
    curves = [(rolling[flank] or {}).get("transmission_error_curve") for flank in FLANKS]
    reach = max([LEAST_ERROR_RANGE, *(1000 * abs(e) for curve in curves for e in curve or () if e)])
    items: list[Item] = []
    for place, flank in enumerate(FLANKS):
        left = place * PANEL + 11
        gaps = (rolling[flank] or {}).get("gaps") or [[None]]
        items += _pattern(gaps, rolling["marking_thickness"], left) + _error_curve(curves[place], reach, left, system)
        items.append(Text((left + 35, 26.5), f"{flank} flank", 3.2, "middle", bold=True))
        items += [_note(left - 1.5, 21.5, "tip", "end"), _note(left - 1.5, 0.5, "root", "end")]
        items += [_note(left, -3.8, rolling["face_ends"][0]), _note(left + 70, -3.8, rolling["face_ends"][1], "end")]
    return Drawing((0, -33), (2 * PANEL, 31), items)


def _candidate_words(row: Figures, system: str) -> str:
    """Its module, teeth, face, size and mass, as far as they are known. A train's modules and teeth go by stages."""
    stages = row.get("stages") or [row]
    modules = " + ".join(significant(stage["module"]) for stage in stages)
    teeth = " + ".join("/".join(str(count) for count in stage["teeth"] or () if count) for stage in stages)
    sizes = (("b ", "face_width", "mm"), ("Ø", "outside_diameter", "mm"), ("", "mass", "kg"))[len(stages) > 1 :]
    known = ((mark, *converted(row[key], unit, system)) for mark, key, unit in sizes if row[key])
    words = (f"{mark}{significant(value, 3)} {unit}".removesuffix(" mm") for mark, value, unit in known)
    return ", ".join([f"m {modules}", f"z {teeth}", *words])


def candidate_picture(sizing: Figures, system: str = "si") -> Drawing | None:
    """The teeth's utilization in each candidate and near miss, beside its size and mass."""
    rows = [row for row in (*sizing["candidates"], *sizing["near_misses"]) if row["utilization"] is not None]
    if not rows:
        return None
    end = min(max(1.25, *(ceil(4 * row["utilization"]) / 4 for row in rows)), 3)
    left, step = min(max(text_width(_candidate_words(row, system), SMALL) for row in rows) + 4, 100), 5.5
    width = 120 - left
    items: list[Item] = []
    for place, row in enumerate(rows):
        y, chosen = -step * (place + 1), place == 0 and not row["causes"]
        color = "#c9ced5" if row["causes"] else SHADES[1] if chosen else SHADES[2]
        items.append(Area([rectangle((left, y), (left + width * min(row["utilization"] / end, 1), y + 3.6))], color))
        items.append(Text((0, y + 0.8), _candidate_words(row, system), SMALL, bold=chosen))
        outcome = ", ".join(row["causes"][:2]) or ("chosen" if chosen else f"rank {place + 1}")
        items.append(Text((left + width + 2, y + 0.8), f"{row['utilization']:.0%}  {outcome}", SMALL, bold=chosen))
    limit, bottom = left + width / end, -step * len(rows) - 1.5
    items += [
        line((limit, -0.5), (limit, bottom), pen=Pen("LIMIT", 0.3, color=ACCENT)),
        _note(limit, 0.5, "100%", "middle"),
    ]
    return Drawing((0, bottom - 1), (2 * PANEL, 4), items)
