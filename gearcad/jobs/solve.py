"""A design that is worked out once, and then asked for its result and its solids."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from ..analysis.hardware import hardware, refuse_endless_screw
from ..analysis.mounting import check_mounting
from ..analysis.result import result
from ..analysis.solution import Solution
from ..export.solid import solid
from ..geometry.boundary import Part
from ..inputs.design import Design
from ..inputs.errors import DesignError, suggest
from ..model.record import Record
from ..model.train import file_stem
from ..sizing import size_and_evaluate
from .job import Job

if TYPE_CHECKING:
    import cadquery


class Solved:
    """What `gearcad.solve` returns. Its solids are not measured; `gearcad.build` does that."""

    def __init__(self, solution: Solution) -> None:
        self._solution = solution

    @property
    def design(self) -> Design:
        """The design with whatever it left open filled in."""
        return self._solution.design

    @cached_property
    def result(self) -> Record:
        """What `gearcad.check` returns."""
        return Record(result(self._solution).to_json())

    def solid(self, part: str) -> "cadquery.Solid":
        """A part in its own frame, by its table's name or its files' stem: "pinion", "stage2-planet" or "shaft3".

        A shaft that is one piece with a gear or a carrier gives that whole part.
        """
        train, stem = self._solution.train, file_stem(str(part))
        parts: dict[str, Callable[[], Part]] = {file_stem(name): gear.part for name, gear in train.gears.items()}
        if stem not in parts:
            parts |= {file_stem(piece.stem): piece.part for piece in hardware(self._solution)}
            parts |= {shaft.name: parts[file_stem(shaft.integral)] for shaft in train.shafts if shaft.integral}
        if stem not in parts:
            raise DesignError("part", f'this design has no part "{part}". {suggest(str(part), list(parts))}')
        return solid(parts[stem]())

    def assembly(self) -> "cadquery.Assembly":
        """The gears in mesh, with their shafts, bearings and all other pieces, as in `assembly.step`."""
        from ..export.step import as_assembly
        from .steps.assembly import components

        refuse_endless_screw(self._solution)
        job = Job(self._solution, tuple(self._solution.train.gears), ())
        return as_assembly(components(job), self.design.name or "assembly")


def require_design(design: Design) -> Design:
    if not isinstance(design, Design):
        raise DesignError("design", "this is not a Design. Use gearcad.load(path) or gearcad.Design(...).")
    return design


def with_mounting_unused(solution: Solution, remedy: str) -> Solution:
    """The solution with a warning if it has a `[mounting]`, which only a build can judge in full."""
    if not solution.design.mounting:
        return solution
    notes = solution.notes.reopened()
    cause = "[mounting] is not judged in full, since only a build rolls the pair."
    notes.warning("mounting-unused", None, cause, remedy)
    check_mounting(solution.design, solution.train, notes)
    return solution.with_notes(notes)


def solve(design: Design) -> Solved:
    """Sizes what is open, and rates the design. It loads no CAD kernel until a solid is asked for."""
    solution = size_and_evaluate(require_design(design))
    return Solved(with_mounting_unused(solution, "Run gearcad build."))
