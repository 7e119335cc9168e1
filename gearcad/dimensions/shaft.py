"""What goes in a member's bore: the shaft and its key."""

from dataclasses import dataclass
from math import hypot, pi, sqrt, tan

from .body import Body
from .thread import Trapezoidal

PRESS = 0.002  # of the bore: a shaft that is larger by more is no fit, but a clash
DEEP_KEYSEAT = 0.25  # of the diameter, which no standard key passes
LEAST_WALL = 1e-3  # mm, so that a keyseat without walls fails by a finite figure
LOOSE = 0.05  # of the bore: one that is smaller by more does not hold the gear


@dataclass(frozen=True)
class KeySection:
    """A key's cross-section. Heights are measured from the shaft's full circle, on the key's center line."""

    width: float
    sunk: float  # t1
    proud: float  # h − t1


@dataclass(frozen=True)
class Shaft:
    body: Body  # of the member that it carries
    diameter: float  # across the flats, if it has sides
    key: KeySection | None = None
    sleeve: str | None = None  # "bushing" or "bearing", between the shaft and the member
    thread: Trapezoidal | None = None  # where the shaft is a screw
    pressable: bool = True  # False where the bore was not chosen for it, but is all that the member can take

    @property
    def room(self) -> float:
        """Returns the bore less the shaft's diameter, in mm."""
        return self.body.bore - self.diameter

    @property
    def clash_depth(self) -> float:
        return -self.room / 2 if -self.room > self.pressable * PRESS * self.body.bore else 0.0

    @property
    def loose(self) -> bool:
        return not self.sleeve and self.room > LOOSE * self.body.bore

    @property
    def idles(self) -> bool:
        """Whether the member turns on it, so that it carries no torque."""
        body = self.body
        return self.sleeve == "bearing" and not (self.key or body.flat or body.bore_sides or body.set_screw_angles)

    def grip(self, bottom: float, top: float) -> tuple[float, float]:
        """The part of a bore that lies between its bearing seats or its chamfers."""
        return self.body.between_mouths(bottom, top)

    @property
    def flat(self) -> float:
        """Returns the distance in mm from the flat to the far side of the shaft, or 0 if it has no flat."""
        return self.body.flat * self.diameter / self.body.bore if self.body.flat else 0.0

    @property
    def flat_width(self) -> float:
        """Returns the width in mm of the one flat, or of each side of a hexagon or square."""
        if sides := self.body.bore_sides:
            return self.diameter * tan(pi / sides)
        return 2 * sqrt(self.flat * (self.diameter - self.flat))

    @property
    def flat_share(self) -> float:
        """The share of a flat's length that is metal, where it is cut across a thread's ridges."""
        if not (self.thread and self.flat):
            return 1.0
        return self.thread.ridge_width(max(self.flat, self.thread.core_diameter)) / self.thread.pitch

    @property
    def core(self) -> float:
        """The largest circle inside the section. A keyseat of usual depth is left to the rating's factors."""
        outside = 2 * self.flat - self.diameter if self.body.second_flat else self.flat or self.diameter
        if self.key and self.key.sunk > DEEP_KEYSEAT * self.diameter:
            outside = min(outside, max(self.diameter - self.key.sunk, 0.1 * self.diameter))
        return min(outside, self.thread.core_diameter) if self.thread else outside

    @property
    def key_bearing_height(self) -> float:
        """The lesser of the key's flank in the hub and in the shaft, where a thread's grooves take some away."""
        assert self.key
        return min(self.key.proud, _threaded_wall(self.thread, self.key) if self.thread else self.key.sunk)


def _threaded_wall(thread: Trapezoidal, key: KeySection) -> float:
    """The mean height of metal in the side wall of a keyseat that is cut across a thread's ridges."""
    half, floor = key.width / 2, thread.diameter / 2 - key.sunk
    top, solid = (sqrt(max((each / 2) ** 2 - half**2, 0)) for each in (thread.diameter, thread.core_diameter))
    start = max(floor, solid)
    ridges = thread.ridge_width(2 * hypot((start + top) / 2, half)) / thread.pitch
    return start - floor + max(top - start, LEAST_WALL) * ridges
