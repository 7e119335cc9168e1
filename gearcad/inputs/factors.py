"""The `[factors]` table: the engineer's own value for any rating factor."""

from dataclasses import dataclass
from typing import Any

from .agma import AgmaFactors
from .iso6336 import IsoFactors
from .pair import BEVEL, CYLINDRICAL, WORM
from .parameters import Given, Section, declare, factor, number, table
from .units import NUMBER, ROOT_STRESS, STATED_STRESS, Stated, read
from .vdi2736 import VdiFactors

_GEARS = CYLINDRICAL + BEVEL


def _material_factor(value: Any) -> float:
    """Reads ZM, which is an elasticity with a unit for gears, and a bare lubrication factor for worms."""
    try:
        given = read(value, NUMBER) if not isinstance(value, Stated) else value
    except ValueError:
        given = read(value, ROOT_STRESS)
    if not 0.01 <= given <= 1000:
        raise ValueError(f"{given:g} is out of range. Use a value from 0.01 to 1000.")
    return given


@dataclass(frozen=True, kw_only=True)
class Factors(Section):
    YF: Given = factor("Tooth form factor; in Lewis's method, 1 / y.")
    Yeps: Given = factor("Load sharing factor.", only=_GEARS)
    Ybeta: Given = factor("Helix angle factor, bending.", only=_GEARS)
    YC: Given = factor("Cutter diameter factor.", only=BEVEL)
    KL: Given = factor("Life factor, bending; for POM, the lubrication factor.")
    KFX: Given = factor("Size factor, bending.", only=_GEARS)
    KM: Given = factor("Load distribution factor of bevels; for POM, the mate's material factor.")
    KV: Given = factor("Dynamic load factor; for plastics, the speed factor.")
    KO: Given = factor("Overload factor, on teeth, shafts and keys.", only=_GEARS)
    SF: Given = factor("Safety factor, bending.", only=CYLINDRICAL + WORM)
    KR: Given = factor("Reliability factor, bending.", only=BEVEL)
    ZH: Given = factor("Zone factor.", only=_GEARS)
    ZM: Given = declare(
        'Material factor, with its unit ("189.8 √MPa"); for worms, the lubrication method factor.',
        "text",
        _material_factor,
        per_member=True,
    )
    Zeps: Given = factor("Contact ratio factor.", only=_GEARS)
    Zbeta: Given = factor("Helix angle factor, surface.", only=_GEARS)
    KHL: Given = factor("Life factor, surface.", only=_GEARS)
    ZL: Given = factor("Lubricant factor.")
    ZR: Given = factor("Roughness factor.")
    ZV: Given = factor("Speed factor, surface.", only=_GEARS)
    ZW: Given = factor("Hardness ratio factor.", only=_GEARS)
    KHX: Given = factor("Size factor, surface.", only=_GEARS)
    KHbeta: Given = factor("Load distribution factor, surface.", only=_GEARS)
    SH: Given = factor("Safety factor, surface.", only=CYLINDRICAL)
    CR: Given = factor("Reliability factor, surface.", only=BEVEL)
    Kslide: Given = factor("Sliding speed factor (the standard's Kv).", only=WORM)
    Kspeed: Given = factor("Wheel speed factor (the standard's Kn).", only=WORM)
    Z: Given = factor("Zone factor.", only=WORM)
    KC: Given = factor("Tooth contact factor.", only=WORM)
    Kh: Given = factor("Time factor.", only=WORM)
    Ks: Given = factor("Starting factor.", only=WORM)
    Sclim: Given = number(
        "Allowable stress factor, with its unit.", STATED_STRESS, 0.1, 100, per_member=True, only=WORM
    )
    KT: Given = factor("Temperature factor of plastics.")
    CS: Given = factor("Service factor of plastics.")
    iso6336: IsoFactors | None = table("The factors of ISO 6336. The keys above are JGMA's and Lewis's.", IsoFactors)
    vdi2736: VdiFactors | None = table("The factors of VDI 2736.", VdiFactors)
    agma: AgmaFactors | None = table("The factors of AGMA 2101 and 6034.", AgmaFactors)

    def given(self) -> dict[str, Any]:
        """Every stated factor, by its key under `factors`, such as "KV" or "iso6336.KA"."""
        return {key: value for key, _, value in self.entries()}
