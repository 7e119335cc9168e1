"""Works a settled design out again with one thing changed: to say what a pass rests on, and what would cure a fail.

Every figure in this advice is that of a design which was really evaluated.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ..analysis.analyze import analyze
from ..analysis.given import given_factors
from ..analysis.solution import Solution
from ..families.candidates import workshop_size
from ..families.remedies import unadvised
from ..inputs.design import Design, stated_width, with_changes
from ..inputs.errors import DesignError
from ..inputs.pair import MODULE_KEYS, WORM
from ..model.notes import TOOTH_CHECKS, Check, Finding, Reliance, advised
from ..model.words import Words, listed, mm
from ..printing.review import evaluate
from ..standards.bearings import find_bearing
from ..standards.materials import find_material
from ..standards.series import module_series

Changes = Mapping[str, Any]  # values by their dotted key; None removes one
Line = tuple[str, str, str]  # a check's name, member and mode
NOTICEABLE = 0.97  # a change that leaves more than this of a utilization is not worth naming
MOST_NAMED, MOST_NARROWINGS = 2, 12

# A better value than the default, and still an ordinary one.
_BETTER = {
    "pair.grade": "N6",
    "pair.crowning": True,
    "service.support": "centered",
    "service.stiffness": "stiff",
    "service.roughness_rmax": 3,
    "service.oil": "VG320",
    "service.lubrication": "forced",
    "service.tooth_contact": "A",
    "service.cycles": 1_000_000,
    "service.life_hours": 5000,
    "service.hours_per_day": 3,
    "service.fan": True,
    "load.screw_ends": "fixed-fixed",
}
STRONGER_TEETH, STRONGER_SHAFT = "SCM415 carburized", "SCM440 tempered"
STRONGER_WORM_WHEEL = "phosphor bronze centrifugal"
_OF_A_BEARING = ("dynamic_rating", "static_rating", "e", "Y", "f0", "limiting_speed")
# The lengths that grow with the module when the same gears are made larger.
_OF_THE_TEETH = (
    *("face_width", "center_distance", "cutter_diameter", "center_gap", "pitch_diameter", "length", "height"),
    *("tip_diameter", "outside_diameter", "mounting_distance", "pin_diameter"),
)


def _line(check: Check) -> Line:
    return check.name, check.member, check.mode


@unadvised()
def _tried(design: Design, changes: Changes) -> Solution | None:
    """Returns the changed design's solution, or None if it is refused. Printing is slow, and is left out."""
    try:
        if design.stage and design.print and design.print.stand:  # whose gearbox sets the layout
            return evaluate(with_changes(design, changes))
        if design.rating and design.rating.static:  # which reads [print]
            return analyze(with_changes(design, changes))
        return evaluate(with_changes(replace(design, print=None) if design.print else design, changes))
    except DesignError:
        return None


def _utilizations(solution: Solution | None) -> dict[Line, float | None]:
    """Returns the worst figure of each line. A line that cannot be rated has None, which is worse than any."""
    checks = sorted(
        solution.notes.checks if solution else (), key=lambda c: (c.utilization is None, c.utilization or 0)
    )
    return {_line(check): check.utilization for check in checks}


def _demands(solution: Solution | None) -> dict[Line, float | None]:
    """The utilizations, with those of the machine's own limits, such as a hand's force."""
    if not (solution and solution.machine and solution.duty):
        return _utilizations(solution)
    limits = solution.machine.own_limits(solution.duty.heaviest)
    return _utilizations(solution) | {(name, solution.train.input, name): used for name, used in limits.items()}


def _given_in_a_train(design: Design) -> list[str]:
    """The keys of stages and shafts that stand in for our own values. Only a listed bearing has ratings of ours."""
    if not (design.stage or design.shaft):
        return []
    given, keys = {key: value for key, _, value in design.entries()}, []
    for key in given:
        table, _, name = key.rpartition(".")
        is_listed = name in _OF_A_BEARING and find_bearing(str(given.get(f"{table}.name", "")))
        if is_listed or (key.startswith(("stage", "shaft")) and name in ("load_sharing", "friction", "reliability")):
            keys.append(key)
    return keys


def _removals(design: Design) -> dict[str, Changes]:
    """For each value given in place of ours, the changes that bring ours back."""
    keys = given_factors(design)
    keys += [f"load.{key}" for key in ("efficiency", "screw_efficiency", "screw_friction") if getattr(design.load, key)]
    if design.load and design.load.type == "rack-axis" and design.load.friction is not None:
        keys.append("load.friction")  # for which the other machines have no value of ours
    if design.print and ((design.rating and design.rating.static) or (design.stage and design.print.stand)):
        keys += [f"print.{key}" for key in ("tensile_strength", "safety_factor") if getattr(design.print, key)]
    keys += ["rating.reliability"] if design.rating and design.rating.reliability else []
    keys += _given_in_a_train(design)
    removals: dict[str, Changes] = {key: {key: None} for key in keys}
    for key in (key for key in keys if key.endswith(("_rating", ".e", ".Y"))):  # which come in pairs that fit
        removals[key] = {each: None for each in keys if each.rpartition(".")[0] == key.rpartition(".")[0]}
    for name, member in design.members.items():
        unlisted = isinstance(member.material, str) and not find_material(member.material)
        as_table = {f"{name}.material": {"name": member.material}} if unlisted else {}  # which needs no stress
        for key in ("allowable_bending_stress", "allowable_contact_stress"):
            if getattr(member, key):
                removals[f"{name}.{key}"] = {f"{name}.{key}": None} | as_table
    return removals


def _reliances(solution: Solution) -> Iterator[Reliance]:
    design, notes, now = solution.design, solution.notes, _demands(solution)
    removals = _removals(design)
    helped: dict[Line, list[str]] = {}
    for key, changes in removals.items():
        for line, used in _demands(_tried(design, changes)).items():
            if line[0] not in notes.waive and (used is None or used > (now.get(line) or 0) * (1 + 1e-9)):
                helped.setdefault(line, []).append(key)
    flattering = {dotted: value for keys in helped.values() for key in keys for dotted, value in removals[key].items()}
    for line, used in _demands(_tried(design, flattering) if flattering else None).items():
        if line in helped and (used is None or used > 1):
            yield Reliance(line[0], line[1], tuple(helped[line]), used)


def _better_defaults(solution: Solution) -> Iterator[Changes]:
    """Yields a better value for each default. Members with default materials get stronger ones together."""
    design, defaults = solution.design, solution.notes.defaults
    for key, value in _BETTER.items():  # in a train, every stage takes it at once
        keys = [key, *(f"{stage}.{key.removeprefix('pair.')}" for stage in design.stages)]
        if changes := {each: value for each in keys if each in defaults}:
            yield changes
    yield from ({key: STRONGER_SHAFT} for key in defaults if key.endswith((".shaft_material", ".key_material")))
    teeth = {
        f"{name}.material": STRONGER_WORM_WHEEL
        if design.pair_of(name).type in WORM and not gear.threaded
        else STRONGER_TEETH
        for name, gear in solution.train.gears.items()
    }
    if changes := {key: material for key, material in teeth.items() if key in defaults}:
        yield changes
    if "load.nut_length" in defaults:
        yield {"load.nut_length": 2 * defaults["load.nut_length"]}


def _as_typed(changes: Changes) -> str:
    def typed(value: Any) -> str:
        if isinstance(value, bool):
            return str(value).lower()
        return f'"{value}"' if isinstance(value, str) else f"{value:.7g}"

    if len(changes) > 1 and len(set(changes.values())) == 1:
        key, value = next(iter(changes.items()))
        return f"{key.rpartition('.')[2]} = {typed(value)} on {'both' if len(changes) == 2 else 'all'}"
    return " with ".join(f"{key} = {typed(value)}" for key, value in changes.items())


def _costly_defaults(check: Check, outcomes: Mapping[str, Mapping[Line, float | None]]) -> Iterator[str]:
    assert check.utilization
    gains = []
    for words, utilizations in outcomes.items():
        used = utilizations.get(_line(check), 0.0 if check.name == "lubrication" and utilizations else None)
        if used is not None and used < NOTICEABLE * check.utilization:
            gains.append((used, words))
    if gains:
        tried = (f"{words} {f'gives {used:.0%}' if used else 'lifts the limit'}" for used, words in sorted(gains))
        yield f"The defaults that cost most: {'; '.join(list(tried)[:MOST_NAMED])}."


def _scaled(solution: Solution, module: float) -> Changes:
    """Returns the changes that give the same gears at another module. Bores and hubs stay as they are."""
    design, scale = solution.design, module / _stated_module(solution)
    changes: dict[str, Any] = {f"pair.{key}": None for key in MODULE_KEYS} | {f"pair.{_module_key(design)}": module}
    for table, section in {"pair": design.pair, **design.members}.items():
        lengths = {key: value for key, value in section.stated().items() if key in _OF_THE_TEETH}
        changes |= {f"{table}.{key}": scale * value for key, value in lengths.items()}
    return changes


def _module_key(design: Design) -> str:
    if design.pair.sized_axially:
        return "axial_module"
    return next((key for key in MODULE_KEYS if key.endswith("module") and getattr(design.pair, key)), "module")


def _stated_module(solution: Solution) -> float:
    pair = solution.design.pair
    return getattr(pair, _module_key(solution.design)) or pair.pitch_as_module or solution.train.first.module


def _at_module(solution: Solution, module: float) -> Solution | None:
    """The same gears at another module. A face that would be too wide is narrowed until it is not."""
    changes = dict(_scaled(solution, module))
    for _ in range(MOST_NARROWINGS):
        trial = _tried(solution.design, changes)
        if not (trial and any(finding.code == "wide-face" for finding in trial.notes.findings)):
            break
        changes |= {key: workshop_size(0.97 * width) for key, width in changes.items() if key.endswith(".face_width")}
    return trial


def _module_that_holds(solution: Solution, check_name: str) -> str | None:
    """Returns a sentence on the least standard module at which both members hold in this check, or None."""
    preferred, others = module_series()
    for module in sorted(each for each in preferred + others if each > _stated_module(solution) * (1 + 1e-9)):
        trial = _at_module(solution, module)
        used = [utilization for line, utilization in _utilizations(trial).items() if line[0] == check_name]
        if trial and used and all(each is not None and each <= 1 for each in used):
            width = stated_width(trial.design, trial.train.last.name)
            face = Words(" with a ", mm(width), " face") if width else ""
            key, highest = _module_key(trial.design).replace("_", " ").capitalize(), max(filter(None, used))
            names = (dotted.partition(".")[2] for dotted in _scaled(solution, module))
            sizes = [name for name in names if name in _OF_THE_TEETH and name != "face_width"]
            grown = f", and {listed(sizes)} in proportion to the module," if sizes else ""
            return Words(f"{key} {module:g}", face, grown, f" gives {highest:.0%}.")
    return None


def _advised(solution: Solution) -> Iterator[Finding]:
    """Every finding, with what would relieve it if it is an overload that counts."""
    notes = solution.notes
    failing = {f: f.check for f in notes.findings if f.check and f.severity == "error"}
    tried = _better_defaults(solution) if failing else ()
    outcomes = {_as_typed(each): _utilizations(_tried(solution.design, each)) for each in tried}
    is_stated_pair = not (solution.sizing or solution.design.stage)
    names = {check.name for check in failing.values() if check.name in TOOTH_CHECKS and is_stated_pair}
    modules = {name: _module_that_holds(solution, name) for name in names}
    for finding in notes.findings:
        check = failing.get(finding)
        yield advised(finding, modules.get(check.name) or "", *_costly_defaults(check, outcomes)) if check else finding


def with_advice(solution: Solution) -> Solution:
    """Adds what a pass rests on, or adds to each overload what would relieve it."""
    if solution.notes.verdict == "pass":
        return replace(solution, notes=replace(solution.notes, rests_on=tuple(_reliances(solution))))
    return replace(solution, notes=replace(solution.notes, findings=tuple(_advised(solution))))
