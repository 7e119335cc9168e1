"""The pieces of a printed planetary gearbox: carriers in two halves, a motor plate, a cover, and what is bought."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product
from math import atan2, ceil, pi

import numpy as np

from ...analysis.shaft_pieces import bearing_piece
from ...analysis.solution import Solution
from ...dimensions.body import Keyseat, Step
from ...geometry.columns import Column, across_corners, hole
from ...geometry.hardware import key_part
from ...geometry.shafting import stepped_shaft
from ...geometry.transforms import rotation, translation
from ...inputs.errors import DesignError
from ...model.gear import Placement
from ...model.notes import Notebook
from ...model.piece import Piece
from ...model.shaft import MountedBearing
from ...model.train import file_stem
from ...model.words import Words, at_most, bare, by, mm
from ...shafting.planets import face_span
from ...standards.bearings import Bearing, bearings
from ...standards.housing import cap_screws
from .pieces import (
    CLEARANCE,
    FLOOR,
    HEAD_ROOM,
    LIP,
    TAPPED,
    TAPPED_DEPTH,
    WALL,
    bought,
    cap_screw,
    hexagon_nut,
    length_through,
    length_within,
    polar,
    printed,
    standing,
)
from .stack import GAP, Level, case_frame, cavity, levels, motor_face, motor_of, rises
from .strength import Strength

SHOULDER = 1.0  # mm: the height of the step under the output bearing's inner ring, and its width
USUAL_JOURNAL = 20  # mm, which has room for the screws of what it drives
OUTPUT_SCREWS = 4
MOTOR_CORNER = 10.0  # mm across the rounding with which the motor is drawn


class PlanetaryBox:
    """Heights are in the frame of the case, which has those of the first carrier."""

    def __init__(self, solution: Solution, notes: Notebook) -> None:
        self.train, self.motor = solution.train, motor_of(solution.design, notes)
        self.levels = levels(self.train, self.motor)
        self.rises, self.first, self.last = rises(self.levels), self.levels[0], self.levels[-1]
        self.plastic, self.case = self.first.carrier.material, Placement(case_frame(self.train), 0.0)
        self.strength = Strength(solution, self.plastic, notes)
        self.face = motor_face(self.first.stage, self.first.sun, self.first.carrier, self.motor)
        self.inside, self.bearing = cavity(self.train, self.motor), self._output_bearing()
        self.top = self.rises[-1] + self.last.top + SHOULDER + self.bearing.width + FLOOR
        ring = self.first.ring
        fitting = [each for each in cap_screws().values() if each.size <= ring.body.hole_diameter]
        length = length_through(fitting[-1], self.top - self.face) if fitting else None
        if length is None:
            cause = Words("no stock screw for these holes goes through ", mm(self.top - self.face), " of case.")
            raise DesignError(f"{ring.name}.bolt_circle", Words(cause, " Give larger holes, or use fewer stages."))
        self.bolt, self.bolt_length = fitting[-1], length

    def _room_on_top(self, level: Level) -> float:
        """The largest diameter that stands between the counterbores of a carrier."""
        return 2 * (level.carrier.posts[0].radius - GAP) - level.screw.head - HEAD_ROOM

    def _output_bearing(self) -> Bearing:
        """The smallest thin bearing whose journal has the usual size and carries the torque; or the largest to fit."""
        thin = (each for each in bearings().values() if each.name.startswith("68") and each.bore >= 12)
        fitting = [each for each in thin if each.bore + 2 * SHOULDER <= self._room_on_top(self.last)]
        if not fitting:
            cause = "the carrier is too small for the journal of an output bearing."
            raise DesignError(f"{self.last.stage.name}.module", f"{cause} Use a larger module, or more teeth.")
        least = max(USUAL_JOURNAL, self.strength.least_journal(self.last.carrier.name))
        return next((each for each in fitting if each.bore >= least), fitting[-1])

    def _ring_span(self, place: int) -> tuple[float, float]:
        low, high = face_span(self.levels[place].stage, self.levels[place].ring)
        return self.rises[place] + low, self.rises[place] + high

    def _case(self, name: str, kind: str, place: int, span: tuple[float, float], hollows: list[Column]) -> Piece:
        """A length of the case, with the rings' rim and their holes."""
        ring = self.levels[place].ring
        holes = [hole("bolt hole", ring.body.hole_diameter, *span, at) for at in ring.body.holes]
        columns = [Column("rim", ring.outside_diameter, *span), *holes, *hollows]
        sizes = by(bare(ring.outside_diameter), bare(span[1] - span[0], ".4g"))
        return printed(name, kind, ring.name, sizes, columns, self.case, self.plastic)

    @property
    def _motor_holes(self) -> list[tuple[float, float]]:
        return [(x * self.motor.spacing / 2, y * self.motor.spacing / 2) for x, y in product((1, -1), repeat=2)]

    def _motor_plate(self) -> Iterator[Piece]:
        motor, ring, screw = self.motor, self.first.ring.name, cap_screws()[self.motor.screw]
        floor, rim = self.first.carrier.outside[0] - GAP, self._ring_span(0)[0]
        if rim < floor + GAP:
            cause = "the ring is so much wider than its planets that it leaves no room for the motor plate."
            raise DesignError(f"{ring}.face_width", Words(cause, " Use at most ", at_most(6), " more than theirs."))
        seat = self.face + FLOOR
        hollows = [hole("inside", self.inside, floor, rim), hole("pilot", motor.pilot, self.face, floor)]
        for at in self._motor_holes:
            hollows.append(hole("screw hole", screw.size + CLEARANCE, self.face, seat, at))
            hollows.append(hole("counterbore", screw.head + HEAD_ROOM, seat, floor, at))
        yield self._case("motor plate", "plate", 0, (self.face, rim), hollows)
        length = length_through(screw, FLOOR + motor.flange) if motor.flange else None
        length = length or length_within(screw, FLOOR + motor.thread_depth - GAP)
        for number, at in enumerate(self._motor_holes, 1):
            yield cap_screw(f"motor screw {number}", ring, screw, length, self.case.carrying(standing(at, seat)))
            if motor.flange:
                under = standing(at, self.face - motor.flange, -1) @ rotation(-atan2(at[1], at[0]))
                yield hexagon_nut(f"motor nut {number}", ring, screw, self.case.carrying(under))

    def _motor(self) -> Iterator[Piece]:
        """Its envelope, and its shaft, which turns with the sun."""
        motor, sun, thick = self.motor, self.first.sun, self.motor.flange or self.motor.length
        half = (motor.face - MOTOR_CORNER) / 2
        square = [(half, half), (-half, half), (-half, -half), (half, -half)]
        columns = [Column("frame", MOTOR_CORNER, -thick, 0, corners=square)]
        columns += [Column("body", motor.face - 1, -motor.length, -thick)] if motor.flange else []
        columns.append(Column("pilot", motor.pilot, 0, motor.pilot_height))
        size, depth = motor.flange_hole or motor.screw, motor.flange or motor.thread_depth
        columns += [hole("screw hole", size, -depth, 0, at) for at in self._motor_holes]
        words, at = f"{motor.name} stepper", self.case.carrying(translation(z=self.face))
        yield replace(bought("motor", "motor", self.first.ring.name, words, "motor", columns, at), mass=None)

        shaft, turning = sun.shaft, self.train.placements[sun.name]
        assert shaft
        start = self.face + motor.pilot_height - face_span(self.first.stage, sun)[0]
        length, words = motor.shaft_length - motor.pilot_height, f"{shaft.diameter:g} × {motor.shaft_length:g}"
        steps = [Step(shaft.diameter, length, sides=sun.body.bore_sides)]
        if shaft.flat:
            flatted = Step(shaft.diameter, motor.flat_length, flat=shaft.flat, second_flat=sun.body.second_flat)
            steps = [step for step in (Step(shaft.diameter, length - motor.flat_length), flatted) if step.length]
            words += f", flat {shaft.flat:g} × {motor.flat_length:g}"
        elif key := shaft.key:
            end, driven = start + length, self.train.housed[sun.name]
            steps = [
                Step(shaft.diameter, length, Keyseat(key.width, key.sunk, end + key.width, -start - key.width / 2))
            ]
            part = partial(key_part, shaft, (0, driven))
            yield Piece("motor key", "key", sun.name, "the motor's own", part, turning, overlaps=("motor shaft",))
        part = partial(stepped_shaft, start, steps)
        yield Piece("motor shaft", "shaft", sun.name, f"the motor's own, {words}", part, turning)

    def _output(self, level: Level) -> tuple[list[Column], str]:
        """Returns the journal, and its sizes for the order sheet.

        It stands out beyond the heads of the bolts, and has holes for the screws of what it drives.
        """
        bore, start = self.bearing.bore, level.top + SHOULDER
        end = self.top - self.rises[-1] + self.bolt.size + 1
        screw = cap_screws()[2 if bore < 15 else 3 if bore < 30 else 4]
        circle, depth = float(round(0.6 * bore)), TAPPED_DEPTH * screw.size
        places = (polar(circle / 2, 2 * pi * each / OUTPUT_SCREWS) for each in range(OUTPUT_SCREWS))
        self.strength.check_journal(level.carrier.name, bore)
        columns = [
            Column("shoulder", bore + 2 * SHOULDER, level.top, start),
            Column("journal", bore, start, end),
            *(hole(TAPPED, screw.tap_drill, end - depth, end, at) for at in places),
        ]
        return columns, Words(
            "with an output of ", bare(bore), f" for {OUTPUT_SCREWS} × M{screw.size:g} on ", bare(circle)
        )

    def _socket(self, level: Level, following: Level) -> list[Column]:
        """The boss with the socket for the bar that drives the next sun."""
        size, (low, high) = following.sun.body.bore, level.socket
        boss = min(ceil(2 * across_corners(size)), self._room_on_top(level))
        if boss < across_corners(size) + 2 * WALL:
            cause = f"the {level.carrier.name} is too small for a socket that takes this hexagon."
            raise DesignError(f"{following.sun.name}.bore", f'{cause} Give a smaller one, with bore_shape = "hexagon".')
        placements = self.train.placements
        own = np.linalg.inv(placements[level.carrier.name].rest) @ placements[following.sun.name].rest
        self.strength.check_socket(level.carrier.name, size, high - low - GAP)
        socket = Column("socket", size, low, high, hollow=True, sides=6, turn=atan2(own[1, 0], own[0, 0]))
        return [Column("boss", boss, level.top, high), socket]

    def _carrier(self, level: Level, on_top: list[Column], about: str) -> Iterator[Piece]:
        """The lower half prints with its posts upward, and the upper one on its inner face."""
        stage, carrier, screw = level.stage, level.carrier, level.screw
        bottom = carrier.outside[0]
        floor, ceiling = carrier.inside
        at = stage.placements[carrier.name]
        lower = [Column("rim", carrier.diameter, bottom, floor), hole("opening", carrier.opening, bottom, floor)]
        upper = [Column("rim", carrier.diameter, ceiling, level.top), *on_top]
        upper += [hole("recess", level.recess[0], ceiling, level.recess[1])] if level.recess[0] else []
        for place in (polar(stage.pin_radius, angle) for angle in stage.planet_angles):
            lower.append(hole("pin hole", carrier.pin_diameter, level.pin[0], floor, place))
            upper.append(hole("pin hole", carrier.pin_diameter, ceiling, level.pin[1] + GAP, place))
        seat, name = min(level.top - screw.size, ceiling + 2 * FLOOR), file_stem(carrier.name)
        length = length_within(screw, seat - max(bottom + GAP, ceiling - TAPPED_DEPTH * screw.size - 1))
        for number, post in enumerate(carrier.posts, 1):
            place = polar(post.radius, post.angle)
            lower.append(Column("post", post.diameter, floor, ceiling, place))
            lower.append(hole(TAPPED, screw.tap_drill, bottom, ceiling, place))
            upper.append(hole("screw hole", screw.size + CLEARANCE, ceiling, seat, place))
            upper.append(hole("counterbore", screw.head + HEAD_ROOM, seat, level.top, place))
            head = at.carrying(standing(place, seat))
            yield cap_screw(f"{name} screw {number}", carrier.name, screw, length, head, f"{name} base")
        sizes = Words(bare(carrier.diameter), " across")
        yield printed(
            f"{name} base", "carrier", carrier.name, Words(sizes, ", with the posts"), lower, at, self.plastic
        )
        yield printed(name, "carrier", carrier.name, Words(sizes, f", {about}"), upper, at, self.plastic)
        self.strength.check_pin_holes(stage, carrier.pin_diameter, floor - level.pin[0])

    def _pins(self, level: Level) -> Iterator[Piece]:
        stage, carrier, length = level.stage, level.carrier, level.pin[1] - level.pin[0]
        size, columns = carrier.pin_diameter, [Column("pin", carrier.pin_diameter, 0, length)]
        words, stem = f"{size:g} × {length:.4g}, hardened dowel, ISO 8734", f"pin-{size:g}x{length:.4g}"
        for number, angle in enumerate(stage.planet_angles, 1):
            axis = stage.placements[carrier.name].carrying(standing(polar(stage.pin_radius, angle), 0))
            at = axis.carrying(translation(z=level.pin[0]))
            yield bought(f"{stage.name} pin {number}", "pin", carrier.name, words, stem, columns, at)
            for row, mounted in enumerate(carrier.bearings, 1):
                yield bearing_piece(f"{stage.name} planet bearing {number}.{row}", carrier.name, mounted, axis)

    def _between(self, place: int) -> Iterator[Piece]:
        """What joins a stage to the next one."""
        level, following = self.levels[place : place + 2]
        sun, (low, high) = following.sun, face_span(following.stage, following.sun)
        size, start = sun.body.bore, self.rises[place] + level.socket[0] - self.rises[place + 1]
        yield from self._carrier(
            level, self._socket(level, following), Words("with a socket for a ", mm(size, "g"), " hexagon")
        )
        columns = [Column("bar", size, start - low, high - low, sides=6)]
        words = Words("steel hexagon bar, ", bare(size), " across flats")
        name, at = f"{following.stage.name} bar", self.train.placements[sun.name]
        yield bought(name, "shaft", sun.name, Words(words, ", cut to ", bare(high - start, ".4g")), name, columns, at)
        span = self._ring_span(place)[1], self._ring_span(place + 1)[0]
        yield self._case(f"{following.stage.name} case", "cover", place + 1, span, [hole("inside", self.inside, *span)])

    def _cover(self) -> Iterator[Piece]:
        bearing, ring, rim = self.bearing, self.last.ring, self._ring_span(-1)[1]
        ceiling, outside = self.top - FLOOR - bearing.width, bearing.outside_diameter
        hollows = [
            hole("inside", self.inside, rim, ceiling),
            hole("bearing seat", outside, ceiling, self.top - FLOOR),
            hole("lip", outside - 2 * LIP, self.top - FLOOR, self.top),
        ]
        yield self._case("cover", "cover", -1, (rim, self.top), hollows)
        middle = ceiling + bearing.width / 2
        yield bearing_piece("output bearing", ring.name, MountedBearing(bearing, middle, middle), self.case)
        for number, at in enumerate(ring.body.holes, 1):
            head, under = standing(at, self.top), standing(at, self.face, -1) @ rotation(-atan2(at[1], at[0]))
            yield cap_screw(f"case screw {number}", ring.name, self.bolt, self.bolt_length, self.case.carrying(head))
            yield hexagon_nut(f"case nut {number}", ring.name, self.bolt, self.case.carrying(under))

    def pieces(self) -> list[Piece]:
        output, about = self._output(self.last)
        pieces = [*self._motor(), *self._motor_plate()]
        pieces += [piece for place in range(len(self.levels) - 1) for piece in self._between(place)]
        pieces += [*self._carrier(self.last, output, about), *(p for level in self.levels for p in self._pins(level))]
        return [*pieces, *self._cover()]
