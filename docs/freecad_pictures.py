"""Makes the workbench's pictures in docs/images. Usage: python docs/freecad_pictures.py FREECAD

FREECAD is the program with a window. FreeCAD 1.0 suits best, since it keeps the panel beside the view. Needs xvfb-run.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve()
ROOT, IMAGES = HERE.parents[1], HERE.with_name("images")
SMALL = 560, 420  # pixels, of the README's pictures


def reducer_walk_through() -> None:
    import FreeCAD as App
    import FreeCADGui as Gui
    from window import Button, picture, press, pump, run, searched, show_report_view, wait_for, widget

    document = App.newDocument()
    run("DutyReducer")
    searched()
    look_from((-0.75, 0.5, 1), up=(0, 1, 0))
    picture("size")
    press(Button.Ok)
    small_picture("reducer")
    run("CheckFit", document.Train)
    wait_for(lambda: "clash" in widget("verdict").text(), 600)
    for _ in range(3):
        Gui.ActiveDocument.ActiveView.zoomIn()
    picture("fit")
    press(Button.Close)
    run("Drawing", document.Train)
    wait_for(lambda: document.Pitch.getVisibleEdges() and document.Section.getVisibleEdges(), 600)
    show_report_view(False)
    pump(8000)
    if "TechDraw_ToggleFrame" in Gui.listCommands():
        Gui.runCommand("TechDraw_ToggleFrame")
    Gui.SendMsgToActiveView("ViewFit")
    picture("drawing")


def opened(sample: str) -> object:
    import FreeCAD as App
    from window import QtWidgets, choose_file, message, run, visible

    document = App.newDocument()
    choose_file(ROOT / "samples" / sample)
    run("Open")
    if visible(QtWidgets.QMessageBox):
        message()
    return document


def look_from(direction: tuple[float, ...], up: tuple[float, ...] = (0, 0, 1)) -> None:
    import FreeCAD as App
    import FreeCADGui as Gui

    view = Gui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.setCameraOrientation(App.Rotation(App.Vector(), App.Vector(*up), App.Vector(*direction), "ZYX").Q)
    view.fitAll()


def small_picture(name: str) -> None:
    import FreeCADGui as Gui

    Gui.Selection.clearSelection()
    Gui.ActiveDocument.ActiveView.saveImage(f"{os.environ['GEARCAD_PICTURES']}/{name}-small.png", 2000, 1500, "White")


def inside() -> None:
    import traceback

    sys.path.insert(0, str(ROOT / "tests" / "freecad" / "inside"))
    try:
        import window

        window.start()
        for part in opened("printed-planetary.toml").Train.Group:
            part.Visibility = part.Kind not in ("cover", "screw", "nut", "carrier", "bearing")
        look_from((0.6, -1, 1.3))
        small_picture("planetary")
        pair = opened("lift.toml").Pair
        for command in ("Shaft", "Key", "Screw"):
            window.run(command, pair)
        look_from((0.35, -1, 0.45), up=(1, 0, 0))
        small_picture("lift")
        reducer_walk_through()
    except BaseException:
        os.write(2, traceback.format_exc().encode())
    os._exit(0)


def main() -> None:
    from PIL import Image, ImageOps

    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "start.py")
        run = f"import runpy; runpy.run_path({str(HERE)!r}, run_name='inside')"
        script.write_text(f"from PySide import QtCore\nQtCore.QTimer.singleShot(0, lambda: exec({run!r}))\n")
        command = ["xvfb-run", "-a", "-s", "-screen 0 1400x950x24", sys.argv[1], "-M", str(ROOT), str(script)]
        subprocess.run(command, env=os.environ | dict.fromkeys(("FREECAD_USER_HOME", "GEARCAD_PICTURES"), folder))
        for path in Path(folder).glob("*.png"):
            name, _, kind = path.stem.partition("-")
            image = Image.open(path).convert("RGB")
            if kind == "small":
                image = ImageOps.expand(image.crop(ImageOps.invert(image).getbbox()), 30, "white")
                image = ImageOps.pad(image, SMALL, Image.Resampling.LANCZOS, "white")
            else:
                image = image.crop((0, 104, image.width, image.height - 66))
            image.quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
                IMAGES / f"freecad-{name}.png", optimize=True
            )


if __name__ == "__main__":
    main()
elif __name__ == "inside":
    inside()
