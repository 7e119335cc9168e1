"""Our STEP files, read by the kernel, by gmsh, and entity by entity beside the kernel's own."""

import re
from collections import Counter
from math import pi

import cadquery
import gmsh
import numpy as np
import pytest

import gearcad
from gearcad.analysis.hardware import hardware
from gearcad.export.kernel import PartShape, from_step, to_step
from gearcad.export.solid import solid
from gearcad.export.step import Component, step_bytes
from gearcad.export.step_entities import Entities
from gearcad.geometry.transforms import rotation, translation
from gearcad.inputs.parameters import with_changes
from gearcad.model.piece import COLORS
from gearcad.sizing import size_and_evaluate
from tests.support.designs import SAMPLES, design, spur_pair
from tests.support.measure import largest_edge_tolerance, read_solid, volume
from tests.support.shafts import JOINT, REDUCER, planetary
from tests.verify.pairs import KINDS, part_of, tables

GRAY = (0.5, 0.5, 0.5)
HUB = {"diameter": 24, "length": 10}
GEARS = {kind: (tables(kind, pinion={"teeth": 12}), "pinion") for kind in KINDS if kind not in ("ring", "rack", "worm")}
GEARS |= {
    "ring": (tables("ring"), "wheel"),
    "rack": (tables("rack"), "rack"),
    "worm": (tables("worm"), "worm"),
    "worm wheel": (tables("worm"), "wheel"),
    "chamfered": (tables("spur", pinion={"bore": 10, "keyway": True, "chamfer": 0.5, "bore_chamfer": 0.5}), "pinion"),
    "set screws": (tables("spur", pinion={"bore": 10, "hub": HUB, "set_screws": 2}), "pinion"),
}


def written(part):
    return step_bytes([Component("part", PartShape(part), GRAY)])


def gmsh_volumes(path):
    gmsh.initialize(interruptible=False)
    try:
        gmsh.option.setNumber("General.Terminal", 0)
        gmsh.open(str(path))
        return [gmsh.model.occ.getMass(*entity) for entity in gmsh.model.getEntities(3)]
    finally:
        gmsh.finalize()


def assert_reads_back(part, folder):
    (path := folder / "part.step").write_bytes(written(part))
    made, read = solid(part), read_solid(path)
    assert len(read.Faces()) == len(made.Faces())
    assert largest_edge_tolerance(read) <= 1e-4
    # The kernel's quick rule of integration is out by some millionths on a cylinder that a cut has trimmed.
    measure = volume if part.cuts else cadquery.Solid.Volume
    assert measure(read) == pytest.approx(measure(made), rel=1e-6)
    assert gmsh_volumes(path) == [pytest.approx(read.Volume(), rel=1e-6)]


def faces_in(file):
    """Counts the faces by their kind of surface, their sense, and the corners that each edge runs between.

    A reader turns round whatever is written the wrong way, and so would hide it.
    """
    found = re.findall(r"#(\d+) ?= ?(\w+)\(([^;]*)\);", file)
    kinds, fields = {n: kind for n, kind, _ in found}, {n: "".join(rest.split()) for n, _, rest in found}

    def under(number):
        return re.findall(r"#(\d+)", fields[number])

    def is_forward(number):
        return fields[number].endswith(".T.")

    def corner(vertex):
        return tuple(round(float(each) + 1e-6 / pi, 4) for each in fields[under(vertex)[0]][4:-1].split(","))

    def runs(bound):
        for use in under(under(bound)[0]):
            ends = [corner(vertex) for vertex in under(under(use)[0])[:2]]
            yield tuple(ends if is_forward(use) == is_forward(bound) else ends[::-1])

    faces = [number for number, kind in kinds.items() if kind == "ADVANCED_FACE"]
    return Counter(
        (kinds[under(face)[-1]], is_forward(face), frozenset(run for bound in under(face)[:-1] for run in runs(bound)))
        for face in faces
    )


def assert_is_as_the_kernel_writes_it(part):
    ours = faces_in(written(part).decode())
    assert ours
    assert ours == faces_in(to_step(PartShape(part)))


@pytest.mark.slow
@pytest.mark.parametrize("name", GEARS)
def test_every_family(name, tmp_path):
    part = part_of(*GEARS[name])
    assert_reads_back(part, tmp_path)
    assert_is_as_the_kernel_writes_it(part)


def sample(name, **changes):
    return with_changes(gearcad.load(SAMPLES / f"{name}.toml"), changes)


@pytest.mark.slow
def test_every_kind_of_piece(tmp_path):
    """Of each design, the first piece of each kind."""
    designs = [
        sample("lift", **{"load.screw_length": 70, "load.free_length": 30}),
        sample("printed"),
        sample("printed-planetary"),
        spur_pair(pinion={"bore": 14, "shaft": 10, "fastening": "bushing"}, wheel={"bore": 20, "shaft": 21}),
        gearcad.Design(**REDUCER),
        gearcad.Design(**JOINT),
        design(JOINT, stage=[planetary(1, 10, fixed="carrier", output="ring")]),
    ]
    kinds = set()
    for each in designs:
        pieces = {piece.kind: piece for piece in hardware(size_and_evaluate(each))[::-1]}
        for part in (piece.part() for piece in pieces.values()):
            assert_reads_back(part, tmp_path)
            assert_is_as_the_kernel_writes_it(part)
        kinds |= set(pieces)
    assert kinds == set(COLORS)


def test_the_comparison_sees_a_face_that_is_turned_round():
    file = written(part_of(*GEARS["spur"])).decode()
    for entity in ("ADVANCED_FACE", "FACE_BOUND", "ORIENTED_EDGE"):
        assert faces_in(re.sub(rf"({entity}[^;]*)\.T\.", r"\1.F.", file, count=1)) != faces_in(file)


@pytest.mark.slow
def test_an_assembly_keeps_names_colors_and_places_and_holds_a_shared_part_once(tmp_path):
    plain, drilled = (PartShape(part_of(*GEARS[name])) for name in ("spur", "set screws"))
    title, tilted = "Bob's \\ #1; 5° 齿轮 🔩\n*/", translation(x=70) @ rotation(0.3, "y")
    components = [
        Component("planet 1", plain, (0.2, 0.4, 0.6), np.eye(4), "planet"),
        Component("Sonnenrad ä", drilled, (0.8, 0.6, 0.2), translation(y=90)),
        Component("planet 2", plain, (0.2, 0.4, 0.6), tilted, "planet"),
    ]
    (path := tmp_path / "assembly.step").write_bytes(content := step_bytes(components, title))
    assert content.count(b"MANIFOLD_SOLID_BREP") == 2
    read = cadquery.Assembly.importStep(str(path))
    assert read.name == title
    assert [child.name for child in read.children] == [each.name for each in components]
    for child, component in zip(read.children, components, strict=True):
        motion = child.loc.wrapped.Transformation()
        matrix = [[motion.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
        assert matrix == pytest.approx(component.placement[:3], abs=1e-9)
        assert child.color.toTuple()[:3] == pytest.approx(component.color, abs=1e-6)
        assert volume(child.obj) == pytest.approx(volume(component.solid), rel=1e-7)
    assert len(gmsh_volumes(path)) == 3


def test_every_reference_is_defined_once_and_every_coordinate_is_a_real():
    shapes = [PartShape(part_of(*GEARS[name])) for name in ("set screws", "bevel", "chamfered")]
    file = step_bytes([Component(f"part {i}", s, GRAY, np.eye(4)) for i, s in enumerate(shapes)], "all").decode()
    defined = [int(number) for number in re.findall(r"^#(\d+)=", file, re.MULTILINE)]
    assert defined == list(range(1, len(defined) + 1))
    assert max(map(int, re.findall(r"#(\d+)", file))) == len(defined)
    coordinates = ",".join(re.findall(r"(?:POINT|DIRECTION)\('',\(([^)]*)\)", file)).split(",")
    assert all(re.fullmatch(r"\s*-?\d+\.\d*(E[-+]\d+)?\s*", each) for each in coordinates)
    assert max(map(len, file.splitlines())) <= 256


def test_a_number_that_is_not_finite_is_never_written():
    with pytest.raises(ArithmeticError, match="not finite"):
        Entities().points(np.array([[0, np.nan, 0]]))


def test_a_file_that_is_not_step_reads_as_nothing():
    assert from_step(b"solid\n").Solids() == []
