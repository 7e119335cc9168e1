"""Draws changed parts while a panel is open.

FreeCAD meshes every face of a new shape for the display, which is most of the time of an edit. The core meshes one
tooth and repeats it. So a part that changes is hidden, which spares FreeCAD's meshing until the panel closes, and the
core's triangles stand in for it. Where nothing reads the hidden part's solid, that too waits until it is asked for.

FreeCAD's undo records a part's visibility too. So a part is hidden only within a transaction that has begun, and its
panel shows it again before that transaction ends: neither an undo nor a redo then finds it hidden.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import FreeCAD
import numpy as np

from gearcad.host import picture
from gearcad.inputs.errors import DesignError

from .. import Document, Object
from ..feature import is_a
from ..placing import carrier, pose
from ..properties import quietly
from ..shapes import Solid, before_new_shape
from ..train import train_of
from . import overlay

_TOLERANCE = 1e-3  # of a part's size; about half a pixel when it fills the view
_CREASE = 0.6  # rad; triangles that meet at less than this are shaded as one surface

covered: set[tuple[str, str]] = set()  # names of a document and of an object that is hidden only for its stand-in


@dataclass
class _StandIn:
    solid: Solid
    content: str
    hidden: list[str]  # the part, and its Body
    drawn_at: bytes = b""


def _content(solid: Solid, view: Object) -> str:
    boundary = solid.part.boundary
    points, corners, edges = picture(boundary, _TOLERANCE * 2 * np.abs(boundary.vertices[0]).max())
    hints = (
        f"ShapeHints {{ vertexOrdering COUNTERCLOCKWISE shapeType SOLID creaseAngle {_CREASE} }} PolygonOffset {{ }}"
    )
    faces = [overlay.material(view.ShapeColor, view.Transparency / 100), overlay.triangles(corners)]
    lines = "" if view.DisplayMode == "Shaded" else overlay.lines(edges, view.LineColor)
    return " ".join([hints, overlay.coordinates(points), *faces, lines])


def _is_in_sight(obj: Object) -> bool:
    return obj is None or (obj.Visibility and _is_in_sight(obj.getParentGeoFeatureGroup()))


def _is_read(obj: Object) -> bool:
    """Whether anything may be made from this object's shape."""
    users = (user for user in obj.InListRecursive if user.TypeId != "App::Part")
    return not all(is_a(user, "Pair") or is_a(user, "Train") or is_a(user, "Hardware") for user in users)


class Preview:
    def __init__(self, document: Document) -> None:
        self._name, self._stand_ins = document.Name, dict[str, _StandIn]()
        self._pictures_first = False
        self.behind = set[str]()  # the parts whose solid is older than their stand-in

    def start(self) -> None:
        before_new_shape.append(self._cover)
        FreeCAD.addDocumentObserver(self)

    def stop(self) -> None:
        """No further part gets a stand-in. Those that have one keep it until `clear`."""
        if self._cover in before_new_shape:
            before_new_shape.remove(self._cover)
            FreeCAD.removeDocumentObserver(self)

    @contextmanager
    def pictures_first(self) -> Iterator[None]:
        """A recompute within this may leave solids behind, until `catch_up`."""
        self._pictures_first = True
        try:
            yield
        finally:
            self._pictures_first = False

    def catch_up(self) -> None:
        """Recomputes, so that the solids come from the inputs as they are by now."""
        names, self.behind = self.behind, set()
        if document := FreeCAD.listDocuments().get(self._name):
            for obj in filter(None, map(document.getObject, names)):
                (train_of(obj) or obj).touch()
            document.recompute()

    def _cover(self, obj: Object, solid: Solid) -> bool:
        shown = carrier(obj)
        may_hide = obj.Document.HasPendingTransaction and _is_in_sight(obj)
        if obj.Document.Name != self._name or not (obj.Name in self._stand_ins or may_hide):
            return False
        self.behind.discard(obj.Name)
        try:
            if solid.part.cuts or (shown is not obj and (obj.BaseFeature or shown.Tip is not obj)):
                raise ArithmeticError("only the kernel knows this shape")
            if obj.Name not in self._stand_ins or self._stand_ins[obj.Name].solid is not solid:
                self._stand_ins[obj.Name] = _StandIn(solid, _content(solid, obj.ViewObject), [obj.Name, shown.Name])
        except (ArithmeticError, DesignError):
            self._uncover(obj.Name)
            return False
        self._show(self._stand_ins[obj.Name].hidden, False)
        if self._pictures_first and shown is obj and not (obj.Shape.isNull() or _is_read(obj)):
            self.behind.add(obj.Name)
        return obj.Name in self.behind

    def slotRecomputedDocument(self, document: Document) -> None:
        """Draws each stand-in where its part has come to be."""
        for name, stand_in in list(self._stand_ins.items()) if document.Name == self._name else ():
            if (obj := document.getObject(name)) is None:
                self._uncover(name)
            elif stand_in.drawn_at != (at := pose(obj)).tobytes():
                stand_in.drawn_at = at.tobytes()
                overlay.draw(self._name, f"Gearcad{name}", overlay.placed(at, stand_in.content))

    def _show(self, names: list[str], shown: bool) -> None:
        document = FreeCAD.listDocuments().get(self._name)
        for name in names:
            (covered.discard if shown else covered.add)((self._name, name))
            if (obj := document and document.getObject(name)) and obj.Visibility != shown:
                with quietly():
                    obj.Visibility = shown

    def _uncover(self, name: str) -> None:
        if stand_in := self._stand_ins.pop(name, None):
            overlay.draw(self._name, f"Gearcad{name}", "")
            self._show(stand_in.hidden, True)

    def clear(self) -> None:
        """Shows each part's own shape again."""
        for name in list(self._stand_ins):
            self._uncover(name)

    def slotDeletedObject(self, obj: Object) -> None:
        if obj.Document.Name == self._name and (stand_in := self._stand_ins.get(obj.Name)):
            covered.discard((self._name, obj.Name))
            stand_in.hidden = [name for name in stand_in.hidden if name != obj.Name]
            self._uncover(obj.Name)
