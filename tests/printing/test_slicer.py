"""The print files of every family, in PrusaSlicer."""

import re

import numpy as np
import pytest
from pytest import approx

from tests.support.designs import design, parts_built
from tests.support.prints import FAMILIES, built, members, read_mesh, repairs, slicer, slicer_info

# No skirt, so that the filament used measures what was sliced.
SETTINGS = ["--layer-height", 0.3, "--first-layer-height", 0.3, "--skirts", 0, "--perimeters", 1]
# These slice fastest. Placing the seams out of sight and varying the beads' width would take most of the time.
SETTINGS += ["--seam-position", "rear"]
SHELL = ["--fill-density", "0%", "--top-solid-layers", 1, "--bottom-solid-layers", 1]
SHELL += ["--perimeter-generator", "classic", "--no-gap-fill-enabled"]
BED = ["--bed-shape", "0x0,220x0,220x220,0x220", "--dont-arrange"]


def sliced(path, *more):
    slicer("--export-gcode", *SETTINGS, *BED, *more, "--output", path.with_suffix(".gcode"), path)
    return path.with_suffix(".gcode").read_text(encoding="utf-8")


def assert_unrepaired(infos, parts=1):
    assert infos
    for info in infos:
        assert (info["manifold"], info["number_of_parts"], repairs(info)) == ("yes", str(parts), {})


@pytest.mark.parametrize("family", FAMILIES)
def test_sliced_without_repair(tmp_path, family):
    result = built(design(FAMILIES[family], print={"stand": True}), tmp_path, "stl,3mf", 0.01)
    files = sorted(tmp_path.glob("*.stl"))
    volumes = [read_mesh(path).volume for path in files]
    infos = slicer_info(*files, tmp_path / "plate.3mf")
    assert_unrepaired(infos)
    assert [float(info["volume"]) for info in infos[: len(files)]] == approx(volumes, rel=1e-3)
    assert len(infos) == 2 * len(files)

    parts_built(design(FAMILIES[family], print={}), tmp_path, "3mf", 0.03)
    gcode = sliced(tmp_path / "plate.3mf", "--gcode-label-objects", *SHELL)
    assert set(re.findall(r"; printing object (\S+)", gcode)) == set(members(result))
    tallest = max(read_mesh(tmp_path / f"{name}.stl").extents[2] for name in members(result))
    assert max(map(float, re.findall(r"^;Z:(\S+)", gcode, flags=re.MULTILINE))) == approx(tallest, abs=0.3)


def test_the_coupon_is_sliced_whole(cli, tmp_path):
    for name in ("coupon.3mf", "coupon.stl"):
        cli("coupon", "-o", name)
    assert_unrepaired(slicer_info(tmp_path / "coupon.3mf"))
    assert_unrepaired(slicer_info(tmp_path / "coupon.stl"), parts=3)
    gcode = sliced(tmp_path / "coupon.3mf", "--fill-density", "100%", "--fill-pattern", "rectilinear")
    used = float(re.search(r"filament used \[cm3\] = (\S+)", gcode)[1])
    assert used == approx(read_mesh(tmp_path / "coupon.stl").volume / 1000, rel=0.05)


def test_the_slicer_does_report_a_broken_mesh(tmp_path):
    built(design(FAMILIES["spur"], print={}), tmp_path, tolerance=0.05)
    mesh = read_mesh(tmp_path / "wheel.stl")
    mesh.faces = np.vstack([mesh.faces[:1, ::-1], mesh.faces[1:]])
    mesh.export(tmp_path / "broken.stl")
    with pytest.raises(AssertionError):
        assert_unrepaired(slicer_info(tmp_path / "broken.stl"))
