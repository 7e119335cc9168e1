"""Real results are held to the published schema."""

import json

import jsonschema
import pytest

import gearcad
from gearcad.files.result_schema import result_schema
from tests.compatibility.pins import FOLDER, read_pins
from tests.support.designs import SAMPLES


def closed(schema):
    """The schema without room for further keys, so that a key which no table declares shows."""
    tables = [schema, *schema["$defs"].values()]
    for table in tables:
        table["additionalProperties"] = False
    return jsonschema.Draft202012Validator(schema)


VALIDATOR = closed(result_schema())


def faults(result):
    best = (jsonschema.exceptions.best_match([error]) for error in VALIDATOR.iter_errors(result))
    return [f"{error.json_path}: {error.message[:200]}" for error in best]


def test_every_pinned_design_gives_a_result_that_fits():
    designs = [pin["design"] for pin in read_pins("checks").values()]
    for design in (
        gearcad.load(FOLDER / each) if isinstance(each, str) else gearcad.Design(**each) for each in designs
    ):
        assert faults(gearcad.check(design).to_dict()) == []


@pytest.mark.slow
@pytest.mark.parametrize("verify", ["none", "default"])
def test_a_builds_result_fits(tmp_path, verify):
    tables = {"pinion": {"teeth": 14, "bore": 6}, "wheel": {"teeth": 20, "bore": 6}, "mounting": {"axial_error": 0.1}}
    design = gearcad.Design(pair={"type": "spur", "module": 2, "face_width": 8}, print={"stand": True}, **tables)
    gearcad.build(design, tmp_path, formats=["stl"], verify=verify)
    assert faults(json.loads((tmp_path / "result.json").read_text())) == []


def test_a_wrong_result_does_not_fit():
    result = gearcad.check(gearcad.load(SAMPLES / "power.toml")).to_dict()
    result["verdict"], result["findings"][0]["severity"] = "fine", "grave"
    result["pinion"]["dimensions"]["addendum"] = result["pair"]["helix_angle"] = "2 mm"
    del result["checks"]
    assert len(list(jsonschema.Draft202012Validator(result_schema()).iter_errors(result))) == 5


def test_the_command_prints_it_with_units(cli):
    schema = json.loads(cli("schema", "--result")[1])
    jsonschema.Draft202012Validator.check_schema(schema)
    assert schema["$defs"]["GearLoad"]["properties"]["torque"]["unit"] == "N·m"
