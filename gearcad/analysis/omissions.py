"""What every rating of a train leaves for an engineer to check. A shaft's fastening and a machine add their own."""

from ..families.body import SOLID_RIM
from ..families.rounding import shortfall
from ..inputs.design import stated_width
from ..loads.machine import Machine
from ..model.gear import Gear
from ..model.load import Duty, Flow
from ..model.notes import Notebook
from ..model.train import Train

LOSSY = 0.9  # the efficiency of a planetary stage, below which its friction matters to its load; our own choice
THIN_DISK, SHEET = 5, 25  # face widths from the hub to the roots: under a thrust, and without one


def _is_thin_disk(gear: Gear, given_width: float | None, widths: float) -> bool:
    if (seat := gear.seat) is None or gear.threaded:
        return False
    clear = seat.root_radius - (gear.body.hub_diameter or gear.body.bore) / 2
    return clear > widths * (given_width or gear.dimensions.face_width or clear)


def _is_thin_ring(gear: Gear) -> bool:
    if gear.seat or gear.slides:
        return False
    rim, tooth_depth = gear.rim
    return bool(shortfall(rim, SOLID_RIM * tooth_depth))


def _ends_blind(gear: Gear) -> bool:
    if gear.material.plastic or gear.system.type == "worm" or not (gear.seat and gear.body.hub_length):
        return False
    clear = gear.dimensions.tip_diameter if gear.conical else 2 * gear.seat.root_radius
    return gear.body.hub_diameter > (clear or 0)


def note_omissions(machine: Machine, duty: Duty, notes: Notebook) -> None:
    train, leave = machine.train, notes.leave_unchecked
    with_shafts = {check.member for check in notes.checks if check.name == "shaft"}
    loaded = zip(train.meshes, duty.heaviest.meshes, strict=True)
    with_thrust = {mesh.names[side] for mesh, load in loaded for side in (0, 1) if mesh.forces(side, load).axial}
    for name, gear in train.gears.items():
        member, body, is_nut = gear.member, gear.body, machine.is_nut(name)
        is_laid_out = _is_laid_out(train, name)
        if name in with_shafts and not is_laid_out:
            rated = "The shaft is rated with its bearings right against the gear, and a torque that does not alternate."
            leave("shaft-bending", name, f"{rated} Check fatigue, deflection and critical speed at the real span.")
        elif gear.seat and not (is_nut or is_laid_out):
            leave("shaft", name, "It has no plain bore, so no shaft is rated.")
        if name in train.flanges:
            leave("fastening", name, "The bolts that join it to its flange are not rated, nor is the flange.")
        elif not (body.bore or body.holes or is_laid_out) or (body.thread and not is_nut):
            leave("fastening", name, "Nothing is given that fixes it to its shaft or its frame.")
        elif name in with_thrust and body.bore and not is_laid_out:
            leave("axial-location", name, "A key does not hold the thrust. A shoulder, a ring or a nut has to.")
        if member.fastening == "bushing" and train.shaft_of(name) and not duty.heaviest.shaft_torques[name]:
            leave("bearings", name, "It slides on its bushing. Check the pressure and the wear there.")
        if _ends_blind(gear):
            leave(
                "cutter-run-out",
                name,
                "Its teeth end against the hub. A cutter has to run on into it, or into a groove.",
            )
        if member.web or member.lightening_holes:
            leave("blank", name, "The web and the spokes are not rated.")
        elif is_nut:
            leave("blank", name, "Its wall carries the weight from the thread to the bearing, and is not rated.")
        elif _is_thin_ring(gear):
            leave("blank", name, "The tooth force bends so thin a ring out of round, unless a close seat holds it.")
        elif name in with_thrust and _is_thin_disk(gear, stated_width(machine.design, name), THIN_DISK):
            leave("blank", name, "The thrust at the rim bends this thin disk. Check its stress and its deflection.")
        elif _is_thin_disk(gear, stated_width(machine.design, name), SHEET):
            leave(
                "blank", name, "So thin a sheet may buckle, sag or warp out of the mesh. Stiffen it, or guide its rim."
            )
    _note_shafts(machine, notes)
    _note_friction(train, duty.heaviest, notes)
    _note_flanks(machine.train, notes)
    leave("backlash", None, "It has to allow for errors of the centers, and for growth with heat or moisture.")
    if duty.peak is None:
        leave("peak-load", None, "A stall, a jam or an emergency stop may load the drive more than is stated.")
    elif any(check.name == "screw" for check in notes.checks):
        leave("peak-load", None, "The screw and its nut are not rated for the peak.")
    if duty.peak and any(check.name == "scuffing" for check in notes.checks):
        leave("peak-scuffing", None, "Scuffing is rated for the running load. One peak at speed can scuff the flanks.")


def _note_friction(train: Train, flow: Flow, notes: Notebook) -> None:
    """Under a given driving torque, a stage that runs more freely than is assumed passes more of it on."""
    for stage, load in zip(train.stages, flow.stages, strict=True):
        if stage in train.planetary_stages and flow.case.gear == flow.case.driver and 0 < load.efficiency < LOSSY:
            gain = (1 - load.efficiency) / (1 + load.efficiency)  # from halving the losses over the output
            reason = f"With half the friction it would pass on about {gain:.0%} more torque than is rated."
            notes.leave_unchecked("friction", stage.name, f"{reason} State the load at the driven end.")


def _is_laid_out(train: Train, name: str) -> bool:
    return bool(train.shaft_of(name) or name in train.housed or (train.placements[name].carrier and train.carriers))


def _note_shafts(machine: Machine, notes: Notebook) -> None:
    """Names the bearings where there are none, and otherwise what a layout leaves open."""
    train, leave = machine.train, notes.leave_unchecked
    turning = [name for name, at in train.placements.items() if name in train.gears and at.spin]
    for name in (
        [name for name in turning if not _is_laid_out(train, name)] if train.shafts or train.carriers else [None]
    ):
        leave("bearings", name, "Pick them for the tooth forces, and for any weight that they carry.")
    for shaft in train.shafts:
        if shaft.coupling is not None and not any(load.force for load in shaft.loads):
            is_bare = not any(load.thrust or load.mass for load in shaft.loads)
            rated, more = ("for torque alone", " or any weight") if is_bare else ("without a sideways pull", "")
            reason = f"It is rated {rated} at its end. Give a belt's pull{more} in its [[shaft]] loads."
            leave("outside-loads", shaft.name, reason)
        if not shaft.bearings:
            leave("axial-location", shaft.name, "It floats on its planets. Washers have to hold it along its axis.")
        elif not any(each.holds for each in shaft.bearings):
            leave("axial-location", shaft.name, "Neither bearing holds it along its axis. Thrust washers have to.")
        else:
            reason = "The covers, rings or nuts that hold bearings and gears against their shoulders are not laid out."
            leave("axial-location", shaft.name, reason)
    if any(shaft.bearings for shaft in train.shafts) or any(each.bearings for each in train.carriers.values()):
        leave(
            "bearing-speed",
            None,
            "Bearings are rated for 90 % survival in clean oil. Check their limiting speeds and seals.",
        )
    if train.shafts:
        leave("housing", None, "The housing and the bearings are taken as rigid and in line.")
    for stage in train.planetary_stages:
        if stage.fixed == stage.meshes[0].names[0] and train.shaft_of(stage.input) and train.shaft_of(stage.output):
            reason = "It is shut in between two solid shafts. Only a hollow one lets the frame reach it and hold it."
            leave("hollow-shaft", stage.fixed, reason)
    for name in train.carriers:
        if not train.placements[name].spin:
            leave("fastening", name, "Nothing is given that fixes it to its shaft or its frame.")
        leave("carrier", name, "Its cheeks and posts are not rated, nor is its twist, which tilts the planets.")


def _note_flanks(train: Train, notes: Notebook) -> None:
    """Names scuffing and wear, unless every mesh that they could harm is rated for them."""
    rated = {(check.name, check.member) for check in notes.checks if check.mode != "nut"}
    for mesh in train.meshes:
        plastics = [gear.name for gear in train.gears_of(mesh) if gear.material.plastic]
        if any(("wear", name) not in rated for name in plastics):
            reason = "Plastic teeth are rated in bending only. Test them for wear, creep and overheating."
            if any(check.mode == "tooth-heat" and check.member in plastics for check in notes.checks):
                reason = "Wear is rated only for dry teeth of a known wear rate. Test these for it."
            notes.leave_unchecked("wear", None, reason)
        if plastics:
            continue
        if ("scuffing", mesh.names[0]) not in rated:
            reason = "The flanks are rated for pitting, not for the breakdown of the oil film."
            notes.leave_unchecked("scuffing", None, reason)
        notes.leave_unchecked("wear", None, "Slow, dirty or poorly oiled teeth wear before they pit.")
