"""Two side plates for a train of parallel shafts, with the seats of its bearings and the posts that join them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import permutations
from math import ceil, hypot
from typing import NamedTuple

import numpy as np

from ...geometry.columns import Column, Point, convex_hull, hole
from ...inputs.design import Design
from ...inputs.errors import DesignError
from ...inputs.shaft import ShaftTable
from ...model.gear import Placement
from ...model.notes import Notebook
from ...model.piece import Piece
from ...model.shaft import MountedBearing, Spacer, SteppedShaft
from ...model.train import Train
from ...model.words import Words, bare, by
from ...shafting.arrange import Layout, arranged
from ...shafting.demand import Demand
from ...stages.series import lay_out_stages
from ...standards.materials import Material
from .pieces import (
    CLEARANCE,
    FLOOR,
    LIP,
    TAPPED,
    TAPPED_DEPTH,
    WALL,
    cap_screw,
    length_within,
    plastic_of,
    printed,
    screw_for,
    standing,
)

ROOM = 2.0  # mm between a post and what turns
POST = 4  # screw diameters
SPIGOT = 2.0  # mm by which a post enters the upper plate, to locate it
END_PLAY = 0.2  # mm behind each upper bearing, so that the screws do not clamp the shafts


class _Axis(NamedTuple):
    shaft: SteppedShaft
    at: Point
    rise: float  # of the shaft's own frame
    radius: float  # of all that turns with it, and of its bearings' seats


def _with_spacers(shaft: SteppedShaft, plastic: Material) -> SteppedShaft:
    """Prints its spacers, and adds one wherever a plain bar would let a gear slide along it."""
    spacers = list(shaft.spacers)
    for lower, step, upper in zip(shaft.steps, shaft.steps[1:], shaft.steps[2:], strict=False):
        is_bare = step.use == "plain" and not any(s.start < step.end and step.start < s.end for s in shaft.spacers)
        stops = [each for each in (lower, upper) if each.use in ("gear", "bearing") and not each.sides]
        if is_bare and any(abs(each.diameter - step.diameter) < 1e-6 for each in stops) and step.length > WALL:
            ends = {lower.use, upper.use}
            if ends <= {"gear", "bearing", "teeth"} and ends != {"bearing"}:
                spacers.append(Spacer(step.start, step.end, step.diameter, step.diameter + 2 * WALL))
    return replace(shaft, spacers=tuple(each._replace(material=plastic) for each in sorted(spacers)))


def between_plates(design: Design, demand_on: Callable[[Train], Demand | None], notes: Notebook) -> Layout:
    """The usual layout, which here gets its shafts and bearings even without a load."""
    wanted = design if design.shaft or design.load else replace(design, shaft=(ShaftTable(),))
    layout = arranged(wanted, lay_out_stages(design, notes), demand_on, notes)
    train = layout.train
    for name in (name for name in train.gears if not train.shaft_of(name)):
        remedy = "Remove its thread, its fastening or its bearing seat, or remove print.stand."
        raise DesignError(name, f"between side plates, each gear turns with a shaft, and this one cannot. {remedy}")
    plastic = plastic_of(design, train)
    return layout._replace(train=replace(train, shafts=tuple(_with_spacers(each, plastic) for each in train.shafts)))


def _axis(train: Train, shaft: SteppedShaft) -> _Axis:
    x, y, z = shaft.placement()[:3, 3].tolist()
    sizes = [train.gears[name].outside_diameter for name in shaft.origins]
    sizes += [each.bearing.outside_diameter + 2 * FLOOR for each in shaft.bearings]
    return _Axis(shaft, (x, y), z, max(sizes) / 2)


def _post_places(axes: list[_Axis], post: float) -> list[Point]:
    """The corners of a box around all that turns, each moved out as far as its post needs."""
    centers, radii = np.array([axis.at for axis in axes]), np.array([axis.radius for axis in axes])[:, None]
    low, high = (centers - radii).min(axis=0), (centers + radii).max(axis=0)
    places = []
    for corner, inward in (
        ([high[0], high[1]], (-1, -1)),
        ([low[0], high[1]], (1, -1)),
        (low, (1, 1)),
        ([high[0], low[1]], (-1, 1)),
    ):
        path = np.array(corner) + np.outer(np.arange(post / 2, -2 * (post + ROOM), -0.5), inward)
        clear = (np.linalg.norm(path[:, None] - centers, axis=2) - radii.T).min(axis=1) >= post / 2 + ROOM
        places.append(tuple(path[clear.argmax()].round(1).tolist()))
    return places


def _seat(axis: _Axis, mounted: MountedBearing, inner: float, outer: float) -> list[Column]:
    """A bearing's seat from the plate's inner face, and the hole through the lip behind it."""
    bearing, is_upper = mounted.bearing, outer > inner
    floor = axis.rise + (mounted.end + END_PLAY if is_upper else mounted.start)
    lip = max(bearing.outside_diameter - 2 * LIP, (bearing.outside_diameter + bearing.bore) / 2)
    return [
        hole("bearing seat", bearing.outside_diameter, min(inner, floor), max(inner, floor), axis.at),
        hole("lip", lip, min(floor, outer), max(floor, outer), axis.at),
    ]


def _refuse_blocked_shafts(train: Train, axes: list[_Axis]) -> None:
    """Every shaft runs from plate to plate, so it has to pass all gears but its own."""
    for own, other in permutations(axes, 2):
        thickest = max(step.outside for step in other.shaft.steps if not step.member)
        room = 2 * hypot(own.at[0] - other.at[0], own.at[1] - other.at[1]) - thickest
        for name in (name for name in own.shaft.origins if train.gears[name].outside_diameter > room):
            later = max(own, other, key=axes.index).shaft
            stage = train.stage_of(next(iter(later.origins)) if later is other.shaft else list(other.shaft.origins)[-1])
            cause = f"between side plates {other.shaft.name} would run through the {name}."
            raise DesignError(stage.name, f"{cause} Use larger gears here or another direction, or remove the stand.")


def _inner_faces(train: Train, axes: list[_Axis]) -> tuple[float, float]:
    """The z of the plates' inner faces. Refuses bearings that two plates cannot hold."""
    lower = [axis.rise + axis.shaft.bearings[0].end for axis in axes]
    upper = [axis.rise + axis.shaft.bearings[1].start for axis in axes]
    ends = [train.placements[name]()[2, 3] + z for name, g in train.gears.items() if g.seat for z in g.seat[:2]]
    if max(np.ptp(lower), np.ptp(upper)) > 0.01 or min(ends) < lower[0] or max(ends) > upper[0]:
        _refuse_blocked_shafts(train, axes)
        cause = "two plates need all gears between them, and all bearings flush with their inner faces."
        remedy = "Remove the positions from [[shaft]], use larger gears or another direction, or remove the stand."
        raise DesignError("print.stand", f"{cause} {remedy}")
    for place, one in enumerate(axes):
        for other in axes[:place]:
            pairs = zip(one.shaft.bearings, other.shaft.bearings, strict=True)
            widest = max(a.bearing.outside_diameter + b.bearing.outside_diameter for a, b in pairs) / 2
            if hypot(one.at[0] - other.at[0], one.at[1] - other.at[1]) < widest + WALL:
                cause = f"the bearings of {other.shaft.name} and {one.shaft.name} leave no wall between their seats."
                raise DesignError("print.stand", f"{cause} Use smaller bearings, or larger gears.")
    return lower[0], upper[0]


def side_plates(design: Design, train: Train) -> Iterator[Piece]:
    """Both print on their outer faces, the lower one with its posts, whose holes go through to mount it."""
    axes = [_axis(train, shaft) for shaft in train.shafts]
    plastic = plastic_of(design, train)
    still = Placement(np.eye(4), 0.0)
    floor, ceiling = _inner_faces(train, axes)
    widths = [max(axis.shaft.bearings[side].bearing.width for axis in axes) for side in (0, 1)]
    bottom, top = floor - ceil(widths[0] + FLOOR), ceiling + ceil(widths[1] + FLOOR)
    screw = screw_for(2 * max(axis.radius for axis in axes) + (ceiling - floor))
    post = POST * screw.size
    places = _post_places(axes, post)
    corners = convex_hull([*places, *(corner for axis in axes for corner in _seat_corners(axis, post))])
    lower = [Column("rim", post + 2 * FLOOR, bottom, floor, corners=corners)]
    upper = [Column("rim", post + 2 * FLOOR, ceiling, top, corners=corners)]
    for axis in axes:
        lower += _seat(axis, axis.shaft.bearings[0], floor, bottom)
        upper += _seat(axis, axis.shaft.bearings[1], ceiling, top)
    end, member = ceiling + SPIGOT, train.input
    length = length_within(screw, top - max(end - (TAPPED_DEPTH + 1) * screw.size, floor))
    for number, at in enumerate(places, 1):
        lower += [Column("post", post, floor, end, at), hole(TAPPED, screw.tap_drill, bottom, end, at)]
        upper += [hole("post seat", post, ceiling, end, at), hole("screw hole", screw.size + CLEARANCE, end, top, at)]
        yield cap_screw(
            f"plate screw {number}", member, screw, length, still.carrying(standing(at, top)), "lower plate"
        )
    across = by(*(bare(size + post + 2 * FLOOR, ".0f") for size in np.ptp(corners, axis=0)))
    yield printed("lower plate", "plate", member, Words(across, ", with the posts"), lower, still, plastic)
    yield printed("upper plate", "plate", member, across, upper, still, plastic)


def _seat_corners(axis: _Axis, post: float) -> list[Point]:
    """The corners of a square that, with the plate's margin, leaves a sound wall around an axis's seats."""
    half = max(max(each.bearing.outside_diameter for each in axis.shaft.bearings) / 2 + 2 * FLOOR - post / 2, 1)
    return [(axis.at[0] + x * half, axis.at[1] + y * half) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
