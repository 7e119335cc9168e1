"""Designs for tests, and ways to read a result."""

import os
import shutil
from functools import reduce
from pathlib import Path

import pytest

import gearcad
from gearcad.jobs.job import Job
from gearcad.jobs.steps import meshes, solids
from gearcad.model.record import Record
from gearcad.sizing import size_and_evaluate

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "samples"


def merged(base, changes):
    """Nested dicts with `changes` laid over them; None removes a key."""
    both = dict(base)
    for key, value in changes.items():
        nested = isinstance(value, dict) and isinstance(base.get(key, {}), dict)
        both[key] = merged(base.get(key, {}), value) if nested else value
    return {key: value for key, value in both.items() if value is not None}


def design(base, **changes):
    return gearcad.Design(**merged(base, changes))


def spur_pair(**changes):
    """Module 2, 20 and 40 teeth, 20 wide, with no load unless the changes add one."""
    base = {"pair": {"type": "spur", "module": 2, "face_width": 20}, "pinion": {"teeth": 20}, "wheel": {"teeth": 40}}
    return design(base, **changes)


def parts_built(design, folder, formats="stl", tolerance=0.002):
    """As `build`, for a test that reads only the parts' files. The drawings and the report would take longer."""
    solution = size_and_evaluate(design)
    job = Job(solution, tuple(solution.train.gears), tuple(formats.split(",")), tolerance)
    solids.run(job)
    meshes.run(job)
    for name, content in job.files.items():
        (folder / name).write_bytes(content)
    return Record(job.result())


def look_up(result, key):
    return reduce(lambda table, part: table[part], key.split("."), result)


def codes(result, severity=None):
    return [finding["code"] for finding in result["findings"] if severity in (None, finding["severity"])]


def printed(text, percent=None):
    """A published figure: good to one unit of its last digit, or to a percentage. A whole number is exact."""
    if percent:
        return pytest.approx(float(text), rel=percent / 100)
    return pytest.approx(float(text), abs=1.001 * 10 ** -(len(text.partition(".")[2]) or 6))


def program(*names):
    """The path of a real program that a test needs. Without it the test skips, except in CI."""
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")
    return found
