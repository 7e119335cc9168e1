"""Sizes a design: the ranking, the near misses, and with no answer the constraint that binds."""

from dataclasses import replace
from itertools import chain, islice

from ..analysis.solution import Solution
from ..families.body import check_body, resolve_body
from ..families.materials import resolve_material
from ..inputs.design import Design, with_changes
from ..inputs.errors import DesignError
from ..model.notes import Notebook
from ..model.results import CandidateFigures, SizingFigures
from ..model.words import Words
from ..printing.review import evaluate, require_printed_gears
from .candidate import Candidate, changes, label
from .faults import CANNOT_BE_MADE
from .limits import MOST_MISSES, RANKED, TOO_LARGE, preference, with_limits
from .neighbors import neighbors
from .ratios import wanted_ratios
from .reasons import reason
from .search import Search
from .space import Space
from .trial import Trial, Trials

_REMEDIES = {
    TOO_LARGE: "Raise size.max_outside_diameter, or allow fewer teeth, a finer module or a stronger material.",
    "bending-overload": "Allow a larger module, a wider face, a stronger material or, at speed, a finer pair.grade.",
    "surface-overload": "Allow larger gears, a wider face, harder teeth or, at speed, a finer pair.grade.",
}


def _refuse_at_any_size(space: Space) -> None:
    """Raises now what every candidate would raise: a hub that cannot hold its bore, or an unknown material."""
    require_printed_gears(space.design)
    for name, member in space.design.members.items():
        check_body(name, member, resolve_body(name, member, Notebook()), 1e6, 1, 1, Notebook())
        if member.material is not None:
            resolve_material(name, member, "", Notebook())


def _at_the_right_ratio(design: Design) -> Trials:
    """Returns the trials at the ratio. A crank gets the first usual one at which the hand can turn the best gears."""
    *earlier, last = (Space(design, ratio) for ratio in wanted_ratios(design))
    _refuse_at_any_size(last)
    for space in (each for each in earlier if each.stages):
        trials, prefer = Trials(space), preference(design, space.notes)
        best = Search(trials, prefer, 1, frozenset(["crank-force"])).ranked(space.stages[0])
        if not (best and best[0].causes):
            return trials
    if not last.stages:
        raise last.why_empty()
    return Trials(last)


class Selection:
    def __init__(self, design: Design) -> None:
        self.trials = _at_the_right_ratio(design)
        self.space = self.trials.space
        self.prefer = preference(design, self.space.notes)
        self.searched: list[Candidate] = []
        self.ranked: list[Trial] = []
        for stage in self.space.stages:
            self.searched += stage
            if ranked := Search(self.trials, self.prefer, RANKED).ranked(stage):
                self.ranked = ranked
                break
        self.chosen = self.ranked[0] if self.ranked else self._nearest_miss()
        self.misses = self._misses()

    def _relaxations(self) -> list[frozenset[str]]:
        """Returns the sets of causes to ignore in turn: those that no size cures, the limit on size, and then both."""
        trials = self.trials.values()
        fixed = frozenset(code for trial in trials for code in trial.incurable)
        if all(trial.lacking for trial in trials if trial.materials):
            fixed |= {code for trial in trials for code in trial.lacking}
        limit = frozenset([TOO_LARGE] if self.space.size.max_outside_diameter else [])
        return [each for each in dict.fromkeys([fixed, limit, fixed | limit]) if each]

    def _nearest_miss(self) -> Trial:
        """The best candidate once a constraint is lifted. Failing that, the one with the fewest and least faults."""
        for ignored in self._relaxations():
            prefer = "smallest" if TOO_LARGE in ignored else self.prefer
            if ranked := Search(self.trials, prefer, 1, ignored).ranked(self.searched):
                return ranked[0]
        largest = max(self.searched, key=lambda each: (each.module * sum(each.gearing.teeth), each.face_width))
        return min([self.trials[largest], *self.trials.values()], key=_how_far_off)

    def _misses(self) -> list[Trial]:
        near = (self.trials[each] for each in neighbors(self.searched, self.chosen.candidate))
        return list(islice((trial for trial in chain([self.chosen], near) if trial.causes), MOST_MISSES))

    def row(self, trial: Trial) -> CandidateFigures:
        choices, (first, second) = self.space.choices(trial.candidate), trial.candidate.gearing.teeth
        differing = changes(choices, self.space.choices(self.chosen.candidate)) if trial.causes else {}
        return CandidateFigures(
            label=label(differing or choices),
            choices=choices,
            module=trial.candidate.module,
            teeth=[first, second] if second else [first],
            face_width=trial.face_width or None,
            materials=list(trial.materials),
            ratio=second / first or None,
            outside_diameter=max(trial.diameters, default=None),
            mass=trial.mass or None,
            utilization=trial.utilization or None,
            warnings=list(trial.warnings),
            causes=trial.codes,
            reason=reason(self.space, trial) if trial.causes else None,
        )

    def figures(self) -> SizingFigures:
        return SizingFigures(
            prefer=self.prefer,
            open=self.space.open,
            searched=len(self.searched),
            rated=len(self.trials),
            binding=next(iter(self.chosen.codes), None),
            candidates=[self.row(trial) for trial in self.ranked],
            near_misses=[self.row(trial) for trial in self.misses],
        )


def _how_far_off(trial: Trial) -> tuple[bool, bool, int, float, float]:
    """Returns a sort key, nearest miss first. Of two with like faults, the nearer is less overloaded or oversized."""
    faults = {code.replace("surface-overload", "bending-overload") for code in trial.codes}
    unrated = any(code.endswith("-unrated") for code in faults)
    return CANNOT_BE_MADE in faults, unrated, len(faults), max(trial.utilization, 1), -trial.utilization


def select(design: Design) -> Solution:
    """The best candidate's solution. With no answer it is the nearest miss's, and fails."""
    selection = Selection(design)
    figures, row = selection.figures(), selection.row(selection.chosen)
    count = f"{figures.searched:,} candidate{'s' if figures.searched > 1 else ''}"
    if refusal := selection.chosen.refusal:
        raise DesignError(
            refusal.key, Words(refusal.message, f" (Of {count} none passes; this is the nearest, ", row.label, ".)")
        )
    solution = with_limits(evaluate(with_changes(design, row.choices)))
    notes = solution.notes.reopened()
    notes.defaults.update(selection.space.notes.defaults)
    if selection.ranked:
        cause = Words(f"Chosen from {count} as the {selection.prefer} that passes: ", row.label, ".")
        notes.note("sized", None, cause, "`gearcad size` shows the others, and writes this one down.")
    else:
        nearest = Words("The nearest is ", row.label, ": ", row.reason or "", ".")
        cause = Words(f"Of {count} none passes: {figures.binding} binds. ", nearest)
        remedy = _REMEDIES.get(figures.binding or "", "Its own findings say what to change.")
        if design.size and design.size.modules and figures.binding != TOO_LARGE:
            remedy += f" size.modules ends at {max(design.size.modules):g}."
        notes.error("no-candidate", None, cause, remedy)
    return replace(solution.with_notes(notes), sizing=figures)
