"""Designs that an engineer would reject, or that lie outside a method's range, do not pass under any method."""

import pytest
from pytest import approx

import gearcad
from tests.support.designs import codes, merged
from tests.support.verdicts import check, message, unchecked, used

CASE = {"material": "16MnCr5"}
STEEL = {
    "pair": {"type": "spur", "module": 3, "face_width": 30, "grade": "ISO 7"},
    "pinion": {"teeth": 20, **CASE},
    "wheel": {"teeth": 60, **CASE},
    "load": {"torque": 100, "speed": 1000},
    "service": {"support": "centered"},
}
ISO, AGMA = (merged(STEEL, {"rating": {"method": method}}) for method in ("iso6336", "agma"))
WORM = {
    "pair": {"type": "worm", "module": 2.5},
    "worm": {"starts": 1, "pitch_diameter": 26, **CASE},
    "wheel": {"teeth": 40, "material": "phosphor bronze chilled"},
    "load": {"torque": 100, "speed": 35, "at": "wheel"},
    "rating": {"method": "agma"},
}
ACETAL = {
    "pair": {"type": "spur", "module": 2, "face_width": 20},
    "pinion": {"teeth": 20},
    "wheel": {"teeth": 40, "material": "POM"},
    "load": {"torque": 3, "speed": 500},
    "rating": {"method": "iso6336"},
}
FAST = {"pinion": {"teeth": 40}, "wheel": {"teeth": 80}, "load": {"speed": 5200}, "pair": {"grade": "ISO 5"}}
FAST["service"] = {"lubrication": "forced"}
MILD = {"material": "S235"}
WIDE = {"pair": {"face_width": 240}, "pinion": MILD, "wheel": MILD, "load": {"torque": 30, "speed": 100}}
MARGINS = {"SF": 1.5, "SH": 1.05}


def helical(angle, **pair):
    return {"pair": {"type": "helical", "helix_angle": angle, **pair}}


LONG_TEETH = helical(20, pressure_angle=14.5) | {"pinion": {"teeth": 50}, "wheel": {"teeth": 150}}
BEYOND = [
    (
        ISO,
        {"pair": {"pressure_angle": 14.5}, "pinion": {"teeth": 35}, "load": {"torque": 50}},
        "15 to 25°, not 14.5°",
        {"iso6336": MARGINS},
    ),
    (ISO, helical(35), "up to 30°, not 35°", {"iso6336": MARGINS}),
    (ISO, FAST, "teeth resonate", {"iso6336": {"KV": 3}}),
    (ISO, WIDE, "2 pinion diameters, not 4", {"iso6336": {"KHbeta": 1.2}}),
    (
        ISO,
        {"load": {"speed": 1600, "torque": 80}, "service": {"lubrication": "grease"}},
        "up to 4 m/s",
        {"iso6336": {"ZL": 0.95}},
    ),
    (AGMA, helical(55), "up to 50°, not 55°", {"agma": MARGINS}),
    (AGMA, LONG_TEETH, "contact ratios of up to 2", {"agma": MARGINS}),
    (AGMA, FAST, "resonance", {"agma": {"Kv": 3}}),
    (AGMA, {"service": {"roughness_rmax": 150}}, "50 µm", {"agma": {"Cf": 1.25}}),
    (AGMA, {"service": {"lubrication": "dry"}}, "dry teeth", {"agma": {"Cf": 1.25}}),
    (WORM, {"service": {"lubrication": "grease"}}, "greased teeth", {"agma": {"Cs": 800}}),
    (WORM, {"service": {"oil": "VG10"}}, "not VG10", {"agma": {"Cs": 800}}),
    (WORM, {"service": {"roughness_rmax": 100}}, "ground worm", {"agma": {"Cs": 800}}),
    (WORM, {"service": {"tooth_contact": "C"}}, "not C", {"agma": {"Cs": 800}}),
    (ACETAL, {"service": {"lubrication": "dry", "roughness_rmax": 50}}, "12.5 µm", {"vdi2736": {"kw": 5}}),
    (ACETAL, {"service": {"life_hours": 20000}}, "100,000,000 cycles", {"vdi2736": {"sigma_Flim": "25 MPa"}}),
]


def unrated(result):
    return " ".join(each.message for each in result.findings if each.code.endswith("-unrated"))


@pytest.mark.parametrize("base", [ISO, AGMA, WORM, ACETAL])
def test_a_sound_design_passes_without_a_warning(base):
    result = check(base)
    assert (result.verdict, codes(result, "warning")) == ("pass", [])


@pytest.mark.parametrize(("base", "changes", "limit", "factors"), BEYOND)
def test_beyond_a_range_the_verdict_is_incomplete_until_the_named_factors_are_given(base, changes, limit, factors):
    beyond = merged(base, changes)
    result, ((table, keys),) = check(beyond), factors.items()
    assert result.verdict == "incomplete" and limit in unrated(result)
    assert all(f"give factors.{table}.{key}" in unrated(result) for key in keys)
    answered = check(beyond, factors=factors)
    assert answered.verdict == "pass" and answered.rests_on
    overloaded = check(beyond, load={"torque": 40 * beyond["load"]["torque"]})
    assert {"bending-overload", "surface-overload", "wear-overload"} & set(codes(overloaded, "error"))


def test_slow_greased_teeth_pass_with_a_warning():
    result = check(ISO, service={"lubrication": "grease"})
    assert result.verdict == "pass" and "approximate" in message(result, "method-range")


def test_a_working_angle_that_the_shifts_take_out_of_range_is_named():
    shifted = check(ISO, pinion={"teeth": 14, "shift": 0.5}, wheel={"teeth": 20, "shift": 0.5})
    assert ("working-angle", None) in unchecked(shifted) - unchecked(check(ISO))


@pytest.mark.parametrize(
    ("base", "factors", "own"),
    [
        (ISO, {"KO": 3}, "iso6336.KA"),
        (AGMA, {"KO": 3}, "agma.Ko"),
        (AGMA, {"iso6336": {"KA": 3}}, "agma.Ko"),
        (STEEL, {"agma": {"Ko": 3}}, "KO"),
        (ACETAL, {"CS": 4}, "iso6336.KA"),
    ],
)
def test_a_shock_that_was_given_for_another_method_is_not_passed_over(base, factors, own):
    result = check(base, factors=factors)
    assert result.verdict == "incomplete" and f"give factors.{own}" in unrated(result)
    assert base is ACETAL or f"Give factors.{own} in its place" in message(result, "unused-factor")
    assert check(base, factors=factors, load={"torque": base["load"]["torque"] / 10}).verdict == "pass"


def test_a_short_life_under_agma_does_not_take_a_root_past_its_yield():
    core = {"material": "8620"}
    slow = merged(AGMA, {"pinion": core, "wheel": core, "service": {"cycles": 500, "waive": ["surface"]}})
    steady, peak = (check(slow, load={"speed": 1, "torque": 600, "peak_torque": each}) for each in (None, 600))
    assert steady.verdict == "fail" and "yielding" in message(steady, "bending-overload")
    assert used(steady, "bending", "pinion") == approx(used(peak, "peak-bending", "pinion"))
    shaken = check(slow, load={"speed": 1, "torque": 300}, factors={"agma": {"Ko": 2, "SF": 1.01}})
    assert used(shaken, "bending", "pinion") == approx(used(steady, "bending", "pinion"))
    assert "unused-factor" not in codes(shaken)


@pytest.mark.parametrize(
    ("base", "material", "core", "limit"),
    [
        (AGMA, "S235", 400, "150 to 250 HB"),
        (AGMA, "42CrMo4 induction", 120, "150 to 450 HB"),
        (ISO, "42CrMo4 induction", 120, "at least 160 HB"),
        (ISO, "31CrMoV9", 120, "at least 220 HB"),
    ],
)
def test_a_core_that_the_steel_cannot_have_earns_no_rating(base, material, core, limit):
    result = check(base, pinion={"material": material, "core_hardness": core}, load={"torque": 40})
    assert result.verdict == "incomplete" and limit in unrated(result)


def test_a_carburized_flank_on_a_soft_core_has_the_lowest_quality():
    assert check(ISO, pinion={"core_hardness": 150}).pinion.surface.factors.sigma_Hlim.value == 1300


def test_a_worm_that_is_softer_than_a_carburized_one_keeps_the_default_rating():
    result = check(WORM, worm={"material": "S45C induction"})
    assert result.verdict == "fail" and "method-kept" in codes(result)


def test_a_rack_is_open_gearing_under_agma():
    rack = merged(AGMA, {"wheel": None, "rack": {"teeth": 20, **CASE}})
    usual, housed = (check(rack, rating={"enclosure": each}).pinion.bending.factors.Km for each in (None, "commercial"))
    assert usual.value - housed.value == approx(0.247 - 0.127, abs=0.002)


def test_a_worms_peak_has_the_shortest_life_and_no_starts():
    """JGMA's Kh is 0.8 at 1500 hours, against 1 at 26,000."""
    slow = merged(WORM, {"rating": None, "load": {"torque": 30, "peak_torque": 30}})
    running = used(check(slow), "surface")
    for changes in ({}, {"service": {"life_hours": 60000, "starts_per_hour": 20}}, {"factors": {"Kh": 1.5}}):
        assert used(check(slow, **changes), "peak-surface") == approx(0.8 * running)


def test_a_housing_does_not_cool_plastic_teeth_below_a_stated_temperature_and_their_own_rise():
    bare, housed = (check(ACETAL, service={"temperature": 75, "housing_area": each}) for each in (None, "1 m2"))
    assert used(housed, "tooth-heat") == approx(used(bare, "tooth-heat"))


def test_plastic_teeth_take_the_heat_of_a_worm_in_their_housing():
    first = {"type": "worm", "module": 2.5, "worm": WORM["worm"], "wheel": WORM["wheel"]}
    second = {"type": "spur", "module": 4, "face_width": 40, "pinion": {"teeth": 30}, "wheel": ACETAL["wheel"]}
    tables = {"load": {"torque": 1, "speed": 1400}, "service": {"housing_area": "0.04 m2", "life_hours": 1000}}
    result = gearcad.check(gearcad.Design(stage=[first, second], rating=ACETAL["rating"], **tables))
    root = result.stages[1].wheel.bending.factors.Troot.value
    assert root >= result.train.oil_temperature - 0.1 > 50


def test_the_verdict_names_what_the_new_methods_leave_out():
    dry = check(ACETAL, service={"lubrication": "dry"})
    assert {("creep", "wheel"), ("pitting", "wheel")} <= unchecked(dry)
    assert {("case-depth", None), ("peak-scuffing", None)} <= unchecked(check(ISO, load={"peak_torque": 150}))
    assert ("case-depth", None) in unchecked(check(AGMA)) and ("lubricant", None) in unchecked(check(WORM))


@pytest.mark.parametrize(("base", "words"), [(AGMA, "hardness"), (WORM, "6034's ranges"), (ACETAL, "range of cycles")])
def test_a_range_that_no_source_confirms_is_named(base, words):
    assert words in message(check(base), "unconfirmed-value")


def test_an_idle_key_is_not_blamed_on_a_plastic_that_is_not_there():
    assert "plastic" not in message(check(AGMA, service={"oil": "VG220"}), "unused-key")


@pytest.mark.parametrize(("speed", "is_hot"), [(100, False), (2500, True)])
def test_printed_teeth_that_would_soften_get_a_warning(speed, is_hot):
    printed = {"pinion": {"material": "PLA"}, "wheel": {"material": "PLA"}, "rating": {"method": None, "static": True}}
    result = check(ACETAL, load={"torque": 2, "speed": speed}, **printed)
    assert ("printed-teeth-hot" in codes(result)) == is_hot


@pytest.mark.parametrize(("rope", "breaks"), [(1, True), (5, False)])
def test_a_rope_that_must_break_fails_the_winch(rope, breaks):
    """A 1 mm bar of 2160 MPa bears 1696 N."""
    load = {"type": "winch", "weight": "2 kN", "drum_diameter": 100, "rope_speed": "1 m/min", "held_by": "brake"}
    result = check(merged(STEEL, {"load": None}), load=load | {"rope_diameter": rope})
    assert ("rope-breaks" in codes(result), result.verdict) == (breaks, "fail" if breaks else "pass")


@pytest.mark.parametrize("base", [STEEL, AGMA])
def test_a_stated_support_does_not_outweigh_the_bearings_that_are_laid_out(base):
    def shaft(name, gear_at):
        return {"bearings": [{"name": name, "at": 0}, {"name": name, "at": 100}], "gears_at": [gear_at]}

    shafts = [shaft("6306", 150), shaft("6308", 50)]
    stated, left_out = (check(base, shaft=shafts, service={"support": each}) for each in ("centered", None))
    assert stated.pinion.surface.utilization == approx(left_out.pinion.surface.utilization)
    assert "overhung" in message(stated, "unused-key", "pinion")


def test_a_metal_of_ones_own_gets_no_steels_short_life_and_no_scuffing_limit():
    own = {"material": "7075", "allowable_bending_stress": 100, "allowable_contact_stress": 300}
    result = check(ISO, wheel=own, service={"cycles": 1000})
    assert (result.wheel.bending.factors.YNT.value, result.wheel.surface.factors.ZNT.value) == (1.6, 1.3)
    assert ("scuffing", None) in unchecked(result)


@pytest.mark.parametrize(
    ("base", "option"), [(WORM, {"reliability": 0.9999}), (ISO, {"running_share": 0.5}), (ACETAL, {"fzg_stage": 8})]
)
def test_an_option_of_a_method_that_rates_none_of_the_gears_is_named(base, option):
    assert f"rating.{next(iter(option))} counts only" in message(check(base, rating=option), "unused-key")


@pytest.mark.parametrize("plastic_first", [False, True])
def test_a_raised_load_that_stands_on_plastic_teeth_gets_a_warning(plastic_first):
    worm = {"type": "worm", "module": 4, "worm": WORM["worm"] | {"pitch_diameter": 100}, "wheel": WORM["wheel"]}
    spur = {"type": "spur", "module": 4, "face_width": 40, "pinion": {"teeth": 20}, "wheel": ACETAL["wheel"]}
    load = {"type": "winch", "weight": "100 kg", "drum_diameter": 100, "rope_speed": "0.3 m/min"}
    result = gearcad.check(gearcad.Design(stage=[spur, worm] if plastic_first else [worm, spur], load=load))
    assert ("held-by-plastic" in codes(result)) != plastic_first


def test_an_axis_with_one_member_rated_one_way_gets_a_warning():
    load = {"type": "rack-axis", "mass": "120 kg", "acceleration": "3 m/s2", "linear_speed": "30 m/min"}
    axis = merged(STEEL, {"wheel": None, "rack": {"teeth": 20, **CASE}, "load": None})
    assert "axis-reverses" in codes(check(axis, load=load, service={"reversing": [True, False]}))


def test_sizing_gives_up_soon_on_a_limit_that_no_size_cures():
    result = check(merged(ISO, helical(35, module=None, face_width=None)))
    assert "up to 30°" in message(result, "no-candidate") and "surface-overload" not in codes(result)
    assert result.sizing.rated < result.sizing.searched / 4
