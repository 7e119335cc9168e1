"""Triangulates a face of any outline, in its surface's parameters."""

from functools import cache
from importlib.util import find_spec

import numpy as np

from ..geometry.boundary import Indices
from ..geometry.spline import Array
from ..geometry.surfaces import Curved
from .ears import clip_ears, clip_teeth

_NUDGE = 1e-6  # a step in the parameters, for tangents


@cache
def _has_manifold() -> bool:
    """Whether manifold3d is installed. In FreeCAD's Python it is not."""
    return find_spec("manifold3d") is not None


def fill(rims: list[Array], teeth: int = 1) -> Indices:
    """Triangles over an outer polygon and its holes, whose points are numbered in one run."""
    if not _has_manifold():
        repeated = clip_teeth(rims, teeth) if teeth > 1 else None
        return clip_ears(rims) if repeated is None else repeated
    from manifold3d import triangulate

    return np.asarray(triangulate(rims), dtype=np.intp)


def sag(surface: Curved, starts: Array, ends: Array) -> Array:
    """Returns how far the middle of each chord lies from the surface, in mm."""
    middle = (starts + ends) / 2
    samples = np.concatenate([starts, ends, middle, middle + np.array([_NUDGE, 0]), middle + np.array([0, _NUDGE])])
    start, end, on, along_u, along_v = surface.points(samples).reshape(5, -1, 3)
    normal = np.cross(along_u - on, along_v - on)
    return np.abs(((on - (start + end) / 2) * normal).sum(axis=1)) / np.maximum(np.linalg.norm(normal, axis=1), 1e-300)


def _inner_edges(triangles: Indices) -> tuple[Indices, Indices]:
    """For each inner edge a-b, its two triangles, and the corners a, b, c, d of abc and bad."""
    a, b, c = (triangles.take(order, axis=1).ravel() for order in ([0, 1, 2], [1, 2, 0], [2, 0, 1]))
    keys = np.minimum(a, b) * (triangles.max() + 1) + np.maximum(a, b)
    order = np.argsort(keys, kind="stable")
    twins = np.flatnonzero(np.diff(keys[order]) == 0)
    one, other = order[twins], order[twins + 1]
    return np.column_stack([one // 3, other // 3]), np.column_stack([a[one], b[one], c[one], c[other]])


def _apart(sides: Indices, urgency: Array) -> Indices:
    """Among edges of positive urgency, those that are the most urgent of both their triangles."""
    wanted = np.flatnonzero(urgency > 0)
    wanted = wanted[np.argsort(-urgency[wanted], kind="stable")]
    first = np.full(sides.max(initial=0) + 1, len(wanted))
    np.minimum.at(first, sides[wanted].ravel(), np.repeat(np.arange(len(wanted)), 2))
    return wanted[(first[sides[wanted]] == np.arange(len(wanted))[:, None]).all(axis=1)]


def _flip_to_delaunay(points: Array, triangles: Indices, unsettled: Indices) -> None:
    """Looks only at edges between `unsettled` points, since no other has changed."""
    plane = points[:, 0] + 1j * points[:, 1]
    while unsettled.size:
        marks = np.zeros(len(points), dtype=np.int8)
        marks[unsettled] = 1
        near = np.flatnonzero(sum(marks[triangles].T) >= 2)
        sides, corners = _inner_edges(triangles[near])
        a, b, c, d = plane[corners].T
        facing_angles = np.abs(np.angle((b - c) / (a - c))) + np.abs(np.angle((a - d) / (b - d)))
        excess = facing_angles - np.pi - 1e-7
        chosen, unsettled = _apart(sides, excess), corners[excess > 0]
        triangles[near[sides[chosen, 0]]] = corners[chosen][:, [0, 3, 2]]
        triangles[near[sides[chosen, 1]]] = corners[chosen][:, [3, 1, 2]]


def _metric(surface: Curved, uv: Array) -> Array:
    """Scales for u and v that even out the sag, so that triangles are long where the face is straight."""
    middle = uv.mean(axis=0)
    inside = np.concatenate([middle + share * (uv - middle) for share in (0.5, 0.9)])
    steps = np.diag(np.ptp(uv, axis=0) / 100)
    sags = np.array([sag(surface, inside - step, inside + step).mean() for step in steps])
    scale = np.sqrt(sags + sags.max() / 50 + 1e-300) / steps.diagonal()
    return scale / scale.max()


class _Sags:
    """A cache of the edges' sags, so that each is measured once."""

    def __init__(self, surface: Curved) -> None:
        self.surface, self.keys, self.values = surface, np.array([-1]), np.zeros(1)

    def of(self, uv: Array, edges: Indices) -> Array:
        keys = edges.min(axis=1) << 32 | edges.max(axis=1)
        places = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
        values, new = self.values[places], self.keys[places] != keys
        if new.any():
            values[new] = sag(self.surface, uv[edges[new, 0]], uv[edges[new, 1]])
        order = np.argsort(keys)
        self.keys, self.values = keys[order], values[order]
        return values


def refined(surface: Curved, rims: list[Array], tolerance: float) -> tuple[Array, Indices]:
    """Inner points, and triangles that number them after the rims'. Inner edges are halved until none sags."""
    uv = np.concatenate(rims)
    on_rim, sags = len(uv), _Sags(surface)
    scale = _metric(surface, uv)
    triangles = fill([rim * scale for rim in rims])
    five = triangles  # later, the points at each split
    for rounds in range(200):
        # A flip can make the next edge sag, and so send a wave around a ring of teeth. The last splits go without.
        if rounds < 16:
            _flip_to_delaunay(uv * scale, triangles, five)
        sides, corners = _inner_edges(triangles)
        chosen = _apart(sides, sags.of(uv, corners[:, :2]) - tolerance) if len(sides) else sides
        if not len(chosen):
            return uv[on_rim:], triangles
        five = np.column_stack([corners[chosen], len(uv) + np.arange(len(chosen))])
        uv = np.concatenate([uv, uv[corners[chosen, :2]].mean(axis=1)])
        triangles[sides[chosen, 0]], triangles[sides[chosen, 1]] = five[:, [0, 4, 2]], five[:, [1, 4, 3]]
        triangles = np.concatenate([triangles, five[:, [4, 1, 2]], five[:, [4, 0, 3]]])
    raise ArithmeticError("a face could not be meshed to the tolerance")
