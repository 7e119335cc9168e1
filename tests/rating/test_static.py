"""The static rating of printed gears, against F = σ m b y with Lewis's y of 0.544 for 20 teeth and 0.657 for 40."""

import pytest
from pytest import approx

import gearcad
from gearcad.model.scope import scope_lines
from tests.support.designs import codes, design, spur_pair
from tests.support.prints import FAMILIES, members
from tests.support.trains import planetary, train

PETG, STATIC = {"material": "PETG"}, {"static": True}
LIMIT = 38 / 3 * 2 * 20 * 0.544 * 0.020  # N·m at the pinion


def printed(torque, load=None, **changes):
    tables = {"pair": {"backlash": 0}, "pinion": PETG, "wheel": PETG, "rating": STATIC} | changes
    return gearcad.check(spur_pair(load={"torque": torque, "speed": 100} | (load or {}), **tables))


def printed_planetary(stage, **tables):
    stage |= {name: stage.get(name, {}) | PETG for name in ("sun", "planet", "ring")}
    return train(stage, rating=STATIC, **tables)


@pytest.mark.parametrize(("share", "verdict"), [(0.99, "pass"), (1.01, "fail")])
def test_it_decides_the_verdict(share, verdict):
    result = printed(share * LIMIT)
    assert result.verdict == verdict
    assert result.pinion.bending.utilization == approx(share)
    assert result.wheel.bending.utilization == approx(share * 0.544 / 0.657)
    assert result.pinion.bending.method == "static Lewis"
    assert scope_lines(result)[0] == "Static rating: the printed teeth are rated at rest, and no life is claimed."


def test_it_has_to_be_asked_for():
    result = printed(0.1, rating=None)
    assert result.verdict == "incomplete" and not scope_lines(result)[0].startswith("Static")


def test_a_waiver_does_not_pass_teeth_that_would_break():
    waive = {"service": {"waive": ["bending", "peak"]}}
    assert "static-overload" in codes(printed(1.1 * LIMIT, **waive))
    for rating in (STATIC, None):
        assert printed(1, {"peak_torque": 0.9 * LIMIT}, rating=rating, **waive).verdict == "pass"
        assert printed(1, {"peak_torque": 1.1 * LIMIT}, rating=rating, **waive).verdict == "fail"


def test_shock_comes_on_top_of_the_load_but_not_of_the_peak():
    result = printed(2, {"peak_torque": 4}, service={"load_shock": "heavy"})
    assert result.pinion.bending.utilization == approx(1.75 * 2 / LIMIT)
    assert result.pinion.peak_bending.utilization == approx(4 / LIMIT)


def test_own_filament_and_own_plastic():
    filament = printed(1, print={"extra_backlash": 0, "tensile_strength": 57, "safety_factor": 1.5})
    assert filament.pinion.bending.utilization == approx(1 / (3 * LIMIT))
    assert "static-margin" in codes(filament)
    resin = {"material": {"name": "resin", "kind": "plastic", "tensile_strength": 19}}
    assert printed(1, pinion=resin).pinion.bending.utilization == approx(2 / LIMIT)


def test_a_pass_says_if_it_rests_on_the_users_filament():
    table = {"extra_backlash": 0, "tensile_strength": 60}
    assert not printed(0.9 * LIMIT, print=table).rests_on
    (reliance,) = printed(1.1 * LIMIT, print=table).rests_on
    assert (list(reliance.given), reliance.utilization) == (["print.tensile_strength"], approx(1.1))


def test_the_listed_strengths_do_not_hold_for_warm_teeth():
    assert printed(1, service={"temperature": 55}).verdict == "incomplete"
    assert printed(1, service={"temperature": 55}, print={"tensile_strength": 20}).verdict == "pass"


def test_a_metal_mate_keeps_its_own_rating():
    result = printed(1, pinion={"material": "S45C"}, print={})
    assert (result.verdict, result.wheel.bending.method) == ("pass", "static Lewis")
    assert result.pinion.bending.method.startswith("JGMA") and "prototype" not in result.pinion


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"wheel": {}}, "wheel.material"),
        ({"pinion": {"material": "S45C"}, "wheel": {"material": "POM"}}, "rating.static"),
        ({"print": {"material": "PLA"}}, "print.material"),
    ],
)
def test_it_never_passes_another_material_than_the_one_that_is_printed(changes, key):
    with pytest.raises(gearcad.DesignError, match=key):
        printed(1, **changes)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_teeth_are_rated_as_thin_as_they_are_printed(family):
    """The estimate lays the printed gears out anew, where the rating only thins its virtual tooth."""
    names = members(FAMILIES[family])
    tables = dict.fromkeys(names, PETG) | {"load": {"torque": 0.01, "speed": 10}, "rating": STATIC}
    nominal, thinned = (gearcad.check(design(FAMILIES[family], print=each, **tables)) for each in (None, {}))
    for name in names:
        assert thinned[name].bending.utilization == approx(thinned[name].prototype.static_utilization, rel=1e-6)
    assert any(thinned[name].bending.utilization > nominal[name].bending.utilization for name in names)


def test_a_sun_is_rated_for_its_most_loaded_planet():
    stage = planetary(20, 20, 60, planets=4, backlash=0, load_sharing=1.5)
    result = gearcad.check(printed_planetary(stage, load={"torque": 4, "speed": 100}))
    sun = result.stages[0].sun
    assert sun.bending.utilization == approx(4 / 4 * 1.5 / LIMIT) == sun.prototype.static_utilization
    assert result.verdict == "pass" and "load-sharing" in [each.name for each in result.not_checked]


def test_sizing_takes_the_least_module_that_holds_in_the_users_filament():
    """With a face of 10 modules, T = σ · m · 10 m · y · 10 m: 2.3 N·m in module 1.5 and 5.5 in module 2."""
    tables = {"pair": {"module": None, "face_width": None, "backlash": 0}, "size": {"face_width_per_module": [10]}}
    assert printed(3, **tables).pair.module == 2
    assert printed(3, print={"extra_backlash": 0, "tensile_strength": 55}, **tables).pair.module == 1.5


def test_a_planetary_set_is_sized_for_its_printed_teeth():
    stage, load = {"type": "spur", "planets": 3}, {"torque": 0.4, "speed": 300}
    tables = {"train": {"ratio": 5}, "load": load, "print": {"tensile_strength": 30}}
    result = gearcad.size(printed_planetary(stage, **tables))
    sun = result.stages[0].sun
    assert (result.verdict, result.train.ratio) == ("pass", approx(5, rel=0.02))
    assert sun.bending.allowable_stress == 10 and sun.bending.utilization == approx(sun.prototype.static_utilization)
