"""Two gears on one body, and the set screws in a hub."""

import cmath
import math

import cadquery
import numpy as np
import pytest
import trimesh

import gearcad
from gearcad.analysis.analyze import assemble
from gearcad.dimensions.body import Step
from gearcad.export.mesh import manifold, mesh, mesh_arrays
from gearcad.export.solid import solid
from gearcad.families.cluster import joined
from gearcad.families.journals import with_journals
from gearcad.families.set_screws import set_screws
from gearcad.geometry.hardware import key_part, shaft_part
from gearcad.geometry.transforms import transformed
from gearcad.model.notes import Notebook
from tests.support.designs import spur_pair
from tests.support.measure import Probe, read_solid, volume
from tests.support.trains import planetary, train

UP = (0, 0, 1)


def gears(pair=None, wheel=None, pinion=None):
    """40 teeth, 20 wide, and 20 teeth, 10 wide."""
    pair = assemble(spur_pair(pair=pair or {}, wheel=wheel or {}, pinion={"face_width": 10} | (pinion or {})))
    return pair.gears["wheel"], pair.gears["pinion"]


def from_step(gear, folder):
    cadquery.exporters.export(solid(gear.part()), str(folder / "part.step"))
    return read_solid(folder / "part.step")


@pytest.mark.slow
@pytest.mark.parametrize("gap", [0, 3])
def test_a_cluster_is_its_two_gears_and_a_neck_around_one_bore(gap, tmp_path):
    apart = gears(wheel={"bore": 12}, pinion={"bore": 12, "hub": {"diameter": 24, "length": 8}})
    wheel, pinion = joined(*apart, 20 + gap, Notebook())
    whole = from_step(wheel, tmp_path)
    neck = math.pi / 4 * (34.6**2 - 12**2) * gap
    assert volume(whole) == pytest.approx(sum(volume(solid(gear.part())) for gear in apart) + neck, rel=1e-6)
    assert Probe(whole).hits((21, 0, 0), UP)[[0, -1]] == pytest.approx([0, 30 + gap], abs=1e-6)
    assert mesh(pinion.part(), 0.02).is_watertight
    assert mesh(pinion.part(), 0.02).bounds[:, 2] == pytest.approx([-20 - gap, 18])
    assert wheel.mass + pinion.mass == pytest.approx(volume(whole) * 7.85e-6, rel=0.03)


@pytest.mark.slow
def test_a_bore_on_one_gear_goes_through_both_and_the_neck_is_named(tmp_path):
    notes = Notebook()
    wheel, _ = joined(*gears(wheel={"bore": 12, "keyway": True}), 22, notes)
    assert Probe(from_step(wheel, tmp_path)).nearest_each_way((0, 0, 31), (1, 0, 0)) == pytest.approx((-6, 7.8))
    assert [each.name for each in notes.not_checked] == ["blank"]


@pytest.mark.slow
def test_the_marks_lie_under_the_teeth_that_line_up(tmp_path):
    pair = {"type": "helical", "helix_angle": 30}
    wheel, pinion = joined(*gears(pair, wheel={"hand": "right"}), 22, Notebook(), marked=True)
    probe = Probe(from_step(wheel, tmp_path))
    for gear, end, sign in ((wheel, 0, 1), (pinion, 32, -1)):
        # The left-hand pinion's upper end lags, as the right-hand wheel's lower end does.
        sizes = gear.dimensions
        tooth = cmath.rect(1, -sizes.face_width * math.tan(math.radians(30)) / sizes.pitch_diameter)
        for radius, depth in ((sizes.root_diameter / 2 - 1.8, 0.6), (sizes.tip_diameter / 2 - 0.1, 0)):
            hits = probe.hits(((radius * tooth).real, (radius * tooth).imag, 0), UP)
            assert hits[0 if sign > 0 else -1] == pytest.approx(end + sign * depth, abs=1e-6)


@pytest.mark.parametrize(
    ("keys", "rise", "refusal"),
    [
        ({"wheel": {"hub": {"diameter": 30, "length": 5}}}, 26, "wheel.hub"),
        ({"wheel": {"lightening_holes": 4}}, 22, "wheel.lightening_holes"),
        ({"wheel": {"bore": 12}, "pinion": {"bore": 14}}, 22, "wheel.bore"),
        ({"wheel": {"bore": 36}}, 22, "pinion.bore"),
        ({"wheel": {"material": "POM"}}, 22, "pinion.material"),
        ({"wheel": {"internal": True}}, 22, "ring gear"),
        ({}, 19, "further apart"),
    ],
)
def test_gears_that_cannot_be_one_body_are_refused(keys, rise, refusal):
    with pytest.raises(gearcad.DesignError, match=refusal):
        joined(*gears(**keys), rise, Notebook())


@pytest.mark.slow
@pytest.mark.parametrize(
    "keys",
    [
        {"keyway": True, "set_screw_angle": 35},
        {"flats": 10, "set_screw_angle": 180},
        {"bore_shape": "hexagon"},
        {"flat": 12.5, "nut_trap": True},
    ],
)
def test_a_set_screw_rests_on_its_shaft_and_cuts_into_nothing(keys):
    gear, _ = gears(wheel={"bore": 14, "hub": {"diameter": 40, "length": 14}, "set_screws": 2, **keys})

    def shape(part, matrix=np.eye(4)):  # noqa: B008
        points, triangles = mesh_arrays(part, 0.002)
        return manifold(transformed(points, matrix), triangles)

    shaft = shape(shaft_part(gear.shaft, (0, 34)))
    shaft += shape(key_part(gear.shaft, (0, 34))) if gear.shaft.key else shaft
    pieces, hub = set_screws(gear), shape(gear.part())
    assert [each.kind for each in pieces] == (["set screw"] + ["trapped nut"] * ("nut_trap" in keys)) * 2
    for piece in pieces:
        placed = shape(piece.part(), piece.matrix)
        assert placed.volume() == pytest.approx(piece.volume, rel=0.005)
        assert (placed ^ (shaft + hub)).volume() < 0.003 * piece.volume
        assert piece.kind != "set screw" or placed.min_gap(shaft, 1) < 0.01


@pytest.mark.slow
def test_a_stepped_planet_is_built_and_measured_as_one_part(tmp_path):
    steps = {"planet": {"teeth": 18, "bore": 5}, "second_planet": {"teeth": 15}, "second_ring": {"teeth": 51}}
    result = gearcad.build(train(planetary(18, 18, None, module=1, face_width=6) | steps), tmp_path, formats=["stl"])
    assert [each.name for each in result.verification if not each.ok] == []
    assert {"neck_diameter", "mark_diameter", "mark_position"} <= {each.name for each in result.verification}
    assert [name for name in result.files if "planet" in name] == ["stage1-planet.stl"]
    planet = trimesh.load_mesh(tmp_path / "stage1-planet.stl")
    assert (planet.is_watertight, planet.body_count, planet.extents[2]) == (True, 1, pytest.approx(13))


@pytest.mark.slow
def test_journals_take_flats(tmp_path):
    plain, steps = gears()[1], (Step(14, 8, sides=6), Step(12, 10, flat=10, second_flat=True))
    whole = from_step(with_journals(plain, (), steps), tmp_path)
    assert [tuple(Probe(whole).hits((0, 0, z), (1, 0, 0))) for z in (14, 24)] == [
        pytest.approx((-h, h)) for h in (7, 4)
    ]
    assert volume(whole) - volume(solid(plain.part())) == pytest.approx(sum(step.volume for step in steps), rel=1e-5)
