"""Strength against the number of load cycles, and Miner's sum over a duty cycle by ISO 6336-6."""

from collections.abc import Sequence
from math import exp, log
from typing import NamedTuple

from .solving import scale_to_limit

LONGEST_LIFE, LEFT_AT_LONGEST = 1e10, 0.85


class LifeCurve(NamedTuple):
    """Two straight lines between logarithms: from the static strength to the knee, and on to 0.85 at 10¹⁰ cycles."""

    static_cycles: float
    static_factor: float
    knee_cycles: float

    def static_share(self, cycles: float) -> float:
        """Where a life lies between the knee, at 0, and the static strength, at 1."""
        return min(max(log(self.knee_cycles / cycles) / log(self.knee_cycles / self.static_cycles), 0.0), 1.0)

    def factor(self, cycles: float) -> float:
        if cycles <= self.knee_cycles:
            return self.static_factor ** self.static_share(cycles)
        beyond = log(min(cycles, LONGEST_LIFE) / self.knee_cycles) / log(LONGEST_LIFE / self.knee_cycles)
        return LEFT_AT_LONGEST**beyond


# By the check and the kind of material. No pitting is allowed.
CURVES = {
    "surface": dict.fromkeys(("St", "V", "Eh"), LifeCurve(1e5, 1.6, 5e7))
    | dict.fromkeys(("GG", "NT"), LifeCurve(1e5, 1.3, 2e6)),
    "bending": dict.fromkeys(("St", "V"), LifeCurve(1e4, 2.5, 3e6))
    | {"Eh": LifeCurve(1e3, 2.5, 3e6)}
    | dict.fromkeys(("GG", "NT"), LifeCurve(1e3, 1.6, 3e6)),
}


class Bin(NamedTuple):
    """One step of a duty cycle, with the limit stresses that hold at its speed."""

    cycles: float
    curve: LifeCurve
    static_limit: float
    knee_limit: float

    @property
    def limit(self) -> float:
        """The stress that this step could have if it were the only one."""
        if share := self.curve.static_share(self.cycles):
            return self.knee_limit * (self.static_limit / self.knee_limit) ** share
        return self.knee_limit * self.curve.factor(self.cycles)

    def exponent(self, stress: float) -> float:
        """The power of the stress with which the life falls, on the curve's line for this stress."""
        knee = self.curve.knee_cycles
        if stress > self.knee_limit:
            return log(knee / self.curve.static_cycles) / log(max(self.static_limit / self.knee_limit, 1.01))
        return log(knee / LONGEST_LIFE) / log(LEFT_AT_LONGEST)

    def cycles_to_failure(self, stress: float) -> float:
        """Both lines go on past their ends, so that every stress does some damage."""
        return self.curve.knee_cycles * exp(max(-400, min(self.exponent(stress) * log(self.knee_limit / stress), 400)))

    def damage(self, stress: float) -> float:
        """n / N. The curves are flat past 10¹⁰ cycles, so no step counts for more."""
        return min(self.cycles, LONGEST_LIFE) / self.cycles_to_failure(stress)


def damage(bins: Sequence[Bin], stresses: Sequence[float]) -> float:
    """U = Σ n / N"""
    return sum(map(Bin.damage, bins, stresses))


def duty_used(bins: Sequence[Bin], stresses: Sequence[float], exponent: float) -> float:
    """A figure that is 1 where `duty_safety` is, and needs no search.

    It grows about as the stresses do, if the damage grows with this power of them.
    """
    alone = max(stress / each.limit for each, stress in zip(bins, stresses, strict=True))
    return max(alone, damage(bins, stresses) ** (1 / exponent))


def duty_safety(bins: Sequence[Bin], stresses: Sequence[float]) -> float:
    """The factor on every stress at which Miner's sum is 1, or at which a step reaches its static limit."""
    alone = min(each.limit / stress for each, stress in zip(bins, stresses, strict=True))

    def used(scale: float) -> float:
        return damage(bins, [scale * alone * stress for stress in stresses])

    return alone if (at_alone := used(1)) <= 1 else alone * scale_to_limit(used, at_alone, 15)
