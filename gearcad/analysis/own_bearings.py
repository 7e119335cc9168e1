"""Holds the figures that the user gave for a bearing against its name, its sizes and the listed bearings."""

from ..model.notes import Notebook
from ..model.words import Amount, Words, by, mm
from ..shafting.bearings import BearingRating
from ..standards.bearings import Bearing, bore_by_name, find_bearing, kind_by_name, listed_variant

MOST_RATING_RATIO = 5  # C over C0, which reaches 3.3 in the smallest listed bearing
LEAST_RATING_RATIO, LARGE_BORE = 0.75, 100  # the same of a ball bearing, up to this bore in mm; our own limit
# C0 over the mean diameter times the width, in MPa: our own limits, at over twice the highest of the listed bearings.
MOST_PRESSURE = {"ball": 50, "taper": 200, "roller": 200}
LIKE_SIZE = 0.9  # of a listed bearing's sizes, down to which its ratings are trusted, as for an inch bore
LIKE_BORE = 0.97  # of the bore that a name stands for, which takes in an inch one
# ISO 281 has e = 1.5 tan α, and Y = 0.4 cot α or for a pair 0.67 cot α. The limits around them are our own.
STEEPEST_TAPER, E_Y = 1.2, (0.5, 1.1)
LOWEST_SECTION = 0.75  # mm from the bore to the outside; the smallest miniatures have 1
BEST_MAKE = 1.3  # times a listed rating, within which a maker's own figure is trusted; our own limit


def _sizes(bearing: Bearing) -> Words:
    return by(*(mm(each, "g") for each in (bearing.bore, bearing.outside_diameter, bearing.width)))


def _borrowed_ratings(bearing: Bearing) -> Words | None:
    """Says why a listed bearing's ratings do not hold, where its table gives it another kind or a smaller section."""
    listed = find_bearing(bearing.name)
    if listed is None or bearing.dynamic_rating != listed.dynamic_rating:
        return None
    sections = [(each.outside_diameter - each.bore, each.bore, each.width) for each in (bearing, listed)]
    if bearing.kind == listed.kind and all(own >= LIKE_SIZE * usual for own, usual in zip(*sections, strict=True)):
        return None
    return Words(f"the ratings of the {listed.name} are those of a {listed.kind} bearing of ", _sizes(listed))


def _impossible_ratings(bearing: Bearing) -> Words | None:
    """Says why no bearing has these ratings, as after a slip of a decimal point or of a unit."""
    if (ratio := bearing.dynamic_rating / bearing.static_rating) > MOST_RATING_RATIO:
        return Words(f"no bearing's dynamic rating is {ratio:.3g} times its static one")
    if bearing.kind == "ball" and bearing.bore <= LARGE_BORE and ratio < LEAST_RATING_RATIO:
        return Words(
            f"no such ball bearing's static rating is {1 / ratio:.2g} times its dynamic one; they may be swapped"
        )
    if bearing.kind == "taper" and not (bearing.e <= STEEPEST_TAPER and E_Y[0] <= bearing.e * bearing.Y <= E_Y[1]):
        return Words(f"no taper roller bearing has both e = {bearing.e:g} and Y = {bearing.Y:g}")
    if (
        not find_bearing(bearing.name)
        and (bore := bore_by_name(bearing.name))
        and not LIKE_BORE < bearing.bore / bore < 1 / LIKE_BORE
    ):
        return Words(f'"{bearing.name}" has a bore of ', mm(bore, "g"), ", not of ", mm(bearing.bore, "g"))
    if bearing.outside_diameter - bearing.bore < 2 * LOWEST_SECTION:
        return Words("no bearing of ", _sizes(bearing), " has room for its rolling elements")
    width = bearing.width
    if bearing.kind == "ball":  # two rows of balls are about twice as wide as the section is high
        width = min(width, bearing.outside_diameter - bearing.bore)
    area = (bearing.bore + bearing.outside_diameter) / 2 * width
    if bearing.static_rating > MOST_PRESSURE[bearing.kind] * area:
        rating = Amount(bearing.static_rating, "N", ".0f")
        return Words(f"no {bearing.kind} bearing of ", _sizes(bearing), " has a static rating of ", rating)
    return None


def _other_kind(bearing: Bearing, has_thrust: bool, member: str, notes: Notebook) -> str | None:
    """Says that a bearing's name is that of another kind than it is rated as. One that is near enough is only named."""
    if (kind := kind_by_name(bearing.name)) in (None, bearing.kind):
        return None
    if kind == "self-aligning":
        cause = f'"{bearing.name}" reads as a self-aligning bearing, which a thrust loads far more than is rated'
        return f"{cause}; give a deep-groove one" if has_thrust else None
    if kind == "angular-contact":
        reason = f"The {bearing.name} is rated as a {bearing.kind} bearing. It holds thrust one way, and adds its own."
        notes.leave_unchecked("angular-contact", member, reason)
        return None
    remedy = f'give kind = "{kind}"' if kind in MOST_PRESSURE else "give a rolling bearing for a radial load"
    return f'"{bearing.name}" reads as a {kind} bearing, and is rated as a {bearing.kind} bearing; {remedy}'


def why_unrated(bearing: Bearing, has_thrust: bool, member: str, key: str, notes: Notebook) -> str | None:
    """Says why the bearing has no ratings that can be trusted, and what to give under `key`."""
    if not bearing.dynamic_rating:
        cause = Words(f"no listed {bearing.kind} bearing has a bore of ", mm(bearing.bore))
        return Words(cause, f"; give {key} with your own ratings")
    if borrowed := _borrowed_ratings(bearing):
        return Words(borrowed, f"; give your own in {key}")
    if other := _other_kind(bearing, has_thrust, member, notes):
        return f"{other} in {key}"
    if doubt := _impossible_ratings(bearing):
        return Words(doubt, f"; correct its ratings or its sizes in {key}")
    return None


def note_own_ratings(member: str, rating: BearingRating, notes: Notebook) -> None:
    """Names a bearing that is rated on trust. A listed name that is given other ratings goes into `rests_on`."""
    own = rating.mounted.bearing
    if find_bearing(own.name):
        return
    trusted = Words(f'"{own.name}" is taken for a {own.kind} bearing of ', _sizes(own), " with the given ratings.")
    reason = Words(trusted, _beyond_the_listed(rating), " Check all of that against its maker's table.")
    notes.leave_unchecked("bearing-data", member, reason)


def _beyond_the_listed(rating: BearingRating) -> str:
    """A sentence, where it holds only by ratings far above those of the listed bearing of its number."""
    own = rating.mounted.bearing
    if listed := listed_variant(own.name):
        for used, growth in (
            (rating.life_use, own.dynamic_rating / listed.dynamic_rating),
            (rating.static_use, own.static_rating / listed.static_rating),
        ):
            if growth > BEST_MAKE and used <= 1 < used * growth:
                return f" With those of a {listed.name} it would be at {used * growth:.0%}."
    return ""
