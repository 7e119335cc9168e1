"""The 3D view's solids: their meshes, how each moves, and the plane that cuts it in the section."""

import base64
import zlib
from collections.abc import Callable, Iterator, Sequence
from math import atan2, pi, remainder
from typing import Any, NamedTuple

import numpy as np

from ...export.mesh import mesh_arrays
from ...export.step import Color
from ...geometry.boundary import Indices
from ...geometry.spline import Array
from ...geometry.transforms import transformed
from ...model.gear import Placement
from ...model.piece import Piece
from ...model.train import Train, file_stem
from ..pictures.meshing import Meshing, twist
from ..pictures.still import Shown, still_picture
from ..subject import Subject

MOST_TRIANGLES = 120_000  # of one solid; more would only make the file slow to open
CLASH = (0.9, 0.05, 0.05)
# The direction toward the camera when the view opens, and the one that is up. A train's shafts lie level.
_OF_A_PAIR = (0.35, -1.0, 0.8), (0.0, 0.0, 1.0)
_OF_A_WIDE_TRAIN, _OF_A_LONG_TRAIN = ((0.45, 1.0, 1.0), (0.0, 1.0, 0.0)), ((-1.0, 1.0, 0.7), (0.0, 1.0, 0.0))
_UNFRAMED = ("screw", "nut", "clash")  # a long screw may run out of the picture
_STEP = 1e-4
Triangles = tuple[Array, Indices]


class Solid(NamedTuple):
    name: str
    kind: str  # "gear", or that of a piece
    member: str  # the gear, the shaft or the carrier through whose axis it is cut
    part: str  # which like solids share
    color: Color
    placement: Callable[..., Array]

    @property
    def group(self) -> str:
        """Its entry in the legend, by which it is hidden."""
        return self.member if self.kind == "gear" else self.kind


def _packed(values: Any) -> str:
    """Returns the rows as compressed base64, each as its step from the row before, which compresses well."""
    steps = np.diff(values, axis=0, prepend=0).astype("<i4")
    return base64.b64encode(zlib.compress(steps.tobytes(), 4)).decode()


def _part(points: Array, triangles: Indices) -> dict[str, Any]:
    low, grain = points.min(axis=0), np.maximum(np.ptp(points, axis=0), 1e-9) / 65535
    steps = np.rint((points - low) / grain).astype(np.int64)
    return {"low": low.tolist(), "grain": grain.tolist(), "points": _packed(steps), "triangles": _packed(triangles)}


def _screw(motion: Callable[[float], Array]) -> dict[str, Any]:
    """The motion as a turn about an axis through `pivot` and a slide, each for one radian of the input."""
    spin, drift = twist(motion(0), motion(_STEP), _STEP)
    pivot = np.cross(spin, drift) / (spin @ spin) if spin @ spin > 1e-16 else np.zeros(3)
    return {"spin": spin.round(10).tolist(), "pivot": pivot.tolist(), "slide": (drift + np.cross(spin, pivot)).tolist()}


def _is_a_screw(motion: Callable[[float], Array]) -> bool:
    """Whether a motion is one steady screw, so that doing a turn twice is the same as doing twice the turn."""
    return np.allclose(motion(0.7) @ np.linalg.inv(motion(0)) @ motion(0.7), motion(1.4), atol=1e-6)


def _motions(placement: Callable[..., Array], carriers: Sequence[Placement]) -> list[dict[str, Any]]:
    """A solid's own motion, and then that of any carrier on which it rides."""

    def on(carrier: Placement) -> Callable[[float], Array]:
        return lambda turn: carrier() @ np.linalg.inv(carrier(turn)) @ placement(turn)

    if _is_a_screw(placement):
        return [_screw(placement)]
    return next([_screw(on(carrier)), _screw(carrier)] for carrier in carriers if _is_a_screw(on(carrier)))


def _light_mesh(subject: Subject) -> Triangles:
    shape = subject.shape
    excess = len(shape.triangles) / MOST_TRIANGLES
    return mesh_arrays(subject.part, shape.tolerance * 2 * excess) if excess > 1 else (shape.points, shape.triangles)


def _overlap(first: Subject, second: Subject) -> Triangles | None:
    """Where the two members pass through each other at rest, by more than their meshes' own error explains."""
    a, b = (
        subject.shape.solid.transform(first.solution.train.placements[subject.name]()[:3])
        for subject in (first, second)
    )
    thick = [piece for piece in (a ^ b).decompose() if piece.volume() > first.shape.tolerance * piece.surface_area()]
    if not thick:
        return None
    mesh = sum(thick[1:], thick[0]).to_mesh64()
    return np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.intp)


def _resting_turn(frame: Meshing) -> float:
    """The turn that lays the first member's keyway in the plane of its axis and the pitch point."""
    x, y, _, _ = np.linalg.inv(frame.placement(frame.subjects[0])()) @ [*frame.point, 1]
    return remainder(atan2(y, x), pi)


class Scene:
    def __init__(
        self, subjects: Sequence[Subject], colors: Sequence[Color], pieces: Sequence[Piece], frames: Sequence[Meshing]
    ) -> None:
        self.train, self.is_pair = subjects[0].solution.train, not subjects[0].solution.design.stage
        is_long = not self.train.fixed_axis_stages
        self.view, self.up = _OF_A_PAIR if self.is_pair else _OF_A_LONG_TRAIN if is_long else _OF_A_WIDE_TRAIN
        self.direction = frames[0].turn if frames else 1
        self.rest = _resting_turn(frames[0]) if frames and self.is_pair else 0.0
        self.meshes: dict[str, Triangles] = {}
        self.solids = [*self._gears(subjects, colors), *self._pieces(pieces, 5 * subjects[0].shape.tolerance)]
        for place, frame in enumerate(frames if subjects[0].result["verdict"] == "fail" else ()):
            if overlap := _overlap(*frame.subjects):
                self.meshes[name := f"overlap at rest{f' {place + 1}' if place else ''}"] = overlap
                self.solids.append(Solid(name, "clash", frame.mesh.names[0], name, CLASH, lambda _: np.eye(4)))

    def _gears(self, subjects: Sequence[Subject], colors: Sequence[Color]) -> Iterator[Solid]:
        for subject, color in zip(subjects, colors, strict=True):
            if subject.gear.is_second_step:
                continue
            self.meshes[stem := file_stem(subject.name)] = _light_mesh(subject)
            for name, placement in self.train.named_copies(subject.name).items():
                yield Solid(name, "gear", subject.name, stem, color, placement)

    def _pieces(self, pieces: Sequence[Piece], tolerance: float) -> Iterator[Solid]:
        for piece in pieces:
            if piece.stem not in self.meshes:
                self.meshes[piece.stem] = mesh_arrays(piece.part(), tolerance)
            yield Solid(piece.name, piece.kind, piece.member, piece.stem, piece.color, piece.placement)

    def _cut(self, member: str) -> list[float]:
        """The normal and the offset of the plane beyond which the section leaves a member out.

        A pair's gear is cut through its keyway. A train is cut as nearly in one plane as its axes allow.
        """
        placement = _axis_of(self.train, member)
        resting = placement(self.rest)
        if placement.slide and self.train.mates(member):
            normal, through = resting[:3, 0], self.train.placements[self.train.mates(member)[0].name]()[:3, 3]
        else:
            axis, through = resting[:3, 2], resting[:3, 3]
            wanted = resting[:3, 1] if self.is_pair else np.eye(3)[1 if abs(axis[1]) < 0.9 else 2]
            normal = wanted - axis * (wanted @ axis)
        normal = normal / np.linalg.norm(normal) * (1 if normal @ self.view > 0 else -1)
        return [*normal.tolist(), float(normal @ through)]

    def data(self) -> dict[str, Any]:
        """What `viewer.js` reads."""
        stems, carriers = list(self.meshes), [each.carrier for each in self.train.placements.values() if each.carrier]
        fastest = max(abs(placement.spin) for placement in self.train.placements.values()) or 1
        return {
            "parts": [_part(*mesh) for mesh in self.meshes.values()],
            "solids": [
                {
                    **{"name": solid.name, "kind": solid.kind, "group": solid.group, "color": solid.color},
                    "part": stems.index(solid.part),
                    "placement": solid.placement(0).ravel().tolist(),
                    "motions": _motions(solid.placement, carriers),
                    "cut": self._cut(solid.member),
                    "framed": solid.kind not in _UNFRAMED,
                }
                for solid in self.solids
            ],
            **{"direction": self.direction, "rest": self.rest, "view": self.view, "up": self.up},
            "pace": (1 if self.is_pair else 3) / fastest,  # so that a reducer's output is seen to move
        }

    def still(self) -> bytes:
        def shown(solid: Solid) -> Shown:
            points, triangles = self.meshes[solid.part]
            return Shown(transformed(points, solid.placement(0)), triangles, solid.color, solid.kind not in _UNFRAMED)

        return still_picture([shown(solid) for solid in self.solids], self.view, self.up)


def _axis_of(train: Train, member: str) -> Placement:
    """The placement of a gear, a carrier or a shaft. What rides on a carrier is cut with the carrier."""
    shafts = {shaft.name: shaft.placement for shaft in train.shafts}
    placement = train.placements.get(member) or shafts.get(member) or train.placements[train.input]
    return placement.carrier or placement
