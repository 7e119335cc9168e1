"""The one way through: design, train, power flow, checks, solution."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product
from math import inf
from typing import TYPE_CHECKING, Any

from ..families.lightening import with_lightening
from ..families.materials import part_material
from ..families.shafts import with_shaft
from ..inputs.design import Design
from ..loads.machine import Machine, powers
from ..loads.registry import machine_class
from ..loads.reversal import with_reversal
from ..model.gear import Gear, Mesh
from ..model.load import Duty, Flow
from ..model.notes import Notebook
from ..model.train import Train
from ..rating.conditions import Conditions
from ..rating.methods import methods_of
from ..stages.series import lay_out_stages
from .breakage import check_breakage, check_plastic_yield, is_printed, note_core_yield
from .breakaway import check_breakaway, note_stall
from .conditions import (
    check_idle_keys,
    check_plastic_hardware,
    check_temperature,
    mesh_conditions,
    temperatures_met,
    with_opposites,
)
from .doubts import (
    check_cool_plastics,
    check_doubtful_numbers,
    check_given_efficiency,
    check_large_backlash,
    check_lists,
    check_lives,
    check_small_lengths,
    note_lossless_teeth,
    note_short_stroke,
)
from .fastenings import check_hanging_load, check_keyseat
from .fits import check_fit, note_loose_hub, note_press_fit
from .flanks import note_flanks
from .given import check_factors
from .omissions import note_omissions
from .other_peaks import check_other_peaks
from .own_materials import check_given_stresses, check_own_materials, with_filament
from .running import (
    Housing,
    check_heat,
    check_locking,
    check_lubrication,
    check_plastics_in_the_heat,
    housing_of,
    note_lubricant,
)
from .shafts import check_shaft
from .solution import GearResults, Solution
from .spinning import check_spinning
from .teeth import rate_teeth, shock_of
from .tilted_teeth import check_tilted_teeth
from .weakened import check_soft_core, check_warm_plastics, note_creeping_hub

if TYPE_CHECKING:
    from ..shafting.arrange import Layout
    from ..shafting.demand import Demand

# Places a train's stages in another way than `shafting.arrange` does. It is told how to find the demand on a train.
Arrange = Callable[[Design, Callable[[Train], "Demand | None"], Notebook], "Layout"]


def _demand(design: Design, train: Train) -> "Demand | None":
    """What the load asks of the shafts of a train that has none yet. Its defaults are listed when it is rated."""
    if design.load is None:
        return None
    machine = machine_class(design.load.type).on(design, train, Notebook())
    if (nominal := machine.as_laid_out()) is machine:
        return _demand_of(machine)
    return _demand_of(nominal)._replace(real=_demand_of(machine))


def _demand_of(machine: Machine) -> "Demand":
    from ..shafting.demand import Demand

    design, train, duty = machine.design, machine.train, machine.duty(Notebook())
    shocks, reversing, hours = dict[str, float](), set[str](), 0.0
    for mesh in train.meshes:
        for each in mesh_conditions(design, train, mesh, duty, -inf, Notebook()):
            shocks[each.member] = max(shock_of(mesh, each).value, shocks.get(each.member, 0))
            reversing, hours = reversing | ({each.member} if each.reversing else set()), max(hours, each.life_hours)
    whole = with_reversal(design, train, Notebook())
    implied = (
        name for mesh in train.meshes if whole.design_of(mesh) is not train.design_of(mesh) for name in mesh.names
    )
    one_way = bool(machine.load.direction) and not reversing
    return Demand(duty, shocks, hours, frozenset(reversing), one_way, frozenset(implied))


def _assembled(design: Design, notes: Notebook, arrange: Arrange | None = None) -> tuple[Train, "Layout | None"]:
    machine = machine_class(design.load.type if design.load else None)
    layout = arrange(design, partial(_demand, design), notes) if arrange else None
    train = layout.train if layout else lay_out_stages(design, notes)
    if (design.stage or design.shaft) and not layout:
        from ..shafting.arrange import arranged  # which a pair need not load

        layout = arranged(design, train, partial(_demand, design), notes)
        train = layout.train
    train, gears = with_reversal(design, machine.fitted(design, train, notes), notes), []
    for name, gear in train.gears.items():
        gear = with_filament(with_lightening(gear, notes), design.print)
        if not (train.placements[name].carrier and train.carriers):  # a planet turns on its pin
            bore_given, thread = design.members[name].bore is not None, machine.shaft_thread(design, name)
            gear = with_shaft(gear, thread, notes, bore_given=bore_given or bool(train.shaft_of(name)))
        gears.append(gear)
    return train.with_gears(*gears), layout


def assemble(design: Design, notes: Notebook | None = None) -> Train:
    """The design's gears with their bores, blanks and shafts, placed in mesh."""
    return _assembled(design, notes or Notebook())[0]


def analyze(design: Design, arrange: Arrange | None = None) -> Solution:
    """Works out a design that leaves nothing open."""
    notes = Notebook(design.service.waive or () if design.service else ())
    train, layout = _assembled(design, notes, arrange)
    for mesh, method in product(train.meshes, methods_of(design.rating)):
        method.check_inputs(train.design_of(mesh), mesh.materials, notes)
    if any(mesh.system.backlash == 0 for mesh in train.meshes):
        notes.note("no-backlash", None, "With a backlash of 0, real gears bind.", "Remove it to get the usual one.")
    if design.load:
        return _under_load(machine_class(design.load.type).on(design, train, notes), layout, notes)
    gears = {name: GearResults(fit=check_fit(gear, notes)) for name, gear in train.gears.items()}
    if any(gear.body.keyway_width for gear in train.gears.values()):  # the order sheet then goes into the shafts
        for gear in (gear for gear in train.gears.values() if gear.shaft):
            part_material(gear, "shaft_material", notes)
    of_shafts = _check_shafting(design, layout, None, {}, notes)
    check_idle_keys(design, train, notes)
    return Solution(design=design, train=train, gears=gears, notes=notes.closed(), **of_shafts)


def _check_shafting(
    design: Design, layout: "Layout | None", duty: Duty | None, temperatures: dict[str, list[float]], notes: Notebook
) -> dict[str, Any]:
    """Notes the checks on a layout, and returns its part of the solution."""
    if layout is None:
        return {}
    from .shaft_figures import bearing_figures, shaft_figures
    from .shafting import check_layout, check_shaft_temperatures, check_shafting

    check_layout(layout, notes)
    if duty:
        check_shafting(layout, duty.heaviest.case.driver, design.rating, notes)
        check_shaft_temperatures(layout.train, temperatures, notes)
    planets = {name: bearing_figures(each.bearings, each.ratings, each.cases) for name, each in layout.planets.items()}
    return {"shafts": tuple(shaft_figures(line, *sized) for line, sized in layout.shafts), "planet_bearings": planets}


def _rate_meshes(
    machine: Machine, duty: Duty, housing: Housing, notes: Notebook
) -> tuple[dict[str, GearResults], dict[Mesh, list[Conditions]]]:
    train, conditions = machine.train, {}
    gears = dict.fromkeys(train.gears, GearResults())
    for mesh in train.meshes:
        with notes.about(train.stage_of(mesh.names[0]).name):
            conditions[mesh] = mesh_conditions(machine.design, train, mesh, duty, housing.least_temperature, notes)
    for (mesh, both), fastest in zip(with_opposites(train, conditions).items(), duty.fastest.meshes, strict=True):
        with notes.about(train.stage_of(mesh.names[0]).name):
            mesh.check_running(both[0].design, fastest, both[0].lubrication, notes)
            for own, rated in zip(both, rate_teeth(train, mesh, duty, both, notes), strict=True):
                before = gears[own.member]
                gears[own.member] = GearResults(
                    before.ratings + rated.ratings,
                    before.peaks + rated.peaks,
                    before.further + rated.further,
                    (*before.cycles, own.cycles),
                )
    return gears, conditions


def _temperatures_of(name: str, by_mesh: dict[Mesh, list[Conditions]]) -> list[float]:
    """Those that a gear meets in any of its meshes."""
    own = (each for both in by_mesh.values() for each in both if each.member == name)
    return list(dict.fromkeys(temperature for each in own for temperature in temperatures_met(each)))


def _check_material(gear: Gear, train: Train, duty: Duty, results: GearResults, notes: Notebook) -> None:
    """Holds a gear's checks, once they are all noted, against what its material keeps in service."""
    for temperature in results.temperatures:
        check_temperature(gear, temperature, results.ratings, notes)
        check_plastic_hardware(gear, temperature, notes)
        check_warm_plastics(gear, temperature, notes)
    note_creeping_hub(gear, notes)
    check_given_stresses(gear, results.ratings, notes)
    check_keyseat(gear, notes)
    check_soft_core(gear, train, results, notes)
    check_spinning(gear, duty.fastest.speeds[gear.name], notes)
    note_press_fit(gear, results.fit, notes)
    note_loose_hub(gear, results.fit, notes)
    if not is_printed(gear):
        check_plastic_yield(gear, results, notes)
        note_core_yield(gear, results, notes)
        check_breakage(gear, results, notes)


def _check_inputs(machine: Machine, flow: Flow, by_mesh: dict[Mesh, list[Conditions]], notes: Notebook) -> None:
    """Finds the inputs that cannot be, or that were likely meant otherwise."""
    check_own_materials(machine.train, notes)
    check_doubtful_numbers(machine.design, notes)
    check_cool_plastics([each for both in by_mesh.values() for each in both], notes)
    check_given_efficiency(flow, notes)
    note_lossless_teeth(machine.train, flow, notes)
    note_short_stroke(machine.train, flow, notes)
    check_large_backlash(machine.train, notes)
    check_lists(machine.design, notes)
    check_small_lengths(machine.load, notes)


def _under_load(machine: Machine, layout: "Layout | None", notes: Notebook) -> Solution:
    design, train, duty = machine.design, machine.train, machine.duty(notes)
    flow, housing = duty.heaviest, housing_of(machine, duty, notes)
    check_locking(train, flow.case, notes)
    gears, by_mesh = _rate_meshes(machine, duty, housing, notes)
    first_mesh: dict[str, tuple[Mesh, Conditions]] = {}
    for mesh in train.meshes:
        first_mesh |= {each.member: (mesh, each) for each in by_mesh[mesh] if each.member not in first_mesh}
    shocks = {name: shock_of(*each) for name, each in first_mesh.items()}
    for name, gear in train.gears.items():
        fit = check_fit(gear, notes)
        shaft, key = check_shaft(train, duty, gear, *first_mesh[name], shocks[name], notes)
        gears[name] = gears[name]._replace(shock=shocks[name].value, fit=fit, shaft=shaft, key=key)
    temperatures = {name: _temperatures_of(name, by_mesh) for name in first_mesh}
    of_shafts = _check_shafting(design, layout, duty, temperatures, notes)
    figures = replace(machine.check(flow, shocks[train.last.name], notes), **powers(duty.most_powerful))
    check_other_peaks(train, duty, notes)
    note_stall(machine, duty, notes)
    if machine.would_fall:
        check_hanging_load(notes)
    check_breakaway(machine, duty, first_mesh, shocks, notes)

    for name, gear in train.gears.items():
        gears[name] = gears[name]._replace(temperatures=tuple(temperatures[name]))
        _check_material(gear, train, duty, gears[name], notes)
    for mesh, fastest in zip(train.meshes, duty.fastest.meshes, strict=True):
        check_lives(mesh, by_mesh[mesh], notes)
        check_plastics_in_the_heat(by_mesh[mesh], housing, notes)
        note_flanks(mesh, by_mesh[mesh], notes)
        first = by_mesh[mesh][0]
        check_lubrication(mesh, fastest, first, notes)
        note_lubricant(first.lubrication, [met for each in by_mesh[mesh] for met in temperatures_met(each)], notes)
    note_omissions(machine, duty, notes)
    is_oiled = any(both[0].is_oiled for both in by_mesh.values())
    oil_temperature = check_heat(housing, train.first.name, is_oiled, notes)
    check_factors(design, train, gears, shocks, notes)
    check_tilted_teeth(train, layout, flow, gears, notes)
    _check_inputs(machine, flow, by_mesh, notes)
    _note_unconfirmed(gears, notes)
    check_idle_keys(design, train, notes)
    return Solution(
        design=design,
        train=train,
        gears=gears,
        notes=notes.closed(),
        machine=machine,
        duty=duty,
        load=figures,
        oil_temperature=oil_temperature,
        **of_shafts,
    )


def _note_unconfirmed(gears: dict[str, GearResults], notes: Notebook) -> None:
    of_teeth = [name for gear in gears.values() for each in gear.all_of_teeth for name in each.unconfirmed]
    if unconfirmed := dict.fromkeys(of_teeth + notes.unconfirmed):
        cause = f"The verdict uses values that were not checked against a source: {', '.join(unconfirmed)}."
        notes.note("unconfirmed-value", None, cause, "Check them against the standard, or give your own.")
