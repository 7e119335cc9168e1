"""The checks on what takes a gear's torque into its shaft: a key, flats or set screws."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf, pi, sin, sqrt
from typing import NamedTuple

from ..dimensions.shaft import Shaft
from ..families.materials import hub_yield, part_material, yield_strength
from ..model.gear import Gear
from ..model.notes import Check, Notebook
from ..model.results import KeyFigures
from ..model.words import Amount, Words, at_least, bare, by, mm
from ..rating.shaft import NORMAL_SHARE, SHEAR_SHARE, flat_stress, key_stress
from ..rating.shock import Shock
from ..standards.fasteners import has_standard_key
from ..standards.holding import holding_force
from ..standards.stock import stock_key_length

EVEN_KEY = 1.5  # shaft diameters, a usual rule; unconfirmed
REVERSED_PRESSURE = 0.7  # of a key's one-way pressure, about what handbooks leave it; unconfirmed
LEAST_DEPTH, LEAST_SHARE = 0.1, 0.015  # of a key or a flat, in mm and in shaft diameters; our own limits
TALLEST_KEY = 1.25  # widths; no standard key is taller than it is wide
WIDEST_KEY, DEEPEST_KEYSEAT = 0.45, 0.3  # diameters; standard keys reach 0.4 and 0.25


class _Joint(NamedTuple):
    gear: Gear
    shaft: Shaft
    torque: float  # shock included
    shock: Shock
    length: float
    reversing: bool
    notes: Notebook

    def rate(self, mode: str, what: str, amount: Amount, remedy: str) -> None:
        assert amount.limit
        detail = Words(what, " ", amount, self.shock.words)
        self.notes.rated("key", self.gear.name, amount.value / amount.limit, detail, remedy, mode)

    def rate_along(self, mode: str, what: str, stress: float, limit: float) -> None:
        """Rates a stress that falls as the bore gets longer."""
        needed = self.length * stress / limit + 0.05
        remedy = Words("Make the bore at least ", at_least(needed, ".1f"), " long with a hub, or use a larger bore.")
        if self.gear.seat and needed < self.gear.seat.top - self.gear.seat.bottom:  # only a part of the bore bears
            remedy = Words(
                *("Only ", mm(self.length, ".3g"), " of the bore bears, and it needs ", at_least(needed, ".1f")),
                ". Lengthen it with a hub, or use a larger bore.",
            )
        self.rate(mode, what, Amount(stress, "MPa", ".1f", limit), remedy)

    def yield_of(self, key: str) -> float:
        return yield_strength(part_material(self.gear, key, self.notes), self.notes)

    @property
    def slip_torque(self) -> float:
        """The torque in N·mm at which the set screws slip. Each that seats counts in full, which is the most."""
        body, count = self.gear.body, len(self.gear.body.set_screw_angles)
        seat = self.gear.seat
        assert seat
        low, high = self.shaft.grip(seat.bottom, seat.top)
        if count and not low <= self.gear.set_screw_height <= high:
            return 0.0  # they open into a bearing's seat
        if count > 1 and body.bore * sin(body.set_screw_angles[1] / 2) < body.set_screw_drill:
            count = 1  # their holes run into each other at the shaft, so only one can seat
        return count * holding_force(self.gear.body.set_screw_size) * self.shaft.diameter / 2 if count else 0.0


def check_fastening(
    gear: Gear, shaft: Shaft, torque: float, shock: Shock, reversing: bool, notes: Notebook, length: float | None = None
) -> KeyFigures | None:
    """Notes the checks and findings, and returns the key's figures if there is one.

    `length` is that which bears, for a key that has a length of its own. Otherwise it is the bore's.
    """
    assert gear.seat
    low, high = shaft.grip(gear.seat.bottom, gear.seat.top)
    joint = _Joint(gear, shaft, torque, shock, min(length or inf, high - low), reversing, notes)
    carried = Amount(torque / 1000, "N·m", ".3g")
    if shaft.key:
        known = len(notes.checks)
        figures = _check_key(joint, gear.seat.root_radius)
        return figures if length else _with_stock_length(figures, notes.checks[known:])
    if gear.body.bore_sides or shaft.flat:
        _check_flats(joint)
    elif gear.body.set_screw_angles:
        _check_set_screws(joint)
    elif shaft.sleeve:
        remedy = Words("Pick one that carries ", carried, ", and check the hub that it needs.")
        notes.note("bushing-not-rated", gear.name, "The bushing's grip is not rated.", remedy)
        notes.leave_unchecked("fastening", gear.name, "The bushing's grip has to come from its maker's table.")
    elif not gear.body.holes:  # the bolts are named where the holes are placed
        cause = Words("The bore is plain, so nothing that is rated carries its ", carried, shock.words, ".")
        start = "Add keyway = true, or fix" if has_standard_key(gear.body.bore) else "Fix"
        notes.note("plain-bore", gear.name, cause, f"{start} it by a press fit, a pin or bolts.")
        notes.leave_unchecked("fastening", gear.name, "The bore is plain. A press fit, a pin or bolts must hold it.")
    return None


def check_keyseat(gear: Gear, notes: Notebook) -> None:
    """A shaft is rated with the allowance for a usual keyseat, which a far larger one outruns."""
    key, diameter = (gear.shaft.key, gear.shaft.diameter) if gear.shaft else (None, 0)
    if key and (key.width > WIDEST_KEY * diameter or key.sunk > DEEPEST_KEYSEAT * diameter):
        seat = by(bare(key.width), mm(key.sunk, ".2g"))
        cause = Words("a keyseat of ", seat, " takes far more from a shaft of ", mm(diameter), " than is allowed for")
        notes.unrated("shaft", gear.name, Words(cause, f"; use a smaller {gear.name}.keyway"))
    if key and gear.body.keyway_depth > gear.body.bore / 2:
        cause = Words("Its keyway is ", mm(gear.body.keyway_depth, "g"), " deep, which is over half of its bore.")
        notes.warning("ambiguous-number", gear.name, cause, "Its depth counts from the bore's edge, and not across it.")
    elif key and key.sunk + key.proud > TALLEST_KEY * key.width:
        cause = Words(
            "Its keyway takes a key of ",
            by(bare(key.width), mm(key.sunk + key.proud, ".3g")),
            ", as no usual one does.",
        )
        notes.warning(
            "ambiguous-number", gear.name, cause, "Give the depth in the hub, which is about half of the key's height."
        )


def _check_key(joint: _Joint, root_radius: float) -> KeyFigures:
    shaft, key, body = joint.shaft, joint.shaft.key, joint.gear.body
    assert key
    key_strength, shaft_strength = joint.yield_of("key_material"), joint.yield_of("shaft_material")
    # A hub that is wider than the roots has no more wall than they leave along the teeth.
    wall = min(body.hub_diameter / 2 or root_radius, root_radius) - body.reach
    diameter, height = min(shaft.diameter, body.bore), key.sunk + key.proud
    sizes = (shaft.key_bearing_height, key.width, wall)
    bearing, shear, tension = (key_stress(joint.torque, diameter, size, joint.length) for size in sizes)
    joint.rate_along(
        "shear", Words(by(bare(key.width), bare(height, ".3g")), " key, shear"), shear, SHEAR_SHARE * key_strength
    )
    least_strength = None
    if hub_strength := hub_yield(joint.gear, "key", joint.notes):
        least_strength = min(hub_strength, key_strength, shaft_strength)
        joint.rate_along("bearing", "bearing", bearing, NORMAL_SHARE * least_strength)
        used = bearing / (NORMAL_SHARE * least_strength)
        _note_screw_hole(joint, "keyway", body.keyway_width, used)
        _note_pressure(joint, "key", shaft.key_bearing_height, used)
        limit = NORMAL_SHARE * hub_strength
        remedy = Words("Leave a wall of ", mm(wall * tension / limit + 0.005, ".2f"), ", with a larger hub or gear.")
        joint.rate(
            "wall",
            Words(mm(wall, ".2f"), " wall over the keyway, tension"),
            Amount(tension, "MPa", ".1f", limit),
            remedy,
        )
        _check_hub(joint, hub_strength, max(used, tension / limit))
    return KeyFigures(
        material=part_material(joint.gear, "key_material", joint.notes).name,
        key_width=key.width,
        height=height,
        length=joint.length,
        bearing_stress=bearing,
        shear_stress=shear,
        wall_thickness=wall,
        wall_stress=tension,
        bearing_height=shaft.key_bearing_height,
        yield_strength=key_strength,
        least_yield_strength=least_strength,
    )


def note_reversal(member: str, what: str, used: float, notes: Notebook) -> None:
    """For a key or a flat whose load reverses, and whose pressure is at this utilization."""
    if REVERSED_PRESSURE < used <= 1:
        reason = f"The {what} is rated for a steady pressure. Reversals may hammer it loose, unless it fits tightly."
        notes.leave_unchecked("fastening", member, reason)


def _note_pressure(joint: _Joint, what: str, depth: float, used: float) -> None:
    """Names what an even and steady pressure on a key or a flat of this depth leaves out, where that may decide.

    A shaft twists inside a stiff hub, so that a long joint bears mostly at one end. A plastic hub gives way too.
    """
    if used > 1:
        return
    name, leave = joint.gear.name, joint.notes.leave_unchecked
    raised = used * joint.length / (EVEN_KEY * joint.shaft.diameter)
    if raised > 1 and not joint.gear.material.plastic:
        cause = f"The {what} is rated over its whole length."
        leave("long-key", name, f"{cause} Over the {EVEN_KEY} diameters that bear, it is at {raised:.0%}.")
    if joint.reversing:
        note_reversal(name, what, used, joint.notes)
    if depth < max(LEAST_DEPTH, LEAST_SHARE * joint.shaft.diameter):
        leave("fastening", name, Words(f"The {what} is only ", mm(depth, ".2g"), " deep, which tolerances may take."))


def _note_screw_hole(joint: _Joint, what: str, width: float, used: float) -> None:
    """The first set screw stands over the keyway or the flat. A hole that is wider takes from the edges that bear."""
    body = joint.gear.body
    lost = sqrt(max(body.set_screw_drill**2 - width**2, 0))
    if 1 - lost / joint.length < used <= 1:
        cause = Words(f"the hole of the M{body.set_screw_size:g} set screw takes ", mm(lost, ".2g"), f" of the {what}")
        joint.notes.unrated("key", joint.gear.name, Words(cause, ", which is needed; use a smaller set_screw_size"))


def _with_stock_length(key: KeyFigures, checks: Sequence[Check]) -> KeyFigures:
    """Adds the stock length, unless the key would fail at it. It then has to be cut to the length of the bore."""
    length = stock_key_length(key.length)
    used = max(inf if check.utilization is None else check.utilization for check in checks) * key.length / length
    return replace(key, stock_length=length, stock_utilization=used) if used <= 1 else key


def _check_flats(joint: _Joint) -> None:
    """Rates the flats or the set screws, whichever holds more. The flats bear only once the screws slip."""
    shaft = joint.shaft
    if hub_strength := hub_yield(joint.gear, "key", joint.notes):
        limit = NORMAL_SHARE * min(hub_strength, joint.yield_of("shaft_material"))
        stress = flat_stress(
            joint.torque, shaft.body.bore_sides or 1, shaft.flat_width, joint.length * shaft.flat_share
        )
        if joint.slip_torque > joint.torque * limit / stress and not joint.gear.material.plastic:
            _check_set_screws(joint)
        else:
            joint.rate_along("flats", f"bearing on the {'flat' if shaft.flat else 'flats'}", stress, limit)
            _note_pressure(joint, "flat", shaft.diameter - shaft.flat, stress / limit)
            if shaft.flat:
                _note_screw_hole(joint, "flat", shaft.flat_width, stress / limit)
            # Each flat pushes with 3 T / (n w). One splits the ring in two, and several stretch it like a pressure.
            hoop_force = 3 * joint.torque / shaft.flat_width / (2 * pi if shaft.body.bore_sides else 2)
            _check_hub(joint, hub_strength, stress / limit, hoop_force)


def _check_hub(joint: _Joint, strength: float, used: float, hoop_force: float = 0.0) -> None:
    """Notes a line where the blank carries less than the key or the flats, which are at the utilization `used`.

    Each length of the bore takes what its wall can, and the hub no more than its neck can twist into the gear.
    """
    body, seat = joint.gear.body, joint.gear.seat
    assert seat
    if not used:
        return

    def share(length: float, radius: float) -> float:
        wall = min(radius, seat.root_radius) - body.reach
        by_wall = NORMAL_SHARE * strength * wall * length / hoop_force if hoop_force else inf
        return min(length / joint.length / used, by_wall)

    in_teeth = min(joint.length, seat.top - seat.bottom - body.hub_length)
    carried = share(in_teeth, seat.root_radius)
    if body.hub_length:
        neck = SHEAR_SHARE * strength * pi * (body.hub_diameter**4 - body.bore**4) / (16 * body.hub_diameter)
        carried += min(share(joint.length - in_teeth, body.hub_diameter / 2), neck / joint.torque)
    if carried * used < 1 - 1e-9:
        torque = Amount(joint.torque / 1000, "N·m", ".3g", carried * joint.torque / 1000)
        joint.rate("hub", "torque through the bore's wall,", torque, "Use a thicker hub, or a larger gear.")


def check_hanging_load(notes: Notebook) -> None:
    """For a machine whose load would fall, once its fastenings are noted."""
    for check in (each for each in notes.checks if each.mode == "set-screws" and (each.utilization or 0) <= 1):
        cause = "The raised load hangs on set screws alone, and falls if they slip."
        notes.warning("set-screw-torque", check.member, cause, "Use a keyway or a flat.")


def _check_set_screws(joint: _Joint) -> None:
    gear, notes, torque = joint.gear, joint.notes, joint.torque / 1000
    if not joint.slip_torque:
        cause = "The set screws open into the bearing's seat, and so do not reach the shaft."
        notes.error("torque-not-carried", gear.name, cause, "Use a longer hub, or remove that seat.")
        return
    screws = f"grip of {len(gear.body.set_screw_angles)} × M{gear.body.set_screw_size:g} set screws,"
    remedy = "Add keyway = true." if has_standard_key(gear.body.bore) else "Add a flat, or use larger screws."
    joint.rate("set-screws", screws, Amount(torque, "N·m", ".3g", joint.slip_torque / 1000), remedy)
    notes.leave_unchecked("fastening", gear.name, "Set screws are rated fully tightened in steel, and can work loose.")
    if joint.torque <= joint.slip_torque and (joint.reversing or joint.shock.value > 1 or gear.material.plastic):
        weakness = "A plastic hub cannot keep them tight" if gear.material.plastic else "This load loosens them"
        cause = Words("Set screws alone carry ", Amount(torque, "N·m", ".3g"), f". {weakness}.")
        notes.warning("set-screw-torque", gear.name, cause, "Use a keyway or a flat.")
    wall, size = (gear.body.hub_diameter - gear.body.bore) / 2, gear.body.set_screw_size
    if gear.body.hub_length and wall < size / 2:
        short = Words(
            f"An M{size:g} screw has only ",
            mm(wall, ".3g"),
            " of thread in the hub, and strips it before it grips as rated.",
        )
        notes.warning(
            "set-screw-torque",
            gear.name,
            short,
            Words("Use a hub of at least ", at_least(gear.body.bore + size, "g"), "."),
        )
