import cadquery
import pytest

import gearcad
from tests.support.designs import SAMPLES, spur_pair


def test_it_gives_the_result_of_check_and_the_design_as_sized():
    design = gearcad.Design(pair={"type": "spur", "ratio": 3}, pinion={}, wheel={}, load={"torque": 5, "speed": 500})
    solved = gearcad.solve(design)
    assert solved.result.to_dict() == gearcad.check(design).to_dict()
    assert solved.design.pair.module == solved.result.pair.module
    assert gearcad.check(solved.design).pinion.to_dict() == solved.result.pinion.to_dict()


@pytest.mark.slow
def test_the_assembly_holds_the_gears_in_mesh_with_their_shafts(tmp_path):
    solved = gearcad.solve(gearcad.load(SAMPLES / "power.toml"))
    assembly = solved.assembly()
    assembly.export(str(tmp_path / "own.step"))
    placed = {child.name: child.obj.moved(child.loc) for child in assembly.children}
    assert {"pinion", "wheel", "pinion shaft", "wheel shaft"} <= set(placed)
    assert len(cadquery.importers.importStep(str(tmp_path / "own.step")).solids().vals()) == len(placed)
    apart = placed["pinion shaft"].BoundingBox().center - placed["wheel shaft"].BoundingBox().center
    teeth = solved.design.pinion.teeth + solved.design.wheel.teeth
    assert (apart.x, apart.y) == pytest.approx((solved.design.pair.module * teeth / 2, 0), abs=0.5)
    assert placed["wheel"].Volume() == pytest.approx(solved.solid("wheel").Volume())


def test_a_part_that_the_design_lacks_is_refused_by_name():
    with pytest.raises(gearcad.DesignError, match=r'no part "weel"\. Did you mean "wheel"'):
        gearcad.solve(spur_pair()).solid("weel")
    with pytest.raises(gearcad.DesignError, match="no part"):
        gearcad.solve(spur_pair()).solid(["wheel"])
