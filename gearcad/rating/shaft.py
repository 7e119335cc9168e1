"""Keys and shafts in torsion. These are our own rules, from textbook practice."""

from math import pi

NORMAL_SHARE = 0.5  # of the yield strength, allowed in bearing and in tension
SHEAR_SHARE = 0.3
_SECTIONS = {0: pi / 16, 4: 0.208, 6: 0.188}  # Saint-Venant's section modulus over the cube of the size, by sides


def key_stress(torque: float, shaft: float, size: float, length: float) -> float:
    """2T / (d s L): bearing where s is the key's height in the hub, shear for its width, tension for the hub's wall."""
    return 2 * torque / (shaft * size * length)


def flat_stress(torque: float, flats: int, width: float, length: float) -> float:
    """p = 12 T / (n w² L), for a pressure that rises from the middle of each flat to its leading edge"""
    return 12 * torque / (flats * width**2 * length)


def torsion_stress(torque: float, shaft: float, sides: int = 0) -> float:
    """τ = 16 T / (π d³) in a round shaft. A square or hexagon is measured across its flats."""
    return torque / (_SECTIONS[sides] * shaft**3)


def allowable_torsion(yield_strength: float, tensile_strength: float, *, keyed: bool) -> float:
    return min(SHEAR_SHARE * yield_strength, 0.18 * tensile_strength) * (0.75 if keyed else 1)


def keyed_section(diameter: float, width: float, depth: float) -> float:
    """The share of the section modulus that a keyseat leaves: 1 − 16 b t (d − t)² / (π d⁴)"""
    return 1 - 16 * width * depth * (diameter - depth) ** 2 / (pi * diameter**4)
