"""A design, worked out."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..inputs.design import Design
from ..loads.machine import Machine
from ..model.load import Duty, Flow
from ..model.notes import Notebook, Notes
from ..model.piece import Piece
from ..model.results import (
    FitFigures,
    KeyFigures,
    LoadFigures,
    PrintedPart,
    PrintFigures,
    ShaftFigures,
    SizingFigures,
    StaticEstimate,
)
from ..model.shaft_results import BearingFigures, SteppedShaftFigures
from ..model.train import Train
from ..rating.sheet import Rating, Worked


class GearResults(NamedTuple):
    """What was found for one gear."""

    ratings: tuple[Rating, ...] = ()  # of its teeth, in each of its meshes
    peaks: tuple[Rating, ...] = ()  # the same under the peak load
    further: tuple[Worked, ...] = ()
    cycles: tuple[float, ...] = ()  # in each of its meshes
    temperatures: tuple[float, ...] = ()  # °C, while it runs and in any frost from which it starts
    shock: float = 1.0
    fit: FitFigures | None = None
    shaft: ShaftFigures | None = None
    key: KeyFigures | None = None
    print: PrintedPart | None = None
    prototype: StaticEstimate | None = None

    @property
    def all_of_teeth(self) -> tuple[Rating | Worked, ...]:
        return (*self.ratings, *self.peaks, *self.further)


@dataclass(frozen=True, kw_only=True, eq=False)
class Solution:
    """A design with all that was found for it. Printing and sizing each return a new one with what they add."""

    design: Design
    train: Train
    gears: Mapping[str, GearResults]
    notes: Notes
    machine: Machine | None = None  # this and the next three only with a load
    duty: Duty | None = None
    load: LoadFigures | None = None
    oil_temperature: float | None = None
    shafts: tuple[SteppedShaftFigures, ...] = ()  # in the order of the train's
    planet_bearings: Mapping[str, list[BearingFigures]] = field(default_factory=dict)  # by their carriers' names
    pieces: tuple[Piece, ...] = ()  # what a later step adds to the assembly; `hardware` lists these with the rest
    print: PrintFigures | None = None
    sizing: SizingFigures | None = None

    @property
    def flow(self) -> Flow | None:
        """The duty cycle's heaviest step, for which torques and forces are shown."""
        return self.duty.heaviest if self.duty else None

    def with_gear(self, name: str, **results: Any) -> "Solution":
        return replace(self, gears={**self.gears, name: self.gears[name]._replace(**results)})

    def with_notes(self, notebook: Notebook) -> "Solution":
        return replace(self, notes=notebook.closed())
