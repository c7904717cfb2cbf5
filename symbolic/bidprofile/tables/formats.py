"""Rows of text to a terminal table, CSV, JSON, Markdown or LaTeX, a line at a time."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import TypeAlias

from bidprofile.errors import BadInput, quoted
from bidprofile.expressions.parser import parse_with
from bidprofile.expressions.printing import escape_latex, to_latex
from bidprofile.files import replacing

Row: TypeAlias = Sequence[str]

NOT_CERTIFIED = " (mpmath; not certified)"
"""Ends the heading of such a column."""

_NUMBER = re.compile(r"-?[0-9./]+(e[-+][0-9]+)?")


def _text(header: Row, rows: Iterable[Row]) -> Iterator[str]:
    rows = iter(rows)
    first = list(islice(rows, 1_000))
    widths = [max(map(len, column)) for column in zip(header, *first, strict=True)]
    for row in chain([header, ["─" * width for width in widths]], first, rows):
        yield "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip() + "\n"


def _csv_cell(cell: str) -> str:
    # A spreadsheet would run a cell that starts with a sign. In brackets it is the same expression.
    if cell[0] in "+-" and not _NUMBER.fullmatch(cell):
        cell = f"({cell})"
    return f'"{cell}"' if "," in cell or ";" in cell else cell


def _csv(header: Row, rows: Iterable[Row]) -> Iterator[str]:
    for row in chain([header], rows):
        yield ",".join(map(_csv_cell, row)) + "\n"


def _json(header: Row, rows: Iterable[Row]) -> Iterator[str]:
    opening, keys = "[\n", list[str]()
    for key in header:
        while key in keys:  # a repeated key would hide a column, and in brackets it is the same expression
            key = f"({key})"
        keys.append(key)
    for row in rows:
        yield opening + json.dumps(dict(zip(keys, row, strict=True)))
        opening = ",\n"
    yield "\n]\n"


def _markdown(header: Row, rows: Iterable[Row]) -> Iterator[str]:
    for row in chain([[f"`{cell}`" for cell in header], ["---"] * len(header)], rows):
        yield "| " + " | ".join(cell if cell[0] == "`" else cell.replace("*", r"\*") for cell in row) + " |\n"


def _latex_cell(cell: str) -> str:
    if _NUMBER.fullmatch(cell):
        return "$" + re.sub(r"e\+?(.*)", r" \\times 10^{\1}", cell) + "$"
    if cell.endswith(NOT_CERTIFIED):
        return _latex_cell(cell.removesuffix(NOT_CERTIFIED)) + NOT_CERTIFIED
    try:
        formula = to_latex(parse_with(cell, {}, free=True, calculus=True))
    except BadInput:
        return escape_latex(cell)
    return f"${formula}$"


def _latex(header: Row, rows: Iterable[Row]) -> Iterator[str]:
    yield f"\\begin{{tabular}}{{{'l' * len(header)}}}\n\\toprule\n"
    yield " & ".join(map(_latex_cell, header)) + " \\\\\n\\midrule\n"
    for row in rows:
        yield " & ".join(map(_latex_cell, row)) + " \\\\\n"
    yield "\\bottomrule\n\\end{tabular}\n"


FORMATS: dict[str, Callable[[Row, Iterable[Row]], Iterator[str]]] = {
    "text": _text,
    "csv": _csv,
    "json": _json,
    "markdown": _markdown,
    "latex": _latex,
}
_SPREADSHEET = "xlsx"
_OTHER_NAMES = {"table": "text", "terminal": "text", "md": "markdown", "tex": "latex"}
_FOREIGN_ENDINGS = {"xlsm", "xlsb", "xls", "ods", "numbers", "tsv", "tab", "dat", "parquet", "feather", "arrow"}
_FOREIGN_ENDINGS |= {"npy", "npz", "mat", "h5", "hdf5", "pkl", "db", "sqlite", "jsonl", "ndjson", "yaml", "yml", "xml"}
_FOREIGN_ENDINGS |= {"html", "htm", "pdf", "doc", "docx", "odt", "rtf", "png", "jpg", "svg", "gz", "bz2", "xz", "zip"}
"""They promise a format that a table in text would not keep."""


def for_file(path: Path | None) -> str:
    """The format that a file's ending suggests, or else text."""
    ending = path.suffix[1:].lower() if path else ""
    if ending in _FOREIGN_ENDINGS:
        raise BadInput(f"cannot write a .{ending} table: use .csv, .json, .md, .tex, .txt or .xlsx, or name a --format")
    return ending if ending in (*FORMATS, *_OTHER_NAMES, _SPREADSHEET) else "text"


def lines(format: str, header: Row, rows: Iterable[Row]) -> Iterator[str]:
    name = _OTHER_NAMES.get(str(format).lower(), str(format).lower())
    if name == _SPREADSHEET:
        raise BadInput("a spreadsheet is not text, so it needs a file: give --output, or call `save`")
    if name not in FORMATS:
        raise BadInput(f"unknown format {quoted(format)}; choose from {', '.join(FORMATS)}")
    return FORMATS[name](header, rows)


def write(path: str | Path, format: str | None, header: Row, rows: Iterable[Row]) -> None:
    """Whole or not at all. The default format is that of the ending."""
    with replacing(path) as scratch:
        if (name := format or for_file(Path(path))).lower() == _SPREADSHEET:
            from bidprofile.tables.spreadsheets import write_workbook

            write_workbook(scratch, header, rows)
        else:
            with scratch.open("w", encoding="utf-8") as file:
                file.writelines(lines(name, header, rows))
