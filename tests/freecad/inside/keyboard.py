"""Keys and clicks from the X server. Unlike events that a test hands to a widget, these can be lost on the way."""

import subprocess
import time
from contextlib import suppress
from random import Random

import FreeCAD as App
import FreeCADGui as Gui
import window
from gearcad_workbench.gui.alerts import silenced
from gearcad_workbench.make import make_gear, make_pair
from PySide import QtCore
from support import close, recomputed, refused, tip_radius
from window import Button, pump, run, send, tab, wait_for, widget

_panels = []
tear_down = window.tear_down
window.start((1000, 940))  # so that the pointer reaches each field


def click(target):
    if isinstance(target, str):
        target = widget(target)
    point = target.mapToGlobal(QtCore.QPoint(12, target.height() // 2))
    send("mousemove", point.x(), point.y(), "click", 1)


def enter(name, text):
    click(name)
    send("key", "ctrl+a", "type", text)


def button(which):
    return next(box.button(which) for box in window.visible(Button) if box.button(which))


def opened(command, *selection, page=""):
    run(command, *selection)
    if page:
        tab(page)
    _panels[:] = silenced
    pump(500)


def closed():
    """The panel goes, and leaves no rebuild pending."""
    wait_for(lambda: not Gui.Control.activeDialog(), 30)
    pump(100)
    timers = [each for panel in _panels for each in vars(panel).values() if isinstance(each, QtCore.QTimer)]
    assert timers and not any(timer.isActive() for timer in timers)
    _panels.clear()


class Slow:
    """A feature that follows a gear and takes a while, as on a busy machine. The user carries on meanwhile."""

    def __init__(self, followed):
        self.meanwhile = []
        obj = followed.Document.addObject("App::FeaturePython", "Slow")
        obj.addProperty("App::PropertyLinkGlobal", "Followed")
        obj.Followed, obj.Proxy = followed, self
        recomputed(followed.Document)

    def execute(self, obj):
        if self.meanwhile:
            self.meanwhile.pop(0)()
            time.sleep(0.2)  # FreeCAD's progress bar reads the keyboard once 0.1 s has passed

    def dumps(self):
        return None


def small_pair():
    pair = make_pair("spur", document=App.newDocument())
    pair.Second.Teeth, pair.Load_Torque, pair.Load_Speed = 21, "1 N*m", 100
    return pair


def test_keys_and_clicks_during_a_rebuild_all_reach_the_edit_panel():
    gear = make_gear("spur", document=App.newDocument())
    slow = Slow(gear)
    opened("Edit", gear)
    slow.meanwhile = [
        lambda: send("type", "5"),
        lambda: enter("SpurGear.FaceWidth", "1"),
        lambda: send("type", "2."),
        lambda: (send("type", "5"), click(button(Button.Ok))),
    ]
    enter("SpurGear.Teeth", "12")
    closed()
    assert (gear.Teeth, gear.FaceWidth) == (125, 12.5)
    close(tip_radius(gear), 127, 1e-6)
    close(gear.Shape.BoundBox.ZLength, 12.5, 1e-3)


def test_keys_at_twenty_a_second_give_the_typed_value_fifty_times_with_both_cores_busy():
    """The pause is cut short, so that the shape is rebuilt between the keys."""
    gear = make_gear("spur", document=App.newDocument(), Teeth=12)
    opened("Edit", gear)
    next(iter(silenced)).timer.setInterval(20)
    click("SpurGear.FaceWidth")
    field, chance, kept = widget("SpurGear.FaceWidth"), Random(17), []
    values = [chance.randrange(100, 1000) / 10 for _ in range(50)]
    loads = [subprocess.Popen(["sh", "-c", "while :; do :; done"]) for _ in range(2)]
    try:
        for value in values:
            typing = subprocess.Popen(["xdotool", "key", "ctrl+a", "type", "--delay", "50", f"{value:g}"])
            wait_for(lambda typing=typing: typing.poll() is not None, 30)
            with suppress(AssertionError):
                wait_for(lambda value=value: gear.FaceWidth == value, 5)
            kept.append((gear.FaceWidth.Value, field.property("text")))
    finally:
        for load in loads:
            load.kill()
            load.wait()
    assert kept == [(value, f"{value:g}") for value in values], kept
    click(button(Button.Ok))
    closed()
    close(gear.Shape.BoundBox.ZLength, values[-1], 1e-3)


def test_the_arrows_step_a_length_without_rounding_it():
    gear = make_gear("spur", document=App.newDocument(), FaceWidth=12.125)
    opened("Edit", gear)
    field = widget("SpurGear.FaceWidth")
    click(field)
    arrow = field.mapToGlobal(QtCore.QPoint(field.width() - 5, 4))
    send("key", "Up", "mousemove", arrow.x(), arrow.y(), "click", 1)
    wait_for(lambda: field.property("text") == "14.125 mm", 20)
    click(button(Button.Ok))
    closed()
    assert gear.FaceWidth == 14.125


def test_a_click_during_a_rebuild_lands_where_it_was_aimed_after_a_message_has_gone():
    gear = make_gear("spur", document=App.newDocument())
    slow = Slow(gear)
    opened("Edit", gear)
    enter("SpurGear.Teeth", "2")
    widget("SpurGear.Teeth.problem")
    slow.meanwhile = [lambda: enter("SpurGear.FaceWidth", "9\r")]
    send("type", "3")
    closed()
    assert (gear.Teeth, gear.FaceWidth, gear.Shift) == (23, 9, 0)


def test_keys_during_a_search_all_reach_the_sizing_panel():
    pair = small_pair()
    slow = Slow(pair)
    opened("Size", pair)
    slow.meanwhile = [lambda: send("type", "2"), lambda: send("key", "5", "Return")]
    enter("Pair.Load_Speed", "1")
    closed()
    assert (pair.Load_Speed, pair.First.Speed) == (125, 125)


def test_keys_during_a_turn_all_reach_the_turn_panel():
    pair = small_pair()
    slow = Slow(pair)
    opened("Turn", pair)
    click("run")
    wait_for(lambda: pair.Turn > 4, 30)
    click("turn")
    wait_for(lambda: not widget("run").isChecked(), 30)
    slow.meanwhile = [lambda: send("type", "2"), lambda: send("key", "5", "Return")]
    send("key", "ctrl+a", "type", "1")
    closed()
    assert pair.Turn == 125


def test_a_size_that_is_typed_is_kept_though_the_search_had_chosen_the_same():
    pair = small_pair()
    opened("Size", pair, page="Pair")
    module = pair.First.Module.Value
    enter("Pinion.Module", f"{module:g}")
    pump(200)
    pair.Load_Torque = "8 N*m"
    send("key", "Return")
    closed()
    assert pair.First.Module == module


def test_a_field_with_the_focus_shows_what_the_search_chose():
    pair = small_pair()
    opened("Size", pair, page="Pair")
    module, field = pair.First.Module.Value, widget("Pinion.Module")
    click(field)
    wait_for(field.hasFocus, 30)
    pair.Load_Torque = "30 N*m"
    widget("choose face_width").toggle()
    wait_for(lambda: pair.First.Module > module, 30)
    assert field.property("rawValue") == pair.First.Module


def test_text_that_a_field_cannot_read_is_not_taken_for_another_number():
    gear = make_gear("spur", document=App.newDocument())
    opened("Edit", gear)
    for name, text, mended in (("Teeth", "3.5", "35"), ("FaceWidth", "1 inhc", "1 in"), ("Module", "2,5", "2.125")):
        enter(f"SpurGear.{name}", text)
        click(button(Button.Ok))
        pump(600)
        assert Gui.Control.activeDialog(), (text, getattr(gear, name))
        assert text in widget(f"SpurGear.{name}.problem").text()
        enter(f"SpurGear.{name}", mended)
        wait_for(lambda: widget("verdict").text().startswith("Unrated"), 30)
        pump(100)
    enter("SpurGear.Shift", "25e-2\t")
    pump(100)
    assert widget("SpurGear.Shift").value() == 0.25
    click(button(Button.Ok))
    closed()
    assert (gear.Teeth, gear.FaceWidth, gear.Module, gear.Shift) == (35, 25.4, 2.125, 0.25)


def _state(document):
    gear = document.SpurGear
    inputs = gear.Teeth, gear.FaceWidth, gear.Stated, round(document.Body.Shape.Volume, 3)
    return inputs, document.Body.Group, [obj.State for obj in document.Objects], document.UndoCount


def test_cancel_with_a_rebuild_pending_or_running_leaves_the_document_as_it_was():
    document = App.newDocument()
    gear = make_gear("spur", body=document.addObject("PartDesign::Body", "Body"), Teeth=12)
    slow, before = Slow(gear), _state(document)
    ways = {
        "pending": ("9", None),
        "pending, by the key": ("9", None),
        "running": ("9", lambda: click(button(Button.Cancel))),
        "running, by a macro": ("9", lambda: button(Button.Cancel).click()),
    }
    for way, (text, meanwhile) in ways.items():
        opened("Edit", gear)
        slow.meanwhile = [meanwhile] if meanwhile else []
        enter("SpurGear.FaceWidth", text)
        if way == "pending":
            click(button(Button.Cancel))
        elif not meanwhile:
            send("key", "Escape")
        closed()
        assert _state(document) == before and not slow.meanwhile, (way, _state(document), before)


def test_a_panel_that_a_macro_closes_leaves_no_field_and_raises_nothing():
    gear = make_gear("spur", document=App.newDocument())
    opened("Edit", gear)
    window.type_in("SpurGear.Teeth", "21")
    field = widget("SpurGear.Teeth")
    Gui.Control.closeDialog()
    closed()
    with refused(RuntimeError, "already deleted"):
        field.objectName()
    assert not window.uncaught, window.uncaught
