"""What only a long or a heavily pushed shaft has to fear, and the joints of a layout that no check covers."""

from math import degrees, inf

import numpy as np

from ..dimensions.shaft import PRESS
from ..model.gear import hand_name
from ..model.notes import Notebook
from ..model.shaft import SteppedShaft
from ..model.train import Train
from ..model.words import Amount, Words, mm
from ..shafting.lines import Line
from ..shafting.mounts import sag_limit
from ..shafting.steps import stated_steps
from ..shafting.strength import ShaftRating
from ..shafting.thrust import BUCKLING_SHARE, buckling_safety, compressions, fatigue_with_pull, stresses_with_thrust
from ..standards.materials import POISSON

# These two are our own. No limit holds for every machine, so a shaft that passes them is only named.
NOTABLE_TWIST = 2.0  # degrees
NOTABLE_SAG = 1.0  # mm, under an outside load
BEARING_GIVE = 0.015  # mm, by which a loaded bearing's clearance and yield let a shaft move; our own figure
LONG_LEVER = 4  # times that give at a gear, which an overhang of 1.5 spans makes of it; our own choice
HINGE = 0.15  # of the length over both bearings, under which their load centers count as one; our own limit
TIGHT_RING = 1.5  # Kf under a bearing's ring, at the low end of handbooks' figures; unconfirmed
THICK_BAR, THICK_BARS_STRENGTH = 100, 0.8  # mm, and what handbooks leave of a steel's strength above it; unconfirmed


def check_thrust(rating: ShaftRating, notes: Notebook) -> None:
    """Rates the lengths between an outside thrust and its bearing, against yielding, fatigue and buckling."""
    shaft, stresses, compressed = rating.shaft, rating.stresses, compressions(rating)
    if not compressed.any():
        return
    if stresses and (limit := shaft.material.yield_strength):
        found = stresses_with_thrust(stresses, compressed) * (compressed != 0)[:, None]
        stress, diameter = float(found.max()), stresses.worst(found).diameter
        detail = Words("stress of ", Amount(stress, "MPa", ".0f", limit), " with the thrust, on ", mm(diameter))
        notes.rated("shaft", shaft.name, stress / limit, detail, "Use a thicker shaft there.", "shaft-thrust")
    if stresses and (tensile := shaft.material.tensile_strength) and compressed.min() < 0:
        uses = fatigue_with_pull(stresses, compressed, tensile)
        worst = stresses.worst(uses)
        detail = Words("fatigue with the pull, at ", mm(worst.at), ", on ", mm(worst.diameter))
        notes.rated("shaft", shaft.name, float(uses.max()), detail, "Use a thicker shaft there.", "shaft-pull")
    if (push := float(compressed.max())) > 0:
        limit = BUCKLING_SHARE * buckling_safety(rating, compressed) * push
        detail = Words("thrust of ", Amount(push, "N", ".0f", limit), " against buckling")
        remedy = "Use a thicker or a shorter shaft, or hold the thrust nearer to where it acts."
        notes.rated("shaft", shaft.name, push / limit, detail, remedy, "shaft-buckling")


def twist(rating: ShaftRating) -> float:
    """φ = Σ T L / (G J) in radians, at the heaviest step and without shock. G J is E I / (1 + ν)."""
    return float((1 + POISSON) * (rating.torques * np.diff(rating.beam.nodes) / rating.beam.stiffness).sum())


def note_bearing_seats(rating: ShaftRating, notes: Notebook) -> None:
    """A bearing's seat is rated as a plain length. Names it where the fretting under a tight ring would decide."""
    stresses, shaft = rating.stresses, rating.shaft
    assert stresses
    under_a_ring = np.array([step.use == "bearing" for step in shaft.steps])[stresses.steps]
    raised = float((stresses.fatigue_use * np.maximum(TIGHT_RING / stresses.Kf, 1) * under_a_ring).max())
    if stresses.greatest_fatigue_use <= 1 < raised:
        reason = f"A bearing's seat is rated without a notch. Fretting under a tight ring may take it to {raised:.0%}."
        notes.leave_unchecked("fretting", shaft.name, reason)


def note_thick_bar(rating: ShaftRating, notes: Notebook) -> None:
    """A thick bar cools slowly, and so is weaker than is listed. Names it where that would decide."""
    stresses, shaft = rating.stresses, rating.shaft
    assert stresses
    if shaft.material.group == "own" or stresses.diameter.max() <= THICK_BAR:
        return
    if (used := max(stresses.greatest_fatigue_use, stresses.greatest_yield_use)) <= 1 < used / THICK_BARS_STRENGTH:
        reason = f"So thick a bar of {shaft.material.name} may be weaker than is listed."
        notes.leave_unchecked("section-size", shaft.name, f"{reason} Give its own strengths in {shaft.name}.material.")


def note_flexibility(rating: ShaftRating, notes: Notebook) -> None:
    """Names a shaft that winds up or sags so far that the machine around it would notice."""
    shaft, judge = rating.shaft, "Check that the machine allows it."
    if (angle := degrees(twist(rating))) > NOTABLE_TWIST:
        notes.leave_unchecked("shaft-twist", shaft.name, f"The torque winds it up by {angle:.2g}°. {judge}")
    if (sag := max((rating.greatest(rating.deflections, load.at) for load in shaft.loads), default=0)) > NOTABLE_SAG:
        notes.leave_unchecked("shaft-sag", shaft.name, Words("It bends by ", mm(sag, ".2g"), f" at a load. {judge}"))


def check_rocking(line: Line, rating: ShaftRating, train: Train, notes: Notebook) -> None:
    """Bearings are rated as rigid. Names a gear so far outside them that their give takes it beyond its limits."""
    lower, upper = rating.shaft.bearings
    if (span := upper.center - lower.center) < HINGE * (upper.end - lower.start):
        cause = "set face to face so closely, the taper bearings act as one hinge"
        remedy = "spread them, or give your own with their load centers, as when they are back to back"
        notes.unrated("bearing", line.name, f"{cause}; {remedy}")
        return
    for mount in line.mounts:
        at = rating.places[mount.name]
        moved = BEARING_GIVE * (abs(at - lower.center) + abs(at - upper.center)) / span
        is_too_far = rating.greatest(rating.deflections, at) + moved > sag_limit(train, mount)
        if moved > LONG_LEVER * BEARING_GIVE and (is_too_far or 2 * BEARING_GIVE / span > mount.slope_limit):
            cause = Words(f"The give of bearings so close may move the {mount.name} by ", mm(moved, ".2g"))
            notes.leave_unchecked("bearing-play", line.name, Words(cause, ", and tilt it. Spread or preload them."))


def note_adding_thrusts(line: Line, notes: Notebook) -> None:
    """On a countershaft one gear is driven and the other drives, so their thrusts oppose if their hands are alike."""
    gears = [mount.gear for mount in line.mounts if mount.gear and mount.gear.system.type == "helical"]
    if len(gears) == 2 and all(gear.seat for gear in gears) and gears[0].hand != gears[1].hand:
        first, second = gears
        cause = f"The {first.name} and the {second.name} are of opposite hands, so their thrusts add."
        remedy = f'With {second.name}.hand = "{hand_name(first.hand)}" they oppose, which eases the bearings.'
        notes.note("thrusts-add", line.name, cause, remedy)


def note_flats_under_bearings(rating: ShaftRating, notes: Notebook) -> None:
    if any(step.use == "bearing" and step.flat for step in rating.shaft.steps):
        reason = "A flat runs on under a bearing, whose inner ring then lacks support. The life assumes a round seat."
        notes.leave_unchecked("bearing-seat", rating.shaft.name, reason)


def note_keyless_joints(line: Line, rating: ShaftRating, notes: Notebook) -> None:
    """Names each end and each hub of a carrier or a ring that has to take the torque, and has no key for it."""
    shaft, joint = rating.shaft, "A clamp, a pin or a press fit must carry the torque."
    if shaft.coupling is not None and not any(step.use == "end" and step.key for step in shaft.steps):
        notes.leave_unchecked("fastening", shaft.name, f"It has no keyed end. {joint}")
    for mount in (mount for mount in line.mounts if not mount.gear and mount.name != shaft.integral):
        if not shaft.seat_of(mount.name).key:
            notes.leave_unchecked("fastening", mount.name, f"Its hub has no key. {joint}")


def note_other_end(line: Line, shaft: SteppedShaft, notes: Notebook) -> None:
    """Names the end that is rated without torque, where a load or a thinner stub suggests that the drive is there."""
    if shaft.coupling is None:
        return
    first, last = shaft.bearings[0].start, shaft.bearings[-1].end
    low, high = (-inf, first) if shaft.coupling > first else (last, inf)
    driven = shaft.step_at(shaft.coupling).diameter
    places = [load.at for load in shaft.loads if (load.force or load.mass) and low < load.at < high]
    for step in stated_steps(line.table.steps or ()):
        start, end = max(step.start, low), min(step.end, high)
        holds_a_gear = any(each.member and each.start < end and start < each.end for each in shaft.steps)
        if step.diameter < driven and end - start >= step.diameter and not holds_a_gear:
            places.append((start + end) / 2)
    beyond = (-inf, shaft.coupling) if shaft.coupling < first else (shaft.coupling, inf)
    stubs = (step for step in stated_steps(line.table.steps or ()) if step.diameter < min(driven, step.length))
    places += [(step.start + step.end) / 2 for step in stubs if beyond[0] < step.start and step.end < beyond[1]]
    if places:
        cause = Words("Its coupling is taken at ", mm(shaft.coupling, "g"), ", and no torque at ", mm(places[0], "g"))
        remedy = "If the drive is there, list a force at that place first in its loads."
        notes.leave_unchecked("other-end", shaft.name, Words(cause, f". {remedy}"))


def _is_trapped(shaft: SteppedShaft, at: float) -> bool:
    """Whether a pulley at this place outside the bearings would have to pass over a thicker step."""
    seat = shaft.step_at(at)
    if shaft.bearings[0].start < at < shaft.bearings[-1].end:
        return False
    place = shaft.steps.index(seat)
    sides = shaft.steps[:place], shaft.steps[place + 1 :]
    return all(any(step.diameter > (1 + PRESS) * seat.diameter for step in side) for side in sides)


def check_outside_loads(line: Line, rating: ShaftRating, notes: Notebook) -> None:
    """Names what the rating assumes of the loads from outside. No pulley can sit inside a bearing."""
    shaft, last = rating.shaft, rating.shaft.bearings[-1]
    counted = "" if line.table.gears_at else ", counted from the middle of the first bearing"
    for table, load in zip(line.table.loads or (), shaft.loads, strict=False):
        if not (load.force or load.mass):
            continue
        if inside := next((each for each in shaft.bearings if each.start < load.at < each.end), None):
            cause = Words(
                "the load at ", mm(load.at, "g"), f" lies inside the {inside.bearing.name}, which reaches from "
            )
            cause = Words(cause, mm(inside.start, "g"), " to ", mm(inside.end, "g"), counted)
            notes.unrated("shaft", shaft.name, Words(cause, "; give its real place, or remove at for the shaft's end"))
        elif _is_trapped(shaft, load.at):
            place = Words("The shaft is thicker on both sides of the load at ", mm(load.at, "g"))
            notes.leave_unchecked("load-seat", shaft.name, Words(place, ". Only a split hub can be put there."))
        elif counted and table.at is not None and load.at > last.at:
            place = Words("The load is at ", mm(load.at, "g"), f"{counted}, and so only ", mm(load.at - last.at, "g"))
            notes.leave_unchecked("load-place", shaft.name, Words(place, " beyond the second as that was laid out."))
        elif shaft.bearings[0].end < load.at < last.start:
            assumed = " is rated on smooth shaft, and takes no torque. A keyed or pressed hub would weaken it there."
            notes.leave_unchecked("load-seat", shaft.name, Words("The load at ", mm(load.at, "g"), assumed))
    if len({load.thrust > 0 for load in shaft.loads if load.thrust}) > 1:
        reason = "Its thrusts are rated as acting at once, so they cancel. If they act in turn, rate each alone."
        notes.leave_unchecked("opposed-thrusts", shaft.name, reason)
    if rating.cases.reversing and any(load.thrust for load in shaft.loads):
        reason = "The thrust from outside is rated one way. If it reverses with the drive, rate the other sign too."
        notes.leave_unchecked("opposed-thrusts", shaft.name, reason)
    if rating.cases.has_peak and any(load.thrust for load in shaft.loads):
        notes.leave_unchecked("peak-thrust", shaft.name, "The thrust from outside is not raised with the peak torque.")


def check_direction(line: Line, rating: ShaftRating, driver: str, notes: Notebook) -> None:
    """A stated direction is seen from the smaller positions, and a motor's from its own back.

    That matters most beside a load from outside, which the tooth forces either add to or ease.
    """
    shaft = rating.shaft
    is_at_far_end = shaft.coupling is not None and shaft.coupling > shaft.bearings[-1].at
    if rating.cases.one_way and driver in shaft.origins and is_at_far_end:
        cause = "load.direction is seen from the smaller positions, and this shaft is driven at its other end."
        remedy = "A motor there that turns cw from its back is ccw here. Without load.direction, the worse is rated."
        (notes.warning if line.table.loads else notes.note)("ambiguous-end", shaft.name, cause, remedy)
