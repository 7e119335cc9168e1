"""Ranks whole trains. The search is a heuristic one, but every train that it shows was worked out in full."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ...analysis.solution import Solution
from ...families.remedies import unadvised
from ...inputs.design import Design, with_changes
from ...inputs.errors import DesignError, Problem
from ...loads.holding import NOT_HELD
from ...loads.reversal import REVERSING
from ...model.notes import Finding, Notebook
from ...model.results import CandidateFigures, SizingFigures, StageChoice
from ...model.words import Words, as_clause, joined, mm, problem_words
from ...printing.review import evaluate
from ..faults import CANNOT_BE_MADE, rejects
from ..limits import MOST_MISSES, RANKED, TOO_LARGE, outside_diameters, preference, with_limits
from ..open_keys import Choices, open_keys
from .planner import Plan, Planner
from .probe import is_weak_teeth, teeth_utilization
from .splits import TILTS
from .stage import Option, score

MOST_ROUNDS = 8  # of sizing one split again, for what the whole train has shown
GROWTH = 1.4  # in a stage's margin, where something beside its teeth fails; its diameters grow by about an eighth
LEAST_GROWTH = 1.1
OUTRANKED = 1.3  # times the best train's length or mass
Options = dict[str, Option]


class Tried(NamedTuple):
    options: Options
    solution: Solution | None  # None if it cannot be made
    causes: tuple[Finding, ...]
    refusal: Problem | None = None
    states_reversal: bool = False  # beside the choices for its stages

    @property
    def length(self) -> float:
        """The sizes of its stages, laid end to end."""
        train = self.solution.train if self.solution else None
        return sum(stage.size(train.gears) for stage in train.stages) if train else 0.0

    @property
    def mass(self) -> float:
        return self.solution.train.gear_mass if self.solution else 0.0


class Selection:
    def __init__(self, design: Design) -> None:
        self.design, self.notes, self.open = design, Notebook(), open_keys(design)
        self.prefer = preference(design, self.notes)
        self.planner = Planner(design, self.prefer, self.notes)
        self.tried: dict[tuple[object, ...], Tried] = {}
        self._try_the_splits()
        if self.ranked:
            for options in self._smaller(self.ranked[0].options):
                self._whole(options)

    def _choices(self, options: Options, states_reversal: bool) -> Choices:
        return self.planner.choices(options) | ({REVERSING: True} if states_reversal else {})

    def _worked_out(self, options: Options, states_reversal: bool) -> Tried:
        try:
            solution = with_limits(evaluate(with_changes(self.design, self._choices(options, states_reversal))))
        except DesignError as error:
            problem = error.problems[0]
            refused = Finding(CANNOT_BE_MADE, "error", problem.key, problem_words(problem))
            return Tried(options, None, (refused,), problem)
        causes = (each for each in solution.notes.findings if rejects(each, self.open, solution.notes.waive))
        return Tried(options, solution, tuple(causes), states_reversal=states_reversal)

    @unadvised()
    def _whole(self, options: Options) -> Tried:
        if (key := tuple(self.planner.choices(options).items())) not in self.tried:
            tried = self._worked_out(options, states_reversal=False)
            self.tried[key] = self._worked_out(options, states_reversal=True) if _needs_reversing(tried) else tried
        return self.tried[key]

    def _try_the_splits(self) -> None:
        """Each split starts from the margins with which the last train passed."""
        load, refusal = self.planner.load(), None
        searches = self.planner.searches.values()
        margins = [1.0] * len(searches)
        for tilt in TILTS if len(self.planner.sharing) > 1 else TILTS[:1]:
            for search, margin in zip(searches, margins, strict=True):
                search.margin = margin
            try:
                for _ in range(MOST_ROUNDS):
                    plan = self.planner.plan(tilt, load)
                    if self._is_outranked(plan):
                        break
                    tried = self._whole({name: plan[name].option for name in self.design.stages})
                    has_learned = self._learn(plan, tried)
                    if not tried.causes:
                        margins = [search.margin for search in searches]
                    if not has_learned or (not tried.causes and self.ranked != [tried]):
                        break
            except DesignError as error:
                refusal = refusal or error
        if refusal and not self.tried:
            raise refusal

    def _is_outranked(self, plan: Plan) -> bool:
        """Whether a plan is so much worse than the best train that it is not worth working out."""
        if not self.ranked or self.prefer == "strongest":
            return False
        probes, best = [sized.probe for sized in plan.values()], self.ranked[0]
        if self.prefer == "lightest":
            return sum(each.mass for each in probes) > OUTRANKED * best.mass
        return sum(each.size for each in probes) > OUTRANKED * best.length

    def _learn(self, plan: Plan, tried: Tried) -> bool:
        """Sets each stage's margin by what the whole train has shown. Returns whether any has changed."""
        searches, before = self.planner.searches, [each.margin for each in self.planner.searches.values()]
        if any(sized.probe.faults for sized in plan.values()):
            return False
        others = [cause for cause in tried.causes if not is_weak_teeth(cause) and cause.code != NOT_HELD]
        for name, search in searches.items():
            alone = plan[name].probe.utilization
            used = teeth_utilization(tried.solution.notes, name) if tried.solution else 0
            own = [cause for cause in others if name in self._stages_behind(cause, tried)]
            if used > 1 and alone:
                search.margin = max(1.01 * used / alone, 1.01 * search.margin)
            elif own:
                search.margin = max(map(_growth, own)) * max(search.margin, 1 / alone if alone else 1)
            if not tried.causes and not self._has_failed and used and alone:
                search.margin = min(search.margin, 1.01 * used / alone)
        return before != [each.margin for each in searches.values()]

    def _stages_behind(self, cause: Finding, tried: Tried) -> set[str]:
        """The stages whose growth may cure a fault: its gear's, those on its shaft, or else all."""
        shafts = {shaft.name: shaft for shaft in tried.solution.train.shafts} if tried.solution else {}
        shaft = shafts.get(cause.member or "")
        members = ([shaft.integral] if shaft.integral else list(shaft.origins)) if shaft else [cause.member or ""]
        return {each.partition(".")[0] for each in members} & set(self.design.stages) or set(self.design.stages)

    @property
    def _has_failed(self) -> bool:
        return any(each.causes for each in self.tried.values())

    def _smaller(self, options: Options) -> Iterator[Options]:
        """Yields the train with one stage a module smaller, or a face narrower. That is where the near misses are."""
        for name, search in self.planner.searches.items():
            option = options[name]
            finer = [module for module in search.modules if module < option.module]
            if finer and search.shapes.admits(finer[-1], option.shape):
                yield options | {name: search.widest(option.shape, finer[-1])}
            if narrower := [width for width in search.widths(option.shape, option.module) if width < option.width]:
                yield options | {name: option._replace(width=narrower[-1])}

    def _score(self, tried: Tried) -> tuple[float, float]:
        assert tried.solution
        train = tried.solution.train
        width = sum(
            max(train.gears[name].dimensions.face_width or 0 for name in each.meshes[0].names) for each in train.stages
        )
        box = tried.length * max(outside_diameters(train).values()) * width  # around the gears
        return score(self.prefer, box, tried.mass, teeth_utilization(tried.solution.notes))

    @property
    def ranked(self) -> list[Tried]:
        """The trains that pass, best first. Of those that differ only in their faces, the best stands for all."""
        best: dict[tuple[object, ...], Tried] = {}
        for each in sorted((each for each in self.tried.values() if not each.causes), key=self._score):
            best.setdefault(tuple((option.module, option.shape.teeth) for option in each.options.values()), each)
        return list(best.values())[:RANKED]

    @property
    def misses(self) -> list[Tried]:
        """The trains that are rejected, the nearest first."""

        def how_far_off(tried: Tried) -> tuple[bool, int, float]:
            worst = max((cause.check.utilization or 0 for cause in tried.causes if cause.check), default=1.0)
            return tried.solution is None, len({cause.code for cause in tried.causes}), worst

        return sorted((each for each in self.tried.values() if each.causes), key=how_far_off)[:MOST_MISSES]

    def _label(self, options: Options, beside: Options | None = None) -> str:
        """What was chosen, in words; with `beside`, only for the stages that differ from those."""
        words = []
        for name, option in options.items():
            search = self.planner.searches[name]
            if search.choices(option) and not (beside and beside[name] == option):
                teeth = "/".join(str(count) for count in option.shape.teeth if count)
                sizes = [f"{name} module {option.module:.4g}", f"{teeth} teeth"]
                if option.width:
                    sizes.append(Words("face ", mm(option.width, "g")))
                if worm := search.choices(option).get("worm.pitch_diameter"):
                    sizes.append(Words("worm ", mm(worm, "g")))
                words.append(joined([*sizes, *dict.fromkeys((search.materials or {}).values())], ", "))
        return joined(words, "; ")

    def row(self, tried: Tried) -> CandidateFigures:
        solution, options, best = tried.solution, tried.options.values(), self.ranked
        findings = solution.notes.findings if solution else ()
        return CandidateFigures(
            label=self._label(tried.options, best[0].options if best and tried.causes else None),
            choices=self._choices(tried.options, tried.states_reversal),
            module=max(option.module for option in options),
            teeth=[count for option in options for count in option.shape.teeth if count],
            face_width=max(option.width for option in options) or None,
            materials=[gear.material.name for gear in solution.train.gears.values()] if solution else [],
            ratio=solution.train.ratio if solution and not self.design.has_rack else None,
            outside_diameter=max(outside_diameters(solution.train).values()) if solution else None,
            mass=tried.mass or None,
            utilization=(teeth_utilization(solution.notes) or None) if solution else None,
            warnings=list(dict.fromkeys(f.code for f in findings if f.severity == "warning" and f not in tried.causes)),
            causes=list(dict.fromkeys(cause.code for cause in tried.causes)),
            reason=_reason(tried) if tried.causes else None,
            stages=[
                StageChoice(
                    module=each.module, teeth=list(filter(None, each.shape.teeth)), face_width=each.width or None
                )
                for each in options
            ],
        )

    def figures(self) -> SizingFigures:
        ranked, misses = self.ranked, self.misses
        return SizingFigures(
            prefer=self.prefer,
            open=self.open,
            searched=sum(len(search.probes) for search in self.planner.searches.values()),
            rated=len(self.tried),
            binding=None if ranked else misses[0].causes[0].code,
            candidates=[self.row(each) for each in ranked],
            near_misses=[self.row(each) for each in misses],
        )


def _needs_reversing(tried: Tried) -> bool:
    """Whether a shaft fails under a reversal that is only implied. Once that is stated, it is laid out for it."""
    if not (tried.solution and tried.solution.notes.defaults.get(REVERSING) is True):
        return False
    return any(cause.check and cause.check.name in ("shaft", "bearing") for cause in tried.causes)


def _growth(cause: Finding) -> float:
    """By how much a stage's margin grows for a fault that is not of its teeth's strength. A near miss needs little."""
    used = cause.check and cause.check.utilization
    return min(max(used**2, LEAST_GROWTH), GROWTH) if used else GROWTH


def _reason(tried: Tried) -> str:
    """A clause for the worst finding of each code."""
    worst: dict[str, Finding] = {}
    for cause in sorted(tried.causes, key=lambda cause: -((cause.check and cause.check.utilization) or 0)):
        worst.setdefault(cause.code, cause)

    def clause(cause: Finding) -> str:
        if cause.check and (used := cause.check.utilization):
            return f"{cause.member} fails its {cause.check.name} check ({used:.1%} used)"
        words = cause.brief or as_clause(cause.cause)
        return Words(words, f" ({cause.member})") if cause.member and tried.solution else words

    return joined(map(clause, worst.values()), "; ")


def select(design: Design) -> Solution:
    """The best train's solution. With no answer it is the nearest miss's, and fails."""
    selection = Selection(design)
    figures, chosen = selection.figures(), (selection.ranked or selection.misses)[0]
    row, count = selection.row(chosen), f"{figures.searched:,} stages and {figures.rated} whole trains"
    if chosen.refusal:
        raise DesignError(
            chosen.refusal.key, Words(chosen.refusal.message, f" (This is the nearest of {count}: ", row.label, ".)")
        )
    solution = chosen.solution
    assert solution
    if any(finding.severity != "note" for finding in solution.notes.findings):
        with suppress(DesignError):  # once more, for the remedies that a search leaves out
            solution = with_limits(evaluate(solution.design))
    notes = solution.notes.reopened()
    notes.defaults.update(selection.notes.defaults)
    if figures.candidates:
        cause = Words(f"Of {count} that were rated, this is the {selection.prefer} that passes: ", row.label, ".")
        notes.note("sized", None, cause, "`gearcad size` shows the others, and writes this one down.")
    else:
        cause = Words(
            f"Of {count} none passes: {figures.binding} binds. The nearest is ", row.label, ": ", row.reason or "", "."
        )
        wider = "Raise size.max_outside_diameter, or use more stages or a stronger material."
        notes.error(
            "no-candidate",
            None,
            cause,
            wider if figures.binding == TOO_LARGE else "Its own findings say what to change.",
        )
    return replace(solution.with_notes(notes), sizing=figures)
