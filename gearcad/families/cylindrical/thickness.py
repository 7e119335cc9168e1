"""How much each gear is thinned: by half the backlash, or to the middle of its DIN 3967 limits."""

from math import cos

from ...dimensions.basic_rack import BasicRack
from ...inputs.errors import DesignError
from ...model.words import Words, mm
from ...standards.tables import BeyondTable
from ...standards.thickness import allowances
from ..layout import Layout

_KEY = "pair.thickness_tolerance"


def _limits(layout: Layout, rack: BasicRack, name: str) -> tuple[float, float]:
    """Returns the least and the greatest thinning of the series, in mm along the line of action."""
    series, member = layout.design.pair.thickness_tolerance, layout.members.get("pinion" if name == "rack" else name)
    assert series
    if member is None:
        raise DesignError(_KEY, "a rack takes its pinion's limits. Describe the pinion, or give backlash instead.")
    try:
        upper, lower = allowances(series, (member.teeth or 0) * rack.transverse_module)
    except BeyondTable as beyond:
        raise DesignError(_KEY, f"{beyond}. Give backlash instead.") from None
    return -upper / 1000 * cos(rack.pressure_angle), -lower / 1000 * cos(rack.pressure_angle)


def _goes_by_series(layout: Layout) -> bool:
    return bool(layout.design.pair.thickness_tolerance) and layout.design.pair.backlash is None


def thinning(layout: Layout, rack: BasicRack, name: str) -> float:
    """Returns this member's share of the normal backlash, in mm."""
    return sum(_limits(layout, rack, name)) / 2 if _goes_by_series(layout) else layout.backlash / 2


def backlash(layout: Layout, rack: BasicRack) -> float:
    """Returns the normal backlash in mm. A gear alone is taken to mesh with its like."""
    if not _goes_by_series(layout):
        return layout.stated_backlash()
    total = 2 * sum(thinning(layout, rack, name) for name in layout.names) / len(layout.names)
    if total > rack.module / 2:
        cause = Words(
            "this gives a backlash of ", mm(total, ".3f"), f", which is too much for a module of {rack.module:.4g}."
        )
        raise DesignError(_KEY, Words(cause, ' Use a finer series, such as "g22", or give backlash instead.'))
    return total


def check_limits(layout: Layout, rack: BasicRack) -> None:
    """Warns where a given backlash puts the solid, and with it the rating, outside the limits on the drawing."""
    series = layout.design.pair.thickness_tolerance
    for name in layout.names if series else ():
        (least, most), built = _limits(layout, rack, name), thinning(layout, rack, name)
        if not least - 5e-4 <= built <= most + 5e-4:
            limits = Words(f"DIN 3967 {series} on the drawing takes ", mm(least, ".3f"), " to ", mm(most, ".3f"))
            cause = Words("The solid and the rating have teeth thinned by ", mm(built, ".3f"), ", but ", limits, ".")
            layout.notes.warning("thickness-off-limits", name, cause, "Remove backlash, and the series sets it.")
