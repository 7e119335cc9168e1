"""The calculation report, as `report.html`."""

from ...report.html.page import page
from ..job import Job
from .drawings import subjects_of


def run(job: Job) -> None:
    if job.whole:
        colors = [job.color(name) for name in job.names]
        job.files["report.html"] = page(subjects_of(job), colors, job.hardware, job.rolled).encode()
