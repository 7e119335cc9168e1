"""Sizes a train's stages one after another, from the end at which its load is known."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from math import prod

from ...families.candidates import ratio_error
from ...inputs.design import Design, with_changes
from ...inputs.errors import DesignError
from ...inputs.size import Size
from ...loads.registry import machine_class
from ...model.notes import Notebook
from ...stages.series import Joint, in_series, lay_out_stages
from ..limits import overall_ratio, require_a_wheel
from ..open_keys import Choices
from .probe import Passed
from .shapes import Shape
from .splits import share_of, weights
from .stage import Option, ShapesAt, Sized, StageSearch

SHARE_LEEWAY = 0.06  # by which a stage may miss its share, where a later one can make up for that
Plan = dict[str, Sized]


class Planner:
    def __init__(self, design: Design, prefer: str, notes: Notebook) -> None:
        require_a_wheel(design)
        self.design, self.notes = design, notes
        self.searches = {name: StageSearch(design, name, prefer, notes) for name in design.stages}
        tables = design.stages
        # The stages that share the train's ratio. The others' follow from their own keys.
        self.sharing = [n for n, each in self.searches.items() if each.shapes.has_open_ratio and not tables[n].ratio]
        self.wanted = overall_ratio(design)
        if self.sharing and not self.wanted:
            name = self.sharing[0]
            remedy = (
                f"Give it, or {name}.ratio, or state the teeth."
                if not design.has_rack
                else "Give it, or state the teeth."
            )
            key = f"{name}.ratio" if design.has_rack else "train.ratio"
            raise DesignError(key, f"this is missing, and the open teeth of {name} follow from it. {remedy}")

    @property
    def tolerance(self) -> float:
        return self.notes.value("size", self.design.size or Size(), "ratio_tolerance")

    def choices(self, options: dict[str, Option]) -> Choices:
        """The keys of the design that make it these options, in the order of its stages."""
        return {
            f"{name}.{key}": value
            for name, search in self.searches.items()
            for key, value in search.choices(options[name]).items()
        }

    def _near(self, name: str, ratio: float | None, tolerance: float) -> ShapesAt:
        search = self.searches[name]
        by_module = cache(lambda module: search.shapes.near(module, ratio, tolerance))
        return by_module if search.shapes.table.center_distance else lambda _: by_module(search.modules[0])

    def _own_shapes(self, name: str) -> ShapesAt:
        """The shapes of a stage that takes no share."""
        ratio = self.design.stages[name].ratio if self.searches[name].shapes.has_open_ratio else None
        return self._near(name, ratio, self.tolerance if ratio else 0.0)

    def _any(self, name: str, shapes_at: ShapesAt) -> Option:
        search = self.searches[name]
        modules = sorted(search.modules, key=lambda module: abs(module - 3))
        option = next((search.widest(shapes[-1], m) for m in modules if (shapes := shapes_at(m))), None)
        if option is None:
            raise self.no_teeth(name)
        return option

    def no_teeth(self, name: str) -> DesignError:
        table = self.design.stages[name]
        key = "train.ratio" if name in self.sharing else f"{name}.{'ratio' if table.ratio else 'center_distance'}"
        low, high = self.searches[name].shapes.usual_ratios
        cause = (
            f"no teeth within the search give {name} the ratio that this asks of it; {low:.3g} to {high:.3g} is usual."
        )
        steer = "size.ratio_tolerance, size.min_teeth or size.max_teeth"
        return DesignError(key, f"{cause} Change it or the number of stages, or widen {steer}.")

    def _usual(self, names: list[str]) -> dict[str, tuple[float, float]]:
        return {name: self.searches[name].shapes.usual_ratios for name in names}

    def _shared_shapes(self, name: str, left: float, others: list[str], weight: dict[str, float]) -> ShapesAt:
        """The shapes of a stage that shares the ratio `left` with the `others`, which are sized after it."""
        if not others:
            return self._near(name, left, self.tolerance)
        share = share_of(name, left, self._usual([name, *others]), weight)
        nearest = self._near(name, share, SHARE_LEEWAY)
        if len(others) > 1:
            return nearest
        last = self.searches[others[0]]

        @cache
        def leaves_enough(ratio: float) -> bool:
            at = self._near(last.name, left / ratio, self.tolerance)
            return any(at(module) for module in last.modules)

        def shapes(module: float) -> list[Shape]:
            if self.tolerance >= 0.01 and (found := nearest(module)):
                return found
            wider = (self._near(name, share * (1 + step / 100), 0.005)(module) for step in range(-12, 13))
            fitting = {shape.teeth[0]: shape for each in wider for shape in each if leaves_enough(shape.ratio)}
            return sorted(fitting.values(), key=lambda shape: sum(shape.teeth))

        by_module: Callable[[float], list[Shape]] = cache(shapes)
        return (
            by_module
            if self.design.stages[name].center_distance
            else lambda _: by_module(self.searches[name].modules[0])
        )

    def _usual_shapes(self, name: str) -> ShapesAt:
        """The shapes in the middle of a stage's usual ratios, or above it where a worm of one start has none there."""
        search = self.searches[name]
        low, high = search.shapes.usual_ratios
        middle, higher = (self._near(name, low ** (1 - share) * high**share, 0.25) for share in (0.5, 0.75))
        return middle if any(map(middle, search.modules)) else higher

    def load(self) -> Passed:
        """The machine's load cases, read from a train of any size."""
        options = {
            name: self._any(name, self._usual_shapes(name) if name in self.sharing else self._own_shapes(name))
            for name in self.searches
        }
        assert self.design.load
        design, notes = replace(with_changes(self.design, self.choices(options)), print=None), Notebook()
        train = in_series(design, lay_out_stages(design, notes), [Joint(0.0)] * (len(options) - 1), notes)
        duty = machine_class(self.design.load.type).on(design, train, notes).as_laid_out().duty(notes)
        cases = tuple(flow.case for flow in (*duty.flows, duty.peak) if flow)
        return Passed(cases, duty.peak is not None, cases[0].gear == train.output, cases[0].driver == train.output)

    def plan(self, tilt: float, load: Passed) -> Plan:
        """Sizes every stage at one split of the ratio. Raises DesignError if a stage has no teeth for its share."""
        order = list(self.searches)[:: -1 if load.at_output else 1]
        ratios = {n: self._any(n, self._own_shapes(n)).shape.ratio for n in order if n not in self.sharing}
        plan, weight = Plan(), weights(self.sharing, tilt)
        for name in order:
            if name in self.sharing:
                assert self.wanted
                others = [each for each in order if each in self.sharing and each not in (*plan, name)]
                shapes = self._shared_shapes(name, self.wanted / prod(ratios.values()), others, weight)
            else:
                shapes = self._keeping_the_ratio(name, ratios, plan)
            if (sized := self.searches[name].best(shapes, load)) is None:
                raise self.no_teeth(name)
            if sized.probe.passed is None:
                assert sized.probe.refusal
                raise DesignError.of([sized.probe.refusal])
            plan[name], ratios[name], load = sized, sized.option.shape.ratio, sized.probe.passed
        return plan

    def _keeping_the_ratio(self, name: str, ratios: dict[str, float], plan: Plan) -> ShapesAt:
        """A stage's own shapes. If no later stage takes a share, those come first that keep the train's ratio."""
        own, wanted = self._own_shapes(name), self.wanted
        if not wanted or any(each not in plan for each in self.sharing):
            return own
        rest = prod(ratio for each, ratio in ratios.items() if each != name)
        return lambda m: [s for s in own(m) if ratio_error(rest * s.ratio, wanted) <= self.tolerance] or own(m)
