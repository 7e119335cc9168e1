"""The core's parts and matrices as FreeCAD's shapes and placements."""

from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cached_property

import FreeCAD
import numpy as np
import Part as Kernel

from gearcad.host import Array, Boundary, Part, brep_text

from . import Object, Shape

_NAMED_COPIES = 4  # faces of one name that keep it: all of a keyway's, but only the first tooth's

# An open panel's preview listens here. It answers whether the object can do without the shape for now.
before_new_shape: list[Callable[[Object, "Solid"], bool]] = []


def placement(matrix: Array) -> Object:
    return FreeCAD.Placement(FreeCAD.Matrix(*matrix.ravel().tolist()))


def matrix_of(placed: Object) -> Array:
    return np.array(placed.toMatrix().A).reshape(4, 4)


def _loaded(text: str) -> Shape:
    shape = Kernel.Shape()
    shape.importBrepFromString(text, False)
    if shape.isNull():
        raise ArithmeticError("the kernel did not load the solid")
    return shape


def _word(name: str) -> str:
    return name.title().replace(" ", "")


def _face_names(boundary: Boundary) -> dict[str, str]:
    seen, names = Counter[str](), {}
    for index, name in enumerate(boundary.face_names(), 1):
        seen[name] += 1
        if seen[name] <= _NAMED_COPIES:
            names[f"Gearcad{_word(name)}{seen[name]}"] = f"Face{index}"
    return names


def _edge_names(boundary: Boundary) -> dict[str, str]:
    """Names each edge of the blank's own faces by the two faces that meet there, and on teeth also by its tooth."""
    met = np.concatenate([np.hstack(loops).ravel() for loops in boundary.loop_edges.values()])
    indices = (np.argsort(np.argsort(np.unique(met, return_index=True)[1])) + 1).tolist()  # in the kernel's order
    faces_at = defaultdict(list)
    for face in boundary.faces:
        for edge in dict.fromkeys(use.edge for loop in face.loops for use in loop):
            faces_at[edge].append(face)
    seen, names = Counter[str](), {}
    for edge, first in boundary.edges.items():
        if any(face.pattern.count == 1 for face in faces_at[edge]):
            between = "And".join(sorted(_word(face.name) for face in faces_at[edge]))
            seen[between] += 1
            for copy in range(edge.pattern.count):
                names[f"GearcadEdge{between}{seen[between]}Of{copy}"] = f"Edge{indices[first + copy]}"
    return names


class Solid:
    """A part of the core. Its shape is made when it is first asked for."""

    def __init__(self, part: Part, tag: int = 1) -> None:
        self.part, self._tag = part, tag
        self.texts = [brep_text(each) for each in (part.boundary, *(cut.tool for cut in part.cuts))]
        self.key = hash((*self.texts, *(cut.placement.tobytes() for cut in part.cuts)))  # equal for equal solids

    def is_shape_of(self, obj: Object) -> bool:
        """Tells without making the shape."""
        return "shape" in vars(self) and not obj.Shape.isNull() and obj.Shape.isPartner(self.shape)

    @cached_property
    def shape(self) -> Shape:
        """With lasting names on faces and edges, so that a sketch or a chamfer stays there when the teeth change."""
        shape, names = _loaded(self.texts[0]), _face_names(self.part.boundary) | _edge_names(self.part.boundary)
        shape.Tag, shape.ElementMap = self._tag, names
        if not self.part.cuts:
            return shape
        for cut, text in zip(self.part.cuts, self.texts[1:], strict=True):
            tool = _loaded(text)
            tool.Placement = placement(cut.placement)
            pieces = shape.cut(tool).Solids
            if len(pieces) != 1:
                raise ArithmeticError(f"a cut left {len(pieces)} solids")
            shape = pieces[0]
        # A cut adds its history to each name. Without it, adding a set screw renames nothing.
        traced = ((name.partition(";")[0], element) for name, element in sorted(shape.ElementMap.items(), reverse=True))
        kept = {name: element for name, element in traced if names.get(name, "")[:4] == element[:4]}
        shape.Tag, shape.ElementMap = self._tag, kept
        return shape


def shape_of(part: Part) -> Shape:
    return Solid(part).shape


class Built:
    """Keeps the solid that was built last, since most edits change only some of a design's parts, or none."""

    def __init__(self) -> None:
        self._design = ""
        self._solid: Solid | None = None

    def solid(self, design: str, part: Callable[[], Part], tag: int) -> Solid:
        if self._solid is None or design != self._design:
            new = Solid(part(), tag)
            self._design, self._solid = design, self._solid if self._solid and self._solid.key == new.key else new
        return self._solid


def set_shape(obj: Object, solid: Solid) -> None:
    if solid.is_shape_of(obj) or any(listener(obj, solid) for listener in before_new_shape):
        return
    at, obj.Shape = obj.Placement, solid.shape
    if not obj.Placement.isSame(at):  # outside its own recompute, an object takes its shape's placement
        obj.Placement = at
