"""The parts as they are printed: the same pitch and centers, with thinner teeth, shorter tips and larger holes."""

from dataclasses import replace

from ..geometry.boundary import Part
from ..inputs.design import Design, with_changes
from ..inputs.errors import DesignError
from ..inputs.member import RING
from ..inputs.printing import Print
from ..model.gear import Gear
from ..model.notes import Notebook
from ..model.train import Train
from ..model.words import Words, at_most, mm
from ..stages.series import lay_out_stages
from .allowances import enlarged, resolve_allowances
from .walls import walls

DEEPEST_TIP_CUT = 0.5  # modules


class Prototype:
    """A train as it is printed. It lists its defaults in `notes`, and without `[print]` takes those of fdm."""

    def __init__(self, design: Design, nominal: Train, notes: Notebook) -> None:
        self.table, self.nominal = design.print or Print(), nominal
        self.allowances = resolve_allowances(self.table, notes)
        own_notes = Notebook()
        thinned = self._thinned(design, own_notes)
        self.findings = tuple(own_notes.findings)  # on the thinned teeth
        self._require_tips()
        bodies = {name: enlarged(gear.body, self.allowances) for name, gear in nominal.gears.items()}
        self.train = thinned.with_gears(*(replace(gear, body=bodies[name]) for name, gear in thinned.gears.items()))
        for name, partner in ((name, gear.partner) for name, gear in nominal.gears.items() if gear.partner):
            printed = partner._replace(gear=self.train.gears[partner.gear.name])
            self.train = self.train.with_gears(replace(self.train.gears[name], partner=printed))
        for gear in self.train.gears.values():
            _require_walls(gear)

    def part(self, name: str) -> Part:
        """Returns the printed part in the nominal one's frame, without the inset, which depends on how it lies."""
        return self.train.gears[name].part(self.allowances.extra_tip_clearance)

    def _thinned(self, design: Design, notes: Notebook) -> Train:
        extra, nominal = self.allowances.extra_backlash, self.nominal
        systems = {nominal.stage_of(name).name or "pair": gear.system for name, gear in nominal.gears.items()}
        changes = {f"{table}.backlash": system.backlash + extra for table, system in systems.items()}
        rings = (gear for gear in nominal.gears.values() if gear.role == RING)  # whose rims a gearbox may have set
        changes |= {f"{ring.name}.outside_diameter": ring.outside_diameter for ring in rings}
        try:
            thinned = lay_out_stages(with_changes(design, changes), notes)
        except DesignError:
            cause = Words(mm(extra, "g"), f" more leaves no teeth at module {self._least_module:.4g}.")
            raise DesignError("print.extra_backlash", Words(cause, " Use less, or a larger module.")) from None
        return nominal.with_gears(*thinned.gears.values()).with_meshes(thinned.meshes)

    @property
    def _least_module(self) -> float:
        return min(gear.module for gear in self.nominal.gears.values())

    def _require_tips(self) -> None:
        cut, module = self.allowances.extra_tip_clearance, self._least_module
        if cut > (most := DEEPEST_TIP_CUT * module) + 1e-9:
            cause = Words(mm(cut, "g"), f" takes too much from teeth of module {module:.4g}.")
            raise DesignError(
                "print.extra_tip_clearance",
                Words(cause, " Use at most ", at_most(most, ".3g"), ", or a larger module."),
            )


def _require_walls(gear: Gear) -> None:
    body = gear.body
    for key, size in (("keyway_allowance", body.keyway_width), ("thread_allowance", body.set_screw_drill)):
        if size > 0.98 * body.bore:
            cause: str = Words(
                "this makes an opening of ", mm(size), f" in the {gear.name}'s ", mm(body.bore), " bore."
            )
            raise DesignError(f"print.{key}", Words(cause, " Use less, or a larger bore."))
    for wall in walls(gear):
        if wall.thickness < 0.005:
            cause = f"the allowances leave the {gear.name} no wall {wall.where}."
            raise DesignError("print", Words(cause, " ", wall.remedy, " Smaller allowances also help."))
