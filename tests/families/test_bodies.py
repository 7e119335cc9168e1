"""Maker bores and lightening, measured on the exported STEP."""

from math import cos, pi, sin, sqrt

import pytest

import gearcad
from tests.support.designs import spur_pair
from tests.support.measure import Probe, cylinder_diameters, exported, volume

WHEEL = {"module": 2, "teeth": 40, "face_width": 16, "bore": 10}
HUB = {"diameter": 30, "length": 12}
RIM = 37.5 - 1.2 * 4.5  # 1.2 tooth depths under the root


@pytest.mark.parametrize(("shape", "corner"), [("hexagon", 5 / cos(pi / 6)), ("square", 5)])
def test_bores_with_flats(shape, corner, tmp_path):
    probe = Probe(exported(gearcad.SpurGear(**WHEEL, bore_shape=shape), tmp_path))
    assert probe.nearest_each_way([0, 0, 8], [1, 0, 0]) == pytest.approx((-5, 5))
    assert probe.nearest_each_way([0, 0, 8], [0, 1, 0]) == pytest.approx((-corner, corner))


@pytest.mark.parametrize(("both_ends", "metal"), [(False, [7, 16]), (True, [7, 9])])
def test_bearing_seats(both_ends, metal, tmp_path):
    solid = exported(
        gearcad.SpurGear(**WHEEL, bearing_seat={"diameter": 22, "depth": 7, "both_ends": both_ends}), tmp_path
    )
    assert cylinder_diameters(solid)[:2] == [10, 22]
    assert Probe(solid).hits([8, 1, 0], [0, 0, 1]) == pytest.approx(metal)


def test_a_nut_trap_holds_its_nut_on_the_screws_axis_and_opens_at_the_hubs_end(tmp_path):
    probe = Probe(exported(gearcad.SpurGear(**WHEEL, hub=HUB, set_screws=1, set_screw_size=3, nut_trap=True), tmp_path))
    inner, outer = probe.nearest_each_way([7, 0, 26], [1, 0, 0])
    assert outer - inner == pytest.approx(2.4)  # an M3 nut is 5.5 across flats and 2.4 thick
    assert probe.nearest_each_way([7, 0, 26], [0, 1, 0]) == pytest.approx((-2.75, 2.75))
    assert probe.hits([7, 0, 0], [0, 0, 1]) == pytest.approx([0, 22 - 5.5 / sqrt(3)])


@pytest.mark.parametrize(("position", "metal"), [("centered", [5.5, 10.5]), ("bottom", [0, 5])])
def test_a_web_with_holes_keeps_the_rim_that_the_teeth_need(position, metal, tmp_path):
    web = {"thickness": 5, "position": position}
    solid = exported(gearcad.SpurGear(**WHEEL, hub=HUB, web=web, lightening_holes=5), tmp_path)
    probe, middle = Probe(solid), (15 + RIM) / 2
    assert cylinder_diameters(solid)[:3] == pytest.approx([10, 30, 2 * RIM])
    assert probe.hits([middle, 0, 0], [0, 0, 1]) == pytest.approx(metal)
    assert len(probe.hits([middle * cos(pi / 5), middle * sin(pi / 5), 0], [0, 0, 1])) == 0
    assert probe.hits([RIM + 0.01, 0, 0], [0, 0, 1]) == pytest.approx([0, 16])


@pytest.mark.parametrize(
    ("kind", "tip", "floor"),
    [(gearcad.HerringboneGear, 22, 17), (gearcad.RingGear, 19, 23), (gearcad.Rack, 20, 15)],
)
def test_a_center_gap_parts_the_halves_below_their_roots(kind, tip, floor, tmp_path):
    sizes = {"teeth": 20, "module": 2, "helix_angle": 1e-6, "face_width": 16, "center_gap": 4}
    gear = kind(**sizes) if kind is gearcad.HerringboneGear else kind(**sizes, herringbone=True)
    probe = Probe(exported(gear, tmp_path))
    start, outward = ([pi, 0], [0, 1, 0]) if kind is gearcad.Rack else ([0, 0], [1, 0, 0])
    assert min(abs(probe.hits([*start, 7], outward) - floor)) < 1e-6
    at = (tip + floor) / 2
    assert probe.hits([pi, at, 0] if kind is gearcad.Rack else [at, 0, 0], [0, 0, 1]) == pytest.approx([0, 6, 10, 16])


def test_a_center_gap_carries_no_load():
    herringbone = {"type": "herringbone", "helix_angle": 30}
    ratings = [
        gearcad.check(spur_pair(pair=herringbone | sizes, load={"torque": 1, "speed": 10})).pinion.bending
        for sizes in ({"face_width": 20}, {"face_width": 24, "center_gap": 4})
    ]
    assert ratings[0].allowable_force == pytest.approx(ratings[1].allowable_force)


def test_the_listed_mass_is_that_of_the_solid():
    body = {"bore": 10, "hub": HUB, "web": {"thickness": 5}, "lightening_holes": 5}
    listed = gearcad.check(spur_pair(pair={"face_width": 16}, wheel=body)).parts[1].mass
    assert listed == pytest.approx(volume(gearcad.SpurGear(**WHEEL | body).solid()) * 7.87e-6, rel=0.03)


def test_a_stated_rim_is_as_deep_as_stated(tmp_path):
    solid = exported(gearcad.SpurGear(**WHEEL, web={"thickness": 5, "rim": 9}), tmp_path)
    assert 2 * (37.5 - 9) in cylinder_diameters(solid)


@pytest.mark.parametrize(
    ("key", "body"),
    [
        ("nut_trap", {"hub": {"diameter": 16, "length": 12}, "set_screws": 1, "nut_trap": True}),
        ("nut_trap", {"nut_trap": True}),
        ("bore_shape", {"bore_shape": "square", "keyway": True}),
        ("bearing_seat.diameter", {"bearing_seat": {"diameter": 10, "depth": 5}}),
        ("bearing_seat.diameter", {"bearing_seat": {"diameter": 76, "depth": 5}}),
        ("bearing_seat.depth", {"bearing_seat": {"diameter": 22, "depth": 8, "both_ends": True}}),
        ("web.thickness", {"web": {"thickness": 16}}),
        ("web.rim", {"web": {"thickness": 5, "rim": 5.3}}),  # the teeth are 4.5 mm deep
        ("web.rim", {"web": {"thickness": 5, "rim": 30}}),
        ("lightening_holes", {"lightening_holes": 4, "hub": {"diameter": 62, "length": 5}}),
    ],
)
def test_what_does_not_fit_is_refused_by_key(key, body):
    with pytest.raises(gearcad.DesignError) as refusal:
        gearcad.SpurGear(**WHEEL, **body)
    assert [problem.key for problem in refusal.value.problems] == [key]
