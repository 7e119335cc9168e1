"""A train in an Assembly. What turns as one, such as a shaft with its gears and keys, is one Part of links there."""

from dataclasses import dataclass
from math import pi, radians

import FreeCAD
import numpy as np
import Part as Kernel
from numpy.linalg import inv

from gearcad.host import Array, Axle, Hosted, rotation

from . import Object, Refusal
from .designs import solve
from .feature import Feature, is_a
from .joints import Joints
from .paths import title_of
from .placing import pose
from .properties import HIDDEN, OUTPUT, READ_ONLY, add
from .shapes import placement
from .train import parts_of, train_of

_PROBE = 0.37  # rad of the input; two parts that move alike over this turn are one body
_AXIS_LENGTH = 10  # mm each way

being_edited: set[str] = set()  # the full names of trains whose open panel will renew their assemblies


@dataclass(frozen=True)
class _Joint:
    kind: str
    bodies: tuple[int, int]
    places: tuple[Array, Array]  # in the train's frame
    radii: tuple[float, ...] = ()


class _Mechanism:
    """The train's rigid bodies and their joints, at its present turn. Body 0 stands still."""

    def __init__(self, drive: Hosted, turn: float) -> None:
        (axles, contacts), self._motions = drive.linkage(), [np.eye(4)]
        by_name, self.titles, self.joints = {axle.name: axle for axle in axles}, ["Housing"], list[_Joint]()
        body = {}
        for axle in sorted(axles, key=lambda axle: bool(axle.carrier)):
            count, body[axle.name] = len(self._motions), self._body(axle.placement(_PROBE) @ inv(axle.placement()))
            if body[axle.name] == count:
                self.titles.append(title_of(axle.member) + (f" {axle.copy + 1}" if axle.carrier else ""))
                at, bodies = _place(axle, turn), (body.get(axle.carrier, 0), count)
                self.joints.append(_Joint("Slider" if axle.slides else "Revolute", bodies, (at, at)))
        for first, second, rate, radius in contacts:
            bodies, places = (body[first], body[second]), (_place(by_name[first], turn), _place(by_name[second], turn))
            if by_name[second].slides:  # the rack comes first, or the solver swaps the two under their expressions
                self.joints.append(_Joint("RackPinion", bodies[::-1], (places[1], _along(*places)), (abs(rate),)))
            else:  # FreeCAD's gear joint always reverses the turn; its belt joint is the same one without that
                self.joints.append(
                    _Joint("Gears" if rate < 0 else "Belt", bodies, places, (abs(rate) * radius, radius))
                )
        count = len(self._motions)
        moves = {item.name: self._body(item.placement(_PROBE) @ inv(item.placement())) for item in drive.items}
        self.body_of = {name: number if number < count else 0 for name, number in moves.items()}

    def _body(self, motion: Array) -> int:
        for number, known in enumerate(self._motions):
            if np.abs(known - motion).max() < 1e-9:
                return number
        self._motions.append(motion)
        return len(self._motions) - 1

    @property
    def outline(self) -> str:
        """Equal for mechanisms with the same joints, wherever those are."""
        return repr([(joint.kind, joint.bodies) for joint in self.joints])


def _place(axle: Axle, turn: float) -> Array:
    return axle.placement(turn) @ rotation(pi / 2 * axle.slides, "y")  # a joint slides along its Z


def _along(pinion: Array, rack: Array) -> Array:
    """The pinion's place with its X along the rack. FreeCAD turns it so itself, but rightly only about a global Z."""
    place = pinion.copy()
    place[:3, 0], place[:3, 1] = rack[:3, 2], np.cross(pinion[:3, 2], rack[:3, 2])
    return place


def _mechanism(train: Object) -> _Mechanism:
    return _Mechanism(solve(train).drive, radians(train.Turn.Value))


def _kept_links(body: Object, train: Object, own: list[Object]) -> dict[Object, Object]:
    """Removes a body's links to parts that are gone or are no longer its own, and returns the rest by their parts."""
    links = {}
    for link in [each for each in body.Group if each.isDerivedFrom("App::Link")]:
        part = link.LinkedObject
        if part is None or (is_a(part, "TrainPart") and train_of(part) in (train, None) and part not in own):
            body.Document.removeObject(link.Name)
        else:
            links[part] = link
    return links


def _link_parts(frame: Object, mechanism: _Mechanism) -> None:
    """Gives each body a link to each of its parts. Every body starts out in the assembly's own frame."""
    document, parts = frame.Document, parts_of(frame.Design)
    for number, body in enumerate(map(document.getObject, frame.Bodies)):
        own = [part for part in parts if mechanism.body_of[part.Piece] == number]
        links = _kept_links(body, frame.Design, own)
        for part in own:
            if part not in links:
                links[part] = body.newObject("App::Link", f"{part.Name}Link")
                links[part].LinkedObject, links[part].Label = part, f"{part.Label} link"
            if not links[part].Placement.isSame(at := placement(pose(part)), 1e-9):
                links[part].Placement = at
        if not body.Placement.isSame(frame.Placement, 1e-9):
            body.Placement = frame.Placement


def _fit_bodies(frame: Object, assembly: Object, titles: list[str]) -> list[Object]:
    """Gives the assembly a Part for each body. Those that it has are kept, with whatever the user has put in them."""
    document = frame.Document
    bodies = list(map(document.getObject, frame.Bodies))
    for body in bodies[len(titles) :]:
        _kept_links(body, frame.Design, [])
        assembly.addObjects(body.Group)
        document.removeObject(body.Name)
    bodies = bodies[: len(titles)] + [assembly.newObject("App::Part", "Group") for _ in titles[len(bodies) :]]
    for labels in ([body.Name for body in bodies], [f"{title} group" for title in titles]):  # no two may be alike
        for body, label in zip(bodies, labels, strict=True):
            body.Label = label
    frame.Bodies = [body.Name for body in bodies]
    return bodies


def _add_joints(joints: Joints, frame: Object, mechanism: _Mechanism, bodies: list[Object]) -> None:
    for number, joint in enumerate(mechanism.joints, 1):
        sources = {f"Placement{side}": f"Joint{number}Place{side}" for side in (1, 2)}
        radii = zip(("Distance", "Distance2"), range(1, len(joint.radii) + 1), strict=False)
        sources |= {name: f"Joint{number}Radius{side}" for name, side in radii}
        joints.add(joint.kind, frame, *(bodies[each] if each else frame for each in joint.bodies), **sources)


class TrainFrame(Feature):
    """Holds the axes of a train. The joints read it through expressions, so the assembly follows edits of the train."""

    def add_properties(self, obj: Object) -> None:
        add(obj, "LinkGlobal", "Design", "Frame", "The train that this frame carries.", READ_ONLY)
        add(obj, "StringList", "Bodies", "Frame", "The names of the Parts that turn as one.", READ_ONLY | HIDDEN)
        add(obj, "String", "Outline", "Frame", "The joints that the assembly has.", READ_ONLY | HIDDEN)

    def build(self, obj: Object) -> None:
        if obj.Design is None:
            raise Refusal("This assembly's train was deleted. Delete the assembly too, or undo that.")
        if not all(map(obj.Document.getObject, obj.Bodies)):
            raise Refusal("A part of this assembly was deleted. Delete the assembly too, or undo that.")
        mechanism, frame, axes = _mechanism(obj.Design), pose(obj.Design), []
        if mechanism.outline != obj.Outline:
            if obj.Design.FullName in being_edited:
                return
            raise Refusal(f"{obj.Design.Label} has other stages or planets now. Make an assembly renews this one.")
        _link_parts(obj, mechanism)
        for number, joint in enumerate(mechanism.joints, 1):
            for side, place in enumerate(joint.places, 1):
                add(obj, "Placement", f"Joint{number}Place{side}", "Frame", "Of a joint.", HIDDEN | OUTPUT)
                setattr(obj, f"Joint{number}Place{side}", placement(frame @ place))
            for side, radius in enumerate(joint.radii, 1):
                add(obj, "Distance", f"Joint{number}Radius{side}", "Frame", "In a gear joint.", HIDDEN | OUTPUT)
                setattr(obj, f"Joint{number}Radius{side}", radius)
            if not joint.radii and joint.bodies[0] == 0:
                ends = (frame @ joint.places[0] @ [0, 0, z * _AXIS_LENGTH, 1] for z in (-1, 1))
                axes.append(Kernel.makeLine(*(FreeCAD.Vector(*end[:3]) for end in ends)))
        obj.Shape = Kernel.Compound(axes)


def _fit(joints: Joints, frame: Object) -> None:
    mechanism = _mechanism(frame.Design)
    joints.remove(frame)
    bodies = _fit_bodies(frame, joints.assembly, mechanism.titles)
    frame.Outline = mechanism.outline
    frame.Proxy.build(frame)
    _add_joints(joints, frame, mechanism, bodies)


def add_train(joints: Joints, train: Object) -> None:
    frame = joints.assembly.newObject("Part::FeaturePython", "Frame")
    TrainFrame().adopt(frame)
    frame.Design, train.Visibility = train, False
    _fit(joints, frame)
    for fixed in (frame, frame.Document.getObject(frame.Bodies[0])):
        joints.ground(fixed)


def renew_assemblies(train: Object) -> bool:
    """Gives a train's assemblies the bodies and joints of its present stages, and says whether any lacked them.

    This is no part of a recompute: FreeCAD crashes on undoing joints that were removed within one.
    """
    is_renewed = False
    for frame in [obj for obj in dict.fromkeys(train.InList) if is_a(obj, "TrainFrame")]:
        assembly = frame.getParentGeoFeatureGroup()
        is_whole = all(map(frame.Document.getObject, frame.Bodies))
        is_assembled = assembly and assembly.isDerivedFrom("Assembly::AssemblyObject")
        if is_whole and is_assembled and frame.Outline != _mechanism(train).outline:
            _fit(Joints(assembly), frame)
            is_renewed = True
    return is_renewed
