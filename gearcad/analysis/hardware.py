"""What the assembly holds besides the gears: shafts, keys, sleeves, a lift's screw and nut, and any clash."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from math import pi, tan, tau

from ..dimensions.shaft import Shaft
from ..families.materials import part_material
from ..families.set_screws import set_screws
from ..families.shafts import shaft_ends
from ..geometry import hardware as shapes
from ..geometry.bore import rod
from ..geometry.boundary import Part
from ..geometry.spline import Array
from ..geometry.transforms import translation
from ..inputs.errors import DesignError
from ..inputs.member import Diameter
from ..loads.lead_screw.checks import NUT_MATERIAL
from ..loads.lead_screw.machine import LeadScrew
from ..model.gear import Gear, Placement, Seat
from ..model.notes import Notebook
from ..model.piece import Piece
from ..model.results import KeyFigures
from ..model.train import Train, file_stem
from ..model.words import Words, at_most, bare, by, mm
from ..standards.materials import Material, materials
from ..standards.stock import stock_key_length
from .solution import Solution

NUT_DIAMETER = 2  # diameters of the screw
SCREW_MATERIAL = "S45C"  # for the mass of set screws
LARGEST_SHAFT = 230  # mm; a plain bore that is wider makes the gear a ring, with nothing through it
MOST_PITCHES = 6000  # of a screw's solid, which then takes about 2 GB of memory to write


def hardware(solution: Solution) -> list[Piece]:
    """Returns the assembly's pieces besides the gears. No geometry is made until a piece's `part` is called."""
    train, machine, pieces = solution.train, solution.machine, list[Piece]()
    for gear in train.gears.values():
        if gear.seat and not gear.is_second_step and not train.placements[gear.name].carrier:
            lift = machine if isinstance(machine, LeadScrew) and gear is machine.lift.wheel else None
            pieces += _Fitter(train, gear, gear.seat, solution.gears[gear.name].key).pieces(lift)
    if (train.shafts or train.carriers) and not train.housed:
        from .shaft_pieces import layout_pieces  # which other designs need not load

        pieces += layout_pieces(train)
    return [*pieces, *solution.pieces]


def refuse_endless_screw(solution: Solution) -> None:
    """Raises DesignError if a lift's screw has too many pitches to be made as a solid. Its mesh has no such limit."""
    if isinstance(machine := solution.machine, LeadScrew):
        (bottom, top), pitch = machine.lift.layout.screw, machine.lift.screw.pitch
        if (pitches := round((top - bottom) / pitch)) > MOST_PITCHES:
            cause = f"the screw has {pitches} pitches, and the limit for a solid is {MOST_PITCHES}."
            remedy = Words(
                "Use at most ",
                at_most(MOST_PITCHES * pitch, "g"),
                " or a coarser pitch, or leave step out of the formats.",
            )
            raise DesignError("load.screw_length", Words(cause, " ", remedy))


def _area(shaft: Shaft) -> float:
    if sides := shaft.body.bore_sides:
        return sides * tan(pi / sides) * shaft.diameter**2 / 4
    return pi / 4 * shaft.diameter**2 - (shaft.key.width * shaft.key.sunk if shaft.key else 0)


@dataclass(frozen=True)
class _Fitter:
    """Makes the pieces that go with one member."""

    train: Train
    gear: Gear
    seat: Seat
    rated_key: KeyFigures | None

    @property
    def member(self) -> str:
        return self.gear.name

    @property
    def span(self) -> shapes.Span:
        """The ends of the bore, which in a cluster runs through both gears."""
        if (partner := self.gear.partner) and (other := partner.gear.seat):
            return min(self.seat.bottom, partner.rise), max(self.seat.top, partner.rise + other.top)
        return self.seat.bottom, self.seat.top

    @property
    def is_in_a_train(self) -> bool:
        return bool(self.train.stages[0].name)

    @property
    def turning(self) -> Placement:
        return self.train.placements[self.member]

    def traveling(self, lead: float, turn: float = 0.0) -> Array:
        """Places whichever of the screw and its nut does not turn. `lead` is negative for a left hand."""
        return self.turning.rest @ translation(z=-lead * self.turning.spin * turn / tau)

    def stock(self, kind: str, description: str, part: Callable[[], Part], material: Material, volume: float) -> Piece:
        name = kind if kind in ("screw", "nut") else f"{file_stem(self.member)} {kind}"
        mass = material.density * volume / 1e6
        return Piece(name, kind, self.member, description, part, self.turning, material.name, mass)

    def clash(self, name: str, depth: float, part: Callable[[], Part]) -> Piece:
        title, description = f"{file_stem(name)} clash", Words(mm(depth), " deep")
        return Piece(title, "clash", self.member, description, part, self.turning, depth=depth, ordered=False)

    def pieces(self, lift: LeadScrew | None) -> Iterator[Piece]:
        shaft, is_laid_out = self.gear.shaft, bool(self.train.shaft_of(self.member)) or self.member in self.train.housed
        if lift:
            yield from self.lift(lift, shaft)
        elif shaft and not is_laid_out and (shaft.diameter <= LARGEST_SHAFT or self.gear.member.shaft or shaft.key):
            yield self.shaft(shaft)
        if shaft is None:
            return
        grip = shaft.grip(*self.span)
        if shapes.holds_key(shaft) and not is_laid_out:
            yield self.key(shaft, grip)
        yield from self.sleeves(shaft)
        yield from self.set_screws()
        if shaft.clash_depth:
            yield self.clash(self.member, shaft.clash_depth, partial(shapes.clash_part, shaft, grip))

    def key(self, shaft: Shaft, span: shapes.Span) -> Piece:
        """A key of stock length in the middle of the bore, unless the load needs all of the bore's length."""
        assert shaft.key
        room = span[1] - span[0]
        spare = room - ((self.rated_key.stock_length or room) if self.rated_key else stock_key_length(room))
        if self.is_in_a_train:  # a pair's key is as long as its bore
            span = span[0] + spare / 2, span[1] - spare / 2
        width, height, length = shaft.key.width, shaft.key.sunk + shaft.key.proud, span[1] - span[0]
        material, part = part_material(self.gear, "key_material", Notebook()), partial(shapes.key_part, shaft, span)
        sizes = by(bare(width), bare(height, ".3g"), bare(length, ".4g"))
        return self.stock("key", sizes, part, material, width * height * length)

    def shaft(self, shaft: Shaft) -> Piece:
        member, (low, high) = self.gear.member, shaft_ends(self.train, self.member)
        ends = low + self.span[0] - self.seat.bottom, high + self.span[1] - self.seat.top
        material, length = part_material(self.gear, "shaft_material", Notebook()), ends[1] - ends[0]
        shape = member.bore_shape if member.bore_sides else "keyed" if shaft.key else "flatted" if shaft.flat else None
        description = f"{member.shaft or Diameter(shaft.diameter)} × {length:.4g}{f', {shape}' if shape else ''}"
        part = partial(shapes.shaft_part, shaft, ends)
        return replace(self.stock("shaft", description, part, material, _area(shaft) * length), ordered=False)

    def sleeves(self, shaft: Shaft) -> Iterator[Piece]:
        """Yields the bushing or the bearings, each drawn as the plain ring that it fills."""
        body, (bottom, top) = shaft.body, self.span
        outer = body.seat_diameter or body.bore
        if not shaft.sleeve or outer - shaft.diameter < 0.01 or body.bore_sides:
            return
        spans = [(bottom, bottom + body.seat_depth), (top - body.seat_depth, top)][: body.seats] or [self.span]
        for suffix, span in zip(("", " 2"), spans, strict=False):
            description = by(bare(shaft.diameter), bare(outer), bare(span[1] - span[0], ".4g"))
            part = partial(shapes.tube, shaft.diameter, outer, span)
            name = f"{file_stem(self.member)} {shaft.sleeve}{suffix}"
            yield Piece(name, shaft.sleeve, self.member, description, part, self.turning, ordered=False)

    def set_screws(self) -> Iterator[Piece]:
        stem, material, counts = file_stem(self.member), materials()[SCREW_MATERIAL], Counter[str]()
        is_ordered = self.is_in_a_train or bool(self.train.shafts)  # a pair's sheet has them in its gears' rows
        for each in set_screws(self.gear):
            counts[each.kind] += 1
            name, at = f"{stem} {each.kind} {counts[each.kind]}", self.turning.carrying(each.matrix)
            piece = Piece(
                name, each.kind, self.member, each.description, each.part, at, overlaps=(stem,), ordered=is_ordered
            )
            own = f"{each.kind} {each.description.replace(' × ', 'x')}"
            yield replace(piece, part_name=own, mass=material.density * each.volume / 1e6)

    def lift(self, machine: LeadScrew, shaft: Shaft | None) -> Iterator[Piece]:
        lift = machine.lift
        thread, ends, nut = lift.screw, lift.layout.screw, lift.layout.nut
        traveling, area = partial(self.traveling, thread.sign * thread.lead), pi / 4 * thread.pitch_diameter**2
        length, part = ends[1] - ends[0], partial(shapes.screw_part, thread, ends, shaft, self.seat.bottom)
        journal = f", end turned to {self.gear.member.shaft}" if lift.mount == "seated" else ""
        screw = self.stock(
            "screw", Words(f"{thread} × ", bare(length, ".5g"), journal), part, lift.material, area * length
        )
        yield screw if nut else replace(screw, placement=traveling)
        if nut:
            outer, length = NUT_DIAMETER * thread.diameter, nut[1] - nut[0]
            part, volume = partial(shapes.nut_part, thread, outer, nut), (pi / 4 * outer**2 - area) * length
            piece = self.stock(
                "nut",
                Words(f"{thread}, ", by(bare(outer), bare(length, ".4g"))),
                part,
                materials()[NUT_MATERIAL],
                volume,
            )
            yield replace(piece, placement=traveling)
        own = self.gear.body.thread
        if own and own != thread and own.nut_minor_diameter < thread.diameter - 0.01:
            part = partial(shapes.tube, own.nut_minor_diameter, thread.diameter, self.span)
            yield self.clash(self.member, (thread.diameter - own.nut_minor_diameter) / 2, part)
        if machine.mate_clash:
            depth, span = machine.mate_clash
            yield self.clash("screw", depth, lambda: Part(rod(shapes.circle("clash", thread.diameter), *span)))
