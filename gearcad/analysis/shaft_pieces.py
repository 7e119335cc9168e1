"""The pieces of a layout: shafts, keys, spacers and bearings, and carriers with their pins."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from math import asin, pi, sqrt

from ..dimensions.body import Body, Step
from ..families.materials import part_material
from ..geometry import shafting as shapes
from ..geometry.bore import rod
from ..geometry.boundary import Part
from ..geometry.hardware import circle, tube
from ..geometry.transforms import rotation, translation
from ..model.gear import Placement
from ..model.notes import Notebook
from ..model.piece import Piece
from ..model.shaft import Carrier, Flange, Hub, MountedBearing, SteppedShaft
from ..model.train import PlanetaryStage, Train, file_stem
from ..model.words import Words, bare, by, mm
from ..shafting.bores import journals, turned
from ..shafting.mounts import KEY_MATERIAL
from ..standards.bearings import find_bearing
from ..standards.materials import Material, materials

_KINDS = {"ball": "deep-groove ball", "taper": "taper roller", "roller": "roller"}


def _disk(diameter: float) -> float:
    return pi / 4 * diameter**2


def _under_a_key(diameter: float, width: float) -> float:
    """The area of a circle's half, within a strip of this width about a radius."""
    radius, half = diameter / 2, width / 2
    return half * sqrt(radius**2 - half**2) + radius**2 * asin(half / radius)


def _turned_volume(step: Step) -> float:
    """Exact, but for a keyseat's round ends, which are taken to be as deep as its middle is on average."""
    if not (seat := step.keyseat):
        return step.volume
    depth = _under_a_key(step.diameter, seat.width) / seat.width - (step.diameter / 2 - seat.depth)
    return step._replace(keyseat=seat._replace(depth=depth)).volume


def _bore_area(hub: Hub) -> float:
    width, depth = hub.keyway
    return _disk(hub.bore) + (width * (hub.bore / 2 + depth) - _under_a_key(hub.bore, width) if width else 0)


def _solid(
    name: str,
    kind: str,
    member: str,
    description: str,
    part: Callable[[], Part],
    at: Placement,
    material: Material,
    volume: float,
) -> Piece:
    return Piece(
        name, kind, member, description, part, at, material.name, material.density * volume / 1e6, volume=volume
    )


def bearing_piece(name: str, member: str, mounted: MountedBearing, at: Placement) -> Piece:
    bearing = mounted.bearing
    sizes = bearing.bore, bearing.outside_diameter, bearing.width
    stem = "x".join(f"{size:g}" for size in sizes)
    listed = find_bearing(bearing.name)  # a name of the user's own might not do for a file
    is_as_listed = listed and (listed.bore, listed.outside_diameter, listed.width) == sizes
    own = f"bearing-{listed.name if listed and is_as_listed else stem}"
    description = f"{bearing.name}, {_KINDS[bearing.kind]}, {stem.replace('x', ' × ')}"
    part = partial(tube, bearing.bore, bearing.outside_diameter, (0, bearing.width))
    return Piece(name, "bearing", member, description, part, at.carrying(translation(z=mounted.start)), part_name=own)


def _keys(train: Train, shaft: SteppedShaft) -> Iterator[Piece]:
    for step, key in shaft.keys:
        gear = train.gears.get(step.member or "")
        material = part_material(gear, "key_material", Notebook()) if gear and gear.seat else materials()[KEY_MATERIAL]
        seat = translation(step.diameter / 2 - key.depth, 0, (key.start + key.end) / 2) @ rotation(pi / 2, "y")
        sizes = by(bare(key.width), bare(key.height, ".4g"), bare(key.length))
        name = f"{file_stem(step.member or shaft.name)} key"
        volume = key.width * key.height * (key.length - (1 - pi / 4) * key.width)
        part, at = partial(shapes.round_key, key.width, key.height, key.length), shaft.placement.carrying(seat)
        piece = _solid(name, "key", step.member or shaft.name, Words(sizes, ", round ends"), part, at, material, volume)
        yield replace(piece, part_name=f"key-{sizes.replace(' × ', 'x')}")


def _shaft_pieces(train: Train, shaft: SteppedShaft) -> Iterator[Piece]:
    name, steps = shaft.name, [turned(step, True) for step in shaft.steps]
    if shaft.integral is None:
        sizes = tuple(dict.fromkeys(step.diameter for step in shaft.steps if not step.sides))
        description = Words(by(*map(bare, sizes), between=" / "), " × ", bare(shaft.end - shaft.start, ".5g"))
        for sides, size in dict.fromkeys((step.sides, step.diameter) for step in shaft.steps if step.sides):
            description = Words(description, f", with {sides} flats ", bare(size), " across")
        part, volume = partial(shapes.stepped_shaft, shaft.start, steps), sum(map(_turned_volume, steps))
        piece = _solid(name, "shaft", name, description, part, shaft.placement, shaft.material, volume)
        yield replace(piece, made=True, diameters=sizes)
    yield from _keys(train, shaft)
    for number, each in enumerate(shaft.spacers, 1):
        length, at = each.end - each.start, shaft.placement.carrying(translation(z=each.start))
        title = f"{name} spacer {number}" if len(shaft.spacers) > 1 else f"{name} spacer"
        description = by(bare(each.bore), bare(each.diameter), bare(length, ".4g"))
        volume = (_disk(each.diameter) - _disk(each.bore)) * length
        part = partial(tube, each.bore, each.diameter, (0, length))
        piece = _solid(title, "spacer", name, description, part, at, each.material or materials()[KEY_MATERIAL], volume)
        yield replace(piece, made=True, diameters=(each.bore, each.diameter))
    for number, mounted in enumerate(shaft.bearings, 1):
        yield bearing_piece(f"{name} bearing {number}", name, mounted, shaft.placement)


def _hub_body(hub: Hub, plate: float) -> Body:
    return replace(hub.bored, hub_diameter=hub.diameter, hub_length=hub.end - hub.start - plate)


def _hub_volume(hub: Hub, plate: float) -> float:
    return _disk(hub.diameter) * (hub.end - hub.start - plate) - _bore_area(hub) * (hub.end - hub.start)


def _carrier(train: Train, stage: PlanetaryStage, carrier: Carrier) -> Piece:
    low, high = carrier.outside
    shaft = train.shaft_of(carrier.name)
    hub = carrier.hub
    cheek = carrier.cheek
    bosses, side = [shapes.Boss(Body(bore=carrier.opening))] * 2, int(carrier.name == stage.output)
    pins = [(stage.pin_radius, angle, carrier.pin_diameter) for angle in stage.planet_angles]
    posts = [(post.radius, post.angle, post.diameter) for post in carrier.posts]
    sizes = [carrier.diameter, carrier.opening]
    volume = 2 * cheek * (_disk(carrier.diameter) - len(pins) * _disk(carrier.pin_diameter))
    volume += sum(_disk(post.diameter) for post in carrier.posts) * (high - low - 2 * cheek) - cheek * _disk(
        carrier.opening
    )
    description = Words(by(bare(carrier.diameter), bare(high - low, ".4g")), f", for {len(pins)} planets")
    if hub:
        bosses[side], volume = shapes.Boss(_hub_body(hub, cheek)), volume + _hub_volume(hub, cheek)
        sizes += [hub.bore, hub.diameter]
    elif shaft:
        steps = journals(shaft)[side]
        bosses[side], volume = shapes.Boss(steps=steps), volume + sum(map(_turned_volume, steps))
        sizes = sizes + [step.diameter for step in steps]
        description = Words(description, f", in one piece with {shaft.name}")
    else:
        volume -= cheek * _disk(carrier.opening)
    cheeks = (low, carrier.inside[0]), (carrier.inside[1], high)
    part = partial(shapes.carrier_part, carrier.diameter, cheeks, (bosses[0], bosses[1]), pins, posts)
    at = stage.placements[carrier.name]
    piece = _solid(file_stem(carrier.name), "carrier", carrier.name, description, part, at, carrier.material, volume)
    return replace(piece, made=True, diameters=tuple(dict.fromkeys(sizes)))


def _pin_part(diameter: float, length: float) -> Part:
    return Part(rod(circle("pin", diameter), 0, length))


def _carrier_pieces(train: Train, carrier: Carrier) -> Iterator[Piece]:
    stage, (low, high), size = train.stage_of_carrier(carrier.name), carrier.outside, carrier.pin_diameter
    yield _carrier(train, stage, carrier)
    part, volume = partial(_pin_part, size, high - low), _disk(size) * (high - low)
    for number, angle in enumerate(stage.planet_angles, 1):
        axis = stage.placements[carrier.name].carrying(rotation(angle) @ translation(stage.pin_radius))
        name, at = f"{stage.name} pin {number}", axis.carrying(translation(z=low))
        sizes = by(bare(size), bare(high - low, ".4g"))
        pin = _solid(name, "pin", carrier.name, sizes, part, at, carrier.pin_material, volume)
        yield replace(pin, part_name=f"{stage.name}-pin", made=True, diameters=(size,))
        for row, mounted in enumerate(carrier.bearings, 1):
            suffix = f"{number}.{row}" if len(carrier.bearings) > 1 else number
            yield bearing_piece(f"{stage.name} planet bearing {suffix}", carrier.name, mounted, axis)


def _flange(train: Train, flange: Flange) -> Piece:
    plate, hub = flange.plate[1] - flange.plate[0], flange.hub
    wall = min(abs(z - flange.face) for z in flange.plate)
    volume = _disk(flange.diameter) * (plate + wall) - _disk(flange.inside_diameter) * wall + _hub_volume(hub, plate)
    part = partial(
        shapes.flange_part, flange.diameter, flange.inside_diameter, flange.face, flange.plate, _hub_body(hub, plate)
    )
    name = f"{file_stem(flange.ring)} flange"
    description = Words(by(bare(flange.diameter, ".5g"), bare(plate + wall, ".4g")), ", ", mm(hub.bore, "g"), " bore")
    piece = _solid(
        name, "flange", flange.ring, description, part, train.placements[flange.ring], flange.material, volume
    )
    return replace(piece, made=True, diameters=(flange.diameter, flange.inside_diameter, hub.diameter, hub.bore))


def layout_pieces(train: Train) -> list[Piece]:
    pieces = [piece for shaft in train.shafts for piece in _shaft_pieces(train, shaft)]
    pieces += [piece for carrier in train.carriers.values() for piece in _carrier_pieces(train, carrier)]
    return pieces + [_flange(train, flange) for flange in train.flanges.values()]
