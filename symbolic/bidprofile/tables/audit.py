"""Checks someone's table against certified values."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import product
from pathlib import Path

from bidprofile import limits
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.real import Real, digits_of
from bidprofile.errors import BadInput, Undecided, Undefined, quoted
from bidprofile.expressions.evaluator import compare, value_of
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_digits, as_whole
from bidprofile.expressions.parser import has_implied_product, literal, parse
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node
from bidprofile.progress import Progress, silently
from bidprofile.tables.cells import BLANK
from bidprofile.tables.floats import FLOAT_DIGITS
from bidprofile.tables.lines import cells_of
from bidprofile.tables.reading import Sheet, SheetRow
from bidprofile.tables.sources import read_sheets
from bidprofile.tables.table import is_undecided
from bidprofile.values.certified import certified_value
from bidprofile.values.formulas import Prepared
from bidprofile.values.questions import nearest_float

_DECIMAL = re.compile(r"([-+–]?)(?=\.?[0-9])([0-9]*)\.?([0-9]*)(?:[eE]([-+]?[0-9]{1,12}))?")


@dataclass(frozen=True)
class WrongCell:
    """A cell that is not the true value rounded.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = Path(folder, "t.csv").write_text("s,rho(s)\\n1,2.719", "utf-8")
    ...     found = audit(Path(folder, "t.csv"))
    >>> print(found.wrong[0])
    row 2 (s = 1): rho(s) is 2.718282, not 2.719; 3 correct digits
    """

    line: int
    place: str
    """The row's variables, as written."""
    column: str
    shown: str
    true_value: str
    """Correctly rounded to three more digits than are shown, or why there is no value."""
    correct_digits: int
    truncated: bool

    def __str__(self) -> str:
        head = f"row {self.line}{f' ({self.place})' if self.place else ''}: {self.column} is {self.true_value}"
        digits = f"{self.correct_digits} correct digit{'s' * (self.correct_digits != 1)}"
        return f"{head}, not {self.shown}; {digits}{'; it looks truncated, not rounded' * self.truncated}"


@dataclass
class Audit:
    """What `audit` gives. It is true only if each cell is right. Rows are numbered as the lines of the file.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = Path(folder, "t.csv").write_text("s,rho(s)\\n1,2.719", "utf-8")
    ...     found = audit(Path(folder, "t.csv"))
    >>> found.checked, bool(found)
    (1, False)
    """

    checked: int = 0
    wrong: list[WrongCell] = field(default_factory=list)
    undecided: list[str] = field(default_factory=list)
    blank: int = 0
    ignored_columns: list[str] = field(default_factory=list)
    ignored_tables: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return not self.wrong and not self.undecided


@dataclass(frozen=True)
class _Shown:
    size: Node
    negative: bool
    half_unit: Node
    digits: int

    @staticmethod
    def read(cell: str) -> _Shown:
        match = _DECIMAL.fullmatch(re.sub(r"(?<=[0-9])\s(?=[0-9]{3})", "", cell))
        if not match:
            raise BadInput(f"{quoted(cell)} is not a decimal number")
        sign, whole, fraction, exponent = match.groups("0")
        half_unit = literal(f"5e{int(exponent) - len(fraction) - 1}")
        size = literal(f"{whole or 0}.{fraction}e{exponent}")
        return _Shown(size, sign in ("-", "–"), half_unit, max(len((whole + fraction).lstrip("0")), 1))


def _measured(ar: Balls, formula: Prepared, place: Mapping[str, Node], shown: _Shown) -> tuple[Real, Real, Real]:
    """The true value, how far its size exceeds the cell's, and half a unit of the cell's last place."""
    true = formula(ar, place)
    return true, (-true if shown.negative else true) - value_of(ar, shown.size), value_of(ar, shown.half_unit)


def _side(ar: Balls, formula: Prepared, place: Mapping[str, Node], shown: _Shown) -> int:
    """0 if the cell is the true value rounded, and otherwise whether its size is too small or too large."""
    _, excess, half = _measured(ar, formula, place, shown)
    return (compare(excess, half) > 0) - (compare(excess, -half) < 0)


def _judge(ar: Balls, formula: Prepared, place: Mapping[str, Node], shown: _Shown) -> tuple[str, int, bool] | None:
    """None if the cell is the true value rounded. A tie may go either way."""
    true, excess, half = _measured(ar, formula, place, shown)
    if compare(excess, half) <= 0 and compare(excess, -half) >= 0:
        return None
    truncated = excess.sign() > 0 and compare(excess, half * Real.of(2)) < 0
    text, correct = digits_of(true, shown.digits + 3), 0
    if text != "0":
        leading, error = (float(abs(value.ball).log()) / math.log(10) for value in (true, excess * Real.of(2)))
        if not math.isfinite(error):
            raise Undecided("the size of the error is not known")
        correct = math.floor(math.floor(leading + 1e-12) + 1 - error)
    return text, min(max(correct, 0), shown.digits - 1), truncated


def _variable(name: str, text: str) -> Node:
    try:
        tree = parse(text)
        if tree.op != "number" and has_implied_product(text):  # such as 1.5e, cut off from 1.5e-3
            raise BadInput("write * for a product")
        return tree
    except BadInput as error:
        raise BadInput(f"{name} is {quoted(text)}, which is not a number: {error}") from None


def _unrounded(text: str) -> str:
    """The simple number of which a variable's cell is the rounding to five places or more, or else the cell."""
    match = re.fullmatch(r"-?[0-9]{1,6}\.([0-9]{5,30})", text)
    if not match:
        return text
    written, half_unit = Fraction(text), Fraction(1, 2 * 10 ** len(match[1]))
    simple = written.limit_denominator(30)
    candidates = {str(simple): simple} | {name: _landmark(name) for name in ("log(2)", "s_K", "s_star", "e", "pi")}
    return next((name for name, value in candidates.items() if 0 < abs(value - written) <= half_unit), text)


def _rounding_range(text: str, shown: _Shown) -> list[str]:
    """A variable's cell, and if it looks rounded as the value is, the ends of what rounds to it."""
    match = _DECIMAL.fullmatch(text)
    if not match or len(match[3]) < 4 or len((match[2] + match[3]).strip("0")) < 3:
        return [text]
    if match[4] is None and Fraction(f"0.{match[3][:30]}").denominator <= 200:  # 0.0625 is a point of a grid
        return [text]
    own = _Shown.read(text)
    if own.half_unit != shown.half_unit and shown.digits > own.digits + 1:
        return [text]
    return [text, *(f"{text} {sign} {to_text(own.half_unit)}" for sign in "-+")]


@cache
def _landmark(name: str) -> Fraction:
    return Fraction(str(certified_value(parse(name), 40)))


class _Auditor:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._formulas = {index: Prepared(tree) for index, tree in sheet.formulas.items()}
        self._refiners: dict[int, Refiner] = {}

    def _refiner(self, shown: _Shown) -> Refiner:
        digits = -(-shown.digits // 20) * 20
        if digits not in self._refiners:
            self._refiners[digits] = Refiner(as_digits(digits), last_guard=4 * digits + (1 << 16))
        return self._refiners[digits]

    def _fault(self, index: int, given: Mapping[str, str], shown: _Shown) -> tuple[str, int, bool] | None:
        place = {name: _variable(name, text) for name, text in given.items()}
        try:
            return self._refiner(shown).run(_judge, self._formulas[index], place, shown)
        except Undefined as error:
            return f"undefined ({error})", 0, False

    def _doubt_the_columns(self, row: SheetRow, index: int, given: dict[str, str], correct_digits: int) -> None:
        """A cell that seems wrong may be a right one that was read under the wrong heading."""
        formula = self._sheet.formulas[index]
        if row.is_uneven:
            raise BadInput("the row has more or fewer cells than the header, so its columns are in doubt")
        for column, repeat in self._sheet.formulas.items():
            if repeat.op == "variable" and repeat.name in given:
                other = given | {repeat.name: row.cells[column]}
                if not self._fault(index, other, _Shown.read(row.cells[index])):
                    raise BadInput(f"two columns are named {repeat.name}, and they differ; give each table a file")
        joined = ".".join(row.cells[index : index + 2])
        if (
            re.fullmatch(r"-?[0-9]+[.][0-9]+", joined)
            and joined != row.cells[index]
            and not self._fault(index, given, _Shown.read(joined))
        ):
            raise BadInput(f"a decimal comma may have split {joined} in two; separate the cells by semicolons")
        if formula.op in ("e", "pi") and not correct_digits:
            raise BadInput(f"the column is far from the constant {formula.op}; if it is something else, rename it")

    def _fits_within_the_rounding(self, index: int, given: dict[str, str], shown: _Shown) -> bool:
        """Whether the cell is the value at some point that rounds to the row's variables."""
        choices = [_rounding_range(text, shown) for text in given.values()]
        sides = set()
        for corner in product(*choices) if any(len(ends) > 1 for ends in choices) else ():
            place = dict(zip(given, map(parse, corner), strict=True))
            with suppress(Undefined):
                sides.add(self._refiner(shown).run(_side, self._formulas[index], place, shown))
        return 0 in sides or len(sides) > 1

    def _is_the_nearest_float(self, index: int, given: Mapping[str, str], cell: str, shown: _Shown) -> bool:
        """The last digit of a float's shortest decimal need not be that of the true value."""
        if not FLOAT_DIGITS < shown.digits <= FLOAT_DIGITS + 2 or not re.fullmatch(r"[-+.0-9eE]+", cell):
            return False
        place = {name: _variable(name, text) for name, text in given.items()}
        with suppress(Undefined):
            nearest = self._refiner(shown).run(lambda ar: nearest_float(self._formulas[index](ar, place)))
            return Decimal(cell) in map(Decimal, (repr(nearest), f"{nearest:.16g}", f"{nearest:.17g}"))
        return False

    def cell(self, row: SheetRow, index: int) -> WrongCell | bool:
        """True for a right cell, and False for an empty one."""
        sheet, cell = self._sheet, row.cells[index]
        given = {name: row.cells[sheet.variables[name]] for name in sheet.formulas[index].variables()}
        if cell.lower() == "nan" and "nan" in map(str.lower, given.values()):  # how a plot breaks its line
            return False
        if cell.lower() in BLANK:
            for text in filter(None, given.values()):
                parse(text)  # a row with another delimiter must not pass for an empty one
            return False
        if is_undecided(cell):
            raise Undecided("the table itself leaves it undecided")
        if empty := [name for name, text in given.items() if not text]:
            raise BadInput(f"{empty[0]} is empty")
        if bracketed := [text for text in given.values() if re.fullmatch(r"\([0-9.,]+\)", text)]:
            raise BadInput(f"the brackets of {bracketed[0]} may mean a minus sign; write the number plainly")
        shown = _Shown.read(cell)
        if not (fault := self._fault(index, given, shown)):
            if index in row.padded and self._fault(index, given, _Shown.read(row.padded[index])):
                raise Undecided(f"{cell} is right as it stands, but not if a float has dropped zeros from its end")
            return True
        if self._is_the_nearest_float(index, given, cell, shown):
            return True
        if index in row.padded and shown.digits > FLOAT_DIGITS and fault[1] >= FLOAT_DIGITS - 1:
            raise Undecided(f"{fault[1]} digits are right, and floats do not keep the rest; round the column")
        self._doubt_the_columns(row, index, given, fault[1])
        meant = {name: _unrounded(text) for name, text in given.items()}
        if meant != given and not self._fault(index, meant, shown):
            raise Undecided(f"it is right at {_place(meant)}, and not at {_place(given)}; write the variable exactly")
        if self._fits_within_the_rounding(index, given, shown):
            raise Undecided(f"it is not right at {_place(given)}, but may be if that is rounded; give more digits")
        return WrongCell(row.line, _place(given), sheet.header[index], cell, *fault)


def _place(values: Mapping[str, str]) -> str:
    return ", ".join(f"{name} = {text}" for name, text in values.items())


def _audit_sheet(sheet: Sheet, result: Audit, progress: Progress) -> None:
    known, auditor = {*sheet.variables.values(), *sheet.formulas}, _Auditor(sheet)
    result.ignored_columns += [name for index, name in enumerate(sheet.header) if name and index not in known]
    within = f" of {sheet.name}" * bool(sheet.name)
    for row in progress(sheet.rows, len(sheet.rows)):
        for index in sheet.formulas:
            try:
                outcome = auditor.cell(row, index)
            except Undecided as failure:
                result.undecided.append(f"row {row.line}{within}: {sheet.header[index]}: {failure}")
                continue
            except BadInput as error:
                raise BadInput(f"line {row.line}{within}, under {quoted(sheet.header[index])}: {error}") from None
            result.checked += outcome is not False
            result.blank += outcome is False
            if isinstance(outcome, WrongCell):
                result.wrong.append(replace(outcome, place="; ".join(filter(None, [sheet.name, outcome.place]))))


def audit(
    path: str | Path,
    encoding: str | None = None,
    progress: Progress = silently,
    *,
    columns: str | Sequence[str] | None = None,
    table: Exact | None = None,
) -> Audit:
    """Check each cell under a formula. A cell is right if it is the true value rounded to its last place.

    The file may be text, LaTeX, JSON or a .xlsx workbook. `encoding` names a legacy code page. `columns` gives the
    header, where the file has none that serves, and `table` picks one of several by its position from 1.
    Raises `BadInput` if the header or the columns are in doubt.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = Path(folder, "t.csv").write_text("s,rho(s)\\n1,2.719", "utf-8")
    ...     found = audit(Path(folder, "t.csv"))
    >>> found.wrong[0].true_value
    '2.718282'
    """
    names = cells_of(columns, ",") if isinstance(columns, str) else columns and list(map(str, columns))
    position = None if table is None else as_whole(table, "the table's position", 1, limits.ROWS)
    sheets, left_out = read_sheets(path, encoding, names, position)
    result = Audit(ignored_tables=left_out)
    try:
        for sheet in sheets:
            _audit_sheet(sheet, result, progress)
    except BadInput as error:
        raise BadInput(f"{path}, {error}") from None
    if not result.checked and not result.undecided:
        raise BadInput(f"{path}: nothing to check: there are no values under the formulas")
    return result
