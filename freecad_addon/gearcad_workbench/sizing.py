"""Drives from a duty: the core's search, run on the inputs of a pair or a train."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

import gearcad
from gearcad.inputs.design import Design, with_changes
from gearcad.inputs.pair import MODULE_KEYS

from . import Document, Object, Refusal
from .designs import gears_of, holders, member_name, slots_of, tables_of
from .inputs import state
from .loading import assign
from .make import make_pair
from .paths import Tables, section_at, table_at
from .properties import read, stated
from .slots import MEMBER
from .tables import set_tables
from .trains import make_train

# What a user may leave to the search, each with the keys that go with it.
OPEN = {
    "module": (*MODULE_KEYS, "pitch_diameter"),
    "face_width": ("face_width",),
    "teeth": ("teeth", "starts", "shift"),
}


@dataclass(frozen=True)
class Duty:
    title: str
    pair: str  # empty for a train
    values: dict[str, Any]  # of the pair or the train, as an example to overwrite
    stages: tuple[str, ...] = ()
    icon: str = ""  # where it has none of its own


_LIFT = {"Load_WeightMass": 200, "Load_ScrewDiameter": 25, "Load_Lead": 5, "Load_ScrewSpeed": 60}
_TILT = {"Load_WeightMass": 200, "Load_Distance": 100, "Load_CrankForce": 150, "Load_CrankRadius": 160}
_TABLE = {"Load_WeightMass": 500, "Load_Friction": 0.01, "Load_FrictionRadius": 150, "Load_TableSpeed": 5}
_REDUCER: dict[str, Any] = {"Load_Power": 4000, "Load_Speed": 1450, "Train_Ratio": 20, "Service_LifeHours": 20000}
_REDUCER |= {"Rating_Method": "iso6336", "Stage1_Grade": "ISO 6", "Stage2_Grade": "ISO 6"}
_REDUCER |= {f"Stage{n}{member}_Material": "18CrNiMo7-6" for n in (1, 2) for member in ("Pinion", "Wheel")}
_AXIS = {"Load_Mass": 50, "Load_Acceleration": 2, "Load_LinearSpeed": 500}
_WINCH = {"Load_WeightMass": 100, "Load_DrumDiameter": 80, "Load_RopeSpeed": 15, "Load_MotorSpeed": 100}
_PLANETARY: dict[str, Any] = {"Load_Torque": 5, "Load_Speed": 1000, "Train_Ratio": 5}
_PLANETARY |= {f"Stage1{member}_Material": "SCM415 carburized" for member in ("Sun", "Planet", "Ring")}
_WINCH |= {"Service_LifeHours": 1500}

DUTIES = {
    "lift": Duty("Lift", "bevel", {"Load_Type": "lead-screw", **_LIFT, "WantedRatio": 1}),
    "tilt-table": Duty("Tilt table", "worm", {"Load_Type": "tilt-table", **_TILT, "Load_CrankSpeed": 60}),
    "turntable": Duty("Turntable", "spur", {"Load_Type": "turntable", **_TABLE, "WantedRatio": 5}),
    "rack-axis": Duty("Rack axis", "rack", {"Load_Type": "rack-axis", **_AXIS}, icon="pair-rack"),
    "winch": Duty("Winch", "worm", {"Load_Type": "winch", **_WINCH}, icon="pair-worm"),
    "power": Duty("Power", "spur", {"Load_Type": "power", "Load_Power": 750, "Load_Speed": 1400, "WantedRatio": 3}),
    "reducer": Duty("Reducer", "", _REDUCER, ("helical", "helical"), "train"),
    "planetary": Duty("Planetary", "", _PLANETARY, ("planetary",), "planetary"),
}


def make_duty(name: str, document: Document) -> Object:
    duty = DUTIES[name]
    obj = make_pair(duty.pair, document=document) if duty.pair else make_train(*duty.stages, document=document)
    state(obj, duty.values)
    obj.Label = duty.title
    return obj


def with_other_gears(pair: Object, type: str) -> Object:
    """Replaces a pair by a new one of another type, with the same duty."""
    document, label, expressions = pair.Document, pair.Label, pair.ExpressionEngine
    values, tables = {name: read(pair, slots_of(pair)[name]) for name in pair.Stated}, pair.Tables
    for name in [obj.Name for obj in (pair, *gears_of(pair))]:
        document.removeObject(name)
    pair = make_pair(type, document=document)
    set_tables(pair, tables)
    state(pair, {name: value for name, value in values.items() if (name, type) != ("WantedRatio", "rack")})
    for path, expression in expressions:
        pair.setExpression(path, expression)
    pair.Label = label
    return pair


@dataclass(frozen=True)
class Search:
    design: Design  # with its open keys absent
    freed: list[tuple[str, str]]
    figures: dict[str, Any]  # the result's `sizing`

    def adopt(self, pair: Object, row: dict[str, Any]) -> None:
        """Writes a candidate or a near miss into the pair."""
        chosen = with_changes(self.design, row["choices"])
        for table, key in self.freed:
            assign(pair, table, section_at(self.design, table), key)
        for table, key in (dotted.rsplit(".", 1) for dotted in row["choices"]):
            assign(pair, table, section_at(chosen, table), key)


def _stated_sizes(obj: Object, keys: Collection[str], tables: Tables) -> dict[tuple[str, str], Any]:
    """The values of these keys in every table that sizes teeth, by that table's path and the key."""
    places = (
        (member_name(holder) if slot.table == MEMBER else slot.table, slot.key)
        for holder in holders(obj)
        for given in [stated(holder)]
        for slot in slots_of(holder).values()
        if slot.name in given and slot.sizes_teeth and slot.key in keys
    )
    return {(path, key): table_at(tables, path)[key] for path, key in places if key in table_at(tables, path)}


def sizes_of(obj: Object) -> dict[str, Any]:
    """What the design now states of each thing that may be left open."""
    tables = tables_of(obj)
    return {name: _stated_sizes(obj, keys, tables) for name, keys in OPEN.items()}


def planned_search(pair: Object, left_open: Collection[str]) -> Callable[[], Search | None]:
    """Frees the sizes named in `left_open`, and returns the search, which reads nothing more of the document.

    That ranks the candidates, or returns None if there is nothing to size.
    """
    tables = tables_of(pair)
    if "load" not in tables:
        raise Refusal("Sizing needs a load. Give one on the Load tab.")
    keys = {key for name in left_open for key in OPEN[name]} | ({"material"} if pair.Size_Materials else set())
    freed = [place for place in _stated_sizes(pair, keys, tables) if not ".".join(place).endswith("rack.teeth")]
    for path, key in freed:
        del table_at(tables, path)[key]
    design = Design(**tables)

    def search() -> Search | None:
        figures = gearcad.check(design).to_dict().get("sizing")
        return Search(design, freed, figures) if figures else None

    return search
