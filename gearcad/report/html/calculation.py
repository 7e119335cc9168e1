"""The inputs and the ratings, set out so that they can be worked by hand."""

import re
from collections.abc import Iterator, Mapping
from itertools import starmap
from typing import Any

from ...analysis.solution import Solution
from ...inputs.member import Diameter
from ...inputs.parameters import Section, locate, parameters
from ...inputs.units import Stated
from ...model.codes import rule_of
from ...model.figures import Figures
from ...model.gear import Mesh
from ...model.train import Train, short_name
from ...model.words import UNIT_SYSTEMS, converted, significant
from ...rating.sheet import Factor, Formula, Rating, Symbol, Worked, gap_words
from ..figures import figure, system_for
from .markup import Markup, amount, in_both, joined, sentence, table, tag
from .origins import factor_origin, strength_origin

DIGITS = 5
AS_BUILT = (
    "The formula is for a nominal tooth. “As built” is the share of its allowable force that the real tooth keeps, "
    "after thinning for backlash, any undercut or shortened contact, and any thin rim."
)


def _input_text(entry: Any, unit: str, key: str) -> Markup:
    """Formats an input. Only a number follows the choice of units; text is shown as it was typed."""
    if isinstance(entry, Diameter):
        return joined(_input_text(entry.nominal, "mm", key), f" {entry.fit}" if entry.fit else None)
    if isinstance(entry, tuple | list):
        return Markup(", ".join(_input_text(each, unit, key) for each in entry))
    if isinstance(entry, bool) or not isinstance(entry, int | float):
        return joined(figure("", entry))
    amounts = (converted(entry, unit, system_for(key, system)) for system in UNIT_SYSTEMS)
    numbers = ((significant(number, 6 if shown == unit else 4), shown) for number, shown in amounts)
    return in_both(f"{number}{'' if shown == '°' else ' '}{shown}".strip() for number, shown in numbers)


def _stated(section: Section) -> Iterator[tuple[str, Markup]]:
    for key, declared, entry in section.entries():
        in_root_mpa = key.endswith(".ZM") and isinstance(entry[0] if isinstance(entry, tuple) else entry, Stated)
        yield key, _input_text(entry, "√MPa" if in_root_mpa else declared.unit, key)


def _declared_unit(section: type[Section] | None, key: str) -> str:
    name, _, rest = key.partition(".")
    parameter = parameters(section).get(locate(section, name)[0]) if section else None
    return "" if parameter is None else _declared_unit(parameter.table, rest) if rest else parameter.unit


def inputs(solution: Solution, result: Figures) -> Markup:
    """What the user stated, what sizing chose, and every default that was used."""
    design, chosen = solution.design, result.get("sizing", {}).get("open", ())
    given = [
        [key, [text, tag("span.unit", " by sizing") if key in chosen else None]]
        for key, text in _stated(design)
        if key not in ("format", "name")
    ]
    used = result["defaults"].items()
    defaults = [[key, _input_text(entry, _declared_unit(type(design), key), key)] for key, entry in used]
    return tag("div.columns", table(["Given", ""], given), table(["Defaults used", ""], defaults))


def _values(rating: Rating | Worked) -> dict[Symbol, float | None]:
    return {**rating.terms, **{factor.symbol: factor.value for factor in rating.factors.values()}}


def _systems(rating: Rating | Worked) -> list[str]:
    """The units in which a rating is worked, for each choice of units."""
    is_metric = isinstance(rating, Rating) and rating.formula.metric_only
    return ["si" if is_metric and system == "inch" else system for system in UNIT_SYSTEMS]


def _number(symbol: Symbol, number: float | None, system: str) -> str:
    return "?" if number is None else significant(converted(number, symbol.unit, system)[0], DIGITS)


def substituted(rating: Rating, system: str) -> str:
    """The formula's right side with each symbol's value in its place."""
    numbers = {symbol.name: _number(symbol, value, system) for symbol, value in _values(rating).items()}
    whole_symbol = f"(?<![A-Za-zΑ-ω])({'|'.join(map(re.escape, numbers))})(?![A-Za-zΑ-ω0-9])"
    return re.sub(whole_symbol, lambda found: numbers[found[0]], rating.formula.right_side)


def _factor(rating: Rating | Worked, symbol: Symbol) -> Factor | None:
    factor = rating.factors.get(symbol.name)
    return factor if factor and factor.symbol == symbol else None


def _cell(rating: Rating | Worked, symbol: Symbol) -> list[Any]:
    """A symbol's value, and the kind of its origin."""

    def text(number: float | None) -> Markup:
        return in_both(_number(symbol, number, system) for system in _systems(rating))

    if (factor := _factor(rating, symbol)) is None:
        return [text(rating.terms[symbol])] if symbol in rating.terms else []
    origin: list[Any] = ["missing" if factor.value is None else factor.origin]
    if factor.origin == "given" and factor.derived is not None:
        origin += ["; ours ", text(factor.derived)]
    if symbol.name in rating.unconfirmed:
        origin.append(", unconfirmed")
    return [text(factor.value), " ", tag("span.origin.given" if factor.origin == "given" else "span.origin", origin)]


def _origin(symbol: Symbol, ratings: Mapping[str, Rating | Worked], train: Train) -> Markup:
    factors = {name: factor for name, rating in ratings.items() if (factor := _factor(rating, symbol))}
    strengths = {name: each.strength for name, each in ratings.items() if isinstance(each, Rating) and each.strength}
    if symbol.is_strength and strengths:
        origins = {name: strength_origin(each, train.gears[name].material) for name, each in strengths.items()}
        named = (f"{short_name(name)}: {origin}" for name, origin in origins.items())
        return joined(" ".join(named if len(set(origins.values())) > 1 else set(origins.values())))
    return factor_origin(factors) if factors else joined(symbol.source)


def _symbols(ratings: Mapping[str, Rating | Worked], train: Train) -> Markup:
    rows = []
    for symbol in dict.fromkeys(symbol for rating in ratings.values() for symbol in _values(rating)):
        units = in_both(converted(0, symbol.unit, system)[1] for system in _systems(next(iter(ratings.values()))))
        about = [tag("b", symbol.meaning, ". "), _origin(symbol, ratings, train)]
        cells = (_cell(rating, symbol) for rating in ratings.values())
        rows.append([[tag("b", symbol.name), " ", tag("span.unit", units)], *cells, tag("small", about)])
    return tag("div.symbols", table(["Symbol", *map(short_name, ratings), "What it is, and where it comes from"], rows))


def _not_rated(name: str, rating: Rating | Worked) -> Markup:
    reasons = sentence(gap_words(rating.gaps))
    return tag("div.worked", tag("b", short_name(name)), tag("p", "Not rated: ", reasons, "."))


def _worked(name: str, rating: Rating) -> Markup:
    if rating.allowable_force is None:
        return _not_rated(name, rating)
    allowable, used = amount("force", rating.allowable_force), tag("b", f"{rating.utilization:.1%}")
    side = tag("span.side", in_both(substituted(rating, each) for each in _systems(rating)))
    forces = (converted(rating.allowable_force, "N", each) for each in _systems(rating))
    divisor = allowable if rating.as_built == 1 else ["(", allowable, f" · {significant(rating.as_built)} as built)"]
    lines = [
        tag(
            "p.sum",
            "F = ",
            side,
            " = ",
            tag("b.force", in_both(f"{significant(force)} {unit}" for force, unit in forces)),
        ),
        tag("p", "utilization = ", amount("force", rating.force), " / ", divisor, " = ", used),
    ]
    if rating.stress is not None:
        stresses = [amount("stress", rating.stress), " of ", amount("stress", rating.allowable_stress)]
        safety = f"; safety factor {significant(rating.safety_factor)}" if rating.safety_factor else None
        lines.append(tag("p", "stress ", stresses, safety))
    return tag("div.worked", tag("b", short_name(name)), tag("div", lines))


def _rating_block(title: str, members: Mapping[str, Rating], train: Train) -> Markup:
    return tag(
        "div.rating",
        tag("h3", title),
        tag("p.formula", str(next(iter(members.values())).formula)),
        _symbols(members, train),
        (_worked(name, rating) for name, rating in members.items()),
        tag("p.remark", AS_BUILT) if any(each.as_built != 1 for each in members.values()) else None,
    )


def _further_block(title: str, members: Mapping[str, Worked], train: Train) -> Markup:
    def outcome(name: str, worked: Worked) -> Markup:
        if worked.utilization is None:
            return _not_rated(name, worked)
        used = tag("p", sentence(worked.detail), ": ", tag("b", f"{worked.utilization:.1%}"))
        return tag("div.worked", tag("b", short_name(name)), used)

    formula, limit = rule_of(next(iter(members.values())).mode)
    rule = tag("p.formula", f"{formula}. Limit: {limit}.")
    return tag("div.rating", tag("h3", title), rule, _symbols(members, train), starmap(outcome, members.items()))


def ratings(solution: Solution, mesh: Mesh) -> Markup:
    """A block for each formula by which the mesh is rated, with the gears that it rates side by side."""
    place, train = solution.train.meshes.index(mesh), solution.train
    rated: dict[tuple[str, Formula], dict[str, Rating]] = {}
    further: dict[str, dict[str, Worked]] = {}
    for name in mesh.names:
        own = solution.gears[name]
        for when, found in (("", own.ratings), (" under the peak load", own.peaks)):
            for rating in (each for each in found if each.mesh == place):
                rated.setdefault((when, rating.formula), {})[name] = rating
        for worked in (each for each in own.further if each.mesh == place):
            further.setdefault(f"{worked.mode.replace('-', ' ').capitalize()}, by {worked.method}", {})[name] = worked
    blocks = [
        _rating_block(f"{formula.check.capitalize()}{when}, by {formula.method}", members, train)
        for (when, formula), members in sorted(rated.items())
    ]
    return joined(blocks, (_further_block(title, members, train) for title, members in further.items()))
