"""A table of certified values, computed as its rows are read."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, Future
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import product
from pathlib import Path
from typing import Any, cast

from bidprofile.arithmetic.precision import DEFAULT_DIGITS, Refiner
from bidprofile.arithmetic.real import digits_of
from bidprofile.errors import BadInput, Undecided, UnknownName
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_digits, as_formula, is_series
from bidprofile.expressions.parser import has_implied_product, parse
from bidprofile.expressions.pasted import as_plain
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.spelling import variable_names
from bidprofile.expressions.tree import Node
from bidprofile.tables import formats
from bidprofile.tables.grid import Axis, Value, as_node, count_rows, label
from bidprofile.values.certified import certified_value
from bidprofile.values.formulas import Prepared, closed

UNDECIDED = "undecided"
"""How a cell begins when its digits cannot be certified. Its enclosure follows."""

_Cell = Callable[[Mapping[str, Node]], str]

_CHUNKS_IN_FLIGHT = 16
_NOTEBOOK_ROWS = 60


@dataclass(frozen=True)
class _Columns:
    variables: tuple[str, ...]
    trees: tuple[Node, ...]
    digits: int
    certified: tuple[bool, ...]


def _certified_cells(tree: Node, refiner: Refiner, digits: int) -> _Cell:
    formula = Prepared(tree)
    return partial(refiner.run, lambda ar, point: digits_of(formula(ar, point), digits))


def _uncertified_cells(tree: Node, digits: int) -> _Cell:
    from bidprofile.values.uncertified import Uncertified

    engine = Uncertified(digits, tree.input_bits())
    return lambda point: engine.text(closed(tree, point))


@lru_cache(maxsize=2)
def _worker(columns: _Columns) -> list[_Cell]:
    """One refiner for each table in each process, so that its chunks share their profiles."""
    refiner = Refiner(columns.digits, max(tree.input_bits() for tree in columns.trees))
    return [
        _certified_cells(tree, refiner, columns.digits) if certified else _uncertified_cells(tree, columns.digits)
        for tree, certified in zip(columns.trees, columns.certified, strict=True)
    ]


def _rows(columns: _Columns, points: Sequence[tuple[Value, ...]]) -> list[list[str]]:
    cells = _worker(columns)
    rows = []
    for point in points:
        row = list(map(label, point))
        place = {name: as_node(value) for name, value in zip(columns.variables, point, strict=True)}
        for cell in cells:
            try:
                row.append(cell(place))
            except Undecided as failure:
                row.append(f"{UNDECIDED}: {failure}")
            except BadInput as error:
                where = ", ".join(f"{n} = {text[:70]}" for n, text in zip(columns.variables, row, strict=False))
                raise type(error)(f"{error} (in the row {where})" if where else str(error)) from None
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
        cheap = replace(self._columns, digits=1)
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

    def save(self, path: str | Path) -> None:
        """Write the table in the format of the file's ending, which may also be .xlsx.

        Raises `BadInput` for an ending that promises another format, or a file that cannot be written.

        >>> import tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     table("2*x", {"x": [1, 2]}).save(f"{folder}/doubles.xlsx")
        """
        formats.write(path, None, self.header, self)

    def to_pandas(self, text: bool = False) -> Any:
        """A DataFrame of floats, with NaN for an undecided cell. With `text` it has the cells as they are printed.

        Raises `ImportError` if pandas is not installed.

        >>> table("2*x", {"x": "1/4,1"}).to_pandas()["2*x"].tolist()
        [0.5, 2.0]
        """
        try:
            import pandas
        except ImportError:
            raise ImportError("to_pandas needs pandas, which bidprofile does not install: pip install pandas") from None
        rows = [row if text else list(map(_as_float, row)) for row in self]
        return pandas.DataFrame(rows, columns=self.header)

    def __repr__(self) -> str:
        return f"<Table of {len(self):,} rows: {self.header}>"

    def __str__(self) -> str:
        return self.render("text")

    def _repr_markdown_(self) -> str:
        shown = (row for row, _ in zip(self, range(_NOTEBOOK_ROWS), strict=False))
        more = f"\n… {len(self) - _NOTEBOOK_ROWS:,} more rows" if len(self) > _NOTEBOOK_ROWS else ""
        return "".join(formats.lines("markdown", self.header, shown)) + more


def _as_float(cell: str) -> float:
    try:
        return float(cell)
    except ValueError:
        return math.nan if is_undecided(cell) else float(certified_value(parse(cell), 17))


def _marked(columns: _Columns, formulas: Iterable[str]) -> list[str]:
    pairs = zip(formulas, columns.certified, strict=True)
    return [text if certified else text + formats.NOT_CERTIFIED for text, certified in pairs]


def plain_header(table: Table) -> list[str]:
    """The header without pasted forms, for a console that could show only some of a formula's characters."""
    plain = [*table._columns.variables, *_marked(table._columns, map(to_text, table._columns.trees))]
    return [written if written.isascii() else text for written, text in zip(table.header, plain, strict=True)]


def is_undecided(cell: str) -> bool:
    return cell.startswith(UNDECIDED)


def _column(given: Exact, names: tuple[str, ...]) -> tuple[str, Node]:
    """Its heading is the text as typed, unless another program could not read that back."""
    try:
        tree = as_formula(given, names)
    except UnknownName as error:
        raise BadInput(f"{error} (a variable gets its values from --over, as in --over s=0.1:1:0.1)") from None
    if not isinstance(given, str):
        return to_text(tree), tree
    is_typed = as_plain(given, names) == given and not has_implied_product(given, names)
    return " ".join(given.split()) if is_typed else to_text(tree), tree


def table(
    expressions: Exact | Sequence[Exact],
    over: Mapping[Any, Exact | Iterable[Exact]] | None = None,
    digits: Exact = DEFAULT_DIGITS,
    executor: Executor | None = None,
    *,
    certified: bool | Sequence[bool] = True,
) -> Table:
    """A table over every combination of the variables' values. The last variable runs fastest.

    `over` maps each variable to numbers, or to text such as "0.1:1:0.1". The rows are computed as they are read,
    on the executor if one is given. Formulas and variables may be SymPy's. `certified=False`, for all the columns or
    in a list for each, takes the values from mpmath and says so in the header.
    Raises `BadInput` for a formula that cannot be read, or past a million rows.

    >>> list(table(["rho(s)", "G(s, -1)"], {"s": "0.5:1:0.5"}, digits=5))
    [['0.5', '3.2974', '0.090204'], ['1', '2.7183', '0.36788']]
    """
    given: list[Any] = list(cast("Sequence[Exact]", expressions)) if is_series(expressions) else [expressions]
    if not isinstance(executor, Executor | None) or not isinstance(over, Mapping | None):
        raise BadInput("`over` must map names to values, and `executor` must be a concurrent.futures executor")
    if not given:
        raise BadInput("a table needs at least one expression")
    engines = tuple(map(bool, certified)) if isinstance(certified, Sequence) else (bool(certified),) * len(given)
    if len(engines) != len(given):
        raise BadInput("`certified` must be True, False, or a list with one of those for each expression")
    written = [name.name if getattr(name, "is_Symbol", False) else name for name in over or {}]
    names = tuple(variable_names(written))
    texts, trees = zip(*(_column(formula, names) for formula in given), strict=True)
    columns = _Columns(names, trees, as_digits(digits), engines)
    axes = [Axis(values) for values in (over or {}).values()]
    return Table(columns, [*written, *_marked(columns, texts)], axes, executor)
