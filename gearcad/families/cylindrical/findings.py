"""What an experienced engineer would say about cylindrical gears and their mesh."""

from dataclasses import replace
from math import ceil, inf

from ...dimensions import inspection
from ...dimensions.body import Body
from ...dimensions.cylindrical import Gear, Rack
from ...dimensions.cylindrical_pair import CylindricalPair
from ...model.notes import Notebook
from ...model.words import Amount, Words, mm, typed
from ..body import SOLID_RIM, smaller_hub
from ..layout import Layout
from ..rounding import contact_text, shortfall, up
from ..rules import SLIGHT_UNDERCUT, SMOOTH_CONTACT, THIN_TIP
from . import cures
from .teeth import NEGLIGIBLE

LEAST_CLEARANCE = 0.1  # modules
SIDE_GAP = 0.1  # mm between a hub and the side of its mate; our own choice

SHORTEST_TRAVEL = 3  # teeth of a rack; our own limit


def check_teeth(layout: Layout, name: str, gear: Gear | Rack, pair: CylindricalPair | None) -> None:
    notes = layout.notes
    pointed = any(f.code == "pointed-tip" and f.member == name for f in notes.findings)
    if not pointed and (shown := shortfall(gear.tip_thickness, THIN_TIP * gear.rack.module)):
        cause = Words("The tips are ", mm(shown[0]), " thick, and chip below ", mm(shown[1]), ".")
        notes.warning("thin-tip", name, cause, cures.for_thin_tips(layout, name, gear))
    if isinstance(gear, Rack):
        return
    if gear.undercut and gear.least_shift - gear.shift > SLIGHT_UNDERCUT:
        least = up(gear.least_shift / gear.rack.unit, 3)
        message = f"{gear.teeth} teeth are undercut, and need a shift of at least {least:g}."
        more = []
        mate = layout.design.wheel if name == "pinion" else layout.design.pinion
        if mate and layout.design.pair.center_distance and mate.shift is not None:
            more.append("At this center distance, leave the mate's shift to be solved.")
        elif mate and mate.internal and not layout.design.pair.center_distance:
            more.append("Shift the ring by as much.")
        if pair and round(pair.real_contact_ratio, 2) < round(pair.contact_ratio, 2):
            more.append(f"The real contact ratio is {pair.real_contact_ratio:.2f}, not {pair.contact_ratio:.2f}.")
        notes.warning("undercut", name, message, " ".join(more))
    if gear.teeth <= 12:
        notes.warning("few-teeth", name, f"{gear.teeth} teeth run roughly and wear fast. Use 13 or more.")
    width = inspection.least_face_width(gear) * (2 if gear.herringbone else 1) + gear.center_gap
    if gear.rack.helix_angle and not gear.internal and gear.face_width < width:
        message = Words("The span needs a face of ", mm(up(width, 1), "g"), ". Measure over balls instead.")
        notes.note("span-too-wide", name, message)


def check_backing(name: str, gear: Gear | Rack, wall: float, size: float, notes: Notebook) -> None:
    """Checks the metal behind the teeth of a ring gear or a rack, whose outside diameter or height is `size`."""
    solid, too_thin = SOLID_RIM * (gear.addendum + gear.dedendum), wall < gear.rack.module - 1e-9
    if shown := shortfall(wall, solid):
        key, sides = ("height", 1) if isinstance(gear, Rack) else ("outside_diameter", 2)
        message = Words("There is ", mm(shown[0]), " behind the roots; the rating assumes ", mm(shown[1]), ".")
        remedy = Words(f"Use {key} = ", typed(up(size + sides * (solid - wall), 1), sense=1), ".")
        (notes.error if too_thin else notes.warning)("thin-rim", name, message, remedy)


def check_mesh(layout: Layout, pair: CylindricalPair) -> None:
    notes, module, real = layout.notes, pair.rack.module, pair.real_contact_ratio
    total = real + pair.overlap_ratio
    stalls = total < 1 or real <= 0
    if stalls or shortfall(total, SMOOTH_CONTACT) or shortfall(real, 1):
        figure = f"The real contact ratio is {contact_text(real)}"
        if contact_text(total) != contact_text(real):
            figure += f", or {contact_text(total)} with overlap"
        effect = "the teeth lose contact" if stalls else "the mesh will run roughly"
        message, cure = f"{figure}: {effect}.", cures.for_low_contact(layout, pair)
        (notes.error if stalls else notes.warning)("low-contact-ratio", None, message, cure)
    if shortfall(clearance := pair.tip_clearance, LEAST_CLEARANCE * module):
        gap = Words(f"{'clear' if clearance > 0 else 'strike'} the roots by ", mm(abs(clearance), ".3f"))
        message = Words("The tips ", gap, ", where ", mm(0.25 * module, ".3g"), " of room is usual.")
        cure = cures.for_tip_clearance(layout, pair)
        (notes.error if clearance <= 0 else notes.warning)("tip-clearance", None, message, cure)
    if isinstance(pair.mate, Rack) and pair.mate.teeth < (least := ceil(pair.contact_ratio + pair.overlap_ratio)):
        message = f"The pinion bears on {least} teeth at a time, and the rack has {pair.mate.teeth}."
        notes.error("rack-too-short", "rack", message, f"Use {least} teeth, and as many more as the travel takes.")
    elif isinstance(pair.mate, Rack) and layout.design.load and pair.mate.teeth < least + SHORTEST_TRAVEL:
        notes.leave_unchecked("stroke", None, f"A rack of {pair.mate.teeth} teeth leaves the pinion hardly any travel.")
    internal = isinstance(pair.mate, Gear) and pair.mate.internal
    gears = dict(zip(layout.names, (pair.pinion, pair.mate), strict=True))
    for name, other in (layout.names, layout.names[::-1]):
        depth = pair.fillet_interference(in_pinion=name == "pinion")
        if depth > NEGLIGIBLE * module:
            message = Words(
                f"The {other}'s tips dig ", Amount(up(1000 * depth, 1), "µm", "g"), f" into the {name}'s root fillet."
            )
            code = "involute-interference" if internal and name == "pinion" else "tip-interference"
            remedy = cures.for_interference(layout, code, name, gears[name], other, gears[other])
            notes.error(code, name, message, remedy)
    if internal:
        _check_ring(layout, pair)
        _check_cutter(layout, pair)


def _cutter_clears(ring: Gear, teeth: int) -> bool:
    """Whether a shaper cutter leaves the ring's tips alone. It rolls on its reference circle, and cuts the roots."""
    tip_radius = ring.root_radius - (ring.teeth - teeth) * ring.rack.transverse_module / 2
    cutter = replace(ring, teeth=teeth, internal=False, tip_radius=tip_radius)
    return tip_radius <= cutter.base_radius or not CylindricalPair(cutter, ring).trochoid_interference()


def _check_cutter(layout: Layout, pair: CylindricalPair) -> None:
    ring = pair.mate
    assert isinstance(ring, Gear)
    if (teeth := ring.cutter[0]) and not _cutter_clears(ring, teeth):
        cause = f"A cutter of {teeth} teeth would cut the tips off a ring of {ring.teeth} as it leaves the mesh."
        most = next((each for each in range(teeth - 1, 0, -1) if _cutter_clears(ring, each)), 0)
        layout.notes.warning("cutter-interference", "wheel", cause, f"Use at most {most} teeth, or erode the ring.")


def _check_ring(layout: Layout, pair: CylindricalPair) -> None:
    notes, figure = layout.notes, f"With {pair.mate.teeth - pair.pinion.teeth} teeth between them"
    if pair.trochoid_interference():
        message = f"{figure}, the pinion's tips strike the ring's tips as they leave the mesh."
        remedy = cures.for_ring(layout, pair.mate, "trochoid-interference")
        notes.error("trochoid-interference", "wheel", message, remedy)
    elif pair.trimming_interference():
        message = f"{figure}, the pinion cannot be moved radially into mesh"
        remedy = cures.for_ring(layout, pair.mate, "trimming-interference", "trochoid-interference")
        if pair.pinion.herringbone:
            notes.error("trimming-interference", "wheel", f"{message}, and a herringbone cannot slide in.", remedy)
        else:
            notes.warning("trimming-interference", "wheel", f"{message}, only along its axis.", remedy)


def check_hubs(pair: CylindricalPair, bodies: dict[str, Body], notes: Notebook) -> None:
    """Notes a hub that hits the mate. Mid-faces are aligned, so it may stand beside the mate's teeth or hub."""
    pinion, mate, a = pair.pinion, pair.mate, pair.center_distance
    if isinstance(mate, Rack):
        rooms = [a - mate.height, inf]
    else:
        rooms = [mate.sign * (a - mate.tip_radius), a - pinion.tip_radius]
    gears = (pinion, mate)
    for i, (name, body) in enumerate(bodies.items()):
        other, extra = list(bodies.values())[1 - i], (gears[1 - i].face_width - gears[i].face_width) / 2
        room = rooms[i] if extra > 1e-9 else inf
        if other.hub_length and extra + other.hub_length > 0 and extra < body.hub_length:
            room = min(room, a - other.hub_diameter / 2)
        if body.hub_length and body.hub_diameter / 2 > room:
            message = Words("The ", mm(body.hub_diameter, "g"), " hub runs into the mate.")
            notes.error("hub-collision", name, message, smaller_hub(body, 2 * room))
        elif body.hub_length and body.hub_diameter / 2 > rooms[i] and -extra < SIDE_GAP:
            message = Words("The ", mm(body.hub_diameter, "g"), " hub lies against the ends of the mate's teeth.")
            if pinion.herringbone:  # which cannot be moved along its mate
                notes.warning("hub-collision", name, message, "Make its own teeth wider than the mate's.")
            else:
                notes.leave_unchecked("side-gap", name, Words(message, " Set the two a little apart on their shafts."))


def check_hubs_and_shafts(layout: Layout, center_distance: float) -> None:
    """Notes a hub that reaches the mate's shaft. Only an overhung mate's shaft can stop short of it."""
    supports = layout.design.service.support if layout.design.service else None
    for side, (name, mate) in enumerate((layout.names, layout.names[::-1])):
        body, shaft = layout.bodies[name], layout.members[mate].shaft
        radius = (shaft.nominal if shaft else layout.bodies[mate].bore or layout.bodies[mate].thickest_journal) / 2
        if radius and body.hub_length and body.hub_diameter / 2 > (room := center_distance - radius):
            cause = Words("The ", mm(body.hub_diameter, "g"), f" hub reaches the {mate}'s shaft")
            if (supports[1 - side] if isinstance(supports, tuple) else supports) in (None, "overhung"):
                layout.notes.warning(
                    "hub-collision", name, Words(cause, "."), "End that shaft at its gear, on the hub's side."
                )
            else:
                cause = Words(cause, ", which has a bearing on each side.")
                layout.notes.error("hub-collision", name, cause, smaller_hub(body, 2 * room))
