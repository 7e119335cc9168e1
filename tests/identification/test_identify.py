"""Gears named from a caliper's readings. The readings come from `tests/support/used_gears.py`."""

import json
import random
from dataclasses import replace
from math import atan, cos, degrees, pi, radians, tan

import pytest
from pytest import approx

import gearcad
from tests.support.measure import cylinder_diameters, read_solid
from tests.support.used_gears import UsedGear, caliper, used_gear


def readings(gear, *more_teeth, read=lambda size: round(size, 2)):
    counts = [gear.usual_count + more for more in more_teeth]
    spans = {"span": [read(gear.span(count)) for count in counts], "span_teeth": counts} if counts else {}
    return {"teeth": gear.teeth, "outside_diameter": read(gear.across_tips()), **spans}


@pytest.mark.slow
def test_500_used_gears_with_one_span():
    """One span at mid-flank hardly shows the pressure angle, so the whole gear is right less often than its pitch."""
    rng, right, right_pitch = random.Random(500), 0, 0
    for gear in [used_gear(rng) for _ in range(500)]:
        result = gearcad.identify(**readings(gear, 0, read=lambda size: caliper(rng, size)))
        first = result.candidates[0]
        right, right_pitch = right + gear.is_the(first), right_pitch + (first.module == approx(gear.module))
        assert gear.is_the(first) or not result.certain, gear
    assert right_pitch >= 475
    assert right >= 460


def as_asked(gear, wanted, keys, rng):
    if wanted.key == "span":
        count = wanted.span_teeth if gear.takes(wanted.span_teeth) else gear.usual_count
        spans = [*keys.get("span", ()), caliper(rng, gear.span(count))]
        return {"span": spans, "span_teeth": [*keys.get("span_teeth", ()), count]}
    if wanted.key == "over_pins":
        return {"over_pins": caliper(rng, gear.over_pins(wanted.pin_diameter)), "pin_diameter": wanted.pin_diameter}
    return {"root_diameter": caliper(rng, gear.root * (cos(pi / 2 / gear.teeth) if gear.teeth % 2 else 1))}


@pytest.mark.slow
def test_up_to_three_readings_that_are_asked_for_find_the_gear():
    rng, right, right_at_once, certain = random.Random(100), 0, 0, 0
    for gear in [used_gear(rng) for _ in range(100)]:
        result = gearcad.identify(**(keys := readings(gear, read=lambda size: caliper(rng, size))))
        assert not result.certain
        for earlier in range(3):
            if result.next_measurement:
                result = gearcad.identify(**(keys := keys | as_asked(gear, result.next_measurement, keys, rng)))
                assert result.candidates, (gear, keys)
                assert gear.is_the(result.candidates[0]) or not result.certain, gear
                right_at_once += not earlier and gear.is_the(result.candidates[0])
        right, certain = right + gear.is_the(result.candidates[0]), certain + result.certain
    assert right_at_once >= 85
    assert right >= 95
    assert certain >= 50


def test_a_worn_pinion_is_named_with_its_mate():
    result = gearcad.identify(teeth=16, outside_diameter=31.25, mate_teeth=32, mate_outside_diameter=59.5)
    first = result.candidates[0]
    assert (first.module, first.diametral_pitch, first.shift, first.misfit) == (1.75, None, 0, approx(0.25))
    assert not result.certain  # nothing here shows the pressure angle


def test_one_diameter_leaves_it_open_and_a_span_is_asked_for():
    result = gearcad.identify(teeth=15, outside_diameter=32.64)
    wanted = result.next_measurement
    place, shifted = next((i, each) for i, each in enumerate(result.candidates) if each.diametral_pitch == 14)
    assert shifted.shift == approx(0.5, abs=0.1)
    assert (result.certain, wanted.key) == (False, "span")
    unworn = UsedGear(25.4 / 14, 15, shifted.pressure_angle, shifted.shift).span(wanted.span_teeth)
    assert unworn - 0.2 < wanted.readings[place] < unworn
    assert f"span over {wanted.span_teeth} teeth: the first would read {wanted.readings[0]:.2f} mm" in result.conclusion


@pytest.mark.parametrize(
    ("gear", "name"),
    [
        (UsedGear(2, 24), "module 2, 20°"),
        (UsedGear(3, 13, shift=0.4), "module 3, 20°, shift +0.4"),
        (UsedGear(25.4 / 8, 31, 14.5), "8 DP, 14.5°"),
        (UsedGear(25.4 / 6, 40, 25), "6 DP, 25°"),
        (UsedGear(25.4 / 4, 30, addendum=0.8), "4"),  # which is also Fellows' 4/5
        (UsedGear(25.4 / 5, 30, addendum=5 / 7), "5/7 DP, 20° Fellows stub"),
        (UsedGear(10 / pi, 30), "10 mm CP, 20°"),
        (UsedGear(12.7 / pi, 36, 14.5), "1/2 in CP, 14.5°"),
    ],
)
def test_two_spans_name_each_kind_of_tooth_and_its_design_has_those_sizes(gear, name):
    first = gearcad.identify(**readings(replace(gear, thinning=0.04 * gear.module), 0, -1)).candidates[0]
    assert gear.is_the(first)
    assert first.name.startswith(name)
    sizes = gearcad.check(gearcad.Design(**first.design.to_dict())).pinion.dimensions
    assert (sizes.base_diameter, sizes.tip_diameter) == (approx(gear.base), approx(gear.tip, abs=0.04 * gear.module))


def test_a_module_of_no_standard_is_not_forced_onto_one():
    result = gearcad.identify(**readings(UsedGear(2.37, 40, thinning=0.08), 0, 1), root_diameter=88.87)
    assert (result.candidates[0].standard, result.candidates[0].module) == (False, approx(2.37, abs=0.003))
    assert not result.certain


def test_an_odd_count_reads_short_unless_the_diameter_is_a_true_one():
    gear = UsedGear(5, 11, shift=0.5, thinning=0.15)
    keys = readings(gear, 0, 1)
    assert gear.tip - keys["outside_diameter"] > 0.5
    assert gearcad.identify(**keys).candidates[0].tip_diameter == approx(gear.tip, abs=0.2)
    true = gearcad.identify(**keys | {"outside_diameter": gear.tip}, true_diameters=True).candidates[0]
    assert true.misfit < 0.1


@pytest.mark.parametrize("key", ["helix_angle", "tip_helix_angle"])
def test_a_helix_read_half_a_degree_off_is_corrected(key):
    gear = UsedGear(2.5, 48, helix=23, thinning=0.08)
    at_tips = degrees(atan(tan(radians(23)) * gear.tip / gear.diameter))
    angle = {key: 0.5 + (23 if key == "helix_angle" else at_tips)}
    first = gearcad.identify(**readings(gear, 0, 1), **angle, hand="left").candidates[0]
    assert gear.is_the(first)
    assert (first.helix_angle, first.design.pinion.hand) == (approx(23, abs=0.2), "left")


def test_a_transverse_pitch_is_found():
    gear = UsedGear(25.4 / 8 * cos(radians(45)), 24, 14.5, helix=45, thinning=0.07)
    first = gearcad.identify(**readings(gear, 0, -1), helix_angle=45).candidates[0]
    assert (first.transverse, first.diametral_pitch, first.pressure_angle) == (True, 8, 14.5)
    assert gearcad.check(gearcad.Design(**first.design.to_dict())).pinion.dimensions.pitch_diameter == approx(76.2)


SHIFTED, MATE = UsedGear(25.4 / 14, 16, shift=0.5, thinning=0.06), UsedGear(25.4 / 14, 40, shift=-0.5, thinning=0.06)


@pytest.mark.parametrize(
    "more",
    [
        {"root_diameter": SHIFTED.root},
        {"over_pins": SHIFTED.over_pins(3.5), "pin_diameter": 3.5},
        {"rack_pitch": 10 * pi * SHIFTED.module, "rack_pitches": 10},
        {"mate_teeth": 40, "mate_outside_diameter": MATE.tip, "center_distance": "2 in"},
        {"mate_teeth": 40, "mate_root_diameter": MATE.root, "mate_span": MATE.span(4), "mate_span_teeth": 4},
    ],
    ids=lambda more: next(iter(more)),
)
def test_each_further_reading_makes_the_right_pitch_likelier(more):
    def chance(**keys):
        found = gearcad.identify(**readings(SHIFTED), **keys).candidates
        return sum(each.probability for each in found if each.diametral_pitch == 14)

    assert chance(**more) > 1.5 * chance()


def test_a_rougher_caliper_is_less_sure():
    keys = readings(UsedGear(2, 24, thinning=0.07), 0, 1)
    assert gearcad.identify(**keys).certain
    assert not gearcad.identify(**keys, reading_error=0.2).certain


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"outside_diameter": None}, "outside_diameter: this is missing"),
        ({"span": 15}, "span: this needs span_teeth"),
        ({"span": [15, 21], "span_teeth": 3}, "1 counts for 2 spans"),
        ({"span": 15, "span_teeth": 20}, "no caliper spans 20 of 24"),
        ({"root_diameter": 60}, "no smaller than the outside"),
        ({"center_distance": 60}, "this needs mate_teeth"),
        ({"diameter": 60}, "no such key"),
    ],
)
def test_bad_readings_are_refused(keys, message):
    with pytest.raises(gearcad.DesignError, match=message):
        gearcad.identify(**{"teeth": 24, "outside_diameter": 52} | keys)


def test_any_readings_give_an_answer_or_a_refusal():
    rng, answered = random.Random(3), 0
    for _ in range(60):
        size, keys = 10 ** rng.uniform(0, 3), {"teeth": rng.choice([5, 6, 9, 20, 300, 2000])}
        groups = [{"span": size * rng.random(), "span_teeth": rng.randint(1, 3)}, {"helix_angle": rng.uniform(0, 60)}]
        groups += [{"over_pins": size * rng.uniform(0.9, 1.2), "pin_diameter": size * rng.uniform(0.01, 0.3)}]
        groups += [{"mate_teeth": rng.randint(5, 40), "center_distance": size * rng.uniform(0.3, 2)}]
        for group in rng.sample(groups, rng.randint(0, 2)):
            keys |= group
        try:
            result = gearcad.identify(outside_diameter=size, **keys)
        except gearcad.DesignError:
            continue
        answered += bool(json.dumps(result.to_dict(), allow_nan=False))
    assert answered > 50


WORDS = [
    "identify",
    "--teeth",
    "24",
    "--outside-diameter",
    "51.97",
    "--span",
    "15.36",
    "21.25",
    "--span-teeth",
    "3",
    "4",
]


def test_the_command_prints_json_and_writes_the_design(cli):
    status, out, _ = cli(*WORDS, "--json", "-o", "gear.toml", "--face-width", "12")
    first = json.loads(out)["candidates"][0]
    assert (status, first["module"], first["diametral_pitch"], first["pressure_angle"], first["shift"]) == (
        0,
        2,
        None,
        20,
        0,
    )
    sizes = gearcad.check(gearcad.load("gear.toml")).pinion.dimensions
    assert (sizes.tip_diameter, sizes.face_width) == (52, 12)


def test_the_command_writes_the_measured_gear_and_not_its_mate(cli, tmp_path):
    status, out, _ = cli(*WORDS, "--mate-teeth", "18", "--bore", "10", "-o", str(tmp_path / "gear.step"))
    diameters = cylinder_diameters(read_solid(tmp_path / "gear.step"))
    assert (status, diameters[0], diameters[-1]) == (0, approx(10), approx(52))
    assert "Its face is 20 mm wide" in out


def test_a_doubtful_gear_is_written_with_its_doubt(cli):
    words = ["identify", "-z", "15", "--outside-diameter", "1.285 in", "--units", "inch", "-o", "gear.json"]
    status, out, _ = cli(*words, "--candidate", "2")
    assert (status, "which is not certain" in out, " mm" in out) == (0, True, False)
    assert cli(*words, "--candidate", "20")[0] == 2


def test_readings_that_no_gear_gives_end_in_failure(cli):
    status, out, _ = cli("identify", "-z", "24", "--outside-diameter", "52", "--span", "30", "--span-teeth", "3")
    assert (status, out.startswith("No standard")) == (1, True)
