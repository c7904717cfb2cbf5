"""Past actual and predicted values, from a file or a frame. A row that is not used is counted."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import Any

from bidprofile import limits
from bidprofile.designed.reading import Request
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions.inputs import as_list
from bidprofile.problems import problem_named
from bidprofile.tables.cells import BLANK
from bidprofile.tables.columns import Row, named_columns

_NUMBER = re.compile(
    r"[-+]?(?:[0-9]{1,60}\.?[0-9]{0,60}|\.[0-9]{1,60})(?:[eE][-+]?[0-9]{1,3})?|-?[0-9]{1,60}/[1-9][0-9]{0,60}"
)
_MISSING = BLANK | {"nan", "<na>", "nat", "--"}
_LINES_SHOWN = 3
_LEAST = Fraction(1, 10**limits.DESIGN_EXPONENT)


@dataclass(frozen=True)
class History:
    """`source` is a path, or anything that gives a column by its name, as a frame does."""

    source: Any
    actual: str
    predicted: str | None
    only: Mapping[str, object]
    encoding: str | None
    table: int | None

    @property
    def _is_a_file(self) -> bool:
        return isinstance(self.source, str | PathLike)

    def _rows(self, names: list[str]) -> list[Row]:
        if self._is_a_file:
            return named_columns(Path(self.source), list(map(str, names)), self.encoding, self.table)
        try:
            columns = [as_list(self.source[name], f"rows under {quoted(name)}", limits.ROWS) for name in names]
        except (KeyError, IndexError, TypeError, ValueError) as error:
            if isinstance(error, BadInput):
                raise
            raise BadInput(
                f"the history must be a path, or a frame with the columns {', '.join(map(quoted, names))}"
            ) from None
        if len(set(map(len, columns))) > 1:
            raise BadInput("the history's columns have different lengths")
        return [(row, list(map(str, cells))) for row, cells in enumerate(zip(*columns, strict=True))]

    def _place(self, line: int) -> str:
        return f"{self.source}, line {line}" if self._is_a_file else f"the row at position {line}"

    def _numbers(self) -> Iterator[tuple[int, list[Fraction] | str]]:
        """Each row's values, or why it has none."""
        names = [self.actual, *([] if self.predicted is None else [self.predicted])]
        wanted = [str(value).strip() for value in self.only.values()]
        for line, cells in self._rows([*names, *self.only]):
            own = [cell.replace("–", "-") for cell in cells[: len(names)]]
            if any(cells) and not all(map(_is_same, cells[len(names) :], wanted)):
                yield line, "not selected"
                continue
            for name, cell in zip(names, own, strict=True):
                if cell.lower() not in _MISSING and not _NUMBER.fullmatch(cell):
                    raise BadInput(f"{self._place(line)}: {quoted(cell)} under {quoted(name)} is not a plain number")
            yield line, "empty" if any(cell.lower() in _MISSING for cell in own) else list(map(Fraction, own))

    def errors(self, request: Request) -> tuple[list[Fraction], list[str]]:
        """Actual over predicted for each row that is used, in order, and an account of all the rows."""
        is_signed = problem_named(request.problem).has_side(-1)
        used: list[Fraction] = []
        left_out: dict[str, list[int]] = defaultdict(list)
        negative = 0
        for line, numbers in self._numbers():
            if isinstance(numbers, str):
                left_out[numbers].append(line)
            elif not all(numbers):
                left_out["zero"].append(line)
            elif min(numbers) < 0 and not is_signed:
                left_out["negative"].append(line)
            elif not request.allows(size := abs(error := numbers[0] / (numbers[1] if numbers[1:] else 1))):
                left_out["outside the limits on the targets"].append(line)
            elif not _LEAST <= size <= 10**limits.DESIGN_EXPONENT:
                span = f"1e-{limits.DESIGN_EXPONENT} to 1e{limits.DESIGN_EXPONENT}"
                raise OverLimit(f"{self._place(line)} is past the limit: a target must be from {span} times its unit")
            else:
                used.append(error)
                negative += min(numbers) < 0
        total = len(used) + sum(map(len, left_out.values()))
        parts = [f"{len(lines):,} {why} ({self._some(lines)})" for why, lines in left_out.items()]
        account = f"{len(used):,} of {total:,} rows are used" + (f". Left out: {'; '.join(parts)}" if parts else "")
        if not used:
            raise BadInput(f"the history has nothing to design for: {account}")
        signed = [f"{negative:,} of the rows used have a negative value, which is read as a position on the line."]
        return used, [f"{account}.", *signed * bool(negative)]

    def _some(self, lines: list[int]) -> str:
        word = ("line" if self._is_a_file else "position") + "s" * (len(lines) > 1)
        return f"{word} {', '.join(map(str, lines[:_LINES_SHOWN]))}{', …' * (len(lines) > _LINES_SHOWN)}"


@lru_cache(maxsize=1_000)
def _is_same(cell: str, wanted: str) -> bool:
    """So 1.0 is 1."""
    return (
        Fraction(cell) == Fraction(wanted) if _NUMBER.fullmatch(cell) and _NUMBER.fullmatch(wanted) else cell == wanted
    )
