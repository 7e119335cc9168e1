"""The factors of ISO 6336-3, for roots. `static` is a life's place from the knee, at 0, to the static limit, at 1."""

from math import cos, degrees, log, radians, sqrt

from ...model.words import Words, bare, mm
from ...standards.tables import BeyondTable, interpolate
from ..sheet import factor
from .life import CURVES

PART = "ISO 6336-3"
# The slip layer's thickness ρ' in mm: of a kind of material, or against the yield strength in MPa.
_SLIP_LAYERS = {"Eh": 0.003, "NT": 0.1005, "GG": 0.31}
_SLIP_BY_YIELD = {"St": ((300, 400), (0.0833, 0.0445)), "V": ((500, 600, 800, 1000), (0.0281, 0.0194, 0.0064, 0.0014))}
_SURFACES = {"St": (5.306, 4.203, 0.01), "V": (1.674, 0.529, 0.1), "Eh": (1.674, 0.529, 0.1)}
_SURFACES |= dict.fromkeys(("NT", "GG"), (4.299, 3.259, 0.005))
_SIZES = dict.fromkeys(("St", "V"), (0.006, 0.85)) | dict.fromkeys(("Eh", "NT"), (0.01, 0.8)) | {"GG": (0.015, 0.7)}


def load_distribution(eps_n: float, eps_beta: float) -> float:
    """fε of the 2019 edition: √(1 − εβ + εβ / εαn), with εβ at most 1. From εαn = 2, two pairs share 1 − εβ."""
    overlap = min(eps_beta, 1)
    if eps_n < 2:
        return sqrt(1 - overlap + overlap / eps_n)
    return sqrt((1 - overlap) / 2 + overlap / eps_n) if overlap else 0.7


@factor("YF", "Form factor", f"{PART}, method B", "computed")
def form_factor(h_Fe: float, s_Fn: float, alpha_Fen: float, alpha_n: float, f_eps: float) -> float:
    """YF = 6 hFe cos αFen fε / (sFn² cos αn), with lengths in modules, of the tooth as thinned for backlash.

    fε = √(1 − εβ + εβ / εαn) with εβ at most 1, or 0.7 for spur teeth from εα = 2; in the 2006 edition it is 1.
    """
    return 6 * h_Fe * cos(alpha_Fen) * f_eps / (s_Fn**2 * cos(alpha_n))


@factor("YS", "Stress correction factor", f"{PART}, method B", "computed")
def stress_correction_factor(h_Fe: float, s_Fn: float, rho_F: float) -> float:
    """YS = (1.2 + 0.13 L) qs^(1 / (1.21 + 2.3 / L)), with L = sFn / hFe and qs = sFn / (2 ρF)"""
    L, qs = s_Fn / h_Fe, s_Fn / (2 * max(rho_F, 1e-3))
    if not 1 <= qs <= 8:
        remedy = "use a larger tip_radius_coefficient, or give factors.iso6336.YS" if qs > 8 else ""
        raise BeyondTable(f"{PART} covers notch parameters qs of 1 to 8, not {qs:.3g}", remedy)
    return (1.2 + 0.13 * L) * qs ** (1 / (1.21 + 2.3 / L))


@factor("Ybeta", "Helix angle factor, bending", PART, "computed")
def helix_factor(beta: float, eps_beta: float, edition: str) -> float:
    """Yβ = (1 − εβ β / 120°) / cos³ β, with εβ at most 1 and β at most 30°. The 2006 edition has no cosine."""
    beta = min(beta, radians(30))
    return (1 - min(eps_beta, 1) * degrees(beta) / 120) / (1 if edition == "2006" else cos(beta) ** 3)


def _too_thin(rim: float, least: float) -> BeyondTable:
    cause = Words(f"{PART} covers rims of more than ", mm(least, ".3g"), " behind these roots, not ", bare(rim, ".3g"))
    return BeyondTable(cause, "leave more metal there, or give factors.iso6336.YB")


@factor("YB", "Rim thickness factor", PART, "computed")
def rim_factor(rim: float, tooth_depth: float) -> float:
    """YB = 1.6 ln(2.242 ht / sR), and 1 from sR = 1.2 ht"""
    if rim <= 0.5 * tooth_depth:
        raise _too_thin(rim, 0.5 * tooth_depth)
    return 1.6 * log(2.242 * tooth_depth / rim) if rim < 1.2 * tooth_depth else 1.0


@factor("YB", "Rim thickness factor", PART, "computed")
def ring_rim_factor(rim: float, module: float) -> float:
    """YB = 1.15 ln(8.324 m / sR), and at least 1"""
    if rim <= 1.75 * module:
        raise _too_thin(rim, 1.75 * module)
    return max(1.15 * log(8.324 * module / rim), 1.0)


@factor("YDT", "Deep tooth factor", PART)
def deep_tooth_factor() -> float:
    """YDT = 1, since less needs a profile modification, which is not built here"""
    return 1.0


@factor("YNT", "Life factor, bending", PART)
def life_factor(kind: str, cycles: float) -> float:
    """YNT = 2.5 up to 10³ cycles, 1 at 3·10⁶ and 0.85 at 10¹⁰.

    Soft steel keeps its 2.5 up to 10⁴ cycles. Nitrided steel and gray iron start from 1.6.
    """
    return CURVES["bending"][kind].factor(cycles)


def _static_notch_factor(kind: str, yield_strength: float, YS: float) -> float:
    if kind in _SLIP_BY_YIELD:
        support = 0.93 * (200 / yield_strength) ** 0.25 if kind == "St" else 0.82 * (300 / yield_strength) ** 0.25
        return (1 + support * (YS - 1)) / (1 + support)
    return {"Eh": 0.44 * YS + 0.12, "NT": 0.2 * YS + 0.6, "GG": 1.0}[kind]


@factor("Ydelta", "Relative notch sensitivity factor", PART, "computed")
def notch_factor(kind: str, yield_strength: float, qs: float, YS: float, static: float) -> float:
    """Yδ = (1 + √(ρ' (1 + 2 qs) / 5)) / (1 + √(1.2 ρ')), with ρ' the material's slip layer.

    Toward the static limit it goes over to a line in YS: 0.44 YS + 0.12 for a hardened case.
    """
    if kind in _SLIP_BY_YIELD:
        strengths, layers = _SLIP_BY_YIELD[kind]
        slip = interpolate(min(max(yield_strength, strengths[0]), strengths[-1]), strengths, layers, "the yield")
    else:
        slip = _SLIP_LAYERS[kind]
    enduring = (1 + sqrt(slip * (1 + 2 * qs) / 5)) / (1 + sqrt(1.2 * slip))
    return enduring ** (1 - static) * _static_notch_factor(kind, yield_strength, YS) ** static


@factor("YR", "Relative surface factor", PART, "computed")
def surface_factor(kind: str, Rz: float, static: float) -> float:
    """YR = (1.674 − 0.529 (Rz + 1)^0.1)^(1 − static), with flatter curves for mild and nitrided steel and gray iron"""
    top, slope, power = _SURFACES[kind]
    return (top - slope * (Rz + 1) ** power) ** (1 - static)


@factor("YX", "Size factor", PART, "computed")
def size_factor(kind: str, module: float, static: float) -> float:
    """YX = (1 − k (m − 5))^(1 − static) above module 5.

    k is 0.01 and YX at least 0.8 for a hardened surface; 0.006 and 0.85 for soft steel; 0.015 and 0.7 for gray iron.
    """
    slope, least = _SIZES[kind]
    return min(max(1 - slope * (module - 5), least), 1.0) ** (1 - static)


@factor("YM", "Mean stress factor", PART)
def mean_stress_factor(bends_both_ways: bool) -> float:
    """YM = 0.7 for an idler, a planet or a reversing load, and else 1"""
    return 0.7 if bends_both_ways else 1.0
