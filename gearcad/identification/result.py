"""The likeliest gears as the result has them, and what is still to be measured."""

from collections.abc import Sequence
from dataclasses import replace
from math import isfinite, sqrt
from typing import Any

import numpy as np

from ..dimensions.fillet import Array
from ..inputs.measured import Measured
from ..inputs.units import INCH
from ..model.words import Words, joined, mm
from .deciding import Deciding, deciding, has_flank_reading
from .expectations import THINNINGS
from .fit import SAME_SHIFT, SHIFTS, Fit, ranked
from .readings import EXTRA_DEPTH, HELIX, MATE, SHIFT, THINNING, TIP_LOSS, Gauge, Specimen, taken

CERTAIN, PROBABLE = 0.998, 0.9  # the chances from which a gear is called so
LEAST_CHANCE, MOST_CANDIDATES = 0.0005, 8
USUAL_FACE = 10  # modules
SMALL_GEAR = 10  # mm; the readings of a smaller one may have been meant as inches


def _as_new(measured: Measured, fit: Fit) -> Array:
    """The fit's state without its wear. The helix stays as it was given, unless the other readings correct it."""
    state = fit.state.copy()
    for at in (0, MATE):
        state[[at + TIP_LOSS, at + EXTRA_DEPTH, at + THINNING]] = 0, 0, THINNINGS[0].at(fit.module)[0]
    state[SHIFTS] = state[SHIFTS].round(3) + 0
    given, error = measured.helix_angle, sqrt(max(fit.covariance[HELIX, HELIX], 0))
    state[HELIX] = given if given and abs(state[HELIX] - given) < error else round(state[HELIX], 2)
    return state


def _tables(measured: Measured, fit: Fit, new: Specimen) -> dict[str, Any]:
    """The design file of a replacement, and of its mate if that was described."""
    system, helix = fit.system, new.state[HELIX]
    pair: dict[str, Any] = {"type": "helical" if helix else "spur"}
    if system.transverse:
        pair["transverse_module"] = round(system.module, 6)
    else:
        pair[system.key] = system.value if system.listed else round(fit.module, 3)
    pair |= {"pressure_angle": system.pressure_angle} | ({"helix_angle": helix} if helix else {})
    if not system.fellows and (system.addendum, system.dedendum) != (1, 1.25):
        pair |= {"addendum_coefficient": system.addendum, "dedendum_coefficient": system.dedendum}
    pair["face_width"] = round(measured.face_width, 6) if measured.face_width else round(USUAL_FACE * fit.module, 1)
    members: list[dict[str, Any]] = [{"teeth": gear.teeth, "shift": gear.shift} for gear in new.gears]
    given = {"hand": measured.hand, "bore": round(measured.bore or 0, 6)}
    members[0] |= {key: value for key, value in given.items() if value}
    members.sort(key=lambda member: member["teeth"])
    return {"pair": pair, **dict(zip(("pinion", "wheel"), members, strict=False))}


def _name(fit: Fit, new: Specimen) -> str:
    system, shifts = fit.system, " and ".join(f"{gear.shift:+.2f}" for gear in new.gears)
    pitch = system.name if system.listed else f"module {fit.module:.3f} (not standard)"
    pitch = f"transverse {pitch}" if system.transverse else pitch
    form = " Fellows stub" if system.fellows else " stub" if system.addendum < 1 else ""
    return f"{pitch}, {system.pressure_angle:g}°{form}{f', shift {shifts}' if fit.shifted else ''}"


def _candidate(measured: Measured, fit: Fit, chance: float) -> dict[str, Any]:
    system, new = fit.system, Specimen(measured, fit.system, _as_new(measured, fit))
    gauges, readings = zip(*(each for each in taken(measured) if not each[0].kind.endswith("angle")), strict=True)
    return {
        "name": _name(fit, new),
        "module": new.rack.module if system.listed else round(fit.module, 3),
        "diametral_pitch": round(INCH / system.module, 6) if system.inch else None,
        "circular_pitch": np.pi * system.module if system.key == "circular_pitch" else None,
        "transverse": system.transverse,
        "standard": system.listed,
        "pressure_angle": float(system.pressure_angle),
        "helix_angle": new.state[HELIX],
        "addendum_coefficient": float(system.addendum),
        "shift": new.gears[0].shift,
        "mate_shift": new.gears[1].shift if measured.mate_teeth else None,
        "tip_diameter": 2 * new.gears[0].tip_radius,
        "misfit": float(np.nanmax(np.abs(new.read(gauges) - readings))),
        "probability": chance,
        "design": _tables(measured, fit, new),
    }


def _gauge_words(gauge: Gauge) -> str:
    whose = "the mate's" if gauge.of_mate else "the"
    if gauge.kind == "span":
        return f"{whose} span over {gauge.setting:g} {'tooth' if gauge.setting == 1 else 'teeth'}"
    if gauge.kind == "over_pins":
        return Words("the size over two pins of ", mm(gauge.setting, "g"))
    return f"{whose} {gauge.kind.replace('_', ' ')}"


def _next_measurement(found: Deciding) -> dict[str, Any]:
    gauge = found.gauge
    return {
        "key": gauge.key,
        "description": _gauge_words(gauge),
        "span_teeth": int(gauge.setting) if gauge.kind == "span" else None,
        "pin_diameter": gauge.setting if gauge.kind == "over_pins" else None,
        "decides": 1 in found.parted or len(found.predictions) == 1,
        "readings": [reading if isfinite(reading) else None for reading in found.predictions],
    }


def _request(names: Sequence[str], found: Deciding) -> str:
    """Asks for the reading, with what it would be on the first gear and on the likeliest that differs in it."""
    rival = next(iter(found.parted), 1)
    gears = {0: "the first", rival: "the second" if rival == 1 else names[rival]} if len(names) > 1 else {0: "it"}
    predicted = [
        Words(f"{gear} would read ", mm(size, ".2f")) if isfinite(size) else f"{gear} cannot be measured so"
        for gear, size in ((gear, found.predictions[place]) for place, gear in gears.items())
    ]
    return Words("Measure ", _gauge_words(found.gauge), ": ", joined(predicted, ", and "), ".")


def _caution(names: Sequence[str], found: Deciding) -> str:
    if found.gauge.kind == "span" and not all(map(isfinite, found.predictions[:3])):
        return "If the jaws do not lie flat on the flanks, take the count that sets them halfway up."
    settled = len(names) == 1 or 1 in found.parted
    return "" if settled else "Wear could hide the difference between the first two, so another reading may follow."


def _doubt(names: Sequence[str], chance: float, found: Deciding | None) -> str:
    if len(names) == 1:
        doubt = f"Of the standard gears only {names[0]} fits, but one of no standard could read the same."
    elif chance >= PROBABLE:
        doubt = f"It is probably {names[0]}, but these readings do not rule out {names[1]}."
    else:
        doubt = f"These readings cannot tell {names[0]} from {names[1]}."
    if found is None:
        return doubt
    return joined([doubt, _request(names, found), _caution(names, found)])


def _is_aimed(measured: Measured) -> bool:
    """Whether there is one span, of the user's own choice. A count that we would ask for says nothing of the gear."""
    if len(measured.span_teeth or ()) != 1:
        return False
    before = replace(measured, span=None, span_teeth=None)
    shown = _likeliest(ranked(before))
    asked = deciding(before, *zip(*shown, strict=True)) if shown else None
    return not asked or asked.gauge not in dict(taken(measured))


def _likeliest(fits: Sequence[Fit]) -> list[tuple[Fit, float]]:
    """Returns the fits that are worth showing, each with its chance among all of them."""
    weights = np.array([fit.weight for fit in fits])
    chances = np.exp(weights - np.logaddexp.reduce(weights)).tolist() if fits else []
    named = [(fit, chance) for fit, chance in zip(fits, chances, strict=True) if not fit.is_vague]
    return [each for each in named if each[1] >= LEAST_CHANCE][:MOST_CANDIDATES]


def _is_certain(measured: Measured, fit: Fit, chance: float) -> bool:
    """A roughly read helix can leave the shift open, even where the tooth system is settled."""
    shift_is_known = fit.covariance[SHIFT, SHIFT] < (SAME_SHIFT / 2) ** 2
    return bool(chance >= CERTAIN and shift_is_known and fit.system.listed and has_flank_reading(measured))


def identification(measured: Measured) -> dict[str, Any]:
    shown = _likeliest(ranked(measured, aimed=_is_aimed(measured)))
    candidates = [_candidate(measured, *each) for each in shown]
    certain = bool(shown) and _is_certain(measured, *shown[0])
    found = deciding(measured, *zip(*shown, strict=True)) if shown and not certain else None
    if not shown:
        conclusion = "No standard spur or helical gear gives these readings. Count the teeth again, also in each span."
    elif certain:
        conclusion = f"It is {candidates[0]['name']}. No other standard gear comes near these readings."
    else:
        conclusion = _doubt([each["name"] for each in candidates], shown[0][1], found)
    if measured.outside_diameter < SMALL_GEAR and (not shown or shown[0][0].module < 0.3):
        conclusion = joined([conclusion, f'If they are inches, write them like "{measured.outside_diameter:g} in".'])
    return {
        "candidates": candidates,
        "certain": certain,
        "next_measurement": _next_measurement(found) if found else None,
        "conclusion": conclusion,
    }
