"""JGMA 405-01: surface durability of a worm wheel. The root is DIN 3996's."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from math import isnan, nan

from ...dimensions.worm_wheel import Wheel, effective_width
from ...inputs.units import RPM
from ...model.load import MeshLoad
from ...model.notes import Notebook
from ...model.words import Amount, Words, bare, mm
from ...standards.materials import Material
from ...standards.tables import BeyondTable, band, data, interpolate
from .. import worm_root
from ..conditions import Conditions
from ..sheet import Formula, Rating, Sheet, Strength, Symbol, factor
from ..worm_friction import pairing, read_chart, sliding_speed
from .factors import viscosity_at_50

SURFACE = Formula(
    "surface",
    "JGMA 405-01",
    "3.82 · Kslide · Kspeed · Sclim · Z · d2^0.8 · mx · ZL · ZM · ZR / (KC · Kh · Ks)",
    metric_only=True,
)
THINNEST_OIL, ROUGHEST = "VG46", 25  # our own limits for the factors of ordinary stock gears; µm Rmax
SOFTEST_CASE = 450  # HV; our own limit, about HRC 45, for a worm that counts as hardened
WHEEL_DIAMETER = Symbol("d2", "Pitch diameter of the wheel", unit="mm")
AXIAL_MODULE = Symbol("mx", "Axial module", unit="mm")
LUBRICANT, ROUGHNESS = Symbol("ZL", "Lubricant factor", "JGMA 405-01"), Symbol("ZR", "Roughness factor", "JGMA 405-01")
CONTACT = Symbol("KC", "Tooth contact factor", "JGMA 405-01", adds_load=True)


@factor("Kslide", "Sliding speed factor (the standard's Kv)", "the equivalent curve of BS 721")
def sliding_speed_factor(sliding: float) -> float:
    """Kv, from the chart against the sliding speed in m/s."""
    return read_chart(data("worm")["Kslide"], sliding, "the sliding speed")


@factor("Kspeed", "Wheel speed factor (the standard's Kn)", "the equivalent curve of BS 721")
def wheel_speed_factor(rpm: float) -> float:
    """Kn, from the chart against the wheel's speed."""
    return read_chart(data("worm")["Kspeed"], rpm, "the wheel's rpm")


@factor("Sclim", "Allowable stress factor", "JGMA 405-01", unit="MPa")
def stress_factor(worm: Material, wheel: Material) -> float:
    """Sclim, from the table of material pairs."""
    if (row := pairing(worm, wheel)) is None:
        raise BeyondTable(f"the method lists no wheel of {wheel.name} on a worm of {worm.name}")
    if worm.hardened and (worm.surface_hardness or SOFTEST_CASE) < SOFTEST_CASE:
        cause = f"a worm of {worm.surface_hardness:.0f} HV is too soft to count as hardened"
        raise BeyondTable(cause, "use a tempered steel as its material, or give factors.Sclim")
    return row.stress


@factor("Z", "Zone factor", "JGMA 405-01")
def zone_factor(starts: int, Q: float, width_ratio: float) -> float:
    """Z = Z0 b2 / (2 mx √(Q + 1)), and at most 1.15 Z0. Z0 still rises where its table ends, so the end is safe."""
    table = data("worm")["zone"]
    if str(starts) not in table:
        raise BeyondTable(f"the zone factor's table ends at 4 starts, not {starts}")
    listed = table["diameter_factor"]
    return interpolate(min(Q, listed[-1]), listed, table[str(starts)], "the diameter factor") * min(width_ratio, 1.15)


@factor("ZM", "Lubrication method factor", "JGMA 405-01", ceiling=1.0)
def lubrication_method_factor(lubrication: str, sliding: float) -> float:
    """ZM is 1 for forced oil, and otherwise from the table against the sliding speed in m/s."""
    if lubrication == "dry":
        raise BeyondTable("the method does not cover dry teeth")
    table, what = data("worm")["ZM"], "without forced oil, the sliding speed"
    return 1.0 if lubrication == "forced" else band(sliding, table["speed"], table["value"], what)


@factor("Kh", "Time factor", "JGMA 405-01", adds_load=True)
def time_factor(hours: float, driver_shock: str, load_shock: str) -> float:
    """Kh, from the table. No rule between lives is stated, so the next longer one is taken."""
    table = data("worm")["Kh"]
    shocks = table["driver_shock"][driver_shock] + table["load_shock"][load_shock]
    return band(hours, table["hours"], table["series"][shocks : shocks + len(table["hours"])], "the life in hours")


@factor("Ks", "Starting factor", "JGMA 405-01", adds_load=True)
def starting_factor(starts_per_hour: float) -> float:
    """Ks, from the table."""
    table = data("worm")["Ks"]
    return table["value"][bisect_right(table["starts"], starts_per_hour)]


def service_keys(check: str, supports: Sequence[str | None]) -> set[str]:
    if check == "bending":
        return {"starts_per_hour"}
    return {"cycles", "oil", "roughness", "tooth_contact", "starts_per_hour"}


def service_factors(sheet: Sheet, conditions: Conditions, hours: float) -> float:
    """Kh Ks"""
    shocks = conditions.driver_shock, conditions.load_shock
    basic = shocks == ("uniform", "uniform") and hours == data("worm")["Kh"]["basic_life"]
    Kh = sheet.factor(time_factor, hours, *shocks, confirmed=basic)
    return Kh * sheet.factor(starting_factor, conditions.starts_per_hour, confirmed=lambda Ks: Ks == 1)


def _has_suitable_oil(conditions: Conditions, sliding: float) -> bool:
    """Whether the oil is at least as thick as the grade that earns a lubricant factor of 1."""
    table = data("worm")["oil"]
    if not conditions.is_oiled or conditions.temperature > table["temperature"][-1]:
        return False
    grades = band(conditions.temperature, table["temperature"], table["grade"], "the temperature")
    grade = band(sliding, table["speed"], grades, "the sliding speed")
    return viscosity_at_50(conditions.oil) >= viscosity_at_50(f"VG{grade}")


def _check_range(wheel: Wheel, conditions: Conditions, notes: Notebook) -> None:
    tables, worm, given = data("worm"), wheel.worm, conditions.given
    (low, high), largest = tables["scope"]["axial_module"], tables["scope"]["wheel_diameter"]
    row, last = pairing(*conditions.materials), tables["zone"]["diameter_factor"][-1]
    roughest = max(each.rmax for each in conditions.roughnesses)
    outside = {
        f"covers axial modules of {low} to {high} mm, not {worm.axial_module:.4g}": (
            not low - 1e-9 <= worm.axial_module <= high + 1e-9
        ),
        Words("covers wheels of up to ", mm(largest, "g"), ", not ", bare(2 * wheel.pitch_radius, ".4g")): 2
        * wheel.pitch_radius
        > largest,
        f"lists zone factors up to a diameter factor of {last}, which stands in for {worm.diameter_factor:.3g}": (
            worm.diameter_factor > last + 1e-9 and "Z" not in given
        ),
        f"lists no worm softer than HB {tables['pairs']['softest_worm']}, as {conditions.mate_material.name} is": (
            row is not None and row.too_soft and "Sclim" not in given
        ),
        f"assumes an oil of at least {THINNEST_OIL}, not {conditions.oil}": (
            conditions.is_oiled and viscosity_at_50(conditions.oil) < viscosity_at_50(THINNEST_OIL)
        ),
        Words(
            "assumes flanks no rougher than ", Amount(ROUGHEST, "µm", "g"), " Rmax, not ", bare(roughest, "g", "µm")
        ): roughest > ROUGHEST,
        "assumes oil, not grease": conditions.lubrication == "grease",
    }
    for limit in (limit for limit, exceeded in outside.items() if exceeded):
        notes.warning("method-range", None, Words("JGMA 405 ", limit, "."), "Keep a margin.")


def bending(wheel: Wheel, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
    sheet = conditions.sheet()
    service = service_factors(sheet, conditions, data("worm")["Kh"]["basic_life"])  # a short life earns nothing
    return worm_root.rate(wheel, load, conditions, sheet, service, "Kh · Ks")


def surface(wheel: Wheel, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
    """The allowable force on the wheel's pitch circle."""
    tables = data("worm")
    sheet = conditions.sheet()
    worm = wheel.worm
    contact = conditions.tooth_contact
    d2 = 2 * wheel.pitch_radius
    mx = worm.axial_module
    sliding = sliding_speed(worm.tool, load.speeds[0])
    smooth = all(each.rmax <= most for each, most in zip(conditions.roughnesses, tables["ZR"]["smooth"], strict=True))
    row, oiled = pairing(*conditions.materials), _has_suitable_oil(conditions, sliding)
    width_ratio, slow = wheel.face_width / effective_width(worm), sliding <= tables["ZM"]["speed"][0]
    _check_range(wheel, conditions, notes)

    Kv = sheet.factor(sliding_speed_factor, sliding, confirmed=False)
    Kn = sheet.factor(wheel_speed_factor, load.speeds[1] / RPM, confirmed=False)
    Sclim = sheet.factor(stress_factor, *conditions.materials, confirmed=row is None or row.confirmed)
    Z = sheet.factor(zone_factor, worm.starts, worm.diameter_factor, width_ratio, confirmed=False)
    ZL = sheet.constant(LUBRICANT, 1.0 if oiled else tables["stock"]["ZL"], confirmed=not oiled)
    ZM = sheet.factor(lubrication_method_factor, conditions.lubrication, sliding, confirmed=slow)
    ZR = sheet.constant(ROUGHNESS, 1.0 if smooth else tables["stock"]["ZR"], confirmed=not smooth)
    KC = sheet.constant(CONTACT, tables["KC"][contact], confirmed=contact == "B")
    service = service_factors(sheet, conditions, conditions.life_hours)
    allowable = 3.82 * Kv * Kn * Sclim * Z * d2**0.8 * mx * ZL * ZM * ZR / (KC * service)

    sheet.strength = Strength("factors.Sclim", "Sclim" in sheet.given, not isnan(Sclim))
    as_built = max(wheel.real_contact_ratio, 0.01) / max(wheel.contact_ratio, 0.01)
    rating = sheet.rating(SURFACE, {WHEEL_DIAMETER: d2, AXIAL_MODULE: mx}, load.tangential[1], nan, allowable, as_built)
    if conditions.mate_material.hardened and conditions.material.group == "tin-bronze":
        nearer = 'For a worm as well made as a catalog reducer\'s, rating.method = "agma" can allow twice as much.'
        return replace(rating, remedy=f"{rating.remedy} {nearer}")
    return rating
