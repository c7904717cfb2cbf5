"""Columns of a table by their names, with every row accounted for."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from bidprofile import limits
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.tables.blocks import Block
from bidprofile.tables.cells import HEADER_WITHIN, NUMBER, SPACES, decimal_mark, is_comment, spaced_cells
from bidprofile.tables.lines import cells_of
from bidprofile.tables.sources import opened

Row = tuple[int, list[str]]

_SUMMARIES = ("total", "totals", "grand total", "sum", "mean", "average")
_GROUPING = re.compile(r"(?<=[0-9])\s(?=[0-9]{3}(?![0-9]))")


def _key(name: str) -> str:
    return " ".join(name.casefold().split())


def _headers(block: Block, delimiters: Sequence[str]) -> Iterator[tuple[int, str, list[str]]]:
    """Each way to read one of the first lines as the header: its position, the delimiter, and the cells."""
    for position, (_, line) in enumerate(block.records[:HEADER_WITHIN]):
        for delimiter in delimiters:
            yield position, delimiter, cells_of(line.lstrip("# ") if is_comment(line) else line, delimiter)


def _places(header: list[str], names: Sequence[str]) -> list[int] | None:
    places = []
    for name in names:
        found = [i for i, cell in enumerate(header) if cell == name.strip()]
        if len(found := found or [i for i, cell in enumerate(header) if _key(cell) == _key(name)]) > 1:
            raise BadInput(f"two columns are named {quoted(name)}")
        places += found
    return places if len(places) == len(names) else None


def _rows(block: Block, position: int, delimiter: str, header: list[str], places: list[int]) -> list[Row]:
    (first, header_line), *records = block.records[position:]
    if len(records) > limits.ROWS:
        raise OverLimit(f"the table is past the limit of {limits.ROWS:,} rows")
    rows = [(line, [""] * len(places)) for line in block.blank if records and first < line < records[-1][0]]
    for line, text in records:
        cells = cells_of(text, delimiter, has_formulas=False)
        if is_comment(text) or cells == header:
            continue
        if delimiter in SPACES:
            cells = spaced_cells((line, text), header_line, len(header), delimiter)
        # In a short row it is not known which cells are missing, unless none of them is a number.
        if any(cells[len(header) :]) or (len(cells) < len(header) and any(map(NUMBER.fullmatch, cells))):
            hint = "; with decimal commas, separate cells by semicolons" * (
                delimiter == "," and len(cells) > len(header)
            )
            raise BadInput(f"line {line} has {len(cells)} cells and the header has {len(header)}{hint}")
        if line == records[-1][0] and _key(cells[0]).rstrip(":") in _SUMMARIES:
            raise BadInput(f"line {line} looks like a summary of the others; remove it")
        own = [cells[place] if len(cells) >= len(header) else "" for place in places]
        rows.append((line, [_GROUPING.sub("", cell) for cell in own]))
    fix = decimal_mark([(line, cell) for line, cells in rows for cell in cells], delimiter)
    return [(line, list(map(fix, cells))) for line, cells in sorted(rows, key=lambda row: row[0])]


def _best_header(blocks: list[Block], delimiters: Sequence[str]) -> list[str]:
    readings = (cells for block in blocks for position, _, cells in _headers(block, delimiters[:4]) if position < 5)
    return max(readings, key=len, default=[])


def named_columns(path: str | Path, names: Sequence[str], encoding: str | None, table: int | None) -> list[Row]:
    """Each row's line and its cells in these columns, with decimal points. An empty row has empty cells."""
    with opened(path, encoding, table) as (blocks, delimiters):
        found = []
        for block in blocks:
            for position, delimiter, header in _headers(block, delimiters):
                # Between spaces, a sentence may have the names among its words.
                following = block.records[position + 1 : position + 2]
                is_prose = delimiter in SPACES and any(not NUMBER.search(text) for _, text in following)
                if not is_prose and (places := _places(header, names)):
                    found.append((block, position, delimiter, header, places))
                    break
        if len(found) > 1:
            raise BadInput(f"{found[0][0].name} and {found[1][0].name} both have these columns; choose with --table")
        if not found:
            shown = ", ".join(quoted(cell, 30) for cell in _best_header(blocks, delimiters)[:20]) or "none"
            raise BadInput(
                f"no header has the column{'s' * (len(names) > 1)} {' and '.join(map(quoted, names))}; it has {shown}"
            )
        return _rows(*found[0])
