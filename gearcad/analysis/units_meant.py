"""Bare numbers that were likely meant in another unit than the one in which they are read."""

import re
from collections.abc import Iterator
from math import atan, degrees

from ..inputs.design import Design
from ..inputs.load import Load
from ..inputs.member import Diameter
from ..inputs.parameters import parameters
from ..inputs.units import DOT_FOR_THOUSANDS, RPM, Stated, Typed, has_unit, is_imperial, number_and_rest
from ..model.notes import TOOTH_CHECKS, Notebook
from ..model.words import listed
from .solution import Solution

_IN_INCH_UNITS = {"mm": "in", "N": "lbf", "N·m": "lbf·in", "kg": "lb", "W": "hp"}
_THOUSANDFOLD = {"W": "kW", "N·m": "kN·m", "N": "kN", "kg": "t"}
_OIL_GRADES = (32, 46, 68, 150, 220, 320, 460, 680)  # without 100, which handbooks give at 50 °C
# These are our own.
FASTEST_MOTOR, CRAWL = 3600, 4  # rpm
SMALL_POWER = 100  # W; below it motors are sold in watts and in kilowatts alike
SMALL_FORCE, NEGLIGIBLE = 50, 0.03  # N, and of the force on the teeth or of the largest step
COARSE, LIGHTLY_LOADED = 2, 0.05  # the module of metal teeth, and their utilization under so small a power
TIGHT_BACKLASH = 0.02  # mm, and a loose one in inches
HARDLY_LOADED = {"power": 0.01, "torque": 0.002, "force": 0.005, "mass": 0.005}  # the teeth's utilization


def _numbers(design: Design) -> Iterator[tuple[str, str, float]]:
    """Yields each stated number with its key and the unit of a bare one."""
    for key, declared, stated in design.entries():
        for value in stated if isinstance(stated, tuple) else (stated,):
            if isinstance(value, float):
                yield key, declared.unit, value


def _sign_of_inches(design: Design) -> str | None:
    """The key of a load in inch units; or else of an inch pitch, if nothing at all has a metric unit."""
    numbers = [(key, value) for key, unit, value in _numbers(design) if unit in (*_IN_INCH_UNITS, "mm/s")]
    numbers = [(key, value) for key, value in numbers if not key.endswith(".power")]  # kW and hp go with either system
    in_inches = [key for key, value in numbers if isinstance(value, Typed) and is_imperial(value.unit)]
    if of_load := next((key for key in in_inches if key.startswith(("load.", "shaft"))), None):
        return of_load
    if any(has_unit(value) and key not in in_inches for key, value in numbers):
        return None
    pitches = (key for key, _, _ in design.entries() if key.endswith("_pitch"))
    return next((key for key in pitches if key.endswith("diametral_pitch") or key in in_inches), None)


def check_bare_among_inches(design: Design, notes: Notebook) -> None:
    """Warns of a load, a machine's length or a backlash without a unit, in a design that is written in inch units."""
    bare = {
        key: (unit, value)
        for key, unit, value in _numbers(design)
        if key.startswith(("load.", "shaft")) or (key.endswith(".backlash") and value < TIGHT_BACKLASH)
        if unit in _IN_INCH_UNITS and value and not has_unit(value)
    }
    if bare and (sign := _sign_of_inches(design)):
        unit, value = next(iter(bare.values()))
        read = listed(f"{key} as {value:g} {unit}" for key, (unit, value) in bare.items())
        cause = f"A bare number is metric, though {sign} is not. This reads {read}."
        remedy = f'Give each its unit, like "{value:g} {_IN_INCH_UNITS[unit]}" or "{value:g} {unit}".'
        notes.warning("bare-number", None, cause, remedy)


def _doubt(key: str, value: float, unit: str, outcome: str, notes: Notebook) -> None:
    larger = _THOUSANDFOLD[unit]
    remedy = f'If it is in {larger}, write "{value:g} {larger}"; if not, write "{value:g} {unit}".'
    notes.warning("bare-number", None, f"{key} = {value:g} is read in {unit}, {outcome}.", remedy)


def check_small_loads(design: Design, solution: Solution, notes: Notebook) -> None:
    """Warns of a bare load that suits the gears only if it was meant in thousands. `design` is as it was stated."""
    if design.load is None or solution.flow is None:
        return
    used = max((each.utilization or 0 for each in notes.checks if each.name in TOOTH_CHECKS), default=0)
    is_coarse = all(gear.module >= COARSE and not gear.material.plastic for gear in solution.train.gears.values())
    for name, least in HARDLY_LOADED.items():
        values = [
            value for each in (design.load, *(design.load.spectrum or ())) if (value := getattr(each, name, None))
        ]
        bare = [value for value in values if not has_unit(value)]
        if not bare or (most := max(bare)) >= 1000:
            continue
        key, unit = f"load.{name}", parameters(Load)[name].unit
        if bare != values:
            if most < NEGLIGIBLE * max(values):
                _doubt(key, most, unit, "which is nothing beside the other steps", notes)
        elif 0 < used < (LIGHTLY_LOADED if name == "power" and most < SMALL_POWER and is_coarse else least):
            _doubt(key, most, unit, f"which takes the teeth to only {used:.2%}", notes)
        elif solution.sizing and name == "power" and most < SMALL_POWER:
            _doubt(key, most, unit, "and the gears are sized for that", notes)
        elif name == "power" and not design.load.speed and max(solution.flow.speeds.values()) < CRAWL * RPM:
            _doubt(key, most, unit, "so that the gears hardly turn", notes)
    on_teeth = max(force for load in solution.flow.meshes for force in load.tangential)
    for key, unit, value in _numbers(design):
        is_beside = key == "load.cutting_force" or (key.startswith("shaft") and key.endswith((".force", ".thrust")))
        if is_beside and not has_unit(value) and 0 < abs(value) < min(SMALL_FORCE, NEGLIGIBLE * on_teeth):
            _doubt(key, value, unit, "which is nothing beside the force on the teeth", notes)


def _is_like_a_motors(speed: float) -> bool:
    return not has_unit(speed) and 1 < speed < FASTEST_MOTOR / 1000 and bool(DOT_FOR_THOUSANDS.fullmatch(repr(speed)))


def check_ratio_as_fraction(design: Design, notes: Notebook) -> None:
    """A gearmotor's nameplate writes a reduction of 30 as 1/30."""
    for key, _, value in _numbers(design):
        if key.endswith(".ratio") and isinstance(value, Typed) and "/" in value.text and value < 1:
            cause = f'{key} = "{value.text}" is read as {value:.4g}, which raises the speed.'
            notes.warning(
                "ambiguous-number", None, cause, f"To reduce it write {1 / value:.4g}; to raise it, {value:.4g}."
            )


def _as_mixed_number(typed: str) -> str | None:
    """The size in inches that a fraction stands for if it has lost the space after its whole inches.

    >>> [_as_mixed_number(each) for each in ("11/4 in", '115/16"', "11/16 in", "1 1/4 in", "5/4 in")]
    ['1-1/4', '1-15/16', None, None, None]
    """
    digits, unit = number_and_rest(typed) or ("", "")
    if not (is_imperial(unit) and (found := re.fullmatch(r"(\d\d+)/(2|4|8|16|32|64)", digits))):
        return None
    above, below = found[1], int(found[2])
    splits = ((above[:at], above[at:]) for at in range(1, len(above)) if int(above) > below)
    return next((f"{whole}-{part}/{below}" for whole, part in splits if int(part) < below), None)


def check_lost_spaces(design: Design, notes: Notebook) -> None:
    """Text that is copied from a page often turns 1¼ into 11/4."""
    for key, _, stated in design.entries():
        for value in stated if isinstance(stated, tuple) else (stated,):
            is_doubted = isinstance(value, Stated) and value.doubtful  # which has a finding of its own
            if isinstance(value, Typed | Diameter) and not is_doubted and (mixed := _as_mixed_number(value.text)):
                cause = f'{key} = "{value.text}" is read as one fraction, and may have lost a space.'
                notes.warning("ambiguous-number", None, cause, f'If it has, write "{mixed} in"; if not, use decimals.')


def check_other_readings(design: Design, notes: Notebook) -> None:
    """Finds a slope as a fraction, a speed with a dot for thousands, a peak as a multiple, and an oil in cSt."""
    for key, declared, value in design.entries():
        if key == "load.incline" and isinstance(value, Typed) and re.fullmatch(r"\d+/\d+", value.text):
            cause = f'{key} = "{value.text}" is read as {value:.3g}°. As a slope it is {degrees(atan(value)):.3g}°.'
            notes.error("ambiguous-number", None, cause, "Give one angle, in degrees.")
        elif key.startswith("load.") and key.endswith((".speed", ".motor_speed")) and _is_like_a_motors(value):
            remedy = f'If the dot marks thousands, write {1000 * value:.0f}; if not, write "{value:.4f} rpm".'
            notes.warning("ambiguous-number", None, f"{key} = {value:g} is read with a decimal point.", remedy)
        elif key.startswith("load.peak_") and isinstance(value, Typed) and value.text.endswith(("×", "*")):
            cause = f'{key} = "{value.text}" is read as {value:g} {declared.unit}, and not as a multiple of the load.'
            notes.error("ambiguous-number", None, cause, "Give the peak itself, with its unit.")
        elif key.endswith("service.oil") and value in (f"{grade} cSt" for grade in _OIL_GRADES):
            cause = f'{key} = "{value}" is taken at 50 °C. Data sheets give it at 40 °C, and such an oil is thinner.'
            notes.warning("ambiguous-number", None, cause, f'For that grade, write "VG{value.split()[0]}".')
