"""Shafts that bend until their teeth jam or part, while running or under the peak."""

from collections.abc import Sequence
from math import radians, sin

from ..dimensions.cylindrical_pair import CylindricalPair
from ..families.rounding import up
from ..model.notes import Notebook
from ..model.train import Train
from ..model.words import Amount, Words, mm, typed
from ..shafting.arrange import Layout
from ..shafting.mounts import sag_limit
from ..shafting.stiffness import approaches, under_the_peak
from ..shafting.strength import ShaftRating


def check_closing(train: Train, ratings: Sequence[ShaftRating], notes: Notebook, *, is_peak: bool = False) -> None:
    """Axes that come nearer by Δa take 2 Δa sin α of the backlash. That is rated from half of it on."""
    check, mode = ("peak", "peak-closing") if is_peak else ("deflection", "mesh-closing")
    for mesh, nearer in approaches(train, ratings).items():
        closing, backlash = 2 * nearer * sin(radians(mesh.system.pressure_angle)), mesh.system.backlash
        if backlash and closing > backlash / 2:
            detail = Words("the shafts' bending takes ", Amount(closing, "mm", ".2g", backlash), " of backlash")
            remedy = Words("Use a stiffer shaft, or backlash = ", typed(up(closing), sense=1), ".")
            notes.rated(check, mesh.names[0], closing / backlash, detail, remedy, mode)


def _check_parting(train: Train, ratings: Sequence[ShaftRating], notes: Notebook) -> None:
    """Axes that part by Δa shorten the path of contact by about Δa / sin α. That too is rated from half of it on."""
    for mesh, apart in approaches(train, ratings, -1).items():
        if not mesh.parallel:
            continue
        pair = mesh.teeth_as(CylindricalPair)
        spare = pair.real_contact_ratio + min(pair.overlap_ratio, pair.real_contact_ratio / 2) - 1
        if 0 < (room := spare * pair.base_pitch * sin(pair.working_angle)) < 2 * apart:
            detail = Words("the shafts' bending parts the teeth by ", Amount(apart, "mm", ".2g", room))
            notes.rated("peak", mesh.names[0], apart / room, detail, "Use stiffer shafts.", "peak-parting")


def check_peak_bending(layout: Layout, notes: Notebook) -> None:
    """Fails a mesh that jams or loses contact under the peak, and names a shaft that then passes its running limits."""
    train = layout.train
    bent = [(line, under_the_peak(rating)) for line, (_, rating) in layout.shafts if rating and rating.cases.has_peak]
    check_closing(train, [rating for _, rating in bent], notes, is_peak=True)
    _check_parting(train, [rating for _, rating in bent], notes)
    for line, rating in ((line, rating) for line, rating in bent if rating.shaft.bearings):
        sags = {mount: rating.greatest(rating.deflections, rating.places[mount.name]) for mount in line.mounts}
        tilts = (each.use for each in rating.bearing_slopes())
        if (used := max(*tilts, *(sag / sag_limit(train, mount) for mount, sag in sags.items()))) > 1:
            cause = Words(
                f"The peak bends it to {used:.0%} of its running limit, and a gear by ", mm(max(sags.values()), ".2g")
            )
            notes.leave_unchecked("peak-deflection", line.name, Words(cause, ". Its teeth may then bear at one end."))
