"""The checks on a running train: whether it locks, whether its lubricant stays on the teeth, and its heat."""

from collections.abc import Sequence
from math import inf
from statistics import fmean
from typing import NamedTuple

from ..dimensions.worm_wheel import Wheel
from ..inputs.service import Service
from ..loads.machine import Machine
from ..loads.planetary import self_locking, unit_load
from ..model.gear import Mesh
from ..model.load import Duty, Flow, LoadCase, MeshLoad
from ..model.notes import Notebook
from ..model.train import Train
from ..model.words import Amount, Words
from ..rating import heat
from ..rating.conditions import Conditions
from ..standards.tables import data

FAR_WARMER = 15  # K; our own limit
LARGEST_HOUSING = 20  # times the smallest usual one; our own limit
_FASTER = {"grease": 'Use service.lubrication = "bath" or "forced"', "bath": 'Use service.lubrication = "forced"'}


def check_locking(train: Train, case: LoadCase, notes: Notebook) -> None:
    """Notes a planetary stage that locks. A worm's mesh has findings of its own."""
    output_drives = case.driver == train.output
    for stage in train.planetary_stages:
        if unit_load(stage, case, output_drives=output_drives).efficiency <= 0:
            end = "output" if output_drives else "input"
            cause = f"The stage loses more power than it is given, so its {end} cannot drive it."
            notes.error("locking-train", stage.name, cause, "Drive its other end, or use a smaller ratio.")
        elif (locking := self_locking(stage, case)) != "no" and output_drives:
            cause = "With more friction than is assumed the stage would lock, so its output may fail to drive it."
            notes.warning("locking-train", stage.name, cause, "Use a smaller ratio, or test it.")
            notes.leave_unchecked("friction", stage.name, cause)
        elif locking != "no":
            cause = f"The stage {'should hold' if locking == 'yes' else 'may or may not hold'} a load on its output."
            notes.note("locking-train", stage.name, cause, "It is no brake: where a fall would do harm, fit one.")


def check_lubrication(mesh: Mesh, load: MeshLoad, conditions: Conditions, notes: Notebook) -> None:
    """Rates the speed against the lubricant's limit: always for grease, and for a bath from half of that limit."""
    sliding, method, table = load.losses.sliding_speed, conditions.lubrication, data("lubrication")
    kind, speed = ("sliding", sliding) if sliding else ("pitch-line", load.pitch_line_speed)
    # Dry teeth run hotter than greased ones, so they get no higher limit.
    limit = table["sliding" if sliding else "pitch_line"].get("grease" if method == "dry" else method)
    is_assumed = not (conditions.design.service and conditions.design.service.lubrication)
    if is_assumed and method == "bath" and conditions.options.enclosure == "open":
        notes.leave_unchecked("lubricant", None, "The open gears are taken to dip in oil. Give service.lubrication.")
    if limit and (method == "grease" or speed > limit / 2):
        detail = Words(f"{kind} speed ", Amount(speed, "m/s", ".3g", limit), f", {method}")
        notes.rated(
            "lubrication",
            mesh.names[0],
            speed / limit,
            detail,
            f"{_FASTER.get(method, _FASTER['grease'])}, or smaller gears.",
        )


def note_lubricant(method: str, temperatures: Sequence[float], notes: Notebook) -> None:
    low, high = data("lubrication")["mineral_oil"]["temperatures"]
    for temperature in (each for each in temperatures if method != "dry" and not low <= each <= high):
        reason = Words(
            "A mineral lubricant serves from about ",
            Amount(low, "°C", "g", high, "to"),
            ", not at ",
            Amount(temperature, "°C", "g"),
            ".",
        )
        notes.leave_unchecked("lubricant", None, Words(reason, " Pick one that does."))
    if method != "dry" and heat.WARM_OIL < (hottest := max(temperatures)) <= high:
        reason = Words("At ", Amount(hottest, "°C", "g"), " the lubricant is far thinner than its grade says.")
        notes.leave_unchecked("lubricant", None, Words(reason, " Pick the grade for that temperature."))


class Housing(NamedTuple):
    service: Service
    loss: float  # W
    area: float | None = None  # m²; None where none is given and none is usual
    ambient: float = 0.0
    rise: float = 0.0  # of the oil above that
    takes_fan: bool = False

    @property
    def least_temperature(self) -> float:
        """The least temperature of the teeth in °C: that of the oil in a given housing, or else of the given air."""
        if self.service.housing_area:
            return round(self.ambient + self.rise, 1)
        return -inf if self.service.ambient_temperature is None else self.service.ambient_temperature

    def remedy(self, limit: float) -> str:
        assert self.area
        room = limit - self.ambient
        larger = (
            Words("a housing of ", Amount(self.area * self.rise / room + 0.005, "m²", ".2f"), ", ") if room > 0 else ""
        )
        return Words("Use ", larger, f"{'a fan, ' if self.takes_fan else ''}pauses to cool, or an oil cooler.")


def housing_of(machine: Machine, duty: Duty, notes: Notebook) -> Housing:
    """Returns the heat balance of the hottest step. That may be a slow one, since a slow worm stirs less air."""
    housing = max((_balance(machine, flow, notes) for flow in duty.flows), key=lambda each: each.rise)
    _check_area(housing, machine.train, notes)
    return housing


def _usual_area(train: Train, mesh: Mesh) -> float:
    """The smallest usual housing of a worm drive, in m². Other gears get that of a worm drive of their size."""
    if mesh.lead_angle:
        return heat.least_worm_housing(mesh.teeth_as(Wheel).center_distance)
    return heat.least_worm_housing(sum(gear.outside_diameter / 2 for gear in train.gears_of(mesh) if not gear.slides))


def _check_area(housing: Housing, train: Train, notes: Notebook) -> None:
    """Doubts a given area that is far too large: always for a worm, and otherwise if a usual one would run warm."""
    if not (area := housing.service.housing_area):
        return
    share = area / sum(_usual_area(train, mesh) for mesh in train.meshes)
    matters = any(mesh.lead_angle for mesh in train.meshes) or housing.ambient + share * housing.rise > heat.WARM_OIL
    if share > LARGEST_HOUSING and matters:
        cause = f"service.housing_area is {share:.0f} times that of a usual housing for these gears."
        notes.warning("ambiguous-number", None, cause, "Check its unit, and count only what the oil wets.")


def _balance(machine: Machine, flow: Flow, notes: Notebook) -> Housing:
    """A usual housing is assumed only if a mesh slides, as a worm's does."""
    train, service = machine.train, machine.design.service or Service()
    loss = (flow.input_power * (1 - flow.efficiency) + machine.loss_in_housing(flow)) / 1000
    sliding = [(mesh, load) for mesh, load in zip(train.meshes, flow.meshes, strict=True) if load.losses.sliding_speed]
    if sliding:
        fan = notes.value("service", service, "fan")
        usual = [_usual_area(train, mesh) for mesh, _ in sliding]
        own = [heat.worm_housing_transfer(load.speeds[0], fan=fan) for _, load in sliding]
        transfer, area = fmean(own, usual), service.housing_area or sum(usual)  # each worm cools its own part
    elif service.housing_area:
        transfer, area = heat.STILL_AIR, service.housing_area
        notes.unconfirmed.append("the housing's heat transfer")
    else:
        return Housing(service, loss)
    ambient, rise = notes.value("service", service, "ambient_temperature"), heat.temperature_rise(loss, transfer, area)
    return Housing(service, loss, area, ambient, rise, bool(sliding) and not service.fan)


def check_heat(housing: Housing, member: str, is_oiled: bool, notes: Notebook) -> float | None:
    """Checks the oil's temperature and returns it in °C, or None if there is no housing."""
    service, loss, area, ambient, rise, _ = housing
    if area is None and any(check.mode == "tooth-heat" for check in notes.checks):
        reason = "The teeth's temperature leaves out the heat that a housing holds in. Give service.housing_area."
        notes.leave_unchecked("housing-heat", None, reason)
        return None
    if area is None:
        notes.leave_unchecked("heat", None, "No housing is given. With service.housing_area its heat is rated.")
        return None
    oil = ambient + rise
    if service.housing_area:
        detail = Words(
            "oil at " if is_oiled else "housing at ",
            Amount(oil, "°C", ".0f", heat.HOTTEST_OIL),
            ", shedding ",
            Amount(loss, "W", ".4g"),
            " from ",
            Amount(area, "m²", ".3g"),
        )
        notes.rated("heat", member, rise / (heat.HOTTEST_OIL - ambient), detail, housing.remedy(heat.HOTTEST_OIL))
        reason = "The cooling is an estimate. Bearings, seals and churning add to the heat, most at speed."
        notes.leave_unchecked("idle-losses", None, reason)
        return oil
    reason = "The oil's temperature is an estimate for the smallest usual housing. Give service.housing_area."
    notes.leave_unchecked("heat", None, reason)
    if oil > max(heat.WARM_OIL, ambient + 10) and service.lubrication != "forced":
        cause = Words(
            "Running steadily, the mesh sheds ",
            Amount(loss, "W", ".4g"),
            ", which takes the oil to ",
            Amount(oil, "°C", ".0f"),
            " in the smallest",
        )
        remedy = Words("Give service.housing_area to have it rated. ", housing.remedy(heat.WARM_OIL))
        notes.warning(
            "oil-temperature", None, Words(cause, " usual housing (", Amount(area, "m²", ".2f"), ")."), remedy
        )
    return oil


def check_plastics_in_the_heat(both: Sequence[Conditions], housing: Housing, notes: Notebook) -> None:
    """An estimated housing does not enter the rating of teeth. Warns of a plastic that it would keep far warmer."""
    if not housing.area or housing.service.housing_area:
        return
    estimate = housing.ambient + housing.rise
    for each in both:
        if each.material.plastic and estimate > each.temperature + FAR_WARMER:
            rated, reached = (Amount(degrees, "°C", ".0f") for degrees in (each.temperature, estimate))
            cause = Words("It is rated at ", rated, ", and steady running takes a usual housing to ", reached, ".")
            notes.warning("plastic-runs-hot", each.member, cause, "Give service.housing_area, or run it only briefly.")
