"""Triangulates a polygon with holes by clipping its ears, with numpy alone. Each round clips all that it can."""

import numpy as np

from ..geometry.boundary import Indices
from ..geometry.spline import Array

_FLAT = 1e-10  # the sine of a corner that counts as straight
_ALIKE = 1e-6  # of a radius; points that lie nearer than this are the same


def _cross(a: Array, b: Array) -> Array:
    """The cross product of vectors in the plane, which are complex numbers here."""
    return (a.conjugate() * b).imag


def _bridged(points: Array, ring: Indices, hole: Indices) -> Indices:
    """Returns the ring with a slit to the hole's rightmost point, and around the hole."""
    hole = np.roll(hole, -int(points[hole].real.argmax()))
    start, here = points[hole[0]], points[ring]
    before, after, rays = np.roll(here, 1) - here, np.roll(here, -1) - here, start - here
    left, right = _cross(after, rays) > 0, _cross(rays, before) > 0
    facing = np.flatnonzero(np.where(_cross(after, before) > 0, left & right, left | right) & (rays.real <= 0))
    for place in facing[np.argsort(np.abs(rays[facing]))]:
        slit = -rays[place]
        straddling = _cross(slit, here - start) * _cross(slit, here + after - start) <= 0
        across = _cross(after, rays) * _cross(after, here[place] - here) < 0
        if not (straddling & across & (ring != ring[place]) & (np.roll(ring, -1) != ring[place])).any():
            return np.concatenate([ring[: place + 1], hole, hole[:1], ring[place:]])
    raise ArithmeticError("a hole lies outside its face")


def _ears(points: Array, corners: Indices) -> Indices:
    """The places of the convex corners whose triangles hold no other corner."""
    a, b, c = points[corners]
    is_convex = _cross(b - a, c - b) > _FLAT * np.abs((b - a) * (c - b))
    convex, others = np.flatnonzero(is_convex), corners[1, ~is_convex]
    others = others[np.argsort(points[others].real)]
    spans, xs = points[corners[:, convex]].real, points[others].real
    first, last = np.searchsorted(xs, spans.min(axis=0)), np.searchsorted(xs, spans.max(axis=0), "right")
    counts = last - first
    ear = np.repeat(convex, counts)
    other = others[np.arange(len(ear)) + np.repeat(first - np.cumsum(counts) + counts, counts)]
    inside = (corners[:, ear] != other).all(axis=0)
    for start, end in ((c, a), (a, b), (b, c)):
        ear, other = ear[inside], other[inside]
        side, ray = end[ear] - start[ear], points[other] - start[ear]
        inside = _cross(side, ray) >= -_FLAT * np.abs(side * ray)
    is_convex[ear[inside]] = False
    return np.flatnonzero(is_convex)


def _no_neighbors(places: Indices, count: int) -> Indices:
    """Every other one in each run of these places around a ring."""
    starts = np.maximum.accumulate(np.where(places - np.concatenate([[-2], places[:-1]]) > 1, places, 0))
    kept = places[(places - starts) % 2 == 0]
    return kept[:-1] if kept[0] == 0 and kept[-1] == count - 1 else kept


def clip_ears(rims: list[Array]) -> Indices:
    """Triangles over a counterclockwise polygon and its clockwise holes, whose points are numbered in one run."""
    points = np.concatenate(rims) @ np.array([1, 1j])
    ring, *holes = np.split(np.arange(len(points)), np.cumsum([len(rim) for rim in rims])[:-1])
    for hole in sorted(holes, key=lambda hole: -points[hole].real.max()):
        ring = _bridged(points, ring, hole)
    triangles: list[Indices] = []
    while len(ring) > 2:
        around = np.concatenate([ring[-1:], ring, ring[:1]])
        corners = np.stack([around[:-2], ring, around[2:]])
        if not len(ears := _ears(points, corners)):
            raise ArithmeticError("a face could not be meshed")
        if len(ears) == len(ring):  # what is left is convex
            return np.concatenate(
                [*triangles, np.column_stack([np.full(len(ring) - 2, ring[0]), ring[1:-1], ring[2:]])]
            )
        ears = _no_neighbors(ears, len(ring))[: len(ring) - 2]
        triangles.append(corners[:, ears].T)
        ring = np.delete(ring, ears)
    return np.concatenate(triangles)


def clip_teeth(rims: list[Array], count: int) -> Indices | None:
    """As `clip_ears`, for an outer rim that repeats so many times about its middle: one tooth is clipped, and turned.

    Each tooth is cut off along the chord between two of the points nearest to the middle, which no part of the rim can
    cross. Returns None if the rim does not repeat, or if a hole comes as far out as those chords.
    """
    outer, *holes = (rim @ np.array([1, 1j]) for rim in rims)
    step, rest = divmod(len(outer), count)
    middle = outer.mean()
    rays = outer - middle
    root = int(np.abs(rays[: max(step, 1)]).argmin())
    clear = abs(rays[root]) * np.cos(np.pi / count)
    if count < 3 or step < 2 or rest or any(np.abs(hole - middle).max() > (1 - _ALIKE) * clear for hole in holes):
        return None
    if np.abs(np.roll(rays, -step) - rays * np.exp(2j * np.pi / count)).max() > _ALIKE * clear:
        return None
    roots = np.arange(root, len(outer), step)
    tooth = clip_ears([rims[0][root : root + step + 1]])
    disk = np.concatenate([roots, np.arange(len(outer), sum(map(len, rims)))])[clip_ears([rims[0][roots], *rims[1:]])]
    return np.concatenate([((roots[:, None, None] + tooth) % len(outer)).reshape(-1, 3), disk])
