import json
import os
import re
import subprocess
import sys
from pathlib import Path

import cadquery
import numpy as np
import pytest
import trimesh

import gearcad
from tests.support.designs import SAMPLES
from tests.support.measure import cylinder_diameters, read_solid

TURNTABLE = (SAMPLES / "turntable.toml").read_text(encoding="utf-8")
PAIR = '[pair]\ntype = "spur"\nmodule = 2\nface_width = 8\n[pinion]\nteeth = 18\n[wheel]\nteeth = 25\n'
LONG_SCREW = '[load]\ntype = "lead-screw"\nweight = "1 kg"\nscrew_speed = 9\n'
LONG_SCREW += "screw_diameter = 12\nlead = 0.5\nscrew_length = 6000\n"


def saved(text):
    Path("design.toml").write_text(text, encoding="utf-8")
    return "design.toml"


@pytest.mark.parametrize(
    ("more", "verdict", "status"),
    [
        ("", "unrated", 0),
        ("[load]\ntorque = 0.1\nspeed = 10", "pass", 0),
        ("[load]\ntorque = 100\nspeed = 10", "fail", 1),
        ('material = "brass"\n[load]\ntorque = 0.1\nspeed = 10', "incomplete", 1),
    ],
)
def test_exit_status_follows_the_verdict(cli, more, verdict, status):
    code, out, err = cli("check", saved(PAIR + more), "--json")
    assert (code, json.loads(out)["verdict"], err) == (status, verdict, "")
    assert json.loads(out) == gearcad.check(gearcad.load("design.toml")).to_dict()
    assert cli("check", "design.toml")[1].endswith(f"Verdict: {verdict}\n")


def test_check_in_kgf(cli):
    out = cli("check", saved(PAIR + '[load]\ntorque = "0.9 kgf·m"\nspeed = 10'), "--units", "kgf")[1]
    assert re.search(r"torque +0\.9 +1\.25 +kgf·m", out)
    assert re.search(r"allowable stress +19 +19 +kgf/mm²", out)
    assert "50 of" in out
    assert not re.search(r"\d (N|MPa)\b", out)


def test_a_waiver_shows_in_the_verdict(cli):
    assert "Verdict: pass, surface waived" in cli("check", SAMPLES / "power.toml")[1]


def test_bad_input_gives_one_message_and_no_files(cli):
    status, out, err = cli(
        "build", saved(PAIR + "bore = 25\nkeyway = true\nhub = { diameter = 30, length = 9 }"), "-o", "out"
    )
    assert (status, out, Path("out").exists()) == (2, "", False)
    assert re.fullmatch(r"design.toml: wheel.bore: a 25 mm bore leaves no hub wall .* Use a bore of at most .*\n", err)
    assert cli("check", "missing.toml")[0] == cli("check", ".")[0] == 2
    assert cli("build", saved(PAIR), "-o", "out", "--formats", "iges")[0] == 2
    assert cli("build", "design.toml", "-o", "design.toml", "--formats", "stl")[0] == 2


def test_build_writes_named_colored_parts_in_place_even_when_it_fails(cli):
    name = "齿轮 'A' \\ <b>"
    status, out, _ = cli(
        "build", saved(f"name = '''{name}'''\n{PAIR}[load]\ntorque = 100\nspeed = 10"), "-o", "out", "--json"
    )
    result = json.loads(out)
    assert (status, result) == (1, json.loads(Path("out/result.json").read_text()))
    wanted = {"pinion.step", "pinion.stl", "wheel.step", "wheel.stl", "assembly.step", "report.html", "result.json"}
    assert wanted <= set(result["files"]) == {path.name for path in Path("out").iterdir()}

    assembly = cadquery.Assembly.importStep("out/assembly.step")
    parts = {child.name: child for child in assembly.children}
    assert (assembly.name, list(parts)) == (name, ["pinion", "wheel"])
    assert parts["pinion"].color.toTuple() != parts["wheel"].color.toTuple()
    for member, part in parts.items():
        motion = part.loc.wrapped.Transformation()
        placed = [[motion.Value(row, column) for column in range(1, 5)] for row in range(1, 4)]
        assert np.array(placed) == pytest.approx(np.array(result[member]["placement"])[:3], abs=1e-9)
    assert np.array(result["pinion"]["placement"])[:3, 3] == pytest.approx([43, 0, 0])
    pinion, wheel = (part.obj.moved(part.loc) for part in parts.values())
    assert pinion.distance(wheel) == pytest.approx(result["pair"]["backlash"] / 2, abs=1e-4)


def test_gear_takes_its_format_from_the_suffix(cli):
    sizes = ("-m", 2, "-z", 20, "-b", 20, "--bore", 10, "--keyway", "--hub-diameter", 24, "--hub-length", "0.5 in")
    assert cli("gear", "spur", *sizes, "-o", "g.STP")[0] == cli("gear", "spur", *sizes, "-o", "g.stl")[0] == 0
    assert cylinder_diameters(read_solid("g.STP")) == [10, 24, 35, 44]
    assert trimesh.load_mesh("g.stl").bounds[:, 2] == pytest.approx([0, 32.7])
    status, _, err = cli("gear", "spur", "-m", 2, "-z", 20.5, "-b", 20, "-o", "h.step")
    assert (status, err.partition(":")[0], Path("h.step").exists()) == (2, "teeth", False)
    assert cli("gear", "spur", *sizes, "-o", "g.txt")[0] == 2


def test_new_lists_and_writes_samples_but_never_overwrites(cli):
    assert all(path.stem in cli("new")[1] for path in SAMPLES.glob("*.toml"))
    assert cli("new", "turntable")[0] == 0
    assert Path("turntable.toml").read_text(encoding="utf-8") == TURNTABLE
    Path("turntable.toml").write_text("mine")
    assert (cli("new", "turntable")[0], Path("turntable.toml").read_text()) == (2, "mine")
    assert '"turntable"' in cli("new", "turntabel")[2]


def test_materials(cli):
    assert re.search(r"S45C induction +19 +90 ", cli("materials", "--units", "kgf")[1])


def test_a_console_that_is_not_utf_8():
    command = [sys.executable, "-m", "gearcad", "check", SAMPLES / "turntable.toml"]
    run = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (run.returncode, run.stderr) == (0, b"")
    assert b"Verdict: pass" in run.stdout


def test_a_screw_too_long_to_build_is_still_checked(cli):
    assert cli("check", saved(PAIR + LONG_SCREW))[0] < 2
    assert "load.screw_length: the screw has 12000 pitches" in cli("build", "design.toml", "-o", "out")[2]


def test_a_kernel_that_does_not_load_gives_a_message(tmp_path):
    """build123d's OCP lacks names that cadquery imports. An empty OCP ahead of the real one fails the same way."""
    (tmp_path / "OCP.py").touch()
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(SAMPLES.parent)])}
    command = [sys.executable, "-m", "gearcad", "gear", "spur", "-m2", "-z20", "-b5", "-o", "a.step"]
    run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert (run.returncode, len(run.stderr.splitlines()), "build123d" in run.stderr) == (2, 1, True)


@pytest.mark.parametrize(
    ("name", "content", "arguments"),
    [
        ("a.toml", PAIR.replace("25", "1_000_000_000"), ["build"]),
        ("a.toml", PAIR.replace("8\n", "inf\n", 1), ["build"]),
        ("a.toml", PAIR + "#" * 2_000_000, ["build"]),
        (
            "a.toml",
            PAIR.replace('"spur"', '"helical"\nhelix_angle = 45').replace("= 8", "= 700"),
            ["build", "--formats=stl", "--tolerance=1e-4"],
        ),
        (
            "a.toml",
            PAIR.replace('"spur"', '"helical"\nhelix_angle = 60').replace("= 8", "= 5000").replace("= 2\n", "= 0.1\n"),
            ["build"],
        ),
        ("a.csv", "type,module,teeth\n" + "spur,1,20\n" * 100_001, ["batch"]),
        ("a.toml", PAIR + LONG_SCREW, ["build"]),
    ],
    ids=["teeth", "infinity", "file", "mesh", "twist", "rows", "screw"],
)
def test_limits_are_refused_within_a_cap_on_memory_and_time(tmp_path, name, content, arguments):
    resource = pytest.importorskip("resource")

    def capped():
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    (tmp_path / name).write_text(content)
    command = [sys.executable, "-m", "gearcad", *arguments, name, "-o", "out"]
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    run = subprocess.run(command, cwd=tmp_path, preexec_fn=capped, env=one_thread, capture_output=True, text=True)
    assert (run.returncode, len(run.stderr.splitlines())) == (2, 1), run.stderr
    assert "could not be built" not in run.stderr
    assert not (tmp_path / "out").exists()


def test_writing_a_dxf_prints_nothing_but_its_result(tmp_path):
    command = [sys.executable, "-m", "gearcad", "gear", "spur", "-m", "2", "-z", "20", "-b", "10", "-o", "gear.dxf"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert not run.stderr
