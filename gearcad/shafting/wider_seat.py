"""A last resort for a key that fails in the largest stock bore that its gear can take: a bore between two of those."""

from dataclasses import replace
from math import floor

from ..families.body import SOLID_RIM
from ..model.train import Train
from .bores import has_own_fastening, keyway_reach
from .demand import Demand, cases_of
from .keys import key_in, key_use, standard_section
from .lines import Line, key_torque
from .mounts import Mount
from .sizes import Sized, key_yields


def _widened(line: Line, sized: Sized, mount: Mount, train: Train, demand: Demand) -> Mount:
    gear, seat = mount.gear, sized.shaft.seat_of(mount.name)
    if not (gear and gear.seat and seat.key) or mount.bore or gear.body.hub_diameter or has_own_fastening(gear):
        return mount
    if seat.diameter != mount.largest:
        return mount
    torque, yields = key_torque(cases_of(demand, train, [mount.name])), key_yields(line, sized.shaft, seat)
    if key_use(seat.key, seat.diameter, torque, *yields) <= 1:
        return mount
    size = floor(seat.diameter) + 1.0
    while keyway_reach(size) + SOLID_RIM * gear.seat.tooth_depth <= gear.seat.root_radius:
        key = key_in(seat.start, seat.end, size, standard_section(size))
        if key and key_use(key, size, torque, *yields) <= 1:
            return replace(mount, largest=size)
        size += 1
    return mount


def with_wider_seats(line: Line, sized: Sized, train: Train, demand: Demand) -> Line | None:
    """The line with each such bore in whole mm, which leaves the same rim; or None if that would save no key."""
    mounts = tuple(_widened(line, sized, mount, train, demand) for mount in line.mounts)
    return None if mounts == line.mounts else replace(line, mounts=mounts)
