"""The sheets of what is made for a train besides its gears: shafts, carriers, pins, spacers and flanges."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from math import cos, sin

import numpy as np

from ...dimensions.body import Body
from ...export.drawing import CENTER, HIDDEN, Circle, Drawing, Path
from ...model.piece import Piece
from ...model.shaft import Carrier, SteppedShaft
from ...model.train import PlanetaryStage
from ...model.words import listed
from ..subject import Subject
from .disk import Disk
from .page import Page, Views
from .section import Section
from .shaft import SHAFT_NOTE, in_frame_of, step_rows, turned_steps
from .sizes import Rows, Sizes, angle
from .spindle import Spindle, Turned
from .symbols import Remark
from .thickness import backlash_limits
from .tolerances import PIN_CLASS, PIN_HOLE, SEAT_ROUGHNESS, SLIDING_BORE, USUAL_BORE, distance_tolerance, seat_runout
from .treatment import material_rows
from .view import laid_out

LENGTH_TOLERANCE = 0.05  # mm, of a spacer
PIN_CASE = 0.05  # diameters: the least depth of a hardened pin's case, on which needles may run


def _polar(radius: float, turn: float) -> tuple[float, float]:
    return radius * cos(turn), radius * sin(turn)


def _bearing_rows(carrier: Carrier) -> Rows:
    names = [each.bearing.name for each in carrier.bearings]
    return [("Bearings of each planet", f"{len(names)} × {listed(names)}")] if names else []


class _PieceSheet:
    def __init__(self, subjects: Sequence[Subject], piece: Piece, quantity: int) -> None:
        self.subjects, self.piece, self.quantity = subjects, piece, quantity
        self.train, self.write = subjects[0].solution.train, Sizes(subjects[0].units)
        self.section = Section(piece.part(), 1e-4 * max(piece.diameters, default=10.0))

    def _page(self, views: Views, tables: dict[str, Rows], notes: Sequence[str] = ()) -> Drawing:
        return Page(
            part=self.piece.stem,
            quantity=self.quantity,
            result=self.subjects[0].result,
            sizes=self.write,
            views=views,
            column=tables,
            strip={},
            notes=notes,
        ).drawing()

    def _with_class(self, diameter: float, fit: str) -> str:
        return f"Ø{{}} {self.write.fit(diameter, fit)}"

    def shaft(self) -> Drawing:
        shaft = next(shaft for shaft in self.train.shafts if shaft.name == self.piece.member)
        views = Spindle(section=self.section, steps=turned_steps(shaft.steps, self.write))
        tables = {"Shaft": step_rows(shaft, self.write, shaft.start), "Material": material_rows(shaft.material)}
        return self._page(partial(views.laid_out, self.write), tables, [SHAFT_NOTE])

    def pin(self) -> Drawing:
        carrier, section, write = self.train.carriers[self.piece.member], self.section, self.write
        size = carrier.pin_diameter
        step = Turned(section.start, section.end, size, self._with_class(size, PIN_CLASS))
        rows = [("Diameter", write.fit_limits(size, PIN_CLASS)), ("Roughness", f"Ra {write.roughness(SEAT_ROUGHNESS)}")]
        rows += [("Fits", carrier.name), *_bearing_rows(carrier)]
        tables = {"Pin": rows, "Material": material_rows(carrier.pin_material)}
        if carrier.pin_material.hardened:
            tables["Material"].append(("Case depth, finished", f"at least {write.depth(max(PIN_CASE * size, 0.3))}"))
        return self._page(partial(Spindle(section=section, steps=[step]).laid_out, write), tables)

    def spacer(self) -> Drawing:
        section, write, bore = self.section, self.write, min(self.piece.diameters)
        views = Disk(
            section=section,
            body=Body(bore=bore),
            bore_words=self._with_class(bore, SLIDING_BORE),
            lengths={section.levels[-1]: f"{{}} {write.deviations(-LENGTH_TOLERANCE, LENGTH_TOLERANCE)}"},
            face_runouts=dict.fromkeys(section.levels, seat_runout(bore)),
        )
        rows = [("Bore", write.fit_limits(bore, SLIDING_BORE)), ("Fits", self.piece.member)]
        return self._page(partial(views.laid_out, write), {"Spacer": [*rows, ("Material", self.piece.material or "")]})

    def flange(self) -> Drawing:
        flange, write = self.train.flanges[self.piece.member], self.write
        runout = seat_runout(flange.diameter)
        views = Disk(
            section=self.section,
            body=flange.hub.bored,
            bore_words=self._with_class(flange.hub.bore, USUAL_BORE),
            face_runouts={flange.face: runout},
        )
        rows = [("Bore", write.fit_limits(flange.hub.bore, USUAL_BORE)), ("Carries", flange.ring)]
        tables = {"Flange": rows, "Material": material_rows(flange.material)}
        return self._page(partial(views.laid_out, write), tables, ["The joint with the ring is not designed here."])

    def _pin_rows(self, carrier: Carrier, stage: PlanetaryStage) -> Rows:
        """The pins' position is as close as the closest center distance of the planet that they carry."""
        write, planet = self.write, next(each for each in self.subjects if each.name in stage.planet_places)
        least = min(backlash_limits(planet, mate)[0] for mate in self.train.mates(planet.name))
        position = 2 * distance_tolerance(planet, stage.pin_radius, least)
        rows = [
            ("Planets", f"{len(stage.planet_angles)} × {planet.name}"),
            ("Pin holes", write.fit_limits(carrier.pin_diameter, PIN_HOLE)),
            ("Their circle", f"Ø{write(2 * stage.pin_radius)}"),
            ("Their angles", listed(map(angle, stage.planet_angles))),
            ("Their position to the datum", f"within Ø{write.short(position)}"),
            *_bearing_rows(carrier),
        ]
        posts = carrier.posts
        if posts:
            rows.append(("Posts", f"{len(posts)} × Ø{write(posts[0].diameter)} on Ø{write(2 * posts[0].radius)}"))
            rows.append(("Posts' angles", listed(angle(post.angle) for post in posts)))
        return rows

    def _cage(self, carrier: Carrier, stage: PlanetaryStage, shaft: SteppedShaft | None) -> Disk:
        pin, radius, hub = carrier.pin_diameter, stage.pin_radius, carrier.hub
        posts = (Circle(_polar(post.radius, post.angle), post.diameter / 2, HIDDEN) for post in carrier.posts)
        spokes = (np.outer([radius - pin, radius + pin], _polar(1, turn)) for turn in stage.planet_angles)
        x, y = max((_polar(radius, turn) for turn in stage.planet_angles), key=lambda point: 4 * point[1] + point[0])
        words = self._with_class(pin, PIN_HOLE).format(self.write(pin))
        body = hub.bored if hub else Body(bore=0 if shaft else carrier.opening)
        return Disk(
            section=self.section,
            body=body,
            bore_words=self._with_class(body.bore, USUAL_BORE) if body.bore else "",
            diameters={carrier.opening: "Ø{}"} if carrier.opening != body.bore else {},
            plan=[Circle((0, 0), radius, CENTER), *posts, *(Path(ends, CENTER) for ends in spokes)],
            remarks=[Remark(f"{len(stage.planet_angles)} × {words}", (x + 0.3 * pin, y + 0.4 * pin))],
        )

    def carrier(self) -> Drawing:
        carrier, write, section = self.train.carriers[self.piece.member], self.write, self.section
        stage = self.train.stage_of_carrier(carrier.name)
        shaft = None if carrier.hub else self.train.shaft_of(carrier.name)
        cage = self._cage(carrier, stage, shaft)
        tables = {"Carrier": self._pin_rows(carrier, stage), "Material": material_rows(carrier.material)}
        notes = ["Bore both cheeks in one setting. Angles run counterclockwise from the top of the end view."]
        if shaft is None:
            return self._page(partial(cage.laid_out, write), tables, notes)
        steps = turned_steps(in_frame_of(shaft, carrier.name), write)
        steps = [step for step in steps if not carrier.outside[0] < (step.start + step.end) / 2 < carrier.outside[1]]
        steps += [
            Turned(*carrier.outside, carrier.diameter),
            Turned(*section.extent_of(carrier.opening), carrier.opening),
        ]
        views = [Spindle(section=section, steps=steps, is_cut=True).view, cage.end_view]
        size = section.end - section.start + carrier.diameter, carrier.diameter
        tables["Shaft"] = step_rows(shaft, write, section.levels[0] + shaft.origins[carrier.name])
        return self._page(partial(laid_out, views, size, write), tables, [*notes, SHAFT_NOTE])


def piece_sheets(subjects: Sequence[Subject], pieces: Sequence[Piece]) -> dict[str, Drawing]:
    """One sheet for each part among these pieces that is turned for this design, by its stem."""
    kinds = {
        "shaft": _PieceSheet.shaft,
        "carrier": _PieceSheet.carrier,
        "flange": _PieceSheet.flange,
        "pin": _PieceSheet.pin,
        "spacer": _PieceSheet.spacer,
    }
    counts = Counter(piece.stem for piece in pieces)
    parts = {piece.stem: piece for kind in kinds for piece in pieces if piece.made and piece.kind == kind}
    return {stem: kinds[piece.kind](_PieceSheet(subjects, piece, counts[stem])) for stem, piece in parts.items()}
