"""Shafts as a design states them: what each key does, what fails, and what is refused."""

from math import hypot, pi, radians, sqrt, tan

import pytest
from pytest import approx

import gearcad
from gearcad.analysis.analyze import assemble
from gearcad.standards.bearings import bearings
from tests.support.designs import codes
from tests.support.shafts import JOINT, check_of, pair_on, planetary, shaft

BAR = shaft(("6205", 0), ("6205", 120), diameter=25)
RADIAL, EI = 1000 * tan(radians(20)), 21000 * 9.80665 * pi / 64 * 25**4
FORCE = hypot(1000, RADIAL)
HELICAL = {"pair": {"type": "helical", "helix_angle": 20}, "pinion": {"hand": "right"}}
OWN = {"dynamic_rating": 14000, "static_rating": 7800}


def check(table=BAR, *changes):
    return gearcad.check(pair_on(table, *changes))


def unchecked(result):
    return {each.name for each in result.not_checked}


def test_a_plain_bar_against_the_hand_calculation():
    result = check()
    found, (first, second) = result.shafts[0], result.shafts[0].bearings
    assert (first.radial, second.radial, first.axial) == approx((FORCE * 85 / 120, FORCE * 35 / 120, 0))
    assert first.life_hours == approx((14000 / first.radial) ** 3 * 1e6 / 60000)
    assert first.static_safety == approx(7800 / first.radial)
    assert (found.speed, found.torque, max(found.diagram.moment)) == approx((1000, 40, FORCE * 35 * 85 / 120e3))
    assert found.deflection == approx(FORCE * 35**2 * 85**2 / (3 * EI * 120))
    assert found.slope == approx(1000 * FORCE * 35 * 85 * 50 / (3 * EI * 120))
    assert [each.torque for each in found.sections if each.feature == "keyseat"] == approx([40, 40])
    assert found.diagram.torque[-1] == 0
    assert result.verdict == "pass"
    assert not {"bearings", "shaft-bending", "shaft"} & unchecked(result)
    assert {"outside-loads", "housing", "axial-location"} <= unchecked(result)


def test_a_pair_gains_no_shafts_unasked():
    result = gearcad.check(pair_on(BAR, {"shaft": None}))
    assert "shafts" not in result
    assert len(result.parts) == 2
    assert "bearings" in unchecked(result)


def test_the_thrust_of_a_right_hand_driver_follows_the_right_hand_rule_in_both_directions():
    first, second = check(BAR, HELICAL).shafts[0].bearings
    radius = 40 / 0.9396926
    tangential = 40000 / radius
    thrust, radial = tangential * tan(radians(20)), tangential * tan(radians(20)) / 0.9396926
    assert (first.forward.axial, second.forward.axial) == approx((0, thrust))
    assert (first.backward.axial, second.backward.axial) == approx((thrust, 0))
    for way, sign in (("forward", 1), ("backward", -1)):
        expected = hypot(tangential * 35, radial * 35 + sign * thrust * radius) / 120
        assert second[way].radial == approx(expected)


def test_bearings_are_rated_for_the_worse_direction_unless_it_is_stated():
    def life(*changes):
        return check(BAR, HELICAL, *changes).shafts[0].bearings[0].life_hours

    lives = [life({"load": {"direction": direction}}) for direction in ("cw", "ccw")]
    assert lives[0] != approx(lives[1], rel=0.01)
    assert life() == approx(min(lives))
    for direction in ("cw", "ccw"):
        assert life({"load": {"direction": direction}, "service": {"reversing": True}}) == approx(min(lives))


def test_a_locating_bearing_takes_the_thrust_both_ways():
    table = shaft(({"name": "6205", "locating": True}, 120), ("6205", 0), diameter=25)
    locating, floating = check(table, HELICAL).shafts[0].bearings
    assert locating.at == 120
    assert locating.forward.axial == locating.backward.axial > 300
    assert floating.forward.axial == floating.backward.axial == 0


def test_a_belt_pulls_toward_the_mate_at_0_degrees_and_its_worst_way_if_none_is_given():
    def far_bearing(**load):
        return check(BAR | {"loads": [{"force": 800, "at": -40} | load]}).shafts[0].bearings[1]

    assert far_bearing(direction=0).radial == approx(hypot(1000 * 35, RADIAL * 35 + 800 * 40) / 120)
    assert far_bearing(direction=180).radial == approx(hypot(1000 * 35, RADIAL * 35 - 800 * 40) / 120)
    # The pinion turns counterclockwise about +Z, so the teeth hold it back toward −90°.
    assert far_bearing(direction=90).forward.radial == approx(hypot(1000 * 35 + 800 * 40, RADIAL * 35) / 120)
    assert far_bearing().radial == approx((FORCE * 35 + 800 * 40) / 120, rel=0.005)


def test_a_load_with_no_place_acts_on_the_shafts_end():
    found = check(BAR | {"loads": [{"force": 500, "direction": 0}]}, {"load": {"torque": 1e-4}}).shafts[0]
    end = found.steps[0]
    assert end.use == "end"
    assert found.bearings[1].radial == approx(-500 * (end.start + end.length / 2) / 120, rel=1e-4)


def test_the_slopes_of_both_shafts_tilt_the_mesh_and_raise_its_load_factor():
    centered = shaft(("6206", 0), ("6206", 120), gears_at=[60], diameter=30)
    train = assemble(pair_on(BAR, {"shaft": [BAR, centered]}))
    assert train.tilts["pinion", "wheel"] == approx(FORCE / 1000 * 35 * 85 * 50 / (3 * EI * 120))
    assert train.supports["pinion"] == ("offset", 120, 25, 25)
    iso = [check(BAR, {"shaft": [BAR | {"gears_at": [at]}, centered], "rating": "iso6336"}) for at in (60, 35)]
    assert iso[1].pinion.surface.factors.KHbeta.value > 1.02 * iso[0].pinion.surface.factors.KHbeta.value


def test_shock_and_reversal_count():
    steady = check().shafts[0]
    shocked = check(BAR, {"factors": {"KO": 2}}).shafts[0]
    assert shocked.fatigue_safety == approx(steady.fatigue_safety / 2)
    assert shocked.bearings[0].life_hours == approx(steady.bearings[0].life_hours / 8)
    worst = check(BAR, {"service": {"reversing": True}}).shafts[0].sections[0]
    assert worst.mean_stress == 0
    assert worst.alternating_stress == approx(
        hypot(steady.sections[0].alternating_stress, steady.sections[0].mean_stress)
    )


def test_the_peak_loads_the_shaft_its_keys_and_its_bearings():
    steady, result = check(), check(BAR, {"load": {"peak_torque": 240}})
    assert result.shafts[0].yield_safety == approx(steady.shafts[0].yield_safety / 6)
    assert result.shafts[0].bearings[0].static_safety == approx(steady.shafts[0].bearings[0].static_safety / 6)
    assert result.shafts[0].fatigue_safety == approx(steady.shafts[0].fatigue_safety)
    assert check_of(result, "pinion", "peak-key").utilization == approx(
        3 * check_of(steady, "pinion", "bearing").utilization
    )
    assert check_of(result, "shaft1", "peak-shaft").utilization > 1
    assert "peak-overload" in codes(result, "error")
    assert "peak-load" not in unchecked(result)


def test_the_peak_loads_a_shaft_that_is_not_laid_out_too():
    result = check(BAR, {"shaft": None, "pinion": {"bore": 20, "keyway": True}, "load": {"peak_torque": 400}})
    shear = 16 * 400e3 / (pi * 20**3)
    assert check_of(result, "pinion", "peak-shaft").utilization == approx(sqrt(3) * shear / 345, rel=0.15)
    assert check_of(result, "pinion", "peak-key").utilization == approx(2 * 400e3 / (20 * 2.5 * 20) / 345)
    assert result.verdict == "fail"


@pytest.mark.parametrize(
    ("table", "changes", "code"),
    [
        (shaft(("6805", 0), ("6805", 120), diameter=25), {}, "bearing-overload"),
        (shaft(("6301", 0), ("6301", 120), diameter=12), {}, "shaft-overload"),
        (shaft(("6205", 0), ("6205", 900), gears_at=[450], diameter=25), {}, "deflection-overload"),
        (BAR | {"loads": [{"mass": 300, "at": -150}]}, {}, "shaft-overload"),
        (BAR | {"loads": [{"thrust": 4000, "at": 60}]}, {"load": {"speed": 0.01}}, "bearing-overload"),
        (shaft(("HK2520", 0), ("HK2520", 120), diameter=25), HELICAL, "thrust-not-held"),
        (BAR, {"pinion": {"bore": 20, "keyway": True}}, "shaft-assembly"),
        (shaft((OWN | {"outside_diameter": 230}, 0), ("6205", 120), gears_at=[20], diameter=25), {}, "parts-clash"),
    ],
)
def test_what_will_not_work_fails(table, changes, code):
    assert code in codes(check(table, changes), "error")


def test_a_tilt_is_warned_of_where_the_method_does_not_count_it():
    slender = shaft(("6304", 0), ("6304", 200), diameter=20)
    assert "shaft-slope" in codes(check(slender), "warning")
    assert "shaft-slope" not in codes(check(slender, {"rating": "iso6336"}), "warning")


@pytest.mark.parametrize(
    ("changes", "others", "code"),
    [
        ({"material": "C3604"}, {}, "shaft-unrated"),
        ({"material": {"name": "mine"}}, {}, "shaft-unrated"),
        (
            shaft(({"kind": "taper"}, 0), ({"kind": "taper"}, 120), diameter=15),
            {"load": {"torque": 4}},
            "bearing-unrated",
        ),
        ({}, {"service": {"temperature": 180}}, "bearing-unrated"),
    ],
)
def test_what_cannot_be_rated_is_incomplete(changes, others, code):
    result = check(BAR | changes, others)
    assert code in codes(result, "warning")
    assert result.verdict != "pass"


def test_own_ratings_and_sizes_replace_the_listed_ones():
    own = {"name": "6205-2RS", "dynamic_rating": 28000, "static_rating": 3900, "width": 18, "outside_diameter": 50}
    listed, found = (check(table).shafts[0].bearings[0] for table in (BAR, shaft((own, 0), ("6205", 120), diameter=25)))
    assert (found.life_hours, found.static_safety) == approx((8 * listed.life_hours, listed.static_safety / 2))
    assert (found.width, found.outside_diameter) == (18, 50)
    lives = [
        check(shaft((OWN | more, 0), (OWN, 120), diameter=30), HELICAL).shafts[0]
        for more in ({}, {"f0": 16, "bore": 25})
    ]
    assert lives[1].bearings[0].life_hours > lives[0].bearings[0].life_hours
    assert lives[1].bearings[0].bore == 25


def test_a_listed_taper_roller_bearing_acts_at_its_load_center():
    """NSK gives 12.7 mm from the back of a 30205, which is 16.25 mm wide."""
    second = check(shaft(("30205", 0), ("30205", 120), diameter=25)).shafts[0].bearings[1]
    inward = 12.7 - 16.25 / 2
    assert second.radial == approx(FORCE * (35 - inward) / (120 - 2 * inward), rel=0.005)


def test_a_pinion_too_small_for_the_bar_is_cut_from_it():
    result = check(BAR, {"pinion": {"teeth": 17}, "load": {"torque": 10}})
    assert (result.shafts[0].part, result.shafts[0].material) == ("pinion", "18CrNiMo7-6 carburized")


def test_listed_ratings_grow_with_the_bore_within_each_series():
    for series in ("60", "62", "63", "302"):
        rows = sorted((b for b in bearings().values() if b.name[:-2] == series), key=lambda each: each.bore)
        assert [b.bore for b in rows if int(b.name[-2:]) > 3] == [
            5 * int(b.name[-2:]) for b in rows if int(b.name[-2:]) > 3
        ]
        for rating in ("dynamic_rating", "static_rating"):
            assert [getattr(b, rating) for b in rows] == sorted(getattr(b, rating) for b in rows)


STEPS = [{"diameter": 25, "length": 60}, {"diameter": 30, "length": 80}]


@pytest.mark.parametrize(
    ("table", "key", "words"),
    [
        (shaft(("6295", 0), ("6205", 120)), "shaft1.bearing1.name", "not a listed bearing"),
        (shaft(("6205", 0)), "shaft1.bearings", "two bearings"),
        (shaft(("6205", 0), ("6205", 0)), "shaft1.bearings", "further apart"),
        (shaft(("6205", 0), ("6205", 40)), "shaft1.gears_at", "further apart"),
        (BAR | {"gears_at": [35, 70]}, "shaft1.gears_at", "needs 1, not 2"),
        (BAR | {"gears_at": None}, "shaft1.gears_at", "Positions go together"),
        ({"bearings": ["6205", "6205"], "gears_at": [35]}, "shaft1.bearing1.at", "Positions go together"),
        (BAR | {"material": "cheese"}, "shaft1.material", "not a listed material"),
        (BAR | {"diameter": -1}, "shaft1.diameter", "out of range"),
        (BAR | {"steps": STEPS}, "shaft1.steps", "Keep one"),
        (BAR | {"loads": [{"at": 5}]}, "shaft1.load1.force", "missing"),
        (BAR | {"loads": [{"force": 5}, {"force": 5}]}, "shaft1.load2.direction", "one force only"),
        (shaft(({"dynamic_rating": 1e4}, 0), ("6205", 120)), "shaft1.bearing1.static_rating", "missing"),
        (shaft((OWN | {"kind": "taper"}, 0), ("6205", 120)), "shaft1.bearing1.e", "needs this"),
        (shaft((OWN | {"Y": 1.6}, 0), ("6205", 120)), "shaft1.bearing1.Y", "only a taper"),
        (shaft((OWN | {"outside_diameter": 20}, 0), ("6205", 120)), "shaft1.bearing1.outside_diameter", "larger"),
        (shaft(("6205", 10), ("6205", 120), steps=STEPS), "shaft1.bearings", "one size for both"),
        (shaft(("6205", 10), ("6206", 120), gears_at=[55], steps=STEPS), "shaft1.steps", "on one step"),
        (shaft(("6205", 10), ("6206", 200), steps=STEPS), "shaft1.steps", "on one step"),
    ],
)
def test_a_faulty_table_is_refused_by_name(table, key, words):
    with pytest.raises(gearcad.DesignError) as refusal:
        check(table)
    assert refusal.value.problems[0].key == key
    assert words in refusal.value.problems[0].message


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"shaft": [{}] * 4}, "shaft4"),
        ({"shaft": [shaft(("6000", 0), ("6000", 80), gears_at=[40])]}, "shaft1.gears_at"),
        ({"stage": [planetary(1, 12, planet_bearing="6305")]}, "stage1.planet_bearing"),
        (
            {"stage": [planetary(1, 12, planet_bearing={"dynamic_rating": 5, "static_rating": 5})]},
            "stage1.planet_bearing.bore",
        ),
        ({"stage": [planetary(1, 12, planet={"teeth": 27, "bore": 8, "keyway": True})]}, "stage1.planet.keyway"),
        ({"stage": [planetary(1, 12, sun={"teeth": 18, "flat": 4})]}, "stage1.sun.flat"),
    ],
)
def test_a_train_that_cannot_have_such_shafts_is_refused_by_name(changes, key):
    with pytest.raises(gearcad.DesignError) as refusal:
        gearcad.check(gearcad.Design(**JOINT | changes))
    assert refusal.value.problems[0].key == key


def test_a_flat_runs_on_to_the_end_from_which_its_gear_goes_on():
    train = assemble(pair_on(BAR, {"pinion": {"bore": 25, "flat": 22}}))
    steps = train.shafts[0].steps
    place = steps.index(train.shafts[0].seat_of("pinion"))
    assert [step.flat for step in steps] == [0] * place + [22] * (len(steps) - place)
    assert "shaft-assembly" not in codes(check(BAR, {"pinion": {"bore": 25, "flat": 22}}), "error")


def test_a_pull_of_unknown_direction_may_act_against_a_weight():
    """Both overhang by 80 mm, on opposite sides. The teeth's force is shared evenly between the bearings."""
    loads = [{"force": 1000, "at": 180}, {"mass": 100, "at": -80}]
    table = shaft(("6205", 0), ("6205", 100), gears_at=[50], diameter=25, loads=loads)
    result = check(table, {"service": {"life_hours": 5000}})
    reaction = 1000 * 1.8 + 980.665 * 0.8 + FORCE / 2
    use = next(each.utilization for each in result.checks if (each.name, each.mode) == ("bearing", "opposed-loads"))
    assert use == approx(reaction * (5000 * 60000 / 1e6) ** (1 / 3) / 14000, rel=0.01)
    assert result.verdict == "fail"


@pytest.mark.parametrize(
    ("load", "peak", "named"),
    [
        ({"force": 500, "at": 80}, None, {"load-seat"}),
        ({"force": 500, "thrust": 100, "at": -40}, None, set()),
        ({"force": 500, "thrust": 100, "at": -40}, 80, {"peak-thrust"}),
    ],
)
def test_what_is_assumed_of_an_outside_load_is_named(load, peak, named):
    result = check(BAR | {"loads": [load]}, {"load": {"peak_torque": peak}})
    assert unchecked(result) & {"load-seat", "peak-thrust"} == named
