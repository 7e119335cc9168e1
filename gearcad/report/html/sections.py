"""The sections after the first screen. Each is None where the design has nothing to show in it."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...inputs.member import RING
from ...loads.machine import Machine
from ...model.figures import Figures, as_json
from ...model.gear import Mesh
from ...model.results import RolledMesh
from ...model.scope import omissions
from ...model.train import short_name
from ...model.words import UNIT_SYSTEMS, Amount, Words
from ..candidates import NUMERIC, candidate_rows, miss_lines
from ..drawing.thickness import thickness_rows
from ..figures import label, length, unit_of
from ..pictures.action import action_picture
from ..pictures.charts import candidate_picture, contact_picture
from ..pictures.forces import force_picture
from ..pictures.meshing import Meshing
from ..subject import Subject
from .calculation import ratings
from .formulas import holding_checks, load_formulas
from .markup import Markup, figure_table, in_both, joined, picture, sentence, table, tag, unit, value
from .trains import shaft_blocks, stage_tables

ROLLED = ("least_backlash", "greatest_backlash", "tip_clearance", "overlap_depth", "transmission_error")
ERRORS = ("center_distance_error", "axial_error", "angular_error")
_LEAST_ONLY = ("contact_width_ratio",)  # shares that cannot pass 1, so their tolerance only sets a least value
_ELSEWHERE = (
    "dimensions",
    "load",
    "forces",
    "bending",
    "surface",
    "peak_bending",
    "peak_surface",
    "shaft",
    "key",
    "print",
    "prototype",
)


def _labels(subjects: Sequence[Subject]) -> dict[str, str]:
    """Words for the keys that mean something else on a ring gear or with a rack."""
    labels = {}
    if any(subject.gear.role == RING for subject in subjects):
        labels["over_pins"] = "over pins; between pins in a ring"
    if any(subject.gear.slides for subject in subjects):
        labels["center_distance"] = "pinion's axis to the rack's back"
    return labels


def _side_by_side(subjects: Sequence[Subject], key: str, title: str) -> Markup | None:
    tables = {short_name(subject.name): subject.figures.get(key) for subject in subjects}
    columns = {name: _without_placements(figures) for name, figures in tables.items() if figures}
    return figure_table(title, columns, _labels(subjects))


def _without_placements(figures: Figures) -> Figures:
    return {key: entry for key, entry in figures.items() if not key.endswith("placement")}


def _columns(left: Any, right: Any) -> Markup:
    return tag("div.columns", tag("div", left), tag("div", right))


def geometry(subjects: Sequence[Subject], stage: Figures | None = None) -> Markup:
    """The dimensions of a pair, or of one stage of a train."""
    further = dict.fromkeys(
        key for s in subjects for key, e in s.figures.items() if isinstance(e, Mapping) and key not in _ELSEWHERE
    )
    others, labels = [_side_by_side(subjects, key, label(key).capitalize()) for key in further], _labels(subjects)
    shared = stage_tables(stage, labels) if stage else figure_table("Pair", {"": subjects[0].result["pair"]}, labels)
    limits = [[short_name(each.name), *row] for each in subjects for row in thickness_rows(each)]
    for_the_shop = table([f"To measure, in {unit_of('length', subjects[0].units)}", "", ""], limits, [2])
    return _columns([shared, others, for_the_shop], _side_by_side(subjects, "dimensions", "Member"))


def _force_picture(frame: Meshing, machine: Machine) -> Markup:
    turn = "counterclockwise" if machine.load.direction == "ccw" else "clockwise"
    caption = (
        "Tangential (Ft), radial (Fr) and axial (Fa) force on each pitch surface. The black arrow is its motion, in a "
        f"planetary stage relative to the carrier. The drive turns {turn}, seen from its back (load.direction). "
        "The members are drawn apart, from the same side, and the arrows are not to scale."
    )
    return picture(force_picture(frame), "Force directions", caption)


def _gear_loads(subjects: Sequence[Subject]) -> list[Markup | None]:
    return [_side_by_side(subjects, "load", "Load"), _side_by_side(subjects, "forces", "Forces")]


def loads(subjects: Sequence[Subject], frames: Sequence[Meshing]) -> Markup | None:
    """The machine's figures; beside them a pair's loads, or the totals of a train, whose stages show their own."""
    if (machine := subjects[0].solution.machine) is None:
        return None
    result = subjects[0].result
    figures = figure_table("Machine", {"": result["load"]})
    if "train" in result:
        totals = {f"train.{key}": entry for key, entry in result["train"].items()}
        named = {key: label(key.removeprefix("train.")) for key in totals}
        return joined(_columns(figures, figure_table("Train", {"": totals}, named)), load_formulas(machine))
    drawn = (_force_picture(frame, machine) for frame in frames)
    return joined(_columns(figures, _gear_loads(subjects)), load_formulas(machine), drawn)


def _other_checks(subjects: Sequence[Subject], checks: Sequence[Figures]) -> list[Any]:
    figures = _columns(_side_by_side(subjects, "shaft", "Shaft"), _side_by_side(subjects, "key", "Key"))
    return [tag("h3", "Other checks"), held, figures] if (held := holding_checks(checks)) else []


def not_checked(result: Figures) -> Markup | None:
    rows = [[what, sentence(reason)] for what, reason in omissions(result)]
    return table(["", "Why, and what is left to do"], rows) if rows else None


def strength(subjects: Sequence[Subject]) -> Markup:
    """A pair's ratings and its other checks."""
    solution, result = subjects[0].solution, subjects[0].result
    left = not_checked(result)
    return joined(
        (ratings(solution, each) for each in solution.train.meshes),
        _other_checks(subjects, result["checks"]),
        [tag("h3", "Not checked"), left] if left else None,
    )


def stage(
    figures: Figures, subjects: Sequence[Subject], frames: Sequence[Meshing], rolled: Mapping[Mesh, RolledMesh]
) -> Markup:
    """One stage of a train: its dimensions and loads, each of its meshes, and its other checks."""
    solution, prefix = subjects[0].solution, f"{figures['name']}."
    own = [subject for subject in subjects if subject.name.startswith(prefix)]
    pictured = {frame.mesh: frame for frame in frames}

    def block(each: Mesh) -> list[Any]:
        frame, names = pictured.get(each), (short_name(name).replace("_", " ") for name in each.names)
        return [
            tag("h3.mesh", f"The {' with the '.join(names)}"),
            _force_picture(frame, solution.machine) if frame and solution.machine else None,
            ratings(solution, each),
            mesh(frame, rolled.get(each)) if frame else None,
        ]

    meshes = map(block, solution.train.stage_of(own[0].name).meshes)
    checks = [check for check in own[0].result["checks"] if check["member"].startswith(prefix)]
    return joined(geometry(own, figures), _columns(*_gear_loads(own)), meshes, _other_checks(own, checks))


def shafts(result: Figures) -> Markup | None:
    """The shafts that are laid out. A train's checks that belong to no stage go with them."""
    stages = tuple(f"{each['name']}." for each in result.get("stages", ()))
    checks = holding_checks([c for c in result["checks"] if not c["member"].startswith(stages)]) if stages else None
    return joined(shaft_blocks(result), [tag("h3", "Checks"), checks] if checks else None) or None


def _precise_figure(key: str, number: Any) -> Markup:
    """Formats a figure. Tolerances are a few micrometers, so lengths and angles get a further decimal."""
    if isinstance(number, float) and unit_of(key) in ("mm", "°"):
        return in_both(length(number, system if unit_of(key) == "mm" else "si", 4) for system in UNIT_SYSTEMS)
    return value(key, number)


def _contact(rolling: Figures, title: str, system: str) -> Markup:
    marking = Amount(1000 * rolling["marking_thickness"], "µm", ".3g")
    caption = Words(
        f"On the {rolling['pattern_member']}'s flanks, without load. Dark: the gap closes to under ",
        marking,
        ", as marking compound would show. The lighter shades are twice and four times that gap.",
    )
    return picture(contact_picture(rolling, system), title, sentence(caption))


def mesh(frame: Meshing, rolled: RolledMesh | None) -> Markup:
    caption = (
        "A section of the built parts through the pitch point (circled). Chain lines are the pitch circles. "
        "The red line is the line of action, and it is thick between the two tips."
    )
    shown = [picture(action_picture(frame), "Teeth in mesh", caption)]
    runs = {name: as_json(run) for name, run in zip(("nominal", "as mounted"), rolled or (), strict=False) if run}
    if runs:
        keys = [*(key for key in ERRORS if any(key in run for run in runs.values())), *ROLLED]
        rows = [[label(k), *(_precise_figure(k, run.get(k)) for run in runs.values()), unit(k)] for k in keys]
        shown.append(table(["Rolled through one pitch", *runs, ""], rows, range(1, len(runs) + 1)))
    system = frame.subjects[0].units
    return joined(shown, (_contact(rolling, f"Contact pattern, {name}", system) for name, rolling in runs.items()))


def verification(result: Figures) -> Markup:
    measures = result.get("verification")
    if not measures:
        return tag("p", "Verification was switched off: nothing in this report was measured on the built parts.")

    def row(measure: Figures) -> list[Any]:
        name = measure["name"]
        numbers: list[Any] = [_precise_figure(name, measure[key]) for key in ("expected", "measured", "tolerance")]
        if name in _LEAST_ONLY:
            least = _precise_figure(name, measure["expected"] - measure["tolerance"])
            numbers = [["at least ", least], _precise_figure(name, measure["measured"]), None]
        outcome = "agrees" if measure["ok"] else tag("span.failed", "FAILED")
        return [measure["member"] or "pair", label(name), *numbers, tag("span.unit", unit(name)), outcome]

    how = f"Measured on the finished {result['verified_on']}, at the level “{result['verification_level']}”."
    head = ["Part", "Measurement", "Expected", "Measured", "Tolerance", "", ""]
    failed_first = sorted(measures, key=lambda measure: measure["ok"])
    return joined(tag("p.remark", how), table(head, map(row, failed_first), (2, 3, 4)))


def sizing(result: Figures, units: str) -> Markup | None:
    if not (search := result.get("sizing")):
        return None
    by_system = [candidate_rows(search, system) for system in UNIT_SYSTEMS]
    head, *rows = ([in_both(cells) for cells in zip(*row, strict=True)] for row in zip(*by_system, strict=True))
    drawn = candidate_picture(search, units)
    misses = [[in_both(each)] for each in zip(*(miss_lines(search, system) for system in UNIT_SYSTEMS), strict=True)]
    opened = f"Chosen by sizing: {', '.join(search['open'])}. {search['searched']} combinations were searched."
    caption = "How much of its teeth's strength each uses. Gray ones are near misses, with what rejects them."
    return joined(
        tag("p", opened, f" The order is “{search['prefer']}” first." if rows else " None of them works."),
        tag("div.wide", table(head, rows, NUMERIC)) if rows else None,
        picture(drawn, "Candidates", caption) if drawn else None,
        table(["Near misses"], misses) if misses else None,
    )


def prototype(subjects: Sequence[Subject]) -> Markup | None:
    static = _side_by_side(subjects, "prototype", "Strength")
    allowances = figure_table("Print allowances", {"": _without_placements(subjects[0].result.get("print", {}))})
    if not (static or allowances):
        return None
    remark = (
        "The static figures are the printed pair's: an estimate that claims no life. "
        "The design and allowable figures beside them are the real drive's."
    )
    return _columns(
        [static, tag("p.remark", remark) if static else None, _side_by_side(subjects, "print", "As printed")],
        allowances,
    )


def parts(result: Figures) -> Markup | None:
    rows = [
        [
            tag("b", part["part"]),
            sentence(part["description"]),
            str(part.get("quantity") or 1),
            value("mass", part["mass"]),
        ]
        for part in result.get("parts", [])
    ]
    return table(["Part", "", "Quantity", [unit("mass"), " each"]], rows, [2, 3]) if rows else None
