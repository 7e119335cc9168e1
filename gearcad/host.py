"""The one door for a CAD program that hosts gearcad and has its own kernel, as the FreeCAD workbench does.

It is not public: the workbench ships with the package, and both change together. Besides this module the workbench
uses only the public names and the declarations in `inputs`. Everything here needs only numpy.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from math import asin
from typing import Any, NamedTuple

import numpy as np

from .analysis.hardware import refuse_endless_screw
from .export.mesh_files import Piece as Triangles
from .export.mesh_files import stl_bytes, three_mf_bytes
from .export.plate import lay_out, overflows
from .export.triangles import picture
from .files.atomic import write_files
from .files.design_text import design_text, plain_tables
from .files.freecad_install import RECORD
from .geometry.boundary import Boundary, Indices, Part
from .geometry.brep import brep_text
from .geometry.spline import Array
from .geometry.transforms import rotation, transformed
from .inputs.design import Design
from .inputs.printing import Print
from .jobs.job import CHORD_TOLERANCE, Job
from .jobs.prints import is_printed, printed_part
from .jobs.solve import Solved, with_mounting_unused
from .loads.lead_screw.machine import LeadScrew
from .model.notes import Notebook
from .model.piece import Piece
from .model.progress import watcher
from .model.scope import scope_lines, verdict_text
from .model.train import file_stem
from .model.train_results import gears_in
from .model.words import in_system, listed
from .printing.posture import best_face
from .printing.prototype import Prototype
from .printing.review import evaluate
from .report.candidates import candidate_cells, miss_lines
from .report.figures import figure, label, unit_of
from .report.identified import identified_rows
from .report.subject import Subject
from .sizing import size_and_evaluate
from .sizing.open_keys import open_keys
from .standards.materials import find_material, materials

__all__ = [
    "CHORD_TOLERANCE",
    "RECORD",
    "Array",
    "Axle",
    "Boundary",
    "Gap",
    "Hosted",
    "Indices",
    "Item",
    "Part",
    "Piece",
    "Triangles",
    "brep_text",
    "candidate_cells",
    "design_text",
    "find_material",
    "identified_rows",
    "in_system",
    "label",
    "materials",
    "miss_lines",
    "picture",
    "plain_tables",
    "print_files",
    "rotation",
    "scope_lines",
    "solve_as_stated",
    "stl_bytes",
    "transformed",
    "unit_of",
    "verdict_text",
    "watcher",
    "write_files",
]
_SEAM = 1e-3  # modules between a drawn blank and its teeth
_NUDGE = 1e-3  # rad
_STEERING = ("modules", "face_width_per_module", "materials", "min_teeth", "max_teeth", "prefer")


class Item(NamedTuple):
    """One solid of the assembly: a gear, or a piece of hardware."""

    name: str  # unique in the assembly
    stem: str  # which like parts share
    kind: str  # "gear", or a piece's kind
    member: str
    description: str
    color: tuple[float, float, float]
    part: Callable[[], Part]
    placement: Callable[..., Array]  # takes the input's turn in radians
    made: bool = True  # it is not bought, so it gets files of its own
    overlaps: tuple[str, ...] = ()  # the items that it may cut into


class Axle(NamedTuple):
    """A gear, one planet or a carrier, as a joint sees it: it turns about its own Z, or slides along its own X."""

    name: str
    placement: Callable[..., Array]
    carrier: str  # the axle on which it rides, if any
    slides: bool
    member: str
    copy: int  # counted from 0; only planets have more than one


class Contact(NamedTuple):
    """Two axles in mesh."""

    first: str
    second: str
    rate: float  # the second's turns for one of the first, as seen from the line of centers; for a rack, mm in a radian
    radius: float  # of the second


class Gap(NamedTuple):
    """A clearance at a gear, and where it is in the gear's own frame. All is in mm; an interference is negative."""

    what: str
    least: float
    greatest: float
    radius: float  # along +X
    height: float


class Hosted(Solved):
    """A solved design whose shapes come as boundaries, which any kernel can read."""

    @cached_property
    def figures(self) -> dict[str, Any]:
        return self.result.to_dict()

    @cached_property
    def _tables(self) -> dict[str, Any]:
        stages = self.figures.get("stages", ())
        shared = {stage["name"]: stage["meshes"][0] | stage.get("carrier", {}) for stage in stages}
        shafts = {f"shaft{place}": shaft for place, shaft in enumerate(self.figures.get("shafts", ()), 1)}
        return self.figures | shared | shafts | gears_in(self.figures)

    def figures_of(self, table: str) -> dict[str, Any]:
        """The figures that go with a table of the design, such as "pair" or "stage2.sun". They may be empty."""
        return self._tables.get(table) or {}

    def blank_size(self, path: str) -> float | None:
        """The size in effect of a nested key like "pinion.keyway.width". None if the gear has no such size."""
        name, *key = path.rsplit(".", 2)
        gear = self._solution.train.gears.get(name)
        return getattr(gear.body, "_".join(key), None) if gear else None

    @cached_property
    def _job(self) -> Job:
        return Job(self._solution, self.names, ())

    @cached_property
    def items(self) -> list[Item]:
        """The gears, and then all hardware. Clashes are left out."""
        job, described = self._job, {part["part"]: part["description"] for part in self.figures["parts"]}
        gears = [
            Item(title, stem, "gear", name, described.get(stem, ""), job.color(name), partial(self.part, name), at)
            for title, name, at in job.placed()
            for stem in [file_stem(name)]
        ]
        pieces = (each for each in self.hardware() if each.kind != "clash")
        return gears + [
            Item(p.name, p.stem, p.kind, p.member, p.description, p.color, p.part, p.placement, p.made, p.overlaps)
            for p in pieces
        ]

    def linkage(self) -> tuple[list[Axle], list[Contact]]:
        """What moves, and the meshes that leave it one freedom. Further planets have only their first mesh."""
        train, axles, contacts = self._solution.train, list[Axle](), list[Contact]()
        for stage in train.stages:
            for name in stage.placements:
                for copy, at in enumerate(stage.copies(name)):
                    carrier = f"{stage.name}.carrier 0" if at.carrier else ""
                    axles.append(Axle(f"{name} {copy}", at, carrier, bool(at.slide), name, copy))
            for mesh in stage.meshes:
                counts = [len(stage.copies(name)) for name in mesh.names]
                before, after = (stage.motions(mesh)[1](turn) for turn in (0, _NUDGE))
                step = np.linalg.inv(before) @ after
                rate = (step[0, 3] if train.gears[mesh.names[1]].slides else asin(step[1, 0])) / _NUDGE
                for copy in range(max(counts) if mesh is stage.meshes[0] else 1):
                    first, second = (f"{name} {copy % count}" for name, count in zip(mesh.names, counts, strict=True))
                    contacts.append(Contact(first, second, float(rate), mesh.force_radii[1]))
        return axles, contacts

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self._solution.train.gears)

    @property
    def ratio(self) -> float:
        return self._solution.train.ratio

    def force_radius(self, name: str) -> float:
        mesh = next(mesh for mesh in self._solution.train.meshes if name in mesh.names)
        return mesh.force_radii[mesh.names.index(name)]

    def part(self, name: str) -> Part:
        return self._solution.train.gears[name].part()

    def placement(self, name: str, turn: float = 0.0) -> Array:
        """Takes a gear into the assembly, once the first gear has turned by so many radians."""
        return self._solution.train.placements[name](turn)

    def places(self, name: str) -> list[Array]:
        """Where each copy of a gear is at rest. Only planets have more than one."""
        return [at() for at in self._solution.train.copies(name)]

    def hardware(self) -> list[Piece]:
        return self._job.hardware

    def gear_with(self, piece: Piece) -> str:
        """The gear that a piece goes with: its own, or one on its shaft."""
        train = self._solution.train
        on_its_shaft = (name for name in self.names if (shaft := train.shaft_of(name)) and shaft.name == piece.member)
        return piece.member if piece.member in self.names else next(on_its_shaft, self.names[0])

    def gaps(self, name: str) -> list[Gap]:
        """The clearances of a gear's bore on its shaft, of its key in its keyway, and of its screw in the nut."""
        gear, machine, gaps = self._solution.train.gears[name], self._solution.machine, list[Gap]()
        if not gear.seat:
            return gaps
        shaft, body, middle = gear.shaft, gear.body, (gear.seat.bottom + gear.seat.top) / 2
        fit = self.figures_of(name).get("fit", {})
        if fit.get("least_clearance") is not None:
            what = f"bore {fit['bore']} on shaft {fit['shaft']}"
            gaps.append(Gap(what, fit["least_clearance"], fit["greatest_clearance"], -body.bore / 2, middle))
        elif shaft and not (shaft.sleeve or body.thread or shaft.clash_depth):
            gaps.append(Gap("bore on shaft", shaft.room, shaft.room, -body.bore / 2, middle))
        if shaft and shaft.key and body.keyway_width:
            above = shaft.room / 2 + body.keyway_depth - shaft.key.proud
            gaps.append(Gap("above the key", above, above, body.bore / 2 + body.keyway_depth, middle))
        if isinstance(machine, LeadScrew) and gear.name == machine.lift.wheel.name:
            thread, nut = machine.lift.screw, machine.lift.layout.nut
            crests = (thread.nut_major_diameter - thread.diameter) / 2
            gaps.append(
                Gap("screw's crests in the nut", crests, crests, -thread.diameter / 2, sum(nut) / 2 if nut else middle)
            )
        return gaps

    def _subject(self, name: str, units: str) -> Subject:
        return Subject(self._solution, name, self._job.part(name), self.figures, units)

    def is_prismatic(self, name: str) -> bool:
        return self._subject(name, "si").prismatic

    def data_block(self, name: str, units: str) -> dict[str, list[tuple[str, str]]]:
        """The tables of a gear's own sheet by their titles, with the diameters that the sheet has on its views."""
        from .report.drawing.data_block import data_block

        tables, sizes = data_block(self._subject(name, units)), self.figures_of(name)["dimensions"]
        on_its_views = (key for key in ("tip_diameter", "outside_diameter") if sizes.get(key))
        next(iter(tables.values())).extend(
            (label(key).capitalize(), figure(key, sizes[key], units)) for key in on_its_views
        )
        return tables

    def gear_row(self, name: str, units: str) -> tuple[str, ...]:
        """A gear's teeth, module, shift, pitch diameter, face width and material, as text."""
        own, module = self.figures_of(name), self._solution.train.gears[name].module
        sizes = [figure(key, own["dimensions"].get(key), units) for key in ("shift", "pitch_diameter", "face_width")]
        return (
            str(own["dimensions"].get("starts") or own["dimensions"]["teeth"]),
            f"{module:.5g}",
            *sizes,
            own["material"],
        )

    def train_rows(self, units: str) -> list[tuple[str, str]]:
        rows = [
            (label(key).capitalize(), f"{figure(path, value, units)} {unit_of(path, units)}".strip())
            for key, value in self.figures["train"].items()
            if value is not None and (path := f"train.{key}")
        ]
        return [*rows, ("Verdict", verdict_text(self.figures["verdict"], self.figures["waived"]))]

    def half_section(self, name: str) -> list[Array]:
        """A gear's blank and the area that its teeth sweep, as loops of (z, radius). A rack has none."""
        from .report.drawing.polygons import difference, mean_width
        from .report.drawing.section import Section

        gear = self._solution.train.gears[name]
        if gear.slides:
            return []
        tips = 0 if gear.conical else -1 if self.figures_of(name)["dimensions"].get("internal") else 1
        section = Section(Part(self._job.part(name).boundary), _SEAM * gear.module, tips)
        keyed_half = 2 * np.abs(section.corners).max() * np.array([[-1, 0], [1, 0], [1, 1], [-1, 1]])
        loops = [loop * [1, -1] for loop in difference(section.blank, [keyed_half])] + [
            row.outline for row in section.rows
        ]
        return [loop for loop in loops if mean_width(loop) > _SEAM * gear.module]

    def report(self, title: str) -> bytes:
        """The report of a build that measures nothing."""
        from .jobs.steps import report

        solution = replace(self._solution, design=replace(self.design, name=title[:200]))
        report.run(job := Job(solution, self.names, ()))
        return job.files["report.html"]

    def refuse_endless_screw(self) -> None:
        refuse_endless_screw(self._solution)


def solve_as_stated(design: Design) -> Hosted:
    """What `gearcad.solve` finds, except that it never chooses a size or a material. In a host only a panel does."""
    idle = [f"size.{key}" for key in design.size.stated() if key in _STEERING] if design.size else []
    if design.size and open_keys(design):
        design = replace(design, size=replace(design.size, materials=None, face_width_per_module=None))
    if open_keys(design):
        evaluate(design)  # which names what is missing
    solution = size_and_evaluate(design)
    notes = solution.notes.reopened()
    notes.findings = [each for each in notes.findings if each.code != "size-unused"]  # its remedy is for a file
    if idle:
        notes.note(
            "size-unused", None, f"The verdict is for the stated sizes. Only Size the drive reads {listed(idle)}."
        )
    return Hosted(with_mounting_unused(solution.with_notes(notes), "Run Calculation report."))


def print_files(
    design: Design, process: str, names: Sequence[str], title: str, mesher: Callable[[str, Part], Triangles]
) -> tuple[dict[str, bytes], list[str]]:
    """The named gears, or else all that is printed, with the allowances of a process; a plate; and remarks."""
    solution = evaluate(replace(design, print=replace(design.print or Print(), process=process)))
    prototype = Prototype(solution.design, solution.train, Notebook())
    job, allowances, pieces = Job(solution, tuple(names or solution.train.gears), ()), prototype.allowances, {}
    parts = {file_stem(name): prototype.part(name) for name in job.bodies}
    parts |= {each.stem: printed_part(each, allowances) for each in job.made if not names and is_printed(job, each)}
    for stem, part in parts.items():
        piece = mesher(stem, part)
        posture = best_face(piece.points, piece.triangles, allowances.overhang_angle)
        pieces[stem] = replace(piece, points=transformed(piece.points, posture.matrix))
    remarks = [each.message for each in solution.notes.findings if each.code.startswith("print-")]
    if inset := allowances.inset:
        remarks.append(f"The bottom edge is not inset. Set the slicer's elephant-foot compensation to {inset:g} mm.")
    if prototype.table.stand and not design.stage:
        remarks.append("The stand is not among these files. Save the design file, and use `gearcad build`.")
    stems = [*(file_stem(name) for _, name, _ in job.placed()), *(piece.stem for piece in job.hardware)]
    copies = [pieces[stem] for stem in stems if stem in pieces]
    if overflows(plate := lay_out(copies, allowances.bed), allowances.bed):
        remarks.append("plate.3mf runs past the bed. Print the parts from their own files.")
    files = {f"{piece.name}-print.stl": stl_bytes([piece]) for piece in pieces.values()}
    return files | {"plate.3mf": three_mf_bytes(plate, title)}, remarks
