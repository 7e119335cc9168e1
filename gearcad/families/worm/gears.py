"""A worm and a worm wheel, and their dimensions under the result's keys."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import pi

import numpy as np

from ...dimensions import worm, worm_wheel
from ...geometry.band import Band
from ...geometry.blank import blank
from ...geometry.boundary import Part
from ...geometry.worm import worm_part
from ...geometry.worm_wheel import wheel_band
from ...inputs.member import WORM_SCREW, WORM_WHEEL
from ...model.figures import Mm, table
from ...model.gear import Gear, Seat, hand_name
from ...model.notes import Notebook
from ...model.results import Dimensions
from ...model.words import Words, mm
from ..cluster import cluster_part
from . import findings

DEPTH = worm.ADDENDUM + worm.DEDENDUM  # modules


@table
class WormDimensions(Dimensions):
    """The chordal thickness is taken across the thread, on the pitch cylinder."""

    lead: Mm
    axial_pitch: Mm
    axial_thickness: Mm
    ideal_pin_diameter: Mm
    pin_diameter: Mm
    over_pins: Mm | None


@table
class WormWheelDimensions(Dimensions):
    """The tip thickness is the least across the face, along the circle."""

    effective_face_width: Mm
    throat_diameter: Mm
    throat_radius: Mm
    outside_diameter: Mm


@dataclass(frozen=True, kw_only=True, eq=False)
class Worm(Gear):
    teeth: worm.Worm
    role, noun, threaded = WORM_SCREW, "worm", True

    @cached_property
    def seat(self) -> Seat:
        teeth = self.teeth
        return Seat(0, teeth.length + self.body.hub_length, teeth.root_radius, DEPTH * teeth.module, teeth.length / 2)

    @property
    def largest_chamfer(self) -> float:
        """Down to the roots, or a quarter of the length."""
        return min(self.teeth.tip_radius - self.teeth.root_radius, self.teeth.length / 4)

    @property
    def as_mate(self) -> str:
        return Words(f"a {self.teeth.starts}-start worm of ", mm(2 * self.teeth.pitch_radius))

    @property
    def outside_diameter(self) -> float:
        return max(2 * self.teeth.tip_radius, self.body.hub_diameter)

    @property
    def volume(self) -> float:
        """The volume in mm³, with the thread taken to fill half its ring."""
        teeth = self.teeth
        threaded = pi * (teeth.tip_radius**2 + teeth.root_radius**2) / 2 * teeth.length
        return threaded + self.body.added_volume(teeth.length)

    def work_out_dimensions(self) -> WormDimensions:
        teeth, ideal = self.teeth, self.teeth.ideal_wire()
        return WormDimensions(
            starts=teeth.starts,
            hand=hand_name(teeth.hand),
            length=teeth.length,
            lead=teeth.lead,
            axial_pitch=teeth.tool.axial_pitch,
            pitch_diameter=2 * teeth.pitch_radius,
            tip_diameter=2 * teeth.tip_radius,
            root_diameter=2 * teeth.root_radius,
            addendum=teeth.tip_radius - teeth.pitch_radius,
            dedendum=teeth.pitch_radius - teeth.root_radius,
            axial_thickness=teeth.axial_thickness(teeth.pitch_radius),
            chordal_thickness=teeth.normal_thickness(teeth.pitch_radius),
            chordal_height=teeth.chordal_height,
            tip_thickness=teeth.normal_thickness(teeth.tip_radius),
            ideal_pin_diameter=ideal,
            pin_diameter=self.member.pin_diameter or ideal,
            over_pins=teeth.over_wires(self.member.pin_diameter or ideal),
        )

    def part(self, tip_cut: float = 0.0, notes: Notebook | None = None) -> Part:
        return worm_part(self.teeth, self.body, tip_cut)


@dataclass(frozen=True, kw_only=True, eq=False)
class WormWheel(Gear):
    teeth: worm_wheel.Wheel
    role, noun, joins = WORM_WHEEL, "worm wheel", True

    @cached_property
    def seat(self) -> Seat:
        teeth, width = self.teeth, self.teeth.face_width
        return Seat(0, width + self.body.hub_length, teeth.root_radius, DEPTH * teeth.worm.module, width / 2)

    @property
    def largest_chamfer(self) -> float:
        """What the rim has room for. Beyond the usual one, it must stay outside the face width that is rated."""
        teeth = self.teeth
        spare = (teeth.face_width - worm_wheel.effective_width(teeth.worm)) / 2
        return min(teeth.room_for_chamfer, max(worm_wheel.CHAMFER * teeth.worm.module, spare))

    @property
    def outside_diameter(self) -> float:
        return max(2 * self.teeth.largest_radius, self.body.hub_diameter)

    @property
    def volume(self) -> float:
        """The volume in mm³, with the teeth taken to fill half their ring."""
        teeth, width = self.teeth, self.teeth.face_width
        z = (np.arange(8) + 0.5) / 16 * width
        return pi * float((teeth.top(z) ** 2 + teeth.root(z) ** 2).mean()) / 2 * width + self.body.added_volume(width)

    def work_out_dimensions(self) -> WormWheelDimensions:
        teeth, (thickness, height) = self.teeth, self.teeth.chordal
        return WormWheelDimensions(
            teeth=teeth.teeth,
            hand=hand_name(teeth.worm.hand),
            shift=teeth.shift,
            face_width=teeth.face_width,
            effective_face_width=min(teeth.face_width, worm_wheel.effective_width(teeth.worm)),
            pitch_diameter=2 * teeth.pitch_radius,
            throat_diameter=2 * teeth.tip_radius,
            throat_radius=teeth.throat_radius,
            tip_diameter=2 * teeth.largest_radius,
            outside_diameter=2 * teeth.largest_radius,
            root_diameter=2 * teeth.root_radius,
            addendum=teeth.tip_radius - teeth.pitch_radius,
            dedendum=teeth.pitch_radius - teeth.root_radius,
            chordal_thickness=thickness,
            chordal_height=height,
            tip_thickness=teeth.thinnest[0],
        )

    def band(self, tip_cut: float = 0.0, notes: Notebook | None = None) -> Band:
        teeth = self.teeth
        if tip_cut:
            teeth = replace(teeth, outside_radius=teeth.largest_radius - tip_cut, tip_cut=tip_cut)
            findings.require_edge_teeth(teeth)
        band, error = wheel_band(teeth)
        if notes:
            findings.check_fit(teeth, error, self.system.backlash, notes)
        return band

    def part(self, tip_cut: float = 0.0, notes: Notebook | None = None) -> Part:
        return cluster_part(self, tip_cut, notes) if self.partner else blank(self.band(tip_cut, notes), self.body)
