"""From a design to its gears: the basic rack, hands, shifts and tips. Refuses teeth that cannot be cut."""

from dataclasses import replace
from math import cos, hypot, pi, radians, tan
from typing import Any

import numpy as np

from ...dimensions import cylindrical_pair as pairs
from ...dimensions.basic_rack import LEAST_LAND, BasicRack, deepest_dedendum, largest_tip_radius
from ...dimensions.cylindrical import Gear, Rack
from ...dimensions.fillet import CutterFillet
from ...inputs.errors import DesignError
from ...inputs.member import MOST_TEETH
from ...inputs.pair import StubPitch
from ...model.words import Amount, Words, at_most, mm
from ..layout import Layout
from ..readings import check_tip_diameter
from ..rounding import down, up
from ..rules import FEWEST_TEETH, same_shift
from . import cures
from .thickness import thinning

MOST_TURNS = 5  # of a helix over the face
RACK_HEIGHT = 10  # modules, where none is given
LEAST_ROLL = 0.05  # rad; a ring gear's tips stop this far along the involute, which has a cusp on the base circle
NEGLIGIBLE = 1e-5  # modules of interference; half a µm at module 50


def _depths(layout: Layout, alpha: float, unit: float) -> tuple[float, float]:
    """The addendum and the dedendum, in normal modules."""
    pair, stub = layout.design.pair, layout.design.pair.diametral_pitch
    addendum = stub.size / stub.depth if isinstance(stub, StubPitch) else layout.of_pair("addendum_coefficient")
    usual = 1.25 * addendum if isinstance(stub, StubPitch) else addendum + 0.25
    dedendum = layout.of_pair("dedendum_coefficient", usual)
    if dedendum < addendum + 0.01:
        message = f"{dedendum:g} leaves no clearance under an addendum of {addendum:g}. Use {usual:g}."
        raise DesignError("pair.dedendum_coefficient", message)
    if dedendum > (deepest := deepest_dedendum(alpha) / unit):
        key, limit = "transverse_pressure_angle" if pair.transverse_pressure_angle else "pressure_angle", down(deepest)
        message = f"at {layout.of_pair(key):g}° the tool comes to a point before a dedendum of {dedendum:g} modules."
        remedy = f"Use a smaller angle, or dedendum_coefficient = {limit:g}"
        if addendum > limit - 0.2:
            remedy += f" and addendum_coefficient = {limit - 0.2:g}"
        raise DesignError(f"pair.{key}", f"{message} {remedy}.")
    return addendum * unit, dedendum * unit


def basic_rack(layout: Layout) -> BasicRack:
    pair = layout.design.pair
    helix = radians(pair.helix_angle or 0)
    module = pair.transverse_module * cos(helix) if pair.transverse_module else pair.stated_module
    layout.require([("pair.module", module)])
    assert module
    alpha = radians(layout.of_pair("pressure_angle"))
    unit = 1 / cos(helix) if pair.transverse_module and pair.transverse_pressure_angle else 1.0
    addendum, dedendum = _depths(layout, alpha, unit)
    largest = largest_tip_radius(alpha, addendum, dedendum) / unit
    wanted = layout.of_pair("tip_radius_coefficient", min(0.38, largest))
    if wanted > largest + 0.005:  # tables give this radius to two places
        message = f"A tool tip radius of {wanted:g} modules does not fit this basic rack, so {largest:.3f} is used."
        clearance_limits = largest < largest_tip_radius(alpha, 0, dedendum) / unit
        remedy = "A larger dedendum_coefficient" if clearance_limits else "A smaller pressure angle"
        layout.notes.note("tip-radius-reduced", None, message, f"{remedy} admits more.")
    return BasicRack(module, alpha, helix, addendum, dedendum, min(wanted, largest) * unit, unit)


def _hands(layout: Layout) -> list[int]:
    """Returns each hand, +1 for right. External mates have opposite hands; a ring gear has its pinion's."""
    if layout.design.pair.type == "spur":
        return [1] * len(layout.names)
    members = list(layout.members.values())
    senses = [1] + [1 if member.internal else -1 for member in members[1:]]
    asked = {s * (1 if m.hand == "right" else -1) for m, s in zip(members, senses, strict=True) if m.hand}
    if len(asked) > 1:
        rule = "a ring gear has its pinion's hand" if members[1].internal else "mates have opposite hands"
        raise DesignError(f"{layout.names[1]}.hand", f"these hands do not mesh: {rule}. State only one of them.")
    if not asked:
        layout.notes.default(f"{layout.names[0]}.hand", "right")
    return [sense * next(iter(asked), 1) for sense in senses]


def _rack_shift(layout: Layout, rack: BasicRack, distance: float) -> float:
    pinion, height = layout.members["pinion"], layout.of_member("rack", "height", RACK_HEIGHT * rack.module)
    assert pinion.teeth
    return (distance - height - pinion.teeth * rack.transverse_module / 2) / rack.module + rack.addendum


def _shifts_for_distance(layout: Layout, rack: BasicRack, distance: float) -> list[float]:
    key = "pair.center_distance"
    if len(layout.names) == 1 or "pinion" not in layout.names:
        raise DesignError(key, "this needs a pinion and its mate. Describe both, or remove it.")
    pinion, mate = layout.members.values()
    if "rack" in layout.names:
        shifts = [_rack_shift(layout, rack, distance), 0.0]
        standard = distance - shifts[0] * rack.module
    else:
        assert pinion.teeth and mate.teeth
        sign = -1 if mate.internal else 1
        teeth = mate.teeth + sign * pinion.teeth
        standard = pairs.center_distance(rack, teeth, 0)
        if distance <= (least := 1.001 * pairs.least_center_distance(rack, teeth)):
            remedy = Words(
                "Use about ", mm(standard, ".3f"), ", which needs no shift, or fewer teeth or a smaller module."
            )
            raise DesignError(key, Words("these gears need more than ", mm(least, ".3f"), ". ", remedy))
        total = pairs.shift_sum(rack, teeth, distance)
        if mate.shift is not None:
            first = sign * (total - mate.shift * rack.unit)
        elif pinion.shift is not None:
            first = pinion.shift * rack.unit
        else:
            first = pairs.balanced_shift(rack, pinion.teeth, mate.teeth, sign, total)
        shifts = [first, total - sign * first]
    solved = [shift / rack.unit for shift in shifts]
    if pinion.shift is not None and not same_shift(solved[0], pinion.shift, rack.module):
        message = f"this needs a pinion shift of {solved[0]:.4f}, not {pinion.shift:g}. Remove one of them."
        raise DesignError(key, message)
    if not all(-2 <= shift <= 3 for shift in solved):
        message = Words(
            mm(distance, "g"), f" needs shifts of {solved[0]:.2f} and {solved[1]:.2f}, which no tooth can take."
        )
        raise DesignError(
            key, Words(message, " Use about ", mm(standard, ".3f"), ", which needs none, or other teeth.")
        )
    for (name, member), shift in zip(layout.members.items(), solved, strict=True):
        if name != "rack" and member.shift is None:
            layout.notes.default(f"{name}.shift", shift)
    return shifts


def _shifts(layout: Layout, rack: BasicRack) -> list[float]:
    if distance := layout.design.pair.center_distance:
        return _shifts_for_distance(layout, rack, distance)
    return [0.0 if name == "rack" else layout.of_member(name, "shift") * rack.unit for name in layout.names]


def _tip_shortening(layout: Layout, rack: BasicRack, shifts: list[float]) -> float:
    if layout.names != ("pinion", "wheel"):
        return 0.0
    pinion, wheel = layout.members.values()
    assert pinion.teeth and wheel.teeth
    sign = -1 if wheel.internal else 1
    teeth, total = wheel.teeth + sign * pinion.teeth, shifts[1] + sign * shifts[0]
    if total <= (least := 0.99 * pairs.least_shift_sum(rack, teeth)):
        combined = "the ring's shift less the pinion's" if wheel.internal else "the sum of the shifts"
        message = f"at {total / rack.unit:g}, {combined} leaves no line of action."
        remedy = cures.for_shift_sum(layout, -sign * shifts[0] / rack.unit)
        raise DesignError("wheel.shift", f"{message} It must exceed {up(least / rack.unit, 3):g}. {remedy}")
    return pairs.tip_shortening(rack, teeth, total) if sign > 0 and total and layout.of_pair("tip_shortening") else 0.0


def _straight_rack(layout: Layout, blank: Rack) -> Rack:
    member, module = layout.members["rack"], blank.rack.module
    teeth = member.teeth or max(round((member.length or 0) / blank.pitch), 1)
    if teeth > MOST_TEETH:
        raise DesignError("rack.length", f"this is {teeth} teeth, and the limit is {MOST_TEETH}. Butt shorter racks.")
    rack = replace(blank, teeth=teeth, height=layout.of_member("rack", "height", RACK_HEIGHT * module))
    if member.length and abs(rack.length - member.length) > 0.005:
        reason = f"{teeth} whole teeth, ending in mid-gap"
        message = Words("The rack is ", mm(rack.length, ".3f"), " long, not ", mm(member.length, "g"), f": {reason}.")
        layout.notes.note("rack-length", "rack", message, "Give teeth in place of length to choose another.")
    if rack.height <= (depth := rack.addendum + rack.dedendum + rack.groove_depth) + 0.01 * module:
        raise DesignError(
            "rack.height",
            Words("the teeth alone are ", mm(depth, "g"), " deep. Use ", mm(2.2 * depth, ".3g"), " or more."),
        )
    if rack.tip_thickness < LEAST_LAND * module:
        remedy = cures.for_thin_tips(layout, "rack", rack)
        raise DesignError("pair.backlash", Words("the rack's teeth come to a point. ", remedy))
    return rack


def _cuttable(layout: Layout, name: str, gear: Gear) -> Gear:
    """Returns the gear with its tips cut back to where they exist. Refuses teeth that cannot be cut."""
    module, land, member = gear.rack.module, 2 * LEAST_LAND * gear.rack.module, layout.members[name]

    def refusal(key: str, cause: str) -> DesignError:
        return DesignError(f"{name}.{key}", Words(cause, ". ", cures.for_missing_teeth(layout, name, gear)))

    if (turns := gear.face_width * tan(gear.rack.helix_angle) / (2 * pi * gear.pitch_radius)) > MOST_TURNS:
        message = f"the teeth would wind {up(turns, 1):g} times around the {name}, and the limit is {MOST_TURNS}."
        remedy: str = Words(
            "Use a face of at most ", at_most(down(gear.face_width * MOST_TURNS / turns, 1), "g"), ", or a worm."
        )
        raise DesignError("pair.face_width", Words(message, " ", remedy))
    root_thickness = gear.thickness + 2 * gear.dedendum * tan(gear.rack.pressure_angle)
    if gear.root_radius - gear.groove_depth < 0.1 * module or root_thickness < land:
        raise refusal("teeth", f"with {gear.teeth} teeth the roots leave no body")
    if isinstance(gear.fillet, CutterFillet) and gear.fillet.land < 0.99 * LEAST_LAND * module:
        cause = f"the ring's spaces close before their root at a shift of {gear.shift / gear.rack.unit:g}"
        raise refusal("shift", f"{cause}, so no cutter fits")
    if member.tip_diameter:
        check_tip_diameter(layout, name, gear)
    if gear.internal and gear.tip_radius < (least := gear.base_radius * hypot(1, LEAST_ROLL)):
        if round(2 * gear.tip_radius, 3) < round(2 * least, 3):
            message = "The tips would pass inside the base circle, where no involute exists, so they stop at"
            remedy = cures.for_ring(layout, gear, "ring-tips-shortened")
            layout.notes.warning("ring-tips-shortened", name, message, Words(mm(2 * least, ".3f"), ". ", remedy))
        gear = replace(gear, tip_radius=least)
    if 2 * gear.tip_radius * gear.half_angle(gear.tip_radius) < land:
        pointed, gear = gear, replace(gear, tip_radius=gear.radius_of_land(land))
        message = Words("The teeth come to a point before their tip diameter of ", mm(2 * pointed.tip_radius, ".3f"))
        remedy = cures.for_thin_tips(layout, name, gear)
        layout.notes.error(
            "pointed-tip", name, Words(message, ", and are built to ", mm(2 * gear.tip_radius, ".3f"), "."), remedy
        )
    if gear.sign * (gear.tip_radius - gear.form_radius) < 0.02 * module:
        key = "tip_diameter" if member.tip_diameter else "shift"
        raise refusal(key, "no involute is left between the root fillet and the tip")
    if gear.undercut and gear.shift < gear.least_shift - 0.2:
        radius, angle = gear.fillet.polar(np.linspace(0, 1, 33))
        if (2 * radius * angle).min() < 5 * land:
            raise refusal("teeth", "the undercut cuts the teeth off")
    return gear


def _clear_ring_tips(layout: Layout, pinion: Gear, ring: Gear) -> Gear:
    """Returns the ring with its tips bored out, as shops do, where they would dig into the pinion's fillet."""
    pair = pairs.CylindricalPair(pinion, ring)
    depth, clear = pair.fillet_interference(in_pinion=True), pair.ring_tip_clear_of_fillet()
    if depth <= NEGLIGIBLE * ring.rack.module or clear > ring.form_radius - 0.1 * ring.rack.module:
        return ring
    if layout.members["wheel"].tip_diameter or not layout.of_pair("tip_shortening"):
        return ring
    if round(2 * ring.tip_radius, 3) < round(2 * clear, 3):
        message = Words(
            "At ",
            mm(2 * ring.tip_radius, ".3f"),
            " the ring's tips would dig ",
            Amount(up(1000 * depth, 1), "µm", "g"),
            " into the pinion's fillet, so they are bored out to ",
            mm(2 * clear, ".3f"),
            f". That is usual: give tip_diameter = {up(2 * clear, 3):.12g} to accept it.",
        )
        layout.notes.warning("involute-interference", "wheel", message)
    return replace(ring, tip_radius=clear)


def _require_sizes(layout: Layout) -> None:
    for name, member in layout.members.items():
        size = (f"{name}.length" if name == "rack" else f"{name}.teeth", member.teeth or member.length)
        layout.require([size, ("pair.face_width", layout.stated_width(name))])
        if name != "rack" and (member.teeth or 0) < FEWEST_TEETH:
            raise DesignError(f"{name}.teeth", f"{member.teeth} is too few to make a gear. Use {FEWEST_TEETH} or more.")
        if member.cutter_teeth and member.teeth and member.cutter_teeth >= member.teeth:
            message = f"a cutter must be smaller than its ring. Use about {round(2 * member.teeth / 3)}."
            raise DesignError(f"{name}.cutter_teeth", message)
    pinion, wheel = layout.design.pinion, layout.design.wheel
    if pinion and wheel and wheel.internal and (wheel.teeth or 0) <= (pinion.teeth or 0):
        message = f"a ring needs more teeth than its pinion's {pinion.teeth}."
        raise DesignError("wheel.teeth", f"{message} Use about {(pinion.teeth or 0) + 15}, or more.")


def lay_out(layout: Layout, rack: BasicRack) -> dict[str, Gear | Rack]:
    _require_sizes(layout)
    if layout.backlash > pi / 2 * rack.module:
        raise DesignError(
            "pair.backlash", Words("this takes half the teeth away. About ", mm(0.05 * rack.module, "g"), " is usual.")
        )
    shifts = _shifts(layout, rack)
    shortening, herringbone = _tip_shortening(layout, rack, shifts), layout.design.pair.type == "herringbone"
    gears: dict[str, Gear | Rack] = {}
    for (name, member), hand, shift in zip(layout.members.items(), _hands(layout), shifts, strict=True):
        teeth, width = member.teeth or 0, layout.stated_width(name) or 0
        if (gap := layout.design.pair.center_gap or 0) > 0.8 * width:
            remedy = Words("Use at most ", at_most(down(0.8 * width - 1e-06), "g"), ".")
            raise DesignError("pair.center_gap", Words("this leaves little of a ", mm(width, "g"), " face. ", remedy))
        shared: dict[str, Any] = {"rack": rack, "teeth": teeth, "face_width": width, "hand": hand}
        shared |= {
            "herringbone": herringbone,
            "center_gap": gap,
            "thinning": thinning(layout, rack, name),
            "chamfer": member.chamfer or 0.0,
        }
        if name == "rack":
            gears[name] = _straight_rack(layout, Rack(**shared, height=0))
            continue
        height = shift + (-rack.addendum if member.internal else rack.addendum - shortening)
        gear = Gear(
            **shared,
            tip_radius=(member.tip_diameter or teeth * rack.transverse_module + 2 * height * rack.module) / 2,
            shift=shift,
            internal=bool(member.internal),
            cutter_teeth=gears["pinion"].teeth if "pinion" in gears else 0,
            cutter=(member.cutter_teeth, member.cutter_tip_radius),
        )
        gear, pinion = _cuttable(layout, name, gear), gears.get("pinion")
        gears[name] = _clear_ring_tips(layout, pinion, gear) if gear.internal and isinstance(pinion, Gear) else gear
    return gears
