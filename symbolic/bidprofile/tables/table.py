"""A table of certified values, computed as its rows are read."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, Future
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Any

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import DEFAULT_DIGITS, Refiner
from bidprofile.arithmetic.real import Real, digits_of
from bidprofile.errors import BadInput, Undecided, UnknownName
from bidprofile.expressions.evaluator import Compiled, compile_tree, value_of
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_digits, is_series
from bidprofile.expressions.parser import parse, variable_names
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node
from bidprofile.tables import formats
from bidprofile.tables.grid import Axis, Value, count_rows, label

UNDECIDED = "undecided"
"""How a cell begins when its digits cannot be certified. Its enclosure follows."""

_CHUNKS_IN_FLIGHT = 16
_NOTEBOOK_ROWS = 60


@dataclass(frozen=True)
class _Columns:
    variables: tuple[str, ...]
    trees: tuple[Node, ...]
    digits: int


@lru_cache(maxsize=2)
def _worker(columns: _Columns) -> tuple[Refiner, list[Compiled]]:
    """One refiner for each table in each process, so that its chunks share their profiles."""
    input_bits = max(tree.input_bits() for tree in columns.trees)
    return Refiner(columns.digits, input_bits), [compile_tree(tree) for tree in columns.trees]


def _rows(columns: _Columns, points: Sequence[tuple[Value, ...]]) -> list[list[str]]:
    refiner, formulas = _worker(columns)

    def cell(ar: Balls, formula: Compiled, point: tuple[Value, ...]) -> str:
        values = {}
        for index, name in enumerate(columns.variables):
            value = point[index]
            values[name] = value_of(ar, value) if isinstance(value, Node) else Real(value)
        return digits_of(formula(ar, values), columns.digits)

    rows = []
    for point in points:
        row = list(map(label, point))
        for formula in formulas:
            try:
                row.append(refiner.run(cell, formula, point))
            except Undecided as failure:
                row.append(f"{UNDECIDED}: {failure}")
            except BadInput as error:
                place = ", ".join(f"{n} = {text[:70]}" for n, text in zip(columns.variables, row, strict=False))
                raise type(error)(f"{error} (in the row {place})" if place else str(error)) from None
        rows.append(row)
    return rows


class Table:
    """Iterate for rows of text: the variables' exact values, then each expression's certified digits.

    >>> table("2*x", {"x": [1, 2]})
    <Table of 2 rows: ['x', '2*x']>
    """

    def __init__(self, columns: _Columns, header: list[str], axes: list[Axis], executor: Executor | None) -> None:
        self.header = header
        self._columns, self._axes, self._executor = columns, axes, executor
        self._length = count_rows(axes)

    def __reduce__(self) -> tuple[object, ...]:
        return Table, (self._columns, self.header, self._axes, None)  # an executor belongs to its process

    def __len__(self) -> int:
        return self._length

    def _points(self, axes: Sequence[Axis]) -> Iterator[tuple[Value, ...]]:
        if not axes:
            yield ()
            return
        for outer in self._points(axes[:-1]):
            for value in axes[-1]:
                yield (*outer, value)

    def _chunks(self) -> Iterator[list[tuple[Value, ...]]]:
        size = max(1, min(self._length // 32, 20_000 // self._columns.digits, 400))
        chunk = []
        for point in self._points(self._axes):
            chunk.append(point)
            if len(chunk) == size:
                yield chunk
                chunk = []
        if chunk:
            yield chunk

    def _try_corners(self) -> None:
        """Find a value that is out of range at an end of the grid before any row is written."""
        cheap = _Columns(self._columns.variables, self._columns.trees, 1)
        _rows(
            cheap, list(product(*({0: axis[0], axis.count - 1: axis[axis.count - 1]}.values() for axis in self._axes)))
        )

    def __iter__(self) -> Iterator[list[str]]:
        if self._length > 1_000:
            self._try_corners()
        if self._executor is None:
            for chunk in self._chunks():
                yield from _rows(self._columns, chunk)
            return
        pending: deque[Future[list[list[str]]]] = deque()
        try:
            for chunk in self._chunks():
                pending.append(self._executor.submit(_rows, self._columns, chunk))
                if len(pending) >= _CHUNKS_IN_FLIGHT:
                    yield from pending.popleft().result()
            while pending:
                yield from pending.popleft().result()
        finally:
            for future in pending:
                future.cancel()

    def render(self, format: str = "markdown") -> str:
        """The whole table as "text", "csv", "json", "markdown" or "latex". Raises `BadInput` for another format.

        >>> table("2*x", {"x": 1}, digits=2).render("csv").split()
        ['x,2*x', '1,2.0']
        """
        return "".join(formats.lines(format, self.header, self))

    def __repr__(self) -> str:
        return f"<Table of {len(self):,} rows: {self.header}>"

    def __str__(self) -> str:
        return self.render("text")

    def _repr_markdown_(self) -> str:
        shown = (row for row, _ in zip(self, range(_NOTEBOOK_ROWS), strict=False))
        more = f"\n… {len(self) - _NOTEBOOK_ROWS:,} more rows" if len(self) > _NOTEBOOK_ROWS else ""
        return "".join(formats.lines("markdown", self.header, shown)) + more


def plain_header(table: Table) -> list[str]:
    """The header without pasted forms, for a console that could show only some of a formula's characters."""
    plain = [*table._columns.variables, *map(to_text, table._columns.trees)]
    return [written if written.isascii() else text for written, text in zip(table.header, plain, strict=True)]


def is_undecided(cell: str) -> bool:
    return cell.startswith(UNDECIDED)


def _column(text: str, names: tuple[str, ...]) -> Node:
    try:
        return parse(text, names)
    except UnknownName as error:
        raise BadInput(f"{error} (a variable gets its values from --over, as in --over s=0.1:1:0.1)") from None


def table(
    expressions: str | Sequence[str],
    over: Mapping[str, Exact | Iterable[Exact]] | None = None,
    digits: Exact = DEFAULT_DIGITS,
    executor: Executor | None = None,
) -> Table:
    """A table over every combination of the variables' values. The last variable runs fastest.

    `over` maps each variable to numbers, or to text such as "0.1:1:0.1". The rows are computed as they are read,
    on the executor if one is given. Raises `BadInput` for a formula that cannot be read, or past a million rows.

    >>> list(table(["rho(s)", "G(s, -1)"], {"s": "0.5:1:0.5"}, digits=5))
    [['0.5', '3.2974', '0.090204'], ['1', '2.7183', '0.36788']]
    """
    given: list[Any] = list(expressions) if is_series(expressions) else [expressions]
    texts = [" ".join(text.split()) if isinstance(text, str) else text for text in given]
    if not isinstance(executor, Executor | None) or not isinstance(over, Mapping | None):
        raise BadInput("`over` must map names to values, and `executor` must be a concurrent.futures executor")
    if not texts:
        raise BadInput("a table needs at least one expression")
    names = tuple(variable_names(over or {}))
    columns = _Columns(names, tuple(_column(text, names) for text in texts), as_digits(digits))
    return Table(columns, [*(over or {}), *texts], [Axis(values) for values in (over or {}).values()], executor)
