"""Adds to a solution everything that `check` says about printed parts."""

from dataclasses import asdict, replace
from math import degrees
from typing import Any

from ..analysis.analyze import analyze
from ..analysis.breakage import check_breakage
from ..analysis.solution import Solution
from ..families.materials import resolve_material
from ..inputs.design import Design
from ..inputs.errors import DesignError
from ..inputs.printing import PRINTED_PLASTICS
from ..model.notes import Notebook
from ..model.results import PrintFigures
from ..model.train import Train
from ..rating.static.strength import is_static
from .estimate import is_meant_for_print, mark_fatigue_unrated, static_estimates
from .findings import check_meshes, check_part
from .prototype import Prototype
from .scope import check_allowances, check_inset, note_scope

_FOR_A_PAIR = ("material", "tensile_strength", "safety_factor", "stand")


def evaluate(design: Design) -> Solution:
    """Works out a design that leaves nothing open, with its printed parts."""
    require_printed_gears(design)
    _require_a_motor_plate(design)
    if design.stage and design.print and design.print.stand:
        from .housing.gearbox import in_gearbox  # which other designs need not load

        return with_prints(in_gearbox(design))
    return with_prints(analyze(design))


def _require_a_motor_plate(design: Design) -> None:
    stated = [key for key in design.print.stated() if key.startswith("motor")] if design.print else []
    if stated and not (design.stage and design.stage[0].is_planetary):
        raise DesignError(f"print.{stated[0]}", "only a planetary train's gearbox has a motor plate. Remove it.")


def require_printed_gears(design: Design) -> None:
    """Refuses a static rating that could pass gears of another material than the one that will be printed."""
    if not (design.rating and design.rating.static and design.load):
        return
    table, names = design.print and design.print.material, ", ".join(PRINTED_PLASTICS)
    for name in (name for name, member in design.members.items() if member.material is None):
        if not (design.size and design.size.materials):
            remedy = f"Give one of {names} if it is printed, or else its metal."
            raise DesignError(f"{name}.material", f"a static rating assumes no material. {remedy}")
    stated = (resolve_material(name, each, "", Notebook()) for name, each in design.members.items() if each.material)
    printed = {material.name for material in stated if is_static(design, material)}
    if printed and table and table not in printed:
        cause = f"the gears are rated in {' and '.join(sorted(printed))}, not in {table}."
        raise DesignError("print.material", f"{cause} Remove it, or make them agree.")


def with_prints(solution: Solution) -> Solution:
    design, teeth = solution.design, solution.train
    printed = [gear for gear in teeth.gears.values() if is_meant_for_print(design, gear)]
    if design.rating and design.rating.static and design.load and not printed:
        remedy = f"Give a gear the material {', '.join(PRINTED_PLASTICS)} or a plastic of your own, or remove it."
        raise DesignError("rating.static", f"no gear is of a printed plastic. {remedy}")
    if not (design.print or printed):
        return solution
    notes = solution.notes.reopened()
    if design.print:
        _require_pair(design, teeth)
        prototype = Prototype(design, solution.train, notes)
        teeth, allowances = prototype.train, prototype.allowances
        figures: dict[str, Any] = asdict(allowances) | {"overhang_angle": degrees(allowances.overhang_angle)}
        solution = replace(solution, print=PrintFigures(**figures, backlash=teeth.first.system.backlash))
        check_meshes(prototype, notes)
        check_allowances(allowances, notes)
        for gear in printed:
            check_inset(gear, allowances, notes)
        for name in teeth.gears:
            solution = solution.with_gear(name, print=check_part(prototype, name, notes))
    for name, estimate in static_estimates(solution, teeth, notes).items() if teeth.meshes else ():
        solution = solution.with_gear(name, prototype=estimate)
    for gear in printed if solution.flow else ():
        if not is_static(design, gear.material):
            mark_fatigue_unrated(gear, notes)
        check_breakage(gear, solution.gears[gear.name], notes)
    if solution.flow:
        note_scope(solution, notes)
    return solution.with_notes(notes)


def _require_pair(design: Design, train: Train) -> None:
    stated = [key for key in _FOR_A_PAIR if getattr(design.print, key)]
    if stated and not train.meshes:
        raise DesignError(f"print.{stated[0]}", "this needs a pair of gears. Describe the mate, or remove it.")
    if stated and stated[-1] == "stand" and not design.stage:
        for name, gear in train.gears.items():
            if gear.seat and not gear.body.bore:
                raise DesignError(f"{name}.bore", "on a stand, each gear turns on a pin or a shaft. Give it a bore.")
