"""The factors of ISO 6336-2, for pitting. `static` is a life's place from the knee, at 0, to the static limit, at 1."""

from math import cos, pi, sqrt, tan

from ...standards.materials import POISSON
from ...standards.tables import BeyondTable
from ..sheet import factor
from .life import CURVES

PART = "ISO 6336-2"


@factor("ZH", "Zone factor", PART, "computed")
def zone_factor(beta_b: float, alpha_t: float, alpha_w: float) -> float:
    """ZH = √(2 cos βb / tan αw) / cos αt"""
    return sqrt(2 * cos(beta_b) / tan(alpha_w)) / cos(alpha_t)


@factor("ZE", "Elasticity factor", PART, "computed", "√MPa")
def elasticity_factor(E1: float, E2: float) -> float:
    """ZE = 1 / √(π (1 − 0.3²) (1 / E1 + 1 / E2))"""
    return 1 / sqrt(pi * (1 - POISSON**2) * (1 / E1 + 1 / E2))


@factor("Zeps", "Contact ratio factor", PART, "computed")
def contact_ratio_factor(eps_alpha: float, eps_beta: float) -> float:
    """Zε = √((4 − εα) (1 − εβ) / 3 + εβ / εα), with εβ at most 1"""
    overlap = min(eps_beta, 1)
    return sqrt((4 - eps_alpha) * (1 - overlap) / 3 + overlap / eps_alpha)


@factor("Zbeta", "Helix angle factor, surface", f"{PART}, as corrected in 2008", "computed")
def helix_factor(beta: float) -> float:
    """Zβ = 1 / √cos β"""
    return 1 / sqrt(cos(beta))


@factor("fZCa", "Flank modification factor", f"{PART}:2019")
def modification_factor() -> float:
    """fZCa = 1.2 for unmodified flanks, as they are built here"""
    return 1.2


@factor("ZB", "Single pair contact factor; the wheel's is ZD", PART, "computed")
def single_pair_factor(rho_C: float, rho_B: float, eps_beta: float, fZCa: float) -> float:
    """ZB = M + εβ (√fZCa − M), with M = √(ρC / ρB) and at least 1, and εβ at most 1.

    ρC and ρB are the relative radii of curvature at the pitch point and at the inner point of single contact.
    """
    M = max(sqrt(rho_C / rho_B), 1.0)
    return M + min(eps_beta, 1) * (sqrt(fZCa) - M)


@factor("ZNT", "Life factor, surface", PART)
def life_factor(kind: str, cycles: float) -> float:
    """ZNT = 1.6 up to 10⁵ cycles, 1 at 5·10⁷ and 0.85 at 10¹⁰; nitrided or of gray iron, 1.3 and then 1 at 2·10⁶"""
    return CURVES["surface"][kind].factor(cycles)


def _within_curves(sigma_Hlim: float) -> float:
    return min(max(sigma_Hlim, 850), 1200)


@factor("ZL", "Lubricant factor", PART, "computed")
def lubricant_factor(nu_40: float | None, sigma_Hlim: float, static: float) -> float:
    """ZL = (C + 4 (1 − C) / (1.2 + 134 / ν40)²)^(1 − static), with C = σHlim / 4375 + 0.6357.

    σHlim is the softer gear's, held within 850 to 1200 MPa, and ν40 at most 500 mm²/s.
    """
    if nu_40 is None:
        raise BeyondTable("ISO 6336 does not cover dry teeth", "lubricate them, or give factors.iso6336.ZL")
    C = _within_curves(sigma_Hlim) / 4375 + 0.6357
    return (C + 4 * (1 - C) / (1.2 + 134 / min(nu_40, 500)) ** 2) ** (1 - static)


@factor("ZV", "Speed factor", PART, "computed")
def speed_factor(speed: float, sigma_Hlim: float, static: float) -> float:
    """ZV = (C + 2 (1 − C) / √(0.8 + 32 / v))^(1 − static), with C = σHlim / 4375 + 0.6557 and v in m/s"""
    C = _within_curves(sigma_Hlim) / 4375 + 0.6557
    return (C + 2 * (1 - C) * sqrt(speed / (0.8 * speed + 32))) ** (1 - static)


@factor("ZR", "Roughness factor", PART, "computed")
def roughness_factor(mean_Rz: float, rho_C: float, sigma_Hlim: float, static: float) -> float:
    """ZR = (3 / (Rz ∛(10 / ρC)))^(C (1 − static)), with C = 0.32 − 0.0002 σHlim and Rz in µm"""
    return (3 / (mean_Rz * (10 / rho_C) ** (1 / 3))) ** ((0.32 - 0.0002 * _within_curves(sigma_Hlim)) * (1 - static))


def equivalent_roughness(hard_Rz: float, soft_Rz: float, rho_C: float, nu_40: float, speed: float) -> float:
    """RzH = Rz1 (10 / ρC)^0.33 (Rz1 / Rz2)^0.66 / (ν40 v / 1500)^0.33, within 3 to 16 µm"""
    film = max(nu_40 * speed / 1500, 1e-12)
    return min(max(hard_Rz * (10 / rho_C / film) ** 0.33 * (hard_Rz / soft_Rz) ** 0.66, 3), 16)


@factor("ZW", "Work hardening factor", PART, "computed")
def work_hardening_factor(HB: float, RzH: float, static: float) -> float:
    """ZW = (1.2 − (HB − 130) / 1700) (3 / RzH)^0.15 and at least 1; static, 1.05 − (HB − 130) / 6800.

    It is for a soft steel wheel that runs with a surface hardened pinion. HB is held within 130 to 470.
    """
    above = min(max(HB, 130), 470) - 130
    return max((1.2 - above / 1700) * (3 / RzH) ** 0.15, 1.0) ** (1 - static) * (1.05 - above / 6800) ** static


@factor("ZW", "Work hardening factor", PART, "computed")
def hardness_ratio_factor(hardness_ratio: float, u: float, static: float) -> float:
    """ZW = (1 + (0.00898 HB1 / HB2 − 0.00829) (u − 1))^(1 − static), and 1 below HB1 / HB2 = 1.2.

    It is for the wheel of a through-hardened pair. The hardness ratio counts up to 1.7, and u up to 20.
    """
    if hardness_ratio < 1.2:
        return 1.0
    return (1 + (0.00898 * min(hardness_ratio, 1.7) - 0.00829) * (min(u, 20) - 1)) ** (1 - static)
