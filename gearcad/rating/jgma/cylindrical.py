"""JGMA 401-01 and 402-01: bending strength and surface durability of spur and helical gears."""

from collections.abc import Sequence
from math import cos, isnan, sqrt, tan

from ...dimensions.cylindrical import Gear, Rack
from ...dimensions.cylindrical_pair import CylindricalPair
from ...inputs.units import RPM
from ...model.load import MeshLoad
from ...model.notes import Notebook
from ...model.words import Words, bare, within
from ...standards.tables import confirmed, data, interpolate
from .. import virtual_teeth
from ..conditions import Conditions
from ..form_factor import strength_ratio
from ..method import note_sharp_root
from ..sheet import MODULE, WIDTH, Formula, Rating, Sheet, Symbol, factor
from ..shock import overload
from . import factors as jgma

BENDING = Formula("bending", "JGMA 401-01", "σFlim · m · b / (YF · Yeps · Ybeta) · KL · KFX / (KV · KO) / SF")
SURFACE = Formula(
    "surface",
    "JGMA 402-01",
    "σHlim² · d1 · b · U · [KHL · ZL · ZR · ZV · ZW · KHX / (ZH · ZM · Zeps · Zbeta)]² / (KHbeta · KV · KO) / SH²",
    "U = u / (u ± 1)",
)
SIZE_BENDING = Symbol("KFX", "Size factor, bending", "JGMA 401-01")
BENDING_SAFETY = Symbol("SF", "Safety factor, bending", "JGMA 401-01", adds_load=True, is_safety=True)
SURFACE_SAFETY = Symbol("SH", "Safety factor, surface", "JGMA 402-01", adds_load=True, is_safety=True)
AT_THE_ROOT = 0.9  # the power of KHβ that reaches the roots of a usual face, by ISO 6336-1
NOTABLE_CURVATURE = 1.25  # which ISO 6336's contact ratio factor makes up for, and JGMA's does not; our own choice
NOTABLE_CREDIT = 1.1  # likewise our own
PINION_DIAMETER = Symbol("d1", "Pitch diameter of the first member", unit="mm")


@factor("KV", "Dynamic load factor", "JGMA 401-01", adds_load=True)
def dynamic_factor(grade: int, speed: float) -> float:
    """KV, from the table of old JIS grades against the pitch-line speed in m/s."""
    return jgma.by_grade_and_speed(data("jgma")["KV"], grade, speed, "old JIS")


@factor("ZH", "Zone factor", "JGMA 402-01", "computed")
def zone_factor(beta_b: float, alpha_t: float, alpha_w: float) -> float:
    """ZH = √(2 cos βb / tan αw) / cos αt"""
    return sqrt(2 * cos(beta_b) / tan(alpha_w)) / cos(alpha_t)


@factor("KHbeta", "Load distribution factor, surface", "JGMA 402-01", adds_load=True)
def load_distribution_factor(width_ratio: float, supports: Sequence[str], stiffnesses: Sequence[str]) -> float:
    """KHβ where the loaded contact is not known, from the worse member's row of the table against b / d."""
    table, mountings = data("jgma")["KHbeta"], zip(supports, stiffnesses, strict=True)
    rows = ["offset_stiff" if mounting == ("offset", "stiff") else mounting[0] for mounting in mountings]
    ratio = max(width_ratio, table["width_ratio"][0])
    return max(interpolate(ratio, table["width_ratio"], table[row], "face width / pitch diameter") for row in rows)


def service_keys(check: str, supports: Sequence[str | None]) -> set[str]:
    stiffness = ["stiffness"] if "offset" in supports else []
    return {"cycles"} if check == "bending" else {"cycles", "support", "oil", "roughness", *stiffness}


def _dynamic(sheet: Sheet, conditions: Conditions, speed: float) -> float:
    return sheet.factor(dynamic_factor, jgma.grade_row(conditions), speed, confirmed=confirmed(data("jgma")["KV"]))


def _check_range(name: str, gear: Gear | Rack, speed: float, notes: Notebook) -> None:
    scope, figures = data("jgma")["scope"], [("modules", gear.rack.module, "module")]
    if isinstance(gear, Gear):
        figures.append(("pitch diameters", 2 * gear.pitch_radius, "pitch_diameter"))
        if speed / RPM > scope["speed"]:
            cause = f"JGMA 401 and 402 cover up to {scope['speed']} rpm, not {speed / RPM:.0f}."
            notes.warning("method-range", name, cause, "Keep a margin, or give your own KV.")
    for what, value, key in figures:
        low, high = scope[key]
        if not low - 1e-9 <= value <= high + 1e-9:
            covered = Words(within(low, high), ", not ", bare(value, ".4g"))
            cause = Words(f"JGMA 401 and 402 cover {what} of ", str(covered) if key == "module" else covered, ".")
            notes.warning("method-range", None if key == "module" else name, cause, "Keep a margin.")


def _width_ratio(pair: CylindricalPair) -> float:
    radii = (gear.pitch_radius for gear in (pair.pinion, pair.mate) if isinstance(gear, Gear))
    return pair.face_width / (2 * min(radii))


def _note_uneven_load(pair: CylindricalPair, rating: Rating, conditions: Conditions, notes: Notebook) -> None:
    """JGMA 401 has no factor for the load across the face. That of the flanks tells what it may cost."""
    used, mounting = rating.utilization or 0, (conditions.supports, conditions.stiffnesses)
    if not 0 < used <= 1:
        return
    KHbeta = conditions.sheet().factor(load_distribution_factor, _width_ratio(pair), *mounting)
    if isnan(KHbeta) or used * KHbeta**AT_THE_ROOT > 1:
        effect = "by more than the table covers" if isnan(KHbeta) else f"to about {used * KHbeta**AT_THE_ROOT:.0%}"
        reason = f"The roots are rated under an even load. An uneven one may raise them {effect}: check the contact."
        notes.leave_unchecked("load-distribution", conditions.member, reason)


def _note_narrow_helix(pair: CylindricalPair, rating: Rating, conditions: Conditions, notes: Notebook) -> None:
    """JGMA 401 credits a helix in full at any width. ISO 6336-3 credits it in proportion to an overlap under 1."""
    Ybeta = rating.factors["Ybeta"]
    if Ybeta.origin == "given" or not Ybeta.value or pair.overlap_ratio >= 1:
        return
    used, growth = rating.utilization or 0, (1 - pair.overlap_ratio * (1 - Ybeta.value)) / Ybeta.value
    if growth > NOTABLE_CREDIT and used <= 1 < used * growth:
        reason = f"The roots get the full credit for a helix. At an overlap of {pair.overlap_ratio:.2f} they may be at"
        notes.leave_unchecked("narrow-helix", conditions.member, f"{reason} {used * growth:.0%}. Widen the face.")


def _note_many_pairs(pair: CylindricalPair, rating: Rating, conditions: Conditions, notes: Notebook) -> None:
    """JGMA 401 shares the load among all pairs in contact. More than two share it only if very accurate."""
    if (used := rating.utilization or 0) <= 1 < (raised := used * pair.contact_ratio / 2):
        cause = f"The roots are rated as if {pair.contact_ratio:.2f} pairs shared the load evenly."
        notes.leave_unchecked("tooth-sharing", conditions.member, f"{cause} With two they are at {raised:.0%}.")


def _note_single_contact(pair: CylindricalPair, rating: Rating, conditions: Conditions, notes: Notebook) -> None:
    """JGMA 402 rates the pitch point. A gear with few teeth is far more curved where one pair first bears alone."""
    growth, used = pair.single_contact_curvature(conditions.side), rating.utilization or 0
    if pair.overlap_ratio < 1 and growth > NOTABLE_CURVATURE and used <= 1 < used * growth:
        reason = f"It is rated at the pitch point. Nearer to its root its flank is at about {used * growth:.0%}."
        notes.leave_unchecked(
            "dedendum-pitting", conditions.member, f"{reason} More teeth or a positive shift cure that."
        )


def bending(pair: CylindricalPair, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
    """The allowable force on the working pitch circle. The wider gear counts at most one module more than its mate."""
    gear, sheet = (pair.pinion, pair.mate)[conditions.side], conditions.sheet()
    tooth, m = virtual_teeth.of_cylindrical(gear), pair.rack.module
    b = min(gear.face_width - gear.center_gap, pair.face_width + m)
    _check_range(conditions.member, gear, load.speeds[conditions.side], notes)
    note_sharp_root(conditions, notes)

    stress = jgma.bending_limit(sheet, conditions)
    YF = sheet.factor(jgma.form_factor, tooth)
    Yeps = sheet.factor(jgma.load_sharing_factor, pair.contact_ratio)
    Ybeta = sheet.factor(jgma.helix_factor, pair.rack.helix_angle)
    KL = jgma.bending_life(sheet, conditions)
    KFX = sheet.constant(SIZE_BENDING, 1.0)
    KV = _dynamic(sheet, conditions, load.pitch_line_speed)
    KO = overload(sheet, conditions)
    SF = sheet.constant(BENDING_SAFETY, 1.2)
    allowable = stress * m * b / (YF * Yeps * Ybeta) * KL * KFX / (KV * KO) / SF

    as_built = strength_ratio(tooth) * max(pair.real_contact_ratio, 1) / max(pair.contact_ratio, 1)
    terms = {jgma.BENDING_LIMIT: stress, MODULE: m, WIDTH: b}
    rating = sheet.rating(BENDING, terms, load.tangential[conditions.side], stress, allowable, as_built, m * b)
    if not conditions.mate_material.plastic:
        _note_uneven_load(pair, rating, conditions, notes)
    _note_narrow_helix(pair, rating, conditions, notes)
    _note_many_pairs(pair, rating, conditions, notes)
    return rating


def surface(pair: CylindricalPair, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
    """The allowable force on the working pitch circle."""
    pinion, mate, rack, sheet = pair.pinion, pair.mate, pair.rack, conditions.sheet()
    d1, b = 2 * pinion.pitch_radius, pair.face_width
    if isinstance(mate, Rack):
        U, distance = 1.0, d1 / 2  # a rack has no center distance; the pinion's radius is cautious
    else:
        U, distance = mate.teeth / (mate.teeth + mate.sign * pinion.teeth), pair.center_distance
    if conditions.lubrication == "grease":
        cause = "JGMA 402 assumes oil; grease is rated as its base oil."
        notes.warning("method-range", None, cause, "Keep a margin. service.oil names that base oil.")

    stress = jgma.contact_limit(sheet, conditions)
    ZH = sheet.factor(zone_factor, rack.base_helix_angle, rack.transverse_angle, pair.working_angle)
    ZM = sheet.factor(jgma.material_factor, *(material.modulus for material in conditions.materials))
    Zeps = sheet.factor(jgma.contact_ratio_factor, pair.contact_ratio, pair.overlap_ratio)
    Zbeta = sheet.constant(jgma.HELIX_SURFACE, 1.0)
    condition = jgma.surface_condition(sheet, conditions, load.pitch_line_speed, distance)
    KHbeta = sheet.factor(load_distribution_factor, _width_ratio(pair), conditions.supports, conditions.stiffnesses)
    KV = _dynamic(sheet, conditions, load.pitch_line_speed)
    KO = overload(sheet, conditions)
    SH = sheet.constant(SURFACE_SAFETY, 1.15)
    allowable = stress**2 * d1 * b * U * (condition / (ZH * ZM * Zeps * Zbeta)) ** 2 / (KHbeta * KV * KO) / SH**2

    as_built = jgma.surface_as_built(pair.contact_ratio, pair.real_contact_ratio, pair.overlap_ratio)
    terms = {jgma.CONTACT_LIMIT: stress, PINION_DIAMETER: d1, WIDTH: b, jgma.RATIO_TERM: U}
    rating = sheet.rating(SURFACE, terms, load.tangential[conditions.side], stress, allowable, as_built)
    _note_single_contact(pair, rating, conditions, notes)
    return rating
