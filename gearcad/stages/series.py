"""Lays out every stage, and places them one after another."""

from collections.abc import Sequence
from math import radians
from typing import NamedTuple

import numpy as np

from ..families.registry import lay_out
from ..geometry.transforms import rotation, translation
from ..inputs.design import Design
from ..inputs.stage import StageTable
from ..model.notes import Notebook
from ..model.train import Stage, Train
from .meshes import StageSheet, bearing_of
from .planetary import planetary_stage
from .row import row_stage


class Joint(NamedTuple):
    """How a stage's input sits on the shaft that the stage before it turns."""

    offset: float  # of its origin, along the Z of that stage's output
    flipped: bool = False  # its +Z points the other way


def lay_out_stage(design: Design, name: str, table: StageTable, notes: Notebook) -> Train:
    """The train of one stage alone, in its own frame."""
    sheet = StageSheet(design, name, table, notes)
    stage = planetary_stage(sheet) if table.is_planetary else row_stage(sheet)
    return Train({sheet.key(short): sheet.gears[short] for short in table.members}, (stage,))


def lay_out_stages(design: Design, notes: Notebook) -> Train:
    """The design's gears as their own tables give them. In a train, each stage is still in a frame of its own."""
    if not design.stage:
        return lay_out(design, notes)
    alone = [lay_out_stage(design, name, table, notes) for name, table in design.stages.items()]
    gears = {name: gear for each in alone for name, gear in each.gears.items()}
    return Train(gears, tuple(each.stages[0] for each in alone))


def in_series(design: Design, train: Train, joints: Sequence[Joint], notes: Notebook) -> Train:
    """Places the stages, with the input's own frame as the assembly's and the first mate toward its +X.

    Both members on a shaft have their +X in one direction, so that their keys lie in line.
    """
    placed, seat, rate, ahead = list[Stage](), np.eye(4), 1.0, np.array([1.0, 0, 0])
    for stage, table, joint in zip(train.stages, design.stage or (), [*joints, Joint(0)], strict=True):
        own, lead = stage.placements[stage.input], 0.0
        if (point := stage.pitch_point(stage.input)) is not None:
            wanted = bearing_of(seat[:3, 3] + ahead, seat) + radians(notes.value(stage.name, table, "direction"))
            lead = bearing_of(point, own()) - wanted
        placed.append(stage := stage.moved(seat @ np.linalg.inv(own(lead)), lead, rate))
        output = stage.placements[stage.output]
        if (point := stage.pitch_point(stage.output)) is not None:
            ahead = output()[:3, 3] - point
        seat = output() @ translation(z=joint.offset) @ rotation(np.pi * joint.flipped, "x")
        rate = -output.spin if joint.flipped else output.spin
    return Train(train.gears, tuple(placed))
