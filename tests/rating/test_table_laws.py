"""The tables of strength, friction and bearings, against other standards, mechanics and printed figures."""

from dataclasses import replace
from math import atan, cos, hypot, radians, sin, tan

import numpy as np
import pytest
from pytest import approx

import gearcad
from gearcad.rating import worm_root
from gearcad.rating.agma.strength import pitting_life_factor, stress_number
from gearcad.rating.iso6336.materials import QUALITIES, endurance_limit
from gearcad.rating.vdi2736 import factors as vdi
from gearcad.shafting.keys import seat_sizes
from gearcad.standards.accuracy import tolerances
from gearcad.standards.bearings import Bearing, bearings
from gearcad.standards.materials import find_material
from gearcad.standards.tables import BeyondTable, data
from tests.support.laws import falls, ratios, rises, within
from tests.support.trains import planetary, train

AGMA_NAMES = {"bending": "sat", "surface": "sac"}
FLANKS_ONLY, WITH_ROOTS, CARBURIZED, NITRIDED = "S45C induction", "S45C tempered induction", "16MnCr5", "4140 nitrided"


def material(name, **changes):
    return replace(find_material(name), **changes)


def by_agma(metal, check="surface", grade=1):
    return stress_number(AGMA_NAMES[check], metal, grade)[0]


def by_iso(metal, check="surface", quality="MQ"):
    return endurance_limit(metal, check, quality).stress


def covered(read, values):
    """Those of the values for which a table has an answer."""

    def is_covered(value):
        try:
            read(value)
        except BeyondTable:
            return False
        return True

    return list(filter(is_covered, values))


def cores(strength, name):
    return covered(lambda HB: strength(material(name, core_hardness=HB)), range(50, 1000, 10))


def cases(strength, name):
    return covered(lambda HV: strength(material(name, surface_hardness=HV)), range(100, 1300, 10))


# Steels


@pytest.mark.parametrize("name", [CARBURIZED, NITRIDED])
def test_agmas_pitting_life_curves_join_without_a_step(name):
    steel = material(name)
    curve = [pitting_life_factor(cycles, steel, False) for cycles in np.geomspace(1e3, 1e10, 400)]
    assert within(ratios(curve), 0.997, 1.001)


@pytest.mark.parametrize("name", [FLANKS_ONLY, WITH_ROOTS, CARBURIZED, NITRIDED])
def test_agma_and_iso_6336_ask_for_about_the_same_hardness_of_a_case(name):
    assert cases(by_agma, name)[0] == approx(cases(by_iso, name)[0], rel=0.03)


def test_leaving_the_roots_soft_changes_nothing_in_what_agma_asks_of_the_core():
    assert cores(by_agma, FLANKS_ONLY) == cores(by_agma, WITH_ROOTS)


@pytest.mark.parametrize("name", [NITRIDED, "SACM645"])
def test_a_nitrided_case_needs_as_hard_a_core_in_iso_6336_as_in_jgmas_table(name):
    assert cores(by_iso, name)[0] == cores(lambda steel: steel.bending_limit(), name)[0]


@pytest.mark.parametrize(("grade", "quality"), [(1, "ML"), (2, "MQ")])
def test_agma_allows_a_nitrided_root_a_little_less_than_iso_6336(grade, quality):
    steel = material(NITRIDED, core_hardness=300)
    assert within(by_agma(steel, "bending", grade) / by_iso(steel, "bending", quality), 0.85, 1)


def test_agmas_three_grades_of_nitrided_flanks_lie_in_the_upper_half_of_iso_6336s_range():
    steel = material(NITRIDED)
    assert rises([by_iso(steel), *(by_agma(steel, grade=grade) for grade in (1, 2, 3)), by_iso(steel, quality="ME")])


@pytest.mark.parametrize("kind", data("agma")["strength"])
def test_no_more_grades_are_counted_as_confirmed_than_agma_lists(kind):
    row = data("agma")["strength"][kind]
    assert within(row["confirmed"], 0, np.array([len(row["sat"]), len(row["sac"])]))


def is_confirmed(name, check, grade):
    return stress_number(AGMA_NAMES[check], material(name), grade)[1]


@pytest.mark.parametrize(
    ("name", "check"), [("4140 tempered", "bending"), ("4140 tempered", "surface"), (NITRIDED, "bending")]
)
def test_both_lines_of_a_chart_against_hardness_are_confirmed(name, check):
    """github.com/r3kste/pydome has grades 1 and 2 of these three charts, in pydome/gears/spur.py."""
    assert is_confirmed(name, check, 1) and is_confirmed(name, check, 2)


def test_soft_and_hard_roots_share_one_table_and_so_are_confirmed_alike():
    soft, hard = (
        [is_confirmed(name, check, grade) for check in AGMA_NAMES for grade in (1, 2)]
        for name in (FLANKS_ONLY, WITH_ROOTS)
    )
    assert soft == hard


# Irons


@pytest.mark.parametrize("check", ["bending", "surface"])
@pytest.mark.parametrize(("name", "quality"), [("GJS-500", "MQ"), ("GJS-700", "MQ"), ("GJS-700", "ME")])
def test_agma_and_iso_6336_agree_on_ductile_iron_within_a_fifth(name, quality, check):
    iron = material(name)
    assert by_agma(iron, check) == approx(by_iso(iron, check, quality), rel=0.2)


def test_agmas_figures_for_gray_iron_roots_straddle_those_of_iso_6336():
    """AGMA goes by the tensile class, and so spreads the grades further than ISO does by their hardness."""
    irons = map(material, ("GJL-200", "GJL-250", "GJL-300"))
    weak, middle, strong = (by_agma(iron, "bending") / by_iso(iron, "bending") for iron in irons)
    assert weak < 1 < strong and middle == approx(1, abs=0.1)


@pytest.mark.parametrize("quality", QUALITIES)
def test_each_stronger_grade_of_gray_iron_is_allowed_more_by_iso_6336(quality):
    assert rises([by_iso(material(name), quality=quality) for name in ("GJL-200", "GJL-250", "GJL-300")])


# Worm wheels


@pytest.mark.parametrize(
    ("name", "tensile", "pitting"),
    [("CuSn12 centrifugal", 280, 425), ("CuSn12Ni2 centrifugal", 300, 520), ("CuAl10Fe5Ni5", 700, 660)],
)
def test_the_root_of_a_sound_bronze_casting_bears_a_fifth_of_its_pitting_limit_in_shear(name, tensile, pitting):
    """The centrifugal castings of a public port of MITCalc, with their σHlim. A stronger casting earns no more."""
    sound, stronger = (worm_root.shear_limit(material(name, tensile_strength=share * tensile)) for share in (1, 1.5))
    assert sound == stronger == approx(pitting / 5, rel=0.1)


# Plastics


@pytest.mark.parametrize("name", vdi.PLASTICS)
def test_a_plastic_narrows_under_tension_more_than_steel_and_less_than_rubber(name):
    assert rises([vdi.poisson_ratio(material("S45C")), vdi.poisson_ratio(material(name)), 0.5])


@pytest.mark.parametrize("name", vdi.PLASTICS)
def test_vdis_curves_reach_a_plastics_highest_temperature_and_end_before_its_strength_does(name):
    temperatures = covered(lambda T: vdi.root_strength(name, T, 1e8), range(20, 400, 2))
    assert temperatures[-1] >= material(name).temperatures[1]
    assert falls([*(vdi.root_strength(name, T, 1e8) for T in temperatures), 0])


# Friction in a planetary set


def mesh_loss(lubrication, planet, **stated):
    """Between a steel sun and its planets."""
    stage = planetary(18, 27, 72, **stated)
    stage["planet"]["material"] = planet
    design = train(stage, load={"torque": 1, "speed": 100}, service={"lubrication": lubrication})
    return 1 - gearcad.check(design).stages[0].meshes[0].efficiency


@pytest.mark.parametrize(
    ("lubrication", "planet"), [("bath", "S45C"), ("forced", "S45C"), ("grease", "S45C"), ("dry", "POM")]
)
def test_a_planetary_set_loses_as_much_as_with_vdi_2736s_friction_or_up_to_a_third_more(lubrication, planet):
    """KISSsoft's report on the first stage of the NREL 5 MW gearbox, with 0.041 and 0.045 in oil, is in that band."""
    by_vdi = mesh_loss(lubrication, planet, friction=vdi.friction(lubrication, "POM", "metal"))
    assert within(mesh_loss(lubrication, planet) / by_vdi, 1, 4 / 3)


def test_dry_steel_planets_lose_no_less_than_dry_acetal_ones():
    assert mesh_loss("dry", "S45C") >= mesh_loss("dry", "POM")


# Shafts and bearings


def test_stock_diameters_rise_by_no_more_than_a_third_at_a_time():
    assert rises(seat_sizes()) and within(ratios(seat_sizes()), 1, 4 / 3)


def test_every_listed_bearing_from_20_mm_has_a_stock_diameter_for_its_bore():
    assert {each.bore for each in bearings().values() if each.bore >= 20} <= set(seat_sizes())


def test_a_cylindrical_roller_bearing_may_tilt_about_as_far_as_a_catalog_allows():
    """About 0.06°, in the chapter at docplayer.me/amp/56182021-Cylindrical-roller-bearings.html."""
    assert data("shafts")["slope"]["roller"] == approx(radians(0.06), rel=0.2)


def test_cylindrical_rollers_may_run_faster_than_tapers_and_slower_than_balls():
    """That order is recalled from makers' catalogs. A taper's rollers rub on a rib even under a radial load."""
    assert rises([Bearing("", kind, 30, 62, 16).usual_speed for kind in ("taper", "roller", "ball")])


@pytest.mark.parametrize("kind", ["taper", "roller"])
def test_a_line_contact_bears_less_than_half_the_tilt_of_a_ball(kind):
    assert within(data("shafts")["slope"][kind] / data("shafts")["slope"]["ball"], 0.25, 0.5)


def test_a_gear_may_tilt_by_about_the_helix_tolerance_of_a_ground_one():
    """Over a face of 20 mm, in ISO 1328's class 6."""
    assert 20e3 * data("shafts")["slope"]["gear"] == approx(tolerances(6, 2, 60, 20).helix_slope, rel=0.25)


def test_a_taper_bearing_may_run_about_as_fast_as_catalogs_allow_in_oil():
    """That is 9,000 to 10,000 rpm for a 30205, as recalled."""
    assert within(bearings()["30205"].usual_speed, 9000, 10000)


# Soft metals under ISO 6336

SOFT_METALS = ["S355", "SC46", "GJS-500", "GJS-700", "GJL-250"]


@pytest.mark.parametrize("name", SOFT_METALS)
def test_a_soft_metals_flanks_bear_less_than_a_tempered_steel_of_that_hardness_but_over_half_as_much(name):
    metal = material(name)
    steel = material("4140 tempered", core_hardness=max(metal.brinell, 150))
    assert within(by_iso(metal) / by_agma(steel), 0.5, 0.9)


@pytest.mark.parametrize("name", SOFT_METALS)
def test_a_soft_metals_root_endures_two_to_four_fifths_of_its_tensile_strength(name):
    """σFlim is nominal, and the test gear's notch doubles it. A load from zero is borne at about such a share."""
    metal = material(name)
    assert within(2 * by_iso(metal, "bending") / metal.tensile_strength, 0.42, 0.8)


@pytest.mark.parametrize("name", SOFT_METALS)
def test_a_listed_soft_metals_hardness_is_within_its_rows_range(name):
    metal = material(name)
    assert by_iso(metal) < by_iso(replace(metal, core_hardness=metal.brinell + 5))


@pytest.mark.parametrize("group", ["ductile-iron", "gray-iron"])
def test_an_iron_wheels_row_has_the_tensile_strength_that_its_grade_names(group):
    (row,) = data("worm_root")["wheels"][group]
    assert row["tensile"] == int(row["name"].rpartition("-")[2])


@pytest.mark.parametrize("grade", [1, 2])
def test_an_induction_hardened_flank_bears_the_same_over_a_soft_root_and_a_little_less_than_a_carburized_one(grade):
    soft, hard, carburized = (by_agma(material(name), grade=grade) for name in (FLANKS_ONLY, WITH_ROOTS, CARBURIZED))
    assert soft == hard and within(hard / carburized, 0.8, 1)


@pytest.mark.parametrize(("kind", "spiral", "least", "most"), [("straight", 0, 1, 1.8), ("spiral", 35, 1.5, 2.6)])
def test_the_fewest_teeth_of_bevel_gears_keep_a_like_margin_from_undercut(kind, spiral, least, most):
    """A rack undercuts fewer virtual teeth than 2 ha / sin² αt. The pinion is cut by its wheel's short addendum."""
    proportions = data("bevel")["proportions"][kind]
    for angle, rows in data("bevel")["fewest_teeth"][kind].items():
        transverse = atan(tan(radians(float(angle))) / cos(radians(spiral)))
        for pinion, wheel in rows:
            addendum = proportions["addendum"] - proportions["shift"] * (1 - (pinion / wheel) ** 2)
            assert least < pinion * hypot(1, pinion / wheel) * sin(transverse) ** 2 / (2 * addendum) < most


@pytest.mark.parametrize("kind", ["straight", "spiral"])
def test_gleasons_fewest_teeth_lie_near_the_limit_of_undercut(kind):
    """The pinion's virtual spur gear is undercut below 2 hf / sin² α teeth. The lists keep some margin."""
    depths = data("bevel")["proportions"][kind]
    for angle, pairs in data("bevel")["fewest_teeth"][kind].items():
        for pinion, wheel in pairs:
            dedendum = depths["dedendum"] - depths["shift"] * (1 - (pinion / wheel) ** 2)
            least = 2 * dedendum / sin(radians(float(angle))) ** 2
            assert 0.85 < pinion / cos(atan(pinion / wheel)) / least < 1.45


@pytest.mark.parametrize("factor", ["YC", "KM", "KHbeta", "KV", "KFX"])
def test_a_bevel_factor_that_is_marked_as_confirmed_stands_in_its_row(factor):
    table = data("bevel")[factor]
    for row, values in table["confirmed"].items():
        listed = table
        for key in row.split():
            listed = listed[key]
        assert set(values) <= set(np.atleast_1d(listed))


def test_jgmas_standards_share_their_range_of_modules_and_speeds():
    cylindrical, bevel, worm = (data(name)["scope"] for name in ("jgma", "bevel", "worm"))
    assert (bevel["module"], bevel["speed"]) == (cylindrical["module"], cylindrical["speed"])
    assert worm["axial_module"][1] == cylindrical["module"][1]
