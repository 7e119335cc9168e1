"""The proportions of a carrier, and of the flange of a ring that turns. They are our own, and are not rated."""

from cmath import rect
from math import ceil, floor, pi, sin, tau

from ..geometry.hardware import Span
from ..model.gear import Gear
from ..model.shaft import Carrier, Flange, Hub, Post
from ..model.train import PlanetaryStage, Train
from ..standards.materials import materials
from .demand import NOISE
from .planets import PlanetMount, cheek_thickness, end_play, face_span

MATERIAL = "S45C"
POST_WALL = 0.25  # modules from a post to the cheek's edges
NO_HUB = Hub(0, 0, 0, 0)


def _tip_radius(gear: Gear) -> float:
    return (gear.dimensions.tip_diameter or 0) / 2


def rings_of(train: Train, stage: PlanetaryStage) -> list[Gear]:
    return [train.gears[name] for name in stage.placements if name in train.gears and not train.gears[name].seat]


def sun_of(train: Train, stage: PlanetaryStage) -> Gear:
    return train.gears[stage.meshes[0].names[0]]


def _posts(stage: PlanetaryStage, outer: float, inner: float, planet: float) -> tuple[Post, ...]:
    """The thickest posts between these two radii that let a planet of this radius slide out between them."""
    angles, posts = sorted(stage.planet_angles), []
    for angle, following in zip(angles, [*angles[1:], angles[0] + tau], strict=True):
        beside = sin(min((following - angle) / 2, pi / 2))
        radius = floor(20 * min((outer * beside - planet) / (1 + beside), (outer - inner) / 2, 0.6 * planet)) / 20
        if radius >= 0.25:
            posts.append(Post((angle + following) / 2, outer - radius, 2 * radius))
    return tuple(posts)


def cage(train: Train, stage: PlanetaryStage, planet: PlanetMount) -> Carrier:
    """The carrier, as yet without a hub. It passes through the rings, and the sun through its opening."""
    sun, gear = sun_of(train, stage), planet.gears[0]
    gap, wall, spans = end_play(gear), POST_WALL * gear.module, [planet.span, face_span(stage, sun)]
    largest = max(step.outside_diameter for step in planet.gears) / 2
    radius = min(stage.pin_radius + largest, *(_tip_radius(ring) - gap for ring in rings_of(train, stage)))
    radius = max(floor(2 * radius) / 2, stage.pin_radius + planet.pin / 2 + wall)
    opening = min(ceil(2 * (sun.outside_diameter + gap)) / 2, 2 * (stage.pin_radius - wall) - planet.pin)
    return Carrier(
        name=stage.carrier,
        material=materials()[MATERIAL],
        diameter=2 * radius,
        inside=(min(low for low, _ in spans) - gap, max(high for _, high in spans) + gap),
        cheek=cheek_thickness(planet.pin, gear.module),
        opening=opening,
        posts=_posts(stage, radius - wall, max(opening, sun.outside_diameter + gap) / 2 + wall, largest + gap),
        pin_diameter=planet.pin,
        pin_material=planet.pin_material,
        bearings=planet.bearings,
    )


def unbalance(train: Train, stage: PlanetaryStage, carrier: Carrier) -> complex:
    """Σ m r of the planets and the posts in kg·mm, as x + iy. A planet counts as solid, for its pin and bearings."""
    planet = sum(train.gears[name].mass for name in stage.planet_places)
    post = carrier.material.density / 1e6 * pi / 4 * (carrier.inside[1] - carrier.inside[0])
    found = sum(rect(planet * stage.pin_radius, angle) for angle in stage.planet_angles)
    found += sum(rect(post * each.diameter**2 * each.radius, each.angle) for each in carrier.posts)
    return found if abs(found) > NOISE * planet * stage.pin_radius else 0


def inside_the_pins(stage: PlanetaryStage, carrier: Carrier) -> float:
    """The largest diameter of a hub or a shoulder on a cheek."""
    return floor(2 * (2 * stage.pin_radius - carrier.pin_diameter) - 1) / 2


def cup(ring: Gear, way: int, clear: Span, around: float) -> Flange | None:
    """The flange on a ring's upper (+1) or lower (−1) face, as yet without a hub; None if its wall has no room.

    It reaches past `clear`, in the ring's own frame, and has to stay outside a diameter of `around`.
    """
    inside, width = max(ring.dimensions.root_diameter or 0, around) + ring.module / 2, ring.dimensions.face_width or 0
    if inside > ring.outside_diameter - ring.module:
        return None
    near = clear[way > 0] + way * 2 * end_play(ring)
    far = near + way * ceil(max(3 * ring.module, ring.outside_diameter / 25))
    return Flange(
        ring=ring.name,
        material=materials()[MATERIAL],
        diameter=ring.outside_diameter,
        inside_diameter=ceil(10 * inside) / 10,
        face=width if way > 0 else 0.0,
        plate=(min(near, far), max(near, far)),
        hub=NO_HUB,
    )
