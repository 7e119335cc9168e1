"""FreeCAD runs this. It runs the scripts' `test_` functions, and writes each one's outcome and time as it ends."""

import faulthandler
import json
import os
import re
import sys
import time
import traceback
from importlib import import_module
from pathlib import Path

import FreeCAD

ASKED = json.loads(os.environ["GEARCAD_INSIDE"])
sys.path.insert(0, ASKED["folder"])
LONGEST = 400  # s for one test; a dialog that waits for a click must not outlive the tests


def outcome(script, test):
    try:
        try:
            test()
        finally:
            getattr(script, "tear_down", lambda: None)()
    except BaseException:
        return traceback.format_exc()
    finally:
        for name in FreeCAD.listDocuments():
            FreeCAD.closeDocument(name)
    return ""


def run(script):
    for name, test in list(vars(script).items()):
        if name.startswith("test_") and re.search(ASKED["only"], name):
            faulthandler.dump_traceback_later(LONGEST, exit=True, file=2)
            start, cpu = time.monotonic(), time.process_time()
            line = json.dumps([name, outcome(script, test)])
            with Path(ASKED["results"]).open("a") as results, Path(ASKED["results"] + ".times").open("a") as times:
                results.write(line + "\n")
                times.write(f"{time.monotonic() - start:5.1f} s, {time.process_time() - cpu:5.1f} of CPU: {name}\n")


def main():
    try:
        for script in map(import_module, ASKED["script"].split()):
            run(script)
    except BaseException:
        os.write(2, traceback.format_exc().encode())
    finally:
        sys.stdout.flush()
        os._exit(0)


if FreeCAD.GuiUp:
    from PySide import QtCore

    QtCore.QTimer.singleShot(0, main)
else:
    main()
