"""An edit that is undone, redone or saved at any stage leaves each part in sight, with the solid of its properties."""

from pathlib import Path
from xml.etree.ElementTree import parse
from zipfile import ZipFile

import FreeCAD as App
import FreeCADGui as Gui
import window
from gearcad_workbench.gui.alerts import silenced
from gearcad_workbench.make import make_gear, make_pair
from gearcad_workbench.trains import make_train
from support import close, local, recomputed, tip_radius
from window import Button, press, pump, run, type_in

HOME = Path(App.getUserAppDataDir())
STAGES = ("typed", "previewed", "built")
tear_down = window.tear_down
window.start()


def small_gear(*, in_body=False):
    document = App.newDocument()
    body = document.addObject("PartDesign::Body", "Body") if in_body else None
    gear = make_gear("spur", document=document, body=body, Teeth=12)
    recomputed(document)
    return gear


def edit(obj, field, value, stage):
    """Types a value, and takes the panel as far as its timers would have by that stage."""
    obj.ViewObject.doubleClicked()
    type_in(f"{obj.Name}.{field}", str(value))
    (panel,) = silenced
    if stage != "typed":
        panel.update()
    if stage == "built":
        panel.finish_solids()


def assert_shown(gear, teeth):
    assert gear.Teeth == teeth
    close(tip_radius(gear), teeth + 2, 1e-6)
    for obj in filter(None, (gear, gear.getParentGeoFeatureGroup())):
        assert obj.Visibility and obj.ViewObject.Visibility, f"{obj.Name} is hidden"


def command(name):
    Gui.runCommand(f"Std_{name}")
    pump()


def test_one_edit_after_another_is_undone_or_canceled():
    for in_body in (False, True):
        gear = small_gear(in_body=in_body)
        for teeth in (14, 13):
            edit(gear, "Teeth", teeth, "previewed")
            press(Button.Ok)
            assert_shown(gear, teeth)
            command("Undo")
            assert_shown(gear, 12)
        edit(gear, "Teeth", 15, "previewed")
        press(Button.Cancel)
        assert_shown(gear, 12)


def test_an_edit_is_saved_at_any_stage():
    gear = small_gear()
    document = gear.Document
    document.saveAs(str(HOME / "edited.FCStd"))
    for teeth, stage in enumerate(STAGES, 13):
        edit(gear, "Teeth", teeth, stage)
        command("Save")
        saved = (HOME / "edited.FCStd").rename(HOME / f"{stage}.FCStd")
        press(Button.Cancel)
        assert_shown(gear, 12)
        assert_shown(App.openDocument(str(saved)).SpurGear, teeth)
        App.closeDocument(stage)


def test_an_open_edit_is_undone_and_redone_at_any_stage():
    for in_body in (False, True):
        gear = small_gear(in_body=in_body)
        for teeth, stage in enumerate(STAGES, 13):
            edit(gear, "Teeth", teeth, stage)
            command("Undo")
            assert not Gui.Control.activeDialog()
            assert_shown(gear, teeth - 1)
            command("Redo")
            assert_shown(gear, teeth)


def test_a_pairs_open_edit_is_undone_and_redone_and_a_hidden_gear_stays_hidden():
    pair = make_pair("spur", document=App.newDocument())
    pair.First.Teeth, pair.Second.Teeth, pair.First.Visibility = 17, 18, False
    recomputed(pair.Document)
    for width, stage in enumerate(STAGES, 5):
        edit(pair.First, "FaceWidth", width, stage)
        for name in ("Undo", "Redo"):
            command(name)
            assert not pair.First.Visibility
            assert_shown(pair.Second, 18)
            for gear in (pair.First, pair.Second):
                close(gear.FaceWidth, gear.Shape.BoundBox.ZLength, 1e-3)
        assert pair.First.FaceWidth == width


def test_a_new_gear_is_undone_and_redone_before_its_ok():
    document = App.newDocument()
    run("GearSpur")
    type_in("SpurGear.Teeth", "13")
    command("Undo")
    assert not document.Objects
    command("Redo")
    assert_shown(document.SpurGear, 13)


def test_a_panel_that_a_macro_closes_builds_what_was_typed():
    gear = small_gear()
    edit(gear, "Teeth", 13, "typed")
    Gui.Control.closeDialog()
    window.wait_for(lambda: tip_radius(gear) > 14.9, 20)
    assert_shown(gear, 13)


def test_a_trains_open_edit_is_undone_and_redone():
    train = make_train("spur", document=App.newDocument())
    recomputed(train.Document)
    for width, stage in enumerate(STAGES[:2], 5):
        edit(train, "Stage1_FaceWidth", width, stage)
        for name in ("Undo", "Redo"):
            command(name)
            assert all(part.Visibility for part in train.Group)
            for gear in (part for part in train.Group if part.Kind == "gear"):
                close(train.Stage1_FaceWidth, local(gear).BoundBox.ZLength, 1e-3)
        assert train.Stage1_FaceWidth == width


def test_bad_input_is_undone_and_redone_as_an_error():
    gear = small_gear()
    edit(gear, "Teeth", 13, "previewed")
    type_in("SpurGear.Bore", "90")
    command("Undo")
    assert_shown(gear, 12)
    command("Redo")
    gear.Document.recompute()
    assert gear.Visibility and gear.Verdict == "bad input"
    gear.Bore = 5
    recomputed(gear.Document)
    assert_shown(gear, 13)


def test_a_redo_closes_a_panel_that_has_changed_nothing():
    gear = small_gear()
    edit(gear, "Teeth", 13, "built")
    press(Button.Ok)
    command("Undo")
    recomputed(gear.Document)
    gear.ViewObject.doubleClicked()
    command("Redo")
    assert not Gui.Control.activeDialog()
    assert_shown(gear, 13)


def test_a_paused_page_is_neither_saved_nor_redone_as_paused():
    document = App.newDocument()
    gear = make_gear("rack", document=document, Teeth=3)  # which TechDraw is quick to draw
    recomputed(document)
    run("Drawing", gear)
    (page,) = document.findObjects("TechDraw::DrawPage")
    page.ViewObject.hide()  # FreeCAD 1.1 crashes if a script closes a document whose page is in front
    tear_down()
    gear.ViewObject.doubleClicked()
    assert page.KeepUpdated  # so that Cancel has nothing to draw anew
    press(Button.Cancel)
    edit(gear, "FaceWidth", 7, "previewed")
    assert not page.KeepUpdated
    document.saveAs(str(HOME / "drawn.FCStd"))
    type_in(f"{gear.Name}.FaceWidth", "8")
    window.settle()
    assert not page.KeepUpdated
    with ZipFile(HOME / "drawn.FCStd") as saved:
        assert parse(saved.open("Document.xml")).find(".//Property[@name='KeepUpdated']/Bool").get("value") == "true"
    for name in ("Undo", "Redo"):
        command(name)
        assert page.KeepUpdated and gear.Visibility
