"""JGMA 405's factors against AGMA 6034 and each other. No copy of its tables was found, so several have only order."""

from math import asin, atan, cos, exp, log, log10, pi, radians, sqrt, tan

import numpy as np
import pytest
from pytest import approx

import gearcad
from gearcad.standards.tables import data
from tests.support import verdicts
from tests.support.cut_tooth import CutTooth
from tests.support.designs import codes, spur_pair
from tests.support.laws import FEET_A_MINUTE, falls, ratios, rises, values_of, within
from tests.support.worm_designs import loaded_pair, worm_pair

WORM = data("worm")
PAIRS = WORM["pairs"]["wheels"]
BRONZES = ["phosphor bronze centrifugal", "phosphor bronze chilled", "phosphor bronze", "aluminum bronze"]
WORMS = {"carburized": "SCM415 carburized", "hard": "S45C induction", "soft": "SCM440 tempered"}
FORCED = {"lubrication": "forced"}
AXIAL = {"module": None, "axial_module": 2}


def rated(**changes):
    return gearcad.check(loaded_pair(**changes))


def factors(**changes):
    return values_of(rated(**changes).wheel.surface)


def sliding_at(speed):
    """The load at which the usual pair slides at so many m/s."""
    return {"torque": 0.1, "speed": speed * 60_000 * cos(asin(4 / 24)) / (24 * pi), "at": "worm"}


def agma_friction(speed):
    V = speed * FEET_A_MINUTE
    return 0.124 * exp(-0.074 * V**0.645) if V <= 10 else 0.103 * exp(-0.110 * V**0.45) + 0.012


def agma_velocity_factor(speed):
    V = speed * FEET_A_MINUTE
    return 0.659 * exp(-0.0011 * V) if V <= 700 else 13.31 * V**-0.571 if V <= 3000 else 65.52 * V**-0.774


@pytest.mark.parametrize("speed", [*WORM["friction"]["speed"][1:], 0.03, 0.3, 1.5, 3])
def test_friction_follows_agmas_curve(speed):
    """To 4 % up to 2 m/s. Beyond, ours levels out at 0.016 and AGMA's at 0.012, so ours is the more cautious."""
    ours = rated(load=sliding_at(speed)).pair.friction
    assert within(ours / agma_friction(speed), *((0.96, 1.04) if speed <= 2 else (1.06, 1.3)))


def test_friction_at_rest_is_agmas_and_rises_to_it_without_a_step():
    """AGMA takes 0.15 at rest."""
    pair, lead = rated().pair, asin(4 / 24)
    at_rest = tan(atan(tan(lead) / pair.starting_efficiency) - lead) * cos(radians(20))
    creeping = [rated(load=sliding_at(speed)).pair.friction for speed in (1e-5, 0.005, 0.01)]
    assert at_rest == approx(0.15, rel=0.05)
    assert creeping[0] == approx(at_rest, rel=1e-3) and falls(creeping)


@pytest.mark.parametrize("chart", ["friction", "Kslide", "Kspeed"])
def test_a_chart_starts_at_rest_and_falls_smoothly(chart):
    speeds, values = WORM[chart]["speed"], WORM[chart]["value"]
    assert speeds[0] == 0 and within(ratios(speeds[1:]), 1.2, 5) and within(ratios(values), 0.66, 1)
    assert within(values[0], 0, 1)
    slopes = -np.diff(values[1:]) / np.diff(np.log(speeds[1:]))
    assert within(ratios(slopes[slopes > 0]), 0.38, 2)


@pytest.mark.parametrize("speed", WORM["Kslide"]["speed"][1:])
def test_the_two_speed_factors_together_follow_agmas_one(speed):
    """At a ratio of 40 on a 50 mm worm, they are 18 % below to 13 % above it, while it falls by a factor of 8."""
    worm, pair = {"starts": 1, "pitch_diameter": 50}, {"module": None, "axial_module": 4}
    load = {"torque": 0.1, "speed": 0.9999 * speed * 60_000 * cos(atan(4 / 50)) / (50 * pi), "at": "worm"}
    ours = factors(pair=pair, worm=worm, load=load, service=FORCED)
    assert within(ours["Kslide"] * ours["Kspeed"] / agma_velocity_factor(speed), 0.82, 1.13)


@pytest.mark.parametrize("speed", WORM["Kspeed"]["speed"][1:])
def test_the_wheel_speed_factor_follows_anothers_fit_to_the_chart(speed):
    """The line of github.com/systbs/formula. The chart is a gentle S about it, 8 % away at both ends."""
    assert factors(load={"speed": 0.9999 * speed})["Kspeed"] == approx(0.9922 - 0.099 * log(speed), rel=0.085)


@pytest.mark.parametrize("band", [1, 5, -2])
def test_a_chart_is_read_on_its_logarithmic_axis(band):
    ends = np.take(WORM["Kspeed"]["speed"], [band, band + 1])
    low, middle, high = (
        factors(load={"speed": float(n)})["Kspeed"] for n in (ends[0], sqrt(ends.prod()), ends[1] - 1e-7)
    )
    assert middle == approx((low + high) / 2)


def zone_factor(starts, quotient, widths=1):
    """On a face of so many effective widths, 2 mx √(Q + 1)."""
    pair = AXIAL | {"face_width": widths * 4 * sqrt(quotient + 1)}
    return factors(pair=pair, worm={"starts": starts, "pitch_diameter": 2 * quotient})["Z"]


@pytest.mark.parametrize("starts", range(1, 5))
def test_the_zone_factor_grows_with_the_length_of_the_contact_lines(starts):
    """They span the effective width, which goes with √(Q + 1). Z over that stays within 0.38 ± 16 %."""
    quotients = WORM["zone"]["diameter_factor"]
    row = [zone_factor(starts, quotient) for quotient in quotients]
    assert rises(row) and within(ratios(quotients), 1.05, 1.25)
    assert within(row / np.sqrt(np.add(quotients, 1)), 0.32, 0.445)


def test_more_starts_carry_more_and_a_wide_face_soon_adds_nothing():
    assert rises([zone_factor(starts, 12) for starts in range(1, 5)])
    narrow, full, wide, wider = (zone_factor(2, 12, widths) for widths in (0.5, 1, 1.2, 1.3))
    assert narrow == approx(full / 2) and full < wide == wider
    assert zone_factor(2, 25) == approx(zone_factor(2, 20))


@pytest.mark.parametrize(("wheel", "grade"), list(zip(BRONZES, [(1251, 180), (1412, 456), (1190, 477)], strict=False)))
def test_a_bronze_wheel_carries_somewhat_less_than_agma_allows(wheel, grade):
    """F = Cs Cm Cv d2^0.8 be / 75.948, for a hardened worm and the best contact. Ours is 9 to 23 % lower."""
    result = rated(
        pair={"module": None, "axial_module": 6, "face_width": 40},
        worm={"starts": 1, "pitch_diameter": 60, "material": "SCM415 carburized"},
        wheel={"material": wheel},
        load={"speed": 25},
        service={"oil": "VG460", "roughness_rmax": [1.6, 6.3], "tooth_contact": "A"},
    )
    Cs, Cm = min(grade[0] - grade[1] * log10(240 / 25.4), 1000), 0.0107 * sqrt(5145 + 56 * 40 - 40**2)
    agma = Cs * Cm * agma_velocity_factor(result.pair.sliding_speed) * 240**0.8 * 40 / 75.948
    assert within(result.wheel.surface.allowable_force / agma, 0.75, 0.95)


def stress_factor(worm, wheel):
    return factors(worm={"material": WORMS.get(worm, worm)}, wheel={"material": wheel})["Sclim"]


def test_each_softer_worm_and_each_lesser_bronze_costs_a_like_share():
    """About a sixth. The published example fixes aluminum bronze on a hardened worm, and so the whole grid."""
    grid = np.array([[stress_factor(worm, wheel) for worm in WORMS] for wheel in BRONZES])
    assert within([*np.ravel(grid[1:] / grid[:-1]), *np.ravel(grid[:, 1:] / grid[:, :-1])], 0.78, 0.87)


def test_brass_and_iron_carry_less_than_any_bronze_and_gain_little_from_a_hard_worm():
    """KHK's tilt table fixes iron on S45C."""
    brass, iron = ([stress_factor(worm, wheel) for worm in WORMS] for wheel in ("C3604", "FC200"))
    assert brass[0] == brass[1] and within(brass[2] / brass[1], 0.78, 0.87)
    assert within(brass[1] / stress_factor("hard", "aluminum bronze"), 0.7, 0.87)
    assert iron == [stress_factor("S45C", "FC200")] * 3
    assert iron[0] < stress_factor("phosphor bronze", "FC200") < stress_factor("soft", "phosphor bronze")


def test_seizure_limits_go_by_the_alloy_and_by_the_worms_hardness():
    """The best pair runs to where the method's charts end."""
    limits = {wheel: [row[worm]["seizure"] for worm in WORMS] for wheel, row in PAIRS.items()}
    tin, aluminum, brass = limits["phosphor bronze"], limits["aluminum bronze"], limits["C3604"]
    assert limits[BRONZES[0]] == limits[BRONZES[1]] == tin and tin[0] == WORM["Kslide"]["speed"][-1]
    for row in (tin, aluminum):
        assert falls(row) and np.diff(row, 2) == approx(0)
    assert aluminum[2] == tin[2] and aluminum[0] < tin[0]
    assert brass[0] == brass[1] and within(ratios([aluminum[2], *brass[1:]]), 0.6, 0.85)
    (iron,) = {row["seizure"] for row in PAIRS["FC200"].values()}
    assert within(iron / brass[2], 0.3, 0.6)


def test_iron_has_more_friction_than_bronze_and_less_than_steel_on_steel():
    def friction(worm, wheel):
        return rated(worm={"material": worm}, wheel={"material": wheel}).pair.friction

    (iron,) = {friction(worm, "FC200") for worm in (*WORMS.values(), "S45C")}
    order = [friction("S45C", "phosphor bronze"), friction("phosphor bronze", "FC200"), iron, friction("S45C", "S45C")]
    assert within(ratios(order), 1.1, 1.55)


def test_the_softest_listed_worm_is_of_tempered_steel():
    def too_soft(hardness):
        findings = rated(worm={"material": "SCM440 tempered", "core_hardness": hardness}).findings
        return any(finding.code == "method-range" for finding in findings)

    assert too_soft(220) and not too_soft(280)


def test_plastics_slide_slower_than_any_metal_and_slowest_on_each_other():
    """Heat sets the limit, and a plastic mate carries almost none away."""
    limits = WORM["plastic_sliding"]
    metal = limits["on_metal"]
    assert metal["bath"] == metal["forced"] <= PAIRS["FC200"]["soft"]["seizure"]
    assert within(ratios([metal["dry"], metal["grease"], metal["bath"]]), 1.3, 1.9)
    assert within(limits["on_plastic"] / metal["dry"], 0.1, 0.2)


def test_the_oil_is_thicker_for_a_hotter_or_slower_mesh():
    oil, iso_3448 = WORM["oil"], [68, 100, 150, 220, 320, 460, 680, 1000, 1500]
    steps = np.array([[iso_3448.index(grade) for grade in row] for row in oil["grade"]])
    assert within(np.diff(steps, axis=0), 0, 2) and within(np.diff(steps, axis=1), -2, 0)
    assert all(row[0] > row[-1] for row in steps)
    assert within(np.diff(oil["temperature"]), 20, 25)
    slow, fast, _ = oil["speed"]
    assert within(fast / slow, 1.5, 2.5) and slow < 3 < 4 < fast  # makers change from grease to a bath at 3 to 4 m/s


def test_only_a_thick_enough_oil_and_smooth_flanks_earn_a_factor_of_1():
    """A ground worm has an Ra of 0.4, and a hobbed wheel 1.6. The next coarser classes are twice that."""
    stock = factors()
    assert factors(service={"oil": "VG320"})["ZL"] == 1 > stock["ZL"]
    assert factors(service={"oil": "VG320", "temperature": 70})["ZL"] == stock["ZL"]
    assert factors(service={"oil": "VG1500", "temperature": 95})["ZL"] == 1
    assert factors(service={"oil": "VG1500", "temperature": 110})["ZL"] == stock["ZL"]
    assert factors(service={"roughness_ra": [0.4, 1.6]})["ZR"] == 1 > stock["ZR"]
    for rough in ([0.8, 1.6], [0.4, 3.2]):
        assert factors(service={"roughness_ra": rough})["ZR"] == stock["ZR"]


def test_a_bath_serves_to_10_m_s_and_a_little_beyond_at_a_loss():
    """Goang Chyan's table of lubrication ends a worm's bath at 10 m/s."""
    slow, fast, faster = (factors(load=sliding_at(speed))["ZM"] for speed in (9.9, 10.1, 16))
    assert (slow, faster) == (1, None) and within(fast, 0.75, 0.95)
    assert factors(load=sliding_at(16), service=FORCED)["ZM"] == 1


def test_less_contact_costs_about_the_root_of_its_length():
    """The classes cover 50, 35 and 20 % of a tooth's length, and running in spreads the rest."""
    ours = [factors(service={"tooth_contact": name})["KC"] for name in "ABC"]
    assert within(ours / np.sqrt(50 / np.array([50, 35, 20])), 1, 1.1)


def test_starts_cost_a_little_for_each_doubling():
    limits = WORM["Ks"]["starts"]
    ours = [factors(service={"starts_per_hour": starts})["Ks"] for starts in (0, *limits)]
    assert ours[0] == 1 and within(np.subtract(ours[1:], 1) / np.log2(limits), 0.05, 0.075)
    assert within(ratios([1, *limits]), 2, 2.5)


@pytest.mark.parametrize(
    ("driver", "load", "shock"),
    [("uniform", "uniform", "uniform"), ("uniform", "medium", "light"), ("uniform", "heavy", "medium")],
)
def test_the_time_factor_is_the_service_factor_of_plastics_over_ten_years(driver, load, shock):
    """Both are AGMA's classes of service. A year has 260 working days; the worm's table starts no lower than 0.8."""
    hours, daily = WORM["Kh"]["hours"], data("lewis")["CS"]
    assert within(np.divide(hours, daily["hours"]) / 2600, 0.6, 1.2)
    ours = [factors(service={"life_hours": h, "driver_shock": driver, "load_shock": load})["Kh"] for h in hours]
    assert ours[2:] == daily[shock][2:] and within(np.subtract(ours, daily[shock]), 0, 0.3) and rises(ours)


@pytest.mark.parametrize("driver", ["uniform", "light", "medium"])
def test_at_the_basic_life_shocks_count_as_they_do_for_spur_gears(driver):
    """But for a heavy load shock, which is one step lighter."""
    for load, less in (("uniform", 0), ("light", 0), ("medium", 0), ("heavy", 0.25)):
        service = {"driver_shock": driver, "load_shock": load}
        spur = gearcad.check(spur_pair(load={"torque": 1, "speed": 100}, service=service))
        result = rated(service=service).wheel
        assert result.surface.factors.Kh.value == spur.pinion.bending.factors.KO.value - less
        assert result.bending.factors.Kh.value == result.surface.factors.Kh.value
        assert within(
            factors(service=service | {"life_hours": 60_000})["Kh"] - result.surface.factors.Kh.value, 0.25, 0.25
        )


def test_the_methods_range_fits_real_wheels():
    """No second source was found. It ends at the other methods' module, on a wheel with a usual count of teeth."""
    (least, most), spur = WORM["scope"]["axial_module"], data("jgma")["scope"]["module"]
    assert most == spur[1] and within(least / spur[0], 0.5, 1)
    assert within(WORM["scope"]["wheel_diameter"] / most, 30, 60)


def locking(lead_angle):
    worm = {"starts": 1, "pitch_diameter": 2 / tan(radians(lead_angle))}
    return gearcad.check(worm_pair(pair=AXIAL, worm=worm)).pair.self_locking


def test_a_mesh_locks_below_the_friction_angle_of_a_running_one_and_never_above_that_at_rest():
    """By AGMA's curve those are 2.7° at 1 m/s and 9.1°. Each limit keeps a margin of up to a sixth."""
    running, resting = (np.degrees(atan(friction / cos(radians(20)))) for friction in (agma_friction(1), 0.15))
    angles = (0.85 * running, 0.98 * running, 1.02 * resting, 1.1 * resting)
    assert [locking(angle) for angle in angles] == ["yes", "uncertain", "uncertain", "no"]


def test_a_wheel_that_din_does_not_list_bends_at_its_fatigue_limit():
    for name in ("C3604", "S45C"):
        spur = gearcad.check(spur_pair(wheel={"material": name}, load={"torque": 1, "speed": 100})).wheel.bending
        assert rated(wheel={"material": name}).wheel.bending.allowable_stress == spur.allowable_stress
    assert "bending-unrated" in codes(rated(wheel={"material": "6061"}))


def test_a_bronze_thread_bends_at_a_fifth_of_its_tensile_strength():
    """A fifth is within the 0.12 to 0.3 that JGMA 401 allows its own brass, stainless and cast steel."""
    thread = rated(worm={"material": "phosphor bronze"}, wheel={"material": "FC200"}).worm.bending
    assert within(thread.allowable_stress / 195, 0.12, 0.3)


@pytest.mark.parametrize("pair", [{}, AXIAL])
def test_a_worms_thread_is_weakened_as_a_rack_with_sharp_roots_is(pair):
    result = rated(pair=pair | {"backlash": 0.2}, worm={"material": "MC901"})
    module = 2 * cos(radians(result.pair.lead_angle)) if pair else 2
    thinning, deeper = 0.1 / cos(radians(20)) / module, 2 / module
    built = CutTooth(1e5, addendum=deeper, dedendum=1.25 * deeper, rounding=1e-9, thinning=thinning)
    tabled = CutTooth(1e5, rounding=1e-9)
    assert result.worm.bending.as_built == approx(tabled.form_factor() / built.form_factor(), rel=2e-3)


def test_a_plastic_wheel_is_slowed_by_its_sliding_as_a_spur_gear_is_by_its_rolling():
    acetal = {"material": "POM"}
    wheel = rated(pair={"module": 0.8}, worm={"pitch_diameter": 12}, wheel=acetal, load={"speed": 100})
    load = {"torque": 0.1, "speed": wheel.pair.sliding_speed * 60_000 / (40 * pi)}
    spur = gearcad.check(spur_pair(pinion=acetal, load=load))
    assert wheel.wheel.bending.factors.KV.value == approx(spur.pinion.bending.factors.KV.value)


def test_a_locked_mesh_passes_nothing_back():
    result = rated(worm={"starts": 1, "pitch_diameter": 60}, load={"speed": 1})
    assert result.pair.reverse_efficiency == 0
    assert "self-locking" in codes(result)


@pytest.mark.parametrize(("sliding", "earns_it"), [(2.3, False), (2.7, True)])
def test_a_faster_worm_builds_its_film_with_the_next_thinner_oil(sliding, earns_it):
    """The manual asks for VG320 up to 2.5 m/s. A worm of 60 mm slides at 3.16 mm/s for each rpm."""
    load = {"power": "500 W", "speed": sliding / 3.157e-3}
    thin, thick = (
        verdicts.used(verdicts.check(verdicts.WORM, load=load, service={"oil": oil}), "surface")
        for oil in ("VG220", "VG320")
    )
    assert thin / thick == approx(1 if earns_it else 1 / 0.8)
