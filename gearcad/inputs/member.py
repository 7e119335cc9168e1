"""A member's table: `[pinion]`, `[wheel]`, `[rack]` or `[worm]`."""

import re
from dataclasses import dataclass, field
from typing import Any

from .errors import Problem
from .hardness import read_brinell, read_vickers
from .pair import BEVEL
from .parameters import Section, choice, count, declare, flag, number, read_flag, read_text, table, text, within, word
from .thread import Thread, read_thread
from .units import ANGLE, DENSITY, LENGTH, NUMBER, STRESS, plain, read

MOST_TEETH = 2000

# A member's role follows from its name and the pair's type.
GEAR, RING, RACK = "a cylindrical gear", "a ring gear", "a rack"
BEVEL_GEAR, WORM_SCREW, WORM_WHEEL = "a bevel gear", "a worm", "a worm wheel"
ON_A_SHAFT = (GEAR, BEVEL_GEAR, WORM_SCREW, WORM_WHEEL)

_EXCLUSIVE = [
    ("thread", "keyway", "flat", "flats", "fastening", "bore_shape"),
    *(("thread", other) for other in ("bore", "shaft", "set_screws", "bearing_seat", "bore_chamfer")),
]


def role_of(gear_type: str, name: str, *, internal: bool) -> str:
    if gear_type in BEVEL:
        return BEVEL_GEAR
    if gear_type == "worm":
        return WORM_SCREW if name == "worm" else WORM_WHEEL
    return RACK if name == "rack" else RING if internal else GEAR


@dataclass(frozen=True)
class Diameter:
    """A nominal diameter with its ISO 286 class, such as 12 H7."""

    nominal: float
    fit: str | None = None
    in_inches: bool = field(default=False, compare=False)  # how it was typed; `nominal` is in mm all the same
    text: str = field(default="", compare=False)  # the size as it was typed, if that was a text

    def __str__(self) -> str:
        return f"{self.nominal:g} {self.fit or ''}".strip()


def size_and_fit(text: str) -> tuple[str, str | None]:
    """The two parts of "12 H7". A thread, such as Tr25x5, has no fit."""
    found = re.fullmatch(r"(?![Tt])(.*?\d.*?) ?([A-Za-z]{1,2}\d{1,2})", plain(text)) if len(text) < 200 else None
    return (found[1], found[2]) if found else (text, None)


def _diameter(value: Any) -> Diameter:
    if isinstance(value, Diameter):
        return value
    size, fit = size_and_fit(value) if isinstance(value, str) else (value, None)
    in_inches = isinstance(size, str) and bool(re.search(r"in|\"|''", plain(size).lower()))
    return Diameter(within(read(size, LENGTH), 0.1, 1e5, "mm"), fit, in_inches, size if isinstance(size, str) else "")


def _standard_keyway(value: Any) -> bool | str:
    return "inch" if word(str(value)) in ("inch", "ansi") else read_flag(value)


@dataclass(frozen=True, kw_only=True)
class Hub(Section):
    diameter: float = number("Outside diameter of the hub.", LENGTH, 0.2, 1e5)
    length: float = number("How far the hub projects beyond the teeth.", LENGTH, 0.01, 5000)
    chamfer: float | None = number("45°, at its end; default the member's, as far as it fits.", LENGTH, 0, 500)

    def conflicts(self) -> list[Problem]:
        return self.required("diameter", "length")


@dataclass(frozen=True, kw_only=True)
class Journals(Hub):
    diameter: float = number("Diameter of each journal.", LENGTH, 0.2, 1e5)
    length: float = number("How far each journal projects beyond the teeth.", LENGTH, 0.01, 5000)


@dataclass(frozen=True, kw_only=True)
class Keyway(Section):
    width: float = number("Width of the groove.", LENGTH, 0.1, 500)
    depth: float = number("Depth of the groove's floor beyond the bore (t2).", LENGTH, 0.05, 500)

    def conflicts(self) -> list[Problem]:
        return self.required("width", "depth")


@dataclass(frozen=True, kw_only=True)
class BearingSeat(Section):
    diameter: float = number("Outside diameter of the bearing.", LENGTH, 0.2, 1e5)
    depth: float = number("Depth of the seat, from the face at z = 0.", LENGTH, 0.05, 5000)
    both_ends: bool | None = flag("A second seat at the bore's other end.", default=False)

    def conflicts(self) -> list[Problem]:
        return self.required("diameter", "depth")


@dataclass(frozen=True, kw_only=True)
class Web(Section):
    thickness: float = number("Thickness of the web between hub and rim.", LENGTH, 0.05, 5000)
    position: str | None = choice(
        "A web at the bottom prints without support.", "centered", "bottom", default="centered"
    )
    rim: float | None = number("Solid rim under the roots: 1.2 tooth depths, or more.", LENGTH, 0.05, 5000)

    def conflicts(self) -> list[Problem]:
        return self.required("thickness")


@dataclass(frozen=True, kw_only=True)
class BoltCircle(Section):
    diameter: float = number("Diameter through the holes' centers.", LENGTH, 0.2, 1e6)
    holes: int = count("Number of holes; the first is on +X.", 1, 100)
    hole_diameter: float = number("Diameter of each hole.", LENGTH, 0.1, 500)

    def conflicts(self) -> list[Problem]:
        return self.required("diameter", "holes", "hole_diameter")


@dataclass(frozen=True, kw_only=True)
class MountingHoles(Section):
    holes: int = count("Number of holes, centered on the rack's length.", 1, 200)
    hole_diameter: float = number("Diameter of each hole.", LENGTH, 0.1, 500)
    spacing: float | None = number("From hole to hole; default even across butted racks.", LENGTH, 0.1, 1e5)
    height: float | None = number("From the back to their centers; default halfway to the roots.", LENGTH, 0.1, 5000)

    def conflicts(self) -> list[Problem]:
        return self.required("holes", "hole_diameter")


@dataclass(frozen=True, kw_only=True)
class OwnMaterial(Section):
    name: str | None = text("What to call it.", default="own material")
    kind: str | None = choice("Picks the rating method.", "metal", "hardened", "plastic", default="metal")
    density: float | None = number("Density.", DENSITY, 0.1, 25, default=7.85)
    youngs_modulus: float | None = number("Young's modulus.", STRESS, 100, 1e6, default=205940.0)
    yield_strength: float | None = number("Yield strength, for the key's bearing stress.", STRESS, 1, 5000)
    tensile_strength: float | None = number("Tensile strength.", STRESS, 1, 5000)


@dataclass(frozen=True, kw_only=True)
class Member(Section):
    teeth: int | None = count(
        "Number of teeth.",
        1,
        MOST_TEETH,
        marks=r"^z ?=? ?(?=\d)|(?<=\d) ?(t|teeth|齒|齿|歯)$",
        only=(GEAR, RING, RACK, BEVEL_GEAR, WORM_WHEEL),
    )
    starts: int | None = count("Number of threads.", 1, 8, default=1, only=(WORM_SCREW,))
    pitch_diameter: float | None = number("The worm's pitch diameter.", LENGTH, 0.2, 5000, only=(WORM_SCREW,))
    length: float | None = number("Length of a rack or a worm's thread.", LENGTH, 0.1, 1e5, only=(RACK, WORM_SCREW))
    height: float | None = number("From the rack's back to its tooth tips.", LENGTH, 0.1, 5000, only=(RACK,))
    face_width: float | None = number(
        "This member's own face width.", LENGTH, 0.1, 5000, only=(GEAR, RING, RACK, BEVEL_GEAR, WORM_WHEEL)
    )
    shift: float | None = number(
        "Profile shift, in modules; positive is outward.", NUMBER, -2, 3, default=0.0, only=(GEAR, RING, WORM_WHEEL)
    )
    hand: str | None = choice(
        "Hand of the helix, spiral or thread.",
        "right",
        "left",
        aliases=dict.fromkeys(("r", "rh", "r.h.", "right-hand", "right-handed"), "right")
        | dict.fromkeys(("l", "lh", "l.h.", "left-hand", "left-handed"), "left"),
    )
    internal: bool | None = flag("Makes the wheel a ring gear.", only=(GEAR, RING))
    outside_diameter: float | None = number(
        "Outside diameter of a ring gear's rim or a worm wheel.", LENGTH, 0.5, 1e6, only=(RING, WORM_WHEEL)
    )
    cutter_teeth: int | None = count(
        "Teeth of the cutter that shapes a ring gear; default two thirds of the ring's, or the pinion's if more.",
        *(6, MOST_TEETH),
        only=(RING,),
    )
    cutter_tip_radius: float | None = number(
        "That cutter's tip radius, in modules; default tip_radius_coefficient.", NUMBER, 0, 0.6, only=(RING,)
    )
    tip_diameter: float | None = number("Turns the tips to this diameter.", LENGTH, 0.1, 1e6, only=(GEAR, RING))
    mounting_distance: float | None = number(
        "From the mounting face to the pitch apex.", LENGTH, 0.1, 1e5, only=(BEVEL_GEAR,)
    )
    pin_diameter: float | None = number(
        "Measuring pin, ball or wire; default the ideal one.", LENGTH, 0.01, 500, only=(GEAR, RING, RACK, WORM_SCREW)
    )
    material: str | OwnMaterial | None = table(
        "A name from `gearcad materials`, or a table of your own.", OwnMaterial, read_text
    )
    core_hardness: float | None = declare('Hardness of the core, or "30 HRC".', "number", read_brinell, unit="HB")
    surface_hardness: float | None = declare('Hardness of the flanks, or "52 HRC".', "number", read_vickers, unit="HV")
    allowable_bending_stress: float | None = number("For a one-way load; reversing takes 2/3.", STRESS, 0.1, 3000)
    allowable_contact_stress: float | None = number("Allowable Hertz stress.", STRESS, 1, 5000)
    bore: Diameter | None = declare(
        'Bore, with its class if you like ("12 H7"); built at the nominal size.', "text", _diameter, only=ON_A_SHAFT
    )
    bore_shape: str | None = choice(
        "With flats, bore is measured across them.",
        "round",
        "hexagon",
        "square",
        aliases={"hex": "hexagon"},
        only=ON_A_SHAFT,
    )
    shaft: Diameter | None = declare('The shaft in the bore, like "12 g6".', "text", _diameter, only=ON_A_SHAFT)
    shaft_material: str | None = text("Of the shaft, or of a lift's screw.", default="S45C", only=ON_A_SHAFT)
    key_material: str | None = text("Of the key.", default="S45C", only=ON_A_SHAFT)
    thread: Thread | None = declare(
        'Makes the bore a nut, like "Tr 8x8 P2", "Tr 20x4 LH" or "1/2-10 ACME".', "text", read_thread, only=ON_A_SHAFT
    )
    keyway: bool | str | Keyway | None = table(
        'true for the metric key of that bore, "inch" for the inch one, or a table.',
        Keyway,
        _standard_keyway,
        zero_is_none=True,
        only=ON_A_SHAFT,
    )
    flat: float | None = number("Makes a D-bore: from the flat to the far side.", LENGTH, 0.1, 1e5, only=ON_A_SHAFT)
    flats: float | None = number("Makes a bore with two flats: across them.", LENGTH, 0.1, 1e5, only=ON_A_SHAFT)
    bore_chamfer: float | None = number(
        "45°, at both ends of the bore.", LENGTH, 0.01, 500, zero_is_none=True, only=ON_A_SHAFT
    )
    set_screws: int | None = count("Number of set-screw holes in the hub.", 0, 4, zero_is_none=True, only=ON_A_SHAFT)
    set_screw_size: float | None = number(
        "Thread size: 4 is M4; default by the bore.", LENGTH, 2, 16, marks=r"^M ?(?=\d)", only=ON_A_SHAFT
    )
    set_screw_angle: float | None = number("Angle between set screws.", ANGLE, 30, 180, default=90.0, only=ON_A_SHAFT)
    nut_trap: bool | None = flag("A slot for a nut behind each set screw.", only=ON_A_SHAFT)
    bearing_seat: BearingSeat | None = table("A counterbore for a bearing.", BearingSeat, only=ON_A_SHAFT)
    fastening: str | None = choice("What goes in a plain bore.", "bushing", "bearing", only=ON_A_SHAFT)
    hub: Hub | None = table("A hub on one side.", Hub, only=ON_A_SHAFT)
    journals: Journals | None = table(
        "Makes it one piece with its shaft: a journal at each end, or one behind a bevel gear.",
        Journals,
        only=(GEAR, BEVEL_GEAR, WORM_SCREW),
    )
    lightening_holes: int | None = count(
        "Number of holes between hub and rim.", 0, 24, zero_is_none=True, only=(GEAR, WORM_WHEEL)
    )
    web: Web | None = table("Thins the blank between hub and rim.", Web, only=(GEAR, WORM_WHEEL))
    chamfer: float | None = number(
        "45°, turned, at both ends of the tips.",
        LENGTH,
        0.01,
        500,
        zero_is_none=True,
        only=(GEAR, RING, WORM_SCREW, WORM_WHEEL),
    )
    bolt_circle: BoltCircle | None = table(
        "Holes through the blank, or through a ring gear's rim.", BoltCircle, only=(GEAR, RING, BEVEL_GEAR, WORM_WHEEL)
    )
    mounting_holes: MountingHoles | None = table("Holes across a rack, under its teeth.", MountingHoles, only=(RACK,))
    kerf: float | None = number(
        "Width of the cut, which DXF and SVG outlines allow for.", LENGTH, 0.001, 20, zero_is_none=True
    )

    @property
    def bore_sides(self) -> int:
        return {"hexagon": 6, "square": 4}.get(self.bore_shape or "", 0)

    def _having(self, *names: str) -> list[str]:
        return [name for name in names if getattr(self, name) and getattr(self, name) != "round"]

    def conflicts(self) -> list[Problem]:
        needs = dict.fromkeys(("set_screw_size", "set_screw_angle", "nut_trap"), "set_screws") | {
            "key_material": "keyway"
        }
        problems = [_lacks(name, needs[name]) for name in self._having(*needs) if not getattr(self, needs[name])]
        for first, *others in filter(None, (self._having(*group) for group in _EXCLUSIVE)):
            problems += [
                Problem(name, f"a bore cannot have both this and {first}. Keep one of them.") for name in others
            ]
        if self.bolt_circle and self.lightening_holes:
            problems.append(
                Problem("bolt_circle", "its holes and lightening_holes need the same room. Keep one of them.")
            )
        return list(dict.fromkeys(problems)) + self.at_most_one("teeth", "length")

    def misfits(self, role: str, gear_type: str) -> list[Problem]:
        """Returns a problem for each stated key that a member in this role, with such teeth, cannot have."""
        straight = self.hand and gear_type in ("spur", "bevel")
        handless = [Problem("hand", "straight teeth have no hand. Remove it, or change the type.")] if straight else []
        return self.misplaced(role) + handless

    def boreless(self) -> list[Problem]:
        """Returns a problem for each stated key that needs a bore, if the member has none."""
        if self.bore or self.shaft or self.thread:
            return []
        needing = ("keyway", "flat", "flats", "bore_chamfer", "set_screws", "fastening", "bore_shape", "bearing_seat")
        return [_lacks(name, "bore") for name in self._having(*needing, *([] if self.journals else ["shaft_material"]))]


def _lacks(name: str, other: str) -> Problem:
    return Problem(name, f"this needs {other}, which is not given. Add {other}, or remove {name}.")
