"""A program that uses each public name, keyword, command and flag, and notes each use as public_names.txt spells it.

It writes into the current folder.
"""

import contextlib
import dataclasses
import inspect
import io
import json
import runpy
import sys
from pathlib import Path

import pytest

import gearcad

SAMPLES = Path(__file__).with_name("samples")
STRAIGHT = {"module": 2, "teeth": 40, "face_width": 10}
SLANTED = STRAIGHT | {"helix_angle": 15}
WHEEL = STRAIGHT | {"worm_starts": 2, "worm_pitch_diameter": 30}
# Each class, with its type on the command line and the keywords that it needs.
GEARS = {
    "SpurGear": ("spur", STRAIGHT),
    "HelicalGear": ("helical", SLANTED),
    "HerringboneGear": ("herringbone", SLANTED),
    "RingGear": ("ring", SLANTED | {"herringbone": True}),
    "Rack": ("rack", SLANTED | {"herringbone": True}),
    "BevelGear": ("bevel", STRAIGHT | {"mate_teeth": 40}),
    "SpiralBevelGear": ("spiral-bevel", STRAIGHT | {"mate_teeth": 40}),
    "Worm": ("worm", {"module": 2, "starts": 2, "pitch_diameter": 36, "length": 20}),
    "WormWheel": ("worm-wheel", WHEEL),
}
HUB = {"hub": {"diameter": 28, "length": 12}}
# Keywords that go together. A class takes those that it has, and None removes one.
VARIANTS = [
    {"pressure_angle": 22, "backlash": 0.1, "grade": "N7", "tip_radius_coefficient": 0.1, "material": "S45C"}
    | {"addendum_coefficient": 0.9, "dedendum_coefficient": 1.2, "center_gap": 2, "shift": 0.1, "hand": "left"}
    | {"shaft_angle": 80, "crowning": True, "system": "standard", "spiral_angle": 30, "cutter_diameter": 100}
    | {"flank": "ZK", "pin_diameter": 3.5, "height": 20, "bore": 10, **HUB}
    | {"keyway": {"width": 3, "depth": 1.4}, "set_screws": 2, "set_screw_size": 3, "set_screw_angle": 120},
    {"module": None, "diametral_pitch": 12, "bore": 10, "flat": 9, "set_screws": 1, "nut_trap": True, **HUB},
    {"module": None, "transverse_module": 2, "axial_module": 2, "transverse_pressure_angle": 21, "bore": 10}
    | {"bore_shape": "hexagon", "lightening_holes": 4, "web": {"thickness": 5, "position": "bottom", "rim": 6}},
    {"bore": 10, "bearing_seat": {"diameter": 16, "depth": 3, "both_ends": True}, "fastening": "bearing"},
    {"thread": "Tr 10x2"},
    {"module": None, "circular_pitch": 6.3, "chamfer": 0.3, "bore": 10, "bore_chamfer": 0.3, "flats": 8}
    | {"hub": {"diameter": 20, "length": 8, "chamfer": 0.5}, "kerf": 0.1, "thickness_tolerance": "25e"},
    {"module": None, "axial_diametral_pitch": 12, "journals": {"diameter": 12, "length": 15, "chamfer": 0.5}},
]
BOLTED = {"bolt_circle": {"diameter": 30, "holes": 4, "hole_diameter": 4}}
OWN_VARIANTS = {
    **{name: [{"tip_diameter": 86} | BOLTED] for name in ("HelicalGear", "HerringboneGear")},
    **{name: [{"mounting_distance": 55}, BOLTED] for name in ("BevelGear", "SpiralBevelGear")},
    "SpurGear": [{"tip_diameter": 83} | BOLTED],
    "RingGear": [
        {"tip_diameter": 80, "outside_diameter": 110, "bolt_circle": {"diameter": 100, "holes": 4, "hole_diameter": 4}},
        {"cutter_teeth": 20, "cutter_tip_radius": 0.2},
    ],
    "Rack": [
        {"teeth": None, "length": 50},
        {"height": 20, "mounting_holes": {"holes": 2, "hole_diameter": 4, "spacing": 50, "height": 7}},
    ],
    "Worm": [{"journals": {"diameter": 12, "length": 15}}],
    "WormWheel": [{"outside_diameter": 85} | BOLTED],
}
# A worm has these keywords only to say that they belong to the wheel.
OF_THE_WHEEL = {"face_width": 10, "tip_radius_coefficient": 0.1}
SHORT_FLAGS = {"module": "-m", "teeth": "-z", "face_width": "-b", "shift": "-x"}
PRINTING = ["--print", "fdm", "--extra-backlash", 0.2, "--extra-tip-clearance", 0.1, "--bore-allowance", 0.1]
PRINTING += ["--keyway-allowance", 0.1, "--thread-allowance", 0.1, "--inset", 0.1, "--tolerance", 0.1]


def command_line(*words):
    """Runs `python -m gearcad` in this process, and returns its exit status and all that it printed."""
    printed, arguments = io.StringIO(), sys.argv
    sys.argv = ["gearcad", *map(str, words)]
    try:
        with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
            runpy.run_module("gearcad", run_name="__main__")
    except SystemExit as stop:
        return stop.code, printed.getvalue()
    finally:
        sys.argv = arguments


class User:
    """Makes each call, and notes the names in it."""

    def __init__(self):
        self.used = set()

    def call(self, name, on=gearcad, /, **keywords):
        self.used |= {f"{name}({keyword})" for keyword in keywords}
        return self.read(name, on)(**keywords)

    def read(self, name, on=gearcad):
        self.used.add(name)
        return getattr(on, name.rpartition(".")[2])

    def run(self, command, *words, expected=0):
        status, printed = command_line(*command.split()[1:], *words)
        assert status == expected, f"{command} {words}: {printed}"
        self.used |= {command, *(f"{command} {word}" for word in words if str(word).startswith("-"))}
        return printed


def _keyword_sets(name):
    taken, needed = inspect.signature(getattr(gearcad, name)).parameters.keys(), GEARS[name][1]
    if name == "Worm":
        taken -= OF_THE_WHEEL.keys()
    for variant in VARIANTS + OWN_VARIANTS[name]:
        keywords = {key: value for key, value in (needed | variant).items() if key in taken and value is not None}
        if not any(key.endswith(("module", "_pitch")) for key in keywords):
            keywords["module"] = needed["module"]
        if keywords != needed:
            yield keywords


def _flags(keywords, prefix="--"):
    for key, value in keywords.items():
        flag = prefix + key.replace("_", "-")
        if isinstance(value, dict):
            yield from [flag] if key == "keyway" else []
            yield from _flags(value, f"{flag}-")
        else:
            yield from [flag] if value is True else [flag, value]


def use_gear_class(user, name):
    for keywords in _keyword_sets(name):
        gear = user.call(name, **keywords)
        assert user.read(f"{name}.dimensions", gear).to_dict()
        assert all(finding.code and finding.message for finding in user.read(f"{name}.findings", gear))
    gear = user.call(name, **GEARS[name][1])
    volume = user.call(f"{name}.solid", gear).Volume()
    assert abs(user.call(f"{name}.mesh", gear, tolerance=0.05).volume / volume - 1) < 0.02
    findings = user.call(f"{name}.export", gear, path=f"{name}.stl", tolerance=0.1, print="resin", verify="none")
    assert all(finding.severity in ("error", "warning", "note") for finding in findings)
    assert Path(f"{name}.stl").stat().st_size


def use_gear_command(user, name):
    kind, needed = GEARS[name]
    command, path = f"gearcad gear {kind}", Path(f"{kind}.stl")
    for keywords in _keyword_sets(name):
        user.run(command, *_flags(keywords), "--tolerance", 1, "--verify", "none", "--output", path)
        assert path.stat().st_size
        path.unlink()
    taken = inspect.signature(getattr(gearcad, name)).parameters
    keywords = {key: value for key, value in ({"shift": 0.1} | needed).items() if key in taken}
    short = [word for key in SHORT_FLAGS if key in keywords for word in (SHORT_FLAGS[key], keywords.pop(key))]
    user.run(command, *short, *_flags(keywords), *PRINTING, "--verify", "none", "-o", path)
    assert path.stat().st_size


def use_designs(user):
    assert user.read("__version__")[0].isdigit()
    pair = {"type": "spur", "module": 1, "face_width": 6}
    tables = {"format": 1, "name": "Pair", "pair": pair, "pinion": {"teeth": 18}, "wheel": {"teeth": 20}}
    tables |= {"load": {"torque": "1 kgf·cm", "speed": 100}, "service": {"reversing": True}, "factors": {"KO": 1.25}}
    tables |= {"size": {"max_outside_diameter": 50}, "print": "resin", "mounting": {"axial_error": 0.1}}
    design = user.call("Design", **tables)
    worm = user.call("Design", pair={"type": "worm", "module": 2}, worm={"starts": 2})
    rack = user.call("Design", pair=pair, rack={"teeth": 10})
    assert all(user.read(f"Design.{key}", design) for key in tables)
    assert (user.read("Design.worm", worm).starts, user.read("Design.rack", rack).teeth) == (2, 10)
    assert list(user.read("Design.members", design)) == ["pinion", "wheel"]
    assert user.call("Design.role", rack, name="rack") == "a rack"
    assert user.call("Design.stated", design).keys() == tables.keys()
    assert user.call("Design.conflicts", design) == []
    assert user.read("Design.misplaced", design)("spur") == []
    assert [problem.key for problem in user.read("Design.required", design)("rack")] == ["rack"]
    assert [problem.key for problem in user.read("Design.at_most_one", design)("pinion", "wheel")] == ["wheel"]

    result = user.call("check", design=dataclasses.replace(design, name="Copy"))
    assert result.name == result["name"] == user.call("result.get", result, key="name", default=None) == "Copy"
    keys, values, items = (user.call(f"result.{method}", result) for method in ("keys", "values", "items"))
    assert list(zip(keys, values, strict=True)) == list(items)
    assert json.loads(json.dumps(user.call("result.to_dict", result)))["pair"]["module"] == result.pair.module == 1
    assert user.call("size", design=user.call("load", path=SAMPLES / "lift.toml")).sizing.candidates
    solved = user.call("solve", design=design)
    assert user.read("solved.result", solved).pair.module == user.read("solved.design", solved).pair.module == 1
    assert user.call("solved.solid", solved, part="pinion").isValid()
    assert user.call("solved.assembly", solved).children
    built = user.call(
        "build", design=design, directory="built", formats=["stl"], tolerance=0.1, verify="none", units="inch"
    )
    assert sorted(built.files) == sorted(path.name for path in Path("built").iterdir())


def use_trains(user):
    stage = {"type": "spur", "module": 2, "face_width": 20, "pinion": {"teeth": 20}, "wheel": {"teeth": 40}}
    tables = {"stage": [stage], "train": {"ratio": 2}, "shaft": [{"diameter": 15}, {}], "rating": {"method": "agma"}}
    design = user.call("Design", load={"torque": 1, "speed": 100}, **tables)
    assert all(user.read(f"Design.{key}", design) for key in tables)
    assert list(user.read("Design.stages", design)) == ["stage1"]
    assert [pair.module for pair in user.read("Design.pairs", design).values()] == [2]
    assert user.call("Design.pair_of", design, name="stage1.wheel").module == 2
    assert not user.read("Design.has_rack", design)
    assert "a.train.ratio" in [key for key, *_ in user.call("Design.entries", design, prefix="a.")]
    assert gearcad.check(design).train.ratio == 2

    command, simple = "gearcad gear planetary", ["--sun", 18, "--planet", 21, "--verify", "none"]
    bores = ["--sun-bore", 6, "--sun-keyway", "--sun-shift", 0.1, "--planet-bore", 5, "--ring-outside-diameter", 80]
    teeth = ["--pressure-angle", 22, "--helix-angle", 15, "--herringbone", "--backlash", 0.1, "--planets", 3]
    user.run(command, "-m", 1, "-b", 5, *simple, "--ring", 60, *bores, *teeth, *PRINTING, "-o", "set.stl")
    second = ["--second-planet", 18, "--second-ring", 57, "--second-module", 1, "--second-ring-outside-diameter", 80]
    user.run(command, "--module", 1, "--face-width", 5, *simple, *second, "--output", "stepped.stl")
    user.run(command, "--diametral-pitch", 24, "-b", 5, *simple, "--sun-bore", 5, "--sun-flat", 4.5, "-o", "inch.stl")


def use_identify(user):
    """The readings are of gears of module 2 with 24 and 40 teeth, and of a helical one."""
    own = {"teeth": 24, "outside_diameter": 51.98, "root_diameter": 43, "span": 15.37, "span_teeth": 3}
    own |= {"over_pins": 53, "pin_diameter": 3.5, "rack_pitch": 62.83, "rack_pitches": 10, "true_diameters": True}
    mate = {"mate_teeth": 40, "mate_outside_diameter": 83.98, "mate_root_diameter": 75, "mate_span": 27.62}
    mate |= {"mate_span_teeth": 5, "center_distance": 64, "reading_error": 0.05, "face_width": 10, "bore": 10}
    slanted = {"teeth": 24, "outside_diameter": 53.68, "hand": "left"}
    for keywords in (own | mate, slanted | {"helix_angle": 15}, slanted | {"tip_helix_angle": 16}):
        assert user.call("identify", **keywords).candidates[0].module == 2
        assert json.loads(user.run("gearcad identify", *_flags(keywords), "--json"))["candidates"][0]["module"] == 2
    plain = ["-z", 24, "--outside-diameter", 51.98, "--face-width", 5]
    user.run("gearcad identify", *plain, "--units", "inch", "--candidate", 2, "--output", "found.toml")
    user.run("gearcad identify", *plain, *PRINTING, "--verify", "none", "-o", "found.stl")
    assert Path("found.toml").stat().st_size < Path("found.stl").stat().st_size


def use_errors(user):
    error = user.call("DesignError", key="bore", message="too large")
    assert isinstance(error, ValueError)
    (problem,) = user.read("DesignError.problems", error)
    assert (user.read("problem.key", problem), user.read("problem.message", problem)) == ("bore", "too large")
    assert str(user.call("DesignError.of", error, problems=[problem])) == str(error) == "bore: too large"
    worm = GEARS["Worm"][1]
    for key, value in OF_THE_WHEEL.items():
        with pytest.raises(gearcad.DesignError) as refusal:
            user.call("Worm", **worm, **{key: value})
        assert [problem.key for problem in refusal.value.problems] == [key]
        assert key in user.run("gearcad gear worm", *_flags(worm | {key: value}), "-o", "worm.stl", expected=2)
    assert "face_width" in user.run("gearcad gear worm", *_flags(worm), "-b", 10, "-o", "worm.stl", expected=2)


def use_commands(user):
    assert gearcad.__version__ in user.run("gearcad", "--version")
    assert "power" in user.run("gearcad new")
    assert "S45C" in user.run("gearcad materials", "--units", "kgf")
    assert "pair" in json.loads(user.run("gearcad schema"))["properties"]
    assert "verdict" in json.loads(user.run("gearcad schema", "--result"))["properties"]
    power, lift = SAMPLES / "power.toml", SAMPLES / "lift.toml"
    assert "kgf" in user.run("gearcad check", power, "--units", "kgf", "--all", "--method", "jgma")
    assert json.loads(user.run("gearcad check", power, "--json")) == gearcad.check(gearcad.load(power)).to_dict()
    Path("parts.csv").write_text("name,type,m,z,b\nidler,spur,1,20,5\n", encoding="ascii")
    meshes = ["--formats", "stl", "--verify", "none"]
    for output, shown in (("-o", ["--json"]), ("--output", ["--units", "kgf", "--all", "--method", "jgma"])):
        folder = Path(output.strip("-"))
        folder.mkdir()
        user.run("gearcad new", "rack", output, folder / "rack.toml")
        user.run("gearcad size", lift, output, folder / "sized.toml", *shown)
        user.run("gearcad build", power, output, folder / "pair", *shown, *meshes, "--tolerance", 0.1, "--print", "fdm")
        user.run("gearcad batch", "parts.csv", output, folder / "parts", "--workers", 1, *meshes, *PRINTING)
        coupon = ["--print", "resin", "--bore", 6, "--module", 1.5, "--step", 0.05]
        user.run("gearcad coupon", output, folder / "coupon.stl", *coupon)
        for name in ("rack.toml", "sized.toml", "pair/wheel.stl", "parts/idler.stl", "coupon.stl"):
            assert (folder / name).stat().st_size
    user.run("gearcad freecad install", "--user-folder", "freecad")
    assert Path("freecad/Mod/gearcad/package.xml").exists()


def use_everything():
    """Returns the names that were used."""
    user = User()
    for name in GEARS:
        use_gear_class(user, name)
        use_gear_command(user, name)
    use_designs(user)
    use_trains(user)
    use_identify(user)
    use_errors(user)
    use_commands(user)
    return user.used
