"""What the shafts mean for the teeth: where each gear sits between its bearings, and how far the axes tilt."""

from collections.abc import Mapping, Sequence
from math import cos

import numpy as np

from ..dimensions.cylindrical_pair import CylindricalPair
from ..geometry.transforms import transformed
from ..model.gear import Mesh
from ..model.train import Support, Train
from .beam import Vectors
from .bearings import rated_scenarios
from .demand import ToothForce
from .strength import ShaftRating, loading

CENTERED = 0.1  # of the span: a gear that is no further from the middle counts as centered


def supports(train: Train) -> dict[str, Support]:
    found = {}
    for shaft in (shaft for shaft in train.shafts if shaft.bearings):
        first, second = (each.center for each in shaft.bearings)
        for name, origin in shaft.origins.items():
            gear = train.gears.get(name)
            if gear and gear.seat and train.stage_of(name) in train.fixed_axis_stages:
                span, offset = second - first, abs(origin + gear.seat.mesh_height - (first + second) / 2)
                kind = "overhung" if offset > span / 2 else "offset" if offset > CENTERED * span else "centered"
                found[name] = Support(kind, span, offset, shaft.seat_of(name).diameter)
    return found


def tilts(
    train: Train, ratings: Sequence[ShaftRating], forces: Mapping[tuple[str, str], ToothForce]
) -> dict[tuple[str, str], float]:
    """For each mesh on parallel shafts, the difference of both slopes along the tooth force, at its worst.

    It is divided by the tangential force of the heaviest step, for which it is exact. A rack does not tilt.
    """
    found, by_gear = {}, {name: rating for rating in ratings for name in rating.places}
    for stage in train.fixed_axis_stages:
        for mesh in (mesh for mesh in stage.meshes if mesh.parallel and mesh.names[0] in by_gear):
            if not (mesh.names[1] in by_gear or train.gears[mesh.names[1]].slides):
                continue
            cases, extremes = by_gear[mesh.names[0]].cases, []
            for name, sign in zip(mesh.names, (1, -1), strict=True):
                if rating := by_gear.get(name):
                    x, y, _ = (forces[mesh.names].force[:, cases.heaviest] @ train.placements[name]()[:3, :3]).T
                    slopes = rating.slopes[:, rating.beam.node(rating.places[name])].reshape(2, -1)
                    along = sign * (slopes * np.exp(-1j * np.arctan2(y, x))[:, None]).real
                    extremes.append([along.min(axis=1), along.max(axis=1)])
            across = float(np.hypot(x[0], y[0])) * np.cos(mesh.teeth_as(CylindricalPair).working_angle)
            worst = np.abs(np.sum(extremes, axis=0))[:, rated_scenarios(2, cases)].max()
            found[mesh.names] = float(worst / across)
    return found


def approaches(train: Train, ratings: Sequence[ShaftRating], way: int = 1) -> dict[Mesh, float]:
    """For each mesh, the most in mm that its shafts' bending pushes the teeth together, or with −1 apart."""
    found, by_gear = {}, {name: rating for rating in ratings for name in rating.places}
    for stage in train.fixed_axis_stages:
        for mesh, frame in zip(stage.meshes, stage.frames, strict=True):
            if not (names := [name for name in mesh.names if name in by_gear]):
                continue
            point, both = transformed(mesh.pitch_point, frame), np.zeros(2)  # for each direction of turning
            for name, rating in ((name, by_gear[name]) for name in names):
                x, y, _ = transformed(point, np.linalg.inv(train.placements[name]()).astype(float))
                moved = rating.deflections[:, rating.beam.node(rating.places[name])].reshape(2, -1)
                outward = way * (moved * np.exp(-1j * np.arctan2(y, x))).real * cos(train.gears[name].cone_angle)
                both += (outward if train.gears[name].seat else -outward).max(axis=1)  # a ring's teeth point inward
            found[mesh] = float(both[rated_scenarios(2, by_gear[names[0]].cases)].max())
    return found


def _bent_in(rating: ShaftRating, case: int) -> tuple[Vectors, Vectors]:
    """The deflections and the slopes in one of its cases."""
    loads = loading(list(rating.carried.values()), rating.shaft.loads, rating.cases)
    return rating.beam.bent(rating.beam.moments(loads.across)[:, case])


def under_the_peak(rating: ShaftRating) -> ShaftRating:
    """The rating with the bending at the peak, in place of that at the heaviest step."""
    deflections, slopes = _bent_in(rating, -1)
    return rating._replace(deflections=deflections, slopes=slopes)


def with_lightest_step(rating: ShaftRating) -> ShaftRating:
    """Adds the bending at the lightest step to the scenarios. A pull that opposes the tooth force bends most there."""
    cases = rating.cases
    lightest = int(cases.torques[cases.running].argmin())
    if lightest == cases.heaviest or not any(load.force or load.mass for load in rating.shaft.loads):
        return rating
    deflections, slopes = _bent_in(rating, lightest)

    def both(heavy: Vectors, other: Vectors) -> Vectors:
        by_direction = [each.reshape(2, -1, each.shape[-1]) for each in (heavy, other)]
        return np.concatenate(by_direction, axis=1).reshape(-1, heavy.shape[-1])

    return rating._replace(deflections=both(rating.deflections, deflections), slopes=both(rating.slopes, slopes))
