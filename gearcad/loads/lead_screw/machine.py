"""A lift as a machine: its screw, its torque, and the result's `load`."""

from dataclasses import dataclass
from functools import cached_property
from math import degrees, tau
from typing import ClassVar, Self

from ...dimensions.thread import Trapezoidal
from ...families.materials import part_material
from ...geometry.hardware import Span
from ...inputs.design import Design
from ...inputs.errors import DesignError
from ...inputs.units import RPM
from ...model.figures import Degrees, Mm, MmPerSecond, MPa, NewtonMeters, Newtons, PressureSpeed, Rpm, Watts, table
from ...model.load import Flow, LoadCase
from ...model.notes import Notebook
from ...model.results import LoadFigures
from ...model.train import Train
from ...model.words import Words, mm
from ...rating.shock import Shock
from ...standards.threads import friction_range
from ..machine import Machine
from ..turntable import friction_torque
from . import checks, mechanics
from .layout import lay_out, mate_clash
from .mount import largest_wheel_bore, mount_of, needed_bore, screw_of, with_screw

NOTABLE_LOWERING = 0.2  # of the raising torque; our own choice


@table
class LiftFigures(LoadFigures):
    screw: str
    screw_mount: str
    screw_length: Mm
    pitch_diameter: Mm
    core_diameter: Mm
    lead_angle: Degrees
    needed_bore: Mm
    largest_bore: Mm
    weight: Newtons
    travel_speed: MmPerSecond
    lifting_power: Watts
    screw_friction: float
    screw_efficiency: float
    friction_torque: NewtonMeters
    raising_torque: NewtonMeters
    lowering_torque: NewtonMeters
    self_locking: bool
    back_driving_efficiency: float
    realistic_efficiency: float | None = None
    realistic_utilization: float | None = None
    core_stress: MPa
    buckling_force: Newtons
    critical_speed: Rpm | None = None
    flank_stress: MPa
    nut_pv: PressureSpeed


@dataclass(frozen=True, eq=False)
class LeadScrew(Machine):
    lift: checks.Lift

    formulas: ClassVar = {
        "raising torque": "T = W · d2 / 2 · tan(γ + ρ) + friction torque, with tan ρ = μ / cos 15° (ACME: 14.5°)",
        "screw efficiency": "η = tan γ / tan(γ + ρ)",
    }

    @classmethod
    def fitted(cls, design: Design, train: Train, notes: Notebook) -> Train:
        return train.with_gears(with_screw(design, train.last, notes))

    @classmethod
    def shaft_thread(cls, design: Design, name: str) -> Trapezoidal | None:
        return screw_of(design) if name == "wheel" and mount_of(design) != "seated" else None

    @classmethod
    def on(cls, design: Design, train: Train, notes: Notebook) -> Self:
        load, screw, mount = design.load, screw_of(design), mount_of(design)
        assert load and load.weight and load.screw_speed
        if not load.friction:
            notes.default("load.friction", 0.0)
        for key in ("screw_starts", "screw_hand"):
            notes.value("load", load, key)
        if mount == "nut" and load.nut_length:
            raise DesignError("load.nut_length", "the wheel is the nut. Remove this, and lengthen the wheel's hub.")
        layout, (least, greatest) = lay_out(load, train, screw, mount, notes), friction_range()
        if load.screw_efficiency:
            friction = mechanics.implied_friction(screw, load.screw_efficiency)
        else:
            friction = notes.value("load", load, "screw_friction", greatest)
        if not load.screw_friction:
            notes.unconfirmed.append("the thread's friction")
        lift = checks.Lift(
            wheel=train.last,
            screw=screw,
            mount=mount,
            layout=layout,
            material=part_material(train.last, "shaft_material", notes),
            least_core=min(needed_bore(design) if mount == "seated" else screw.diameter, screw.core_diameter),
            weight=sum(load.weight),
            speed=RPM * load.screw_speed,
            bearing_torque=friction_torque(sum(load.weight), load.friction or 0, load.friction_radius or 0),
            friction=friction,
            holding_friction=notes.value("load", load, "holding_friction", load.screw_friction or least),
            raising_friction=load.screw_friction or greatest,
        )
        return cls(design, train, lift)

    @cached_property
    def mate_clash(self) -> tuple[float, Span] | None:
        """How deep the mate cuts into the screw, and where. A screw that travels reaches beyond its own length."""
        bottom, top = self.lift.layout.screw
        reach = bottom, top + (top - bottom if self.lift.mount == "nut" else 0)
        return mate_clash(self.design, self.train, self.lift.screw.diameter / 2, reach)

    def is_nut(self, name: str) -> bool:
        return name == self.lift.wheel.name and self.lift.wheel.body.thread is not None

    def loss_in_housing(self, flow: Flow) -> float:
        """That of the thread and the thrust bearing, where the wheel is the nut."""
        lift = self.lift
        lifting = lift.weight * lift.screw.lead / tau / lift.torque(lift.friction)
        return flow.case.torque * flow.case.speed * (1 - lifting) if lift.mount == "nut" else 0.0

    def load_case(self, notes: Notebook) -> LoadCase:
        return self.case_at(self.lift.wheel.name, self.lift.torque(self.lift.friction), self.lift.speed, notes)

    def _note_lowering(self, share: float, notes: Notebook) -> None:
        """A screw that locks has to be driven down, with this share of the raising torque, on the other flanks."""
        service = self.design.service
        if share > NOTABLE_LOWERING and not (service and service.reversing):
            reason = f"Lowering loads the other flanks with {share:.0%} of the torque, and the teeth are rated one way."
            notes.leave_unchecked("reversing-load", None, f"{reason} To allow for it, write service.reversing = true.")

    def check(self, flow: Flow, shock: Shock, notes: Notebook) -> LiftFigures:
        lift, screw, load = self.lift, self.lift.screw, self.load
        travel_speed, (bottom, top) = screw.lead * lift.speed / tau, lift.layout.screw
        realistic = checks.check_efficiency(lift, load.screw_efficiency, shock, notes)
        if self.mate_clash:
            mate = self.train.mates(lift.wheel.name)[0].name
            cause = Words(f"The {mate} turns ", mm(self.mate_clash[0], ".2f"), " deep into the screw.")
            notes.error("screw-does-not-fit", mate, cause, 'Use screw_mount = "seated".')
        checks.check_size(lift, notes)
        checks.check_seat(lift, notes)
        self_locking, back_driving = checks.check_holding(lift, notes)
        checks.note_breakaway(lift, notes)
        reason = "The weight is taken to move steadily, and along the screw. Guides have to take any other load."
        notes.leave_unchecked("side-loads", None, reason)
        lowering = mechanics.lowering_torque(screw, lift.weight, lift.friction) + lift.bearing_torque
        self._note_lowering(lowering / lift.torque(lift.friction), notes)
        if not load.friction:
            reason = "The weight is taken to rest on a rolling bearing. A plain washer may add half to the torque"
            notes.leave_unchecked("thrust-friction", None, f"{reason}: give friction and friction_radius.")
        core_stress = checks.check_core(lift, shock, notes)
        buckling_force = checks.check_buckling(lift, load, shock, notes)
        critical_speed = checks.check_whirling(lift, load, notes)
        flank_stress, nut_pv = checks.check_nut(lift, shock, notes)
        return LiftFigures(
            **vars(super().check(flow, shock, notes)),
            screw=str(screw),
            screw_mount=lift.mount,
            screw_length=top - bottom,
            pitch_diameter=screw.pitch_diameter,
            core_diameter=screw.core_diameter,
            lead_angle=degrees(screw.lead_angle),
            needed_bore=needed_bore(self.design),
            largest_bore=largest_wheel_bore(lift.wheel),
            weight=lift.weight,
            travel_speed=travel_speed,
            lifting_power=lift.weight * travel_speed / 1000,
            screw_friction=lift.friction,
            screw_efficiency=mechanics.efficiency(screw, lift.friction),
            friction_torque=lift.bearing_torque / 1000,
            raising_torque=lift.torque(lift.friction) / 1000,
            lowering_torque=lowering / 1000,
            self_locking=self_locking,
            back_driving_efficiency=back_driving,
            realistic_efficiency=realistic[0] if realistic else None,
            realistic_utilization=realistic[1] if realistic else None,
            core_stress=core_stress,
            buckling_force=buckling_force,
            critical_speed=critical_speed,
            flank_stress=flank_stress,
            nut_pv=nut_pv,
        )
