"""An A4 sheet: the frame, a column of tables over the title block, and under the views more tables and the notes."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from math import ceil

from ... import __version__
from ...export.drawing import FRAME, OUTLINE, Drawing, Item, Path, Point, Text, line, printable, rectangle, text_width
from ...model.figures import Figures
from ...model.scope import scope_lines, verdict_text
from .sizes import Rows, Sizes

PAGE = (297.0, 210.0)
LEFT, BOTTOM, RIGHT, TOP = 10.0, 10.0, 287.0, 200.0
COLUMN = 214.0  # where the column of tables starts
TITLE_HEIGHT = 24.0
LETTERS, SMALL = 2.5, 1.9  # font sizes
PAD = 1.2  # between a cell's side and its words
LEAST_ROWS = 6  # of a table that is worth parting
MOST_LINES = 5  # in a cell; only a name of the user's is ever longer

Room = tuple[Point, Point]
Views = Callable[[Room], tuple[list[Item], float]]  # draws into a room, and gives the scale


def _cut_short(words: str, width: float, size: float, bold: bool = False) -> str:
    words = words if len(words) <= 400 else words[:400] + "…"
    while len(words) > 1 and text_width(words, size, bold) > width + 1e-6:
        words = words[:-2] + "…"
    return words


def wrapped(words: str, width: float, size: float) -> list[str]:
    """Breaks text into lines at its spaces, and inside a word that is longer than a line.

    >>> wrapped("quenched and tempered", 18, 2.5)
    ['quenched and', 'tempered']
    """
    lines, rest = list[str](), " ".join(printable(words).split())[:2000]
    while text_width(rest, size) > width + 1e-6 and len(lines) < MOST_LINES - 1:
        fitting = max(len(_cut_short(rest, width, size)) - 1, 1)
        end = space if (space := rest.rfind(" ", 0, fitting + 2)) > 0 else fitting
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return [*lines, _cut_short(rest, width, size)]


def _cell_lines(words: str, width: float, size: float) -> list[str]:
    """Wraps a cell's words, and keeps each clause whole where that takes no more lines.

    >>> _cell_lines("10.001 to 10.010 (k6), from 24 to 35", 36, 2.5)
    ['10.001 to 10.010 (k6),', 'from 24 to 35']
    """
    lines = wrapped(words, width, size)
    for gap in reversed([*re.finditer("(?<=[,;]) ", words)]) if len(lines) == 2 else ():
        halves = [*wrapped(words[: gap.start()], width, size), *wrapped(words[gap.end() :], width, size)]
        if len(halves) == 2:
            return halves
    return lines


class Table:
    """A title over rows of two cells, each as tall as its words need."""

    def __init__(self, title: str, rows: Rows, width: float, size: float = LETTERS) -> None:
        self.title, self.width, self.size = title, width, size
        labels, values = (max(text_width(row[side], size) for row in rows) + 2 * PAD for side in (0, 1))
        self.split = min(max(labels, min(width - values, width / 2)), max(width - values, width / 2))
        widths = (self.split - 2 * PAD, width - self.split - 2 * PAD)
        self.rows = [[_cell_lines(words, room, size) for words, room in zip(row, widths, strict=True)] for row in rows]

    def _height(self, lines: int) -> float:
        return self.size * (1.2 * lines + 0.4)

    @property
    def height(self) -> float:
        return self._height(1) + sum(self._height(max(map(len, row))) for row in self.rows)

    def items(self, left: float, top: float) -> list[Item]:
        right, size, y = left + self.width, self.size, top - self._height(1)
        title = _cut_short(self.title.upper(), self.width - 2 * PAD, size, True)
        items: list[Item] = [
            Path(rectangle((left, top - self.height), (right, top)), OUTLINE, True),
            Text((left + PAD, top - 1.13 * size), title, size, bold=True),
            line((left + self.split, y), (left + self.split, top - self.height)),
        ]
        for row in self.rows:
            items.append(line((left, y), (right, y)))
            for x, lines in zip((left + PAD, left + self.split + PAD), row, strict=True):
                items += [Text((x, y - size * (1.13 + 1.2 * n)), words, size) for n, words in enumerate(lines) if words]
            y -= self._height(max(map(len, row)))
        return items


def scale_text(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


@dataclass(frozen=True, kw_only=True)
class Page:
    part: str
    quantity: int
    result: Figures  # of the whole design
    sizes: Sizes
    views: Views
    column: Mapping[str, Rows]  # tables by their titles
    strip: Mapping[str, Rows]
    notes: Sequence[str]

    def _column(self) -> tuple[list[Item], dict[str, Rows]]:
        """Returns the column, and the tables of the strip that it has no room for."""
        room, size = TOP - BOTTOM - TITLE_HEIGHT, LETTERS

        def made(tables: Mapping[str, Rows]) -> dict[str, Table]:
            return {title: Table(title, rows, RIGHT - COLUMN, size) for title, rows in tables.items() if rows}

        while sum(table.height for table in made(self.column).values()) > room:
            size *= 0.97
        items, y, rest = list[Item](), TOP, {}
        for title, table in made({**self.column, **self.strip}).items():
            if y - table.height < TOP - room - 1e-6:
                rest[title] = self.strip[title]
            else:
                items += table.items(COLUMN, y)
                y -= table.height
        return items, rest

    def _strip(self, tables: Mapping[str, Rows], bottom: float) -> tuple[list[Item], float]:
        """Returns the tables in three piles that stand on `bottom`, and the top of the tallest."""
        width, tops, items = (COLUMN - LEFT) / 3, [bottom] * 3, list[Item]()
        most = max(ceil(sum(map(len, tables.values())) / 3), LEAST_ROWS)
        for title, rows in tables.items():
            count = ceil(len(rows) / ceil(len(rows) / (most + 2)))  # a tall table is parted, to leave the views room
            for first in range(0, len(rows), count):
                table = Table(f"{title}, continued" if first else title, rows[first : first + count], width)
                pile = tops.index(min(tops))
                tops[pile] += table.height
                items += table.items(LEFT + pile * width, tops[pile])
        return items, max(tops)

    def _notes(self) -> tuple[list[Item], float]:
        unit = "inches" if self.sizes.inch else "mm"
        first = f"Sizes in {unit}; those in brackets are for reference. Third-angle projection."
        verdict = (f"About the verdict. {each}" for each in scope_lines(self.result))
        notes = [f"{first} Other tolerances: ISO 2768-m. Remove burrs. gearcad {__version__}.", *self.notes, *verdict]
        lines = [
            ("" if place else f"{number}.", words)
            for number, note in enumerate(notes, 1)
            for place, words in enumerate(wrapped(note, COLUMN - LEFT - 8, LETTERS))
        ]
        top = BOTTOM + 3.3 * len(lines) + 2
        texts: list[Item] = [
            Text((x, top - 0.2 - 3.3 * place), words, LETTERS)
            for place, row in enumerate(lines, 1)
            for x, words in zip((LEFT + PAD, LEFT + 5.5), row, strict=True)
            if words
        ]
        return [line((LEFT, top), (COLUMN, top), pen=OUTLINE), *texts], top

    def _title_block(self, scale: float) -> list[Item]:
        verdict = verdict_text(self.result["verdict"], self.result["waived"])
        rows = [
            [("Design", self.result["name"] or "", 73)],
            [("Part", self.part, 45), ("Quantity", str(self.quantity), 12), ("Scale on A4", scale_text(scale), 16)],
            [("Verdict", verdict, 45), ("Checked by, date", "", 28)],
        ]
        height, items = TITLE_HEIGHT / len(rows), list[Item]()
        for place, cells in enumerate(rows):
            x, y = COLUMN, BOTTOM + TITLE_HEIGHT - place * height
            for label, value, width in cells:
                items.append(Path(rectangle((x, y - height), (x + width, y)), OUTLINE, True))
                items.append(Text((x + PAD, y - 2.3), label, SMALL))
                if words := " ".join(printable(value).split()):
                    size = min(max((width - 2 * PAD) / max(text_width(words, 1, True), 1), SMALL), 3.5)
                    items.append(
                        Text((x + PAD, y - 6.5), _cut_short(words, width - 2 * PAD, size, True), size, bold=True)
                    )
                x += width
        return items

    def drawing(self) -> Drawing:
        (notes, above_notes), (column, rest) = self._notes(), self._column()
        strip, above_strip = self._strip(rest, above_notes)
        views, scale = self.views(((LEFT + 2, above_strip + 2), (COLUMN - 2, TOP - 2)))
        frame = [
            Path(rectangle((LEFT, BOTTOM), (RIGHT, TOP)), FRAME, True),
            line((COLUMN, BOTTOM), (COLUMN, TOP), pen=OUTLINE),
        ]
        return Drawing((0, 0), PAGE, [*frame, *views, *column, *strip, *notes, *self._title_block(scale)], scale)
