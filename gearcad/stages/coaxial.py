"""The profile shifts that give every mesh of a planetary stage one center distance."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..dimensions import cylindrical_pair as pairs
from ..dimensions.basic_rack import BasicRack
from ..families.rules import same_shift
from ..model.words import Words, mm

SHIFT_LIMITS = (-2, 3)  # as a member's table has them


class Gearing(NamedTuple):
    """One mesh before its shifts are known. The planet is the second gear at the sun, and the first in a ring."""

    names: tuple[str, str]
    teeth: tuple[int, int]
    sign: int  # −1 in a ring
    rack: BasicRack

    @property
    def total(self) -> int:
        return self.teeth[1] + self.sign * self.teeth[0]

    @property
    def standard_distance(self) -> float:
        return pairs.center_distance(self.rack, self.total, 0)


class NotCoaxial(ValueError):
    """Says why the meshes cannot share a center distance."""


def _distance(meshes: Sequence[Gearing], stated: Mapping[str, float]) -> float:
    """That of a mesh whose shifts are both stated, or else the largest standard one, which needs positive shifts."""
    for mesh in (mesh for mesh in meshes if set(mesh.names) <= set(stated)):
        first, second = (stated[name] * mesh.rack.unit for name in mesh.names)
        if second + mesh.sign * first <= 0.99 * pairs.least_shift_sum(mesh.rack, mesh.total):
            raise NotCoaxial(f"the shifts of the {' and the '.join(mesh.names)} leave no line of action")
        return pairs.center_distance(mesh.rack, mesh.total, second + mesh.sign * first)
    return max(mesh.standard_distance for mesh in meshes)


def _shift_sum(mesh: Gearing, distance: float) -> float:
    """x2 ± x1, in the modules in which the design gives its shifts."""
    if abs(distance - mesh.standard_distance) < 1e-9 * distance:
        return 0.0
    if distance <= 1.001 * pairs.least_center_distance(mesh.rack, mesh.total):
        apart = Words("about ", mm(mesh.standard_distance, ".3f"), " between their axes")
        raise NotCoaxial(
            Words(f"the {' and the '.join(mesh.names)} need ", apart, ", and the stage has ", mm(distance, ".3f"))
        )
    return pairs.shift_sum(mesh.rack, mesh.total, distance) / mesh.rack.unit


def coaxial_shifts(
    meshes: Sequence[Gearing], stated: Mapping[str, float], distance: float | None
) -> tuple[float, dict[str, float]]:
    """Returns the center distance and every gear's shift. A stated shift is kept, to its own digits."""
    distance = distance or _distance(meshes, stated)
    shifts, left = dict[str, float](), list(meshes)
    while left:
        mesh = min(left, key=lambda each: (not set(each.names) & set(shifts), not set(each.names) & set(stated)))
        left.remove(mesh)
        (first, second), total = mesh.names, _shift_sum(mesh, distance)
        known = shifts if set(mesh.names) & set(shifts) else stated
        if first in known:
            shifts[first] = known[first]
        elif second in known:
            shifts[first] = mesh.sign * (total - known[second])
        elif total and mesh.sign > 0:
            shifts[first] = pairs.balanced_shift(mesh.rack, *mesh.teeth, 1, total * mesh.rack.unit) / mesh.rack.unit
        else:
            shifts[first] = 0.0
        shifts.setdefault(second, total - mesh.sign * shifts[first])
    for mesh, name in ((each, name) for each in meshes for name in each.names):
        needs = Words("at ", mm(distance, ".3f"), f" between the axes the {name} needs a shift of {shifts[name]:.4f}")
        if name in stated and not same_shift(shifts[name], stated[name], mesh.rack.module):
            raise NotCoaxial(Words(needs, f", not {stated[name]:g}; leave it to be solved"))
        if not SHIFT_LIMITS[0] <= shifts[name] <= SHIFT_LIMITS[1]:
            raise NotCoaxial(Words(needs, ", which no tooth can take"))
    return distance, shifts
