"""What the rating assumed of a part's material and finish, as a shop is to deliver it."""

from math import ceil, sqrt

import numpy as np

from ...inputs.parameters import parameters
from ...inputs.service import Service
from ...rating.methods import chosen_methods
from ...standards.materials import Material
from ...standards.tables import data
from ..subject import Subject
from .sizes import Rows, Sizes

CASE_SPREAD, LEAST_SPREAD = 0.5, 0.2  # how much deeper than the least a case may be: a share of it, and in mm
CONTACT_SHARES = {"A": 50, "B": 35, "C": 20}  # percent of a worm wheel's tooth


def case_depth(material: Material, module: float) -> float | None:
    """Returns the least depth of the hardened case on a finished flank, in mm.

    A carburized case is as deep as the table behind its allowable stress asks, and as the usual 0.15 module.

    >>> from ...standards.materials import find_material
    >>> [case_depth(find_material("16MnCr5"), module) for module in (1, 3, 8)]
    [0.2, 0.5, 1.2]
    """
    if material.treatment == "carburized":
        table = data("case_depth")
        depth = max(float(np.interp(module, [0, *table["module"]], [0, *table["deep"]])), 0.15 * min(module, 10))
    elif material.hardened:
        depth = 0.15 * sqrt(module) if material.treatment == "nitrided" else 0.25 * module
    else:
        return None
    return ceil(20 * depth - 1e-6) / 20


def material_rows(material: Material) -> Rows:
    rows = [("Material", material.typed or material.name), ("Heat treatment", material.heat_treatment)]
    rows.append(("Casting", material.casting))
    if material.typed and material.typed.casefold() != material.name.casefold():
        rows.insert(1, ("Rated as", material.name))
    return [row for row in (*rows, ("Hardness", material.hardness_range)) if row[1]]


def _services(subject: Subject) -> list[tuple[Service, int]]:
    """The service conditions of each of the gear's meshes, with its side in that mesh."""
    train, name = subject.solution.train, subject.name
    meshes = train.meshes_of(name)
    return [(train.design_of(mesh).service or Service(), mesh.names.index(name)) for mesh in meshes] or [(Service(), 0)]


def _roughness(subject: Subject) -> tuple[float, str]:
    """The finest that any of the gear's meshes was rated with, in µm, and its scale."""
    found = []
    for service, side in _services(subject):
        if service.roughness_ra:
            found.append((service.of_member("roughness_ra", side), "Ra"))
        else:
            usual = parameters(Service)["roughness_rmax"].default
            found.append((service.of_member("roughness_rmax", side) or usual, "Rmax"))
    return min(found, key=lambda each: each[0] * (6 if each[1] == "Ra" else 1))


def _method_rows(subject: Subject) -> Rows:
    """What the chosen method's options ask of a cylindrical gear."""
    options, material = subject.solution.design.rating, subject.gear.material
    if not (options and subject.gear.basic_rack) or material.plastic:
        return []
    factors, write = (subject.figures.get("surface") or {}).get("factors", {}), Sizes(subject.units)
    given = {name: each["value"] for name, each in factors.items() if each["origin"] == "given"}
    sides = [side for _, side in _services(subject)]
    demands = (each for method in chosen_methods(options) for each in method.demands(options, material, sides, given))
    return [(label, f"{words} {write.roughness(height)}" if height else words) for label, words, height in demands]


def treatment_rows(subject: Subject) -> Rows:
    gear, write, (height, scale) = subject.gear, Sizes(subject.units), _roughness(subject)
    material, rows = gear.material, material_rows(gear.material)
    if depth := case_depth(material, gear.module):
        limit = {"carburized": "550 HV", "nitrided": "core + 50 HV"}.get(material.treatment, "80% of flank hardness")
        depths = " to ".join(
            write.depth(each) for each in (depth, depth + round(max(CASE_SPREAD * depth, LEAST_SPREAD), 1))
        )
        rows.append(("Case depth, finished", f"{depths}, to {limit}"))
    if not material.plastic or any(service.roughness_ra or service.roughness_rmax for service, _ in _services(subject)):
        rows.append(("Flank roughness", f"{scale} {write.roughness(height)}"))
    return rows + _method_rows(subject)


def contact_rows(subject: Subject) -> Rows:
    """The contact pattern that a worm drive's rating assumed."""
    given = (service.tooth_contact for service, _ in _services(subject))
    grade = next(given) or parameters(Service)["tooth_contact"].default
    return [("Contact pattern", f"class {grade}: {CONTACT_SHARES[grade]}% of length")]
