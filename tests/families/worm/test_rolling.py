"""Rolls the exported pair as the assembly places it."""

from dataclasses import dataclass
from math import cos, pi, radians, tau

import numpy as np
import pytest
from trimesh import transform_points

import gearcad
from tests.support.designs import parts_built
from tests.support.measure import read_solid
from tests.support.rolling import roll, turned
from tests.support.worm_designs import worm_pair
from tests.support.worms import MeasuredThread, first_tooth

TOUCHING = 0.010  # mm


@dataclass
class Rolled:
    least_gap: float
    plays: np.ndarray  # normal, at each step
    lines: np.ndarray  # at each step and on each flank, the longest run of contact across the face


def longest_run(touching, heights):
    runs = np.split(heights, np.flatnonzero(np.diff(touching)) + 1)[0 if touching[0] else 1 :: 2]
    return max((np.ptp(run) for run in runs), default=0.0)


def rolled(design, folder, steps=6):
    """One tooth goes through the whole mesh, which shows every tooth at each step of one pitch."""
    result = parts_built(design, folder, "step")
    worm, wheel, pair = result.worm.dimensions, result.wheel.dimensions, result.pair
    radii = worm.root_diameter / 2, worm.tip_diameter / 2
    thread = MeasuredThread(read_solid(folder / "worm.step"), worm.length / 2, *radii)
    lead = np.copysign(*thread.lead(worm.pitch_diameter / 2, worm.starts)[::-1])
    flanks = first_tooth(read_solid(folder / "wheel.step"), wheel.teeth)
    to_normal = cos(radians(pair.pressure_angle)) * cos(radians(pair.lead_angle))
    sense = -1 if worm.hand == "right" else 1  # a right-hand thread travels toward −Z as it turns about +Z

    def gaps(points, turn, tooth):
        angle = (sense * turn * worm.starts + tooth * tau) / wheel.teeth
        motion = np.linalg.solve(result.worm.placement @ turned(turn), result.wheel.placement @ turned(angle))
        moved = transform_points(np.nan_to_num(points).reshape(-1, 3), motion)
        found = thread.gaps(moved, lead, worm.starts).reshape(2, *points.shape[:2])
        return to_normal * np.where(np.isnan(points[..., 0]), np.inf, found).min(axis=2)

    plays, lines, least = [], [], np.inf
    for turn in np.linspace(0, tau / worm.starts, steps, endpoint=False):
        # [flank of the wheel, tooth, flank of the worm, place across the face]
        found = np.array([[gaps(points, turn, tooth) for tooth in range(-5, 6)] for points in flanks])
        closest = found.min(axis=(0, 1, 3))
        least, heights = min(least, closest.min()), [np.nanmax(points[..., 2], axis=1) for points in flanks]
        plays.append(closest.sum())
        for side in (0, 1):
            touching = found[:, :, side] - closest[side] < TOUCHING
            lines.append(max(longest_run(row, z) for rows, z in zip(touching, heights, strict=True) for row in rows))
    return result, Rolled(least, np.array(plays), np.array(lines))


CASES = [
    (flank, starts, ("right", "left")[(i + j) % 2])
    for i, flank in enumerate(["ZA", "ZN", "ZI", "ZK"])
    for j, starts in enumerate([1, 2, 4])
]


@pytest.mark.parametrize(("flank", "starts", "hand"), [*CASES, ("ZI", 6, "right"), ("ZA", 6, "left")])
def test_the_pair_rolls_with_its_backlash_and_line_contact(flank, starts, hand, tmp_path):
    design = worm_pair(
        pair={"flank": flank, "module": 3},
        worm={"starts": starts, "hand": hand, "pitch_diameter": 33},
        wheel={"teeth": 23},
    )
    result, found = rolled(design, tmp_path)
    usable = result.wheel.dimensions.effective_face_width
    print(f"play {found.plays.min():.4f} to {found.plays.max():.4f}, line {found.lines.min() / usable:.0%}")
    assert result.pair.backlash == pytest.approx(0.14)
    assert found.least_gap == pytest.approx(0.07, abs=0.005)
    assert found.plays == pytest.approx(0.14, abs=0.010)
    assert found.lines.min() >= usable / 2


@pytest.mark.parametrize("backlash", [0, 0.3])
def test_the_rolled_pair_shows_the_stated_backlash(backlash, tmp_path):
    design = worm_pair(
        pair={"backlash": backlash, "module": None, "axial_module": 2}, wheel={"teeth": 25, "shift": 0.4}
    )
    _, found = rolled(design, tmp_path, steps=3)
    assert found.plays == pytest.approx(backlash, abs=0.004)
    assert found.least_gap > backlash / 2 - 0.002  # the fit of the wheel's flank at this module


@pytest.mark.parametrize(
    "changes",
    [
        {"worm": {"starts": 4, "hand": "left"}, "wheel": {"teeth": 21}},
        {"pair": {"center_distance": 27.4}, "worm": {"starts": 1}, "wheel": {"teeth": 16}},
    ],
    ids=["four starts", "undercut"],
)
def test_the_whole_meshes_never_overlap(changes, tmp_path):
    result = gearcad.build(worm_pair(**changes), tmp_path, formats=["stl"], tolerance=0.004, verify="none")
    worm, pair = result.worm.dimensions, result.pair
    sense = -1 if worm.hand == "right" else 1
    per_radian = worm.lead / tau * cos(radians(20)) * cos(radians(pair.lead_angle))
    positions = roll(
        tmp_path,
        result.to_dict(),
        2 * pi / worm.starts,
        lambda turn: turned(sense * turn / pair.ratio),
        steps=2,
        reach=pair.backlash / per_radian,
        halvings=7,
    )
    for position in positions:
        assert position.overlap == 0
        assert position.play * per_radian == pytest.approx(pair.backlash, abs=0.010 + 0.05 * pair.backlash)
