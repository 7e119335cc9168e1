"""What every Gearcad object shares: a format version, no state outside its properties, and revival."""

import sys
from importlib import import_module
from typing import Any

import FreeCAD
from FreeCAD import Console

from . import Document, Object, Refusal
from .properties import HIDDEN, READ_ONLY, add, quietly

FORMAT = 1
_CLASSES = {"Gear": "gear", "Pair": "pair", "Hardware": "hardware", "Frame": "assembly"}
_CLASSES |= {"Train": "train", "TrainPart": "train", "TrainFrame": "gearbox", "Drawing": "drawing"}


class _PlainErrors:
    """FreeCAD prints an exception with its traceback, and then lists what failed. A refusal needs only that line."""

    _limits: tuple[int | None, ...] = ()
    _muted: tuple[str, ...] = ()  # the console's observers

    def begin(self, document: Document) -> None:
        if document.Recomputing:  # an object that is recomputed alone is not listed
            self._muted += tuple(each for each in Console.GetObservers() if Console.GetStatus(each, "Err"))
            for observer in self._muted:
                Console.SetStatus(observer, "Err", False)
        self._limits = self._limits or (getattr(sys, "tracebacklimit", None),)
        sys.tracebacklimit = 0

    def slotRecomputedObject(self, _: Object) -> None:
        for limit in self._limits:
            if limit is None:
                del sys.tracebacklimit
            else:
                sys.tracebacklimit = limit
        for observer in self._muted:
            Console.SetStatus(observer, "Err", True)
        self._limits = self._muted = ()

    slotRecomputedDocument = slotRecomputedObject


_plain_errors = _PlainErrors()
FreeCAD.addDocumentObserver(_plain_errors)


class Feature:
    """The proxy of a document object."""

    def adopt(self, obj: Object) -> None:
        """Takes charge of a new or a restored object, and gives it any property that it lacks."""
        with quietly():
            if obj.Proxy is not self:
                obj.Proxy = self
            if add(obj, "String", "GearcadClass", "Gearcad", "What this object is.", READ_ONLY | HIDDEN):
                obj.GearcadClass = type(self).__name__
            if add(obj, "Integer", "FormatVersion", "Gearcad", "The version of this object's format.", READ_ONLY):
                obj.FormatVersion = FORMAT
            if obj.FormatVersion <= FORMAT:
                self.add_properties(obj)
        if FreeCAD.GuiUp:
            import FreeCADGui

            FreeCADGui.getWorkbench("GearcadWorkbench").attach_view(obj)

    def add_properties(self, obj: Object) -> None:
        raise NotImplementedError

    def build(self, obj: Object) -> None:
        raise NotImplementedError

    def opened(self, obj: Object) -> None:
        """Brings up to date what is shown of a saved object, apart from its shape."""

    def revived(self, obj: Object) -> None:
        """Takes note of what was edited while the addon was missing."""

    def execute(self, obj: Object) -> None:
        try:
            if obj.FormatVersion > FORMAT:
                raise Refusal(f"This has format {obj.FormatVersion}, and this release reads {FORMAT}. Upgrade gearcad.")
            self.build(obj)
        except Refusal:
            _plain_errors.begin(obj.Document)
            raise

    def onDocumentRestored(self, obj: Object) -> None:
        touched = "Touched" in obj.State
        self.adopt(obj)
        if obj.FormatVersion <= FORMAT:
            self.opened(obj)
        if not touched:
            obj.purgeTouched()

    def dumps(self) -> None:
        return None

    def loads(self, state: Any) -> None:
        return None


def is_a(obj: Object, name: str) -> bool:
    """Whether this is a Gearcad object of that class. A link shows its target's properties, but is not one."""
    return obj is not None and getattr(obj, "GearcadClass", None) == name and not obj.isDerivedFrom("App::Link")


def frozen(document: Document) -> list[Object]:
    """The objects that were saved while the addon was missing, and so lost their proxies."""
    ours = [obj for obj in document.Objects if any(is_a(obj, name) for name in _CLASSES)]
    return [obj for obj in ours if not isinstance(obj.Proxy, Feature)]


def revive(document: Document) -> list[Object]:
    found = frozen(document)
    for obj in found:
        getattr(import_module(f"{__package__}.{_CLASSES[obj.GearcadClass]}"), obj.GearcadClass)().adopt(obj)
    for obj in found:
        obj.Proxy.revived(obj)
        obj.touch()
    document.recompute()
    return found
