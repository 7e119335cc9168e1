"""Mesh files. With `[print]`, STL and 3MF hold the parts to be printed; GLB is for viewing, and stays nominal."""

from dataclasses import replace
from math import pi

from ...export.mesh import mesh_arrays
from ...export.mesh_files import Piece, glb_bytes, stl_bytes, three_mf_bytes
from ...export.plate import lay_out, overflows
from ...geometry.transforms import transformed
from ...model import piece as model
from ...model.train import file_stem
from ...model.words import Amount, Words
from ...printing.allowances import Bed, usual_bed
from ...printing.posture import best_face
from ...printing.prototype import Prototype
from ..job import Job
from ..prints import print_pieces


def run(job: Job) -> None:
    printing, formats = job.design.print is not None, set(job.formats)
    for_slicers = bool(formats & {"stl", "3mf"})
    nominal = []
    if "glb" in formats or (for_slicers and not printing):
        nominal = [Piece(file_stem(n), *mesh_arrays(job.part(n), job.tolerance), job.color(n)) for n in job.bodies]
    made = [_meshed(job, piece) for piece in job.made] if for_slicers or "glb" in formats else []
    _write_parts(job, made)
    if "glb" in formats:
        _write_views(job, nominal, made)
    if for_slicers and printing:
        _write_prints(job)
    elif for_slicers:
        _write_parts(job, nominal)
        if job.whole and "3mf" in formats:
            _write_plate(job, [_on_best_face(piece) for piece in nominal], usual_bed())
    elif printing:
        message = "The print allowances go only into STL and 3MF files, and these are nominal. Ask for stl or 3mf."
        job.notes.note("print-no-file", None, message)


def _meshed(job: Job, piece: model.Piece) -> Piece:
    return Piece(piece.stem, *mesh_arrays(piece.part(), job.tolerance), piece.color)


def _on_best_face(piece: Piece) -> Piece:
    return replace(piece, points=transformed(piece.points, best_face(piece.points, piece.triangles, pi / 4).matrix))


def _write_views(job: Job, pieces: list[Piece], made: list[Piece]) -> None:
    job.files |= {f"{piece.name}.glb": glb_bytes([piece], "part") for piece in (*pieces, *made)}
    if job.whole:
        by_name = dict(zip(job.bodies, pieces, strict=True))
        placed = [replace(by_name[name], name=title, placement=at()) for title, name, at in job.placed()]
        for piece in job.hardware if made else ():
            placed.append(replace(_meshed(job, piece), name=piece.name, placement=piece.placement()))
        job.files["assembly.glb"] = glb_bytes(placed, job.design.name or "assembly")


def _write_parts(job: Job, pieces: list[Piece]) -> None:
    for piece in pieces:
        if "stl" in job.formats:
            job.files[f"{piece.name}.stl"] = stl_bytes([piece])
        if "3mf" in job.formats:
            job.files[f"{piece.name}.3mf"] = three_mf_bytes([piece], piece.name)


def _write_plate(job: Job, pieces: list[Piece], bed: Bed) -> list[Piece]:
    by_stem, stems = {piece.name: piece for piece in pieces}, set(map(file_stem, job.names))
    gears = [replace(by_stem[file_stem(name)], name=title) for title, name, _ in job.placed()]
    placed = lay_out(gears + [piece for piece in pieces if piece.name not in stems], bed)
    job.files["plate.3mf"] = three_mf_bytes(placed, job.design.name or "plate")
    return placed


def _write_prints(job: Job) -> None:
    prototype = Prototype(job.design, job.train, job.notes)
    seconds, bed = {file_stem(name) for name in job.names if name not in job.bodies}, prototype.allowances.bed
    pieces = [piece for piece in print_pieces(job, prototype) if piece.name not in seconds]
    _write_parts(job, pieces)
    if job.whole and "3mf" in job.formats and overflows(_write_plate(job, pieces, bed), bed):
        message = Words(
            "plate.3mf runs past the ",
            Amount(bed[0], "mm", "g", bed[1], "×"),
            " bed. Print the parts from their own files.",
        )
        job.notes.note("print-plate-full", None, message)
