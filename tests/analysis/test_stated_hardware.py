"""Shafts, bearings, hubs and cranks as a design states them."""

import re
import tomllib

import pytest
from pytest import approx

import gearcad
from tests.support.designs import SAMPLES, codes, merged
from tests.support.laws import falls
from tests.support.lifts import LIFT
from tests.support.shafts import check_of, pair_on, shaft, steps
from tests.support.verdicts import HARD_SPUR, SPUR, WORM, check, message, unchecked, used


def on(table, *changes):
    return gearcad.check(pair_on(table, *changes))


def test_a_printed_hub_is_no_stronger_than_the_stated_filament():
    """A flat 3 mm wide and 20 long bears 12 T / (w² L), or 6.67 MPa under 0.1 N·m. Half of the strength is allowed."""
    petg = {"material": "PETG"}
    base = merged(SPUR, {"pinion": petg | {"bore": 5, "flat": 4.5}, "wheel": petg, "load": {"torque": 0.1}})
    result = check(base, rating={"static": True}, print={"tensile_strength": 20})
    assert used(result, "flats") == approx(6.667 / 10, rel=1e-3)


@pytest.mark.parametrize(("name", "is_rated"), [("aluminum 7075-T6", False), ("titanium", False), ("EN24", True)])
def test_a_shaft_that_is_named_as_no_steel_does_not_borrow_steels_stiffness(name, is_rated):
    material = {"name": name, "yield_strength": 500, "tensile_strength": 570}
    result = on(shaft(("6206", 0), ("6206", 70), diameter=30, material=material))
    assert ("shaft-unrated" not in codes(result)) == is_rated


def test_the_partner_of_a_floating_bearing_takes_the_thrust():
    def life(first, second):
        table = shaft(({"name": "6305"} | first, 0), ({"name": "6005"} | second, 70), loads=[{"thrust": -1000}])
        return [c.utilization for c in on(table).checks if (c.member, c.mode) == ("shaft1", "bearing-life")]

    assert life({"locating": False}, {}) == approx(life({}, {"locating": True}))
    assert max(life({"locating": False}, {})) > 1.2 * max(life({}, {}))


@pytest.mark.parametrize(("name", "is_rated"), [("HK2526", False), ("NKI25/20", True)])
def test_unlisted_needles_need_a_hard_shaft_unless_they_have_an_inner_ring(name, is_rated):
    own = {"name": name, "kind": "roller", "dynamic_rating": 25000, "static_rating": 40000}
    own |= {"bore": 25, "outside_diameter": 38, "width": 20}
    result = on(shaft((own, 0), ("6205", 70), diameter=25))
    assert ("bearing-unrated" not in codes(result)) == is_rated


@pytest.mark.parametrize(("span", "rubs"), [(36, True), (40, False)])
def test_a_gear_against_a_bearing_rubs_on_its_outer_ring(span, rubs):
    """The gear is 20 wide and 84 across, and a 6206 is 16 wide and 62 across."""
    result = on(shaft(("6206", 0), ("6206", span), gears_at=[span / 2], diameter=30))
    assert ("parts-clash" in codes(result, "error")) == rubs


@pytest.mark.parametrize(("collar", "rubs"), [(45, True), (25, False)])
def test_so_does_a_high_shoulder(collar, rubs):
    tables = [{"diameter": 20, "length": 60}, {"diameter": collar, "length": 10}, {"diameter": 20, "length": 60}]
    result = on(shaft(("6004", 54), ("6004", 120), gears_at=[80], steps=tables))
    assert ("parts-clash" in codes(result, "error")) == rubs


@pytest.mark.parametrize(("keyway", "is_rated"), [({"width": 10, "depth": 3.3}, False), (True, True), ("inch", True)])
def test_a_shaft_is_unrated_under_a_keyseat_far_larger_than_the_standards(keyway, is_rated):
    result = check(HARD_SPUR, pinion={"bore": 12.7, "keyway": keyway})
    assert ("shaft-unrated" not in codes(result)) == is_rated


def test_a_bronze_screw_may_gall():
    assert ("galling", "wheel") in unchecked(check(LIFT, wheel={"shaft_material": "phosphor bronze"}))


@pytest.mark.parametrize(("radius", "is_named"), [(1600, True), (200, False)])
def test_a_crank_that_no_arm_can_turn_is_named(radius, is_named):
    tables = tomllib.loads((SAMPLES / "tilt-table.toml").read_text())
    assert (("operator", None) in unchecked(check(tables, load={"crank_radius": radius}))) == is_named


def test_a_crank_names_the_start_and_the_operator():
    tables = tomllib.loads((SAMPLES / "tilt-table.toml").read_text(encoding="utf-8"))
    usual, frantic = check(tables), check(tables, load={"crank_speed": 600})
    assert ("starting-force", None) in unchecked(usual)
    assert ("operator", None) in unchecked(frantic) - unchecked(usual)


def stepped(*sizes):
    tables = steps(*sizes)
    return on(shaft(("6205", 30), ("6205", 150), gears_at=[50], steps=tables, loads=[{"force": 3000, "at": 105}]))


def test_a_shoulder_has_the_fillet_of_the_step_that_meets_it():
    rest = (32, 10), (25, 60)
    whole, split = stepped((25, 100, 0.1), *rest), stepped((25, 70, 2), (25, 30, 0.1), *rest)
    blunt = stepped((25, 100, 2), *rest)
    one, other, eased = (check_of(each, "shaft1", "shaft-fatigue").utilization for each in (whole, split, blunt))
    assert other == approx(one) and one > eased
    assert "step1.fillet" in message(split, "unused-key") and "unused-key" not in codes(whole)


def test_two_floating_bearings_under_a_thrust_are_warned_of():
    floating = [({"name": "6206", "locating": False}, at) for at in (0, 70)]
    assert "thrust-not-held" in codes(on(shaft(*floating, loads=[{"thrust": 100}])), "warning")
    assert "thrust-not-held" not in codes(on(shaft(*floating)))


@pytest.mark.parametrize(("diameter", "length", "key"), [(20, 60, "diameter"), (25, 10, "length"), (25, 60, None)])
def test_journals_that_do_not_suit_the_stated_bearings_are_named(diameter, length, key):
    result = on(shaft(("6205", 0), ("6205", 70)), {"pinion": {"journals": {"diameter": diameter, "length": length}}})
    assert f"journals.{key}" in message(result, "unused-key") if key else "unused-key" not in codes(result)


@pytest.mark.parametrize(
    ("given", "is_rated"), [({"Y": 0.9}, False), ({"e": 1.6, "Y": 0.37}, False), ({"e": 0.37, "Y": 1.6}, True)]
)
def test_a_taper_bearings_factors_have_to_fit_one_angle(given, is_rated):
    """The catalog gives a 30205 an e of 0.37, a Y of 1.6 and a Y0 of 0.9."""
    result = on(shaft(*(({"name": "30205"} | given, at) for at in (0, 70))))
    assert ("bearing-unrated" not in codes(result)) == is_rated


@pytest.mark.parametrize(
    ("lead", "service", "is_named"), [(5, {}, True), (5, {"reversing": True}, False), (20, {}, False)]
)
def test_a_screw_that_has_to_be_driven_down_loads_the_other_flanks(lead, service, is_named):
    result = check(LIFT, load={"lead": lead, "screw_starts": lead // 5}, service=service)
    assert (("reversing-load", None) in unchecked(result)) == is_named


def test_a_winch_on_a_stock_ratio_is_rated_at_its_motors_speed():
    """The rope asks for 63.7 rpm of the drum, and the ratio of 2 gives it 70."""
    load = {"type": "winch", "weight": "20 kg", "drum_diameter": 100, "rope_speed": "20 m/min", "motor_speed": 140}
    result = check(HARD_SPUR | {"load": load | {"held_by": "brake"}}, size={"ratio_tolerance": 0.15})
    assert result.load.input_speed == approx(140)


@pytest.mark.parametrize(("radius", "is_doubted"), [(10, True), (22, False)])
def test_a_nuts_thrust_bearing_surrounds_the_screw(radius, is_doubted):
    result = check(LIFT, load={"screw_mount": "nut", "friction": 0.1, "friction_radius": radius})
    assert ("small-length" in codes(result)) == is_doubted


def test_a_pass_rests_on_the_given_friction_of_an_axis():
    load = {"type": "rack-axis", "mass": "30 t", "acceleration": "0.01 m/s2", "linear_speed": "6 m/min", "friction": 0}
    result = check(HARD_SPUR | {"load": load}, wheel=None, rack={"length": 200, "material": "42CrMo4 induction"})
    assert result.verdict == "pass" and any("load.friction" in each.given for each in result.rests_on)


@pytest.mark.parametrize(("teeth", "severity"), [(80, "warning"), (20, "warning"), (40, "note")])
def test_a_load_that_would_be_another_at_the_driving_wheel_is_warned_of(teeth, severity):
    assert "ambiguous-end" in codes(check(pinion={"teeth": teeth}, load={"driver": "wheel"}), severity)


def test_a_retaining_rings_groove_is_a_far_sharper_notch_than_a_shoulder():
    """Shigley has a Kt of 5 for the groove, and of about 2 for so low a shoulder. The notch's support narrows that."""
    groove, neck = (stepped((25, 100), (23.9, width), (25, 70)) for width in (1.3, 5))
    sharp, mild = (check_of(each, "shaft1", "shaft-fatigue") for each in (groove, neck))
    assert "groove" in sharp.detail and 1.4 < sharp.utilization / mild.utilization < 2.5


def test_a_thin_stub_beyond_the_coupling_is_named():
    tables = [{"diameter": 8, "length": 20}, {"diameter": 25, "length": 170}]
    result = on(shaft(("6205", 90), ("6205", 182), gears_at=[130], steps=tables, loads=[{"force": 50, "at": 50}]))
    assert ("other-end", "shaft1") in unchecked(result)


@pytest.mark.parametrize(("torque", "is_named"), [(170, True), (60, False)])
def test_a_key_that_holds_only_over_more_than_one_and_a_half_diameters_is_named(torque, is_named):
    """The key bears 2 T / (d h L) with h about 2.8: 76 MPa of 172 over 80 mm, and 202 MPa over 30."""
    result = check(
        HARD_SPUR, pair={"face_width": 80}, pinion={"teeth": 40, "bore": 20, "keyway": True}, load={"torque": torque}
    )
    assert (("long-key", "pinion") in unchecked(result)) == is_named


def test_a_strength_in_kilograms_a_square_centimeter_is_an_error():
    material = {"name": "EN8", "yield_strength": 3500, "tensile_strength": 5000}
    assert "impossible-material" in codes(on(shaft(("6206", 0), ("6206", 70), material=material)), "error")


def test_a_lift_names_its_nuts_life_and_a_table_on_shafts_its_weight():
    assert {("nut-life", "wheel"), ("side-loads", None)} <= unchecked(check(LIFT, load={"screw_speed": 5}))
    load = {"type": "turntable", "weight": "2 t", "friction": 0.01, "friction_radius": 200, "table_speed": 2}
    assert ("table-bearing", None) in unchecked(check(HARD_SPUR | {"load": load}, shaft=[{}, {}]))


@pytest.mark.parametrize(("at", "is_named"), [("worm", True), ("wheel", False)])
def test_a_worms_start_is_named_where_it_is_not_rated(at, is_named):
    result = check(WORM, load={"power": "1 kW", "speed": 50, "at": at}, service={"starts_per_hour": 10})
    assert (("start-up", None) in unchecked(result)) == is_named


@pytest.mark.parametrize(("peak", "is_named"), [(600, True), (150, False)])
def test_a_stall_behind_a_worm_is_named_where_the_friction_of_rest_would_decide(peak, is_named):
    worm = {"pitch_diameter": 40, "bore": 10, "keyway": True}
    load = {"power": None, "torque": 100, "speed": 36, "at": "wheel", "peak_torque": peak}
    result = check(WORM, pair={"axial_module": 3}, worm=worm, load=load, rating={"method": "agma"})
    assert (("stall", "worm") in unchecked(result)) == is_named


@pytest.mark.parametrize(("length", "is_named"), [(6000, True), (2000, False)])
def test_a_screw_that_its_own_weight_would_buckle_is_named(length, is_named):
    """6 m of Tr 20x4 weigh 117 N, and by Greenhill they stand under 127."""
    load = {"weight": "1 kg", "screw_diameter": 20, "lead": 4, "screw_length": length, "screw_speed": 5}
    assert any("its own" in each.reason for each in check(LIFT, load=load).not_checked) == is_named


@pytest.mark.parametrize(("material", "is_named"), [("6061", True), ("S45C", False)])
def test_a_shaft_without_an_endurance_limit_is_named(material, is_named):
    result = check(pinion={"bore": 12, "keyway": True, "shaft_material": material})
    assert (("endurance", "pinion") in unchecked(result)) == is_named


def test_a_sharper_corner_makes_a_groove_no_milder():
    grooves = [stepped((25, 100), (23.9, 1.3, fillet), (25, 70)) for fillet in (0.05, 0.1, 0.3)]
    assert falls([check_of(each, "shaft1", "shaft-fatigue").utilization for each in grooves])


def test_a_stall_is_named_for_teeth_ahead_of_the_worm_and_where_the_wheel_drives():
    """The worm's efficiency is about two thirds in running, and a third at rest."""
    first = {"type": "spur", "module": 1, "face_width": 12, "pinion": {"teeth": 30}}
    second = WORM["pair"] | {"axial_module": 3, "worm": WORM["worm"] | {"pitch_diameter": 40}, "wheel": WORM["wheel"]}
    stages = [first | {"wheel": {"teeth": 60, "material": "MC901"}}, second]

    def under(peak):
        return check({"stage": stages, "load": {"torque": 3, "speed": 18, "at": "output", "peak_torque": peak}})

    peak = 10 * 0.9 / used(under(10), "peak-bending", "stage1.wheel")
    reason = {(each.name, each.member): each.reason for each in under(peak).not_checked}["stall", "stage1.wheel"]
    assert int(re.search(r"(\d+)%", reason)[1]) == approx(2 * 90, rel=0.05)
    increaser = {"power": None, "torque": 5, "speed": 1450, "peak_torque": 16, "at": "worm", "driver": "wheel"}
    assert ("stall", None) in unchecked(check(WORM, worm={"starts": 3}, load=increaser))


def test_a_relief_groove_is_about_as_sharp_as_the_shoulder_that_it_relieves():
    """DIN 509's form E 0.8 × 0.3. Handbooks rate it near a shoulder of that radius."""
    relieved, plain = (
        stepped((25, 97.5), (24.4, 2.5, 0.8), (32, 10), (25, 60)),
        stepped((25, 100, 0.8), (32, 10), (25, 60)),
    )
    ratio = (
        check_of(relieved, "shaft1", "shaft-fatigue").utilization
        / check_of(plain, "shaft1", "shaft-fatigue").utilization
    )
    assert 1 < ratio < 1.2


def test_journals_that_are_one_of_the_stated_steps_are_no_fault():
    tables = [{"diameter": size, "length": length} for size, length in ((30, 20), (37, 44), (30, 80))]
    table = shaft(("6206", 10), ("6206", 74), gears_at=[42], steps=tables)
    assert "unused-key" not in codes(on(table, {"pinion": {"journals": {"diameter": 37, "length": 12}}}))


@pytest.mark.parametrize(("torque", "code"), [(5, "unused-key"), (100, "shaft-unrated")])
def test_a_shaft_that_is_cut_with_its_pinion_is_not_of_the_stated_material(torque, code):
    result = on({"diameter": 20}, {"pinion": {"teeth": 20, "shaft_material": "S235"}, "load": {"torque": torque}})
    assert "not of S235" in message(result, code)


def test_a_deep_chamfer_shortens_a_laid_out_key():
    """Chamfers of 8 mm leave 4 mm of a bore that is 20 long."""
    wheel = {"bore": 30, "keyway": True, "bore_chamfer": 8}
    assert check(HARD_SPUR, wheel=wheel, shaft=[{}, {}]).wheel.key.length == approx(4)


def test_a_floating_bearing_changes_the_rating_and_not_the_parts():
    def laid_out(first):
        return on({"bearings": [first, {}], "loads": [{"thrust": -2500}]}).shafts[0]

    usual, floating = laid_out({}), laid_out({"locating": False})
    assert [each.name for each in floating.bearings] == [each.name for each in usual.bearings]


@pytest.mark.parametrize("duty", [{}, {"spectrum": [{"fraction": 1, "share": 0.5}, {"fraction": 0.5, "share": 0.5}]}])
def test_a_winch_on_shafts_is_rated_at_its_motors_speed(duty):
    """The drum makes 70 rpm for 63.7, and a ball bearing's load over its allowed one goes by the cube root of that."""
    load = {"type": "winch", "weight": "20 kg", "drum_diameter": 100, "rope_speed": "20 m/min", "held_by": "brake"}
    tables = {"size": {"ratio_tolerance": 0.15}, "shaft": [{}, {}], "service": {"life_hours": 5000}}
    wanted, real = (check(HARD_SPUR | {"load": load | duty | more}, **tables) for more in ({}, {"motor_speed": 140}))
    assert real.load.input_speed == approx(140)
    assert [each.steps for each in real.shafts] == [each.steps for each in wanted.shafts]
    growth = used(real, "bearing-life", "shaft2") / used(wanted, "bearing-life", "shaft2")
    assert growth == approx((70 / 63.662) ** (1 / 3), rel=1e-4)


@pytest.mark.parametrize(
    ("bore", "shaft", "is_named"), [(25, "25 u6", True), (24.96, 25, True), ("25 U7", 25, True), (25, "25 k6", False)]
)
def test_a_press_fit_is_named_though_only_one_side_has_a_class(bore, shaft, is_named):
    assert (("press-fit", "wheel") in unchecked(check(wheel={"bore": bore, "shaft": shaft}))) == is_named


def test_a_pass_rests_on_both_ratings_that_were_left_over_from_another_bearing():
    """A 6805 is listed with 4.3 kN, and these are a 6205's."""
    own = {"name": "6805", "dynamic_rating": 14000, "static_rating": 7800}
    result = on(shaft((own, 0), ("6205", 70), gears_at=[20], diameter=25))
    assert result.verdict == "pass" and any("shaft1.bearing1.dynamic_rating" in each.given for each in result.rests_on)


@pytest.mark.parametrize(
    ("load", "name", "is_named"),
    [
        ({"nut_length": 10}, "short-nut", True),
        ({"nut_length": 30}, "short-nut", False),
        ({"lead": 10, "screw_starts": 2, "screw_friction": 0.2}, "self-locking", True),  # tan γ = 0.14
        ({"screw_friction": 0.2}, "self-locking", False),
        ({"screw_length": 3000, "free_length": 100}, "buckling", True),
        ({"screw_length": 250, "free_length": 100}, "buckling", False),
    ],
)
def test_what_a_lifts_stated_figures_flatter_is_named(load, name, is_named):
    result = check(LIFT, load=load)
    assert (name in {each for each, _ in unchecked(result)}) == is_named


@pytest.mark.parametrize(("rope", "is_warned"), [(1, True), (2, True), (3, False)])
def test_a_rope_without_the_usual_margin_is_warned_of(rope, is_warned):
    """Steel ropes of 2 and 3 mm break at about 2.4 and 5.4 kN."""
    load = {"type": "winch", "weight": "100 kg", "drum_diameter": 100, "rope_speed": "5 cm/s", "held_by": "brake"}
    assert ("rope-breaks" in codes(check(HARD_SPUR | {"load": load | {"rope_diameter": rope}}), "warning")) == is_warned


@pytest.mark.parametrize(("lead", "is_doubted"), [(4, True), (16, False)])
def test_a_pitch_that_is_typed_as_the_lead_of_several_starts_is_doubted(lead, is_doubted):
    result = check(LIFT, load={"screw_diameter": 20, "lead": lead, "screw_starts": 4})
    assert ("fine-thread" in codes(result, "warning")) == is_doubted
    result = check(LIFT, load={"screw_diameter": 40, "lead": 7 if is_doubted else 14, "screw_starts": 2})
    assert ("fine-thread" in codes(result, "warning")) == is_doubted


@pytest.mark.parametrize(("peak", "is_named"), [(30, True), (45, False)])
def test_a_peak_that_the_crank_exceeds_is_named(peak, is_named):
    """100 N on 200 mm give almost 40 N·m through a ratio of 2."""
    load = {"type": "tilt-table", "weight": "10 kg", "distance": 100, "crank_force": 100, "crank_radius": 200}
    result = check(HARD_SPUR | {"load": load | {"crank_speed": 30, "peak_torque": peak}})
    assert (("peak-load", None) in unchecked(result)) == is_named


def keyed_on_a_tr40(face):
    load = {"type": "lead-screw", "weight": "200 kg", "screw_diameter": 40, "lead": 7, "screw_speed": 20}
    return check(HARD_SPUR | {"load": load}, pair={"face_width": face}, wheel={"teeth": 90, "keyway": True})


def test_a_key_in_a_through_screw_bears_only_on_the_ridges_in_its_wall():
    """The wall stands 6 mm off center, and runs from 15 mm to √(20² − 6²). It is summed here in thin slices."""
    heights = [15 + (364**0.5 - 15) * (place + 0.5) / 1000 for place in range(1000)]
    ridges = [3.5 + (36.5 - 2 * (y**2 + 36) ** 0.5) * 0.26795 for y in heights]
    assert keyed_on_a_tr40(20).wheel.key.bearing_height == approx(sum(ridges) / 7000 * (364**0.5 - 15), rel=2e-3)


@pytest.mark.parametrize(("face", "fails", "is_named"), [(6, True, False), (10, False, True), (14, False, False)])
def test_a_wheel_on_a_through_screw_needs_a_turn_of_its_crest(face, fails, is_named):
    result = keyed_on_a_tr40(face)
    assert ("seat-too-short" in codes(result, "error"), ("short-seat", "wheel") in unchecked(result)) == (
        fails,
        is_named,
    )


@pytest.mark.parametrize(("reversing", "is_named"), [(True, True), (False, False)])
def test_a_thrust_from_outside_may_reverse_with_the_drive(reversing, is_named):
    table = shaft(("6305", 0), ("6005", 100), diameter=25, loads=[{"thrust": -500}])
    assert (("opposed-thrusts", "shaft1") in unchecked(on(table, {"service": {"reversing": reversing}}))) == is_named


@pytest.mark.parametrize(("flats", "is_named"), [(12, True), (23, False)])
def test_deep_flats_on_a_through_screw_are_named_for_buckling(flats, is_named):
    result = check(LIFT, load={"screw_length": 300}, wheel={"flats": flats})
    assert (("buckling", "wheel") in unchecked(result)) == is_named


@pytest.mark.parametrize(("friction", "is_named"), [(0.00025, True), (0.0025, False)])
def test_a_turntables_friction_under_any_bearings_is_named(friction, is_named):
    load = {"type": "turntable", "weight": "100 kg", "friction": friction, "friction_radius": 100, "table_speed": 5}
    assert (("friction", None) in unchecked(check(HARD_SPUR | {"load": load}))) == is_named
