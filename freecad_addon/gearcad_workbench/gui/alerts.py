"""Shows a verdict that needs attention outside the panels: a badge in the tree, and a line in the report view."""

import FreeCAD
from PySide import QtCore

from gearcad.inputs.errors import DesignError

from .. import Object
from ..designs import holders, solve
from ..feature import is_a
from ..inputs import Inputs
from ..paths import title_of
from ..verdicts import BAD_INPUT
from ..wording import labeled

SETTLE = 100  # ms, so that a pair and its gears make one line between them
_BADGES = {"fail": "badge-fail", "incomplete": "badge-incomplete", BAD_INPUT: "badge-bad-input"}

silenced: set[object] = set()  # the open panels, which show each verdict themselves
_changed: set[tuple[str, str]] = set()  # names of a document and an object
_unreported: set[tuple[str, str]] = set()
_timer = QtCore.QTimer()


def badge(obj: Object) -> str:
    """The name of the icon that is laid over an object's own, if any.

    An assembly's frame shows that of its design, which is hidden and so has a gray icon.
    """
    design = obj.Design if is_a(obj, "TrainFrame") else obj.Pair if is_a(obj, "Frame") else obj
    return _BADGES.get(getattr(design, "Outcome", ""), "")


def watch(obj: Object) -> None:
    """Queues a check of the verdict of an object that is new, was opened, or may have changed."""
    _changed.add((obj.Document.Name, obj.Name))
    _timer.start(SETTLE)


def _cause(obj: Object) -> str:
    """The gravest finding, or what could not be rated."""
    try:
        figures = None if obj.Verdict == BAD_INPUT else solve(obj).figures
    except (DesignError, ArithmeticError):  # it was edited since its last recompute
        figures = None
    if figures is None:
        return " ".join(obj.Findings[:1])
    faults = [each for each in figures["findings"] if each["severity"] == "error"]
    faults = faults or [each for each in figures["findings"] if each["code"].endswith("-unrated")]
    more = f" {len(faults) - 1} more in Findings." if len(faults) > 1 else ""
    lines = (
        f"{title_of(each['member'] or obj.GearcadClass)}: {labeled(obj, each['message'])}{more}" for each in faults
    )
    return next(lines, "")


def _report_change(obj: Object) -> None:
    """Prints a changed verdict in the report view, if the old or the new one has a badge."""
    (before, had_badge), obj.Proxy.told = obj.Proxy.told, (obj.Verdict, bool(badge(obj)))
    is_listed = obj.Verdict == BAD_INPUT and not all(each.isValid() for each in holders(obj))  # by FreeCAD itself
    if obj.Verdict == before or is_listed:
        return
    if badge(obj):
        FreeCAD.Console.PrintWarning(f"{obj.Label}: {obj.Verdict}. {_cause(obj)}\n")
    elif had_badge:
        FreeCAD.Console.PrintMessage(f"{obj.Label}: {obj.Verdict}. {obj.Scope}".rstrip() + "\n")


def _rated(names: set[tuple[str, str]]) -> list[Object]:
    """Those of the named objects that still exist, and have a verdict."""
    documents = FreeCAD.listDocuments()
    found = (documents[document].getObject(name) for document, name in sorted(names) if document in documents)
    return [obj for obj in found if isinstance(getattr(obj, "Proxy", None), Inputs) and hasattr(obj, "Scope")]


def _catch_up() -> None:
    if any(document.Recomputing or document.Restoring for document in FreeCAD.listDocuments().values()):
        return
    for obj in _rated(_changed):
        frames = [each for each in obj.InList if is_a(each, "Frame") or is_a(each, "TrainFrame")]
        for each in (obj, *frames):
            each.ViewObject.signalChangeIcon()
    _unreported.update(_changed)
    _changed.clear()
    if not silenced:
        _timer.stop()
        for obj in _rated(_unreported):
            if obj is holders(obj)[-1]:
                _report_change(obj)
        _unreported.clear()


_timer.timeout.connect(_catch_up)
