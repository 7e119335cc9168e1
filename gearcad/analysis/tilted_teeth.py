"""Teeth that their shafts tilt so far that a rating by the kind of support no longer covers them."""

from collections.abc import Mapping

from ..dimensions.cylindrical_pair import CylindricalPair
from ..model.gear import Mesh
from ..model.notes import Notebook
from ..model.train import Train
from ..rating.iso6336.load_factors import face_load_factor, root_face_load_factor
from .solution import GearResults

MESH_STIFFNESS = 17  # cγβ in N/(mm·µm): 0.85 of the 20 that is usual for steel teeth
WORN_HARD, WORN_SOFT = 0.15, 0.5  # of the gap across the face, which running in takes off
PARTLY_LOADED = 2  # the face load factor from which one end of the teeth carries nothing
USUAL_GAP = 0.02  # mm across the face, which any method is taken to allow for; our own choice
_ACROSS_THE_FACE = ("KHbeta", "agma.Km")  # the keys of the factors that stand for it in these methods
_REMEDY = 'stiffen the shafts, or rate with rating.method = "iso6336"'


def crowding(mesh: Mesh, tilt: float) -> float:
    """KHβ by ISO 6336-1 from the shafts' tilt alone, in radians for each N. Gap and load grow alike with the force."""
    teeth = mesh.teeth_as(CylindricalPair)
    gap = 1000 * tilt * teeth.face_width / (2 if teeth.pinion.herringbone else 1)
    worn = WORN_SOFT if any(each.treatment == "none" for each in mesh.materials) else WORN_HARD
    return face_load_factor(gap, worn * gap, MESH_STIFFNESS, 1 / teeth.face_width)


def check_tilted_teeth(train: Train, gears: Mapping[str, GearResults], notes: Notebook) -> None:
    """Leaves a check unrated if it passes only because its method takes no account of the shafts' tilt."""
    for place, mesh in enumerate(train.meshes):
        if mesh.names not in train.tilts or any(each.plastic for each in mesh.materials):
            continue
        if (factor := crowding(mesh, train.tilts[mesh.names])) <= PARTLY_LOADED:
            continue
        teeth, options = mesh.teeth_as(CylindricalPair), train.design_of(mesh).rating
        in_roots = root_face_load_factor(factor, teeth.face_width / (teeth.pinion.addendum + teeth.pinion.dedendum))
        ratings = [(gear, each) for gear in mesh.names for each in gears[gear].ratings if each.mesh == place]
        for name, rating in ratings:
            used, factors = rating.utilization, rating.factors.values()
            if not used or used > 1 or any(each.key.startswith("iso6336.") for each in factors):
                continue
            if train.tilts[mesh.names] * rating.force * teeth.face_width <= USUAL_GAP:
                continue
            own = next((each for each in factors if each.key in _ACROSS_THE_FACE), None)
            raised = used * (factor if rating.check == "surface" else in_roots) / ((own and own.value) or 1)
            if raised <= 1:
                continue
            cause = f"tilt crowds the load onto one end of the teeth, which would take it to about {raised:.0%}"
            if (options and options.crowned) or (own and own.origin == "given"):
                reason = f"The {rating.check} check holds only if the flanks are corrected, since the shafts' {cause}."
                notes.leave_unchecked("flank-correction", name, reason)
            else:
                notes.unrated(rating.check, name, f"the shafts' {cause}; {_REMEDY}")
