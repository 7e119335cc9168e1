"""Holds a plastic root that passes on its maker's figures against VDI 2736, which can allow less than half as much."""

from collections.abc import Sequence
from dataclasses import replace

from ...dimensions.cylindrical_pair import CylindricalPair
from ...model.gear import Mesh
from ...model.notes import Notebook
from ...model.words import Words
from ..conditions import Conditions
from ..method import Step

_WAY_OUT = 'use larger gears, size them with rating.method = "iso6336", or give {}.allowable_bending_stress from tests'
SURE_SHARE = 0.3  # of the maker's load: VDI allows a spur gear of POM as little as 1 / 2.1 of it, or 1 / 3.2 in oil
SURE_PEAK = 0.55  # likewise, for a rare load


def note_without_vdi(used: float, conditions: Conditions, notes: Notebook) -> None:
    """Names the margin of teeth that cannot be held against VDI 2736-2, such as a bevel gear's."""
    if used > SURE_SHARE:
        reason = "The maker's figures can allow three times what VDI 2736 allows a spur gear. Test it for its life."
        notes.leave_unchecked("fatigue-margin", conditions.member, reason)


def note_peak(used: float, conditions: Conditions, notes: Notebook) -> None:
    if SURE_PEAK < used <= 1:
        reason = "The maker's figures can allow 1.7 times the peak that VDI 2736 does. Keep a margin, or test it."
        notes.leave_unchecked("peak-margin", conditions.member, reason)


def note_deflection(mesh: Mesh, steps: Sequence[Step], conditions: Conditions, notes: Notebook) -> None:
    """Names teeth of a plastic so soft that they bend beyond VDI 2736's limit."""
    from ..vdi2736.running import deflection

    bent = deflection(mesh.teeth_as(CylindricalPair), steps, replace(conditions, given={}))
    if (bent.utilization or 0) > 1:
        reason = Words("By VDI 2736 it has its ", bent.detail, ". Teeth so soft may knock, or jump.")
        notes.leave_unchecked("tooth-deflection", conditions.member, reason)


def check_flank_heat(mesh: Mesh, steps: Sequence[Step], conditions: Conditions, notes: Notebook) -> None:
    """Warns of flanks that steady running would overheat, by VDI 2736's heating at the least friction that it lists."""
    from ..vdi2736.heating import overheating

    if found := overheating("flank", mesh.teeth_as(CylindricalPair), (step.load for step in steps), conditions):
        reached, limit = found
        cause = Words("By VDI 2736 steady running takes its flanks to ", reached, ", and it serves to ", limit, ".")
        notes.warning("plastic-runs-hot", conditions.member, cause, "Oil them, use a metal mate, or run them briefly.")


def check_against_vdi(mesh: Mesh, steps: Sequence[Step], used: float, conditions: Conditions, notes: Notebook) -> None:
    """A root short of VDI's margin gets a warning. One that VDI expects to break leaves the verdict incomplete."""
    from ..vdi2736.stresses import root  # only a design with such a gear pays for loading it

    name, limits, pair = conditions.member, conditions.material.temperatures, mesh.teeth_as(CylindricalPair)
    assert limits
    ratings = (root(pair, step.load, replace(conditions, given={}), hottest=limits[1]) for step in steps)
    safety = min(filter(None, (rating.safety_factor for rating in ratings)), default=None)
    if safety is None:
        note_without_vdi(used, conditions, notes)
    if safety is None or safety >= 2:
        return
    figures = f"pass the root, but VDI 2736 gives it a safety of {safety:.2f} where it asks for 2"
    if safety < 1:
        notes.unrated(
            "bending", name, f"the maker's figures {figures}, and so expects it to break; {_WAY_OUT.format(name)}"
        )
        return
    remedy = 'Test it for its life, or size it with rating.method = "iso6336".'
    notes.warning("methods-disagree", name, f"The maker's figures {figures}.", remedy)
    notes.leave_unchecked("fatigue-margin", name, f"The maker's figures {figures}.")
