"""Puts the page together."""

import base64
import hashlib
from collections.abc import Mapping, Sequence
from importlib.resources import files
from importlib.util import find_spec
from itertools import starmap

from ... import __version__
from ...export.drawing import Drawing
from ...export.step import Color
from ...export.svg import svg_element
from ...model.gear import Mesh
from ...model.piece import Piece
from ...model.results import RolledMesh
from ...model.words import UNIT_SYSTEMS
from ..drawing.sheets import sheets
from ..pictures.meshing import Meshing, meshings
from ..subject import Subject
from . import calculation, sections, summary
from .markup import Markup, choice, joined, tag, unit
from .scene import Scene
from .trains import stage_table
from .viewer import SCRIPTS, viewer

NO_PICTURES = (
    "This report was written without gearcad's own libraries, as it is inside FreeCAD. So the parts were not measured, "
    "the meshes were not rolled, and the pictures are left out. “gearcad build” adds them."
)


def _asset(name: str) -> str:
    return (files("gearcad.report") / "assets" / name).read_text(encoding="utf-8")


def _head(title: str, scripts: Sequence[str]) -> Markup:
    """Returns the page's head, whose policy lets it run its own scripts and nothing else, and fetch nothing."""
    hashes = (f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'" for script in scripts)
    allowed = " ".join(hashes) or "'none'"
    policy = f"default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src {allowed}"
    settings = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}"><link rel="icon" href="data:,">'
    )
    return tag("head", Markup(settings), tag("title", title), tag("style", Markup(_asset("report.css"))))


def _anchor(title: str) -> str:
    return title.lower().replace(" ", "")


def _navigation(titles: Sequence[str], system: str) -> Markup:
    def button(each: str) -> Markup:
        chosen = {"checked": ""} if each == system else {}
        return choice("SI" if each == "si" else each, "radio", name="units", id=each, **chosen)

    links = (tag("a", title, href=f"#{_anchor(title)}") for title in titles)
    return tag("nav", links, tag("span", "Units", map(button, UNIT_SYSTEMS)))


def _footer() -> Markup:
    lines = tag("div.signatures", (tag("span", words) for words in ("Calculated by", "Checked by", "Date")))
    return tag("footer", lines, tag("p.remark", f"Made with gearcad {__version__}. Forces are in ", unit("force"), "."))


def _contents(
    subjects: Sequence[Subject], frames: Sequence[Meshing], rolled: Mapping[Mesh, RolledMesh]
) -> dict[str, Markup | None]:
    """The sections by their titles. A pair's follow the calculation; a train's go stage by stage."""
    solution, result = subjects[0].solution, subjects[0].result
    stated = {"Inputs": calculation.inputs(solution, result), "Sizing": sections.sizing(result, subjects[0].units)}
    loads, shafts = {"Loads": sections.loads(subjects, frames)}, {"Shafts": sections.shafts(result)}
    if "stages" in result:
        stages = enumerate(result["stages"], 1)
        by_stage = {f"Stage {n}": sections.stage(each, subjects, frames, rolled) for n, each in stages}
        contents = {**by_stage, **shafts, "Not checked": sections.not_checked(result), **loads, **stated}
    else:
        contents = {**stated, "Geometry": sections.geometry(subjects), **loads, "Strength": sections.strength(subjects)}
        contents |= {"Mesh": joined(sections.mesh(frame, rolled.get(frame.mesh)) for frame in frames), **shafts}
    return contents | {
        "Verification": sections.verification(result),
        "Prototype": sections.prototype(subjects),
        "Parts": sections.parts(result),
    }


def _drawing(name: str, drawn: Drawing) -> Markup:
    svg = Markup(svg_element(drawn, f"Drawing of the {name}"))
    return tag("div.sheet", choice(f"Show the {name} large", "checkbox"), tag("div.wide", svg))


def page(
    subjects: Sequence[Subject], colors: Sequence[Color], pieces: Sequence[Piece], rolled: Mapping[Mesh, RolledMesh]
) -> str:
    """The report of a design whose gears are `subjects`, and whose assembly has `pieces` beside them."""
    has_pictures = find_spec("manifold3d") is not None  # a stock FreeCAD lacks it
    result, frames = subjects[0].result, meshings(subjects) if has_pictures else []
    contents = {title: content for title, content in _contents(subjects, frames, rolled).items() if content}
    scripts = [_asset(name) for name in SCRIPTS if has_pictures]
    opening = tag("div", stage_table(result), summary.checks(result), summary.findings(result))
    view = viewer(Scene(subjects, colors, pieces, frames)) if has_pictures else tag("p", NO_PICTURES)
    body = tag(
        "body",
        _navigation([*contents, "Drawings"], subjects[0].units),
        summary.header(result),
        summary.headline(result),
        tag("div.first", opening, view),
        (tag("section", tag("h2", title), content, id=_anchor(title)) for title, content in contents.items()),
        _footer(),
        tag("section", tag("h2", "Drawings"), starmap(_drawing, sheets(subjects).items()), id="drawings"),
        (tag("script", Markup(script)) for script in scripts),
    )
    return joined(
        Markup("<!DOCTYPE html>\n"), tag("html", _head(result["name"] or "Gear drive", scripts), body, lang="en")
    )
