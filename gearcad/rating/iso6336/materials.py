"""What ISO 6336 knows of a material: its kind, which picks the curves, and its endurance limits by part 5."""

from functools import lru_cache
from typing import NamedTuple

from ...standards.materials import Material
from ...standards.tables import BeyondTable, data

QUALITIES = ("ML", "MQ", "ME")
SOFT = ("St", "V")  # the kinds that are neither surface hardened nor gray or ferritic iron
HV_PER_HB = 1.05
LEAST_STEEL_MODULUS = 150e3  # MPa; a material of the user's own that is softer is no steel
PEARLITIC = 190  # HB, from which a ductile iron is taken as pearlitic
SOFT_CORE, HARD_CORE = 231, 286  # HB: 21 and 30 HRC, under a carburized case
HARD_CORE_LIMIT = 500.0  # MPa, σFlim of quality MQ over such a core
HARDEST_INDUCTION_ROOT = 570  # HV, past which σFlim of quality MQ grows no more


class Limit(NamedTuple):
    stress: float
    quality: str  # the best, up to the one that was asked for, which the hardness admits


def is_covered(material: Material) -> bool:
    """Whether the standard has curves for it. A metal of the user's own counts as a steel if it is as stiff as one."""
    if material.group == "own":
        return not material.plastic and material.modulus >= LEAST_STEEL_MODULUS
    return material.group in data("iso6336")["limits"]


def _group(material: Material, check: str) -> str:
    """The row of the table. Where induction hardens only the flanks, the root is the plain steel's."""
    return "carbon-steel" if check == "bending" and material.soft_roots else material.group


def kind_of(material: Material, check: str) -> str:
    """St, V (with pearlitic iron), GG (with ferritic iron), Eh (with induction hardened steel) or NT (any nitrided)."""
    if material.group == "own":
        return "Eh" if material.hardened else "V"
    if material.group == "ductile-iron" and (material.brinell or 0) < PEARLITIC:
        return "GG"
    return data("iso6336")["limits"][_group(material, check)]["kind"]


@lru_cache(maxsize=256)
def endurance_limit(material: Material, check: str, quality: str) -> Limit:
    """σFlim for "bending" or σHlim for "surface", in MPa. A hardness above the table's counts as its highest."""
    group = _group(material, check)
    if (row := data("iso6336")["limits"].get(group)) is None:
        raise BeyondTable(f"no endurance limit in {check} is known for {material.name}")
    if row["kind"] in ("Eh", "NT"):
        hardness = material.surface_hardness or 0
    else:
        hardness = (material.brinell or 0) * (HV_PER_HB if row["scale"] == "HV" else 1)
    admitted = [place for place in range(QUALITIES.index(quality) + 1) if hardness >= row["hardness"][place][0]]
    if not admitted:
        least = f"{row['hardness'][0][0]} {row['scale']}"
        raise BeyondTable(f"ISO 6336-5 starts at {least} for such a material, and {material.name} has {hardness:.0f}")
    place, hardness = admitted[-1], min(hardness, row["hardness"][admitted[-1]][1])
    if (core := material.core_hardness or 0) < (least_core := row.get("least_core", 0)):
        raise BeyondTable(f"such a case needs a core of at least {least_core} HB, and {material.name} has {core:.0f}")
    if group == "case-hardened":
        if core < SOFT_CORE:
            place = 0
        elif check == "bending" and QUALITIES[place] == "MQ" and core >= HARD_CORE:
            return Limit(HARD_CORE_LIMIT, "MQ")
    if check == "bending" and group == "induction-hardened" and QUALITIES[place] == "MQ":
        hardness = min(hardness, HARDEST_INDUCTION_ROOT)
    slope, base = row[check][place]
    return Limit(slope * hardness + base, QUALITIES[place])
