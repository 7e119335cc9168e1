"""AGMA 2101: the factors that raise the load. The standard's fits are in inches and feet a minute."""

from math import pi, sqrt

from ...inputs.grade import split_grade
from ...inputs.units import FOOT_PER_MINUTE, INCH
from ...model.words import Amount, Words, bare
from ...standards.materials import POISSON
from ...standards.tables import BeyondTable, data, interpolate
from .. import form_factor
from ..jgma.cylindrical import load_distribution_factor as jgma_load_distribution
from ..sheet import factor

AGMA_2101 = "AGMA 2101-D04"
COARSEST, FINEST = 6, 11  # the quality numbers that Kv's formula covers


@factor("Ko", "Overload factor", "the table in Shigley's textbook", adds_load=True)
def overload_factor(driver_shock: str, load_shock: str) -> float:
    """Ko, from the table of the driver's shock against the driven machine's."""
    table = data("agma")["Ko"]
    return table["driver_shock"][driver_shock] + table["load_shock"][load_shock]


def quality_number(grade: str) -> int:
    """Qv of a grade on any scale. A finer gear than the formula covers earns nothing more.

    >>> quality_number("Q8"), quality_number("A7"), quality_number("ISO 4")
    (8, 10, 11)
    """
    return min(17 - split_grade(grade).iso_class, FINEST)


@factor("Kv", "Dynamic factor", AGMA_2101, "computed", adds_load=True)
def dynamic_factor(Qv: int, speed: float) -> float:
    """Kv = (1 + √V / A)^B, with B = (12 − Qv)^(2/3) / 4, A = 50 + 56 (1 − B) and V in ft/min"""
    remedy = f"{'use a finer grade, or ' if Qv < FINEST else ''}give factors.agma.Kv"
    if Qv < COARSEST:
        raise BeyondTable(f"the dynamic factor covers grades from Q{COARSEST}, not Q{Qv}", remedy)
    B = 0.25 * (12 - Qv) ** (2 / 3)
    A = 50 + 56 * (1 - B)
    if speed > (fastest := (A + Qv - 3) ** 2 * FOOT_PER_MINUTE):
        raise BeyondTable(
            Words(
                f"at Q{Qv} the dynamic factor covers up to ",
                Amount(fastest, "m/s", ".3g"),
                ", not ",
                bare(speed, ".3g", "m/s"),
            ),
            remedy,
        )
    return (1 + sqrt(speed / FOOT_PER_MINUTE) / A) ** B


@factor("Ks", "Size factor", "a table of common practice; the standard gives none", adds_load=True)
def size_factor(module: float) -> float:
    """Ks is 1 up to module 5, and above that from the table."""
    table = data("agma")["Ks"]
    return interpolate(max(module, table["module"][0]), table["module"], table["value"], "the module")


def pinion_proportion(F: float, d: float) -> float:
    """Cpf, from the face width and the pinion's diameter in inches."""
    t = max(F / (10 * d), 0.05)
    if F <= 1:
        return t - 0.025
    return t - 0.0375 + 0.0125 * F if F <= 17 else t - 0.1109 + 0.0207 * F - 0.000228 * F**2


@factor("Km", "Load distribution factor", AGMA_2101, "computed", adds_load=True)
def load_distribution_factor(
    width: float, diameter: float, support: str, enclosure: str, crowned: bool, lapped: bool
) -> float:
    """Km = 1 + Cmc (Cpf Cpm + Cma Ce)

    That holds between bearings. An overhung gear takes at least the KHβ that JGMA 402 gives it.
    """
    F, (a, b, c) = width / INCH, data("agma")["Cma"][enclosure]
    if width > 2 * diameter + 1e-9 or F > 40:
        cause = f"Km covers faces of up to 2 pinion diameters and 40 in, not {width / diameter:.3g} and {F:.3g} in"
        raise BeyondTable(cause, "use a narrower face, or give factors.agma.Km")
    Cmc, Cpm, Ce = 0.8 if crowned else 1, 1 if support == "centered" else 1.1, 0.8 if lapped else 1
    Km = 1 + Cmc * (pinion_proportion(F, diameter / INCH) * Cpm + (a + b * F - c * F**2 / 1e4) * Ce)
    if support != "overhung":
        return Km
    try:
        return max(Km, jgma_load_distribution(width / diameter, [support], ["average"]))
    except BeyondTable as beyond:
        remedy = "use a narrower face, give service.support, or give factors.agma.Km"
        raise BeyondTable(f"for an overhung gear, {beyond}", remedy) from None


@factor("KB", "Rim thickness factor", AGMA_2101, "computed", adds_load=True)
def rim_factor(rim: float, tooth_depth: float) -> float:
    """KB = 1.6 ln(2.242 / mB), where mB = rim / tooth depth is from 0.5 to 1.2; above that it is 1"""
    if rim < 0.5 * tooth_depth:
        cause = f"KB covers rims from half a tooth's depth, not {rim / tooth_depth:.2f} of it"
        raise BeyondTable(cause, "leave more metal behind the roots, or give factors.agma.KB")
    return form_factor.rim_factor(rim, tooth_depth)


@factor("Cp", "Elastic coefficient", AGMA_2101, "computed", "√MPa")
def elastic_coefficient(first_modulus: float, second_modulus: float) -> float:
    """Cp = 1 / √(π (1 − ν²) (1 / E1 + 1 / E2)), with ν = 0.3"""
    return 1 / sqrt(pi * (1 - POISSON**2) * (1 / first_modulus + 1 / second_modulus))
