"""Advice on the teeth that has been tried: each change is laid out, and named only if it cures the fault.

Rules of thumb mislead here. A smaller pressure angle raises the contact ratio, for one, until it undercuts the teeth.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import ceil
from typing import Any

from ..inputs.design import with_changes
from ..inputs.errors import DesignError
from ..model.notes import Notebook
from ..model.words import Words, joined, typed
from .layout import Layout

Change = dict[str, Any]  # values by dotted key, like {"pinion.shift": 0.3}; None removes a key
USUAL_ANGLES = (14.5, 17.5, 20, 22.5, 25, 30)
MOST_NAMED = 3
NO_CURE = "No single change was found that cures this. Start again with more teeth, and with fewer sizes given."
_LENGTHS = ("backlash", "diameter", "distance", "length", "width")  # how the keys of lengths end
_advising = ContextVar("advising", default=True)


class _Scratch(Notebook):
    """The notebook of a change that is being tried, and that so needs no advice of its own."""


def is_trial(layout: Layout) -> bool:
    return isinstance(layout.notes, _Scratch)


def is_advising() -> bool:
    return _advising.get()


@contextmanager
def unadvised() -> Iterator[None]:
    """Within this, findings go without a tried remedy, which a search would never show. Refusals keep theirs."""
    token = _advising.set(False)
    try:
        yield
    finally:
        _advising.reset(token)


def tried(layout: Layout, change: Change) -> Layout | None:
    """The gears that the design gives with this change, or None if it is refused."""
    try:
        return type(layout)(with_changes(layout.design, change), _Scratch())
    except DesignError:
        return None


def _errors(layout: Layout | None, avoid: tuple[str, ...]) -> set[tuple[str, str | None, str]]:
    findings = layout.notes.findings if layout else ()
    return {(f.code, f.member, f.severity) for f in findings if f.severity == "error" or f.code in avoid}


def _phrase(change: Change, member: str | None) -> str:
    """Returns a change in words. The keys of `[pair]` go without their table, as do those of the only member."""
    is_alone = all(key.startswith(("pair.", f"{member}.")) for key in change)
    keys = (key.removeprefix("pair.").removeprefix(f"{member}." if is_alone else "") for key in change)
    values = (typed(value) if key.endswith(_LENGTHS) else f"{value:g}" for key, value in change.items())
    return joined((Words(key, " = ", value) for key, value in zip(keys, values, strict=True)), " with ")


def remedy(
    layout: Layout,
    member: str | None,
    codes: tuple[str, ...],
    *series: Iterable[Change],
    figure: Callable[[Layout], float] | None = None,
    avoid: tuple[str, ...] = (),
) -> str:
    """A sentence with the first change of each series that leaves none of these findings, and brings no new error.

    For a refusal `codes` is empty. Where a series has no cure, the change that most raises `figure` stands in.
    A warning in `avoid` counts as an error, so that two remedies do not undo each other.
    """
    if is_trial(layout) or (codes and not is_advising()):
        return ""
    present, named = tried(layout, {}), list[str]()
    known, makeshift = _errors(present, avoid), list[str]()
    for changes in series:
        best, most = "", figure(present) + 0.02 if figure and present else 0.0
        for change in changes:
            if (trial := tried(layout, change)) is None:
                continue
            if _errors(trial, avoid) - known:
                if not codes:
                    makeshift.append(_phrase(change, member))  # it ends the refusal, and its own errors have remedies
                continue
            if not any(f.code in codes and f.member == member for f in trial.notes.findings):
                best = _phrase(change, member)
                break
            if figure and (value := figure(trial)) > most:
                best, most = Words(_phrase(change, member), f" (which gives {value:.2f})"), value
        if best:
            named.append(best)
        if len(named) == MOST_NAMED:
            break
    return Words("Use ", joined(named or makeshift[-1:], ", or "), ".") if named or makeshift else NO_CURE


def steps(key: str, start: float, step: float, count: int = 10) -> Iterator[Change]:
    """Yields changes that set the key to whole multiples of the step, from beyond `start`."""
    first = round(start / step)
    return ({key: round((first + i) * step, 6) + 0.0} for i in range(1, count + 1))


def more_teeth(layout: Layout, *names: str) -> Iterator[Change]:
    """Yields changes that add teeth to these members, or to all gears alike, which keeps their ratio."""
    teeth = {name: layout.members[name].teeth for name in names or layout.names if name != "rack"}
    counts = {name: count for name, count in teeth.items() if count}
    fewest = min(counts.values(), default=0)
    for raised in sorted({ceil(fewest * factor) for factor in (1.1, 1.2, 1.35, 1.5, 2, 3, 5) if fewest}):
        yield {f"{name}.teeth": round(count * raised / fewest) for name, count in counts.items()}


def other_angles(layout: Layout, sense: int) -> Iterator[Change]:
    """The usual pressure angles above the present one, or with a sense of −1 below it; the nearest first."""
    key = "transverse_pressure_angle" if layout.design.pair.transverse_pressure_angle else "pressure_angle"
    return ({f"pair.{key}": angle} for angle in USUAL_ANGLES[::sense] if sense * (angle - layout.of_pair(key)) > 0)


def less_backlash(layout: Layout) -> Iterator[Change]:
    """Yields the usual backlash where more is given. A print gets none, since its backlash includes an allowance."""
    if (layout.design.pair.backlash or 0) > 0.1 * layout.module and not layout.design.print:
        yield {"pair.backlash": float(f"{0.05 * layout.module:.2g}")}


def narrower_faces(layout: Layout) -> Iterator[Change]:
    keys = {f"{name if member.face_width else 'pair'}.face_width": name for name, member in layout.members.items()}
    for share in (0.75, 0.5, 0.25):
        yield {key: float(f"{share * (layout.stated_width(name) or 0):.2g}") for key, name in keys.items()}
