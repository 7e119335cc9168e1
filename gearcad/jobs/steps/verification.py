"""Measures the finished parts against the result, rolls each mesh, and fails the build on any check that fails."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ...analysis.mounting import check_mounting
from ...export.mesh import mesh_arrays
from ...geometry.boundary import Indices
from ...geometry.spline import Array
from ...model.figures import as_json
from ...model.gear import Mesh as GearMesh
from ...model.progress import doing
from ...model.results import RolledMesh
from ...model.train import file_stem, short_name
from ...verify import families, pair
from ...verify.checks import Check, worst
from ...verify.findings import note_failures, note_mounting
from ...verify.meshes import Mesh, clash_check
from ...verify.nominal import RESOLUTION, Nominal
from ...verify.rolling import Motion
from ...verify.solids import Solid
from ...verify.teeth import Teeth
from ...verify.written import assembly_checks, file_checks, mesh_set_checks, step_set_checks
from ..job import Job
from .blank_sizes import blank_sizes
from .pieces import assembly_pieces

FINE_CHORD = 0.002  # modules; of the finer mesh that stands in for a solid, if that is less than the resolution
MOST_TRIANGLES = 1_500_000  # of that mesh, to bound the time and the memory
SET = "set"  # the stem of a file that holds all of the gears in mesh, and nothing else


class _Measured(NamedTuple):
    teeth: Teeth
    volume: float
    checks: list[Check]


def run(job: Job) -> None:
    if job.verify != "none":
        _verify(job)
    elif job.whole:
        job.notes.note(
            "not-verified", None, "The parts were not measured.", "Build without --verify none before using them."
        )
    if job.design.mounting and job.whole:
        note_mounting([(rolled, mesh.system.module) for mesh, rolled in job.rolled.items()], job.notes)
        if not job.rolled:
            check_mounting(job.design, job.train, job.notes)


def _verify(job: Job) -> None:
    measure, nominals = _measure_solid if "step" in job.formats else _measure_meshes, _nominals(job)
    parts = {}
    for name, nominal in nominals.items():
        with doing(f"measuring {name}"):
            parts[name] = measure(job, nominal)
    checks = [check for part in parts.values() for check in part.checks]
    for mesh in job.meshes:
        with doing(f"rolling {' with '.join(mesh.names)}"):
            rolled = list(_roll(job, mesh, parts[mesh.names[0]].teeth, parts[mesh.names[1]].teeth))
        title = f"{mesh.names[0]} with {short_name(mesh.names[1])}" if job.design.stage else None
        checks += [replace(check, member=check.member or title) for check in rolled]
    if job.whole:
        checks += assembly_pieces(job)
    if job.verify == "full":
        with doing("reading the files back"):
            checks += _check_files(job, nominals, {name: part.volume for name, part in parts.items()})
    job.measurements += [check.figures() for check in checks]
    note_failures(checks, job.notes)


def _measure_solid(job: Job, nominal: Nominal) -> _Measured:
    solid, mesh = Solid(job.solid(nominal.name), nominal), _mesh(job, nominal.name, job.tolerance)
    teeth, volume = solid.teeth(), solid.volume()
    checks = [*solid.checks(thorough=job.verify == "full"), *teeth.checks(), *_check_bore(job, nominal, mesh, solid)]
    return _Measured(teeth, volume, [*checks, *solid.blank_checks(), *mesh.checks(nominal.name, volume)])


def _measure_meshes(job: Job, nominal: Nominal) -> _Measured:
    """Measures a part on a finer mesh than its file's, whose chords could hide a tooth that is 20 µm too thick."""
    mesh = _mesh(job, nominal.name, job.tolerance)
    affordable = mesh.chord * len(mesh.triangles) / MOST_TRIANGLES  # triangles grow at most as 1 / tolerance
    chord = max(min(RESOLUTION, FINE_CHORD * nominal.module), affordable)
    finer = mesh
    if chord < mesh.chord:
        with suppress(ArithmeticError):  # the part is no worse for that, and the tolerances show which mesh was used
            finer = _mesh(job, nominal.name, chord)
    teeth, other_volume = finer.teeth(nominal), None if finer is mesh else finer.volume
    checks = [*teeth.checks(), *_check_bore(job, nominal, finer), *mesh.checks(nominal.name, other_volume)]
    return _Measured(teeth, finer.volume, [*checks, *finer.blank_checks(nominal)])


def _nominals(job: Job) -> dict[str, Nominal]:
    """Returns what the verifier is told of each part: the result's figures, and nothing of how it was made."""
    nominals = {}
    for gear in (job.train.gears[name] for name in job.names):
        figures = next((mesh.figures() for mesh in job.train.meshes_of(gear.name)), gear.system)
        nominals[gear.name] = families.nominal(
            gear.role, gear.name, as_json(figures), as_json(gear.dimensions), blank_sizes(gear)
        )
    return nominals


def _motions(job: Job, mesh: GearMesh) -> tuple[Motion, Motion]:
    return job.train.stage_of(mesh.names[0]).motions(mesh)


def _mesh(job: Job, name: str, chord: float) -> Mesh:
    return Mesh(*mesh_arrays(job.part(name), chord), chord)


def _check_bore(job: Job, nominal: Nominal, mesh: Mesh, solid: Solid | None = None) -> Iterator[Check]:
    name, body = nominal.name, job.train.gears[nominal.name].body
    if not body.bore:
        return
    expected = body.thread.nut_minor_diameter if body.thread else body.bore
    if solid and not (body.bore_sides or body.thread):
        yield worst("bore", name, expected, solid.bore(), nominal.resolution)
    else:
        yield worst("bore", name, body.across_flats if body.second_flat else expected, mesh.bore, 2 * mesh.chord)


def _roll(job: Job, mesh: GearMesh, first: Teeth, second: Teeth) -> Iterator[Check]:
    if not (first.toothed.any() and second.toothed.any()):
        yield Check("rolled", None, True, False)
        return
    motions, mounting = _motions(job, mesh), job.design.mounting
    rolled = pair.roll(first, second, motions)
    job.rolled[mesh] = RolledMesh(rolled, pair.roll_as_mounted(first, second, motions, mounting) if mounting else None)
    yield from pair.pair_checks(first, second, rolled, mesh.figures())
    stage, (one, other) = job.train.stage_of(mesh.names[0]), (_mesh(job, name, job.tolerance) for name in mesh.names)
    at_rest = ([motion(0) for motion in stage.motions(mesh, copy)] for copy in range(stage.sharing(mesh).planets))
    clashes = (clash_check(one.moved(a), other.moved(b), pair.gap_tolerance(first, second)) for a, b in at_rest)
    yield max(clashes, key=lambda check: check.measured or 0)  # of every planet, which shows that each is in phase


def _check_files(job: Job, nominals: Mapping[str, Nominal], volumes: Mapping[str, float]) -> Iterator[Check]:
    to_print = job.design.print is not None
    for name in job.bodies:
        yield from file_checks(
            job.files, file_stem(name), nominals[name], volumes[name], job.tolerance, to_print=to_print
        )
    if "assembly.step" in job.files:
        placed = {name: (job.solid(name), job.placements[name]()) for name in job.names}
        yield from assembly_checks(job.files["assembly.step"], placed, nominals)
    for suffix in job.formats:
        if content := job.files.get(f"{SET}.{suffix}"):
            gears = [(name, at()) for _, name, at in job.placed()]
            volume = sum(volumes[name] for name, _ in gears)
            if suffix == "step":
                yield from step_set_checks(content, [(nominals[n], job.solid(n), at) for n, at in gears], volume)
            else:
                yield from mesh_set_checks(content, suffix, len(gears), None if to_print else volume, job.tolerance)


def least_backlash(job: Job, pieces: Mapping[str, tuple[Array, Indices]]) -> float | None:
    """Rolls triangles given in each part's frame; returns the least backlash in mm, or None if none is measured."""
    teeth = {name: Mesh(*pieces[name], job.tolerance).teeth(nominal) for name, nominal in _nominals(job).items()}
    if not all(each.toothed.any() for each in teeth.values()):
        return None
    rolled = (pair.roll(teeth[mesh.names[0]], teeth[mesh.names[1]], _motions(job, mesh)) for mesh in job.meshes)
    return min((each.least_backlash for each in rolled if each.least_backlash is not None), default=None)
