"""AGMA 6034: the wear rating of a bronze wheel on a hardened steel worm. The root is DIN 3996's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import exp, isnan, log10, nan, sqrt

from ...dimensions.worm_wheel import Wheel
from ...inputs.units import FOOT_PER_MINUTE, INCH, LBF
from ...model.load import MeshLoad
from ...model.notes import Notebook
from ...model.words import Amount, Words, bare
from ...standards.materials import Material
from ...standards.tables import BeyondTable, data
from .. import worm_root
from ..conditions import Conditions
from ..form_factor import rim_factor
from ..jgma.factors import viscosity_at_50
from ..jgma.worm import ROUGHEST, THINNEST_OIL, starting_factor, time_factor
from ..method import Limit, Step
from ..sheet import Formula, Rating, Sheet, Strength, Symbol, factor
from ..worm_friction import sliding_speed

AGMA_6034 = "AGMA 6034"
SURFACE = Formula("surface", AGMA_6034, "F1 · Cs · Cm · Cv · d2^0.8 · be / Ko", metric_only=True)
MOMENTARY = SURFACE._replace(right_side=f"3 · {SURFACE.right_side}")
# The formula is a fit in inches and pounds, so these two keep their unit whatever a report shows.
WHEEL_DIAMETER = Symbol("d2", "Pitch diameter of the wheel, in inches")
EFFECTIVE_WIDTH = Symbol("be", "Face width in inches, at most 0.67 of the worm's pitch diameter")
POUND = Symbol("F1", "One pound of force", unit="N")
FASTEST = 6000  # ft/min
SOFTEST_CASE = 595  # HV, or 55 HRC: the low end of a carburized case, which the rating assumes. It is unconfirmed


def covers(worm: Material, wheel: Material) -> bool:
    is_hard = worm.hardened and (worm.surface_hardness or SOFTEST_CASE) >= SOFTEST_CASE
    return is_hard and wheel.group == "tin-bronze"


@factor("Cs", "Materials factor", AGMA_6034, "computed")
def materials_factor(casting: str, center_distance: float, d2: float) -> float:
    """Cs = a − b log10(d2) for the way of casting, at most 720 + 10.37 C³ and at most 1000, with lengths in inches"""
    a, b = data("agma")["Cs"][casting]
    return min(a - b * log10(d2 / INCH), 720 + 10.37 * (center_distance / INCH) ** 3, 1000)


@factor("Cm", "Ratio factor", AGMA_6034, "computed")
def ratio_factor(u: float) -> float:
    """Cm = 0.46 + 0.02 √(40 u − u² − 76) to a ratio of 20, 0.0107 √(5145 + 56 u − u²) to 76, then 1.1483 − 0.00658 u"""
    if not 3 <= u <= 100:
        raise BeyondTable(f"the method covers ratios of 3 to 100, not {u:.4g}")
    if u <= 20:
        return 0.46 + 0.02 * sqrt(40 * u - u**2 - 76)
    return 0.0107 * sqrt(5145 + 56 * u - u**2) if u <= 76 else 1.1483 - 0.00658 * u


@factor("Cv", "Velocity factor", AGMA_6034, "computed")
def velocity_factor(sliding: float) -> float:
    """Cv = 0.659 exp(−0.0011 V) to 700 ft/min, 13.31 V^−0.571 to 3000, then 65.52 V^−0.774"""
    V = sliding / FOOT_PER_MINUTE
    if V > FASTEST:
        raise BeyondTable(
            Words(
                "the method covers sliding at up to ",
                Amount(FASTEST * FOOT_PER_MINUTE, "m/s", ".3g"),
                ", not ",
                bare(sliding, ".3g", "m/s"),
            )
        )
    return 0.659 * exp(-0.0011 * V) if V <= 700 else 13.31 * V**-0.571 if V <= 3000 else 65.52 * V**-0.774


@factor("Ko", "Service factor", "JGMA 405-01's tables, which follow AGMA's classes of service", adds_load=True)
def service_factor(hours: float, driver_shock: str, load_shock: str, starts_per_hour: float) -> float:
    """Ko = Kh Ks. The rating is for ten hours a day over ten years, and a shorter life earns nothing."""
    basic_life = data("worm")["Kh"]["basic_life"]
    return time_factor(max(hours, basic_life), driver_shock, load_shock) * starting_factor(starts_per_hour)


def _service(sheet: Sheet, conditions: Conditions, hours: float) -> float:
    duty = conditions.driver_shock, conditions.load_shock, conditions.starts_per_hour
    return sheet.factor(service_factor, hours, *duty, confirmed=lambda Ko: Ko == 1)


def service_keys(check: str, supports: Sequence[str | None]) -> set[str]:
    return {"cycles", "starts_per_hour", "oil", "roughness", "tooth_contact"}


def limits_passed(check: str, wheel: Wheel, steps: Sequence[Step], conditions: Conditions) -> Iterator[Limit]:
    """The rating has no factor for the oil or the finish, as it assumes good ones. The limits are our own."""
    if check != "surface":
        return
    if conditions.lubrication in ("dry", "grease"):
        cause = f"AGMA 6034 does not cover {'dry' if conditions.lubrication == 'dry' else 'greased'} teeth"
        yield Limit(cause, "agma.Cs", "oil them", at_any_size=True)
    elif viscosity_at_50(conditions.oil) < viscosity_at_50(THINNEST_OIL):
        cause = f"AGMA 6034 assumes a thick oil, and at the least {THINNEST_OIL}, not {conditions.oil}"
        yield Limit(cause, "agma.Cs", "use a thicker one", at_any_size=True)
    if (roughest := max(each.rmax for each in conditions.roughnesses)) > ROUGHEST:
        cause = Words(
            "AGMA 6034 assumes a ground worm, and flanks of at most ",
            Amount(ROUGHEST, "µm", "g"),
            " Rmax, not ",
            bare(roughest, "g", "µm"),
        )
        yield Limit(cause, "agma.Cs", "finish them", at_any_size=True)
    if conditions.tooth_contact == "C":
        yield Limit(
            "AGMA 6034 assumes a contact pattern of class A or B, not C",
            "agma.Cs",
            "run the gears in",
            at_any_size=True,
        )


def bending(wheel: Wheel, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
    sheet = conditions.sheet("agma")
    rating = worm_root.rate(wheel, load, conditions, sheet, _service(sheet, conditions, 0), "Ko")
    return rating.on_rim(rim_factor(*conditions.gears[1].rim))


def surface(wheel: Wheel, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
    """The allowable force on the wheel's pitch circle."""
    sheet, worm, d2 = conditions.sheet("agma"), wheel.worm, 2 * wheel.pitch_radius
    be = min(wheel.face_width, 0.67 * 2 * worm.pitch_radius) / INCH
    reason = "The rating assumes a ground worm, run in, in an oil for worm gears of about VG460."
    notes.leave_unchecked("lubricant", None, reason)
    sheet.unconfirmed.append("AGMA 6034's ranges")

    Cs = sheet.factor(materials_factor, conditions.material.rated_as, wheel.center_distance, d2)
    Cm = sheet.factor(ratio_factor, wheel.teeth / worm.starts)
    Cv = sheet.factor(velocity_factor, sliding_speed(worm.tool, load.speeds[0]))
    allowable = LBF * Cs * Cm * Cv * (d2 / INCH) ** 0.8 * be / _service(sheet, conditions, conditions.life_hours)

    sheet.strength = Strength("factors.agma.Cs", "agma.Cs" in sheet.given, not isnan(Cs))
    as_built = max(wheel.real_contact_ratio, 0.01) / max(wheel.contact_ratio, 0.01)
    terms = {POUND: LBF, WHEEL_DIAMETER: d2 / INCH, EFFECTIVE_WIDTH: be}
    rating = sheet.rating(SURFACE, terms, load.tangential[1], nan, allowable, as_built)
    return replace(rating, remedy="Use larger gears, or a chilled or centrifugal casting.")


def momentary(rating: Rating) -> Rating:
    """The flanks' rating for a rare overload, which may reach three times the steady one."""
    force = rating.allowable_force and 3 * rating.allowable_force
    unconfirmed = (*rating.unconfirmed, "a worm's momentary overload")
    return replace(rating, formula=MOMENTARY, allowable_force=force, unconfirmed=unconfirmed)
