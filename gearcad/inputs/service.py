"""The `[service]` table: the conditions from which the rating factors follow."""

import re
from dataclasses import dataclass
from typing import Any

from . import units
from .errors import Problem
from .pair import BEVEL, CYLINDRICAL, WORM
from .parameters import Section, choice, declare, flag, number, within
from .units import CYCLES, HOURS, NUMBER, ROUGHNESS, TEMPERATURE

CHECKS = (
    *("bending", "surface", "key", "shaft", "screw", "wear", "lubrication", "heat"),
    *("scuffing", "bearing", "peak", "deflection"),
)
WORM_LIFE, USUAL_LIFE = 26000.0, 20000.0  # hours
AREA = units.Quantity(
    "m²", {"m2": 1, "cm2": 1e-4, "mm2": 1e-6, "in2": 6.4516e-4, "ft2": 0.09290304}, '"0.5 m2" or "800 in2"'
)


def _oil(value: Any) -> str:
    text = units.plain(str(value)).lower()
    if grade := re.fullmatch(r"(?:iso[ -]?vg|iso|vg)[ -]?(\d+)", text):
        return f"VG{within(float(grade[1]), 10, 1500):g}"
    if viscosity := re.fullmatch(r"(.+?) ?(?:cst|mm2/s)", text):
        return f"{within(units.read(viscosity[1], NUMBER), 5, 1000, 'cSt'):g} cSt"
    raise ValueError(f'"{text[:40]}" is no oil. Give a grade like "VG100", or the viscosity at 50 °C like "100 cSt".')


@dataclass(frozen=True, kw_only=True)
class Service(Section):
    reversing: bool | None = flag("The load acts on both flanks in turn.", default=False, per_member=True)
    cycles: float | None = number(
        "Load cycles of the first member; the default is for each.", CYCLES, 1, 1e13, default=1e7, per_member=True
    )
    support: str | None = choice(
        "Where the gear sits: between its bearings, near one, or outside them.",
        *("centered", "offset", "overhung"),
        default="overhung",
        per_member=True,
        only=CYLINDRICAL + BEVEL,
    )
    stiffness: str | None = choice(
        "Of shafts and housing.",
        "stiff",
        "average",
        "weak",
        default="average",
        per_member=True,
        only=CYLINDRICAL + BEVEL,
    )
    lubrication: str | None = choice(
        "How the mesh is oiled; default bath. With a plastic gear it is dry, or grease for POM and for worms.",
        *("bath", "forced", "grease", "dry"),
        default="bath",
    )
    oil: str | None = declare('A grade, or the viscosity at 50 °C ("100 cSt").', "text", _oil, default="VG100")
    roughness_rmax: float | None = number("Of the flanks.", ROUGHNESS, 0.1, 200, default=12.5, per_member=True)
    roughness_ra: float | None = number("In place of Rmax, taken as 6 Ra.", ROUGHNESS, 0.02, 33, per_member=True)
    driver_shock: str | None = choice(
        "A motor is uniform, a multi-cylinder engine light, a single-cylinder one medium.",
        *("uniform", "light", "medium"),
        default="uniform",
    )
    load_shock: str | None = choice("Of the driven machine.", "uniform", "light", "medium", "heavy", default="uniform")
    temperature: float | None = number("Of the teeth.", TEMPERATURE, -273, 1000, default=40.0, per_member=True)
    hours_per_day: float | None = number("Running time, for plastic gears.", HOURS, 0.01, 24, default=10.0)
    life_hours: float | None = number(
        "Running time, in place of cycles; default 26,000 for a bare worm pair, and 20,000 wherever else it is needed.",
        HOURS,
        1,
        1e6,
    )
    starts_per_hour: float | None = number("Starts under load.", CYCLES, 0, 1e5, default=0.0, only=WORM)
    tooth_contact: str | None = choice(
        "Class of the contact pattern: A covers 50 % of a tooth's length, B 35 % and C 20 %.",
        *("A", "B", "C"),
        default="B",
        only=WORM,
    )
    housing_area: float | None = number("Outer area of the housing, with its unit, to rate its heat.", AREA, 1e-4, 1000)
    ambient_temperature: float | None = number("Of the air around the housing.", TEMPERATURE, -60, 90, default=20.0)
    fan: bool | None = flag("A fan on the worm's shaft cools the housing.", default=False, only=WORM)
    waive: tuple[str, ...] | None = choice("Checks whose overload is only a warning.", *CHECKS, many=True)

    def of_member(self, key: str, index: int) -> Any:
        """The stated value for one member, whether it was given for both or as a list."""
        value = getattr(self, key)
        return value[index] if isinstance(value, tuple) else value

    def conflicts(self) -> list[Problem]:
        return self.at_most_one("roughness_rmax", "roughness_ra") + self.at_most_one("cycles", "life_hours")
