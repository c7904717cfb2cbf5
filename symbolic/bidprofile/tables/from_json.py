"""A table in JSON, in our own layout or in any of those that pandas writes."""

from __future__ import annotations

import json
from typing import Any

from bidprofile.errors import BadInput
from bidprofile.files import without_repeats
from bidprofile.tables.blocks import Block

_LAYOUTS = "a JSON table must be a list of rows, or an object of columns"


def _loaded(text: str) -> Any:
    """Numbers stay as they were written. A file may also have one row on each line."""
    decoder = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=without_repeats)
    found, position, text = [], 0, text.strip()
    while position < len(text):
        value, position = decoder.raw_decode(text, position)
        found.append(value)
        while position < len(text) and text[position].isspace():
            position += 1
    return found[0] if len(found) == 1 else found


def _records(data: Any) -> list[Any]:
    if not isinstance(data, dict):
        return list(data)
    if "data" in data and ("schema" in data or "columns" in data):
        return [row if "schema" in data else dict(zip(data["columns"], row, strict=True)) for row in data["data"]]
    if not any(isinstance(part, dict | list) for part in data.values()):
        return [data]
    parts = {key: dict(enumerate(part)) if isinstance(part, list) else part for key, part in data.items()}
    inner = list(dict.fromkeys(key for part in parts.values() for key in part.keys()))  # noqa: SIM118
    # The keys with a formula among them are the columns.
    if not any("(" in key for key in parts) and any(isinstance(key, str) and not key.isdigit() for key in inner):
        return list(parts.values())
    return [{name: part.get(key) for name, part in parts.items()} for key in inner]


def json_block(text: str) -> Block:
    """Its first line has the keys of all the rows, and each row then has a line."""
    try:
        rows = _records(_loaded(text))
        block = Block("the table", has_header=not all(isinstance(row, list) for row in rows))
        if block.has_header:
            header = list(dict.fromkeys(key for row in rows for key in row.keys()))  # noqa: SIM118
            rows = [header, *([row.get(key) for key in header] for row in rows)]
        for line, row in enumerate(rows, 1):
            block.add(line, ["" if cell is None else str(cell) for cell in row])
    except (TypeError, AttributeError, RecursionError):
        raise BadInput(_LAYOUTS) from None
    except ValueError as error:
        raise BadInput(f"{_LAYOUTS}: {error}") from None
    return block
