"""VDI 2736, for cylindrical gears of POM and PA66."""

from collections.abc import Sequence

from ...dimensions.cylindrical_pair import CylindricalPair
from ...model.gear import Mesh
from ...model.load import MeshLoad
from ...model.notes import Notebook
from ..conditions import Conditions
from ..method import RatingMethod, Step, at_peak, note_limits
from ..sheet import Rating, Worked
from ..shock import Shock
from . import running, stresses
from .factors import PLASTICS

WARM = 50  # °C, about where a nylon begins to soften; our own choice


class Vdi2736(RatingMethod):
    def checks(self, mesh: Mesh, side: int) -> tuple[str, ...]:
        """No curve is known for POM's flanks, so they are rated only against a stress of the user's own."""
        material = mesh.materials[side]
        if mesh.family != "cylindrical" or material.name not in PLASTICS:
            return ()
        return ("bending", "surface") if material.name == "PA66" or material.given_contact else ("bending",)

    def rate(self, check: str, mesh: Mesh, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
        notes.value("rating", conditions.options, "running_share")
        return stresses.rate(check, mesh.teeth_as(CylindricalPair), load, conditions)

    def rate_duty(
        self, check: str, mesh: Mesh, steps: Sequence[Step], conditions: Conditions, notes: Notebook
    ) -> Rating:
        rating = super().rate_duty(check, mesh, steps, conditions, notes)
        if not rating.strength.given:
            note_limits(check, stresses.limits_passed(check, conditions), conditions, notes)
        notes.leave_unchecked("creep", conditions.member, "Plastic teeth creep under a load that stands on them.")
        if "surface" not in self.checks(mesh, conditions.side):
            reason = "No strength is known for POM's flanks. With allowable_contact_stress they are rated."
            notes.leave_unchecked("pitting", conditions.member, reason)
        return rating

    def rate_peak(self, check: str, mesh: Mesh, load: MeshLoad, conditions: Conditions, notes: Notebook) -> Rating:
        """The teeth are taken to be as hot as a lasting peak would make them, but within the plastic's limit."""
        assert conditions.material.temperatures
        pair, rare = mesh.teeth_as(CylindricalPair), at_peak(conditions, "iso6336.KA")
        return stresses.rate(check, pair, load, rare, hottest=conditions.material.temperatures[1])

    def further_checks(
        self, mesh: Mesh, steps: Sequence[Step], conditions: Conditions, notes: Notebook
    ) -> list[Worked]:
        """The guideline rates the wear of dry teeth only. Deflection goes with the mesh's first gear that it covers."""
        checks = [running.heat]
        if conditions.lubrication == "dry" or "vdi2736.kw" in conditions.given:
            checks.append(running.wear)
            running.check_mates_finish(conditions, notes)
        if conditions.side == 0 or not self.checks(mesh, 0):
            checks.append(running.deflection)
        if conditions.temperature > WARM:
            reason = "Its deflection is rated on the modulus at room temperature. Warm teeth are much softer."
            notes.leave_unchecked("warm-deflection", conditions.member, reason)
        return [check(mesh.teeth_as(CylindricalPair), steps, conditions) for check in checks]

    def shock(self, conditions: Conditions) -> Shock:
        return stresses.application(conditions)

    def service_keys(self, check: str, mesh: Mesh, side: int, supports: Sequence[str | None]) -> set[str]:
        return {"cycles", "roughness"} if mesh.materials[1 - side].steel else {"cycles"}

    def usual_lubrication(self, mesh: Mesh, side: int) -> str:
        """The same as under the default method, so that a change of method does not change the design."""
        return "grease" if mesh.materials[side].name == "POM" else "dry"

    def rating_keys(self, mesh: Mesh) -> set[str]:
        return {"running_share"}
