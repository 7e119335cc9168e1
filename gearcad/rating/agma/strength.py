"""AGMA 2101: the allowable stress numbers, and the factors for life, reliability and hardness."""

from bisect import bisect_right
from collections.abc import Sequence
from math import exp, log

from ...inputs.units import ROUGHNESS, STRESS
from ...standards.materials import Material
from ...standards.tables import BeyondTable, data, interpolate
from ..sheet import factor
from .loads import AGMA_2101

PSI = STRESS.sizes["psi"]
CHARTED_CYCLES = 1e10
ROUGHEST_BURNISHER = 64  # µin Ra; a rougher pinion does not work-harden its mate
_ROWS = dict.fromkeys(("structural-steel", "cast-steel", "carbon-steel", "alloy-steel"), "through-hardened")
_ROWS |= dict.fromkeys(("nitrided-alloy-steel", "nitriding-steel"), "nitrided")
_ROWS |= {"case-hardened": "carburized", "induction-hardened": "induction"}


def is_listed(material: Material) -> bool:
    return material.group in _ROWS or material.group in data("agma")["irons"]


def stress_number(name: str, material: Material, grade: int) -> tuple[float, bool]:
    """Returns "sat" or "sac" in MPa, and whether that figure is confirmed."""
    if iron := data("agma")["irons"].get(material.group):
        return iron[name][bisect_right(iron["tensile"], material.tensile_strength or 0) - 1] * PSI, False
    kind, give = _ROWS[material.group], f"or give factors.agma.{name}"
    row, core = data("agma")["strength"]["induction-flanks" if material.soft_roots else kind], material.brinell or 0
    low, high = row["core"]
    high = data("agma")["hardest"].get(material.group, high)
    if not low <= core <= high:
        cause = (
            f"AGMA's figures for such a steel hold for a core of {low} to {high} HB, and {material.name} has {core:.0f}"
        )
        raise BeyondTable(cause, f"use another steel or hardness, {give}")
    if (case := material.surface_hardness or 0) < row.get("least_case", 0):
        cause = f"AGMA's {kind} steels have a case of at least {row['least_case']} HV, not {case:.0f}"
        raise BeyondTable(cause, f"use a harder case, {give}")
    if grade > len(row[name]):
        raise BeyondTable(f"no grade {grade} is listed for {kind} steel", f"lower rating.steel_grade, {give}")
    slope, base = row[name][grade - 1]
    return (slope * core + base) * PSI, grade <= row["confirmed"][name == "sac"]


def _law(curve: Sequence[float], cycles: float) -> float:
    return curve[0] * cycles ** curve[1]


def _long_life(table: dict[str, list[float]], cycles: float, critical: bool) -> float:
    return _law(table["critical" if critical else "general"], max(cycles, table["cycles"][1]))


@factor("YN", "Stress cycle factor, bending", AGMA_2101, "computed")
def bending_life_factor(cycles: float, material: Material, critical: bool) -> float:
    """YN = 1.3558 N^−0.0178 from 3 million cycles, or in critical service 1.6831 N^−0.0323

    A shorter life follows the curve of the steel's treatment or hardness. Other metals gain nothing by one.
    """
    table, kind = data("agma")["YN"], _ROWS.get(material.group)
    if kind is None:
        return min(_long_life(table, cycles, critical), 1.0)
    if cycles >= table["cycles"][1]:
        return _long_life(table, cycles, critical)
    cycles = max(cycles, table["cycles"][0])
    if kind in ("carburized", "nitrided"):
        return _law(table[kind], cycles)
    hardness = min(max(material.brinell or 0, table["hardness"][0]), table["hardness"][-1])
    return interpolate(hardness, table["hardness"], [_law(each, cycles) for each in table["by_hardness"]], "HB")


@factor("ZN", "Stress cycle factor, pitting", AGMA_2101, "computed")
def pitting_life_factor(cycles: float, material: Material, critical: bool) -> float:
    """ZN = 1.4488 N^−0.023 from 10 million cycles, and 2.466 N^−0.056 before that or in critical service

    Nitrided steel's short life is 1.249 N^−0.0138. Other metals gain nothing by one.
    """
    table, kind = data("agma")["ZN"], _ROWS.get(material.group)
    if kind is None or cycles >= table["cycles"][1]:
        return _long_life(table, cycles, critical)
    return _law(table["nitrided" if kind == "nitrided" else "critical"], max(cycles, table["cycles"][0]))


@factor("KR", "Reliability factor", AGMA_2101)
def reliability_factor(reliability: float) -> float:
    """KR, from the table. Between its rows it runs straight in the logarithm of the failures."""
    table = data("agma")["KR"]
    steps = [-log(1 - each) for each in table["reliability"]]
    return interpolate(-log(1 - reliability), steps, table["value"], "the reliability")


@factor("CH", "Hardness ratio factor", AGMA_2101, "computed")
def hardness_ratio_factor(wheel: Material, pinion: Material, ratio: float, pinion_Ra: float) -> float:
    """CH = 1 + (0.00898 HB1 / HB2 − 0.00829)(mG − 1), with HB1 / HB2 from 1.2 and at most 1.7

    Under a surface-hardened pinion, CH = 1 + 0.00075 exp(−0.0112 Ra)(450 − HB2), with Ra in µin. Only a
    through-hardened wheel gains, and `ratio` is 1 for the pinion itself.
    """
    if ratio <= 1 or _ROWS.get(wheel.group) != "through-hardened" or not wheel.brinell or pinion.group not in _ROWS:
        return 1.0
    if pinion.hardened:
        finish = pinion_Ra / ROUGHNESS.sizes["uin"]
        burnished = finish <= ROUGHEST_BURNISHER and 180 <= wheel.brinell <= 400
        return 1 + 0.00075 * exp(-0.0112 * finish) * (450 - wheel.brinell) if burnished else 1.0
    harder = (pinion.brinell or 0) / wheel.brinell
    return 1 + (0.00898 * min(harder, 1.7) - 0.00829) * (min(ratio, 20) - 1) if harder >= 1.2 else 1.0
