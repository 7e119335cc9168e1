"""Gives a gear the bore, the keyway and the hub that its shaft asks for."""

from dataclasses import replace
from math import ceil, floor
from typing import Any

from ..dimensions.body import Keyseat, Step
from ..families.body import HUB_WALL, SOLID_RIM, check_body, largest_bore, resolve_body
from ..inputs.member import Diameter, Hub
from ..model.gear import Gear
from ..model.notes import Notebook
from ..model.shaft import ShaftStep, SteppedShaft
from .keys import key_in, seat_sizes, standard_section

HUB_DIAMETER = 1.6  # bores
BORE_FIT = "H7"
_FASTENINGS = ("keyway", "set_screws")


def has_own_fastening(gear: Gear) -> bool:
    return any(getattr(gear.member, key) is not None for key in _FASTENINGS)


def largest_seat(gear: Gear) -> float:
    """The largest stock bore that leaves the rim which the ratings assume, and a wall in a hub; or 0."""
    seat, hub = gear.seat, gear.body.hub_diameter
    assert seat
    rim = SOLID_RIM * seat.tooth_depth
    if gear.member.keyway is not None:
        limit = largest_bore(gear.member, seat.root_radius, rim, rim)
        limit = min(limit, largest_bore(gear.member, hub / 2, 0, HUB_WALL * hub / 1.5)) if hub else limit
        return max((size for size in seat_sizes() if size <= limit), default=0.0)
    fitting = 0.0
    for size in seat_sizes():
        reach = keyway_reach(size)
        if reach + rim > seat.root_radius or (hub and reach + HUB_WALL * size > hub / 2):
            break
        fitting = size
    return fitting


def keyway_reach(bore: float) -> float:
    """The radius of the corners of a bore's standard keyway, with its clearance over the key; or else of the bore."""
    key = standard_section(bore)
    return abs(complex(bore / 2 + 1.1 * key.proud + 0.1, key.width / 2)) if key else bore / 2


def hub_diameter(bore: float, largest: float) -> float:
    return min(float(ceil(max(HUB_DIAMETER * bore, 2.5 * keyway_reach(bore)))), floor(10 * largest) / 10)


def bored(gear: Gear, diameter: float, hub: float, notes: Notebook) -> Gear:
    """Returns a gear that had no bore with one, keyed unless it says otherwise, and with a hub of this length."""
    seat, fit = gear.seat, None if gear.material.plastic or diameter > 500 else BORE_FIT
    assert seat
    changes: dict[str, Any] = {"bore": Diameter(diameter, fit)}
    notes.default(f"{gear.name}.bore", str(changes["bore"]) if fit else diameter)
    if not has_own_fastening(gear) and key_in(seat.bottom, seat.top + hub, diameter, standard_section(diameter)):
        changes["keyway"] = notes.default(f"{gear.name}.keyway", True)
    if hub:
        outside = notes.default(
            f"{gear.name}.hub.diameter", hub_diameter(diameter, 2 * seat.root_radius - gear.module / 4)
        )
        changes["hub"] = Hub(diameter=outside, length=notes.default(f"{gear.name}.hub.length", hub))
    return with_member(gear, changes, notes)


def with_member(gear: Gear, changes: dict[str, Any], notes: Notebook) -> Gear:
    member = replace(gear.member, **changes)
    return replace(gear, member=member, body=resolve_body(gear.name, member, notes))


def check_walls(gear: Gear, notes: Notebook) -> None:
    """Notes the thin walls around a bore that the layout has made. It is no stock bore, so it is never too small."""
    own = Notebook()
    assert gear.seat
    check_body(gear.name, gear.member, gear.body, gear.seat.root_radius, gear.module, gear.seat.tooth_depth, own)
    for finding in (finding for finding in own.findings if finding.code != "small-bore"):
        notes.add(finding)


def turned(step: ShaftStep, upward: bool) -> Step:
    """A step as `geometry` builds it, outward from a gear: above it, or below."""
    key, seat = step.key, None
    if key:
        seat = Keyseat(key.width, key.depth, key.length, key.start - step.start if upward else step.end - key.end)
    return Step(step.diameter, step.length, seat, step.flat, step.second_flat, step.sides)


def journals(shaft: SteppedShaft) -> tuple[list[Step], list[Step]]:
    """The steps below and above what the shaft is one piece with, each outward from it."""
    place = next(index for index, step in enumerate(shaft.steps) if step.use == "teeth")
    below, above = shaft.steps[:place][::-1], shaft.steps[place + 1 :]
    return [turned(step, False) for step in below], [turned(step, True) for step in above]
