"""Makes trains, and adds stages to them. These functions also serve FreeCAD's Python console and macros."""

from math import atan2, degrees, remainder

import FreeCAD
from numpy.linalg import inv

from gearcad.host import Array, plain_tables
from gearcad.inputs.design import Design
from gearcad.inputs.load import MEMBER_NAMES
from gearcad.inputs.stage import MOST_STAGES, StageTable

from . import Document, Object, Refusal
from .designs import gears_of, holders, member_name, slots_of, solve
from .hardware import hardware_of
from .inputs import state
from .kinds import STAGES
from .loading import assign_all, make_design
from .make import look_up
from .paths import sections_in
from .placing import carrier, pose
from .properties import bound, read
from .shapes import placement
from .slots import MEMBER, camel
from .tables import next_of, set_tables
from .train import blank_train


def add_stage(train: Object, type: str) -> str:
    """Adds a stage after the last, of the materials of the one before it, and returns its name, such as "stage2"."""
    stage, name = StageTable(**look_up(type, STAGES)[1]), next_of(train, "stage")
    if any(path.endswith(".rack") for path in train.Tables):
        raise Refusal("This train ends in a rack, which turns no further stage. Remove that stage first.")
    if name == f"stage{MOST_STAGES + 1}":
        raise Refusal(f"A train has at most {MOST_STAGES} stages.")
    given = (slot for slot in slots_of(train).values() if slot.name in train.Stated and slot.sizes_teeth)
    materials = {read(train, slot) for slot in given if slot.key == "material" and not slot.inner}
    sections = {name: stage} | dict(sections_in(stage, f"{name}."))
    set_tables(train, [*train.Tables, *sections])
    assign_all(train, sections)
    if len(materials) == 1 and type != "worm":
        state(train, {f"{camel(name)}{camel(member)}_Material": min(materials) for member in stage.members})
    return name


def make_train(*types: str, document: Document = None) -> Object:
    """Makes a train with a stage of each type, in order: `make_train("helical", "planetary")`."""
    for type in types:
        look_up(type, STAGES)
    train = blank_train(document or FreeCAD.ActiveDocument or FreeCAD.newDocument())
    for type in types or ("spur",):
        add_stage(train, type)
    return train


def _as_stage(design: Design) -> Design:
    tables = plain_tables(design)
    stage = tables.pop("pair") | {name: tables.pop(name) for name in MEMBER_NAMES if name in tables}
    ends = dict(zip(design.members, ("input", "output"), strict=True))
    for key in ("at", "driver"):
        if tables.get("load", {}).get(key) in ends:
            tables["load"][key] = ends[tables["load"][key]]
    return Design(**tables, stage=[stage])


def _mate_azimuth(first: Array, second: Array, is_rack: bool) -> float:
    """Returns in degrees where the second gear lies around the first, whatever each has turned by."""
    relative = inv(first) @ second
    toward = relative[:, 1] if is_rack else relative @ [0, 0, -1, 1]
    return degrees(atan2(toward[1], toward[0]))


def _copy_expressions(pair: Object, train: Object) -> None:
    for holder in holders(pair):
        for name, expression in bound(holder).items():
            if slot := slots_of(holder).get(name):
                table = {"pair": "stage1", MEMBER: f"stage1.{member_name(holder)}"}.get(slot.table, slot.table)
                place = table, slot.key, slot.inner, slot.part
                for own in slots_of(train).values():
                    if (own.table, own.key, own.inner, own.part) == place:
                        train.setExpression(own.name, expression)


def train_from(pair: Object) -> tuple[Object, bool]:
    """Makes a train whose first stage is this pair, where the pair is. Also says whether the pair had to be kept.

    It is kept, hidden, if its gears are in Bodies or something else in the document refers to it.
    """
    document, gears, label = pair.Document, gears_of(pair), "" if pair.Label == pair.Name else pair.Label
    train = make_design(document, _as_stage(solve(pair).drive.design))[0]
    _copy_expressions(pair, train)
    drive, is_rack = solve(train).drive, pair.Second.Kind == "rack"
    built = _mate_azimuth(drive.placement(drive.names[0]), drive.placement(drive.names[1]), is_rack)
    if abs(direction := remainder(_mate_azimuth(pose(pair.First), pose(pair.Second), is_rack) - built, 360)) > 1e-9:
        train.Stage1_Direction = direction
    group = pair.getParentGeoFeatureGroup()
    if group:
        group.addObject(train)
    train.Placement = placement(inv(pose(train)) @ pose(pair.First) @ inv(drive.placement(drive.names[0])))
    own = [pair, *(piece for gear in gears for piece in hardware_of(gear)), *gears]
    users = {user for obj in own for user in obj.InList if not user.hasExtension("App::GroupExtension")} - set(own)
    if kept := bool(users) or any(carrier(gear) is not gear for gear in gears):
        for obj in own:
            carrier(obj).Visibility = False
    else:
        for name in [obj.Name for obj in own]:
            document.removeObject(name)
    if label:
        train.Label = label
    return train, kept
