"""Holds every pinned design to its pin, and shows that the comparison notices a change."""

from copy import deepcopy

import pytest

from tests.compatibility.comparison import differences
from tests.compatibility.pins import KINDS, outcome, read_pins

PINS = {kind: read_pins(kind) for kind in KINDS}


@pytest.mark.parametrize(("kind", "name"), [(kind, name) for kind in KINDS for name in PINS[kind]])
def test_the_result_is_as_pinned(kind, name):
    pin = PINS[kind][name]
    changes = [f"{name}: {line}" for line in differences(pin["result"], outcome(kind, pin["design"]))]
    assert not changes, "\n".join(changes)


def changed(kind, name, change):
    """The differences between a pin and a copy that `change` has edited."""
    copy = deepcopy(PINS[kind][name]["result"])
    change(copy)
    return list(differences(PINS[kind][name]["result"], copy))


def scale(table, key, factor):
    table[key] *= factor


@pytest.mark.parametrize(
    ("change", "key"),
    [
        (lambda result: scale(result["pinion"]["bending"], "stress", 1 + 3e-8), "pinion.bending.stress was"),
        (lambda result: scale(result["checks"][0], "utilization", 1.001), "checks[bending pinion bending].utilization"),
        (lambda result: result["pair"].update(ratio=float("nan")), "pair.ratio was"),
        (lambda result: result["pair"].pop("ratio"), "pair.ratio is gone"),
        (lambda result: result["load"].update(self_locking=0), "load.self_locking was False"),
        (lambda result: result["sizing"].update(binding=0), "sizing.binding was None"),
        (lambda result: result["sizing"]["candidates"].reverse(), "sizing.candidates[0]"),
        (lambda result: result["parts"].pop(), "parts had 5 entries"),
        (lambda result: result.update(verdict="fail"), "verdict was 'pass'"),
        (lambda result: result["findings"][0].update(severity="note"), "findings[wide-face warning] is gone"),
        (lambda result: result["findings"].append(result["findings"][0]), "findings[wide-face warning] is new"),
    ],
)
def test_a_change_is_named_by_its_key(change, key):
    assert changed("checks", "sample-lift", change)[0].startswith(key)


def test_added_keys_and_another_order_are_no_change():
    def rearrange(result):
        for key in ("findings", "checks", "not_checked"):
            result[key] = [entry | {"added": 1} for entry in reversed(result[key])]
        result["pair"] = {"added": 1} | dict(reversed(result["pair"].items()))

    assert changed("checks", "sample-lift", rearrange) == []


@pytest.mark.parametrize("key", ["files", "verification"])
def test_a_build_may_gain_a_file_or_a_measurement_and_lose_none(key):
    assert changed("builds", "rack", lambda result: result[key].append(result[key][0])) == []
    assert changed("builds", "rack", lambda result: result[key].pop())[0].endswith("is gone")


@pytest.mark.parametrize(("tolerances", "count"), [(0.9, 0), (1.1, 1)])
def test_a_measured_figure_may_move_by_its_tolerance(tolerances, count):
    def move(result):
        line = next(line for line in result["verification"] if line["name"] == "tip_diameter")
        line["measured"] += tolerances * line["tolerance"]

    assert len(changed("builds", "printed-helical", move)) == count
