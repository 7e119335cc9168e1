"""The tabs of fields in a panel. Each shows the usual inputs and the stated ones, or on request all."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from itertools import pairwise
from typing import Any, NamedTuple

from PySide import QtCore, QtWidgets

from .. import Object
from ..designs import Uses, gears_of, member_name, pair_of, slots_of
from ..feature import is_a
from ..paths import declaration_of, is_within, title_of
from ..properties import stated
from ..slots import GROUPS, Slot
from ..tables import is_removable
from ..usual import is_usual
from .fields import Field

Place = tuple[Object, Slot]

_LAST = ("shafts", "load", "size", "more")
_OF_THE_DUTY = ("Train_Ratio", "Service_LifeHours", "Rating_Method")  # which stand with a train's load


def _places(holder: Object, chosen: Callable[[Slot], bool]) -> list[Place]:
    slots = [slot for slot in slots_of(holder).values() if chosen(slot)]
    slots.sort(key=lambda slot: GROUPS.index(slot.group) if slot.group in GROUPS else len(GROUPS))
    return [(holder, slot) for slot in slots]


class Tab(NamedTuple):
    title: str
    places: list[Place]


def _tab_of(holder: Object, slot: Slot) -> str:
    """The name of the tab of an input that a pair or a train holds itself."""
    outer = slot.table.partition(".")[0]
    if outer == "load" or (is_a(holder, "Train") and slot.name in _OF_THE_DUTY):
        return "load"
    if outer == "size" or slot.name == "WantedRatio":
        return "size"
    kind = declaration_of(outer).each
    return outer if outer == "pair" or kind == "stage" else "shafts" if kind == "shaft" else "more"


def tabs_of(obj: Object) -> dict[str, Tab]:
    """The tabs by name, such as "load" or "stage2"."""
    pair, tabs = pair_of(obj), dict[str, list[Place]]()
    if pair is None and is_a(obj, "Gear"):
        return {"gear": Tab("Gear", _places(obj, lambda slot: True))}
    if pair:
        tabs["pair"] = _places(pair.First, lambda slot: slot.table == "pair")
        for gear in gears_of(pair):
            name = "ring" if gear.Kind == "ring" else member_name(gear)
            tabs[name] = _places(gear, lambda slot: slot.table != "pair")
    holder, own = pair or obj, dict[str, list[Place]]()
    for slot in slots_of(holder).values():
        own.setdefault(_tab_of(holder, slot), []).append((holder, slot))
    tabs["pair"] = tabs.get("pair", []) + own.pop("pair", [])
    own["load"].sort(key=lambda place: not is_within(place[1].table, "load"))
    tabs |= {name: own.get(name, []) for name in [*sorted(own.keys() - set(_LAST)), *_LAST]}
    return {name: Tab(title_of(name), places) for name, places in tabs.items() if places}


class Page:
    """Makes each field when it is first shown: a pair has some 250."""

    def __init__(self, places: list[Place], edited: Callable[[Field], None], remove: Callable[[str], None]) -> None:
        self.places, self._edited, self.widget = places, edited, QtWidgets.QWidget()
        self.fields: dict[int, Field] = {}
        self._headings: dict[str, Any] = {}
        self._grid = QtWidgets.QGridLayout(self.widget)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(3)
        for column, stretch in enumerate((1, 1)):
            self._grid.setColumnStretch(column, stretch)
        self._grid.setColumnMinimumWidth(2, 24)
        self._removers: dict[str, Any] = {}
        for row, (holder, slot) in enumerate(places):
            if slot.group not in self._headings:
                self._headings[slot.group] = QtWidgets.QLabel(f"<b>{slot.group}</b>")
                self._grid.addWidget(self._headings[slot.group], 3 * row, 0)
                if is_removable(holder, slot.table):
                    button = self._removers[slot.group] = QtWidgets.QToolButton()
                    button.setText("Remove")
                    button.setAutoRaise(True)
                    button.setObjectName(f"remove {slot.table}")
                    button.clicked.connect(lambda *_, path=slot.table: remove(path))
                    self._grid.addWidget(button, 3 * row, 1, 1, 2, QtCore.Qt.AlignRight)

    def _add(self, row: int) -> None:
        field = self.fields[row] = Field(*self.places[row], self._edited)
        for column, widget in enumerate((field.label, field.widget, field.reset)):
            self._grid.addWidget(widget, 3 * row + 1, column)
        self._grid.addWidget(field.problem, 3 * row + 2, 0, 1, 3)
        ordered = [self.fields[each].widget for each in sorted(self.fields)]
        for before, after in pairwise(ordered):
            QtWidgets.QWidget.setTabOrder(before, after)

    def release(self) -> None:
        """Takes each field back from whatever has looked it up, such as a macro's `findChild` on the main window.

        PySide would otherwise keep the wrapper of a FreeCAD widget after its deletion, and later corrupt memory.
        """
        for field in self.fields.values():
            field.release()
            with suppress(RuntimeError):  # the page is deleted already
                field.widget.setParent(self.widget)

    def refresh(self, everything: bool, wrong: Mapping[Place, str]) -> None:
        groups, holders = set(), {holder for holder, _ in self.places}
        uses, given = {each: Uses(each) for each in holders}, {each: stated(each) for each in holders}
        for row, (holder, slot) in enumerate(self.places):
            field = self.fields.get(row)
            in_use = field is not None and (field.widget.hasFocus() or bool(field.unreadable))
            is_given = slot.name in given[holder] and slot.part != "inches"
            asked = everything or in_use or is_given or (holder, slot) in wrong or is_usual(holder, slot)
            shown = asked and uses[holder](slot)
            if shown and field is None:
                self._add(row)
            if field := self.fields.get(row):
                for widget in (field.label, field.widget, *(() if shown else (field.reset, field.problem))):
                    widget.setVisible(shown)
                if shown:
                    field.refresh(wrong.get((holder, slot)))
                    groups.add(slot.group)
        for group, heading in self._headings.items():
            heading.setVisible(group in self._removers or (group in groups and len(groups) > 1))
