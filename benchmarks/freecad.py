"""A recompute in FreeCAD against sewing the same faces, and an edit from key to picture against an earlier workbench.

Usage: python benchmarks/freecad.py [--edits] [--before COMMIT] FREECADCMD...

The earlier workbench comes from this repository's history. Each has its own window, under xvfb-run on Linux, and they
take turns key by key, so that a busy machine slows both alike.
"""

import argparse
import gc
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve()
ROOT = HERE.parents[1]
BEFORE = "01f761e"  # a workbench that left the meshing of every edit to FreeCAD
EDITED = {21: 27, 125: 9}  # teeth, and the keys that are timed
ANSWER = "answer: "
GEARS = {
    "helical, 25 teeth": ("helical", {"Teeth": 25}),
    "helical, 100 teeth": ("helical", {"Teeth": 100}),
    "bevel, 25 teeth": ("bevel", {"Teeth": 25}),
    "spiral bevel, 25 teeth": ("spiral-bevel", {"Teeth": 25}),
}
_opened: list[Any] = []  # panels


def measure(type: str, values: dict[str, int]) -> list[list[float]]:
    import FreeCAD
    import Part
    from gearcad_workbench.make import make_gear
    from timing import warm

    document = FreeCAD.newDocument()
    gear, widths = make_gear(type, document=document, **values), cycle(12 + step / 100 for step in range(100))

    def recompute() -> None:
        gear.FaceWidth = next(widths)  # a new design each time, so that nothing is reused
        document.recompute()
        assert gear.isValid()

    recomputes = warm(recompute, 15)
    loose = iter([[face.copy() for face in gear.Shape.Faces] for _ in range(8)])  # which share no edges
    solids = []

    def sew() -> None:
        shape = Part.Compound(next(loose))
        shape.sewShape()
        solids.append(Part.Solid(shape.Shells[0]))

    sewings = warm(sew, 7)
    assert solids[-1].isClosed() and len(solids[-1].Faces) == len(gear.Shape.Faces)
    return [recomputes, sewings]


def editor(teeth: int) -> Callable[[], list[float]]:
    """Opens a gear's panel. The result times a key until the view is painted, and until the solid is there too.

    The pauses that wait for a further key are left out.
    """
    import FreeCAD
    import FreeCADGui
    from gearcad_workbench.gui.edit_panel import EditPanel
    from PySide import QtCore, QtGui, QtWidgets

    for panel in _opened[-1:]:
        panel.reject()
        FreeCAD.closeDocument(panel.document.Name)
    document, window, keys = FreeCAD.newDocument(), FreeCADGui.getMainWindow(), cycle("123456789")
    FreeCADGui.runCommand("Gearcad_GearSpur")
    (panel,) = (each for each in gc.get_objects() if type(each) is EditPanel and each not in _opened)
    _opened.append(panel)
    document.SpurGear.Teeth = teeth
    panel.update()
    FreeCADGui.SendMsgToActiveView("ViewFit")
    field = panel.form.findChild(QtWidgets.QWidget, "SpurGear.FaceWidth").findChild(QtWidgets.QLineEdit)
    canvas = window.findChild(QtWidgets.QMdiArea).currentSubWindow().findChild(QtWidgets.QGraphicsView).viewport()

    def edit() -> list[float]:
        start, key = time.process_time(), next(keys)  # more keys than the workbench keeps results of
        field.selectAll()
        QtWidgets.QApplication.sendEvent(
            field, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, ord(key), QtCore.Qt.NoModifier, key)
        )
        panel.update()
        canvas.repaint()
        painted = time.process_time()
        getattr(panel, "finish_solids", lambda: None)()  # an earlier workbench made them before the picture
        assert abs(document.SpurGear.Shape.BoundBox.ZLength - int(key)) < 1e-3
        return [painted - start, time.process_time() - start]

    return edit


def inside() -> None:
    """Answers each line of the standard input, which is a name and its arguments."""
    import FreeCAD

    sys.path.append(str(HERE.parent))
    try:
        if FreeCAD.GuiUp:
            import FreeCADGui

            FreeCADGui.getMainWindow().showNormal()
            FreeCADGui.getMainWindow().resize(1000, 700)
            FreeCADGui.activateWorkbench("GearcadWorkbench")
            FreeCADGui.updateGui()
        jobs = {"release": lambda: ".".join(FreeCAD.Version()[:2]), "measure": measure}
        jobs["open"] = lambda teeth: jobs.update(edit=editor(teeth))
        for name, *arguments in map(json.loads, os.fdopen(0)):
            os.write(1, f"\n{ANSWER}{json.dumps(jobs[name](*arguments))}\n".encode())
    except BaseException:
        os.write(2, traceback.format_exc().encode())
    os._exit(0)


@contextmanager
def started(program: str, addon: Path, *, window: bool) -> Iterator[Callable[..., Any]]:
    """Starts FreeCAD with this addon, and gives a function that asks `inside` there."""
    with tempfile.TemporaryDirectory() as home, Path(home, "errors").open("w+") as errors:
        environment = os.environ | {"FREECAD_USER_HOME": home, "OMP_NUM_THREADS": "1", "LP_NUM_THREADS": "1"}
        environment.pop("PYTHONPATH", None)  # which would put today's core under the earlier workbench
        run = f"import runpy; runpy.run_path({str(HERE)!r}, run_name='inside')"
        command = [program, "-M", str(addon), "-c", run]
        if window:
            script = Path(home, "edit.py")
            script.write_text(f"from PySide import QtCore\nQtCore.QTimer.singleShot(0, lambda: exec({run!r}))\n")
            command = ["xvfb-run", "-a", "-s", "-screen 0 1400x950x24"] if sys.platform == "linux" else []
            command += [re.sub(r"(?i)\.?cmd(?=(\.exe)?$)", "", program), "-M", str(addon), str(script)]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, env=environment, stdin=pipe, stdout=pipe, stderr=errors, text=True) as process:

            def ask(*question: object) -> Any:
                print(json.dumps(question), file=process.stdin, flush=True)
                for line in process.stdout:
                    if line.startswith(ANSWER):
                        return json.loads(line.removeprefix(ANSWER))
                errors.seek(0)
                sys.exit(errors.read())

            ask("release")  # so that the next xvfb-run finds this one's display taken
            yield ask


def compare_recomputes(program: str) -> None:
    from timing import show

    with started(program, ROOT, window=False) as ask:
        for title, gear in GEARS.items():
            show(f"FreeCAD {ask('release')}, {title}: recompute / sew", *ask("measure", *gear), "at most 0.25")


def compare_edits(program: str, earlier: Path) -> None:
    from timing import show

    with started(program, earlier, window=True) as before, started(program, ROOT, window=True) as now:
        for teeth, keys in EDITED.items():
            for ask in (before, now):
                ask("open", teeth)
                ask("edit")
            old, old_whole, new, whole = zip(*[before("edit") + now("edit") for _ in range(keys)], strict=True)
            title = f"FreeCAD {now('release')}, {teeth} teeth, before / now:"
            show(f"{title} key to picture", old, new, "at least 3")
            show(f"{title} and to the solid", old_whole, whole)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", nargs="*", default=["freecadcmd"], metavar="FREECADCMD")
    parser.add_argument("--before", default=BEFORE, metavar="COMMIT", help="of the earlier workbench")
    parser.add_argument("--edits", action="store_true", help="times only the edits")
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        archive, earlier = Path(folder, "before.zip"), Path(folder, "gearcad")
        subprocess.run(["git", "-C", str(ROOT), "archive", "-o", str(archive), asked.before], check=True)
        shutil.unpack_archive(archive, earlier)
        for program in asked.programs:
            if not asked.edits:
                compare_recomputes(program)
            compare_edits(program, earlier)


if __name__ == "__main__":
    main()
elif __name__ == "inside":
    inside()
