"""Reads numbers with units, as people type them."""

import math
import re
import unicodedata
from dataclasses import dataclass, field, replace
from typing import TypeVar

T = TypeVar("T", bound="Typed")

KGF = 9.80665  # N
INCH = 25.4  # mm
LBF = 4.4482216152605  # N
RPM = math.pi / 30  # rad/s
FOOT_PER_MINUTE = 12 * INCH / 60_000  # m/s


class Typed(float):
    """A number that was read from a text. It is in its quantity's own unit, and keeps how it was written."""

    text = ""
    unit = ""  # as typed; empty if there was none


class Stated(Typed):
    """A number whose unit was stated and has been converted, so that reading it again needs no unit."""

    # The text as typed, if its dot may mark thousands, as in "3.000 kg", or it holds two values, as "250/500 kg" does.
    doubtful: str | None = None


class Padded(float):
    """A bare number of a file, such as 20.000, whose last zeros suggest that its dot marks thousands."""

    @property
    def text(self) -> str:
        return f"{self:.3f}"


def has_unit(number: float) -> bool:
    return isinstance(number, Stated) or (isinstance(number, Typed) and bool(number.unit))


def _written(number: T, text: str, unit: str) -> T:
    number.text, number.unit = text, unit
    return number


@dataclass(frozen=True)
class Quantity:
    """A kind of number: the unit of a bare number, and the size of each accepted unit in that one."""

    unit: str
    sizes: dict[str, float]
    example: str = ""  # given only where a bare number is refused, since it could be misread by a large factor
    also: dict[str, float] = field(default_factory=dict)  # the shop's spellings, which messages do not list
    large: bool = False  # it often runs into thousands, which much of Europe marks with a dot


_LENGTHS = {"mm": 1, "cm": 10, "m": 1000, "um": 1e-3, "in": INCH, "inch": INCH, "inches": INCH, '"': INCH, "ft": 304.8}
_FORCES = {"N": 1, "kN": 1000, "kgf": KGF, "gf": KGF / 1000, "tf": 1000 * KGF, "lbf": LBF, "ozf": LBF / 16}
_STRESSES = {"MPa": 1, "N/mm2": 1, "GPa": 1000, "kgf/mm2": KGF, "psi": LBF / INCH**2, "ksi": 1000 * LBF / INCH**2}
_TORQUE_ARMS = {"N": "m cm mm", "kN": "m", "kgf": "m cm mm", "gf": "cm", "lbf": "in ft", "ozf": "in"}
_TORQUES = {"mN·m": 1e-3} | {
    f"{force}·{arm}": _FORCES[force] * _LENGTHS[arm] / 1000
    for force, arms in _TORQUE_ARMS.items()
    for arm in arms.split()
}

# Where a force is asked for, a mass can only mean its weight.
_KILOGRAMS = {"kg": KGF, "kgs": KGF, "kp": KGF, "g": KGF / 1000}
_POUNDS = dict.fromkeys(("lb", "lbs", "pound", "pounds"), LBF) | dict.fromkeys(("oz", "ounce", "ounces"), LBF / 16)
_SHOP_FORCES = _KILOGRAMS | _POUNDS | {"daN": 10, "t": 1000 * KGF}
_SHOP_LENGTHS = {"''": INCH, "ins": INCH, "thou": INCH / 1000, "foot": 304.8, "feet": 304.8}
_SHOP_TORQUES = {f"{kg}·{arm}": size * _LENGTHS[arm] / 1000 for kg, size in _KILOGRAMS.items() for arm in ("m", "cm")}
_SHOP_TORQUES |= {"kg·mm": KGF / 1000, "cN·m": 0.01, "daN·m": 10} | {
    spelling: size * (_LENGTHS | _SHOP_LENGTHS)[arm] / 1000
    for force, size in (_POUNDS | {"lbf": LBF, "ozf": LBF / 16}).items()
    for arm in ("in", "inch", "ft", "foot")
    for spelling in (f"{force}·{arm}", f"{arm}·{force}")
}
_SHOP_STRESSES = {"kg/mm2": KGF}

NUMBER = Quantity("", {})
FRACTION = Quantity("", {"%": 0.01})
LENGTH = Quantity("mm", _LENGTHS, also=_SHOP_LENGTHS)
ROUGHNESS = Quantity("µm", {"um": 1, "mm": 1000, "uin": INCH / 1000})
ANGLE = Quantity("°", {"°": 1, "deg": 1, "degrees": 1, "rad": 180 / math.pi}, also={"degree": 1, "度": 1})
FORCE = Quantity("N", _FORCES, also=_SHOP_FORCES)
WEIGHT = Quantity(
    "N", _FORCES | {"kg": KGF, "g": KGF / 1000, "t": 1000 * KGF, "lb": LBF}, '"200 kg" or "2 kN"', _SHOP_FORCES
)
TORQUE = Quantity("N·m", _TORQUES, also=_SHOP_TORQUES)
SPEED = Quantity(
    "rpm",
    {"rpm": 1, "r/min": 1, "rev/min": 1, "1/min": 1, "min-1": 1, "rev/s": 60, "rad/s": 1 / RPM},
    also={"/min": 1, "U/min": 1, "tr/min": 1, "rps": 60, "deg/s": 1 / 6, "°/s": 1 / 6},
)
LINEAR_SPEED = Quantity(
    "mm/s",
    {"mm/s": 1, "m/s": 1000, "mm/min": 1 / 60, "m/min": 1000 / 60, "in/s": INCH, "ft/min": 304.8 / 60},
    '"100 mm/s" or "6 m/min"',
    {"cm/s": 10, "in/min": INCH / 60, "ipm": INCH / 60, "ft/s": 304.8, "fpm": 304.8 / 60, "mm/sec": 1, "m/sec": 1000},
)
POWER = Quantity("W", {"W": 1, "kW": 1000, "PS": 735.49875, "hp": 745.699871582})
STRESS = Quantity("MPa", _STRESSES, also=_SHOP_STRESSES)
STATED_STRESS = Quantity("MPa", _STRESSES, '"0.42 kgf/mm²" or "4.1 MPa"', _SHOP_STRESSES)
ROOT_STRESS = Quantity("√MPa", {"√MPa": 1, "√kgf/mm2": math.sqrt(KGF)}, '"189.8 √MPa" or "60.6 sqrt(kgf/mm2)"')
TEMPERATURE = Quantity("°C", {"°C": 1, "C": 1}, also={"degC": 1})
TIME = Quantity("s", {"s": 1, "ms": 1e-3, "min": 60}, also={"sec": 1, "seconds": 1})
HOURS = Quantity("h", {"h": 1, "hours": 1}, also={"hour": 1, "hr": 1, "hrs": 1}, large=True)
INERTIA = Quantity("kg·m²", {"kg·m2": 1, "kg·cm2": 1e-4, "kg·mm2": 1e-6}, large=True)
DENSITY = Quantity("g/cm³", {"g/cm3": 1, "kg/m3": 1e-3})
BRINELL = Quantity("HB", {"HB": 1, "HBW": 1}, also={"BHN": 1})
MACHINE_LENGTH, CYCLES = replace(LENGTH, large=True), replace(NUMBER, large=True)
_LOADS = (FORCE, WEIGHT, TORQUE, SPEED, LINEAR_SPEED, POWER)
_ON_TWO_SPEED_PLATES = ("kw", "m/min", "m/s")  # which are hardly ever written with a fraction

DOT_FOR_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}\.\d{3}")
_DECIMAL_COMMA = re.compile(r"[+-]?(\d{1,3}([. ]\d{3})+|\d*),\d+(e[+-]?\d+)?", re.IGNORECASE)
_EITHER_COMMA = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_FRACTION = r"(?:\d+(?: ?- ?| ))?\d+/\d+"
_GROUPED = r"[1-9]\d{0,2}(?:[ ']\d{3})+(?:[.,]\d+)?(?![\d/])"
_NUMBER = re.compile(rf"([+-]?(?:{_FRACTION}|{_GROUPED}|[\d.,]*\d\.?(?:e[+-]?\d+)?))\s*(.*)", re.IGNORECASE | re.DOTALL)
_DIAMETER_SIGNS = "φΦϕøØ⌀∅фФ "
_MONTH = "(jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
# What is often typed in place of a number, and the way out.
_MISTAKES = {
    rf"\d+([-/.])\d+\1\d{{4}}.*|\d{{4}}([-/])\d+\2\d+.*|\d+/\d+/\d\d|\d+\W*{_MONTH}[\W\d]*|{_MONTH}\W*\d+|\d+月\d+日": (
        "is a date, which a spreadsheet makes of 3/8 or 1.5. Format the cell as text, and type the number again."
    ),
    r"tr? ?\d[\d.,]* ?[x×*] ?\d.*": (
        'is a thread. Give a threaded bore like thread = "Tr 25x5", and a screw like screw_diameter = 25 and lead = 5.'
    ),
    r"[\d.,]+ ?: ?[\d.,]+": 'can be read either way round. Write a ratio like 2 or "2:1" to halve the speed.',
}
_DEGREES_MINUTES = re.compile(r"(-?)(\d+)\s*°\s*(\d+(?:\.\d+)?)\s*'\s*(?:(\d+(?:\.\d+)?)\s*(?:\"|''))?")
_LOOK_ALIKES = str.maketrans({"−": "-", "′": "'", "’": "'", "”": '"', "μ": "u", "⁄": "/", "。": "."})


def plain(text: str) -> str:
    """Text with full-width forms, typographic marks and stray spaces made plain."""
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text.replace("º", "°"))  # or 1½ would become 11/2
    if re.search(r"\d[²³¹⁰-⁹]", spaced):  # or 10⁷ would become 107
        return text.strip()
    return " ".join(unicodedata.normalize("NFKC", spaced).translate(_LOOK_ALIKES).split())


def _spelling(unit: str) -> str:
    return re.sub(r"[\s·⋅・•*×.^()-]", "", unit.lower().replace("sqrt", "√"))


def is_imperial(unit: str) -> bool:
    """Whether a unit of a length, a force, a torque, a mass or a linear speed is one of the inch system.

    >>> [is_imperial(each) for each in ("lbf·in", '"', "ft/min", "m/min", "kg")]
    [True, True, True, False, False]
    """
    return bool(re.match(r"in|ft|foot|feet|fpm|lb|pound|oz|ounce|ipm|thou|[\"']", _spelling(unit)))


def number_and_rest(text: str) -> tuple[str, str] | None:
    """The number that a text starts with, as typed, and what follows it.

    >>> number_and_rest("Ø1-1/2 in")
    ('1-1/2', 'in')
    """
    found = _NUMBER.fullmatch(plain(text).lstrip(_DIAMETER_SIGNS))
    return (found[1], found[2]) if found else None


def lacks_unit(text: str) -> bool:
    """Whether a text would be read as a bare number."""
    found = number_and_rest(text)
    return found is not None and not _spelling(found[1])


def has_decimal_comma(text: str) -> bool:
    digits, _ = number_and_rest(text) or ("", "")
    return bool(_DECIMAL_COMMA.fullmatch(digits)) and not _EITHER_COMMA.fullmatch(digits)


def doubt_among_commas(text: str) -> str | None:
    """Returns why a number is ambiguous in a file with decimal commas, and the remedy; None if it is not."""
    digits, _ = number_and_rest(text) or ("", "")
    if not DOT_FOR_THOUSANDS.fullmatch(digits):
        return None
    decimal = digits.replace(".", ",").rstrip("0").rstrip(",") if digits.endswith("0") else f"{digits}0"
    return (
        f'"{digits}" is ambiguous: other numbers here have decimal commas, so its dot may mark thousands. '
        f"Write {digits.replace('.', '')} or {decimal.replace('.', ',')}."
    )


def is_two_values(text: str) -> bool:
    """Whether a text starts with two figures as a nameplate gives them, and not with a fraction as a shop writes it.

    >>> [is_two_values(each) for each in ("1450/1750 rpm", "-20/110 °C", "1-1/2 hp", "1/20 hp", "2 rad/s")]
    [True, True, False, False, False]
    """
    digits, _ = number_and_rest(text) or ("", "")
    if "/" not in digits:
        return False
    *_, above, below = map(int, re.findall(r"\d+", digits))
    return not (above == 1 or (above < below and math.gcd(above, below) == 1 and below in (3, 4, 8, 16, 32, 64)))


def _digits(text: str) -> float:
    if "/" in text:
        *whole, above, below = map(float, re.findall(r"\d+", text))
        return (-1 if text[0] == "-" else 1) * (sum(whole) + above / below)
    if _EITHER_COMMA.fullmatch(text):
        raise ValueError(
            f'"{text}" is ambiguous: its comma may mark decimals or thousands. '
            f"Write {text.replace(',', '.')} or {text.replace(',', '')}."
        )
    if _DECIMAL_COMMA.fullmatch(text):
        return float(re.sub(r"[. ]", "", text).replace(",", "."))
    grouped = re.fullmatch(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", text)
    try:
        return float(re.sub(r"[ ']", "", text).replace(",", "" if grouped else "."))
    except ValueError:
        raise ValueError(f'"{text[:40]}" is not a number. Write it like 1250.5.') from None


def _size(unit: str, quantity: Quantity) -> float:
    sizes = {_spelling(name): size for name, size in (quantity.sizes | quantity.also).items()}
    if not unit.startswith("mN"):  # only the letter case tells it from MN·m
        sizes.pop("mnm", None)
    if _spelling(unit) not in sizes:
        known = f"Use one of: {', '.join(quantity.sizes)}." if quantity.sizes else "Write a bare number."
        raise ValueError(f'"{unit[:40]}" is not a unit for this value. {known}')
    return sizes[_spelling(unit)]


def _is_doubtful(digits: str, unit: str, quantity: Quantity) -> bool:
    """Whether a dot may mark thousands, or a fraction may be two values. "1.500 m" and "1/2 in" are ordinary."""
    spelled = _spelling(unit)
    if "/" in digits:
        is_paired = (
            quantity.large or quantity.unit not in ("", "mm") or (quantity.unit == "mm" and not is_imperial(unit))
        )
        return (is_two_values(digits) and is_paired) or spelled in _ON_TWO_SPEED_PLATES
    if not DOT_FOR_THOUSANDS.fullmatch(digits):
        return False
    is_load = quantity in _LOADS or (quantity.large and quantity.unit == "kg")
    return is_load or spelled == "mm/s2" or (quantity.large and (not spelled or _size(unit, quantity) <= 1))


def _from_text(typed: str, quantity: Quantity) -> float:
    text = plain(typed).lstrip(_DIAMETER_SIGNS)
    if quantity is ANGLE and (angle := _DEGREES_MINUTES.fullmatch(text)):
        sign, *parts = angle.groups()
        return (-1 if sign else 1) * sum(float(part or 0) / 60**i for i, part in enumerate(parts))
    for mistake, remedy in _MISTAKES.items():
        if re.fullmatch(mistake, text[:40], re.IGNORECASE):
            raise ValueError(f'"{text[:40]}" {remedy}')
    found = number_and_rest(text)
    if not found:
        raise ValueError(f'"{text[:40]}" is not a number. Write one, with its unit if you like.')
    digits, unit = found
    number = _digits(digits)
    doubtful = _is_doubtful(digits, unit, quantity)
    if not _spelling(unit) and (quantity.example or not doubtful):
        return _written(Typed(number), text, "")
    if quantity is TEMPERATURE and _spelling(unit) in ("°f", "f", "degf"):
        stated = Stated((number - 32) / 1.8)
    else:
        stated = Stated(number * _size(unit, quantity) if _spelling(unit) else number)
    if doubtful:
        stated.doubtful = typed.strip()
    return _written(stated, text, unit if _spelling(unit) else "")


def bare_number(text: str) -> float:
    """Reads a number that a file gives without quotes. One that no program would write keeps its text."""
    return Padded(text) if DOT_FOR_THOUSANDS.fullmatch(text) and text.endswith("0") else float(text)


def read(value: object, quantity: Quantity) -> float:
    """A number, or a text such as "45 kgf·m", in the quantity's own unit.

    >>> read("0.5 in", LENGTH), read("26°33'54\\"", ANGLE)
    (12.7, 26.565)
    """
    value = value.text if isinstance(value, Padded) else value
    if isinstance(value, bool) or not (isinstance(value, str) or hasattr(value, "__float__")):
        raise ValueError(f"{str(value)[:40]} is not a number. Write one, with its unit in quotes if you like.")
    try:
        number = _from_text(value, quantity) if isinstance(value, str) else value
        finite = math.isfinite(number)
    except (OverflowError, ZeroDivisionError):
        finite = False
    except TypeError:  # an array, or a quantity of another library
        raise ValueError(f"{str(value)[:40]} is not one number. Write one, with its unit in quotes.") from None
    if not finite:
        raise ValueError("this is not a finite number. Write an ordinary one.")
    if isinstance(number, Stated) and number.doubtful:
        return number  # so that the design can warn of it
    if isinstance(number, Stated) and not quantity.example:  # which is written without its unit again
        return _written(Typed(number), number.text, number.unit or quantity.unit)
    if not quantity.example:
        return number if isinstance(number, Typed) else float(number)
    if not isinstance(number, Stated):
        raise ValueError(f"a bare number could be misread here. Give the unit, like {quantity.example}.")
    return number
