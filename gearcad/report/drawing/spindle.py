"""A shaft, or a gear in one piece with its shaft. It needs no end view."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...export.drawing import CENTER, THIN, Area, Item
from ...geometry.spline import Array
from .page import Room
from .section import Section
from .sizes import Sizes
from .symbols import BOX, Remark, callout, datum_axis, frame, frame_width, leader
from .view import GAP, View, bounds, laid_out, spread, stacked

SPACING, PITCH = 4.6, 5.7  # mm of paper between the upright dimensions, and between the level ones


class Turned(NamedTuple):
    """A turned length. Its words have {} in place of its diameter."""

    start: float
    end: float
    diameter: float
    words: str = "Ø{}"
    datum: str = ""  # its letter
    runout: float = 0.0
    is_keyed: bool = False
    flats: int = 0  # the first is at the top


@dataclass(frozen=True, kw_only=True)
class Spindle:
    section: Section
    steps: Sequence[Turned]
    pitch_lines: Sequence[Array] = ()
    lengths: Sequence[tuple[float, float, str]] = ()  # besides those from the left end to each shoulder
    remarks: Sequence[Remark] = ()  # near the left end, in z and the radius
    is_cut: bool = False  # as a part with hollows must be

    @property
    def datums(self) -> str:
        return "–".join(sorted(step.datum for step in self.steps if step.datum))

    def _outline(self, view: View) -> list[Item]:
        section, gap = self.section, GAP / view.scale
        items: list[Item] = [view.path(loop, closed=True) for loop in section.blank + section.teeth]
        heights = sorted({round(float(arc.center[2]), 6) for arc in section.arcs})
        across = [[(z, -section.reach_at(z)), (z, section.reach_at(z))] for z in heights]
        items += [view.path(ends) for ends in (section.edges_behind if self.is_cut else across)]
        items += [Area([view.points(loop) for loop in section.blank])] if self.is_cut else []
        items += [view.path([(s.start, s.diameter / 2), (s.end, s.diameter / 2)]) for s in self.steps if s.is_keyed]
        for step in self.steps:  # where a flat has taken the outline away, the diameter's arrows need a line to end on
            for radius in (step.diameter / 2, -step.diameter / 2)[: step.flats]:
                items.append(view.path([(step.start, radius), (step.end, radius)], THIN))
        for words, target in self.remarks:
            x, y = view.at(*target)
            items += callout(words, (x - 5, y + 5), (x, y), -1)
        items.append(
            view.path(
                [(section.start - gap, 0), (max([section.end, *(high for _, high, _ in self.lengths)]) + gap, 0)],
                CENTER,
            )
        )
        return items + [view.path(pitch * [1, side], CENTER) for pitch in self.pitch_lines for side in (1, -1)]

    def _diameters(self, view: View) -> list[Item]:
        """Each diameter has its line across its step and its words above the part. The frames stand over them."""
        places = [((step.start + step.end) / 2, False, step) for step in self.steps]
        places += [(0.2 * step.start + 0.8 * step.end, True, step) for step in self.steps if step.runout]
        places.sort(key=lambda place: place[:2])
        levels = spread([view.at(z, 0)[0] for z, _, _ in places], SPACING)
        top, items, leaders = view.at(0, self.section.radius)[1] + 4, list[Item](), []
        for level, (_, is_leader, step) in zip(levels, places, strict=True):
            z, radius = min(max((level - view.origin[0]) / view.scale, step.start), step.end), step.diameter / 2
            if is_leader:
                leaders.append((level, view.at(z, radius), view.sizes.short(step.runout)))
                continue
            items.append(
                dimension := replace(view.dimension((z, -radius), (z, radius), 1, level, step.words), aside=top)
            )
            if step.datum:
                items += datum_axis(step.datum, dimension, -1, 4.5 + view.scale * (self.section.radius - radius))
        above = bounds(items)[1][1] + 5
        widest = max((frame_width(words, self.datums) for _, _, words in leaders), default=0)
        for left, (x, target, words) in zip(spread([x for x, _, _ in leaders], widest + 2), leaders, strict=True):
            bend = [] if abs(x - target[0]) < 1e-6 else [(x, top - 1)]
            items += leader((left, above), (x, above - 4), *bend, target)
            items += frame((left - BOX / 2, above), words, self.datums)
        return items

    def _lengths(self, view: View) -> list[Item]:
        section = self.section
        start, below = section.levels[0], view.at(0, -section.radius)[1] - 9
        spans = sorted([*((start, z, "{}") for z in section.levels[1:]), *self.lengths], key=lambda span: span[1])
        dimensions = [
            view.dimension((low, -section.reach_at(low)), (high, -section.reach_at(high)), 0, below - n * PITCH, words)
            for n, (low, high, words) in enumerate(spans, 1)
        ]
        return [*stacked(dimensions, -1)]

    def view(self, view: View) -> list[Item]:
        return self._outline(view) + self._diameters(view) + self._lengths(view)

    def laid_out(self, sizes: Sizes, room: Room) -> tuple[list[Item], float]:
        return laid_out([self.view], (self.section.end - self.section.start, 2 * self.section.radius), sizes, room)
