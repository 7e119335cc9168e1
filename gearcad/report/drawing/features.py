"""The rows of a gear's sheet that give its blank: the datum, the bore's limits and what the views do not dimension."""

from ..subject import Subject
from .sizes import Rows, Sizes, angle
from .tolerances import NUT_CLASSES, bore_class


def chamfer(size: float, write: Sizes) -> str:
    return f"{write(size)} × 45°"


def _cut_rows(subject: Subject, write: Sizes) -> Rows:
    """The chamfers, the holes and a timing mark."""
    body = subject.gear.body
    edges = {
        "tips": body.chamfer,
        "hub" if body.hub_length else "shaft's ends": body.hub_chamfer,
        "bore": body.bore_chamfer,
    }
    rows = [(f"Chamfer of {name}", chamfer(size, write)) for name, size in edges.items() if size]
    if body.holes:
        places = f"evenly on Ø{write(body.bolt_circle)}" if body.bolt_circle else "evenly spaced"
        rows.append(("Holes", f"{len(body.holes)} × Ø{write(body.hole_diameter)} through, {places}"))
    marks = (f"Ø{write(mark.diameter)}, {write(mark.depth)} deep" for mark in body.marks)
    return [*rows, ("Timing marks, left and right", "; ".join(marks))] if body.marks else rows


def _bore_rows(subject: Subject, write: Sizes) -> Rows:
    body = subject.gear.body
    if thread := body.thread:
        fit = "" if thread.fit else f", class {NUT_CLASSES[thread.form]}"
        return [("Thread", f"{thread}{fit}"), ("Its minor diameter", f"({write(thread.nut_minor_diameter)})")]
    if not body.bore:
        return []
    words = f"Bore, across {body.bore_sides} flats" if body.bore_sides else "Bore"
    return [(words, write.fit_limits(body.bore, bore_class(subject)))]


def blank_rows(subject: Subject) -> Rows:
    body, write = subject.gear.body, Sizes(subject.units)
    rows = _bore_rows(subject, write) + _cut_rows(subject, write)
    if gap := subject.stated_pair.center_gap:
        rows.append(
            ("Groove at mid-face", f"{write(gap)} wide, {write(subject.gear.teeth.groove_depth)} past the roots")
        )
    if angles := body.set_screw_angles:
        apart = f", {angle(angles[1])} apart" if len(angles) > 1 else ""
        place = f"{write(body.hub_length / 2)} from the hub's end"
        drill = f"drill Ø{write(body.set_screw_drill)}" + (", do not tap" if body.nut_width else "")
        rows.append(("Set screws", f"{len(angles)} × M{body.set_screw_size:g} ({drill}){apart}, {place}"))
    if body.nut_width:
        sizes = f"{write(body.nut_width)} across flats, {write(body.nut_thickness)} thick"
        rows.append(("Nut traps", f"{sizes}, {write(body.nut_radius)} from the axis"))
    if body.lightening_holes:
        holes = f"{body.lightening_holes} × Ø{write(body.lightening_diameter)}"
        rows.append(("Lightening holes", f"{holes}, evenly on Ø{write(body.boss_radius + body.rim_radius)}"))
    return rows
