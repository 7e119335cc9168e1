"""How a sheet writes its sizes and their tolerances, in mm or in inches."""

from dataclasses import dataclass
from math import ceil, degrees

from ...inputs.units import INCH
from ...model.words import significant
from ...standards.fits import deviations
from ...standards.tables import BeyondTable
from ..figures import length

Rows = list[tuple[str, str]]
MICROINCHES = (4, 8, 16, 32, 63, 125, 250, 500, 1000)  # the usual grades of roughness


def plain(value: float, decimals: int = 3) -> str:
    """A number without trailing zeros."""
    return f"{round(value, decimals) + 0:.{decimals}f}".rstrip("0").rstrip(".")


def angle(radians: float) -> str:
    return f"{plain(degrees(radians))}°"


def class_limits(size: float, fit: str) -> tuple[float, float] | None:
    """Returns the lower and the upper deviation of an ISO 286 class in mm, or None where the table lacks it."""
    try:
        lower, upper = deviations(size, fit)
    except BeyondTable:
        return None
    return lower / 1000, upper / 1000


@dataclass(frozen=True)
class Sizes:
    """Each method takes mm."""

    system: str = "si"

    @property
    def inch(self) -> bool:
        return self.system == "inch"

    def __call__(self, size: float) -> str:
        """A size, to the micrometer or to a ten-thousandth of an inch.

        >>> Sizes()(12.7), Sizes("inch")(12.7)
        ('12.7', '0.5000')
        """
        return f"{round(size / INCH, 4) + 0:.4f}" if self.inch else plain(size)

    def as_printed(self, size: float) -> float:
        return float(self(size)) * (INCH if self.inch else 1)

    def short(self, size: float) -> str:
        """A tolerance, without trailing zeros."""
        return plain(size / INCH, 4) if self.inch else plain(size, 4)

    def fine(self, micrometers: float) -> str:
        return length(micrometers / 1000, "inch") if self.inch else f"{micrometers:g} µm"

    def roughness(self, micrometers: float) -> str:
        """A roughness. In inches it is the usual grade, where that differs only by its rounding.

        >>> [Sizes("inch").roughness(each) for each in (0.8, 12.5, 1)]
        ['32 µin', '500 µin', '39 µin']
        """
        if not self.inch:
            return f"{significant(micrometers, 3)} µm"
        exact = 1000 * micrometers / INCH
        return f"{next((grade for grade in MICROINCHES if abs(grade / exact - 1) < 0.02), int(exact + 0.5))} µin"

    def depth(self, size: float) -> str:
        """A case's depth, which no shop measures finer than a thousandth of an inch. It is rounded up."""
        return f"{ceil(1000 * size / INCH - 1e-6) / 1000:.3f}" if self.inch else plain(size, 4)

    def between(self, *limits: float) -> str:
        return " to ".join(self(limit) if self.inch else length(limit) for limit in sorted(limits))

    def deviations(self, lower: float, upper: float) -> str:
        """The tolerance that follows a size, with the upper deviation first.

        A zero has a sign too, or "20 0/−0.1" would be read as 200.

        >>> Sizes().deviations(-0.1, 0), Sizes().deviations(-0.02, 0.02), Sizes("inch").deviations(0, 0.0254)
        ('+0/−0.1', '±0.02', '+0.001/−0')
        """
        if lower == -upper:
            return f"±{self.short(upper)}"
        high, low = self.short(abs(upper)), self.short(abs(lower))
        return f"{'+' if upper > 0 or high == '0' else '−'}{high}/{'−' if lower < 0 or low == '0' else '+'}{low}"

    def fit(self, size: float, fit: str) -> str:
        """What follows a size that has an ISO 286 class. A size in inches gets its deviations."""
        limits = class_limits(size, fit)
        if not (self.inch and limits):
            return fit
        lower, upper = (
            self.as_printed(size + each) - self.as_printed(size) for each in limits
        )  # as the table has them
        return self.deviations(lower, upper)

    def fit_limits(self, size: float, fit: str) -> str:
        """A size's class with its limits, for a table."""
        limits = class_limits(size, fit)
        return f"{self.between(*(size + each for each in limits))} ({fit})" if limits else f"{self(size)} {fit}"
