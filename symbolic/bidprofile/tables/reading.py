"""Finds the header and the columns of a table as people save it, and refuses where they are in doubt."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import dropwhile

from bidprofile import limits
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions.parser import has_implied_product, parse, parse_formula, parse_with
from bidprofile.expressions.pasted import as_plain
from bidprofile.expressions.tree import Node
from bidprofile.tables.blocks import Block
from bidprofile.tables.cells import (
    HEADER_WITHIN,
    NUMBER,
    SPACES,
    WITH_POINT,
    NumberedLine,
    decimal_mark,
    is_comment,
    spaced_cells,
)
from bidprofile.tables.floats import is_from_savetxt, with_zeros
from bidprofile.tables.formats import NOT_CERTIFIED
from bidprofile.tables.lines import cells_of

NO_HEADER = "nothing to check: no header row has a formula, such as chi(s), beside its variables (see --columns)"
_DECIMAL_WITHIN = re.compile(r"[0-9]\.[0-9]")
_SCALE = re.compile(r"[(\[$ ]*(?:(?:\\times|\\cdot|[×x*])\s*(?:10|1e).*|\\?%[)\]$ ]*)|[(\[]\$?10\^.*")


@dataclass(frozen=True)
class SheetRow:
    line: int
    cells: list[str]
    """With decimal points and plain minus signs."""
    is_uneven: bool
    """It had more or fewer cells than the header, so they may not stand under their own columns."""
    padded: dict[int, str] = field(default_factory=dict)
    """For a cell that was a float, by its column: the cell with the last zeros that it may have lost."""


@dataclass(frozen=True)
class Sheet:
    header: list[str]
    variables: dict[str, int]
    formulas: dict[int, Node]
    rows: list[SheetRow]
    name: str = ""
    """If the file has several."""


class NoHeader(BadInput):
    """Among several tables, one that is not meant to be checked."""


def _formula(cell: str, names: Collection[str]) -> Node:
    """With a space in it, an implied product may be two headings, or a heading and a remark."""
    text = cell.removesuffix(NOT_CERTIFIED)
    tree = parse_formula(text, names)
    if " " in text and as_plain(text, names) == text and has_implied_product(text, names):
        raise BadInput("it may be a product or two headings; write * for a product")
    return tree


def _columns(header: list[str]) -> tuple[dict[str, int], dict[int, Node], list[BadInput]]:
    """The variables, the formulas that they suffice for, and what is wrong with the other formulas."""
    if len(header) > limits.AUDIT_COLUMNS:
        return {}, {}, [OverLimit(f"the table is past the limit of {limits.AUDIT_COLUMNS:,} columns")]
    names: dict[str, int] = {}
    for index, cell in enumerate(header):
        with suppress(BadInput):
            if (tree := parse_with(cell, {}, free=True, calculus=True)).op == "variable":
                names.setdefault(tree.name, index)
    formulas, errors = {}, []
    for index, cell in enumerate(header):
        try:
            # A variable's second column is a formula too: it must repeat the first.
            if index not in names.values() and re.search(r"[^\W\d]", cell) and not NUMBER.fullmatch(cell):
                formulas[index] = _formula(cell, names)
        except BadInput as error:
            if re.search(r"\w\(|[*^]|\\(frac|rho|chi|xi)", cell):  # meant as a formula, so it must not pass for a label
                errors.append(BadInput(f"the column {quoted(cell)}: {error}"))
    used = {name for tree in formulas.values() for name in tree.variables()}
    for cell in header:
        if (renamed := re.fullmatch(r"(\w+)\.[0-9]+", cell)) and renamed[1] in used:  # as pandas marks a repeat
            errors.append(BadInput(f"the columns {renamed[1]} and {cell} may both be the variable; keep one"))
    return {name: index for name, index in names.items() if name in used}, formulas, errors


def _find_header(records: list[NumberedLine], delimiters: Sequence[str]) -> tuple[int, str]:
    """The position of the first line that has a formula with its variables, and its delimiter."""
    failure = None
    for position, (_, line) in enumerate(records[:HEADER_WITHIN]):
        following = [cells_of(text, ",")[0] for _, text in records[position + 1 : position + 2]]
        for delimiter in delimiters if len(line) < 100_000 else ():
            cells = cells_of(line, delimiter)
            variables, formulas, errors = _columns(cells)
            # Constants alone make a header only above numbers, and beside none: a row may hold log(2) too.
            is_title = any(re.match(r"[^\W\d]", cell) for cell in following)
            if formulas and (variables or not (is_title or any(map(NUMBER.fullmatch, cells)))):
                if delimiter != " " or len(variables) + len(formulas) == len(cells):
                    return position, delimiter
            elif errors and delimiter in line and delimiter not in SPACES:
                failure = failure or errors[0]
    raise failure or NoHeader(NO_HEADER)


def _from_the_header(records: list[NumberedLine], delimiters: Sequence[str]) -> tuple[list[NumberedLine], str]:
    """The header and the rows after it. NumPy writes the header as the last comment before the numbers."""
    plain = [index for index, (_, text) in enumerate(records) if not is_comment(text)]
    try:
        position, delimiter = _find_header([records[index] for index in plain], delimiters)
        return records[plain[position] :], delimiter
    except BadInput as failure:
        first = next((index for index, (_, text) in enumerate(records) if not text.lstrip().startswith("#")), 0)
        if not 0 < first <= HEADER_WITHIN or not NUMBER.match(records[first][1].lstrip()):
            raise
        line, comment = records[first - 1]
        uncommented = [(line, comment.lstrip("# ")), *records[first:]]
        try:
            position, delimiter = _find_header(uncommented[:2], delimiters)
        except BadInput:
            raise failure from None
        return uncommented[position:], delimiter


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
        is_remark = is_comment(text) or re.match(r"#[a-z]", text)
        cells = cells_of(text.lstrip("# ") if is_remark else text, delimiter)
        if cells == header:
            continue
        if is_remark:  # a second block from NumPy or gnuplot has its header in one
            heading = heading or (line if len(cells) == len(header) and all(_columns(cells)[:2]) else None)
            continue
        is_marked = delimiter == "\t" and any(_DECIMAL_WITHIN.search(cell) for cell in cells[1:])
        if not rows and (scales := [cell for cell in cells if _SCALE.fullmatch(cell)]):
            raise BadInput(
                f"line {line}: {quoted(scales[0])} may scale a column; put that in its formula, with --columns"
            )
        if not _holds_values(cells, variables.values()) and not (is_marked and not _may_be_a_header(cells, variables)):
            labels = [cell for cell in cells if cell.strip(".…")]
            fills_the_row = delimiter != " " or len(cells) == len(header)  # between spaces, prose has many cells
            if _may_be_a_header(cells, variables) or (rows and len(labels) > 1 and fills_the_row):
                heading = heading or line
            continue
        if heading:
            raise BadInput(f"line {heading} may start a second table; put each table in a file of its own")
        if delimiter in SPACES:
            cells = spaced_cells((line, text), records[0][1], len(header), delimiter)
        if any(cells[len(header) :]) or (delimiter in SPACES and len(cells) < len(header)):
            hint = "; with decimal commas, separate cells by semicolons" if delimiter == "," else ""
            raise BadInput(f"line {line} has {len(cells)} cells and the header has {len(header)}{hint}")
        rows.append(SheetRow(line, cells + [""] * (len(header) - len(cells)), len(cells) != len(header)))
    return rows


def _starts_with_a_number(record: NumberedLine) -> bool:
    text = record[1].lstrip(' \t"|;,')
    with suppress(BadInput):  # such as log(2)
        return bool(NUMBER.match(text) or parse(re.split(r'[\s"|;,]', text)[0]))
    return False


def _under_named_columns(
    records: list[NumberedLine], delimiters: Sequence[str], columns: Sequence[str]
) -> tuple[list[NumberedLine], str]:
    """The given header takes the place of all that comes before the first number."""
    body = list(dropwhile(lambda record: not _starts_with_a_number(record), records))
    if not body:
        raise NoHeader("nothing to check: no line starts with a number")
    for delimiter in delimiters:
        if len(cells_of(body[0][1], delimiter)) == len(columns):
            return [(body[0][0], ""), *body], delimiter
    raise BadInput(f"line {body[0][0]} does not have the {len(columns)} cells that the columns name")


def _with_floats_read(rows: list[SheetRow], floats: set[tuple[int, int]], formulas: Collection[int]) -> None:
    """NumPy's nineteen digits stand for the float's shortest decimal."""
    numbers = [cell for row in rows for cell in row.cells if WITH_POINT.fullmatch(cell)]
    is_savetxt = bool(numbers) and all(map(is_from_savetxt, numbers))
    for row in rows if is_savetxt else ():
        row.cells[:] = [repr(float(cell)) if is_from_savetxt(cell) else cell for cell in row.cells]
    for index in formulas if is_savetxt or floats else ():
        own = [row for row in rows if (row.line, index) in floats or (is_savetxt and row.cells[index][-1:].isdigit())]
        for row, cell in zip(own, with_zeros([row.cells[index] for row in own]), strict=True):
            row.padded[index] = cell


def sheet_of(block: Block, delimiters: Sequence[str], columns: Sequence[str] | None) -> Sheet:
    if columns:
        records, delimiter = _under_named_columns(block.records, delimiters, columns)
    elif not block.has_header and (not block.records or _starts_with_a_number(block.records[0])):
        raise NoHeader(f'{block.name} has no header; name its columns, as in --columns "x,G(0.5, x)"')
    else:
        records, delimiter = _from_the_header(block.records, delimiters)
    header = list(columns or cells_of(records[0][1], delimiter))
    variables, formulas, errors = _columns(header)
    if errors or not formulas:
        raise errors[0] if errors else BadInput("none of the named columns is a formula in the others")
    if len(records) - 1 > limits.ROWS:
        raise OverLimit(f"the table is past the limit of {limits.ROWS:,} rows")
    rows = _rows(records, delimiter, header, variables)
    used = [*variables.values(), *formulas]
    fix = decimal_mark([(row.line, row.cells[index]) for row in rows for index in used], delimiter)
    rows = [SheetRow(row.line, list(map(fix, row.cells)), row.is_uneven) for row in rows]
    _with_floats_read(rows, block.floats, formulas)
    return Sheet(header, variables, formulas, rows)
