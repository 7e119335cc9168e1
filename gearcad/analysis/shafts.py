"""The checks on what fastens each gear, and on a shaft whose bearings' places are not known."""

from collections.abc import Sequence
from dataclasses import replace
from math import hypot, inf, sqrt
from typing import NamedTuple

from ..dimensions.involute import crossing
from ..dimensions.shaft import Shaft
from ..families.materials import part_material, yield_strength
from ..inputs.units import KGF
from ..model.gear import Gear, Mesh
from ..model.load import Duty, Flow
from ..model.notes import Notebook
from ..model.results import FlankForces, Forces, KeyFigures, ShaftFigures
from ..model.train import Train
from ..model.words import Amount, Words, at_least, mm
from ..rating import shaft_fatigue as fatigue
from ..rating.conditions import Conditions
from ..rating.shaft import NORMAL_SHARE, allowable_torsion, keyed_section, torsion_stress
from ..rating.shock import Shock
from ..standards.materials import Material
from .fastenings import check_fastening
from .own_materials import note_no_steel


class _ShaftLoad(NamedTuple):
    """A shaft with what it carries at its gear, shock included."""

    gear: Gear
    material: Material
    torque: float
    moment: float
    turns: float  # in its life
    shock: Shock

    def remedy(self, shaft: Shaft, needed: float) -> str:
        if not self.gear.body.bore:
            return Words(
                "Use a root diameter, journals and hub of at least ",
                mm(needed + 0.05, ".1f"),
                ", or a stronger material.",
            )
        what = "screw" if shaft.thread else "shaft"
        return Words(f"Use a {what} of at least ", at_least(needed + 0.05, ".1f"), ", or a stronger shaft_material.")

    def fatigue_utilization(self, core: float, keyed: bool) -> float:
        """Returns the Goodman utilization. A short life raises the fatigue strength, but never past the yield."""
        tensile = self.material.tensile_strength
        assert tensile and self.material.yield_strength
        Kf, Kfs = fatigue.notch_factors(fatigue.KEYSEAT, fatigue.KEYSEAT_RADIUS * core, tensile) if keyed else (1, 1)
        strength = fatigue.fatigue_strength(tensile, fatigue.endurance_limit(tensile, core), self.turns)
        stresses = Kf * fatigue.bending_stress(self.moment, core), Kfs * torsion_stress(self.torque, core)
        return fatigue.goodman(*stresses, min(strength, self.material.yield_strength), tensile)


def _least_moment(gear: Gear, forces: Forces, radius: float, conditions: Conditions) -> float:
    """The bending moment with the bearings right against the gear, which no real layout can better."""
    seat = gear.seat
    assert seat

    def moment(flank: Forces | FlankForces, sign: int) -> float:
        couple, span = sign * flank.axial * radius, seat.top - seat.bottom
        if conditions.supports[conditions.side] == "overhung":
            return fatigue.overhung_moment(forces.tangential, flank.radial, couple, seat.mesh_height - seat.bottom)
        if gear.body.bore:
            return fatigue.spread_moment(forces.tangential, flank.radial, span)
        return fatigue.straddled_moment(forces.tangential, flank.radial, couple, span)

    if gear.conical:  # its bearings' side is known, and so the sign of the thrust's couple
        flanks = [forces.convex or forces, forces.concave or forces] if conditions.reversing else [forces]
        return max(moment(flank, 1) for flank in flanks)
    return (max if conditions.reversing else min)(moment(forces, sign) for sign in (1, -1))


def _hangs_on_journal(gear: Gear, conditions: Conditions) -> bool:
    """Whether one journal takes the whole moment. A gear with two may lie between bearings, unless that is denied."""
    service = conditions.design.service
    is_known = gear.conical or bool(service and service.support)
    return is_known and conditions.supports[conditions.side] == "overhung"


def _note_journal(loaded: _ShaftLoad, diameter: float, notes: Notebook) -> None:
    """Names a gear that is overhung only by default, and whose journal would fail if it really were."""
    if (used := loaded.fatigue_utilization(diameter, keyed=False)) > 1:
        cause = (
            f"It is rated with a bearing on each side. Overhung, its journal or its hub is at {used:.0%} in fatigue."
        )
        notes.leave_unchecked("support", loaded.gear.name, f"{cause} Give service.support.")


def _note_weight(loaded: _ShaftLoad, shaft: Shaft, conditions: Conditions, notes: Notebook) -> None:
    """Names a gear whose weight would tire a level shaft, even with the bearings right against it."""
    gear, seat = loaded.gear, loaded.gear.seat
    assert seat
    is_overhung, weight = conditions.supports[conditions.side] == "overhung", KGF * gear.mass
    arm = seat.mesh_height - seat.bottom if is_overhung else (seat.top - seat.bottom) / 8
    level = loaded._replace(moment=loaded.moment + weight * arm)
    used = level.fatigue_utilization(shaft.core, bool(shaft.key))
    if used > 1 and loaded.fatigue_utilization(shaft.core, bool(shaft.key)) <= 1:
        cause = Words("On a level shaft its weight of ", Amount(weight, "N", ".4g"), f" takes that to {used:.0%}")
        notes.leave_unchecked("own-weight", gear.name, Words(cause, " in fatigue. Check it as it will be mounted."))


def _both_meshes(train: Train, duty: Duty, name: str) -> float:
    """The force of both of an idler's meshes over that of its first, in the worse direction. Other gears have 1."""
    if len(meshes := train.meshes_of(name)) < 2:
        return 1.0
    from ..shafting.demand import Demand, tooth_forces, wrench_on  # which a pair need not load

    forces = tooth_forces(train, Demand(Duty((duty.heaviest,)), {}, 0.0, frozenset(), one_way=False))
    first = {meshes[0].names: forces[meshes[0].names]}
    both, one = (abs(wrench_on([name], [train.placements[name]()], each).force).max() for each in (forces, first))
    return max(float(both / one), 1.0)


def _own_shafts_material(gear: Gear, notes: Notebook) -> Material:
    """That of a gear which is one piece with its shaft. `shaft_material` stands in only for strengths that it lacks."""
    own = gear.material
    if not gear.member.shaft_material:
        return own
    named = part_material(gear, "shaft_material", notes)
    if not (own.plastic or (own.yield_strength and own.tensile_strength)):
        return named
    if named.name != own.name:
        cause = f"{gear.name}.shaft_material does not count, since the gear is one piece of {own.name} with its shaft."
        notes.warning("unused-key", gear.name, cause, "Remove it, or give the gear a bore.")
    return own


def check_shaft(
    train: Train,
    duty: Duty,
    gear: Gear,
    mesh: Mesh,
    conditions: Conditions,
    shock: Shock,
    notes: Notebook,
) -> tuple[ShaftFigures | None, KeyFigures | None]:
    """Notes the checks on the gear's fastening, and on its shaft unless that is laid out. Returns their figures."""
    name, member, shaft, seat = gear.name, gear.member, gear.shaft, gear.seat
    if not (seat and (shaft or gear.is_own_shaft)):
        return None, None
    notes.unconfirmed += shock.unconfirmed
    torque, peak = (
        duty.heaviest.shaft_torques[name],
        max((each.shaft_torques[name] for each in duty.peaks), default=0.0),
    )
    if laid_out := train.shaft_of(name):
        key = laid_out.seat_of(name).key
        if not (shaft and torque) or gear.partner:
            return None, None
        return None, _check_fastening(
            gear, shaft, (torque, peak), shock, conditions, notes, key and key.straight_length
        )
    material = part_material(gear, "shaft_material", notes) if shaft else _own_shafts_material(gear, notes)
    if not (material.yield_strength and material.tensile_strength):
        notes.unrated("shaft", name, f"give yield_strength and tensile_strength in {name}.material")
        return None, None

    of_both = _both_meshes(train, duty, name)

    def moment(flows: Sequence[Flow]) -> float:
        forces = (mesh.forces(conditions.side, flow.meshes[train.meshes.index(mesh)]) for flow in flows)
        least = max(_least_moment(gear, each, mesh.force_radii[conditions.side], conditions) for each in forces)
        return least * of_both

    loaded = _ShaftLoad(
        gear, material, shock.value * torque, shock.value * moment(duty.flows), conditions.cycles, shock
    )
    at_peak = loaded._replace(torque=peak, moment=moment(duty.peaks)) if duty.peak else None
    if shaft is None:  # it is one piece with its shaft, which twists at its thinnest and bends between the roots
        roots = 2 * seat.root_radius
        thinnest = min(roots, member.journals.diameter if member.journals else gear.body.hub_diameter or inf)
        _check_peak(at_peak, Shaft(gear.body, thinnest), notes)
        bent = Shaft(gear.body, thinnest if _hangs_on_journal(gear, conditions) else roots)
        if bent.diameter > thinnest and conditions.supports[conditions.side] == "overhung":
            _note_journal(loaded, thinnest, notes)
        _note_weight(loaded, bent, conditions, notes)
        return _check_turning(loaded, Shaft(gear.body, thinnest), bent, notes), None
    if shaft.idles:
        _check_axle(loaded, shaft, conditions.reversing, notes)
        _check_peak(at_peak and at_peak._replace(torque=0.0), shaft, notes)
        return None, None
    figures = _check_turning(loaded, shaft, shaft, notes)
    _note_weight(loaded, shaft, conditions, notes)
    _check_peak(at_peak, shaft, notes)
    return figures, _check_fastening(gear, shaft, (torque, peak), shock, conditions, notes, train.housed.get(name))


def _check_fastening(
    gear: Gear,
    shaft: Shaft,
    torques: tuple[float, float],
    shock: Shock,
    conditions: Conditions,
    notes: Notebook,
    length: float | None = None,
) -> KeyFigures | None:
    """`torques` are the running one and the peak, which may stress a key or a flat up to its yield strength."""
    figures = check_fastening(gear, shaft, shock.value * torques[0], shock, conditions.reversing, notes, length)
    if torques[1]:
        check_fastening(gear, shaft, torques[1], shock._replace(value=1), False, at_peak := Notebook(), length)
        uses = [
            ((c.utilization or 0) * (1 if c.mode == "set-screws" else NORMAL_SHARE), c.mode) for c in at_peak.checks
        ]
        if uses and (worst := max(uses))[0]:
            detail = Words(f"fastening ({worst[1].replace('-', ' ')}) at ", Amount(torques[1] / 1000, "N·m", ".4g"))
            notes.rated("peak", gear.name, worst[0], detail, "Use a longer hub or a larger bore.", "peak-key")
            if figures and figures.stock_length and worst[0] * figures.length / figures.stock_length > 1:
                return replace(figures, stock_length=None, stock_utilization=None)
    return figures


def _check_peak(loaded: _ShaftLoad | None, shaft: Shaft, notes: Notebook) -> None:
    if loaded:
        shear = torsion_stress(loaded.torque, shaft.core, shaft.body.bore_sides)
        limit = yield_strength(loaded.material, notes)
        stress = hypot(fatigue.bending_stress(loaded.moment, shaft.core), sqrt(3) * shear)
        detail = Words("shaft's stress of at least ", Amount(stress, "MPa", ".1f", limit))
        remedy = loaded.remedy(shaft, shaft.diameter * (stress / limit) ** (1 / 3))
        notes.rated("peak", loaded.gear.name, stress / limit, detail, remedy, "peak-shaft")
        key = shaft.key
        if key and (raised := notes.checks[-1].fails_at(1 / keyed_section(shaft.diameter, key.width, key.sunk))):
            reason = f"The peak is rated on the full section. At the keyseat it may reach {raised:.0%} of the yield."
            notes.leave_unchecked("keyseat-yield", loaded.gear.name, reason)


def _check_turning(loaded: _ShaftLoad, twisted: Shaft, bent: Shaft, notes: Notebook) -> ShaftFigures:
    name, material, keyed = loaded.gear.name, loaded.material, bool(bent.key)
    assert material.tensile_strength
    shear = torsion_stress(loaded.torque, twisted.core, twisted.body.bore_sides)
    limit = allowable_torsion(yield_strength(material, notes), material.tensile_strength, keyed=keyed)
    where = Words(", on ", mm(twisted.core), f" of {material.name}")
    detail = Words("torsion ", Amount(shear, "MPa", ".1f", limit), where, loaded.shock.words)
    remedy = loaded.remedy(twisted, twisted.diameter * (shear / limit) ** (1 / 3))
    notes.rated("shaft", name, shear / limit, detail, remedy, "torsion")

    used = loaded.fatigue_utilization(bent.core, keyed)
    stress = fatigue.bending_stress(loaded.moment, bent.core)
    needed = bent.core
    if used > 1:
        needed = crossing(lambda size: 1 - loaded.fatigue_utilization(size, keyed), bent.core, 2 * bent.core * used)
    least = f"fatigue{' at the keyseat' if keyed else ''}, with bending of at least "
    detail = Words(least, Amount(stress, "MPa", ".1f"), loaded.shock.words)
    notes.rated("shaft", name, used, detail, loaded.remedy(bent, needed * bent.diameter / bent.core), "fatigue")
    note_no_steel(material, name, notes)
    return ShaftFigures(
        material=material.name,
        core_diameter=twisted.core,
        stress=shear,
        allowable_stress=limit,
        utilization=shear / limit,
        least_bending_stress=stress,
        fatigue_utilization=used,
    )


def _check_axle(loaded: _ShaftLoad, shaft: Shaft, reversing: bool, notes: Notebook) -> None:
    """Rates an axle against its yield strength. It stands still, so its bending is steady unless the load reverses."""
    name, material = loaded.gear.name, loaded.material
    cause = "The gear turns on a bearing, so its shaft is not rated in torsion."
    notes.note("bearing-not-rated", name, cause, "Check the bearing for the forces.")
    notes.leave_unchecked("fastening", name, "It turns freely, so something else has to take its torque.")
    stress, limit = fatigue.bending_stress(loaded.moment, shaft.core), yield_strength(material, notes)
    where = Words(", on ", mm(shaft.core), f" of {material.name}")
    if reversing and material.tensile_strength:
        limit = fatigue.reversed_pin_strength(limit, material.tensile_strength, loaded.turns)
    bending = f"{'reversed' if reversing else 'steady'} bending of at least "
    detail = Words(bending, Amount(stress, "MPa", ".1f", limit), where, loaded.shock.words)
    remedy = loaded.remedy(shaft, shaft.diameter * (stress / limit) ** (1 / 3))
    notes.rated("shaft", name, stress / limit, detail, remedy, "axle")
