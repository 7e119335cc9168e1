"""The tooth counts and face widths that are worth trying in a stage."""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from math import cos, radians
from typing import NamedTuple

from ...dimensions.epicyclic import CARRIER
from ...families.candidates import Candidates, Gearing, ratio_error
from ...families.registry import family_class, family_of
from ...inputs.design import Design
from ...inputs.errors import DesignError
from ...inputs.pair import BEVEL, WORM
from ...inputs.size import Size
from ...inputs.stage import StageTable
from ...loads.registry import machine_class
from ...model.notes import Notebook
from ...stages import coaxial, spacing
from ...stages.meshes import StageSheet
from ..open_keys import Choices

LEAST_IDLER = 19  # teeth, which need no shift
LARGEST_PLANET = 5  # suns; three such planets nearly touch
# The ratios that are usual in one stage, between which a train's is shared out. They are no limits.
USUAL_CYLINDRICAL, USUAL_BEVEL, USUAL_WORM = (1.0, 8.0), (1.0, 4.0), (5.0, 70.0)
USUAL_STEPPED, USUAL_WOLFROM, USUAL_RINGS = (7.0, 20.0), (30.0, 300.0), (2.0, 7.0)  # the last in suns


class Shape(NamedTuple):
    """A stage's tooth counts, whatever its size."""

    teeth: tuple[int, ...]  # in the order of its members; a worm's starts, and 0 for a rack
    ratio: float  # 1 with a rack
    choices: Choices  # the keys inside the stage that give it these


class Shapes(ABC):
    """Proposes. Whether a shape is any good is for the analysis to say."""

    usual_ratios: tuple[float, float]

    def __init__(self, design: Design, name: str, notes: Notebook) -> None:
        self.design, self.name, self.table, self.notes = design, name, design.stages[name], notes
        self.family = self._family()

    @abstractmethod
    def _as_a_pair(self) -> dict[str, object]:
        """The members of the stage's first mesh, under the names that they have in a pair."""

    def _family(self) -> Candidates:
        size = replace(self.design.size or Size(), ratio_tolerance=0.25)  # the search holds the real one
        distance = None if self.table.is_planetary else self.table.center_distance
        pair = replace(self.table.pair, center_distance=distance)
        try:
            design = Design(pair=pair, size=size, shaft=self.design.shaft, **self._as_a_pair())
            return family_class(family_of(design), "candidates")(design, self.notes)
        except DesignError as error:
            raise DesignError(f"{self.name}.{error.problems[0].key}", error.problems[0].message) from None

    @property
    @abstractmethod
    def has_open_ratio(self) -> bool: ...

    @abstractmethod
    def near(self, module: float, ratio: float | None, tolerance: float) -> list[Shape]:
        """For each count of the smaller gear the shape nearest to the ratio, if that is within the tolerance."""

    def admits(self, module: float, shape: Shape) -> bool:
        """Odd proportions are tried only at modules that the design names, or a little odd ones to hold a load."""
        oddness, load = self.family.oddness(module, Gearing((shape.teeth[0], shape.teeth[-1]))), self.design.load
        if not oddness or self.family.stated_module or self.family.size.modules:
            return True
        return oddness == 1 and bool(load and machine_class(load.type).need_to_hold(load))

    def widths(self, module: float, shape: Shape) -> list[float]:
        """The face widths to try, narrowest first."""
        if per_module := (self.design.size or Size()).face_width_per_module:
            return sorted(round(each * module, 6) for each in per_module)
        return sorted(self.family.usual_widths(module, Gearing((shape.teeth[0], shape.teeth[-1]))))


class RowShapes(Shapes):
    def __init__(self, design: Design, name: str, notes: Notebook) -> None:
        super().__init__(design, name, notes)
        kind = self.table.type
        self.usual_ratios = USUAL_WORM if kind in WORM else USUAL_BEVEL if kind in BEVEL else USUAL_CYLINDRICAL

    def _as_a_pair(self) -> dict[str, object]:
        return {name: member for name, member in self.table.members.items() if not name.startswith("idler")}

    @property
    def has_open_ratio(self) -> bool:
        table = self.table
        return bool(table.wheel and not (table.wheel.teeth and (table.worm or (table.pinion and table.pinion.teeth))))

    def _shape(self, gearing: Gearing) -> Shape:
        (first, last), choices = gearing.teeth, self.family.choices(gearing)
        idlers = [idler.teeth or max(min(first, last or first), LEAST_IDLER) for idler in self.table.idlers or ()]
        for place, idler in enumerate(self.table.idlers or ()):
            choices |= {} if idler.teeth else {f"idler{place + 1}.teeth": idlers[place]}
        return Shape((first, *idlers, last), last / first or 1.0, choices)

    def near(self, module: float, ratio: float | None, tolerance: float) -> list[Shape]:
        found = map(self._shape, self.family.gearings(module, ratio))
        shapes = sorted((each for each in found if self.admits(module, each)), key=lambda shape: sum(shape.teeth))
        return [shape for shape in shapes if ratio is None or ratio_error(shape.ratio, ratio) <= tolerance]


class PlanetaryShapes(Shapes):
    def __init__(self, design: Design, name: str, notes: Notebook) -> None:
        super().__init__(design, name, notes)
        table = self.table
        self.stated = {name: member.teeth for name, member in table.members.items() if member.teeth}
        if table.second_module and self.has_open_ratio:
            raise DesignError(f"{name}.second_module", "teeth are not chosen for two modules. Give them, or remove it.")
        self.usual_ratios = USUAL_WOLFROM if table.ring else USUAL_STEPPED
        if not table.second_ring:
            low, high = sorted(self._ratio({"sun": 1, "planet": 1, "ring": suns}) for suns in USUAL_RINGS)
            self.usual_ratios = low, high

    def _as_a_pair(self) -> dict[str, object]:
        return {"pinion": {}, "wheel": {}}

    @property
    def has_open_ratio(self) -> bool:
        return len(self.stated) < len(self.table.members)

    def _ratio(self, teeth: dict[str, float] | dict[str, int]) -> float:
        """The ratio by Willis's method, from each member's turns for one of the planet, with the carrier held."""
        turns = {CARRIER: 0.0, "sun": -teeth["planet"] / teeth["sun"]}
        turns |= {ring: teeth[planet] / teeth[ring] for planet, ring in self._ring_mates}
        fixed, driven, output = (turns[name] for name in self._ends)
        return abs((driven - fixed) / (output - fixed)) if output != fixed else 0.0

    @cached_property
    def _ring_mates(self) -> list[tuple[str, str]]:
        return self.table.mates[1:]

    @cached_property
    def _ends(self) -> tuple[str, str, str]:
        return self.table.ends

    @cached_property
    def _planets(self) -> int:
        return Notebook().value(self.name, self.table, "planets")

    def _options(self, name: str, counts: range | list[int]) -> range | list[int]:
        return [self.stated[name]] if name in self.stated else counts

    def _second_steps(self, teeth: dict[str, int], fewest: int) -> Iterator[dict[str, int]]:
        """Yields the counts with every second step that is worth trying."""
        sun, planet, table = teeth["sun"], teeth["planet"], self.table
        if not table.second_ring:
            yield teeth
        elif not table.second_planet:  # a split ring's counts differ by the number of planets
            rings = [teeth["ring"] + self._planets, teeth["ring"] - self._planets]
            yield from (teeth | {"second_ring": ring} for ring in self._options("second_ring", rings))
        else:
            steps = range(max(planet - 6, fewest), planet + 7) if table.ring else range(fewest, min(planet, sun + 9))
            for step in self._options("second_planet", steps):
                ring = teeth["ring"] - planet + step if table.ring else sun + planet + step
                yield teeth | {"second_planet": step, "second_ring": self.stated.get("second_ring", ring)}

    def _counts(self) -> Iterator[dict[str, int]]:
        """Yields counts whose meshes are coaxial as they stand, or with a ring one or two teeth larger and shifts."""
        smaller = self.family.smaller_counts()
        simple = not self.table.second_ring
        for sun in self._options("sun", range(smaller.start, (2 if simple else 1) * min(smaller.stop, 60))):
            planets = range(smaller.start, (LARGEST_PLANET if sun in smaller else 1) * sun + 1)
            for planet in self._options("planet", planets if simple or not self.table.ring else planets[: 2 * sun]):
                rings = self._options("ring", range(sun + 2 * planet, sun + 2 * planet + 3)) if self.table.ring else [0]
                for ring in rings:
                    if not ring or (0 <= ring - sun - 2 * planet <= 2 and (sun + ring) % self._planets == 0):
                        teeth = {"sun": sun, "planet": planet} | ({"ring": ring} if ring else {})
                        yield from self._second_steps(teeth, smaller.start)

    @cached_property
    def _by_ratio(self) -> tuple[list[float], list[dict[str, int]]]:
        found = sorted(((self._ratio(teeth), teeth) for teeth in self._counts()), key=lambda each: each[0])
        return [ratio for ratio, _ in found], [teeth for _, teeth in found]

    @cached_property
    def _sample(self) -> coaxial.Gearing:
        pair = replace(
            self.table.pair, center_distance=None, module=self.table.module if self.family.stated_module else 1
        )
        rack = StageSheet(self.design, self.name, self.table, Notebook()).basic_rack(pair)
        return coaxial.Gearing(("sun", "planet"), (1, 1), 1, rack)

    def _goes_together(self, teeth: dict[str, int], module: float) -> bool:
        meshes = [
            self._sample._replace(names=mates, teeth=(teeth[mates[0]], teeth[mates[1]]), sign=-1 if place else 1)
            for place, mates in enumerate(self.table.mates)
        ]
        if distance := self.table.center_distance:
            unshifted = (teeth["sun"] + teeth["planet"]) / 2 / cos(radians(self.table.helix_angle or 0))
            if not 0 <= distance / module - unshifted <= spacing.SPREAD:
                return False
        return spacing.goes_together(meshes, self._planets)

    def _shape(self, teeth: dict[str, int]) -> Shape:
        choices: Choices = {f"{name}.teeth": count for name, count in teeth.items() if name not in self.stated}
        is_standard = _is_standard(teeth)
        is_free = not self.table.center_distance and all(each.shift is None for each in self.table.members.values())
        if "sun" not in self.stated and is_standard and is_free:  # otherwise the stage's own shifts cure an undercut
            sun = self.family.least_shift(teeth["sun"])
            choices |= {"sun.shift": sun} if sun else {}
            if sun and self.design.print and not self.table.second_ring:  # the ring takes it up, not a small planet
                choices["planet.shift"] = self.family.least_shift(teeth["planet"])
        return Shape(tuple(teeth[name] for name in self.table.members), self._ratio(teeth), choices)

    def near(self, module: float, ratio: float | None, tolerance: float) -> list[Shape]:
        if not self.has_open_ratio:
            return [Shape(tuple(self.stated.values()), self._ratio(self.stated), {})]
        ratios, counts = self._by_ratio
        window = slice(None)
        if ratio:
            low, high = ratio * (1 - tolerance - 1e-9), ratio * (1 + tolerance + 1e-9)
            window = slice(bisect_left(ratios, low), bisect_right(ratios, high))
        by_sun: dict[int, Shape] = {}
        found = sorted(
            zip(ratios[window], counts[window], strict=True), key=lambda each: _misfit(each[0], each[1], ratio)
        )
        if self.design.print:  # the shifts that a larger ring needs would leave printed teeth too little contact
            found.sort(key=lambda each: not _is_standard(each[1]))
        for _, teeth in found:
            if teeth["sun"] not in by_sun and self._goes_together(teeth, module):
                by_sun[teeth["sun"]] = self._shape(teeth)
        return sorted(by_sun.values(), key=lambda shape: sum(shape.teeth))


def _is_standard(teeth: dict[str, int]) -> bool:
    """Whether the meshes are coaxial without shifts."""
    return teeth.get("ring", 0) in (0, teeth["sun"] + 2 * teeth["planet"])


def _misfit(real: float, teeth: dict[str, int], wanted: float | None) -> tuple[float, int]:
    return ratio_error(real, wanted) if wanted else 0.0, sum(teeth.values())


def shapes_of(design: Design, name: str, notes: Notebook) -> Shapes:
    table: StageTable = design.stages[name]
    return (PlanetaryShapes if table.is_planetary else RowShapes)(design, name, notes)
