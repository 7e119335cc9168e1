"""Every candidate that a design admits."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice, product
from math import prod
from typing import Any

from ..families.candidates import Candidates
from ..families.materials import unknown_material
from ..families.registry import family_class, family_of
from ..inputs.design import Design
from ..inputs.errors import DesignError
from ..inputs.size import Size
from ..model.notes import Notebook
from ..model.words import Words, mm
from ..standards.materials import find_material
from ..standards.series import module_series
from .candidate import Candidate
from .holding import holding_choices
from .limits import wanted_ratios_of
from .open_keys import Choices, by_table, open_keys

MOST_CANDIDATES = 100_000


def listed_materials(size: Size) -> list[str]:
    """Returns the names in `size.materials` as typed, with each material once."""
    typed: dict[str, str] = {}
    for name in size.materials or ():
        if (material := find_material(name)) is None:
            raise DesignError("size.materials", unknown_material(name))
        typed.setdefault(material.name, name)
    return list(typed.values())


class Space:
    """The candidates of one design at one ratio. `notes` collects the defaults that shaped them."""

    def __init__(self, design: Design, ratio: float | None) -> None:
        # Reviewing a print is slow, so that is left for the candidates that pass all else.
        # A static rating reads [print], so there it stays.
        is_static = bool(design.rating and design.rating.static)
        self.design, self.printing = design if is_static else replace(design, print=None), design.print
        self.size, self.open, self.notes = design.size or Size(), open_keys(design), Notebook()
        self.family: Candidates = family_class(family_of(design), "candidates")(design, self.notes)
        self.materials = listed_materials(self.size)
        self.ratio = ratio if ratio is None or wanted_ratios_of(design) else self.notes.default("pair.ratio", ratio)
        self._tables: dict[Hashable, Any] = {}

    def _series(self) -> Sequence[Sequence[float]]:
        if stated := self.family.stated_module:
            return [[stated]]
        return [sorted(set(self.size.modules))] if self.size.modules else module_series()

    def _in_first_material(self, modules: Sequence[float]) -> Iterator[Candidate]:
        for module in modules:
            for gearing in self.family.gearings(module, self.ratio):
                if "pair.face_width" not in self.open:
                    widths = [0.0]
                elif self.size.face_width_per_module:
                    widths = [round(each * module, 6) for each in self.size.face_width_per_module]
                else:
                    widths = self.family.usual_widths(module, gearing)
                yield from (Candidate(module, gearing, width) for width in sorted(set(widths)))

    @cached_property
    def stages(self) -> list[list[Candidate]]:
        """The candidates of each series of modules, and after them those of odd proportions.

        A later stage is searched only if the earlier ones have no answer.
        """
        places = [range(len(self.materials) if f"{name}.material" in self.open else 1) for name in self.design.members]
        most = MOST_CANDIDATES // prod(map(len, places))
        stages = [list(islice(self._in_first_material(modules), most + 1)) for modules in self._series()]
        if sum(map(len, stages)) > most:
            remedy = "List fewer modules, face widths or materials, or narrow min_teeth and max_teeth."
            raise DesignError("size", f"this leaves more than the limit of {MOST_CANDIDATES:,} candidates. {remedy}")
        by_oddness: dict[tuple[int, int], list[Candidate]] = {}
        for series, each in ((series, each) for series, stage in enumerate(stages) for each in stage):
            by_oddness.setdefault((self.family.oddness(each.module, each.gearing), series), []).append(each)
        stages, pairs = [by_oddness[key] for key in sorted(by_oddness)], list(product(places[0], places[1]))
        return [[Candidate(*each[:3], pair) for each in stage for pair in pairs] for stage in stages]

    def why_empty(self) -> DesignError:
        ratio, distance = self.ratio, self.design.pair.center_distance
        wanted = f" give a ratio of {ratio:g}" if ratio else ""
        steer = (["size.ratio_tolerance"] if ratio else []) + ["size.min_teeth", "size.max_teeth"]
        remedy = f"Change it or the stated teeth, or widen {', '.join(steer)}"
        if distance and self.design.worm is None:
            both = f"{wanted} and" if ratio else ""
            message = Words(f"no module and teeth within the search{both} come near ", mm(distance, "g"), ".")
            return DesignError("pair.center_distance", Words(message, " ", remedy, " or size.modules."))
        return DesignError("pair.ratio", f"no teeth within the search{wanted}. {remedy}.")

    def choices(self, candidate: Candidate) -> Choices:
        choices: Choices = {"pair.module": candidate.module} | self.family.choices(candidate.gearing)
        choices |= holding_choices(self.design, "pair", candidate.module, candidate.gearing.teeth)
        choices["pair.face_width"] = candidate.face_width
        for name, place in zip(self.design.members, candidate.materials, strict=True):
            if f"{name}.material" in self.open:
                choices[f"{name}.material"] = self.materials[place]
        return {key: value for key, value in choices.items() if key in self.open or not key.startswith("pair.")}

    def design_of(self, candidate: Candidate) -> Design:
        """Returns the design with a candidate's choices. Each table is checked once, however many share it."""
        tables = {}
        for table, keys in by_table(self.choices(candidate)).items():
            if (key := (table, *keys.items())) not in self._tables:
                self._tables[key] = replace(getattr(self.design, table), **keys)
            tables[table] = self._tables[key]
        return replace(self.design, **tables)
