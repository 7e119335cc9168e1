"""A carriage that a pinion drives along a rack, on the level, on a slope or straight up."""

from dataclasses import replace
from math import cos, radians, sin
from typing import ClassVar, NamedTuple

from ..inputs.load import Load
from ..inputs.units import KGF, RPM
from ..model.figures import NewtonMeters, Newtons, Rpm, table
from ..model.load import Flow, LoadCase
from ..model.notes import Notebook
from ..model.results import LoadFigures
from ..model.words import Words, mm
from ..rating.shock import Shock
from .holding import check_holding, self_locking
from .machine import Machine

GUIDE_FRICTION = 0.1  # of oiled slideways, which is cautious for rolling guides; our own choice


class AxisForces(NamedTuple):
    """The forces along the rack, in N."""

    acceleration: float
    gravity: float
    friction: float
    cutting: float

    @property
    def reverses(self) -> bool:
        """Whether the other flanks are ever loaded. On a steep axis the weight may keep the same ones in touch."""
        return self.acceleration + self.friction + self.cutting > self.gravity


def axis_forces(load: Load, notes: Notebook) -> AxisForces:
    """F = m a + m g sin θ + μ m g cos θ + Fc"""
    assert load.mass
    weight, incline = KGF * load.mass, radians(notes.value("load", load, "incline"))
    return AxisForces(
        acceleration=load.mass * (load.acceleration or 0),
        gravity=weight * sin(incline),
        friction=notes.value("load", load, "friction", GUIDE_FRICTION) * weight * round(cos(incline), 12),
        cutting=notes.value("load", load, "cutting_force"),
    )


@table
class RackAxisFigures(LoadFigures):
    acceleration_force: Newtons
    gravity_force: Newtons
    friction_force: Newtons
    cutting_force: Newtons
    force: Newtons
    input_torque: NewtonMeters
    input_speed: Rpm
    holding_torque: NewtonMeters | None = None  # this and the next two only on a slope
    held_by: str | None = None
    gears_lock: str | None = None


class RackAxis(Machine):
    formulas: ClassVar = {"force": "F = m · a + m · g · sin θ + μ · m · g · cos θ + Fc, all at once and at full speed"}

    @classmethod
    def raises_a_load(cls, load: Load) -> bool:
        return bool(load.incline)

    @classmethod
    def reverses(cls, load: Load) -> bool:
        return axis_forces(load, Notebook()).reverses

    def load_case(self, notes: Notebook) -> LoadCase:
        assert self.load.linear_speed
        return self.case_at(self.train.output, sum(axis_forces(self.load, notes)), self.load.linear_speed, notes)

    def _note_stroke(self, notes: Notebook) -> None:
        """To reach its speed and to stop again, the carriage travels v² / a."""
        speed, acceleration, length = self.load.linear_speed, self.load.acceleration, self.train.last.dimensions.length
        if speed and acceleration and length and (travel := speed**2 / (1000 * acceleration)) > length:
            cause = Words("Starting and stopping take ", mm(travel, ".0f"), ", and the rack is ", mm(length, ".0f"))
            notes.leave_unchecked("stroke", None, Words(cause, " long. The speed needs a longer one."))

    def check(self, flow: Flow, shock: Shock, notes: Notebook) -> RackAxisFigures:
        forces = axis_forces(self.load, notes)
        reason = "The inertia of motor and gears adds to the input's torque, and the axis's stiffness is not rated."
        notes.leave_unchecked("drive-inertia", None, reason)
        if forces.acceleration > forces.friction and self_locking(self.train, flow) != "no":
            reason = "Stopped as fast as it starts, the carriage overruns gears that may lock and jam."
            notes.leave_unchecked("overrun", None, f"{reason} Let it slow gently.")
        self._note_stroke(notes)
        figures = RackAxisFigures(
            **vars(super().check(flow, shock, notes)),
            acceleration_force=forces.acceleration,
            gravity_force=forces.gravity,
            friction_force=forces.friction,
            cutting_force=forces.cutting,
            force=sum(forces),
            input_torque=flow.stages[0].torques[0] / 1000,
            input_speed=flow.stages[0].speeds[0] / RPM,
        )
        if not self.raises_a_load(self.load):
            return figures
        holding = forces.gravity / self.train.ratio  # the guides' friction is not relied on to hold anything
        locking = check_holding(self.load, self.train, flow, holding, notes)
        held_by = notes.value("load", self.load, "held_by")
        return replace(figures, holding_torque=holding / 1000, held_by=held_by, gears_lock=locking)
