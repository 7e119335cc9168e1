"""Lays out a printed planetary gearbox: the gears' bores and holes, the carriers, and the stages one above another."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil, cos, floor, hypot, sqrt, tau
from typing import Any, NamedTuple

import numpy as np

from ...families.body import SOLID_RIM
from ...geometry.columns import across_corners
from ...geometry.spline import Array
from ...geometry.transforms import translation
from ...inputs.design import Design, with_changes
from ...inputs.errors import DesignError
from ...inputs.member import BoltCircle, Diameter, Hub
from ...inputs.printing import Print
from ...model.gear import Gear
from ...model.notes import Notebook
from ...model.shaft import Carrier, Post
from ...model.train import PlanetaryStage, Train
from ...model.words import Words, at_least, mm
from ...shafting.arrange import Layout
from ...shafting.demand import Demand, tooth_forces
from ...shafting.planets import PlanetMount, face_span, mount_planet
from ...stages.series import lay_out_stages
from ...standards.housing import CapScrew, Motor, cap_screws, dowel_diameters, dowel_length, hexagon_sizes, motor
from .pieces import CLEARANCE, FLOOR, HEAD_ROOM, WALL, length_through, plastic_of, screw_for

GAP = 0.5  # mm between what turns and what stands beside it
PIN_FLOOR = 0.6  # mm under a pin in the lower half of its carrier
PIN_SHARE = 1 / 3  # of the planet's root diameter, at most
HUB = 2.5  # bores
BOLTS = 4  # which then stand beside the flat sides of the motor
COVER_LENGTH = 14  # mm beyond the last carrier that a bolt is picked for, before the bearing is known


class Level(NamedTuple):
    """One stage, with the heights of its carrier's upper half. All are in the carrier's frame."""

    stage: PlanetaryStage
    sun: Gear
    ring: Gear
    carrier: Carrier
    screw: CapScrew  # that joins the halves
    pin: tuple[float, float]  # its ends
    recess: tuple[float, float]  # over the sun's hub and shaft: its diameter, or 0 for none; and its roof
    top: float  # of the upper half's plate
    socket: tuple[float, float]  # the floor and the mouth of the one that drives the next sun


def _gear(train: Train, stage: PlanetaryStage, name: str) -> Gear:
    return train.gears[f"{stage.name}.{name}"]


def motor_of(design: Design, notes: Notebook) -> Motor:
    """The motor, whose shaft is the one that the first sun's bore is given for."""
    table, sun = design.print or Print(), design.members["stage1.sun"]
    hole = sun.shaft or sun.bore
    listed = motor(notes.value("print", table, "motor", "NEMA 23" if hole and hole.nominal > 6 else "NEMA 17"))
    length = notes.value("print", table, "motor_shaft_length", listed.shaft_length)
    flat_length = notes.value(
        "print", table, "motor_flat_length", min(listed.flat_length, length - listed.pilot_height)
    )
    if flat_length > length - listed.pilot_height:
        cause = Words(
            "the flat cannot be longer than the ", mm(length - listed.pilot_height, "g"), " of shaft beyond the pilot."
        )
        raise DesignError(
            "print.motor_flat_length", Words(cause, " Give motor_shaft_length too, from the motor's face.")
        )
    return listed._replace(shaft_length=length, flat_length=flat_length)


def _cheek(pin: float) -> float:
    return float(max(3, ceil(pin / 2)))


def motor_face(stage: PlanetaryStage, sun: Gear, carrier: Carrier, driver: Motor) -> float:
    """The z of the motor's face in the first carrier's frame. The sun stays on the flat of the shaft."""
    behind_the_heads = carrier.outside[0] - GAP - driver.screw - FLOOR
    round_length = driver.shaft_length - driver.flat_length if sun.body.flat else 0
    return min(behind_the_heads, face_span(stage, sun)[0] - round_length)


def _bores(design: Design, train: Train, driver: Motor) -> dict[str, Any]:
    """The bores that the design leaves open: for the motor's shaft, for the hexagon bars, and for the pins."""
    changes: dict[str, Any] = {}
    for place, stage in enumerate(train.planetary_stages):
        sun, planet = _gear(train, stage, "sun"), _gear(train, stage, "planet")
        assert sun.seat
        assert planet.seat
        if not (sun.body.bore or place):
            changes[f"{sun.name}.bore"] = Diameter(driver.shaft)
            changes |= {} if sun.member.keyway else {f"{sun.name}.flat": driver.flat}
        elif not sun.body.bore:
            room = 2 * (sun.seat.root_radius - SOLID_RIM * sun.seat.tooth_depth)
            size = max((each for each in hexagon_sizes() if across_corners(each) <= room), default=hexagon_sizes()[0])
            changes |= {f"{sun.name}.bore": Diameter(size), f"{sun.name}.bore_shape": "hexagon"}
        elif place and sun.body.bore_sides != 6:
            remedy = 'Add bore_shape = "hexagon", or remove the bore.'
            raise DesignError(f"{sun.name}.bore", f"in a printed gearbox a hexagon bar drives this sun. {remedy}")
        if not (planet.body.bore or design.stages[stage.name].planet_bearing):
            largest = min(PIN_SHARE * 2 * planet.seat.root_radius, (planet.body.hub_diameter or np.inf) - 3 * WALL)
            fitting = (each for each in dowel_diameters() if each <= largest)
            pin = max(fitting, default=dowel_diameters()[0])
            changes |= {f"{planet.name}.bore": Diameter(pin + CLEARANCE), f"{planet.name}.shaft": Diameter(pin)}
    return changes


def _posts(stage: PlanetaryStage, outer: float, sun: float, planet: float, screw: CapScrew) -> tuple[Post, ...]:
    """The thickest like posts between the planets, or none. `sun` and `planet` are the radii that they stay out of."""
    angles = sorted(stage.planet_angles)
    gaps = list(pairwise([*angles, angles[0] + tau]))
    half = min(end - start for start, end in gaps) / 2
    for diameter in np.arange(3.5 * screw.size, screw.tap_drill + 2 * WALL - 1e-9, -0.25).tolist():
        radius = outer - max(diameter / 2 + GAP, (screw.head + HEAD_ROOM) / 2 + WALL)
        to_planet = sqrt(radius**2 + stage.pin_radius**2 - 2 * radius * stage.pin_radius * cos(half))
        if min(to_planet - planet, radius - sun) >= diameter / 2:
            return tuple(Post((start + end) / 2, radius, diameter) for start, end in gaps)
    return ()


def _post_screws(diameter: float) -> list[CapScrew]:
    """The screws that may join a carrier's halves, the largest first."""
    return [screw for screw in reversed(cap_screws().values()) if screw.size <= screw_for(diameter).size]


def _carrier(design: Design, train: Train, stage: PlanetaryStage, planet: PlanetMount) -> Carrier:
    """The lower half, which has the posts. It passes through the ring, and keeps the sun from sliding out."""
    sun, ring = _gear(train, stage, "sun"), _gear(train, stage, "ring")
    low, high = face_span(stage, sun)
    diameter = floor(2 * ((ring.dimensions.tip_diameter or 0) - 2 * GAP)) / 2
    radii = sun.outside_diameter / 2 + GAP, planet.gears[0].outside_diameter / 2 + GAP
    posts = next(filter(None, (_posts(stage, diameter / 2, *radii, each) for each in _post_screws(diameter))), ())
    if not posts or stage.pin_radius + planet.pin / 2 + WALL > diameter / 2:
        cause = "the planets leave no room for the posts and the pins of a printed carrier."
        raise DesignError(f"{stage.name}.planets", f"{cause} Use fewer planets, or a larger module.")
    return Carrier(
        name=stage.carrier,
        material=plastic_of(design, train),
        diameter=diameter,
        inside=(min(low, planet.span[0]) - GAP, max(high - sun.body.hub_length, planet.span[1]) + GAP),
        cheek=_cheek(planet.pin),
        opening=float(ceil(2 * (sun.body.reach + GAP))),
        posts=posts,
        pin_diameter=planet.pin,
        pin_material=planet.pin_material,
        bearings=planet.bearings,
    )


def levels(train: Train, driver: Motor) -> list[Level]:
    found, stages = [], train.planetary_stages
    for stage, following in zip(stages, [*stages[1:], None], strict=True):
        sun, carrier = _gear(train, stage, "sun"), train.carriers[stage.carrier]
        planet, ceiling, post = _gear(train, stage, "planet"), carrier.inside[1], carrier.posts[0]
        radii = sun.outside_diameter / 2 + GAP, planet.outside_diameter / 2 + GAP
        screw = next(
            each for each in _post_screws(carrier.diameter) if _posts(stage, carrier.diameter / 2, *radii, each)
        )
        foot = carrier.outside[0] + PIN_FLOOR
        pin = foot, foot + dowel_length(ceiling + carrier.cheek - PIN_FLOOR - foot)
        end = motor_face(stage, sun, carrier, driver) + driver.shaft_length if stage is stages[0] else -np.inf
        roof = max(face_span(stage, sun)[1], end) + GAP
        around = max(sun.body.hub_diameter + 2 * sun.body.set_screw_size, 2 * sun.body.reach) + 2 * GAP
        recess = (around, roof) if roof > ceiling + 1e-6 else (0.0, ceiling)
        if recess[0] / 2 + GAP > min(stage.pin_radius - carrier.pin_diameter / 2, post.radius - post.diameter / 2):
            cause = "this leaves the printed carrier no wall beside its pins."
            raise DesignError(f"{sun.name}.hub", f"{cause} Use a smaller hub, or a larger module.")
        top = ceiling + ceil(max(FLOOR + screw.size, pin[1] + GAP + 1 - ceiling, recess[1] + FLOOR - ceiling) - 1e-9)
        driven = _gear(train, following, "sun") if following else None
        depth = max(driven.body.bore, driven.dimensions.face_width or 0) if driven else 0
        mouth = max(top + GAP, recess[1] + FLOOR + depth)
        ring = _gear(train, stage, "ring")
        found.append(Level(stage, sun, ring, carrier, screw, pin, recess, top, (mouth - depth, mouth)))
    return found


def rises(found: Sequence[Level]) -> list[float]:
    """The z of each carrier's frame in the first one's."""
    steps = (lower.socket[1] + GAP - upper.carrier.outside[0] for lower, upper in pairwise(found))
    return np.cumsum([0.0, *steps]).tolist()


def cavity(train: Train, driver: Motor) -> float:
    """The inside diameter of the case. It clears every ring's roots, and the heads of the motor's screws."""
    roots = (_gear(train, stage, "ring").dimensions.root_diameter or 0 for stage in train.planetary_stages)
    heads = hypot(driver.spacing, driver.spacing) + cap_screws()[driver.screw].head + HEAD_ROOM + 2 * GAP
    return ceil(2 * max(heads, *roots)) / 2


def _hub(train: Train, driver: Motor) -> dict[str, Any]:
    """A hub that takes the first sun out to the end of the motor's shaft, so that all of the flat drives it."""
    stage = train.planetary_stages[0]
    sun = _gear(train, stage, "sun")
    assert sun.seat
    end = motor_face(stage, sun, train.carriers[stage.carrier], driver) + driver.shaft_length
    length, diameter = end - face_span(stage, sun)[1], floor(10 * (2 * sun.seat.root_radius - sun.module / 4)) / 10
    diameter = min(diameter, float(ceil(HUB * sun.body.bore)))
    if sun.member.hub or length < GAP or diameter < 2 * (sun.body.reach + WALL):
        return {}
    return {f"{sun.name}.hub": Hub(diameter=diameter, length=round(length, 6))}


def _rims(train: Train, driver: Motor) -> dict[str, Any]:
    """Gives every ring one outside diameter and one bolt circle: those that any of them states, or else the least."""
    found, inside = levels(train, driver), cavity(train, driver)
    rings, first = [level.ring for level in found], found[0]
    grip = rises(found)[-1] + found[-1].top + COVER_LENGTH - motor_face(first.stage, first.sun, first.carrier, driver)
    usual = [screw for screw in cap_screws().values() if screw.size >= screw_for(inside).size]
    size = next((screw for screw in usual if length_through(screw, grip)), usual[-1]).size + CLEARANCE
    wall, roots = max(WALL, *(ring.module for ring in rings)), max(r.dimensions.root_diameter or 0 for r in rings)
    least = BoltCircle(
        diameter=ceil(2 * max(inside + 2 * WALL, roots + 2 * wall) + 2 * size) / 2, holes=BOLTS, hole_diameter=size
    )
    circle = next((ring.member.bolt_circle for ring in rings if ring.member.bolt_circle), least)
    backed = max((r.dimensions.root_diameter or 0) + 2 * SOLID_RIM * r.rim[1] for r in rings)
    needed = ceil(max(circle.diameter + circle.hole_diameter + 2 * WALL, backed))
    outside = next((ring.member.outside_diameter for ring in rings if ring.member.outside_diameter), needed)
    changes: dict[str, Any] = {}
    for ring in rings:
        for key, value in (("bolt_circle", circle), ("outside_diameter", outside)):
            if getattr(ring.member, key) not in (None, value):
                raise DesignError(f"{ring.name}.{key}", "one case holds all rings, so they share this. Remove it.")
            changes |= {} if getattr(ring.member, key) else {f"{ring.name}.{key}": value}
        if ring.member.bolt_circle and circle.diameter - circle.hole_diameter < inside + WALL:
            cause: str = Words("the bolts would break into the case, which is ", mm(inside, "g"), " inside.")
            raise DesignError(
                f"{ring.name}.bolt_circle", Words(cause, " Remove it, or use ", mm(least.diameter, "g"), ".")
            )
        if ring.member.outside_diameter and outside < circle.diameter + circle.hole_diameter + WALL:
            cause = "this leaves no room for the bolts of the case."
            raise DesignError(
                f"{ring.name}.outside_diameter", Words(cause, " Remove it, or use ", mm(needed, "g"), ".")
            )
    return changes


def _ring_turn(stage: PlanetaryStage) -> Array:
    """The ring's frame, moved along the axis to the carrier's origin."""
    frame = stage.placements[stage.fixed].rest
    return frame @ translation(z=stage.placements[stage.carrier].rest[2, 3] - frame[2, 3])


def case_frame(train: Train) -> Array:
    """The frame of what stands still: the first carrier's heights, with the first bolt on +X."""
    return _ring_turn(train.planetary_stages[0])


def _stacked(train: Train, heights: Sequence[float]) -> Train:
    """Each stage is turned so that the holes of all rings line up. The assembly's origin is the first sun's."""
    stages, placed, rate = train.planetary_stages, [], 1.0
    case = translation(z=-face_span(stages[0], train.gears[stages[0].input])[0])
    for stage, z in zip(stages, heights, strict=True):
        own = stage.placements[stage.input].spin
        placed.append(stage.moved(case @ translation(z=z) @ np.linalg.inv(_ring_turn(stage)), 0.0, rate / own))
        rate = placed[-1].placements[stage.carrier].spin
    return replace(train, stages=tuple(placed))


def _driven_lengths(found: Sequence[Level], driver: Motor) -> dict[str, float]:
    """How much of each sun's bore its shaft drives."""
    lengths = {}
    for level in found:
        sun, (low, high) = level.sun, face_span(level.stage, level.sun)
        if level is found[0]:
            high = min(high, motor_face(level.stage, sun, level.carrier, driver) + driver.shaft_length)
            if high - low < min(sun.body.bore, sun.dimensions.face_width or 0):
                cause = Words("the motor's shaft reaches only ", mm(max(high - low, 0), ".3g"), " into the sun.")
                needed = ceil(driver.shaft_length + sun.body.bore + low - high)
                remedy = Words("Use a motor whose shaft is at least ", at_least(needed, "g"), " long.")
                raise DesignError("print.motor_shaft_length", Words(cause, " ", remedy))
        lengths[sun.name] = high - low - 2 * sun.body.bore_chamfer_depth
    return lengths


def _list_defaults(changes: dict[str, Any], notes: Notebook) -> None:
    for key, value in changes.items():
        if isinstance(value, Hub | BoltCircle):
            notes.defaults |= {f"{key}.{name}": each for name, each in value.stated().items()}
        else:
            notes.default(key, value.nominal if isinstance(value, Diameter) else value)


def _with_carriers(design: Design, train: Train, demand: Demand | None, notes: Notebook) -> Layout:
    forces, planets = tooth_forces(train, demand) if demand else {}, {}
    for stage in train.planetary_stages:
        planets[stage.carrier] = mount_planet(
            train, stage, design.stages[stage.name].planet_bearing, demand, forces, notes
        )
    train = train.with_gears(*(gear for planet in planets.values() for gear in planet.gears))
    carriers = {
        stage.carrier: _carrier(design, train, stage, planets[stage.carrier]) for stage in train.planetary_stages
    }
    return Layout(replace(train, carriers=carriers), planets=planets)


def stacked(design: Design, demand_on: Callable[[Train], Demand | None], notes: Notebook) -> Layout:
    """The bores settle the carriers, and those the hub and the rims, so the gears are laid out anew for each."""
    driver, changes = motor_of(design, notes), dict[str, Any]()

    def laid_out(book: Notebook) -> Train:
        return _stacked(lay_out_stages(with_changes(design, changes), book), [0.0] * len(design.stages))

    changes |= _bores(design, laid_out(Notebook()), driver)
    train = laid_out(Notebook())
    demand = demand_on(train)
    train = _with_carriers(design, train, demand, Notebook()).train
    changes |= _hub(train, driver) | _rims(train, driver)
    layout = _with_carriers(design, laid_out(notes), demand, notes)
    _list_defaults(changes, notes)
    found = levels(layout.train, driver)
    return layout._replace(train=replace(_stacked(layout.train, rises(found)), housed=_driven_lengths(found, driver)))
