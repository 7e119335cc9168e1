"""Two gears on one body: a cluster on a countershaft, or a stepped planet."""

from dataclasses import replace
from math import cos, sin

from ..dimensions.body import Body, Mark
from ..geometry.blank import blank
from ..geometry.boundary import Part
from ..geometry.cluster import as_other, stacked
from ..inputs.errors import DesignError
from ..model.gear import Gear, Partner, Seat
from ..model.notes import Notebook
from ..model.train import Train, short_name
from ..model.words import Words, at_least, at_most, mm
from .body import check_body
from .rounding import down, up

NECK_STEP = 0.1  # modules from the smaller gear's roots down to the neck, over which a cutter runs out
SHAPER_RUNOUT = 2.5  # modules of neck in which a shaper cutter stops; our own estimate
LEAST_NECK = 0.01  # mm of length, and modules of wall
MARK_DIAMETER, MARK_DEPTH = 1.2, 0.3  # modules, where there is room

_BORE_KEYS = (
    *("bore", "bore_shape", "shaft", "keyway", "flat", "flats", "bearing_seat", "fastening", "bore_chamfer"),
    *("set_screws", "shaft_material", "key_material"),
)
_NOT_ON_A_CLUSTER = ("web", "lightening_holes", "bolt_circle", "thread")


def can_join(first: Gear, second: Gear) -> bool:
    """Whether these gears are of kinds, and have blanks, that can be one body."""
    return all(g.joins and not any(getattr(g.member, key) for key in _NOT_ON_A_CLUSTER) for g in (first, second))


def _seat(gear: Gear) -> Seat:
    assert gear.seat
    return gear.seat


def _width(gear: Gear) -> float:
    return _seat(gear).top - gear.body.hub_length


def _refuse_misfits(lower: Gear, upper: Gear) -> None:
    for gear, other in ((lower, upper), (upper, lower)):
        shared = f"it is one body with the {other.name}"
        if not gear.joins:
            raise DesignError(gear.name, f"{gear.role} cannot be one body with another gear. Give both a bore.")
        for key in (key for key in _NOT_ON_A_CLUSTER if getattr(gear.member, key)):
            raise DesignError(f"{gear.name}.{key}", f"{shared}, which leaves no room for this. Remove it.")
        if gear.material.name != other.material.name and not other.member.material:
            raise DesignError(f"{other.name}.material", f"it is one body with the {gear.name}. Give it that material.")
    if lower.material.name != upper.material.name:
        raise DesignError(f"{upper.name}.material", f"it is one body with the {lower.name}. Give both one material.")
    if lower.body.hub_length or lower.body.journals[1]:
        key = f"{lower.name}.{'hub' if lower.body.hub_length else 'journals'}"
        raise DesignError(key, f"the {upper.name} stands there, on one body with it. Remove it.")
    if upper.body.journals[0]:
        raise DesignError(f"{upper.name}.journals", f"the {lower.name} stands there, on one body with it. Remove it.")
    if upper.body.hub_diameter > (largest := 2 * (_seat(upper).root_radius - NECK_STEP * upper.module)):
        cause = "on two gears in one, a hub must stay inside the roots."
        raise DesignError(f"{upper.name}.hub.diameter", Words(cause, " Use at most ", at_most(down(largest), "g"), "."))


def _with_bore_of(gear: Gear, bored: Gear, notes: Notebook) -> Gear:
    """Returns the gear with the other's bore, and all that goes with that, running through it."""
    own = {key: getattr(gear.body, key) for key in ("chamfer", "hub_diameter", "hub_length", "hub_chamfer", "journals")}
    stated = {key: value for key in _BORE_KEYS if (value := getattr(bored.member, key)) is not None}
    member, body, seat = replace(gear.member, **stated), replace(bored.body, **own), _seat(gear)
    check_body(gear.name, member, body, seat.root_radius, gear.module, seat.tooth_depth, notes)
    return replace(gear, member=member, body=body)


def _bored_alike(lower: Gear, upper: Gear, notes: Notebook) -> tuple[Gear, Gear]:
    if lower.body.bore and upper.body.bore:
        for key in (key for key in _BORE_KEYS if getattr(lower.member, key) not in (None, getattr(upper.member, key))):
            cause = f"one bore runs through this and the {upper.name}, which are one body."
            raise DesignError(f"{lower.name}.{key}", f"{cause} Describe it on only one of them.")
    if upper.body.bore:
        return _with_bore_of(lower, upper, notes), upper
    return lower, _with_bore_of(upper, lower, notes) if lower.body.bore else upper


def _neck(lower: Gear, upper: Gear, gap: float, wanted: float | None) -> float:
    small, large = sorted((lower, upper), key=lambda gear: _seat(gear).root_radius)
    largest = 2 * (_seat(small).root_radius - NECK_STEP * small.module)
    if gap < LEAST_NECK:
        tips = small.dimensions.tip_diameter or 0
        if abs(gap) < 1e-9 and tips < 2 * (_seat(large).root_radius - NECK_STEP * large.module):
            return 0.0
        cause = f"its teeth run into those of the {lower.name}, which is on the same body."
        raise DesignError(
            upper.name,
            Words(cause, " Move them at least ", at_least(up(small.module - gap, 1), "g"), " further apart."),
        )
    neck = min(wanted or largest, largest)
    if neck / 2 < small.body.reach + LEAST_NECK * small.module:
        cause = Words("the bore leaves no wall in the ", mm(neck), " neck between the two gears.")
        raise DesignError(f"{small.name}.bore", Words(cause, " Use a smaller bore."))
    return neck


def _mark(gear: Gear, side: int) -> tuple[Mark, float]:
    """The dimple under the tooth on +X, in the lower (0) or upper (1) end face; and the wall that it leaves."""
    body, inner = gear.body, gear.body.core_radius
    outer = body.hub_diameter / 2 - body.hub_chamfer if body.hub_length else _seat(gear).root_radius
    if outer - inner < 0.1 * gear.module:
        raise DesignError(f"{gear.name}.bore", "this leaves no face for the timing mark. Use a smaller bore.")
    diameter, angle = min(MARK_DIAMETER * gear.module, (outer - inner) / 2), gear.end_angles[side]
    radius, depth = outer - 0.75 * diameter, min(MARK_DEPTH * gear.module, _width(gear) / 4, diameter / 2)
    return Mark(radius * cos(angle), radius * sin(angle), diameter, depth), radius - diameter / 2 - inner


def joined(
    first: Gear, second: Gear, rise: float, notes: Notebook, *, neck: float | None = None, marked: bool = False
) -> tuple[Gear, Gear]:
    """Returns both gears as one body, on which the second's origin lies `rise` mm along the first's +Z.

    Each has a tooth on +X at its own mid-face. If `marked`, a dimple in each end face shows which tooth that is.
    """
    order = 1 if rise > 0 else -1
    lower, upper = (first, second)[::order]
    _refuse_misfits(lower, upper)
    lower, upper = _bored_alike(lower, upper, notes)
    gap = abs(rise) - _width(lower)
    neck = _neck(lower, upper, gap, neck)
    if marked:
        (below, wall_below), (above, wall_above) = _mark(lower, 0), _mark(upper, 1)
        marks, wall = (below, above), min(wall_below, wall_above)
        lower, upper = (replace(g, body=replace(g.body, marks=marks, hole_wall=wall)) for g in (lower, upper))
    reason = f"It is one body with the {second.name}. The metal that takes the torque between them is not rated."
    if gap < SHAPER_RUNOUT * min(first.module, second.module) and not first.material.plastic:
        reason += " A shaper may not run out in so short a neck: ask the shop, which may join two pieces."
    notes.leave_unchecked("blank", first.name, reason)
    first, second = (lower, upper)[::order]
    return (
        replace(first, partner=Partner(second, rise, neck, gap, leads=False)),
        replace(second, partner=Partner(first, -rise, neck, gap, leads=True)),
    )


def with_stepped_planets(train: Train, notes: Notebook) -> Train:
    """Returns the train with both steps of each planet as one body, marked so that it can be put in in phase."""
    for name in [name for name in train.gears if short_name(name) == "second_planet"]:
        first = name.replace("second_planet", "planet")
        rise = train.placements[name].rest[2, 3] - train.placements[first].rest[2, 3]
        train = train.with_gears(*joined(train.gears[first], train.gears[name], float(rise), notes, marked=True))
    return train


def whole_body(gear: Gear) -> Body:
    """The features of a gear's whole part. On a cluster the hub is the upper gear's, and each has its own journals."""
    if gear.partner is None:
        return gear.body
    lower, upper = (gear.body, gear.partner.gear.body)[:: 1 if gear.partner.rise > 0 else -1]
    hub = {key: getattr(upper, key) for key in ("hub_diameter", "hub_length", "hub_chamfer")}
    return replace(gear.body, **hub, journals=(lower.journals[0], upper.journals[1]))


def cluster_part(gear: Gear, tip_cut: float, notes: Notebook | None) -> Part:
    """Builds the whole body in this gear's own frame."""
    partner = gear.partner
    assert partner
    own, other = gear.band(tip_cut, notes), as_other(partner.gear.band(tip_cut), partner.rise)
    lower, upper = (own, other) if partner.rise > 0 else (other, own)
    return blank(stacked(lower, upper, partner.neck), whole_body(gear))
