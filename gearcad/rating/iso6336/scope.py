"""Where ISO 6336 still gives a figure, but no longer vouches for it."""

from collections.abc import Iterator, Sequence
from math import asin, cos, degrees, sin

from ...model.notes import Notebook
from ...model.words import Amount, Words, bare
from ..method import Limit, Step
from . import load_factors
from .loading import TABLE, Loaded, Loading

PRESSURE_ANGLES, MOST_HELIX = (15, 25), 30  # degrees, within which the standard is validated
# Our own limits. On a wider face of soft steel, method C lets running in cancel any misalignment.
WIDEST, SLOW_RUNNING = 2, 4  # pinion diameters, and m/s
_SAFETIES = {"bending": "SF", "surface": "SH"}


def _is_validated(pressure_angle: float) -> bool:
    return PRESSURE_ANGLES[0] - 1e-6 <= degrees(pressure_angle) <= PRESSURE_ANGLES[1] + 1e-6


def _under(loading: Loading, step: Step) -> Loaded:
    return loading.under(loading.running(step.load), "surface", loading.unrecorded)


def _resonance(loading: Loading, steps: Sequence[Step]) -> float | None:
    """The speed over that of the mesh's resonance, of the first step that lies in the main resonance range."""
    for step in steps:
        loaded = _under(loading, step)
        if load_factors.resonance_start(loaded.line_load) < loaded.resonance_ratio <= load_factors.MAIN_RESONANCE_END:
            return loaded.resonance_ratio
    return None


def limits_passed(check: str, loading: Loading, steps: Sequence[Step]) -> Iterator[Limit]:
    contact, rack = loading.contact, loading.contact.pair.rack
    alpha = degrees(rack.pressure_angle)
    beta = degrees(rack.helix_angle)
    safety = f"{TABLE}.{_SAFETIES[check]}"
    if not _is_validated(rack.pressure_angle):
        low, high = PRESSURE_ANGLES
        yield Limit(
            f"ISO 6336 is validated for pressure angles of {low} to {high}°, not {alpha:.3g}°", safety, at_any_size=True
        )
    if beta > MOST_HELIX + 1e-6:
        yield Limit(
            f"ISO 6336 is validated for helix angles of up to {MOST_HELIX}°, not {beta:.3g}°", safety, at_any_size=True
        )
    if (width := contact.half_width / contact.diameter(contact.smaller)) > WIDEST + 1e-9:
        cause = f"KHbeta is worked out for faces of up to {WIDEST} pinion diameters, not {width:.3g}"
        yield Limit(cause, f"{TABLE}.KHbeta", "use a narrower face")
    if ratio := _resonance(loading, steps):
        cause = f"the mesh runs at {ratio:.0%} of the speed at which its teeth resonate, where KV is uncertain"
        yield Limit(cause, f"{TABLE}.KV", "change the speed or the number of teeth")
    speed = max(step.load.pitch_line_speed for step in steps)
    if check == "surface" and loading.conditions.lubrication == "grease" and speed > SLOW_RUNNING:
        cause = Words(
            "ISO 6336 covers grease only on slow gears, taken as up to ",
            Amount(SLOW_RUNNING, "m/s", "g"),
            ", not ",
            bare(speed, ".3g", "m/s"),
        )
        yield Limit(cause, f"{TABLE}.ZL", "use oil")


def note_approximations(loading: Loading, steps: Sequence[Step], notes: Notebook) -> None:
    pair = loading.contact.pair
    if (ratio := max(_under(loading, step).resonance_ratio for step in steps)) > load_factors.MAIN_RESONANCE_END:
        cause = (
            f"The mesh runs at {ratio:.2g} times the speed at which its teeth resonate, and passes it at every start."
        )
        notes.warning("method-range", None, cause, "That takes fine, modified teeth and a study of the vibrations.")
        notes.leave_unchecked("resonance", loading.conditions.stage or None, cause)
    if loading.conditions.lubrication == "grease":
        cause = "ISO 6336 is only approximate for grease, which is rated as its base oil."
        notes.warning("method-range", None, cause, "Keep a margin. service.oil names that base oil.")
    working = asin(cos(pair.rack.base_helix_angle) * sin(pair.working_angle))
    if _is_validated(pair.rack.pressure_angle) and not _is_validated(working):
        cause = f"The shifts take the working pressure angle to {degrees(working):.3g}°, and ISO 6336 is validated for"
        reason = f"{cause} {PRESSURE_ANGLES[0]} to {PRESSURE_ANGLES[1]}°. Confirm the rating by experience."
        notes.leave_unchecked("working-angle", loading.conditions.stage or None, reason)
