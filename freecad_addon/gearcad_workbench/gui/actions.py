"""What the commands do. Each is one step of undo."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import FreeCAD
import FreeCADGui

from .. import Document, Object, Refusal
from ..assembly import make_assembly
from ..designs import gears_of, holders, pair_of, slots_of
from ..drawing import make_drawing
from ..export import require_current
from ..feature import frozen, is_a, revive
from ..gearbox import renew_assemblies
from ..hardware import add_hardware
from ..kinds import GEARS, PAIRS, STAGES
from ..make import make_gear, make_mate, make_pair, mesh_gears
from ..placing import pose
from ..properties import bound
from ..seating import gear_on, pair_on
from ..seats import Seat, seat_at
from ..shapes import placement
from ..sizing import DUTIES, OPEN, make_duty
from ..train import train_of
from ..trains import add_stage, make_train, train_from
from . import files
from .edit_panel import EditPanel
from .fit_panel import FitPanel
from .identify_panel import IdentifyPanel
from .size_panel import SizePanel
from .turn_panel import TurnPanel
from .view import dress


def _owner(obj: Object) -> Object:
    """The gear, the pair or the train that a selected object stands for, or None."""
    obj = obj.getLinkedObject()
    if is_a(obj, "TrainFrame") or is_a(obj, "Drawing"):
        return obj.Design
    if train := train_of(obj):
        return train
    if is_a(obj, "Hardware") or is_a(obj, "Frame"):
        return obj.Gear if is_a(obj, "Hardware") else obj.Pair
    body = obj if obj.isDerivedFrom("PartDesign::Body") else None
    if obj.isDerivedFrom("PartDesign::Feature") and not is_a(obj, "Gear"):
        body = obj.getParentGeoFeatureGroup()
    gears = [each for each in body.Group if is_a(each, "Gear")] if body else []
    return obj if is_a(obj, "Gear") or is_a(obj, "Pair") else gears[0] if len(gears) == 1 else None


def _require_usable(obj: Object) -> Object:
    if frozen(obj.Document):
        raise Refusal("This document was saved without the addon, so its gears are frozen. Use Gearcad > Revive.")
    if is_a(obj, "Pair") and pair_of(obj) is None:
        raise Refusal("One of this pair's gears was deleted. Delete the pair too, or undo that.")
    return obj


def selected() -> list[Object]:
    """The selected gears, pairs and trains; with none selected, the document's only design."""
    found = list(dict.fromkeys(filter(None, map(_owner, FreeCADGui.Selection.getSelection()))))
    if not found:
        gears = [obj for obj in FreeCAD.ActiveDocument.Objects if is_a(obj, "Gear") or is_a(obj, "Train")]
        found = list(dict.fromkeys(pair_of(gear) or gear for gear in gears))
        if len(found) != 1:
            raise Refusal("Select a gear, a pair or a train first, in the tree or in the 3D view.")
    return [_require_usable(obj) for obj in found]


def _drive(obj: Object) -> Object:
    """The pair or the train that this is or belongs to."""
    if is_a(holders(obj)[-1], "Gear"):
        raise Refusal(f"{obj.Label} has no mate. Give it one first, with Gearcad > Mate.")
    return holders(obj)[-1]


def _selected_seats() -> list[Seat]:
    """The selected circular edges, cylinders and straight edges."""
    seats = []
    for picked in (each for each in FreeCADGui.Selection.getSelectionEx() if hasattr(each.Object, "Placement")):
        points = [*picked.PickedPoints, *[None] * len(picked.SubElementNames)]
        to_own = picked.Object.Placement * placement(pose(picked.Object)).inverse()
        for element, point in zip(picked.SubElementNames, points, strict=False):
            seats.append(seat_at(picked.Object, element, point and to_own.multVec(point)))
    return [seat for seat in seats if seat]


@contextmanager
def _transaction(name: str, *, left_open: bool = False) -> Iterator[Document]:
    """Runs the block as one undo transaction. With `left_open`, a panel must commit or abort it."""
    document = FreeCAD.ActiveDocument or FreeCAD.newDocument()
    document.openTransaction(name)
    try:
        yield document
        if not left_open:
            document.recompute()
            document.commitTransaction()
    except BaseException:
        document.abortTransaction()
        raise


def _open_new(panel: EditPanel, gears: list[Object]) -> None:
    first = set(panel.document.Objects) <= {panel.obj, *gears, *getattr(panel.obj, "Group", ())}
    for gear in gears:
        dress(gear)
    FreeCADGui.Selection.clearSelection()
    panel.show()
    if first:
        files.frame_view()
    else:
        FreeCADGui.SendMsgToActiveView("ViewFit")


def edit(obj: Object) -> None:
    with files.refusals_told():
        if _owner(obj) and not FreeCADGui.Control.activeDialog():
            FreeCAD.setActiveDocument(obj.Document.Name)
            with _transaction(f"Edit {obj.Label}", left_open=True):
                FreeCADGui.Selection.clearSelection()
                stage = obj.Member.partition(".")[0] if is_a(obj, "TrainPart") else ""
                EditPanel(_require_usable(_owner(obj)), stage if stage.startswith("stage") else "").show()


def new_gear(type: str) -> None:
    with _transaction(GEARS[type].title, left_open=True) as document:
        view = FreeCADGui.ActiveDocument.ActiveView
        body = view.getActiveObject("pdbody") if hasattr(view, "getActiveObject") else None
        if seats := _selected_seats():
            gear = gear_on(type, seats[0], document=document, body=body)
        else:
            gear = make_gear(type, document=document, body=body)
        _open_new(EditPanel(gear), [gear])


def new_pair(type: str) -> None:
    with _transaction(PAIRS[type][0], left_open=True) as document:
        if len(seats := _selected_seats()) > 2:
            raise Refusal("Select one axis for the first gear, or one for each gear.")
        pair = pair_on(type, seats, document=document) if seats else make_pair(type, document=document)
        _open_new(EditPanel(pair), gears_of(pair))


def stage(type: str) -> None:
    """Adds a stage to the selected train or pair. With neither selected, it starts a train."""
    owners = [owner for owner in map(_owner, FreeCADGui.Selection.getSelection()) if owner]
    drive, kept = _drive(_require_usable(owners[0])) if owners else None, False
    if drive:
        require_current(drive)
    with _transaction(STAGES[type][0], left_open=True) as document, files.busy():
        if is_a(drive, "Pair"):
            drive, kept = train_from(drive)
        tab = add_stage(drive, type) if drive else ""
        _open_new(EditPanel(drive or make_train(type, document=document), tab), [])
    if kept:
        files.tell(
            "The train has a copy of the pair. The pair itself is only hidden, since other objects depend on it."
        )


def mate(kind: str) -> None:
    if any(is_a(obj, "Train") for obj in selected()):
        raise Refusal("A train takes no mate. Add a stage, or an idler with Add in its panel.")
    gears = [gear for obj in selected() for gear in (gears_of(obj)[:1] if is_a(obj, "Pair") else [obj])]
    if len(gears) > (1 if kind else 2):
        raise Refusal("Select one gear to give it a new mate, or two gears to put them in mesh with Mate.")
    with _transaction("Mate", left_open=True):
        pair = mesh_gears(*gears) if len(gears) == 2 else make_mate(gears[0], kind)
        new = [gear for gear in gears_of(pair) if gear not in gears]
        _open_new(EditPanel(new[0] if new else pair), new)


def new_duty(name: str) -> None:
    duty = DUTIES[name]
    with _transaction(duty.title, left_open=True) as document, files.busy():
        pair = make_duty(name, document)
        _open_new(SizePanel(pair, family=duty.pair), gears_of(pair_of(pair)))


def size() -> None:
    pair = _drive(selected()[0])
    with _transaction(f"Size {pair.Label}", left_open=True), files.busy():
        slots = (slots_of(holder).get(name) for holder in holders(pair) for name in bound(holder))
        driven = {slot.key for slot in slots if slot and slot.sizes_teeth and not slot.inner}
        SizePanel(pair, [size for size in ("module", "face_width") if driven.isdisjoint(OPEN[size])]).show()


def hardware(group: str) -> None:
    with _transaction(f"Add the {group}"), files.busy():
        obj = selected()[0]
        if is_a(obj, "Train"):
            raise Refusal("A train holds its shafts, keys and bearings by itself. Give it a load, or its gears bores.")
        require_current(obj)
        add_hardware(obj, group)


def check_fit() -> None:
    obj, selection = selected()[0], FreeCADGui.Selection.getSelection()
    own = [obj, pair_of(obj), *gears_of(pair_of(obj))]
    require_current(obj)
    with _transaction("Check fit", left_open=True), files.busy():
        panel = FitPanel(obj, [each for each in selection if _owner(each) is None or _owner(each) not in own])
        FreeCADGui.Selection.clearSelection()
        panel.show()


def turn() -> None:
    pair = _drive(selected()[0])
    require_current(pair)
    if "Turn" in bound(pair):
        raise Refusal(f"An expression drives {pair.Label}.Turn. Change its source, or clear it.")
    with _transaction(f"Turn {pair.Label}", left_open=True):
        FreeCADGui.Selection.clearSelection()
        TurnPanel(pair).show()


def assemble() -> None:
    drives = list(dict.fromkeys(map(_drive, selected())))
    for drive in drives:
        require_current(drive)
    with _transaction("Make an assembly"), files.busy():
        if unassembled := [drive for drive in drives if not renew_assemblies(drive)]:
            make_assembly(*unassembled)


def draw() -> None:
    """A page for each selected gear, for both gears of a pair, and for a whole train."""
    parts = [obj for obj in FreeCADGui.Selection.getSelection() if is_a(obj, "TrainPart") and obj.Kind == "gear"]
    wanted = [(train_of(part), part.Member) for part in parts]
    for obj in () if wanted else selected():
        wanted += [(each, "") for each in (gears_of(obj) if is_a(obj, "Pair") else [obj])]
    for design, _ in wanted:
        require_current(design)
    with _transaction("Drawing"), files.busy():
        pages = [make_drawing(*each) for each in dict.fromkeys(wanted)]
    pages[0].ViewObject.show()


def identify() -> None:
    with _transaction("Identify a gear", left_open=True) as document:
        IdentifyPanel(document).show()


def revive_all() -> None:
    with _transaction("Revive") as document:
        if not (found := revive(document)):
            raise Refusal("Nothing in this document is frozen.")
    files.tell(f"Revived: {', '.join(obj.Label for obj in found)}.")


def export(make: Callable[[Object], tuple[dict[str, bytes], list[str]]]) -> None:
    files.export(selected()[0], make)
