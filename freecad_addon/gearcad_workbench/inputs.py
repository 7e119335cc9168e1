"""An object whose properties are inputs of a design: a gear, a pair or a train."""

from collections.abc import Mapping
from typing import Any

from gearcad.inputs.pair import MODULE_KEYS

from . import Object
from .designs import Solved, gears_of, member_name, pair_of, slots_of
from .editor import arrange, arrange_figures
from .feature import Feature
from .properties import (
    HIDDEN,
    OUTPUT,
    add,
    add_input,
    bound,
    by_user,
    empty,
    is_blank,
    mark,
    property_type,
    read,
    show_in_effect,
    stated,
    write,
)
from .slots import MEMBER, SWITCHES, UNSET, Slot
from .verdicts import add_verdict, rate_again

_ALTERNATIVES = (
    MODULE_KEYS,
    ("teeth", "length"),
    ("pressure_angle", "transverse_pressure_angle"),
    ("weight",),
    ("roughness_rmax", "roughness_ra"),
    ("cycles", "life_hours"),
)  # stating one frees the others
_HALVES = ("second", "stub")  # parts that add to their first, and are no alternative to it


def state(obj: Object, values: Mapping[str, Any]) -> None:
    """Sets inputs by property name, in the core's public units."""
    for name, value in values.items():
        write(obj, slots_of(obj)[name], value)


def reset(obj: Object, name: str) -> None:
    """Returns an input to its default."""
    if name in bound(obj):
        obj.setExpression(name, None)
    if name in obj.Stated:
        obj.Stated = [each for each in obj.Stated if each != name]


def _in_effect(slot: Slot, solved: Solved, member: str) -> Any:
    kind = property_type(slot)
    if slot.part or slot.is_wanted or kind.endswith("List"):
        return empty(slot)
    own = solved.drive.figures_of(member if slot.table == MEMBER else slot.table)
    computed = (
        solved.drive.blank_size(slot.path(member))
        if slot.inner
        else own.get("dimensions", {}).get(slot.key, own.get(slot.key))
    )
    declared = None if slot.name in SWITCHES else slot.parameter.default
    for value in (solved.figures["defaults"].get(slot.path(member)), computed, declared):
        if value in slot.parameter.choices if kind == "Enumeration" else isinstance(value, int | float):
            return value
        if kind == "String" and isinstance(value, str):
            return value
    return empty(slot)


class Inputs(Feature):
    _before: tuple[str, Any] | None = None
    _shown_for: object = None  # the design and the stated inputs for which the others were last filled in
    told = "", False  # the verdict as the report view last had it, and whether it had a badge

    def add_properties(self, obj: Object) -> None:
        help = "The inputs that you gave. Remove a name to return that input to its default."
        add(obj, "StringList", "Stated", "Gearcad", help)
        add(obj, "Map", "Shown", "Gearcad", "What the other inputs were last set to.", HIDDEN | OUTPUT)
        add(obj, "Bool", "ShowAll", "Gearcad", "Lists every input and every computed figure here.", OUTPUT)
        add_verdict(obj)
        self.add_inputs(obj)

    def add_inputs(self, obj: Object) -> None:
        there = set(obj.PropertiesList)
        for slot in slots_of(obj).values():
            add_input(obj, slot, slot.name not in there)
        arrange(obj)

    def onBeforeChange(self, obj: Object, name: str) -> None:
        noted = self._before and self._before[0] == name  # an expression calls this again after it has set the value
        if not noted and obj.Document.Recomputing and by_user(obj) and name in slots_of(obj):
            self._before = name, read(obj, slots_of(obj)[name])

    def onChanged(self, obj: Object, name: str) -> None:
        undone = obj.Document.Transacting
        if not (undone or by_user(obj)) or not hasattr(obj, "ShowAll"):
            return
        slot = slots_of(obj).get(name)
        if name in ("ShowAll", "Stated", "Tables") or (undone and slot and slot.parameter.kind in ("choice", "flag")):
            arrange(obj)
        if name == "ShowAll":
            arrange_figures(obj)
        if not (slot or name == "Stated"):
            return
        before, self._before = self._before, None
        if undone or not slot or slot.name not in obj.Stated:
            self._shown_for = None
        if undone or (slot and before == (name, read(obj, slot))):
            return  # an expression gave the same value again; two mates would touch each other without end
        self.edited(obj, slot)
        for other in gears_of(pair_of(obj)):
            if other is not obj:
                other.touch()
        if slot and slot.parameter.kind in ("choice", "flag") and not obj.Document.Recomputing:
            arrange(obj)

    def edited(self, obj: Object, slot: Slot | None) -> None:
        """Updates `Stated` after the user changed an input. `slot` is None if that list itself was changed."""
        if slot is None:
            return
        given = not is_blank(slot, read(obj, slot))
        mark(obj, slot.name, given)
        if slot.name in SWITCHES and read(obj, slot) == UNSET:
            freed = [other for other in slots_of(obj).values() if other.table.startswith(slot.table)]
            if gone := [path for path in obj.Tables if path.startswith(slot.table)]:
                obj.Tables = [path for path in obj.Tables if path not in gone]
        elif keys := next((keys for keys in _ALTERNATIVES if given and slot.key in keys), ()):
            rivals = (each for each in slots_of(obj).values() if each.table == slot.table and each.key in keys)
            freed = [each for each in rivals if each.key != slot.key or not {each.part, slot.part} & set(_HALVES)]
            freed = [each for each in freed if each is not slot and slot.part not in _HALVES]
        else:
            freed = []
        for other in freed:
            mark(obj, other.name, False)

    def show_defaults(self, obj: Object, solved: Solved) -> None:
        given, member, slots = stated(obj), member_name(obj), slots_of(obj)
        if self._shown_for == (solved.key, given):
            return
        values = {slot: _in_effect(slot, solved, member) for slot in slots.values() if slot.name not in given}
        for slot in values:
            if slot.part == "second" and slot.key != "cycles":  # one value serves both members
                first = slots[slot.name.removesuffix("Second")]
                values[slot] = values[first] if first in values else read(obj, first)
        show_in_effect(obj, values)
        if not (isinstance(self._shown_for, tuple) and self._shown_for[1] == given):
            arrange(obj)
        self._shown_for = solved.key, given

    def opened(self, obj: Object) -> None:
        if solved := rate_again(obj):
            self.show_defaults(obj, solved)
        arrange_figures(obj)

    def revived(self, obj: Object) -> None:
        for name, shown in obj.Shown.items():
            slot = slots_of(obj).get(name)
            if slot and name not in bound(obj) and not _same(read(obj, slot), shown):
                self.edited(obj, slot)


def _same(value: Any, shown: str) -> bool:
    try:
        return abs(float(value) - float(shown)) <= 1e-9 * abs(float(shown))  # a document keeps about 16 digits
    except (TypeError, ValueError):
        return str(value) == shown
