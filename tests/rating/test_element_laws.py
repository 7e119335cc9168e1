"""Bearings at rest, whirling screws and shafts, against mechanics and printed figures."""

from math import atan, cos, pi, sin

import numpy as np
import pytest
from pytest import approx

from gearcad.rating import bearing, shaft_fatigue
from gearcad.rating.shaft_fatigue import GROOVE
from gearcad.standards.bearings import find_bearing
from tests.support.laws import falls, within
from tests.support.lifts import LIFT
from tests.support.verdicts import check, used

BALL, TAPER = find_bearing("6205"), find_bearing("30205")


# Bearings at rest


def forces_on_rollers(contact_angle, zone):
    """The radial and the axial force, for each roller, that put a unit load on the worst one between rigid rings.

    `zone` is the share of the diameter that bears load. A roller's load grows with its compression to the power 1.1.
    """
    around = np.linspace(0, 2 * pi, 360, endpoint=False)
    loads = np.maximum(1 - (1 - np.cos(around)) / (2 * zone), 0) ** 1.1
    return np.mean(loads * np.cos(around)) * cos(contact_angle), np.mean(loads) * sin(contact_angle)


@pytest.mark.parametrize("zone", [0.6, 0.8, 1, 1.25, 1.7, 2.5, 5, 1e6])
def test_a_taper_bearings_static_load_is_the_radial_one_that_presses_its_worst_roller_as_hard(zone):
    """The catalog's two straight lines stand for a curve, from which they stray by up to an eighth."""
    angle = atan(TAPER.e / 1.5)
    radial_alone, _ = forces_on_rollers(angle, 0.5)
    assert bearing.static_load(TAPER, *forces_on_rollers(angle, zone)) == approx(radial_alone, rel=0.125)


def test_a_deep_groove_bearing_takes_pure_thrust_much_as_one_with_a_small_contact_angle():
    """Koyo's catalog counts 0.46 of the thrust at 15°, and more the smaller the angle is."""
    assert within(bearing.static_load(BALL, 0, 1000), 460, 550)


def test_thrust_adds_to_a_deep_groove_bearings_static_load_from_four_fifths_of_the_radial_one():
    """That limit is recalled from NSK's catalog."""
    assert bearing.static_load(BALL, 1000, 790) == 1000 < bearing.static_load(BALL, 1000, 810)


def test_the_least_static_safety_is_the_trades_guideline_for_normal_running():
    """As bearing-centre.com prints it."""
    assert [bearing.least_static_safety(each) for each in (BALL, TAPER)] == [1, 1.5]


# Screws


def test_a_screw_may_turn_as_fast_as_its_makers_allow():
    """Between simple supports they give 9.7 · 10⁷ d3 / L² in rpm, as engineersedge.com prints it. Here d3 is 19.5."""
    allowed = 9.7e7 * 19.5 / 1500**2
    screw = {"screw_length": 1500, "free_length": 1500, "screw_ends": "pinned-pinned", "screw_speed": allowed}
    assert used(check(LIFT, load=screw), "whirling") == approx(1, rel=0.012)


# Shafts


@pytest.mark.parametrize(("reliability", "ke"), [(0.5, 1), (0.95, 0.868), (0.999, 0.753), (0.999999, 0.620)])
def test_the_reliability_factor_is_that_of_shigleys_table_6_5(reliability, ke):
    assert shaft_fatigue.reliability_factor(reliability) == approx(ke, abs=5e-4)


def test_a_growing_fillet_takes_a_shoulders_notch_away_but_never_strengthens_the_shaft():
    bending, torsion = np.transpose([shaft_fatigue.shoulder_concentrations(20, 24, r) for r in (0.5, 2, 6, 40)])
    assert falls(bending) and falls(torsion)
    assert bending[-1] == torsion[-1] == 1


def test_a_rings_groove_is_as_sharp_in_torsion_as_an_elliptical_notch_of_its_sharpness_in_bending():
    """Such a notch raises a normal stress by 2 √(t / r), and a shear stress by half of that."""
    bending, torsion = GROOVE
    assert torsion - 1 == approx((bending - 1) / 2)


@pytest.mark.parametrize("inches", [2.1, 3, 8])
def test_the_size_factor_of_a_thick_shaft_is_the_textbooks_in_inches(inches):
    """Above 2 in it is 0.91 d^−0.157, and at 0.3 in it is 1."""
    thick, specimen = (shaft_fatigue.endurance_limit(700, 25.4 * each) for each in (inches, 0.3))
    assert thick / specimen == approx(0.91 * inches**-0.157, rel=3e-3)


def test_a_ring_groove_concentrates_torsion_as_the_elliptical_notch_that_equals_it_in_bending():
    assert shaft_fatigue.groove_concentrations(4, 1) == approx(GROOVE)
