"""Teeth that their shafts tilt so far that a rating by the kind of support no longer covers them."""

from collections.abc import Mapping

from ..dimensions.cylindrical_pair import CylindricalPair
from ..model.notes import Notebook
from ..model.train import Train
from ..rating.crowding import REMEDY, crowding
from ..rating.kin import ON_THE_FLANK
from ..rating.methods import methods_for
from .solution import GearResults

PARTLY_LOADED = 2  # the face load factor from which one end of the teeth carries nothing
USUAL_GAP = 0.02  # mm across the face, which any method is taken to allow for; our own choice


def check_tilted_teeth(train: Train, gears: Mapping[str, GearResults], notes: Notebook) -> None:
    """Leaves a check unrated if it passes only because its method takes no account of the shafts' tilt."""
    for place, mesh in enumerate(train.meshes):
        if mesh.names not in train.tilts or any(each.plastic for each in mesh.materials):
            continue
        if (crowded := crowding(mesh, train.tilts[mesh.names]))["surface"] <= PARTLY_LOADED:
            continue
        teeth, options = mesh.teeth_as(CylindricalPair), train.design_of(mesh).rating
        ratings = [(gear, each) for gear in mesh.names for each in gears[gear].ratings if each.mesh == place]
        for name, rating in ratings:
            used, factors = rating.utilization, rating.factors.values()
            if not used or used > 1 or methods_for(mesh, mesh.names.index(name), options)[rating.check].takes_tilt:
                continue
            if train.tilts[mesh.names] * rating.force * teeth.face_width <= USUAL_GAP:
                continue
            own = next((each for each in factors if each.key in ON_THE_FLANK), None)
            raised = used * crowded[rating.check] / ((own and own.value) or 1)
            if raised <= 1:
                continue
            cause = f"tilt crowds the load onto one end of the teeth, which would take it to about {raised:.0%}"
            if (options and options.crowned) or (own and own.origin == "given"):
                reason = f"The {rating.check} check holds only if the flanks are corrected, since the shafts' {cause}."
                notes.leave_unchecked("flank-correction", name, reason)
            else:
                notes.unrated(rating.check, name, f"the shafts' {cause}; {REMEDY}")
