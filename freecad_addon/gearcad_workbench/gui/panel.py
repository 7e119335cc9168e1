"""What every task panel shares: it is one step of undo, and it closes if its objects go away."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui, QtWidgets

from .. import Document
from ..feature import is_a
from .alerts import silenced
from .preview import Preview
from .view import icon

RETRY = 50  # ms
LEAST_WIDTH = 58  # characters; FreeCAD 1.0 starts with a narrower dock, which would cut off the verdict


@contextmanager
def input_held() -> Iterator[None]:
    """Keys and clicks wait in the window system's queue until this ends.

    FreeCAD's progress bar reads that queue at each step of a recompute, and throws away what it finds. Only the
    outermost progress counts, so one that never takes a step keeps the queue from being read.
    """
    progress = FreeCAD.Base.ProgressIndicator()
    progress.start("", 1)
    try:
        yield
    finally:
        progress.stop()


class Panel:
    """A task panel. Its maker opens the document's transaction, and the panel ends it."""

    def __init__(self, document: Document, title: str, icon_name: str) -> None:
        self.document, self.form, self.timer = document, QtWidgets.QWidget(), QtCore.QTimer()
        self.form.setWindowTitle(title)
        self.form.setWindowIcon(QtGui.QIcon(icon(icon_name)))
        self.layout = QtWidgets.QVBoxLayout(self.form)
        self._watcher, self.is_open = _Watcher(self), False
        self.preview, self._is_undoing, self._paused = Preview(document), False, list[str]()

    def show(self) -> None:
        self.is_open = True
        silenced.add(self)
        self.pause_drawings()
        self.form.destroyed.connect(lambda *_: self.release())  # a macro can close a panel without a word to it
        FreeCAD.addDocumentObserver(self._watcher)
        FreeCADGui.Control.showDialog(self)
        dock = FreeCADGui.getMainWindow().findChild(QtWidgets.QDockWidget, "Tasks")
        is_docked = dock and FreeCADGui.getMainWindow().dockWidgetArea(dock) != QtCore.Qt.NoDockWidgetArea
        if is_docked and dock.width() < (width := LEAST_WIDTH * self.form.fontMetrics().averageCharWidth()):
            FreeCADGui.getMainWindow().resizeDocks([dock], [width], QtCore.Qt.Horizontal)

    def pause_drawings(self) -> None:
        """TechDraw takes seconds for a gear, so our pages wait until the panel closes."""
        views = (obj.Plan for obj in self.document.Objects if is_a(obj, "Drawing") and obj.Plan)
        for page in (page for view in views for page in view.InList if getattr(page, "KeepUpdated", False)):
            page.KeepUpdated = False
            page.purgeTouched()
            self._paused.append(page.Name)

    def _resume(self) -> None:
        self.preview.clear()
        while self._paused:
            with suppress(ReferenceError):  # its document is being closed
                if page := self.document.getObject(self._paused.pop()):
                    page.KeepUpdated = True

    def settle(self) -> None:
        """Leaves the document fit to be kept, in a file or as a step of undo: built, shown, and with live pages."""
        if not self.document.Recomputing:
            with input_held():
                self.preview.catch_up()
        self._resume()

    def isAllowedAlterDocument(self) -> bool:
        return False

    def recompute(self) -> None:
        with input_held():
            self.document.recompute()

    def _is_waiting(self) -> bool:
        """Whether an edit still waits for its recompute."""
        return self.is_open and self.timer.isActive()

    def release(self) -> None:
        """From here on the panel leaves the document alone. Its widgets may be gone already."""
        self.preview.stop()
        if not self._is_undoing:
            self._resume()
            if self.preview.behind or self._is_waiting():  # a macro has closed the panel, and may not be over yet
                QtCore.QTimer.singleShot(0, lambda: self.preview.catch_up())
        if self.is_open:
            self.is_open = False
            self.timer.stop()
            silenced.discard(self)
            FreeCAD.removeDocumentObserver(self._watcher)

    def close(self) -> None:
        self.release()
        FreeCADGui.Control.closeDialog()

    def complete(self) -> bool:
        """Applies what is still pending, and says whether the result may be kept."""
        return True

    def _put_off(self, press: Callable[[], bool]) -> bool:
        """A button that a macro presses in the middle of a recompute acts once that is over."""
        if busy := bool(self.document.Recomputing):
            QtCore.QTimer.singleShot(RETRY, lambda: self.is_open and press())
        return busy

    def accept(self) -> bool:
        if self._put_off(self.accept) or not self.complete():
            return False
        self.close()
        self.recompute()
        self.document.commitTransaction()
        return True

    def reject(self) -> bool:
        if self._put_off(self.reject):
            return False
        self._is_undoing = True  # so that FreeCAD does not mesh shapes that are about to go
        self.close()
        self.document.abortTransaction()
        self._resume()
        self.recompute()
        return True


class _Watcher:
    def __init__(self, panel: Panel) -> None:
        self.panel = panel

    def slotUndoDocument(self, document: Any) -> None:
        if document is self.panel.document:
            self.panel.close()

    slotRedoDocument = slotDeletedDocument = slotUndoDocument

    def slotBeforeCloseTransaction(self, is_aborted: bool) -> None:
        """An undo first commits the panel's transaction, and a redo brings back the document as it is now."""
        if is_aborted:
            self.panel.preview.clear()
        else:
            self.panel.settle()

    def slotStartSaveDocument(self, document: Any, _: str) -> None:
        if document is self.panel.document:
            self.panel.settle()

    def slotFinishSaveDocument(self, document: Any, _: str) -> None:
        if document is self.panel.document:
            self.panel.pause_drawings()
