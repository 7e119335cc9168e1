"""Figures that the user gave for a material: those that no real one has, and those that are not taken as meant."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..families.materials import reads_as_no_steel, reads_as_plastic
from ..inputs.member import OwnMaterial
from ..inputs.parameters import parameters
from ..inputs.printing import Print
from ..model.gear import Gear
from ..model.notes import Notebook
from ..model.train import Train
from ..model.words import Amount, Words
from ..rating.sheet import Rating
from ..rating.static.strength import tensile_strength
from ..standards.materials import Material, find_material, materials
from .breakage import beam_stress, is_printed

SOFTEST_METAL = 10_000  # MPa of Young's modulus; lead has 16,000
SOFTEST_STEEL = 60_000  # likewise; even a porous sintered one has more
STRONGEST_STEEL, STRONGEST_PLASTIC = 2600, 400  # MPa, beyond maraging steel and filled PEEK
STIFFEST_STEEL, HEAVIEST_STEEL = 250_000, 9  # MPa and g/cm³, beyond the high-speed steels
LIGHTEST_STEEL = 6.5  # g/cm³, which takes in the sintered ones
UNTREATED_SPREAD = 1.35  # times the listed hardness; our own limit
HARDEST_CORE = 460  # HB; likewise
HARDEST_CASE = {"induction": 700, "carburized": 900}  # HV, which are 60 and 67 HRC; likewise


def _stress(value: float) -> Amount:
    return Amount(value, "MPa", "g")


def _is_like_steel(material: Material) -> bool:
    return not (material.plastic or material.density < LIGHTEST_STEEL or reads_as_no_steel(material.name))


def _contradictions(material: Material) -> Iterator[tuple[Words, str]]:
    """Yields each cause with its remedy."""
    yields, tensile, bending = material.yield_strength, material.tensile_strength, material.given_bending
    if not material.plastic and material.modulus < SOFTEST_METAL:
        remedy = 'A bare number is in MPa: write it like "210 GPa", or give kind = "plastic".'
        yield Words("No metal has a Young's modulus of ", _stress(material.modulus), "."), remedy
    elif _is_like_steel(material) and material.modulus < SOFTEST_STEEL:
        remedy = 'A bare number is in MPa: write it like "21000 kgf/mm2" or "30000 ksi".'
        yield Words("No steel has a Young's modulus of ", _stress(material.modulus), "."), remedy
    elif _is_like_steel(material) and material.modulus > STIFFEST_STEEL and material.density < HEAVIEST_STEEL:
        remedy = "Steels have about 206,000 MPa. For a carbide, give its density too."
        yield Words("No steel has a Young's modulus of ", _stress(material.modulus), "."), remedy
    if material.plastic and bending and bending > STRONGEST_PLASTIC:
        yield (
            Words("No plastic's teeth bear ", _stress(bending), "."),
            'A bare number is in MPa: write it like "3000 psi".',
        )
    if material.group == "own" and not material.plastic and reads_as_plastic(material.name):
        remedy = 'Use its name from `gearcad materials`, or write material = { kind = "plastic", ... }.'
        yield Words(f'"{material.name}" reads as a plastic, and is rated as a metal.'), remedy
    if material.group == "own" and yields and tensile and yields > tensile:
        cause = Words("Its yield strength of ", _stress(yields), " is above its tensile strength of ", _stress(tensile))
        yield Words(cause, "."), "Correct them; they may be swapped."
    if material.group == "own" and (strongest := max(yields or 0, tensile or 0)) > STRONGEST_STEEL:
        remedy = "A bare number is in MPa. Give the unit, or divide kgf/cm² by 10."
        yield Words("No shaft or gear has a strength of ", _stress(strongest), "."), remedy
    if bending and tensile and bending > tensile and not material.hardened:
        cause = Words("Its allowable bending stress of ", _stress(bending), " is above its tensile strength of ")
        yield Words(cause, _stress(tensile), "."), "Give the stress that the roots bear for their whole life."


def _borrows_steels_modulus(material: Material) -> bool:
    is_default = material.modulus == parameters(OwnMaterial)["youngs_modulus"].default
    return material.group == "own" and is_default and not _is_like_steel(material)


def _check_hardness(name: str, material: Material, notes: Notebook) -> None:
    listed, core, case = materials().get(material.name), material.core_hardness, material.surface_hardness
    is_untreated = material.soft_roots or not (material.tempered or material.hardened)
    if is_untreated and listed and listed.core_hardness and core and core > UNTREATED_SPREAD * listed.core_hardness:
        cause = f"{material.name} has about {listed.core_hardness:g} HB, and is rated at {core:g}."
        notes.warning("doubtful-hardness", name, cause, "Name a tempered steel, which is then ordered as such.")
    elif core and core > HARDEST_CORE:
        cause = f"A gear's core is hardly ever over {HARDEST_CORE} HB, and this one is rated at {core:g}."
        notes.warning("doubtful-hardness", name, cause, "The hardness of the flanks goes in surface_hardness.")
    if case and case > (hardest := HARDEST_CASE.get(material.treatment, case)):
        cause = f"Its treatment takes such a steel to about {hardest} HV, not to {case:.0f}."
        notes.warning("doubtful-hardness", name, cause, "Give what your hardener guarantees.")


def _note_stronger_than_listed(name: str, material: Material, notes: Notebook) -> None:
    """Names a material of the user's own that has a listed one's name, and is far stronger."""
    listed = find_material(material.name.removesuffix(" (own)")) if material.group == "own" else None
    if (
        listed
        and listed.tensile_strength
        and (material.tensile_strength or 0) > UNTREATED_SPREAD * listed.tensile_strength
    ):
        given, usual = (_stress(each.tensile_strength or 0) for each in (material, listed))
        cause = Words("It is given a tensile strength of ", given, f", where {listed.name} has ", usual, ".")
        notes.leave_unchecked("own-strength", name, Words(cause, " Order the treatment that gives it."))


def check_own_materials(train: Train, notes: Notebook) -> None:
    for name, gear in train.gears.items():
        _check_hardness(name, gear.material, notes)
    parts = {name: gear.material for name, gear in train.gears.items()}
    parts |= {shaft.name: shaft.material for shaft in train.shafts if shaft.integral not in train.gears}
    for name, material in parts.items():
        _note_stronger_than_listed(name, material, notes)
        for cause, remedy in _contradictions(material):
            notes.error("impossible-material", name, cause, remedy)
    for shaft in (each for each in train.shafts if _borrows_steels_modulus(each.material)):
        key = f"{shaft.integral if shaft.integral in train.gears else shaft.name}.material.youngs_modulus"
        reason = f"{shaft.material.name} is no steel, and is taken to be as stiff as one"
        notes.unrated("shaft", shaft.name, f"{reason}; give {key}")


def check_given_stresses(gear: Gear, ratings: Sequence[Rating], notes: Notebook) -> None:
    """Warns of teeth that pass above the user's allowable stress, which a method raises as it would a table's."""
    given = {"bending": gear.material.given_bending, "surface": gear.material.given_contact}
    for rating in (each for each in ratings if each.strength.given and (each.utilization or 0) <= 1):
        found = beam_stress(rating) or rating.stress
        if (limit := given[rating.check]) and found and found > limit * (1 + 1e-9):
            key, stress = rating.strength.key, Amount(found, "MPa", ".4g")
            cause = Words("It runs at ", stress, f", above its {key} of ", _stress(limit))
            why = f". {rating.formula.method} takes that for an endurance limit, and raises it by its own factors."
            remedy = "If it is the most that the teeth may see, use larger gears."
            notes.warning("allowable-exceeded", gear.name, Words(cause, why), remedy)


def note_no_steel(material: Material, member: str, notes: Notebook) -> None:
    is_iron = material.group.endswith("-iron")
    if is_iron or material.non_ferrous or material.plastic:
        unlike = "tires sooner, and is more brittle" if is_iron else "has no endurance limit"
        reason = f"Its shaft is rated for fatigue as a steel would be. {material.name} {unlike}."
        notes.leave_unchecked("endurance", member, reason)


def with_filament(gear: Gear, table: Print | None) -> Gear:
    """A printed gear yields no later than the user's filament breaks. Its hub is laid out for the listed strength."""
    material = gear.material
    if not (table and table.tensile_strength and material.yield_strength and is_printed(gear)):
        return gear
    strength, _ = tensile_strength(material, table)
    return replace(gear, material=replace(material, yield_strength=min(strength, material.yield_strength)))
