"""From a design to its bevel gears: cones, crown, tool and tips. Refuses teeth that cannot be cut."""

from collections.abc import Iterable
from dataclasses import replace
from math import acos, atan, ceil, degrees, floor, hypot, radians, sin

import numpy as np

from ...dimensions import bevel_tooth as tooth
from ...dimensions.basic_rack import LEAST_LAND
from ...dimensions.bevel import BevelGear, Crown
from ...dimensions.bevel_blank import LEAST_BACKING, BevelBlank
from ...dimensions.bevel_pair import BevelPair, long_addendum_shift, pitch_angle, virtual_ratio
from ...dimensions.involute import crossing
from ...inputs.errors import DesignError
from ...model.words import Words, at_least, at_most, bare, mm
from ...standards.tables import data
from ..layout import Layout
from ..remedies import Change, less_backlash, more_teeth, narrower_faces, other_angles, remedy, steps
from ..rounding import down
from ..rules import FEWEST_TEETH

WIDEST_FACE = 0.6  # of the cone distance; not far beyond it, a Gleason wheel's tips sink under its pitch cone
STEEPEST_CONE = radians(89.9)
STEEPEST_SPIRAL = radians(70)
USUAL_CROWNING, MOST_CROWNING = 0.005, 0.1  # modules
TOOL_RADIUS = 0.12  # modules


def _pitch_angles(layout: Layout, teeth: list[int]) -> list[float]:
    shaft = radians(layout.of_pair("shaft_angle"))
    angles = [pitch_angle(*teeth_of, shaft) for teeth_of in ((teeth[0], teeth[1]), (teeth[1], teeth[0]))]
    if max(angles) > STEEPEST_CONE:
        limit = floor(10 * degrees(acos(-min(teeth) / max(teeth))) - 2) / 10
        message = f"the larger gear's pitch angle would be {degrees(max(angles)):.2f}°: a crown or an internal gear."
        cure = f"With {teeth[0]} and {teeth[1]} teeth, use a shaft angle of at most {limit:g}°."
        raise DesignError("pair.shaft_angle", f"{message} {cure}")
    return angles


def _face_widths(layout: Layout, cone_distance: float) -> list[float]:
    widths = [layout.stated_width(name) or 0 for name in layout.names]
    for name, width in zip(layout.names, widths, strict=True):
        if width > (limit := floor(100 * WIDEST_FACE * cone_distance) / 100):
            key = f"{name if layout.members[name].face_width else 'pair'}.face_width"
            message = Words(
                mm(width, "g"), " leaves no teeth at the small end (the cone distance is ", mm(cone_distance), ")."
            )
            raise DesignError(
                key,
                Words(message, " The limit is ", mm(limit, "g"), "; use ", mm(0.3 * cone_distance, ".3g"), " or less."),
            )
    return widths


def _crowning(layout: Layout) -> float:
    stated = layout.of_pair("crowning")
    relief = USUAL_CROWNING * layout.module if stated is True else float(stated)
    if relief > MOST_CROWNING * layout.module:
        most, usual = down(MOST_CROWNING * layout.module, 3), USUAL_CROWNING * layout.module
        cure = Words("Use at most ", at_most(most, "g"), "; ", bare(usual, ".2g"), " is usual.")
        raise DesignError(
            "pair.crowning", Words("a relief of ", mm(relief, "g"), " leaves no contact to speak of. ", cure)
        )
    return relief


def _less_spiral(layout: Layout) -> Iterable[Change]:
    curved = layout.design.pair.type == "spiral-bevel"
    return steps("pair.spiral_angle", layout.of_pair("spiral_angle"), -5) if curved else ()


def thicker_tips(layout: Layout, name: str) -> str:
    series = (less_backlash(layout), other_angles(layout, -1), more_teeth(layout), _less_spiral(layout))
    return remedy(layout, name, ("thin-tip", "pointed-tip"), *series, narrower_faces(layout))


def _with_spiral(layout: Layout, crown: Crown, widest: float) -> Crown:
    usual = 2 * crown.mean_distance
    spiral, cutter = radians(layout.of_pair("spiral_angle")), layout.of_pair("cutter_diameter", usual)
    crown = replace(crown, spiral_angle=spiral, cutter_radius=cutter / 2)
    ends = np.array([crown.cone_distance - widest, hypot(crown.cone_distance, 2 * crown.module)])
    if np.abs(crown.spiral_sine(ends)).max() > sin(STEEPEST_SPIRAL):
        message = Words(
            "the arc of a ", mm(cutter), f" cutter passes {degrees(STEEPEST_SPIRAL):g}° of spiral on this face."
        )
        cutters = [{"pair.cutter_diameter": float(f"{usual:.3g}")}] if layout.design.pair.cutter_diameter else []
        cure = remedy(layout, None, (), cutters, _less_spiral(layout), narrower_faces(layout))
        raise DesignError("pair.cutter_diameter" if cutters else "pair.spiral_angle", Words(message, " ", cure))
    return crown


def _hands(layout: Layout, teeth: list[int]) -> list[int]:
    """Returns both hands, +1 for right. By default the smaller gear is left, so that gears made singly do mesh."""
    if layout.design.pair.type == "bevel":
        return [1, -1]
    members = zip((1, -1), layout.members.values(), strict=True)
    asked = {sense * (1 if member.hand == "right" else -1) for sense, member in members if member.hand}
    if len(asked) > 1:
        raise DesignError("wheel.hand", "spiral bevels of one hand do not mesh. State only one of the hands.")
    if not asked:
        left = layout.notes.default("pinion.hand", "left" if teeth[0] <= teeth[1] else "right") == "left"
        asked = {-1 if left else 1}
    return [sense * min(asked) for sense in (1, -1)]


def _with_fitting_tool(layout: Layout, name: str, gear: BevelGear) -> BevelGear:
    """The gear with its tool's rounding shrunk to fit the clearance and the tool's own tip."""
    crown, places, wanted = gear.crown, tooth.stations(gear), gear.tool_radius
    alpha = float(crown.transverse_angle(places).min())
    if gear.dedendum_angle > 0.95 * alpha or gear.root(gear.toe)[0] < 0.1 * crown.module:
        cure = remedy(layout, name, (), more_teeth(layout), other_angles(layout, 1), narrower_faces(layout))
        raise DesignError(f"{name}.teeth", Words(f"with {gear.teeth} teeth the roots leave no body. ", cure))

    def shortfall(radius: float) -> float:
        return LEAST_LAND * crown.module - float(tooth.root_land(replace(gear, tool_radius=radius), places).min())

    mates_tip = atan((crown.addendum - gear.shift) * crown.module / gear.heel)
    radius = min(wanted, (gear.dedendum_angle - mates_tip) * gear.heel / crown.module / (1 - sin(alpha)))
    if shortfall(radius) > 0:
        if shortfall(0) > 0:
            cure = remedy(layout, name, (), other_angles(layout, -1), _less_spiral(layout), narrower_faces(layout))
            raise DesignError(
                "pair.pressure_angle", Words(f"the {name}'s tooth spaces close before their root. ", cure)
            )
        radius = crossing(shortfall, 0, radius)
    if wanted != TOOL_RADIUS and radius < wanted - 0.005:
        message = f"A tool tip radius of {wanted:g} modules does not fit these teeth, so {radius:.3f} is used."
        layout.notes.note("tip-radius-reduced", name, message, f"Use tip_radius_coefficient = {down(radius):g}.")
    return replace(gear, tool_radius=radius)


def _flank_fault(gear: BevelGear) -> str | None:
    places, module = tooth.stations(gear), gear.crown.module
    if gear.tip_height(gear.toe) > 0 and tooth.undercut(gear, places).max() < 0:
        return None
    end = tooth.fillet_end(gear, places)
    height, half = tooth.fillet(gear, places[:, None], end[:, None] * np.linspace(0, 1, 17))
    if (gear.tip_height(places) - height[:, -1]).min() < 0.02 * module:
        return "no flank is left between the root fillet and the tip"
    if (2 * half * gear.place(places[:, None], height)[0]).min() < 5 * LEAST_LAND * module:
        return "the undercut cuts the teeth off"
    return None


def require_flank(name: str, gear: BevelGear) -> None:
    """Refuses teeth whose tips, once cut for printing, leave them without a flank."""
    if fault := _flank_fault(gear):
        raise DesignError(f"{name}.teeth", f"{fault}. Take less off the tips for printing, or use larger teeth.")


def _with_top_land(layout: Layout, name: str, gear: BevelGear) -> BevelGear:
    places, land = tooth.stations(gear), 2 * LEAST_LAND * gear.crown.module
    if tooth.tip_thickness(gear, places).min() >= land:
        return gear
    deepest = gear.tooth_depth(gear.toe)
    cut = crossing(lambda cut: tooth.tip_thickness(replace(gear, tip_cut=cut), places).min() - land, 0, deepest)
    message = Words("The teeth come to a point, and are built ", mm(cut, ".3f"), " lower.")
    layout.notes.error("pointed-tip", name, message, thicker_tips(layout, name))
    return replace(gear, tip_cut=cut)


def required_module(layout: Layout) -> float:
    """Returns the module in mm. Refuses a design that lacks a member or a size, or has too few teeth."""
    if len(layout.names) == 1:
        mate = "wheel" if "pinion" in layout.names else "pinion"
        raise DesignError(f"{mate}.teeth", f"a bevel gear is shaped for its mate. Add [{mate}] with its teeth.")
    module = layout.design.pair.stated_module
    sizes = {f"{name}.teeth": member.teeth for name, member in layout.members.items()}
    width = min(layout.stated_width(name) or 0 for name in layout.names) or None
    layout.require([("pair.module", module), *sizes.items(), ("pair.face_width", width)])
    for key, teeth in sizes.items():
        if teeth and teeth < FEWEST_TEETH:
            raise DesignError(key, f"{teeth} is too few to make a gear. Use {FEWEST_TEETH} or more.")
    assert module
    return module


def lay_out(layout: Layout) -> BevelPair:
    module, teeth = layout.module, [member.teeth or 0 for member in layout.members.values()]
    angles = _pitch_angles(layout, teeth)
    distance = teeth[0] * module / (2 * sin(angles[0]))
    widths, alpha = _face_widths(layout, distance), radians(layout.of_pair("pressure_angle"))
    width, crowning = min(widths), _crowning(layout)
    crown = Crown(module=module, pressure_angle=alpha, cone_distance=distance, face_width=width, crowning=crowning)
    if layout.design.pair.type == "spiral-bevel":
        crown = _with_spiral(layout, crown, max(widths))
    gleason = layout.of_pair("system") == "gleason"
    depths = data("bevel")["proportions"]["standard" if not gleason else "spiral" if crown.spiral_angle else "straight"]
    crown = replace(crown, addendum=depths["addendum"], dedendum=depths["dedendum"])
    if (backlash := crown.circular_backlash(layout.backlash)) > 1.5 * module:
        raise DesignError(
            "pair.backlash", Words("this takes half the teeth away. About ", mm(0.05 * module, "g"), " is usual.")
        )

    gears, first_shift = [], long_addendum_shift(depths["shift"], virtual_ratio(*angles))
    for i, (name, hand) in enumerate(zip(layout.names, _hands(layout, teeth), strict=True)):
        shift = -first_shift if i else first_shift
        # Gleason's tip cone runs parallel to the mate's root cone; the standard one runs to the apex.
        rise = (crown.dedendum if gleason else crown.addendum) + shift
        gear = BevelGear(
            crown=crown,
            teeth=teeth[i],
            pitch_angle=angles[i],
            face_width=widths[i],
            shift=shift,
            addendum_angle=atan(rise * module / distance),
            tool_radius=layout.of_pair("tip_radius_coefficient", TOOL_RADIUS),
            thinning=backlash / 2,
            hand=hand,
        )
        gears.append(_with_top_land(layout, name, _with_fitting_tool(layout, name, gear)))
        if fault := _flank_fault(gears[-1]):
            series = (more_teeth(layout), less_backlash(layout), other_angles(layout, 1), narrower_faces(layout))
            raise DesignError(f"{name}.teeth", Words(fault, ". ", remedy(layout, name, (), *series)))
    return BevelPair(*gears)


def mounting_distance(layout: Layout, name: str, gear: BevelGear) -> float:
    shortest = BevelBlank.shortest(gear, layout.bodies[name])
    distance = layout.of_member(name, "mounting_distance", shortest.mounting_distance)
    least = min(shortest.distance_for(LEAST_BACKING * layout.module), shortest.mounting_distance)
    if distance < least:
        hub = Words(" behind a hub ", mm(shortest.body.hub_length, "g"), " long") if shortest.body.hub_length else ""
        message = Words(
            mm(distance, "g"),
            " leaves no metal under the roots",
            hub,
            ". Use at least ",
            at_least(ceil(100 * least) / 100, "g"),
        )
        raise DesignError(
            f"{name}.mounting_distance",
            Words(message, "; ", bare(shortest.mounting_distance, ".3f"), " is the default."),
        )
    return distance
