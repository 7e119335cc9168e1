"""The factors and strengths of VDI 2736-2. Temperatures are in °C."""

from math import cos, degrees, pi, sqrt

from ...model.words import Amount, Words
from ...standards.materials import POISSON, Material
from ...standards.tables import BeyondTable, data
from ..iso6336 import root_factors
from ..sheet import factor

VDI_2736 = "VDI 2736-2"
PLASTICS = ("POM", "PA66")
OILED = ("bath", "forced")


@factor("mu", "Coefficient of friction", VDI_2736)
def friction(lubrication: str, material: str, mate: str) -> float:
    """μ, from the table of lubricants and of dry pairs."""
    table = data("vdi2736")["friction"]
    if lubrication != "dry":
        return table["oiled" if lubrication in OILED else lubrication]
    if (pairing := f"{material} on {mate}") not in table["dry"]:
        raise BeyondTable(f"no friction is known for dry {pairing}", "grease it, or give factors.vdi2736.mu")
    return table["dry"][pairing]


def _heated(surroundings: float, loss: float, k: float, surface: float, housing: float, running_share: float) -> float:
    return surroundings + loss * (k / surface + housing) * running_share**0.64


@factor("Troot", "Temperature of the root", VDI_2736, "computed", "°C")
def root_temperature(
    surroundings: float, loss: float, k: float, surface: float, housing: float, running_share: float
) -> float:
    """T = T0 + P μ HV (kϑ / (b z (v m)^0.75) + Rλ / A) ED^0.64

    The loss P μ HV is in W. `surface` is b z (v m)^0.75 with v in m/s, and `housing` is Rλ / A in K/W.
    """
    return _heated(surroundings, loss, k, surface, housing, running_share)


@factor("Tflank", "Temperature of the flank", VDI_2736, "computed", "°C")
def flank_temperature(
    surroundings: float, loss: float, k: float, surface: float, housing: float, running_share: float
) -> float:
    """T = T0 + P μ HV (kϑ / (b z (v m)^0.75) + Rλ / A) ED^0.64, as for the root but with the flank's kϑ"""
    return _heated(surroundings, loss, k, surface, housing, running_share)


@factor("YFa", "Form factor, with the load at the tip", VDI_2736, "computed")
def form_factor(h_Fa: float, s_Fn: float, alpha_Fan: float, alpha_n: float) -> float:
    """YFa = 6 hFa cos αFan / (sFn² cos αn), with lengths in modules, of the tooth as thinned for backlash"""
    return root_factors.form_factor(h_Fa, s_Fn, alpha_Fan, alpha_n, 1)


@factor("YSa", "Stress correction factor, with the load at the tip", VDI_2736, "computed")
def stress_correction_factor(h_Fa: float, s_Fn: float, rho_F: float) -> float:
    """YSa = (1.2 + 0.13 L) qs^(1 / (1.21 + 2.3 / L)), with L = sFn / hFa and qs = sFn / (2 ρF)"""
    try:
        return root_factors.stress_correction_factor(h_Fa, s_Fn, rho_F)
    except BeyondTable as beyond:
        raise BeyondTable(beyond.cause, "change tip_radius_coefficient, or give factors.vdi2736.YSa") from None


@factor("Yeps", "Contact ratio factor, bending", VDI_2736, "computed")
def contact_ratio_factor(eps_alpha: float) -> float:
    """Yε = 0.25 + 0.75 / εα"""
    return 0.25 + 0.75 / eps_alpha


@factor("Ybeta", "Helix angle factor, bending", VDI_2736, "computed")
def helix_factor(beta: float, eps_beta: float) -> float:
    """Yβ = 1 − εβ β / 120°, with εβ at most 1 and β at most 30°"""
    return 1 - min(eps_beta, 1) * min(degrees(beta), 30) / 120


@factor("Zbeta", "Helix angle factor, surface", VDI_2736, "computed")
def flank_helix_factor(beta: float) -> float:
    """Zβ = √cos β"""
    return sqrt(cos(beta))


def poisson_ratio(material: Material) -> float:
    table = data("vdi2736")["poisson"]
    return table.get(material.name, max(table.values())) if material.plastic else POISSON


@factor("ZE", "Elasticity factor", VDI_2736, "computed", "√MPa")
def elasticity_factor(E1: float, nu1: float, E2: float, nu2: float) -> float:
    """ZE = 1 / √(π ((1 − ν1²) / E1 + (1 − ν2²) / E2))"""
    return 1 / sqrt(pi * ((1 - nu1**2) / E1 + (1 - nu2**2) / E2))


def _on_curves(temperature: float, cycles: float, key: str) -> tuple[float, float]:
    """Where to read the curves. Neither frost nor a life shorter than their shortest earns anything.

    A life beyond their longest is read there, since what fails at that fails all the more.
    """
    curves, give = data("vdi2736")["curves"], f"or give factors.vdi2736.{key}"
    (fewest, most), hottest = curves["cycles"], curves["hottest"]
    if temperature > hottest:
        cause = Words(
            "the strength is known up to ",
            Amount(hottest, "°C", "g"),
            ", and the teeth reach ",
            Amount(temperature, "°C", ".0f"),
        )
        raise BeyondTable(cause, f"use larger gears or oil, {give}")
    return max(temperature, 20), min(max(cycles, fewest), most)


@factor("sigma_Flim", "Fatigue strength of the root", f"{VDI_2736}, as GEARpie has its curves", "computed", "MPa")
def root_strength(material: str, temperature: float, cycles: float) -> float:
    """σFlim = 26 − 0.0025 T² + 400 N^−0.2 for POM, and 30 − 0.22 T + (4600 − 900 T^0.3) N^(−1/3) for PA66"""
    T, N = _on_curves(temperature, cycles, "sigma_Flim")
    if material == "POM":
        return 26 - 0.0025 * T**2 + 400 * N**-0.2
    return 30 - 0.22 * T + (4600 - 900 * T**0.3) * N ** (-1 / 3)


@factor("sigma_Hlim", "Fatigue strength of the flank", f"{VDI_2736}, as GEARpie has its curve", "computed", "MPa")
def flank_strength(temperature: float, cycles: float) -> float:
    """σHlim = 36 − 0.0012 T² + (1000 − 0.025 T²) N^−0.21, for PA66"""
    T, N = _on_curves(temperature, cycles, "sigma_Hlim")
    return 36 - 0.0012 * T**2 + (1000 - 0.025 * T**2) * N**-0.21


@factor("kw", "Wear coefficient, in 10⁻⁶ mm³/(N·m)", VDI_2736)
def wear_coefficient(material: str, mate_is_steel: bool) -> float:
    """kw, from the table for dry teeth on smooth steel."""
    if not mate_is_steel or material not in (table := data("vdi2736")["wear"]):
        raise BeyondTable("dry wear is known only for POM on steel", "grease the teeth, or give factors.vdi2736.kw")
    return table[material]
