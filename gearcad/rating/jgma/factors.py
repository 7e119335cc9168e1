"""The factors that JGMA's methods for cylindrical and bevel gears share, and its scales of grade and oil."""

from math import degrees, pi, sqrt

from ...inputs.pair import old_jis_grade
from ...standards.materials import POISSON
from ...standards.tables import BeyondTable, band, data
from ..conditions import Conditions
from ..form_factor import VirtualTooth, nominal_form_factor
from ..sheet import Sheet, Symbol, factor
from ..viscosity import kinematic_viscosity

GROUND = 6.3  # µm Rmax; a flank this smooth counts as ground
_CHARTS = "ISO 6336-2's closed form, fitted to KHK's readings of the chart in JGMA 402-01"

BENDING_LIMIT = Symbol("σFlim", "Allowable bending stress", unit="MPa", is_strength=True)
CONTACT_LIMIT = Symbol("σHlim", "Allowable contact stress", unit="MPa", is_strength=True)
RATIO_TERM = Symbol("U", "Ratio term")
HELIX_SURFACE = Symbol("Zbeta", "Helix angle factor, surface", "JGMA 402-01")
SIZE_SURFACE = Symbol("KHX", "Size factor, surface", "JGMA 402-01")


def viscosity_at_50(oil: str) -> float:
    """Returns the viscosity at 50 °C in cSt, of "100 cSt" or, by Walther's law, of a mineral "VG100" (at 40 °C).

    >>> round(viscosity_at_50("VG100"), -1)
    60.0
    """
    if not oil.startswith("VG"):
        return float(oil.removesuffix(" cSt"))
    return kinematic_viscosity(float(oil[2:]), 50)


def grade_row(conditions: Conditions) -> int:
    assert conditions.grade
    return old_jis_grade(conditions.grade)


def by_grade_and_speed(table: dict[str, list[float]], grade: int, speed: float, scale: str) -> float:
    """KV from a table of grades on this scale, at a pitch-line speed in m/s."""
    row, remedy = str(max(grade, 1)), f"{'use a finer grade, or ' if grade > 1 else ''}give factors.KV"
    if row not in table:
        raise BeyondTable(f"the dynamic factor's table has no row for {scale} grade {grade}", remedy)
    try:
        return band(speed, table["speed"], table[row], f"the speed in m/s at {scale} grade {grade}")
    except BeyondTable as beyond:
        raise BeyondTable(beyond.cause, remedy) from None


def _life(column: str, cycles: float) -> float:
    """Returns a life factor from the table. No rule between rows is stated, so the next longer life is taken."""
    table = data("jgma")["life"]
    return band(min(cycles, table["cycles"][-1]), table["cycles"], table[column], "the life")


@factor("YF", "Tooth form factor", "JGMA 401-01, by the 30° tangents", "computed")
def form_factor(tooth: VirtualTooth) -> float:
    """YF = 6 h cos αF / (s² cos α), without thinning for backlash, as the charts give it."""
    return nominal_form_factor(tooth)


@factor("Yeps", "Load sharing factor", "JGMA 401-01", "computed")
def load_sharing_factor(eps_alpha: float) -> float:
    """Yε = 1 / εα, and at most 1"""
    return 1 / max(eps_alpha, 1)


@factor("Ybeta", "Helix angle factor, bending", "JGMA 401-01", "computed")
def helix_factor(beta: float) -> float:
    """Yβ = 1 − β / 120°, and 0.75 above 30°"""
    return 1 - min(degrees(beta), 30) / 120


@factor("KL", "Life factor, bending", "JGMA 401-01")
def bending_life_factor(cycles: float, core_hardness: float, treatment: str) -> float:
    """KL, from the table's column for a carburized or nitrided case, for over HB 220, or for softer steel."""
    through = "KL_hard" if core_hardness > 220 else "KL_soft"
    return _life("KL_case" if treatment in ("carburized", "nitrided") else through, cycles)


@factor("ZM", "Material factor", "JGMA 402-01", "computed", "√MPa")
def material_factor(first_modulus: float, second_modulus: float) -> float:
    """ZM = √(1 / (π Σ (1 − ν²) / E))"""
    return sqrt(1 / (pi * sum((1 - POISSON**2) / modulus for modulus in (first_modulus, second_modulus))))


@factor("Zeps", "Contact ratio factor", "JGMA 402-01", "computed")
def contact_ratio_factor(eps_alpha: float, eps_beta: float) -> float:
    """Zε = √(1 − εβ + εβ / εα), with εβ at most 1"""
    eps_beta = min(eps_beta, 1)
    return sqrt(1 - eps_beta + eps_beta / max(eps_alpha, 0.01))


def surface_as_built(nominal: float, real: float, eps_beta: float) -> float:
    """What the real transverse contact ratio leaves of the allowable force at the nominal one."""
    return (contact_ratio_factor(nominal, eps_beta) / contact_ratio_factor(real, eps_beta)) ** 2


@factor("KHL", "Life factor, surface", "JGMA 402-01")
def surface_life_factor(cycles: float) -> float:
    """KHL, from the table of lives."""
    return _life("KHL", cycles)


def _chart_constant(hardened: bool, name: str) -> float:
    return data("jgma")["chart_fits"]["hard" if hardened else "soft"][name]


@factor("ZL", "Lubricant factor", _CHARTS, "fitted")
def lubricant_factor(viscosity: float | None, hardened: bool) -> float:
    """ZL = C + 4 (1 − C) / (1.2 + 80 / ν)², for ν in cSt at 50 °C. None stands for dry teeth."""
    if viscosity is None:
        raise BeyondTable("the method does not cover dry metal teeth", "lubricate them, or give factors.ZL")
    C = _chart_constant(hardened, "ZL")
    return C + 4 * (1 - C) / (1.2 + 80 / viscosity) ** 2


@factor("ZR", "Roughness factor", _CHARTS, "fitted")
def roughness_factor(mean_rmax: float, center_distance: float, hardened: bool) -> float:
    """ZR = (3 / R)^C, with R = Rmax · ∛(100 / a) in µm"""
    return (3 / (mean_rmax * (100 / center_distance) ** (1 / 3))) ** _chart_constant(hardened, "ZR")


@factor("ZV", "Speed factor, surface", _CHARTS, "fitted")
def speed_factor(speed: float, hardened: bool) -> float:
    """ZV = C + 2 (1 − C) / √(0.8 + 32 / v) for v in m/s, and no less than the chart's lowest value"""
    C = _chart_constant(hardened, "ZV")
    return max(C + 2 * (1 - C) / sqrt(0.8 + 32 / speed), _chart_constant(hardened, "ZV_floor"))


@factor("ZW", "Hardness ratio factor", "JGMA 402-01", "computed")
def hardness_ratio_factor(hardness: float | None) -> float:
    """ZW = 1.2 − (HB − 130) / 1700, for a soft wheel that a hardened, ground pinion burnishes; None for any other."""
    return 1.0 if hardness is None else 1.2 - (hardness - 130) / 1700


def bending_limit(sheet: Sheet, conditions: Conditions) -> float:
    material = conditions.material
    given, share = material.given_bending, conditions.reversal
    return sheet.stress("allowable_bending_stress", given, material.bending_limit, share=share)


def bending_life(sheet: Sheet, conditions: Conditions) -> float:
    material = conditions.material
    return sheet.factor(bending_life_factor, conditions.cycles, material.core_hardness or 0, material.treatment)


def contact_limit(sheet: Sheet, conditions: Conditions) -> float:
    material = conditions.material
    return sheet.stress("allowable_contact_stress", material.given_contact, material.contact_limit)


def surface_condition(sheet: Sheet, conditions: Conditions, speed: float, distance: float) -> float:
    """KHL ZL ZR ZV ZW KHX, at a pitch-line speed in m/s and a center distance. The softer member picks the curves."""
    (pinion, wheel), heights = conditions.materials, [each.rmax for each in conditions.roughnesses]
    hardened, hardness = pinion.hardened and wheel.hardened, wheel.core_hardness or 0
    viscosity = None if conditions.lubrication == "dry" else viscosity_at_50(conditions.oil)
    burnishes = pinion.hardened and heights[0] <= GROUND and not wheel.hardened
    first, second = conditions.gears
    is_the_larger = conditions.side == 1 and (second.slides or second.teeth.teeth >= first.teeth.teeth)
    burnished = is_the_larger and burnishes and 130 <= hardness <= 470
    return (
        sheet.factor(surface_life_factor, conditions.cycles)
        * sheet.factor(lubricant_factor, viscosity, hardened)
        * sheet.factor(roughness_factor, sum(heights) / 2, distance, hardened)
        * sheet.factor(speed_factor, speed, hardened)
        * sheet.factor(hardness_ratio_factor, hardness if burnished else None, confirmed=not burnished)
        * sheet.constant(SIZE_SURFACE, 1.0)
    )
