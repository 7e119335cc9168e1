"""A design file with its open keys filled in, and all else as the user wrote it."""

import json
import tomllib
from collections.abc import Mapping, MutableMapping
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.items import InlineTable, Item, Table

from ..inputs.design import Design
from ..inputs.errors import DesignError
from ..inputs.parameters import locate, parameters, word
from .design_file import LARGEST, plain_syntax
from .text import read_bytes

MARK = "chosen by gearcad size"


def _as_written(table: Mapping[str, Any], key: str) -> str:
    return next((written for written in table if word(written) == word(key)), key)


def _table_at(document: Any, path: list[str]) -> Any:
    """The table that a dotted key's first parts name, such as stage2 and sun. A missing one is added."""
    section: Any = Design
    for part in path:
        name, place = locate(section, part)
        if document.get(_as_written(document, name)) is None:
            document[_as_written(document, name)] = {}
        document, section = document[_as_written(document, name)], parameters(section)[name].table
        document = document[place] if isinstance(document, list) and place is not None else document
    return document


def _fill(document: MutableMapping[str, Any], choices: Mapping[str, Any]) -> MutableMapping[str, Any]:
    for key, value in choices.items():
        *path, inner = key.split(".")
        table = _table_at(document, path)
        value = int(value) if isinstance(value, float) and value.is_integer() else value
        if isinstance(table, Table) and not table.is_super_table():
            _add_line(table, inner, value)
        elif isinstance(table, InlineTable) and path and _is_a_value(table, _table_at(document, path[:-1])):
            parent, entries = _table_at(document, path[:-1]), table.as_string()[1:-1].strip()
            added = f"{inner} = {tomlkit.item(value).as_string()}"
            parent[_as_written(parent, path[-1])] = tomlkit.value(f"{{ {entries}{', ' if entries else ''}{added} }}")
        else:
            table[_as_written(table, inner)] = value  # JSON may state it as null
    return document


def _is_a_value(table: InlineTable, parent: Any) -> bool:
    """Whether a table stands under a key of its own, and not in a list. It can then be written anew, evenly spaced."""
    return any(each is table for each in parent.values())


def _add_line(table: Table, key: str, value: Any) -> None:
    """Adds a key before the comments that end the table, since those belong to the next one."""
    body = table.value.body
    trailing: list[Item] = []
    while body and body[-1][0] is None:
        trailing.insert(0, body.pop()[1])
    table[key] = tomlkit.item(value).comment(MARK)
    body.extend((None, item) for item in trailing)


def sized_file(source: Path, choices: Mapping[str, Any], suffix: str) -> bytes:
    """Returns the design file with the choices filled in: JSON or TOML as `suffix` says, or else as the source is."""
    content = read_bytes(source, LARGEST)
    text = plain_syntax(content)
    from_json = text.lstrip().startswith("{")
    if {".json": True, ".toml": False}.get(suffix.lower(), from_json):
        tables = _fill(json.loads(text) if from_json else tomllib.loads(text), choices)
        sized = json.dumps(tables, indent=2) + "\n"
    elif from_json:
        sized = tomlkit.dumps(_fill(json.loads(text, object_hook=_without_nulls), choices))
    else:
        sized = _edited(text, choices)
    return sized.replace("\n", "\r\n" if b"\r" in content else "\n").encode("utf-8", "replace")


def _without_nulls(table: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in table.items() if value is not None}


def _edited(text: str, choices: Mapping[str, Any]) -> str:
    """Returns the TOML with the choices added. A second parser checks that no key went into the wrong table."""
    try:
        edited = tomlkit.dumps(_fill(tomlkit.parse(text if text.endswith("\n") else f"{text}\n"), choices))
        if tomllib.loads(edited) == _fill(tomllib.loads(text), choices):
            return edited
    except (ValueError, tomlkit.exceptions.TOMLKitError):
        pass
    raise DesignError("", "the sizes cannot be added to this layout. Give each table a [header], or write to .json.")
