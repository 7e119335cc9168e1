"""From a design to its train of cylindrical gears."""

from ...dimensions import inspection
from ...dimensions.cylindrical import Gear, Rack
from ...dimensions.cylindrical_pair import CylindricalPair
from ...inputs.design import Design
from ...inputs.errors import DesignError
from ...model.gear import Gear as AnyGear
from ...model.notes import Notebook
from ...model.train import Train
from ...model.words import Words, mm
from ..body import check_body
from ..layout import Layout
from ..readings import check_cylindrical
from . import findings, gears, thickness
from .mesh import CylindricalFigures, CylindricalMesh
from .teeth import basic_rack, lay_out

RING_RIM = 4  # modules behind the roots, where no outside diameter is given


class CylindricalLayout(Layout):
    def __init__(self, design: Design, notes: Notebook) -> None:
        super().__init__(design, notes)
        self.rack = basic_rack(self)
        self.module = self.rack.module
        self.backlash = thickness.backlash(self, self.rack)
        self.teeth = lay_out(self, self.rack)
        pinion, *mates = self.teeth.values()
        self.pair = CylindricalPair(pinion, mates[0]) if mates and isinstance(pinion, Gear) else None
        for name in self.names:
            self._check_member(name)
        if self.pair:
            findings.check_mesh(self, self.pair)
            findings.check_hubs(self.pair, self.bodies, notes)
            findings.check_hubs_and_shafts(self, self.pair.center_distance)
        check_cylindrical(self, self.teeth)
        thickness.check_limits(self, self.rack)

    def _check_member(self, name: str) -> None:
        teeth, member = self.teeth[name], self.members[name]
        findings.check_teeth(self, name, teeth, self.pair)
        if isinstance(teeth, Rack):
            findings.check_backing(name, teeth, gears.backing(teeth, teeth.height), teeth.height, self.notes)
        elif teeth.internal:
            diameter = self._rim_diameter(name, teeth)
            if (wall := gears.backing(teeth, diameter)) < 0.01 * self.module:
                message = Words("the roots reach ", mm(2 * teeth.root_radius, ".3f"), ", so no rim is left.")
                remedy = Words("Use ", mm(2 * (teeth.root_radius + RING_RIM * self.module), ".1f"), ".")
                raise DesignError(f"{name}.outside_diameter", Words(message, " ", remedy))
            findings.check_backing(name, teeth, wall, diameter, self.notes)
        else:
            root, depth = teeth.root_radius - teeth.groove_depth, teeth.addendum + teeth.dedendum
            check_body(name, member, self.bodies[name], root, self.module, depth, self.notes)
        if member.pin_diameter and inspection.over_pins(teeth, member.pin_diameter) is None:
            cause = Words("A ", mm(member.pin_diameter, "g"), " pin does not rest on the involute.")
            remedy = Words("Use ", mm(inspection.ideal_pin_diameter(teeth), ".3f"), ".")
            self.notes.warning("pin-off-flank", name, cause, remedy)

    def _rim_diameter(self, name: str, ring: Gear) -> float:
        return self.of_member(name, "outside_diameter", 2 * (ring.root_radius + RING_RIM * self.module))

    def _gear(self, name: str, system: CylindricalFigures) -> AnyGear:
        teeth, fields = self.teeth[name], self.gear_fields(name)
        if isinstance(teeth, Rack):
            return gears.Rack(**fields, system=system, teeth=teeth)
        if teeth.internal:
            return gears.RingGear(**fields, system=system, teeth=teeth, rim_diameter=self._rim_diameter(name, teeth))
        return gears.ExternalGear(**fields, system=system, teeth=teeth)

    def train(self) -> Train:
        system = CylindricalFigures(
            **self.system_fields(),
            transverse_module=self.rack.transverse_module,
            helix_angle=self.design.pair.helix_angle or 0.0,
            transverse_pressure_angle=self.design.pair.transverse_pressure_angle,
        )
        mesh = CylindricalMesh(**self.mesh_fields(), teeth=self.pair, system=system) if self.pair else None
        return Train.of(self.design, [self._gear(name, system) for name in self.names], mesh)
