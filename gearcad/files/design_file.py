"""Reads a design file: TOML, or JSON of the same shape."""

import json
import re
import tomllib
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ..inputs.design import Design
from ..inputs.errors import DesignError, Problem
from ..inputs.units import bare_number, doubt_among_commas, has_decimal_comma
from .keys import section_of
from .text import decoded, read_bytes

LARGEST = 1_000_000  # bytes

# What an East Asian keyboard or a word processor puts in place of the file's own syntax.
_LOOK_ALIKES = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans("\u00a0\u3000“”−【】", '  ""-[]')
_VERBATIM = re.compile(r"""("{3}.*?"{3}|'{3}.*?'{3}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*)""", re.DOTALL)


def _once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise DesignError(key, "this is given twice. Keep one of them.")
        table[key] = value
    return table


def _parsed(text: str) -> dict[str, Any]:
    is_json = text.lstrip().startswith("{") or re.match(r"\s*(//|/\*|```json)", text)
    try:
        if is_json:
            return dict(json.loads(text, object_pairs_hook=_once_each, parse_float=bare_number))
        return tomllib.loads(text, parse_float=bare_number)
    except DesignError:
        raise
    except (ValueError, RecursionError) as error:
        remedy = 'Correct that line; text and numbers with units go in quotes, like torque = "5 N·m".'
        if is_json:
            remedy = "Correct that line; JSON has quotes around all text, no comments, and no comma before a bracket."
        raise DesignError("", f"this is not valid {'JSON' if is_json else 'TOML'}: {error}. {remedy}") from None


def plain_syntax(content: bytes) -> str:
    """Returns the file's text with look-alike characters made ASCII. Strings and comments stay as they were typed."""
    pieces = _VERBATIM.split(decoded(content))
    return "".join(piece if i % 2 else piece.translate(_LOOK_ALIKES) for i, piece in enumerate(pieces))


def _texts(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    """Each text that may hold a number, with its key."""
    if isinstance(value, dict):
        for inner, each in value.items():
            yield from _texts(each, f"{key}.{inner}".lstrip("."))
    elif isinstance(value, list):
        for each in value:
            yield from _texts(each, key)
    elif isinstance(value, str) and not key.lower().endswith(("name", "material", "materials")):
        yield key, value


def _validated(tables: dict[str, Any]) -> Design:
    """Pydantic would take a third of a check's time, so it is loaded only to list all of a bad file's faults."""
    try:
        return section_of(Design, tables)
    except DesignError:
        if find_spec("pydantic") is None:  # as in FreeCAD's Python
            raise
    from .models import validated

    return validated(Design, tables)


def read_design(path: Path) -> Design:
    tables = _parsed(plain_syntax(read_bytes(path, LARGEST)))
    design, texts = _validated(tables), list(_texts(tables))
    doubts = [Problem(key, doubt) for key, text in texts if (doubt := doubt_among_commas(text))]
    if doubts and any(has_decimal_comma(text) for _, text in texts):
        raise DesignError.of(doubts)
    return design
