"""What can be said of `[mounting]` without rolling the pair."""

from math import acos, cos, sin, tan

from ..dimensions.cylindrical import Rack
from ..dimensions.cylindrical_pair import CylindricalPair
from ..dimensions.involute import involute
from ..inputs.design import Design
from ..model.notes import Notebook
from ..model.train import Train
from ..model.words import Words, mm

SLACK = 0.001  # mm of overlap, which is left for a build to judge


def moved_apart(pair: CylindricalPair, error: float) -> tuple[float, float]:
    """Returns what the normal backlash and the path of contact gain, in mm, as the axes move apart by `error`."""
    mate, before, cos_beta_b = pair.mate, pair.working_angle, cos(pair.rack.base_helix_angle)
    if isinstance(mate, Rack):
        return 2 * error * sin(before) * cos_beta_b, -error / sin(before)
    base = pair.center_distance * cos(before)
    after = acos(base / max(pair.center_distance + error, base))
    backlash = 2 * base * (involute(after) - involute(before)) * cos_beta_b
    return mate.sign * backlash, mate.sign * base * (tan(before) - tan(after))


def check_mounting(design: Design, train: Train, notes: Notebook) -> None:
    """Fails a cylindrical pair that its error of center distance jams or parts, and names the rest as not checked."""
    assert design.mounting
    if design.load:
        notes.leave_unchecked("mounting", None, "The teeth are rated without the errors in [mounting].")
    error = design.mounting.center_distance_error
    if not error or design.print or len(train.meshes) != 1:  # printed teeth have allowances of their own
        return
    if not isinstance(pair := train.meshes[0].teeth, CylindricalPair):
        return
    backlash, path = moved_apart(pair, error)
    contact = pair.contact_ratio + path / pair.base_pitch
    if (overlap := -backlash - train.meshes[0].system.backlash) > SLACK:
        cause = Words("This error of the center distance takes ", mm(overlap, ".3f"), " more than all the backlash.")
        notes.error("mounting-jam", None, cause, "Hold the mounting closer, or give more backlash.")
    elif path < 0 and (left := contact + pair.overlap_ratio if contact > 0 else 0) < 1:
        cause = Words(f"This error of the center distance leaves a contact ratio of {left:.2f}.")
        notes.error("mounting-no-contact", None, cause, "Hold the mounting closer.")
