"""The verdict, the utilization and the findings as properties."""

from math import nan
from typing import Any

import FreeCAD

from gearcad.host import scope_lines, verdict_text
from gearcad.inputs.errors import DesignError, fault_text

from . import Document, Object, Refusal
from .designs import Solved, holders, member_name, solve
from .feature import FORMAT, Feature
from .properties import HIDDEN, OUTPUT, READ_ONLY, add, publish
from .wording import explained, labeled

BAD_INPUT = "bad input"


def add_verdict(obj: Object) -> None:
    for kind, name, help in (
        ("String", "Verdict", "Of the whole design: pass, fail, incomplete, unrated or bad input."),
        ("String", "Scope", "What the verdict rests on, and what it leaves for you to check."),
        ("Float", "Utilization", "The highest load over its limit; above 1 fails. Not a number if any is unrated."),
        ("StringList", "Findings", "What an engineer would remark on."),
    ):
        add(obj, kind, name, "Result", help, READ_ONLY | OUTPUT)
    if add(obj, "String", "Outcome", "Result", "The verdict without its waivers.", READ_ONLY | OUTPUT | HIDDEN):
        obj.Outcome = obj.Verdict  # until an older document is rated again


def _highest(checks: list[dict[str, Any]]) -> float:
    used = [check["utilization"] for check in checks]
    return max(used) if used and None not in used else nan


def show_verdict(obj: Object, figures: dict[str, Any], member: str = "") -> None:
    """Writes the verdict's properties for one `member`, or for the whole pair if none is named."""
    checks = [check for check in figures["checks"] if member in ("", check["member"])]
    findings = [each for each in figures["findings"] if not member or each["member"] in (member, None)]
    obj.Outcome = figures["verdict"]
    obj.Verdict, obj.Utilization = verdict_text(figures["verdict"], figures["waived"]), _highest(checks)
    obj.Scope = " ".join(scope_lines(figures))
    obj.Findings = [f"{each['severity']} {each['code']}: {labeled(obj, each['message'])}" for each in findings]
    by_name = {name: [check for check in checks if check["name"] == name] for name in (c["name"] for c in checks)}
    publish(obj, "Checks", {f"{name}_utilization": _highest(same) for name, same in by_name.items()})


def refusal(obj: Object, error: Exception) -> Refusal:
    """Withdraws the verdict, which would otherwise still say "pass" beside the last good shape."""
    message = "\n".join(explained(obj, error)) if isinstance(error, DesignError) else str(error)
    if isinstance(error, ArithmeticError):
        message = f"{obj.Label}: {fault_text(error)}"
    for holder in holders(obj):
        holder.Verdict, holder.Utilization, holder.Findings = BAD_INPUT, nan, message.splitlines()
        if hasattr(holder, "Outcome"):  # which the others lack while an older document is still being opened
            holder.Outcome, holder.Scope = BAD_INPUT, ""
            publish(holder, "Checks", {})
    return Refusal(message)


def rate_again(obj: Object) -> Solved | None:
    """Rates a reopened object, whose saved verdict may be an earlier release's. Returns None if it cannot."""
    if obj.Verdict == BAD_INPUT or any(holder.FormatVersion > FORMAT for holder in holders(obj)):
        return None
    try:
        solved = solve(obj)
        show_verdict(obj, solved.figures, member_name(obj))
    except (DesignError, ArithmeticError) as error:
        refusal(obj, error)
        return None
    return solved


class _Watch:
    """FreeCAD does not execute an object whose expression is broken, so that object cannot withdraw its own verdict."""

    def slotRecomputedDocument(self, document: Document) -> None:
        ours = [obj for obj in document.Objects if isinstance(getattr(obj, "Proxy", None), Feature)]
        for obj in ours:
            if getattr(obj, "Verdict", BAD_INPUT) == BAD_INPUT or obj.State == ["Up-to-date"]:
                continue
            if broken := next((each for each in (obj, *obj.OutListRecursive) if not each.isValid()), None):
                refusal(obj, Refusal(f"{broken.Label}: {broken.getStatusString()}"))
                for holder in holders(obj):
                    holder.touch()  # so that each shows its verdict again once this is mended


FreeCAD.addDocumentObserver(_Watch())
