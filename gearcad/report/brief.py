"""The result on one screen of a terminal: what it is, the checks, the findings and the verdict."""

import textwrap
from collections.abc import Iterator, Sequence

from ..model.scope import scope_lines, verdict_text
from ..model.words import in_system
from .figures import figure, label, unit_of
from .overview import headline, merged, stage_lines, worst_checks
from .text import WIDTH, Result, check_row, columns, finding_lines, measured_line

_PAINTS = {"bold": "1", "faint": "2", "red": "31", "green": "32", "yellow": "33"}
_BY_VERDICT = {"pass": "green", "fail": "red", "incomplete": "yellow", "unrated": "bold"}
_BY_SEVERITY = {"error": "red", "warning": "yellow"}
MOST_FINDINGS = 5  # that are worded in full; the others are named


class Brief:
    def __init__(self, result: Result, system: str, *, colored: bool) -> None:
        self.result, self.system, self.colored = result, system, colored

    def _painted(self, text: str, paint: str) -> str:
        return f"\x1b[{_PAINTS[paint]}m{text}\x1b[0m" if self.colored else text

    def what_it_is(self) -> Iterator[str]:
        for name, words in stage_lines(self.result):
            yield textwrap.fill(
                f"{name}: {in_system(words, self.system)}", WIDTH, initial_indent="  ", subsequent_indent="    "
            )
        amounts = (
            f"{label(key.rpartition('.')[2])} {figure(key, value, self.system)} {unit_of(key, self.system)}".strip()
            for key, value in headline(self.result).items()
        )
        yield _filled(", ".join(each.replace(" °", "°").replace(" ", "\0") for each in amounts)).replace("\0", " ")

    def _checks(self) -> Iterator[str]:
        checks = worst_checks(self.result["checks"])
        if not checks:
            return
        yield from ["", f"Checks, the worst of each kind ({len(self.result['checks'])} in all)"]
        for check, line in zip(checks, columns([check_row(each, self.system) for each in checks], [3]), strict=True):
            used, line = check["utilization"], line if len(line) <= WIDTH else line[: WIDTH - 1] + "…"
            yield line if used is not None and used <= 1 else self._painted(line, "yellow" if used is None else "red")

    def _findings(self) -> Iterator[str]:
        """Errors and warnings come first. Only the first of each code is worded."""
        by_code: dict[str, list[Result]] = {}
        findings = merged(self.result["findings"])
        for finding in findings:
            by_code.setdefault(finding["code"], []).append(finding)
        weighty = [alike for alike in by_code.values() if alike[0]["severity"] != "note"]
        worded = [alike[0] for alike in weighty[:MOST_FINDINGS]]
        if by_code:
            yield from ["", "Findings"]
        for finding, text in zip(worded, finding_lines(worded, self.system), strict=True):
            severity = finding["severity"]
            yield text.replace(severity, self._painted(severity, _BY_SEVERITY[severity]), 1)
        rest = [each for each in findings if each not in worded]
        for severity in ("error", "warning", "note"):
            if named := _named([each for each in rest if each["severity"] == severity]):
                text = textwrap.fill(named, WIDTH, initial_indent=f"  {severity:8}", subsequent_indent=" " * 10)
                yield self._painted(text, _BY_SEVERITY.get(severity, "faint"))

    def summary(self) -> Iterator[str]:
        result = self.result
        yield from self._checks()
        yield from self._findings()
        yield ""
        if "verification_level" in result:
            yield measured_line(result)
        yield from (textwrap.fill(line, WIDTH, subsequent_indent="  ") for line in scope_lines(result))
        yield self._painted("--all shows every table, check and finding.", "faint")
        verdict = f"Verdict: {verdict_text(result['verdict'], result['waived'])}"
        yield self._painted(verdict, "yellow" if result["waived"] else _BY_VERDICT[result["verdict"]])


def _filled(text: str) -> str:
    return textwrap.fill(text, WIDTH, initial_indent="  ", subsequent_indent="  ")


def _named(findings: Sequence[Result]) -> str:
    """The findings' codes, each once. An error or a warning also names its members."""
    members: dict[str, list[str]] = {}
    for each in findings:
        own = members.setdefault(each["code"], [])
        if each["member"] and each["severity"] != "note":
            own.append(each["member"])
    return ", ".join(f"{code} ({', '.join(dict.fromkeys(own))})" if own else code for code, own in members.items())
