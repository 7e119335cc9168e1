"""The panel that edits a gear, a pair or a train. Its numbers follow each key, and the shape a pause in the typing."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from time import perf_counter
from typing import Any

from PySide import QtCore, QtGui, QtWidgets

from gearcad.inputs.errors import DesignError

from .. import Object, Refusal
from ..designs import applies, blamed, holders, member_name, pair_of, slots_of, solve
from ..feature import is_a
from ..gearbox import being_edited, renew_assemblies
from ..kinds import STAGES
from ..paths import title_of
from ..properties import bound
from ..tables import add_table, additions, remove_table
from ..trains import add_stage
from ..wording import explained, labeled
from .fields import Field
from .files import refusals_told
from .pages import Page, Place, tabs_of
from .panel import Panel, input_held
from .verdict import BAD, VerdictView

PAUSE = 250  # ms without a keystroke before the preview follows
LONG_PAUSE = 500  # ms more, before the solids follow the preview
QUICK = 0.04  # s; a design that is worked out in less is rated at each key
LAYOUT_DEPTH = 10  # from a field up to FreeCAD's dock


def _sentence(message: str) -> str:
    return message[:1].upper() + message[1:]


class EditPanel(Panel):
    def __init__(self, obj: Object, tab: str = "") -> None:
        is_gear = is_a(holders(obj)[-1], "Gear")
        super().__init__(
            obj.Document, holders(obj)[-1].Label, "spur" if is_gear else "pair" if pair_of(obj) else "train"
        )
        self.verdict, self.tabs, self.pages = VerdictView(not is_gear), QtWidgets.QTabBar(), list[Page]()
        self._at_once, self._solving_time = QtCore.QTimer(), 0.0
        self._at_once.setSingleShot(True)
        self._at_once.timeout.connect(self._show_numbers)
        self._later = QtCore.QTimer()
        self._later.setSingleShot(True)
        self._later.setInterval(LONG_PAUSE)
        self._later.timeout.connect(self.finish_solids)
        self.wrong, self.good = dict[Place, str](), True
        self.tabs.setObjectName("tabs")
        self.tabs.setExpanding(False)
        self.tabs.setStyleSheet("QTabBar::tab { min-width: 0; padding: 4px 5px; }")
        self.tabs.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        self._everything, self._stack = QtWidgets.QCheckBox("Show all inputs"), QtWidgets.QVBoxLayout()
        self._everything.setObjectName("everything")
        self._everything.setToolTip("Values in gray are defaults, and follow the other inputs until you change them.")
        self.layout.addWidget(self.verdict.banner)
        self.layout.addWidget(self.verdict.scope)
        self.layout.addWidget(self.tabs)
        self.layout.addLayout(self._stack)
        row = QtWidgets.QHBoxLayout()
        row.addWidget(self._everything)
        if not is_gear:
            row.addWidget(self._add_button())
        self.layout.addLayout(row)
        self.layout.addWidget(self.verdict.details)
        self.timer.setSingleShot(True)
        self.timer.setInterval(PAUSE)
        self.timer.timeout.connect(self.update)
        self.take(obj, tab)
        self._full_name = self.obj.FullName
        self.tabs.currentChanged.connect(self.refresh)
        self._everything.toggled.connect(self._show_everything)

    def _add_button(self) -> Any:
        button = QtWidgets.QPushButton("Add")
        button.setObjectName("add")
        button.setAutoDefault(False)
        self._menu = QtWidgets.QMenu(button)
        self._menu.aboutToShow.connect(self._list_additions)
        button.setMenu(self._menu)
        return button

    def _list_additions(self) -> None:
        """Lists what the design can be given: within the tables of the open tab, then at its top, then a stage."""
        self._menu.clear()
        shown = (slot.table for holder, slot in self.pages[self.tabs.currentIndex()].places if holder is self.obj)
        tables = dict.fromkeys([*(table for table in shown if table != "pair"), "load", ""])
        for path in (path for table in tables for path in additions(self.obj, table)):
            self._menu.addAction(title_of(path), partial(self._restructure, partial(add_table, path=path), path))
        self._menu.addSeparator()
        for type, (title, _) in STAGES.items() if is_a(self.obj, "Train") else ():
            self._menu.addAction(title, partial(self._restructure, partial(add_stage, type=type), ""))

    def _remove(self, path: str) -> None:
        """Waits until the click is over, since its button goes too."""

        def remove() -> None:
            if self.is_open:
                self._restructure(partial(remove_table, path=path), "")

        QtCore.QTimer.singleShot(0, remove)

    def _restructure(self, change: Callable[[Object], str | None], path: str, *_: object) -> None:
        """Adds or removes a table, and opens the tab of a new one."""
        tab = list(self._tabs)[self.tabs.currentIndex()]
        for page in self.pages:
            page.release()
        with refusals_told():
            path = change(self.obj) or path
        tabs = tabs_of(self.obj)
        tab = next((name for name in tabs if any(slot.table == path for _, slot in tabs[name].places)), tab)
        self.take(self.obj, tab if tab in tabs else "")
        self.update()

    def _show_everything(self, *_: object) -> None:
        self.refresh()
        if self.good and not self.timer.isActive():
            self._show_result()

    def take(self, obj: Object, tab: str) -> None:
        """Makes the pages, and opens the named one, or else the one of the gear that was picked."""
        self.obj, tabs, blocker = pair_of(obj) or obj, tabs_of(obj), QtCore.QSignalBlocker(self.tabs)
        for page in self.pages:
            page.release()
            page.widget.hide()
            page.widget.deleteLater()
            self.tabs.removeTab(0)
        self._tabs, self.pages = tabs, [Page(each.places, self.edited, self._remove) for each in tabs.values()]
        for each, page in zip(tabs.values(), self.pages, strict=True):
            self.tabs.addTab(each.title)
            self._stack.addWidget(page.widget)
        self.tabs.setVisible(len(tabs) > 1)
        picked = holders(obj).index(obj) + 1 if obj is not self.obj else 0
        self.tabs.setCurrentIndex(list(tabs).index(tab) if tab else picked)
        blocker.unblock()

    def edited(self, field: Field) -> None:
        """Shows or hides rows at once: after the rebuild, they would move under a click that had waited for it."""
        self.wrong = {}
        self.refresh()
        self.timer.start()
        self._at_once.start(0)

    def _show_result(self) -> None:
        worded, whole = partial(labeled, self.obj), self._everything.isChecked()
        self.verdict.show_result(solve(self.obj).figures, member_name(self.obj), worded, whole)

    def _solve(self) -> None:
        start = perf_counter()
        solve(self.obj).figures  # noqa: B018
        self._solving_time = max(perf_counter() - start, self._solving_time / 2)

    def _unreadable(self) -> list[Field]:
        fields = (field for page in self.pages for field in page.fields.values())
        return [field for field in fields if field.unreadable and applies(field.holder, field.slot)]

    def is_rated_at_each_key(self) -> bool:
        return self._solving_time < QUICK

    def _show_numbers(self) -> None:
        """What is wrong waits for the pause, since half of a number often is."""
        if self.timer.isActive() and self.is_rated_at_each_key() and self.good and not self._unreadable():
            with suppress(DesignError, ArithmeticError):
                self._solve()
                self._show_result()

    def release(self) -> None:
        self._at_once.stop()
        self._later.stop()
        being_edited.discard(self._full_name)
        for page in self.pages:
            page.release()
        super().release()

    def pause_drawings(self) -> None:
        """Waits for a change, since a page that was paused is drawn anew when the panel closes."""
        if any("Touched" in holder.State for holder in holders(self.obj)):
            super().pause_drawings()

    def show(self) -> None:
        self.preview.start()
        being_edited.add(self._full_name)
        try:
            self.update()
        except BaseException:
            self.release()
            raise
        super().show()

    def refresh(self, *_: object) -> None:
        for index, (tab, page) in enumerate(zip(self._tabs.values(), self.pages, strict=True)):
            at_fault = any(place in self.wrong for place in page.places)
            self.tabs.setTabText(index, f"{tab.title}!" if at_fault else tab.title)
            self.tabs.setTabTextColor(index, QtGui.QColor(BAD) if at_fault else QtGui.QColor())
            page.widget.setVisible(index == self.tabs.currentIndex())
        page = self.pages[self.tabs.currentIndex()]
        page.refresh(self._everything.isChecked(), self.wrong)
        self.verdict.details.setVisible(not any(self.wrong.get(place) for place in page.places))
        for _level in range(LAYOUT_DEPTH):  # Qt settles one level at a time, and hands out waiting clicks in between
            QtWidgets.QApplication.sendPostedEvents(None, QtCore.QEvent.LayoutRequest)

    def prepare(self) -> None:
        """Lets a subclass act between an edit and the recompute."""

    def _evaluate_expressions(self) -> None:
        for holder in holders(self.obj):
            for name, expression in bound(holder).items():
                if name in slots_of(holder):
                    try:
                        value = holder.evalExpression(expression)
                        setattr(holder, name, round(float(value)) if isinstance(getattr(holder, name), int) else value)
                    except Exception as error:  # FreeCAD raises a different type for each fault
                        raise Refusal(f"{slots_of(holder)[name].label}: {error}") from None

    def _problems(self) -> Sequence[str]:
        """Recomputes, and returns the error messages. Bad input is caught first, or each keystroke would log one."""
        if fields := self._unreadable():
            self.wrong = {(field.holder, field.slot): _sentence(field.unreadable) for field in fields}
            return [f"{field.slot.label}: {field.unreadable}" for field in fields]
        try:
            self._evaluate_expressions()
            self.prepare()
            self._solve()
        except DesignError as error:
            found = [(blamed(self.obj, problem), problem) for problem in error.problems]
            for places, problem in found:  # the cause is written once, under the last of its fields
                cause = _sentence(labeled(self.obj, problem.message))
                self.wrong |= {place: cause if place == places[-1] else "" for place in places}
            return explained(self.obj, error)
        except (Refusal, ArithmeticError) as error:
            return [str(error)]
        if self.is_open and not self.is_rated_at_each_key():
            self._show_result()
            self.form.repaint()
        self.pause_drawings()
        with self.preview.pictures_first():
            self.document.recompute()
        self._later.start()
        return self._failures()

    def finish_solids(self) -> None:
        """Gives the parts the solids that the preview shows, unless a further edit is on its way."""
        if self.document.Recomputing:
            self._later.start()
        elif self.preview.behind and self.good and not self.timer.isActive():
            with input_held():
                self.preview.catch_up()
            if problems := self._failures():
                self.good = False
                self.verdict.show_problems(problems)

    def _failures(self) -> list[str]:
        return list(dict.fromkeys(each.getStatusString() for each in holders(self.obj) if not each.isValid()))

    def update(self) -> None:
        if self.document.Recomputing:  # FreeCAD's progress bar lets timers fire
            self.timer.start()
            return
        self.timer.stop()
        self.wrong = {}
        with input_held():
            problems = self._problems()
        self.good = not problems
        if problems:
            self.verdict.show_problems(problems)
        else:
            self._show_result()
        self.refresh()

    def complete(self) -> bool:
        if self.timer.isActive():
            self.update()
        self.finish_solids()
        if self.good:
            renew_assemblies(self.obj)
            return True
        faulty = (i for i, page in enumerate(self.pages) if any(place in self.wrong for place in page.places))
        self.tabs.setCurrentIndex(next(faulty, self.tabs.currentIndex()))
        self.verdict.banner.setText("Bad input: correct it, or press Cancel")
        return False
