"""The order sheet as `parts.csv`."""

from ...analysis.order_sheet import order_sheet
from ...files.spreadsheet import csv_bytes
from ...model.figures import as_json
from ...model.words import in_system
from ...report.figures import unit_of
from ..job import Job


def _cell(value: object, system: str) -> object:
    """Only the sizes within words follow the units. A column of numbers keeps the unit in its heading."""
    if isinstance(value, str):
        return in_system(value, system)
    if isinstance(value, float):
        return int(value) if value.is_integer() else float(f"{value:.6g}")
    return value


def _heading(key: str) -> str:
    return f"{key} ({unit_of(key)})" if unit_of(key) else key


def run(job: Job) -> None:
    if job.whole:
        parts = as_json(order_sheet(job.solution))
        rows = ([_cell(value, job.units) for value in part.values()] for part in parts)
        job.files["parts.csv"] = csv_bytes([map(_heading, parts[0]), *rows])
