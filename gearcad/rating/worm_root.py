"""DIN 3996: the shear stress in the root of a worm wheel's tooth. Neither JGMA 405 nor AGMA 6034 rates the root.

τF = Ft / (b mx) · Yε · YF / cos γ, and its factors, agree with a public port of MITCalc. The standard was not read.
"""

from dataclasses import replace
from math import cos, pi, tan

from ..dimensions.worm_wheel import Wheel, effective_width
from ..model.load import MeshLoad
from ..standards.materials import Material
from ..standards.tables import data
from . import virtual_teeth
from .conditions import Conditions
from .form_factor import strength_ratio
from .sheet import WIDTH, Formula, Rating, Sheet, Symbol, factor

DIN_3996 = "DIN 3996"
SHEAR_LIMIT = Symbol("τlim", "Shear endurance limit of the root", unit="MPa", is_strength=True)
NORMAL_MODULE = Symbol("mn", "Normal module, mx cos γ", unit="mm")
SAFETY = Symbol("SF", "Least safety, root", DIN_3996, adds_load=True, is_safety=True)
LOAD_SHARE = 0.5  # of one tooth; the standard's Yε
RIM_BEYOND_CONTACT = 1.5  # axial modules, by which the usual face is wider than the worm's chord


def covers(material: Material) -> bool:
    """Whether the standard lists this kind of wheel. A bending stress of the user's own needs a rating in bending."""
    return material.group in data("worm_root")["wheels"] and not material.given_bending


def shear_limit(material: Material) -> float:
    """Returns τlim in MPa. A weaker casting than the listed one loses in proportion to its tensile strength."""
    assert material.tensile_strength
    rows = data("worm_root")["wheels"][material.group]
    row = next((row for row in rows if material.name in row.get("materials", ())), rows[-1])
    return row["shear"] * min(material.tensile_strength / row["tensile"], 1)


@factor("YF", "Form factor of the wheel's root", DIN_3996, "computed")
def form_factor(alpha: float, gamma: float) -> float:
    """YF = 2.9 / (1.06 (π / 2 + 2.4 tan α / cos γ)), for a tooth that has not worn"""
    return 2.9 / (1.06 * (pi / 2 + 2.4 * tan(alpha) / cos(gamma)))


def _as_built(wheel: Wheel) -> float:
    """What thinning, undercut and a shortened contact leave. The formula knows none of them."""
    tooth = virtual_teeth.of_worm_drive(wheel, of_worm=False)
    lacking = max(wheel.least_shift - wheel.shift, 0)
    contact = max(wheel.real_contact_ratio, 1) / max(wheel.contact_ratio, 1)
    return strength_ratio(tooth, replace(tooth, shift=tooth.shift + lacking)) * contact


def rate(wheel: Wheel, load: MeshLoad, conditions: Conditions, sheet: Sheet, service: float, names: str) -> Rating:
    """The allowable force on the wheel's pitch circle. `service` is the product of the sheet's factors in `names`."""
    worm, mn = wheel.worm, wheel.worm.normal_module
    b = min(wheel.face_width, effective_width(worm) + RIM_BEYOND_CONTACT * worm.axial_module)
    listed = shear_limit(conditions.material), True
    limit = sheet.stress("allowable_bending_stress", None, lambda: listed, share=conditions.reversal)
    YF = sheet.factor(form_factor, worm.tool.pressure_angle, worm.tool.lead_angle)
    stress = limit / sheet.constant(SAFETY, 1.1, confirmed=False)
    sheet.unconfirmed.append(SHEAR_LIMIT.name)
    formula = Formula("bending", DIN_3996, f"τlim / SF · b · mn / ({LOAD_SHARE} · YF · {names})")
    terms, allowable = {SHEAR_LIMIT: limit, WIDTH: b, NORMAL_MODULE: mn}, stress * b * mn / (LOAD_SHARE * YF * service)
    return sheet.rating(formula, terms, load.tangential[1], stress, allowable, _as_built(wheel), mn * b)
