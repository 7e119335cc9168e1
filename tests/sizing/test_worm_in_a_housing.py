"""A worm takes up what its wheel leaves of a center distance, and must not grow absurdly by that."""

import pytest

import gearcad
from tests.support.designs import codes, merged
from tests.support.verdicts import message

HOUSED = {
    "pair": {"type": "worm", "center_distance": 100},
    "worm": {"material": "16MnCr5"},
    "wheel": {"material": "phosphor bronze centrifugal"},
    "load": {"power": "0.37 kW", "speed": 900},
}


@pytest.mark.parametrize("method", ["jgma", "agma"])
@pytest.mark.parametrize("prefer", ["smallest", "lightest"])
def test_a_sized_worm_has_usual_proportions(method, prefer):
    """Catalogs' worms for 100 mm centers are 25 to 60 mm across."""
    changes = {"pair": {"ratio": 30}, "rating": {"method": method}, "size": {"prefer": prefer}}
    result = gearcad.size(gearcad.Design(**merged(HOUSED, changes)))
    assert result.verdict == "pass"
    assert 20 <= result.worm.dimensions.pitch_diameter <= 60


def test_a_stage_of_a_train_is_sized_likewise():
    stage = HOUSED["pair"] | {"ratio": 30, "worm": HOUSED["worm"], "wheel": HOUSED["wheel"]}
    result = gearcad.size(gearcad.Design(stage=[stage], load=HOUSED["load"]))
    assert 20 <= result.stages[0].worm.dimensions.pitch_diameter <= 60


def test_a_stout_worm_is_still_proposed_where_no_other_is_allowed():
    result = gearcad.size(gearcad.Design(**merged(HOUSED, {"pair": {"ratio": 30}, "size": {"modules": [1.25]}})))
    assert (result.verdict, "stout-worm" in codes(result, "warning")) == ("pass", True)


def test_a_stated_module_that_is_far_too_fine_is_told_the_one_that_fits():
    def stated(module):
        return gearcad.check(gearcad.Design(**merged(HOUSED, {"pair": {"module": module}, "wheel": {"teeth": 40}})))

    assert "a module of about 4." in message(stated(1), "stout-worm")
    assert "stout-worm" not in codes(stated(4))


def test_a_worm_of_one_start_may_share_a_trains_ratio():
    spur = {"type": "spur", "pinion": HOUSED["worm"], "wheel": HOUSED["worm"]}
    worm = {"type": "worm", "worm": HOUSED["worm"] | {"starts": 1}, "wheel": HOUSED["wheel"]}
    result = gearcad.size(gearcad.Design(stage=[spur, worm], train={"ratio": 120}, load=HOUSED["load"]))
    assert (result.verdict, result.train.ratio) == ("pass", pytest.approx(120, rel=0.02))
