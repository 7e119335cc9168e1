"""The panel that sizes a pair or a train for its duty, and lists the candidates to pick from."""

from collections.abc import Callable, Collection
from typing import Any

from PySide import QtCore, QtWidgets

from gearcad.host import candidate_cells, miss_lines
from gearcad.inputs.errors import DesignError

from .. import Object
from ..designs import gears_of, tables_of
from ..feature import is_a
from ..kinds import PAIRS
from ..paths import title_of
from ..properties import stated
from ..sizing import OPEN, Search, planned_search, sizes_of, with_other_gears
from .background import Background
from .edit_panel import EditPanel
from .fields import Field
from .overlay import fit_view
from .verdict import NEUTRAL, paragraph, show_banner
from .view import dress

PAUSE = 400  # ms; longer than for an edit, since a search takes longer than a recompute
POLL = 100  # ms between two looks at a train's search
_COLUMNS = {"module": "Module", "teeth": "Teeth", "face_width": "Face", "outside_diameter": "Ø", "mass": "kg"}
_COLUMNS["used"] = "Used"


class SizePanel(EditPanel):
    """The sizing panel. `family` is given for a new pair, whose gears may still be swapped for another type."""

    def __init__(self, pair: Object, left_open: Collection[str] = OPEN, family: str = "") -> None:
        super().__init__(pair, "load")
        self.timer.setInterval(PAUSE)
        self._search: Search | None = None
        self._settled = ""  # the inputs as the last pick left them
        self._on_request = is_a(pair, "Train")  # a train's search takes many seconds
        self._running: Background[Search | None] | None = None
        self._asked = ""  # the inputs of that search
        self._is_asked = self._accepts = self._is_resized = False
        self._poll = QtCore.QTimer()
        self._poll.timeout.connect(self._follow_search)
        self._boxes = {size: QtWidgets.QCheckBox(title_of(size)) for size in OPEN}
        self._table, self._misses = self._candidate_table(), paragraph("misses")
        self._button = QtWidgets.QPushButton("Search")
        self._button.setObjectName("search")
        self._button.setAutoDefault(False)
        self._button.clicked.connect(self._search_or_stop)
        row, above = QtWidgets.QHBoxLayout(), QtWidgets.QVBoxLayout()
        row.addWidget(QtWidgets.QLabel("<b>Choose</b>"))
        for size, box in self._boxes.items():
            box.setObjectName(f"choose {size}")
            box.setChecked(size in left_open)
            box.setToolTip(f"Leaves the {box.text().lower()} to the search. Untick it to keep your own.")
            box.toggled.connect(lambda _: self.timer.start())
            row.addWidget(box)
        if family:
            above.addLayout(self._family_row(family))
        above.addLayout(row)
        if self._on_request:
            above.addWidget(self._button)
        above.addWidget(self._table)
        self.layout.insertLayout(self.layout.indexOf(self.verdict.scope), above)
        self.layout.insertWidget(self.layout.indexOf(self.verdict.details), self._misses)
        self._table.hide()

    def _family_row(self, family: str) -> Any:
        row, box = QtWidgets.QFormLayout(), QtWidgets.QComboBox()
        box.setObjectName("family")
        box.addItems([title for title, _, _ in PAIRS.values()])
        box.setCurrentIndex(list(PAIRS).index(family))
        box.currentIndexChanged.connect(self._swap_gears)
        row.addRow("Gears", box)
        return row

    def _candidate_table(self) -> Any:
        table = QtWidgets.QTreeWidget()
        table.setObjectName("candidates")
        table.setHeaderLabels(list(_COLUMNS.values()))
        table.setRootIsDecorated(False)
        table.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        table.header().setSectionResizeMode(QtWidgets.QHeaderView.ResizeToContents)
        table.header().setMinimumSectionSize(24)
        table.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        table.setVerticalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        table.currentItemChanged.connect(self._pick)
        return table

    def _swap_gears(self, index: int) -> None:
        self.take(with_other_gears(self.obj, list(PAIRS)[index]), "load")
        for gear in gears_of(self.obj):
            dress(gear)
        self.update()

    def _inputs(self) -> str:
        return repr((tables_of(self.obj), [box.isChecked() for box in self._boxes.values()]))

    def _list(self, rows: list[dict[str, str]], misses: list[str]) -> None:
        """The table never shrinks, since the fields beneath it would move while one types."""
        blocker = QtCore.QSignalBlocker(self._table)
        self._table.clear()
        for cells in rows:
            item = QtWidgets.QTreeWidgetItem(self._table, [cells[key] for key in _COLUMNS])
            tip = "\n".join(f"{title_of(key)}: {cell}" for key, cell in cells.items() if cell)
            for column in range(len(_COLUMNS)):
                item.setToolTip(column, tip)
        self._table.setCurrentItem(self._table.topLevelItem(0))
        if rows:
            height = self._table.header().sizeHint().height() + len(rows) * self._table.sizeHintForRow(0) + 6
            self._table.setFixedHeight(max(height, self._table.minimumHeight()))
            self._table.show()
        self._misses.setText("\n".join(["Near misses:", *(f"• {miss}" for miss in misses)]) if misses else "")
        blocker.unblock()

    def edited(self, field: Field) -> None:
        """A size that is typed is kept, even if the search had chosen the same."""
        if field.slot.sizes_teeth and field.slot.name in stated(field.holder):
            for name in (name for name, keys in OPEN.items() if field.slot.key in keys):
                self._boxes[name].setChecked(False)
        self._stop_search()
        super().edited(field)

    def is_rated_at_each_key(self) -> bool:
        return False  # the sizes are about to change

    def take(self, obj: Object, tab: str) -> None:
        self._picked: dict[str, Any] = {}  # the sizes as the last pick left them
        super().take(obj, tab)

    def _is_unsettled(self) -> bool:
        try:
            return self._inputs() != self._settled
        except DesignError:  # which the update shows
            return False

    def _show_result(self) -> None:
        super()._show_result()
        if self._running:
            self._show_progress(self._running)
        elif self._on_request and self._is_unsettled():
            show_banner(self.verdict.banner, "Not sized yet: Search, or OK for the best", NEUTRAL)

    def _show_progress(self, running: Background[Search | None]) -> None:
        show_banner(self.verdict.banner, f"Searching… {running.progress}", NEUTRAL)

    def _search_or_stop(self, *_: object) -> None:
        if self._running:
            self._stop_search()
        else:
            self._is_asked = True
        self.update()

    def _stop_search(self) -> None:
        if self._running:
            self._running.stop()
        self._running, self._accepts = None, False
        self._poll.stop()

    def _follow_search(self) -> None:
        if self._running and not self._running.outcome.done():
            self._show_progress(self._running)
        elif not self.document.Recomputing:
            accepts = self._accepts
            self.update()
            self._stop_search()
            if accepts and self.good and not self._is_unsettled():
                self.accept()

    def update(self) -> None:
        super().update()
        self._is_asked = False
        self._button.setText("Stop" if self._running else "Search")
        if self._is_resized:
            self._is_resized = False
            fit_view(self.document.Name)

    def release(self) -> None:
        self._stop_search()
        super().release()

    def complete(self) -> bool:
        """OK searches first, if the sizes that are shown were chosen for other inputs. The search's end closes this."""
        if self._on_request and self._is_unsettled():
            self._is_asked = True
            self.update()
        self._accepts = bool(self._running)
        return not self._running and super().complete()

    def _planned(self) -> Callable[[], Search | None]:
        for size, values in sizes_of(self.obj).items():
            if values != self._picked.get(size, values):  # typed over, so the user means to keep it
                blocker = QtCore.QSignalBlocker(self._boxes[size])
                self._boxes[size].setChecked(False)
                blocker.unblock()
        self._settled, self._picked = "", sizes_of(self.obj)
        return planned_search(self.obj, [size for size, box in self._boxes.items() if box.isChecked()])

    def prepare(self) -> None:
        if self._running and self._inputs() != self._asked:
            self._stop_search()
        if running := self._running:
            if running.outcome.done():
                self._stop_search()
                self._offer(running.outcome.result())
        elif self._inputs() != self._settled:
            self._list([], [])
            if not self._on_request:
                self._offer(self._planned()())
            elif self._is_asked:
                self._running, self._asked = Background(self._planned()), self._inputs()
                self._poll.start(POLL)

    def _offer(self, found: Search | None) -> None:
        self._search = found
        if found is None:
            self._misses.setText("Nothing is left to choose, so these are your own sizes.")
            self._settled = self._inputs()
            return
        figures = found.figures
        self._list(candidate_cells(figures), miss_lines(figures))
        if not figures["candidates"]:
            self._misses.setText(f"No candidate passes, so the nearest is shown. {self._misses.text()}")
        self._adopt(found, (figures["candidates"] or figures["near_misses"])[0])

    def _adopt(self, found: Search, row: dict[str, Any]) -> None:
        found.adopt(self.obj, row)
        self._is_resized = True
        self._settled, self._picked = self._inputs(), sizes_of(self.obj)

    def _pick(self, item: Any, _: Any) -> None:
        if item and self._search and self._inputs() == self._settled:
            self._adopt(self._search, self._search.figures["candidates"][self._table.indexOfTopLevelItem(item)])
        self.update()
