"""A drum on the output that winds up a rope with a load on it."""

from dataclasses import dataclass, replace
from math import pi, sqrt
from typing import ClassVar, Self

from ..inputs.load import Load
from ..inputs.parameters import parameters
from ..inputs.size import Size
from ..inputs.units import RPM
from ..model.figures import Mm, NewtonMeters, Newtons, Rpm, table
from ..model.load import Flow, LoadCase
from ..model.notes import Notebook
from ..model.results import LoadFigures
from ..model.words import Amount, Words, mm
from ..rating.shock import Shock
from .holding import check_holding
from .machine import Machine
from .turntable import GRAVITY

STRONGEST_WIRE = 2160  # MPa, the highest usual grade of rope wire
# These are our own, from usual practice.
USUAL_ROPE = 600  # N of breaking force for each mm² of a steel rope's diameter squared
LEAST_ROPE_SAFETY = 3
LEAST_DRUM = 8  # rope diameters


def winding_diameter(load: Load) -> float:
    """Dw = D + (2 n − 1) d, through the middle of the outermost layer of rope"""
    assert load.drum_diameter
    return load.drum_diameter + (2 * (load.rope_layers or 1) - 1) * (load.rope_diameter or 0)


def rope_force(load: Load) -> float:
    """F = W (1 + a / g)"""
    assert load.weight
    return sum(load.weight) * (1 + 1000 * (load.acceleration or 0) / GRAVITY)


def _check_rope(load: Load, notes: Notebook) -> None:
    """No rope is stronger than a solid bar of the best wire."""
    if (d := load.rope_diameter) and (force := rope_force(load)) > (most := STRONGEST_WIRE * pi * d**2 / 4):
        cause = Words(
            "No rope of ",
            mm(d, "g"),
            " bears more than ",
            Amount(most, "N", ".4g"),
            ", and the load is ",
            Amount(force, "N", ".4g"),
            ".",
        )
        notes.error("rope-breaks", None, cause, "Pick a rope from its maker's table, with your margin.")
    elif d and LEAST_ROPE_SAFETY * force > (usual := USUAL_ROPE * d**2):
        cause = Words("A usual steel rope of ", mm(d, "g"), " breaks at about ", Amount(usual, "N", ".3g"))
        margin = f", which is only {usual / force:.2g} times the load."
        notes.warning("rope-breaks", None, Words(cause, margin), "Pick a rope from its maker's table.")


def _check_drum(load: Load, notes: Notebook) -> None:
    """Holds the drum against its rope, or else against the thinnest usual one that would carry the load."""
    assert load.drum_diameter
    rope = load.rope_diameter or sqrt(LEAST_ROPE_SAFETY * rope_force(load) / USUAL_ROPE)
    if load.drum_diameter < LEAST_DRUM * rope:
        which = "the rope's" if load.rope_diameter else "that of the thinnest steel rope for this load,"
        cause = Words(
            f"The drum's diameter is only {load.drum_diameter / rope:.2g} times {which} ", mm(rope, ".2g"), "."
        )
        remedy = (
            "So tight a bend soon ruins a rope of wire. Use a larger drum, or check its unit: a bare number is in mm."
        )
        notes.warning("small-drum", None, cause, remedy)


@table
class WinchFigures(LoadFigures):
    rope_force: Newtons
    winding_diameter: Mm
    drum_torque: NewtonMeters
    drum_speed: Rpm
    input_torque: NewtonMeters
    input_speed: Rpm
    holding_torque: NewtonMeters  # that the load puts on the input, were there no friction
    held_by: str
    gears_lock: str


@dataclass(frozen=True, eq=False)
class Winch(Machine):
    follows_motor: bool = True  # the drum turns as fast as the motor makes it, if that is faster than is wanted

    formulas: ClassVar = {
        "rope force": "F = W · (1 + a / g)",
        "drum torque": "T = F · Dw / 2, with Dw = D + (2 n − 1) · d for n layers of rope",
        "holding torque": "T = W · Dw / (2 i)",
    }

    @classmethod
    def output_speed(cls, load: Load) -> float:
        assert load.rope_speed
        return 2 * load.rope_speed / winding_diameter(load)

    @classmethod
    def wanted_ratio(cls, load: Load) -> float | None:
        return RPM * load.motor_speed / cls.output_speed(load) if load.motor_speed else None

    @classmethod
    def raises_a_load(cls, load: Load) -> bool:
        return True

    def as_laid_out(self) -> Self:
        """Shafts keep the sizes that the rope's speed gives, so that stored designs keep their shape."""
        return replace(self, follows_motor=False) if self._overspeed > 1 else self

    def load_case(self, notes: Notebook) -> LoadCase:
        torque = rope_force(self.load) * winding_diameter(self.load) / 2
        speed = self.output_speed(self.load) * (self._overspeed if self.follows_motor else 1)
        return self.case_at(self.train.output, torque, speed, notes)

    @property
    def _overspeed(self) -> float:
        """The drum's speed on this ratio over the wanted one. It is 1 within the usual tolerance of a ratio."""
        share = RPM * (self.load.motor_speed or 0) / self.train.ratio / self.output_speed(self.load)
        return share if share > 1 + parameters(Size)["ratio_tolerance"].default else 1

    def check(self, flow: Flow, shock: Shock, notes: Notebook) -> WinchFigures:
        load, diameter = self.load, winding_diameter(self.load)
        assert load.weight
        holding = sum(load.weight) * diameter / 2 / self.train.ratio
        reason = "Rope and drum are not rated. The rope's pull bends the drum's shaft only if it is among its loads."
        notes.leave_unchecked("rope-and-drum", None, reason)
        _check_rope(load, notes)
        _check_drum(load, notes)
        if not load.rope_diameter:
            reason = "The rope is taken to lie at drum_diameter. Each layer adds torque: give rope_diameter."
            notes.leave_unchecked("rope-layers", None, reason)
        if load.acceleration is None:
            notes.leave_unchecked("start-up", None, "The force to bring the load up to speed is not counted.")
        elif load.acceleration:
            notes.leave_unchecked("drive-inertia", None, "The start leaves out the inertia of drum, gears and motor.")
        return WinchFigures(
            **vars(super().check(flow, shock, notes)),
            rope_force=rope_force(load),
            winding_diameter=diameter,
            drum_torque=flow.case.torque / 1000,
            drum_speed=flow.case.speed / RPM,
            input_torque=flow.stages[0].torques[0] / 1000,
            input_speed=flow.stages[0].speeds[0] / RPM,
            holding_torque=holding / 1000,
            held_by=notes.value("load", load, "held_by"),
            gears_lock=check_holding(load, self.train, flow, holding, notes),
        )
