"""Rates one stage's teeth alone, which is many times quicker than working out the train with its shafts."""

from dataclasses import replace
from math import inf
from typing import NamedTuple

from ...analysis.conditions import mesh_conditions
from ...analysis.running import check_lubrication
from ...analysis.teeth import rate_teeth
from ...families.remedies import unadvised
from ...inputs.design import Design, with_changes
from ...inputs.errors import DesignError, Problem
from ...inputs.stage import StageTable
from ...loads.flow import power_flow
from ...model.load import Duty, Flow, LoadCase
from ...model.notes import Finding, Notebook, Notes
from ...model.train import Train
from ...stages.series import lay_out_stage
from ..faults import CANNOT_BE_MADE, rejects
from ..limits import TOO_LARGE, outside_diameters
from ..open_keys import Choices

OF_THE_TEETH = ("bending", "surface", "peak-bending", "peak-surface")  # the modes that larger teeth relieve


class Passed(NamedTuple):
    """The load that the stages nearer to the loaded end pass on to the next one."""

    cases: tuple[LoadCase, ...]  # the steps of the duty cycle, and then any peak; their names have no meaning
    has_peak: bool
    at_output: bool
    output_drives: bool

    def duty(self, train: Train) -> Duty:
        ends = train.input, train.output
        cases = (case._replace(gear=ends[self.at_output], driver=ends[self.output_drives]) for case in self.cases)
        flows = tuple(power_flow(train, case) for case in cases)
        return Duty(flows[:-1], flows[-1]) if self.has_peak else Duty(flows)

    def through(self, duty: Duty) -> "Passed":
        def beyond(flow: Flow) -> LoadCase:
            (stage,), end = flow.stages, not self.at_output
            return flow.case._replace(torque=stage.torques[end], speed=stage.speeds[end])

        return self._replace(cases=tuple(map(beyond, [*duty.flows, *filter(None, [duty.peak])])))


class Probe(NamedTuple):
    """What was found for one stage alone. The figures are 0 where it could not be laid out."""

    faults: tuple[str, ...]  # the codes of what rejects it, beside overloaded teeth
    utilization: float = 0.0
    size: float = 0.0
    mass: float = 0.0
    passed: Passed | None = None
    refusal: Problem | None = None


def teeth_utilization(notes: Notes | Notebook, stage: str = "") -> float:
    """The highest utilization of teeth that is rated and not waived: in one stage, or in all."""
    counted = (each for each in notes.checks if each.mode in OF_THE_TEETH and each.name not in notes.waive)
    return max((each.utilization or 0 for each in counted if stage in ("", each.member.partition(".")[0])), default=0)


def is_weak_teeth(finding: Finding) -> bool:
    return bool(finding.check and finding.check.utilization and finding.check.mode in OF_THE_TEETH)


def _has_odd_ring(table: StageTable, choices: Choices) -> bool:
    """Whether all teeth of a simple planetary were chosen, with a ring whose extra teeth cost the sun some contact."""
    sun, planet, ring = (choices.get(f"{name}.teeth") for name in ("sun", "planet", "ring"))
    return bool(sun and planet and ring and not table.second_ring and ring != sun + 2 * planet)


@unadvised()
def probe(design: Design, name: str, choices: Choices, load: Passed, open_keys: list[str]) -> Probe:
    notes = Notebook(design.service.waive or () if design.service else ())
    try:
        train = lay_out_stage(design, name, with_changes(design.stages[name], choices), notes)
        duty = load.duty(train)
        for mesh, fastest in zip(train.meshes, duty.fastest.meshes, strict=True):
            both = mesh_conditions(design, train, mesh, duty, -inf, notes)
            if not (both[0].design.service and both[0].design.service.support):  # as most shafts are laid out
                both = [replace(each, supports=("centered", "centered")) for each in both]
            mesh.check_running(both[0].design, fastest, both[0].lubrication, notes)
            rate_teeth(train, mesh, duty, both, notes)
            check_lubrication(mesh, fastest, both[0], notes)
    except DesignError as error:
        return Probe((CANNOT_BE_MADE,), refusal=error.problems[0])
    faults = [f.code for f in notes.findings if rejects(f, open_keys, notes.waive) and not is_weak_teeth(f)]
    if _has_odd_ring(design.stages[name], choices):
        faults += [f.code for f in notes.findings if f.code == "low-contact-ratio"]
    limit = (design.size and design.size.max_outside_diameter) or inf
    if any(diameter > limit + 1e-9 for diameter in outside_diameters(train).values()):
        faults.append(TOO_LARGE)
    return Probe(
        faults=tuple(dict.fromkeys(faults)),
        utilization=teeth_utilization(notes),
        size=train.stages[0].size(train.gears),
        mass=train.gear_mass,
        passed=load.through(duty),
    )
