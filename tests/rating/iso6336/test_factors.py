"""The factors of ISO 6336 that no published example reaches, against laws of mechanics and independent methods."""

from dataclasses import replace
from math import cos, log, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx

from gearcad.analysis.analyze import analyze
from gearcad.rating.iso6336 import flank_factors as Z
from gearcad.rating.iso6336 import load_factors as K
from gearcad.rating.iso6336 import root_factors as Y
from gearcad.rating.iso6336 import scuffing
from gearcad.rating.iso6336.contact import contact_of
from gearcad.rating.iso6336.materials import endurance_limit
from gearcad.rating.iso6336.oil import dynamic_viscosity, viscosity_at_40
from gearcad.rating.iso6336.root_section import loaded, rack_cut, root_section
from gearcad.rating.shock import overload_factor
from gearcad.standards.materials import find_material, materials
from gearcad.standards.tables import data
from tests.support.cut_tooth import CutTooth
from tests.support.designs import spur_pair
from tests.support.iso_designs import CASE, iso_pair, values
from tests.support.laws import agma_dynamic_factor, falls, iso_film_factors, rises

KINDS = ("St", "V", "Eh", "NT", "GG")


def pair_of(**changes):
    return analyze(spur_pair(**changes)).train.meshes[0].teeth


@pytest.mark.parametrize(("teeth", "shift"), [(18, 0), (14, 0.4), (60, -0.3)])
def test_the_form_factor_is_that_of_a_tooth_cut_point_by_point(teeth, shift):
    pair = pair_of(pair={"backlash": 0, "tip_shortening": False}, pinion={"teeth": teeth, "shift": shift})
    chord, _, arm, angle = root_section(contact_of(pair), 0, "2019", eps_n=1)
    assert Y.form_factor(arm, chord, angle, radians(20), 1) == approx(CutTooth(teeth, shift=shift).form_factor(), 1e-3)


def measured_section(gear, tangent):
    """The chord and the radius, in modules, where the built fillet's tangent has this angle to the center line."""
    radius, angle = gear.fillet.polar(np.linspace(0, 1, 4001))
    x, y = radius * np.sin(angle) / gear.rack.module, radius * np.cos(angle) / gear.rack.module
    slope = np.arctan2(-np.gradient(x), gear.sign * np.gradient(y))
    at = np.argmin(np.abs(slope - radians(tangent)))
    return 2 * x[at], abs(np.hypot(np.gradient(x), np.gradient(y))[at] / np.gradient(slope)[at])


@pytest.mark.parametrize(("teeth", "shift", "cutter"), [(60, 0, 40), (56, 0.5, 36), (120, -0.2, 30)])
def test_a_rings_section_is_that_of_the_fillet_that_is_built(teeth, shift, cutter):
    ring = {"internal": True, "teeth": teeth, "shift": shift, "cutter_teeth": cutter, "cutter_tip_radius": 0.25}
    pair = pair_of(pinion={"shift": 0.2}, wheel=ring)
    assert root_section(contact_of(pair), 1, "2019")[:2] == approx(measured_section(pair.mate, 60), rel=1e-3)


@pytest.mark.parametrize(("teeth", "shift"), [(14, 0.3), (20, 0), (40, 0.8), (150, -0.4)])
def test_the_thinned_root_is_rated_within_two_percent_of_the_one_that_is_built(teeth, shift):
    """The standard thins by sinking the tool, which deepens the root a little. Our solids keep their root circle."""
    pair, alpha = pair_of(pinion={"teeth": teeth, "shift": shift}), radians(20)
    contact, sunk = contact_of(pair), pair.pinion.thinning / (4 * sin(alpha))
    fillet = rack_cut(teeth, alpha, shift - sunk, 1.25 - sunk, 0.38)
    assert fillet[:2] == approx(measured_section(pair.pinion, 30), rel=1e-3)
    built = loaded(fillet, teeth, alpha, shift - sunk, pair.pinion.addendum / 2, contact.eps_alpha)
    ours, its = (
        Y.form_factor(arm, chord, angle, alpha, 1) * Y.stress_correction_factor(arm, chord, radius)
        for chord, radius, arm, angle in (root_section(contact, 0, "2019"), built)
    )
    assert 1 <= ours / its < 1.02


def test_thinning_raises_the_root_stress():
    thinned, whole = (values("bending", pair={"backlash": each}) for each in (0.2, 0))
    assert thinned["YF"] / whole["YF"] > (whole["sFn"] / thinned["sFn"]) ** 2 > 1


def test_a_rack_is_the_limit_of_ever_larger_wheels():
    rack = {"wheel": None, "rack": {"teeth": 30, **CASE}, "pinion": {"shift": 0.3}}
    wheel = {"wheel": {"teeth": 1000}, "pinion": {"shift": 0.3}, "pair": {"tip_shortening": False}}
    for check, keys in (("bending", ("YF", "YS", "cγα")), ("surface", ("ZH", "Zeps", "ZB", "ZR", "U"))):
        for of_rack, of_wheel in (("pinion", "pinion"), ("rack", "wheel")):
            ours, limit = values(check, of_rack, **rack), values(check, of_wheel, **wheel)
            assert [ours[key] for key in keys] == approx([limit[key] for key in keys], rel=0.025)


@pytest.mark.parametrize("internal", [False, True])
def test_the_flank_stress_is_hertzs_at_the_inner_point_of_single_contact(internal):
    rating = analyze(iso_pair(wheel={"teeth": 70, "internal": internal})).gears["pinion"].ratings[1]
    alpha, sign = radians(20), -1 if internal else 1
    own = sqrt(22**2 - (20 * cos(alpha)) ** 2) - 2 * pi * cos(alpha)
    mates = (70 + sign * 20) * sin(alpha) - sign * own
    line_load = 50e3 / (20 * cos(alpha)) / 20
    hertz = sqrt(line_load * (1 / own + sign / mates) * 205940 / (2 * pi * 0.91))
    factors = {key: each.value for key, each in rating.factors.items()}
    assert rating.nominal_stress * factors["ZB"] / factors["Zeps"] == approx(hertz, rel=1e-4)


def test_the_application_factor_is_never_below_jgmas():
    for driver, row in data("jgma")["KO"].items():
        for load in row if isinstance(row, dict) else ():
            assert 0 <= K.application_factor(driver, load) - overload_factor(driver, load) <= 0.25


@pytest.mark.parametrize(("grade", "speed"), [(6, 5), (6, 15), (8, 3), (8, 10)])
def test_the_dynamic_factor_lies_near_agmas_curve(grade, speed):
    load = {"torque": 150, "speed": speed * 60_000 / (40 * pi)}
    ours = values("surface", pair={"grade": f"ISO {grade}"}, load=load)["KV"]
    assert 1 < ours < agma_dynamic_factor(17 - grade, speed)
    assert ours - 1 > (agma_dynamic_factor(17 - grade, speed) - 1) / 6


@pytest.mark.parametrize("eps_gamma", [1.6, 2.0, 3.2])
def test_the_dynamic_factor_peaks_at_resonance(eps_gamma):
    below, at, above = (
        [K.dynamic_factor(N, 0.85, 0.6, 0.6, 1, eps_gamma) for N in speeds]
        for speeds in ((0, 0.4, 0.85), (0.9, 1.15), (1.1501, 1.3, 1.5))
    )
    assert below[0] == 1 and rises([*below, at[0]])
    assert at[0] == at[1] == approx(above[0], abs=1e-3) and falls(above)
    assert K.dynamic_factor(0.5, 0.85, 1, 1, 1, 2) == approx(K.dynamic_factor(0.5, 0.85, 1, 1, 1, 2.001), abs=0.01)


@pytest.mark.parametrize("gap", [5, 20, 80])
def test_the_face_load_factor_is_that_of_a_tilted_bed_of_springs(gap):
    stiffness, mean, opening = 14, 200, np.linspace(0, gap, 20001)
    approaches = np.linspace(0, 100, 2001)
    carried = [stiffness * np.maximum(each - opening[::20], 0).mean() for each in approaches]
    assert K.face_load_factor(gap, 0, stiffness, mean) == approx(
        stiffness * np.interp(mean, carried, approaches) / mean, 2e-3
    )


@pytest.mark.parametrize(("support", "span", "offset"), [("offset", 80, 20), ("overhung", 20 / 0.3, 20)])
def test_the_shafts_misalignment_is_near_a_beams_slope(support, span, offset):
    """A 20 mm shaft under the 20 mm face. The method's K' adds a margin for shear and for the load's own spread."""
    mounted, centered = (
        values("surface", pinion={"bore": 20}, service={"support": [each, "centered"]})
        for each in (support, "centered")
    )
    force, rigidity = 2500 * mounted["KV"], 206e3 * pi * 20**4 / 64
    between = 2 * offset * (span**2 / 4 - offset**2) / (3 * span)
    slope = force * (between if support == "offset" else offset * (2 * span + 3 * offset) / 6) / rigidity
    assert 0.8 < (mounted["Fβx"] - centered["Fβx"]) / (1000 * slope * 20) < 2.1


def test_the_transverse_factor_runs_from_even_sharing_to_one_pair_alone():
    Zeps = Z.contact_ratio_factor(1.6, 0)
    assert K.transverse_load_factor(0, 1.6, 1.6, Zeps) == K.root_transverse_load_factor(0, 1.6, 1.6) == 1
    assert K.transverse_load_factor(99, 1.6, 1.6, Zeps) * Zeps**2 == approx(1)
    assert K.root_transverse_load_factor(99, 1.6, 1.6) * (0.25 + 0.75 / 1.6) == approx(1)
    assert K.transverse_load_factor(1, 1.5, 2, 0.5) == approx(K.transverse_load_factor(1, 1.5, 2.0001, 0.5), abs=1e-3)


@pytest.mark.parametrize("hardened", [False, True])
def test_the_film_factors_agree_with_the_forms_for_50_degrees_and_the_center_distance(hardened):
    limit, rho = 1300 if hardened else 600, 10 * 150 / 100
    ours = (
        Z.lubricant_factor(viscosity_at_40("100 cSt"), limit, 0),
        Z.roughness_factor(6, rho, limit, 0),
        Z.speed_factor(3, limit, 0),
    )
    theirs = iso_film_factors(hardened=hardened, speed=3, roughness=6, distance=150)
    assert ours == approx([theirs[key] for key in ("ZL", "ZR", "ZV")], rel=0.005)


def test_the_oil_has_the_viscosity_of_kisssofts_vg220():
    assert dynamic_viscosity(220, 80) == approx(30.09, rel=0.02)


def test_the_hardness_ratio_factor_is_shigleys():
    assert Z.hardness_ratio_factor(240 / 200, 52 / 17, 0) == approx(1.005, abs=5e-4)  # example 14-4
    assert Z.hardness_ratio_factor(1.19, 5, 0) == 1
    assert falls([Z.work_hardening_factor(200, RzH, 0) for RzH in (3, 4, 6)])


@pytest.mark.parametrize("kind", KINDS)
def test_the_relative_factors_are_1_for_the_standards_test_gear(kind):
    """It has module 5, qs = 2.5, YS = 2 and Rz = 10 µm."""
    for static in (0, 0.5, 1):
        assert Y.notch_factor(kind, 550, 2.5, 2, static) == approx(1)
        assert Y.surface_factor(kind, 10, static) == approx(1, abs=0.002)
        assert Y.size_factor(kind, 5, static) == 1
    assert rises([Y.notch_factor(kind, 550, qs, 2, 0) for qs in (1, 2.5, 6)])
    assert falls([Y.surface_factor(kind, Rz, 0) for Rz in (2, 10, 40)])
    assert falls([Y.size_factor(kind, module, 0) for module in (5, 12, 24)])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("life_factor", [Y.life_factor, Z.life_factor])
def test_a_life_factor_falls_to_085(kind, life_factor):
    assert life_factor(kind, 1) == life_factor(kind, 1e3) > 1.25
    assert falls([life_factor(kind, cycles) for cycles in (1e5, 1e6, 1e7, 1e8, 1e10)])
    assert life_factor(kind, 1e12) == approx(0.85)


def test_the_rim_factors_meet_1_where_the_rim_counts_as_solid():
    assert Y.rim_factor(1.1999, 1) == approx(1, abs=0.001) == Y.ring_rim_factor(3.488, 1)
    assert Y.rim_factor(0.6, 1) == approx(1.6 * log(2.242 / 0.6))  # AGMA's KB
    assert Y.ring_rim_factor(2, 1) > 1.5


def test_the_load_distribution_factor_joins_spur_and_helical_teeth():
    assert Y.load_distribution(1.6, 0) == approx(Y.load_distribution(1.6, 1e-9)) == 1
    assert Y.load_distribution(2.2, 0) == approx(Y.load_distribution(2.2, 1e-9), abs=0.01)
    assert Y.load_distribution(1.999, 1.2) == approx(Y.load_distribution(2.001, 1.2), abs=0.001)


def test_the_flash_temperature_is_bloks():
    """θ = 1.11 µ w |v1 − v2| / ((√v1 + √v2) B √(2 bH)), in SI units, with steel's B of 13.8 kJ/(m² K √s)."""
    rho_1, rho_2, u, turns, load, mu = 0.012, 0.05, 3, 25, 4e5, 0.06
    rho, v1, v2 = rho_1 * rho_2 / (rho_1 + rho_2), 2 * pi * turns * rho_1, 2 * pi * turns * rho_2 / u
    half_width = sqrt(8 * load * rho * 0.91 / (pi * 206e9))
    blok = 1.11 * mu * load * abs(sqrt(v1) - sqrt(v2)) / (13.8e3 * sqrt(2 * half_width))
    assert scuffing.flash_temperature(mu, 400, turns, 12, 50 / u, 1000 * rho) == approx(blok, rel=0.002)


def test_the_limits_of_a_tempered_steel_are_kisssofts():
    steel = replace(find_material("34CrNiMo6"), core_hardness=240)
    limits = [endurance_limit(steel, check, "MQ").stress for check in ("surface", "bending")]
    assert limits == approx([700, 290], rel=0.015)


def test_every_limit_rises_with_the_quality_and_lies_near_jgmas():
    """The two standards rest on different tests, so this catches only a wrong row or a wrong digit in front."""
    for material in materials().values():
        if material.group in data("iso6336")["limits"] and material.name not in (
            "S15C carburized",
            "GJS-400 ductile iron",
        ):
            for check, jgma in (("surface", material.contact_limit), ("bending", material.bending_limit)):
                ML, MQ, ME = (endurance_limit(material, check, quality).stress for quality in ("ML", "MQ", "ME"))
                assert ML <= MQ <= ME
                if material.group not in ("gray-iron", "ductile-iron", "structural-steel"):
                    assert 1 / 1.6 < MQ / jgma()[0] < 1.6, (material.name, check)


def test_helical_teeth_lose_the_cosine_in_the_2006_edition():
    helical = {"type": "helical", "helix_angle": 20, "face_width": 30}
    new, old = (values("bending", pair=helical, rating={"edition": year}) for year in (2019, 2006))
    assert new["Ybeta"] / old["Ybeta"] == approx((1 + tan(radians(20)) ** 2) ** 1.5)
    assert values("surface", pair=helical)["ZB"] ** 2 == approx(1.2)
