"""From a design to its worm and wheel. Refuses teeth that cannot be cut."""

from dataclasses import replace
from math import asin, atan, ceil, cos, degrees, floor, pi, radians, sin, sqrt, tan

from ...dimensions.basic_rack import LEAST_LAND
from ...dimensions.worm import ADDENDUM, DEDENDUM, Worm, usual_length
from ...dimensions.worm_flanks import FORMS, Flank, Tool
from ...dimensions.worm_hob import Hob
from ...dimensions.worm_wheel import Wheel, effective_width
from ...inputs.errors import DesignError
from ...model.words import Words, at_least, at_most, bare, mm, within
from ..body import SOLID_RIM
from ..layout import Layout
from ..remedies import less_backlash, more_teeth, other_angles, remedy, steps
from ..rounding import down, up
from ..rules import same_shift

FEWEST_TEETH = 8
STEEPEST_LEAD = radians(45)
MOST_TURNS = 2000  # of thread, counting every start
USUAL_TEETH = 50  # of the wheel, for the length of a worm that comes alone
# These are in modules.
LEAST_DIAMETER, USUAL_DIAMETER, LARGE_DIAMETER = 4, 10, 20
GRINDING_WHEEL = 50
LEAST_TIP = 0.1


def _hand(layout: Layout) -> int:
    asked = {member.hand for member in layout.members.values() if member.hand}
    if len(asked) > 1:
        raise DesignError("wheel.hand", "these hands do not mesh: a wheel has its worm's hand. State only one of them.")
    return 1 if (asked.pop() if asked else layout.notes.default("worm.hand", "right")) == "right" else -1


def _least_diameter(layout: Layout, module: float, starts: int) -> float:
    steepness = tan(STEEPEST_LEAD) if layout.design.pair.sized_axially else sin(STEEPEST_LEAD)
    return module * max(LEAST_DIAMETER, starts / steepness)


def _usual_diameter(layout: Layout, module: float, starts: int) -> float:
    """Returns a pitch diameter in mm: enough whole modules for a moderate lead angle and for a bore or journal."""
    journals = layout.members["worm"].journals
    around_bore = 2 * (layout.bodies["worm"].reach / module + DEDENDUM)
    solid = min(around_bore + 2 * SOLID_RIM * (ADDENDUM + DEDENDUM), LARGE_DIAMETER)
    around_journal = journals.diameter / module + 2 * DEDENDUM + 0.1 if journals else 0
    return module * ceil(max(USUAL_DIAMETER, 2.5 * starts, solid, around_bore + 2, around_journal) - 1e-9)


def left_for_worm(both: float, module: float, teeth: tuple[int, int], least: float, *, is_axial: bool) -> float:
    """What the wheel leaves of the sum of both pitch diameters. Under `least`, it only says that there is no room."""
    diameter = both - teeth[1] * module
    for _ in range(0 if is_axial else 200):
        if diameter < least:
            break
        before, diameter = diameter, both - teeth[1] * module / sqrt(1 - (teeth[0] * module / diameter) ** 2)
        if diameter == before:
            break
    return diameter


def _diameter_for_distance(layout: Layout, module: float, starts: int, distance: float) -> float:
    wheel, least = layout.members["wheel"], _least_diameter(layout, module, starts)
    assert wheel.teeth
    both = 2 * (distance - layout.of_member("wheel", "shift") * module)
    diameter = left_for_worm(both, module, (starts, wheel.teeth), least, is_axial=layout.design.pair.sized_axially)
    if diameter < least:
        message = Words(
            mm(distance, "g"), " leaves no room for a worm of at least ", at_least(least), " beside this wheel."
        )
        raise DesignError("pair.center_distance", Words(message, " Use fewer teeth or a smaller module."))
    return diameter


def _pitch_diameter(layout: Layout, module: float, starts: int) -> float:
    stated, distance = layout.members["worm"].pitch_diameter, layout.design.pair.center_distance
    if stated is None:
        found = _diameter_for_distance(layout, module, starts, distance) if distance else None
        return layout.notes.default("worm.pitch_diameter", found or _usual_diameter(layout, module, starts))
    if stated < (least := _least_diameter(layout, module, starts)) - 1e-9:
        fault = "leaves next to no core" if stated < LEAST_DIAMETER * module else "makes the lead angle pass 45°"
        cure = Words(
            "Use at least ",
            at_least(up(least), "g"),
            "; ",
            bare(_usual_diameter(layout, module, starts), "g"),
            " is usual.",
        )
        raise DesignError("worm.pitch_diameter", Words(mm(stated, "g"), " ", fault, ". ", cure))
    return stated


def _tool(layout: Layout, module: float, starts: int) -> Tool:
    axial, diameter = layout.design.pair.sized_axially, _pitch_diameter(layout, module, starts)
    lead_angle = (atan if axial else asin)(starts * module / diameter)
    pitch = pi * (module if axial else module / cos(lead_angle))
    return Tool(module, diameter / 2, pitch, lead_angle, radians(layout.of_pair("pressure_angle")))


def flank_form(layout: Layout) -> str:
    return layout.of_pair("flank", "ZA" if layout.design.pair.sized_axially else "ZN")


def _flank(layout: Layout, tool: Tool) -> Flank:
    form, key = flank_form(layout), "pair.cutter_diameter"
    if form != "ZK":
        if layout.design.pair.cutter_diameter:
            raise DesignError(key, f'a {form} flank does not depend on this. Remove it, or use flank = "ZK".')
        return FORMS[form](tool)
    diameter = layout.of_pair("cutter_diameter", GRINDING_WHEEL * tool.module)
    if diameter < (least := 8 * tool.module):
        raise DesignError(
            key,
            Words(
                "a ",
                mm(diameter, "g"),
                " wheel is too small for this thread. Use at least ",
                at_least(up(least), "g"),
                ".",
            ),
        )
    try:
        return FORMS[form](replace(tool, wheel_radius=diameter / 2))
    except ArithmeticError as error:
        wheels = ({key: up(diameter * share, 0)} for share in (0.75, 0.5, 0.3, 0.2))
        raise DesignError(key, Words(f"{error}. ", remedy(layout, None, (), wheels, other_angles(layout, 1)))) from None


def _require_lands(layout: Layout, worm: Worm) -> None:
    land, angle = 2 * LEAST_LAND * worm.module, degrees(worm.tool.pressure_angle)
    if worm.thinning > pi / 4 * worm.normal_module:
        raise DesignError(
            "pair.backlash", Words("this takes half the teeth away. About ", mm(0.05 * worm.module, "g"), " is usual.")
        )
    tip, space = worm.axial_thickness(worm.tip_radius), worm.tool.axial_pitch - worm.axial_thickness(worm.root_radius)
    faults = {
        "the thread's space closes before its root": space < land,
        "the thread comes to a point": tip < land,
        "the hob comes to a point": "wheel" in layout.names and Hob(worm, 0).spare_land < 0,
    }
    if fault := next((fault for fault, found in faults.items() if found), None):
        key = "backlash" if tip < land < tip + worm.axial_thinning else "pressure_angle"
        diameters = ({"worm.pitch_diameter": up(2 * worm.pitch_radius * more, 0)} for more in (1.25, 1.5, 2))
        cure = remedy(layout, None, (), other_angles(layout, -1), less_backlash(layout), diameters)
        raise DesignError(f"pair.{key}", Words(f"at {angle:g}° ", fault, ". ", cure))


def _require_members(layout: Layout) -> None:
    pair, wheel = layout.design.pair, layout.design.wheel
    if "worm" not in layout.names:
        raise DesignError("worm", "a wheel is cut to fit its worm. Describe [worm], with starts and pitch_diameter.")
    layout.require([("pair.module", pair.axial_module or pair.stated_module)])
    if wheel is None:
        for key in ("face_width", "center_distance", "tip_radius_coefficient"):
            if getattr(pair, key) is not None:
                raise DesignError(f"pair.{key}", "this belongs to the wheel, and changes no worm. Remove it.")
        return
    layout.require([("wheel.teeth", wheel.teeth)])
    if (wheel.teeth or 0) < FEWEST_TEETH:
        raise DesignError("wheel.teeth", f"{wheel.teeth} is too few for a worm wheel. Use {FEWEST_TEETH} or more.")


def lay_out_worm(layout: Layout) -> Worm:
    """Returns the worm, and sets the layout's module and backlash."""
    _require_members(layout)
    module = layout.design.pair.axial_module or layout.design.pair.stated_module
    starts = layout.of_member("worm", "starts")
    assert module
    tool = _tool(layout, module, starts)
    layout.module = module * cos(tool.lead_angle) if layout.design.pair.sized_axially else module
    layout.backlash = layout.stated_backlash()
    teeth = layout.design.wheel.teeth if layout.design.wheel else None
    usual = usual_length(tool.axial_pitch / pi, teeth or USUAL_TEETH)
    chamfer = layout.members["worm"].chamfer or 0
    length = layout.of_member("worm", "length", _up_to_half_module(usual + 2 * chamfer, module))
    if length > (longest := MOST_TURNS * tool.axial_pitch):
        raise DesignError(
            "worm.length", Words(f"this passes {MOST_TURNS} pitches. Use at most ", at_most(floor(longest), "g"), ".")
        )
    flank, hand = _flank(layout, tool), _hand(layout)
    worm = Worm(tool=tool, flank=flank, starts=starts, hand=hand, length=length, thinning=layout.backlash / 2)
    worm = replace(worm, chamfer=chamfer)
    _require_lands(layout, worm)
    return worm


def _up_to_half_module(size: float, module: float) -> float:
    """Rounds a size up to a multiple of half a module."""
    return ceil(2 * size / module - 1e-9) * module / 2


def _shift(layout: Layout, worm: Worm, teeth: int) -> float:
    distance, stated = layout.design.pair.center_distance, layout.members["wheel"].shift
    if not distance:
        return layout.of_member("wheel", "shift")
    unshifted = worm.pitch_radius + teeth * worm.axial_module / 2
    shift = round((distance - unshifted) / worm.module, 12) + 0.0
    if stated is not None and not same_shift(shift, stated, worm.module):
        raise DesignError("pair.center_distance", f"this needs a shift of {shift:.4f}, not {stated:g}. Remove one.")
    if abs(shift) > 2:
        message = Words(
            mm(distance, "g"), f" needs a wheel shift of {shift:.2f}; without shift it is ", mm(unshifted, ".3f"), "."
        )
        raise DesignError("pair.center_distance", Words(message, " Change the teeth or the worm's pitch diameter."))
    return shift if stated is not None else layout.notes.default("wheel.shift", shift)


def _outside_radius(layout: Layout, wheel: Wheel) -> float:
    """Returns the outside radius in mm: by default the throat's plus half a module, but short of the worm's axis."""
    throat = wheel.center_distance - wheel.throat_radius
    largest = throat + 0.6 * wheel.throat_radius
    radius = layout.of_member("wheel", "outside_diameter", 2 * min(throat + wheel.worm.module / 2, largest)) / 2
    if not throat - 0.5 * wheel.worm.module - 1e-9 <= radius <= largest + 1e-9:
        fault = "wraps too far around the worm" if radius > largest else "takes most of the addendum away"
        cure = Words("Use ", within(2 * throat - wheel.worm.module + 0.0005, 2 * largest - 0.0005, ".3f"), ".")
        raise DesignError("wheel.outside_diameter", Words(mm(2 * radius, "g"), " ", fault, ". ", cure))
    return radius


def _within_reach(wheel: Wheel) -> Wheel:
    if wheel.face_width <= wheel.widest_face:
        return wheel
    return replace(wheel, face_width=floor(20 * wheel.widest_face / wheel.worm.module) * wheel.worm.module / 20)


def _fuller_teeth(layout: Layout, wheel: Wheel, step: float, *codes: str) -> str:
    """The remedy for a wheel's teeth that are pointed or cut off. `step` is the way in which its shift should go."""
    series = (steps("wheel.shift", wheel.shift, step, 8), less_backlash(layout), more_teeth(layout, "wheel"))
    return remedy(layout, "wheel", codes, *series)


def _with_lands(layout: Layout, wheel: Wheel) -> Wheel:
    """The wheel turned down until its tips have a land."""
    module = wheel.worm.module
    land, step = LEAST_TIP * module, 0.05 * module
    turned = wheel
    while turned.thinnest[0] < land:
        # A tooth thickens by less than three times what is taken off its tip.
        radius = turned.largest_radius - ceil((land - turned.thinnest[0]) / (3 * step)) * step
        if radius < wheel.root_radius + 1.25 * module:
            cure = _fuller_teeth(layout, wheel, -0.25)
            raise DesignError("wheel.shift", f"the teeth come to a point below the worm's pitch line. {cure}")
        turned = _within_reach(replace(turned, outside_radius=radius))
    if turned.thinnest[1] < land:
        raise DesignError("wheel.teeth", f"the undercut cuts the teeth off. {_fuller_teeth(layout, wheel, 0.25)}")
    if turned is not wheel:
        message = Words(
            "The teeth come to a point before their outside diameter of ", mm(2 * wheel.largest_radius, ".3f")
        )
        message = Words(message, ", and are built to ", mm(2 * turned.largest_radius, ".3f"), ".")
        if turned.tip_radius < wheel.tip_radius:
            cure = _fuller_teeth(layout, wheel, -0.25, "pointed-tip")
            layout.notes.error("pointed-tip", "wheel", message, f"That is below the throat. {cure}")
        else:
            note = layout.notes.warning if layout.members["wheel"].outside_diameter else layout.notes.note
            note("rim-turned-down", "wheel", message, "The throat is unchanged; turn the blank to that size.")
            if not layout.members["wheel"].outside_diameter:
                layout.notes.default("wheel.outside_diameter", 2 * turned.outside_radius)
    return turned


def _hob(layout: Layout, worm: Worm) -> Hob:
    wanted = layout.of_pair("tip_radius_coefficient", 0.38)
    hob = Hob(worm, wanted * worm.module)
    fits = hob.rounding / worm.module
    if layout.design.pair.tip_radius_coefficient is None:
        layout.notes.default("pair.tip_radius_coefficient", min(wanted, up(fits, 3)))
    elif fits < wanted - 0.005:
        message = f"A tip radius of {wanted:g} modules does not fit this hob, so {fits:.3f} is used."
        layout.notes.note("tip-radius-reduced", "wheel", message, f"Use tip_radius_coefficient = {down(fits):g}.")
    return hob


def lay_out_wheel(layout: Layout, worm: Worm) -> Wheel:
    teeth, stated = layout.members["wheel"].teeth, layout.stated_width("wheel")
    assert teeth
    usual = _up_to_half_module(effective_width(worm) + 1.5 * worm.axial_module, worm.module)
    shift = _shift(layout, worm, teeth)
    wheel = Wheel(hob=_hob(layout, worm), teeth=teeth, shift=shift, face_width=stated or usual, outside_radius=0)
    wheel = replace(wheel, chamfer=layout.members["wheel"].chamfer or 0)
    if wheel.root_radius < worm.module:
        cure = _fuller_teeth(layout, wheel, 0.25)
        raise DesignError("wheel.teeth", f"with {teeth} teeth the roots leave no body. {cure}")
    wheel = _with_lands(layout, _within_reach(replace(wheel, outside_radius=_outside_radius(layout, wheel))))
    if stated is None:
        layout.notes.default("pair.face_width", wheel.face_width)
    elif wheel.face_width < stated:
        message = Words(
            "The hob does not reach across a ",
            mm(stated, "g"),
            " face, so it is built ",
            mm(wheel.face_width, "g"),
            " wide.",
        )
        cure = Words(
            "Use a face of at most ",
            at_most(down(min(usual, wheel.face_width)), "g"),
            "; for a longer bore, add a hub.",
        )
        layout.notes.warning("wide-face", "wheel", message, cure)
    return wheel
