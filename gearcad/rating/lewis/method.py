"""Lewis's beam in each family: under a plastic's factors, under a worm drive's, or at rest."""

from collections.abc import Sequence
from math import cos
from typing import NamedTuple

from ...dimensions.cylindrical_pair import CylindricalPair
from ...dimensions.worm_wheel import Wheel, effective_width
from ...model.gear import Mesh
from ...model.load import MeshLoad
from ...model.notes import Notebook
from ...model.words import Amount, Words
from ...standards.materials import Material
from ...standards.tables import confirmed, data
from .. import virtual_teeth
from ..conditions import Conditions
from ..form_factor import VirtualTooth, strength_ratio
from ..jgma.worm import service_factors
from ..method import RatingMethod, Step, note_sharp_root
from ..sheet import MODULE, SYMBOLS, WIDTH, Formula, Rating, Sheet, Symbol, Worked
from . import factors
from .second_opinion import check_against_vdi, check_flank_heat, note_deflection, note_peak, note_without_vdi

FASTEST_PLASTIC = 30  # m/s; our own limit, twice that of an oil bath
STATIC_METHOD = "static Lewis"
BENDING_LIMIT = Symbol("σb", "Allowable bending stress", unit="MPa", is_strength=True)
FORCE_RATIO = Symbol("k", "The worm's tangential force over its axial force")


class Beam(NamedTuple):
    tooth: VirtualTooth
    module: float  # normal
    width: float
    where: str = ""
    force_ratio: float | None = None  # of a worm, whose thread bends under its axial force


def beam_of(mesh: Mesh, load: MeshLoad, side: int) -> Beam:
    teeth = mesh.teeth
    if isinstance(teeth, CylindricalPair):
        tooth = virtual_teeth.of_cylindrical((teeth.pinion, teeth.mate)[side])
        return Beam(tooth, teeth.rack.module, teeth.face_width)
    if isinstance(teeth, Wheel):
        worm, tooth = teeth.worm, virtual_teeth.of_worm_drive(teeth, of_worm=side == 0)
        beam = Beam(tooth, worm.normal_module, min(teeth.face_width, effective_width(worm)))
        where = " and k the worm's tangential force over its axial force"
        return beam if side else beam._replace(where=where, force_ratio=load.tangential[0] / load.tangential[1])
    crown, tooth = teeth.crown, virtual_teeth.of_bevel(teeth.gears[side])
    width = crown.face_width * (1 - crown.face_width / crown.cone_distance)
    return Beam(tooth, crown.module * cos(crown.spiral_angle), width, " and b = face width · (R − face width) / R")


def enter_form(sheet: Sheet, beam: Beam) -> float:
    return sheet.factor(factors.form_factor, beam.tooth, confirmed=confirmed(data("lewis")["form"]))


def beam_rating(sheet: Sheet, beam: Beam, force: float, stress: float, gain: float, divisors: str) -> Rating:
    """Returns the beam's rating. `gain` is the product of all factors, and `divisors` their text after σb · m · b."""
    section, k = beam.module * beam.width * (beam.force_ratio or 1), beam.force_ratio
    terms = ({FORCE_RATIO: k} if k else {}) | {BENDING_LIMIT: stress, MODULE: beam.module, WIDTH: beam.width}
    formula = Formula("bending", "Lewis", f"{'k · ' if k else ''}σb · m · b / {divisors}", f"YF = 1 / y{beam.where}")
    as_built = strength_ratio(beam.tooth, factors.tabled_tooth(beam.tooth)[1])
    return sheet.rating(formula, terms, force, stress, stress * section * gain, as_built, section)


def _plastic_factors(sheet: Sheet, conditions: Conditions, speed: float) -> float:
    lubrication = conditions.lubrication
    if conditions.material.name == "POM":
        return (
            sheet.factor(factors.acetal_speed_factor, speed)
            * sheet.factor(factors.acetal_temperature_factor, conditions.temperature)
            * sheet.factor(factors.acetal_lubrication_factor, lubrication, confirmed=lubrication == "grease")
            * sheet.factor(factors.acetal_mate_factor, conditions.mate_material.plastic)
        )
    row = "oiled" if conditions.is_oiled else "dry"
    KV = sheet.factor(factors.nylon_speed_factor, row, speed, confirmed=confirmed(data("lewis")["MC901_speed"][row]))
    return KV * sheet.constant(SYMBOLS[factors.acetal_temperature_factor], 1.0)


def check_width(mesh: Mesh, side: int, width: float, notes: Notebook) -> None:
    """Lewis spreads the load evenly over the face, which a slender plastic gear twists too much to do."""
    slenderness, name = width / (2 * mesh.force_radii[side]), mesh.names[side]
    if slenderness > 1:
        reason = f"The face is {slenderness:.1f} diameters wide, and the rating spreads the load evenly over it."
        notes.leave_unchecked("load-distribution", name, reason)
        if slenderness > 2:  # where the table for metal teeth ends
            notes.warning(
                "method-range", name, reason, "It will twist and bear at one end. Use a larger, narrower gear."
            )


def static_rating(mesh: Mesh, load: MeshLoad, side: int, stress: float) -> Rating:
    """Rates the teeth at rest, in a material that bears this stress in MPa."""
    sheet, beam = Sheet(mesh.names[side], {}), beam_of(mesh, load, side)
    sheet.stress("allowable_bending_stress", stress, lambda: (stress, True))
    return beam_rating(sheet, beam, load.tangential[side], stress, 1 / enter_form(sheet, beam), "YF")


def _has_second_opinion(material: Material) -> bool:
    """Whether it is rated on its maker's figures, and VDI 2736 has curves for it too."""
    return material.name in ("POM", "PA66") and not material.given_bending


class Lewis(RatingMethod):
    within_slack, doubts_at_a_peak = True, ("load-distribution", "peak-margin")

    def checks(self, mesh: Mesh, side: int) -> tuple[str, ...]:
        """Offers bending for plastics and worm drives. A steel worm is rated only if its stress is given."""
        material = mesh.materials[side]
        if mesh.family == "worm":
            return ("bending",) if side or material.given_bending or not material.steel else ()
        return ("bending",) if material.plastic and mesh.family in ("cylindrical", "bevel") else ()

    def rate(self, check: str, mesh: Mesh, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
        sheet = conditions.sheet()
        material = conditions.material
        beam = beam_of(mesh, load, conditions.side)

        def listed_stress() -> tuple[float, bool]:
            if material.plastic:
                return factors.plastic_stress(material.rated_as, beam.module, conditions.temperature, conditions.cycles)
            return material.bending_limit() if conditions.side else factors.thread_stress(material)

        stress = sheet.stress(
            "allowable_bending_stress", material.given_bending, listed_stress, share=conditions.reversal
        )
        YF, force = enter_form(sheet, beam), load.tangential[conditions.side]
        if not material.plastic:
            service = service_factors(sheet, conditions, data("worm")["Kh"]["basic_life"])  # a short life earns nothing
            return beam_rating(sheet, beam, force, stress, 1 / (YF * service), "(YF · Kh · Ks)")
        if mesh.family != "worm":
            note_sharp_root(conditions, notes)
        if mesh.family == "cylindrical" and not conditions.gears[conditions.side].slides:
            check_width(mesh, conditions.side, beam.width, notes)
        if (speed := load.pitch_line_speed) > FASTEST_PLASTIC:
            at = Amount(speed, "m/s", ".3g")
            cause = Words("At ", at, " a plastic gear heats and stretches, and the rating allows for neither.")
            notes.warning("method-range", conditions.member, cause, "Use metal or smaller gears.")
            notes.leave_unchecked("speed", conditions.member, cause)
        gain = _plastic_factors(sheet, conditions, load.losses.sliding_speed or load.pitch_line_speed)
        duty = conditions.hours_per_day, conditions.driver_shock, conditions.load_shock
        CS = sheet.factor(factors.service_factor, *duty, confirmed=confirmed(data("lewis")["CS"]))
        divisors = f"YF · KV · KT{' · KL · KM' if material.name == 'POM' else ''} / CS"
        return beam_rating(sheet, beam, force, stress, gain / (YF * CS), divisors)

    def rate_peak(self, check: str, mesh: Mesh, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
        rating = super().rate_peak(check, mesh, load, conditions, notes)
        if _has_second_opinion(conditions.material):
            note_peak(rating.utilization or 0, conditions, notes)
        return rating

    def further_checks(
        self, mesh: Mesh, steps: Sequence[Step], conditions: Conditions, notes: Notebook
    ) -> list[Worked]:
        if conditions.material.group == "plastic" and mesh.family == "cylindrical" and not conditions.gears[1].slides:
            check_flank_heat(mesh, steps, conditions, notes)
        if _has_second_opinion(conditions.material):
            used = self.rate_duty("bending", mesh, steps, conditions, Notebook()).utilization
            if used is None or used > 1:
                return []
            if mesh.family == "cylindrical":
                check_against_vdi(mesh, steps, used, conditions, notes)
            else:
                note_without_vdi(used, conditions, notes)
        elif conditions.material.plastic and conditions.material.group == "own" and mesh.family == "cylindrical":
            note_deflection(mesh, steps, conditions, notes)
        return []

    def service_keys(self, check: str, mesh: Mesh, side: int, supports: Sequence[str | None]) -> set[str]:
        material = mesh.materials[side]
        if not material.plastic:
            return {"starts_per_hour"}
        is_held_to_vdi = _has_second_opinion(material) and mesh.family == "cylindrical"
        return {"hours_per_day", "cycles"} if material.name == "POM" or is_held_to_vdi else {"hours_per_day"}

    def usual_lubrication(self, mesh: Mesh, side: int) -> str:
        """A plastic earns an oiled rating only if oil is stated. Dry running is not rated for POM or for a worm."""
        material = mesh.materials[side]
        if not material.plastic:
            return "bath"
        return "grease" if material.name == "POM" or mesh.family == "worm" else "dry"
