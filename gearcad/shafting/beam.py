"""A shaft as a beam on two rigid bearings.

A vector across the axis is a complex number, x + iy, so both planes are worked out at once. A couple is that of an
axial force off the axis: C = (x + iy) Fz. Loads may have any leading axes, such as the steps of a duty cycle.
"""

from math import inf, pi, sqrt
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..geometry.spline import Array

Vectors = NDArray[Any]


class PointLoads(NamedTuple):
    at: Array  # the z of each
    forces: Vectors  # [..., load]
    couples: Vectors


def reactions(loads: PointLoads, first: float, second: float) -> tuple[Vectors, Vectors]:
    """The forces of bearings at these z on the shaft: RB = −Σ((z − zA) F − C) / (zB − zA), and RA = −ΣF − RB."""
    on_second = (loads.couples.sum(axis=-1) - loads.forces @ (loads.at - first)) / (second - first)
    return -loads.forces.sum(axis=-1) - on_second, on_second


class Beam(NamedTuple):
    """Every load and both bearings must lie on nodes. The results are then exact, since M is linear between them."""

    nodes: Array
    stiffness: Array  # EI of each length between two nodes
    bearings: tuple[float, float]

    def moments(self, loads: PointLoads) -> Vectors:
        """M = Σ((s − z) F + C) over all that lies before s, at both ends of each length: [..., length, end]."""
        at = np.concatenate([loads.at, self.bearings])
        forces = np.concatenate([loads.forces, np.stack(reactions(loads, *self.bearings), axis=-1)], axis=-1)
        before = (at[:, None] < (self.nodes[:-1] + self.nodes[1:]) / 2).astype(float)
        shear, base = forces @ before, loads.couples @ before[:-2] - (forces * at) @ before
        return np.stack([base + shear * self.nodes[:-1], base + shear * self.nodes[1:]], axis=-1)

    def bent(self, moments: Vectors) -> tuple[Vectors, Vectors]:
        """The deflection and the slope at each node, from integrating M / EI twice."""
        lengths, zero = np.diff(self.nodes), np.zeros((*moments.shape[:-2], 1))
        start, end = moments[..., 0] / self.stiffness, moments[..., 1] / self.stiffness
        slopes = np.concatenate([zero, np.cumsum((start + end) / 2 * lengths, axis=-1)], axis=-1)
        rises = slopes[..., :-1] * lengths + (2 * start + end) / 6 * lengths**2
        deflections = np.concatenate([zero, np.cumsum(rises, axis=-1)], axis=-1)
        first, second = (deflections[..., self.node(at), None] for at in self.bearings)
        tilt = (second - first) / (self.bearings[1] - self.bearings[0])
        return deflections - first - tilt * (self.nodes - self.bearings[0]), slopes - tilt

    def node(self, at: float) -> int:
        return int(np.abs(self.nodes - at).argmin())

    def flexibility(self) -> Array:
        """The deflection of each node for each N at each node."""
        unit = np.eye(len(self.nodes))
        return self.bent(self.moments(PointLoads(self.nodes, unit, 0 * unit)))[0]

    def critical_speed(self, masses: Array, carried: list[tuple[float, float]]) -> float:
        """The first bending speed in rad/s by Dunkerley's lower bound, 1 / ω² = 1 / ω0² + Σ m δ.

        `masses` are those of the lengths, and `carried` has a z with each other mass, all in kg. ω0 is the bare
        shaft's first natural frequency, and δ the deflection at a mass for each N there.
        """
        give = self.flexibility()
        roots = np.sqrt((np.append(masses, 0) + np.append(0, masses)) / 2000)  # of tonnes, which go with N and mm
        total = float(np.linalg.eigvalsh(give * roots * roots[:, None])[-1])
        total += sum(mass / 1000 * give[self.node(at), self.node(at)] for at, mass in carried)
        return 1 / sqrt(total) if total > 0 else inf


def second_moment(diameter: Array) -> Array:
    """I = π d⁴ / 64"""
    return pi / 64 * diameter**4
