"""Scuffing by the flash temperature of ISO/TS 6336-20, for unmodified steel flanks in mineral oil.

Γ is a place on the line of action: 0 at the pitch point, and −1 at the first gear's base circle.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import cos, pi, sin, sqrt

from ...model.load import MeshLoad
from ...model.words import Amount, Words
from ..method import Step
from ..sheet import Symbol, Worked
from .load_factors import STEEL_MODULUS
from .loading import RZ_PER_RA, TABLE, Loading
from .oil import dynamic_viscosity, viscosity_at_40

PART = "ISO/TS 6336-20"
USUAL_OIL_TEMPERATURE, USUAL_FZG_STAGE, LEAST_SAFETY = 70.0, 12, 2.0
RUN_IN = 0.6  # what is left of Ra, as inferred from the friction in a KISSsoft report
SPRAY = 1.2  # on the bulk temperature's rise, against a bath
THERMAL_CONTACT = 13.78  # B = √(λ ρ c) of steel in N/(mm √s K), as a KISSsoft report prints it
REDUCED_MODULUS = STEEL_MODULUS / (1 - 0.3**2)  # MPa
_SPANS = 8  # in each stretch of the path

SAFETY = Symbol("SB", "Least safety against scuffing", "industrial practice", adds_load=True, is_safety=True)
LINE_LOAD = Symbol("wBt", "Load with all factors, in N/mm")
OIL = Symbol("θoil", "Oil temperature", unit="°C")
BULK = Symbol("θM", "Bulk temperature of the teeth, θoil + 0.47 XS Xmp θflm", unit="°C")
CONTACT = Symbol("θB", "Highest contact temperature, θM + θfl", unit="°C")
MEAN_FLASH = Symbol("θflm", "Mean flash temperature along the path of contact, in K")
FLASH = Symbol("θfl", "Highest flash temperature, in K")
COOLING = Symbol("XS Xmp", "1.2 for sprayed oil, times (1 + planets) / 2 for a sun")
LUBRICANT = Symbol("XL", "Lubricant factor, η^−0.05 for the oil's viscosity in mPa·s")
ROUGHNESS = Symbol("Ra", "Mean roughness after running in, 0.6 of the new flanks'", unit="µm")
FRICTION = Symbol("µm", "Mean friction, 0.06 (wBt / (vΣ ρC))^0.2 XL Ra^0.25")
SCUFFING = Symbol("θS", "Scuffing temperature, 80 + (0.85 + 1.4 XW) XL FZG²", unit="°C")


def lubricant_factor(viscosity: float) -> float:
    """XL = η^−0.05, for a mineral oil's viscosity in mPa·s"""
    return viscosity**-0.05


def friction(line_load: float, sum_of_speeds: float, rho_C: float, XL: float, Ra: float) -> float:
    return 0.06 * (line_load / (sum_of_speeds * rho_C)) ** 0.2 * XL * Ra**0.25


def scuffing_temperature(fzg_stage: int, XL: float, XW: float) -> float:
    """The contact temperature in °C at which the oil fails. XW is 1.5 for nitrided flanks, and else 1."""
    return 80 + (0.85 + 1.4 * XW) * XL * fzg_stage**2


def flash_temperature(mu: float, line_load: float, turns: float, rho_1: float, rolled_2: float, rho: float) -> float:
    """Blok's θfl = 1.11 µ w |√v1 − √v2| / (B √(2 bH)) in K, for steel, with the first gear at so many turns a second.

    The load w and the relative radius ρ are normal to the flank. The flanks roll at v1 = ω1 ρ1 and v2 = ω1 ρ2 / u, and
    `rolled_2` is ρ2 / u. The short form with a constant of 2.52 and the transverse load is 2 % lower at 20°.
    """
    hertz_width = 2 * sqrt(8 * line_load * rho / (pi * REDUCED_MODULUS))
    sliding = sqrt(2 * pi * turns) * abs(sqrt(rho_1) - sqrt(rolled_2))
    return 1.11 * mu * line_load * sliding / (THERMAL_CONTACT * sqrt(hertz_width))


def _flashes(loading: Loading, load: MeshLoad, mu: float, line_load: float, unrelieved: float) -> tuple[float, float]:
    """The mean and the highest flash temperature along the path, in K. `unrelieved` is the teeth's deflection in µm."""
    contact, rack, turns = loading.contact, loading.contact.pair.rack, load.speeds[0] / (2 * pi)
    start, end, center, overlap = contact.start, contact.end, contact.pitch_point, min(contact.eps_beta, 1)
    length, buttress = end - start, 0.2 * sin(rack.base_helix_angle) * center
    shared = min(length - contact.base_pitch, length / 2)  # at each end, where another pair carries too
    is_even, at_ends = contact.eps_beta > 0 and contact.eps_gamma > 2, (max(loading.accuracy, 7) - 3) / 12
    normal_load, cos_beta_b = line_load / cos(rack.transverse_angle), cos(rack.base_helix_angle)
    toward_root = 1 if load.driver else -1  # of the driver, where the teeth come into mesh

    def flash(place: float, is_shared: bool) -> float:
        inward = min(place - start, end - place)
        share = 1 / contact.eps_alpha if is_even else min(at_ends + inward / (3 * shared), 1) if is_shared else 1
        if inward < buttress:
            share *= 1 + 0.3 * overlap * (1 - inward / buttress)
        XJ = 1 + unrelieved / 50 * max(toward_root * (place - center) / length, 0) ** 3
        rho, rolled = max(contact.relative_radius(place), 1e-9), max(center + (center - place) / contact.ratio, 0)
        return XJ * flash_temperature(mu, share * normal_load, turns, max(place, 0), rolled, rho / cos_beta_b)

    area = highest = 0.0
    for stretch, (low, high) in enumerate(pairwise((start, start + shared, end - shared, end))):
        if high > low:
            values = [flash(low + (high - low) * i / _SPANS, stretch != 1) for i in range(_SPANS + 1)]
            area += (sum(values) - (values[0] + values[-1]) / 2) * (high - low) / _SPANS
            highest = max(highest, *values)
    return area / length, highest


def _oil_temperature(loading: Loading) -> float:
    """The warmer gear's temperature, and at least that of a warm gearbox, since the default of 40 °C would flatter."""
    conditions, service = loading.conditions, loading.conditions.design.service
    mates = service.of_member("temperature", 1 - conditions.side) if service else None
    return max(conditions.temperature, mates or 0, USUAL_OIL_TEMPERATURE)


def _at(loading: Loading, load: MeshLoad) -> Worked:
    contact, conditions, run = loading.contact, loading.conditions, loading.running(load)
    pair, sheet, oil = contact.pair, conditions.sheet(TABLE), _oil_temperature(loading)
    loaded, least = loading.under(run, "surface", sheet), sheet.constant(SAFETY, LEAST_SAFETY)
    terms, safety, detail, mates = {}, None, "", conditions.sharing.planets if contact.ratio > 0 else 1
    if not sheet.gaps:
        line_load = loaded.product * run.force / contact.width
        XL = lubricant_factor(dynamic_viscosity(viscosity_at_40(conditions.oil), min(oil, 300)))
        sum_of_speeds = 2 * min(load.pitch_line_speed, 50) * sin(pair.working_angle)
        Ra = RUN_IN * sum(loading.roughnesses) / 2 / RZ_PER_RA
        mu = friction(line_load, sum_of_speeds, contact.relative_radius(contact.pitch_point), XL, Ra)
        deflection = loaded.line_load / (loaded.mesh_stiffness * cos(pair.rack.transverse_angle))
        mean, highest = _flashes(loading, load, mu, line_load, max(deflection - loading.relief, 0))
        cooling = (SPRAY if conditions.lubrication == "forced" else 1) * (1 + mates) / 2
        bulk = oil + 0.47 * cooling * mean
        XW = 1.5 if loading.kinds == ["NT", "NT"] else 1.0
        limit = scuffing_temperature(conditions.options.fzg_stage or USUAL_FZG_STAGE, XL, XW)
        safety = max(limit - oil, 1e-3) / (bulk - oil + highest)
        terms = {LINE_LOAD: line_load, LUBRICANT: XL, ROUGHNESS: Ra, FRICTION: mu, MEAN_FLASH: mean, FLASH: highest}
        terms |= {COOLING: cooling, OIL: oil, BULK: bulk, CONTACT: bulk + highest, SCUFFING: limit}
        hottest, of_oil = Amount(bulk + highest, "°C", ".0f", oil + (limit - oil) / least), Amount(oil, "°C", ".0f")
        detail = Words("contact at ", hottest, " in oil at ", of_oil, f", by {PART}")
    return Worked(
        name="scuffing",
        mode="flash-temperature",
        method=PART,
        utilization=safety and least / safety,
        detail=detail,
        remedy="Use more and smaller teeth, smoother flanks, cooler oil, or an oil of a higher rating.fzg_stage.",
        terms=terms,
        factors=sheet.factors,
        safety_factor=safety,
        gaps=tuple(sheet.gaps),
        unconfirmed=("Xmp",) if mates > 1 else (),
    )


def scuffing(loading: Loading, steps: Sequence[Step]) -> list[Worked]:
    """The check at the worst step, since one overload is enough to scuff. Only steel teeth in oil have it."""
    conditions, moving = loading.conditions, [step.load for step in steps if step.load.speeds[0] > 0]
    is_steel = all(
        material.hardened if material.group == "own" else material.steel for material in conditions.materials
    )
    if not (is_steel and moving and conditions.is_oiled):
        return []
    return [max((_at(loading, load) for load in moving), key=lambda worked: worked.utilization or 0)]
