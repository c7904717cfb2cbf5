"""A table's bytes to lines, and a line to cells."""

from __future__ import annotations

import codecs
import csv
import re
from collections.abc import Iterator

from bidprofile.errors import BadInput, quoted

_BOMS = [(codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig")]
_BOMS += [(codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16")]
ALIGNED = "  "
"""The delimiter of a table whose columns are lined up with spaces."""
_INVISIBLE: dict[int, int | None] = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a\0"))
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_RULE = re.compile(r"[-─=:|+\s]{3,}")


def decode(data: bytes, encoding: str | None) -> tuple[str, bool]:
    """The text, and whether its encoding is a guess."""
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF", b"PAR1", b"\x93NUMPY", b"\x1f\x8b")):
        raise BadInput("this is an old spreadsheet, a document or a binary file; save the table as CSV or .xlsx")
    encoding = encoding or next((name for mark, name in _BOMS if data.startswith(mark)), None)
    if encoding is None and data[:400].count(0) > len(data[:400]) // 8:
        encoding = "utf-16-be" if data[:400:2].count(0) > data[1:400:2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8"), False
    except (LookupError, TypeError):
        raise BadInput(f"unknown encoding {quoted(encoding)}") from None
    except ValueError as error:
        if encoding:
            raise BadInput(f"the file is not valid {encoding}: {error}") from None
    # Code pages agree on ASCII, and any other character that matters will fail to parse.
    return data.decode("cp1252", errors="replace"), True


def cells_of(line: str, delimiter: str, has_formulas: bool = True) -> list[str]:
    if delimiter == ALIGNED:
        parts = re.split(r"\s{2,}", line.strip())
    elif '"' in line and len(line) < csv.field_size_limit():
        parts = next(
            csv.reader([line.strip() if delimiter == " " else line], delimiter=delimiter, skipinitialspace=True)
        )
    else:
        parts = line.split(None if delimiter == " " else delimiter)
    groups: list[list[str]] = []
    depth = 0
    for part in parts:  # a delimiter inside brackets, as in an unquoted G(s, x), belongs to its cell
        if depth <= 0:
            depth = 0
            groups.append([])
        groups[-1].append(part)
        depth += has_formulas and part.count("(") - part.count(")")
    cells = map(delimiter.join, groups)
    return [cell.strip().strip("`\"'").strip().replace("\\*", "*").replace("−", "-") for cell in cells]


def lines_of(text: str) -> list[str]:
    return re.split(r"\r\n|\r|\n", text.translate(_INVISIBLE | _FULL_WIDTH))


def records_of(text: str) -> Iterator[tuple[int, str]]:
    """The lines that hold something. A quoted cell may run over several."""
    held: list[str] = []
    for number, line in enumerate(lines_of(text), 1):
        held.append(line)
        if sum(part.count('"') for part in held) % 2 and len(held) < 20 and re.search(r'(^|[,;\t])"', held[0]):
            continue
        record = " ".join(held)
        if len(held) > 1 and record.count('"') % 2:
            break
        if record.strip() and not _RULE.fullmatch(record):
            yield number - len(held) + 1, record
        held = []
    if held:
        raise BadInput(f"line {number - len(held) + 1} opens a quotation that is never closed")
