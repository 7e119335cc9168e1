"""Sentences that keep their forces, stresses and lengths as numbers, so that a display can choose the units."""

from collections.abc import Iterable
from math import ceil, floor, isfinite, log10
from typing import Literal, NamedTuple

from ..inputs.errors import Problem
from ..inputs.units import FOOT_PER_MINUTE, INCH, KGF, LBF, POWER

UNIT_SYSTEMS = ("si", "kgf", "inch")
_PSI = LBF / INCH**2  # MPa
_POUND = LBF / KGF  # kg
_SHOWN: dict[str, dict[str, tuple[str, float]]] = {
    "kgf": {
        "N": ("kgf", KGF),
        "N·m": ("kgf·m", KGF),
        "MPa": ("kgf/mm²", KGF),
        "√MPa": ("√(kgf/mm²)", KGF**0.5),
        "MPa·m/s": ("kgf/mm²·m/s", KGF),
    },
    "inch": {
        "mm": ("in", INCH),
        "mm²": ("in²", INCH**2),
        "m²": ("ft²", (12 * INCH / 1000) ** 2),
        "mm³": ("in³", INCH**3),
        "µm": ("µin", INCH / 1000),
        "N": ("lbf", LBF),
        "N/mm": ("lbf/in", LBF / INCH),
        "N·m": ("lbf·in", LBF * INCH / 1000),
        "MPa": ("psi", _PSI),
        "√MPa": ("√psi", _PSI**0.5),
        "MPa·m/s": ("psi·ft/min", _PSI * FOOT_PER_MINUTE),
        "W": ("hp", POWER.sizes["hp"]),
        "kW": ("hp", POWER.sizes["hp"] / 1000),
        "m/s": ("ft/min", FOOT_PER_MINUTE),
        "mm/s": ("in/s", INCH),
        "kg": ("lb", _POUND),
    },
}


def shown_unit(unit: str, system: str) -> tuple[str, float]:
    """The unit that stands for an SI one in a system of units, and its size in the SI one.

    No factor turns °C into °F, so here it stays. `converted` turns it.
    """
    return _SHOWN.get(system, {}).get(unit, (unit, 1))


def converted(value: float, unit: str, system: str) -> tuple[float, str]:
    """A value in an SI unit as a system of units has it, with its unit there.

    >>> converted(50.8, "mm", "inch"), converted(100, "°C", "inch"), converted(100, "°C", "kgf")
    ((2.0, 'in'), (212.0, '°F'), (100.0, '°C'))
    """
    if (unit, system) == ("°C", "inch"):
        return 1.8 * value + 32, "°F"
    shown, size = shown_unit(unit, system)
    return value / size, shown


def significant(value: float, digits: int = 4) -> str:
    """A number without an exponent, and with its whole part unrounded.

    >>> significant(12345.6), significant(0.00123456), significant(2.5)
    ('12346', '0.001235', '2.5')
    """
    if not isfinite(value):
        return str(value)
    text = f"{value:.{max(digits - 1 - floor(log10(abs(value))), 0)}f}" if value else "0"
    return text.rstrip("0").rstrip(".") if "." in text else text


def _rounded(value: float, sense: int) -> float:
    """Rounds up (+1) or down (−1) to the digits that `significant` shows."""
    if not (sense and value and isfinite(value)):
        return value
    step = 10.0 ** min(floor(log10(abs(value))) - 3, 0)
    return sense * ceil(sense * value / step - 1e-6) * step


class Amount(NamedTuple):
    """A value with its unit, or with a limit too, as in "55.1 of 77.0 MPa"."""

    value: float
    unit: str
    spec: str  # of the numbers, in SI
    limit: float | None = None
    link: str = "of"  # or "to", where the two are a range
    sense: int = 0  # +1 rounds a converted value up, and its limit down; −1 does the opposite
    with_unit: Literal["always", "converted", "quoted", "never"] = "always"

    def shown(self, system: str) -> str:
        numbers = [self.value] if self.limit is None else [self.value, self.limit]
        unit = converted(0, self.unit, system)[1]
        if unit == self.unit:
            texts, is_named = [format(n, self.spec) for n in numbers], self.with_unit == "always"
        else:
            senses = zip(numbers, (self.sense, -self.sense), strict=False)
            texts = [significant(_rounded(converted(n, self.unit, system)[0], sense)) for n, sense in senses]
            is_named = self.with_unit != "never"
        text = f" {self.link} ".join(texts) + (f" {unit}" if is_named else "")
        return f'"{text}"' if is_named and self.with_unit == "quoted" else text


def mm(length: float | str, spec: str = ".4g") -> Amount:
    """A length inside `Words`. One that is already printed keeps its decimals."""
    if isinstance(length, str):
        return Amount(float(length), "mm", f".{len(length.partition('.')[2])}f")
    return Amount(length, "mm", spec)


def at_least(length: float, spec: str = ".4g") -> Amount:
    """A least length, which stays on the safe side of its limit in inches too.

    >>> at_least(10).shown("inch"), at_most(10).shown("inch"), at_least(12.7).shown("inch")
    ('0.3938 in', '0.3937 in', '0.5 in')
    """
    return Amount(length, "mm", spec, sense=1)


def at_most(length: float, spec: str = ".4g") -> Amount:
    return Amount(length, "mm", spec, sense=-1)


def within(least: float, most: float, spec: str = "g", link: str = "to") -> Amount:
    """A range of lengths, which is rounded inward."""
    return Amount(least, "mm", spec, most, link, sense=1)


def bare(value: float, spec: str = "g", unit: str = "mm") -> Amount:
    """A figure whose unit goes without saying in SI, and so is written only once it is converted."""
    return Amount(value, unit, spec, with_unit="converted")


def typed(length: float, spec: str = "g", sense: int = 0) -> Amount:
    """A length as it is typed after its key in a design file.

    >>> typed(12.7).shown("si"), typed(12.7).shown("inch")
    ('12.7', '"0.5 in"')
    """
    return Amount(length, "mm", spec, sense=sense, with_unit="quoted")


class Words(str):
    """Text in SI units that remembers its amounts.

    >>> words = Words("S355 N bears ", Amount(98.0665, "N", ".0f"))
    >>> words, in_system(words, "kgf")
    ('S355 N bears 98 N', 'S355 N bears 10 kgf')
    """

    parts: tuple[str | Amount, ...]

    def __new__(cls, *parts: str | Amount) -> "Words":
        words = super().__new__(cls, "".join([p if isinstance(p, str) else p.shown("si") for p in parts]))
        words.parts = parts
        return words


def in_system(text: str | Amount, system: str) -> str:
    """The text with its amounts in a system of units. Plain text stays as it is."""
    if isinstance(text, Words):
        return "".join(in_system(part, system) for part in text.parts)
    return text if isinstance(text, str) else text.shown(system)


def joined(texts: Iterable[str], between: str = " ") -> Words:
    """Joins the texts that are not empty, and keeps their amounts."""
    return Words(*[part for text in texts if text for part in (between, text)][1:])


def by(*lengths: Amount, between: str = " × ") -> Words:
    """The sizes of one thing, with a unit after the last alone.

    >>> sizes = by(bare(6.35), bare(25.4))
    >>> sizes, in_system(sizes, "inch")
    ('6.35 × 25.4', '0.25 × 1 in')
    """
    *most, last = lengths
    return Words(*(part for each in most for part in (each._replace(with_unit="never"), between)), last)


def problem_words(problem: Problem) -> Words:
    """A refusal as it is printed, with its amounts."""
    return joined([problem.key, problem.message], ": ")


def _flat(part: str | Amount) -> list[str | Amount]:
    return [each for inner in part.parts for each in _flat(inner)] if isinstance(part, Words) else [part]


def as_clause(sentence: str) -> Words:
    """A sentence without its capital and its full stop, to stand inside another. A name like POM keeps its capitals."""
    parts = [part for part in _flat(sentence) if part]
    if isinstance(first := parts[0], str) and (first[1:2].islower() or first[1:2] == " "):
        parts[0] = first[0].lower() + first[1:]
    if isinstance(last := parts[-1], str):
        parts[-1] = last.removesuffix(".")
    return Words(*parts)


def listed(words: Iterable[str], last: str = "and") -> str:
    """Joins words as a sentence does, and names each only once.

    >>> listed(["a", "b", "a", "c"]), listed(["a", "b"], "or")
    ('a, b and c', 'a or b')
    """
    *most, final = dict.fromkeys(words)
    return f"{', '.join(most)} {last} {final}" if most else final
