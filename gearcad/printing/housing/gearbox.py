"""Works out a train in its printed gearbox, or says why it can have none."""

from dataclasses import replace

from ...analysis.analyze import analyze
from ...analysis.solution import Solution
from ...inputs.design import Design
from ...inputs.errors import DesignError
from ...inputs.pair import CYLINDRICAL
from ...inputs.stage import StageTable
from .parallel import between_plates, side_plates
from .planetary import PlanetaryBox
from .service import check_temperatures, note_omissions
from .stack import stacked

_OF_THE_SUN = ("thread", "journals", "bearing_seat", "fastening")


def _misfit(name: str, table: StageTable) -> str | None:
    """Why no printed gearbox holds this stage, and the remedy."""
    as_a_pair = "Remove the stand, or give that stage a file of its own as a [pair], which gets a stand."
    if table.type not in CYLINDRICAL or table.rack or (table.wheel and table.wheel.internal):
        what = "a rack" if table.rack else "a ring gear" if table.type in CYLINDRICAL else f"a {table.type} stage"
        return f"side plates hold only external gears on parallel shafts, and {name} has {what}. {as_a_pair}"
    if table.is_planetary and (table.second_ring or table.ends != ("ring", "sun", "carrier")):
        cause = (
            f"the printed case holds one ring, with the sun as the input and the carrier as the output; {name} differs."
        )
        return f"{cause} Change that stage, or remove the stand and print the gears alone."
    if table.is_planetary and table.type == "herringbone":
        return f"the herringbone planets of {name} could not be put into the case. Use spur or helical teeth."
    return None


def _refuse_misfits(design: Design) -> None:
    for name, table in design.stages.items():
        if message := _misfit(name, table):
            raise DesignError("print.stand", message)
    if len({table.is_planetary for table in design.stages.values()}) > 1:
        cause = "a printed gearbox has either parallel stages or planetary ones, not both."
        raise DesignError("print.stand", f"{cause} Describe each kind in a file of its own, or remove the stand.")
    if design.print and design.print.stand_bearing_diameter:
        remedy = "Remove it; bearings in [[shaft]] picks those between side plates."
        raise DesignError("print.stand_bearing_diameter", f"a train's bearings are picked by name. {remedy}")


def _refuse_own_shafts(design: Design) -> None:
    cause = "a printed planetary gearbox runs on the motor's shaft and on its own carriers."
    if design.shaft:
        raise DesignError("shaft1", f"{cause} Remove [[shaft]], or print.stand.")
    for name in design.stages:
        for key in (key for key in _OF_THE_SUN if getattr(design.members[f"{name}.sun"], key)):
            raise DesignError(f"{name}.sun.{key}", f"{cause} Remove this, or print.stand.")


def in_gearbox(design: Design) -> Solution:
    _refuse_misfits(design)
    if is_planetary := design.stages["stage1"].is_planetary:
        _refuse_own_shafts(design)
    solution = analyze(design, stacked if is_planetary else between_plates)
    notes = solution.notes.reopened()
    pieces = PlanetaryBox(solution, notes).pieces() if is_planetary else side_plates(design, solution.train)
    if design.load:
        check_temperatures(solution, notes)
        note_omissions(solution, notes)
    return replace(solution, pieces=(*solution.pieces, *pieces)).with_notes(notes)
