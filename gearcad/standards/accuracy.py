"""The flank tolerances of ISO 1328-1, in µm, by class.

The standard itself was not read. Its formulas for 1995 reproduce the tolerances in KISSsoft's reports on the NREL 5 MW
gearbox. Of those for 2013, fp, ffα and fHβ reproduce ISO/TR 6336-30's first example; the rest agree with public code.
"""

from bisect import bisect_left
from functools import lru_cache
from math import floor, hypot, sqrt
from typing import NamedTuple

from .tables import BeyondTable

# The 1995 edition works its formulas out at the geometric mean of each of these bands, in mm.
_MODULES = (0.5, 2, 3.5, 6, 10, 16, 25, 40, 70)
_DIAMETERS = (5, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10000)
_WIDTHS = (4, 10, 20, 40, 80, 160, 250, 400, 650, 1000)
# By edition: the least and the most class, module, reference diameter and face width.
RANGES = {1995: ((0, 12), (0.5, 70), (5, 10000), (4, 1000)), 2013: ((1, 11), (0.5, 70), (5, 15000), (4, 1200))}
_RANGED = (("classes", ""), ("modules", " mm"), ("diameters", " mm"), ("face widths", " mm"))


class Tolerances(NamedTuple):
    single_pitch: float  # fp
    total_pitch: float  # Fp
    profile: float  # Fα
    profile_form: float  # ffα
    profile_slope: float  # fHα
    helix: float  # Fβ
    helix_form: float  # ffβ
    helix_slope: float  # fHβ
    runout: float  # Fr


def _rounded(tolerance: float) -> float:
    steps = 1 if tolerance > 10 else 2 if tolerance >= 5 else 10
    return floor(tolerance * steps + 0.5) / steps


def _band_mean(size: float, limits: tuple[float, ...]) -> float:
    upper = min(max(bisect_left(limits, size - 1e-9), 1), len(limits) - 1)
    return sqrt(limits[upper - 1] * limits[upper])


def _class_5_of_1995(module: float, diameter: float, width: float) -> Tolerances:
    m, root_d = _band_mean(module, _MODULES), sqrt(_band_mean(diameter, _DIAMETERS))
    root_b = sqrt(_band_mean(width, _WIDTHS))
    total_pitch, helix_part = 0.3 * m + 1.25 * root_d + 7, 0.07 * root_d + 0.45 * root_b + 3
    return Tolerances(
        single_pitch=0.3 * (m + 0.4 * root_d) + 4,
        total_pitch=total_pitch,
        profile=3.2 * sqrt(m) + 0.22 * root_d + 0.7,
        profile_form=2.5 * sqrt(m) + 0.17 * root_d + 0.5,
        profile_slope=2 * sqrt(m) + 0.14 * root_d + 0.5,
        helix=0.1 * root_d + 0.63 * root_b + 4.2,
        helix_form=helix_part,
        helix_slope=helix_part,
        runout=0.8 * total_pitch,
    )


def _class_5_of_2013(m: float, d: float, b: float) -> Tolerances:
    total_pitch = 0.002 * d + 0.55 * sqrt(d) + 0.7 * m + 12
    profile_form, profile_slope = 0.55 * m + 5, 0.4 * m + 0.001 * d + 4
    helix_form, helix_slope = 0.07 * sqrt(d) + 0.45 * sqrt(b) + 4, 0.05 * sqrt(d) + 0.35 * sqrt(b) + 4
    return Tolerances(
        single_pitch=0.001 * d + 0.4 * m + 5,
        total_pitch=total_pitch,
        profile=hypot(profile_form, profile_slope),
        profile_form=profile_form,
        profile_slope=profile_slope,
        helix=hypot(helix_form, helix_slope),
        helix_form=helix_form,
        helix_slope=helix_slope,
        runout=0.9 * total_pitch,
    )


@lru_cache(maxsize=1024)
def tolerances(accuracy: int, module: float, diameter: float, face_width: float, edition: int = 2013) -> Tolerances:
    """The tolerances of a class, for a normal module, a reference diameter and a face width in mm.

    Raises BeyondTable outside the edition's range.

    >>> tolerances(5, 8, 141.34, 100).single_pitch
    8.5
    """
    sizes = accuracy, module, diameter, face_width
    for size, (low, high), (what, unit) in zip(sizes, RANGES[edition], _RANGED, strict=True):
        if not low - 1e-9 <= size <= high + 1e-9:
            raise BeyondTable(f"ISO 1328-1:{edition} covers {what} of {low:g} to {high:g}{unit}, not {size:.4g}")
    class_5 = (_class_5_of_1995 if edition == 1995 else _class_5_of_2013)(module, diameter, face_width)
    return Tolerances(*(_rounded(each * sqrt(2) ** (accuracy - 5)) for each in class_5))


def pitch_tolerance(accuracy: int, module: float, diameter: float) -> float:
    """The single pitch tolerance in µm, for an estimate at any size, also outside the standard's range."""
    return _class_5_of_2013(module, diameter, 0).single_pitch * sqrt(2) ** (accuracy - 5)


def runout_tolerance(accuracy: int, module: float, diameter: float) -> float:
    """The tolerance of runout in µm, likewise."""
    return _class_5_of_2013(module, diameter, 0).runout * sqrt(2) ** (accuracy - 5)
