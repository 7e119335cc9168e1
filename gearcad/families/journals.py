"""A gear in one piece with its shaft."""

from collections.abc import Sequence
from dataclasses import replace

from ..dimensions.body import Step
from ..geometry.cylindrical import LEAST_STEP
from ..inputs.errors import DesignError
from ..model.gear import Gear
from ..model.words import Amount, Words, at_most, mm


def largest_journal(gear: Gear, side: int) -> float:
    """The largest diameter in mm of the step next to the teeth, below them (side 0) or above them (side 1)."""
    return 2 * (gear.end_radii[side] - LEAST_STEP * gear.module)


def with_journals(gear: Gear, below: Sequence[Step], above: Sequence[Step]) -> Gear:
    """Returns the gear in one piece with a shaft of these steps, each side listed outward from the teeth."""
    gear = replace(gear, body=replace(gear.body, journals=(tuple(below), tuple(above))))
    check_journals(gear)
    return gear


def check_journals(gear: Gear) -> None:
    """Refuses journals that cannot be made."""
    key, body = f"{gear.name}.journals", gear.body
    if any(body.journals) and (body.bore or body.hub_length):
        raise DesignError(key, "a part that is its own shaft has no bore or hub. Remove those, or the journals.")
    for side, steps in enumerate(body.journals):
        if steps and steps[0].diameter > (largest := largest_journal(gear, side)):
            size = mm(2 * gear.end_radii[side], ".3f")
            if gear.conical:
                cause = Words("the teeth stand on a face of ", size, ", which a journal must not pass.")
            else:
                cause = Words("the cutter must run out over them, and the root diameter is ", size, ".")
            cure = Words(
                "Use at most ",
                at_most(largest - 0.005, ".2f"),
                f", or a larger {'pitch diameter' if gear.threaded else 'gear'}.",
            )
            raise DesignError(f"{key}.diameter", Words(cause, " ", cure))
    for step in (step for steps in body.journals for step in steps):
        seat = step.keyseat
        if seat and not (seat.width < seat.length <= step.length - seat.start + 1e-9 and seat.start >= 0):
            cause = Words(
                "a keyseat of ",
                Amount(seat.width, "mm", "g", seat.length, "×"),
                " does not fit a step ",
                mm(step.length, "g"),
                " long.",
            )
            raise DesignError(key, Words(cause, " Use a longer step."))
