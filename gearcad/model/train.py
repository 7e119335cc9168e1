"""Stages, each with its gears placed and phased, and the train that has them in series."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from itertools import pairwise
from math import copysign, prod, tau
from typing import ClassVar, NamedTuple, Self

import numpy as np

from ..dimensions.epicyclic import CARRIER, Link, Statics, statics
from ..geometry.spline import Array
from ..geometry.transforms import rotation, transformed
from ..inputs.design import Design
from .gear import Gear, Mesh, Placement
from .shaft import Carrier, Flange, SteppedShaft

Motion = Callable[[float], Array]


def file_stem(name: str) -> str:
    """A part's name in files and assemblies.

    >>> file_stem("stage2.planet"), file_stem("pinion")
    ('stage2-planet', 'pinion')
    """
    return name.replace(".", "-")


def short_name(name: str) -> str:
    """A member's name inside its stage, such as "planet" for "stage2.planet"."""
    return name.rpartition(".")[2]


class Sharing(NamedTuple):
    """How a mesh shares its load with others like it."""

    planets: int = 1
    planet_side: int | None = None  # which of its gears is the planet; None where both axes are fixed
    factor: float = 1.0  # Kγ: the most loaded planet's force over the mean

    def contacts(self, side: int) -> int:
        """How often a tooth of this gear is loaded in one turn relative to the carrier."""
        return 1 if side == self.planet_side else self.planets


@dataclass(frozen=True, kw_only=True, eq=False)
class Stage:
    """Gears in a row on fixed axes, each in mesh with the next. A pair is a stage of one mesh."""

    name: str  # such as "stage1", with which its members' names start; empty for a [pair]
    meshes: tuple[Mesh, ...]
    designs: tuple[Design, ...]  # of each mesh as a pair: its tooth system, its service conditions and its factors
    frames: tuple[Array, ...]  # of each mesh at rest: from the frame of its own `placements` into the assembly
    placements: Mapping[str, Placement]  # of each gear, and of a carrier
    input: str
    output: str
    fixed: str | None = None  # the member that is held

    usual_support: ClassVar[str | None] = None  # in place of service.support's default

    @property
    def ratio(self) -> float:
        """The input's speed over the output's, without a sign."""
        return prod(mesh.ratio for mesh in self.meshes)

    @property
    def idlers(self) -> list[str]:
        """The gears that pass the force from one mesh to the next, so that their teeth bend both ways."""
        names = [name for mesh in self.meshes for name in mesh.names]
        return [name for name in dict.fromkeys(names) if names.count(name) > 1]

    @property
    def on_shafts(self) -> list[str]:
        """The members that turn on shafts, from the input to the output."""
        return [self.input, *self.idlers, self.output]

    @property
    def free_travel(self) -> float:
        """How far the backlash lets the output move while the input is held, in radians; for a rack, in mm."""
        return reduce(lambda travel, mesh: travel / mesh.ratio + mesh.free_travel, self.meshes, 0.0)

    @property
    def is_self_centering(self) -> bool:
        """Whether the tooth forces on its input and its output cancel all around, and so hold them on their axis."""
        return False

    def is_driven_from_beside(self, name: str) -> bool:
        """Whether this member is driven by a gear on a parallel shaft beside its own."""
        return name != self.input and self.meshes[0].parallel

    def pitch_point(self, name: str) -> Array | None:
        """Where a member meets its mate, or an idler its next one, in the assembly. None where planets go around it."""
        place = max(index for index, mesh in enumerate(self.meshes) if name in mesh.names)
        return transformed(self.meshes[place].pitch_point, self.frames[place])

    def contacts_on(self, name: str) -> tuple[list[str], list[Array]]:
        """The gears whose tooth forces a member on a shaft takes, and its frame as each copy of their meshes has it."""
        return [name], [self.placements[name]()]

    def size(self, gears: Mapping[str, Gear]) -> float:
        """The room that it takes across its axes, in mm, which is that of its gears side by side."""
        return sum(gear.outside_diameter for name, gear in gears.items() if name in self.placements and not gear.slides)

    def sharing(self, mesh: Mesh) -> Sharing:
        return Sharing()

    def copies(self, name: str) -> Sequence[Placement]:
        """Every place at which this part stands. Only planets have more than one."""
        return [self.placements[name]]

    def motions(self, mesh: Mesh, copy: int = 0) -> tuple[Motion, Motion]:
        """Both gears' placements as functions of the first one's turn, in a frame in which their axes stand still."""
        first, second = (self.placements[name] for name in mesh.names)
        return (lambda turn: first(turn / first.spin)), (lambda turn: second(turn / first.spin))

    def moved(self, frame: Array, lead: float, rate: float) -> Self:
        """The stage in another frame, with its input `lead` radians ahead and turning at `rate`."""
        placements = {name: placement.moved(frame, lead, rate) for name, placement in self.placements.items()}
        return replace(self, placements=placements, frames=tuple(frame @ each for each in self.frames))


@dataclass(frozen=True, kw_only=True, eq=False)
class PlanetaryStage(Stage):
    """A sun, planets and one or two rings. The carrier's frame has the first step's mid-face at z = 0.

    `placements` and `frames` are those of the first planet, which lies on the carrier's +X.
    """

    fixed: str
    links: tuple[Link, ...]  # of each mesh. Both steps of a planet are one body, which has the first step's name
    turns: Mapping[str, float]  # of each body about the stage's +Z, for one turn of the input
    planet_places: Mapping[str, tuple[Array, ...]]  # of each step: every planet at rest, in the carrier's frame
    planet_angles: tuple[float, ...]
    pin_radius: float
    load_sharing: float

    usual_support = "centered"  # the sun's forces cancel, and a planet lies between its carrier's walls

    @property
    def carrier(self) -> str:
        return f"{self.name}.{CARRIER}"

    @property
    def ratio(self) -> float:
        return 1 / abs(self.turns[self.output])

    @property
    def on_shafts(self) -> list[str]:
        return [self.input, self.output]

    @property
    def free_travel(self) -> float:
        """It follows from the lossless forces, by virtual work."""
        lossless, _ = self.balance([1.0] * len(self.meshes), output_drives=True)
        meshes = zip(self.meshes, self.links, lossless.multipliers, strict=True)
        return sum(abs(multiplier * link.teeth[1]) * mesh.free_travel for mesh, link, multiplier in meshes)

    @property
    def is_self_centering(self) -> bool:
        planets = len(self.planet_angles)
        return planets >= 3 and all(abs((b - a) * planets - tau) < 1e-6 for a, b in pairwise(self.planet_angles))

    def balance(self, efficiencies: Sequence[float], *, output_drives: bool) -> tuple[Statics, float]:
        """The torques for a torque of 1 on the end that drives, and the efficiency, which is 0 or less if it locks."""
        turns, (driver, driven) = self.turns, (self.output, self.input) if output_drives else (self.input, self.output)
        free = [body for body in turns if body not in (driver, driven, self.fixed)]
        known = dict.fromkeys(free, 0.0) | {driver: copysign(1, turns[driver])}
        balances = statics(self.links, turns, efficiencies, known)
        found = ((each, -each.torques[driven] * turns[driven] / abs(turns[driver])) for each in balances)
        # A stage that locks backward has a second balance, in which both ends drive to let a load down.
        return min(found, key=lambda each: (each[1] <= 0, each[1]), default=(Statics({}, [], ()), 0.0))

    def is_driven_from_beside(self, name: str) -> bool:
        return False

    def pitch_point(self, name: str) -> None:
        return None

    def contacts_on(self, name: str) -> tuple[list[str], list[Array]]:
        gears, frame = list(self.planet_places) if name == self.carrier else [name], self.placements[name]()
        return gears, [frame @ rotation(-angle) for angle in self.planet_angles]

    def size(self, gears: Mapping[str, Gear]) -> float:
        """That of its largest gear, or of the circle that its planets sweep."""
        own = (name for name in self.placements if name in gears)
        return max(
            gears[name].outside_diameter + (2 * self.pin_radius if name in self.planet_places else 0) for name in own
        )

    def sharing(self, mesh: Mesh) -> Sharing:
        return Sharing(len(self.planet_angles), int(mesh.names[1] in self.planet_places), self.load_sharing)

    def copies(self, name: str) -> Sequence[Placement]:
        first = self.placements[name]
        return [replace(first, rest=rest) for rest in self.planet_places[name]] if first.carrier else [first]

    def motions(self, mesh: Mesh, copy: int = 0) -> tuple[Motion, Motion]:
        carrier = self.placements[self.carrier]
        first, second = (self.copies(name)[copy if name in self.planet_places else 0] for name in mesh.names)
        rate = first.spin - (0 if first.carrier else carrier.spin)

        def from_the_carrier(placement: Placement) -> Motion:
            return lambda turn: np.linalg.inv(carrier(turn / rate)) @ placement(turn / rate)

        return from_the_carrier(first), from_the_carrier(second)

    def moved(self, frame: Array, lead: float, rate: float) -> Self:
        assert lead == 0, "the planets' places are those at rest"
        return super().moved(frame, lead, rate)


class Support(NamedTuple):
    """Where a gear sits between the bearings of a shaft that is laid out. Lengths are in mm."""

    kind: str  # a value of service.support
    span: float
    offset: float  # of the mid-face from the middle of the span
    diameter: float  # of the shaft at the gear


@dataclass(frozen=True, eq=False)
class Train:
    """Stages in series: each one's output turns with the next one's input. A gear alone is a stage with no mesh."""

    gears: Mapping[str, Gear]
    stages: tuple[Stage, ...]
    supports: Mapping[str, Support] = field(default_factory=dict)  # of the gears whose shafts are laid out
    # By a mesh's names: the angle between its gears' axes in the plane of action, for each N of tangential force.
    tilts: Mapping[tuple[str, str], float] = field(default_factory=dict)
    shafts: tuple[SteppedShaft, ...] = ()  # those that are laid out, from the input to the output
    carriers: Mapping[str, Carrier] = field(default_factory=dict)  # likewise, by names like "stage1.carrier"
    flanges: Mapping[str, Flange] = field(default_factory=dict)  # by their rings' names
    # Where a housing brings the shafts and the carriers: the length over which each gear on such a shaft is driven.
    housed: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def of(cls, design: Design, gears: Sequence[Gear], mesh: Mesh | None = None) -> "Train":
        """Returns the train of one gear alone, or of two in mesh."""
        by_name = {gear.name: gear for gear in gears}
        placements = mesh.placements() if mesh else [Placement(np.eye(4))]
        stage = Stage(
            name="",
            meshes=(mesh,) if mesh else (),
            designs=(design,) if mesh else (),
            frames=(np.eye(4),) if mesh else (),
            placements=dict(zip(by_name, placements, strict=True)),
            input=gears[0].name,
            output=gears[-1].name,
        )
        return cls(by_name, (stage,))

    @cached_property
    def meshes(self) -> tuple[Mesh, ...]:
        return tuple(mesh for stage in self.stages for mesh in stage.meshes)

    @cached_property
    def placements(self) -> Mapping[str, Placement]:
        """Of each gear and carrier. For planets it is the first one's; `copies` gives them all."""
        return {name: placement for stage in self.stages for name, placement in stage.placements.items()}

    @property
    def planetary_stages(self) -> list[PlanetaryStage]:
        return [stage for stage in self.stages if isinstance(stage, PlanetaryStage)]

    @property
    def fixed_axis_stages(self) -> list[Stage]:
        return [stage for stage in self.stages if not isinstance(stage, PlanetaryStage)]

    @property
    def first(self) -> Gear:
        return next(iter(self.gears.values()))

    @property
    def last(self) -> Gear:
        return list(self.gears.values())[-1]

    @property
    def input(self) -> str:
        """The name of the gear or the carrier at the input."""
        return self.stages[0].input

    @property
    def output(self) -> str:
        return self.stages[-1].output

    @property
    def ratio(self) -> float:
        """The input's speed over the output's, without a sign."""
        return prod(stage.ratio for stage in self.stages)

    @property
    def free_travel(self) -> float:
        """How far the backlash lets the output move while the input is held, in radians; for a rack, in mm."""
        return reduce(lambda travel, stage: travel / stage.ratio + stage.free_travel, self.stages, 0.0)

    @property
    def gear_mass(self) -> float:
        """The mass in kg of all gears, with every planet."""
        return sum(gear.mass * len(self.copies(name)) for name, gear in self.gears.items())

    def stage_of(self, name: str) -> Stage:
        return next(stage for stage in self.stages if name in stage.placements)

    def stage_of_carrier(self, name: str) -> PlanetaryStage:
        return next(stage for stage in self.planetary_stages if stage.carrier == name)

    def shaft_of(self, name: str) -> SteppedShaft | None:
        """The laid-out shaft that carries a gear or a carrier."""
        return next((shaft for shaft in self.shafts if name in shaft.origins), None)

    def design_of(self, mesh: Mesh) -> Design:
        """The mesh as a pair, with the service conditions and the factors that hold for it."""
        stage = self.stage_of(mesh.names[0])
        return stage.designs[stage.meshes.index(mesh)]

    def copies(self, name: str) -> Sequence[Placement]:
        return self.stage_of(name).copies(name)

    def named_copies(self, name: str) -> dict[str, Placement]:
        """A gear's copies by their names in the assembly, such as "stage1-planet 2"."""
        stem, copies = file_stem(name), self.copies(name)
        return {f"{stem} {number}" if len(copies) > 1 else stem: each for number, each in enumerate(copies, 1)}

    def gears_of(self, mesh: Mesh) -> tuple[Gear, Gear]:
        return self.gears[mesh.names[0]], self.gears[mesh.names[1]]

    def meshes_of(self, name: str) -> list[Mesh]:
        return [mesh for mesh in self.meshes if name in mesh.names]

    def mates(self, name: str) -> list[Gear]:
        return [self.gears[each] for mesh in self.meshes_of(name) for each in mesh.names if each != name]

    def with_gears(self, *gears: Gear) -> "Train":
        """The train with these gears in place of those that have their names."""
        return replace(self, gears={**self.gears, **{gear.name: gear for gear in gears}})

    def with_meshes(self, meshes: Sequence[Mesh]) -> "Train":
        """The train with these meshes in place of its own, in their order."""
        rest = iter(meshes)
        stages = (replace(stage, meshes=tuple(next(rest) for _ in stage.meshes)) for stage in self.stages)
        return replace(self, stages=tuple(stages))
