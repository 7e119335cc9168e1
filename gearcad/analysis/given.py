"""The findings on factors that the user gave: those that flatter, and those that change nothing."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import inf, prod
from typing import NamedTuple

from ..inputs.design import Design
from ..model.gear import Mesh
from ..model.notes import TOOTH_CHECKS, Notebook
from ..model.train import Train
from ..model.words import listed
from ..rating.kin import ACROSS_THE_FACE, DYNAMIC, FOR_SHOCK, KIN, OF_PLANETS, OF_THE_MACHINE, ON_THE_FLANK, SAFETIES
from ..rating.sheet import Factor, Rating
from ..rating.shock import Shock
from .solution import GearResults

_SHAKEN = ("shaft", "key", "screw", "bearing")  # the checks beyond the teeth that a shock reaches
_OF_SPEED = ("whirling", "critical-speed", "bearing-speed")  # but for these of their modes
_OF_PINS = ("pin", "peak-shaft", "bearing-life", "bearing-static")  # the modes of a planet's pin and bearings


def given_factors(design: Design) -> list[str]:
    """The keys of the factors that are given: for the whole design, for a stage or for one mesh."""
    if not (design.factors or design.stage):
        return []
    return [key for key, _, _ in design.entries() if "factors" in key.split(".")]


def _in_its_place(stage: str, name: str, used: Sequence[Factor]) -> str:
    kin = next((keys for keys in KIN if name in keys), ())
    keys = (each.key for each in used if each.origin != "given" and each.key in kin and "." in each.key + name)
    return f"Give {stage}factors.{key} in its place." if (key := next(keys, "")) else "Remove it."


def _is_held_to(name: str, used: Sequence[Factor]) -> bool:
    """Whether `_check_teeth` answers for a given factor that no rating takes."""
    if any(name in keys for keys in (OF_THE_MACHINE, *SAFETIES.values())):
        return True
    kin = next((keys for keys in (DYNAMIC, ON_THE_FLANK) if name in keys), ())
    return any(each.key in kin and each.symbol.adds_load for each in used)


def _greatest_given(train: Train, mesh: Mesh, name: str, keys: Iterable[str]) -> tuple[str, float]:
    """The greatest of these factors that is given for one gear of a mesh, with its key. It is 0 if none is."""
    factors, side = train.design_of(mesh).factors, mesh.names.index(name)
    given = factors.given() if factors else {}
    values = ((key, _of_side(given[key], side)) for key in keys if key in given)
    return max(values, key=lambda each: each[1], default=("", 0.0))


def _passed_over(given: Mapping[str, float], where: str, used: float, remedy: str) -> str:
    values = listed(f"factors.{key} = {value:g}" for key, value in given.items())
    verb = "has" if len(given) == 1 else "have"
    return f"{values} {verb} no part in {where}, and would take the check to {used:.0%}; {remedy}"


class _Shortfall(NamedTuple):
    """A factor of a rating that is lower than the value given for the same thing under another method's key."""

    own: Factor
    key: str
    value: float


def _shortfalls(train: Train, name: str, rating: Rating, spared: set[str], *, is_peak: bool) -> Iterator[_Shortfall]:
    """Finds them among the load factors and the safeties. A given key in `spared` asks nothing of this rating."""
    for own in rating.factors.values():
        if own.origin == "given" or not own.value or not (own.symbol.adds_load or own.symbol.is_safety):
            continue
        if own.key in FOR_SHOCK:
            keys = [] if is_peak else list(OF_THE_MACHINE)
        else:
            kin = next((keys for keys in (DYNAMIC, ACROSS_THE_FACE, SAFETIES[rating.check]) if own.key in keys), ())
            keys = [key for key in kin if key not in spared]
        key, value = _greatest_given(train, train.meshes[rating.mesh], name, keys)
        if value > own.value:
            yield _Shortfall(own, key, value)


def _check_shortfalls(check: str, name: str, rating: Rating, found: Sequence[_Shortfall], notes: Notebook) -> None:
    """Leaves a check unrated if it would fail with all of these values in place of the method's own."""
    assert rating.utilization
    raised = rating.utilization
    for safety in (each for each in found if each.own.symbol.is_safety):
        raised = _with_safety(rating, safety.value)
    raised *= prod(each.value / (each.own.value or 1) for each in found if not each.own.symbol.is_safety)
    if raised > 1:
        given, keys = {each.key: each.value for each in found}, listed(f"factors.{each.own.key}" for each in found)
        notes.unrated(check, name, _passed_over(given, rating.formula.method, raised, f"give {keys}"))


def _with_safety(rating: Rating, least: float) -> float:
    """Returns the utilization against another least safety."""
    return (least / (rating.safety_factor or inf)) ** (2 if rating.check == "surface" else 1)


def _note_safety(train: Train, name: str, rating: Rating, spared: set[str], notes: Notebook) -> None:
    """Names a least safety that the rating misses, where its method has no such factor."""
    if any(own.symbol.is_safety for own in rating.factors.values()):
        return
    keys = (key for key in SAFETIES[rating.check] if key not in spared)
    key, value = _greatest_given(train, train.meshes[rating.mesh], name, keys)
    if (raised := _with_safety(rating, value)) > 1:
        remedy = "judge whether that method's own margin is enough."
        notes.leave_unchecked("safety-factor", name, _passed_over({key: value}, rating.formula.method, raised, remedy))


def _check_teeth(train: Train, name: str, gears: Mapping[str, GearResults], notes: Notebook) -> None:
    """Holds each of a gear's ratings that passes to the factors which were given for another method."""
    places = {(each.mesh, f.key) for gear in gears.values() for each in gear.ratings for f in each.factors.values()}
    taken = {f.key for each in gears[name].ratings for f in each.factors.values() if f.key in ACROSS_THE_FACE}
    for is_peak, ratings in ((False, gears[name].ratings), (True, gears[name].peaks)):
        for rating in (each for each in ratings if 0 < (each.utilization or 0) <= 1):
            elsewhere = {key for _, key in places if (rating.mesh, key) not in places}
            spared = taken | (elsewhere - set(SAFETIES[rating.check]))  # a least safety is asked of every mesh
            found = list(_shortfalls(train, name, rating, spared, is_peak=is_peak))
            _check_shortfalls("peak" if is_peak else rating.check, name, rating, found, notes)
            if not is_peak:
                _note_safety(train, name, rating, spared, notes)


def _check_hardware(train: Train, shocks: Mapping[str, Shock], notes: Notebook) -> None:
    """Does the same for the shock on shafts, keys and screws, which may be weaker than the teeth that they serve."""
    for mesh, name in ((each, name) for each in train.meshes for name in each.names):
        shock, (key, value) = shocks[name], _greatest_given(train, mesh, name, OF_THE_MACHINE)
        if shock.factor.origin == "given" or value <= shock.value:
            continue
        members = (name, shaft.name) if (shaft := train.shaft_of(name)) else (name,)
        remedy = (
            "give service.load_shock" if mesh.lead_angle else f"give factors.{shock.factor.key}"
        )  # a worm has no KO
        for check in [each for each in notes.checks if each.member in members and each.name in _SHAKEN]:
            if check.mode not in _OF_SPEED and (raised := check.fails_at(value / shock.value)):
                reason = _passed_over({key: value}, f"the rating of this {check.name}", raised, remedy)
                notes.unrated(check.name, check.member, reason)


def _check_planets(train: Train, notes: Notebook) -> None:
    """A planet's pin and bearings carry the share of the load that is given for its teeth."""
    for stage in train.planetary_stages:
        key, value = max(
            (_greatest_given(train, m, name, OF_PLANETS) for m in stage.meshes for name in m.names),
            key=lambda each: each[1],
        )
        for check in [each for each in notes.checks if each.member in stage.planet_places and each.mode in _OF_PINS]:
            if raised := check.fails_at(value / stage.load_sharing):
                where, remedy = f"the rating of this {check.name}", f"give {stage.name}.load_sharing in its place"
                notes.unrated(check.name, check.member, _passed_over({key: value}, where, raised, remedy))


def _check_one_force(train: Train, notes: Notebook) -> None:
    """Both gears of a mesh carry one force, so the machine's shock on them is the same."""
    for mesh in train.meshes:
        factors = train.design_of(mesh).factors
        for key, value in factors.given().items() if factors else ():
            if key in OF_THE_MACHINE and isinstance(value, tuple) and len(set(value)) > 1:
                cause = f"factors.{key} rates the two gears of a mesh for unlike shocks, though they carry one force."
                notes.leave_unchecked("given-factors", None, cause)


def _rated_shocks(train: Train, shocks: Mapping[str, Shock]) -> dict[str, float]:
    """The factor for shock on each gear, carrier and shaft. The last two take the greatest of their gears'."""
    found = {name: each.value for name, each in shocks.items()}
    for stage in train.planetary_stages:
        found[stage.carrier] = max(found[name] for name in stage.placements if name in shocks)
    for shaft in train.shafts:
        gears = [name for name in shaft.origins if name in shocks]
        found[shaft.name] = max(found[name] for name in gears or shaft.origins)
    return found


def _check_one_torque(design: Design, train: Train, shocks: Mapping[str, Shock], notes: Notebook) -> None:
    """Stages in series carry one torque. Names what would fail under a shock that is given for a part of the train."""
    local = [key for key in given_factors(design) if key.startswith("stage") and key.endswith(OF_THE_MACHINE)]
    if not local:
        return
    greatest = max((each.value for each in shocks.values() if each.factor.origin == "given"), default=1)
    rated = _rated_shocks(train, shocks)
    for check in (each for each in notes.checks if each.name in (*TOOTH_CHECKS, *_SHAKEN) and each.member in rated):
        if check.mode not in _OF_SPEED and (raised := check.fails_at(greatest / rated[check.member])):
            reason = f"{local[0]} does not reach it. Under that shock its {check.name} check is at {raised:.0%}."
            notes.leave_unchecked("given-factors", check.member, f"{reason} Give it in [factors].")


def _of_side(value: float | tuple[float, ...], side: int) -> float:
    return value[side] if isinstance(value, tuple) else value


def check_factors(
    design: Design, train: Train, gears: Mapping[str, GearResults], shocks: Mapping[str, Shock], notes: Notebook
) -> None:
    used = [factor for gear in gears.values() for each in gear.all_of_teeth for factor in each.factors.values()]
    if any(check.name in ("shaft", "screw") for check in notes.checks):
        used += [shock.factor for shock in shocks.values()]
    given = [factor for factor in used if factor.origin == "given" and factor.symbol.adds_load]
    for key, value in {f.key: f.value for f in given if f.value and f.value < min(f.derived or 1, 1)}.items():
        cause = f"factors.{key} is {value:g}. Below 1 it rates the drive for less than its load."
        notes.warning("factor-below-one", None, cause, "Use 1 or more.")
    for key in given_factors(design):
        stage, _, name = key.partition("factors.")
        teeth = (
            each for gear in gears if gear.startswith(stage.partition(".")[0]) for each in gears[gear].all_of_teeth
        )
        factors = [factor for each in teeth for factor in each.factors.values()] if stage else used
        if not any(factor.key == name for factor in factors):
            cause = f"{key} has no part in the methods used here, so it changes nothing."
            notes.warning("unused-factor", None, cause, _in_its_place(stage, name, factors))
            if not _is_held_to(name, factors):
                notes.leave_unchecked("given-factors", None, f"The teeth are rated without the given {key}.")
    raised = {factor.key for factor in given if (factor.value or 0) > 1}
    of_shock = {each.factor.key for each in shocks.values() if each.factor.origin == "given" and each.value > 1}
    _check_hardware(train, shocks, notes)
    _check_planets(train, notes)
    _check_one_force(train, notes)
    _check_one_torque(design, train, shocks, notes)
    for name, gear in gears.items():
        _check_teeth(train, name, gears, notes)
        own = {factor.key: factor for rating in gear.ratings for factor in rating.factors.values()}
        key = next((key for key in FOR_SHOCK if key in own), "")
        if not key or own[key].origin == "given":
            continue
        whose = f"plastic {name}" if train.gears[name].material.plastic else name
        if passed_over := sorted((raised if key == "CS" else of_shock) - set(own)):
            cause = f"The {whose}'s teeth are rated without the given {listed(passed_over)}."
            notes.warning("unused-factor", name, cause, f"Give factors.{key} to raise their load.")
