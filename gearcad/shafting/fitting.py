"""Puts the gears, the carriers and the rings on the shafts that were sized for them."""

from collections.abc import Sequence
from dataclasses import replace

from ..families.cluster import joined
from ..families.journals import largest_journal, with_journals
from ..inputs.errors import DesignError
from ..model.gear import Gear
from ..model.notes import Notebook
from ..model.shaft import Hub, SteppedShaft
from ..model.train import Train
from ..model.words import Words, at_most, listed, mm
from ..standards.fasteners import standard_key
from .bores import bored, check_walls, hub_diameter, journals
from .lines import Line, shaft_material
from .mounts import Mount
from .sizes import Sized, note_bearing_defaults


def _hub(mount: Mount, shaft: SteppedShaft) -> Hub:
    seat = shaft.seat_of(mount.name)
    keyway = (seat.key.width, standard_key(seat.diameter).hub_depth) if seat.key else (0.0, 0.0)
    return Hub(*mount.seat, hub_diameter(seat.diameter, mount.core), seat.diameter, keyway)


def _in_one_piece(gear: Gear, shaft: SteppedShaft) -> Gear:
    sides = journals(shaft)
    for side, steps in enumerate(sides):
        if steps and steps[0].diameter > (largest := largest_journal(gear, side)):
            cause = Words(
                f"the {gear.name} is too small for a bore, and its cutter cannot run out over ",
                mm(steps[0].diameter, "g"),
                ".",
            )
            raise DesignError(
                shaft.name,
                Words(cause, " Leave a length of at most ", at_most(largest - 0.005, ".2f"), " diameter beside it."),
            )
    return with_journals(gear, *sides)


def _on_its_seat(mount: Mount, gear: Gear, shaft: SteppedShaft, notes: Notebook) -> Gear:
    if not mount.bore:
        gear = bored(gear, shaft.seat_of(gear.name).diameter, mount.hub, notes)
        check_walls(gear, notes)
    if shaft.material.group != "own" and not gear.member.shaft_material:
        return replace(gear, member=replace(gear.member, shaft_material=shaft.material.name))
    return gear


def _note_defaults(train: Train, line: Line, shaft: SteppedShaft, notes: Notebook) -> None:
    table = line.table
    if shaft.integral not in train.gears:
        shaft_material(line.name, table, train, list(shaft.origins), notes)
    elif table.material and shaft.material.name != line.material.name:
        cause = f"The {shaft.integral} has no room for a bore, so this shaft is of its {shaft.material.name}."
        notes.warning("unused-key", line.name, f"{cause} {line.name}.material changes nothing.", "Remove it.")
    if shaft.bearings and not table.gears_at:
        notes.default(f"{line.name}.gears_at", [round(shaft.origins[m.name] + m.at, 6) for m in line.mounts])
    if line.cases:
        notes.value(line.name, table, "reliability")
    elif idle := [f"{line.name}.{key}" for key in ("loads", "reliability") if getattr(table, key)]:
        notes.warning("unused-key", None, f"Without a [load], {listed(idle)} cannot be rated.", "Add one.")
    note_bearing_defaults(line, shaft, notes)


def fitted(train: Train, shafts: Sequence[tuple[Line, Sized]], notes: Notebook) -> Train:
    gears, carriers, flanges = [], dict(train.carriers), {}
    for line, (shaft, _) in shafts:
        _note_defaults(train, line, shaft, notes)
        for mount in line.mounts:
            is_integral = mount.name == shaft.integral
            if gear := mount.gear:
                gears.append(_in_one_piece(gear, shaft) if is_integral else _on_its_seat(mount, gear, shaft, notes))
            elif mount.name in line.flanges:
                flanges[mount.name] = replace(line.flanges[mount.name], hub=_hub(mount, shaft))
            elif is_integral:
                carriers[mount.name] = replace(carriers[mount.name], material=shaft.material)
            else:
                carriers[mount.name] = replace(carriers[mount.name], hub=_hub(mount, shaft))
        if line.is_cluster:
            first, second = shaft.origins.values()
            gears[-2:] = joined(gears[-2], gears[-1], second - first, notes)
    placed = tuple(each.shaft for _, each in shafts)
    return replace(train.with_gears(*gears), shafts=placed, carriers=carriers, flanges=flanges)
