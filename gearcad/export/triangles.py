"""Triangulates a boundary to a chord tolerance: one tooth is meshed and then repeated.

Each edge is divided once, for both of its faces, so the mesh is watertight by construction.
"""

from collections.abc import Iterator
from math import ceil, sqrt

import numpy as np

from ..geometry.boundary import Boundary, Edge, Face, Indices, Loop
from ..geometry.curves import Arc, Line
from ..geometry.spline import Array
from ..geometry.surfaces import Curved, Plane
from ..inputs.errors import DesignError
from .trimmed import fill, refined, sag

MOST_TRIANGLES = 20_000_000
_MARGIN = 0.7  # sag is measured mid-edge, and inside a triangle it can be 4/3 of that

Divisions = dict[Edge, int]


def _too_fine() -> DesignError:
    return DesignError("tolerance", f"the mesh would pass {MOST_TRIANGLES:,} triangles. Use a coarser tolerance.")


def _edge_divisions(edge: Edge, tolerance: float) -> int:
    curve = edge.curve
    if isinstance(curve, Line):
        return 1
    if isinstance(curve, Arc):
        return ceil(curve.span / min(sqrt(8 * tolerance / curve.radius), 0.5))
    probes = 2 * len(curve.poles)
    points = curve.points(np.linspace(0, 1, 2 * probes + 1))
    chord, middle = points[2::2] - points[:-2:2], points[1::2] - points[:-2:2]
    worst = (np.linalg.norm(np.cross(chord, middle), axis=1) / np.linalg.norm(chord, axis=1)).max()
    return max(ceil(1.05 * probes * sqrt(worst / tolerance)), 2)


def _traces(loop: Loop, divisions: Divisions) -> list[Array]:
    """Each side's points in the surface's parameters, in the loop's direction, with both ends."""
    steps = {edge: np.linspace(0, 1, divisions[edge] + 1) for edge in {use.edge for use in loop}}
    return [use.trace.points(steps[use.edge])[:: 1 if use.forward else -1] for use in loop if use.trace]


def _is_grid(face: Face) -> bool:
    return not isinstance(face.surface, Plane) and len(face.loops) == 1 and len(face.loops[0]) == 4


def _teeth(face: Face) -> int:
    """How often the outer loop may repeat."""
    return face.loops[0][0].edge.pattern.count


def _coons(sides: list[Array]) -> Array:
    """The grid that blends four sides: [along the first side, along the second, uv]."""
    bottom, right, top, left = sides[0], sides[1], sides[2][::-1], sides[3][::-1]
    s, t = np.linspace(0, 1, len(bottom))[:, None, None], np.linspace(0, 1, len(right))[None, :, None]
    ruled = (1 - t) * bottom[:, None] + t * top[:, None]
    return ruled + (1 - s) * (left - ruled[0]) + s * (right - ruled[-1])


def _grid_sags(surface: Curved, grid: Array) -> list[float]:
    """The worst sag along each direction of a grid, and along its rising and falling diagonals."""
    low, high = slice(None, -1), slice(1, None)
    chords = [
        (grid[low], grid[high]),
        (grid[:, low], grid[:, high]),
        (grid[low, low], grid[high, high]),
        (grid[high, low], grid[low, high]),
    ]
    starts, ends = (np.concatenate([chord[i].reshape(-1, 2) for chord in chords]) for i in (0, 1))
    firsts = np.cumsum([0] + [chord[0].size // 2 for chord in chords[:-1]])
    return np.maximum.reduceat(sag(surface, starts, ends), firsts).tolist()


def _match_opposite_sides(grids: list[Face], divisions: Divisions) -> None:
    pairs = [(face.loops[0][i].edge, face.loops[0][i + 2].edge) for face in grids for i in (0, 1)]
    while uneven := [(a, b) for a, b in pairs if divisions[a] != divisions[b]]:
        for a, b in uneven:
            divisions[a] = divisions[b] = max(divisions[a], divisions[b])


def _divide(boundary: Boundary, tolerance: float) -> tuple[Divisions, dict[Face, tuple[Array, bool]]]:
    """How finely to divide each edge; and each four-sided face's grid, with whether its diagonals rise."""
    divisions = {edge: _edge_divisions(edge, tolerance) for edge in boundary.edges}
    faces = [face for face in boundary.faces if _is_grid(face)]
    grids: dict[Face, tuple[Array, bool]] = {}

    def cells(face: Face) -> tuple[int, int]:
        return divisions[face.loops[0][0].edge], divisions[face.loops[0][1].edge]

    while True:
        _match_opposite_sides(faces, divisions)
        if sum(2 * face.pattern.count * cells(face)[0] * cells(face)[1] for face in faces) > MOST_TRIANGLES:
            raise _too_fine()
        stale = {f: cells(f) for f in faces if f not in grids or grids[f][0].shape[:2] != tuple(np.add(cells(f), 1))}
        if not stale:
            return divisions, grids
        wanted: list[tuple[Edge, int]] = []
        for face, counts in stale.items():
            assert not isinstance(face.surface, Plane)
            grid = _coons(_traces(face.loops[0], divisions))
            *sides, rising, falling = _grid_sags(face.surface, grid)
            grids[face] = grid, rising <= falling
            worst = max(*sides, min(rising, falling))
            for use, count, side in zip(face.loops[0], counts, sides, strict=False):
                # A sagging side is refined alone; twist, which shows only on the diagonals, refines both ways.
                excess = (side if max(sides) > tolerance else worst) / tolerance
                if excess > 1:
                    wanted.append((use.edge, ceil(count * sqrt(excess))))
        for edge, count in wanted:
            divisions[edge] = max(divisions[edge], count)


def _grid_triangles(grid: Array, rising: bool) -> tuple[Array, Indices]:
    """The inner points, and triangles that number the rim's points first, in the loop's order."""
    rows, columns = grid.shape[:2]
    numbers = np.empty((rows, columns), dtype=np.intp)
    first = 0
    for side in (numbers[:-1, 0], numbers[-1, :-1], numbers[:0:-1, -1], numbers[0, :0:-1], numbers[1:-1, 1:-1]):
        side[...] = np.arange(first, first + side.size).reshape(side.shape)
        first += side.size
    a, b, c, d = numbers[:-1, :-1], numbers[1:, :-1], numbers[1:, 1:], numbers[:-1, 1:]
    corners = [a, b, c, a, c, d] if rising else [a, b, d, b, c, d]
    return grid[1:-1, 1:-1].reshape(-1, 2), np.stack(corners, axis=-1).reshape(-1, 3)


class _Mesher:
    def __init__(self, boundary: Boundary, tolerance: float) -> None:
        self.boundary, self.tolerance = boundary, tolerance
        self.divisions, self.grids = _divide(boundary, tolerance)
        corners, ends = boundary.vertices
        self.points = [corners]
        self.count = len(corners)
        chains = []
        for edge, first in boundary.edges.items():
            inner = self.add(edge.pattern.repeat(edge.curve.points(np.linspace(0, 1, self.divisions[edge] + 1)[1:-1])))
            own = ends[first : first + edge.pattern.count]
            chains.append(np.hstack([own[:, :1], inner, own[:, 1:]]))
        # Every edge's point numbers end to end, with where each edge's begin and how many steps it has.
        self.chains = np.concatenate([chain.ravel() for chain in chains])
        self.steps = np.concatenate([np.full(len(chain), chain.shape[1] - 1) for chain in chains])
        self.starts = np.cumsum(self.steps + 1) - self.steps - 1
        self.rim_points = np.concatenate(self.points)

    def add(self, points: Array) -> Indices:
        """Stores points given as [copy, point, xyz], and numbers them."""
        numbers = np.arange(self.count, self.count + points.size // 3).reshape(points.shape[:2])
        self.points.append(points.reshape(-1, 3))
        self.count += numbers.size
        return numbers

    def rims(self, face: Face) -> Iterator[Indices]:
        """The point numbers around each loop: [copy of the face, point]."""
        for loop, edges in zip(face.loops, self.boundary.loop_edges[face], strict=True):
            steps = self.steps[edges[0]]
            side = np.repeat(np.arange(len(loop)), steps)
            along = np.arange(len(side)) - (np.cumsum(steps) - steps)[side]
            forward = np.array([use.forward for use in loop])[side]
            yield self.chains[self.starts[edges][:, side] + np.where(forward, along, steps[side] - along)]

    def triangles(self, face: Face) -> Indices:
        numbers, surface = list(self.rims(face)), face.surface
        if isinstance(surface, Plane):
            triangles = fill([surface.parameters(self.rim_points[rim[0]]) for rim in numbers], _teeth(face))
        else:
            if face in self.grids:
                inner, triangles = _grid_triangles(*self.grids[face])
            else:
                rims = [np.concatenate([side[:-1] for side in _traces(loop, self.divisions)]) for loop in face.loops]
                inner, triangles = refined(surface, rims, self.tolerance)
            if len(inner):
                numbers.append(self.add(face.pattern.repeat(surface.points(inner))))
        return np.hstack(numbers)[:, triangles[:, ::-1] if face.flipped else triangles].reshape(-1, 3)


def picture(boundary: Boundary, tolerance: float) -> tuple[Array, Indices, Indices]:
    """Returns what `triangulate` does, and the numbers of each edge's points, with −1 after each edge."""
    mesher = _Mesher(boundary, tolerance)
    triangles = np.concatenate([mesher.triangles(face) for face in boundary.faces])
    return np.concatenate(mesher.points), triangles, np.insert(mesher.chains, mesher.starts + mesher.steps + 1, -1)


def triangulate(boundary: Boundary, tolerance: float) -> tuple[Array, Indices]:
    """Points, and outward triangles that stay within `tolerance` of the faces."""
    mesher = _Mesher(boundary, _MARGIN * tolerance)
    triangles = np.concatenate([mesher.triangles(face) for face in boundary.faces])
    return np.concatenate(mesher.points), triangles
