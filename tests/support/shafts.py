"""Designs with shafts, for the tests."""

import gearcad
from tests.support.designs import merged

HARD = {"material": "18CrNiMo7-6"}
INCH, LBF, PSI = 25.4, 4.4482216152605, 0.006894757293168


def hard_stage(kind, module, width, first, second):
    gears = {"pinion": HARD | {"teeth": first}, "wheel": HARD | {"teeth": second}}
    return {"type": kind, "module": module, "face_width": width, **gears}


def helical(module, width, first, second, **more):
    return hard_stage("helical", module, width, first, second) | {"helix_angle": 15} | more


def planetary(module, width, **more):
    teeth = {"sun": HARD | {"teeth": 18}, "planet": HARD | {"teeth": 27}, "ring": HARD | {"teeth": 72}}
    return {"type": "spur", "module": module, "face_width": width, **teeth} | more


REDUCER = {"stage": [helical(2, 24, 19, 91), helical(3, 45, 18, 75)], "load": {"power": "4 kW", "speed": 1450}}
JOINT = {"stage": [planetary(0.8, 8), planetary(1, 12)], "load": {"torque": 30, "speed": 60, "at": "output"}}


def shaft(*bearings, gears_at=(35,), **more):
    """A table with these bearings, each a name or a table, and a place."""
    tables = [(each if isinstance(each, dict) else {"name": each}) | {"at": at} for each, at in bearings]
    return {"bearings": tables, "gears_at": list(gears_at)} | more


def steps(*sizes):
    """The tables of a shaft's steps, each from its diameter, its length and any fillet."""
    return [dict(zip(("diameter", "length", "fillet"), each, strict=False)) for each in sizes]


def pair_on(first, *changes):
    """A spur pair of 80 and 160 mm, with 40 N·m and so 1000 N on its pinion, which sits on this shaft."""
    tables = {
        "pair": {"type": "spur", "module": 2, "face_width": 20},
        "pinion": HARD | {"teeth": 40},
        "wheel": HARD | {"teeth": 80},
        "load": {"torque": 40, "speed": 1000},
        "shaft": [first],
    }
    for each in changes:
        tables = merged(tables, each)
    return gearcad.Design(**tables)


def check_of(result, member, mode):
    return next(check for check in result.checks if (check.member, check.mode) == (member, mode))
