"""What a bearing's designation tells of it, beyond the figures that are given."""

import pytest

import gearcad
from tests.support.designs import codes
from tests.support.shafts import pair_on, shaft
from tests.support.verdicts import unchecked

OWN = {"dynamic_rating": 25000, "static_rating": 15000, "bore": 25, "outside_diameter": 52, "width": 15}


def beside_a_6205(own, **table):
    return gearcad.check(pair_on(shaft((OWN | own, 0), ("6205", 70), diameter=25, **table)))


@pytest.mark.parametrize(
    ("own", "table", "is_rated"),
    [
        ({"name": "INA HK2520", "kind": "roller"}, {}, False),
        ({"name": "HK2520", "kind": "roller"}, {"material": "S45C induction"}, False),  # 50 HRC, where 58 are needed
        ({"name": "HK2520", "kind": "roller"}, {"material": "16MnCr5"}, True),
        ({"name": "SKF NU 205 ECP"}, {}, False),
        ({"name": "SKF NU 205 ECP", "kind": "roller"}, {}, True),
        ({"name": "1205 ETN9", "locating": True}, {"loads": [{"thrust": 650}]}, False),
        ({"name": "1205 ETN9"}, {}, True),
        ({"name": "22205 E"}, {}, False),
        ({"name": "22205 E", "kind": "roller"}, {}, True),
    ],
)
def test_a_bearing_that_is_not_what_it_is_rated_as_is_unrated(own, table, is_rated):
    assert ("bearing-unrated" not in codes(beside_a_6205(own, **table))) == is_rated


@pytest.mark.parametrize(("name", "is_single"), [("SKF 32005 X", True), ("31305 DF", False)])
def test_only_a_matched_pair_of_tapers_can_locate_a_shaft(name, is_single):
    result = beside_a_6205({"name": name, "kind": "taper", "e": 0.43, "Y": 1.4, "locating": True})
    assert ("thrust-not-held" in codes(result, "error")) == is_single
    assert (("matched-pair", "shaft1") in unchecked(result)) != is_single


ROLLER = {"name": "NU205", "kind": "roller", "dynamic_rating": "28 kN", "static_rating": "27 kN"}
FLOATS = {"locating": False}


@pytest.mark.parametrize(
    ("first", "second", "is_held"),
    [
        ({"name": "6305"} | FLOATS, ROLLER | FLOATS, False),
        ({"name": "30205"}, {"name": "6305"} | FLOATS, False),
        ({"name": "30205"} | FLOATS, {"name": "6305"} | FLOATS, False),
        ({"name": "30205"} | FLOATS, {"name": "30205"} | FLOATS, True),
        ({"name": "6305"}, ROLLER | FLOATS, True),
    ],
)
def test_a_bearing_that_floats_holds_no_thrust_whatever_its_partner(first, second, is_held):
    result = gearcad.check(pair_on(shaft((first, 0), (second, 100), diameter=25, loads=[{"thrust": 300}])))
    assert ("thrust-not-held" not in codes(result, "error")) == is_held


@pytest.mark.parametrize(
    ("own", "is_rated"),
    [({"name": "6208 C3"}, False), ({"name": "6205 C3"}, True), ({"outside_diameter": 26}, False), ({}, True)],
)
def test_a_bearing_is_unrated_if_its_name_or_its_section_belies_its_sizes(own, is_rated):
    own = own | {"dynamic_rating": "14 kN", "static_rating": "7.8 kN"}
    result = gearcad.check(pair_on(shaft((own, 0), (own, 100), diameter=25)))
    assert ("bearing-unrated" not in codes(result)) == is_rated


@pytest.mark.parametrize(
    ("name", "outside", "is_rated"), [("drawn cup", 32, False), ("81105 TN", 42, False), ("own needles", 42, True)]
)
def test_needles_without_room_for_a_ring_and_thrust_rollers_are_unrated_on_a_plain_shaft(name, outside, is_rated):
    result = beside_a_6205({"name": name, "kind": "roller", "outside_diameter": outside})
    assert ("bearing-unrated" not in codes(result)) == is_rated


@pytest.mark.parametrize("name", ["GE25 ES", "LM25UU", "bronze bushing", "igus GFM-2528"])
def test_a_plain_or_a_linear_bearing_has_no_rolling_life(name):
    assert "bearing-unrated" in codes(beside_a_6205({"name": name}))


@pytest.mark.parametrize(("rating", "torque", "is_named"), [(9000, 40, True), (9000, 8, False), (5000, 33, False)])
def test_ratings_far_above_those_of_the_listed_number_are_named_where_they_decide(rating, torque, is_named):
    """Each bearing has 532 N at 40 N·m, and so needs C = 532 ∛1200 = 5.65 kN for 20,000 h. A 6805 has 4.3."""
    own = {"name": "6805 C3", "dynamic_rating": rating, "static_rating": "3 kN", "outside_diameter": 37, "width": 7}
    changes = {"load": {"torque": torque}, "service": {"life_hours": 20_000}}
    result = gearcad.check(pair_on(shaft((own, 0), (own, 70), diameter=25), changes))
    assert result.verdict == "pass"
    (reason,) = (each.reason for each in result.not_checked if each.name == "bearing-data")
    assert ("With those of a 6805" in reason) == is_named


@pytest.mark.parametrize(("own", "is_warned"), [(FLOATS, True), ({}, False)])
def test_one_of_two_tapers_cannot_float(own, is_warned):
    result = gearcad.check(pair_on(shaft(({"name": "30205"} | own, 0), ("30205", 100), diameter=25)))
    assert ("unused-key" in codes(result, "warning")) == is_warned


@pytest.mark.parametrize(
    ("name", "is_rated"),
    [("UCP208", False), ("UCP205", True), ("22208 E", False), ("2208", False), ("NA4908", False), ("HF2520", False)],
)
def test_a_bearing_does_not_shrink_to_fit_its_shaft(name, is_rated):
    own = {"name": name, "dynamic_rating": "29 kN", "static_rating": "18 kN"} | (
        {"kind": "roller"} if "NA" in name else {}
    )
    assert (
        "bearing-unrated" not in codes(gearcad.check(pair_on(shaft((own, 0), ("6205", 70), diameter=25))))
    ) == is_rated


def test_only_a_bearing_that_is_not_listed_is_named_as_taken_on_trust():
    assert ("bearing-data", "shaft1") in unchecked(beside_a_6205({"name": "pillow block"}))
    listed = gearcad.check(pair_on(shaft(("6205", 0), ("6205", 70), diameter=25)))
    assert ("bearing-data", "shaft1") not in unchecked(listed)


def test_a_section_too_low_for_any_roller_is_unrated():
    own = {"kind": "roller", "outside_diameter": 26, "dynamic_rating": 9000, "static_rating": 9000}
    assert "bearing-unrated" in codes(beside_a_6205(own, material="16MnCr5"))
