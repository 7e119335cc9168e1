"""Printed gearboxes, with their teeth given so that no test waits for sizing."""

from functools import cache

from gearcad.export.mesh import manifold, mesh_arrays
from gearcad.jobs.job import Job
from gearcad.sizing import size_and_evaluate
from tests.support.designs import design

PETG = {"material": "PETG"}
BASE = {"load": {"torque": 0.1, "speed": 300}, "rating": {"static": True}, "print": {"stand": True}}


def planetary(teeth=(18, 18, 54), **changes):
    members = {name: PETG | {"teeth": count} for name, count in zip(("sun", "planet", "ring"), teeth, strict=True)}
    members = {name: member | changes.pop(name, {}) for name, member in members.items()}
    return {"type": "spur", "module": 1, "face_width": 10, **members, **changes}


def parallel(pinion=None, wheel=None, **changes):
    members = {"pinion": PETG | {"teeth": 18} | (pinion or {}), "wheel": PETG | {"teeth": 36} | (wheel or {})}
    return {"type": "spur", "module": 1.5, "face_width": 10, **members, **changes}


def gearbox(*stages, **changes):
    return design(BASE, stage=list(stages), **changes)


ON_A_ROD = {"bore": 8, "flat": 7}
GEARBOXES = {
    "NEMA 17": lambda: gearbox(planetary()),
    "NEMA 23, two stages": lambda: gearbox(
        planetary(module=1.25), planetary((20, 20, 60), module=1.25, planets=4), print={"motor": "NEMA 23"}
    ),
    "planets on bearings": lambda: gearbox(planetary((18, 24, 66), planet_bearing="623")),
    "stepped shafts": lambda: gearbox(parallel(), parallel(direction=60)),
    "plain rods": lambda: gearbox(*[parallel(ON_A_ROD, ON_A_ROD)] * 2, shaft=[{"diameter": 8}] * 3),
}


def job_of(design):
    solution = size_and_evaluate(design)
    return Job(solution, tuple(solution.train.gears), ())


@cache
def assembled(name, chord=0.02):
    """A gearbox's job, and each thing in its assembly as a manifold in its place."""
    job = job_of(GEARBOXES[name]())
    things = [(title, job.part(gear), at) for title, gear, at in job.placed()]
    things += [(piece.name, piece.part(), piece.placement) for piece in job.hardware]
    return job, {title: manifold(*mesh_arrays(part, chord)).transform(at()[:3]) for title, part, at in things}
