"""Draws in a document's 3D view without adding an object. It is written as Open Inventor's text.

pivy would do the same, but some builds of FreeCAD 1.0 come with one that they cannot call.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import FreeCADGui
import numpy as np

from gearcad.host import Array, Indices

Color = tuple[float, ...]


def _numbers(values: Color, form: str = "%.4g") -> str:
    return " ".join(form % each for each in values)


def coordinates(points: Array) -> str:
    return f"Coordinate3 {{ point [{('%.7g %.7g %.7g,' * len(points)) % tuple(points.ravel().tolist())}] }}"


def triangles(corners: Indices) -> str:
    return f"IndexedFaceSet {{ coordIndex [{('%d,%d,%d,-1,' * len(corners)) % tuple(corners.ravel().tolist())}] }}"


def unlit(color: Color) -> str:
    return f"LightModel {{ model BASE_COLOR }} BaseColor {{ rgb {_numbers(color[:3])} }}"


def lines(numbers: Indices, color: Color) -> str:
    """Polylines through the points given before, each ended by −1."""
    return f"{unlit(color)} IndexedLineSet {{ coordIndex [{','.join(map(str, numbers.tolist()))}] }}"


def material(color: Color, transparency: float = 0.0) -> str:
    return f"Material {{ diffuseColor {_numbers(color[:3])} transparency {transparency:.3g} }}"


def placed(matrix: Array, content: str) -> str:
    return f"Separator {{ MatrixTransform {{ matrix {_numbers(tuple(matrix.T.ravel()), '%.9g')} }} {content} }}"


def label(text: str, height: float, at: Array, pointing_at: Array, color: Color) -> str:
    """Words in the XY plane with a line to what they name. A clipping plane would cut away text of a fixed size."""
    quoted = text.replace("\\", "\\\\").replace('"', '\\"')
    line = coordinates(np.array([pointing_at, at])) + lines(np.array([0, 1, -1]), color)
    words = f'Font {{ name "Sans" size {height:.4g} }} AsciiText {{ string " {quoted} " justification RIGHT }}'
    move = f"Translation {{ translation {_numbers(tuple(at), '%.7g')} }}"
    return f"Annotation {{ DepthBuffer {{ test FALSE }} {line} {move} {words} }}"


def view_of(document: str) -> Any:
    """The document's 3D view, or None."""
    try:
        return next(iter(FreeCADGui.getDocument(document).mdiViewsOfType("Gui::View3DInventor")), None)
    except NameError:  # it is being closed
        return None


@contextmanager
def at_once(view: Any) -> Iterator[None]:
    """The camera moves without its animation, which a following `fitAll` would cut short."""
    animated = view.isAnimationEnabled()
    view.setAnimationEnabled(False)
    try:
        yield
    finally:
        view.setAnimationEnabled(animated)


def fit_view(document: str) -> None:
    if view := view_of(document):
        with at_once(view):
            view.fitAll()


def draw(document: str, name: str, content: str) -> None:
    """Shows the content under a name, in place of what had that name. Empty content removes it."""
    if view := view_of(document):
        with suppress(KeyError):
            view.removeAnnotation(name)
        if content:
            view.setAnnotation(
                name, f"#Inventor V2.1 ascii\nSeparator {{ PickStyle {{ style UNPICKABLE }} {content} }}"
            )
