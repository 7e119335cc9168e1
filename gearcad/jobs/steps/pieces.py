"""What the verifier is told of an assembly's other pieces, and of what may touch what."""

from collections.abc import Iterator

from ...export.mesh import mesh_arrays
from ...geometry.boundary import Part
from ...verify.checks import Check
from ...verify.meshes import Mesh
from ...verify.pieces import Body, Placed, clash_checks, piece_checks
from ..job import Job


def _mesh(job: Job, part: Part) -> Mesh:
    return Mesh(*mesh_arrays(part, job.tolerance), job.tolerance)


def _placed(job: Job) -> Iterator[Placed]:
    """Gears in mesh are left to the rolling. Lengths of shaft that are only assumed are left out."""
    train, gears, bodies = job.train, list(job.placed()), dict[str, Body]()
    for title, name, at in gears:
        own = [name, *([partner.gear.name] if (partner := train.gears[name].partner) else [])]
        names = {mate.body_name for each in own for mate in train.mates(each)}
        bodies[name] = bodies.get(name) or Body(_mesh(job, job.part(name)))
        yield Placed(title, bodies[name], at(), frozenset(other for other, its, _ in gears if its in names))
    for piece in (piece for piece in job.hardware if piece.ordered or train.shaft_of(piece.member)):
        bodies[piece.stem] = bodies.get(piece.stem) or Body(_mesh(job, piece.part()))
        yield Placed(piece.name, bodies[piece.stem], piece.placement(), frozenset(piece.overlaps))


def assembly_pieces(job: Job) -> Iterator[Check]:
    """Measures the made pieces, and checks everything for clashes with everything else."""
    for piece in job.made:
        solid = job.piece_solid(piece) if "step" in job.formats else None
        yield from piece_checks(piece.stem, _mesh(job, piece.part()), solid, piece.volume, piece.diameters)
    if job.design.stage or job.made:
        yield from clash_checks(list(_placed(job)))
