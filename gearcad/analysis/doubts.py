"""The findings on loads and lives that were likely meant otherwise than they are read."""

from collections.abc import Sequence
from math import pi, sqrt

from ..inputs.design import Design
from ..inputs.load import Load
from ..inputs.parameters import parameters
from ..inputs.service import USUAL_LIFE, Service
from ..inputs.units import KGF, Stated, is_two_values, number_and_rest
from ..model.gear import Mesh
from ..model.load import Flow
from ..model.notes import TOOTH_CHECKS, Notebook
from ..model.train import Train
from ..model.words import Amount, Words, listed, mm
from ..rating.conditions import Conditions
from ..rating.methods import methods_for

# These are our own. A drive is seldom wanted for fewer hours, and hardly ever for a single shift.
SHORT_LIFE, ONE_SHIFT = 500, 8
MOST_YEARS = 30  # a life of no more hours than this may be meant in years
LOW_EFFICIENCY = 0.9  # every cylindrical or bevel mesh does better
MOST_PRESSURE = 100  # MPa inside a thrust bearing's radius
TALLEST, STEEL = 10, 7.85e-6  # a table's load in its diameters, at this density in kg/mm³
LEAST_FRICTION = 0.001  # that a rolling bearing has
MOST_ACCELERATION = 5  # g, of a rack's carriage
MOST_BACKLASH = 0.5  # modules
MUCH_HOTTER = 20  # K
MOST_MATES = 4  # a gear that drives several others makes so many times the cycles that the ratio gives


def check_doubtful_numbers(design: Design, notes: Notebook) -> None:
    """Much of Europe writes three tonnes as "3.000 kg", and a nameplate gives two ratings as "250/500 kg"."""
    for key, _, stated in design.entries():
        for value in stated if isinstance(stated, tuple) else (stated,):
            if not (isinstance(value, Stated) and (typed := value.doubtful)):
                continue
            if "/" in (number_and_rest(typed) or ("", ""))[0]:
                cause = f'{key} = "{typed}" looks like two values, and is read as one divided by the other.'
                note = notes.error if is_two_values(typed) else notes.warning
                note("ambiguous-number", None, cause, "Give one number.")
            else:
                cause, whole = f'{key} = "{typed}" is read with a decimal point.', typed.replace(".", "", 1)
                remedy = f'If the dot marks thousands, write "{whole}"; if not, use two or four decimals.'
                notes.warning("ambiguous-number", None, cause, remedy)


def check_small_lengths(load: Load, notes: Notebook) -> None:
    """Warns of a machine's length that is too short to be meant, since a bare number is in mm."""
    least: dict[str, float] = {
        "friction_radius": max(2, sqrt(sum(load.weight or ()) / (pi * MOST_PRESSURE))),
        "distance": 2,
        "drum_diameter": 6,
        "table_diameter": max(load.friction_radius or 0, 10),
    }
    least |= dict.fromkeys(("free_length", "screw_length"), max(load.screw_diameter or 0, 6))
    for key, value in load.stated().items():
        if key in least and value < least[key]:
            cause = f"load.{key} is {value:g} mm, so the rating counts almost nothing for it."
            notes.warning("small-length", None, cause, f'If that is in meters, write "{value:g} m".')
    if load.screw_mount == "nut" and 0 < (radius := load.friction_radius or 0) <= (load.screw_diameter or 0) / 2:
        cause = Words("load.friction_radius is ", mm(radius, "g"), ", though the nut's bearing surrounds the screw.")
        notes.warning("small-length", None, cause, "Give the mean radius of that bearing.")
    _check_table(load, least["table_diameter"], notes)
    if load.type == "turntable" and (load.friction or 1) < LEAST_FRICTION:
        reason = f"A friction of {load.friction:g} is less than any rolling bearing has. Check its decimal point."
        notes.leave_unchecked("friction", None, reason)


def _check_table(load: Load, least: float, notes: Notebook) -> None:
    """Holds a table's diameter, or that of a disk with its inertia, against its bearing and its weight."""
    mass, across = sum(load.weight or ()) / KGF, load.table_diameter
    if load.inertia and mass:
        across = 1000 * sqrt(8 * load.inertia / mass)
        cause, remedy = "load.inertia is that of a disk of this weight that is only ", "Check its unit."
    elif across and across >= least:  # a smaller one has its finding
        cause, remedy = "The table is only ", "A bare number is a diameter in mm."
    else:
        return
    size = Words(cause, mm(across, ".3g"), " across")
    if across < max(least, 2 * (load.friction_radius or 0)):
        notes.warning("small-length", None, Words(size, ", which is less than its thrust bearing."), remedy)
    elif mass > TALLEST * STEEL * pi / 4 * across**3:
        notes.warning(
            "small-length", None, Words(size, f". In steel it would be over {TALLEST} times as tall."), remedy
        )


def check_large_backlash(train: Train, notes: Notebook) -> None:
    for mesh in (each for each in train.meshes if each.system.backlash > MOST_BACKLASH * each.system.module):
        cause = Words("A backlash of ", mm(mesh.system.backlash, "g"), " is over half a module, so the teeth hammer.")
        notes.warning("large-backlash", mesh.names[0], cause, "Check its decimal point; 0.03 to 0.1 modules are usual.")


def note_short_stroke(train: Train, flow: Flow, notes: Notebook) -> None:
    """To reach a speed v and stop again within a length L takes an acceleration of v² / L."""
    if train.last.slides and (length := train.last.dimensions.length):
        speed = flow.meshes[-1].pitch_line_speed
        if (needed := 1000 * speed**2 / length / KGF) > MOST_ACCELERATION:
            cause = Words(
                "At ", Amount(speed, "m/s", ".3g"), ", starting and stopping on a rack of ", mm(length, ".0f")
            )
            notes.leave_unchecked("stroke", None, Words(cause, f" takes {needed:.2g} g, which is not rated."))


def check_lists(design: Design, notes: Notebook) -> None:
    """A list has a value for each gear of a mesh. In a train of two stages it reads as if it had one for each stage."""
    lists = {key: value for key, _, value in design.entries() if isinstance(value, tuple)}
    unlike = [key for key, value in lists.items() if key.startswith(("service.", "factors.")) and len(set(value)) > 1]
    if len(design.stages) == 2 and (keys := [key for key in unlike if key != "service.waive"]):
        cause = f"In {listed(keys)} the first value is for the first gear of every mesh, and the second for its mate."
        notes.warning("list-per-member", None, cause, "For a value in each stage, give it in that [[stage]].")
    elif any(key.endswith("service.reversing") and len(set(value)) > 1 for key, value in lists.items()):
        reason = "One gear of a mesh is rated for a load that reverses and its mate is not, which suits only an idler."
        notes.leave_unchecked("reversing-load", None, reason)


def check_given_efficiency(flow: Flow, notes: Notebook) -> None:
    """Warns of an efficiency that reads like a whole train's, since each mesh takes it."""
    if (given := flow.case.efficiency) and len(flow.meshes) > 1 and given <= LOW_EFFICIENCY:
        cause = f"load.efficiency = {given:g} is taken for each mesh, which leaves the train {flow.efficiency:.2f}."
        notes.warning("efficiency-per-mesh", None, cause, "If that is the whole train's, remove it.")


def note_lossless_teeth(train: Train, flow: Flow, notes: Notebook) -> None:
    """Rolling teeth are rated without their mesh's loss. Names those that a large given loss would overload."""
    case = flow.case
    if not case.efficiency or case.efficiency > LOW_EFFICIENCY or case.gear == case.driver:
        return
    rolling = {name for mesh in train.meshes if not mesh.lead_angle for name in mesh.names}
    for check in [each for each in notes.checks if each.name in TOOTH_CHECKS and each.member in rolling]:
        if raised := check.fails_at(1 / case.efficiency):
            reason = f"Its teeth are rated without the given loss. If that lies beyond them, the {check.name} check"
            notes.leave_unchecked("mesh-loss", check.member, f"{reason} is at {raised:.0%}. Add it to the load.")


def check_cool_plastics(conditions: Sequence[Conditions], notes: Notebook) -> None:
    """Names a plastic gear that keeps the usual temperature, though another gear of its train is said to be hotter.

    One whose temperature is given is named only beside a much hotter mate.
    """
    hottest = max(conditions, key=lambda each: each.temperature)
    for each in (each for each in conditions if each.material.plastic and each.temperature < hottest.temperature):
        if (each.design.service or Service()).temperature is None:
            own, other = (Amount(gear.temperature, "°C", "g") for gear in (each, hottest))
            cause = Words("It is rated at ", own, f", though the {hottest.member} is at ", other)
            notes.leave_unchecked("shared-heat", each.member, Words(cause, ". Give its stage's service.temperature."))
    for each in (each for each in conditions if each.material.plastic):
        stated = (each.design.service or Service()).temperature
        if isinstance(stated, tuple) and (mates := stated[1 - each.side]) > each.temperature + MUCH_HOTTER:
            own, other = (Amount(degrees, "°C", "g") for degrees in (each.temperature, mates))
            cause = Words("It is rated at ", own, ", though its flanks run on a mate at ", other, ".")
            notes.leave_unchecked("shared-heat", each.member, cause)


def check_lives(mesh: Mesh, both: Sequence[Conditions], notes: Notebook) -> None:
    """Names what a count of cycles rates for a far shorter life than is likely meant: a gear, or the bearings."""
    service, (short, long) = both[0].design.service or Service(), sorted(both, key=lambda each: each.life_hours)
    if service.life_hours:
        if service.life_hours <= MOST_YEARS:
            cause = (
                f"It is rated for only {service.life_hours:g} hours of running. If years are meant, give them in hours."
            )
            notes.leave_unchecked("full-life", None, cause)
        for each in (each for each in both if each.material.plastic and service.hours_per_day):
            if (years := service.life_hours / each.hours_per_day / 365) > MOST_YEARS:
                cause = f"It is rated for {each.hours_per_day:g} h a day, at which its life takes {years:.0f} years."
                notes.leave_unchecked("full-life", each.member, f"{cause} Longer days lower its strength.")
        return
    in_hours = "Give service.life_hours if it has to last longer."
    if service.cycles and any(long.bearings) and long.life_hours < SHORT_LIFE:
        cause = f"The given cycles last {long.life_hours:.3g} h, and the bearings are rated for no longer."
        notes.leave_unchecked("bearing-life", None, f"{cause} {in_hours}")
    for each in both:
        is_finite = each.cycles < parameters(Service)["cycles"].default
        methods = methods_for(mesh, each.side, each.design.rating).items()
        read = {key for check, method in methods for key in method.service_keys(check, mesh, each.side, each.supports)}
        keeps_tiring = "cycles" in read and (each.material.plastic or any(method.keeps_tiring for _, method in methods))
        # A plastic's default count is a usual life. A metal's is only where its curves pass 1.
        least = SHORT_LIFE if service.cycles or each.material.plastic else USUAL_LIFE
        ends_early = each is short and long.life_hours > MOST_MATES * short.life_hours
        if is_finite and ends_early and not each.gears[1].slides:  # a rack's count goes by its strokes
            needed = short.cycles * long.life_hours / short.life_hours
            cause = f"It is rated for the given {short.cycles:,.0f} cycles, and makes {needed:,.0f} in its mate's life."
            notes.leave_unchecked("full-life", each.member, f"{cause} Give one figure in service.cycles to rate both.")
        elif round(each.life_hours, 6) < (least if keeps_tiring else ONE_SHIFT if is_finite else 0):
            cause = f"It is rated for {each.cycles:,.0f} cycles, which last {each.life_hours:.3g} h."
            notes.leave_unchecked("full-life", each.member, f"{cause} {in_hours}")
