"""VDI 2736-2: the heat, the wear and the deflection of plastic teeth."""

from collections.abc import Mapping, Sequence
from math import cos, isnan, pi, tan

from ...dimensions.cylindrical import Gear
from ...dimensions.cylindrical_pair import CylindricalPair
from ...model.notes import Notebook
from ...model.words import Amount, Words, bare
from ..conditions import Conditions
from ..method import Limit, Step, note_limits
from ..sheet import MODULE, WIDTH, Sheet, Symbol, Worked
from . import factors
from .factors import VDI_2736
from .heating import TABLE, tooth_temperature
from .stresses import to_working

ROOM = 20  # °C
MOST_DEFLECTION = 0.07  # modules
ROUGHEST_MATE = 12.5  # µm Rmax; our own limit, that of well hobbed teeth
FORCE, CYCLES = Symbol("Ft", "Tangential force on the reference circle", unit="N"), Symbol("N", "Load cycles")
LOSS_FACTOR, FLANK = Symbol("HV", "Loss factor"), Symbol("l", "Length of the active flank", unit="mm")
WEAR, WEAR_LIMIT = Symbol("W", "Mean wear", unit="mm"), Symbol("Wlim", "Allowable wear, in modules", VDI_2736)
DEFLECTION, HOTTEST = Symbol("λ", "Deflection of the tip", unit="mm"), Symbol("Tmax", "The plastic's limit", unit="°C")
MODULI = Symbol("E1", "Modulus of the first gear", unit="MPa"), Symbol("E2", "Modulus of the second", unit="MPa")


def _worked(sheet: Sheet, name: str, used: float, detail: str, remedy: str, terms: Mapping[Symbol, float]) -> Worked:
    return Worked(
        name=name,
        mode=f"tooth-{name}",
        method=VDI_2736,
        utilization=None if sheet.gaps else used,
        detail=Words(detail, f" by {VDI_2736}"),
        remedy=remedy,
        terms={symbol: value for symbol, value in terms.items() if not isnan(value)},
        factors=sheet.factors,
        gaps=tuple(sheet.gaps),
        unconfirmed=tuple(sheet.unconfirmed),
    )


def heat(pair: CylindricalPair, steps: Sequence[Step], conditions: Conditions) -> Worked:
    """The flank, which is the tooth's hottest place, in the hottest step."""
    assert conditions.material.temperatures
    sheets, limit = [conditions.sheet(TABLE) for _ in steps], conditions.material.temperatures[1]
    reached = [
        tooth_temperature(sheet, "flank", pair, step.load, conditions)
        for sheet, step in zip(sheets, steps, strict=True)
    ]
    hottest, sheet = max(zip(reached, sheets, strict=True), key=lambda each: each[0])
    detail = Words("flanks at ", Amount(hottest, "°C", ".0f", limit))
    remedy = "Use larger gears, grease or oil, or give rating.running_share if they pause."
    return _worked(sheet, "heat", max(hottest - ROOM, 0) / (limit - ROOM), detail, remedy, {HOTTEST: limit})


def flank_length(pair: CylindricalPair, side: int) -> float:
    """l = (dNa² − dNf²) / (4 db), the length in mm of the profile that the mate touches"""
    (start, end), mate = pair.contact_path, pair.mate
    middle, path = (start + end) / 2, end - start
    if not side:
        return path * middle / pair.pinion.base_radius
    if not isinstance(mate, Gear):
        return path * tan(pair.working_angle)
    line = (mate.base_radius + mate.sign * pair.pinion.base_radius) * tan(pair.working_angle)
    return path * (line - mate.sign * middle) / mate.base_radius


def check_mates_finish(conditions: Conditions, notes: Notebook) -> None:
    """The listed wear rate is for smooth steel, and rough steel files plastic away."""
    if not conditions.mate_material.steel or f"{TABLE}.kw" in conditions.given:
        return
    reason = "The wear rate is that on smooth steel. Grind or polish the mate's flanks, or expect more."
    notes.leave_unchecked("wear-on-rough-steel", conditions.member, reason)
    if (height := conditions.roughnesses[1 - conditions.side].rmax) > ROUGHEST_MATE:
        cause = Words(
            "the wear rate is taken to hold on steel of up to ",
            Amount(ROUGHEST_MATE, "µm", "g"),
            " Rmax, not ",
            bare(height, "g", "µm"),
        )
        note_limits("wear", [Limit(cause, f"{TABLE}.kw", "finish the mate", at_any_size=True)], conditions, notes)


def wear(pair: CylindricalPair, steps: Sequence[Step], conditions: Conditions) -> Worked:
    """Wear goes with the work of friction, so a duty cycle counts with its mean force."""
    sheet, b, m, N = conditions.sheet(TABLE), pair.face_width, pair.rack.module, conditions.cycles
    Ft = sum(step.share * step.load.tangential[0] for step in steps) / to_working(pair)
    kw = sheet.factor(factors.wear_coefficient, conditions.material.name, conditions.mate_material.steel)
    limit, length = m * sheet.constant(WEAR_LIMIT, 0.1), max(flank_length(pair, conditions.side), 1e-3 * m)
    W = Ft * pi * pair.rack.transverse_module * N * pair.loss_factor * kw * 1e-9 / (b * length)
    terms = {WEAR: W, FORCE: Ft, MODULE: m, CYCLES: N, LOSS_FACTOR: pair.loss_factor, WIDTH: b, FLANK: length}
    detail = Words("flanks worn by ", Amount(W, "mm", ".3g", limit))
    return _worked(sheet, "wear", W / limit, detail, "Use larger gears, or grease them.", terms)


def deflection(pair: CylindricalPair, steps: Sequence[Step], conditions: Conditions) -> Worked:
    """Of both teeth together, under the heaviest step."""
    (E1, E2), b, m = (each.modulus for each in conditions.materials), pair.face_width, pair.rack.module
    Ft = max(step.load.tangential[0] for step in steps) / to_working(pair)
    bent, limit = 7.5 * Ft * (1 / E1 + 1 / E2) / (b * cos(pair.rack.helix_angle)), MOST_DEFLECTION * m
    terms = {DEFLECTION: bent, FORCE: Ft, MODULI[0]: E1, MODULI[1]: E2, WIDTH: b, MODULE: m}
    detail = Words("tips bent by ", Amount(bent, "mm", ".3g", limit))
    return _worked(conditions.sheet(TABLE), "deflection", bent / limit, detail, "Use a larger module or face.", terms)
