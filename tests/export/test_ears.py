"""Ear clipping, which stands in for manifold3d inside FreeCAD."""

import numpy as np
import pytest

import gearcad
from gearcad.export import trimmed
from gearcad.export.ears import clip_teeth
from gearcad.export.triangles import triangulate
from gearcad.files.samples import samples
from gearcad.sizing import size_and_evaluate


def volume_and_area(points, triangles):
    a, b, c = points[triangles].transpose(1, 0, 2)
    return (np.cross(a, b) * c).sum() / 6, np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2


@pytest.mark.parametrize("name", ["helical", "ring", "rack", "printed", "spiral-bevel"])
def test_it_covers_each_face_once_as_manifold_does(name, monkeypatch):
    """A triangle that is flipped, or lies over a hole, would add to the area."""
    for gear in size_and_evaluate(gearcad.load(samples()[name])).train.gears.values():
        boundary = gear.part().boundary
        expected = volume_and_area(*triangulate(boundary, 0.02))
        with monkeypatch.context() as patch:
            patch.setattr(trimmed, "_has_manifold", lambda: False)
            assert volume_and_area(*triangulate(boundary, 0.02)) == pytest.approx(expected, rel=2e-4)


def polygon(radii, count):
    angles = np.linspace(0, 2 * np.pi, count * len(radii), endpoint=False)
    return np.tile(radii, count)[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])


@pytest.mark.parametrize("count", [3, 7, 40])
def test_a_star_with_a_hole_is_covered_from_one_of_its_points(count):
    rims = [polygon([12, 10], count), polygon([2], 6)[::-1]]
    a, b, c = (np.concatenate(rims) @ [1, 1j])[clip_teeth(rims, count)].T
    areas = ((b - a).conjugate() * (c - a)).imag / 2
    assert areas.min() > 0 and areas.sum() == pytest.approx(120 * count * np.sin(np.pi / count) - 6 * 3**0.5)


def test_a_rim_is_clipped_whole_if_it_does_not_repeat_or_a_hole_reaches_its_teeth():
    star = polygon([12, 10], 4)
    assert clip_teeth([star * [1, 1.1]], 4) is None
    assert clip_teeth([star, polygon([7.5], 12)[::-1]], 4) is None
