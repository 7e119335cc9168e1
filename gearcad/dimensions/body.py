"""All of a part but its teeth: bore, keyway, hub, journals, set screws, chamfers, holes and what lightens it."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import acos, cos, hypot, pi, sqrt, tan
from typing import NamedTuple

from .thread import Trapezoidal

CORNER_SHARE = 0.98  # of a polygon's size across its corners, to which it is turned


class Keyseat(NamedTuple):
    """A round-ended slot on +X."""

    width: float
    depth: float  # t1, from the step's full circle
    length: float  # over its round ends
    start: float  # from the end of its step that is nearer to the teeth

    @property
    def volume(self) -> float:
        return self.width * self.depth * (self.length - (1 - pi / 4) * self.width)


class Step(NamedTuple):
    """One turned length of a shaft that is one piece with its gear."""

    diameter: float
    length: float
    keyseat: Keyseat | None = None
    flat: float = 0.0  # from a flat on +X to the far side of the circle
    second_flat: bool = False  # a like one on −X
    sides: int = 0  # then `diameter` is across the flats, and one is on +X

    @property
    def turned_diameter(self) -> float:
        """The diameter in mm before any flats are cut. It takes a little off a polygon's corners."""
        return CORNER_SHARE * self.diameter / cos(pi / self.sides) if self.sides else self.diameter

    @property
    def flats(self) -> tuple[int, float]:
        """The number of flats, evenly spaced from +X, and their distance from the axis."""
        if self.sides:
            return self.sides, self.diameter / 2
        return (1 + self.second_flat, self.flat - self.diameter / 2) if self.flat else (0, 0.0)

    @property
    def volume(self) -> float:
        (count, distance), radius = self.flats, self.turned_diameter / 2
        segment = radius**2 * acos(distance / radius) - distance * sqrt(radius**2 - distance**2)
        return (pi * radius**2 - count * segment) * self.length - (self.keyseat.volume if self.keyseat else 0)


class Mark(NamedTuple):
    """A round dimple in an end face."""

    x: float
    y: float
    diameter: float
    depth: float


@dataclass(frozen=True, kw_only=True)
class Body:
    """The sizes of a part's features, 0 where absent. The keyway, a flat and the first set screw lie on +X."""

    bore: float = 0.0  # across the flats, if it has sides
    bore_sides: int = 0
    thread: Trapezoidal | None = None  # then `bore` is its major diameter
    keyway_width: float = 0.0
    keyway_depth: float = 0.0
    flat: float = 0.0  # from the flat to the far side of the bore
    second_flat: bool = False  # a like one on −X; `flat` is then measured to where the far side would be
    seats: int = 0  # bearing seats: the first at the bottom, the second at the top
    seat_diameter: float = 0.0
    seat_depth: float = 0.0
    hub_diameter: float = 0.0
    hub_length: float = 0.0
    set_screw_size: float = 0.0
    set_screw_drill: float = 0.0
    set_screw_angles: tuple[float, ...] = ()
    nut_width: float = 0.0  # of a nut trap, across the nut's flats
    nut_thickness: float = 0.0
    nut_radius: float = 0.0  # from the axis to the nut's inner face
    boss_radius: float = 0.0  # lightening holes and the web lie between these two radii
    rim_radius: float = 0.0
    lightening_holes: int = 0
    lightening_diameter: float = 0.0
    recesses: tuple[float, float] = (0.0, 0.0)  # beside the web: below it and above it
    journals: tuple[tuple[Step, ...], tuple[Step, ...]] = ((), ())  # below the teeth and above, outward from them
    chamfer: float = 0.0  # each is 45°: of the tips at both ends
    hub_chamfer: float = 0.0  # of the hub's end, or of the journals' ends
    bore_chamfer: float = 0.0  # of both mouths of the bore
    holes: tuple[tuple[float, float], ...] = ()  # x and y of bolt holes, or of a rack's mounting holes
    hole_diameter: float = 0.0
    hole_span: tuple[float, float] = (0.0, 0.0)  # the z of their ends
    hole_wall: float | None = None  # the thinnest metal beside a hole or a mark
    hole_rim: float | None = None  # between the holes and the roots, where it is too thin to leave out of the rating
    bolt_circle: float = 0.0  # the first hole is on +X
    marks: tuple[Mark, ...] = ()  # in the lower end face and in the upper

    @property
    def across_flats(self) -> float:
        """The least width of the bore, in mm."""
        return 2 * self.flat - self.bore if self.second_flat else self.flat or self.bore

    @property
    def mouth(self) -> float:
        """The radius out to which the bore's chamfer reaches, around a bearing seat if there is one."""
        return max(self.bore, self.seat_diameter) / 2 + self.bore_chamfer

    @property
    def core_radius(self) -> float:
        """The radius within which the bore, its chamfer or the journals take up the end faces."""
        return max(self.reach, self.mouth, self.thickest_journal / 2)

    @property
    def bore_chamfer_depth(self) -> float:
        """How far the bore's chamfer reaches along the axis. Its cone runs on down across a flat."""
        return self.bore_chamfer and self.bore_chamfer + (self.bore - self.flat if self.flat else 0)

    def between_mouths(self, bottom: float, top: float) -> tuple[float, float]:
        """The stretch of a bore with these ends that its bearing seats and its chamfers leave."""
        below, above = (self.seat_depth if self.seats > end else self.bore_chamfer_depth for end in (0, 1))
        return bottom + below, top - above

    @property
    def hole_volume(self) -> float:
        return len(self.holes) * pi / 4 * self.hole_diameter**2 * (self.hole_span[1] - self.hole_span[0])

    @property
    def thickest_journal(self) -> float:
        return max((step.turned_diameter for steps in self.journals for step in steps), default=0.0)

    def steps(self, bottom: float, top: float) -> Iterator[tuple[Step, float, float]]:
        """Yields each step with the z of its lower and upper end, for a gear whose own faces are at these heights."""
        for steps, z, way in zip(self.journals, (bottom, top), (-1, 1), strict=True):
            for step in steps:
                near, z = z, z + way * step.length
                yield step, min(near, z), max(near, z)

    def keyseats(self, bottom: float, top: float) -> Iterator[tuple[Keyseat, Step, float]]:
        """Yields each keyseat with its step and the z of its middle."""
        for step, low, high in self.steps(bottom, top):
            if seat := step.keyseat:
                along = seat.start + seat.length / 2
                yield seat, step, high - along if low < bottom else low + along

    @property
    def reach(self) -> float:
        """The largest radius that the bore reaches: a corner, a bearing seat, or the bore itself."""
        radius = self.bore / 2 / (cos(pi / self.bore_sides) if self.bore_sides else 1)
        return max(hypot(radius + self.keyway_depth, self.keyway_width / 2), self.seat_diameter / 2)

    def added_volume(self, length: float) -> float:
        """Returns the volume of hub and journals less all that is hollow, in mm³. `length` is the bare blank's."""
        around = self.bore_sides * tan(pi / self.bore_sides) if self.bore_sides else pi
        hole = around / 4 * self.bore**2 + self.keyway_width * self.keyway_depth
        seats = self.seats * (pi / 4 * self.seat_diameter**2 - hole) * self.seat_depth
        recesses = pi * (self.rim_radius**2 - self.boss_radius**2) * sum(self.recesses)
        windows = self.lightening_holes * pi / 4 * self.lightening_diameter**2 * (length - sum(self.recesses))
        hub = pi / 4 * self.hub_diameter**2 * self.hub_length
        journals = sum(step.volume for steps in self.journals for step in steps)
        return hub + journals - hole * (length + self.hub_length) - seats - recesses - windows - self.hole_volume
