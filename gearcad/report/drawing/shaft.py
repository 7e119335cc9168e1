"""A shaft's steps as its sheet gives them, also where it is one piece with a gear or a carrier."""

from collections.abc import Iterator, Sequence

from ...model.shaft import ShaftKey, ShaftStep, SteppedShaft
from ...model.words import listed
from ..subject import Subject
from .sizes import Rows, Sizes
from .spindle import Turned
from .tolerances import FLAT_TOLERANCE, SEAT_ROUGHNESS, USUAL_JOURNAL, keyway_deviations, seat_runout

SHAFT_NOTE = (
    "Places in the table are from the left end. Keyseats have round ends and lie in one line. "
    "The fatigue rating rests on the fillets, which the solid lacks."
)


def _fit(step: ShaftStep) -> str | None:
    return step.fit or (USUAL_JOURNAL if step.use == "bearing" else None)


def turned_steps(steps: Sequence[ShaftStep], write: Sizes) -> list[Turned]:
    """The bearings' seats are the datums. A shaft that has none takes its gears' seats."""
    seats = [step for step in steps if step.use == "bearing"] or [step for step in steps if step.use == "gear"]
    letters, found = dict(zip(dict.fromkeys(seats[:1] + seats[-1:]), "AB", strict=False)), list[Turned]()
    for step in (step for step in steps if step.use != "teeth"):
        fit, letter = _fit(step), letters.get(step, "")
        words = ("{} across flats" if step.sides else "Ø{}") + (f" {write.fit(step.diameter, fit)}" if fit else "")
        runout = seat_runout(step.diameter) if letters and not letter and step.use in ("gear", "end") else 0.0
        flats = 2 if step.second_flat else 1 if step.flat else 0
        found.append(Turned(step.start, step.end, step.diameter, words, letter, runout, bool(step.key), flats))
    return found


def in_frame_of(shaft: SteppedShaft, name: str) -> list[ShaftStep]:
    """A shaft's steps, measured from the origin of a gear or a carrier on it."""
    back = shaft.origins[name]
    return [step._replace(start=step.start - back, end=step.end - back) for step in shaft.steps]


def integral_shaft(subject: Subject) -> SteppedShaft | None:
    """The laid-out shaft that is one piece with this gear."""
    shafts = (shaft for shaft in subject.solution.train.shafts if shaft.integral and subject.name in shaft.origins)
    return next(shafts, None) if subject.gear.is_own_shaft else None


def journals_of(subject: Subject) -> list[Turned]:
    gear, write = subject.gear, Sizes(subject.units)
    if shaft := integral_shaft(subject):
        return turned_steps(in_frame_of(shaft, gear.name), write)
    assert gear.seat
    places = sorted(gear.body.steps(gear.seat.bottom, gear.seat.top), key=lambda place: place[1])
    return turned_steps([ShaftStep(low, high, step.diameter, "bearing") for step, low, high in places], write)


def _rows_of(step: ShaftStep, takes: str | None, write: Sizes, left: float) -> Iterator[tuple[str, str]]:
    def place(of: ShaftStep | ShaftKey) -> str:
        return f"from {write(of.start - left)} to {write(of.end - left)}"

    if takes and (fit := _fit(step)):
        yield f"Seat of {takes}", f"{write.fit_limits(step.diameter, fit)}, {place(step)}"
    if key := step.key:
        across, deep = (write.deviations(*each) for each in keyway_deviations(key.width, "N9"))
        yield "Keyseat", place(key)
        yield "Keyseat's width; depth", f"{write(key.width)} {across}; {write(key.depth)} {deep}"
    if step.flat:
        size = write(2 * step.flat - step.diameter if step.second_flat else step.flat)
        yield (
            "Across two flats" if step.second_flat else "Over a flat",
            f"{size} {write.deviations(-FLAT_TOLERANCE, 0)}, {place(step)}",
        )
    if step.sides:
        yield f"{step.sides} flats", f"within Ø{write(step.outside)}, {place(step)}"


def step_rows(shaft: SteppedShaft, write: Sizes, left: float) -> Rows:
    """What each seat takes, and the keyseats and fillets that were rated. `left` is the z of the part's left end."""
    rows = Rows()
    for step in shaft.steps:
        bearings = (each.bearing.name for each in shaft.bearings if step.start <= each.at <= step.end)
        takes = {"bearing": f"bearing {next(bearings, '')}", "gear": step.member, "end": "coupling"}
        rows += _rows_of(step, takes.get(step.use), write, left)
    fillets: dict[float, list[str]] = {}
    for z, thinner, _ in shaft.shoulders():
        if thinner.fillet:
            fillets.setdefault(thinner.fillet, []).append(write(z - left))
    rows += [(f"Fillet R{write(radius)}", f"at {listed(places)}") for radius, places in fillets.items()]
    return [*rows, ("Seats and fillets", f"Ra {write.roughness(SEAT_ROUGHNESS)}")]
