"""What the cells of any table may look like: gaps, numbers and their decimal mark."""

from __future__ import annotations

import re
from collections.abc import Callable

from bidprofile.errors import BadInput, quoted
from bidprofile.tables.lines import ALIGNED, cells_of

NumberedLine = tuple[int, str]

BLANK = {"", "-", "–", "—", "n/a", "na", "#n/a", "null", "none"}
HEADER_WITHIN = 200
DELIMITERS = ("\t", ";", ",", "|", ALIGNED, " ")
SPACES = (ALIGNED, " ")
NUMBER = re.compile(r"[-+−–]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+−]?[0-9]+)?|NaN|nan")
_TWO_NUMBERS = re.compile(r"[0-9] [-+][0-9.]")
_WITH_COMMA = re.compile(r"[-+]?[0-9]*,[0-9]+(?:[eE][-+]?[0-9]+)?")
WITH_POINT = re.compile(r"[-+]?[0-9]*\.[0-9]+(?:[eE][-+]?[0-9]+)?")
_LIKE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")


def is_comment(text: str) -> bool:
    return text.lstrip().startswith("# ")


def spaced_cells(record: NumberedLine, header_line: str, columns: int, delimiter: str) -> list[str]:
    """Between spaces an empty cell leaves no trace, and pandas puts an index under no heading."""
    line, text = record
    words = cells_of(text, " ")
    if words and all(map(NUMBER.fullmatch, words)):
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


def decimal_mark(cells: list[tuple[int, str]], delimiter: str) -> Callable[[str], str]:
    commas = [(line, cell) for line, cell in cells if _WITH_COMMA.fullmatch(cell)]
    if not commas:
        return lambda cell: cell
    points = [(line, cell) for line, cell in cells if WITH_POINT.fullmatch(cell)]
    if points:
        (line, cell), (other_line, other) = commas[0], points[0]
        raise BadInput(
            f"line {line} has {quoted(cell)} and line {other_line} has {quoted(other)}; use one decimal mark"
        )
    if delimiter != ";" and all(_LIKE_THOUSANDS.fullmatch(cell) for _, cell in commas):
        line, cell = commas[0]
        raise BadInput(f"line {line}: the comma of {quoted(cell)} may mark decimals or thousands; use a decimal point")
    return lambda cell: cell.replace(",", ".") if _WITH_COMMA.fullmatch(cell) else cell
