"""Checks someone's table against certified values."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.certified import digits_of
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.real import Real
from bidprofile.errors import BadInput, Undecided, Undefined, quoted
from bidprofile.expressions.evaluator import Compiled, compare, compile_tree, value_of
from bidprofile.expressions.parser import literal, parse
from bidprofile.expressions.tree import Node
from bidprofile.tables.reading import read_sheet
from bidprofile.tables.table import UNDECIDED

_DECIMAL = re.compile(r"([-+–]?)(?=\.?[0-9])([0-9]*)\.?([0-9]*)(?:[eE]([-+]?[0-9]{1,12}))?")
_BLANK = {"", "-", "–", "—", "n/a", "na", "#n/a", "null", "none"}


@dataclass(frozen=True)
class WrongCell:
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
    """Rows are numbered as the lines of the file."""

    checked: int = 0
    wrong: list[WrongCell] = field(default_factory=list)
    undecided: list[str] = field(default_factory=list)
    blank: int = 0
    ignored_columns: list[str] = field(default_factory=list)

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


def _judge(ar: Balls, formula: Compiled, place: Mapping[str, Node], shown: _Shown) -> tuple[str, int, bool] | None:
    """None if the cell is the true value rounded. A tie may go either way."""
    true = formula(ar, {name: value_of(ar, tree) for name, tree in place.items()})
    excess, half = ((-true if shown.negative else true) - value_of(ar, shown.size), value_of(ar, shown.half_unit))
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


def audit(
    path: str | Path,
    encoding: str | None = None,
    progress: Callable[[list[Any], int], Iterable[Any]] = lambda rows, _: rows,
) -> Audit:
    """Check each cell under a formula. A cell is right if it is the true value rounded to its last place."""
    sheet = read_sheet(path, encoding)
    known = {*sheet.variables.values(), *sheet.formulas}
    result = Audit(ignored_columns=[name for index, name in enumerate(sheet.header) if name and index not in known])
    formulas = {index: compile_tree(tree) for index, tree in sheet.formulas.items()}
    refiners: dict[int, Refiner] = {}
    for line, cells in progress(sheet.rows, len(sheet.rows)):
        for index, formula in formulas.items():
            column, cell = sheet.header[index], cells[index]
            given = {name: cells[sheet.variables[name]] for name in sheet.formulas[index].variables()}
            try:
                if cell.lower() in _BLANK:
                    for text in filter(None, given.values()):
                        parse(text)  # a row with another delimiter must not pass for an empty one
                    result.blank += 1
                    continue
                if cell.startswith(UNDECIDED):
                    raise Undecided("the table itself leaves it undecided")
                if empty := [name for name, text in given.items() if not text]:
                    raise BadInput(f"{empty[0]} is empty")
                if bracketed := [text for text in given.values() if re.fullmatch(r"\([0-9.,]+\)", text)]:
                    raise BadInput(f"the brackets of {bracketed[0]} may mean a minus sign; write the number plainly")
                place, shown = {name: parse(text) for name, text in given.items()}, _Shown.read(cell)
                digits = -(-shown.digits // 20) * 20
                if digits not in refiners:
                    refiners[digits] = Refiner(digits, last_guard=4 * digits + (1 << 16))
                fault = refiners[digits].run(_judge, formula, place, shown)
            except Undefined as error:
                fault = f"undefined ({error})", 0, False
            except Undecided as failure:
                result.undecided.append(f"row {line}: {column}: {failure}")
                continue
            except BadInput as error:
                raise BadInput(f"{path}, line {line}, under {quoted(column)}: {error}") from None
            result.checked += 1
            if fault:
                where = ", ".join(f"{name} = {text}" for name, text in given.items())
                result.wrong.append(WrongCell(line, where, column, cell, *fault))
    if not result.checked and not result.undecided:
        raise BadInput(f"{path}: nothing to check: there are no values under the formulas")
    return result
