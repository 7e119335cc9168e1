"""A shaft that is laid out is rated for the peak at one speed. Beside a worm, another speed may load it more."""

from ..model.load import Duty
from ..model.notes import Notebook
from ..model.train import Train

_OF_THE_PEAK = ("peak-shaft", "peak-key", "peak-closing", "peak-parting", "bearing-static")  # modes


def check_other_peaks(train: Train, duty: Duty, notes: Notebook) -> None:
    if not (duty.peak and duty.other_peaks):
        return
    for shaft in train.shafts:
        growth = max(each.torques[name] / duty.peak.torques[name] for each in duty.peaks for name in shaft.origins)
        for check in [each for each in notes.checks if each.member == shaft.name and each.mode in _OF_THE_PEAK]:
            if raised := check.fails_at(growth):
                cause = f"at another step's speed the peak would take it to about {raised:.0%}"
                notes.unrated(check.name, shaft.name, f"{cause}; make it stronger in [[shaft]]")
