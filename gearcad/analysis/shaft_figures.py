"""The figures of laid-out shafts and their bearings, in public units."""

from collections.abc import Sequence
from dataclasses import replace
from math import isfinite

import numpy as np

from ..inputs.units import RPM
from ..model.figures import NULL
from ..model.shaft import MountedBearing, ShaftStep, SteppedShaft
from ..model.shaft_results import (
    BearingFigures,
    Reaction,
    SectionFigures,
    ShaftDiagram,
    StepFigures,
    SteppedShaftFigures,
)
from ..model.train import file_stem
from ..model.words import bare, by
from ..shafting.bearings import BearingRating, rated_scenarios
from ..shafting.demand import Cases
from ..shafting.lines import Line
from ..shafting.strength import Section, ShaftRating, is_steel


def _finite(value: float) -> float:
    return float(value) if isfinite(value) else NULL


def _safety(use: float) -> float:
    return 1 / use if use > 1e-9 else NULL


def _reaction(rating: BearingRating, cases: Cases, scenario: int) -> Reaction:
    place = scenario, cases.heaviest
    return Reaction(radial=float(rating.radial[place]), axial=float(rating.axial[place]))


def bearing_figures(
    mounted: Sequence[MountedBearing], ratings: Sequence[BearingRating], cases: Cases | None
) -> list[BearingFigures]:
    found = [
        BearingFigures(
            name=each.bearing.name,
            kind=each.bearing.kind,
            at=each.at,
            bore=each.bearing.bore,
            outside_diameter=each.bearing.outside_diameter,
            width=each.bearing.width,
            dynamic_rating=each.bearing.dynamic_rating or None,
            static_rating=each.bearing.static_rating or None,
        )
        for each in mounted
    ]
    for place, rating in enumerate(ratings):
        assert cases
        halves = rating.mean_loads.reshape(2, -1)
        forward, backward = (
            _reaction(rating, cases, way * halves.shape[1] + int(halves[way].argmax())) for way in (0, 1)
        )
        found[place] = replace(
            found[place],
            **vars(_reaction(rating, cases, rating.worst)),
            forward=forward,
            backward=backward,
            equivalent_load=float(rating.mean_loads[rating.worst]),
            life_hours=_finite(rating.life_hours),
            static_safety=_finite(rating.static_safety),
        )
    return found


def _step(step: ShaftStep) -> StepFigures:
    key = step.key and by(bare(step.key.width), bare(step.key.height, ".4g"), bare(step.key.length), between=" x ")
    sizes = {"start": step.start, "length": step.length, "diameter": step.diameter}
    return StepFigures(**sizes, use=step.use, fit=step.fit, member=step.member, keyway=key)


def _section(section: Section, steel: bool) -> SectionFigures:
    return SectionFigures(
        at=section.at,
        feature=section.feature,
        diameter=section.diameter,
        moment=section.moment / 1000,
        torque=section.torque / 1000,
        Kf=section.notch[0],
        Kfs=section.notch[1],
        alternating_stress=section.alternating,
        mean_stress=section.mean,
        fatigue_strength=section.strength if steel else NULL,
        fatigue_safety=_safety(section.fatigue_use) if steel else NULL,
        yield_safety=_safety(max(section.yield_use, section.peak_use)),
    )


def _diagram(rating: ShaftRating) -> ShaftDiagram:
    worst = int(rating.moments[rated_scenarios(len(rating.moments), rating.cases)].max(axis=(1, 2)).argmax())
    at, deflection = (np.repeat(each, 2)[1:-1] for each in (rating.beam.nodes, np.abs(rating.deflections[worst])))
    return ShaftDiagram(
        at=at.round(4).tolist(),
        moment=(rating.moments[worst].ravel() / 1000).round(6).tolist(),
        torque=(np.repeat(rating.torques, 2) / 1000).round(6).tolist(),
        deflection=deflection.round(7).tolist(),
    )


def shaft_figures(line: Line, shaft: SteppedShaft, rating: ShaftRating | None) -> SteppedShaftFigures:
    """The bearings are in the order in which the design lists them."""
    bearings = bearing_figures(shaft.bearings, rating.bearings if rating else (), rating and rating.cases)
    for place, each in enumerate(shaft.bearings if rating else ()):
        assert rating
        bearings[place] = replace(bearings[place], slope=1000 * rating.greatest(rating.slopes, each.center))
    figures = SteppedShaftFigures(
        name=shaft.name,
        part=file_stem(shaft.integral or shaft.name),
        members=list(shaft.origins),
        gears_at=[shaft.origins[mount.name] + mount.at for mount in line.mounts],
        material=shaft.material.name,
        length=shaft.end - shaft.start,
        steps=[_step(step) for step in shaft.steps],
        bearings=[bearings[place] for place in line.bearing_order[: len(bearings)]],
    )
    if rating is None:
        return figures
    cases, steel, stresses = rating.cases, is_steel(shaft.material), rating.stresses

    return replace(
        figures,
        speed=float(cases.speeds[cases.heaviest]) / RPM,
        torque=float(cases.torques[cases.heaviest]) / 1000,
        fatigue_safety=_safety(stresses.greatest_fatigue_use) if stresses and steel else NULL,
        yield_safety=_safety(stresses.greatest_yield_use) if stresses else NULL,
        deflection=max(rating.greatest(rating.deflections, at) for at in rating.places.values()),
        slope=1000 * max(rating.greatest(rating.slopes, at) for at in rating.places.values()),
        critical_speed=_finite(rating.critical_speed / RPM),
        sections=[_section(each, steel) for each in stresses.sections() if each.yield_use > 1e-6] if stresses else None,
        diagram=_diagram(rating),
    )
