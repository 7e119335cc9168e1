"""The printed pair, rolled at the nominal centers."""

from math import asin, cos, hypot, pi, radians, sin

import numpy as np
import pytest
from pytest import approx

import gearcad
from tests.support.designs import design, parts_built
from tests.support.prints import FAMILIES, members, read_mesh
from tests.support.rolling import roll, slid, turned

ALPHA = radians(20)


def heel_spiral_angle():
    """Of a cutter's circle whose radius is the mean cone distance, at 35° there."""
    outer = 2.5 * hypot(16, 24) / 2
    mean = outer - 5
    return asin((outer**2 + mean**2 * (2 * sin(radians(35)) - 1)) / (2 * outer * mean))


# The first member's teeth, the mate's motion, and how far the first's flank moves along its normal in one radian.
CYLINDRICAL = 2 * cos(ALPHA) / 2  # for each tooth at module 2: base radius × cos βb = m z cos α / 2
BEVEL = 2.5 * 16 / 2 * cos(ALPHA)
MOTIONS = {
    "spur": (18, lambda turn: turned(-turn * 18 / 30), 18 * CYLINDRICAL),
    "helical": (14, lambda turn: turned(-turn * 14 / 30), 14 * CYLINDRICAL),
    "herringbone ring": (16, lambda turn: turned(turn * 16 / 44), 16 * CYLINDRICAL),
    "rack": (16, lambda turn: slid(turn * 16 / cos(radians(20))), 16 * CYLINDRICAL),
    "bevel": (16, lambda turn: turned(-turn * 16 / 24), BEVEL),
    "spiral bevel": (16, lambda turn: turned(-turn * 16 / 24), BEVEL * cos(heel_spiral_angle())),
    "worm": (2, lambda turn: turned(turn * 2 / 30), 2 * CYLINDRICAL),
}


@pytest.mark.parametrize("family", MOTIONS)
def test_free_play_is_the_print_backlash(tmp_path, family):
    result = parts_built(design(FAMILIES[family], print={}), tmp_path, tolerance=0.005)
    for name in members(result):  # back from the bed into each part's own frame
        lying = np.linalg.solve(result[name]["placement"], result[name]["print"]["placement"])
        read_mesh(tmp_path / f"{name}.stl").apply_transform(lying).export(tmp_path / f"{name}.stl")
    teeth, motion, lever = MOTIONS[family]
    for position in roll(tmp_path, result, 2 * pi / teeth, motion, steps=2, reach=0.3 / lever, halvings=7):
        assert position.overlap == 0
        assert position.play * lever == approx(0.1 + 0.3, abs=0.02)  # two chords on each side, and the search's step


@pytest.mark.parametrize("family", ["spur", "rack"])
def test_a_build_reports_what_it_rolled(tmp_path, family):
    result = gearcad.build(design(FAMILIES[family], print={"extra_backlash": 0.25}), tmp_path, formats="stl")
    assert result.print.rolled_backlash == approx(0.1 + 0.25, abs=0.02)
    assert result.rolling.least_backlash == approx(0.1, abs=0.01)
