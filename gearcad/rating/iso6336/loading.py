"""One gear in its mesh: what does not depend on the load, and from that the load factors under any force."""

from collections.abc import Callable, Mapping
from copy import copy
from functools import cached_property
from math import cos, hypot, inf, nan, pi, sqrt
from operator import attrgetter, is_
from typing import Any, NamedTuple, Protocol

from ...dimensions.cylindrical import Gear
from ...inputs.grade import split_grade
from ...model.load import MeshLoad
from ...standards.accuracy import tolerances
from ...standards.tables import BeyondTable
from ..conditions import Conditions
from ..sheet import SYMBOLS, Symbol
from . import load_factors as K
from .contact import Contact, contact_of
from .flank_factors import contact_ratio_factor
from .materials import endurance_limit, is_covered, kind_of
from .misalignment import misalignment
from .root_section import RootSection, root_section

TABLE = "iso6336"
RZ_PER_RA = 6
_TOLERANCE_EDITIONS = {"2019": 2013, "2006": 1995}
_IDLING = 1e-12  # N, on a gear of a planetary stage that passes no torque
_COARSE = 6  # the class from which no tip relief is counted on

# The conditions from which a `Loading` is worked out. Both gears of a mesh share them.
_OF_MESH = attrgetter("design", "gears", "materials", "grade", "roughnesses", "sharing", "bearings", "supports", "tilt")


class Factors(Protocol):
    """Gives a factor's value: a `Sheet`, which keeps a record, or `Unrecorded`."""

    def factor(self, function: Callable[..., float], *numbers: Any) -> float: ...

    def missing(self, function: Callable[..., float], beyond: BeyondTable) -> float: ...

    def constant(self, symbol: Symbol, ours: float) -> float: ...


class Unrecorded:
    """The factors at the loads and lives that a search passes through, of which no record is kept."""

    def __init__(self, given: Mapping[str, float]) -> None:
        self.given = {key.partition(".")[2]: value for key, value in given.items() if key.startswith(TABLE)}

    def factor(self, function: Callable[..., float], *numbers: Any) -> float:
        return (self.given and self.given.get(SYMBOLS[function].name)) or function(*numbers)

    def missing(self, function: Callable[..., float], beyond: BeyondTable) -> float:
        return self.given.get(SYMBOLS[function].name, nan)

    def constant(self, symbol: Symbol, ours: float) -> float:
        return self.given.get(symbol.name, ours)


class Wear(NamedTuple):
    """What running in takes off a deviation: for each gear a share, and the largest deviation in µm for that."""

    share: float
    most: float
    mates_share: float
    mates_most: float

    def of(self, deviation: float) -> float:
        return (self.share * min(deviation, self.most) + self.mates_share * min(deviation, self.mates_most)) / 2


class Running(NamedTuple):
    """A load at the reference circle, and the deviations that running in leaves at its speed."""

    force: float  # Ft
    speed: float  # m/s
    tooth_frequency: float  # rad/s
    wear: Wear
    pitch: float  # µm
    form: float


class Deviations(NamedTuple):
    """The tolerances of the mesh, in µm."""

    pitch: float  # fp, the larger of both gears'
    form: float  # ffα, likewise
    slope: float  # fHβ, likewise
    mesh: float  # fma


class Dynamics(NamedTuple):
    """The arguments of `dynamic_factor`."""

    N: float
    NS: float
    Bp: float
    Bf: float
    Bk: float
    eps_gamma: float


class Loaded(NamedTuple):
    """The load factors' product, and the figures on the way to it."""

    product: float
    line_load: float  # KA Kγ Ft / b
    mesh_stiffness: float  # cγα
    resonance_ratio: float  # N
    misalignment: float = nan  # Fβx


def _contact_limit(conditions: Conditions, side: int, quality: str) -> float | None:
    """Either gear's σHlim, on which running in and the oil film's factors depend, or None if it is not known."""
    factors, material = conditions.design.factors, conditions.materials[side]
    if given := factors and factors.iso6336 and factors.iso6336.sigma_Hlim:
        return given[side] if isinstance(given, tuple) else given
    try:
        return material.given_contact or endurance_limit(material, "surface", quality).stress
    except BeyondTable:
        return None


def _mass(contact: Contact, conditions: Conditions, side: int) -> float:
    """A gear's inertia as a mass on the line of action, in kg for each mm of face. A web's is left out."""
    teeth, gear = contact.gear(side), conditions.gears[side]
    if not isinstance(teeth, Gear) or (teeth.internal and conditions.sharing.planet_side is not None):
        return inf
    mean, body = teeth.tip_radius + teeth.root_radius, gear.body
    other = gear.outside_diameter if teeth.internal else 2 * body.rim_radius if any(body.recesses) else body.bore
    inertia = pi / 32 * gear.material.density * 1e-6 * abs(mean**4 - other**4)
    return inertia / teeth.base_radius**2 / conditions.sharing.contacts(side)


def _single_stiffness(contact: Contact, conditions: Conditions) -> float:
    """c' = 0.8 c'th CR CB cos β in N/(mm·µm), for these materials and a load of at least 100 N/mm."""
    rack, first, second, CR = contact.pair.rack, contact.smaller, 1 - contact.smaller, 1.0
    shifts = [0.0, 0.0]
    for side, gear in enumerate(conditions.gears):
        if isinstance(teeth := contact.gear(side), Gear):
            shifts[side] = teeth.sign * teeth.shift
            if any(gear.body.recesses):
                rim = (teeth.root_radius - gear.body.rim_radius) / rack.module
                CR = min(CR, K.blank_factor(1 - sum(gear.body.recesses) / teeth.face_width, rim))
    zn, (E1, E2) = contact.virtual_teeth, (material.modulus for material in conditions.materials)
    solid = K.theoretical_stiffness(zn[first], zn[second], shifts[first], shifts[second])
    of_steel = 0.8 * solid * CR * K.rack_factor(rack.dedendum, rack.pressure_angle) * cos(rack.helix_angle)
    return of_steel * 2 * E1 * E2 / (E1 + E2) / K.STEEL_MODULUS


def _deviations(contact: Contact, accuracy: int, edition: str) -> Deviations | BeyondTable:
    module, year = contact.pair.rack.module, _TOLERANCE_EDITIONS[edition]
    try:
        first, second = (tolerances(accuracy, module, contact.diameter(s), contact.half_width, year) for s in (0, 1))
    except BeyondTable as beyond:
        return BeyondTable(beyond.cause, f"give KV, KHbeta, KHalpha and KFalpha in [factors.{TABLE}]")
    slopes = first.helix_slope, second.helix_slope
    pitch, form = max(first.single_pitch, second.single_pitch), max(first.profile_form, second.profile_form)
    return Deviations(pitch, form, max(slopes), hypot(*slopes))


class Loading:
    def __init__(self, contact: Contact, conditions: Conditions) -> None:
        assert conditions.grade
        self.contact, self.conditions, options = contact, conditions, conditions.options
        self.edition, self.quality = options.edition or "2019", options.material_quality or "MQ"
        self.accuracy = split_grade(conditions.grade).iso_class
        self.kinds = [kind_of(material, "surface") for material in conditions.materials]
        self.contact_limits = [_contact_limit(conditions, side, self.quality) for side in (0, 1)]
        self.roughnesses = [each.height * (RZ_PER_RA if each.scale == "Ra" else 1) for each in conditions.roughnesses]
        self.relief = sum(map(K.worn_relief, self.contact_limits)) / 2
        self.stiffness = _single_stiffness(contact, conditions)
        self._c_gamma = self.stiffness * (0.75 * contact.eps_alpha + 0.25)
        self.mass = 1 / (1 / _mass(contact, conditions, 0) + 1 / _mass(contact, conditions, 1))
        self.deviations = _deviations(contact, self.accuracy, self.edition)
        self.misalignment = misalignment(contact, conditions)
        self.unrecorded = Unrecorded(conditions.given)
        self._depth = max(gear.addendum + gear.dedendum for gear in (contact.pair.pinion, contact.pair.mate))
        self._runs: dict[tuple[float, float], Running] = {}
        self._sections: dict[int, RootSection] = {}
        self._Zeps = contact_ratio_factor(contact.eps_alpha, contact.eps_beta)

    def shared_with(self, contact: Contact, conditions: Conditions) -> "Loading | None":
        """The same for the mesh's other gear or for its peak load, or None if these are another mesh's conditions."""
        if conditions is self.conditions and contact is self.contact:
            return self
        if contact is not self.contact or not all(map(is_, _OF_MESH(conditions), _OF_MESH(self.conditions))):
            return None
        other = copy(self)
        other.conditions, other.unrecorded = conditions, Unrecorded(conditions.given)
        return other

    def root_section(self, side: int) -> RootSection:
        if side not in self._sections:
            self._sections[side] = root_section(self.contact, side, self.edition)
        return self._sections[side]

    def running(self, load: MeshLoad) -> Running:
        if (key := (load.torques[0], load.speeds[0])) not in self._runs:
            self._runs[key] = self._running(*key)
        return self._runs[key]

    def _running(self, torque: float, speed: float) -> Running:
        pinion = self.contact.pair.pinion
        force = max(torque / pinion.pitch_radius, _IDLING)
        v, f, limits = speed * pinion.pitch_radius / 1000, self.deviations, self.contact_limits
        wear = Wear(*K.running_in(self.kinds[0], limits[0], v), *K.running_in(self.kinds[1], limits[1], v))
        pitch, form = (nan, nan) if isinstance(f, BeyondTable) else (each - wear.of(each) for each in (f.pitch, f.form))
        return Running(force, v, speed * pinion.teeth, wear, pitch, form)

    @cached_property
    def _opposite(self) -> "Loading | None":
        """A planet's other mesh, if its KV is worked out here."""
        if not self.conditions.opposite:
            return None
        mesh, conditions = self.conditions.opposite
        if f"{TABLE}.KV" in conditions.given or not all(map(is_covered, mesh.materials)):
            return None
        try:
            other = Loading(contact_of(mesh.teeth), conditions)
        except BeyondTable:
            return None  # that mesh says why
        return None if isinstance(other.deviations, BeyondTable) else other

    def _dynamics(self, running: Running, force: float) -> Dynamics:
        """What KV is worked out from, under a force that includes KA and Kγ."""
        w = force / self.contact.width
        softening = min(w / K.LIGHT_LOAD, 1) ** 0.25
        single, N = softening * self.stiffness, running.tooth_frequency * sqrt(self.mass / (softening * self._c_gamma))
        Bk = 1.0 if self.accuracy >= _COARSE else abs(1 - single * self.relief / w)
        Bp, Bf = single * running.pitch / w, single * running.form / w
        return Dynamics(N / 1000, K.resonance_start(w), Bp, Bf, Bk, self.contact.eps_gamma)

    def _rougher(self, own: Dynamics, running: Running, force: float) -> Dynamics:
        """Of a planet's two meshes, the one with the larger KV. It shakes the other too, as KISSsoft takes it."""
        if (other := self._opposite) is None:
            return own
        pinion = other.contact.pair.pinion
        there = other._running(running.force * pinion.pitch_radius, running.tooth_frequency / pinion.teeth)
        return max(own, other._dynamics(there, force), key=lambda each: K.dynamic_factor(*each))

    def under(self, running: Running, check: str, factors: Factors, scale: float = 1.0) -> Loaded:
        """KA Kγ KV KHβ KHα, or for "bending" with KFβ and KFα, under this load times a scale."""
        contact, conditions, f = self.contact, self.conditions, self.deviations
        eps_alpha, eps_gamma, in_root = contact.eps_alpha, contact.eps_gamma, check == "bending"
        outer = factors.factor(K.application_factor, conditions.driver_shock, conditions.load_shock)
        outer *= factors.factor(K.mesh_load_factor, conditions.sharing.factor)
        force = outer * scale * running.force
        w, c_gamma, dynamics = force / contact.width, self._c_gamma, self._dynamics(running, force)
        if isinstance(f, BeyondTable):
            KV = factors.missing(K.dynamic_factor, f)
            K_beta = factors.missing(K.face_load_factor, f)
            F_beta_x = nan
            K_alpha = factors.missing(K.root_transverse_load_factor if in_root else K.transverse_load_factor, f)
        else:
            wear, pitch, form = running.wear, running.pitch, running.form
            KV = factors.factor(K.dynamic_factor, *self._rougher(dynamics, running, force))
            mean = max(w * KV, K.LIGHT_LOAD)
            F_beta_x = max(self.misalignment.per_load * mean + f.mesh, 0.005 * mean, 0.5 * f.slope)
            K_beta = factors.factor(K.face_load_factor, F_beta_x, 2 * wear.of(F_beta_x), 0.85 * c_gamma, mean)
            Q = c_gamma * max(pitch, form) / (mean * K_beta)
            if in_root:
                K_alpha = factors.factor(K.root_transverse_load_factor, Q, eps_alpha, eps_gamma)
            else:
                K_alpha = factors.factor(K.transverse_load_factor, Q, eps_alpha, eps_gamma, self._Zeps)
        if in_root:
            K_beta = factors.factor(K.root_face_load_factor, K_beta, contact.half_width / self._depth)
        return Loaded(outer * KV * K_beta * K_alpha, w, c_gamma, dynamics.N, F_beta_x)
