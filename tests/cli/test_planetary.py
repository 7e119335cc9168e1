"""`gearcad gear planetary`, measured on the files that it writes."""

from itertools import combinations

import numpy as np
import pytest
import trimesh
from pytest import approx

from gearcad import Design
from gearcad.export.mesh import manifold
from gearcad.jobs.gears import Output
from gearcad.jobs.planetary_set import measured_set
from gearcad.jobs.steps import verification

SET = ("gear", "planetary", "-m", 1, "-b", 6, "--sun", 18, "--planet", 21)


def bodies(path):
    return sorted(trimesh.load_mesh(path).split(), key=lambda body: body.volume)


@pytest.mark.slow
@pytest.mark.parametrize(
    "more", [(), ("--helix-angle", 25, "--herringbone", "--print", "fdm")], ids=["spur", "printed"]
)
def test_the_set_is_phased_so_that_no_gear_overlaps_another(cli, more):
    status, printed, _ = cli(*SET, *more, "-o", "set.stl")
    assert status == 0
    assert "ratio 4.333 from the sun to the carrier, with the ring held" in printed
    gears = bodies("set.stl")
    assert len(gears) == 5
    assert all(gear.is_watertight for gear in gears)
    radii = sorted(np.hypot(*gear.center_mass[:2]) for gear in gears)
    assert radii == approx([0, 0, *[19.5 / np.cos(np.radians(25 if more else 0))] * 3], abs=0.01)
    solids = [manifold(gear.vertices, gear.faces) for gear in gears]
    assert all((a ^ b).volume() < 1e-6 for a, b in combinations(solids, 2))
    if more:
        assert [gear.bounds[0, 2] for gear in gears] == approx([0] * 5, abs=1e-4)  # to which a boolean's mesh is tidied


@pytest.mark.slow
def test_step_holds_the_planet_once_and_places_it_for_each(cli, tmp_path):
    from cadquery import importers

    assert cli(*SET, "--planets", 3, "--sun-bore", 5, "-o", "set.step")[0] == 0
    assert importers.importStep("set.step").solids().size() == 5
    assert (tmp_path / "set.step").read_text().count("MANIFOLD_SOLID_BREP") == 3


def small_set(suffix, level, planets=3):
    gears = {"sun": {"teeth": 12}, "planet": {"teeth": 12}, "ring": {"teeth": 36}}
    design = Design(
        stage=[{"type": "spur", "module": 1, "pressure_angle": 25, "face_width": 4, "planets": planets, **gears}]
    )
    return measured_set(design, Output((suffix,), 0.02, None, level))


@pytest.mark.slow
@pytest.mark.parametrize(("suffix", "count"), [("step", "step_solids"), ("stl", "stl_bodies"), ("3mf", "3mf_bodies")])
def test_the_full_level_reads_the_set_back_and_misses_a_planet(suffix, count):
    job = small_set(suffix, "full")
    assert {count, f"{suffix}_volume"} <= {each.name for each in job.measurements}
    assert all(each.ok for each in job.measurements)
    job.files = small_set(suffix, "none", planets=2).files
    verification.run(job)
    assert {count, f"{suffix}_volume"} <= {each.name for each in job.measurements if not each.ok}


@pytest.mark.parametrize(
    ("more", "words"),
    [
        (("--ring", 90, "-o", "a.step"), "ring: "),
        (("--planets", 7, "-o", "a.step"), "planets: "),
        (("--sun-bore", "wide", "-o", "a.step"), "sun_bore: "),
        (("-o", "a.dxf"), "not written as an outline"),
    ],
)
def test_a_set_that_cannot_be_made_is_refused_by_its_option(cli, tmp_path, more, words):
    status, _, error = cli(*SET, *more)
    assert status == 2
    assert words in error
    assert not list(tmp_path.iterdir())
