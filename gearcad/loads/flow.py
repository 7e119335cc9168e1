"""Follows one load case through a train."""

from math import copysign, prod
from typing import NamedTuple

import numpy as np

from ..geometry.spline import Array
from ..model.gear import Gear, Mesh
from ..model.load import Flow, LoadCase, MeshLoad, StageLoad
from ..model.train import PlanetaryStage, Stage, Train
from .planetary import unit_load


def _mesh_load(
    mesh: Mesh, case: LoadCase, side: int, torque: float, speed: float, driver: int, clockwise: bool
) -> MeshLoad:
    """Returns the load on a mesh that has this torque and speed on one side.

    Teeth that roll are rated without losses, and only the driver's power includes them. Teeth that slide lose so much
    that each is rated for the torque that it really has.
    """
    first_speed = speed * mesh.ratio if side else speed
    losses, torque_ratio = mesh.losses(case, first_speed, side, driver), mesh.ratio
    if losses.sliding_speed:
        torque_ratio *= 1 / losses.efficiency if driver else losses.efficiency
    first_torque = torque / torque_ratio if side else torque
    torques = first_torque, first_torque * torque_ratio
    speeds = first_speed, first_speed / mesh.ratio
    radii = mesh.force_radii
    tangential = torques[0] / radii[0], torques[1] / radii[1]
    return MeshLoad(torques, speeds, tangential, mesh.pitch_line_speed(speeds), driver, clockwise, losses)


class _End(NamedTuple):
    """What is known of a stage before its load is: the torque and the speed at one end, and which way it all turns."""

    is_output: bool
    torque: float
    speed: float
    output_drives: bool
    turn: int  # +1 if the train's input turns about its own +Z, or else −1


class _StageFlow(NamedTuple):
    load: StageLoad
    meshes: list[MeshLoad]
    torques: dict[str, float]
    speeds: dict[str, float]


def _through(end: _End, ratio: float, efficiency: float) -> StageLoad:
    """The torques and the speeds at both ends of a stage."""
    gain = efficiency if end.is_output == end.output_drives else 1 / efficiency
    if end.is_output:
        return StageLoad((end.torque / ratio * gain, end.torque), (end.speed * ratio, end.speed), efficiency)
    return StageLoad((end.torque, end.torque * ratio * gain), (end.speed, end.speed / ratio), efficiency)


def _row_flow(stage: Stage, case: LoadCase, end: _End) -> _StageFlow:
    side, drives, loads = int(end.is_output), int(end.output_drives), list[MeshLoad]()
    start = stage.output if side else stage.input
    torques, speeds = {start: end.torque}, {start: end.speed}
    for mesh in reversed(stage.meshes) if side else stage.meshes:
        driver, known = stage.placements[mesh.names[drives]], mesh.names[side]
        clockwise = end.turn * (driver.spin or driver.slide) > 0
        service = stage.designs[stage.meshes.index(mesh)].service
        here = case._replace(dry=bool(service and service.lubrication == "dry"))
        load = _mesh_load(mesh, here, side, torques[known], speeds[known], drives, clockwise)
        loads.insert(0 if side else len(loads), load)
        torques.update(zip(mesh.names, load.torques, strict=True))
        speeds.update(zip(mesh.names, load.speeds, strict=True))
    efficiency = prod(load.losses.efficiency for load in loads)
    return _StageFlow(_through(end, stage.ratio, efficiency), loads, torques, speeds)


def _planetary_flow(stage: PlanetaryStage, case: LoadCase, end: _End) -> _StageFlow:
    """Scales the stage's unit load. Each mesh is rated for the torque of the gear that drives it."""
    unit = unit_load(stage, case, output_drives=end.output_drives, or_lossless=True)
    load = _through(end, stage.ratio, unit.efficiency)
    scale, speed, carrier = load.torques[end.output_drives], load.speeds[0], stage.turns[stage.carrier]
    sense = end.turn * stage.placements[stage.input].spin
    torques = {name: scale * abs(torque) for name, torque in unit.statics.torques.items()}
    speeds, loads = {name: speed * abs(turns) for name, turns in stage.turns.items()}, []
    for place, (mesh, link) in enumerate(zip(stage.meshes, stage.links, strict=True)):
        driver, turning = unit.statics.drivers[place], [stage.turns[body] - carrier for body in link.bodies]
        per_tooth = scale * abs(unit.statics.multipliers[place]) / len(stage.planet_angles)
        on_teeth = per_tooth * abs(link.teeth[0]), per_tooth * abs(link.teeth[1])
        rolling, force = (speed * abs(turning[0]), speed * abs(turning[1])), on_teeth[0] / mesh.force_radii[0]
        line_speed, clockwise = mesh.pitch_line_speed(rolling), sense * turning[driver] > 0
        loads.append(MeshLoad(on_teeth, rolling, (force, force), line_speed, driver, clockwise, unit.losses[place]))
    for mesh, at_mesh in reversed(list(zip(stage.meshes, loads, strict=True))):  # a planet's is that of its first mesh
        side = int(mesh.names[1] in stage.planet_places)
        torques[mesh.names[side]], speeds[mesh.names[side]] = at_mesh.torques[side], at_mesh.speeds[side]
    return _StageFlow(load, loads, torques, speeds)


def _shaft_torques(stage: Stage, flow: _StageFlow, output_drives: bool) -> dict[str, float]:
    idle = [*stage.idlers, *(name for name, placement in stage.placements.items() if placement.carrier)]
    driver = stage.output if output_drives else stage.input
    return flow.torques | dict.fromkeys(idle, 0.0) | {driver: flow.load.torques[output_drives]}


def power_flow(train: Train, case: LoadCase) -> Flow:
    """Returns each gear's torque and speed. The load is at one end, and spreads stage by stage to the other."""
    at_output = case.gear == train.output
    output_drives = case.driver == train.output
    driver = train.placements[case.driver]
    turn = int(copysign(1, driver.spin or driver.slide)) * (1 if case.clockwise else -1)
    end, found = _End(at_output, case.torque, case.speed, output_drives, turn), list[_StageFlow]()
    for stage in reversed(train.stages) if at_output else train.stages:
        flow = _planetary_flow(stage, case, end) if isinstance(stage, PlanetaryStage) else _row_flow(stage, case, end)
        found.insert(0 if at_output else len(found), flow)
        end = end._replace(torque=flow.load.torques[not at_output], speed=flow.load.speeds[not at_output])
    efficiency = prod(flow.load.efficiency for flow in found)
    in_shafts = (_shaft_torques(stage, flow, output_drives) for stage, flow in zip(train.stages, found, strict=True))
    return Flow(
        case=case,
        torques={name: torque for flow in found for name, torque in flow.torques.items()},
        speeds={name: speed for flow in found for name, speed in flow.speeds.items()},
        shaft_torques={name: torque for torques in in_shafts for name, torque in torques.items()},
        meshes=tuple(load for flow in found for load in flow.meshes),
        stages=tuple(flow.load for flow in found),
        efficiency=efficiency,
        input_power=case.torque * case.speed / (1 if at_output == output_drives else efficiency),
    )


def mesh_loss(train: Train, flow: Flow, mesh: Mesh) -> float:
    """The power that a mesh turns into heat, with all its planets together, in N·mm/s."""
    stage, loads = train.stage_of(mesh.names[0]), dict(zip(train.meshes, flow.meshes, strict=True))
    load, whole = loads[mesh], flow.stages[train.stages.index(stage)]
    if isinstance(stage, PlanetaryStage):
        power = len(stage.planet_angles) * load.torques[load.driver] * load.speeds[load.driver]
    else:  # the teeth of a row are rated without losses, so the power is followed from the end that drives
        place = stage.meshes.index(mesh)
        before = stage.meshes[place + 1 :] if load.driver else stage.meshes[:place]
        passed = prod(loads[each].losses.efficiency for each in before)
        power = whole.torques[load.driver] * whole.speeds[load.driver] * passed
    return power * (1 - load.losses.efficiency)


def first_turn(mesh: Mesh, load: MeshLoad) -> int:
    """Returns +1 if the mesh's first gear turns about its own +Z, which is clockwise from its back, or else −1."""
    return (1 if load.clockwise else -1) * (-1 if mesh.placements()[load.driver].spin < 0 else 1)


def signed_force(first: Gear, mesh: Mesh, load: MeshLoad) -> Array:
    """The force on the first gear, in N and in the mesh's own frame. The second gear feels the opposite."""
    rest = mesh.placements()[0].rest
    axis, inward = rest[:3, 2], rest[:3, 3] - mesh.pitch_point
    inward -= axis * (inward @ axis)
    inward /= np.linalg.norm(inward)
    sense, forces = first_turn(mesh, load) * (1 if load.driver else -1), mesh.forces(0, load)  # a driver is held back
    axial = -forces.axial if first.conical else -first.hand * sense * abs(forces.axial)  # square to a slanted tooth
    return sense * forces.tangential * np.cross(inward, axis) + forces.radial * inward + axial * axis
