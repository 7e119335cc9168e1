"""Brings our pages up to date after an undo or a redo, which restores shapes but not what TechDraw made of them."""

import FreeCAD
from PySide import QtCore

from .. import Document
from ..feature import is_a
from .alerts import silenced

SETTLE = 200  # ms, so that a run of undos makes one recompute


class PageWatch:
    def __init__(self) -> None:
        self._names, self._timer = set[str](), QtCore.QTimer()
        self._timer.timeout.connect(self._catch_up)

    def slotUndoDocument(self, document: Document) -> None:
        if any(is_a(obj, "Drawing") for obj in document.Objects):
            self._names.add(document.Name)
            self._timer.start(SETTLE)

    slotRedoDocument = slotUndoDocument

    def _catch_up(self) -> None:
        """Waits for TechDraw's threads, since a view that is still being drawn ignores a recompute."""
        documents = [each for name, each in FreeCAD.listDocuments().items() if name in self._names]
        is_drawing = QtCore.QThreadPool.globalInstance().activeThreadCount()
        if silenced or is_drawing or any(each.Recomputing for each in documents):
            return
        self._timer.stop()
        self._names.clear()
        for document in documents:
            if any(is_a(obj, "Drawing") and "Touched" in obj.State for obj in document.Objects):
                document.recompute()
