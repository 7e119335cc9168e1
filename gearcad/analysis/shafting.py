"""The checks on laid-out shafts, their bearings and their keys."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from ..dimensions.shaft import PRESS
from ..inputs.rating import RatingOptions
from ..inputs.units import RPM
from ..model.gear import Gear
from ..model.notes import Notebook
from ..model.shaft import MountedBearing, ShaftStep, SteppedShaft
from ..model.train import Train
from ..model.words import Amount, Words, bare, by, mm
from ..rating.methods import chosen_methods
from ..rating.shaft import NORMAL_SHARE
from ..shafting.arrange import Layout
from ..shafting.bearings import lone_taper
from ..shafting.keys import PEAK_ALLOWANCE, key_stresses
from ..shafting.lines import Line
from ..shafting.mounts import sag_limit
from ..shafting.sizes import CRITICAL_SHARE, key_yields
from ..shafting.steps import SLIVER
from ..shafting.stiffness import with_lightest_step
from ..shafting.strength import Section, ShaftRating, is_steel
from ..standards.tables import data
from .bearings import check_bearings, check_raceways
from .bent_meshes import check_closing, check_peak_bending
from .clearances import check_coaxial_shafts, check_gaps, check_rubbing, check_throats, note_thin_webs
from .conditions import METAL_TEMPERATURES
from .fastenings import note_reversal
from .own_weight import check_opposed_loads, check_orbiting_force, check_own_weight, note_sagging_stage
from .planet_parts import check_planet_parts
from .planet_pins import check_planet
from .shaft_loads import (
    check_direction,
    check_outside_loads,
    check_rocking,
    check_thrust,
    note_adding_thrusts,
    note_bearing_seats,
    note_flats_under_bearings,
    note_flexibility,
    note_keyless_joints,
    note_other_end,
    note_thick_bar,
)
from .shaft_making import check_corners, note_run_out
from .spinning import check_spinning_shaft
from .stated_shafts import (
    check_bar,
    check_fillets,
    check_floating,
    check_herringbones,
    check_journals,
    check_stated_material,
)

OFF_CENTER = 0.005  # mm, about what a tooth yields under its load; our own choice
BEVEL_SAG = 0.075  # mm, about what makers of bevel gears allow; unconfirmed
FAR_BELOW = 0.25  # of the critical speed, under which the place of a mass hardly matters; our own choice


def _blocks(step: ShaftStep, seat: ShaftStep, train: Train) -> bool:
    """Whether the part that belongs on `seat` cannot pass over a step."""
    if step.use == "teeth" and step.member:
        gear = train.gears.get(step.member)
        return (gear.outside_diameter if gear else train.carriers[step.member].diameter) > seat.diameter
    if seat.member and seat.flat:  # a D-bore passes only what has its flat as near to the axis
        axis_to_flat = (step.flat or step.diameter) - step.diameter / 2
        if axis_to_flat > seat.flat - seat.diameter / 2 + SLIVER:
            return True
    return step.outside > (1 + PRESS) * (seat.outside if step.sides == seat.sides else seat.diameter)


def _check_assembly(shaft: SteppedShaft, train: Train, notes: Notebook) -> None:
    for place, step in enumerate(shaft.steps):
        sides = shaft.steps[:place], shaft.steps[place + 1 :]
        if step.use in ("gear", "bearing") and all(any(_blocks(s, step, train) for s in side) for side in sides):
            what = f"The {step.member}" if step.member else "A bearing"
            cause = Words(
                what, " cannot slide onto its seat of ", mm(step.diameter), ": the shaft is thicker on both sides."
            )
            notes.error(
                "shaft-assembly", shaft.name, cause, "Give it a larger bore, or the parts before it smaller ones."
            )


def _check_tapers(member: str, mounted: Sequence[MountedBearing], notes: Notebook) -> None:
    if taper := lone_taper(mounted):
        cause = f"The {taper.name} is a taper roller bearing, which comes apart unless a partner pushes against it."
        remedy = "Set two of them against each other, with neither locating, or use ball bearings."
        notes.error("thrust-not-held", member, cause, remedy)
    elif own := next((each.bearing for each in mounted if each.bearing.kind == "taper" and len(each.holds) == 2), None):
        reason = (
            f"The {own.name} locates, so it is taken for a matched pair. One row of taper rollers would come apart."
        )
        notes.leave_unchecked("matched-pair", member, reason)


def _is_fastened(gear: Gear) -> bool:
    return any(getattr(gear.member, key) for key in ("keyway", "set_screws", "flat", "flats"))


def _check_torque_path(train: Train, notes: Notebook) -> None:
    """Finds a gear that runs loose on a shaft which has to take its torque. Two loose gears may be one cluster."""
    driving = {name for shaft in train.shafts if shaft.coupling is not None for name in shaft.origins}
    for first, second in pairwise(train.stages):
        for own, other in ((first.output, second.input), (second.input, first.output)):
            mate = train.gears.get(other)
            if mate is None or (not mate.member.fastening and (_is_fastened(mate) or train.shaft_of(other))):
                driving.add(own)
    for name, gear in train.gears.items():
        if name in driving and gear.member.fastening:
            cause = f"The {name} turns freely on its {gear.member.fastening}, so no torque passes to or from its shaft."
            notes.error("torque-not-carried", name, cause, f"Replace {name}.fastening with a keyway.")


def check_layout(layout: Layout, notes: Notebook) -> None:
    """Notes what is wrong with the arrangement itself, whatever the load."""
    for shaft in layout.train.shafts:
        _check_assembly(shaft, layout.train, notes)
        _check_tapers(shaft.name, shaft.bearings, notes)
    for line, (shaft, _) in layout.shafts:
        check_bar(line, shaft, notes)
        check_journals(line, shaft, notes)
        check_fillets(line, shaft, notes)
        check_throats(line, shaft, layout.train, notes)
        check_rubbing(line, shaft, layout.train, notes)
    for carrier, planet in layout.planets.items():
        _check_tapers(planet.gears[0].name, planet.bearings, notes)
        check_planet_parts(layout.train, carrier, planet, notes)
    _check_torque_path(layout.train, notes)
    check_herringbones(layout, notes)
    check_gaps(layout, notes)
    check_coaxial_shafts(layout, notes)
    for first, second, depth in layout.clashes:
        overlap = Words(", by ", mm(depth, ".3g")) if depth else ""
        cause = Words(f"The {first.what} and the {second.what} would hit each other", overlap, ".")
        remedy = "Use larger gears in the stage between them, another direction, or other positions in [[shaft]]."
        notes.error("parts-clash", second.owner, cause, remedy)


def _where(section: Section) -> Words:
    place = "" if section.feature == "plain" else f"the {section.feature} at "
    return Words(place, mm(section.at), ", on ", mm(section.diameter))


def _thicker(shaft: SteppedShaft, train: Train, section: Section, use: float) -> Words:
    needed = mm(section.diameter * use ** (1 / 3) + 0.05, ".1f")
    gear = train.gears.get(shaft.integral or "")
    if gear and gear.seat and 0.9 * 2 * gear.seat.root_radius <= section.diameter <= 2 * gear.seat.root_radius:
        return Words(f"The roots of the {gear.name} limit it. Make them at least ", needed, ", or the span shorter.")
    return Words("Use at least ", needed, " there, a shorter span, or a stronger material.")


def _check_strength(line: Line, rating: ShaftRating, train: Train, notes: Notebook) -> None:
    shaft, stresses = rating.shaft, rating.stresses
    name, material = shaft.name, shaft.material
    key = f"{shaft.integral if shaft.integral in train.gears else name}.material"
    if stresses is None:
        notes.unrated("shaft", name, f"give yield_strength and tensile_strength in {key}")
        return
    if not material.strength_confirmed:
        notes.unconfirmed.append(f"the yield of {material.name}")
    if is_steel(material):
        worst = stresses.worst(stresses.fatigue_use)
        detail = Words(
            "fatigue at ",
            _where(worst),
            f" of {material.name}, with bending of ",
            Amount(worst.moment / 1000, "N·m", ".3g" if worst.moment < 1e5 else ".0f"),
        )
        remedy = _thicker(shaft, train, worst, worst.fatigue_use)
        if line.cases and rating.cases.reversing and not line.cases.reversing:
            remedy = Words("Its torque reverses: write service.reversing = true to have it laid out for that. ", remedy)
        notes.rated("shaft", name, worst.fatigue_use, detail, remedy, "shaft-fatigue")
        note_bearing_seats(rating, notes)
        note_thick_bar(rating, notes)
    else:
        notes.unrated(
            "shaft", name, f"the rule for fatigue holds for steel, not for {material.name}; use a steel in {key}"
        )
    loads = [("shaft", "shaft-yield", stresses.yield_use)]
    if rating.cases.has_peak:
        loads.append(("peak", "peak-shaft", stresses.peak_use))
    limit = material.yield_strength or 0
    for check, mode, uses in loads:
        worst, use = stresses.worst(uses), float(uses.max())
        detail = Words("stress of ", Amount(use * limit, "MPa", ".0f", limit), " at ", _where(worst))
        notes.rated(check, name, use, detail, _thicker(shaft, train, worst, use), mode)


def _is_rated_for_slope(name: str, train: Train, options: RatingOptions | None) -> bool:
    """Whether the teeth's rating allows for the tilt. That of a mesh with a plastic gear never does."""
    has_plastic = any(gear.material.plastic for gear in (train.gears[name], *train.mates(name)))
    return not has_plastic and any(method.takes_tilt for method in chosen_methods(options))


def _note_off_center(name: str, sag: float, slope: float, notes: Notebook) -> None:
    if sag > OFF_CENTER or slope > data("shafts")["slope"]["gear"]:
        moved = Words("Its shaft moves it ", mm(sag, ".2g"), f" off center, and tilts it by {1000 * slope:.2g} mrad.")
        reason = " The planets then share the load less evenly than is rated, unless a member floats."
        notes.leave_unchecked("load-sharing", name, Words(moved, reason))


def _check_stiffness(
    line: Line, rating: ShaftRating, train: Train, options: RatingOptions | None, notes: Notebook
) -> None:
    shaft, stiffer = rating.shaft, "Use a thicker shaft, or move the bearings closer to the gears."
    for mount in line.mounts:
        sag, slope = (rating.greatest(each, rating.places[mount.name]) for each in (rating.deflections, rating.slopes))
        limit = sag_limit(train, mount)
        if mount.gear and mount.gear.conical and slope > data("shafts")["slope"]["gear"]:
            reason = f"Its shaft tilts it by {1000 * slope:.2g} mrad. Check the contact pattern under load."
            notes.leave_unchecked("bevel-contact", mount.name, reason)
        elif mount.gear and mount.gear.conical and sag > BEVEL_SAG:
            reason = Words("Its shaft moves it by ", mm(sag, ".2g"), ". Check the contact pattern under load.")
            notes.leave_unchecked("bevel-contact", mount.name, reason)
        if mount.is_balanced:  # a belt, a neighbor or uneven planets may still push it off the stage's axis
            _note_off_center(mount.name, sag, slope, notes)
            if sag < limit / 2:
                continue
        detail = Words(Amount(sag, "mm", ".2g", limit), f" at the {mount.name}")
        notes.rated("deflection", shaft.name, sag / limit, detail, stiffer, "gear-deflection")
        if mount.gear and mount.gear.threaded:
            notes.unconfirmed.append("the limit of a worm's deflection")
        if slope > mount.slope_limit and not _is_rated_for_slope(mount.name, train, options):
            cause = (
                f"The {mount.name} tilts by {1000 * slope:.2g} mrad, which crowds the load onto one end of its teeth."
            )
            notes.warning("shaft-slope", shaft.name, cause, f"{stiffer} Or crown the teeth.")
    worst, slope, limit = max(rating.bearing_slopes(), key=lambda each: each.use)
    detail = Words(
        f"slope of {1000 * slope:.2g} of {1000 * limit:g} mrad in the {worst.bearing.name} at ", mm(worst.at)
    )
    notes.rated("deflection", shaft.name, slope / limit, detail, stiffer, "bearing-slope")
    speed, critical = rating.cases.fastest / RPM, rating.critical_speed / RPM
    detail = Words(f"{speed:{'.0f' if speed >= 1e4 else '.4g'}} rpm, with a critical speed of {critical:.0f} rpm")
    notes.rated("shaft", shaft.name, speed / (CRITICAL_SHARE * critical), detail, stiffer, "critical-speed")
    for mount in (each for each in line.mounts if not each.gear and FAR_BELOW < speed / critical <= CRITICAL_SHARE):
        reason = f"The mass of the {mount.name} is taken at its hub. It hangs further out, and so may whirl sooner."
        notes.leave_unchecked("critical-speed", shaft.name, reason)


def _own_keys(line: Line, shaft: SteppedShaft, train: Train) -> Iterator[tuple[str, str, float, float]]:
    """Yields each key that no gear's check covers: whose and what it is, its pressure for each N·mm, and the limit."""
    for step, key in shaft.keys:
        gear = train.gears.get(step.member or "")
        if not (gear and gear.seat) or shaft.material.group == "own":
            sizes = by(bare(key.width), bare(key.height, ".3g"), bare(key.length))
            what = Words(sizes, f" key{'' if step.member else ' at the end'}, bearing ")
            limit = NORMAL_SHARE * key_yields(line, shaft, step)[0]
            yield step.member or shaft.name, what, key_stresses(key, step.diameter, 1.0)[0], limit


def _check_keys(line: Line, rating: ShaftRating, train: Train, notes: Notebook) -> None:
    cases, remedy = rating.cases, "Use a thicker shaft there, or a second key."
    torques = cases.torques * cases.factors
    loads = [("key", "bearing", running := torques[cases.running].max(), 1.0)]
    if cases.has_peak:
        loads.append(("peak", "peak-key", torques[-1], PEAK_ALLOWANCE))
    for member, what, stress, limit in _own_keys(line, rating.shaft, train):
        for check, mode, torque, allowance in loads:
            amount = Amount(float(stress * torque), "MPa", ".1f", allowance * limit)
            notes.rated(check, member, amount.value / (allowance * limit), Words(what, amount), remedy, mode)
        if cases.reversing:
            note_reversal(member, "key", float(stress * running) / limit, notes)


def check_shaft_temperatures(train: Train, temperatures: Mapping[str, Sequence[float]], notes: Notebook) -> None:
    """A shaft and its bearings are as hot and as cold as the gears on it, whose `temperatures` these are."""
    low, high = METAL_TEMPERATURES
    for shaft in train.shafts:
        met = [each for name in shaft.origins for each in temperatures.get(name, ())]
        if beyond := [each for each in met if not low <= each <= high]:
            for check in ("shaft", "bearing") if shaft.bearings else ("shaft",):
                reason = Words(
                    "the tables do not hold at ", Amount(beyond[0], "°C", "g"), f"; check it there, and waive {check}"
                )
                notes.unrated(check, shaft.name, reason)


def check_shafting(layout: Layout, driver: str, options: RatingOptions | None, notes: Notebook) -> None:
    """Notes the checks under load. A gear's own key is checked with the gear."""
    bent: list[ShaftRating] = []  # each with its bending at the lightest step too
    for line, (shaft, rating) in layout.shafts:
        assert rating
        bent.append(with_lightest_step(rating))
        _check_strength(line, rating, layout.train, notes)
        _check_keys(line, rating, layout.train, notes)
        note_keyless_joints(line, rating, notes)
        check_corners(line, shaft, notes)
        note_run_out(shaft, layout.train, notes)
        note_flats_under_bearings(rating, notes)
        check_stated_material(line, rating, notes)
        note_flexibility(bent[-1], notes)
        check_spinning_shaft(shaft, rating.cases.fastest, notes)
        if not shaft.bearings:
            continue
        check_thrust(rating, notes)
        check_floating(line, rating, notes)
        note_adding_thrusts(line, notes)
        note_other_end(line, shaft, notes)
        check_direction(line, rating, driver, notes)
        check_outside_loads(line, rating, notes)
        check_own_weight(line, rating, notes)
        note_sagging_stage(line, rating, layout.train, notes)
        check_opposed_loads(line, rating, notes)
        check_orbiting_force(line, rating, notes)
        _check_stiffness(line, bent[-1], layout.train, options, notes)
        check_rocking(line, bent[-1], layout.train, notes)
        check_bearings(shaft.name, f"{shaft.name}.bearings", rating.bearings, rating.cases, notes)
        check_raceways(shaft, notes)
        if (thrust := float(abs(rating.thrust).max())) > 1e-3 and not any(each.holds for each in shaft.bearings):
            cause = Words("Neither bearing holds the thrust of ", Amount(thrust, "N", ".4g"), ".")
            notes.error("thrust-not-held", shaft.name, cause, "Let a ball bearing locate the shaft.")
    check_closing(layout.train, bent, notes)
    check_peak_bending(layout, notes)
    note_thin_webs(layout, notes)
    for carrier, planet in layout.planets.items():
        check_planet(layout.train.stage_of(carrier).name, planet, notes)
    for stage in (stage for stage in layout.train.planetary_stages if len(stage.planet_angles) == 1):
        if stage.carrier not in (stage.input, stage.output, stage.fixed):
            reason = "One planet cannot center it. It needs bearings of its own, and a counterweight."
            notes.leave_unchecked("bearings", stage.carrier, reason)
