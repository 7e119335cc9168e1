"""What both kinds of gearbox are made of: printed pieces, screws and nuts. The proportions are our own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import cos, sin

import numpy as np

from ...geometry.boundary import Part
from ...geometry.columns import Column, Point, columns_part, hole
from ...geometry.spline import Array
from ...geometry.transforms import rotation, translation
from ...inputs.design import Design
from ...inputs.printing import Print
from ...model.gear import Placement
from ...model.piece import Piece
from ...model.train import Train
from ...rating.static.strength import can_be_static
from ...standards.housing import CapScrew, cap_screws
from ...standards.materials import Material, materials
from ..allowances import Allowances

WALL = 1.4  # mm; three beads are left of it beside a hole with its allowance
FLOOR = 2.0  # mm under a screw's head, and behind a bearing
LIP = 1.5  # mm by which a seat's floor reaches in behind a bearing's outer ring
CLEARANCE = 0.2  # mm across a hole in which something slides or turns, before any allowance
HEAD_ROOM = 0.5  # mm across a counterbore
TAPPED = "tapped hole"
TAPPED_DEPTH = 3  # screw diameters of thread that a screw cuts into the plastic, where there is room
STEEL = "S45C"  # for the masses of bought pieces


@dataclass(frozen=True)
class PrintedPiece(Piece):
    columns: Sequence[Column] = ()

    def as_printed(self, allowances: Allowances) -> Part:
        """Builds the part with every hollow grown by its allowance."""

        def grown(column: Column) -> Column:
            more = allowances.thread_allowance if column.name == TAPPED else allowances.bore_allowance
            return column._replace(size=column.size + more) if column.hollow else column

        return columns_part([grown(column) for column in self.columns])


def plastic_of(design: Design, train: Train) -> Material:
    """What the housing is printed in: what `[print]` names, or else what the last printed gear is of."""
    table = design.print or Print()
    if table.material:
        return materials()[table.material]
    if printed := [gear.material for gear in train.gears.values() if can_be_static(gear.material)]:
        return printed[-1]
    if table.process == "resin":
        return replace(materials()["PLA"], name="resin", tensile_strength=table.tensile_strength, temperatures=None)
    return materials()["PLA"]


def screw_for(size: float) -> CapScrew:
    """The screw that suits a part of this width in mm."""
    return cap_screws()[3 if size <= 100 else 4 if size <= 180 else 5 if size <= 260 else 6]


def polar(radius: float, angle: float) -> Point:
    return radius * cos(angle), radius * sin(angle)


def standing(at: Point, z: float, way: int = 1) -> Array:
    """The frame of something that stands here, and is upside down if `way` is −1."""
    return translation(*at, z) @ (np.eye(4) if way > 0 else rotation(np.pi, "x").round())


def printed(
    name: str, kind: str, member: str, sizes: str, columns: Sequence[Column], at: Placement, plastic: Material
) -> PrintedPiece:
    volume = sum(column.volume for column in columns)
    round_ones = (each.size for each in columns if each.at == (0, 0) and not (each.sides or each.corners))
    return PrintedPiece(
        *(name, kind, member, f"printed, {sizes}", partial(columns_part, columns), at, plastic.name),
        mass=plastic.density * volume / 1e6,
        made=True,
        volume=volume,
        diameters=tuple(dict.fromkeys(round_ones)),
        columns=columns,
    )


def bought(name: str, kind: str, member: str, words: str, stem: str, columns: Sequence[Column], at: Placement) -> Piece:
    mass = materials()[STEEL].density * sum(column.volume for column in columns) / 1e6
    return Piece(name, kind, member, words, partial(columns_part, columns), at, mass=mass, part_name=stem)


def cap_screw(name: str, member: str, screw: CapScrew, length: float, at: Placement, *tapped: str) -> Piece:
    """A screw without its thread, whose head stands on z = 0. It cuts into the pieces that are `tapped`."""
    size = screw.size
    socket = Column("socket", screw.socket, size / 2, size, hollow=True, sides=6)
    columns = [Column("shank", size, -length, 0), Column("head", screw.head, 0, size), socket]
    words, stem = f"M{size:g} × {length:g}, socket head, ISO 4762", f"screw-M{size:g}x{length:g}"
    return replace(bought(name, "screw", member, words, stem, columns, at), overlaps=tapped)


def hexagon_nut(name: str, member: str, screw: CapScrew, at: Placement) -> Piece:
    (width, thickness), size = screw.nut, screw.size
    columns = [Column("outside", width, 0, thickness, sides=6), hole("bore", size, 0, thickness)]
    return bought(name, "nut", member, f"M{size:g}, ISO 4032", f"nut-M{size:g}", columns, at)


def length_within(screw: CapScrew, room: float) -> float:
    """The longest stock length that is no more than `room`, or else the shortest."""
    return max((length for length in screw.lengths if length <= room + 1e-9), default=screw.lengths[0])


def length_through(screw: CapScrew, grip: float) -> float | None:
    """The shortest stock length that goes through `grip` mm and a nut, or None if the screw is not sold so long."""
    return min((length for length in screw.lengths if length >= grip + screw.nut[1] + 0.5), default=None)
