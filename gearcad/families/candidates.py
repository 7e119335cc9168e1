"""What a search needs to know of a gear family: which shapes and face widths are worth trying."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property
from math import floor
from typing import Any, NamedTuple

from ..inputs.design import Design
from ..inputs.member import MOST_TEETH
from ..inputs.size import Size
from ..model.notes import Notebook
from ..standards.series import fewest_teeth

MOST_WITH_OPEN_MODULE, MOST_WITH_STATED_MODULE = 40, 200  # teeth on the smaller gear
SHIFTED_LEEWAY = 8  # modules; twice the sum of the deepest shift and the deepest dedendum that a design may state


class Gearing(NamedTuple):
    """The shape of a pair, whatever its size."""

    teeth: tuple[int, int]  # a worm's starts come first; a rack has 0
    shifts: tuple[float, float] = (0.0, 0.0)  # those that sizing adds
    misfit: tuple[float, float] = (0.0, 0.0)  # from the wanted ratio, and from the center distance in modules


def ratio_error(ratio: float, wanted: float) -> float:
    """Returns the relative error, rounded so that a ratio at the very end of its tolerance is inside."""
    return round(abs(ratio / wanted - 1), 9)


def workshop_size(length: float) -> float:
    """Rounds a length in mm down to a size that one would put on a drawing.

    >>> workshop_size(14.14), workshop_size(4.71)
    (14.0, 4.7)
    """
    steps = 1 if length >= 10 else 10
    return max(floor(length * steps + 1e-6) / steps, 0.1)


class Candidates(ABC):
    """Proposes tooth counts, shifts and face widths. Whether a candidate is any good is for the analysis to say."""

    torques_follow_teeth = True  # each shaft's torque depends on the tooth counts alone, not on the gears' size

    def __init__(self, design: Design, notes: Notebook) -> None:
        self.design, self.notes, self.size = design, notes, design.size or Size()
        self.first, self.second = design.members.values()

    @property
    def stated_module(self) -> float | None:
        return self.design.pair.stated_module

    def states(self, *keys: str) -> bool:
        return any(key in member.stated() for member in (self.first, self.second) for key in keys)

    @property
    def scales(self) -> bool:
        """Whether one gearing meshes alike at every module."""
        return not (self.design.pair.center_distance or self.states("tip_diameter"))

    @property
    def mass_grows(self) -> bool:
        """Whether the mass grows with the module. Where a blank's size is stated, larger teeth may leave less metal."""
        blank = self.states("outside_diameter", "height", "length", "pitch_diameter", "mounting_distance")
        return self.scales and not (blank or self.states("web", "lightening_holes"))

    @property
    def teeth_add_strength(self) -> bool:
        """Whether more teeth on both members make a stronger pair. A ring gear's strength lies in their difference."""
        return not self.second.internal

    @cached_property
    def leeway(self) -> float:
        """How many modules smaller than its pitch diameter a gear may be, or how many larger its bore."""
        moved = any(member.shift or member.tip_diameter for member in (self.first, self.second))
        return SHIFTED_LEEWAY if moved or self.design.pair.center_distance else 0

    def teeth_range(self, fewest: int, most: int) -> range:
        fewest = self.notes.value("size", self.size, "min_teeth", min(fewest, self.size.max_teeth or fewest))
        return range(fewest, self.notes.value("size", self.size, "max_teeth", max(most, fewest)) + 1)

    def smaller_counts(self) -> range:
        most = MOST_WITH_STATED_MODULE if self.stated_module else MOST_WITH_OPEN_MODULE
        return self.teeth_range(fewest_teeth(), most)

    def counts(self, ratio: float | None) -> Iterator[tuple[int, int]]:
        """The stated teeth, or for each count of one gear the mate that comes nearest to the ratio."""
        first, second = self.first.teeth, self.second.teeth
        if first and second:
            yield first, second
            return
        assert ratio
        if first or (not second and ratio >= 1):
            yield from ((each, round(each * ratio)) for each in ([first] if first else self.smaller_counts()))
        else:
            yield from ((round(each / ratio), each) for each in ([second] if second else self.smaller_counts()))

    def gearings(self, module: float, ratio: float | None) -> Iterator[Gearing]:
        """The shapes to try. `ratio` is given where a tooth count is open and follows from it."""
        for gearing in self.shapes(module, ratio):
            first, second = gearing.teeth
            if ratio is None:
                yield gearing
            elif min(first, second) > 0 and max(first, second) <= MOST_TEETH:
                error = ratio_error(second / first, ratio)
                if error <= self.notes.value("size", self.size, "ratio_tolerance"):
                    yield gearing._replace(misfit=(error, gearing.misfit[1]))

    @abstractmethod
    def shapes(self, module: float, ratio: float | None) -> Iterator[Gearing]:
        """Yields gearings near the ratio, which need not be within its tolerance."""

    @abstractmethod
    def usual_widths(self, module: float, gearing: Gearing) -> list[float]: ...

    def oddness(self, module: float, gearing: Gearing) -> int:
        """How far its proportions are from usual ones, in classes. A class is searched only if no lower one passes."""
        return 0

    def least_shift(self, teeth: int) -> float:
        """The shift that sizing adds to so few teeth, to keep them from undercut."""
        return 0.0

    def pitch_diameters(self, module: float, gearing: Gearing) -> tuple[float, float]:
        """Returns both pitch diameters in mm. A rack's is 0."""
        return gearing.teeth[0] * module, gearing.teeth[1] * module

    def least_diameters(self, module: float, gearing: Gearing) -> list[float]:
        """Returns a lower bound on each member's outside diameter, in mm."""
        return [max(diameter - self.leeway * module, 0) for diameter in self.pitch_diameters(module, gearing)]

    def most_bores(self, module: float, gearing: Gearing) -> list[float]:
        """Returns an upper bound on each member's bore, in mm."""
        return [diameter + self.leeway * module for diameter in self.pitch_diameters(module, gearing)]

    def choices(self, gearing: Gearing) -> dict[str, Any]:
        """The keys that give a design this gearing."""
        choices: dict[str, Any] = {}
        members = self.design.members.items()
        for (name, member), teeth, shift in zip(members, gearing.teeth, gearing.shifts, strict=True):
            if name in ("pinion", "wheel") and not member.teeth:
                choices |= {f"{name}.teeth": teeth} | ({f"{name}.shift": shift} if shift else {})
        return choices
