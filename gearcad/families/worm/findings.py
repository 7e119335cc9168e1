"""What an experienced engineer would say about a worm pair's shape."""

import numpy as np

from ...dimensions.worm import ADDENDUM, DEDENDUM, Worm, usual_length
from ...dimensions.worm_wheel import LEAST_STEP, Wheel, effective_width
from ...geometry.worm_flank import promised_fit
from ...inputs.errors import DesignError
from ...model.notes import Notebook
from ...model.words import Amount, Words, at_most, mm, typed
from ..body import check_body, smaller_hub
from ..layout import Layout
from ..readings import check_worm_pitch
from ..remedies import less_backlash, more_teeth, other_angles, remedy, steps
from ..rounding import contact_text, shortfall, up
from ..rules import SLIGHT_UNDERCUT, SMOOTH_CONTACT, STOUT_WORM, STOUTEST_WORM, THIN_TIP
from .teeth import USUAL_DIAMETER

STOUT_LEFT_OVER = 25  # modules, for a worm whose diameter only follows from the center distance; our own limit


def _check_walls(layout: Layout, name: str, root_radius: float, module: float) -> None:
    depth = (ADDENDUM + DEDENDUM) * module
    check_body(name, layout.members[name], layout.bodies[name], root_radius, module, depth, layout.notes)


def check_worm(layout: Layout, worm: Worm) -> None:
    member, notes = layout.members["worm"], layout.notes
    _check_walls(layout, "worm", worm.root_radius, worm.module)
    shift = layout.design.wheel.shift or 0 if layout.design.wheel else 0
    check_worm_pitch(layout, 2 * worm.pitch_radius, worm.axial_module, shift)
    if shown := shortfall(worm.normal_thickness(worm.tip_radius), THIN_TIP * worm.normal_module):
        message = Words("The thread's tip is ", mm(shown[0]), " thick, and chips below ", mm(shown[1]), ".")
        cure = remedy(layout, "worm", ("thin-tip",), less_backlash(layout), other_angles(layout, -1))
        notes.warning("thin-tip", "worm", message, cure)
    if round(2 * worm.flank.least_radius, 3) > round(2 * worm.root_radius, 3):
        message = Words(
            "The flank form ends at a diameter of ", mm(2 * worm.flank.least_radius, ".3f"), ", and runs on straight"
        )
        cure = "A larger pressure angle or pitch diameter takes the form nearer to the root."
        notes.note("flank-form-ends", "worm", Words(message, f" to the root; the wheel is cut to match. {cure}"))
    if member.pin_diameter and worm.over_wires(member.pin_diameter) is None:
        message = Words(
            "A ", mm(member.pin_diameter, "g"), " wire does not rest on the flanks and stand above the tips."
        )
        notes.warning("pin-off-flank", "worm", message, Words("Use ", mm(worm.ideal_wire(), ".3f"), "."))


def check_wheel(layout: Layout, wheel: Wheel) -> None:
    worm, notes = wheel.worm, layout.notes
    _check_walls(layout, "wheel", wheel.root_radius, worm.module)
    _check_hubs(layout, wheel)
    if wheel.least_shift - wheel.shift > SLIGHT_UNDERCUT:
        message = f"{wheel.teeth} teeth are undercut, and need a shift of at least {up(wheel.least_shift, 3):g}."
        notes.warning("undercut", "wheel", message, "More teeth or a larger pressure angle also avoid it.")
    if wheel.face_width < 0.75 * (usable := effective_width(worm)):
        message = Words("A ", mm(wheel.face_width, "g"), " face leaves much of the worm's reach unused.")
        notes.note("narrow-face", "wheel", message, Words("The rating rises up to ", mm(1.15 * usable, ".1f"), "."))
    _check_contact(layout, wheel)
    _check_stoutness(layout, wheel)


def _check_stoutness(layout: Layout, wheel: Wheel) -> None:
    """A stout worm has a flat thread, and so slides fast and wastes power. Only one that has to lock is made so."""
    worm, distance = wheel.worm, layout.design.pair.center_distance
    is_left_over = distance and not layout.members["worm"].pitch_diameter
    if worm.diameter_factor <= (STOUT_LEFT_OVER if is_left_over else STOUTEST_WORM):
        return
    cause = Words("The worm is ", mm(2 * worm.pitch_radius, ".4g"), f" across, or {worm.diameter_factor:.3g} modules,")
    cure = "Unless it has to lock, use a smaller one."
    if distance and is_left_over:
        cure = f"Unless it has to lock, use a module of about {2 * distance / (wheel.teeth + USUAL_DIAMETER):.2g}."
    layout.notes.warning("stout-worm", "worm", Words(cause, f" where up to {STOUT_WORM} are usual."), cure)


def _check_contact(layout: Layout, wheel: Wheel) -> None:
    notes, worm, real = layout.notes, wheel.worm, wheel.real_contact_ratio
    usual = usual_length(worm.axial_module, wheel.teeth) + 2 * worm.chamfer
    if shortfall(real, SMOOTH_CONTACT):
        effect = "the teeth may lose contact" if real < 1 else "the mesh will run roughly"
        message = f"The real contact ratio in the middle plane is {contact_text(real)}: {effect}."
        lengths = [{"worm.length": up(usual, 1)}] if wheel.cut_short else []
        shifts = steps("wheel.shift", wheel.shift, 0.25 if wheel.shift < wheel.least_shift else -0.25, 8)
        cure = remedy(layout, None, ("low-contact-ratio",), lengths, shifts, more_teeth(layout, "wheel"))
        (notes.error if real < 1 else notes.warning)("low-contact-ratio", None, message, cure)
    if round(worm.length, 1) < round(usual, 1):
        chamfers = " with its chamfers" if worm.chamfer else ""
        message = Words(
            "The thread is ", mm(worm.length, "g"), f" long{chamfers}, so its ends may meet the wheel's teeth."
        )
        note = notes.warning if wheel.cut_short or worm.length < usual / 2 else notes.note
        note("short-worm", "worm", message, Words("Use length = ", typed(up(usual, 1), sense=1), "."))


def _check_hubs(layout: Layout, wheel: Wheel) -> None:
    worm, body = wheel.worm, layout.bodies["wheel"]
    largest = 2 * (float(wheel.root(np.array(wheel.face_width / 2))) - LEAST_STEP * worm.module)
    if body.hub_diameter > largest:
        message = Words(
            "a ",
            mm(body.hub_diameter, "g"),
            " hub stands in the hob's way. Use at most ",
            at_most(largest - 0.005, ".2f"),
            ".",
        )
        raise DesignError("wheel.hub.diameter", message)
    body = layout.bodies["worm"]
    if body.hub_diameter / 2 > (room := wheel.room_beside_worm(worm.length / 2) if body.hub_length else 0):
        message = Words("The ", mm(body.hub_diameter, "g"), " hub runs into the wheel.")
        layout.notes.error("hub-collision", "worm", message, smaller_hub(body, 2 * room))


def require_edge_teeth(wheel: Wheel) -> None:
    """Refuses a wheel whose tips, once cut for printing, leave it no teeth at its side faces."""
    if wheel.outside_radius - float(wheel.root(np.array(wheel.face_width / 2))) < 0.1 * wheel.worm.module:
        message = Words(
            "with ", mm(wheel.tip_cut, "g"), " off its tips, the wheel has no teeth left at its side faces."
        )
        raise DesignError("print.extra_tip_clearance", Words(message, " Take less off, or use a narrower face."))


def check_fit(wheel: Wheel, error: float, backlash: float, notes: Notebook) -> None:
    """Notes built flanks that stray further than usual from the hob's envelope. `error` is in mm."""
    promised = promised_fit(wheel)
    if float(f"{error:.3g}") > float(f"{promised:.3g}"):
        message = Words("The flanks are within ", Amount(1000 * error, "µm", ".3g"), " of the hob's envelope")
        cure = "Smooth faces round off its creases. Allow for that in the backlash, or use more shift or fewer starts."
        note = notes.warning if error > backlash / 2 else notes.note
        note(
            "flank-fit", "wheel", Words(message, ", where ", Amount(1000 * promised, "µm", ".3g"), f" is usual. {cure}")
        )
