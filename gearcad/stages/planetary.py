"""A planetary stage: its coaxial meshes, its speeds, and every planet in its place and its phase."""

from dataclasses import replace
from fractions import Fraction
from math import pi, tan, tau
from typing import Any

import numpy as np

from ..dimensions import epicyclic
from ..dimensions.epicyclic import CARRIER, Link
from ..families.remedies import is_advising
from ..geometry.spline import Array
from ..geometry.transforms import rotation, translation
from ..inputs.design import with_changes
from ..inputs.errors import DesignError
from ..inputs.pair import MODULE_KEYS, Pair
from ..model.gear import Gear, Placement
from ..model.train import PlanetaryStage
from ..model.words import Words, joined, mm
from ..standards.tables import data
from . import spacing
from .coaxial import Gearing, NotCoaxial, coaxial_shifts
from .meshes import LaidMesh, StageSheet, bearing_of, follow

STEP_GAP = 0.5  # modules between the two steps or the two rings, and at least 1 mm
RINGS = ("ring", "second_ring")
# A ring's tips are bored out to clear the planets as a matter of course, and planets go in along their axes.
_USUAL_IN_A_RING = ("involute-interference", "trimming-interference")


def _at_height(gear: Gear, matrix: Array, height: float) -> Array:
    """Screws a gear along its own teeth, which keeps them in mesh, until its mid-face is at this z."""
    sizes, teeth = gear.dimensions, gear.teeth
    assert sizes.face_width
    rise = height - sizes.face_width / 2 - matrix[2, 3]
    return matrix @ translation(z=rise) @ rotation(gear.hand * rise * tan(teeth.rack.helix_angle) / teeth.pitch_radius)


class _Planetary:
    def __init__(self, sheet: StageSheet) -> None:
        self.sheet, self.table = sheet, sheet.table
        self.planets: int = sheet.value("planets")
        self._require_sizes()
        self.gearings = [self._gearing(mates) for mates in self.table.mates]

    def _require_sizes(self) -> None:
        for name, member in self.table.members.items():
            for key, value in ((f"{name}.teeth", member.teeth), ("face_width", self._width(name))):
                if not value:
                    raise DesignError(self.sheet.key(key), "this is missing. Give a value for it.")
        for planet, ring in self.table.mates[1:]:
            if (self.table.members[ring].teeth or 0) <= (self.table.members[planet].teeth or 0):
                message = "a ring has about as many teeth as the sun and two planets. Give it more than its planet."
                raise DesignError(self.sheet.key(f"{ring}.teeth"), message)

    def _width(self, name: str) -> float:
        return self.table.members[name].face_width or self.table.face_width or 0.0

    def _pair(self, mates: tuple[str, str]) -> Pair:
        pair, module = replace(self.table.pair, center_distance=None, ratio=None), self.table.second_module
        if module and "second_planet" in mates:
            return with_changes(pair, dict.fromkeys(MODULE_KEYS) | {"module": module})
        return pair

    def _gearing(self, mates: tuple[str, str]) -> Gearing:
        first, second = (self.table.members[name].teeth or 0 for name in mates)
        rack = self.sheet.basic_rack(self._pair(mates))
        return Gearing(mates, (first, second), -1 if mates[1] in RINGS else 1, rack)

    def _refusal(self, key: str, cause: str) -> DesignError:
        remedy = spacing.other_counts(self.gearings, self.planets) if is_advising() else ""
        return DesignError(self.sheet.key(key), joined([Words(cause, "."), remedy]))

    def _shifts(self) -> tuple[float, dict[str, float]]:
        stated = {name: member.shift for name, member in self.table.members.items() if member.shift is not None}
        try:
            distance, shifts = coaxial_shifts(self.gearings, stated, self.table.center_distance)
        except NotCoaxial as reason:
            if stated or self.table.center_distance:
                key = "center_distance" if self.table.center_distance else f"{list(stated)[-1]}.shift"
                raise DesignError(
                    self.sheet.key(key), Words(reason.args[0], ". Remove it, or change the teeth.")
                ) from None
            raise self._refusal(f"{self.table.mates[-1][1]}.teeth", reason.args[0]) from None
        for name in (name for name in shifts if name not in stated):
            self.sheet.notes.default(self.sheet.key(f"{name}.shift"), shifts[name])
        return distance, shifts

    def _blaming_the_teeth(self, error: DesignError, shifts: dict[str, float]) -> DesignError:
        """A shift that was solved is not the user's to change, so its refusal goes to the tooth counts."""
        name, _, key = error.problems[0].key.removeprefix(self.sheet.key("")).partition(".")
        if key != "shift" or self.table.members[name].shift is not None or self.table.center_distance:
            return error
        cause = f"to be coaxial with the others it needs a shift of {shifts[name]:.3f}, with which it cannot be cut"
        return self._refusal(f"{name}.teeth", cause)

    @property
    def _is_split(self) -> bool:
        """Whether one long planet meshes with both rings."""
        return bool(self.table.ring and self.table.second_ring and not self.table.second_planet)

    def _heights(self) -> dict[str, float]:
        """The z of each gear's mid-face."""
        members, module = self.table.members, self.gearings[0].rack.module
        second = [name for name in ("second_planet", "second_ring") if name in members]
        first = [name for name in members if name not in second and not (name == "planet" and self._is_split)]
        hubs = (members[name].hub for name in first)
        gap = max(1.0, STEP_GAP * module, *(hub.length for hub in hubs if hub))
        rise = (max(map(self._width, first)) + max(map(self._width, second), default=0)) / 2 + gap
        heights = dict.fromkeys(first, 0.0) | dict.fromkeys(second, rise)
        if self._is_split:
            heights["planet"] = (rise + self._width("second_ring") / 2 - self._width("ring") / 2) / 2
        return heights

    def _long_planet(self, heights: dict[str, float]) -> float:
        """The face width of a planet that runs through both rings."""
        if self.table.type == "herringbone":
            raise DesignError(self.sheet.key("type"), "one herringbone planet cannot mesh with two rings. Use helical.")
        needed = heights["second_ring"] + (self._width("ring") + self._width("second_ring")) / 2
        width = self.sheet.notes.value(self.sheet.key("planet"), self.table.members["planet"], "face_width", needed)
        if width < needed - 1e-9:
            raise DesignError(
                self.sheet.key("planet.face_width"), Words("it runs through both rings. Use ", mm(needed, "g"), ".")
            )
        return width

    def _friction(self, laid: LaidMesh) -> float:
        service, table = laid.design.service, data("planetary")["friction"]
        lubrication = service.lubrication if service else None
        if any(material.plastic for material in laid.mesh.materials) and lubrication not in ("bath", "forced"):
            return table["plastic"]
        return table[lubrication or "bath"]

    def _lay_out_meshes(self, shifts: dict[str, float], heights: dict[str, float]) -> None:
        sheet = self.sheet
        changes: dict[str, dict[str, Any]] = {name: {"shift": shift} for name, shift in shifts.items()}
        for ring in set(RINGS) & set(changes):
            changes[ring]["internal"] = True
        if (step := self.table.second_planet) and not step.material:  # both steps are one body
            changes["second_planet"]["material"] = self.table.members["planet"].material
        if self._is_split:
            changes["planet"]["face_width"] = self._long_planet(heights)
        for mates in self.table.mates:
            if mates[0] == "second_planet" and (hand := sheet.gears["planet"].dimensions.hand):
                stated = self.table.members["second_planet"].hand or self.table.members["second_ring"].hand
                changes["second_planet"]["hand"] = stated or hand  # like hands keep the steps' thrusts opposed
            laid = sheet.lay_out(mates, self._pair(mates), changes, _USUAL_IN_A_RING if mates[1] in RINGS else ())
            if laid.mesh.friction is None:
                key = sheet.key(f"mesh{len(sheet.laid)}.friction")
                friction = sheet.notes.default(key, self._friction(laid)) if sheet.design.load else self._friction(laid)
                sheet.laid[-1] = laid._replace(mesh=replace(laid.mesh, friction=friction))
        if self.table.type == "herringbone" and self.table.ring:
            cause = "Herringbone planets cannot slide in between a sun and a ring that are each in one piece."
            sheet.notes.warning("herringbone-planets", sheet.name, cause, "Split the ring, or print the set in place.")

    def _positions(self, distance: float) -> list[Fraction]:
        places = spacing.positions(self.gearings, self.planets)
        if not spacing.is_balanced(places):
            fitting = epicyclic.planet_places(spacing.seating(self.gearings))
            cause = (
                f"like planets fit only {360 / fitting:.4g}° apart, so {self.planets} cannot stand anywhere near evenly"
            )
            raise self._refusal("planets", cause)
        room = spacing.room_for_a_planet(distance, places)
        for name in (name for name in ("planet", "second_planet") if name in self.sheet.gears):
            gear = self.sheet.gears[name]
            if gear.outside_diameter + spacing.NEIGHBOR_GAP * gear.module > room:
                sizes = Words(
                    f"the {name}s are ", mm(gear.outside_diameter, ".5g"), " across, and ", mm(room, ".5g"), " apart"
                )
                raise self._refusal("planets", Words(sizes, ", which leaves too little room between them"))
        if not spacing.is_even(places):
            angles = ", ".join(f"{360 * float(place):.2f}°" for place in places)
            cause = f"These tooth counts do not let the planets stand evenly. At {angles} they push the sun sideways."
            remedy = spacing.other_counts(self.gearings, self.planets) if is_advising() else ""
            self.sheet.notes.warning("unequal-spacing", self.sheet.name, cause, remedy)
        return places

    def _links(self) -> tuple[Link, ...]:
        def body(short: str) -> str:
            return self.sheet.key("planet" if short == "second_planet" else short)

        return tuple(
            Link((body(each.names[0]), body(each.names[1])), (each.teeth[0], each.sign * each.teeth[1]), body(CARRIER))
            for each in self.gearings
        )

    def _turns(self, links: tuple[Link, ...], fixed: str, driven: str, output: str) -> dict[str, float]:
        try:
            turns = epicyclic.speeds(links, {fixed: 0.0, driven: 1.0})
        except ValueError:
            turns = {}
        if abs(turns.get(output, 0)) < 1e-9:
            cause = "both rings turn alike with these tooth counts, so the stage gives no motion"
            raise DesignError(self.sheet.key("second_ring.teeth"), f"{cause}. Change a ring or a step by a tooth.")
        return turns

    def _rests(self, heights: dict[str, float]) -> tuple[dict[str, Array], list[Array]]:
        """Each gear at rest with the first planet on +X, and each mesh's frame."""
        gears, frames = self.sheet.gears, []
        rests = {"sun": _at_height(gears["sun"], np.eye(4), 0)}
        for (first, second), laid in zip(self.table.mates, self.sheet.laid, strict=True):
            if first == "second_planet":  # both steps have a tooth on the planet's +X, each at its own mid-face
                rise = heights[first] - self._width(first) / 2 - rests["planet"][2, 3]
                rests[first] = rests["planet"] @ translation(z=rise)
            plane = heights[first if first == "sun" else second]
            known = _at_height(gears[first], rests[first], plane)
            direction = bearing_of(known[:3, 3] + np.array([1.0, 0, 0]), known)
            frame, mate = follow(laid.mesh, 0, known, direction)
            rests[second] = _at_height(gears[second], mate(), heights[second])
            frames.append(frame)
        return rests, frames

    def _note_ends(self) -> None:
        """Warns where the carrier, which is the usual output, has been taken for another end that was left open."""
        table = self.table
        is_taken = "carrier" in table.ends[:2] and "carrier" not in (table.fixed, table.input)
        if is_taken and not (table.output or table.second_ring):
            cause = "It holds its {}, is driven at its {}, and gives its output at the {}.".format(*table.ends)
            remedy = 'For a reduction, write output = "carrier". Otherwise state all three ends.'
            self.sheet.notes.warning("ambiguous-end", self.sheet.name, cause, remedy)

    def stage(self) -> PlanetaryStage:
        sheet, key = self.sheet, self.sheet.key
        ends = zip(("fixed", "input", "output"), self.table.ends, strict=True)
        fixed, driven, output = (key(sheet.value(end, usual)) for end, usual in ends)
        self._note_ends()
        links, heights = self._links(), self._heights()
        turns = self._turns(links, fixed, driven, output)
        distance, shifts = self._shifts()
        try:
            self._lay_out_meshes(shifts, heights)
        except DesignError as error:
            raise self._blaming_the_teeth(error, shifts) from None
        places, (rests, frames) = self._positions(distance), self._rests(heights)

        carrier = Placement(np.eye(4), turns[key(CARRIER)])
        placements, planet_places = dict[str, Placement](), dict[str, tuple[Array, ...]]()
        phases = [epicyclic.planet_phase(spacing.seating(self.gearings), place) for place in places]
        for name, rest in rests.items():
            if name.endswith("planet"):
                placements[key(name)] = Placement(rest, turns[key("planet")] - carrier.spin, carrier=carrier)
                around = zip(places, phases, strict=True)
                planet_places[key(name)] = tuple(rotation(tau * at) @ rest @ rotation(tau * by) for at, by in around)
            else:
                placements[key(name)] = Placement(rest, turns[key(name)])
        sharing = data("planetary")["load_sharing"]["by_planets"][self.planets - 1]
        return PlanetaryStage(
            **sheet.stage_fields(),
            frames=tuple(frames),
            placements=placements | {key(CARRIER): carrier},
            input=driven,
            output=output,
            fixed=fixed,
            links=links,
            turns=turns,
            planet_places=planet_places,
            planet_angles=tuple(2 * pi * float(place) for place in places),
            pin_radius=distance,
            load_sharing=sheet.value("load_sharing", sharing) if sheet.design.load else sharing,
        )


def planetary_stage(sheet: StageSheet) -> PlanetaryStage:
    return _Planetary(sheet).stage()
