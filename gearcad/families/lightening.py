"""Bearing seats, lightening holes and webs, which can be placed only once the blank's size is known."""

from dataclasses import replace
from math import pi, sin

from ..inputs.errors import DesignError
from ..model.gear import Gear
from ..model.notes import Notebook
from ..model.words import Words, at_least, at_most, mm
from .blank import with_features
from .body import SOLID_RIM
from .journals import check_journals
from .rounding import down, shortfall, up

BOSS_WALL = 0.3  # of the bore, around it
HOLE_SHARE = 0.7  # of the room for each lightening hole; the rest is spoke
THIN_WEB = 0.2  # of the face width


def with_lightening(gear: Gear, notes: Notebook) -> Gear:
    """Returns the gear with its web and lightening holes, and then with the features that have to fit around them."""
    check_journals(gear)
    return with_features(_lightened(gear, notes), notes)


def _lightened(gear: Gear, notes: Notebook) -> Gear:
    name, member, body = gear.name, gear.member, gear.body
    if not (body.seats or member.web or member.lightening_holes):
        return gear
    seat = gear.seat
    assert seat
    length = seat.top - seat.bottom
    if body.seats * body.seat_depth > length - 0.1:
        deepest = down((length - 0.101) / body.seats, 1)
        remedy = Words("Use at most ", at_most(deepest, "g"), ', or a plain bore with fastening = "bearing".')
        message = Words("this leaves no shoulder in a bore ", mm(length, "g"), " long.")
        raise DesignError(f"{name}.bearing_seat.depth", Words(message, " ", remedy))
    if not (member.web or member.lightening_holes):
        return gear

    rim = seat.root_radius - _rim_depth(gear, seat.tooth_depth)
    core = max(body.reach, body.thickest_journal / 2)
    boss = body.hub_diameter / 2 or max(core + BOSS_WALL * body.bore, core + seat.tooth_depth, rim / 5)
    if rim - boss < seat.tooth_depth:
        between = Words(
            "the hub (", mm(2 * boss, ".1f"), ") and the rim that the teeth need (", mm(2 * rim, ".1f"), ")"
        )
        message = Words("there is no room between ", between, ".")
        largest = down(2 * (rim - seat.tooth_depth), 1)
        can_shrink = body.hub_length and largest > 2.3 * body.reach + 0.2
        hub = Words(", or use a hub of at most ", at_most(largest, "g")) if can_shrink else ""
        key = "lightening_holes" if not member.web else "web.rim" if member.web.rim else "web"
        raise DesignError(f"{name}.{key}", Words(message, " Remove it", hub, "."))
    body = replace(body, boss_radius=boss, rim_radius=rim)
    if count := member.lightening_holes:
        room = min(rim - boss, (rim + boss) * sin(pi / max(count, 2)))
        body = replace(body, lightening_holes=count, lightening_diameter=HOLE_SHARE * room)
    cause = "The rating covers the teeth, not a web or spokes. Check them if the load is high."
    notes.note("blank-not-rated", name, cause)
    return replace(gear, body=replace(body, recesses=_recesses(gear, length - body.hub_length, notes)))


def _rim_depth(gear: Gear, tooth_depth: float) -> float:
    """The metal between the roots and a web or the lightening holes, in mm. The ratings need it to be a solid rim."""
    least, stated = SOLID_RIM * tooth_depth, gear.member.web and gear.member.web.rim
    if stated and shortfall(stated, least):
        message = Words("so thin a rim would crack before the teeth do. Use at least ", at_least(up(least), "g"), ".")
        raise DesignError(f"{gear.name}.web.rim", message)
    return stated or least


def _recesses(gear: Gear, width: float, notes: Notebook) -> tuple[float, float]:
    name, web = gear.name, gear.member.web
    if web is None:
        return 0.0, 0.0
    if web.thickness > width - 0.02:
        message = Words("this is no thinner than the ", mm(width, "g"), " face. Try ", mm(width / 3, ".3g"), ".")
        raise DesignError(f"{name}.web.thickness", message)
    if shortfall(web.thickness, THIN_WEB * width):
        message = Words(
            "A ",
            mm(web.thickness, "g"),
            " web lets the rim flex. Use at least ",
            at_least(up(THIN_WEB * width), "g"),
            ".",
        )
        notes.warning("thin-web", name, message)
    spare = width - web.thickness
    return (0.0, spare) if notes.value(f"{name}.web", web, "position") == "bottom" else (spare / 2, spare / 2)
