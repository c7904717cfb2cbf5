"""Finds the header and the columns of a table as people save it, and refuses where they are in doubt."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from bidprofile import limits
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions.parser import parse, parse_with
from bidprofile.expressions.tree import Node
from bidprofile.files import read_bytes
from bidprofile.tables.lines import ALIGNED, cells_of, decode, json_as_tabs, records_of

NumberedLine = tuple[int, str]

_HEADER_WITHIN = 200
_DELIMITERS = ("\t", ";", ",", "|", ALIGNED, " ")
_SPACES = (ALIGNED, " ")
_NUMBER = re.compile(r"[-+−–]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+−]?[0-9]+)?|NaN|nan")
_TWO_NUMBERS = re.compile(r"[0-9] [-+][0-9.]")
_WITH_COMMA = re.compile(r"[-+]?[0-9]*,[0-9]+(?:[eE][-+]?[0-9]+)?")
_WITH_POINT = re.compile(r"[-+]?[0-9]*\.[0-9]+(?:[eE][-+]?[0-9]+)?")
_LIKE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")


@dataclass(frozen=True)
class SheetRow:
    line: int
    cells: list[str]
    """With decimal points and plain minus signs."""
    is_uneven: bool
    """It had more or fewer cells than the header, so they may not stand under their own columns."""


@dataclass(frozen=True)
class Sheet:
    header: list[str]
    variables: dict[str, int]
    formulas: dict[int, Node]
    rows: list[SheetRow]


def _is_comment(text: str) -> bool:
    return text.lstrip().startswith("# ")


def _columns(header: list[str]) -> tuple[dict[str, int], dict[int, Node], list[BadInput]]:
    """The variables, the formulas that they suffice for, and what is wrong with the other formulas."""
    if len(header) > limits.AUDIT_COLUMNS:
        return {}, {}, [OverLimit(f"the table is past the limit of {limits.AUDIT_COLUMNS:,} columns")]
    names: dict[str, int] = {}
    for index, cell in enumerate(header):
        with suppress(BadInput):
            if (tree := parse_with(cell, {}, free=True)).op == "variable":
                names.setdefault(tree.name, index)
    formulas, errors = {}, []
    for index, cell in enumerate(header):
        try:
            # A variable's second column is a formula too: it must repeat the first.
            if index not in names.values() and re.search(r"[^\W\d]", cell) and not _NUMBER.fullmatch(cell):
                formulas[index] = parse(cell, names)
        except BadInput as error:
            if re.search(r"\w\(|[*^]", cell):  # meant as a formula, so it must not pass for a label
                errors.append(BadInput(f"the column {quoted(cell)}: {error}"))
    used = {name for tree in formulas.values() for name in tree.variables()}
    for cell in header:
        if (renamed := re.fullmatch(r"(\w+)\.[0-9]+", cell)) and renamed[1] in used:  # as pandas marks a repeat
            errors.append(BadInput(f"the columns {renamed[1]} and {cell} may both be the variable; keep one"))
    return {name: index for name, index in names.items() if name in used}, formulas, errors


def _find_header(records: list[NumberedLine]) -> tuple[int, str]:
    """The position of the first line that has a formula with its variables, and its delimiter."""
    failure = None
    for position, (_, line) in enumerate(records[:_HEADER_WITHIN]):
        following = [cells_of(text, ",")[0] for _, text in records[position + 1 : position + 2]]
        for delimiter in _DELIMITERS if len(line) < 100_000 else ():
            cells = cells_of(line, delimiter)
            variables, formulas, errors = _columns(cells)
            # Constants alone make a header only above numbers, and beside none: a row may hold log(2) too.
            is_title = any(re.match(r"[^\W\d]", cell) for cell in following)
            if formulas and (variables or not (is_title or any(map(_NUMBER.fullmatch, cells)))):
                if delimiter != " " or len(variables) + len(formulas) == len(cells):
                    return position, delimiter
            elif errors and delimiter in line and delimiter not in _SPACES:
                failure = failure or errors[0]
    raise failure or BadInput("nothing to check: no header row has a formula, such as chi(s), beside its variables")


def _from_the_header(records: list[NumberedLine]) -> tuple[list[NumberedLine], str]:
    """The header and the lines after it. NumPy writes the header as the last comment before the numbers."""
    plain = [record for record in records if not _is_comment(record[1])]
    try:
        position, delimiter = _find_header(plain)
    except BadInput as failure:
        body = [record for record in records if not record[1].lstrip().startswith("#")]
        comments = [record for record in records[:_HEADER_WITHIN] if body and record < body[0]]
        if not comments or not _NUMBER.match(body[0][1].lstrip()):
            raise
        plain = [(comments[-1][0], comments[-1][1].lstrip("# ")), body[0]]
        try:
            position, delimiter = _find_header(plain)
        except BadInput:
            raise failure from None
    return [plain[position], *(record for record in records if record[0] > plain[position][0])], delimiter


def _spaced_cells(record: NumberedLine, header_line: str, columns: int, delimiter: str) -> list[str]:
    """Between spaces an empty cell leaves no trace, and pandas puts an index under no heading."""
    line, text = record
    words = cells_of(text, " ")
    if words and all(map(_NUMBER.fullmatch, words)):
        has_index = text.find(text.split()[0]) + len(text.split()[0]) <= len(header_line) - len(header_line.lstrip())
        if len(words) == columns + 1 and has_index:
            return words[1:]
        if len(words) == columns and not (has_index and delimiter == ALIGNED):
            return words
        if has_index:
            raise BadInput(f"line {line} has an index and {len(words) - 1} cells, and the header has {columns}")
    cells = cells_of(text, delimiter)
    if joined := [cell for cell in cells if _TWO_NUMBERS.search(cell)]:
        raise BadInput(f"line {line}: {quoted(joined[0])} may be one cell or two; separate the cells by commas")
    return cells


def _decimal_mark(cells: list[tuple[int, str]], delimiter: str) -> Callable[[str], str]:
    commas = [(line, cell) for line, cell in cells if _WITH_COMMA.fullmatch(cell)]
    if not commas:
        return lambda cell: cell
    points = [(line, cell) for line, cell in cells if _WITH_POINT.fullmatch(cell)]
    if points:
        (line, cell), (other_line, other) = commas[0], points[0]
        raise BadInput(
            f"line {line} has {quoted(cell)} and line {other_line} has {quoted(other)}; use one decimal mark"
        )
    if delimiter != ";" and all(_LIKE_THOUSANDS.fullmatch(cell) for _, cell in commas):
        line, cell = commas[0]
        raise BadInput(f"line {line}: the comma of {quoted(cell)} may mark decimals or thousands; use a decimal point")
    return lambda cell: cell.replace(",", ".") if _WITH_COMMA.fullmatch(cell) else cell


def _holds_values(cells: list[str], variable_columns: Iterable[int]) -> bool:
    """False for an empty row or a note."""
    if any(re.match(r"[-+.,(–]*[0-9]|undecided", cell) for cell in cells):
        return True
    for cell in (cells[index] for index in variable_columns if index < len(cells)):
        with suppress(BadInput):
            return bool(parse(cell))
    return False


def _may_be_a_header(cells: list[str], variables: Iterable[str]) -> bool:
    """Whether a line without values could give the columns below it another meaning."""
    if all(_columns(cells)[:2]):
        return True
    for cell in cells:
        with suppress(BadInput):
            if (formula := parse(cell, list(variables))).args and formula.variables():
                return True
    return False


def _rows(records: list[NumberedLine], delimiter: str, header: list[str], variables: dict[str, int]) -> list[SheetRow]:
    rows: list[SheetRow] = []
    heading = None
    for line, text in records[1:]:
        is_comment = _is_comment(text) or re.match(r"#[a-z]", text)
        cells = cells_of(text.lstrip("# ") if is_comment else text, delimiter)
        if cells == header:
            continue
        if is_comment:  # a second block from NumPy or gnuplot has its header in one
            heading = heading or (line if len(cells) == len(header) and all(_columns(cells)[:2]) else None)
            continue
        if not _holds_values(cells, variables.values()):
            labels = [cell for cell in cells if cell.strip(".…")]
            fills_the_row = delimiter != " " or len(cells) == len(header)  # between spaces, prose has many cells
            if _may_be_a_header(cells, variables) or (rows and len(labels) > 1 and fills_the_row):
                heading = heading or line
            continue
        if heading:
            raise BadInput(f"line {heading} may start a second table; put each table in a file of its own")
        if delimiter in _SPACES:
            cells = _spaced_cells((line, text), records[0][1], len(header), delimiter)
        if any(cells[len(header) :]) or (delimiter in _SPACES and len(cells) < len(header)):
            hint = "; with decimal commas, separate cells by semicolons" if delimiter == "," else ""
            raise BadInput(f"line {line} has {len(cells)} cells and the header has {len(header)}{hint}")
        rows.append(SheetRow(line, cells + [""] * (len(header) - len(cells)), len(cells) != len(header)))
    return rows


def _sheet(text: str) -> Sheet:
    if "\\begin{tabular}" in text[:2000]:
        raise BadInput("a LaTeX table cannot be audited; give it as CSV")
    if re.match(r"\s*(\[\s*\{|\{\s*\")", text):
        text = json_as_tabs(text)
    records, delimiter = _from_the_header(list(records_of(text)))
    header = cells_of(records[0][1], delimiter)
    variables, formulas, errors = _columns(header)
    if errors:
        raise errors[0]
    if len(records) - 1 > limits.ROWS:
        raise OverLimit(f"the table is past the limit of {limits.ROWS:,} rows")
    rows = _rows(records, delimiter, header, variables)
    used = [*variables.values(), *formulas]
    fix = _decimal_mark([(row.line, row.cells[index]) for row in rows for index in used], delimiter)
    return Sheet(header, variables, formulas, [SheetRow(r.line, list(map(fix, r.cells)), r.is_uneven) for r in rows])


def read_sheet(path: str | Path, encoding: str | None = None) -> Sheet:
    data, guessed = read_bytes(path, limits.AUDIT_BYTES), False
    try:
        text, guessed = decode(data, encoding)
        return _sheet(text)
    except (BadInput, csv.Error) as error:
        hint = " (the file is not UTF-8, so name its encoding with --encoding)" * guessed
        raise BadInput(f"{path}: {error}{hint}") from None
