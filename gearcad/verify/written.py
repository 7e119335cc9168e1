"""Reads the written files back, as another program would, and measures them again."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZipFile

import numpy as np

from ..export.kernel import Shape, corners, from_step
from ..geometry.boundary import Indices
from ..geometry.spline import Array
from ..geometry.transforms import transformed
from .checks import Check, worst
from .meshes import Mesh
from .nominal import Nominal
from .solids import Solid

_SINGLE = 2.0**-23  # the relative step of an STL file's numbers
Placed = tuple[Nominal, Shape, Array]


def _read_stl(content: bytes) -> tuple[Array, Indices]:
    import trimesh

    mesh = trimesh.load(BytesIO(content), file_type="stl", force="mesh")
    return np.asarray(mesh.vertices).reshape(-1, 3), np.asarray(mesh.faces).reshape(-1, 3)


def _read_3mf(content: bytes) -> tuple[Array, Indices]:
    """Returns the points and triangles of a 3MF file's objects. trimesh would need lxml and networkx for this."""
    with ZipFile(BytesIO(content)) as archive:
        model = ElementTree.fromstring(archive.read("3D/3dmodel.model"))
    points, triangles = list[list[float]](), list[list[int]]()
    for mesh in model.iterfind(".//{*}mesh"):
        triangles += [[len(points) + int(t.attrib[f"v{i}"]) for i in "123"] for t in mesh.iterfind(".//{*}triangle")]
        points += [[float(each.attrib[key]) for key in "xyz"] for each in mesh.iterfind(".//{*}vertex")]
    return np.array(points).reshape(-1, 3), np.array(triangles, dtype=np.intp).reshape(-1, 3)


_READERS = {"stl": _read_stl, "3mf": _read_3mf}


def _read_mesh(content: bytes, suffix: str, chord: float) -> Mesh:
    points, triangles = _READERS[suffix](content)
    return Mesh(points, triangles, chord + _SINGLE * np.abs(points).max(initial=0))


def _of_file(suffix: str, checks: Iterable[Check]) -> Iterator[Check]:
    return (replace(check, name=f"{suffix}_{check.name}") for check in checks)


def _step(content: bytes, nominal: Nominal, volume: float) -> Iterator[Check]:
    solid = Solid(from_step(content), nominal)
    yield from solid.checks(thorough=True)
    if solid.faces:
        yield Check("volume", nominal.name, volume, solid.shape.Volume(), solid.shape.Area() * nominal.resolution)
        yield from solid.teeth().checks()
        yield from solid.blank_checks()


def file_checks(
    files: Mapping[str, bytes], stem: str, nominal: Nominal, volume: float, chord: float, *, to_print: bool
) -> Iterator[Check]:
    """Yields the checks of a member's files. Meshes `to_print` carry allowances, so their volume is not checked."""
    name = nominal.name
    if f"{stem}.step" in files:
        yield from _of_file("step", _step(files[f"{stem}.step"], nominal, volume))
    for suffix in _READERS:
        if f"{stem}.{suffix}" in files:
            mesh = _read_mesh(files[f"{stem}.{suffix}"], suffix, chord)
            yield from mesh.checks(name, None if to_print else volume, suffix)


def _deviations(solids: Sequence[Shape], placed: Iterable[Placed]) -> Iterator[Check]:
    found = np.concatenate([np.empty((0, 3)), *map(corners, solids)])
    for nominal, solid, placement in placed:
        own = corners(solid)
        wanted = transformed(own[:: max(len(own) // 50, 1)], placement)
        misses = [np.linalg.norm(found - corner, axis=1).min(initial=np.inf) for corner in wanted]
        yield worst("assembly_placement_deviation", nominal.name, 0, misses, nominal.resolution)


def assembly_checks(
    content: bytes, placed: Mapping[str, tuple[Shape, Array]], nominals: Mapping[str, Nominal]
) -> Iterator[Check]:
    """Checks how far some corners of each member lie from where they were rolled. The file may hold other parts."""
    return _deviations(from_step(content).Solids(), ((nominals[name], *each) for name, each in placed.items()))


def step_set_checks(content: bytes, placed: Sequence[Placed], volume: float) -> Iterator[Check]:
    """Yields the checks of a STEP file that holds these gears and nothing else. `volume` is that of them all."""
    solids = from_step(content).Solids()
    resolution = max(nominal.resolution for nominal, _, _ in placed)
    yield Check("step_solids", None, len(placed), len(solids))
    yield Check("step_valid", None, True, all(solid.isValid() for solid in solids))
    measured, area = sum(solid.Volume() for solid in solids), sum(solid.Area() for solid in solids)
    yield Check("step_volume", None, volume, measured, area * resolution)
    yield from _deviations(solids, placed)


def mesh_set_checks(content: bytes, suffix: str, gears: int, volume: float | None, chord: float) -> Iterator[Check]:
    """Yields the checks of a mesh file that holds several gears, which must not have grown together."""
    if suffix in _READERS:
        yield from _read_mesh(content, suffix, chord).checks(None, volume, suffix, gears)
