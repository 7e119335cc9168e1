"""The checks on rolling bearings: their life, their static safety and their speed."""

from collections.abc import Sequence

from ..inputs.units import RPM
from ..model.notes import Notebook
from ..model.shaft import MountedBearing, SteppedShaft
from ..model.words import Amount, Words
from ..rating.bearing import least_static_safety
from ..shafting.bearings import BearingRating
from ..shafting.demand import Cases
from ..standards.bearings import Bearing
from ..standards.materials import Material
from .own_bearings import note_own_ratings, why_unrated

HARD_RACEWAY = 640  # HV, about 57 HRC. Needle bearings are rated for 58 HRC or more
# SKF allows small and light ball bearings half the usual thrust.
LIGHT_THRUST, SMALL_BORE = 0.25, 12
LIGHT_SECTION = 3.75  # (D − d) / d^0.6, which is less in the listed series 60 and more in series 62


def _check_speed(member: str, key: str, bearing: Bearing, speed: float, notes: Notebook) -> None:
    """Holds a bearing to its limiting speed if that is given, and otherwise to what is usual. Speeds are in rpm."""
    if limit := bearing.limiting_speed:
        detail, remedy = f"{bearing.name} runs at {speed:,.0f} of {limit:,.0f} rpm", f"Give a faster one in {key}."
        notes.rated("bearing", member, speed / limit, detail, remedy, "bearing-speed")
    elif speed > bearing.usual_speed:
        usual = f"{round(bearing.usual_speed, -2):,.0f} rpm"
        cause = f"the {bearing.name} runs at {speed:,.0f} rpm, and such bearings are usually limited to about {usual}"
        notes.unrated("bearing", member, f"{cause}; give its limiting_speed in {key}")


def _is_light(bearing: Bearing) -> bool:
    """Whether it is small, or has a thinner section than series 62.

    >>> from gearcad.standards.bearings import find_bearing
    >>> [_is_light(find_bearing(name)) for name in ("6201", "6805", "6004", "6020", "6204", "6220")]
    [True, True, True, True, False, False]
    """
    return bearing.bore <= SMALL_BORE or bearing.outside_diameter - bearing.bore < LIGHT_SECTION * bearing.bore**0.6


def _note_light_thrust(member: str, rating: BearingRating, cases: Cases, notes: Notebook) -> None:
    bearing = rating.mounted.bearing
    share = float((rating.axial * cases.factors).max()) / bearing.static_rating
    if bearing.kind == "ball" and _is_light(bearing) and share > LIGHT_THRUST and rating.static_use <= 1:
        cause = f"The thrust in the {bearing.name} is {share:.1%} of its static rating."
        reason = f"{cause} Some makers allow so small or light a bearing only {LIGHT_THRUST:.0%}."
        notes.leave_unchecked("bearing-thrust", member, reason)


def soft_raceway(mounted: Sequence[MountedBearing], material: Material, part: str) -> str | None:
    """Says why needle bearings cannot be rated on this part. They have no inner ring, and need a hard one."""
    needles = next((each.bearing for each in mounted if each.bearing.runs_on_shaft), None)
    if needles and not (material.hardened and (material.surface_hardness or HARD_RACEWAY) >= HARD_RACEWAY):
        return f"the needles of the {needles.name} run on the {part} itself, and {material.name} is too soft"
    return None


def check_raceways(shaft: SteppedShaft, notes: Notebook) -> None:
    if cause := soft_raceway(shaft.bearings, shaft.material, "shaft"):
        notes.unrated("bearing", shaft.name, f"{cause}; use a case-hardened steel in {shaft.name}.material")


def check_bearings(member: str, key: str, ratings: Sequence[BearingRating], cases: Cases, notes: Notebook) -> None:
    """Notes the worse of the two for its life, and for its static safety."""
    for each, has_thrust in ((each.mounted.bearing, bool(each.axial.any())) for each in ratings):
        if reason := why_unrated(each, has_thrust, member, key, notes):
            notes.unrated("bearing", member, reason)
            return
        if not each.confirmed:
            notes.unconfirmed.append(f"the ratings of the {each.name}")
    for each in dict.fromkeys(each.mounted.bearing for each in ratings):
        _check_speed(member, key, each, cases.fastest / RPM, notes)
    for rating in ratings:
        _note_light_thrust(member, rating, cases, notes)
        note_own_ratings(member, rating, notes)
    worst = max(ratings, key=lambda each: each.life_use)
    bearing = worst.mounted.bearing
    lasts = (
        f"lasts {worst.life_hours:,.0f} h of {cases.hours:{',.0f' if cases.hours >= 10 else '.2g'}}"
        if worst.life_hours < 1e7
        else "lasts over 10,000,000 h"
    )
    needed = Amount(worst.life_use * bearing.dynamic_rating, "N", ".0f")
    remedy = Words("It needs a dynamic rating of ", needed, f". Give a larger one in {key}, or use larger gears.")
    notes.rated("bearing", member, worst.life_use, f"{bearing.name} {lasts}", remedy, "bearing-life")
    worst = max(ratings, key=lambda each: each.static_use)
    bearing, safety = worst.mounted.bearing, f"{worst.static_safety:.3g}" if worst.static_safety < 100 else "over 100"
    needed = Amount(worst.static_use * bearing.static_rating, "N", ".0f")
    remedy = Words("It needs a static rating of ", needed, f". Give a larger one in {key}.")
    detail = f"{bearing.name} has a static safety of {safety}"
    if worst.static_use > 1 and worst.static_safety >= least_static_safety(bearing):
        detail = f"the thrust in the {bearing.name} is over half of its static rating"
    notes.rated("bearing", member, worst.static_use, detail, remedy, "bearing-static")
