"""Imports point one way, and each command loads no more than it needs."""

import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

from gearcad.families.registry import FAMILIES
from tests.support.designs import ROOT, SAMPLES
from tests.support.imports import SOURCES, imported

CORE = ["inputs", "standards", "dimensions", "geometry", "model", "rating", "families", "stages", "loads"]
CORE += ["shafting", "analysis", "printing", "sizing", "identification"]
LAYERS = [*CORE, "files", "export", "verify", "report", "jobs", "cli"]
HEAVY = {"cadquery", "OCP", "trimesh", "scipy", "ezdxf", "manifold3d", "openpyxl"}


def modules_in(package):
    return [module for module in SOURCES if f"{module}.".startswith(f"{package}.")]


def test_every_folder_has_its_place():
    assert {path.parent.name for path in ROOT.glob("gearcad/*/__init__.py")} == set(LAYERS)


def test_the_tests_mirror_the_package():
    folders = {path.relative_to(ROOT / "tests").parts[:-1] for path in ROOT.glob("tests/*/**/test_*.py")}
    own = {("compatibility",), ("freecad",), ("structure",)}
    assert [folder for folder in folders - own if not ROOT.joinpath("gearcad", *folder).is_dir()] == []


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_one_way(layer):
    for module in modules_in(f"gearcad.{layer}"):
        for top, *rest in (name.split(".") for name in imported(module)):
            if top == "gearcad":
                assert rest[0] in LAYERS[: LAYERS.index(layer) + 1], module
            elif layer in CORE:
                assert top in sys.stdlib_module_names or top == "numpy", module


def test_there_is_no_import_circle_in_the_package_or_the_workbench():
    graph = {module: set(imported(module)) - {module} for module in SOURCES}
    assert "gearcad_workbench.designs" in graph["gearcad_workbench.gear"]
    TopologicalSorter(graph).prepare()  # which raises an error that names a circle


def test_the_workbench_uses_only_the_facade_and_the_declarations():
    used = {name for module in modules_in("gearcad_workbench") for name in imported(module) if name in SOURCES}
    of_package = used - set(modules_in("gearcad_workbench"))
    assert of_package - set(modules_in("gearcad.inputs")) == {"gearcad", "gearcad.host"}


def test_a_family_is_registered_once_and_reached_only_through_its_registry():
    assert {path.parent.name for path in ROOT.glob("gearcad/families/*/__init__.py")} == set(FAMILIES)
    for family in FAMILIES:
        own = set(modules_in(f"gearcad.families.{family}"))
        assert [module for module in SOURCES if module not in own and own & set(imported(module))] == []


def loaded_by(code, folder):
    listing = f"import sys\n{code}\nprint('\\n' + ' '.join(sys.modules))"
    run = subprocess.run([sys.executable, "-c", listing], capture_output=True, text=True, check=True, cwd=folder)
    return {name.partition(".")[0] for name in run.stdout.splitlines()[-1].split()}


def test_the_package_and_its_numbers_need_only_numpy(tmp_path):
    code = "import gearcad; gearcad.SpurGear(module=2, teeth=20, face_width=20).dimensions.span"
    assert not loaded_by(code, tmp_path) & {*HEAVY, "pydantic", "tomlkit", "tqdm"}


@pytest.mark.slow
def test_check_loads_no_kernel(tmp_path):
    runs = (f"assert main(['check', {str(path)!r}]) < 2" for path in SAMPLES.glob("*.toml"))
    assert not loaded_by("\n".join(["from gearcad.cli import main", *runs]), tmp_path) & HEAVY


@pytest.mark.slow
def test_writing_an_stl_never_loads_cadquery(tmp_path):
    code = f"import gearcad; gearcad.build(gearcad.load({str(SAMPLES / 'power.toml')!r}), 'out', formats=['stl'])"
    assert not loaded_by(code, tmp_path) & {"cadquery", "OCP"}
    assert (tmp_path / "out" / "wheel.stl").exists()


def test_a_sound_file_is_read_without_pydantic(tmp_path):
    assert "pydantic" not in loaded_by(f"import gearcad; gearcad.load({str(SAMPLES / 'reducer.toml')!r})", tmp_path)


def test_an_unverified_step_file_loads_no_kernel(tmp_path):
    code = "import gearcad; gearcad.SpurGear(module=2, teeth=20, face_width=20).export('a.step', verify='none')"
    assert not loaded_by(code, tmp_path) & HEAVY
    assert (tmp_path / "a.step").exists()


@pytest.mark.slow
def test_a_build_loads_the_kernel_without_cadquery(tmp_path):
    code = f"from gearcad.cli import main; assert not main(['build', {str(SAMPLES / 'lift.toml')!r}, '-o', 'out'])"
    assert loaded_by(code, tmp_path) & {*HEAVY, "matplotlib", "vtkmodules"} == {"OCP", "manifold3d"}
