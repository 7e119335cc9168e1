"""One candidate, put through the same analysis as any stated design."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..analysis.analyze import analyze
from ..analysis.breakage import is_printed
from ..analysis.solution import Solution
from ..families.remedies import unadvised
from ..inputs.design import Design, stated_width, with_changes
from ..inputs.errors import DesignError, Problem
from ..inputs.member import ON_A_SHAFT, Member
from ..inputs.parameters import parameters
from ..loads.holding import NOT_HELD
from ..loads.lead_screw.mount import mount_of, needed_bore
from ..model.notes import TOOTH_CHECKS, Finding
from ..model.words import problem_words
from ..printing.review import evaluate
from ..rating.sheet import Floor
from ..rating.static.strength import is_static
from .candidate import Candidate
from .faults import CANNOT_BE_MADE, rejects
from .limits import outside_diameters, with_limits
from .space import Space

_BLANK_KEYS = {key for key, parameter in parameters(Member).items() if parameter.only == ON_A_SHAFT}
_BLANK_KEYS |= {"web", "lightening_holes", "mounting_distance", "outside_diameter"}


@dataclass(frozen=True)
class Trial:
    """What a search keeps of a solution. The figures are 0 where the candidate could not be worked out."""

    candidate: Candidate
    causes: tuple[Finding, ...]  # why it is rejected
    warnings: tuple[str, ...] = ()
    utilization: float = 0.0  # the highest of the teeth's checks that are rated and not waived
    solid_utilization: float = 0.0  # the same were no rim thin, since smaller teeth may leave a thicker one
    metal_utilization: float = 0.0  # and that without plastic members
    diameters: tuple[float, ...] = ()
    mass: float = 0.0
    face_width: float = 0.0  # the narrower
    materials: tuple[str, ...] = ()
    lacking: frozenset[str] = frozenset()  # the causes that a material without an allowable stress gives at any size
    incurable: frozenset[str] = frozenset()  # the other causes that no module or face width would cure
    refusal: Problem | None = None  # why it cannot be made at all
    within_slack: bool = True  # as the method of every check that counts declares
    floor: Floor | None = None  # of the worst of those checks that has one

    @property
    def codes(self) -> list[str]:
        return list(dict.fromkeys(cause.code for cause in self.causes))


def without_blank(design: Design) -> Design:
    """The teeth alone, without bores, hubs and whatever else may not fit them. A worm may be sized by its bore."""
    members = {name: member for name, member in design.members.items() if name != "worm" or member.pitch_diameter}
    keys = [f"{name}.{key}" for name, member in members.items() for key in member.stated() if key in _BLANK_KEYS]
    return with_changes(design, dict.fromkeys(keys))


def _lacking(solution: Solution) -> Iterator[str]:
    """Yields the unrated codes that no size would cure. POM's stress depends on the module, so another may have one."""
    for name, gear in solution.train.gears.items():
        for rating in (each for each in solution.gears[name].ratings if each.check not in solution.notes.waive):
            has_no_life = is_printed(gear) and not is_static(solution.design, gear.material)
            if has_no_life or not (rating.strength.known or gear.material.name == "POM"):
                yield f"{rating.check}-unrated"


def _size_independent_modes(space: Space) -> set[str]:
    """The lines of the verdict that are the same at every module and face width."""
    load, modes = space.design.load, {"torsion", "set-screws"} if space.family.torques_follow_teeth else set()
    if load and needed_bore(space.design) and mount_of(space.design) != "nut":
        modes |= {"core", "thread", "nut"}
        modes |= {"buckling"} if load.free_length or load.screw_length else set()
        modes |= {"whirling"} if load.screw_length else set()
    return modes


def _trial_of(space: Space, candidate: Candidate, solution: Solution) -> Trial:
    train, notes, fixed_modes = solution.train, solution.notes, _size_independent_modes(space)
    causes = tuple(finding for finding in notes.findings if rejects(finding, space.open, notes.waive))
    counted = [
        (rating.utilization or 0, rating.rim_factor, gear.material.plastic)
        for name, gear in train.gears.items()
        for rating in solution.gears[name].ratings
        if rating.check not in notes.waive
    ]
    incurable = {f.code for f in notes.findings if f.check and f.check.utilization and f.check.mode in fixed_modes}
    incurable |= {finding.code for finding in notes.findings if finding.at_any_size}
    incurable |= set() if space.design.worm else {NOT_HELD}
    ratings = tuple(each for gear in solution.gears.values() for each in gear.ratings if each.check not in notes.waive)
    floored = [each for each in ratings if each.floor]
    widths = (stated_width(solution.design, name) for name in train.gears)
    return Trial(
        candidate,
        causes,
        tuple(dict.fromkeys(f.code for f in notes.findings if f.severity == "warning" and f not in causes)),
        max((used for used, _, _ in counted), default=0),
        max((used / rim for used, rim, _ in counted), default=0),
        max((used / rim for used, rim, plastic in counted if not plastic), default=0),
        tuple(outside_diameters(train).values()),
        sum(gear.mass for gear in train.gears.values()),
        min(filter(None, widths), default=0) or train.last.dimensions.face_width or 0,
        tuple(gear.material.name for gear in train.gears.values()),
        frozenset(_lacking(solution)),
        frozenset(cause.code for cause in causes if cause.code in incurable | {"temperature", "shaft-does-not-fit"}),
        within_slack=all(each.within_slack for each in ratings),
        floor=max(floored, key=lambda each: each.utilization or 0).floor if floored else None,
    )


@unadvised()
def _tried(space: Space, candidate: Candidate) -> Trial:
    try:
        design = space.design_of(candidate)
        trial = _trial_of(space, candidate, with_limits(analyze(design) if design.print else evaluate(design)))
        if trial.causes or space.printing is None:
            return trial
        return _trial_of(space, candidate, evaluate(replace(design, print=space.printing)))
    except DesignError as error:
        refusal = error.problems[0]
        causes = tuple(
            Finding(CANNOT_BE_MADE, "error", p.key.partition(".")[0], problem_words(p)) for p in error.problems
        )
    try:
        teeth = _trial_of(space, candidate, evaluate(without_blank(space.design_of(candidate))))
    except DesignError:
        return Trial(candidate, causes, refusal=refusal)
    causes += tuple(cause for cause in teeth.causes if cause.check and cause.check.name in TOOTH_CHECKS)
    return replace(teeth, causes=causes, warnings=(), diameters=(), mass=0.0, incurable=frozenset(), refusal=refusal)


class Trials(dict[Candidate, Trial]):
    """The trials so far. Looking a candidate up evaluates it, once."""

    def __init__(self, space: Space) -> None:
        self.space = space

    def __missing__(self, candidate: Candidate) -> Trial:
        return self.setdefault(candidate, _tried(self.space, candidate))
