"""What a shaft asks of the shop beyond turning: stock for a hexagon or a square, and room for a gear's cutter."""

from math import pi, sqrt, tan

from ..dimensions.shaft import PRESS
from ..model.notes import Notebook
from ..model.shaft import SteppedShaft
from ..model.train import Train
from ..model.words import Words, mm
from ..shafting.lines import Line
from ..shafting.steps import SLIVER

SMALL_HOB = 20  # modules across; usual hobs are larger, and need more room. Our own figure


def check_corners(line: Line, shaft: SteppedShaft, notes: Notebook) -> None:
    """A hexagon or a square is rated with whole flats, which a stated round size may be too thin to give."""
    for seat in (step for step in shaft.steps if step.sides and step.member):
        stated = seat.diameter if line.table.steps else line.table.diameter
        if not stated or seat.outside <= (1 + PRESS) * stated:
            continue
        assert seat.member
        cause = Words(f"The {seat.member}'s seat is ", mm(seat.outside, ".3g"), " over its corners, and is stated as ")
        remedy = " It needs drawn stock of that shape, or a bar as thick as the corners."
        notes.leave_unchecked("shaft-stock", shaft.name, Words(cause, mm(stated, "g"), ".", remedy))
        if stated <= (1 + PRESS) * seat.diameter:
            continue  # the size is that of such stock, across its flats
        width = sqrt(stated**2 - seat.diameter**2)
        growth = (seat.diameter * tan(pi / seat.sides) / width) ** 2
        for check in [each for each in notes.checks if (each.member, each.mode) == (seat.member, "flats")]:
            if raised := check.fails_at(growth):
                left = Words("the bar leaves flats of only ", mm(width, ".2g"), f", which would be at {raised:.0%}")
                notes.unrated("key", seat.member, Words(left, f"; use a larger {shaft.name}.diameter"))


def note_run_out(shaft: SteppedShaft, train: Train, notes: Notebook) -> None:
    """Names teeth that are cut from their shaft close beside a shoulder.

    A hob of diameter D clears a shoulder that stands h above the roots only from √(h (D − h)) away.
    """
    gear = train.gears.get(shaft.integral or "")
    if not (gear and gear.seat) or gear.conical or gear.threaded or gear.material.plastic:
        return
    teeth, hob = shaft.seat_of(gear.name), SMALL_HOB * gear.module
    for step in (each for each in shaft.steps if each != teeth):
        height = min(step.diameter / 2 - gear.seat.root_radius, hob / 2)
        if height > SLIVER and max(step.start - teeth.end, teeth.start - step.end) < sqrt(height * (hob - height)):
            cause = Words("A hob would run on into the step of ", mm(step.diameter, "g"), " beside its teeth.")
            notes.leave_unchecked("cutter-run-out", gear.name, Words(cause, " Allow that, or leave more room."))
            return
