"""The first screen: the verdict, the checks, the findings and the 3D view."""

import re

from ...model.figures import Figures
from ...model.scope import scope_lines, verdict_text
from .. import overview
from ..figures import label
from .markup import Markup, amount, joined, sentence, tag

BAR_END = 1.25  # the utilization at which a bar is full
MEANINGS = {
    "pass": "Every check listed here holds.",
    "fail": "At least one finding is an error.",
    "incomplete": "A check could not be rated.",
    "unrated": "No load was given, so no strength is claimed.",
}


def _measured(result: Figures) -> str:
    measures = result.get("verification", [])
    good = sum(bool(measure["ok"]) for measure in measures)
    return f"{good} of {len(measures)} measurements agree." if measures else "The parts were not measured."


def header(result: Figures) -> Markup:
    verdict = result["verdict"]
    meaning = "Not every check holds." if result["waived"] and verdict == "pass" else MEANINGS[verdict]
    gears = () if "stages" in result else overview.stage_lines(result)  # a train has a table of its stages
    parts = (tag("p", tag("b", f"{name}: "), sentence(description)) for name, description in gears)
    stamp = tag("strong", verdict_text(verdict, result["waived"]), id="verdict")
    kind = "waived" if result["waived"] and verdict == "pass" else verdict
    scope = (tag("p.scope", line) for line in scope_lines(result))
    return tag(
        "header",
        tag("div", tag("h1", result["name"] or "Gear drive"), parts),
        tag(f"div.verdict.{kind}", stamp, tag("p", meaning, " ", _measured(result)), scope),
    )


def headline(result: Figures) -> Markup:
    figures = overview.headline(result).items()
    shown = (tag("div", tag("dt", label(key.removeprefix("train."))), tag("dd", amount(key, n))) for key, n in figures)
    return tag("dl.headline", shown)


def _check(check: Figures, result: Figures) -> Markup:
    used = check["utilization"]
    state = "open" if used is None else "holds" if used <= 1 else "over"
    bar = tag("i", style=f"width:{min((used or 0) / BAR_END, 1):.1%}")
    percent = "not rated" if used is None else f"{used:.1%}" if 0.99 < used < 1.01 else f"{used:.0%}"
    waived = " (waived)" if check["name"] in result["waived"] else ""
    return tag(
        f"div.check.{state}",
        tag("span", tag("b", check["name"]), f" {check['member']}", waived),
        tag("span.bar", bar, style=f"--limit:{1 / BAR_END:.0%}"),
        tag("b.number", percent),
        tag("small", sentence(check["detail"]) if used is not None else "see its finding"),
    )


def checks(result: Figures) -> Markup:
    """Returns a bar for the worst check of each kind: on each member of a pair, or in the whole of a train."""
    if not result["checks"]:
        return joined()
    is_train = "stages" in result
    worst = overview.worst_checks(result["checks"], lambda check: (check["name"], is_train or check["member"]))
    remark = f"{'the worst of each kind, as ' if is_train else ''}load over what is allowed; the mark is 100%"
    return tag("div.checks", tag("h2", "Checks ", tag("small", remark)), (_check(check, result) for check in worst))


def _message(words: str) -> Markup:
    """A finding's words, in which a command stands between backticks."""
    return Markup(re.sub("`([^`<]+)`", r"<code>\1</code>", sentence(words)))


def findings(result: Figures) -> Markup:
    def entry(finding: Figures) -> Markup:
        where = f", {finding['member']}" if finding["member"] else ""
        head = [tag("b.severity", finding["severity"]), " ", tag("b", finding["code"], where), " "]
        return tag(f"li.{finding['severity']}", head, _message(finding["message"]))

    listed = tag("ul", map(entry, overview.merged(result["findings"]))) if result["findings"] else tag("p", "None.")
    return tag("div.findings", tag("h2", "Findings"), listed)
