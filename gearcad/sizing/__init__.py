"""Settles whatever a design leaves open."""

from ..analysis.solution import Solution
from ..analysis.units_meant import (
    check_bare_among_inches,
    check_lost_spaces,
    check_other_readings,
    check_ratio_as_fraction,
    check_small_loads,
)
from ..inputs.design import Design
from ..inputs.errors import DesignError, Problem
from ..model.progress import doing
from ..model.words import Words
from ..printing.review import evaluate
from .advice import with_advice
from .limits import check_steering, with_limits
from .open_keys import open_keys


def size_and_evaluate(design: Design) -> Solution:
    """Sizes what is left open, and returns the solution. If it had to choose, `sizing` ranks the candidates."""
    keys = open_keys(design)
    if keys and design.load:
        with doing("Sizing"):
            solution = _selected(design)
    else:
        solution = with_limits(_as_stated(design, keys))
    notes = solution.notes.reopened()
    check_steering(design, notes)
    check_bare_among_inches(design, notes)
    check_lost_spaces(design, notes)
    check_small_loads(design, solution, notes)
    check_ratio_as_fraction(design, notes)
    check_other_readings(design, notes)
    return with_advice(solution.with_notes(notes))


def _selected(design: Design) -> Solution:
    """Only the search that a design needs is loaded, which keeps the start of `check` quick."""
    if design.stage:
        from .trains.selection import select
    else:
        from .selection import select
    return select(design)


def _as_stated(design: Design, keys: list[str]) -> Solution:
    try:
        return evaluate(design)
    except DesignError as error:
        hint = " Or describe both members and a [load], from which it is sized."
        problems = (Problem(p.key, Words(p.message, hint) if p.key in keys else p.message) for p in error.problems)
        raise DesignError.of(problems) from None
