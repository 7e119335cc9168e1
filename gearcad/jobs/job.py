"""What the steps of a build share."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any

from ..analysis.hardware import hardware
from ..analysis.result import result
from ..analysis.solution import Solution
from ..export.kernel import PartShape, Shape
from ..export.mesh import CHORD_TOLERANCE as CHORD_TOLERANCE
from ..export.step import Color
from ..geometry.boundary import Part
from ..model.figures import NULL
from ..model.gear import Mesh, Placement
from ..model.piece import Piece
from ..model.results import Measurement, RolledMesh
from ..model.train import file_stem, short_name
from ..model.train_results import PlacedPiece

FORMATS = ("step", "stl", "3mf", "dxf", "svg", "glb")
_COLORS: dict[str, Color] = dict.fromkeys(("pinion", "worm", "sun"), (0.85, 0.62, 0.25))
_COLORS |= dict.fromkeys(("planet", "idler"), (0.47, 0.66, 0.5))


@dataclass
class Job:
    """Steps add files, findings and measurements; nothing reaches the disk until all have run."""

    solution: Solution
    names: tuple[str, ...]  # the gears to make
    formats: tuple[str, ...]
    tolerance: float = CHORD_TOLERANCE
    verify: str = "none"
    whole: bool = True  # False when only one part's own file is wanted: no assembly and no documents
    units: str = "si"  # of the drawings, and of the words in the order sheet
    files: dict[str, bytes] = field(default_factory=dict)
    measurements: list[Measurement] = field(default_factory=list)
    rolled: dict[Mesh, RolledMesh] = field(default_factory=dict)
    _parts: dict[str, Part] = field(default_factory=dict)
    _solids: dict[str, Shape] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.design, self.train, self.notes = self.solution.design, self.solution.train, self.solution.notes.reopened()

    @property
    def meshes(self) -> list[Mesh]:
        """The meshes of which both gears are made."""
        return [mesh for mesh in self.train.meshes if set(mesh.names) <= set(self.names)]

    @property
    def bodies(self) -> list[str]:
        """The gears that get files. Of two on one body, that is the first."""
        bodies = {name: self.train.gears[name].body_name for name in self.names}
        return [name for name, body in bodies.items() if body == name or body not in bodies]

    @property
    def placements(self) -> Mapping[str, Placement]:
        return self.train.placements

    def part(self, name: str) -> Part:
        if name not in self._parts:
            self._parts[name] = self.train.gears[name].part(notes=self.notes)
        return self._parts[name]

    def solid(self, name: str) -> Shape:
        if name not in self._solids:
            self._solids[name] = PartShape(self.part(name))
        return self._solids[name]

    def piece_solid(self, piece: Piece) -> Shape:
        if piece.stem not in self._solids:
            self._solids[piece.stem] = PartShape(piece.part())
        return self._solids[piece.stem]

    @property
    def made(self) -> list[Piece]:
        """One of each piece that gets files of its own."""
        return list({piece.stem: piece for piece in self.hardware if piece.made}.values()) if self.whole else []

    def color(self, name: str) -> Color:
        return _COLORS.get(short_name(name).removeprefix("second_").rstrip("0123456789"), (0.45, 0.58, 0.72))

    def placed(self) -> Iterator[tuple[str, str, Placement]]:
        """Yields each gear in the assembly: its name there, the gear's own name, and its placement."""
        for name in self.bodies:
            for title, placement in self.train.named_copies(name).items():
                yield title, name, placement

    def _assembly(self) -> list[PlacedPiece]:
        pieces = [(title, file_stem(name), placement()) for title, name, placement in self.placed()]
        pieces += [(piece.name, piece.stem, piece.placement()) for piece in self.hardware]
        return [PlacedPiece(name=name, part=part, placement=matrix.tolist()) for name, part, matrix in pieces]

    @cached_property
    def hardware(self) -> list[Piece]:
        """Like pieces share their part, which is made once for all steps."""
        pieces = hardware(self.solution)
        parts = {piece.stem: cache(piece.part) for piece in reversed(pieces)}
        return [replace(piece, part=parts[piece.stem]) for piece in pieces]

    def result(self, **more: Any) -> dict[str, Any]:
        """The JSON as it stands, with the findings noted so far."""
        return replace(
            result(self.solution.with_notes(self.notes), self.rolled, self.names),
            verification_level=self.verify,
            verified_on=NULL if self.verify == "none" else "solids" if "step" in self.formats else "meshes",
            verification=self.measurements,
            assembly=self._assembly() if self.whole else None,
            **more,
        ).to_json()
