"""The features of a blank that can be placed only once its teeth are known."""

from ..inputs.errors import DesignError
from ..model.gear import Gear
from ..model.notes import Notebook
from ..model.words import Words, at_most, mm
from .chamfers import check_chamfers
from .holes import with_holes
from .rounding import down

WIDEST_KERF = 0.5  # modules, which is about the width of a space at the roots; and of any hole


def with_features(gear: Gear, notes: Notebook) -> Gear:
    """Returns the gear with its holes. Refuses chamfers, holes and a kerf that do not fit."""
    check_chamfers(gear)
    gear = with_holes(gear, notes)
    if kerf := gear.member.kerf:
        _check_kerf(gear, kerf, notes)
    return gear


def _check_kerf(gear: Gear, kerf: float, notes: Notebook) -> None:
    body = gear.body
    openings = (gear.module, body.across_flats, body.keyway_width, body.hole_diameter, body.lightening_diameter)
    if kerf > (widest := WIDEST_KERF * min(filter(None, openings))) + 1e-9:
        cause = Words("a cut ", mm(kerf, "g"), " wide cannot follow these teeth and holes.")
        raise DesignError(
            f"{gear.name}.kerf", Words(cause, " Use at most ", at_most(down(widest, 3), "g"), ", or make them larger.")
        )
    cause = Words("Its DXF and SVG outlines are the path of the cut, ", mm(kerf / 2), " off the part.")
    notes.note("kerf", gear.name, cause, "Turn off the machine's own allowance.")
