"""Finds where solids overlap, and how deep, and the clearances between those that fit together."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, product

import FreeCAD
import numpy as np
import Part as Kernel

from gearcad.host import Array, Gap, Part, rotation

from . import Object, Refusal, Shape
from .designs import gears_of, holders, member_name, pair_of, solve
from .feature import is_a
from .hardware import hardware_of, piece_pose, pieces_of
from .paths import title_of
from .placing import carrier, placed_shape, pose
from .section import Skin
from .shapes import placement, shape_of
from .train import parts_of

LEAST_DEPTH = 1e-4  # mm; what is shallower is two faces that touch
_ON_SURFACE = 1e-5  # mm
_SCREW_CLASH = "screw clash"  # the name of that piece
_ZOOMS = 7  # each halves the grid's step

Spot = tuple[float, float]  # on a face, in its parameters scaled to run from −1 to 1


@dataclass(frozen=True)
class Clash:
    between: str
    depth: float  # mm
    shape: Shape  # placed globally


def _parameters(face: Shape, scaled: Spot) -> tuple[float, float]:
    u0, u1, v0, v1 = face.ParameterRange
    return u0 + (u1 - u0) * (scaled[0] + 1) / 2, v0 + (v1 - v0) * (scaled[1] + 1) / 2


def _grid(face: Shape, center: Spot, reach: float, count: int = 5) -> list[Spot]:
    steps = reach * np.linspace(-1, 1, count)
    spots = product(center[0] + steps, center[1] + steps)
    return [at for at in spots if max(map(abs, at)) <= 1 and face.isPartOfDomain(*_parameters(face, at))]


def _sample_points(face: Shape) -> list[Spot]:
    """Returns sample points within a face. A narrow face needs a fine grid, and a sliver may give none."""
    spots = next(filter(None, (_grid(face, (0, 0), 0.9, count) for count in (5, 15, 45))), list[Spot]())
    return spots[:: len(spots) // 26 + 1]


def _depths(face: Shape, spots: Sequence[Spot], surface: Shape) -> list[tuple[float, Spot]]:
    return [(surface.distToShape(Kernel.Vertex(face.valueAt(*_parameters(face, at))))[0], at) for at in spots]


def depth_of(overlap: Shape, intruder: Shape) -> float:
    """Returns how far, in mm, the intruder gets beneath the other's surface; if wholly inside, its thickness."""
    near = Kernel.Compound([face for face in intruder.Faces if face.BoundBox.intersect(overlap.BoundBox)])
    buried, covering = [], []
    for face in overlap.Faces:
        if not (spots := _sample_points(face)):
            continue
        if near.Faces and max(_depths(face, spots[::6], near))[0] < _ON_SURFACE:
            buried.append((face, spots))
        else:
            covering.append(face)
    if not (buried and covering):
        box = overlap.optimalBoundingBox()
        return min(box.XLength, box.YLength, box.ZLength)
    surface = Kernel.Compound(covering)
    deepest, face = max(((max(_depths(f, spots, surface)), f) for f, spots in buried), key=lambda found: found[0])
    for zoom in range(1, _ZOOMS + 1):
        deepest = max([deepest, *_depths(face, _grid(face, deepest[1], 0.5**zoom), surface)])
    return deepest[0]


@dataclass(frozen=True)
class Axis:
    """A gear's axis, with the clearances around it."""

    title: str
    frame: Array  # global; its section is the XZ plane
    gaps: list[Gap]

    def cuts(self, other: "Axis") -> bool:
        """Whether the other's origin is in this one's section."""
        return bool(abs((np.linalg.inv(self.frame) @ other.frame)[1, 3]) < _ON_SURFACE)


def _through_most(axes: list[Axis]) -> list[Axis]:
    """The axis, turned toward a later gear beside it, whose section cuts the most gears. Coaxial gears have none."""
    turned = []
    for axis, other in combinations(axes, 2):
        x, y, _, _ = np.linalg.inv(axis.frame) @ other.frame @ [0, 0, -1, 1]
        if np.hypot(x, y) > _ON_SURFACE:
            turned.append(Axis(f"{axis.title} and {other.title}", axis.frame @ rotation(np.arctan2(y, x)), []))
    if not turned:
        return []
    best = max(turned, key=lambda each: sum(map(each.cuts, axes)))
    return [replace(best, title="All gears") if len(axes) > 2 and all(map(best.cuts, axes)) else best]


def _reach(shape: Shape) -> Object:
    box = shape.BoundBox
    box.enlarge(-LEAST_DEPTH)
    return box


def _solid(obj: Object) -> Shape:
    """An object's solid. For a screw it is the cylinder that its thread sweeps, since booleans with a thread fail."""
    if not (is_a(obj, "Hardware") and obj.Piece == "screw"):
        return placed_shape(obj)
    points = np.array([tuple(obj.Placement.inverse().multVec(vertex.Point)) for vertex in obj.Shape.Vertexes])
    radii = np.hypot(points[:, 0], points[:, 1])
    heights = points[radii > radii.max() - _ON_SURFACE, 2]
    cylinder = Kernel.makeCylinder(radii.max(), np.ptp(heights), FreeCAD.Vector(0, 0, heights.min()))
    cylinder.Placement = placement(pose(obj))
    return cylinder


def _color(obj: Object) -> tuple[float, ...]:
    return tuple(getattr(obj.ViewObject, "ShapeColor", (0.8, 0.8, 0.8))[:3])


class Inspection:
    """A design's solids and any others, each against each. A gear counts with all of its Body."""

    def __init__(self, obj: Object, others: Sequence[Object] = ()) -> None:
        self._design, self._drive = holders(obj)[-1], solve(obj).drive
        self._gears = [] if is_a(obj, "Train") else gears_of(pair_of(obj)) or [obj]
        self._items = {item.name: item for item in self._drive.items}
        hardware = [piece for gear in self._gears for piece in hardware_of(gear)]
        own = [*map(carrier, self._gears), *hardware] if self._gears else parts_of(obj)
        self._others = [other for other in map(carrier, others) if other not in own]
        self.solids, self._shape = own + self._others, cache(_solid)
        pairs = [pair for pair in [*combinations(own, 2), *product(own, self._others)] if not self._is_known(*pair)]
        self.checked = [f"{gear.Label} and its shaft" for gear in self._gears if pieces_of(gear)]
        self.checked += [f"{first.Label} and {second.Label}" for first, second in pairs]
        if not self.checked:
            raise Refusal(
                "There is nothing to check this gear against. Give it a bore or a mate, or select a shaft too."
            )
        self.pairs = [(a, b) for a, b in pairs if _reach(self._shape(a)).intersect(_reach(self._shape(b)))]
        placed = [(gear, member_name(gear)) for gear in self._gears]
        placed += [(part, part.Member) for part in own if is_a(part, "TrainPart") and part.Kind == "gear"]
        self.axes = [Axis(gear.Label, pose(gear), self._gaps(gear, name)) for gear, name in placed]
        self.axes += _through_most(self.axes)
        # A train is first shown whole; a gear or a pair where it has the most clearances.
        self.usual_axis = max(
            enumerate(self.axes), key=lambda each: (len(each[1].gaps) if self._gears else 0, each[0])
        )[0]

    def _is_known(self, first: Object, second: Object) -> bool:
        """Whether the core has made these two to fit each other, and tells from their dimensions if they do not."""
        if is_a(first, "TrainPart") and is_a(second, "TrainPart"):
            return (
                second.Piece in self._items[first.Piece].overlaps or first.Piece in self._items[second.Piece].overlaps
            )
        if is_a(first, "Hardware") and is_a(second, "Hardware"):
            return first.Gear is second.Gear
        if not is_a(second, "Hardware"):
            return False
        if second.Piece == "screw":
            return carrier(second.Gear) is first or _SCREW_CLASH in pieces_of(second.Gear)
        return second.Gear is first and second.Piece != "nut"

    def _gaps(self, gear: Object, name: str) -> list[Gap]:
        """The core's clearances, and the least distance to each other solid that does not touch the gear."""
        gaps, to_own = self._drive.gaps(name), placement(pose(gear)).inverse()
        for other in self._others if self._gears else ():
            distance, ((point, _), *_), _ = self._shape(carrier(gear)).distToShape(self._shape(other))
            if distance > _ON_SURFACE:
                x, y, z = to_own.multVec(point)
                gaps.append(Gap(f"to {other.Label}", distance, distance, float(np.hypot(x, y)), z))
        return gaps

    def known_clashes(self) -> list[Clash]:
        """The clashes that the core finds from the dimensions, even with no shaft or screw in the document."""
        found = [
            (gear.Label, name, piece, piece_pose(gear, piece))
            for gear in self._gears
            for name, piece in pieces_of(gear).items()
        ]
        for piece in () if self._gears else self._drive.hardware():
            at = pose(self._design) @ piece.placement(np.radians(self._design.Turn.Value))
            found.append((title_of(piece.member), piece.name, piece, at))
        clashes = []
        for owner, name, piece, at in (each for each in found if each[2].kind == "clash"):
            shape = shape_of(piece.part())
            shape.Placement = placement(at)
            between = "The screw and the other gear" if name == _SCREW_CLASH else f"{owner} and its shaft"
            clashes.append(Clash(between, piece.depth, shape))
        return clashes

    def clashes_of(self, pair: tuple[Object, Object]) -> list[Clash]:
        host, intruder = map(self._shape, pair[::-1] if getattr(pair[1], "Piece", "") == "screw" else pair)
        solids = host.common(intruder).Solids
        if (depth := max((depth_of(solid, intruder) for solid in solids), default=0)) < LEAST_DEPTH:
            return []
        return [Clash(f"{pair[0].Label} and {pair[1].Label}", depth, Kernel.Compound(solids))]

    def _part_of(self, obj: Object) -> Part | None:
        if is_a(obj, "TrainPart") and obj.getParentGeoFeatureGroup() is self._design:
            return self._items[obj.Piece].part()
        return self._drive.part(member_name(obj)) if obj in self._gears else None

    def skins(self) -> list[Skin]:
        """The triangles of each solid, and of the gears' hardware whether or not it is in the document."""
        skins = [
            Skin.of_part(piece.part(), piece_pose(gear, piece), piece.color)
            for gear in self._gears
            for piece in pieces_of(gear).values()
            if piece.kind != "clash" and not (piece.kind == "shaft" and self._others)
        ]
        for obj in (obj for obj in self.solids if not is_a(obj, "Hardware") or obj in self._others):
            part = self._part_of(obj)
            skins.append(
                Skin.of_part(part, pose(obj), _color(obj)) if part else Skin.of_shape(self._shape(obj), _color(obj))
            )
        return skins


def check_fit(obj: Object, others: Sequence[Object] = ()) -> tuple[list[Clash], list[str]]:
    """The clashes of a gear, its pair or a train, deepest first, and what was checked."""
    inspection = Inspection(obj, others)
    found = [
        *inspection.known_clashes(),
        *(clash for pair in inspection.pairs for clash in inspection.clashes_of(pair)),
    ]
    return sorted(found, key=lambda clash: -clash.depth), inspection.checked
