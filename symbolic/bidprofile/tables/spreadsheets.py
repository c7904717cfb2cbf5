"""Tables in .xlsx workbooks."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell

from bidprofile import limits
from bidprofile.errors import BadInput, OverLimit
from bidprofile.tables.blocks import Block

_DECIMAL = re.compile(r"-?([0-9]+)(?:\.([0-9]+))?(e[-+][0-9]{1,2})?")
_SHOWN = re.compile(r"0(?:\.(0+))?(E\+00)?")
_SPREADSHEET_DIGITS, _MOST_PLACES, _LONGEST_CELL = 15, 30, 32_767


def _cell(sheet: Any, text: str) -> Any:
    """A number if a spreadsheet can keep all of its digits, and otherwise text, which is never a formula."""
    if len(text) > _LONGEST_CELL:
        raise OverLimit(f"a spreadsheet's cell holds at most {_LONGEST_CELL:,} characters; use CSV")
    whole, places, exponent = match.groups("") if (match := _DECIMAL.fullmatch(text)) else ("", "", "")
    if match and len((whole + places).lstrip("0")) <= _SPREADSHEET_DIGITS and len(places) <= _MOST_PLACES:
        cell = WriteOnlyCell(sheet, float(text))
        cell.number_format = f"0{'.' * bool(places)}{'0' * len(places)}{'E+00' * bool(exponent)}"
    else:
        cell = WriteOnlyCell(sheet, text)
        cell.data_type, cell.number_format, cell.quotePrefix = "s", "@", True
    return cell


def write_workbook(path: Path, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("table")
    try:
        sheet.append([_cell(sheet, text) for text in header])
        for row in rows:
            sheet.append([_cell(sheet, text) for text in row])
    finally:
        book.save(path)  # it also removes the library's scratch file


def _text(cell: Any) -> tuple[str, bool]:
    """And whether it is a float that may have lost its last zeros. A format that shows all its digits restores them."""
    if not isinstance(cell.value, int | float) or isinstance(cell.value, bool):
        return "" if cell.value is None else " ".join(str(cell.value).split()), False
    stored = Decimal(repr(cell.value))
    if shown := _SHOWN.fullmatch(cell.number_format or ""):
        text = format(stored, f".{len(shown[1] or '')}{'e' if shown[2] else 'f'}")
        if Decimal(text) == stored:
            return text, False
    return repr(cell.value), True


def _blocks(data: bytes) -> Iterator[Block]:
    values, formulas = (openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=x) for x in (True, False))
    for sheet, written in zip(values.worksheets, formulas.worksheets, strict=True):
        block = Block(f"the sheet {sheet.title!r}")
        for own in (sheet, written):
            own.reset_dimensions()  # some programs state them wrongly
        for number, (row, sources) in enumerate(zip(sheet.iter_rows(), written.iter_rows(), strict=True), 1):
            if number > limits.ROWS + 200:
                raise OverLimit(f"{block.name} is past the limit of {limits.ROWS:,} rows")
            if any(cell.value is None and source.data_type == "f" for cell, source in zip(row, sources, strict=True)):
                raise BadInput(f"row {number} has a formula without a value; open the workbook, and save it again")
            cells = [_text(cell) for cell in row]
            block.add(number, [text for text, _ in cells])
            block.floats |= {(number, index) for index, (_, is_float) in enumerate(cells) if is_float}
        yield block


def read_workbook(data: bytes) -> list[Block]:
    """Each sheet, with the values that its formulas had when it was saved. None is run."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if "xl/workbook.xml" not in archive.namelist():
                raise BadInput("this is an archive or a document, but no .xlsx workbook; save it as .xlsx or CSV")
            if sum(member.file_size for member in archive.infolist()) > limits.AUDIT_BYTES:
                raise OverLimit(f"unpacked, the workbook is past the size limit of {limits.AUDIT_BYTES >> 20} MiB")
            return list(_blocks(data))
    except BadInput:
        raise
    except Exception as error:  # openpyxl has no class of its own for a damaged file
        raise BadInput(f"the workbook is damaged ({type(error).__name__}: {error})") from None
