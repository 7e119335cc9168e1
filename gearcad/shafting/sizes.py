"""Finds the thinnest shaft that is strong and stiff enough, on the smallest bearings that last."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from math import inf
from typing import NamedTuple

from ..geometry.spline import Array
from ..inputs.bearing import BearingTable
from ..inputs.units import RPM
from ..model.notes import Notebook
from ..model.shaft import ShaftStep, SteppedShaft
from ..standards.bearings import Bearing, bearings, find_bearing
from ..standards.fasteners import has_standard_key
from ..standards.materials import materials
from .bearings import stated_bearing, unlisted_bearing
from .bores import has_own_fastening
from .draft import Draft
from .keys import key_use, seat_sizes, size_below
from .lines import Line, key_torque
from .mounts import KEY_MATERIAL, Mount
from .places import Bay, Plan
from .seats import seats_for, sides_of
from .steps import stated_diameter, stated_steps
from .strength import ShaftRating, bearing_ratings, is_steel, loading, rate_shaft

FATIGUE_SAFETY, YIELD_SAFETY = 1.5, 1.2  # for which a shaft is laid out. Its check asks for 1
CRITICAL_SHARE = 0.8  # of the critical speed, which a shaft may not pass
THINNEST = 8  # mm, or 16 modules if that is less: the least bore of a bearing, so that the shaft's end takes a key
THIN_SECTIONS = ("68", "69")  # how their names start
NEAR = 0.9  # of an estimate: what falls further short of it is not tried
NO_KEY = 10  # the shortfall of a seat that is too short for the key of its size
GAIN = 0.9  # a thicker shaft that still falls short is taken only if it does this much better


class Sized(NamedTuple):
    shaft: SteppedShaft
    rating: ShaftRating | None


@cache
def _by_bore(slim: bool = False) -> dict[float, list[Bearing]]:
    """The listed bearings for shafts: the balls, and then the rollers. Only `slim` has those of thin section."""
    found: dict[float, list[Bearing]] = {}
    for each in sorted(bearings().values(), key=lambda each: each.kind != "ball"):
        if slim or not each.name.startswith(THIN_SECTIONS):
            found.setdefault(each.bore, []).append(each)
    return found


@cache
def bearing_bores() -> list[float]:
    listed = sorted(bore for bore, each in _by_bore().items() if any(bearing.kind != "roller" for bearing in each))
    return listed + [size for size in seat_sizes() if size > listed[-1]]


def _stated_pair(line: Line, bores: Sequence[float], notes: Notebook) -> list[Bearing | None]:
    if not (tables := line.table.bearings):
        return [None, None]
    ordered = zip(line.bearing_order, bores, strict=True)
    return [stated_bearing(f"{line.name}.bearing{index + 1}", tables[index], bore, notes) for index, bore in ordered]


def _pairs(line: Line, bores: Sequence[float], slim: bool) -> Iterator[list[Bearing]]:
    """Yields the pairs to try, the smallest first."""
    stated, choices, tables = _stated_pair(line, bores, Notebook()), [], line.table.bearings or ()
    has_roller = any(each and each.kind == "roller" for each in (*stated, *tables))
    may_taper = not (has_roller or any(each.locating for each in tables))  # which needs its partner to push against
    speed = line.cases.fastest / RPM if line.cases else 0.0
    for index, own, bore in zip(line.bearing_order, stated, bores, strict=True):
        kind = tables[index].kind if tables else None
        listed = [
            each
            for each in _by_bore(slim).get(bore, ())
            if each.kind == (kind or "ball")
            or (each.kind == "taper" and may_taper and not kind and speed <= each.usual_speed)
        ]
        choices.append([own] if own else listed or [unlisted_bearing(bore, kind or "ball")])
    for place in range(max(map(len, choices))):
        yield [each[min(place, len(each) - 1)] for each in choices]


def _bores(line: Line, plan: Plan) -> list[tuple[float, float]]:
    """The bores of both bearings that are worth trying, the smallest first."""
    table, bar, sizes = line.table, line.bar, seat_sizes() if line.floats else bearing_bores()
    if table.steps and table.bearings:
        steps, (low, high) = stated_steps(table.steps), sorted(each.at or 0 for each in table.bearings)
        return [
            (
                stated_diameter(line.name, steps, "bearing", low, low),
                stated_diameter(line.name, steps, "bearing", high, high),
            )
        ]
    known = [_stated_bore(table.bearings[index]) for index in line.bearing_order] if table.bearings else []
    if bore := min(filter(None, known), default=None):
        return [(known[0] or bore, known[1] or bore)]
    inside = [mount for mount in line.mounts if not mount.end]
    if bar:
        size = min([bar, *(mount.bore for mount in inside if mount.bore)])
        own = line.floats or any(each.dynamic_rating for each in table.bearings or ())
        return [(size if own else max((each for each in sizes if each <= size), default=size),) * 2]
    least = max([0.0, *(mount.bore for mount in line.mounts if mount.end and mount.bore)])
    usable = [size for size in sizes if size >= least] or sizes[-1:]
    wanted = min(mount.wanted for mount in line.mounts)  # for a key; a bearing's seat may carry no torque
    start = wanted if line.floats else NEAR * wanted if line.coupled else size_below(size_below(wanted))
    start = start if plan.slim else max(start, min([THINNEST, *(16 * m.gear.module for m in line.mounts if m.gear)]))
    first = next((place for place, size in enumerate(usable) if size >= start), len(usable) - 1)
    while first and not _goes_together(line, plan, usable[first]):
        first -= 1
    return [(size, size) for size in usable[first:]]


def _stated_bore(table: BearingTable) -> float | None:
    listed = find_bearing(table.name or "")
    return table.bore or (listed.bore if listed else None)


def _goes_together(line: Line, plan: Plan, bore: float) -> bool:
    """Whether each gear between the bearings can pass over a bearing's seat of this size."""
    seats, sides = seats_for(line, (bore, bore)).diameters, sides_of(line)
    between = (mount for mount in line.between if not (plan.past_overhangs and sides[mount.name]))
    return all(seats.get(mount.name, inf) >= bore for mount in between)


class _Picked(NamedTuple):
    draft: Draft
    use: float  # of the worse bearing
    needed: float  # the dynamic rating that a ball bearing would need


def _on_bearings(line: Line, bay: Bay, plan: Plan, bores: Sequence[float], needed: float) -> _Picked:
    """On the first bearings that last, or else on the best. Balls far below the rating `needed` are not tried."""
    seats = seats_for(line, bores)
    pairs = [[]] if line.floats else list(_pairs(line, bores, plan.slim))
    tried = []
    for pair in pairs:
        if pair is not pairs[-1] and all(each.kind == "ball" and each.dynamic_rating < NEAR * needed for each in pair):
            continue
        draft, ratings = Draft(line, bay, plan, seats, pair), []
        if line.cases and pair:
            loads = loading(list(draft.carried.values()), draft.loads, line.cases)
            ratings = bearing_ratings(draft.bearings, loads, line.cases)
        balls = [each for each in ratings if each.mounted.bearing.kind == "ball"]
        needed = max((each.life_use * each.mounted.bearing.dynamic_rating for each in balls), default=needed)
        tried.append(_Picked(draft, max((each.use for each in ratings), default=0.0), needed))
        if tried[-1].use <= 1:
            break
    return min(tried, key=lambda each: each.use)._replace(needed=needed)


def key_yields(line: Line, shaft: SteppedShaft, step: ShaftStep) -> tuple[float, float]:
    """The least yield strength of the hub, the key and the shaft at a seat, and the key's own."""
    mount = next((mount for mount in line.mounts if mount.name == step.member), None)
    own = mount.key_strength if mount else materials()[KEY_MATERIAL].yield_strength or inf
    return min(own, shaft.material.yield_strength or inf, (mount and mount.material.yield_strength) or inf), own


def _lacks_its_key(mount: Mount, seat: ShaftStep) -> bool:
    is_free = seat.use == "gear" and not (mount.bore or (mount.gear and has_own_fastening(mount.gear)))
    return is_free and has_standard_key(seat.diameter) and seat.key is None


class _Shortfall(NamedTuple):
    of_checks: float  # the highest utilization, though no less than 1
    of_margins: float  # the same, with the margins for which a shaft is laid out


def _shortfall(line: Line, rating: ShaftRating) -> _Shortfall:
    shaft = rating.shaft
    torque, hard = key_torque(line.cases), [each.use for each in rating.bearings]
    hard += [key_use(key, step.diameter, torque, *key_yields(line, shaft, step)) for step, key in shaft.keys]
    hard += [NO_KEY for mount in line.mounts if torque and _lacks_its_key(mount, shaft.seat_of(mount.name))]
    hard += [each.use for each in rating.bearing_slopes()]
    hard += [rating.greatest(rating.deflections, rating.places[m.name]) / m.deflection_limit for m in line.mounts]
    hard.append(float(rating.cases.speeds.max()) / (CRITICAL_SHARE * rating.critical_speed))
    soft = [rating.greatest(rating.slopes, rating.places[m.name]) / m.slope_wanted for m in line.mounts]
    if rating.stresses:
        fatigue, yielding = rating.stresses.greatest_fatigue_use, rating.stresses.greatest_yield_use
        hard += [fatigue, yielding] if is_steel(shaft.material) else [yielding]
        soft += [FATIGUE_SAFETY * fatigue, YIELD_SAFETY * yielding]
    return _Shortfall(max(1, *hard), max(*hard, *soft))


def fails(line: Line, sized: Sized) -> bool:
    """Whether a check on the shaft is overloaded. A seat without a key is no failure, since it is only named."""
    return bool(sized.rating and _shortfall(line, sized.rating).of_checks not in (1, NO_KEY))


def _is_better(shortfall: _Shortfall, best: _Shortfall) -> bool:
    if shortfall.of_checks > 1:
        return shortfall.of_checks < GAIN * best.of_checks
    return best.of_checks > 1 or shortfall.of_margins <= 1 or shortfall.of_margins < GAIN * best.of_margins


def _with_floating(line: Line, draft: Draft, rating: ShaftRating) -> ShaftRating:
    """Gives the thrust to the partner of a bearing that is said not to locate. The layout picks no others for it."""
    stated, mounted = [each.locating for each in line.table.bearings or ()], rating.shaft.bearings
    kinds = {each.bearing.kind for each in mounted}
    are_opposed = kinds == {"taper"} or (kinds == {"ball"} and None not in stated)  # each takes one way
    if False not in stated or True in stated or are_opposed:
        return rating
    holds = [
        stated[index] is None and each.bearing.kind != "roller"
        for index, each in zip(line.bearing_order, mounted, strict=True)
    ]
    bearings = tuple(each._replace(holds=(-1, 1) if does else ()) for each, does in zip(mounted, holds, strict=True))
    return rate_shaft(replace(rating.shaft, bearings=bearings), draft.carried, rating.cases)


def with_unbalance(line: Line, rating: ShaftRating, counted: Array | float = 0.0) -> ShaftRating:
    """Adds the force m r ω² of planets that stand unevenly. The layout makes no shaft thicker for it.

    `counted` has the speeds for which the rating holds that force already.
    """
    if not any(mount.unbalance[0] for mount in line.mounts):
        return rating
    carried, squares = dict(rating.carried), rating.cases.speeds**2 - counted**2
    for mount in line.mounts:
        (unbalance, z), own = mount.unbalance, carried[mount.name]
        force, arm = unbalance / 1000 * squares, rating.shaft.origins[mount.name] + z - own.at
        wrench = own.wrench._replace(force=own.wrench.force + force, couple=own.wrench.couple - arm * force)
        carried[mount.name] = own._replace(wrench=wrench)
    return rate_shaft(rating.shaft, carried, rating.cases)


def size_shaft(line: Line, bay: Bay, plan: Plan) -> Sized:
    """Where no size reaches the margins, as when a pinion's roots are what bends, it stops once little is gained."""
    sizes = _bores(line, plan)
    best, best_shortfall = None, _Shortfall(inf, inf)
    least, needed, stalled = 0.0, 0.0, 0
    for place, bores in enumerate(sizes):
        is_last = place == len(sizes) - 1 or not _goes_together(line, plan, sizes[place + 1][0])
        if bores[0] < least and not is_last:
            continue
        draft, use, needed = _on_bearings(line, bay, plan, bores, needed)
        if line.cases is None:
            return Sized(draft.shaft(), None)
        if use > 1 and not is_last:
            continue
        if best_shortfall[0] == 1 and not all(each.bearing.dynamic_rating for each in draft.bearings):
            break  # a margin is not worth bearings that cannot be rated
        rating = rate_shaft(draft.shaft(), draft.carried, line.cases)
        if _is_better(shortfall := _shortfall(line, rating), best_shortfall):
            best, best_shortfall, stalled = (draft, rating), shortfall, 0
        else:
            stalled += 1
        missed = shortfall.of_checks if plan.slim else shortfall.of_margins
        if missed <= 1 or is_last or stalled >= (1 if best_shortfall.of_checks == 1 else 3):
            break
        least = bores[0] * min(NEAR * missed ** (1 / 4), 1.3)  # nothing falls faster than with d⁴
    assert best
    rating = with_unbalance(line, _with_floating(line, *best))
    return Sized(rating.shaft, rating)


def note_bearing_defaults(line: Line, shaft: SteppedShaft, notes: Notebook) -> None:
    stated = _stated_pair(line, [each.bearing.bore for each in shaft.bearings], notes) if shaft.bearings else []
    for index, own, mounted in zip(line.bearing_order, stated, shaft.bearings, strict=False):
        if own is None:
            notes.default(f"{line.name}.bearing{index + 1}.name", mounted.bearing.name)
        if not line.table.gears_at:
            notes.default(f"{line.name}.bearing{index + 1}.at", round(mounted.at, 6))
