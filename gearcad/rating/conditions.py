"""The service conditions of one gear in one mesh, as they were typed, with every default filled in."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ..inputs.design import Design
from ..inputs.rating import USUAL_OPTIONS, RatingOptions
from ..model.gear import Gear, Mesh
from ..model.train import Sharing, Support
from ..standards.materials import Material
from .sheet import Sheet

RMAX_PER_RA = 6  # the cautious end of the usual 4 to 6


class Roughness(NamedTuple):
    height: float  # µm
    scale: str  # Rmax or Ra

    @property
    def rmax(self) -> float:
        return self.height * (RMAX_PER_RA if self.scale == "Ra" else 1)


@dataclass(frozen=True, kw_only=True)
class Conditions:
    member: str
    side: int  # 0 for the mesh's first gear; the pairs below are in the mesh's order
    design: Design  # this mesh as a pair, which tells what was stated from what is a default
    stage: str  # the name of its stage in a train, with which the keys of its own defaults start
    gears: tuple[Gear, ...]
    materials: tuple[Material, ...]
    supports: tuple[str, ...]
    bearings: tuple[Support | None, ...]  # where each gear sits between them, if its shaft is laid out
    tilt: float | None  # between both axes in the plane of action, in radians for each N, if the shafts are laid out
    sharing: Sharing
    stiffnesses: tuple[str, ...]
    roughnesses: tuple[Roughness, ...]
    given: Mapping[str, float]  # the engineer's own factors, by their keys under `factors`
    grade: str | None
    reversing: bool
    alternating: bool  # an idler or a planet, whose teeth bend both ways in every turn
    both_cycles: tuple[float, ...]  # the loads on one flank of one tooth, in the whole life
    life_hours: float  # the same life, as running time
    lubrication: str
    oil: str
    driver_shock: str
    load_shock: str
    temperature: float
    hours_per_day: float
    starts_per_hour: float
    tooth_contact: str
    # The other mesh of a planet that runs between two gears. It carries the same force at the same speed.
    opposite: "tuple[Mesh, Conditions] | None" = None

    @property
    def material(self) -> Material:
        return self.materials[self.side]

    @property
    def mate_material(self) -> Material:
        return self.materials[1 - self.side]

    @property
    def cycles(self) -> float:
        return self.both_cycles[self.side]

    @property
    def options(self) -> RatingOptions:
        return self.design.rating or USUAL_OPTIONS

    @property
    def is_oiled(self) -> bool:
        return self.lubrication in ("bath", "forced")

    @property
    def reversal(self) -> float:
        """What bending both ways leaves of the allowable stress."""
        return 2 / 3 if self.reversing or self.alternating else 1

    def sheet(self, table: str = "") -> Sheet:
        return Sheet(self.member, self.given, table)
