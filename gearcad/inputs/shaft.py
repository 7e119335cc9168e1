"""The `[[shaft]]` tables: shafts on their bearings, from the input to the output."""

from dataclasses import dataclass

from .bearing import BearingTable
from .errors import Problem
from .member import OwnMaterial
from .parameters import Section, flag, number, read_text, table, tables
from .units import ANGLE, FORCE, FRACTION, LENGTH, Quantity

MASS = Quantity("kg", {"kg": 1, "g": 1e-3, "lb": 0.45359237}, large=True)
_FARTHEST = 20000  # mm along a shaft


@dataclass(frozen=True, kw_only=True)
class ShaftBearing(BearingTable):
    at: float | None = number(
        "Where its middle is along the shaft, or the load center of a taper roller bearing of your own.",
        *(LENGTH, -_FARTHEST, _FARTHEST),
    )
    locating: bool | None = flag(
        "It takes the thrust both ways, or if false its partner does; default each takes what pushes toward it."
    )


@dataclass(frozen=True, kw_only=True)
class ShaftLoad(Section):
    at: float | None = number("Where it acts; default the middle of the shaft's end.", LENGTH, -_FARTHEST, _FARTHEST)
    force: float | None = number(
        "The pull across the shaft, as of a belt or a chain. A peak torque raises it.", FORCE, 0, 1e9
    )
    direction: float | None = number(
        "Of that pull, from the mesh toward the output, and counterclockwise as seen from the larger positions; "
        "default the worst.",
        *(ANGLE, -360, 360),
    )
    thrust: float | None = number("The force along the shaft, toward larger positions.", FORCE, -1e9, 1e9)
    mass: float | None = number(
        "Of a pulley or a coupling. Its weight acts across the shaft, the worst way.", MASS, 0, 1e6
    )

    def conflicts(self) -> list[Problem]:
        if self.direction is not None and self.force is None:
            return self.required("force")
        return self.required("force") if self.thrust is None and self.mass is None else []


@dataclass(frozen=True, kw_only=True)
class StepTable(Section):
    diameter: float = number("Its diameter.", LENGTH, 0.5, 5000)
    length: float = number("Its length.", LENGTH, 0.1, _FARTHEST)
    fillet: float | None = number("The radius where it meets a thicker step; default 0.02 d.", LENGTH, 0.01, 500)

    def conflicts(self) -> list[Problem]:
        return self.required("diameter", "length")


@dataclass(frozen=True, kw_only=True)
class ShaftTable(Section):
    """Whatever it leaves out is laid out."""

    diameter: float | None = number("Makes it a plain bar, turned down only for a smaller bore.", LENGTH, 0.5, 5000)
    steps: tuple[StepTable, ...] | None = tables("Its turned lengths, in order from position 0.", StepTable, "step")
    material: str | OwnMaterial | None = table(
        "A name from `gearcad materials`, or a table of your own.", OwnMaterial, read_text, default="S45C"
    )
    bearings: tuple[ShaftBearing, ...] | None = table(
        "Its two bearings, as names or tables.", ShaftBearing, ShaftBearing.named, many=True, each="bearing"
    )
    gears_at: tuple[float, ...] | None = number(
        "Where the mid-faces are, in the order of the stages.", LENGTH, -_FARTHEST, _FARTHEST, many=True
    )
    loads: tuple[ShaftLoad, ...] | None = tables("What acts on it from outside.", ShaftLoad, "load")
    reliability: float | None = number("Share of such shafts that survive.", FRACTION, 0.5, 0.999999, default=0.99)

    def conflicts(self) -> list[Problem]:
        return self.at_most_one("diameter", "steps") + self._bearing_conflicts() + self._load_conflicts()

    def _bearing_conflicts(self) -> list[Problem]:
        if self.bearings and len(self.bearings) != 2:
            return [
                Problem("bearings", f"this list has {len(self.bearings)}. A shaft runs in two bearings: give both.")
            ]
        places = [each.at for each in self.bearings or ()]
        if self.bearings and all(each.locating for each in self.bearings):
            return [Problem("bearing2.locating", "only one bearing can locate a shaft. Remove this.")]
        if not (self.steps or self.gears_at or any(at is not None for at in places)):
            return []
        together = "Positions go together: give gears_at, and at for both bearings"
        together += "." if self.steps else ", or none of them."
        missing = [f"bearing{number}.at" for number, at in enumerate(places, 1) if at is None]
        missing += [key for key in ("bearings", "gears_at") if not getattr(self, key)]
        return [Problem(key, f"this is missing. {together}") for key in missing]

    def _load_conflicts(self) -> list[Problem]:
        loose = [number for number, load in enumerate(self.loads or (), 1) if load.force and load.direction is None]
        message = "the worst direction is found for one force only. Give this one's direction."
        return [Problem(f"load{number}.direction", message) for number in loose[1:]]
