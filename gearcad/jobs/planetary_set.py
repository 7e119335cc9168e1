"""A planetary set in one file, with its planets placed and phased."""

from dataclasses import replace
from pathlib import Path

from ..analysis.result import findings
from ..export.mesh import mesh_arrays
from ..export.mesh_files import Piece, glb_bytes, stl_bytes, three_mf_bytes
from ..export.step import Component, step_bytes
from ..files.atomic import write_files
from ..geometry.transforms import transformed
from ..inputs.design import Design
from ..inputs.errors import DesignError
from ..model.figures import Figures, as_json
from ..model.train import short_name
from ..printing.prototype import Prototype
from ..printing.review import evaluate
from .gears import Output
from .job import Job
from .prints import printable
from .steps import verification

TITLE = "planetary set"


def _title(in_the_train: str) -> str:
    return in_the_train.partition("-")[2]


def _meshes(job: Job, *, to_print: bool) -> list[Piece]:
    """The gears in mesh. To be printed in place, they have their allowances and stand on z = 0."""
    prototype = Prototype(job.design, job.train, job.notes) if to_print else None
    pieces = []
    for title, name, placement in job.placed():
        points, triangles = mesh_arrays((prototype or job).part(name), job.tolerance)
        pieces.append(Piece(_title(title), transformed(points, placement()), triangles, job.color(name)))
    if prototype is None:
        return pieces
    floor = [0, 0, min(piece.points[:, 2].min() for piece in pieces)]
    lifted = (printable((piece.points - floor).round(9), piece.triangles, prototype.allowances) for piece in pieces)
    return [replace(piece, points=mesh[0], triangles=mesh[1]) for piece, mesh in zip(pieces, lifted, strict=True)]


def _content(job: Job, suffix: str) -> bytes:
    if suffix == "step":
        gears = [Component(_title(t), job.solid(n), job.color(n), at(), short_name(n)) for t, n, at in job.placed()]
        return step_bytes(gears, TITLE)
    pieces = _meshes(job, to_print=job.design.print is not None and suffix != "glb")
    return stl_bytes(pieces) if suffix == "stl" else {"3mf": three_mf_bytes, "glb": glb_bytes}[suffix](pieces, TITLE)


def measured_set(design: Design, output: Output) -> Job:
    """Returns the job of the design's one stage, measured and rolled, whose only file is the set."""
    (suffix,) = output.formats
    if suffix in ("dxf", "svg"):
        remedy = "Use .step, .stl, .3mf or .glb; `gearcad gear spur` and `gearcad gear ring` write outlines."
        raise DesignError("path", f"a set is not written as an outline. {remedy}")
    solution = evaluate(replace(design, print=output.print))
    job = Job(solution, tuple(solution.train.gears), output.formats, output.tolerance, output.verify, whole=False)
    job.files[f"{verification.SET}.{suffix}"] = _content(job, suffix)
    verification.run(job)
    return job


def write_set(design: Design, path: Path, output: Output) -> tuple[Figures, list[Figures]]:
    """Writes the measured set, and returns the stage's figures and the findings."""
    job = measured_set(design, output)
    (content,) = job.files.values()
    write_files({path: content})
    return job.result()["stages"][0], [as_json(each) for each in findings(job.notes.closed())]
