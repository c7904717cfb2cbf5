"""Reads a table as people save it: any common encoding, delimiter and decimal mark, with clutter around it."""

from __future__ import annotations

import codecs
import csv
import json
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from bidprofile import limits
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions.parser import parse, parse_with
from bidprofile.expressions.tree import Node
from bidprofile.files import read_bytes

_MOST_BYTES = 256 << 20
_HEADER_WITHIN = 200
_BOMS = [(codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig")]
_BOMS += [(codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16")]
_ALIGNED = "  "
_DELIMITERS = ("\t", ";", ",", "|", _ALIGNED, " ")
_INVISIBLE: dict[int, int | None] = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_RULE = re.compile(r"[-─=:|+\s]{3,}")
_WITH_COMMA = re.compile(r"[-+]?[0-9]*,[0-9]+(?:[eE][-+]?[0-9]+)?")
_WITH_POINT = re.compile(r"[-+]?[0-9]*\.[0-9]+(?:[eE][-+]?[0-9]+)?")
_LIKE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")


@dataclass(frozen=True)
class Sheet:
    """`rows` are (line number, cells), with decimal points and plain minus signs."""

    header: list[str]
    variables: dict[str, int]
    formulas: dict[int, Node]
    rows: list[tuple[int, list[str]]]


def _decode(data: bytes, encoding: str | None) -> tuple[str, bool]:
    """The text, and whether its encoding is a guess."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise BadInput("this is a spreadsheet or a document, not text; save it as CSV")
    encoding = encoding or next((name for mark, name in _BOMS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:400]:
        encoding = "utf-16-be" if data[:400:2].count(0) > data[1:400:2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8"), False
    except LookupError:
        raise BadInput(f"unknown encoding {quoted(encoding)}") from None
    except UnicodeError as error:
        if encoding:
            raise BadInput(f"the file is not valid {encoding}: {error}") from None
    # Code pages agree on ASCII, and any other character that matters will fail to parse.
    return data.decode("cp1252", errors="replace"), True


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == _ALIGNED:
        parts = re.split(r"\s{2,}", line.strip())
    elif '"' in line and len(line) < csv.field_size_limit():
        parts = next(
            csv.reader([line.strip() if delimiter == " " else line], delimiter=delimiter, skipinitialspace=True)
        )
    else:
        parts = line.split(None if delimiter == " " else delimiter)
    cells: list[str] = []
    for part in parts:  # a delimiter inside brackets, as in an unquoted G(s, x), belongs to its cell
        if cells and cells[-1].count("(") > cells[-1].count(")"):
            cells[-1] += delimiter + part
        else:
            cells.append(part)
    return [cell.strip().strip("`\"'").strip().replace("\\*", "*").replace("−", "-") for cell in cells]


def _records(text: str) -> Iterator[tuple[int, str]]:
    """The lines that hold something. A quoted cell may run over several."""
    held: list[str] = []
    lines = re.split(r"\r\n|\r|\n", text.translate(_INVISIBLE | _FULL_WIDTH))
    for number, line in enumerate(lines, 1):
        held.append(line)
        if sum(part.count('"') for part in held) % 2 and len(held) < 20 and re.search(r'(^|[,;\t])"', held[0]):
            continue
        record = " ".join(held)
        if len(held) > 1 and record.count('"') % 2:
            break
        if record.strip() and not record.lstrip().startswith("# ") and not _RULE.fullmatch(record):
            yield number - len(held) + 1, record
        held = []
    if held:
        raise BadInput(f"line {number - len(held) + 1} opens a quotation that is never closed")


def _from_json(text: str) -> str:
    try:
        rows = json.loads(text, parse_float=str, parse_int=str)
        header = list(rows[0])
        return "\n".join("\t".join(cells) for cells in [header, *([row.get(k) or "" for k in header] for row in rows)])
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise BadInput("a JSON table must be a list of objects, one for each row") from None


def _columns(header: list[str]) -> tuple[dict[str, int], dict[int, Node], list[BadInput]]:
    """The variables, the formulas that they suffice for, and what is wrong with the other formulas."""
    names: dict[str, int] = {}
    for index, cell in enumerate(header):
        try:
            if cell and (tree := parse_with(cell, {}, free=True)).op == "variable":
                names.setdefault(tree.value, index)
        except BadInput:
            continue
    formulas, errors = {}, []
    for index, cell in enumerate(header):
        try:
            # A variable's second column is a formula too: it must repeat the first.
            if index not in names.values() and re.search(r"[^\W\d]", cell):
                formulas[index] = parse(cell, names)
        except BadInput as error:
            if re.search(r"\w\(|[*^]", cell):  # meant as a formula, so it must not pass for a label
                errors.append(BadInput(f"the column {quoted(cell)}: {error}"))
    used = {name for tree in formulas.values() for name in tree.variables()}
    return {name: index for name, index in names.items() if name in used}, formulas, errors


def _find_header(records: list[tuple[int, str]]) -> tuple[int, str]:
    """The position of the first line that has a formula with its variables, and its delimiter."""
    failure = None
    for position, (_, line) in enumerate(islice(records, _HEADER_WITHIN)):
        following = [_cells(text, ",")[0] for _, text in records[position + 1 : position + 2]]
        for delimiter in _DELIMITERS if len(line) < 100_000 else ():
            variables, formulas, errors = _columns(_cells(line, delimiter))
            if formulas and (variables or not any(re.match(r"[^\W\d]", cell) for cell in following)):
                if delimiter != " " or len(variables) + len(formulas) == len(_cells(line, delimiter)):
                    return position, delimiter
            elif errors and delimiter in line and delimiter not in (" ", _ALIGNED):
                failure = failure or errors[0]
    raise failure or BadInput("nothing to check: no header row has a formula, such as chi(s), beside its variables")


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


def _sheet(text: str) -> Sheet:
    if "\\begin{tabular}" in text[:2000]:
        raise BadInput("a LaTeX table cannot be audited; give it as CSV")
    records = list(_records(_from_json(text) if re.match(r"\s*\[\s*\{", text) else text))
    position, delimiter = _find_header(records)
    header = _cells(records[position][1], delimiter)
    variables, formulas, errors = _columns(header)
    if errors:
        raise errors[0]
    if len(records) - position - 1 > limits.ROWS:
        raise OverLimit(f"the table is past the limit of {limits.ROWS:,} rows")
    rows = []
    for line, record in records[position + 1 :]:
        cells = _cells(record, delimiter)
        if cells == header:
            continue
        if not _holds_values(cells, variables.values()):
            if all(_columns(cells)[:2]):
                raise BadInput(f"line {line} starts a second table; put each table in a file of its own")
            continue
        if any(cells[len(header) :]) or (delimiter.isspace() and delimiter != "\t" and len(cells) < len(header)):
            hint = "; with decimal commas, separate cells by semicolons" if delimiter == "," else ""
            raise BadInput(f"line {line} has {len(cells)} cells and the header has {len(header)}{hint}")
        rows.append((line, cells + [""] * (len(header) - len(cells))))
    used = [*variables.values(), *formulas]
    fix = _decimal_mark([(line, cells[index]) for line, cells in rows for index in used], delimiter)
    return Sheet(header, variables, formulas, [(line, [fix(cell) for cell in cells]) for line, cells in rows])


def read_sheet(path: str | Path, encoding: str | None = None) -> Sheet:
    data, guessed = read_bytes(path, _MOST_BYTES), False
    try:
        text, guessed = _decode(data, encoding)
        return _sheet(text)
    except (BadInput, csv.Error) as error:
        hint = " (the file is not UTF-8, so name its encoding with --encoding)" * guessed
        raise BadInput(f"{path}: {error}{hint}") from None
