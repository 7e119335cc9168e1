"""What each gear, carrier or ring asks of its shaft, along its own Z."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import ceil, floor, inf, sqrt

import numpy as np

from ..dimensions.shaft import Shaft
from ..families.journals import largest_journal
from ..families.materials import part_material
from ..families.shafts import with_shaft
from ..geometry.hardware import Span
from ..model.gear import Gear
from ..model.notes import Notebook
from ..model.shaft import Carrier, Flange
from ..model.train import PlanetaryStage, Train
from ..standards.materials import Material, materials
from ..standards.tables import data
from .bores import bored, has_own_fastening, keyway_reach, largest_seat
from .carriers import cup, inside_the_pins, rings_of, unbalance
from .keys import first_seat, seat_length, seat_sizes, size_above
from .planets import face_span

KEY_MATERIAL = "S45C"
UNKNOWN_TENSILE = 500  # MPa, for the first size of a shaft whose material gives none; our own choice
LEAST_PLASTIC_BORE = 3  # mm; a plastic gear that takes this much goes on a metal shaft
USUAL_SEAT = 9  # mm: the seat beside the thinnest bearings that are picked by choice
TILT = 0.004  # mm across a metal gear's face, up to which its shaft is laid out to tilt it
WORM_DEFLECTION = 0.04  # mm for each √mm of module, after DIN 3996, as a public port of MITCalc has it


@dataclass(frozen=True, kw_only=True, eq=False)
class Mount:
    name: str
    gear: Gear | None = None  # None for a carrier or a ring, which sits on a hub that is made for it
    seat: Span  # the ends of its bore
    solid: Span  # and its own, where it is one piece with the shaft
    at: float  # where its load acts
    clear: Span  # what it and its mates fill, so that no bearing and no other gear can stand there
    throats: tuple[float, float] = (inf, inf)  # the shaft's largest diameter in that space, below and above it
    end: int = 0  # +1 if it has to be at the shaft's upper end, and −1 at its lower
    enclosed: bool = False  # the rest of its stage closes around that end
    gap: float  # to leave beside it
    bore: float | None = None  # the shaft's diameter in it, where that is stated
    wanted: float = 0.0  # the diameter that its key asks for
    largest: float = inf
    may_join: bool = False  # it can be one piece with the shaft
    would_join: bool = False  # and is, even if a bore would fit
    must_join: bool = False
    hub_behind: float = 0.0  # the length of the hub that a bevel gear's key needs, which moves the gear's origin
    core: float = 0.0  # its diameter as a part of that shaft
    outside: float = inf
    material: Material
    key_strength: float
    mass: float = 0.0
    unbalance: tuple[complex, float] = (0, 0.0)  # Σ m r in kg·mm, and the z at which it whirls
    deflection_limit: float = inf
    slope_limit: float = inf
    slope_wanted: float = inf  # for which its shaft is laid out

    @property
    def is_balanced(self) -> bool:
        """Whether it is a central member of a planetary stage, whose tooth forces cancel across its axis."""
        return self.deflection_limit == inf

    @property
    def hub(self) -> float:
        """The length of the hub that the layout adds to a gear."""
        return self.seat[1] - self.solid[1]

    def stated_shaft(self, diameter: float) -> Shaft | None:
        """What goes in the bore of a gear that says how it is fastened, on a seat of this diameter."""
        if not (self.gear and (self.bore or has_own_fastening(self.gear))):
            return None
        gear = self.gear if self.bore else bored(self.gear, diameter, self.hub, Notebook())
        return with_shaft(gear, None, Notebook(), bore_given=True).shaft


def gap_beside(gear: Gear) -> float:
    return float(ceil(2 * gear.module + min(2, 4 * gear.module)))


def length_of(gear: Gear) -> float:
    """Along its Z from 0, without a hub that stands beyond the teeth."""
    if gear.seat is None:
        return gear.dimensions.face_width or 0
    return gear.seat.top if gear.conical else gear.seat.top - gear.body.hub_length


def _hull(*spans: Span) -> Span:
    return min(low for low, _ in spans), max(high for _, high in spans)


def clear_span(train: Train, name: str, carriers: Mapping[str, Carrier]) -> Span:
    """What a member and its mates fill along its own Z. In a planetary stage that is the whole stage."""
    stage, into_own = train.stage_of(name), np.linalg.inv(train.placements[name]())
    if isinstance(stage, PlanetaryStage):
        spans = [face_span(stage, train.gears[each]) for each in stage.placements if each in train.gears]
        low, high = _hull(*spans, *([carriers[stage.carrier].outside] if stage.carrier in carriers else []))
        rise = float((into_own @ stage.placements[stage.carrier]())[2, 3])
        return low + rise, high + rise
    gear = train.gears[name]
    spans = [(0, gear.seat.top if gear.seat else length_of(gear))]
    for mate in train.mates(name):
        _, _, along, origin = (into_own @ train.placements[mate.name]())[2].tolist()
        length = mate.seat.top if mate.seat and not gear.seat else length_of(mate)  # a ring's flange clears the hub too
        half, across = length / 2, sqrt(max(1 - along**2, 0))
        reach = abs(along) * half + (across * mate.outside_diameter / 2 if across > 1e-6 else 0)
        spans.append((round(origin + along * half - reach, 6), round(origin + along * half + reach, 6)))
    low, high = _hull(*spans)
    return min(spans[0][0], floor(2 * low) / 2), high if high == spans[0][1] else ceil(2 * high) / 2


def takes_a_shaft(gear: Gear) -> bool:
    """Whether it turns with a shaft. One with a thread in its bore, or with its own bearing, does not."""
    fitted = with_shaft(gear, None, Notebook(), bore_given=True).shaft
    return not (gear.slides or gear.body.thread or (fitted and fitted.sleeve == "bearing"))


def deflection_limit(gear: Gear) -> float:
    if gear.threaded:
        return WORM_DEFLECTION * sqrt(gear.module)
    table = data("shafts")["deflection"]
    rows = [limit for least, limit in zip(table["module"], table["limit"], strict=True) if gear.module >= least]
    return rows[-1] if rows else table["limit"][0] * gear.module / table["module"][0]


def off_axis_limit(train: Train, name: str) -> float:
    """How far a central member of a planetary stage may stand off its axis, which is as far as the sun may."""
    return deflection_limit(train.gears_of(train.stage_of(name).meshes[0])[0])


def sag_limit(train: Train, mount: Mount) -> float:
    """How far its shaft may move a gear, or a central member of a planetary stage."""
    return off_axis_limit(train, mount.name) if mount.is_balanced else mount.deflection_limit


def _rounded_down(diameter: float) -> float:
    """The diameter in whole half millimeters, or in tenths up to 8 mm."""
    return floor(2 * diameter) / 2 if diameter > 8 else floor(10 * diameter) / 10


def _hub_length(size: float, largest: float, torque: float, weakest: float, key: float) -> float:
    """The length of bore that the key needs. Bending may ask for a thicker seat, whose key has longer round ends."""
    sizes = [size, size_above(size), size_above(size_above(size)), max(size, USUAL_SEAT)]
    lengths = (seat_length(min(each, largest), torque, weakest, key) for each in sizes)
    return min(max(lengths), 2.0 * ceil(max(size, min(USUAL_SEAT, largest))))


def gear_mount(train: Train, gear: Gear, clear: Span, torque: float, shaft: Material, *, may_grow: bool) -> Mount:
    """With `may_grow`, a gear that has no bore yet gets a hub if its key needs one."""
    seat = gear.seat
    member = gear.member
    stage = train.stage_of(gear.name)
    mates = train.mates(gear.name)
    assert seat
    planetary, fitted = isinstance(stage, PlanetaryStage), with_shaft(gear, None, Notebook(), bore_given=True).shaft
    key = part_material(gear, "key_material", Notebook()).yield_strength or inf
    weakest = min(gear.material.yield_strength or inf, shaft.yield_strength or inf, key)
    wanted = first_seat(torque, seat.top - seat.bottom, shaft.tensile_strength or UNKNOWN_TENSILE, weakest, key)
    hub = 0.0
    inside_a_ring = any(mate.seat is None and not mate.slides for mate in mates)
    may_grow = may_grow and not inside_a_ring  # a hub would run into the ring's flange
    largest = fitted.diameter if fitted else largest_seat(gear)
    solid = not (fitted or member.hub or member.bore_chamfer or has_own_fastening(gear)) and (
        gear.conical or gear.threaded or gear.joins
    )
    solid = solid and not (gear.material.plastic and largest >= LEAST_PLASTIC_BORE)
    may_grow = may_grow and not (fitted or member.hub or member.journals or member.mounting_distance or planetary)
    if may_grow and ((size := min(wanted, largest)) == wanted or not solid):
        short = _hub_length(size, largest, torque, weakest, key) - seat.top
        hub = max(float(ceil(short)), 2.0) if short > 0 else 0.0
    hub, behind = (0.0, hub) if gear.conical else (hub, 0.0)
    is_stub = bool(behind) and solid and gear.name == stage.input  # a bevel pinion is rather made with its shaft
    end = 1 if inside_a_ring or (gear.conical and gear.name == stage.input) else 0
    parallel = train.meshes_of(gear.name)[0].parallel
    slope = data("shafts")["slope"]["gear"] if parallel and not planetary else inf
    return Mount(
        name=gear.name,
        gear=gear,
        seat=(seat.bottom, seat.top + hub),
        solid=(seat.bottom, seat.top),
        at=min(max(seat.mesh_height, seat.bottom), seat.top),
        clear=_hull(clear, (seat.bottom, seat.top + hub)),
        throats=(_rounded_down(largest_journal(gear, 0)), _rounded_down(largest_journal(gear, 1))),
        end=(1 if gear.name == stage.input else -1) if planetary else end,
        enclosed=planetary or inside_a_ring,
        gap=gap_beside(gear),
        bore=fitted.diameter if fitted else None,
        wanted=wanted,
        largest=largest,
        may_join=solid,
        must_join=bool(member.journals),
        would_join=is_stub,
        hub_behind=0.0 if is_stub else behind,
        core=2 * seat.root_radius,
        outside=gear.outside_diameter,
        material=gear.material,
        key_strength=key,
        mass=gear.mass,
        deflection_limit=inf if planetary else deflection_limit(gear),
        slope_limit=slope,
        slope_wanted=min(slope, TILT / length_of(gear)) if slope < inf and not gear.material.plastic else slope,
    )


def _hub_mount(
    name: str,
    plate: Span,
    way: int,
    clear: Span,
    room: float,
    gear: Gear,
    torque: float,
    shaft: Material,
    material: Material,
) -> Mount:
    """A hub that runs through a plate and on along `way`. `room` is its largest outside diameter."""
    key = materials()[KEY_MATERIAL].yield_strength or inf
    weakest = min(material.yield_strength or inf, shaft.yield_strength or inf, key)
    wanted = first_seat(torque, plate[1] - plate[0], shaft.tensile_strength or UNKNOWN_TENSILE, weakest, key)
    largest = max((size for size in seat_sizes() if 2.3 * keyway_reach(size) <= room), default=room / 2)
    size = min(wanted, largest)
    length = max(_hub_length(size, largest, torque, weakest, key), plate[1] - plate[0] + 2, ceil(size))
    seat = (plate[0], plate[0] + length) if way > 0 else (plate[1] - length, plate[1])
    return Mount(
        name=name,
        seat=seat,
        solid=plate,
        at=sum(seat) / 2,
        clear=_hull(clear, seat),
        end=-way,
        enclosed=True,
        gap=gap_beside(gear),
        wanted=wanted,
        largest=largest,
        core=room,
        material=material,
        key_strength=key,
    )


def carrier_mount(train: Train, carrier: Carrier, clear: Span, torque: float, shaft: Material) -> Mount:
    stage = train.stage_of_carrier(carrier.name)
    way, planets = 1 if carrier.name == stage.output else -1, [train.gears[name] for name in stage.planet_places]
    plate = (carrier.inside[1], carrier.outside[1]) if way > 0 else (carrier.outside[0], carrier.inside[0])
    room = inside_the_pins(stage, carrier)
    mount = _hub_mount(carrier.name, plate, way, clear, room, planets[0], torque, shaft, carrier.material)
    cheeks = carrier.material.density / 1e6 * np.pi / 2 * carrier.diameter**2 * carrier.cheek
    mass = cheeks + len(stage.planet_angles) * sum(planet.mass for planet in planets)
    whirling = unbalance(train, stage, carrier), sum(carrier.inside) / 2
    return replace(mount, throats=(room, room), may_join=True, mass=mass, unbalance=whirling)


def ring_flange(train: Train, ring: Gear, clear: Span) -> Flange | None:
    stage = train.stage_of(ring.name)
    way, around = 1 if ring.name == stage.output else -1, 0.0
    if isinstance(stage, PlanetaryStage):
        own = face_span(stage, ring)
        for gear in (*rings_of(train, stage), *(train.gears[name] for name in stage.planet_places)):
            if gear is not ring and way * (face_span(stage, gear)[way > 0] - own[way > 0]) > 0:
                around = max(around, gear.outside_diameter + (2 * stage.pin_radius if gear.seat else 0))
    return cup(ring, way, clear, around)


def ring_mount(train: Train, ring: Gear, flange: Flange, clear: Span, torque: float, shaft: Material) -> Mount:
    way, room = 1 if flange.face else -1, 0.9 * flange.inside_diameter
    mount = _hub_mount(ring.name, flange.plate, way, clear, room, ring, torque, shaft, flange.material)
    plate = flange.material.density / 1e6 * np.pi / 4 * flange.diameter**2 * (flange.plate[1] - flange.plate[0])
    limit = inf if isinstance(train.stage_of(ring.name), PlanetaryStage) else deflection_limit(ring)
    return replace(mount, mass=ring.mass + plate, deflection_limit=limit)
