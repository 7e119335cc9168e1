"""Printed teeth at rest: Lewis's beam against a share of the tensile strength. It claims no life."""

from collections.abc import Sequence
from dataclasses import replace
from math import cos

from ...dimensions.bevel_pair import BevelPair
from ...dimensions.cylindrical_pair import CylindricalPair
from ...inputs.printing import PRINTED_PLASTICS, Print
from ...model.gear import Mesh
from ...model.load import MeshLoad
from ...model.notes import Notebook
from ...model.scope import NO_LIFE
from ...model.words import Amount, Words
from ...standards.tables import BeyondTable, data
from ..conditions import Conditions
from ..form_factor import VirtualTooth
from ..lewis.method import STATIC_METHOD, Lewis, beam_of, beam_rating, check_width, enter_form
from ..method import RatingMethod, Step
from ..sheet import Rating, worst_of
from ..shock import overload
from .strength import can_be_static, tensile_strength

WARMEST = 40  # °C; makers measure at room temperature, and the default safety factor has to cover no more than this
LEAST_SAFETY = 2.0  # about 1.5 is used up when one tooth takes the whole load at its tip


def _as_printed(tooth: VirtualTooth, mesh: Mesh, module: float, table: Print | None) -> VirtualTooth:
    """The tooth, thinned by its half of the printer's extra backlash. `module` is the normal one."""
    if table is None:
        return tooth
    usual = data("printing")["process"][table.process or "fdm"]["extra_backlash"]
    half = (usual if table.extra_backlash is None else table.extra_backlash) / 2
    if isinstance(mesh.teeth, BevelPair):
        crown = mesh.teeth.crown
        return replace(tooth, thinning=tooth.thinning + crown.circular_backlash(half) / crown.module)
    return replace(tooth, thinning=tooth.thinning + half / cos(tooth.pressure_angle) / module)


def _allowable_stress(conditions: Conditions, notes: Notebook) -> tuple[float, bool]:
    """σb = tensile strength / safety factor, and whether that strength is confirmed."""
    material, table = conditions.material, conditions.design.print
    strength, is_confirmed = tensile_strength(material, table or Print())
    is_listed = material.name in PRINTED_PLASTICS and strength == material.tensile_strength
    if is_listed and conditions.temperature > WARMEST:
        reason = Words(f"the strength of printed {material.name} is known only up to ", Amount(WARMEST, "°C", "g"))
        raise BeyondTable(reason, Words("give print.tensile_strength at ", Amount(conditions.temperature, "°C", "g")))
    # Without [print] the default is not listed, as stating it would turn the allowances on.
    safety = (notes if table else Notebook()).value("print", table or Print(), "safety_factor")
    if safety < LEAST_SAFETY:
        cause = f"print.safety_factor is {safety:g}, and about 1.5 is used up when one tooth takes the load at its tip."
        notes.warning("static-margin", None, cause, f"Use at least {LEAST_SAFETY:g}.")
    return strength / safety, is_confirmed


def _check_heat(mesh: Mesh, load: MeshLoad, conditions: Conditions, notes: Notebook) -> None:
    """Warns of teeth that steady running would soften, by VDI 2736's heating at the least friction that it lists."""
    from ..vdi2736.heating import overheating

    if found := overheating("root", mesh.teeth_as(CylindricalPair), [load], conditions):
        reached, limit = found
        cause = Words(
            "Steady running takes the teeth to about ",
            reached,
            f", and {conditions.material.name} serves to ",
            limit,
            ".",
        )
        notes.warning(
            "printed-teeth-hot", conditions.member, cause, "Run them only briefly, grease them, or use larger gears."
        )


class Static(RatingMethod):
    def checks(self, mesh: Mesh, side: int) -> tuple[str, ...]:
        return ("bending",) if can_be_static(mesh.materials[side]) else ()

    def rate(self, check: str, mesh: Mesh, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
        sheet, side, material = conditions.sheet(), conditions.side, conditions.material
        beam = beam_of(mesh, load, side)
        beam = beam._replace(tooth=_as_printed(beam.tooth, mesh, beam.module, conditions.design.print))
        given = material.given_bending
        stress = sheet.stress("allowable_bending_stress", given, lambda: _allowable_stress(conditions, notes))
        gain = 1 / (enter_form(sheet, beam) * overload(sheet, conditions))
        rating = beam_rating(sheet, beam, load.tangential[side], stress, gain, "(YF · KO)")
        if mesh.family == "cylindrical" and not conditions.gears[side].slides:
            check_width(mesh, side, beam.width, notes)
            _check_heat(mesh, load, conditions, notes)
        reason = "The printed teeth are rated at rest, as solid. Fatigue, creep and the heat of running are not rated."
        notes.leave_unchecked(NO_LIFE, None, f"{reason} Test the part.")
        if conditions.sharing.planets > conditions.sharing.factor:
            reason = "How evenly printed planets share the load is not known. At worst one of them takes it all."
            notes.leave_unchecked("load-sharing", conditions.stage, reason)
        return replace(rating, formula=rating.formula._replace(method=STATIC_METHOD))

    def rate_duty(
        self, check: str, mesh: Mesh, steps: Sequence[Step], conditions: Conditions, notes: Notebook
    ) -> Rating:
        """Rates the heaviest step. Without a life there is no damage to sum."""
        ratings = (self.rate(check, mesh, step.load, conditions, notes) for step in steps)
        return worst_of(ratings)

    def usual_lubrication(self, mesh: Mesh, side: int) -> str:
        return Lewis().usual_lubrication(mesh, side)

    def rating_keys(self, mesh: Mesh) -> set[str]:
        return {"running_share"}
