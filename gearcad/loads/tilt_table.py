"""A table that a hand crank tilts against its weight. The crank is on the first gear, and the table on the last."""

from math import prod
from typing import ClassVar

from ..inputs.units import RPM
from ..model.figures import Newtons, table
from ..model.load import Flow, LoadCase
from ..model.notes import Notebook
from ..model.results import LoadFigures
from ..model.words import Amount, Words, mm
from ..rating.shock import Shock
from .holding import self_locking
from .machine import Machine


def tilt_torque(weight: float, distance: float) -> float:
    """T = W e, with the center of gravity level with the tilt axis, where it is worst"""
    return weight * distance


def least_ratio(weight: float, distance: float, crank_force: float, crank_radius: float, efficiency: float) -> float:
    """i = W e / (F r η)

    >>> least_ratio(450, 100, 20, 160, 0.6)
    23.4375
    """
    return tilt_torque(weight, distance) / (crank_force * crank_radius * efficiency)


STRONGEST_HAND, STRONGEST_CRANKING, FASTEST_CRANKING = 300, 200, 150  # N, W and rpm; our own limits
LONGEST_CRANK = 600  # mm; likewise


@table
class TiltTableFigures(LoadFigures):
    least_ratio: float
    hand_force: Newtons
    starting_hand_force: Newtons


def _newtons(force: float) -> Amount:
    return Amount(force, "N", ".4g")


class TiltTable(Machine):
    formulas: ClassVar = {"torque": "T = W · e", "least ratio": "i = W · e / (F · r · η)"}

    @property
    def would_fall(self) -> bool:
        return True

    def load_case(self, notes: Notebook) -> LoadCase:
        load = self.load
        assert load.weight and load.distance and load.crank_speed
        torque, speed = tilt_torque(sum(load.weight), load.distance), RPM * load.crank_speed / self.train.ratio
        return self.case_at(self.train.last.name, torque, speed, notes)

    def _least_ratio(self, efficiency: float) -> float:
        load = self.load
        assert load.weight and load.distance and load.crank_force and load.crank_radius
        return least_ratio(sum(load.weight), load.distance, load.crank_force, load.crank_radius, efficiency)

    def _hand_force(self, efficiency: float) -> float:
        assert self.load.crank_force
        return self.load.crank_force * self._least_ratio(efficiency) / self.train.ratio

    def own_limits(self, flow: Flow) -> dict[str, float]:
        return {"crank-force": self._least_ratio(flow.efficiency) / self.train.ratio}

    def check(self, flow: Flow, shock: Shock, notes: Notebook) -> TiltTableFigures:
        efficiency, loaded = flow.efficiency, list(zip(self.train.meshes, flow.meshes, strict=True))
        assumed = notes.value("load", self.load, "assumed_efficiency", efficiency)
        if efficiency < assumed - 1e-9:
            cause = f"The mesh's efficiency is {efficiency:.1%}, not the assumed {assumed:.1%}."
            remedy = f"The least ratio is then {self._least_ratio(efficiency):.4g}; go by that."
            notes.warning("efficiency-optimistic", None, cause, remedy)
        starting = min(prod(mesh.starting_efficiency(load) for mesh, load in loaded), efficiency)
        self._check_hand(efficiency, starting, notes)
        self._check_holding(flow, notes)
        self._note_jam(flow, starting, notes)
        self.note_weight(notes)
        return TiltTableFigures(
            **vars(super().check(flow, shock, notes)),
            least_ratio=self._least_ratio(assumed),
            hand_force=self._hand_force(efficiency),
            starting_hand_force=self._hand_force(starting),
        )

    def _check_hand(self, efficiency: float, starting: float, notes: Notebook) -> None:
        given, radius = self.load.crank_force, self.load.crank_radius
        assert given and radius
        if (force := self._hand_force(efficiency)) > given * (1 + 1e-9):
            cause = Words("The crank takes ", _newtons(force), ", not ", _newtons(given), ".")
            ratio, crank = self._least_ratio(efficiency), radius * force / given
            remedy = Words(f"Use a ratio of at least {ratio:.4g}, or a crank of ", mm(crank, ".0f"), ".")
            notes.error("crank-force", None, cause, remedy)
        elif (force := self._hand_force(starting)) > given * (1 + 1e-9):
            cause = Words("From rest, friction may raise the hand force to ", _newtons(force), " for a moment.")
            notes.note("starting-force", None, cause, "A longer crank or a larger ratio lowers it.")
            notes.leave_unchecked("starting-force", None, Words(cause, " Check that the hand can give that."))
        power = self._hand_force(efficiency) * radius * RPM * (self.load.crank_speed or 0) / 1000
        if radius > LONGEST_CRANK:
            notes.leave_unchecked("operator", None, Words("No arm turns a crank of ", mm(radius, "g"), " in a circle."))
        if given > STRONGEST_HAND or power > STRONGEST_CRANKING or (self.load.crank_speed or 0) > FASTEST_CRANKING:
            reason = Words("The crank is given ", _newtons(given), " and takes ", Amount(power, "W", ".3g"))
            notes.leave_unchecked(
                "operator", None, Words(reason, f" at {self.load.crank_speed:g} rpm. Few people keep that up.")
            )

    def _note_jam(self, flow: Flow, starting: float, notes: Notebook) -> None:
        """Names a stated peak that the hand exceeds when the table runs against a stop."""
        most = flow.case.torque * (self.load.crank_force or 0) / self._hand_force(starting)
        if self.load.peak_torque and 1000 * self.load.peak_torque < most:
            reason = Words(
                "Against a stop the crank gives ", Amount(most / 1000, "N·m", ".3g"), ", which is over the peak."
            )
            notes.leave_unchecked("peak-load", None, reason)

    def _check_holding(self, flow: Flow, notes: Notebook) -> None:
        notes.leave_unchecked("holding", None, "No mesh is a brake. Where a fall would do harm, fit one.")
        if (locking := self_locking(self.train, flow)) == "yes":
            return
        assert self.load.crank_radius
        force = _newtons(flow.case.torque / self.train.ratio / self.load.crank_radius)
        runs = f"The load {'may' if locking == 'uncertain' else 'will'} run the crank backward when it is let go"
        cause = Words(runs, ", with up to ", force, " at the handle.")
        notes.warning("back-driving", None, cause, "Fit a brake, a pawl or a locking pin.")
