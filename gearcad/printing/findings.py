"""What would go wrong in the printer, found without a mesh."""

from dataclasses import replace
from math import cos, pi, radians, sin

import numpy as np

from ..geometry.boundary import Boundary, Edge
from ..geometry.curves import Arc, Line
from ..geometry.spline import Array
from ..model.notes import Notebook
from ..model.results import PrintedPart
from ..model.words import Words, by, mm
from .posture import turn_to_fit
from .prototype import Prototype
from .walls import walls

SOUND_TIP = 2  # beads: one for each flank
_SAMPLES = np.linspace(0, 1, 65)


def _distances(points: Array, chain: Array) -> Array:
    """Returns the distance from each point to a polyline."""
    starts, steps = chain[:-1], np.diff(chain, axis=0)
    offsets = points[:, None] - starts
    along = np.clip((offsets * steps).sum(axis=2) / (steps**2).sum(axis=1), 0, 1)
    return np.linalg.norm(offsets - along[..., None] * steps, axis=2).min(axis=1)


def tip_thickness(boundary: Boundary) -> float | None:
    """Returns the least width of the tip land in mm, between its edges with the two flanks, or None if it has none."""
    of_flanks = {use.edge for face in boundary.faces if face.name == "flank" for loop in face.loops for use in loop}
    widths = []
    for face in [face for face in boundary.faces if face.name == "tip"][:4]:  # a rack lists each of its teeth
        sides = [
            use.edge.pattern.repeat(use.edge.curve.points(_SAMPLES))[use.copy % use.edge.pattern.count]
            for use in face.loops[0]
            if use.edge in of_flanks
        ]
        if len(sides) == 2:
            widths.append(float(_distances(*sides).min()))
    return min(widths, default=None)


def _edge_points(edge: Edge) -> Array:
    curve = edge.curve
    count = 2 if isinstance(curve, Line) else 3 + int(60 * curve.span) if isinstance(curve, Arc) else len(curve.poles)
    return edge.pattern.repeat(curve.points(np.linspace(0, 1, count))).reshape(-1, 3)


def check_size(prototype: Prototype, member: str | None, what: str, points: Array, notes: Notebook) -> None:
    """Notes a part that does not fit the bed: an error if the user stated the bed, and a warning if it is assumed."""
    size, bed, table = np.ptp(points, axis=0), prototype.allowances.bed, prototype.table
    if size[2] <= bed[2] + 1e-6 and turn_to_fit(points, bed) is not None:
        return
    stated = table.bed_height if size[2] > bed[2] + 1e-6 else table.bed_width and table.bed_depth
    sizes = [by(*map(mm, lengths)) for lengths in (size, bed)]
    remedy = "Make it smaller, or use a larger printer." if stated else "Give your bed_width, bed_depth and bed_height."
    cause = Words(f"The {what} is ", sizes[0], ", and fits no way on a bed of ", sizes[1], ".")
    (notes.error if stated else notes.warning)("print-too-large", member, cause, remedy)


def _check_tip(name: str, width: float, bead: float, notes: Notebook) -> None:
    figure = Words("The printed tips are ", mm(width, ".2f"), " wide")
    remedy = "Use a larger module, less shift or a finer bead."
    if width < bead:
        cause = Words(figure, ", less than one ", mm(bead, "g"), " bead, so the slicer drops or swells them.")
        notes.error("print-tip-lost", name, cause, remedy)
    elif width < SOUND_TIP * bead:
        cause = Words(figure, ", less than two ", mm(bead, "g"), " beads, so they come out rounded and weak.")
        notes.warning("print-thin-tip", name, cause, remedy)


def check_part(prototype: Prototype, name: str, notes: Notebook) -> PrintedPart:
    bead, boundary = prototype.allowances.bead_width, prototype.part(name).boundary
    if (tip := tip_thickness(boundary)) is not None:
        _check_tip(name, tip, bead, notes)
    found = walls(prototype.train.gears[name])
    for wall in found:
        if wall.thickness < wall.beads * bead - 1e-9:
            cause = Words(
                f"The printed wall {wall.where} is ",
                mm(wall.thickness, ".2f"),
                ", and needs ",
                mm(wall.beads * bead, ".3g"),
                ".",
            )
            (notes.error if wall.thickness < bead else notes.warning)("print-thin-wall", name, cause, wall.remedy)
    check_size(prototype, name, name, np.concatenate([_edge_points(edge) for edge in boundary.edges]), notes)
    return PrintedPart(tip_thickness=tip, wall_thickness=min((wall.thickness for wall in found), default=None))


def check_meshes(prototype: Prototype, notes: Notebook) -> None:
    """Notes the errors that only the thinned teeth have, and what the shorter tips leave of the contact."""
    known = {(finding.code, finding.member) for finding in notes.findings if finding.severity == "error"}
    for finding in prototype.findings:
        if finding.severity == "error" and (finding.code, finding.member) not in known:
            notes.add(replace(finding, cause=Words("With print.extra_backlash: ", finding.cause)))
    for pair in (mesh.figures() for mesh in prototype.train.meshes):
        if contact := pair.real_contact_ratio or pair.contact_ratio:
            # A rack loses cut / sin α of the path of contact, and an external gear less.
            alpha, whole = radians(pair.pressure_angle), contact + (pair.overlap_ratio or 0)
            left = whole - 2 * prototype.allowances.extra_tip_clearance / sin(alpha) / (pi * pair.module * cos(alpha))
            if left < 1 <= whole:
                cause = f"The shorter tips take the contact ratio from {whole:.2f} to about {left:.2f}"
                remedy = "Use less extra_tip_clearance, or a larger module."
                notes.warning("print-contact-ratio", None, f"{cause}, so the pair may knock.", remedy)
