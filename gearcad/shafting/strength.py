"""Rates a laid-out shaft: its reactions, its fatigue and yield at every notch, its bending and its critical speed."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import inf, pi, sqrt, tau
from typing import NamedTuple

import numpy as np

from ..geometry.boundary import Indices
from ..geometry.spline import Array
from ..inputs.units import KGF
from ..model.shaft import MountedBearing, OutsideLoad, ShaftStep, SteppedShaft
from ..rating import shaft_fatigue as fatigue
from ..standards.materials import Material
from ..standards.tables import data
from .beam import Beam, PointLoads, Vectors, reactions, second_moment
from .bearings import BearingRating, rate_bearings, rated_scenarios
from .demand import NOISE, Cases, Wrench

DIRECTIONS = 24  # that are tried for a force whose own is not given; the worst is then missed by under 1 %
LENGTHS = 24  # into which a shaft is divided at least, for its own mass and for its diagram
FEATURES = ("plain", "keyseat", "shoulder", "press fit", "groove")
STEEL_MODULUS = 180_000  # MPa; a material of the user's own that is this stiff is taken for a steel


class Carried(NamedTuple):
    """A gear or a carrier, as its shaft feels it."""

    at: float  # where its load acts on the shaft
    wrench: Wrench  # reduced to that point
    mass: float


class Loading(NamedTuple):
    """All loads on a shaft, as [scenario, case, load]. A scenario is one direction of turning and of a loose force."""

    across: PointLoads
    thrust: Array  # [scenario, case]


def loading(carried: Sequence[Carried], outside: Sequence[OutsideLoad], cases: Cases) -> Loading:
    """Which way is down is not known, so an outside weight acts in the worst direction, like a loose force."""
    loose = any(load.mass or (load.force and load.direction is None) for load in outside)
    angles = tau / DIRECTIONS * np.arange(DIRECTIONS if loose else 1)
    forces = [np.repeat(each.wrench.force, len(angles), axis=0) for each in carried]
    couples = [np.repeat(each.wrench.couple, len(angles), axis=0) for each in carried]
    for load in outside:
        anywhere = np.exp(1j * np.tile(angles, 2))[:, None]
        pull = load.force * cases.pulls * (anywhere if load.direction is None else np.exp(1j * load.direction))
        forces.append(pull + KGF * load.mass * anywhere)
        couples.append(0 * forces[0])
    at = np.array([each.at for each in carried] + [load.at for load in outside])
    thrust = np.sum([each.wrench.thrust for each in carried], axis=0) + sum(load.thrust for load in outside)
    return Loading(PointLoads(at, np.stack(forces, -1), np.stack(couples, -1)), np.repeat(thrust, len(angles), axis=0))


def bearing_ratings(mounted: Sequence[MountedBearing], loads: Loading, cases: Cases) -> list[BearingRating]:
    radials = [np.abs(each) for each in reactions(loads.across, mounted[0].center, mounted[1].center)]
    return rate_bearings(mounted, radials, loads.thrust, cases)


class Section(NamedTuple):
    """One notch at its worst, with shock. Moments are in N·mm."""

    at: float
    feature: str
    diameter: float
    moment: float
    torque: float
    notch: tuple[float, float]  # Kf and Kfs
    alternating: float
    mean: float
    strength: float
    fatigue_use: float  # 1 over the safety, as are the next two
    yield_use: float
    peak_use: float


class Stresses(NamedTuple):
    """A `Section`'s values at both ends of each length of the beam. Each array is [length, end]."""

    places: Array
    steps: Indices  # the number of the step
    features: Array  # and of the feature
    diameter: Array
    moment: Array
    torque: Array
    Kf: Array
    Kfs: Array
    alternating: Array
    mean: Array
    strength: Array
    fatigue_use: Array
    yield_use: Array
    peak_use: Array

    @property
    def greatest_fatigue_use(self) -> float:
        return float(self.fatigue_use.max())

    @property
    def greatest_yield_use(self) -> float:
        """The utilization against yielding, while running or under the peak."""
        return float(max(self.yield_use.max(), self.peak_use.max()))

    def worst(self, uses: Array) -> Section:
        """The section at which one of the three utilizations is highest."""
        return self._section(int(uses.argmax()))

    def sections(self) -> list[Section]:
        """Each shoulder and each keyseat at its worst, and the worst plain length; the weakest first."""
        found: dict[tuple[float, float], int] = {}
        for index in np.argsort(-self.fatigue_use.ravel(), kind="stable").tolist():
            feature = int(self.features.flat[index])
            own = {"shoulder": self.places, "plain": 0 * self.places}.get(FEATURES[feature], self.steps)
            found.setdefault((feature, own.flat[index]), index)
        return [self._section(index) for index in found.values()]

    def _section(self, index: int) -> Section:
        def here(values: Array) -> float:
            return float(values.flat[index])

        return Section(
            at=here(self.places),
            feature=FEATURES[int(self.features.flat[index])],
            diameter=here(self.diameter),
            moment=here(self.moment),
            torque=here(self.torque),
            notch=(here(self.Kf), here(self.Kfs)),
            alternating=here(self.alternating),
            mean=here(self.mean),
            strength=here(self.strength),
            fatigue_use=here(self.fatigue_use),
            yield_use=here(self.yield_use),
            peak_use=here(self.peak_use),
        )


class BearingSlope(NamedTuple):
    """The shaft's greatest slope in a bearing, and the one that such a bearing allows."""

    mounted: MountedBearing
    slope: float
    limit: float

    @property
    def use(self) -> float:
        return self.slope / self.limit


class ShaftRating(NamedTuple):
    shaft: SteppedShaft
    cases: Cases
    beam: Beam
    thrust: Array
    bearings: list[BearingRating]
    stresses: Stresses | None  # None if the material's strength is not known
    moments: Array  # [scenario, length, end]; this and the next three at the heaviest step, without shock
    torques: Array  # [length]
    deflections: Vectors  # [scenario, node]
    slopes: Vectors
    places: Mapping[str, float]  # of each gear's load
    carried: Mapping[str, Carried]
    critical_speed: float  # rad/s

    def greatest(self, values: Vectors, at: float) -> float:
        """The greatest deflection or slope at one place, in the scenarios that are rated."""
        return float(np.abs(values[rated_scenarios(len(values), self.cases), self.beam.node(at)]).max())

    def bearing_slopes(self) -> list[BearingSlope]:
        limits = data("shafts")["slope"]
        return [
            BearingSlope(each, self.greatest(self.slopes, each.center), limits[each.bearing.kind])
            for each in self.shaft.bearings
        ]


def is_steel(material: Material) -> bool:
    """Whether the rule for fatigue holds for it."""
    return material.steel or (material.group == "own" and material.modulus >= STEEL_MODULUS)


def core(step: ShaftStep) -> float:
    """The largest circle inside a step."""
    return 2 * step.flat - step.diameter if step.second_flat else step.flat or step.diameter


@lru_cache(maxsize=512)
def _keyseat_notch(diameter: float, tensile: float) -> tuple[float, float]:
    return fatigue.notch_factors(fatigue.KEYSEAT, fatigue.KEYSEAT_RADIUS * diameter, tensile)


@lru_cache(maxsize=512)
def _shoulder_notch(thinner: float, thicker: float, fillet: float, tensile: float) -> tuple[float, float]:
    return fatigue.notch_factors(fatigue.shoulder_concentrations(thinner, thicker, fillet), fillet, tensile)


def _groove_notch(groove: ShaftStep, tensile: float) -> tuple[float, float]:
    if groove.is_square:
        return fatigue.notch_factors(fatigue.GROOVE, fatigue.GROOVE_RADIUS * groove.diameter, tensile)
    concentrations = fatigue.groove_concentrations(groove.groove_depth, groove.fillet)
    return fatigue.notch_factors(concentrations, groove.fillet, tensile)


def _notches(shaft: SteppedShaft, beam: Beam, tensile: float) -> tuple[Array, Array]:
    """Kf and Kfs as [2, length, end], and the number of the feature. A press fit counts like a keyseat."""
    notches, features = np.ones((2, len(beam.stiffness), 2)), np.zeros((len(beam.stiffness), 2))
    for step in shaft.steps:
        if step.key or (step.use == "gear" and not (step.flat or step.sides)):
            span = slice(beam.node((step.key or step).start), beam.node((step.key or step).end))
            notches[:, span] = np.reshape(_keyseat_notch(step.diameter, tensile), (2, 1, 1))
            features[span] = FEATURES.index("keyseat" if step.key else "press fit")
    for at, thinner, thicker in shaft.shoulders():
        end = int(thinner.start < thicker.start)
        length = beam.node(at) - end
        notch = _shoulder_notch(thinner.diameter, thicker.diameter, thinner.fillet, tensile)
        if thinner.groove_depth:
            notch = max(notch, _groove_notch(thinner, tensile))
        if notch[0] > notches[0, length, end]:
            features[length, end] = FEATURES.index("groove" if thinner.groove_depth else "shoulder")
        notches[:, length, end] = np.maximum(notches[:, length, end], notch)
    return notches, features.astype(int)


def _stresses(
    shaft: SteppedShaft, beam: Beam, steps: Indices, moments: Array, twisted: Array, cases: Cases
) -> Stresses:
    """By the distortion-energy Goodman rule. Every step of the duty cycle is held to the strength for all its turns.

    `moments` are [case, length, end]. The torque is steady, unless the drive reverses.
    """
    tensile, yields = shaft.material.tensile_strength, shaft.material.yield_strength
    assert tensile and yields
    cores = [core(step) for step in shaft.steps]
    ke = fatigue.reliability_factor(shaft.reliability)
    turns = cases.turns.sum()
    strengths = [fatigue.fatigue_strength(tensile, fatigue.endurance_limit(tensile, d, ke), turns) for d in cores]
    strength, diameter = np.minimum(strengths, yields)[steps, None], np.array(cores)[steps, None]
    (Kf, Kfs), features = _notches(shaft, beam, tensile)
    moments = moments * cases.factors[:, None, None]
    torques = np.broadcast_to((cases.torques * cases.factors)[:, None, None] * twisted[:, None], moments.shape)
    bending, torsion = Kf * moments * 32 / (pi * diameter**3), sqrt(3) * Kfs * torques * 16 / (pi * diameter**3)
    alternating, mean = (np.hypot(bending, torsion), 0 * torsion) if cases.reversing else (bending, torsion)
    used, yielding = alternating / strength + mean / tensile, (alternating + mean) / yields
    worst_case = used[cases.running].argmax(axis=0)[None]

    def in_the_worst_case(values: Array) -> Array:
        return np.take_along_axis(values, worst_case, axis=0)[0]

    return Stresses(
        places=np.column_stack([beam.nodes[:-1], beam.nodes[1:]]),
        steps=np.column_stack([steps, steps]),
        features=features,
        diameter=np.repeat(diameter, 2, axis=1),
        moment=in_the_worst_case(moments),
        torque=in_the_worst_case(torques),
        Kf=Kf,
        Kfs=Kfs,
        alternating=in_the_worst_case(alternating),
        mean=in_the_worst_case(mean),
        strength=np.repeat(strength, 2, axis=1),
        fatigue_use=in_the_worst_case(used),
        yield_use=yielding[cases.running].max(axis=0),
        peak_use=yielding[-1] if cases.has_peak else np.zeros_like(Kf),
    )


def _twisted_span(shaft: SteppedShaft, places: Sequence[float]) -> tuple[float, float]:
    """Where the shaft carries the torque: from where it comes in to where it goes out, with all of both keys."""
    ends = [*places, *([] if shaft.coupling is None else [shaft.coupling])]
    keys = [key for at in ends if (key := shaft.step_at(at).key)]
    return min(ends + [key.start for key in keys]), max(ends + [key.end for key in keys])


def _nodes(shaft: SteppedShaft, places: Sequence[float]) -> Array:
    marks = [*places, *(at for step in shaft.steps for at in (step.start, step.end))]
    marks += [at for _, key in shaft.keys for at in (key.start, key.end)]
    needed = np.array(sorted({round(at, 6) for at in marks}))
    grid = np.linspace(shaft.start, shaft.end, LENGTHS + 1)
    apart = np.abs(grid[:, None] - needed).min(axis=1) > (grid[1] - grid[0]) / 4
    return np.sort(np.concatenate([needed, grid[apart]]))


def rate_shaft(
    shaft: SteppedShaft, carried: Mapping[str, Carried], cases: Cases, weights: Sequence[Carried] = ()
) -> ShaftRating:
    """A shaft that floats is rated as if its ends were held, which its balanced loads do not notice."""
    loads = loading([*carried.values(), *weights], shaft.loads, cases)
    places = {name: each.at for name, each in carried.items()}
    first, second = [each.center for each in shaft.bearings] or (shaft.start, shaft.end)
    span = _twisted_span(shaft, list(places.values()))
    nodes = _nodes(shaft, [*loads.across.at.tolist(), first, second, *span])
    middles = (nodes[:-1] + nodes[1:]) / 2
    steps = np.searchsorted([step.end for step in shaft.steps[:-1]], middles)
    diameters = np.array([core(step) for step in shaft.steps])[steps]
    beam = Beam(nodes, shaft.material.modulus * second_moment(diameters), (first, second))
    moments, twisted = beam.moments(loads.across), ((span[0] < middles) & (middles < span[1])).astype(float)
    moments *= np.abs(moments) > NOISE * np.abs(moments).max()
    sizes, stresses = np.abs(moments), None
    if shaft.material.tensile_strength and shaft.material.yield_strength:
        stresses = _stresses(shaft, beam, steps, sizes[rated_scenarios(len(sizes), cases)].max(axis=0), twisted, cases)
    masses = shaft.material.density / 1e6 * pi / 4 * diameters**2 * np.diff(nodes)
    others = [(each.at, each.mass) for each in carried.values()] + [(load.at, load.mass) for load in shaft.loads]
    deflections, slopes = beam.bent(moments[:, cases.heaviest])
    return ShaftRating(
        shaft=shaft,
        cases=cases,
        beam=beam,
        thrust=loads.thrust,
        bearings=bearing_ratings(shaft.bearings, loads, cases) if shaft.bearings else [],
        stresses=stresses,
        moments=sizes[:, cases.heaviest],
        torques=cases.torques[cases.heaviest] * twisted,
        deflections=deflections,
        slopes=slopes,
        places=places,
        carried=carried,
        critical_speed=beam.critical_speed(masses, others) if shaft.bearings else inf,
    )
