"""The candidates for worm drives. The layout itself gives the worm its usual diameter and length."""

from collections.abc import Iterator
from math import inf
from typing import Any

from ..candidates import Candidates, Gearing
from ..rules import SLIM_WORM, STOUT_WORM, STOUTEST_WORM
from .teeth import left_for_worm

STARTS = (1, 2, 3, 4)  # as far as the surface rating's zone factors go
FEWEST_TEETH, MOST_TEETH = 20, 120


class WormCandidates(Candidates):
    torques_follow_teeth = False  # the efficiency changes with the sliding speed

    @property
    def stated_module(self) -> float | None:
        return self.design.pair.axial_module or super().stated_module

    @property
    def scales(self) -> bool:
        """Whether a gearing scales. A stouter worm gains at most 1.4 in zone factor; a smaller module loses more."""
        return super().scales and not self.states("length")

    @property
    def mass_grows(self) -> bool:
        """Whether the mass grows with the module. A small worm is made stouter to take its bore or its journals."""
        return super().mass_grows and self.first.stated().keys().isdisjoint(("bore", "shaft", "thread", "journals"))

    @property
    def teeth_add_strength(self) -> bool:
        return False

    def shapes(self, module: float, ratio: float | None) -> Iterator[Gearing]:
        starts, teeth = self.first.starts, self.second.teeth
        if teeth:
            yield Gearing((starts or 1, teeth))
            return
        counts = self.teeth_range(FEWEST_TEETH, MOST_TEETH)
        found = ((each, round(each * (ratio or 0))) for each in ([starts] if starts else STARTS))
        yield from (Gearing(each) for each in found if each[1] in counts)

    def oddness(self, module: float, gearing: Gearing) -> int:
        """The worm takes up what the wheel leaves of a center distance, so a fine module makes it far too stout."""
        if self.first.pitch_diameter or not (distance := self.design.pair.center_distance):
            return 0
        least, is_axial = max(SLIM_WORM, 1.5 * gearing.teeth[0]), self.design.pair.sized_axially
        factor = left_for_worm(2 * distance / module, 1, gearing.teeth, least, is_axial=is_axial)
        return 0 if least <= factor <= STOUT_WORM else 1 if STOUT_WORM < factor <= STOUTEST_WORM else 2

    def usual_widths(self, module: float, gearing: Gearing) -> list[float]:
        return [0.0]

    def pitch_diameters(self, module: float, gearing: Gearing) -> tuple[float, float]:
        """Returns lower bounds on both pitch diameters, in mm."""
        return self.first.pitch_diameter or 0, gearing.teeth[1] * module

    def most_bores(self, module: float, gearing: Gearing) -> list[float]:
        return [inf, inf]

    def choices(self, gearing: Gearing) -> dict[str, Any]:
        stated = self.first.starts or self.second.teeth
        return ({} if stated else {"worm.starts": gearing.teeth[0]}) | super().choices(gearing)
