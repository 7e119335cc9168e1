"""STL, 3MF and GLB, read back."""

import subprocess
import sys
import zipfile
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
import trimesh
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import gearcad
from tests.support.designs import SAMPLES, codes, design, parts_built, spur_pair
from tests.support.prints import built, read_mesh

CORE = {"": "http://schemas.microsoft.com/3dmanufacturing/core/2015/02"}


def read_3mf(path):
    """The model's root, and each built object by name, in its place."""
    with zipfile.ZipFile(path) as archive:
        target = ElementTree.fromstring(archive.read("_rels/.rels"))[0].get("Target")
        model = ElementTree.fromstring(archive.read(target.lstrip("/")))
    meshes = {}
    for item in model.iterfind("build/item", CORE):
        found = model.find(f"resources/object[@id='{item.get('objectid')}']", CORE)
        points = np.array([[float(v.get(axis)) for axis in "xyz"] for v in found.iterfind(".//vertex", CORE)])
        faces = [[int(t.get(f"v{i}")) for i in (1, 2, 3)] for t in found.iterfind(".//triangle", CORE)]
        matrix = np.array(item.get("transform").split(), dtype=float).reshape(4, 3)
        meshes[found.get("name")] = trimesh.Trimesh(points @ matrix[:3] + matrix[3], faces, process=False)
    return model, meshes


def assert_laid_out(meshes, bed):
    for mesh in meshes.values():
        assert mesh.is_volume and mesh.bounds[0, 2] == approx(0, abs=1e-6)
        assert (mesh.bounds[0] > -1e-6).all() and (mesh.bounds[1, :2] < np.add(bed, 1e-6)).all()
    outlines = [shapely.MultiPoint(mesh.vertices[:, :2]).convex_hull for mesh in meshes.values()]
    assert all(one.distance(other) > 4.99 for one, other in combinations(outlines, 2))


def test_the_plate_holds_named_separate_parts_in_mm(tmp_path):
    result = built(gearcad.load(SAMPLES / "printed.toml"), tmp_path, "stl,3mf", 0.02)
    model, meshes = read_3mf(tmp_path / "plate.3mf")
    assert model.get("unit") == "millimeter"
    assert list(meshes) == ["pinion", "wheel", "stand", "pinion-pin", "wheel-pin"]
    assert_laid_out(meshes, (220, 220))
    for name, mesh in meshes.items():
        assert mesh.volume == approx(read_mesh(tmp_path / f"{name}.stl").volume, rel=1e-5)
        assert list(read_3mf(tmp_path / f"{name}.3mf")[1]) == [name]
    assert result["verdict"] == "pass" and not [c for c in codes(result, "warning") if c.startswith("print-")]


def test_a_plate_of_nominal_parts_keeps_the_title_as_text(tmp_path):
    title = '<b>"Lift" & 歯車</b>'
    built(spur_pair(name=title), tmp_path, "3mf", 0.05)
    model, meshes = read_3mf(tmp_path / "plate.3mf")
    assert model.find("metadata[@name='Title']", CORE).text == title
    assert meshes["wheel"].extents == approx([84, 84, 20], abs=0.02)
    assert_laid_out(meshes, (220, 220))


def test_a_long_rack_lies_across_the_plate(tmp_path):
    built(spur_pair(pinion=None, wheel=None, rack={"teeth": 42}, print={}), tmp_path, "3mf", 0.05)
    assert_laid_out(read_3mf(tmp_path / "plate.3mf")[1], (220, 220))


def test_a_full_plate_is_noted_and_nothing_overlaps(tmp_path):
    result = built(spur_pair(print={"bed_width": 100, "bed_depth": 100}), tmp_path, "3mf", 0.05)
    assert "print-plate-full" in codes(result) and "print-too-large" not in codes(result)
    assert_laid_out(read_3mf(tmp_path / "plate.3mf")[1], (100, 1000))


def test_stl_is_binary_with_outward_normals(tmp_path):
    built(spur_pair(print={}), tmp_path, tolerance=0.05)
    content = (tmp_path / "pinion.stl").read_bytes()
    facets = np.frombuffer(content, np.dtype([("values", "<f4", (4, 3)), ("spare", "<u2")]), offset=84)["values"]
    assert not content.startswith(b"solid") and int.from_bytes(content[80:84], "little") == len(facets)
    assert (facets[:, 0] * read_mesh(tmp_path / "pinion.stl").face_normals).sum(axis=1).min() > 0.9


def test_glb_is_in_meters_with_y_up_and_in_mesh(tmp_path):
    built(spur_pair(), tmp_path, "glb", 0.01)
    scene = trimesh.load_scene(tmp_path / "assembly.glb")
    assert sorted(scene.geometry) == ["pinion", "wheel"]
    assert scene.bounds == approx(np.array([[-0.042, 0, -0.042], [0.082, 0.020, 0.042]]), abs=2e-4)
    assert trimesh.load_scene(tmp_path / "wheel.glb").geometry["wheel"].is_volume


@pytest.mark.parametrize("suffix", ["stl", "3mf", "glb"])
def test_one_part_by_its_suffix(tmp_path, suffix):
    gearcad.SpurGear(module=2, teeth=20, face_width=8).export(tmp_path / f"g.{suffix}")
    readers = {"3mf": lambda path: read_3mf(path)[1]["pinion"], "stl": read_mesh}
    mesh = readers.get(suffix, lambda path: trimesh.load_scene(path).geometry["pinion"])(tmp_path / f"g.{suffix}")
    assert mesh.extents == approx([44, 44, 8], abs=0.02)


def test_print_files_never_load_the_cad_kernel(tmp_path):
    script = (
        "import sys; from gearcad.cli import main\n"
        f"assert main(['build', {str(SAMPLES / 'printed.toml')!r}, '-o', 'out', '--formats', 'stl,3mf,glb']) == 0\n"
        "assert main(['coupon']) == 0\n"
        "assert not {'cadquery', 'OCP'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "out/pinion.stl").exists()


@settings(max_examples=8)
@given(
    module=st.sampled_from([0.8, 1, 1.5, 3]),
    teeth=st.integers(8, 40),
    helix=st.sampled_from([0, 0.5, 20, 45]),
    inset=st.sampled_from([0.05, 0.2, 0.5]),
    height=st.sampled_from([0.2, 0.4, 1.5]),
)
def test_the_inset_leaves_one_closed_body(tmp_path_factory, module, teeth, helix, inset, height):
    """Also where it is wider than the tips, or parts undercut teeth from their body."""
    folder, pair = tmp_path_factory.mktemp("inset"), {"type": "helical", "module": module, "helix_angle": helix}
    pinion = {"teeth": teeth, "face_width": 5, "bore": 2 * module}
    table = {"inset": inset, "inset_height": height}
    parts_built(design({"pair": pair}, pinion=pinion, print=table), folder, tolerance=0.01)
    assert read_mesh(folder / "pinion.stl").body_count == 1
