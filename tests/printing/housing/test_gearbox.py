"""What a printed gearbox is made of, what its verdict covers, and what it refuses."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

import gearcad
from gearcad.inputs.errors import DesignError
from gearcad.jobs.steps.pieces import assembly_pieces
from tests.support.designs import spur_pair
from tests.support.gearboxes import GEARBOXES, assembled, gearbox, job_of, parallel, planetary
from tests.support.verdicts import nested

BEVEL = parallel(type="bevel")
STEPPED = planetary(second_planet={"teeth": 15, "material": "PETG"}, second_ring={"teeth": 51, "material": "PETG"})


def use(design, member, mode):
    (check,) = (c for c in job_of(design).solution.notes.checks if (c.member, c.mode) == (member, mode))
    return check.utilization


def heights(shape):
    return shape.bounding_box()[2], shape.bounding_box()[5]


@pytest.mark.slow
@pytest.mark.parametrize("name", GEARBOXES)
def test_it_passes_with_sound_solids_and_no_clash(name):
    job = job_of(GEARBOXES[name]())
    job.formats, job.tolerance = ("step",), 0.02
    checks = list(assembly_pieces(job))
    assert job.solution.notes.verdict == "pass"
    assert [check for check in checks if not check.ok] == []
    assert "housing" in {each.name for each in job.solution.notes.not_checked}


def test_the_order_sheet_has_all_that_is_bought():
    parts = gearcad.check(GEARBOXES["NEMA 17"]()).to_dict()["parts"]
    bought = {part["part"]: part["quantity"] for part in parts if part["type"] in ("screw", "nut", "pin", "bearing")}
    assert bought == {
        **{"screw-M3x6": 4, "screw-M3x12": 3, "screw-M3x40": 4, "nut-M3": 4},
        **{"pin-5x16": 3, "bearing-6804": 1},
    }


@pytest.mark.parametrize("name", ["NEMA 17", "NEMA 23, two stages"])
def test_the_bolts_go_through_their_nuts_and_the_motor_s_shaft_into_the_sun(name):
    job, shapes = assembled(name)
    assert heights(shapes["case screw 1"])[0] < heights(shapes["case nut 1"])[0]
    assert (
        heights(shapes["stage1-carrier" if name == "NEMA 17" else "stage2-carrier"])[1]
        > heights(shapes["case screw 1"])[1]
    )
    face, end = heights(shapes["motor plate"])[0], heights(shapes["motor shaft"])[1]
    assert end - face == approx(24 if name == "NEMA 17" else 20.6)
    low, high = heights(shapes["stage1-sun"])
    assert min(high, end) - low == approx(job.train.housed["stage1.sun"])
    assert min(high, end) - low > 10


def test_the_flat_is_rated_only_where_the_shaft_reaches():
    def expected(length):  # p = 12 T / (w² L) on a flat 3 mm wide, against half of PETG's 38 MPa
        return 12 * 100 / (9 * length) / 19

    wide = planetary(face_width=20)
    assert use(gearbox(wide), "stage1.sun", "flats") == approx(expected(24 - 9))
    assert use(gearbox(wide, print={"motor_shaft_length": 20}), "stage1.sun", "flats") == approx(expected(20 - 9))
    assert use(gearbox(wide, print={"motor_flat_length": 12}), "stage1.sun", "flats") == approx(expected(12))
    assert gearcad.check(gearbox(wide, load={"torque": 0.4})).verdict == "fail"


def test_the_carrier_is_rated_where_its_torque_passes():
    design = GEARBOXES["NEMA 23, two stages"]()
    job, allowed = job_of(design), 38 / 3
    first, last = (job.solution.flow.torques[f"stage{number}.carrier"] for number in (1, 2))
    assert use(design, "stage2.carrier", "torsion") == approx(16 * last / (pi * 20**3) / (allowed / 2 / sqrt(3)))
    assert use(design, "stage1.carrier", "bearing") == approx(1.1 * first / (3 * 22.5) / (6 * 2.4) / allowed)
    bar = job.train.gears["stage2.sun"].body.bore
    assert use(design, "stage1.carrier", "flats") == approx(12 * first / (2 * bar**2 * (max(bar, 10) - 0.5)) / 19)


def test_a_carrier_that_would_twist_off_fails_though_its_steel_gears_hold():
    steel = {"material": "S45C tempered induction"}
    stage = planetary(sun=steel | {"bore": 8, "keyway": True}, planet=steel, ring=steel)
    result = gearcad.check(gearbox(stage, rating=None, load={"torque": 4}))
    assert "stage1.carrier" in {each.member for each in result.findings if each.severity == "error"}


def test_the_stages_turn_together_and_their_bolt_holes_line_up():
    job, _ = assembled("NEMA 23, two stages")
    at = job.placements
    assert at["stage2.carrier"].spin == approx(1 / 16)
    assert at["stage2.sun"].spin == approx(at["stage1.carrier"].spin)
    assert at["stage2.ring"]()[:2] == approx(at["stage1.ring"]()[:2])


def test_the_plates_stay_clear_of_the_gears_and_of_the_rods_spacers():
    job, shapes = assembled("plain rods")
    for shaft in job.train.shafts:  # the bearings, the spacers and the gears fill the whole span
        names = [p.name for p in job.hardware if p.member == shaft.name and p.kind in ("bearing", "spacer")]
        names += [title for title, gear, _ in job.placed() if gear in shaft.origins]
        spans = np.array(sorted(heights(shapes[name]) for name in names))
        assert spans[1:, 0] == approx(spans[:-1, 1], abs=1e-4)
    for title, _, _ in job.placed():
        assert min(shapes[title].min_gap(shapes[f"{side} plate"], 3) for side in ("lower", "upper")) > 1.9


@pytest.mark.parametrize("stages", [[planetary()], [parallel(idlers=[{"teeth": 20, "material": "PETG"}])]])
def test_without_a_load_it_is_built_and_not_rated(stages):
    job = job_of(gearbox(*stages, load=None, rating=None))
    assert job.solution.notes.verdict == "unrated"
    assert {"plate", "bearing", "screw"} <= {piece.kind for piece in job.hardware}


@pytest.mark.parametrize(
    ("stages", "changes", "key", "words"),
    [
        ([parallel(), planetary()], {}, "print.stand", "not both. Describe each kind"),
        ([parallel(), BEVEL], {}, "print.stand", "stage2 has a bevel stage. Remove the stand"),
        ([parallel(wheel={"internal": True, "teeth": 60})], {}, "print.stand", "has a ring gear"),
        ([STEPPED], {}, "print.stand", "holds one ring"),
        ([planetary(fixed="carrier")], {}, "print.stand", "holds one ring"),
        ([planetary(type="herringbone", helix_angle=20)], {}, "print.stand", "Use spur or helical"),
        ([planetary()], {"shaft": [{"diameter": 8}]}, "shaft1", "Remove \\[\\[shaft"),
        ([planetary()], {"print": {"motor_shaft_length": 12}}, "print.motor_shaft_length", "only 3 mm.* 14 mm"),
        ([planetary()], {"print": {"motor_flat_length": 23}}, "print.motor_flat_length", "cannot be longer"),
        ([planetary(ring={"outside_diameter": 62})], {}, "stage1.ring.outside_diameter", "no room for the bolts"),
        ([planetary(), planetary(sun={"bore": 8})], {}, "stage2.sun.bore", "hexagon"),
        ([planetary(planets=6, teeth=(24, 18, 60))], {}, "stage1.planets", "Use fewer planets"),
        ([parallel(module=3, wheel={"teeth": 60}), parallel()], {}, "stage2", "shaft3 would run through the stage1.wh"),
        ([parallel()], {"print": {"motor": "nema17"}}, "print.motor", "only a planetary"),
        ([parallel()], {"print": {"stand_bearing_diameter": 22}}, "print.stand_bearing_diameter", "by name"),
    ],
)
def test_what_has_no_gearbox_is_refused_with_a_remedy(stages, changes, key, words):
    with pytest.raises(DesignError, match=words) as refusal:
        gearcad.check(gearbox(*stages, **changes))
    assert refusal.value.problems[0].key == key


def test_giving_the_bores_and_the_rims_that_it_chose_changes_nothing():
    first = gearcad.check(gearbox(planetary())).to_dict()
    chosen = nested({key: value for key, value in first["defaults"].items() if key.count(".") > 1})["stage1"]
    again = gearcad.check(gearbox(planetary(**{name: chosen[name] for name in ("sun", "planet", "ring")}))).to_dict()
    assert {"bore", "flat", "hub"} <= set(chosen["sun"])
    assert again["parts"] == first["parts"]


def test_a_motor_needs_a_stand():
    with pytest.raises(DesignError, match="needs a stand"):
        spur_pair(print={"motor": "NEMA 17"})
