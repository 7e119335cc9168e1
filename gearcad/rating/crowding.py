"""How the shafts' tilt crowds the load onto one end of the teeth, for the methods that take no account of it."""

from ..dimensions.cylindrical_pair import CylindricalPair
from ..model.gear import Mesh
from .iso6336.load_factors import face_load_factor, root_face_load_factor

MESH_STIFFNESS = 17  # cγβ in N/(mm·µm): 0.85 of the 20 that is usual for steel teeth
WORN_HARD, WORN_SOFT = 0.15, 0.5  # of the gap across the face, which running in takes off
REMEDY = 'stiffen the shafts, or rate with rating.method = "iso6336"'


def crowding(mesh: Mesh, tilt: float) -> dict[str, float]:
    """Each check's face load factor by ISO 6336-1 from the shafts' tilt alone, which is in radians for each N.

    The gap and the load grow alike with the force, so the factors do not depend on it.
    """
    teeth = mesh.teeth_as(CylindricalPair)
    width, depth = teeth.face_width, teeth.pinion.addendum + teeth.pinion.dedendum
    gap = 1000 * tilt * width / (2 if teeth.pinion.herringbone else 1)
    worn = WORN_SOFT if any(each.treatment == "none" for each in mesh.materials) else WORN_HARD
    on_flanks = face_load_factor(gap, worn * gap, MESH_STIFFNESS, 1 / width)
    return {"surface": on_flanks, "bending": root_face_load_factor(on_flanks, width / depth)}
