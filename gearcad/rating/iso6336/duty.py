"""Rates one check of one gear for a steady load or a duty cycle, and finds the load that it would just carry."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf, isnan, nan
from operator import mul

from ...standards.tables import BeyondTable
from ..conditions import Conditions
from ..method import Step
from ..sheet import Gap, Rating, Sheet, Symbol
from .checks import Check
from .life import LONGEST_LIFE, Bin, duty_safety, duty_used
from .loading import TABLE, Running
from .materials import endurance_limit
from .solving import scale_to_limit

TO_WORKING = Symbol("W", "Reference diameter over working pitch diameter, on which F acts")
LOAD_TERM = Symbol("Kload", "The gain from the load factors being lower at the allowable load, or the loss if higher")
CYCLES = Symbol("NL", "Load cycles; of a duty cycle, as many at this step's load as do the same damage")
STATIC = Symbol("static", "Where that life lies between the curve's knee, at 0, and the static limit, at 1")
EPS_ALPHA, EPS_BETA = Symbol("εα", "Transverse contact ratio"), Symbol("εβ", "Overlap ratio")
STIFFNESS = Symbol("cγα", "Mesh stiffness in N/(mm·µm), c' (0.75 εα + 0.25)")
RESONANCE = Symbol("N", "Speed over that of the mesh's resonance")
MISALIGNMENT = Symbol("Fβx", "Misalignment in µm, 1.33 fsh + fma: from the shafts, and from the helix tolerances")
_REMEDIES = {"bending": "Use a larger module", "surface": "Use larger gears or harder flanks"}
_HIGH_FACE_LOAD = 1.5


def _endurance(sheet: Sheet, check: type[Check], conditions: Conditions) -> float:
    material, quality = conditions.material, conditions.options.material_quality or "MQ"

    def look_up() -> tuple[float, bool]:
        try:
            return endurance_limit(material, check.name, quality).stress, True
        except BeyondTable as beyond:
            raise BeyondTable(beyond.cause, f"give factors.{TABLE}.{check.endurance.name}") from None

    own = material.given_bending if check.name == "bending" else material.given_contact
    return sheet.limit(check.endurance, check.own_stress, own, look_up)


def unrated(check: type[Check], steps: Sequence[Step], conditions: Conditions, beyond: BeyondTable) -> Rating:
    """The rating of a mesh that lies outside the standard's range."""
    sheet, force = conditions.sheet(TABLE), max(step.load.tangential[conditions.side] for step in steps)
    _endurance(sheet, check, conditions)
    sheet.gaps.append(Gap(beyond.cause, beyond.remedy))
    return sheet.rating(check.formula(conditions.options.edition or "2019"), {}, force, nan, nan)


class _Stresses:
    """The stress and the limit of each step, and their safety together. Raises BeyondTable if a factor is missing."""

    def __init__(self, check: Check, steps: Sequence[Step]) -> None:
        factors = check.loading.unrecorded
        self.check, self.unit_stress = check, check.unit_stress(factors) * check.single_pair(factors)
        self.endurance = _endurance(check.conditions.sheet(TABLE), type(check), check.conditions)
        self.runs = [check.loading.running(step.load) for step in steps]
        life, curve = check.conditions.cycles, check.curve
        self.bins = [
            Bin(
                max(step.share * life, 1),
                curve,
                self.limit(run, curve.static_cycles),
                self.limit(run, curve.knee_cycles),
            )
            for step, run in zip(steps, self.runs, strict=True)
        ]
        stresses = self.at(1)
        if any(map(isnan, (*stresses, *(each.knee_limit for each in self.bins)))):
            raise BeyondTable("a factor is missing")
        self.safety = duty_safety(self.bins, stresses)
        at_limit = [self.safety * stress for stress in stresses]
        self.lives = list(map(Bin.cycles_to_failure, self.bins, at_limit))
        harms = list(map(Bin.damage, self.bins, at_limit))
        self.exponent = sum(map(mul, harms, map(Bin.exponent, self.bins, at_limit))) / sum(harms)

    def limit(self, run: Running, cycles: float) -> float:
        return self.endurance * self.check.limit_ratio(self.check.loading.unrecorded, cycles, run.speed)

    def at(self, scale: float) -> list[float]:
        return [_stress(self.check, self.unit_stress, run, scale) for run in self.runs]


def _stress(check: Check, unit_stress: float, run: Running, scale: float) -> float:
    loaded = check.loading.under(run, check.name, check.loading.unrecorded, scale)
    return unit_stress * (scale * run.force * loaded.product) ** check.power


def _remedy(check: Check, sheet: Sheet) -> str:
    face = sheet.factors["KHbeta"]
    if face.origin == "given" or (face.value or 0) < _HIGH_FACE_LOAD:
        return f"{_REMEDIES[check.name]}."
    cures = "a finer grade, a narrower face or a stiffer support"
    return f"{_REMEDIES[check.name]}. KHbeta is {face.value:.2f}: {cures} lowers it, or give factors.{TABLE}.KHbeta."


def rate_step(check: Check, step: Step, cycles: float, duty: _Stresses | None = None) -> Rating:
    """Rates one load for these cycles. With `duty` it stands for a whole duty cycle, whose safety it takes.

    The load factors fall as the load grows. So the allowable force is searched for, with the factors that hold there.
    """
    loading, conditions, contact = check.loading, check.conditions, check.contact
    sheet, run = conditions.sheet(TABLE), loading.running(step.load)
    force = run.force * contact.pair.pinion.pitch_radius / contact.pair.working_radius
    endurance = _endurance(sheet, type(check), conditions)
    loaded = loading.under(run, check.name, sheet)
    nominal = check.unit_stress(sheet)
    unit_stress = nominal * check.single_pair(sheet)
    limit = endurance * check.limit_ratio(sheet, cycles, run.speed)
    least = sheet.constant(check.safety, check.least_safety)
    stress = unit_stress * (run.force * loaded.product) ** check.power
    allowable = load_term = safety = nan
    if not sheet.gaps:
        safety = duty.safety if duty else limit / stress

        def used(scale: float) -> float:
            if duty:
                return duty_used(duty.bins, [least * each for each in duty.at(scale)], duty.exponent)
            return least * _stress(check, unit_stress, run, scale) / limit

        scale = scale_to_limit(used, least / safety, 0.8 * check.power)
        allowable, load_term = force * scale, scale * (least * stress / limit) ** (1 / check.power)
    terms = check.terms | {
        TO_WORKING: force / run.force,
        LOAD_TERM: load_term,
        CYCLES: cycles,
        STATIC: check.curve.static_share(cycles),
        EPS_ALPHA: contact.eps_alpha,
        EPS_BETA: contact.eps_beta,
        STIFFNESS: loaded.mesh_stiffness,
        RESONANCE: loaded.resonance_ratio,
        MISALIGNMENT: loaded.misalignment,
    }
    section = contact.pair.rack.module * contact.gear(check.side).face_width if check.name == "bending" else None
    permissible = (limit if isnan(safety) else stress * safety) / least
    return replace(
        sheet.rating(check.formula(loading.edition), terms, force, permissible, allowable, root_section=section),
        nominal_stress=None if isnan(nominal) else nominal * run.force**check.power,
        stress_ratio=None if isnan(safety) else least / safety,
        remedy=_remedy(check, sheet),
    )


def rate_steps(check: Check, steps: Sequence[Step]) -> Rating:
    """Rates a duty cycle by Miner's sum. The rating shows the most stressed step, at the life that does as much harm.

    A given life factor leaves no curve to sum along, so the worst step then decides.
    """
    loading, cycles = check.loading, check.conditions.cycles
    if len(steps) == 1:
        return rate_step(check, steps[0], cycles)
    if check.life in loading.unrecorded.given:
        return max((rate_step(check, step, cycles) for step in steps), key=lambda rating: rating.utilization or 0)
    try:
        duty = _Stresses(check, steps)
    except BeyondTable:  # the rating of one step says which factor is missing
        return rate_step(check, max(steps, key=lambda step: step.load.torques[0]), cycles)
    return rate_step(check, steps[duty.lives.index(min(duty.lives))], min(*duty.lives, LONGEST_LIFE), duty)


def utilization(check: Check, steps: Sequence[Step], enough: float = inf) -> float:
    """The utilization alone, without a record of the factors, or 0 if one of them is missing.

    It may be given as infinite once the stress is `enough` times the permissible one.
    """
    if len(steps) > 1:
        return rate_steps(check, steps).utilization or 0.0
    factors, run = check.loading.unrecorded, check.loading.running(steps[0].load)
    unit_stress = check.unit_stress(factors) * check.single_pair(factors)
    endurance = _endurance(check.conditions.sheet(TABLE), type(check), check.conditions)
    limit = endurance * check.limit_ratio(factors, check.conditions.cycles, run.speed)
    permissible = limit / factors.constant(check.safety, check.least_safety)

    def used(scale: float) -> float:
        return _stress(check, unit_stress, run, scale) / permissible

    if isnan(at_one := used(1)):
        return 0.0
    return inf if at_one > enough else 1 / scale_to_limit(used, at_one, 0.8 * check.power)
