"""Derives FreeCAD properties from the core's declarations, so that a new key of the design file needs no work here."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache

from gearcad.host import materials
from gearcad.inputs.design import Design
from gearcad.inputs.load import MEMBER_NAMES
from gearcad.inputs.member import ON_A_SHAFT, Member
from gearcad.inputs.pair import BEVEL, CYLINDRICAL, WORM, Pair
from gearcad.inputs.parameters import Parameter, Section, parameters
from gearcad.inputs.stage import StageTable

from .kinds import KINDS
from .paths import declaration_of, is_optional, title_of

MEMBER = "member"  # the table of a gear's own keys, whose name depends on its place in a pair
UNSET = "-"  # the first item of every enumeration
OWN_MATERIAL = "own material"
OWN_WIDTH = "OwnFaceWidth"
SWITCHES = ("Load_Type", "Print_Process")  # setting one of these to UNSET removes its whole table

GROUPS = TOOTH_SYSTEM, MESH, TEETH, BLANK, MATERIAL = "Tooth system", "Mesh", "Teeth", "Bore and hub", "Material"

_OF_THE_MATERIAL = (
    "material",
    "core_hardness",
    "surface_hardness",
    "allowable_bending_stress",
    "allowable_contact_stress",
    "shaft_material",
    "key_material",
)
_OF_THE_PAIR = ("center_distance", "ratio", "tip_shortening")  # keys of [pair] that mean nothing for one gear
_WANTED = ("center_distance", "ratio", "tip_diameter")  # whose plain names are kept for the computed figures
_PART_LABELS = {"mass": "or its mass", "inches": "{} in inches", "second": "{}, second member", "inch": "inch key"}


@dataclass(frozen=True, eq=False)
class Slot:
    """One property, and where its value goes in a design."""

    name: str
    group: str
    table: str  # dotted, such as "load" or "stage2.sun"
    section: type[Section]  # which declares that table
    key: str
    parameter: Parameter
    inner: str = ""  # its key within a nested table, dotted if that is nested again
    part: str = ""  # marks a further property of one value: fit, inches, inch, relief, mass, stub or second
    switch: str = ""  # the flag or the choice that must be on for this to count

    def path(self, member: str = "") -> str:
        """The key as the core's messages give it."""
        return ".".join(filter(None, (member if self.table == MEMBER else self.table, self.key, self.inner)))

    @cached_property
    def sizes_teeth(self) -> bool:
        """Whether it is a key of a pair, a stage or a member."""
        return issubclass(self.section, Pair | Member)

    @cached_property
    def is_wanted(self) -> bool:
        """Whether it only asks for a figure that the result then gives under the same key."""
        return self.key in _WANTED and (self.sizes_teeth or self.table == "train")

    @cached_property
    def label(self) -> str:
        if self.table.endswith("factors"):
            return self.inner or self.key
        key = f"wanted {self.key}" if self.is_wanted else self.key
        key = f"own {key}" if self.name == OWN_WIDTH else key
        words = _PART_LABELS.get(self.part, "").format(key) or " ".join(filter(None, (key, self.inner, self.part)))
        return words.replace("_", " ").replace(".", " ").capitalize()


@cache
def camel(key: str) -> str:
    return "".join(word[:1].upper() + word[1:] for word in key.replace(".", "_").split("_"))


def _further(slot: Slot, part: str, kind: str, help: str, unit: str = "") -> Slot:
    half = replace(slot.parameter, help=help, kind=kind, unit=unit, limits=None, default=None, many=False, table=None)
    return replace(slot, name=slot.name + camel(part), part=part, parameter=half)


def _typed(slot: Slot) -> Iterator[Slot]:
    """Splits what a file writes as one value, such as "12 H7", into properties that expressions can drive."""
    parameter = slot.parameter
    if slot.section is Member and slot.key in ("bore", "shaft"):
        yield replace(slot, parameter=replace(parameter, kind="number", unit="mm", help=f"The {slot.key}'s diameter."))
        yield _further(slot, "fit", "text", f"Its ISO 286 class, like {'H7' if slot.key == 'bore' else 'g6'}.")
        yield _further(slot, "inches", "flag", "It is an inch size. Typing it in inches in the panel ticks this.")
    elif slot.key == "crowning" and slot.sizes_teeth:
        yield replace(slot, parameter=replace(parameter, kind="flag", help="Relieves both ends of the teeth."))
        relief = _further(slot, "relief", "number", "The relief at each end; default 0.005 module.", "mm")
        yield replace(relief, switch=slot.name)
    elif slot.key == "diametral_pitch":
        yield replace(slot, parameter=replace(parameter, help="Teeth per inch of diameter: module = 25.4 / this."))
        cylindrical = replace(slot, parameter=replace(parameter, only=CYLINDRICAL))
        yield _further(cylindrical, "stub", "number", "The second pitch of a Fellows stub tooth: the 8 of 6/8.")
    elif slot.key == "weight":
        yield replace(slot, parameter=replace(parameter, many=False, limits=None, help="The weight, as a force."))
        yield _further(slot, "mass", "number", "The weight as a mass, in place of the force.", "kg")
    elif parameter.per_member and not slot.table.endswith("factors"):
        one = replace(parameter, per_member=False)
        yield replace(slot, parameter=one)
        second = replace(one, help=f"For the second member, where it differs. {one.help}")
        yield replace(slot, name=f"{slot.name}Second", part="second", parameter=second)
    else:
        yield slot


def _nested(outer: Slot, switch: str) -> Iterator[Slot]:
    assert outer.parameter.table
    for key, each in parameters(outer.parameter.table).items():
        inner, own = f"{outer.inner}.{key}".lstrip("."), replace(each, only=outer.parameter.only or each.only)
        slot = replace(outer, name=outer.name + camel(key), parameter=own, inner=inner, switch=switch)
        yield from _nested(slot, switch) if each.table else [slot]


def _slots(name: str, group: str, table: str, section: type[Section], key: str, parameter: Parameter) -> Iterator[Slot]:
    slot = Slot(name, group, table, section, key, parameter)
    if parameter.table is None:
        yield from _typed(slot)
        return
    if key == "material":  # any other short form, such as a bearing's name, is one of the nested keys too
        choices = (*materials(), OWN_MATERIAL)
        yield replace(slot, parameter=replace(parameter, kind="choice", choices=choices, help="Its material."))
    elif key == "keyway":
        yield replace(slot, parameter=replace(parameter, kind="flag", help="On for the standard key of that bore."))
        yield replace(_further(slot, "inch", "flag", "Takes the standard inch key, not the metric one."), switch=name)
    own = replace(slot, group=f"{group}, {key}") if table.endswith("factors") else slot
    yield from _nested(own, name if key in ("material", "keyway") else "")


def _name(key: str) -> str:
    return camel(f"wanted_{key}" if key in _WANTED else key)


def _member_group(key: str, parameter: Parameter) -> str:
    if key in _OF_THE_MATERIAL:
        return MATERIAL
    return BLANK if parameter.only == ON_A_SHAFT or key in ("web", "lightening_holes") else TEETH


@cache
def gear_slots(kind_name: str) -> dict[str, Slot]:
    """Returns a gear's slots by name: its member's table, and its own copy of the keys that it shares with a mate."""
    kind, slots = KINDS[kind_name], list[Slot]()
    for key, parameter in parameters(Pair).items():
        elsewhere = key in _OF_THE_PAIR or (key == "face_width" and not kind.shares_width)
        if not elsewhere and (not parameter.only or set(parameter.only) & set(kind.types)):
            own = replace(parameter, choices=kind.types) if key == "type" else parameter
            slots += _slots(_name(key), TOOTH_SYSTEM, "pair", Pair, key, own)
    for key, parameter in parameters(Member).items():
        if key == "face_width" and kind.shares_width:
            own = replace(parameter, help="This gear's face width, where it differs from its mate's.")
            slots.append(Slot(OWN_WIDTH, TEETH, MEMBER, Member, key, own))
        elif key != "internal" and (not parameter.only or kind.role in parameter.only):
            slots += _slots(_name(key), _member_group(key, parameter), MEMBER, Member, key, parameter)
    for name, (table, key) in kind.mate_keys.items():
        mates = replace(parameters(Member)[key], only=(), help=f"Of the mate. {parameters(Member)[key].help}")
        slots.append(Slot(name, TEETH, table, Member, key, mates))
    return {slot.name: slot for slot in slots}


@cache
def _table_slots(table: str, types: tuple[str, ...] = ()) -> list[Slot]:
    """FreeCAD shows `Load_Torque` as Torque in the group Load. `types` are those that a stage may take."""
    section, slots = declaration_of(table).table, list[Slot]()
    assert section
    for key, parameter in parameters(section).items():
        if not is_optional(parameter):
            own = replace(parameter, choices=types) if types and key == "type" else parameter
            slots += _slots(f"{camel(table)}_{camel(key)}", title_of(table), table, section, key, own)
    return slots


def _stage_types(stage: str, tables: tuple[str, ...]) -> tuple[str, ...]:
    """The types between which a stage can be switched with the members that it has."""
    members = {path.rpartition(".")[2] for path in tables if path.startswith(f"{stage}.")}
    if "worm" in members:
        return WORM
    return CYLINDRICAL if members & {"sun", "planet", "rack", "idler1"} else CYLINDRICAL + BEVEL


@lru_cache(maxsize=64)
def drive_slots(tables: tuple[str, ...] = (), *, train: bool = False) -> dict[str, Slot]:
    """Returns by name the slots of a train, or those of a pair that no gear holds. `tables` are its optional ones."""
    slots = list[Slot]()
    for key in () if train else _OF_THE_PAIR:
        slots += _slots(_name(key), MESH, "pair", Pair, key, parameters(Pair)[key])
    elsewhere = ("pair", *MEMBER_NAMES, *(() if train else ("train",)))
    for table, declared in parameters(Design).items():
        if declared.table and not declared.each and table not in elsewhere:
            slots += _table_slots(table)
    for table in tables:
        slots += _table_slots(table, _stage_types(table, tables) if declaration_of(table).table is StageTable else ())
    return {slot.name: slot for slot in slots}
