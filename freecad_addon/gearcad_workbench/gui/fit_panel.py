"""The panel that cuts a design through an axis, and labels its clearances and clashes. It leaves nothing behind."""

from collections.abc import Sequence
from contextlib import suppress
from math import radians
from typing import Any

import numpy as np
from PySide import QtCore, QtWidgets

from gearcad.host import Array, rotation, transformed

from .. import Object
from ..fit import Axis, Clash, Inspection
from ..properties import is_imperial
from ..section import Skin, filled, outline
from ..shapes import placement
from . import overlay
from .panel import Panel, input_held
from .units import shown
from .verdict import BAD, GOOD, NEUTRAL, paragraph, show_banner

_RED, _WARNING, _LABEL, _INK = (1.0, 0.0, 0.0), (0.85, 0.1, 0.1), (0.0, 0.4, 0.8), (0.1, 0.1, 0.1)
_SEE_THROUGH = 80  # percent
_OVERLAY = "GearcadSection"
_FACING = np.array([[1.0, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])  # from an axis's frame to its section's
_IN_PLANE = 1e-6  # mm, and rad
_BREATH = 50  # ms between two checks, in which the view answers the mouse
_MOST_LISTED = 12  # of the pairs that were checked


def _size(value: float) -> str:
    """Formats a size given in mm. Below 0.1 mm it is in µm, unless the user works in inches."""
    return f"{1000 * value:.3g} µm" if 0 < abs(value) < 0.1 and not is_imperial() else shown(value, "mm", 3)


def _cap(skin: Skin, plane: Array, depth: float) -> str:
    lines = outline(skin, plane)
    if not len(lines):
        return ""
    area = filled(lines).reshape(-1, 2)
    fans = (np.arange(0, len(area), 4)[:, None, None] + [[0, 1, 2], [0, 2, 3]]).reshape(-1, 3).astype(np.intp)
    ends = np.column_stack([np.arange(2 * len(lines)).reshape(-1, 2), np.full(len(lines), -1)]).ravel()
    face, rim = (overlay.coordinates(np.insert(each, 2, -depth, axis=1)) for each in (area, lines.reshape(-1, 2)))
    return f"{overlay.unlit(skin.color)} {face} {overlay.triangles(fans)} {rim} {overlay.lines(ends, _INK)}"


class FitPanel(Panel):
    def __init__(self, obj: Object, others: Sequence[Object]) -> None:
        self._inspection, self._has_others = Inspection(obj, others), bool(others)
        super().__init__(obj.Document, "Check fit", "fit")
        self._name, self._clashes, self._done = obj.Document.Name, list[Clash](), 0
        self._skins, self._transparency = self._inspection.skins(), list[tuple[Object, int]]()
        self._camera = view.getCamera() if (view := overlay.view_of(self._name)) else ""
        self._banner, self._lines = paragraph("verdict"), paragraph("clashes")
        self._axis, self._angle = QtWidgets.QComboBox(), QtWidgets.QSlider(QtCore.Qt.Horizontal)
        self._axis.setObjectName("axis")
        axes = self._inspection.axes
        self._axis.addItems([*(axis.title for axis in axes), "No section"])
        self._axis.setCurrentIndex(self._inspection.usual_axis)
        self._angle.setObjectName("angle")
        self._angle.setRange(-180, 180)
        self._angle.setToolTip("Turns the section about the axis. In the middle it goes through the keyway.")
        rows = QtWidgets.QFormLayout()
        rows.addRow("Section through", self._axis)
        rows.addRow("Angle", self._angle)
        self.layout.addWidget(self._banner)
        self.layout.addLayout(rows)
        self.layout.addWidget(self._lines)
        self._axis.currentIndexChanged.connect(self._face_the_section)
        self._angle.valueChanged.connect(self._draw)
        self.timer.timeout.connect(self._check_next)

    def show(self) -> None:
        super().show()
        self._add(self._inspection.known_clashes())
        self._face_the_section()
        self.timer.start(_BREATH)

    def _check_next(self) -> None:
        """One pair of solids at a time, so that the section can be looked at meanwhile."""
        if self._done < len(self._inspection.pairs):
            with input_held():
                found = self._inspection.clashes_of(self._inspection.pairs[self._done])
            self._done += 1
            self._add(found)
        else:
            self.timer.stop()

    def _add(self, clashes: list[Clash]) -> None:
        self._clashes = sorted([*self._clashes, *clashes], key=lambda clash: -clash.depth)
        for clash in clashes:
            red = self.document.addObject("Part::Feature", "Clash")
            red.Label, red.Shape = f"{clash.between}: {_size(clash.depth)} deep", clash.shape
            red.ViewObject.ShapeColor = red.ViewObject.LineColor = _RED
            red.purgeTouched()
            self._skins.append(Skin.of_shape(clash.shape, _RED))
        if clashes:
            self._draw()
        self._report()

    def _report(self) -> None:
        count, pairs, checked = len(self._clashes), len(self._inspection.pairs), self._inspection.checked
        if self._done < pairs:
            show_banner(self._banner, f"Checking {self._done + 1} of {pairs}…", BAD if count else NEUTRAL)
        else:
            words = f"{count} clash{'es' if count > 1 else ''}, shown in red" if count else "No clash"
            show_banner(self._banner, words, BAD if count else GOOD)
        found = [f"{clash.between}: {_size(clash.depth)} deep" for clash in self._clashes]
        gaps = [f"• {axis.title}: {self._words(gap)}" for axis in self._inspection.axes for gap in axis.gaps]
        listed = (
            [f"• {each}" for each in checked] if len(checked) <= _MOST_LISTED else ["• Each part against each other"]
        )
        hint = [] if self._has_others else ["To check a shaft or a housing of your own, select it too."]
        blocks = (found, gaps and ["Clearances:", *gaps], ["Checked:", *listed], hint)
        self._lines.setText("\n\n".join("\n".join(block) for block in blocks if block))

    @staticmethod
    def _words(gap: Any) -> str:
        sizes = " to ".join(_size(each) for each in dict.fromkeys((gap.least, gap.greatest)))
        return f"{gap.what}, {sizes}" if gap.least or gap.greatest else f"{gap.what}, none as drawn"

    def _section(self) -> tuple[Axis, Array] | None:
        if (index := self._axis.currentIndex()) == len(self._inspection.axes):
            return None
        axis = self._inspection.axes[index]
        return axis, axis.frame @ rotation(radians(self._angle.value())) @ _FACING

    def _face_the_section(self, *_: Any) -> None:
        self._draw()
        if (section := self._section()) and (view := overlay.view_of(self._name)):
            with overlay.at_once(view):
                view.setCameraOrientation(placement(section[1]).Rotation.Q)
                view.fitAll()

    def _labels(self, axis: Axis, plane: Array, size: float) -> str:
        """Each clearance and clash is named to the left of the parts, with a line to its place."""
        on_plane = np.linalg.inv(plane).astype(float)
        entries = []
        for each in [axis] if axis.gaps else self._inspection.axes:
            for gap in each.gaps:
                own = on_plane @ each.frame
                x, y, off, _ = own @ [max(gap.radius, 0), 0, gap.height, 1]  # a key is on +X alone; a bore all around
                if max(abs(off), abs(own[2, 2])) < _IN_PLANE:
                    x, y = [x, y] + min(gap.radius, 0) * own[1::-1, 2] * [1, -1]
                    entries.append(
                        (y, x, self._words(gap) if each is axis else f"{each.title}: {self._words(gap)}", _LABEL)
                    )
        for clash in self._clashes:
            x, y, _ = transformed(np.array([tuple(each.Point) for each in clash.shape.Vertexes]), on_plane).T
            entries.append((y.mean(), x.min(), f"{clash.between}: {_size(clash.depth)} deep", _WARNING))
        margin = min(outline(skin, plane)[..., 0].min(initial=0) for skin in self._skins) - 0.03 * size
        labels, height, behind = [], -np.inf, -1e-3 * size
        for y, x, text, color in sorted(entries):
            height = max(y + 0.03 * size, height + 0.06 * size)
            start, end = np.array([[margin, height, behind], [x, y, behind]])
            labels.append(overlay.label(text[:1].upper() + text[1:], 0.04 * size, start, end, color))
        return " ".join(labels)

    def _draw(self, *_: Any) -> None:
        self._restore_view()
        if (section := self._section()) is None:
            views = (each.ViewObject for each in self._inspection.solids if self._clashes)
            self._transparency = [(view, view.Transparency) for view in views if hasattr(view, "Transparency")]
            for view, _before in self._transparency:
                view.Transparency = _SEE_THROUGH
        elif view := overlay.view_of(self._name):
            axis, plane = section
            size = float(np.ptp(np.concatenate([skin.points for skin in self._skins]), axis=0).max())
            caps = (_cap(skin, plane, size * (1e-4 if skin.color == _RED else 5e-4)) for skin in self._skins)
            content = f"PolygonOffset {{ }} {' '.join(caps)} {self._labels(axis, plane, size)}"
            overlay.draw(self._name, _OVERLAY, overlay.placed(plane, content))
            view.toggleClippingPlane(1, False, True, placement(plane))

    def _restore_view(self) -> None:
        for view, transparency in self._transparency:
            with suppress(ReferenceError):  # its document is being closed
                view.Transparency = transparency
        self._transparency = []
        overlay.draw(self._name, _OVERLAY, "")
        if view := overlay.view_of(self._name):
            view.toggleClippingPlane(0)

    def getStandardButtons(self) -> Any:
        return QtWidgets.QDialogButtonBox.Close

    def release(self) -> None:
        if self.is_open:
            self._restore_view()
            if self._camera and (view := overlay.view_of(self._name)):
                view.setCamera(self._camera)  # a section shows gears edge on, where an Assembly cannot drag them
        super().release()
