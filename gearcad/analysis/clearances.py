"""Finds parts of a layout that would hit or rub each other."""

from collections.abc import Iterator
from itertools import combinations, product
from math import hypot, inf, sqrt

import numpy as np

from ..dimensions.worm_wheel import Wheel
from ..geometry.spline import Array
from ..model.gear import Gear
from ..model.notes import Notebook
from ..model.shaft import ShaftStep, SteppedShaft
from ..model.train import Train
from ..model.words import Words, mm
from ..shafting.arrange import Layout
from ..shafting.lines import Line
from ..shafting.mounts import Mount
from ..shafting.room import TOUCH, clashes
from ..shafting.steps import SLIVER

# These are our own.
OUTER_RING = 0.8  # of the way from a bearing's bore to its outside, where its outer ring has begun
HIGH_SHOULDER = 0.6  # of the same way, which is well above its inner ring
LEAST_WEB = 2  # mm of a housing between two bearings
RUNNING_GAP = 0.4  # mm between parts on different shafts


def _turning_faces(shaft: SteppedShaft, train: Train) -> Iterator[tuple[float, float, str]]:
    """Yields the place and the diameter of each shoulder and of each flat end of a gear, and what it is."""
    yield from ((at, thicker.diameter, "shoulder") for at, _, thicker in shaft.shoulders())
    for name, origin in shaft.origins.items():
        if (gear := train.gears.get(name)) and gear.seat and not gear.conical:
            hub = gear.body.hub_diameter if gear.body.hub_length else gear.outside_diameter
            yield origin + gear.seat.bottom, gear.outside_diameter, name
            yield origin + gear.seat.top, hub, f"hub of the {name}" if gear.body.hub_length else name


def check_rubbing(line: Line, shaft: SteppedShaft, train: Train, notes: Notebook) -> None:
    """What lies right against a bearing may touch only its inner ring, since the outer one stands still."""
    for each in shaft.bearings if line.table.gears_at else ():
        bearing = each.bearing
        faces = _turning_faces(shaft, train)
        against = [
            (across, what) for at, across, what in faces if min(abs(at - each.start), abs(at - each.end)) < SLIVER
        ]
        across, what = max(against, default=(0.0, ""))
        cause = Words(f"The {what} lies against the {bearing.name}, and is ", mm(across, ".3g"), " across.")
        height = (across - bearing.bore) / (bearing.outside_diameter - bearing.bore)
        if height > OUTER_RING:
            remedy = "It would rub on the outer ring. Leave room for a spacer, or for a low shoulder."
            notes.error("parts-clash", shaft.name, cause, remedy)
        elif height > HIGH_SHOULDER:
            reason = Words(cause, " It may rub on the cage, the seal or the outer ring.")
            notes.leave_unchecked("bearing-shoulder", shaft.name, reason)


def _beside_a_worm(worm: Gear, train: Train, offset: float) -> float:
    """The diameter that the wheel's circle leaves to a worm's shaft, so far from the middle of the thread."""
    (mesh,), (wheel,) = train.meshes_of(worm.name), train.mates(worm.name)
    reach = sqrt(max((wheel.outside_diameter / 2) ** 2 - offset**2, 0))
    return 2 * (mesh.teeth_as(Wheel).center_distance - reach)


def _too_thick(mount: Mount, shaft: SteppedShaft, train: Train) -> Iterator[tuple[ShaftStep, float]]:
    """Yields each step that is thicker than the room beside a gear is known to be, with that room."""
    origin, beside = shaft.origins[mount.name], ((mount.clear[0], mount.solid[0]), (mount.solid[1], mount.clear[1]))
    for ((low, high), room), step in product(zip(beside, mount.throats, strict=True), shaft.steps):
        start, end = max(step.start - origin, low), min(step.end - origin, high)
        if mount.gear and mount.gear.threaded:
            room = max(room, _beside_a_worm(mount.gear, train, min(abs(z - mount.at) for z in (start, end))))
        if end - start > SLIVER and not step.member and step.diameter > room + SLIVER:
            yield step, room


def check_throats(line: Line, shaft: SteppedShaft, train: Train, notes: Notebook) -> None:
    """Finds a stated step that is too thick for a crossing mate, or for the planets and their carrier around it."""
    for mount in line.mounts if line.table.steps else ():
        if not (mount.gear and mount.gear.seat) or (train.meshes_of(mount.name)[0].parallel and not mount.is_balanced):
            continue
        carriers = (each for name, each in train.carriers.items() if name in train.stage_of(mount.name).placements)
        opening = next((each.opening for each in carriers), inf)
        for step, room in _too_thick(mount, shaft, train):
            where = Words("The step of ", mm(step.diameter, "g"), " from ", mm(step.start, "g"))
            remedy = Words("Up to ", mm(room, ".3g"), " is sure to clear. Otherwise look at the assembly.")
            if step.diameter > opening:
                notes.error("parts-clash", shaft.name, Words(where, " is too thick for the carrier."), remedy)
            else:
                cause = Words(where, f" may hit the {train.mates(mount.name)[0].name}.")
                notes.warning("parts-clash", shaft.name, cause, remedy)


def check_gaps(layout: Layout, notes: Notebook) -> None:
    """Finds parts on different shafts that rub. The layout leaves a gap, but not to stated sizes or in a ring."""
    tables = (line.table for line, _ in layout.shafts)
    has_ring = any(layout.train.stage_of(name) in layout.train.fixed_axis_stages for name in layout.train.flanges)
    is_stated = any(each.steps or each.diameter or each.bearings for each in tables)
    if layout.clashes or not (has_ring or is_stated):
        return
    near = clashes(layout.train, RUNNING_GAP)
    touching = {(each.first.what, each.second.what) for each in clashes(layout.train, 5 * TOUCH)} if near else set()
    for first, second, _ in near:
        parts, remedy = f"The {first.what} and the {second.what}", "Give other sizes or positions in [[shaft]]."
        if (first.what, second.what) in touching:
            notes.error("parts-clash", second.owner, f"{parts} touch each other.", remedy)
        elif is_stated:
            cause = Words(f"{parts} are less than ", mm(RUNNING_GAP, "g"), " apart, and may rub.")
            notes.warning("parts-clash", second.owner, cause, remedy)


def _parallel_shafts(train: Train) -> Iterator[tuple[SteppedShaft, SteppedShaft, Array]]:
    """Yields each two shafts with parallel axes, and the second's frame as the first sees it."""
    for first, second in combinations(train.shafts, 2):
        relative = np.linalg.inv(first.placement()) @ second.placement()
        if abs(relative[2, 2]) >= 1 - 1e-9:
            yield first, second, relative


def note_thin_webs(layout: Layout, notes: Notebook) -> None:
    """Names stated bearings on parallel shafts that leave a housing next to no metal between their bores."""
    stated = {line.name for line, _ in layout.shafts if line.table.bearings}
    for first, second, relative in _parallel_shafts(layout.train) if stated else ():
        if stated.isdisjoint((first.name, second.name)):
            continue
        for one, other in product(first.bearings, second.bearings):
            web = hypot(*relative[:2, 3]) - (one.bearing.outside_diameter + other.bearing.outside_diameter) / 2
            apart = abs(relative[2, 3] + relative[2, 2] * other.at - one.at)
            if 0 < web < LEAST_WEB and apart < (one.bearing.width + other.bearing.width) / 2:
                cause = Words("Its bearing and that of the ", first.name, " leave only ", mm(web, ".2g"))
                notes.leave_unchecked("housing", second.name, Words(cause, " of wall between their bores."))


def _reach(shaft: SteppedShaft, train: Train) -> tuple[float, float]:
    """The two ends of a shaft, with the solid gears on it."""
    gears = ((z, train.gears[name].seat) for name, z in shaft.origins.items() if name in train.gears)
    ends = [shaft.start, shaft.end, *(z + end for z, seat in gears if seat for end in (seat.bottom, seat.top))]
    return min(ends), max(ends)


def check_coaxial_shafts(layout: Layout, notes: Notebook) -> None:
    """Shafts are solid, so two on one axis have to end before they meet."""
    train, known = layout.train, {frozenset((each.first.owner, each.second.owner)) for each in layout.clashes}
    for first, second, relative in _parallel_shafts(train):
        if hypot(*relative[:2, 3]) > TOUCH or {first.name, second.name} in known:
            continue
        start, end = _reach(first, train)
        low, high = sorted(float(relative[2, 3] + relative[2, 2] * z) for z in _reach(second, train))
        if (overlap := min(end, high) - max(start, low)) > TOUCH:
            cause = Words(f"It lies on the axis of the {first.name}, and overlaps it by ", mm(overlap, ".3g"), ".")
            notes.error("parts-clash", second.name, cause, "End each at its gear or its carrier.")
