"""Changes each key in turn, in every table and family, and requires the result or a part to change.

A finding that says that the key has no part counts as a change, and so does a refusal.
"""

import json
import re
from functools import cache, lru_cache

import pytest

import gearcad
from gearcad.analysis.result import result as result_of
from gearcad.geometry.brep import brep_text
from gearcad.inputs.design import Design
from gearcad.inputs.factors import Factors
from gearcad.inputs.parameters import parameters
from gearcad.printing.review import evaluate
from gearcad.sizing import size_and_evaluate
from gearcad.sizing.limits import with_limits
from gearcad.sizing.open_keys import open_keys
from tests.support.designs import ROOT, design, merged
from tests.support.verdicts import nested

STEEL = {"material": "S45C tempered induction"}
BORED = {"bore": 20, "hub": {"diameter": 50, "length": 16}, "set_screws": 2}
HELICAL = {
    "pair": {"type": "herringbone", "module": 2, "helix_angle": 20, "face_width": 20},
    "pinion": {"teeth": 20, "shift": 0.3, **STEEL},
    "wheel": {"teeth": 60, **STEEL, **BORED},
    "load": {"torque": 10, "speed": 900},
}
WORM = {"pair": {"type": "worm", "module": 2.5}, "worm": {}, "wheel": {"teeth": 40, **BORED}}
WORM["load"] = {"torque": 0.5, "speed": 900}
UNBORED = dict.fromkeys(BORED)
NO_POWER = {"torque": None, "speed": None, "weight": "50 kg"}
FAMILIES = {
    "herringbone": HELICAL,
    "spur": merged(HELICAL, {"pair": {"type": "spur", "helix_angle": None}}),
    "ring": merged(HELICAL, {"wheel": {"internal": True, **UNBORED}}),
    "rack": merged(HELICAL, {"wheel": None, "rack": {"teeth": 12, **STEEL}}),
    "bevel": merged(HELICAL, {"pair": {"type": "bevel", "helix_angle": None}, "pinion": {"shift": None}}),
    "spiral": merged(HELICAL, {"pair": {"type": "spiral-bevel", "helix_angle": None}, "pinion": {"shift": None}}),
    "worm": WORM,
    "nylon": merged(HELICAL, {"wheel": {"material": "MC901"}}),
    "acetal": merged(HELICAL, {"pair": {"module": 1}, "pinion": {"material": "POM"}, "wheel": {"material": "POM"}}),
    "nylon worm wheel": merged(WORM, {"wheel": {"material": "MC901"}}),
    "own": merged(HELICAL, {"wheel": {"material": {"name": "mine"}, "allowable_bending_stress": 150}}),
    "no load": merged(HELICAL, {"load": None}),
}
MACHINES = {
    "turntable": {"friction": 0.01, "friction_radius": 100, "table_speed": 5},
    "tilt-table": {"distance": 50, "crank_force": 200, "crank_radius": 100, "crank_speed": 60},
    "lead-screw": {"screw_diameter": 20, "lead": 4, "screw_speed": 60},
}
FAMILIES |= {kind: merged(HELICAL, {"load": {"type": kind, **NO_POWER, **keys}}) for kind, keys in MACHINES.items()}

# A value; or a value, and what else must be so before and after. "." stands for the key's own table.
NO_MODULE, OPEN = {"pair.module": None}, {"pair.module": None, "pair.ratio": 3, "size.modules": [2, 2.5]}
OPEN_TEETH = {"pair.ratio": 3, "pinion.teeth": None, "wheel.teeth": None, "size.max_teeth": 22}
NO_HUB = {".set_screws": None, ".hub": None}
MEMBER = {
    **{"teeth": 61, "starts": 2, "pitch_diameter": 30, "height": 25, "face_width": 18, "shift": 0.1},
    **{"outside_diameter": 112, "tip_diameter": 131, "mounting_distance": 70, "pin_diameter": 3.5, "material": "S45C"},
    **{"core_hardness": 240, "surface_hardness": 600, "allowable_bending_stress": 100, "allowable_contact_stress": 700},
    **{"bore": 22, "bore_shape": "square", "shaft": "20 g6", "keyway": True, "shaft_material": "SUS303", "flat": 18},
    **{"set_screws": 1, "set_screw_size": 4, "set_screw_angle": 120, "nut_trap": True, "lightening_holes": 5},
    **{"bearing_seat": {"diameter": 32, "depth": 5}, "hub": {"diameter": 52, "length": 20}, "web": {"thickness": 8}},
    "hand": ("left", {".hand": "right"}),
    "journals": {"diameter": 12, "length": 20},
    "length": (60, {".teeth": None, ".length": 80}),
    "key_material": ("SUS303", {".keyway": True}),
    "fastening": ("bearing", {".set_screws": None}),
    "thread": ("Tr 20x4", {".set_screws": None, ".bore": None}),
    "internal": (True, {**NO_HUB, ".bore": None, ".internal": False}),
}
CHANGES = {
    "pair": {
        **{"type": "helical", "module": 2.25, "pressure_angle": 22, "face_width": 16, "backlash": 0.3, "grade": "N5"},
        **{"center_distance": 86, "helix_angle": 25, "center_gap": 3, "addendum_coefficient": 0.9, "flank": "ZI"},
        **{"dedendum_coefficient": 1.35, "tip_radius_coefficient": 0.05, "shaft_angle": 80, "spiral_angle": 30},
        **{"cutter_diameter": 120, "crowning": True, "system": "standard", "transverse_pressure_angle": 24},
        **{key: (2.5, NO_MODULE | {f".{key}": 2}) for key in ("transverse_module", "axial_module")},
        "diametral_pitch": (10, NO_MODULE | {".diametral_pitch": 12}),
        "tip_shortening": (False, {"pinion.shift": 0.25}),
        "ratio": 3.5,
    },
    "wheel": MEMBER,
    "worm": MEMBER,
    "rack": MEMBER,
    "load": {
        **{"direction": "ccw", "efficiency": 0.5, "torque": 3, "speed": 500, "at": "wheel"},
        **{"driver": "wheel", "weight": "60 kg", "table_speed": 6, "distance": 60, "crank_force": 20, "lead": 5},
        **{"crank_radius": 120, "crank_speed": 50, "assumed_efficiency": 0.5, "screw_diameter": 18, "screw_starts": 2},
        **{"screw_hand": "left", "screw_speed": 70, "screw_efficiency": 0.3, "screw_friction": 0.12, "nut_length": 40},
        **{"holding_friction": 0.03, "screw_length": 500, "free_length": 150, "screw_ends": "fixed-fixed"},
        "screw_mount": ("seated", {"wheel.bore": None}),
        "power": (90, {".torque": None, ".power": 100}),
        "force": (90, {".torque": None, ".force": 100}),
        "linear_speed": ("1 m/s", {".speed": None, ".linear_speed": "2 m/s"}),
        **{key: (0.5, {".friction": 0.01, ".friction_radius": 10}) for key in ("friction", "friction_radius")},
        **{key: (300, {".start_time": 1, ".table_diameter": 200}) for key in ("start_time", "table_diameter")},
        "inertia": (3, {".start_time": 1, ".inertia": 2}),
    },
    "service": {
        **{"reversing": True, "cycles": 1e5, "support": "centered", "stiffness": "stiff"},
        **{"oil": "VG320", "roughness_rmax": 3, "roughness_ra": 0.4, "driver_shock": "light", "load_shock": "heavy"},
        **{"temperature": 130, "hours_per_day": 24, "life_hours": 1, "starts_per_hour": 20, "tooth_contact": "A"},
        **{"housing_area": "0.2 m2", "ambient_temperature": (45, {".housing_area": "0.2 m2"}), "fan": True},
        "lubrication": ("grease", {".lubrication": "bath"}),
        "waive": (["key"], {"wheel.set_screw_size": 2, "load.efficiency": 0.05, ".load_shock": "heavy"}),
    },
    "factors": {key: 0.77 for key, each in parameters(Factors).items() if not each.table} | {"Sclim": "4 MPa"},
    "size": {
        "modules": ([3], OPEN),
        "prefer": ("strongest", OPEN),
        "face_width_per_module": (7, {"pair.face_width": None}),
        "materials": ["SUS303", "S45C"],
        "min_teeth": (21, OPEN_TEETH),
        "max_teeth": (21, OPEN_TEETH),
        "ratio_tolerance": (0.2, {"pair.ratio": 3.3}),
        "max_outside_diameter": 50,
    },
    "print": {
        key: (value, {".process": "fdm"})
        for key, value in {
            **{"process": "resin", "extra_backlash": 0.1, "extra_tip_clearance": 0.05, "bore_allowance": 0.1},
            **{"keyway_allowance": 0.1, "thread_allowance": 0.1, "inset": 0.1, "inset_height": 0.2, "bead_width": 0.3},
            **{"overhang_angle": 50, "bed_width": 200, "bed_depth": 200, "bed_height": 200, "material": "PETG"},
            **{"tensile_strength": 50, "safety_factor": 2},
        }.items()
    },
    "mounting": {"center_distance_error": 0.1, "axial_error": 0.1, "angular_error": 0.1},
}
# By key, where it rightly changes nothing here: the drawing or the report shows it, or no check needs the waiver.
SILENT = {
    "load.direction": set(FAMILIES) - {"spiral"},
    "wheel.core_hardness": {"no load"},
    "wheel.surface_hardness": {"no load"},
    "worm.core_hardness": {"nylon worm wheel"},
    "service.lubrication": {"no load"},  # the finding is the same for any value
    "service.ambient_temperature": {"no load"},
    "service.waive": set(MACHINES),
}


@cache
def figures(tables):
    """The result of a design with nothing open, before the advice, which takes most of the time of a check."""
    stated = design(json.loads(tables))
    return None if open_keys(stated) else result_of(with_limits(evaluate(stated))).to_json() | {"defaults": None}


@cache
def result(tables):
    return gearcad.check(design(json.loads(tables))).to_dict() | {"defaults": None}


@lru_cache(maxsize=2 * len(FAMILIES))  # which keeps each family's unchanged design
def solids(tables):
    parts = [gear.part() for gear in size_and_evaluate(design(json.loads(tables))).train.gears.values()]
    return [(brep_text(p.boundary), [(brep_text(c.tool), c.placement.tolist()) for c in p.cuts]) for p in parts]


@cache
def outcomes(table, key):
    """By family: whether the key changes anything, or None if it is refused there."""
    change, found = CHANGES[table][key], {}
    value, context = change if isinstance(change, tuple) else (change, {})
    context = nested({table * dotted.startswith(".") + dotted: each for dotted, each in context.items()})
    for family in ["spur", "bevel"] if table in ("size", "print") else FAMILIES:
        if table in ("wheel", "worm", "rack") and table not in FAMILIES[family]:
            continue
        before = merged(FAMILIES[family], context)
        if before.get(table, {}).get(key) == value:
            continue
        new, old = json.dumps(merged(before, {table: {key: value}})), json.dumps(before)
        try:
            found[family] = any(view(new) != view(old) for view in (figures, result, solids))
        except gearcad.DesignError:
            found[family] = None
    return found


KEYS = [(table, key) for table in CHANGES for key in CHANGES[table]]


@pytest.mark.parametrize(("table", "key"), KEYS)
def test_the_key_is_never_ignored_without_a_word(table, key):
    ignored = [family for family, counts in outcomes(table, key).items() if counts is False]
    assert [family for family in ignored if family not in SILENT.get(f"{table}.{key}", ())] == []
    tables = ("wheel", "worm", "rack") if CHANGES[table] is MEMBER else (table,)
    assert any(any(outcomes(each, key).values()) for each in tables), "no family took it"


@pytest.mark.parametrize("table", CHANGES)
def test_a_key_that_is_left_out_above_is_used_by_another_test(table):
    declared = set(parameters(parameters(Design)[table].table))
    others = " ".join(path.read_text("utf-8") for path in (ROOT / "tests").glob("*/**/test_*.py"))
    assert set(CHANGES[table]) <= declared
    left_out = declared - set(CHANGES[table])
    assert [key for key in left_out if not re.search(rf'[".]{key}"|\b{key} ?=|\.{key}\]', others)] == []
