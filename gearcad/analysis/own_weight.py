"""Loads whose direction is not fixed: the weights on a shaft, a loose pull, and a force that goes round."""

from cmath import rect
from dataclasses import replace
from math import tau

from ..inputs.units import KGF
from ..model.notes import Notebook
from ..model.train import Train
from ..model.words import Amount, Words, mm
from ..shafting.demand import Wrench
from ..shafting.lines import Line
from ..shafting.mounts import off_axis_limit
from ..shafting.strength import Carried, ShaftRating, is_steel, rate_shaft
from ..shafting.weight import in_each_posture, masses, under_weight_alone

NEGLIGIBLE = 0.1  # of the bearings' load, or of each limit: a weight under this is left out; our own choice
PLACES = 8  # around the axis, at which a force that goes round is tried


def _uses(line: Line, rating: ShaftRating) -> dict[str, float]:
    """The highest utilization under each check that a weight can raise."""
    shaft, stresses = rating.shaft, rating.stresses
    bends = [each.use for each in rating.bearing_slopes()]
    bends += [rating.greatest(rating.deflections, rating.places[m.name]) / m.deflection_limit for m in line.mounts]
    uses = {"bearing": max(each.use for each in rating.bearings), "deflection": max(bends)}
    if stresses and is_steel(shaft.material):
        uses["shaft"] = max(stresses.greatest_fatigue_use, float(stresses.yield_use.max()))
    return uses


def check_own_weight(line: Line, rating: ShaftRating, notes: Notebook) -> None:
    """Fails a shaft that its weights overload however it is mounted, and names one that they overload in some way."""
    weight = KGF * sum(mass for _, mass in masses(rating))
    if weight < NEGLIGIBLE * min(each.radial[:, rating.cases.heaviest].max() for each in rating.bearings):
        return
    without, alone = _uses(line, rating), _uses(line, under_weight_alone(rating))
    at_risk = [check for check, use in without.items() if use <= 1 < use + alone[check] and alone[check] > NEGLIGIBLE]
    if not at_risk:
        return
    postures = [_uses(line, each) for each in in_each_posture(rating)]
    found = [{check: uses[check] for check in at_risk} for uses in postures]
    best, worst = (pick(found, key=lambda uses: max(uses.values())) for pick in (min, max))
    name, weights = rating.shaft.name, Words("its own and its gears' weight of ", Amount(weight, "N", ".4g"))
    if overloaded := [check for check in at_risk if best[check] > 1]:
        remedy = f"Give {name} a larger diameter and larger bearings in [[shaft]], or use lighter gears."
        for check in overloaded:
            notes.rated(check, name, best[check], Words(weights, ", mounted in the best way"), remedy, "own-weight")
    elif (use := max(worst.values())) > 1:
        check = max(worst, key=worst.__getitem__)
        reason = Words("Mounted in the worst way, ", weights, f" takes the {check} check to {use:.0%}.")
        notes.leave_unchecked("own-weight", name, Words(reason, " Check it as it will be mounted."))


def note_sagging_stage(line: Line, rating: ShaftRating, train: Train, notes: Notebook) -> None:
    """Names a member of a planetary stage that the weights on a level shaft would take far off the stage's axis."""
    if not (central := [mount.name for mount in line.mounts if mount.is_balanced]):
        return
    deflections = under_weight_alone(rating).deflections
    for name in central:
        if (sag := rating.greatest(deflections, rating.places[name])) > off_axis_limit(train, name):
            reason = Words("On a level shaft, weight alone takes the ", name, " off center by ", mm(sag, ".2g"))
            notes.leave_unchecked("own-weight", rating.shaft.name, Words(reason, ". Check it as it will be mounted."))


def check_orbiting_force(line: Line, rating: ShaftRating, notes: Notebook) -> None:
    """Planets that stand unevenly leave a force that goes round, and so cannot ease a fixed one as it is rated to."""
    central = [m.name for m in line.mounts if m.is_balanced and rating.carried[m.name].wrench.force.any()]
    if not central or not (len(line.mounts) > 1 or any(each.force for each in rating.shaft.loads)):
        return

    def turned(by: complex) -> dict[str, Carried]:
        carried = dict(rating.carried)
        for name in central:
            force, couple, thrust = carried[name].wrench
            carried[name] = carried[name]._replace(wrench=Wrench(by * force, by * couple, thrust))
        return carried

    rated = _uses(line, rating)
    around = [
        _uses(line, rate_shaft(rating.shaft, turned(rect(1, tau * place / PLACES)), rating.cases))
        for place in range(1, PLACES)
    ]
    for check in rated:
        if rated[check] <= 1 < (worst := max(each[check] for each in around)):
            cause = f"the planets' force goes round, and at its worst place takes the check to {worst:.0%}"
            notes.unrated(check, rating.shaft.name, f"{cause}; space more planets evenly, or make it stronger")


def check_opposed_loads(line: Line, rating: ShaftRating, notes: Notebook) -> None:
    """A shaft is laid out for a pull of unknown direction along with the weights. It may as well act against them."""
    shaft = rating.shaft
    opposed = tuple(each._replace(force=-each.force) if each.direction is None else each for each in shaft.loads)
    if opposed == shaft.loads or not any(each.mass for each in shaft.loads):
        return
    along = _uses(line, rating)
    against = _uses(line, rate_shaft(replace(shaft, loads=opposed), rating.carried, rating.cases))
    remedy = f"Give {shaft.name} a larger diameter and larger bearings in [[shaft]]."
    for check in (each for each in along if along[each] <= 1 < against[each]):
        notes.rated(check, shaft.name, against[check], "with the pull against the weight", remedy, "opposed-loads")
