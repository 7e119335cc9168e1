"""What only a train's report has: a line for each stage, each stage's figures, and its shafts."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...model.figures import Figures
from ...model.words import UNIT_SYSTEMS
from ..figures import bearing_columns, label, own_figures, stage_columns
from ..overview import stage_words, worst_checks
from ..pictures.shaft import shaft_picture
from .markup import Markup, amount, figure_table, joined, picture, sentence, table, tag, unit, value

_SHAFT_CAPTION = (
    "At the heaviest step of the duty, with both planes combined, and in the direction of turning that bends it most."
)


def _stage_row(stage: Figures, result: Figures) -> list[Any]:
    name, output = stage["name"], stage[stage["output"]].get("load") or {}
    own = [check for check in result["checks"] if check["member"].startswith(f"{name}.")]
    used = [
        f"{'not rated' if check['utilization'] is None else format(check['utilization'], '.0%')}, {check['name']}"
        for check in worst_checks(own, lambda _: name)
    ]
    speed = next((amount(key, output[key]) for key in ("speed", "linear_speed") if key in output), None)
    return [tag("a", name, href=f"#{name}"), sentence(stage_words(stage)), value("ratio", stage["ratio"]), speed, used]


def stage_table(result: Figures) -> Markup | None:
    rows = [_stage_row(stage, result) for stage in result.get("stages", ())]
    return tag("div.stages", table(["Stage", "", "Ratio", "Output", "Worst check"], rows, (2, 3, 4))) if rows else None


def _listed(title: str, rows: Sequence[Figures], first: str) -> Markup | None:
    """A table with a row for each entry and a column for each figure."""
    keys = [key for key in dict.fromkeys(k for row in rows for k in row) if key != first]
    head = [title, *([label(key), " ", tag("span.unit", unit(key))] for key in keys)]
    cells = ([value(first, row[first]), *(value(key, row.get(key)) for key in keys)] for row in rows)
    return tag("div.wide", table(head, cells, range(1, len(keys) + 1))) if rows else None


def stage_tables(stage: Figures, labels: Mapping[str, str]) -> list[Markup | None]:
    own, meshes, carrier, bearings = stage_columns(stage)
    tables = figure_table("Stage", own), figure_table("Mesh", meshes, labels), figure_table("Carrier", carrier)
    return [*tables, figure_table("Bearings", bearings)]


def _shaft(shaft: Figures) -> Markup:
    caption = _SHAFT_CAPTION if shaft.get("diagram") else ""
    drawn = (tag(f"div.{each}", picture(shaft_picture(shaft, each), shaft["name"], caption)) for each in UNIT_SYSTEMS)
    return joined(
        tag("h3", f"{shaft['name']}, with {' and '.join(shaft['members'])}"),
        drawn,
        tag(
            "div.columns",
            tag("div", figure_table("Shaft", {"": own_figures(shaft)}), _listed("Step", shaft["steps"], "use")),
            tag("div", figure_table("Bearings", bearing_columns(shaft["bearings"]))),
        ),
        _listed("Rated at", shaft.get("sections") or (), "feature"),
    )


def shaft_blocks(result: Figures) -> Markup | None:
    return joined(map(_shaft, result.get("shafts") or ())) or None
