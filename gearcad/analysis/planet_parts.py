"""Finds what a design states of a planet or a sun that cannot turn in its carrier, whatever the load."""

import re

from ..families.chamfers import END_SHARE
from ..model.gear import Gear
from ..model.notes import Notebook
from ..model.shaft import Carrier
from ..model.train import PlanetaryStage, Train
from ..model.words import Words, mm
from ..shafting.carriers import sun_of
from ..shafting.planets import PlanetMount, face_span
from ..shafting.steps import SLIVER
from .fits import check_play, check_running_fit

OFF_CENTER = 0.05  # of a bearing's mean diameter, at which the moment adds a tenth to its load; our own limit
INNER_RING, LEAST_SHOULDER = 0.3, 0.05  # of a bearing's section; our own figures


def _check_sun(sun: Gear, carrier: Carrier, notes: Notebook) -> None:
    if sun.body.hub_length and sun.body.hub_diameter > carrier.opening:
        hub, room = mm(sun.body.hub_diameter, "g"), mm(carrier.opening, "g")
        cause = Words("Its hub is ", hub, " across, and the planets' pins leave ", room, ".")
        notes.error("hub-collision", sun.name, cause, "Use a smaller hub, or none.")


def _check_sun_shaft(train: Train, stage: PlanetaryStage, sun: Gear, notes: Notebook) -> None:
    """Planets that are wider than the sun reach over its shaft, and so does the second step of stepped ones."""
    if (shaft := train.shaft_of(sun.name)) is None:
        return
    rise = shaft.origins[sun.name] - face_span(stage, sun)[0]
    for planet in (train.gears[name] for name in stage.planet_places):
        low = face_span(stage, planet)[0] + rise
        high, room = low + (planet.dimensions.face_width or 0), 2 * stage.pin_radius - planet.outside_diameter
        beside = (step for step in shaft.steps if min(step.end, high) - max(step.start, low) > SLIVER)
        if (thickest := max((step.diameter for step in beside if not step.member), default=0)) > room:
            cause = Words(
                "A step of ", mm(thickest, "g"), " lies between the planets, whose tips leave ", mm(room), "."
            )
            notes.error("parts-clash", shaft.name, cause, "Make it thinner there in [[shaft]], or use smaller planets.")
            return


def _check_between_seats(gear: Gear, planet: PlanetMount, notes: Notebook) -> None:
    """A seat's floor may touch only its bearing's outer ring, and the bore beside it has to clear the pin."""
    bearing, bore = planet.bearings[0].bearing, gear.body.bore
    inner_ring = bearing.bore + INNER_RING * (bearing.outside_diameter - bearing.bore)
    cause = Words("Beside its bearing seats the bore is ", mm(bore, "g"))
    remedy = Words("Use a bore of about ", mm((bearing.bore + 3 * bearing.outside_diameter) / 4, ".3g"), ".")
    if bore <= planet.pin + SLIVER:
        notes.error("shaft-does-not-fit", gear.name, Words(cause, ", and so rubs on the pin."), remedy)
    elif bore < inner_ring and not bearing.runs_on_shaft:
        notes.warning(
            "parts-clash", gear.name, Words(cause, f", and may rub on the {bearing.name}'s inner ring."), remedy
        )
    elif bearing.outside_diameter - bore < LEAST_SHOULDER * (bearing.outside_diameter - bearing.bore):
        notes.leave_unchecked("axial-location", gear.name, Words(cause, ", which leaves them hardly any shoulder."))


def _check_bore(gear: Gear, planet: PlanetMount, notes: Notebook) -> None:
    if gear.member.flats or gear.member.bore_sides:
        cause = f"The {gear.name} has to turn on its pin, and its bore is not round."
        notes.error("shaft-does-not-fit", gear.name, cause, "Remove flats and bore_shape.")
    elif planet.bearings and gear.body.seats:
        _check_between_seats(gear, planet, notes)
    elif gear.member.shaft and not planet.bearings:
        check_running_fit(gear, notes)
    elif planet.bearings and (bore := gear.member.bore) and re.fullmatch(r"[A-H]\d+", bore.fit or ""):
        reason = f"Its bearings' outer rings turn under the load, and may creep in a bore of {bore.fit}. Use M7 or N7."
        notes.leave_unchecked("bearing-seat", gear.name, reason)


def check_planet_parts(train: Train, carrier: str, planet: PlanetMount, notes: Notebook) -> None:
    if carrier in train.carriers and not train.housed:  # a housing brings carriers of its own
        stage = train.stage_of_carrier(carrier)
        _check_sun(sun_of(train, stage), train.carriers[carrier], notes)
        _check_sun_shaft(train, stage, sun_of(train, stage), notes)
    for gear in planet.gears:
        _check_bore(gear, planet, notes)
        if gear.member.shaft and not (planet.bearings or train.housed):  # a housing leaves the play that prints need
            check_play(gear, notes)


def off_center(planet: PlanetMount) -> Words | None:
    """Says why a planet's only bearing cannot be rated: it stands beside the load, which so tilts it."""
    if len(planet.bearings) != 1:
        return None
    (own,), hub = planet.bearings, planet.gears[-1].body.hub_length
    middle, sizes = (sum(planet.span) - hub) / 2, own.bearing
    if abs(own.at - middle) <= OFF_CENTER * (sizes.bore + sizes.outside_diameter) / 2:
        return None
    cause = Words(f"its one {own.bearing.name} stands ", mm(abs(own.at - middle), ".3g"), " beside the load")
    return Words(cause, f", which tilts it; give {planet.gears[0].name}.bearing_seat.both_ends = true")


def in_the_chamfer(planet: PlanetMount) -> Words | None:
    """Says why a planet's two bearings cannot be rated: they lie at its ends, where its chamfers take their seats."""
    chamfer = max(gear.body.bore_chamfer for gear in planet.gears)
    if len(planet.bearings) < 2 or chamfer <= END_SHARE * (own := planet.bearings[0].bearing).width:
        return None
    cause = Words("a chamfer of ", mm(chamfer, "g"), f" takes too much of the seat of the {own.name}")
    return Words(cause, f"; use a smaller {planet.gears[0].name}.bore_chamfer")
