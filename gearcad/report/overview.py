"""What both the terminal and the report say first of a result: what it is, its main figures and its worst checks."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any

from ..model.figures import Figures
from ..model.train_results import gears_in
from ..model.words import Words, mm, significant

_OF_A_PAIR = ("module", "ratio", "center_distance", "shaft_angle", "backlash", "contact_ratio", "efficiency")
_OF_A_TRAIN = (
    *("ratio", "efficiency", "output_speed", "output_torque", "output_linear_speed", "output_force"),
    *("backlash", "linear_backlash"),
)


def headline(result: Figures) -> dict[str, Any]:
    """The figures that tell one drive from another, by their keys."""
    if "train" in result:
        figures = {f"train.{key}": result["train"].get(key) for key in _OF_A_TRAIN}
        if result["train"].get("output_force"):  # a rack has no ratio from which to tell the motor
            figures |= {f"train.{key}": result["train"].get(key) for key in ("input_speed", "input_torque")}
    else:
        figures = {key: result["pair"].get(key) for key in _OF_A_PAIR}
    figures |= {key: result.get("load", {}).get(key) for key in ("input_power", "holding_torque")}
    return {key: value for key, value in figures.items() if value is not None}


def stage_words(stage: Figures) -> str:
    """A stage in a line, such as "helical, module 2, 21/94 teeth, 30 mm face, 16MnCr5"."""
    gears, first = list(gears_in(stage).values()), stage["meshes"][0]
    sizes = [gear["dimensions"] for gear in gears]
    kind = first["type"] + (f" planetary with {stage['carrier']['planets']} planets" if "carrier" in stage else "")
    modules = "/".join(dict.fromkeys(significant(mesh["module"]) for mesh in stage["meshes"]))
    teeth = "/".join(str(each.get("teeth") or each.get("starts")) for each in sizes)
    face = min(each["face_width"] for each in sizes if each.get("face_width"))
    materials = " and ".join(dict.fromkeys(gear["material"] for gear in gears))
    return Words(f"{kind}, module {modules}, {teeth} teeth, ", mm(significant(face)), f" face, {materials}")


def stage_lines(result: Figures) -> Iterator[tuple[str, str]]:
    """A name and a description for each stage of a train, or for each gear of a pair."""
    if "stages" in result:
        yield from ((stage["name"], stage_words(stage)) for stage in result["stages"])
    else:
        yield from ((part["part"], part["description"]) for part in result["parts"] if part["part"] in gears_in(result))


def _badness(check: Figures) -> float:
    """Ranks an overload highest, then a check that is not rated, then one that holds."""
    return 1 + 1e-12 if check["utilization"] is None else check["utilization"]


def worst_checks(checks: Sequence[Figures], kind: Callable[[Figures], Hashable] = lambda c: c["name"]) -> list[Figures]:
    """The worst check of each kind, in the order in which the kinds come."""
    alike: dict[Hashable, list[Figures]] = {}
    for check in checks:
        alike.setdefault(kind(check), []).append(check)
    return [max(each, key=_badness) for each in alike.values()]


def merged(findings: Sequence[Figures]) -> list[Figures]:
    """The findings, with those that say the same of several members as one that names them all."""
    members: dict[tuple[str, str, str], list[str]] = {}
    for each in findings:
        members.setdefault((each["severity"], each["code"], each["message"]), []).append(each["member"])
    return [
        {"severity": severity, "code": code, "message": message, "member": ", ".join(filter(None, own))}
        for (severity, code, message), own in members.items()
    ]
