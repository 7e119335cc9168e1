import gc
import os
from fnmatch import fnmatch
from functools import cache

import pytest
from hypothesis import settings

# As the program has them. Further threads would only spin, and Python's own 700 go through all that is imported.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(100_000)

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

# What `-m "not slow"` leaves out: the tests that drive other programs, or build many solids or designs.
SLOW = """
    freecad/*  report/test_browser*  printing/test_slicer*  test_installed*  test_docs.py::test_snippets_run*
    families/*/test_rolling*  families/*/test_solids*  families/test_bodies*  loads/lead_screw/test_assembly*
    verify/*  printing/test_rolled*  printing/test_files*  printing/test_stand*  printing/test_allowances*
    test_laws*  test_every_key_counts*  sizing/test_search*  cli/test_folders*  geometry/test_helicoid*
    *::test_the_program_uses_every*  *::test_build_writes_named*  *::test_limits_are_refused_within*
    *::test_every_pinned_design*  *::test_running_out_of_room*  export/test_triangles*  jobs/test_meshes*
    cli/test_progress*  cli/test_terminal*  sizing/test_held_trains*  compatibility/test_pins*as_pinned?builds-*
""".split()  # noqa: SIM905


def pytest_collection_modifyitems(items):
    for item in items:
        if any(fnmatch(item.nodeid, f"tests/{pattern}") for pattern in SLOW):
            item.add_marker("slow")


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture(autouse=True, scope="session")
def every_check_has_its_rule():
    """The report prints the formula of each check that is not of the teeth, so every test looks its checks up."""
    from gearcad.model.codes import rule_of
    from gearcad.model.notes import TOOTH_CHECKS, Notebook

    rated, looked_up = Notebook.rated, cache(rule_of)

    def with_its_rule(self, name, member, utilization, detail, remedy, mode=""):
        assert name in TOOTH_CHECKS or looked_up(mode or name)
        rated(self, name, member, utilization, detail, remedy, mode)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Notebook, "rated", with_its_rule)
        yield


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command line in an empty folder, and gives its exit status, output and error output."""
    from gearcad.cli import main  # which loads numpy, and so comes after the setting of its threads

    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as exit:
            status = exit.code
        return status, *capsys.readouterr()

    return run
