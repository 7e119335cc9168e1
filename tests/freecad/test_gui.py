"""The workbench in each real FreeCAD's window, under Xvfb. The checks themselves are in `inside/`."""

import shutil
from functools import cache

import pytest

from gearcad.files.freecad_install import install
from tests.freecad.launch import assert_passed, checks_in, each_freecad, missing, require, run_inside

SCRIPTS = ("gui", "interruptions", "gearboxes", "keyboard")
WITH_REAL_KEYS = ("gearboxes", "keyboard")


@pytest.fixture(scope="module")
def outcomes(request, tmp_path_factory):
    """One window of each FreeCAD runs the checks that were asked for, and last those that fail on purpose."""
    asked = {
        item.callspec.params["check"] for item in request.session.items if getattr(item, "obj", None) is test_inside
    }
    scripts = [script for script in SCRIPTS if script not in WITH_REAL_KEYS or shutil.which("xdotool")]
    only = f"^({'|'.join([*asked, *checks_in('failing')])})$"

    @cache
    def run(freecad):
        require(freecad)
        install(home := tmp_path_factory.mktemp("freecad"))
        return run_inside(freecad, " ".join([*scripts, "failing"]), home, gui=True, addon=False, only=only)

    return run


@pytest.mark.parametrize(("script", "check"), [(script, check) for script in SCRIPTS for check in checks_in(script)])
@pytest.mark.parametrize("freecad", each_freecad("gui"))
def test_inside(outcomes, freecad, script, check):
    if script in WITH_REAL_KEYS and freecad and not shutil.which("xdotool"):
        missing("xdotool was not found, so real keys are not tested")
    assert_passed(outcomes(freecad)[check])


@pytest.mark.parametrize("gui", [False, True])
@pytest.mark.parametrize("freecad", each_freecad("gui"))
def test_a_failure_inside_freecad_fails_here(outcomes, freecad, gui, tmp_path):
    found = outcomes(freecad) if gui else run_inside(freecad, "failing", tmp_path)
    passes, fails, ends = map(found.get, checks_in("failing"))
    assert_passed(passes)
    with pytest.raises(pytest.fail.Exception, match="AssertionError: on purpose"):
        assert_passed(fails)
    with pytest.raises(pytest.fail.Exception, match="ended with status 0 before this test reported"):
        assert_passed(ends)
