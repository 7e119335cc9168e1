"""Loads that the plain ratings leave out, and that a verdict has to count or to name."""

from math import hypot, pi

import pytest
from pytest import approx

import gearcad
from tests.support.designs import codes
from tests.support.shafts import HARD, hard_stage, pair_on, planetary, shaft, steps
from tests.support.verdicts import message, unchecked, used


def pulled(thrust):
    loads = [{"force": 600, "thrust": thrust, "at": 195}]
    table = shaft(("30210", 15), ("30210", 135), gears_at=[75], steps=steps((50, 150), (16, 70)), loads=loads)
    return gearcad.check(pair_on(table, {"load": {"torque": 10, "speed": 20}}))


def test_a_pull_adds_to_the_mean_stress_of_a_shaft():
    """44 kN on 16 mm are 219 MPa. S45C has a tensile strength of 570."""
    result = pulled(44_000)
    section = result.shafts[0].sections[0]
    mean = hypot(section.Kf * 44_000 / (pi / 4 * 16**2), section.mean_stress)
    assert used(result, "shaft-pull") == approx(
        used(result, "shaft-fatigue", "shaft1") + (mean - section.mean_stress) / 570
    )
    assert "shaft-overload" in codes(result, "error")


def test_a_push_does_not():
    assert "shaft-pull" not in [each.mode for each in pulled(-20_000).checks]


@pytest.mark.parametrize(
    ("name", "thrust", "is_named"), [("6005", 1300, False), ("6005", 1600, True), ("6205", 2400, False)]
)
def test_a_light_bearing_is_named_from_a_quarter_of_its_static_rating(name, thrust, is_named):
    """The 6005 has 5.8 kN, and the 6205 has 7.8."""
    table = shaft((name, 0), (name, 100), diameter=25, loads=[{"thrust": thrust}])
    result = gearcad.check(pair_on(table, {"load": {"torque": 5, "speed": 10}}))
    assert (("bearing-thrust", "shaft1") in unchecked(result)) == is_named


@pytest.mark.parametrize(("diameter", "use", "is_named"), [(120, 0.9, True), (120, 0.7, False), (90, 0.9, False)])
def test_a_thick_bar_is_named_where_it_has_little_to_spare(diameter, use, is_named):
    def result(torque):
        own = {"dynamic_rating": "200 kN", "static_rating": "200 kN"}
        table = shaft((own, 0), (own, 400), gears_at=[200], diameter=diameter)
        return gearcad.check(pair_on(table, {"pair": {"module": 10, "face_width": 120}, "load": {"torque": torque}}))

    trial = result(1000)
    torque = 1000 * use / max(used(trial, mode, "shaft1") for mode in ("shaft-fatigue", "shaft-yield"))
    assert (("section-size", "shaft1") in unchecked(result(torque))) == is_named


def indexing_table(**load):
    stages = [
        {"type": "spur", "module": 1.5, "face_width": 15, "pinion": {"teeth": 20}, "wheel": {"teeth": 140}},
        {"type": "spur", "module": 2, "face_width": 20, "pinion": HARD | {"teeth": 18}, "wheel": HARD | {"teeth": 90}},
    ]
    table = {"type": "turntable", "weight": "25 kg", "friction": 0.005, "friction_radius": 100, "table_speed": 80}
    return gearcad.check(gearcad.Design(stage=stages, load=table | {"start_time": 0.12} | load))


def test_the_first_stage_of_a_turntable_also_starts_the_wheel_that_it_drives():
    """A steel disk of 206 × 15 mm has 0.021 kg·m², and turns five times as fast as the table, which has 0.5."""
    result = indexing_table(table_diameter=400)
    assert result.verdict == "incomplete"
    counted = float(message(result, "surface-unrated", "stage1.pinion").split("count as ")[1].split()[0])
    assert counted == approx(25 * 0.021, rel=0.02)


def test_counting_it_in_the_inertia_settles_the_verdict():
    assert indexing_table(inertia="1.03 kg·m²").verdict == "fail"


def test_a_gentle_start_passes_and_names_the_gears_inertia():
    result = indexing_table(table_diameter=400, start_time=2)
    assert result.verdict == "pass"
    assert ("drive-inertia", None) in unchecked(result)


@pytest.mark.parametrize(("disk", "bursts"), [(700, True), (300, False)])
def test_a_flywheel_that_is_a_step_of_its_shaft_may_burst(disk, bursts):
    """At 12,000 rpm a steel disk of 700 mm has (3.3 / 8) ρ v² = 626 MPa in its middle."""
    table = shaft(("6304", 60), ("6304", 175), gears_at=[85], steps=steps((20, 145), (disk, 6), (20, 45)))
    result = gearcad.check(pair_on(table, {"load": {"torque": 1, "speed": 12_000}}))
    assert ("overspeed" in codes(result, "error")) == bursts
    if bursts:
        assert float(message(result, "overspeed", "shaft1").split("at least ")[1].split()[0]) == approx(626, rel=0.005)


def test_a_groove_is_as_sharp_when_it_is_stated_in_two_steps():
    def fatigue(*groove):
        table = shaft(("6205", 70), ("6205", 190), gears_at=[110], steps=steps((25, 130), *groove, (25, 80)))
        return used(gearcad.check(pair_on(table)), "shaft-fatigue", "shaft1")

    assert fatigue((18, 1), (18, 1)) == approx(fatigue((18, 2)))


@pytest.mark.parametrize(("overhang", "is_named"), [(1000, True), (60, False)])
def test_a_carrier_that_sags_under_its_own_weight_is_named(overhang, is_named):
    table = shaft(("6205", 0), ("6205", 60), gears_at=[-overhang], diameter=25)
    design = gearcad.Design(stage=[planetary(1.5, 15)], load={"torque": 5, "speed": 100}, shaft=[{}, table])
    assert (("own-weight", "shaft2") in unchecked(gearcad.check(design))) == is_named


@pytest.mark.parametrize(("driver", "severity"), [("output", "warning"), ("input", "note")])
def test_a_wolfrom_set_that_may_lock_is_warned_of_where_its_output_drives(driver, severity):
    teeth = {"sun": 18, "planet": 36, "ring": 90, "second_planet": 35, "second_ring": 89}
    stage = {"type": "spur", "module": 1, "face_width": 15} | {name: {"teeth": each} for name, each in teeth.items()}
    load = {"torque": 0.05, "speed": 600, "at": "input", "driver": driver}
    result = gearcad.check(gearcad.Design(stage=[stage], load=load, service={"lubrication": "grease"}))
    assert "locking-train" in codes(result, severity)


@pytest.mark.parametrize(("planets", "direction", "holds"), [(1, 90, False), (1, 270, False), (3, 90, True)])
def test_one_planets_force_eases_no_belt_whichever_way_that_pulls(planets, direction, holds):
    loads = [{"force": 1400 if planets == 1 else 1000, "at": 220, "direction": direction}]
    table = shaft(("6908", 60), ("6908", 160), gears_at=[0], diameter=40, loads=loads)
    load = {"torque": 10, "speed": 1450, "direction": "cw"}
    result = gearcad.check(gearcad.Design(stage=[planetary(2, 25, planets=planets)], load=load, shaft=[{}, table]))
    uses = [each.utilization for each in result.checks if (each.name, each.member) == ("bearing", "shaft2")]
    assert all(each is not None and each <= 1 for each in uses) == holds


@pytest.mark.parametrize(("span", "is_named"), [(390, True), (150, False)])
def test_a_bevel_wheel_that_sags_without_tilting_is_named(span, is_named):
    """F L³ / (48 E I) is 0.19 mm on the longer span."""
    stage = hard_stage("bevel", 3, 20, 18, 54)
    table = shaft(("6306", 0), ("6306", span), gears_at=[span / 2], diameter=30)
    result = gearcad.check(gearcad.Design(stage=[stage], load={"torque": 30, "speed": 500}, shaft=[{}, table]))
    assert (("bevel-contact", "stage1.wheel") in unchecked(result)) == is_named


@pytest.mark.parametrize(("span", "is_named"), [(15, True), (70, False)])
def test_a_gear_far_outside_two_close_bearings_is_named(span, is_named):
    """Each 0.01 mm in the bearings moves it by (120 + 105) / 15 times that, or on the wider span by 2.4 times."""
    table = shaft(("6205", 0), ("6205", span), gears_at=[120], diameter=25)
    result = gearcad.check(pair_on(table, {"load": {"torque": 4}}))
    assert (("bearing-play", "shaft1") in unchecked(result)) == is_named


@pytest.mark.parametrize(("end", "is_named"), [(28, True), (18, False)])
def test_a_pulley_that_cannot_slide_onto_its_seat_is_named(end, is_named):
    table = shaft(("6206", 10), ("6206", 100), gears_at=[55], steps=steps((30, 120), (20, 40), (end, 20)))
    result = gearcad.check(pair_on(table | {"loads": [{"at": 140, "force": 300}]}))
    assert (("load-seat", "shaft1") in unchecked(result)) == is_named


@pytest.mark.parametrize(("mass", "is_warned"), [("1.200 kg", True), ("1.2 kg", False)])
def test_a_pulleys_mass_may_have_a_dot_for_thousands(mass, is_warned):
    result = gearcad.check(pair_on(shaft(("6205", 0), ("6205", 100), diameter=25, loads=[{"mass": mass}])))
    assert ("ambiguous-number" in codes(result, "warning")) == is_warned


def test_a_winchs_uneven_planets_whirl_at_its_motors_speed():
    """A motor that turns the drum a fifth faster loads the bearings as a rope that is so much faster does."""
    load = {"type": "winch", "weight": "1 kg", "drum_diameter": 100, "held_by": "brake"}
    table = shaft(("6205", 0), ("6205", 60), gears_at=[-40], diameter=25)
    tables = {"stage": [planetary(2, 20, planets=1)], "shaft": [{}, table], "size": {"ratio_tolerance": 0.25}}
    by_motor, by_rope = (
        gearcad.check(gearcad.Design(**tables, load=load | more))
        for more in ({"rope_speed": f"{pi} m/s", "motor_speed": 3600}, {"rope_speed": f"{1.2 * pi} m/s"})
    )
    assert used(by_motor, "bearing-static", "shaft2") == approx(used(by_rope, "bearing-static", "shaft2"))


@pytest.mark.parametrize(("apart", "is_rated"), [(28.25, False), (36, False), (100, True)])
def test_tapers_whose_load_centers_meet_hold_no_moment(apart, is_rated):
    """Each load center of a 30216 lies about 15 mm toward its partner."""
    table = shaft(("30216", 0), ("30216", apart), gears_at=[apart + 48], diameter=80)
    result = gearcad.check(pair_on(table, {"pair": {"module": 6}, "pinion": {"teeth": 30}, "load": {"speed": 100}}))
    assert ("bearing-unrated" not in codes(result)) == is_rated


@pytest.mark.parametrize(("shock", "is_named"), [(2.25, True), (1.2, False)])
def test_a_shock_that_one_stage_is_given_reaches_the_other_stages_bearings(shock, is_named):
    """A 6005 under 646 N lasts 44,000 h at 1450 rpm, and so its 20,000 up to a factor of 1.3."""
    gears = {"type": "spur", "pinion": HARD | {"teeth": 25}, "wheel": HARD | {"teeth": 75}}
    stages = [
        gears | {"module": 3, "face_width": 40},
        gears | {"module": 4, "face_width": 60, "factors": {"KO": shock}},
    ]
    table = shaft(("6005", 0), ("6005", 100), diameter=25)
    result = gearcad.check(gearcad.Design(stage=stages, shaft=[table], load={"torque": 35, "speed": 1450}))
    assert (("given-factors", "shaft1") in unchecked(result)) == is_named


def chain_pulled(peak):
    table = shaft(("6306", 0), ("6306", 400), gears_at=[200], diameter=30, material="4140")
    stage = hard_stage("spur", 3, 30, 25, 50)
    shafts = [{}, table | {"loads": [{"force": 1400, "at": 520, "direction": 0}]}]
    return gearcad.check(
        gearcad.Design(stage=[stage], shaft=shafts, load={"torque": 10, "speed": 200, "peak_torque": peak})
    )


def test_a_peak_that_raises_a_chains_pull_jams_the_mesh():
    """M L² / (16 E I) − Fr L³ / (48 E I) is 0.189 mm while running. Three times that takes 0.39 mm of backlash."""
    result = chain_pulled(30)
    assert "peak-overload" in codes(result, "error")
    assert used(result, "peak-closing") * result.stages[0].meshes[0].backlash == approx(0.39, rel=0.05)
    assert ("peak-deflection", "shaft2") in unchecked(result)


@pytest.mark.parametrize(("peak", "parts"), [(20, True), (15, False)])
def test_a_stall_may_bend_the_teeth_apart(peak, parts):
    """Each N·m of it parts the axes by 0.056 mm, and the contact ratio of 1.65 leaves 0.99 mm."""
    table = shaft(("6202", 0), ("6202", 350), gears_at=[175], diameter=15, material="4140")
    changes = {"pair": {"module": 1.5}, "pinion": {"teeth": 30}, "wheel": {"teeth": 30}, "shaft": [table, table]}
    result = gearcad.check(pair_on(table, changes, {"load": {"torque": 1.5, "peak_torque": peak}}))
    assert (used(result, "peak-parting") > 1) == parts


@pytest.mark.parametrize(("span", "is_named"), [(23, True), (150, False)])
def test_a_carrier_far_outside_two_close_bearings_is_named(span, is_named):
    table = shaft(("6308", 0), ("6308", span), gears_at=[-200], diameter=40)
    design = gearcad.Design(stage=[planetary(1.5, 15)], load={"torque": 5, "speed": 100}, shaft=[{}, table])
    assert (("bearing-play", "shaft2") in unchecked(gearcad.check(design))) == is_named
