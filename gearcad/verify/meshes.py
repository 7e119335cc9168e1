"""Measures triangle meshes. It does without trimesh, which takes as long to load as the whole verification."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..export.mesh import manifold
from ..geometry.boundary import Indices
from ..geometry.spline import Array
from ..geometry.transforms import transformed
from .blank import blank_checks
from .checks import Check
from .nominal import Nominal
from .probes import MeshProbe
from .skin import NODES, Skin, distinct, in_tooth_zone
from .teeth import Teeth

if TYPE_CHECKING:
    from manifold3d import Manifold


@dataclass(frozen=True, eq=False)
class Mesh:
    points: Array
    triangles: Indices
    chord: float  # the tolerance to which it was made

    @cached_property
    def edges(self) -> tuple[Indices, Indices]:
        return self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel()

    @cached_property
    def _volume_and_area(self) -> tuple[float, float]:
        a, b, c = self.points[self.triangles.T]
        normals = np.cross(b - a, c - a)
        return float((a * normals).sum() / 6), float(np.linalg.norm(normals, axis=1).sum() / 2)

    @property
    def volume(self) -> float:
        return self._volume_and_area[0]

    @property
    def watertight(self) -> bool:
        """Whether each edge is run once in each direction, and the triangles face outward."""
        starts, ends = self.edges
        there, back = np.sort(starts * len(self.points) + ends), np.sort(ends * len(self.points) + starts)
        return bool((there == back).all() and np.diff(there).all() and self.volume > 0)

    @property
    def bodies(self) -> int:
        these, those = self.edges
        labels = np.arange(len(self.points))
        while (apart := labels[these] != labels[those]).any():
            these, those = these[apart], those[apart]
            np.minimum.at(labels, np.maximum(labels[these], labels[those]), np.minimum(labels[these], labels[those]))
            while (labels[labels] != labels).any():
                labels = labels[labels]
        return len(np.unique(labels[self.triangles[:, 0]]))

    @property
    def bore(self) -> float:
        """The largest plug that enters, as found on the −X side, which is away from any keyway or single flat."""
        start, end = (self.points[each, :2] for each in self.edges)
        step = end - start
        share = np.clip(-(start * step).sum(axis=1) / np.maximum((step**2).sum(axis=1), 1e-30), 0, 1)
        x, y = (start + share[:, None] * step).T
        return 2 * float(np.hypot(x, y)[x <= 1e-9].min(initial=np.inf))

    def moved(self, matrix: Array) -> "Mesh":
        return replace(self, points=transformed(self.points, matrix))

    def checks(self, member: str | None, volume: float | None, kind: str = "mesh", bodies: int = 1) -> Iterator[Check]:
        yield Check(f"{kind}_watertight", member, True, self.watertight)
        yield Check(f"{kind}_bodies", member, bodies, self.bodies)
        if volume is not None:
            # Triangles within a chord's error of the faces gain or lose at most that much on each unit of area.
            yield Check(f"{kind}_volume", member, volume, self.volume, self._volume_and_area[1] * self.chord)

    def blank_checks(self, nominal: Nominal) -> Iterator[Check]:
        return blank_checks(nominal.name, nominal.blank, MeshProbe(self.points, self.triangles, self.chord))

    def teeth(self, nominal: Nominal) -> Teeth:
        corners = nominal.chart(self.points)[self.triangles]
        spans_face = np.ptp(corners[..., 0], axis=1) > 1e-6 * nominal.module
        placed = self.points[self.triangles[in_tooth_zone(corners, nominal) & spans_face]]
        kept, copies = distinct(nominal.chart(placed.mean(axis=1)), nominal, nominal.resolution / 4)
        weights = np.column_stack([1 - NODES.sum(axis=1), NODES])
        return Teeth(nominal, Skin(nominal, weights @ placed[kept], copies, self.chord))


def shared_thickness(first: "Manifold", second: "Manifold") -> float:
    """Returns the mean thickness in mm of the thickest piece that two solids share."""
    pieces = [piece for piece in (first ^ second).decompose() if piece.volume() > 0]
    return max((2 * piece.volume() / piece.surface_area() for piece in pieces), default=0.0)


def clash_check(first: Mesh, second: Mesh, allowed: float) -> Check:
    """Checks how deeply two placed parts overlap anywhere, since rolling sees only the teeth."""
    depth = shared_thickness(manifold(first.points, first.triangles), manifold(second.points, second.triangles))
    return Check("clash_depth", None, 0.0, depth, allowed + first.chord + second.chord)
