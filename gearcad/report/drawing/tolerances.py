"""The tolerances on a sheet. Those of the flanks are ISO 1328-1's; the manual lists the rest as our own choice."""

from math import floor, log10, radians, sin
from typing import NamedTuple

from ...inputs.grade import ISO, NEW_JIS, split_grade
from ...inputs.pair import Pair
from ...inputs.parameters import parameters
from ...inputs.units import INCH
from ...model.gear import Gear
from ...model.train import PlanetaryStage
from ...standards import accuracy
from ..subject import Subject
from .sizes import class_limits

TIP_TOLERANCE = 0.05  # modules, into the metal
LEAST_TOLERANCE = 0.005  # mm
FLAT_TOLERANCE = 0.05  # mm
SEAT_ROUGHNESS = 0.8  # µm Ra
LONE_RACK = 40  # teeth of the gear whose tolerances a rack with no pinion takes
USUAL_BORE, BEARING_BORE, SLIDING_BORE, USUAL_JOURNAL = "H7", "N7", "F8", "k6"
NUT_CLASSES = {"trapezoidal": "7H", "acme": "2G"}
PIN_CLASS, PIN_HOLE = "h6", "P7"  # a planet's bearings run on the pin, which is pressed into its carrier


def rounded_down(size: float) -> float:
    """Returns a tolerance in mm with two digits and a last one of 0 or 5, as a shop expects it.

    >>> rounded_down(0.0386), rounded_down(0.1), rounded_down(0.0012)
    (0.035, 0.1, 0.005)
    """
    step = max(10.0 ** floor(log10(max(size, LEAST_TOLERANCE)) + 1e-9) / 2, 0.001)
    return max(round(floor(size / step + 1e-6) * step, 3), LEAST_TOLERANCE)


class Accuracy(NamedTuple):
    iso_class: int
    edition: int
    flanks: accuracy.Tolerances  # µm
    is_the_grade: bool  # and not only the class that is nearest to it
    is_covered: bool  # the standard is for gears of this kind and size


def accuracy_of(subject: Subject) -> Accuracy:
    """The class that the grade stands for. A gear outside the standard is taken as the nearest one inside it."""
    gear, sizes, rating = subject.gear, subject.dimensions, subject.solution.design.rating
    grade = split_grade(subject.stated_pair.grade or parameters(Pair)["grade"].default)
    number = min(grade.iso_class, 12)
    edition = 1995 if (rating and rating.edition == "2006") or not 1 <= number <= 11 else 2013
    mates = (mate.dimensions.pitch_diameter for mate in subject.solution.train.mates(subject.name))
    diameter = sizes.get("pitch_diameter") or next(mates, None) or LONE_RACK * gear.module
    width = sizes.get("face_width") or sizes["length"]
    own = gear.module, diameter, width / 2 if subject.stated_pair.type == "herringbone" else width
    within = [min(max(size, low), high) for size, (low, high) in zip(own, accuracy.RANGES[edition][1:], strict=True)]
    flanks = accuracy.tolerances(number, within[0], within[1], within[2], edition)
    covered = "base_diameter" in sizes and tuple(within) == own
    return Accuracy(number, edition, flanks, grade.standard in (ISO, NEW_JIS), covered)


def tip_deviations(subject: Subject) -> tuple[float, float]:
    tolerance = rounded_down(TIP_TOLERANCE * subject.gear.module)
    return (0, tolerance) if subject.dimensions.get("internal") else (-tolerance, 0)


def tip_runout(subject: Subject) -> float:
    """No more than the teeth's own runout, so that a shop can set the blank up by its tips."""
    return rounded_down(accuracy_of(subject).flanks.runout / 1000)


def face_runout(subject: Subject, diameter: float) -> float:
    """At the rim of a face of this diameter: what tilts the teeth by a fifth of Fβ, but from half of Fr up to Fr."""
    width, flanks = subject.dimensions.get("face_width") or subject.dimensions["length"], accuracy_of(subject).flanks
    return rounded_down(min(max(0.2 * diameter / width * flanks.helix, flanks.runout / 2), flanks.runout) / 1000)


def distance_tolerance(subject: Subject, distance: float, least_backlash: float) -> float:
    """Returns the ± of a center or mounting distance: js7 to js9 by the class, within half of the least backlash."""
    number = accuracy_of(subject).iso_class
    limits = class_limits(min(distance, 500), "js7" if number <= 6 else "js8" if number <= 8 else "js9")
    assert limits
    closing = 2 * sin(radians(subject.gear.system.pressure_angle))  # of the backlash, for each mm
    return rounded_down(min(limits[1], least_backlash / 2 / closing) if least_backlash else limits[1])


def _is_an_inch_key(width: float) -> bool:
    return abs(32 * width / INCH - round(32 * width / INCH)) < 1e-4


def keyway_deviations(width: float, fit: str = "JS9") -> tuple[tuple[float, float], tuple[float, float]]:
    """Returns the deviations of a keyway's width and of its depth, for a normal fit. A shaft's class is N9."""
    if _is_an_inch_key(width):
        return (0, 0.002 * INCH), (0, 0.01 * INCH)
    return class_limits(width, fit) or (0, 0.1), (0, 0.1 if width <= 6 else 0.2 if width <= 32 else 0.3)


def bore_class(subject: Subject) -> str:
    """The given class of a bore, or the usual one. A bearing whose outer ring turns needs a tight seat."""
    gear, train = subject.gear, subject.solution.train
    if gear.member.bore and gear.member.bore.fit:
        return gear.member.bore.fit
    stage = train.stage_of(gear.name)
    if isinstance(stage, PlanetaryStage) and gear.name in stage.planet_places and stage.carrier in train.carriers:
        if not train.carriers[stage.carrier].bearings:
            return SLIDING_BORE
        if not gear.body.seats:
            return BEARING_BORE
    if gear.material.plastic or gear.body.bore_sides or gear.body.seats:
        return "H9"
    return BEARING_BORE if gear.member.fastening == "bearing" else USUAL_BORE


def datum_class(gear: Gear) -> str:
    """The class of a datum that is no bore: a bearing's seat, a ring's rim or a hub."""
    return "h9" if gear.material.plastic and not gear.body.seats else BEARING_BORE if gear.body.seats else "h7"


def seat_runout(diameter: float) -> float:
    """Of a shaft's seat for a gear or a coupling: the width of IT6."""
    limits = class_limits(min(diameter, 500), "h6")
    assert limits
    return rounded_down(-limits[0])
