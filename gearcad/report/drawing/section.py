"""A part's section along its axis, found from the edges of its boundary. Points are (z, x), with the keyway up."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import tau

import numpy as np

from ...export.drawing import crossings
from ...geometry.boundary import Boundary, Edge, Face, Part
from ...geometry.curves import Arc, Line
from ...geometry.spline import Array
from ...geometry.surfaces import Cone, Plane
from ...geometry.transforms import transformed
from .polygons import chained, difference, mean_width, straightened, stretched

BESIDE = 1.37e-4  # mm between the cutting plane and the axis, which keeps it off the seams
_TEETH = ("flank", "fillet")


def steps_along(edge: Edge, count: int = 17) -> Array:
    return np.linspace(0, 1, 2 if isinstance(edge.curve, Line) else count)


def edges_of(faces: Sequence[Face]) -> list[Edge]:
    return list(dict.fromkeys(use.edge for face in faces for loop in face.loops for use in loop))


def _piercings(boundary: Boundary, matrix: Array) -> dict[int, list[Array]]:
    """Where the edges pass through the cutting plane, by their numbers, in the boundary's own frame."""
    found: dict[int, list[Array]] = {}
    for edge, first in boundary.edges.items():
        steps = steps_along(edge, 65 if isinstance(edge.curve, Arc) else 17)
        beside = edge.pattern.repeat(edge.curve.points(steps)) @ matrix[1, :3] + matrix[1, 3] - BESIDE
        for copy, i in np.argwhere((beside[:, :-1] > 0) != (beside[:, 1:] > 0)).tolist():
            s = steps[i] + steps[1] * beside[copy, i] / (beside[copy, i] - beside[copy, i + 1])
            point = transformed(edge.curve.points(np.array([s])), edge.pattern.matrices[copy])[0]
            found.setdefault(first + copy, []).append(point)
    return found


def _in_order(face: Face, points: Array, across: Array) -> Array:
    """Orders the points at which the plane enters and leaves a face, so that each two make a line on it."""
    if isinstance(face.surface, Plane):
        return points[np.argsort(points[:, np.ptp(points, axis=0).argmax()])]
    center = face.surface.center if isinstance(face.surface, Cone) else np.zeros(3)
    return points[np.lexsort((points[:, 2], (points - center) @ across > 0))]


def _cut(boundary: Boundary, matrix: Array) -> list[Array]:
    """The section of a placed boundary whose own Z runs along the plane. Each face is crossed in straight lines."""
    found = _piercings(boundary, matrix)
    across = np.cross(matrix[1, :3], [0, 0, 1])
    lines = [np.empty((0, 3))]
    for face, loops in boundary.loop_edges.items():
        numbers = np.hstack(loops)
        for edges in numbers[np.isin(numbers, list(found)).any(axis=1)].tolist():
            points = np.array([point for edge in edges for point in found.get(edge, ())])
            lines.append(_in_order(face, points, across)[: len(points) // 2 * 2])
    return chained(transformed(np.concatenate(lines), matrix)[:, [2, 0]].round(9).reshape(-1, 2, 2))


def _meridian(faces: Sequence[Face]) -> Array:
    """The faces' edges, turned about the axis into one half plane: [piece, start and end, z and radius]."""
    pieces = []
    for edge in edges_of(faces):
        points = edge.pattern.repeat(edge.curve.points(steps_along(edge)))[: None if edge.pattern.rise else 1]
        flat = np.stack([points[..., 2], np.hypot(points[..., 0], points[..., 1])], -1)
        pieces.append(np.stack([flat[:, :-1], flat[:, 1:]], 2).reshape(-1, 2, 2))
    return np.concatenate(pieces)


class Teeth:
    """The area that a row of teeth sweeps as it turns: at each z, from an inner to an outer radius."""

    def __init__(self, faces: Sequence[Face]) -> None:
        self.faces, pieces = faces, _meridian(faces)
        self.start, self.end = float(pieces[..., 0].min()), float(pieces[..., 0].max())
        corners = [point[2] for edge in edges_of(faces) for point in (edge.curve.start, edge.curve.end)]
        heights = np.concatenate([corners, np.linspace(self.start, self.end, 33)])
        self.z = np.unique(heights.clip(self.start + 1e-5, self.end - 1e-5).round(6))
        (z0, r0), (z1, r1), z = pieces[:, 0].T, pieces[:, 1].T, self.z[:, None]
        passes = (z0 > z) != (z1 > z)
        radii = r0 + (z - z0) * (r1 - r0) / np.where(z0 == z1, 1, z1 - z0)
        self.inner, self.outer = np.where(passes, radii, np.inf).min(1), np.where(passes, radii, 0).max(1)
        if any(face.pattern.rise for face in faces):  # where a thread runs out, some heights lack an edge
            self.inner = np.full_like(self.z, self.inner.min())
            self.outer = np.minimum(np.maximum.accumulate(self.outer), np.maximum.accumulate(self.outer[::-1])[::-1])

    def loop(self, z: Array, inner: Array, outer: Array) -> Array:
        return straightened(np.concatenate([np.column_stack([z, inner]), np.column_stack([z, outer])[::-1]]), 1e-9)

    @cached_property
    def outline(self) -> Array:
        return self.loop(self.z, self.inner, self.outer)

    def surroundings(self, margin: float, tips: int) -> Array:
        """The outline grown by a margin, and much further past the tips if they point outward (+1) or inward (−1)."""
        middle, half = (self.start + self.end) / 2, (self.end - self.start) / 2
        z = middle + (self.z - middle) * (1 + margin / half)
        inner = np.full_like(z, BESIDE) if tips < 0 else self.inner - margin
        return self.loop(z, inner, np.full_like(z, 2 * self.outer.max()) if tips > 0 else self.outer + margin)


def _rows(faces: Sequence[Face]) -> Iterator[list[Face]]:
    """Parts one gear's faces where a groove runs between them."""
    if any(face.pattern.rise for face in faces):
        yield list(faces)
        return
    row, reach = list[Face](), 0.0
    spans = {face: [p[2] for edge in edges_of([face]) for p in (edge.curve.start, edge.curve.end)] for face in faces}
    for face in sorted(faces, key=lambda face: min(spans[face])):
        if row and min(spans[face]) > reach + 1e-4:
            yield row
            row = []
        row, reach = [*row, face], max(*spans[face], *([reach] if row else []))
    if row:
        yield row


class Section:
    """By convention the teeth are not cut: they stand beside the blank, and only the blank is hatched.

    `tips` is +1 where they point away from the axis, −1 where they point to it, and 0 on a cone.
    """

    def __init__(self, part: Part, tolerance: float, tips: int = 1) -> None:
        self.part, self.tolerance = part, tolerance
        self.own = [Teeth(row) for row in _rows(self.faces(*_TEETH))]
        self.rows = self.own + [Teeth(row) for row in _rows(self.faces(*(f"other {name}" for name in _TEETH)))]
        self.teeth = [row.outline * [1, side] for row in self.rows for side in (1, -1)]
        blank = _cut(part.boundary, np.eye(4))
        for place, row in enumerate(self.rows):
            around = row.surroundings(tolerance * (1 + place / 7), tips)  # no two margins alike, nor any two sides
            blank = difference(blank, [around, around * [1, -1]])
        for place, cut in enumerate(part.cuts, 1):
            if abs(cut.placement[1, 2]) < 1e-6:  # a hole at an angle to the plane only grazes it
                margin = tolerance * place / (len(part.cuts) + 1.37) / 2  # as a tool may end on a face, or on another
                blank = difference(blank, [stretched(loop, margin) for loop in _cut(cut.tool, cut.placement)])
        self.blank = [loop for loop in blank if mean_width(loop) > tolerance]
        self.corners = np.concatenate(self.blank + self.teeth)
        ends = np.concatenate([self.corners[:, 0], self.levels])
        self.start, self.end = float(ends.min()), float(ends.max())
        self.radius = max([float(np.abs(self.corners[:, 1]).max()), *(arc.radius for arc in self.arcs)])

    def faces(self, *names: str) -> list[Face]:
        return [face for face in self.part.boundary.faces if face.name in names]

    @cached_property
    def arcs(self) -> list[Arc]:
        """The edges that run around the axis."""
        curves = (edge.curve for edge in self.part.boundary.edges)
        return [curve for curve in curves if isinstance(curve, Arc) and not curve.center[:2].any()]

    @cached_property
    def levels(self) -> list[float]:
        """The heights of the faces that are square to the axis."""
        faces = (face for face in self.part.boundary.faces if face.name != "mark")
        planes = (face.surface for face in faces if isinstance(face.surface, Plane))
        return sorted({round(float(plane.origin[2]), 6) for plane in planes if abs(plane.normal[2]) > 1 - 1e-9})

    @cached_property
    def diameters(self) -> list[float]:
        """Those of the faces that are cylinders about the axis. Roots are left out."""
        cones = (face.surface for face in self.part.boundary.faces if "root" not in face.name)
        upright = (cone for cone in cones if isinstance(cone, Cone) and not (cone.slope or cone.center[:2].any()))
        return sorted({round(2 * cone.radius, 6) for cone in upright})

    def extent_of(self, diameter: float) -> tuple[float, float]:
        """The first and last z at which the section has a corner on this diameter."""
        miss = np.abs(np.abs(self.corners[:, 1]) - diameter / 2)
        heights = self.corners[miss <= miss.min() + 2 * self.tolerance, 0]
        return float(heights.min()), float(heights.max())

    def reach_at(self, z: float) -> float:
        """The largest radius of a corner at a height, or else 0."""
        return float(np.abs(self.corners[np.abs(self.corners[:, 0] - z) <= 2 * self.tolerance, 1]).max(initial=0))

    def _stretches(self, z: float) -> Array:
        """Where the section has material at a height: [stretch, from and to], across the axis."""
        return np.concatenate([crossings([loop[:, ::-1] for loop in loops], z) for loops in (self.blank, self.teeth)])

    def _edges_behind(self, z: float) -> Iterator[Array]:
        radii = [arc.radius for arc in self.arcs if abs(arc.center[2] - z) < 1e-5]
        slack, reach = 4 * self.tolerance, max(radii)
        sides, at = [self._stretches(z + side * slack) for side in (-1, 1)], -reach
        for low, high in [*sorted(np.concatenate(sides).tolist()), (reach, reach)]:
            end = min(low, reach)
            wall, way = (at - slack, -1) if -at > end or at < 0 < end else (end + slack, 1)
            near, far = sorted((wall, wall + 8 * way * slack))  # a thread's flank lies deeper on one side
            walled = all(((side[:, 0] < far) & (near < side[:, 1])).any() for side in sides)
            if end - at > slack and (not walled or any(abs(abs(wall) - r) < 2 * slack for r in radii)):
                yield np.array([(z, at), (z, end)])
            at = max(at, high)

    @cached_property
    def edges_behind(self) -> list[Array]:
        """The far half's circles, which show as lines through the hollows of the cut."""
        heights = sorted({round(float(arc.center[2]), 6) for arc in self.arcs})
        return [ends for z in heights for ends in self._edges_behind(z)]

    def top(self, radius: float) -> float:
        """The greatest z at which there is material at a radius."""
        return max(crossings(loops, -radius).max(initial=-np.inf) for loops in (self.blank, self.teeth))

    @cached_property
    def circles_in_sight(self) -> list[float]:
        """The radii of the whole circles that no material hides from above."""
        step, whole = 3 * self.tolerance, (arc for arc in self.arcs if arc.span > tau - 1e-9)
        seen = (a for a in whole if min(self.top(a.radius - step), self.top(a.radius + step)) <= a.center[2] + 2 * step)
        return sorted({round(arc.radius, 6) for arc in seen})
