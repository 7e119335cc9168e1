"""The pieces that go to a printer: each with its allowances, laid on its best face, and inset at the bottom."""

from dataclasses import replace
from math import degrees, nan
from typing import Any

import numpy as np

from ..dimensions.body import Body
from ..export.inset import inset_bottom
from ..export.mesh import arrays, manifold, mesh_arrays
from ..export.mesh_files import Piece
from ..export.stand import Mount, Stand
from ..export.triangles import triangulate
from ..geometry.bore import bore_outline, rod
from ..geometry.boundary import Indices, Part
from ..geometry.hardware import tube
from ..geometry.spline import Array
from ..geometry.transforms import transformed, translation
from ..inputs.errors import DesignError
from ..inputs.printing import PRINTED_PLASTICS
from ..model import piece as model
from ..model.gear import Gear
from ..model.notes import Notebook
from ..model.train import file_stem
from ..model.words import Words, mm, significant
from ..printing.allowances import Allowances
from ..printing.findings import check_size
from ..printing.housing.pieces import PrintedPiece, plastic_of
from ..printing.posture import best_face, bridged_area
from ..printing.prototype import Prototype
from .job import Job

_SKIN = 0.002  # mm
BRIDGE = 20.0  # mm; the widest roof of a pocket that is left to bridge
BRIDGED = 30.0  # mm² of overhang; about the roofs of two set-screw holes


def printable(points: Array, triangles: Indices, allowances: Allowances) -> tuple[Array, Indices]:
    """Returns a mesh that lies on z = 0 with its bottom edge inset."""
    return inset_bottom(points, triangles, allowances.inset, allowances.inset_height)


def _note_overhang(prototype: Prototype, name: str, area: float, notes: Notebook) -> None:
    gear = prototype.train.gears.get(name)
    angle = degrees(prototype.allowances.overhang_angle)
    message = f"On its best face, {significant(area)} mm² of the {name} overhang by more than {angle:g}°."
    if area > BRIDGED:
        web = ', or give its web position = "bottom"' if gear and gear.body.recesses[0] > 0 else ""
        notes.warning("print-overhang", name, message, f"Print it with supports{web}.")
    elif area > 0.01:
        notes.note("print-overhang", name, message, "So little usually prints without support.")


def _without_neck(gear: Gear, points: Array, triangles: Indices) -> tuple[Array, Indices]:
    """Runs a small spur gear's teeth on to the large gear on the same body, where they would hang over the neck."""
    if not (gear.partner and gear.partner.neck):
        return points, triangles
    other, rise, gap = gear.partner.gear, gear.partner.rise, gear.partner.gap
    small, large = sorted((gear, other), key=lambda each: each.outside_diameter)
    if small.system.type != "spur" or small.outside_diameter >= (large.dimensions.root_diameter or 0):
        return points, triangles
    start, shape = max(rise, 0) - gap, manifold(points, triangles)
    middle = (rise if small is other else 0) + (small.dimensions.face_width or 0) / 2
    # Slightly thinner teeth that reach into both gears leave no faces that only touch.
    teeth = shape.slice(middle).offset(-_SKIN).extrude(gap + 2 * _SKIN).translate((0, 0, start - _SKIN))
    return arrays(shape + teeth)


def _member_piece(job: Job, prototype: Prototype, name: str, points: Array, triangles: Indices) -> Piece:
    points, triangles = _without_neck(prototype.train.gears[name], points, triangles)
    posture = best_face(points, triangles, prototype.allowances.overhang_angle)
    if not prototype.train.gears[name].is_second_step:
        _note_overhang(prototype, name, posture.overhang_area, job.notes)
    placement, printed = job.placements[name]() @ np.linalg.inv(posture.matrix), job.solution.gears[name].print
    assert printed
    printed = replace(
        printed, flipped=posture.flipped, overhang_area=posture.overhang_area, placement=placement.tolist()
    )
    job.solution = job.solution.with_gear(name, print=printed)
    lying = printable(transformed(points, posture.matrix), triangles, prototype.allowances)
    return Piece(file_stem(name), *lying, job.color(name))


def printed_part(piece: model.Piece, allowances: Allowances) -> Part:
    if isinstance(piece, PrintedPiece):
        return piece.as_printed(allowances)
    if piece.kind == "spacer":  # which has to slide over its shaft
        (bore, outside), length = piece.diameters, np.ptp(piece.part().boundary.vertices[0][:, 2])
        return tube(bore + min(allowances.bore_allowance, (outside - bore) / 2), outside, (0, length))
    return piece.part()


def _made_piece(job: Job, prototype: Prototype, piece: model.Piece) -> Piece:
    """A plate, a carrier, a spacer or a shaft as it is printed."""
    allowances = prototype.allowances
    points, triangles = mesh_arrays(printed_part(piece, allowances), job.tolerance)
    posture = best_face(points, triangles, allowances.overhang_angle)
    points = transformed(points, posture.matrix)
    _note_overhang(prototype, piece.name, posture.overhang_area - bridged_area(points, triangles, BRIDGE), job.notes)
    check_size(prototype, None, piece.name, points, job.notes)
    return Piece(piece.stem, *printable(points, triangles, allowances), piece.color)


def is_printed(job: Job, piece: model.Piece) -> bool:
    plastics = {*PRINTED_PLASTICS, plastic_of(job.design, job.train).name}
    return piece.material in plastics


def _shaft_diameter(body: Body) -> float:
    """The diameter of the largest rod that passes."""
    return body.thread.nut_minor_diameter if body.thread else body.bore


def _mount(prototype: Prototype, name: str, points: Array) -> Mount:
    gear, placement = prototype.nominal.gears[name], prototype.nominal.placements[name]()
    if (seat := gear.seat) is None:
        return Mount(points, placement, slides=gear.slides)
    bearing, shaft = prototype.table.stand_bearing_diameter, _shaft_diameter(gear.body)
    hole = bearing[list(prototype.nominal.gears).index(name)] if isinstance(bearing, tuple) else bearing or shaft
    if hole < shaft:
        message = Words("a ", mm(hole, "g"), f" bearing cannot hold the {name}'s ", mm(shaft, "g"), " shaft.")
        raise DesignError("print.stand_bearing_diameter", Words(message, " Give the bearing's outside diameter."))
    return Mount(points, placement, hole + prototype.allowances.bore_allowance, seat.top)


def _pin(prototype: Prototype, name: str, length: float, tolerance: float) -> Piece:
    """Returns a pin for the stand, with any D-bore's flat. It is under size by the bore allowance, so it turns."""
    body, undersize = prototype.nominal.gears[name].body, prototype.allowances.bore_allowance
    undersize = min(undersize, body.bore / 10)
    section = Body(
        bore=_shaft_diameter(body) - undersize, flat=max(body.flat - undersize, 0), second_flat=body.second_flat
    )
    mesh = triangulate(rod(bore_outline(section), 0, length), tolerance)
    return Piece(f"{file_stem(name)}-pin", *printable(*mesh, prototype.allowances))


def _record(job: Job, **figures: Any) -> None:
    assert job.solution.print
    job.solution = replace(job.solution, print=replace(job.solution.print, **figures))


def _stand(job: Job, prototype: Prototype, points: dict[str, Array]) -> list[Piece]:
    allowances = prototype.allowances
    mounts = {name: _mount(prototype, name, own) for name, own in points.items()}
    stand = Stand(list(mounts.values()), allowances.bore_allowance, job.tolerance)
    mesh = arrays(stand.shape().translate((0, 0, -stand.floor)))
    _record(job, stand_placement=translation(z=stand.floor).tolist())
    check_size(prototype, None, "stand", mesh[0], job.notes)
    pieces = [Piece("stand", *printable(*mesh, allowances))]
    if not prototype.table.stand_bearing_diameter:
        pieces += [_pin(prototype, n, stand.pin_length(m), job.tolerance) for n, m in mounts.items() if m.hole]
    return pieces


def _roll(job: Job, meshes: dict[str, tuple[Array, Indices]]) -> None:
    """Measures the backlash of the meshes that will be printed, at the nominal centers."""
    from .steps.verification import least_backlash  # which would slow the start of every command

    backlash = least_backlash(job, meshes)
    _record(job, rolled_backlash=nan if backlash is None else backlash)


def print_pieces(job: Job, prototype: Prototype) -> list[Piece]:
    """The members, the other pieces that are of a printed plastic, and a pair's stand with its pins."""
    meshes = {name: mesh_arrays(prototype.part(name), job.tolerance) for name in job.names}
    pieces = [_member_piece(job, prototype, name, *mesh) for name, mesh in meshes.items()]
    if job.meshes and job.verify != "none":
        _roll(job, meshes)
    pieces += [_made_piece(job, prototype, piece) for piece in job.made if is_printed(job, piece)]
    if job.whole and prototype.table.stand and not job.design.stage:
        pieces += _stand(job, prototype, {name: points for name, (points, _) in meshes.items()})
    return pieces
