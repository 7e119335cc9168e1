"""What keeps a raised load from running down: the gears' own friction, or a brake."""

from math import cos, radians, sqrt

from ..inputs.load import BRAKE, GEARS, GEARS_AT_REST, Load
from ..model.gear import Mesh
from ..model.load import Flow, LoadCase, MeshLoad
from ..model.notes import Notebook
from ..model.train import Train
from ..model.words import Amount, Words, listed
from ..rating import worm_friction
from . import planetary

NOT_HELD = "load-not-held"
STEEPEST_AT_REST = 5.0  # degrees of lead; the makers' rule of thumb for a worm that stays put while nothing shakes it
FLATTEST_LEAD = 1.5  # degrees, of the stoutest worm that is advised
DIAMETER_FACTORS = range(12, 41, 2)  # for each start. The first gives a lead angle of 4.8°
_ANSWERS = ("no", "uncertain", "yes")
_NO_LOAD = LoadCase("", 0.0, 0.0, "")


def _mesh_locking(mesh: Mesh, load: MeshLoad | None) -> str:
    """A mesh's self-locking. It is never sure for materials whose friction is not known."""
    answer = mesh.self_locking(load)
    return "uncertain" if answer == "yes" and not worm_friction.pairing(*mesh.materials) else answer


def self_locking(train: Train, flow: Flow | None) -> str:
    """Whether any stage holds a load on the output: "yes", "no" or "uncertain". No plastic one is sure to."""
    loads = flow.meshes if flow else [None] * len(train.meshes)
    answers = [_mesh_locking(mesh, load) for mesh, load in zip(train.meshes, loads, strict=True)]
    case = flow.case if flow else _NO_LOAD
    for stage in train.planetary_stages:
        found = [planetary.self_locking(stage, each) for each in (case, case._replace(efficiency=None))]
        found += ["uncertain" for mesh in stage.meshes for material in mesh.materials if material.plastic]
        answers.append(min(found, key=_ANSWERS.index))
    return max(answers, key=_ANSWERS.index)


def _holds_at_rest(mesh: Mesh) -> bool:
    return bool(mesh.lead_angle and mesh.lead_angle < STEEPEST_AT_REST and worm_friction.pairing(*mesh.materials))


def holding_diameter_factor(held_by: str, lead_per_radian: float, speed: float, pressure_angle: float) -> int:
    """The least pitch diameter at which a worm holds its load, in units of its module times its starts.

    `lead_per_radian` is half of that unit in mm, `speed` the worm's in rad/s, and `pressure_angle` is in degrees.

    >>> [holding_diameter_factor(held_by, 1.5, 10, 20) for held_by in ("gears-at-rest", "gears")]
    [12, 24]
    """

    def locks(factor: int) -> bool:
        tan_gamma = 1 / sqrt(factor**2 - 1)
        sliding = lead_per_radian * factor * speed * sqrt(1 + tan_gamma**2) / 1000
        return tan_gamma <= worm_friction.friction_range(1, sliding)[0] / cos(radians(pressure_angle))

    return next((each for each in DIAMETER_FACTORS if held_by == GEARS_AT_REST or locks(each)), DIAMETER_FACTORS[-1])


def _check_plastics(train: Train, held_by: str, notes: Notebook) -> None:
    """Warns of plastic teeth between the load and what holds it: a brake at the input, or else the last such worm."""
    worms = [place for place, mesh in enumerate(train.meshes) if _holds_at_rest(mesh) and held_by != BRAKE]
    carrying = (gear for mesh in train.meshes[max(worms, default=0) :] for gear in train.gears_of(mesh))
    if plastics := [gear.name for gear in carrying if gear.material.plastic]:
        cause = f"The raised load stands on the teeth of the {listed(plastics)}, and plastic creeps under it."
        notes.warning("held-by-plastic", None, cause, "Use metal there, or set the load down at every stop.")


def check_holding(load: Load, train: Train, flow: Flow, torque: float, notes: Notebook) -> str:
    """Holds the drive to `load.held_by`, and returns its self-locking. The load puts `torque` on a lossless input."""
    held_by, locking = notes.value("load", load, "held_by"), self_locking(train, flow)
    at_rest, at_input = any(map(_holds_at_rest, train.meshes)), Amount(torque / 1000, "N·m", ".3g")
    _check_plastics(train, held_by, notes)
    if held_by == BRAKE:
        reason = Words("The brake is not rated. At the input it has to hold ", at_input, ", times your margin.")
        notes.leave_unchecked("brake", None, reason)
        return locking
    notes.leave_unchecked("holding", None, "No mesh is a brake. Where a fall would do harm, fit one.")
    brake = Words("Fit a brake for more than ", at_input, f' at the input, and write held_by = "{BRAKE}".')
    if locking == "yes":
        return locking
    if at_rest and held_by == GEARS_AT_REST:
        cause = "The worm should hold the load at rest, but vibration may let it creep, and once moving it may run on."
        notes.warning("holding-doubtful", None, cause, Words("Keep people from under the load. ", brake))
    elif at_rest:
        is_stout = min(filter(None, (mesh.lead_angle for mesh in train.meshes))) < FLATTEST_LEAD
        other = "a slower worm" if is_stout else "a stouter worm"
        remedy = f' Or use {other}; or, if a slip would do no harm, write held_by = "{GEARS_AT_REST}".'
        notes.error(NOT_HELD, None, "The gears hold the load only at rest, and not surely.", Words(brake, remedy))
    else:
        cause = f"The load {'may' if locking == 'uncertain' else 'will'} run the gears backward when the drive stops."
        sure = "far " if held_by == GEARS else ""
        worm = f" Or use a steel worm on a bronze wheel, with a lead angle {sure}under {STEEPEST_AT_REST:g}°."
        notes.error(NOT_HELD, None, cause, Words(brake, worm))
    return locking
