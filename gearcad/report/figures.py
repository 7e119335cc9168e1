"""Words and units for the result's keys, in SI, kgf or inch units."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..model.figures import UNITS
from ..model.words import converted, in_system, significant

_FINE = 0.01  # in; a shorter length is a tolerance or a gap, and gets a fifth decimal
Columns = dict[str, dict[str, Any]]  # a table's figures, by the heading of their column


def system_for(key: str, system: str) -> str:
    """The system of units in which a key is shown. A module is in mm by definition, in inch work too."""
    return "si" if key.endswith("module") else system


def _declared_unit(key: str) -> str:
    return UNITS.get(key) or UNITS.get(key.rpartition(".")[2], "")


def unit_of(key: str, system: str = "si") -> str:
    """Returns the unit that the key's table declares. An inner key may come with its path, like "convex.radial"."""
    return converted(0, _declared_unit(key), system_for(key, system))[1]


def label(key: str) -> str:
    return key.replace("_", " ").replace(".", " ")


def own_figures(table: Mapping[str, Any]) -> dict[str, Any]:
    """A table's own figures, without its name and without the tables and lists inside it."""
    return {key: each for key, each in table.items() if key != "name" and not isinstance(each, Mapping | list | tuple)}


def bearing_columns(bearings: Sequence[Mapping[str, Any]]) -> Columns:
    return {f"{number}: {each['name']}": own_figures(each) for number, each in enumerate(bearings, 1)}


def stage_columns(stage: Mapping[str, Any]) -> tuple[Columns, Columns, Columns, Columns]:
    """The tables of the stage itself, of its meshes, of its carrier and of a planet's bearings."""
    meshes = {"/".join(each["members"]): own_figures(each) for each in stage["meshes"]}
    carrier = stage.get("carrier") or {}
    without_lists = {key: each for key, each in carrier.items() if not isinstance(each, list | tuple)}
    return {"": own_figures(stage)}, meshes, {"": without_lists}, bearing_columns(carrier.get("bearings") or ())


def length(value: float, system: str = "si", decimals: int = 3) -> str:
    """A length in mm as text in a system of units, without its unit. Inches get one more than mm's `decimals`.

    >>> length(31.75), length(31.75, "inch"), length(0.013, "inch"), length(31.75, "inch", 2)
    ('31.750', '1.2500', '0.00051', '1.250')
    """
    number, unit = converted(value, "mm", system)
    if unit != "mm":
        decimals += 2 if 0 < abs(number) < _FINE else 1
    return f"{round(number, decimals) + 0:.{decimals}f}"


def figure(key: str, value: Any, system: str = "si") -> str:
    """A value of the result as text, without its unit."""
    if value is None:
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list | tuple):
        return " to ".join(figure(key, each, system) for each in value)
    if not isinstance(value, int | float):
        return in_system(value, system) if isinstance(value, str) else str(value)
    unit, system = _declared_unit(key), system_for(key, system)
    if unit in ("mm", "°"):
        return length(value, system if unit == "mm" else "si")
    return significant(converted(value, unit, system)[0])
