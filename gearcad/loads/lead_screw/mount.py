"""How a lift's screw is held in the wheel, and the bore that this asks for."""

from dataclasses import replace
from math import floor

from ...dimensions.thread import Trapezoidal
from ...families.body import HUB_WALL, check_body, largest_bore, resolve_body
from ...inputs.design import Design
from ...inputs.errors import DesignError
from ...inputs.member import Diameter, Member
from ...inputs.thread import TRAPEZOIDAL
from ...model.gear import Gear
from ...model.notes import Notebook
from ...model.words import Words, mm

_NOT_WITH = {
    "through": ("thread", "bore_sides", "bearing_seat"),
    "seated": ("thread", "bore_sides", "bearing_seat"),
    "nut": (
        *("bore", "shaft", "keyway", "flat", "flats", "bore_chamfer"),
        *("set_screws", "fastening", "bore_sides", "bearing_seat"),
    ),
}


def screw_of(design: Design) -> Trapezoidal:
    load = design.load
    assert load and load.screw_diameter and load.lead
    nut = design.wheel.thread if design.wheel else None
    form = load.screw_form or (nut.form if nut else TRAPEZOIDAL)
    return Trapezoidal(load.screw_diameter, load.lead, load.screw_starts or 1, load.screw_hand or "right", form)


def mount_of(design: Design) -> str:
    """Returns the stated mount, or else the one that the wheel's thread or a shaft of another size implies."""
    load, wheel = design.load, design.wheel
    assert load and wheel
    stepped = wheel.shaft and wheel.shaft.nominal != load.screw_diameter
    return load.screw_mount or ("nut" if wheel.thread else "seated" if stepped else "through")


def needed_bore(design: Design) -> float:
    """The diameter that the wheel has to take; 0 if the load is no lift."""
    if not (design.load and design.load.type == "lead-screw" and design.wheel):
        return 0.0
    screw, mount, wheel = screw_of(design), mount_of(design), design.wheel
    if mount != "seated":
        return screw.nut_major_diameter if mount == "nut" else screw.diameter
    journal = wheel.shaft or (None if wheel.fastening else wheel.bore)
    return journal.nominal if journal else floor(screw.core_diameter) or screw.core_diameter


def largest_wheel_bore(wheel: Gear) -> float:
    """Returns the largest bore in mm that the roots and the hub allow without an error."""
    member, seat = wheel.member, wheel.seat
    assert seat
    limit = largest_bore(member, seat.root_radius, wheel.module, wheel.module / 2)
    if hub := wheel.body.hub_diameter:
        limit = min(limit, largest_bore(member, hub / 2, 0, HUB_WALL / 3 * hub))
    return limit


def _refuse_conflicts(design: Design, wheel: Member, mount: str) -> None:
    if wheel.internal:
        raise DesignError("wheel.internal", "a ring gear has no bore for the screw. Use an external wheel.")
    if wheel.fastening == "bearing":
        raise DesignError("wheel.fastening", "a wheel on a bearing cannot turn the screw. Use a keyway or a bushing.")
    for key in _NOT_WITH[mount]:
        if getattr(wheel, key):
            message = f'this does not go with screw_mount = "{mount}". Remove it, or change load.screw_mount.'
            raise DesignError(f"wheel.{key.replace('sides', 'shape')}", message)
    if mount == "through" and wheel.shaft and wheel.shaft.nominal != needed_bore(design):
        remedy = Words("Use ", mm(needed_bore(design), "g"), ', or load.screw_mount = "seated".')
        raise DesignError(
            "wheel.shaft", Words("the shaft is the screw, which passes through at its full size. ", remedy)
        )
    if wheel.fastening and not wheel.bore:
        raise DesignError("wheel.bore", "this is missing. Give the outside diameter of the bushing.")


def with_screw(design: Design, gear: Gear, notes: Notebook) -> Gear:
    """The wheel with the screw for its shaft. An open bore is made for that, or as large as the wheel allows."""
    wheel = gear.member
    assert design.load
    mount, needed = notes.value("load", design.load, "screw_mount", mount_of(design)), needed_bore(design)
    _refuse_conflicts(design, wheel, mount)
    if wheel.thread:
        return gear
    if wheel.bore or wheel.shaft:
        return replace(gear, member=replace(wheel, shaft=wheel.shaft or Diameter(needed)))
    largest = largest_wheel_bore(gear)
    if largest < 0.1:
        raise DesignError(
            "wheel", Words("it is too small for any bore, and the screw is ", mm(needed, "g"), ". Use a larger gear.")
        )
    if mount == "nut" and needed <= largest:
        wheel = replace(wheel, thread=screw_of(design))
        notes.default("wheel.thread", str(wheel.thread))
    else:
        bore = notes.default("wheel.bore", min(needed, largest))
        wheel = replace(wheel, bore=Diameter(bore), shaft=Diameter(needed))
    body, seat = resolve_body("wheel", wheel, notes), gear.seat
    assert seat
    if needed <= largest:
        check_body("wheel", wheel, body, seat.root_radius, gear.module, seat.tooth_depth, notes)
    return replace(gear, member=wheel, body=body)
