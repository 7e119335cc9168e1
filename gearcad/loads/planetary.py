"""The torques in a planetary stage, with each mesh's loss taken from the power that rolls relative to the carrier."""

from typing import NamedTuple

from ..dimensions.epicyclic import Statics
from ..model.load import LoadCase, Losses
from ..model.train import PlanetaryStage

FRICTION_SCATTER = 2  # the real friction between teeth may be this many times the assumed one, or as much less


class UnitLoad(NamedTuple):
    """The stage with a torque of 1 on the end that drives."""

    statics: Statics
    losses: list[Losses]
    efficiency: float  # 0 or less if the stage locks


def _balance(stage: PlanetaryStage, losses: list[Losses], output_drives: bool) -> UnitLoad:
    found, efficiency = stage.balance([each.efficiency for each in losses], output_drives=output_drives)
    return UnitLoad(found, losses, efficiency)


def unit_load(stage: PlanetaryStage, case: LoadCase, *, output_drives: bool, or_lossless: bool = False) -> UnitLoad:
    """With `or_lossless`, a stage that locks is worked out without losses, as it gets a finding in any case."""
    found = _balance(stage, [mesh.losses(case, 1.0, 0, 0) for mesh in stage.meshes], output_drives)
    if found.efficiency <= 0 and or_lossless:
        return _balance(stage, [Losses(1.0)] * len(stage.meshes), output_drives)
    return found


def self_locking(stage: PlanetaryStage, case: LoadCase) -> str:
    """Whether the stage holds a load on its output: "yes", "no" or "uncertain", as its friction is little known."""

    def locks(friction: float) -> bool:
        lost = (friction * (1 - mesh.losses(case, 1.0, 0, 0).efficiency) for mesh in stage.meshes)
        _, efficiency = stage.balance([1 - min(each, 0.95) for each in lost], output_drives=True)
        return efficiency <= 0

    return "yes" if locks(1 / FRICTION_SCATTER) else "uncertain" if locks(FRICTION_SCATTER) else "no"
