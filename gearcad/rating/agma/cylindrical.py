"""AGMA 2101-D04: bending strength, pitting resistance and yielding of spur and helical gears."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import degrees, isnan
from typing import Any

from ...dimensions.cylindrical import Gear
from ...dimensions.cylindrical_pair import CylindricalPair
from ...inputs.grade import split_grade
from ...model.load import MeshLoad
from ...model.notes import Notebook
from ...model.words import Amount, Words, bare
from ...standards.accuracy import pitch_tolerance
from ...standards.tables import BeyondTable
from ..conditions import RMAX_PER_RA, Conditions
from ..method import Limit, Step
from ..resonance import resonance_limit
from ..sheet import Formula, Rating, Sheet, Symbol
from . import geometry, loads, strength
from .loads import AGMA_2101

BENDING = Formula("bending", AGMA_2101, "sat · Ya · YN / (KT · KR · SF) · b · mt · J / (Ko · Kv · Ks · Km · KB)")
SURFACE = Formula("surface", AGMA_2101, "[sac · ZN · CH / (KT · KR · SH · Cp)]² · b · d · I / (Ko · Kv · Ks · Km · Cf)")
YIELD = Formula("bending", f"{AGMA_2101}, against yielding", "say · Ky · b · mt · J · Kf / (Ko · Km · KB)")
FACE = Symbol("b", "Net face width of the narrower gear", unit="mm")
TRANSVERSE_MODULE = Symbol("mt", "Transverse module", unit="mm")
DIAMETER = Symbol("d", "Operating pitch diameter of the smaller gear", unit="mm")
REVERSAL = Symbol("Ya", "What bending both ways leaves of the strength")
YIELD_STRENGTH, YIELD_FACTOR = Symbol("say", "Yield strength of the core", unit="MPa"), Symbol("Ky", "Yield factor")
BENDING_NUMBER = Symbol("sat", "Allowable bending stress number", AGMA_2101, unit="MPa", is_strength=True)
CONTACT_NUMBER = Symbol("sac", "Allowable contact stress number", AGMA_2101, unit="MPa", is_strength=True)
TEMPERATURE, FINISH = Symbol("KT", "Temperature factor", AGMA_2101), Symbol("Cf", "Surface condition factor", AGMA_2101)
BENDING_SAFETY = Symbol("SF", "Least safety, bending", AGMA_2101, adds_load=True, is_safety=True)
PITTING_SAFETY = Symbol("SH", "Least safety, pitting", AGMA_2101, adds_load=True, is_safety=True)
BOTH_WAYS = 0.7
INDUSTRIAL_KY = 0.75
SHORT_LIFE = 3e6  # cycles, under which YN may allow more than a root's yield strength
MOST_HELIX, MOST_CONTACT_RATIO = 50, 2  # degrees, and the transverse one; both unconfirmed
PAIR_STIFFNESS = 14  # N/(mm·µm), of one pair of solid steel teeth
MOST_AT_THE_TIP = 2  # times the root's stress under a shared load; only to save working it out
ROUGHEST = 50  # µm Rmax; our own limit for flanks that need no factor for their finish


def _option(conditions: Conditions, notes: Notebook, name: str) -> Any:
    return notes.value("rating", conditions.options, name)


def _support(pair: CylindricalPair, conditions: Conditions) -> str:
    """The pinion's place between its bearings, unless either gear is overhung. A rack has no bearings."""
    side = geometry.smaller_side(pair)
    if "overhung" in conditions.supports[: 2 if isinstance(pair.mate, Gear) else 1]:
        return "overhung"
    return conditions.supports[side]


def _enclosure(pair: CylindricalPair, conditions: Conditions, notes: Notebook) -> str:
    """A rack is open gearing, whatever the unit that drives it. Only a lone pair's own key says otherwise."""
    if isinstance(pair.mate, Gear):
        return _option(conditions, notes, "enclosure")
    return "open" if conditions.stage else notes.value("rating", conditions.options, "enclosure", "open")


def _distribution(sheet: Sheet, pair: CylindricalPair, conditions: Conditions, notes: Notebook) -> float:
    support = _support(pair, conditions)
    options = (_option(conditions, notes, name) for name in ("crowned", "lapped"))
    if support == "overhung" and "agma.Km" not in conditions.given:
        cause = "AGMA's Km is for gears between bearings, so an overhung one takes at least JGMA's factor."
        notes.note("method-stand-in", None, cause, 'If both sit between bearings, give service.support = "centered".')
    diameter = geometry.operating_diameter(pair)
    return sheet.factor(
        loads.load_distribution_factor,
        pair.face_width,
        diameter,
        support,
        _enclosure(pair, conditions, notes),
        *options,
    )


def _load_factors(
    sheet: Sheet, pair: CylindricalPair, load: MeshLoad, conditions: Conditions, notes: Notebook
) -> float:
    """Ko Kv Ks Km"""
    assert conditions.grade
    return (
        sheet.factor(loads.overload_factor, conditions.driver_shock, conditions.load_shock)
        * sheet.factor(loads.dynamic_factor, loads.quality_number(conditions.grade), load.pitch_line_speed)
        * sheet.factor(loads.size_factor, pair.rack.module)
        * _distribution(sheet, pair, conditions, notes)
    )


def _endurance(sheet: Sheet, symbol: Symbol, conditions: Conditions, notes: Notebook) -> float:
    """sat YN / (KT KR), or sac ZN / (KT KR)"""
    material, grades = conditions.material, _option(conditions, notes, "steel_grade")
    grade = grades[conditions.side] if isinstance(grades, tuple) else grades
    if symbol is BENDING_NUMBER:
        key = "allowable_bending_stress"
        given = material.given_bending
        life = strength.bending_life_factor
    else:
        key = "allowable_contact_stress"
        given = material.given_contact
        life = strength.pitting_life_factor
    number = sheet.limit(symbol, key, given, lambda: strength.stress_number(symbol.name, material, grade))
    if sheet.strength and not sheet.strength.given and material.steel:
        sheet.unconfirmed.append("AGMA's ranges of hardness")
    critical, charted = _option(conditions, notes, "critical_service"), conditions.cycles <= strength.CHARTED_CYCLES
    for_life = number * sheet.factor(life, conditions.cycles, material, critical, confirmed=charted)
    KT = sheet.constant(TEMPERATURE, 1.0)
    return for_life / (KT * sheet.factor(strength.reliability_factor, _option(conditions, notes, "reliability")))


def _of_geometry(sheet: Sheet, function: Callable[..., float], inputs: Callable[[], tuple[Any, ...]]) -> float:
    """Enters a factor whose very inputs may lie outside AGMA 908."""
    try:
        return sheet.factor(function, *inputs())
    except BeyondTable as beyond:
        return sheet.missing(function, beyond)


def _section(sheet: Sheet, pair: CylindricalPair, conditions: Conditions) -> float:
    """b mt J / KB"""
    J = _of_geometry(sheet, geometry.bending_factor, lambda: geometry.bending_inputs(pair, conditions.side))
    KB = sheet.factor(loads.rim_factor, *conditions.gears[conditions.side].rim)
    return pair.face_width * pair.rack.transverse_module * J / KB


def service_keys(check: str, supports: Sequence[str | None]) -> set[str]:
    return {"cycles", "support", "roughness"} if check == "surface" else {"cycles", "support"}


def limits_passed(check: str, pair: CylindricalPair, steps: Sequence[Step], conditions: Conditions) -> Iterator[Limit]:
    safety, beta = "agma.SF" if check == "bending" else "agma.SH", degrees(pair.rack.helix_angle)
    if beta > MOST_HELIX + 1e-6:
        yield Limit(
            f"AGMA 2101 is taken to cover helix angles of up to {MOST_HELIX}°, not {beta:.3g}°",
            safety,
            at_any_size=True,
        )
    if pair.overlap_ratio > 1 and (mp := pair.real_contact_ratio) > MOST_CONTACT_RATIO:
        cause = f"AGMA 2101 is taken to cover transverse contact ratios of up to {MOST_CONTACT_RATIO}, not {mp:.3f}"
        yield Limit(cause, safety)
    yield from resonance_limit(conditions, steps, "agma.Kv")
    if check == "surface" and conditions.lubrication == "dry":
        yield Limit("AGMA 2101 does not cover dry teeth", "agma.Cf", "lubricate them", at_any_size=True)
    if check == "surface" and (roughest := max(each.rmax for each in conditions.roughnesses)) > ROUGHEST:
        yield Limit(
            Words("Cf is 1 only up to ", Amount(ROUGHEST, "µm", "g"), " Rmax, not ", bare(roughest, "g", "µm")),
            "agma.Cf",
            "finish the flanks",
            at_any_size=True,
        )


def bending(pair: CylindricalPair, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
    """The allowable force for fatigue, or in a short life that for yielding if it is less."""
    rating = _fatigue(pair, load, conditions, notes)
    if conditions.cycles >= SHORT_LIFE or rating.utilization is None:
        return rating
    yielding = _yielding(pair, load, conditions, notes)
    if not yielding or (yielding.utilization or 0) <= rating.utilization:
        return replace(rating, yield_utilization=yielding.utilization if yielding else None)
    # Given factors had their part in the rating for fatigue, so they stay on record. Ky is this rating's only margin.
    given = {name: each for name, each in rating.factors.items() if each.origin == "given"}
    kept = {name: each._replace(symbol=each.symbol._replace(is_safety=False)) for name, each in given.items()}
    return replace(yielding, factors=kept | dict(yielding.factors), yield_utilization=yielding.utilization)


def _fatigue(pair: CylindricalPair, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
    sheet, side, b = conditions.sheet("agma"), conditions.side, pair.face_width
    if side and isinstance(pair.mate, Gear) and pair.mate.internal and "agma.J" not in conditions.given:
        cause = "AGMA 908 has no J for a ring gear, so it takes a rack's, which is cautious."
        notes.note("method-stand-in", conditions.member, cause)
    Ya = BOTH_WAYS if conditions.reversing or conditions.alternating else 1.0
    stress = Ya * _endurance(sheet, BENDING_NUMBER, conditions, notes) / sheet.constant(BENDING_SAFETY, 1.0)
    allowable = stress * _section(sheet, pair, conditions) / _load_factors(sheet, pair, load, conditions, notes)
    terms = {REVERSAL: Ya, FACE: b, TRANSVERSE_MODULE: pair.rack.transverse_module}
    rating = sheet.rating(BENDING, terms, load.tangential[side], stress, allowable, 1, pair.rack.module * b)
    if pair.overlap_ratio <= 1 and "agma.J" not in conditions.given:
        _note_tip_loading(pair, rating, conditions, notes)
    return rating


def _note_tip_loading(pair: CylindricalPair, rating: Rating, conditions: Conditions, notes: Notebook) -> None:
    """Two pairs share the load only where the teeth yield by more than their pitches differ."""
    used = rating.utilization or 0
    if not (1 / MOST_AT_THE_TIP < used <= 1 and conditions.grade):
        return
    error = pitch_tolerance(split_grade(conditions.grade).iso_class, pair.rack.module, 2 * pair.pinion.pitch_radius)
    if error <= rating.force / pair.face_width / PAIR_STIFFNESS:
        return
    if (raised := used * geometry.tip_loading(pair, conditions.side)) > 1:
        reason = "The teeth are taken to share the load, which only a finer grade ensures."
        notes.leave_unchecked("tip-loading", conditions.member, f"{reason} Alone, one is at {raised:.0%}.")


def _yielding(pair: CylindricalPair, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating | None:
    """The force at which a root yields, with no notch effect. It is None where the yield strength is not known.

    The standard's Kmy for this load is for enclosed drives only, so the running Km stands in.
    """
    sheet, say = conditions.sheet("agma"), conditions.material.yield_strength
    if say is None:
        return None
    stress = INDUSTRIAL_KY * sheet.stress("material.yield_strength", None, lambda: (say, True))
    Kf = _of_geometry(sheet, geometry.stress_correction_factor, lambda: (geometry.loaded_root(pair, conditions.side),))
    Ko = sheet.factor(loads.overload_factor, conditions.driver_shock, conditions.load_shock)
    allowable = stress * _section(sheet, pair, conditions) * Kf / (Ko * _distribution(sheet, pair, conditions, notes))
    if isnan(allowable):
        return None
    sheet.unconfirmed.append(YIELD_FACTOR.name)
    terms = {YIELD_STRENGTH: say, YIELD_FACTOR: INDUSTRIAL_KY}
    terms |= {FACE: pair.face_width, TRANSVERSE_MODULE: pair.rack.transverse_module}
    force, beam = load.tangential[conditions.side], pair.rack.module * pair.face_width
    return sheet.rating(YIELD, terms, force, stress, allowable, 1, beam)


def surface(pair: CylindricalPair, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
    """The allowable force on the operating pitch circle."""
    sheet = conditions.sheet("agma")
    side = conditions.side
    b = pair.face_width
    d = geometry.operating_diameter(pair)
    teeth, roughness = (pair.pinion.teeth, pair.mate.teeth), conditions.roughnesses[1 - side]
    ratio = teeth[side] / teeth[1 - side] if isinstance(pair.mate, Gear) else 1.0
    Ra = roughness.height / (1 if roughness.scale == "Ra" else RMAX_PER_RA)

    endurance = _endurance(sheet, CONTACT_NUMBER, conditions, notes)
    CH = sheet.factor(strength.hardness_ratio_factor, conditions.material, conditions.mate_material, ratio, Ra)
    stress = endurance * CH / sheet.constant(PITTING_SAFETY, 1.0)
    Cp = sheet.factor(loads.elastic_coefficient, *(material.modulus for material in conditions.materials))
    section = b * d * _of_geometry(sheet, geometry.pitting_factor, lambda: (geometry.contact_of(pair),))
    K = _load_factors(sheet, pair, load, conditions, notes) * sheet.constant(FINISH, 1.0)
    return sheet.rating(
        SURFACE, {FACE: b, DIAMETER: d}, load.tangential[side], stress, (stress / Cp) ** 2 * section / K
    )
