"""What a shaft's own weight and that of its gears add to its loads. Which way is down is not known."""

from cmath import rect
from dataclasses import replace
from math import pi, tau

import numpy as np

from ..inputs.units import KGF
from .demand import Wrench
from .strength import Carried, ShaftRating, core, rate_shaft

LEVEL_POSTURES = 8  # directions across the shaft, one of which is down
LUMPS = 8  # in which the shaft's own mass is taken to hang


def masses(rating: ShaftRating) -> list[tuple[float, float]]:
    """The z and the mass in kg of each gear or carrier, and of each part of the shaft."""
    shaft = rating.shaft
    ends = [shaft.start, *(step.end for step in shaft.steps)]
    volumes = np.cumsum([0, *(pi / 4 * core(step) ** 2 * step.length for step in shaft.steps)])
    cuts = np.linspace(shaft.start, shaft.end, LUMPS + 1)
    own = shaft.material.density / 1e6 * np.diff(np.interp(cuts, ends, volumes))
    lumps = zip(((cuts[:-1] + cuts[1:]) / 2).tolist(), own.tolist(), strict=True)
    return [*((each.at, each.mass) for each in rating.carried.values()), *lumps]


def _weights(rating: ShaftRating, across: complex, along: float) -> list[Carried]:
    """The weights, where down has these parts across the shaft and along it."""
    each_kg = np.full((2, len(rating.cases.speeds)), KGF)
    return [
        Carried(at, Wrench(mass * across * each_kg, 0j * each_kg, mass * along * each_kg), 0.0)
        for at, mass in masses(rating)
    ]


def under_weight_alone(rating: ShaftRating) -> ShaftRating:
    """The shaft with no other load, and with its weights both across and along it, which no posture exceeds."""
    idle = {
        name: each._replace(wrench=Wrench(*(0 * part for part in each.wrench))) for name, each in rating.carried.items()
    }
    cases = rating.cases._replace(torques=0 * rating.cases.torques)
    return rate_shaft(replace(rating.shaft, loads=()), idle, cases, _weights(rating, 1 + 0j, 1))


def in_each_posture(rating: ShaftRating) -> list[ShaftRating]:
    """The shaft with all its loads and its weights: upright on either end, and level with each side down in turn."""
    level = [(rect(1, tau * place / LEVEL_POSTURES), 0) for place in range(LEVEL_POSTURES)]
    postures = [(0j, 1), (0j, -1), *level]
    return [rate_shaft(rating.shaft, rating.carried, rating.cases, _weights(rating, *down)) for down in postures]
