"""What a mesh's finish, grade and materials do to its flanks, beyond what their ratings count."""

from collections.abc import Sequence
from math import radians, sin

from ..inputs.grade import split_grade
from ..model.gear import Mesh
from ..model.notes import Notebook
from ..model.words import Amount, Words, mm
from ..rating.conditions import Conditions
from ..standards.accuracy import runout_tolerance

ROUGHEST = 50  # µm Rmax, beyond any cut flank


def _note_rough_flanks(both: Sequence[Conditions], notes: Notebook) -> None:
    for each in both:
        if (height := each.roughnesses[each.side].rmax) > ROUGHEST and not each.material.plastic:
            cause = Words("Flanks of ", Amount(height, "µm", "g"), " Rmax are far rougher than the ratings assume.")
            notes.leave_unchecked("rough-flanks", each.member, Words(cause, " They wear in, and load unevenly."))


def _note_runout(mesh: Mesh, first: Conditions, notes: Notebook) -> None:
    """Each gear may run out by Fr, and so stand Fr / 2 too near its mate. That takes Fr sin α of the backlash."""
    if mesh.lead_angle or not first.grade:
        return
    accuracy, diameters = split_grade(first.grade).iso_class, (gear.dimensions.pitch_diameter for gear in first.gears)
    runout = sum(runout_tolerance(accuracy, mesh.system.module, each) for each in diameters if each) / 1000
    if (closing := runout * sin(radians(mesh.system.pressure_angle))) > (backlash := mesh.system.backlash):
        cause = Words(f"Gears of grade {first.grade} may run out so far that they take ", mm(closing, ".2g"), " of ")
        notes.leave_unchecked("runout", first.member, Words(cause, mm(backlash, ".2g"), " backlash, and so bind."))


def note_flanks(mesh: Mesh, both: Sequence[Conditions], notes: Notebook) -> None:
    _note_rough_flanks(both, notes)
    _note_runout(mesh, both[0], notes)
    if all(material.group == "stainless-steel" for material in mesh.materials):
        notes.leave_unchecked("galling", mesh.names[0], "Soft stainless steel galls on itself long before it pits.")
