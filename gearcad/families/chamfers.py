"""Chamfers of tips, hubs and bores: the sizes that fit."""

from ..dimensions.body import Body
from ..geometry.cylindrical import LEAST_STEP
from ..inputs.errors import DesignError
from ..inputs.member import Member
from ..model.gear import Gear
from ..model.notes import Notebook
from ..model.words import Words, at_least, at_most, mm
from .rounding import down

END_SHARE = 0.4  # of a length or a wall, which a chamfer at either side may take
USUAL_SHARE = 0.25  # of a hub's wall or length, to which the member's chamfer is cut down there
LEAST_CHAMFER = 0.01  # mm


def _refusal(key: str, size: float, cause: str, largest: float) -> DesignError:
    remedy = Words("Use at most ", at_most(down(largest), "g"), ".") if largest >= LEAST_CHAMFER else "Remove it."
    return DesignError(key, Words("a chamfer of ", mm(size, "g"), " ", cause, ". ", remedy))


def hub_chamfer(name: str, member: Member, body: Body, notes: Notebook) -> float:
    """The chamfer of the hub's end or the journals' ends: as given, or else the member's, as far as that fits."""
    key, table = ("hub", member.hub) if member.hub else ("journals", member.journals)
    if table is None or not (table.chamfer or member.chamfer):
        return 0.0
    wall = table.diameter / 2 - max(body.reach, body.mouth)
    if wall <= 0:
        return 0.0  # which the checks of the bore refuse
    # It must stay off the set screws' holes and their nuts, which have half a screw's size of wall outside them.
    length = table.length - body.set_screw_drill
    largest = min(2 * END_SHARE * wall, END_SHARE * length, END_SHARE * body.set_screw_size if body.nut_width else wall)
    if table.chamfer is None:
        fitting = min(member.chamfer or 0, down(min(USUAL_SHARE * wall, USUAL_SHARE * table.length, largest)))
        return notes.default(f"{name}.{key}.chamfer", fitting if fitting >= LEAST_CHAMFER else 0.0)
    if table.chamfer > largest + 1e-9:
        raise _refusal(f"{name}.{key}.chamfer", table.chamfer, "takes too much of this end", largest)
    if 0 < table.chamfer < LEAST_CHAMFER:
        raise DesignError(
            f"{name}.{key}.chamfer",
            Words("this is too small to cut. Use 0, or at least ", at_least(LEAST_CHAMFER, "g"), "."),
        )
    return table.chamfer


def check_chamfers(gear: Gear) -> None:
    """Refuses chamfers of the tips or of the bore that do not fit."""
    if gear.body.chamfer:
        _check_tips(gear)
    if gear.body.bore_chamfer:
        _check_bore(gear)


def _check_tips(gear: Gear) -> None:
    body, sizes = gear.body, gear.dimensions
    if body.chamfer > gear.largest_chamfer + 1e-9:
        raise _refusal(f"{gear.name}.chamfer", body.chamfer, "takes too much of the teeth", gear.largest_chamfer)
    if body.hub_length and sizes.tip_diameter:
        room = (sizes.tip_diameter - body.hub_diameter) / 2 - LEAST_STEP * gear.module
        if body.chamfer > room:
            raise _refusal(
                f"{gear.name}.chamfer", body.chamfer, Words("runs into the ", mm(body.hub_diameter, "g"), " hub"), room
            )


def _check_bore(gear: Gear) -> None:
    body, seat = gear.body, gear.seat
    assert seat
    faces = [*gear.end_radii, body.hub_diameter / 2 if body.hub_length else None]
    faces += [body.boss_radius] if any(body.recesses) or body.lightening_holes else []
    wall = min(radius for radius in faces if radius) - (body.mouth - body.bore_chamfer)
    # Over a flat, the cone reaches further along the bore.
    length = END_SHARE * (seat.top - seat.bottom - body.seats * body.seat_depth)
    limits = {
        "leaves no end face around the bore": 2 * END_SHARE * wall,
        "leaves too little of the bore": length - (body.bore_chamfer_depth - body.bore_chamfer),
    }
    if body.seats:
        limits["leaves too little of the bearing seat"] = END_SHARE * body.seat_depth
    if body.set_screw_angles and body.hub_length:
        limits["runs into the set screws"] = END_SHARE * (body.hub_length - body.set_screw_drill)
    if body.nut_width:
        limits["runs into the nuts"] = 2 * END_SHARE * (body.nut_radius - body.bore / 2)
    cause, largest = min(limits.items(), key=lambda limit: limit[1])
    if body.bore_chamfer > largest + 1e-9:
        raise _refusal(f"{gear.name}.bore_chamfer", body.bore_chamfer, cause, largest)
