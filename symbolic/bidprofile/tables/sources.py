"""Which tables a file holds, whatever its format."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from bidprofile import limits
from bidprofile.errors import BadInput
from bidprofile.files import read_bytes
from bidprofile.tables.blocks import Block
from bidprofile.tables.cells import DELIMITERS
from bidprofile.tables.from_json import json_block
from bidprofile.tables.from_latex import is_latex, latex_blocks
from bidprofile.tables.lines import decode, lines_of, records_of
from bidprofile.tables.reading import NO_HEADER, NoHeader, Sheet, sheet_of

_MARKED: Sequence[str] = ("\t",)


def _blocks(text: str) -> tuple[list[Block], Sequence[str]]:
    """The tables of a text, and the delimiters that their lines may have."""
    if is_latex(text):
        return list(latex_blocks(text)), _MARKED
    if re.match(r"\s*(\[\s*[\[{]|\{\s*\")", text):
        return [json_block(text)], _MARKED
    if re.match(r"\s*<(table|html|!doctype|div|style|\?xml)", text, re.IGNORECASE):
        raise BadInput("this is HTML or XML; save the table as CSV or .xlsx")
    blank = [number for number, line in enumerate(lines_of(text), 1) if not line.strip()]
    return [Block("the table", list(records_of(text)), blank=blank)], DELIMITERS


def _sheets(
    blocks: list[Block], delimiters: Sequence[str], columns: Sequence[str] | None
) -> tuple[list[Sheet], list[str]]:
    if len(blocks) == 1:
        return [sheet_of(blocks[0], delimiters, columns)], []
    if columns:
        listed = "; ".join(f"{index} is {block.name}" for index, block in enumerate(blocks[:12], 1))
        raise BadInput(f"it has {len(blocks)} tables, so choose one with --table: {listed}{'; …' * bool(blocks[12:])}")
    sheets, left_out = [], []
    for block in blocks:
        try:
            sheets.append(replace(sheet_of(block, delimiters, None), name=block.name))
        except NoHeader:
            left_out.append(block.name)
        except BadInput as error:
            raise BadInput(f"{block.name}: {error}") from None
    if not sheets:
        raise BadInput(NO_HEADER)
    return sheets, left_out


@contextmanager
def opened(path: str | Path, encoding: str | None, table: int | None) -> Iterator[tuple[list[Block], Sequence[str]]]:
    """The file's tables, or only the one at this position from 1. An error within names the file."""
    data, guessed = read_bytes(path, limits.AUDIT_BYTES), False
    try:
        if data.startswith(b"PK\x03\x04"):
            from bidprofile.tables.spreadsheets import read_workbook

            blocks, delimiters = [block for block in read_workbook(data) if block.records], _MARKED
        else:
            text, guessed = decode(data, encoding)
            blocks, delimiters = _blocks(text)
        if table is not None and table > len(blocks):
            raise BadInput(f"it has {len(blocks)} table{'s' * (len(blocks) != 1)}, and so no table {table}")
        yield blocks[table - 1 : table] if table else blocks, delimiters
    except (BadInput, csv.Error) as error:
        hint = " (the file is not UTF-8, so name its encoding with --encoding)" * guessed
        raise BadInput(f"{path}: {error}{hint}") from None


def read_sheets(
    path: str | Path, encoding: str | None = None, columns: Sequence[str] | None = None, table: int | None = None
) -> tuple[list[Sheet], list[str]]:
    """The tables that have formulas, and the names of the others."""
    with opened(path, encoding, table) as (blocks, delimiters):
        return _sheets(blocks, delimiters, columns)
