"""Keys, flats, set screws and seats that hold less than their plain rating says."""

import pytest
from pytest import approx

import gearcad
from tests.support.designs import codes
from tests.support.shafts import HARD, planetary
from tests.support.verdicts import HARD_SPUR, check, message, unchecked, used


@pytest.mark.parametrize(("material", "is_named"), [("MC901", True), ("18CrNiMo7-6", False)])
def test_needles_in_a_plastic_planet_are_named(material, is_named):
    stage = planetary(1.5, 20, planet={"teeth": 27, "material": material}, planet_bearing={"name": "HK0810"})
    result = gearcad.check(gearcad.Design(stage=[stage], load={"torque": 1, "speed": 100}))
    assert (("bearing-seat", "stage1.planet") in unchecked(result)) == is_named


@pytest.mark.parametrize(
    ("flat", "fails", "is_named"), [(19.95, True, True), (19.85, False, True), (19.5, False, False)]
)
def test_a_flat_drives_only_as_far_as_the_least_shaft_reaches_it(flat, fails, is_named):
    """20 d9 is 19.883 to 19.935."""
    result = check(HARD_SPUR, pinion={"bore": "20 H9", "shaft": "20 d9", "flat": flat}, load={"torque": 0.5})
    assert ("shaft-does-not-fit" in codes(result, "error")) == fails
    assert (("fastening", "pinion") in unchecked(result)) == is_named


@pytest.mark.parametrize(("use", "reversing", "is_named"), [(0.9, True, True), (0.5, True, False), (0.9, False, False)])
def test_a_key_that_reverses_near_its_limit_is_named(use, reversing, is_named):
    """The 6 × 6 key stands 2.5 mm in the hub, and so bears 172.5 MPa under 86.25 N·m."""
    pinion, load = {"bore": 20, "keyway": True}, {"torque": 86.25 * use}
    result = check(HARD_SPUR, pinion=pinion, load=load, service={"reversing": reversing})
    assert used(result, "bearing") == approx(use)
    assert (("fastening", "pinion") in unchecked(result)) == is_named


def test_a_keyway_that_is_measured_across_the_bore_is_doubted():
    result = check(HARD_SPUR, wheel={"teeth": 60, "bore": 20, "keyway": {"width": 6, "depth": 22.8}})
    assert "keyway" in message(result, "ambiguous-number")


@pytest.mark.parametrize(("hub", "width", "rubs"), [(60, 20, True), (34, 20, False), (60, 22, False)])
def test_a_hub_that_covers_the_mates_side_needs_a_gap(hub, width, rubs):
    """The wheel's tips come to 18 mm from the pinion's axis, and the pinion's roots are 35 mm across."""
    result = check(HARD_SPUR, pinion={"bore": 12, "face_width": width, "hub": {"diameter": hub, "length": 10}})
    assert (("side-gap", "pinion") in unchecked(result)) == rubs
    assert (("cutter-run-out", "pinion") in unchecked(result)) == (hub > 35)


@pytest.mark.parametrize(("torque", "is_named"), [(7, True), (2, False)])
def test_a_flat_that_holds_only_over_its_whole_length_is_named(torque, is_named):
    """Over 12 mm, the flat of 3.87 mm bears 172.5 MPa under 2.6 N·m."""
    pinion = {"bore": 8, "flat": 7.5, "hub": {"diameter": 20, "length": 20}}
    assert (("long-key", "pinion") in unchecked(check(HARD_SPUR, pinion=pinion, load={"torque": torque}))) == is_named


def test_a_keyway_no_deeper_than_its_tolerance_is_named():
    result = check(HARD_SPUR, pinion={"bore": 20, "keyway": {"width": 6, "depth": 0.05}}, load={"torque": 0.5})
    assert ("fastening", "pinion") in unchecked(result)


@pytest.mark.parametrize(("depth", "misses"), [(12, True), (3, False)])
def test_set_screws_that_open_into_a_bearings_seat_carry_nothing(depth, misses):
    seat = {"diameter": 26, "depth": depth, "both_ends": True}
    wheel = {"bore": 20, "set_screws": 2, "hub": {"diameter": 42, "length": 14}, "bearing_seat": seat}
    assert ("torque-not-carried" in codes(check(HARD_SPUR, wheel=wheel), "error")) == misses


@pytest.mark.parametrize(
    ("bore", "pin", "backlash", "severity"),
    [
        ("20 D10", 20, 0.02, "error"),
        ("20 D10", 20, 0.03, "warning"),
        (20, "20 h13", 0.1, "warning"),
        ("20 H7", 20, 0.02, None),
    ],
)
def test_a_class_on_one_side_alone_lets_the_gear_run_out(bore, pin, backlash, severity):
    """20 D10 is 0.065 to 0.149 mm over size, and h13 up to 0.33 under. The backlash loses 0.34 of that."""
    result = check(HARD_SPUR, pair={"backlash": backlash}, wheel={"bore": bore, "shaft": pin, "keyway": True})
    assert [each.severity for each in result.findings if each.code == "loose-fit"] == ([severity] if severity else [])


@pytest.mark.parametrize(("depth", "misses"), [(16, True), (6, False)])
def test_nor_do_those_that_a_deep_seat_at_the_other_end_reaches(depth, misses):
    """The screws stand 13 mm from that end."""
    wheel = {"bore": 12, "set_screws": 2, "hub": {"diameter": 40, "length": 10}}
    wheel |= {"bearing_seat": {"diameter": 28, "depth": depth}}
    assert ("torque-not-carried" in codes(check(HARD_SPUR, pair={"face_width": 8}, wheel=wheel), "error")) == misses


@pytest.mark.parametrize(("size", "is_rated"), [(16, False), (6, True)])
def test_a_set_screw_that_is_wider_than_the_keyway_shortens_it(size, is_rated):
    """The key needs 23 of the 26 mm, and a hole of 14 mm takes 12.6 from a keyway of 6."""
    pinion = {
        "bore": 20,
        "keyway": True,
        "set_screws": 1,
        "set_screw_size": size,
        "hub": {"diameter": 44, "length": 18},
    }
    result = check(HARD_SPUR, pair={"module": 4, "face_width": 8}, pinion=pinion, load={"torque": 100})
    assert ("key-unrated" not in codes(result)) == is_rated


@pytest.mark.parametrize(("size", "is_cut"), [(16, True), (6, False)])
def test_set_screws_may_cut_a_hub_through(size, is_cut):
    """Four holes of 16 mm meet out to 16 √2 = 22.6 mm across."""
    wheel = {"bore": 15, "flat": 13.5, "hub": {"diameter": 22, "length": 20}, "set_screws": 4, "set_screw_size": size}
    assert ("thin-hub" in codes(check(HARD_SPUR, wheel=wheel), "error")) == is_cut


@pytest.mark.parametrize(("chamfer", "is_rated"), [(3, False), (0.5, True)])
def test_a_planets_chamfer_may_take_its_bearings_seats(chamfer, is_rated):
    stage = planetary(2, 20, planet=HARD | {"teeth": 27, "bore": 21, "bore_chamfer": chamfer}, planet_bearing="6801")
    result = gearcad.check(gearcad.Design(stage=[stage], load={"torque": 10, "speed": 300}))
    assert ("bearing-unrated" not in codes(result)) == is_rated


def test_a_herringbone_cannot_be_moved_to_leave_that_gap():
    pair, pinion = {"type": "herringbone", "helix_angle": 30}, {"bore": 12, "hub": {"diameter": 70, "length": 10}}
    assert "hub-collision" in codes(check(HARD_SPUR, pair=pair, pinion=pinion), "warning")


@pytest.mark.parametrize(("size", "is_rated"), [(8, False), (4, True)])
def test_a_set_screw_that_is_wider_than_the_flat_shortens_it(size, is_rated):
    """The flat is 6 mm wide and 18 long. A hole of about 7 mm takes a fifth of its edges."""
    hub = {"hub": {"diameter": 24, "length": 12}, "set_screws": 1, "set_screw_size": size}
    changes = {"pair": {"face_width": 6}, "pinion": {"material": "POM", "bore": 10, "flat": 9, **hub}}
    at_one = used(check(**changes, load={"torque": 1}), "flats")
    assert ("key-unrated" not in codes(check(**changes, load={"torque": 0.95 / at_one}))) == is_rated


@pytest.mark.parametrize(("peak", "is_named"), [(55, True), (45.5, True), (44, False)])
def test_a_peak_that_may_yield_the_keyseat_is_named(peak, is_named):
    """On 12 mm each N·m gives 5.99 MPa, of a yield of 345. The keyseat of 4 × 2.5 leaves 78 % of the section."""
    pinion = {"bore": 12, "keyway": True, "hub": {"diameter": 28, "length": 20}}
    result = check(HARD_SPUR, pinion=pinion, load={"peak_torque": peak})
    assert (("keyseat-yield", "pinion") in unchecked(result)) == is_named


@pytest.mark.parametrize("bore", ["25 H7", 25])
@pytest.mark.parametrize(("shaft", "is_named"), [("25 d9", True), ("25 g6", False)])
def test_a_hub_that_rocks_on_its_key_is_named(bore, shaft, is_named):
    result = check(HARD_SPUR, wheel={"bore": bore, "shaft": shaft, "keyway": True})
    assert (("fastening", "wheel") in unchecked(result)) == is_named


@pytest.mark.parametrize(("bore", "is_named"), [("28 E9", True), ("28 M7", False)])
def test_a_planet_whose_bearing_may_creep_is_named(bore, is_named):
    stage = planetary(2, 20, planet=HARD | {"teeth": 27, "bore": bore}, planet_bearing="6001")
    result = gearcad.check(gearcad.Design(stage=[stage], load={"torque": 5, "speed": 100}))
    assert (("bearing-seat", "stage1.planet") in unchecked(result)) == is_named


@pytest.mark.parametrize(
    ("bore", "found"), [(8, {"shaft-does-not-fit"}), (10, {"parts-clash"}), (18, set()), (21.9, {"axial-location"})]
)
def test_the_bore_between_a_planets_seats_clears_the_pin_and_holds_the_outer_rings(bore, found):
    planet = HARD | {"teeth": 27, "bore": bore, "bearing_seat": {"diameter": 22, "depth": 7, "both_ends": True}}
    stage = planetary(2, 25, planet=planet, planet_bearing="608")
    result = gearcad.check(gearcad.Design(stage=[stage], load={"torque": 5, "speed": 100}))
    named = {name for name, member in unchecked(result) if member == "stage1.planet"}
    assert {*codes(result, "error"), *codes(result, "warning"), *named} == found


@pytest.mark.parametrize(("bore", "is_loose"), [(21, True), (20.05, False)])
def test_a_plain_planet_may_be_far_too_loose_on_its_pin(bore, is_loose):
    stage = planetary(2, 25, planet=HARD | {"teeth": 27, "bore": bore, "shaft": 20})
    result = gearcad.check(gearcad.Design(stage=[stage], load={"torque": 5, "speed": 100}))
    assert ("loose-fit" in codes(result, "warning")) == is_loose


@pytest.mark.parametrize(("more", "is_warned"), [({}, True), ({"keyway": True}, False)])
def test_a_hoisted_load_should_not_hang_on_set_screws(more, is_warned):
    load = {"type": "winch", "weight": "20 kg", "drum_diameter": 100, "rope_speed": "5 cm/s", "held_by": "brake"}
    wheel = {"bore": 25, "hub": {"diameter": 50, "length": 20}, "set_screws": 2, "set_screw_size": 8} | more
    assert ("set-screw-torque" in codes(check(HARD_SPUR | {"load": load}, wheel=wheel), "warning")) == is_warned


def test_a_tilting_table_falls_if_set_screws_slip():
    load = {"type": "tilt-table", "weight": "20 kg", "distance": 50, "crank_force": 100, "crank_radius": 200}
    pinion = {"bore": 12, "hub": {"diameter": 30, "length": 15}, "set_screws": 2, "set_screw_size": 5}
    result = check(HARD_SPUR | {"load": load | {"crank_speed": 30}}, pinion=pinion)
    assert "set-screw-torque" in codes(result, "warning")
