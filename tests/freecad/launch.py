"""Starts the real FreeCADs, and runs the scripts in `inside/` there.

GEARCAD_FREECAD lists `freecadcmd` programs, or the folders that they were installed in, separated as in PATH.
"""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
INSIDE = Path(__file__).with_name("inside")
_NAMES = ("freecadcmd", "FreeCADCmd", "freecad.cmd")
# FreeCAD 1.1 can crash in a timer of its start page, if that page is closed as soon as it opens.
_NO_START_PAGE = """<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">
<FCParamGroup Name="Preferences"><FCParamGroup Name="Mod"><FCParamGroup Name="Start">
<FCBool Name="ShowOnStartup" Value="0"/><FCBool Name="Migration2024Complete" Value="1"/>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def _on(folders, names):
    return next(filter(None, (shutil.which(name, path=folders) for name in names)), None)


def freecads():
    """Each FreeCAD's `freecadcmd`. One that is listed but not there is kept, so that its tests fail."""
    if listed := os.environ.get("GEARCAD_FREECAD"):
        entries = filter(None, listed.split(os.pathsep))
        return [Path(_on(f"{entry}{os.pathsep}{Path(entry, 'bin')}", _NAMES) or entry) for entry in entries]
    return [Path(found) for found in [_on(None, _NAMES)] if found]


def missing(what):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(what)


def require(freecad):
    if freecad is None:
        missing("FreeCAD was not found, so the workbench is not tested. Put it on PATH, or set GEARCAD_FREECAD")


def each_freecad(group):
    """Parameters for a test. Under xdist's `--dist loadgroup`, tests that share a run of FreeCAD stay together."""
    return [
        pytest.param(found, id=found.parents[1].name, marks=pytest.mark.xdist_group(f"{group}-{index}"))
        for index, found in enumerate(freecads())
    ] or [pytest.param(None, id="no-freecad")]


def checks_in(script):
    tree = ast.parse((INSIDE / f"{script}.py").read_text(encoding="utf-8"))
    return [node.name for node in tree.body if isinstance(node, ast.FunctionDef) and node.name.startswith("test_")]


def _gui_command(freecad):
    program = _on(str(freecad.parent), ("freecad", "FreeCAD"))
    if sys.platform != "linux":
        return [program]
    if not shutil.which("xvfb-run"):
        missing("xvfb-run was not found, so the workbench's GUI is not tested")
    return ["xvfb-run", "-a", "-s", "-screen 0 1400x950x24", program]


def run_inside(freecad, script, home, *, gui=False, addon=True, only="", timeout=1500):
    """Runs a script's `test_` functions, with `home` as FreeCAD's user folder, and gives each one's traceback or "".

    Several scripts, with spaces between their names, share one start of FreeCAD.
    FreeCAD exits with 0 after an exception, so its status means nothing: a test counts only if it reported back.
    """
    require(freecad)
    results = home / f"{script}.results"
    results.unlink(missing_ok=True)
    if gui:
        (home / "user.cfg").write_text(_NO_START_PAGE)
    environment = {
        key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "FREECAD_", "XDG_"))
    }
    environment |= {
        **dict.fromkeys(("FREECAD_USER_HOME", "HOME"), str(home)),
        "PATH": os.defpath,  # which keeps an installed gearcad out of reach, unless a test records it
        "LIBGL_ALWAYS_SOFTWARE": "1",
        **dict.fromkeys(("OMP_NUM_THREADS", "LP_NUM_THREADS"), "1"),
        "GEARCAD_INSIDE": json.dumps({"folder": str(INSIDE), "script": script, "only": only, "results": str(results)}),
    }
    command = [*(_gui_command(freecad) if gui else [freecad]), *["-M", ROOT] * addon, INSIDE / "runner.py"]
    finished = subprocess.run(
        command, env=environment, cwd=home, stdin=subprocess.DEVNULL, capture_output=True, timeout=timeout, check=False
    )
    reported = dict(map(json.loads, results.read_text().splitlines())) if results.exists() else {}
    output = (finished.stdout + finished.stderr).decode(errors="replace")[-8000:]
    silent = f"FreeCAD ended with status {finished.returncode} before this test reported:\n{output}"
    names = [name for each in script.split() for name in checks_in(each)]
    assert len(set(names)) == len(names), "two tests have one name"
    return {name: reported.get(name, silent) for name in names if re.search(only, name)}


def assert_passed(*outcomes):
    assert outcomes
    if failures := [outcome for outcome in outcomes if outcome]:
        pytest.fail("\n".join(failures), pytrace=False)
