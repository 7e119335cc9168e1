"""The checks and findings on a lift's screw and nut. Each returns its figures for the result."""

from math import pi, remainder
from typing import NamedTuple

from ...dimensions.thread import Trapezoidal
from ...families.materials import hub_yield, yield_strength
from ...inputs.load import Load
from ...inputs.thread import ACME
from ...inputs.units import INCH, KGF, RPM
from ...model.gear import Gear
from ...model.notes import Notebook
from ...model.words import Amount, Words, mm
from ...rating import screw as rating
from ...rating.shaft import NORMAL_SHARE, SHEAR_SHARE
from ...rating.shock import Shock
from ...standards.materials import Material, materials
from ...standards.threads import acme_pitches, friction_range, preferred_pitches, pv_limits, wear_pressure
from . import mechanics
from .layout import ScrewLayout

NUT_MATERIAL = "phosphor bronze"
FEWEST_TURNS = 3  # of thread in a nut that is advised
SEAT_TURNS = 2  # of the crest, on which a wheel stands square; our own rule
LONGER = 1.5  # free lengths, beyond which a screw is more than its ends and its nut; likewise
EVEN_LENGTH = 2.5  # diameters of the screw, beyond which more turns carry little; an unconfirmed rule
FINEST_PITCH = 1 / 30  # of the diameter; our own rule
FINEST_STANDARD = 1.5  # mm, the finest pitch of ISO 2904
PV = "MPa·m/s"


class Lift(NamedTuple):
    wheel: Gear
    screw: Trapezoidal
    mount: str
    layout: ScrewLayout
    material: Material
    least_core: float  # a journal may be thinner than the core, and may carry the weight
    weight: float
    speed: float
    bearing_torque: float
    friction: float  # from which the torques follow
    holding_friction: float  # the least that a sliding thread has
    raising_friction: float  # and the greatest

    def torque(self, friction: float) -> float:
        return mechanics.raising_torque(self.screw, self.weight, friction) + self.bearing_torque

    def core_stress(self, friction: float) -> float:
        return rating.core_stress(self.weight, self.torque(friction), self.least_core)


OWN_WEIGHT_SHARE = 0.5  # of a column's weight counts as a load on its top, or less if that is free


def check_size(lift: Lift, notes: Notebook) -> None:
    screw, nut = lift.screw, lift.wheel.body.thread
    if nut and not nut.mates(screw):
        cause = f"The wheel's thread is {nut} and the screw is {screw}."
        notes.error("screw-does-not-fit", "wheel", cause, "Make them the same.")
    if screw.pitch < FINEST_PITCH * screw.diameter:
        cause = Words("With a pitch of ", mm(screw.pitch, "g"), ", tolerances and wear take much of the flanks.")
        remedy = 'Use a coarser one. A bare number is in mm, so write inches like "0.5 in".'
        notes.warning("fine-thread", "wheel", cause, remedy)
    listed = acme_pitches() if screw.form == ACME else preferred_pitches()
    is_no_standard = screw.form != ACME and screw.pitch not in listed.values()
    is_odd = screw.pitch < min(FINEST_STANDARD, screw.diameter / 8) or (
        is_no_standard and listed.get(screw.diameter) == screw.lead
    )
    if screw.starts > 1 and is_odd and screw.pitch >= FINEST_PITCH * screw.diameter:
        cause = Words(f"A lead on {screw.starts} starts leaves a pitch of only ", mm(screw.pitch, "g"), ".")
        remedy = f"If load.lead is meant as the pitch, multiply it by {screw.starts}."
        notes.warning("fine-thread", "wheel", cause, remedy)
    stocked = _in_sixteenths(screw.diameter) if screw.form == ACME else screw.diameter in listed
    if not stocked and min(listed) < screw.diameter < max(listed):
        below, above = max(d for d in listed if d < screw.diameter), min(d for d in listed if d > screw.diameter)
        sizes = " and ".join(str(Trapezoidal(d, listed[d], form=screw.form)) for d in (below, above))
        standard = "a usual ACME" if screw.form == ACME else "an ISO 2904"
        cause = Words(mm(screw.diameter, "g"), f" is not {standard} diameter, so it may be hard to buy.")
        inch = ' For an inch screw, give screw_form = "acme".' if _in_sixteenths(screw.diameter) else ""
        notes.note("screw-not-standard", "wheel", cause, f"The nearest are {sizes}.{inch}")


def _in_sixteenths(size: float) -> bool:
    return abs(remainder(size, INCH / 16)) < 0.005


def check_efficiency(lift: Lift, given: float | None, shock: Shock, notes: Notebook) -> tuple[float, float] | None:
    """Warns of an efficiency that no sliding thread reaches; returns a realistic one and the top utilization at it.

    It comes after the checks that follow the torque, and before the screw's own.
    """
    best, worst = (mechanics.efficiency(lift.screw, each) for each in (lift.holding_friction, lift.raising_friction))
    if not given or given <= best:
        return None
    torque, core_limit = lift.torque(lift.raising_friction), NORMAL_SHARE * yield_strength(lift.material, notes)
    growth = torque / lift.torque(lift.friction)
    scaled = [(f"{c.member}'s {c.name}", growth * c.utilization) for c in notes.checks if c.utilization]
    scaled.append(("screw's core", shock.value * lift.core_stress(lift.raising_friction) / core_limit))
    governing, used = max(scaled, key=lambda pair: pair[1])
    reach = f"{worst:.0%}" if best == worst else f"{worst:.0%} to {best:.0%}"
    cause = Words(
        f"An efficiency of {given:.0%} means a friction of {lift.friction:.3f}; this sliding thread gives {reach}. ",
        f"At {worst:.0%} the torque is ",
        Amount(torque / 1000, "N·m", ".3g"),
        f" and the {governing} check is at {used:.0%}.",
    )
    notes.warning("efficiency-optimistic", None, cause, "Use a ball screw, or remove screw_efficiency.")
    return worst, used


def check_seat(lift: Lift, notes: Notebook) -> None:
    """A wheel on a through screw rests on the thread's crest, and needs a whole turn of it."""
    seat, pitch = lift.wheel.seat, lift.screw.pitch
    assert seat
    if lift.mount != "through" or (length := seat.top - seat.bottom) >= SEAT_TURNS * pitch:
        return
    cause = Words(
        "Its bore is ", mm(length, "g"), f" long, and so rests on only {length / pitch:.2g} turns of the crest."
    )
    if length < pitch:
        remedy = Words("Make it ", mm(SEAT_TURNS * pitch, "g"), ' long with a hub, or use screw_mount = "seated".')
        notes.error("seat-too-short", "wheel", cause, remedy)
    else:
        notes.leave_unchecked("short-seat", "wheel", Words(cause, " It may rock, and a key bears on few ridges."))


def check_holding(lift: Lift, notes: Notebook) -> tuple[bool, float]:
    """Warns of a thread that back-drives. Returns whether it locks, and its efficiency when the weight drives."""
    friction = min(lift.friction, lift.holding_friction)
    holding = -mechanics.lowering_torque(lift.screw, lift.weight, friction)
    if holding >= 0:
        torque = Amount(holding / 1000, "N·m", ".3g")
        cause = Words(f"At a friction of {friction:.3f} the weight turns the screw with ", torque, ".")
        notes.warning("screw-back-drives", None, cause, "Hold it with a brake, or use a shorter lead.")
    elif mechanics.lowering_torque(lift.screw, lift.weight, least := friction_range()[0]) <= 0:
        reason = (
            f"The thread locks at a friction of {friction:.3g}, and would not at the {least:g} of a well greased one."
        )
        notes.leave_unchecked("self-locking", None, reason)
    notes.leave_unchecked("holding", None, "Vibration can walk a thread down. If it must not fall, fit a brake.")
    return holding < 0, mechanics.back_driving_efficiency(lift.screw, friction)


def note_breakaway(lift: Lift, notes: Notebook) -> None:
    """Names the start from rest, where the thread's friction is above the one at which everything is rated."""
    if lift.holding_friction > max(lift.friction, lift.raising_friction):
        torque, rated = (
            Amount(lift.torque(each) / 1000, "N·m", ".3g") for each in (lift.holding_friction, lift.friction)
        )
        reason = Words("At holding_friction each start takes ", torque, ", and the drive is rated for ", rated, ".")
        notes.leave_unchecked("breakaway", None, reason)


def check_core(lift: Lift, shock: Shock, notes: Notebook) -> float:
    stress, limit = shock.value * lift.core_stress(lift.friction), NORMAL_SHARE * yield_strength(lift.material, notes)
    where = Words(", on ", mm(lift.least_core), f" of {lift.material.name}")
    detail = Words("core ", Amount(stress, "MPa", ".1f", limit), where, shock.words)
    notes.rated("screw", "wheel", stress / limit, detail, "Use a larger screw or a stronger shaft_material.", "core")
    return stress


def _span(lift: Lift, load: Load, notes: Notebook) -> tuple[float, str]:
    """The free length, and how its ends are held."""
    return notes.value("load", load, "free_length", lift.layout.length), notes.value("load", load, "screw_ends")


def check_buckling(lift: Lift, load: Load, shock: Shock, notes: Notebook) -> float:
    (length, ends), core = _span(lift, load, notes), lift.screw.core_diameter
    if not (load.free_length or load.screw_length):
        checked = "No length is given, so buckling and whirling are checked for a short screw of "
        cause = Words(checked, mm(length, "g"), ".")
        notes.note("buckling-ignored", None, cause, "Give screw_length, or free_length.")
        notes.leave_unchecked("buckling", "wheel", cause)
    if lift.least_core < 0.9 * core:
        notes.leave_unchecked("buckling", "wheel", "It is checked on the core. The thinner journal lowers it.")
    elif lift.mount == "through" and lift.wheel.shaft and lift.wheel.shaft.core < 0.9 * core:
        notes.leave_unchecked("buckling", "wheel", "It is checked on the core. The wheel's flat or keyseat lowers it.")
    effective, strength = rating.LENGTH_FACTORS[ends] * length, yield_strength(lift.material, notes)
    force = rating.buckling_force(core, effective, lift.material.modulus, strength)
    weight, allowed = shock.value * lift.weight, force / rating.BUCKLING_SAFETY
    detail = Words("buckling ", Amount(weight, "N", ".5g", allowed), f", {ends}", shock.words)
    remedy = "Use a larger screw, support both ends, or give the free_length on which the weight pushes."
    notes.rated("screw", "wheel", weight / allowed, detail, remedy, "buckling")
    own = KGF * lift.material.density / 1e6 * pi / 4 * lift.screw.pitch_diameter**2 * length
    if weight <= allowed < weight + OWN_WEIGHT_SHARE * own:
        cause = Words("Standing, the screw also carries its own ", Amount(own, "N", ".3g"), ", which is too much.")
        notes.leave_unchecked("buckling", "wheel", cause)
    if (whole := lift.layout.length) > LONGER * length and weight <= allowed:
        longest = rating.buckling_force(core, effective * whole / length, lift.material.modulus, strength)
        if weight > longest / rating.BUCKLING_SAFETY:
            cause = Words(
                "It is rated over ", mm(length, "g"), ". Pushed over all its ", mm(whole, "g"), " it would fail."
            )
            notes.leave_unchecked("buckling", "wheel", cause)
    return force


def check_whirling(lift: Lift, load: Load, notes: Notebook) -> float | None:
    """Returns the critical speed in rpm, and rates it: the lower of the free length's and the whole screw's, fixed."""
    if lift.mount == "nut":
        return None  # the screw does not turn
    core, material = lift.screw.core_diameter, lift.material
    critical, length, ends = min(
        (rating.critical_speed(core, length, ends, material.modulus, material.density), length, ends)
        for length, ends in (_span(lift, load, notes), (lift.layout.length, "fixed-fixed"))
    )
    allowed = rating.WHIRL_MARGIN * critical
    if load.screw_length and lift.speed <= allowed:
        own_ends = notes.value("load", load, "screw_ends")
        lower = rating.critical_speed(core, lift.layout.length, own_ends, material.modulus, material.density)
        if lift.speed > rating.WHIRL_MARGIN * lower:
            cause = f"Held {own_ends} over its whole length, it would whirl at {lower / RPM:.0f} rpm."
            notes.leave_unchecked("whirling", "wheel", f"{cause} It is rated with both of its ends in stiff bearings.")
    detail = Words(f"whirling {lift.speed / RPM:.4g} of {allowed / RPM:.0f} rpm, {ends} over ", mm(length, "g"))
    remedy = 'Use a longer lead at a lower speed, a larger or shorter screw, or screw_mount = "nut".'
    notes.rated("screw", "wheel", lift.speed / allowed, detail, remedy, "whirling")
    return critical / RPM


def check_nut(lift: Lift, shock: Shock, notes: Notebook) -> tuple[float, float]:
    """Rates the nut. Returns the flank pressure in MPa, and its product with the sliding speed in MPa·m/s."""
    screw, length, in_wheel = lift.screw, lift.layout.engaged_length, lift.mount == "nut"
    material = lift.wheel.material if in_wheel else materials()[NUT_MATERIAL]
    longer = "a longer hub" if in_wheel else "a greater nut_length"

    def remedy(excess: float) -> str:
        return Words(f"Use {longer}, to engage ", mm(max(length * excess, FEWEST_TURNS * screw.pitch) + 0.5, ".0f"))

    if nut_strength := hub_yield(lift.wheel, "screw", notes) if in_wheel else yield_strength(material, notes):
        stress = rating.thread_shear_stress(screw, shock.value * lift.weight, length)
        limit = SHEAR_SHARE * min(nut_strength, yield_strength(lift.material, notes))
        detail = Words("thread shear ", Amount(stress, "MPa", ".1f", limit), ", over ", mm(length), shock.words)
        notes.rated("screw", "wheel", stress / limit, detail, f"Use {longer} or a larger screw.", "thread")
    has_plastic = material.plastic or lift.material.plastic
    pressure, (steady, most) = rating.flank_pressure(screw, lift.weight, length), pv_limits(plastic=has_plastic)
    pv = pressure * rating.sliding_speed(screw, lift.speed)
    slower = Words(remedy(pv / most), ", a longer lead at a lower speed, or a ball screw.")
    notes.rated("wear", "wheel", pv / most, Words("the nut's pv ", Amount(pv, PV, ".3g", most)), slower, "nut")
    if pressure > wear_pressure():
        carried, limit_words = Amount(pressure, "MPa", ".1f"), Amount(wear_pressure(), "MPa", "g")
        cause: str = Words("The flanks carry ", carried, ", and even a bronze nut wears fast above ", limit_words, ".")
        notes.warning("thread-wear", "wheel", cause, Words(remedy(pressure / wear_pressure()), "."))
        notes.leave_unchecked("nut-life", "wheel", cause)
    elif steady < pv <= most:
        found, borne = Amount(pv, PV, ".2g"), Amount(steady, PV, ".2g")
        cause = Words("The nut's pv is ", found, ", and above ", borne, " it overheats unless it has pauses.")
        notes.warning("thread-wear", "wheel", cause, Words(remedy(pv / steady), ", or run it in short strokes."))
        notes.leave_unchecked("nut-life", "wheel", cause)
    elif has_plastic:
        cause = f"A plastic {'nut' if material.plastic else 'screw'} creeps and wears under far less than bronze does."
        notes.leave_unchecked("nut-life", "wheel", cause)
    elif (crowding := length / (EVEN_LENGTH * screw.diameter)) > max(1, min(wear_pressure() / pressure, steady / pv)):
        reason = (
            f"The nut is rated as if all its turns bore alike. Those that do may bear {crowding:.1f} times as much."
        )
        notes.leave_unchecked("nut-life", "wheel", reason)
    else:
        reason = "The nut is rated for its pressure and its heat. It still wears, and a worn one drops the load."
        notes.leave_unchecked("nut-life", "wheel", reason)
    if length < screw.pitch:
        cause = Words("The nut is ", mm(length), " long, which is less than one turn of its thread.")
        notes.error("nut-too-short", "wheel", cause, Words(remedy(0), "."))
    elif length < FEWEST_TURNS * screw.pitch:
        reason = f"The nut has only {length / screw.pitch:.2g} turns, all rated in full. Its chamfers may take one."
        notes.leave_unchecked("short-nut", "wheel", reason)
    if has_plastic:
        return pressure, pv
    if material.steel or material.hardened:
        cause = "A steel nut on a steel screw galls far below the limits of bronze, by which it is rated."
        notes.warning("thread-wear", "wheel", cause, "Use a bronze wheel, or a bronze nut in this one.")
        notes.leave_unchecked("galling", "wheel", cause)
    elif material.group in ("own", "aluminum"):
        cause = f"The nut is rated by the limits of bronze. {material.name} may gall on the screw far below them."
        notes.leave_unchecked("galling", "wheel", cause)
    elif lift.material.non_ferrous:
        cause = f"The nut is rated for a steel screw. One of {lift.material.name} may gall far below those limits."
        notes.leave_unchecked("galling", "wheel", cause)
    return pressure, pv
