"""How hot friction makes a plastic gear's teeth."""

from collections.abc import Iterable

from ...dimensions.cylindrical import Gear
from ...dimensions.cylindrical_pair import CylindricalPair
from ...inputs.parameters import parameters
from ...inputs.service import Service
from ...model.load import MeshLoad
from ...model.notes import Notebook
from ...model.words import Amount
from ...standards.tables import data
from ..conditions import Conditions
from ..sheet import Sheet, Symbol
from . import factors

TABLE = "vdi2736"
HOUSING = Symbol("Rlambda", "The housing's resistance to heat", factors.VDI_2736, unit="K·m²/W")
_TEMPERATURES = {"root": factors.root_temperature, "flank": factors.flank_temperature}


def least_friction(lubrication: str) -> float:
    return (
        min(data(TABLE)["friction"]["dry"].values()) if lubrication == "dry" else factors.friction(lubrication, "", "")
    )


def _surroundings(sheet: Sheet, conditions: Conditions, loss: float) -> tuple[float, float]:
    """Returns T0, and Rλ / A in K/W, for a mesh that loses this power in W.

    With no housing given, T0 is the temperature that the teeth have at rest. So it is too where that is stated, or
    follows from an oil bath's heat or a whole train's, and is more than this stage alone would bring the housing to.
    """
    service = conditions.design.service or Service()
    if not service.housing_area:
        return conditions.temperature, 0.0
    resistance = sheet.constant(HOUSING, data("vdi2736")["housing"]["closed"])
    ambient, housing = Notebook().value("service", service, "ambient_temperature"), resistance / service.housing_area
    is_warm = conditions.temperature > parameters(Service)["temperature"].default
    is_known = conditions.stage or service.temperature is not None or (is_warm and conditions.is_oiled)
    return (
        (conditions.temperature, 0.0)
        if is_known and conditions.temperature > ambient + loss * housing
        else (ambient, housing)
    )


def tooth_temperature(sheet: Sheet, place: str, pair: CylindricalPair, load: MeshLoad, conditions: Conditions) -> float:
    """Enters the temperature of the "root" or the "flank" in a sheet, and returns it in °C.

    A sun takes the heat of every planet, and a planet or an idler that of two meshes like this one.
    """
    side, mate, lubrication = conditions.side, conditions.mate_material, conditions.lubrication
    pairing = conditions.material.name, mate.name if mate.plastic else "metal"
    mu = sheet.factor(factors.friction, lubrication, *pairing, confirmed=lubrication != "grease")
    meshes = 2 if conditions.alternating else conditions.sharing.contacts(side)
    loss = meshes * load.torques[0] * load.speeds[0] / 1000 * mu * pair.loss_factor

    k = 0 if conditions.is_oiled else data("vdi2736")["heating"]["plastic" if mate.plastic else "metal"][place]
    gear = pair.mate if side and isinstance(pair.mate, Gear) else pair.pinion
    surface = pair.face_width * gear.teeth * (load.pitch_line_speed * pair.rack.module) ** 0.75
    planets, share = conditions.sharing.planets, conditions.options.running_share or 1.0
    of_stage = 2 * planets / meshes if planets > 1 else 1  # the housing sheds the heat of all of the stage's meshes
    surroundings, housing = _surroundings(sheet, conditions, of_stage * loss * share**0.64)
    return sheet.factor(_TEMPERATURES[place], surroundings, loss, k, surface, of_stage * housing, share)


def overheating(
    place: str, pair: CylindricalPair, loads: Iterable[MeshLoad], conditions: Conditions
) -> tuple[Amount, Amount] | None:
    """The temperature that the worst load reaches and the plastic's limit, if it is friction that exceeds the limit.

    It takes the least friction that is listed, and so serves for any plastic.
    """
    if not (limits := conditions.material.temperatures) or conditions.temperature > limits[1]:
        return None
    given = {f"{TABLE}.mu": least_friction(conditions.lubrication)}
    reached = max(
        tooth_temperature(Sheet(conditions.member, given, TABLE), place, pair, load, conditions) for load in loads
    )
    return (Amount(reached, "°C", ".0f"), Amount(limits[1], "°C", "g")) if reached > limits[1] else None
