"""The shafts that a train needs, each with what it carries and what its table states, before any is sized."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import pi

from ..families.cluster import can_join
from ..families.materials import own_material, unknown_material
from ..inputs.design import Design
from ..inputs.errors import DesignError
from ..inputs.member import OwnMaterial
from ..inputs.printing import PRINTED_PLASTICS
from ..inputs.shaft import ShaftTable
from ..model.notes import Notebook
from ..model.shaft import Carrier, Flange
from ..model.train import Train
from ..stages.meshes import bearing_of
from ..standards.materials import Material, find_material
from .bores import has_own_fastening
from .demand import Cases, Demand, ToothForce, Wrench, cases_of, member_wrench
from .keys import PEAK_ALLOWANCE
from .mounts import (
    LEAST_PLASTIC_BORE,
    Mount,
    carrier_mount,
    clear_span,
    gear_mount,
    ring_flange,
    ring_mount,
    takes_a_shaft,
)


@dataclass(frozen=True, kw_only=True, eq=False)
class Line:
    name: str
    table: ShaftTable
    mounts: tuple[Mount, ...]  # the driven one first
    material: Material  # unless it is one piece with a gear
    coupled: int  # −1 at the train's input, +1 at its output, and otherwise 0
    floats: bool  # planets that stand evenly center it at both ends, so it needs no bearings
    is_cluster: bool  # its two gears are printed as one body, which takes the torque from one to the other
    ahead: float  # the angle from its +X at which the power goes on
    cases: Cases | None
    wrenches: Mapping[str, Wrench]
    flanges: Mapping[str, Flange]

    @property
    def between(self) -> list[Mount]:
        """What sits between the bearings of a shaft whose positions are not stated."""
        return [mount for mount in self.mounts if not mount.end]

    @property
    def bar(self) -> float | None:
        """The diameter of a shaft that is a plain bar: its own, or that of a gear's journals."""
        journals = (mount.gear.member.journals for mount in self.mounts if mount.gear)
        return self.table.diameter or next((each.diameter for each in journals if each), None)

    @property
    def bearing_order(self) -> list[int]:
        """The numbers of the bearings' tables, from 0, with the lower bearing first."""
        tables = self.table.bearings
        return [1, 0] if tables and (tables[0].at or 0) > (tables[1].at or 0) else [0, 1]

    @property
    def gap(self) -> float:
        return max(mount.gap for mount in self.mounts)


def key_torque(cases: Cases | None) -> float:
    """The running torque, with shock, that loads a key as much as the whole duty does."""
    if cases is None:
        return 0.0
    torques = cases.key_torques * cases.factors
    return float(max(torques[cases.running].max(), torques[-1] / PEAK_ALLOWANCE))


def members_of_shafts(train: Train) -> list[list[str]]:
    """The gears and carriers that turn together, from the input to the output. A rack turns with nothing."""
    groups: list[list[str]] = [[]]
    for stage in train.stages:
        first, *others = stage.on_shafts
        groups[-1].append(first)
        groups += [[name] for name in others]
    return [group for group in groups if not (group[0] in train.gears and train.gears[group[0]].slides)]


def tables_of(design: Design, count: int) -> list[ShaftTable | None]:
    tables = design.shaft or ()
    if len(tables) > count:
        cause = (
            f"there are {len(tables)} [[shaft]] tables, and the gears turn on {count} shaft{'s' if count > 1 else ''}."
        )
        raise DesignError(f"shaft{count + 1}", f"{cause} Remove this one.")
    return [*tables, *[None] * (count - len(tables))]


def shaft_material(name: str, table: ShaftTable, train: Train, members: list[str], notes: Notebook) -> Material:
    """That of its table, or else the one that a gear on it names."""
    named = [train.gears[each] for each in members if each in train.gears and train.gears[each].member.shaft_material]
    key, typed = f"{name}.material", table.material
    if isinstance(typed, OwnMaterial):
        return own_material(name, typed, notes)
    if named and not typed:
        key, typed = f"{named[0].name}.shaft_material", named[0].member.shaft_material
    typed = str(typed or notes.value(name, table, "material"))
    if (material := find_material(typed)) is None:
        raise DesignError(key, unknown_material(typed))
    for gear in named:
        if find_material(str(gear.member.shaft_material)) not in (material, None):
            cause = f"{key} gives this shaft another material."
            raise DesignError(f"{gear.name}.shaft_material", f"{cause} Keep one of them.")
    return material


def _ahead(train: Train, name: str) -> float:
    """Toward the member's mate, or straight away from it at a stage's output. In a planetary stage it is +X."""
    stage = train.stage_of(name)
    if (point := stage.pitch_point(name)) is None:
        return 0.0
    angle = bearing_of(point, train.placements[name]())
    return angle + pi if name == stage.output else angle


def _as_cluster(mounts: list[Mount], table: ShaftTable) -> list[Mount] | None:
    """Two gears of one printed plastic on one plain bore, unless the design describes them as two parts."""
    gears = [mount.gear for mount in mounts if mount.gear and not mount.end]
    if len(gears) < 2 or table.gears_at or not can_join(*gears) or gears[0].material.name != gears[1].material.name:
        return None
    bores = {mount.bore for mount in mounts if mount.bore}
    of_two_parts = ("hub", "journals", "flat", "flats", "bore_shape", "fastening")
    is_plain = not any(
        has_own_fastening(gear) or any(getattr(gear.member, key) for key in of_two_parts) for gear in gears
    )
    largest = min(bores or [mount.largest for mount in mounts])
    if not (
        gears[0].material.name in PRINTED_PLASTICS and is_plain and len(bores) < 2 and largest >= LEAST_PLASTIC_BORE
    ):
        return None
    keyless = [replace(gear, member=replace(gear.member, keyway=False)) for gear in gears]
    wanted = largest if bores else 0.0
    return [
        replace(mount, gear=gear, may_join=False, wanted=wanted, largest=largest)
        for mount, gear in zip(mounts, keyless, strict=True)
    ]


def line_of(
    name: str,
    table: ShaftTable | None,
    members: list[str],
    train: Train,
    carriers: Mapping[str, Carrier],
    demand: Demand | None,
    forces: Mapping[tuple[str, str], ToothForce],
) -> Line | None:
    """Returns None where a member cannot be joined to a shaft, unless that shaft's table states something."""
    table = table or ShaftTable()
    material = shaft_material(name, table, train, members, Notebook())
    cases = demand and cases_of(demand, train, members)
    torque, mounts, flanges = key_torque(cases), list[Mount](), {}
    for member in members:
        gear, clear = train.gears.get(member), clear_span(train, member, carriers)
        if gear is None:
            mounts.append(carrier_mount(train, carriers[member], clear, torque, material))
        elif gear.seat and takes_a_shaft(gear):
            mounts.append(gear_mount(train, gear, clear, torque, material, may_grow=not table.gears_at))
        elif not gear.seat and (flange := ring_flange(train, gear, clear)):
            mounts.append(ring_mount(train, gear, flange, clear, torque, material))
            flanges[member] = flange
        elif table.stated():
            cause = "has a thread or a bearing in its bore" if gear.seat else "has no room for a flange"
            raise DesignError(name, f"the {member} {cause}, so it cannot turn with this shaft. Leave this table empty.")
        else:
            return None
    if table.gears_at and len(table.gears_at) != len(members):
        carried = f"this shaft carries {' and '.join(members)}"
        raise DesignError(f"{name}.gears_at", f"{carried}, so it needs {len(members)}, not {len(table.gears_at)}.")
    if cluster := _as_cluster(mounts, table):
        hubless = (replace(each, seat=each.solid, clear=clear_span(train, each.name, carriers)) for each in cluster)
        mounts = list(hubless)
        cases = cases and cases._replace(torques=0 * cases.torques, key_torques=0 * cases.torques)
    loose = len(members) == 2 and all(train.stage_of(member).is_self_centering for member in members)
    return Line(
        name=name,
        table=table,
        mounts=tuple(mounts),
        material=material,
        coupled=-1 if train.input in members else int(train.output in members),
        floats=loose and not (table.bearings or table.loads),
        is_cluster=bool(cluster),
        ahead=_ahead(train, members[-1]),
        cases=cases,
        wrenches={member: member_wrench(train, member, forces) for member in members} if demand else {},
        flanges=flanges,
    )
