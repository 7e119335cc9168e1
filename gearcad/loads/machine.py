"""What every kind of load provides, and the plain one: two of torque, speed and power."""

from dataclasses import dataclass
from typing import Any, ClassVar, Self

from ..dimensions.thread import Trapezoidal
from ..inputs.design import Design
from ..inputs.errors import DesignError
from ..inputs.load import BRAKE, ENDS, GEARS, Load, LoadStep
from ..inputs.units import RPM
from ..model.load import Duty, Flow, LoadCase
from ..model.notes import Notebook
from ..model.results import LoadFigures
from ..model.train import Train
from ..rating.shock import Shock
from .flow import power_flow


def _with_load_at(flow: Flow, end: str, load: float) -> LoadCase:
    """The flow's load case, scaled so that one end of the train has this torque, or a rack this force."""
    case = flow.case
    return case._replace(torque=load if end == case.gear else case.torque * load / flow.torques[end])


def powers(flow: Flow) -> dict[str, Any]:
    """The powers among a result's `load`, in W."""
    return {"input_power": flow.input_power / 1000, "output_power": flow.input_power / 1000 * flow.efficiency}


@dataclass(frozen=True, eq=False)
class Machine:
    design: Design
    train: Train

    formulas: ClassVar[dict[str, str]] = {}  # by what they give, for the report

    @property
    def load(self) -> Load:
        assert self.design.load
        return self.design.load

    @classmethod
    def fitted(cls, design: Design, train: Train, notes: Notebook) -> Train:
        """The train with what the machine asks of its gears' bodies, such as a bore."""
        return train

    @classmethod
    def shaft_thread(cls, design: Design, name: str) -> Trapezoidal | None:
        """The thread on a gear's shaft, where the gear sits."""
        return None

    @classmethod
    def on(cls, design: Design, train: Train, notes: Notebook) -> Self:
        """The machine around a train that is fitted and has its shafts."""
        return cls(design, train)

    def as_laid_out(self) -> Self:
        """The machine for which a train is planned and its shafts are laid out. They are rated for this one."""
        return self

    @classmethod
    def wanted_ratio(cls, load: Load) -> float | None:
        """The ratio of the whole drive, if it follows from the machine's keys."""
        return None

    @classmethod
    def output_speed(cls, load: Load) -> float:
        """The output's speed in rad/s, for sizing a worm that has to hold. It is 0 if it depends on the gears."""
        return 0.0

    @classmethod
    def raises_a_load(cls, load: Load) -> bool:
        """Whether its load would run down, so that `load.held_by` counts."""
        return False

    @classmethod
    def reverses(cls, load: Load) -> bool:
        """Whether it loads both flanks in turn, though `service.reversing` does not say so."""
        return False

    @classmethod
    def need_to_hold(cls, load: Load) -> str | None:
        """`load.held_by`, if it is the gears that have to hold a raised load."""
        return (load.held_by or GEARS) if cls.raises_a_load(load) and load.held_by != BRAKE else None

    @property
    def would_fall(self) -> bool:
        """Whether the load would fall if a gear slipped on its shaft. A lift's thread has findings of its own."""
        return self.raises_a_load(self.load)

    @property
    def starts_loaded(self) -> bool:
        """Whether the drive has to start under its load, as every machine's does."""
        service = self.design.service
        return self.load.type not in (None, "power") or bool(service and service.starts_per_hour)

    def own_limits(self, flow: Flow) -> dict[str, float]:
        """The utilization of each limit that the machine's keys set, by the code of the error for passing it."""
        return {}

    def note_weight(self, notes: Notebook) -> None:
        """For a table. Without a layout, the verdict leaves its weight to the bearings that it names."""
        if self.train.shafts:
            reason = (
                "The table's weight loads the bearings only if it is among its [[shaft]] loads. Check what bears it."
            )
            notes.leave_unchecked("table-bearing", None, reason)

    def loss_in_housing(self, flow: Flow) -> float:
        """The power in N·mm/s that the machine itself turns into heat inside the gears' housing."""
        return 0.0

    def is_nut(self, name: str) -> bool:
        """Whether this gear's threaded bore is what carries the load."""
        return False

    def case_at(self, gear: str, torque: float, speed: float, notes: Notebook, driver: str = "") -> LoadCase:
        """The load case for this torque and speed at one end. Unless told otherwise, the input drives."""
        load, usual = self.load, None if self.design.stage else self.train.meshes[0].usual_efficiency
        efficiency = notes.value("load", load, "efficiency", usual) if usual else load.efficiency
        return LoadCase(gear, torque, speed, driver or self.train.input, load.direction != "ccw", efficiency)

    def _end(self, key: str, at_output: bool, notes: Notebook) -> str:
        """The gear or the carrier that `load.at` or `load.driver` names."""
        ends = {"input": self.train.input, "output": self.train.output}
        usual = "output" if at_output else "input"
        stated = notes.value("load", self.load, key, usual if self.design.stage else ends[usual])
        return ends.get(stated, stated)

    def _slides(self, name: str) -> bool:
        return name in self.train.gears and self.train.gears[name].slides

    def _stated_case(self, step: Load | LoadStep, notes: Notebook) -> LoadCase:
        """With a rack, torque and speed are the input's, and force and linear speed the rack's."""
        along_a_rack = any(each.force or each.linear_speed for each in self.load.spectrum or [self.load])
        at = self._end("at", along_a_rack, notes)
        driver = self._end("driver", False, notes)
        if self.load.driver == self.train.output and self.load.at in (None, *ENDS) and not along_a_rack:
            cause = f"The {driver} drives, and the load is taken at the {at}. The input is always the first member."
            remedy = f'Name the member, as in at = "{driver}".'
            (notes.warning if self.load.at or self.train.ratio != 1 else notes.note)(
                "ambiguous-end", None, cause, remedy
            )
        radius = 1 / self.train.ratio
        torque = step.force * radius if step.force else 1000 * (step.torque or 0)
        speed = step.linear_speed / radius if step.linear_speed else RPM * (step.speed or 0)
        power = 1000 * (step.power or 0)
        torque = torque or power / speed
        speed = speed or power / torque
        if self._slides(at):
            torque, speed = torque / radius, speed * radius
        case = self.case_at(at, torque, speed, notes, driver)
        if self.design.stage and self.design.has_rack and (step.force or step.torque):  # a train's losses lie between
            end = self.train.output if step.force else self.train.input
            return _with_load_at(power_flow(self.train, case), end, step.force or 1000 * (step.torque or 0))
        return case

    def load_case(self, notes: Notebook) -> LoadCase:
        """Returns the load of a machine that runs steadily."""
        return self._stated_case(self.load, notes)

    def load_cases(self, notes: Notebook) -> list[LoadCase]:
        """Returns the steps of the duty cycle, with shares that add up to 1."""
        if not (steps := self.load.spectrum):
            return [self.load_case(notes)]
        total = sum(step.share for step in steps)
        return [self._step_case(step, notes)._replace(share=step.share / total) for step in steps]

    def _step_case(self, step: LoadStep, notes: Notebook) -> LoadCase:
        if not step.fraction:
            return self._stated_case(step, notes)
        full = self.load_case(notes)
        return full._replace(torque=step.fraction * full.torque)

    def _peak_end(self, running: Flow) -> str:
        """The rare overload acts where the load does; with a rack, as in `_stated_case`."""
        if self.load.peak_force:
            return self.train.output
        return self.train.input if self.design.has_rack else running.case.gear

    def _peak_during(self, running: Flow) -> Flow:
        size = self.load.peak_force or 1000 * (self.load.peak_torque or 0)
        peak = _with_load_at(running, self._peak_end(running), size)
        return power_flow(self.train, peak._replace(share=0.0))

    def duty(self, notes: Notebook) -> Duty:
        """Follows every load case through the train."""
        running, load = Duty(tuple(power_flow(self.train, case) for case in self.load_cases(notes))), self.load
        if not (load.peak_torque or load.peak_force):
            return running
        heaviest = running.heaviest
        peak = self._peak_during(heaviest)
        if (share := peak.case.torque / heaviest.case.torque) < 1 - 1e-9:
            cause = f"this is only {share:.0%} of the running load at the {self._peak_end(heaviest)}."
            key = "load.peak_force" if load.peak_force else "load.peak_torque"
            raise DesignError(key, f"{cause} Give the peak at that member, or remove it.")
        others = {flow.case.speed: flow for flow in running.flows if flow.case.speed != heaviest.case.speed}
        return running._replace(peak=peak, other_peaks=tuple(map(self._peak_during, others.values())))

    def check(self, flow: Flow, shock: Shock, notes: Notebook) -> LoadFigures:
        """Notes the machine's findings and checks, and returns the result's `load`. The shock is the last gear's."""
        return LoadFigures(type=self.load.type or "power", **powers(flow))
