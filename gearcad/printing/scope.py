"""What a verdict on printed parts takes for granted: their material, their printer and its allowances."""

from ..analysis.solution import Solution
from ..model.gear import Gear
from ..model.notes import Notebook
from ..model.words import Words, mm
from ..standards.tables import data
from .allowances import Allowances
from .estimate import is_meant_for_print

# These are our own.
LARGE_ALLOWANCE = 4  # times the usual one of the process
NOTABLE_INSET = 0.15  # of a face
_UNRATED = ("bore_allowance", "keyway_allowance", "thread_allowance", "inset", "inset_height")


def check_allowances(allowances: Allowances, notes: Notebook) -> None:
    """No rating counts these, since each is taken to give back only what the printer takes."""
    usual = data("printing")["process"][allowances.process]
    for key in (key for key in _UNRATED if getattr(allowances, key) > LARGE_ALLOWANCE * usual[key]):
        cause = Words(
            f"print.{key} is ", mm(getattr(allowances, key), "g"), ", where ", mm(usual[key], "g"), " is usual."
        )
        remedy = "A shaft may turn in such a bore, and such teeth may not touch. Check its decimal point."
        notes.warning("print-large-allowance", None, cause, remedy)


def check_inset(gear: Gear, allowances: Allowances, notes: Notebook) -> None:
    """Teeth that lie on the bed do not touch their mates over the height of the inset."""
    if not (allowances.inset and (face := gear.dimensions.face_width)) or gear.conical:
        return
    share = min(allowances.inset_height / face, 0.5)
    for check in [each for each in notes.checks if (each.name, each.member) == ("bending", gear.name)]:
        if raised := check.fails_at(1 / (1 - share)):
            cause = f"takes {share:.0%} of the face out of contact, and the rest is at {raised:.0%}"
            if share > NOTABLE_INSET:
                notes.unrated("bending", gear.name, f"the inset {cause}; lower print.inset_height, or widen the face")
            else:
                notes.leave_unchecked("inset", gear.name, f"If its teeth lie on the bed, the inset {cause}.")


def note_scope(solution: Solution, notes: Notebook) -> None:
    """Names a print that the verdict does not speak of: a prototype, or a part that no printer is described for."""
    design = solution.design
    for name, gear in solution.train.gears.items():
        if is_meant_for_print(design, gear):
            if not design.print:
                reason = "Without a [print] table, no tip or wall is held against what a printer can make."
                notes.leave_unchecked("printability", None, reason)
        elif design.print and (estimate := solution.gears[name].prototype):
            cause = f"The verdict is for {gear.material.name}, and not for a print in {estimate.material}."
            notes.leave_unchecked("prototype", name, cause)
            if design.print.material and all(each.material is None for each in design.members.values()):
                remedy = (
                    "If the prints have to carry the load, give each gear that material; if not, give it its metal."
                )
                notes.warning("print-not-rated", None, cause, remedy)
