"""Where gears and bearings stand along their shafts."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from ..geometry.hardware import Span
from ..inputs.errors import DesignError
from ..model.words import Words, at_least, mm
from ..standards.bearings import Bearing
from .lines import Line

LEAST_SPAN = 2  # diameters between a shaft's bearings
OVERHANG_SPAN = 2  # overhangs between the bearings of a gear or a pulley that stands outside them


class Plan(NamedTuple):
    """One way to arrange a train along its axes."""

    walls: bool = True  # parallel shafts have their bearings in the same two walls
    folded: bool = False  # every second stage steps back toward the plane of the one before the last
    room: float = 0.0  # mm more between two gears on a shaft, for the bearings of its neighbors
    overhang: float = 0.0  # mm more before a gear that stands outside its bearings
    slim: bool = False  # thin-section bearings and shafts of any size may be used
    past_overhangs: bool = (
        False  # a shaft may grow past the thinnest size, though a gear is stated outside its bearings
    )


class Bay(NamedTuple):
    """The space between a shaft's bearings."""

    origins: Mapping[str, float]  # of the gears in it
    reach: Span  # what the bearings have to stay out of


def _own_bay(line: Line, plan: Plan, backward: bool) -> Bay:
    if line.table.gears_at:
        origins = {mount.name: at - mount.at for mount, at in zip(line.mounts, line.table.gears_at, strict=True)}
        mounts = list(line.mounts)
    else:
        mounts, apart = line.between, (0.5 if line.is_cluster else 1.5) * line.gap + plan.room
        origins = {mount.name: 0.0 for mount in mounts}
        if len(mounts) == 2:
            first, second = (mount.clear for mount in mounts)
            origins[mounts[1].name] = first[0] - apart - second[1] if backward else first[1] + apart - second[0]
    ends = [origins[mount.name] + z for mount in mounts for z in mount.clear] or [0.0]
    return Bay(origins, (min(ends) - line.gap, max(ends) + line.gap))


def bays(lines: Sequence[Line | None], parallel: Sequence[bool], plan: Plan) -> list[Bay | None]:
    """Each shaft's bay. `parallel` says of each whether it meshes with the one before it, side by side."""
    found: list[Bay | None] = []
    runs: list[list[tuple[int, float]]] = []  # shafts between two walls, each with the walls' z of its own origin
    backward = False
    for place, line in enumerate(lines):
        before, bay_before = (lines[place - 1], found[-1]) if place else (None, None)
        if line is None:
            found.append(None)
            continue
        follows = parallel[place] and before and bay_before and before.mounts[-1].name in bay_before.origins
        backward = backward and bool(follows) and not line.is_cluster
        found.append(bay := _own_bay(line, plan, backward))
        backward ^= plan.folded and len(line.between) == 2
        if follows and before and bay_before and line.mounts[0].name in bay.origins:
            mate, own = before.mounts[-1], line.mounts[0]
            shift = runs[-1][-1][1] + bay_before.origins[mate.name] + mate.at - bay.origins[own.name] - own.at
            runs[-1].append((place, shift))
        else:
            runs.append([(place, 0.0)])
    for run in runs if plan.walls else ():
        ends = [shift + z for place, shift in run if (each := found[place]) for z in each.reach]
        for place, shift in run:
            if (line := lines[place]) and (each := found[place]) and len(line.between) == len(line.mounts):
                found[place] = each._replace(reach=(min(ends) - shift, max(ends) - shift))
    return found


class Places(NamedTuple):
    origins: Mapping[str, float]
    bearings: tuple[float, ...]  # their middles, the lower first


def places(line: Line, bay: Bay, pair: Sequence[Bearing], plan: Plan, joined: str | None) -> Places:
    """The stated places, or else ones that are measured from the middle of the first bearing."""
    if line.table.gears_at:
        return Places(bay.origins, tuple(sorted(each.at or 0.0 for each in line.table.bearings or ())))
    # A hub that has become part of its shaft takes no room.
    clear = {m.name: m.solid if m.name == joined and not m.gear else m.clear for m in line.mounts}
    if line.floats:
        lower, upper = (mount.name for mount in line.mounts)
        return Places({lower: 0.0, upper: clear[lower][1] + line.gap + plan.overhang - clear[upper][0]}, ())
    outside = {mount.end: mount for mount in line.mounts if mount.end}
    halves = pair[0].width / 2, pair[1].width / 2
    middles = [bay.reach[0] - halves[0], bay.reach[1] + halves[1]]
    arms = [
        abs(m.at - clear[m.name][m.end < 0]) + m.gap + halves[m.end > 0] for m in outside.values() if not m.is_balanced
    ]
    arms += [2 * pair[0].bore for load in line.table.loads or () if load.force and not line.between]
    span = max([LEAST_SPAN * pair[0].bore if not line.between else 0, *(OVERHANG_SPAN * arm for arm in arms)])
    side = int(1 not in outside)  # the bearing that moves is the one away from the overhang
    middles[side] += (2 * side - 1) * ceil(max(span - (middles[1] - middles[0]), 0))
    origins = dict(bay.origins)
    for end, mount in outside.items():
        face = middles[end > 0] + end * (halves[end > 0] + mount.gap + plan.overhang)
        origins[mount.name] = face - clear[mount.name][end < 0]
    return Places({m.name: origins[m.name] - middles[0] for m in line.mounts}, (0.0, middles[1] - middles[0]))


def check_stated_places(line: Line, found: Places, pair: Sequence[Bearing], joined: str | None) -> None:
    """Refuses stated positions at which two things would share the shaft, or a bearing would stand inside a stage."""
    spans = [
        (f"bearing at {at:g}", at - each.width / 2, at + each.width / 2)
        for each, at in zip(pair, found.bearings, strict=True)
    ]
    for mount in line.mounts:
        origin, own = found.origins[mount.name], mount.solid if mount.name == joined else mount.seat
        low, high = mount.clear if mount.enclosed and mount.gear else own
        spans.append((mount.name, origin + low, origin + high))
        beyond = [mount.end * (origin + mount.at - at) > 0 for at in found.bearings]
        if mount.end and not (all(beyond) if mount.enclosed else any(beyond)):
            way, why = "larger" if mount.end > 0 else "smaller", "its stage closes around the shaft's end"
            why = why if mount.enclosed else "its apex lies that way"
            remedy = f"Give it a {way} position than {'both bearings' if mount.enclosed else 'a bearing'}, since {why}."
            raise DesignError(f"{line.name}.gears_at", f"the {mount.name} is on the wrong side. {remedy}")
    of_gears = {mount.name for mount in line.mounts}
    spans.sort(key=lambda span: span[1] + span[2])
    for (first, _, end), (second, start, _) in pairwise(spans):
        if end > start + 1e-6:
            key = "gears_at" if {first, second} & of_gears else "bearings"
            cause = Words(
                f"the {first} reaches to ", mm(end, "g"), f", and the {second} starts at ", mm(start, "g"), "."
            )
            raise DesignError(
                f"{line.name}.{key}", Words(cause, " Move them at least ", at_least(end - start), " further apart.")
            )
