"""Finds what a `[[shaft]]` table states that cannot be put together: a bar in a larger bore, a fillet under a seat."""

from itertools import groupby
from math import inf, sqrt

from ..dimensions.shaft import PRESS
from ..model.notes import Notebook
from ..model.shaft import ShaftStep, SteppedShaft
from ..model.words import Words, listed, mm
from ..shafting.arrange import Layout
from ..shafting.lines import Line
from ..shafting.steps import SLIVER, under_shoulders
from ..shafting.strength import ShaftRating
from ..standards.materials import find_material

CORNER = 0.1  # of its bore: the most that the corner of a hub is taken to clear; our own choice
RING_CORNER = 0.08  # the same of a bearing, as a share of its section's height; likewise


def _what_sits(seat: ShaftStep) -> str:
    return f"the {seat.member}" if seat.member else "a bearing"


def check_bar(line: Line, shaft: SteppedShaft, notes: Notebook) -> None:
    """A plain bar can be turned down for a smaller bore, but it has no metal for a larger one."""
    if not (bar := line.table.diameter):
        return
    for seat in (step for step in shaft.steps if step.use in ("gear", "bearing") and step.diameter > (1 + PRESS) * bar):
        cause = Words("The bar is ", mm(bar), f", and {_what_sits(seat)} has a bore of ", mm(seat.diameter), ".")
        notes.error("shaft-does-not-fit", shaft.name, cause, f"Use one size for both, or give {shaft.name}.steps.")


def check_journals(line: Line, shaft: SteppedShaft, notes: Notebook) -> None:
    """Finds a gear's journals that its shaft's table overrides, by other diameters or by bearings beyond their ends."""
    stated = [step.diameter for step in line.table.steps] if line.table.steps else [line.table.diameter or 0]
    for gear in (mount.gear for mount in line.mounts if mount.gear):
        if not ((journals := gear.member.journals) and gear.seat):
            continue
        if any(stated):
            is_overridden = all(abs(journals.diameter - each) >= SLIVER for each in stated)
        else:
            is_overridden = any(each.bearing.bore > (1 + PRESS) * journals.diameter for each in shaft.bearings)
        if is_overridden:
            cause = f"{gear.name}.journals.diameter does not count, since {shaft.name} is given other sizes."
            notes.warning("unused-key", gear.name, cause, "Use one size for both.")
        low, high = (shaft.origins[gear.name] + z for z in (gear.seat.bottom, gear.seat.top))
        beyond = max((max(low - each.at, each.at - high) for each in shaft.bearings), default=0) - journals.length
        if line.table.gears_at and not line.table.steps and len(line.mounts) == 1 and beyond > SLIVER:
            cause = Words("A bearing stands ", mm(beyond, ".3g"), f" beyond the end of {gear.name}.journals.length.")
            notes.warning("unused-key", gear.name, cause, "The shaft is made longer. Use one size for both.")


def check_stated_material(line: Line, rating: ShaftRating, notes: Notebook) -> None:
    """A shaft that is one piece with a gear is of that gear's metal, whatever a `shaft_material` on it says."""
    shaft, stresses, own = rating.shaft, rating.stresses, rating.shaft.material
    for gear in (mount.gear for mount in line.mounts if mount.gear and shaft.integral):
        if not (stresses and (stated := find_material(gear.member.shaft_material or ""))) or stated.name == own.name:
            continue
        cause = f"one piece with the {shaft.integral}, and so of {own.name}, not of {stated.name}"
        remedy = f"that gear a bore, or remove {gear.name}.shaft_material"
        fatigue = stresses.greatest_fatigue_use * (own.tensile_strength or 0) / (stated.tensile_strength or inf)
        if max(fatigue, stresses.greatest_yield_use * (own.yield_strength or 0) / (stated.yield_strength or inf)) > 1:
            notes.unrated("shaft", shaft.name, f"it is {cause}, in which it may fail; give {remedy}")
        else:
            notes.warning("unused-key", shaft.name, f"It is {cause}.", f"Give {remedy}.")


def check_floating(line: Line, rating: ShaftRating, notes: Notebook) -> None:
    """Finds bearings that are said to float, and are rated as holding a thrust."""
    tables, mounted = line.table.bearings or (), rating.shaft.bearings
    if {each.locating for each in tables} == {False, None} and all(each.bearing.kind == "taper" for each in mounted):
        cause = "Taper roller bearings push against each other, so neither can float, and locating does not count."
        notes.warning("unused-key", rating.shaft.name, cause, "Remove it. If one has to slide, use other bearings.")
    if [each.locating for each in tables] != [False, False] or float(abs(rating.thrust).max()) <= 1e-3:
        return
    if all(each.holds and each.bearing.kind == "ball" for each in mounted):
        cause = "Neither bearing locates the shaft, so each is taken to hold the thrust that pushes toward it."
        remedy = "That needs a shoulder in the housing behind each. If both can slide, let one of them locate."
        notes.warning("thrust-not-held", rating.shaft.name, cause, remedy)


def _is_located(line: Line, shaft: SteppedShaft) -> bool:
    """Whether its table leaves it no end play: a bearing locates it, or taper bearings are set against each other."""
    tables = line.table.bearings or ()
    has_tapers = any(each.bearing.kind == "taper" for each in shaft.bearings)
    return any(each.locating or (has_tapers and (each.name or each.kind)) for each in tables)


def check_herringbones(layout: Layout, notes: Notebook) -> None:
    """Both halves of a herringbone share the load only if one of its gears can find its own place along the axis.

    So in a run of such stages, which share their shafts, only one shaft may be located.
    """
    train = layout.train
    runs = groupby(train.stages, key=lambda stage: stage.meshes[0].system.type == "herringbone")
    for stages in (list(run) for is_herringbone, run in runs if is_herringbone):
        members = {name for stage in stages for name in stage.placements}
        on = [(line, shaft) for line, (shaft, _) in layout.shafts if members & set(shaft.origins)]
        held = [shaft.name for _, shaft in on if any(each.holds for each in shaft.bearings)]
        located = [shaft.name for line, shaft in on if _is_located(line, shaft)]
        if len(located) > 1 and not any(stage in train.planetary_stages for stage in stages):  # planets may float
            cause = f"The bearings locate {listed(located)}, so one half of the herringbone would take the whole load."
            remedy = "Locate one of them, and let the other float on roller bearings or with end play."
            notes.error("herringbone-located", located[0], cause, remedy)
        elif len(held) > 1:
            reason = "Only one shaft of a herringbone may be located. Give the other end play, and no thrust."
            notes.leave_unchecked("end-play", stages[0].input, reason)


def _run_out(radius: float, height: float) -> float:
    """The length that a fillet takes along the thinner step, beside a shoulder of this height."""
    return radius if radius <= height else sqrt(height * (2 * radius - height))


def _room(line: Line, shaft: SteppedShaft, at: float, thinner: ShaftStep) -> tuple[float, str]:
    """How far a fillet may run from the shoulder at this place, and what stops it there."""
    way = 1 if thinner.start >= at - SLIVER else -1
    steps = shaft.steps[shaft.steps.index(thinner) :: way]
    chamfers = {mount.name: mount.gear.member.bore_chamfer or 0 for mount in line.mounts if mount.gear}
    free = 0.0
    for step in steps:
        if step.use in ("gear", "bearing"):
            corner = max(CORNER * step.diameter, chamfers.get(step.member or "", 0))
            if step.use == "bearing":
                own = min(shaft.bearings, key=lambda each: abs(each.at - at)).bearing
                corner = RING_CORNER * (own.outside_diameter - own.bore) / 2
            return free + corner, f"the seat of {_what_sits(step)}"
        if step.diameter != thinner.diameter:
            break
        free += step.length
    return free, "the end of its step"


def check_fillets(line: Line, shaft: SteppedShaft, notes: Notebook) -> None:
    """A large fillet eases a shoulder only where it has room."""
    tables = line.table.steps or ()
    for place in sorted({place for place, each in enumerate(tables) if each.fillet} - set(under_shoulders(tables))):
        cause = f"{shaft.name}.step{place + 1}.fillet does not count, since that step meets no thicker one."
        notes.warning("unused-key", shaft.name, cause, "Give a shoulder's fillet to its thinner step.")
    stated = {step.fillet for step in tables}
    for at, thinner, thicker in (each for each in shaft.shoulders() if each[1].fillet in stated):
        length = _run_out(thinner.fillet, (thicker.diameter - thinner.diameter) / 2)
        room, stop = _room(line, shaft, at, thinner)
        if length > room + SLIVER:
            cause = Words(
                *("The fillet of ", mm(thinner.fillet), " at ", mm(at), " takes a length of ", mm(length, ".3g")),
                *(f", and {stop} leaves it ", mm(room, ".3g"), "."),
            )
            notes.error("shaft-assembly", shaft.name, cause, "Use a smaller fillet, or leave it more room.")
