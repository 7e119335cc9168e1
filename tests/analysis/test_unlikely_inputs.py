"""Inputs that were likely meant otherwise, or that lie beyond what the ratings take for granted."""

import pytest

import gearcad
from tests.support.designs import codes
from tests.support.shafts import HARD, pair_on, shaft
from tests.support.verdicts import HARD_SPUR, SPUR, WORM, check, unchecked, used


@pytest.mark.parametrize(("hardness", "is_doubted"), [(750, False), (1100, True)])
def test_no_case_is_as_hard_as_a_nitrided_one(hardness, is_doubted):
    assert (
        "doubtful-hardness" in codes(check(HARD_SPUR, pinion={"surface_hardness": hardness}), "warning")
    ) == is_doubted


@pytest.mark.parametrize("peak", ["5×", "5 *"])
def test_a_peak_that_is_written_as_a_multiple_is_no_pass(peak):
    assert "ambiguous-number" in codes(check(SPUR, load={"peak_torque": peak}), "error")


@pytest.mark.parametrize(
    ("area", "power", "is_doubted"), [(30, "3 kW", True), (0.3, "3 kW", False), (30, "10 W", False)]
)
def test_the_housing_of_spur_gears_is_doubted_where_it_is_huge_and_matters(area, power, is_doubted):
    result = check(
        HARD_SPUR | {"load": {"power": power, "speed": 1450, "efficiency": 0.95}},
        service={"housing_area": f"{area} m2"},
    )
    assert ("ambiguous-number" in codes(result, "warning")) == is_doubted


def test_one_gear_of_a_stage_that_reverses_alone_is_named():
    stage = {"type": "spur", "module": 2, "face_width": 20, "service": {"reversing": [True, False]}}
    stage |= {"pinion": HARD | {"teeth": 20}, "wheel": HARD | {"teeth": 40}}
    assert ("reversing-load", None) in unchecked(gearcad.check(gearcad.Design(stage=[stage], load=SPUR["load"])))


@pytest.mark.parametrize(("at", "direction", "is_doubted"), [(140, "cw", True), (-40, "cw", False), (140, None, False)])
def test_a_direction_is_doubted_where_the_motor_sees_it_the_other_way(at, direction, is_doubted):
    table = shaft(("6205", 0), ("6205", 100), diameter=25, loads=[{"force": 100, "at": at}])
    result = gearcad.check(pair_on(table, {"load": {"direction": direction}} if direction else {}))
    assert ("ambiguous-end" in codes(result, "warning")) == is_doubted


def test_a_pass_rests_on_both_factors_of_another_taper_bearing():
    steep = {"name": "30205", "e": 0.83, "Y": 0.72}
    table = shaft((steep, 0), (steep, 120), diameter=25, loads=[{"thrust": 3500}])
    result = gearcad.check(pair_on(table, {"load": {"torque": 13, "speed": 1450}}))
    assert (result.verdict, result.rests_on[0].name) == ("pass", "bearing")


@pytest.mark.parametrize(("teeth", "is_short"), [(6, True), (7, False)])
def test_a_helical_rack_needs_the_teeth_of_its_overlap_too(teeth, is_short):
    """The contact ratio is 1.45, and the overlap 60 sin 30° / (2 π) = 4.77."""
    pair = {"type": "helical", "module": 2, "helix_angle": 30, "face_width": 60}
    result = gearcad.check(gearcad.Design(pair=pair, pinion={"teeth": 30}, rack={"teeth": teeth}))
    assert ("rack-too-short" in codes(result, "error")) == is_short


@pytest.mark.parametrize(
    ("pair", "is_doubted"),
    [
        ({"type": "helical", "helix_angle": "30/30"}, True),
        ({"module": "4/2"}, True),
        ({"face_width": "7/10 in"}, False),
        ({"pressure_angle": "14-1/2°"}, False),
    ],
)
def test_two_angles_or_lengths_are_not_silently_divided(pair, is_doubted):
    assert ("ambiguous-number" in codes(check(HARD_SPUR, pair=pair), "error")) == is_doubted


@pytest.mark.parametrize(("width", "is_named"), [(2, True), (30, False)])
def test_a_wheel_that_is_a_thin_sheet_is_named(width, is_named):
    result = check(SPUR, pair={"face_width": width}, wheel={"teeth": 600, "bore": 40}, load={"torque": 0.1})
    assert (("blank", "wheel") in unchecked(result)) == is_named


def test_a_shaft_of_cast_iron_is_named():
    assert ("endurance", "wheel") in unchecked(check(HARD_SPUR, wheel={"bore": 20, "shaft_material": "GJL-250"}))


@pytest.mark.parametrize("given", [None, 0.38])
@pytest.mark.parametrize(("angle", "is_named"), [(30, True), (25, False)])
def test_a_root_is_named_as_sharp_where_no_larger_tool_fits(angle, given, is_named):
    """Between flanks of 30°, a tool that cuts 1.25 modules deep has room for a radius of 0.11."""
    result = check(HARD_SPUR, pair={"pressure_angle": angle, "tip_radius_coefficient": given})
    assert (("root-notch", "pinion") in unchecked(result)) == is_named
    assert "method-range" not in codes(result)


@pytest.mark.parametrize(
    ("modulus", "density", "can_be"), [(290_000, 7.85, False), (210_000, 7.85, True), (600_000, 14.5, True)]
)
def test_only_a_carbide_is_far_stiffer_than_steel(modulus, density, can_be):
    own = {"yield_strength": 400, "tensile_strength": 600, "youngs_modulus": modulus, "density": density}
    result = gearcad.check(pair_on(shaft(("6205", 0), ("6205", 100), diameter=25, material=own)))
    assert ("impossible-material" not in codes(result, "error")) == can_be


@pytest.mark.parametrize(
    ("at", "efficiency", "is_named"), [("wheel", 0.7, True), ("wheel", 0.98, False), ("pinion", 0.7, False)]
)
def test_teeth_that_a_large_given_loss_would_overload_are_named(at, efficiency, is_named):
    per_torque = used(check(HARD_SPUR, load={"at": at, "torque": 1}), "surface", "pinion")
    result = check(HARD_SPUR, load={"at": at, "torque": 0.9 / per_torque, "efficiency": efficiency})
    assert (("mesh-loss", "pinion") in unchecked(result)) == is_named


@pytest.mark.parametrize(("length", "severity"), [(20, "warning"), (40, "note")])
def test_a_worm_of_under_half_its_usual_length_is_warned_of(length, severity):
    """Beside the middle plane the contact reaches further along the thread. The usual length is 50 mm."""
    result = check(WORM, pair={"axial_module": 3}, worm={"pitch_diameter": 36, "length": length})
    assert "short-worm" in codes(result, severity)


@pytest.mark.parametrize(("height", "is_named"), [(200, True), (25, False)])
def test_flanks_that_are_rougher_than_any_cut_ones_are_named(height, is_named):
    assert (("rough-flanks", "pinion") in unchecked(check(HARD_SPUR, service={"roughness_rmax": height}))) == is_named


@pytest.mark.parametrize(("width", "use", "is_named"), [(4, 0.9, True), (4, 0.7, False), (14, 0.9, False)])
def test_a_narrow_helical_gear_is_named_where_its_credit_decides(width, use, is_named):
    """At 30° and 4 mm the overlap is 0.32, so ISO's Yβ is 0.92 where JGMA's is 0.75."""
    pair = {"type": "helical", "helix_angle": 30, "face_width": width}
    torque = 2 * use / used(check(HARD_SPUR, pair=pair), "bending", "pinion")
    result = check(HARD_SPUR, pair=pair, load={"torque": torque})
    assert (("narrow-helix", "pinion") in unchecked(result)) == is_named


@pytest.mark.parametrize(("length", "is_named"), [(200, True), (400, False)])
def test_a_rack_too_short_to_reach_its_speed_on_is_named(length, is_named):
    """Reaching 1 m/s at 3 m/s² and stopping again takes 333 mm."""
    load = {"type": "rack-axis", "mass": "10 kg", "acceleration": "3 m/s2", "linear_speed": "1 m/s"}
    design = gearcad.Design(pair=HARD_SPUR["pair"], pinion=HARD_SPUR["pinion"], rack={"length": length}, load=load)
    assert (("stroke", None) in unchecked(gearcad.check(design))) == is_named


@pytest.mark.parametrize(
    ("name", "is_steel"), [("C360", False), ("Ergal", False), ("Zamak 5", False), ("CFRP", False), ("C350", True)]
)
def test_a_shaft_that_is_no_steel_by_its_trade_name_is_not_as_stiff_as_one(name, is_steel):
    material = {"name": name, "yield_strength": 300, "tensile_strength": 400}
    result = gearcad.check(pair_on(shaft(("6205", 0), ("6205", 70), diameter=25, material=material)))
    assert ("shaft-unrated" not in codes(result)) == is_steel


def test_a_core_may_be_given_in_rockwell():
    """Conversion tables give 286 HB for 30 HRC."""
    rated = [check(pinion={"material": "SCM440 tempered", "core_hardness": each}) for each in ("30 HRC", 286)]
    assert used(rated[0], "bending", "pinion") == used(rated[1], "bending", "pinion")


@pytest.mark.parametrize(("hours", "is_named"), [(5, True), (500, False)])
def test_a_life_of_a_few_hours_may_be_meant_in_years(hours, is_named):
    assert (("full-life", None) in unchecked(check(HARD_SPUR, service={"life_hours": hours}))) == is_named


@pytest.mark.parametrize(("power", "is_doubted"), [(7.5, True), ("7.5 W", False), (120, False)])
def test_a_few_bare_watts_on_coarse_steel_teeth_may_be_kilowatts(power, is_doubted):
    base = SPUR | {"load": {"power": power, "speed": 300}}
    result = check(base, pair={"module": 3, "face_width": 30}, wheel={"teeth": 60})
    assert ("bare-number" in codes(result)) == is_doubted


@pytest.mark.parametrize(("service", "is_named"), [({}, True), ({"lubrication": "bath"}, False)])
def test_open_gears_are_not_silently_taken_to_dip_in_oil(service, is_named):
    result = check(HARD_SPUR, rating={"method": "agma", "enclosure": "open"}, service=service)
    assert (("lubricant", None) in unchecked(result)) == is_named


@pytest.mark.parametrize(("angle", "is_named"), [(10, True), (20, False)])
def test_a_load_that_three_pairs_would_have_to_share_is_named(angle, is_named):
    changes = {"pair": {"pressure_angle": angle}, "pinion": {"teeth": 70}, "wheel": {"teeth": 140}}
    torque = 2 * 0.9 / used(check(HARD_SPUR, **changes), "bending", "pinion")
    assert (("tooth-sharing", "pinion") in unchecked(check(HARD_SPUR, **changes, load={"torque": torque}))) == is_named


@pytest.mark.parametrize(
    "tables", [lambda size: {"wheel": {"bore": size}}, lambda size: {"pair": {"face_width": size}}]
)
@pytest.mark.parametrize(("size", "is_doubted"), [("11/8 in", True), ("1 1/8 in", False), ("15/16 in", False)])
def test_an_inch_size_may_have_lost_its_space(tables, size, is_doubted):
    assert ("ambiguous-number" in codes(check(HARD_SPUR, **tables(size)), "warning")) == is_doubted


@pytest.mark.parametrize(("cutter", "is_too_large"), [(76, True), (79, True), (68, False), (53, False)])
def test_a_cutter_needs_about_ten_teeth_fewer_than_its_ring(cutter, is_too_large):
    result = check(HARD_SPUR, wheel={"teeth": 80, "internal": True, "cutter_teeth": cutter})
    assert ("cutter-interference" in codes(result, "warning")) == is_too_large


@pytest.mark.parametrize(("teeth", "speed", "is_named"), [(3, 0.01, True), (10, 0.01, False), (10, 2, True)])
def test_a_rack_of_a_few_teeth_has_no_travel(teeth, speed, is_named):
    load = {"force": 50, "linear_speed": f"{speed} m/s"}
    design = gearcad.Design(pair=SPUR["pair"], pinion=SPUR["pinion"], rack={"teeth": teeth}, load=load)
    assert (("stroke", None) in unchecked(gearcad.check(design))) == is_named


@pytest.mark.parametrize(("backlash", "is_named"), [(0.03, True), (0.2, False)])
def test_a_backlash_that_the_grades_runout_takes_is_named(backlash, is_named):
    """ISO 1328's class 10 lets these run out by about 140 and 200 µm, which takes 0.12 mm."""
    pair = {"module": 10, "face_width": 100, "grade": "ISO 10", "backlash": backlash}
    assert (("runout", "pinion") in unchecked(check(pair=pair, wheel={"teeth": 120}))) == is_named


@pytest.mark.parametrize(("mate", "is_named"), [("SUS304", True), ("S45C", False)])
def test_stainless_steel_on_itself_is_named(mate, is_named):
    result = check(pinion={"material": "SUS304"}, wheel={"material": mate})
    assert (("galling", "pinion") in unchecked(result)) == is_named


@pytest.mark.parametrize(("hours", "is_named"), [(0.5, True), (8, False)])
def test_a_plastics_short_days_may_not_go_with_its_long_life(hours, is_named):
    result = check(wheel={"material": "MC901"}, service={"hours_per_day": hours, "life_hours": 20_000})
    assert (("full-life", "wheel") in unchecked(result)) == is_named


@pytest.mark.parametrize(("across", "is_doubted"), [(120, True), (400, False)])
def test_a_table_in_centimeters_is_too_small_for_its_weight(across, is_doubted):
    """800 kg of steel on 120 mm stand 9 m tall."""
    load = {"type": "turntable", "weight": "800 kg", "friction": 0.01, "friction_radius": 25, "table_speed": 5}
    result = check(HARD_SPUR | {"load": load | {"table_diameter": across, "start_time": 2}})
    assert ("small-length" in codes(result)) == is_doubted


@pytest.mark.parametrize(("inertia", "is_doubted"), [(1.8, True), (180, False)])
def test_an_inertia_may_be_too_small_for_its_weight(inertia, is_doubted):
    """A tonne with 1.8 kg·m² is a disk of 120 mm."""
    load = {"type": "turntable", "weight": "1000 kg", "friction": 0.01, "friction_radius": 50, "table_speed": 5}
    result = check(HARD_SPUR | {"load": load | {"inertia": inertia, "start_time": 2}})
    assert ("small-length" in codes(result)) == is_doubted


@pytest.mark.parametrize(("tensile", "is_named"), [(1100, True), (700, False)])
def test_a_listed_name_with_a_far_higher_strength_is_named(tensile, is_named):
    material = {"name": "S45C", "yield_strength": 400, "tensile_strength": tensile}
    result = gearcad.check(pair_on(shaft(("6205", 0), ("6205", 70), diameter=25, material=material)))
    assert (("own-strength", "shaft1") in unchecked(result)) == is_named


@pytest.mark.parametrize(("modulus", "is_named"), [(100, True), (3000, False)])
def test_a_soft_plastic_of_ones_own_is_named_where_its_teeth_bend(modulus, is_named):
    """7.5 × 100 N / (20 mm × 100 MPa) is 0.38 mm, where 0.14 are allowed."""
    pinion = {"material": {"name": "own", "kind": "plastic", "youngs_modulus": modulus}, "allowable_bending_stress": 10}
    assert (("tooth-deflection", "pinion") in unchecked(check(pinion=pinion))) == is_named


@pytest.mark.parametrize(
    ("width", "depth", "is_doubted"), [(3.3, 8, True), (8, 7, True), (8, 3.3, False), (6.35, 3.2, False)]
)
def test_a_keyways_depth_may_be_its_width_or_its_keys_height(width, depth, is_doubted):
    result = check(HARD_SPUR, wheel={"bore": 25, "keyway": {"width": width, "depth": depth}})
    assert ("ambiguous-number" in codes(result, "warning")) == is_doubted


@pytest.mark.parametrize(("speed", "is_hot"), [(3000, True), (100, False)])
@pytest.mark.parametrize("material", ["PA66", "MC901"])
def test_dry_nylon_that_would_overheat_is_warned_of(material, speed, is_hot):
    nylon = {"material": material}
    result = check(pinion=nylon, wheel=nylon | {"teeth": 60}, load={"torque": 3, "speed": speed})
    assert ("plastic-runs-hot" in codes(result, "warning")) == is_hot


@pytest.mark.parametrize(("speed", "is_hot"), [(13, True), (2, False)])
def test_a_nylon_wheel_is_not_silently_rated_cold_in_a_warm_housing(speed, is_hot):
    base = WORM | {"load": {"torque": 28, "speed": speed, "at": "wheel"}, "service": {"lubrication": "dry"}}
    result = check(base, pair={"axial_module": 3}, worm={"pitch_diameter": 36}, wheel={"material": "MC901"})
    assert ("plastic-runs-hot" in codes(result, "warning")) == is_hot


@pytest.mark.parametrize(("lubrication", "what"), [("grease", "housing at"), ("bath", "oil at")])
def test_the_heat_check_speaks_of_oil_only_where_there_is_some(lubrication, what):
    result = check(HARD_SPUR, service={"lubrication": lubrication, "housing_area": "0.1 m2"})
    assert next(each.detail for each in result.checks if each.name == "heat").startswith(what)
