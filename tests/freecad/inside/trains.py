"""Trains: one object that holds its stages, moves and turns as a whole, and goes into an Assembly and into files."""

import tomllib
from collections import Counter
from pathlib import Path

import FreeCAD as App
import numpy as np
import Part
from gearcad_workbench import Refusal
from gearcad_workbench.assembly import make_assembly
from gearcad_workbench.export import print_files, step_files
from gearcad_workbench.gearbox import renew_assemblies
from gearcad_workbench.hardware import add_hardware
from gearcad_workbench.inputs import state
from gearcad_workbench.loading import design_file
from gearcad_workbench.make import make_gear, make_mate, make_pair
from gearcad_workbench.placing import pose
from gearcad_workbench.tables import add_table, remove_table
from gearcad_workbench.train import parts_of
from gearcad_workbench.trains import add_stage, make_train, train_from
from support import Vector, close, exported_centers, new_document, recomputed, refused, tip_radius

from gearcad import Design, check

HOME = Path(App.getUserAppDataDir())
ASKEW = App.Placement(Vector(7, -20, 31), App.Rotation(Vector(1, 2, 3), 40))


def new_train(*types, **values):
    train = make_train(*types, document=new_document())
    state(train, values)
    recomputed(train.Document)
    return train


def gears(train):
    return {part.Piece: part for part in parts_of(train) if part.Kind == "gear"}


def spin(part, before):
    """How far a part has turned about the train's Z since it had another placement, in degrees."""
    return (part.Placement * before.inverse()).Rotation.toEuler()[0]


def test_a_train_turns_as_a_whole_at_the_ratios_of_its_teeth():
    train = new_train("spur", "planetary")
    before = {name: part.Placement for name, part in gears(train).items()}
    train.Turn = 50
    recomputed(train.Document)
    close(train.Ratio, 2 * (1 + 72 / 18))
    planet = -25 / 5 - (-25 + 25 / 5) * 18 / 27  # by Willis's equation
    turns = {"stage1-pinion": 50, "stage1-wheel": -25, "stage2-sun": -25, "stage2-ring": 0, "stage2-planet 2": planet}
    for name, turn in turns.items():
        close(spin(gears(train)[name], before[name]), turn, 1e-6)
    assert len(before) == 7 and train.Document.Stage2Sun.PitchDiameter == 36


def test_edits_add_and_remove_parts_and_one_undo_takes_them_back():
    train = new_train("planetary")
    document, first = train.Document, set(gears(train))
    document.openTransaction("Edit")
    train.Stage1_Planets = 2
    add_stage(train, "spur")
    add_table(train, "stage2.idler1")
    recomputed(document)
    document.commitTransaction()
    assert set(gears(train)) ^ first == {"stage1-planet 3", "stage2-pinion", "stage2-idler1", "stage2-wheel"}
    assert len(document.Objects) == len(train.Group) + 1
    document.undo()
    recomputed(document)
    assert set(gears(train)) == first and train.Ratio == 5
    document.redo()
    train.Stage2Wheel_Teeth = 30
    recomputed(document)
    close(train.Ratio, 7.5)


def test_a_stage_is_removed_and_the_next_moves_up_with_its_expressions():
    train = new_train("spur", "helical", Stage2Wheel_Teeth=50)
    train.setExpression("Stage2Pinion_Teeth", "5 * 5")
    remove_table(train, "stage1")
    recomputed(train.Document)
    assert (train.Ratio, train.Stage1_Type) == (2, "helical") and train.ExpressionEngine[0][0] == "Stage1Pinion_Teeth"
    close(gears(train)["stage1-pinion"].Teeth, 25)
    with refused(Refusal, "cannot do without"):
        remove_table(train, "stage1")


def test_bad_input_names_the_stage_and_keeps_the_last_good_train():
    train = new_train("spur", "planetary")
    train.Stage1Pinion_Teeth, train.Stage2Sun_Bore = 25, 90
    train.Document.recompute()
    assert train.Verdict == "bad input" and "Stage 2 sun, Bore: " in train.getStatusString(), train.getStatusString()
    close(tip_radius(gears(train)["stage1-pinion"]), 22, 1e-6)


def test_what_depends_on_a_part_follows_in_one_recompute():
    train = new_train("spur")
    document = train.Document
    box = document.addObject("Part::Box")
    box.setExpression("Length", "Stage1Wheel.PitchDiameter")
    train.Stage1Wheel_Teeth = 33
    recomputed(document)
    close(box.Length, 66)


def test_a_train_is_moved_inside_a_part_saved_and_exported_whole():
    train = new_train(
        "spur", "spur", **{f"Stage{n}_{key}": v for n in (1, 2) for key, v in (("Module", 0.5), ("FaceWidth", 2))}
    )
    document, holder = train.Document, train.Document.addObject("App::Part")
    holder.addObject(train)
    holder.Placement.Base, train.Placement.Base = Vector(100, 0, 0), Vector(1000, 0, 0)
    recomputed(document)
    assert exported_centers(holder) == [1000, 1015, 1015, 1030]
    files = step_files(train)[0]
    (HOME / "whole.step").write_bytes(files["assembly.step"])
    assert len(files) == 5 and len(Part.read(str(HOME / "whole.step")).Solids) == 4
    close(check(Design(**tomllib.loads(design_file(train).decode()))).train.ratio, 4)
    document.saveAs(str(HOME / "train.FCStd"))
    App.closeDocument(document.Name)
    document = App.openDocument(str(HOME / "train.FCStd"))
    assert not any(obj.MustExecute for obj in document.Objects)
    document.Train.Stage1Wheel_Teeth = 60
    recomputed(document)
    close(document.Stage2Wheel.getGlobalPlacement().Base.x, 1135, 1e-9)


def test_a_planetary_sets_print_files_have_every_planet():
    import Mesh

    files = print_files(new_train("planetary", Stage1_Module=0.8, Stage1_FaceWidth=3), "resin")[0]
    (HOME / "plate.3mf").write_bytes(files["plate.3mf"])
    assert "stage1-planet-print.stl" in files and Mesh.Mesh(str(HOME / "plate.3mf")).countComponents() == 5


def test_a_stepped_planet_is_one_part():
    train = new_train("planetary", Stage1_Module=1, Stage1_FaceWidth=5)
    for path in ("stage1.second_planet", "stage1.second_ring"):
        add_table(train, path)
    state(train, {"Stage1SecondPlanet_Teeth": 24, "Stage1SecondRing_Teeth": 69})
    recomputed(train.Document)
    close(train.Ratio, (1 + 72 / 18) / (1 - 72 * 24 / (27 * 69)), 1e-6)  # Wolfrom's
    assembly = make_assembly(train)
    recomputed(train.Document)
    assert assembly.solve() == 0 and len([name for name in gears(train) if "planet" in name]) == 3


def test_a_pair_becomes_the_first_stage_where_it_stands():
    for type in ("helical", "ring", "bevel", "worm", "rack"):
        pair = make_pair(type, document=new_document())
        document, pair.Placement, pair.Direction = pair.Document, ASKEW, 70
        pair.First.setExpression("Module", "1 mm + 0.5 mm")
        pair.First.Bore = 8
        recomputed(document)
        add_hardware(pair, "shaft")
        recomputed(document)
        first, second = pose(pair.First), pose(pair.Second)
        train, kept = train_from(pair)
        recomputed(document)
        driver, driven = map(pose, gears(train).values())
        assert not kept and len(document.Objects) == len(train.Group) + 1, type
        assert train.ExpressionEngine == [("Stage1_Module", "1 mm + 0.5 mm")]
        same = slice(1, 3) if type == "rack" else slice(2, 4)  # a rack may be whole teeth further along
        assert np.allclose(driver, first, atol=1e-6) and np.allclose(driven[:, same], second[:, same], atol=1e-6), type


def test_a_pair_that_other_objects_need_is_kept_beside_its_train():
    document = new_document()
    pair = make_mate(make_gear("spur", body=document.addObject("PartDesign::Body")))
    recomputed(document)
    train, kept = train_from(pair)
    recomputed(document)
    assert kept and train.Ratio == pair.Ratio


def test_a_trains_assembly_solves_where_the_train_stands_and_follows_edits():
    train = new_train("spur", "planetary")
    document, train.Placement = train.Document, ASKEW
    recomputed(document)
    assembly = make_assembly(train)
    for teeth in (20, 23):
        train.Stage1Pinion_Teeth, train.Turn = teeth, teeth
        assert_assembled(assembly, train, Revolute=6, Gears=4, Belt=1)


def assert_assembled(assembly, train, **joints):
    """One recompute leaves these joints, and one link in the place of each part."""
    recomputed(train.Document)
    assert assembly.solve() == 0
    assert Counter(obj.JointType for obj in train.Document.Objects if hasattr(obj, "JointType")) == joints
    links = train.Document.findObjects("App::Link")
    assert Counter(link.LinkedObject for link in links) == Counter(parts_of(train))
    for link in links:
        assert np.allclose(pose(link), pose(link.LinkedObject), atol=1e-6), link.Label


def test_a_trains_assembly_is_renewed_for_other_stages_and_planets():
    train = new_train("spur")
    document, assembly = train.Document, make_assembly(train)
    for change, joints in (
        (lambda: add_stage(train, "planetary"), {"Revolute": 6, "Gears": 4, "Belt": 1}),
        (lambda: state(train, {"Stage2_Planets": 2}), {"Revolute": 5, "Gears": 3, "Belt": 1}),
        (lambda: remove_table(train, "stage2"), {"Revolute": 2, "Gears": 1}),
    ):
        document.openTransaction("Change")
        change()
        document.recompute()
        assert "Make an assembly renews" in document.Frame.getStatusString()
        assert renew_assemblies(train) and not renew_assemblies(train)
        assert_assembled(assembly, train, **joints)
        document.commitTransaction()
    document.undo()
    assert_assembled(assembly, train, Revolute=5, Gears=3, Belt=1)
    for _ in range(2):
        document.undo()
    assert_assembled(assembly, train, Revolute=2, Gears=1)
    document.redo()
    assert_assembled(assembly, train, Revolute=6, Gears=4, Belt=1)
