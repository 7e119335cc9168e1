"""Holds a design to its wanted ratio and its size limit, whether it was sized or stated."""

from ..analysis.solution import Solution
from ..families.candidates import ratio_error
from ..inputs.design import Design
from ..inputs.errors import DesignError
from ..inputs.size import Size
from ..loads.registry import machine_class
from ..model.notes import Notebook
from ..model.train import Train
from ..model.words import Words, listed, mm
from .open_keys import open_keys

TOO_LARGE = "too-large"
RANKED, MOST_MISSES = 5, 8  # the candidates and the near misses that a search shows


def outside_diameters(train: Train) -> dict[str, float]:
    return {name: gear.outside_diameter for name, gear in train.gears.items() if not gear.slides}


def wanted_ratios_of(design: Design) -> dict[str, float]:
    """The ratios that are asked for, by their tables: the pair, a stage, the train, or the load's machine."""
    tables, load = {**design.pairs, "train": design.train}, design.load
    ratios = {name: table.ratio for name, table in tables.items() if table and table.ratio}
    of_machine = machine_class(load.type).wanted_ratio(load) if load else None
    return ratios | ({"load": of_machine} if of_machine else {})


def overall_ratio(design: Design) -> float | None:
    """The ratio that is wanted of the whole drive: the stated one, or else the machine's."""
    wanted = wanted_ratios_of(design)
    return wanted.get("train" if design.stage else "pair") or wanted.get("load")


def require_a_wheel(design: Design) -> None:
    last = list(design.pairs)[-1]
    for table in (table for table in wanted_ratios_of(design) if table in (last, "train")):
        if design.has_rack or len(design.members) == 1:
            raise DesignError(
                f"{table}.ratio",
                f"only a {'pair' if table == 'pair' else 'drive'} with a wheel has a ratio. Remove it.",
            )


def _ratios(design: Design, train: Train) -> dict[str, tuple[float, float]]:
    """By table, each wanted ratio with the real one."""
    require_a_wheel(design)
    real = {stage.name: stage.ratio for stage in train.stages}
    return {table: (wanted, real.get(table, train.ratio)) for table, wanted in wanted_ratios_of(design).items()}


def with_limits(solution: Solution) -> Solution:
    design, train, notes = solution.design, solution.train, solution.notes.reopened()
    if limit := design.size and design.size.max_outside_diameter:
        for name, diameter in outside_diameters(train).items():
            if diameter > limit + 1e-9:
                message = Words(
                    f"The {name} is ", mm(diameter, ".6g"), " across, and the limit is ", mm(limit, "g"), "."
                )
                notes.error(TOO_LARGE, name, message, "Use smaller gears, or raise size.max_outside_diameter.")
    for table, (wanted, ratio) in _ratios(design, train).items():
        tolerance = notes.value("size", design.size or Size(), "ratio_tolerance")
        if (error := ratio_error(ratio, wanted)) > tolerance:
            by = " for the load's speeds" if table == "load" else ""
            cause = f"The ratio is {ratio:.5g}, which is {error:.1%} off the {wanted:g} wanted{by}."
            member = table if table in design.stages else None
            notes.error("ratio-missed", member, cause, "Leave the teeth open, or widen size.ratio_tolerance.")
    return solution.with_notes(notes)


def preference(design: Design, notes: Notebook) -> str:
    """Returns `size.prefer`, and refuses a search for the strongest gears that nothing bounds."""
    size = design.size or Size()
    bounds: dict[str, object] = {"size.max_outside_diameter": size.max_outside_diameter, "size.modules": size.modules}
    bounds |= {} if design.stage else {"pair.center_distance": design.pair.center_distance}
    prefer = notes.value("size", size, "prefer")
    if prefer == "strongest" and not any(bounds.values()) and (design.stage or "pair.module" in open_keys(design)):
        cause = "with no limit on size, the strongest gears are just the largest"
        raise DesignError("size.prefer", f"{cause}. Give {listed(bounds, 'or')}.")
    return prefer


def check_steering(design: Design, notes: Notebook) -> None:
    """Names the keys of `[size]` that have nothing to steer."""
    if design.size is None:
        return
    keys = open_keys(design) if design.load else []
    stated = any(member.teeth for name, member in design.members.items() if name != "rack")
    counts_open = any(key.endswith(".teeth") for key in keys) if design.stage else keys and not stated
    in_use = {
        "modules": any(key.endswith(".module") for key in keys),
        "face_width_per_module": any(key.endswith(".face_width") for key in keys),
        "materials": any(key.endswith(".material") for key in keys),
        "min_teeth": counts_open,
        "max_teeth": counts_open,
        "ratio_tolerance": wanted_ratios_of(design) or any(key.endswith(".teeth") for key in keys),
        "prefer": keys,
    }
    if idle := [f"size.{key}" for key in design.size.stated() if not in_use.get(key, True)]:
        message = f"Nothing is left open for {', '.join(idle)} to steer."
        notes.note("size-unused", None, message, "Remove a stated size to have it chosen.")
