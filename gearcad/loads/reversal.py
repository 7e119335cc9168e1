"""Stages in series share one torque. Where it reverses in one mesh, or in the machine, it does so in all."""

from dataclasses import replace

from ..inputs.design import Design, with_changes
from ..model.notes import Notebook
from ..model.train import Train
from .registry import machine_class

REVERSING = "service.reversing"


def _reverses(pair: Design) -> bool:
    return pair.service is not None and pair.service.reversing in (True, (True, True))


def with_reversal(design: Design, train: Train, notes: Notebook) -> Train:
    """The train with every mesh reversing that has to, unless the design says otherwise."""
    if design.load is None:
        return train
    is_axis = machine_class(design.load.type).reverses(design.load)
    if not (is_axis or any(_reverses(pair) for stage in train.stages for pair in stage.designs)):
        return train

    def reversing(pair: Design) -> Design:
        if pair.service is None or pair.service.reversing is None:
            return with_changes(pair, {REVERSING: notes.default(REVERSING, True)})
        if is_axis and not _reverses(pair):
            cause = "The axis loads both flanks in turn, but its teeth are rated for one way only."
            notes.warning("axis-reverses", None, cause, "Remove service.reversing.")
            notes.leave_unchecked("reversing-load", None, cause)
        elif not _reverses(pair):
            cause = "The torque reverses in one mesh, but others that pass it on are rated for one way only."
            notes.leave_unchecked("reversing-load", None, cause)
        return pair

    stages = (replace(stage, designs=tuple(map(reversing, stage.designs))) for stage in train.stages)
    return replace(train, stages=tuple(stages))
