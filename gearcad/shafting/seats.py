"""The diameter of each gear's seat, and which gear is one piece with its shaft instead."""

from collections.abc import Sequence
from typing import NamedTuple

from ..dimensions.shaft import PRESS
from ..inputs.errors import DesignError
from ..model.words import Words, mm
from .keys import size_above, size_below, size_within
from .lines import Line
from .mounts import Mount
from .steps import stated_diameter, stated_steps


class Seats(NamedTuple):
    diameters: dict[str, float]  # of each gear's seat
    joined: str | None  # the one that is one piece with the shaft instead
    slides_over: bool  # the bearings can pass over that one

    @property
    def is_crest(self) -> bool:
        return self.joined is not None and not self.slides_over


def sides_of(line: Line) -> dict[str, int]:
    """Where each gear sits: −1 below both bearings, +1 above them, and 0 between."""
    if not (line.table.gears_at and line.table.bearings):
        return {mount.name: mount.end for mount in line.mounts}
    low, high = sorted(each.at or 0 for each in line.table.bearings)
    return {mount.name: (at > high) - (at < low) for mount, at in zip(line.mounts, line.table.gears_at, strict=True)}


def _on_stated_steps(line: Line, mount: Mount, at: float) -> float:
    low, high = (at - mount.at + z for z in mount.seat)
    size = stated_diameter(line.name, stated_steps(line.table.steps or ()), mount.name, low, high)
    if mount.bore and abs(mount.bore - size) > PRESS * size:
        cause = Words(
            f"the step under the {mount.name} is ", mm(size, "g"), ", and its bore takes ", mm(mount.bore, "g"), "."
        )
        raise DesignError(f"{line.name}.steps", Words(cause, " Use one size for both."))
    return size


def _ideal(line: Line, mount: Mount, side: int, bores: Sequence[float]) -> float:
    """The seat that a gear of any size would get: it passes over the nearer bearing's, or that bearing over it."""
    if line.floats:
        return line.bar or bores[0]
    if side:
        return min(line.bar, bores[side > 0]) if line.bar else size_below(bores[side > 0])
    return line.bar or max(size_above(max(bores)), mount.wanted)


def _joined(line: Line, ideals: dict[str, float]) -> Mount | None:
    """Only one can be. A gear comes before a carrier, and the smaller gear before the larger."""
    thin = [m for m in line.mounts if m.must_join or (m.may_join and (m.would_join or m.largest < ideals[m.name]))]
    return min(thin, key=lambda mount: (not mount.must_join, mount.gear is None, mount.largest), default=None)


def seats_for(line: Line, bores: Sequence[float]) -> Seats:
    """Each gear's seat, beside bearings with these bores. A gear that cannot take its own becomes part of the shaft."""
    sides, table = sides_of(line), line.table
    if table.steps and table.gears_at:
        ideals = {m.name: _on_stated_steps(line, m, at) for m, at in zip(line.mounts, table.gears_at, strict=True)}
    else:
        ideals = {mount.name: _ideal(line, mount, sides[mount.name], bores) for mount in line.mounts}
    one = _joined(line, ideals)
    overhangs = bool(one and sides[one.name] and not line.floats)
    slides_over, diameters = bool(one and overhangs and one.outside < min(bores)), {}
    for mount in (mount for mount in line.mounts if mount is not one):
        size = ideals[mount.name]
        if overhangs and not (slides_over or sides[mount.name] or line.bar or table.steps):
            size = max(bores)  # a bearing has to pass over this seat
        largest = mount.largest or size_within(mount.core / 2) or mount.core / 2
        diameters[mount.name] = mount.bore or (size if table.steps else min(size, largest))
    return Seats(diameters, one.name if one else None, slides_over)
