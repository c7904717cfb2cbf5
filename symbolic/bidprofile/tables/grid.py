"""The values that a table's variables run over."""

from __future__ import annotations

import bisect
import math
from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass
from operator import itemgetter
from typing import TypeAlias, cast

from flint import fmpq

from bidprofile import limits
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.rounding import as_fmpq, exact_text
from bidprofile.errors import BadInput, OverLimit, Undecided, quoted
from bidprofile.expressions.evaluator import rational_value, value_of
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_written, is_series
from bidprofile.expressions.parser import parse
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node, call, number

Value: TypeAlias = fmpq | Node
"""A fraction where the value is rational, and else a tree."""

_NO_STEP = fmpq(0)
TOO_MANY_ROWS = f"the table is past the limit of {limits.ROWS:,} rows"


@dataclass(frozen=True)
class Progression:
    """start, start + step, …: `count` values."""

    start: Value
    step: Value = _NO_STEP
    count: int = 1

    def __getitem__(self, index: int) -> Value:
        if not index:
            return self.start
        if isinstance(self.start, Node) or isinstance(self.step, Node):
            return call("+", as_node(self.start), call("*", number(index), as_node(self.step)))
        return self.start + index * self.step


def as_node(value: Value) -> Node:
    return value if isinstance(value, Node) else Node("number", value=value)


def _exact(tree: Node) -> Value:
    if tree.op == "number":
        return tree.rational
    value = rational_value(tree)
    return tree if value is None else as_fmpq(value)


def label(value: Value) -> str:
    """A grid value as text that parses back to exactly that value."""
    return to_text(value) if isinstance(value, Node) else exact_text(value)


def _range(text: str) -> list[Progression]:
    parts = text.split(":")
    if len(parts) != 3:
        raise BadInput(f"write the range {quoted(text)} as start:end:step")
    start, end, step = map(parse, parts)

    def steps(ar: Balls) -> tuple[int, bool]:
        stride = value_of(ar, step)
        if stride.sign() == 0:
            raise BadInput(f"the range {quoted(text)} is endless: its step is 0")
        quotient = (value_of(ar, end) - value_of(ar, start)) / stride
        if quotient.sign() < 0:
            raise BadInput(f"the range {quoted(text)} is empty: its step leads away from its end")
        if quotient.ball > limits.ROWS:
            raise OverLimit(TOO_MANY_ROWS)
        if not quotient.terms:
            return int(quotient.offset.floor()), quotient.offset.q == 1
        whole = quotient.ball.floor().unique_fmpz()
        if whole is not None:
            return int(whole), False
        if not quotient.ball.rad() < 1e-100:
            raise Undecided(f"cannot count the values of the range {quoted(text)}")
        return round(float(quotient.ball)), True

    count, lands = Refiner(10, max(tree.input_bits() for tree in (start, end, step))).run(steps)
    return [Progression(_exact(start), _exact(step), count + (not lands)), Progression(_exact(end))]


def _items(text: str) -> list[str]:
    """Split at the commas outside brackets."""
    items, depth = [""], 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if character == "," and not depth:
            items.append("")
        else:
            items[-1] += character
    return items


class Axis:
    """One variable's values: text such as "0.1:1:0.1" or "-3,-1/2", or any iterable of exact numbers."""

    def __init__(self, values: Exact | Iterable[Exact]) -> None:
        items: Iterable[Exact] = [cast(Exact, values)]
        if isinstance(values, str):
            items = _items(values) if values.strip() else []
        elif is_series(values) or isinstance(values, Set):
            items = cast("Iterable[Exact]", values)
        self._parts: list[tuple[int, Progression]] = []
        self.count = 0
        for item in items:
            for part in (
                _range(item) if isinstance(item, str) and ":" in item else [Progression(_exact(as_written(item)))]
            ):
                self._parts.append((self.count, part))
                self.count += part.count
            if self.count > limits.ROWS:
                raise OverLimit(TOO_MANY_ROWS)
        if not self.count:
            raise BadInput("the grid is empty: a variable has no values")

    def __iter__(self) -> Iterator[Value]:
        return (part[index] for _, part in self._parts for index in range(part.count))

    def __getitem__(self, index: int) -> Value:
        first, part = self._parts[bisect.bisect_right(self._parts, index, key=itemgetter(0)) - 1]
        return part[index - first]


def count_rows(axes: Iterable[Axis]) -> int:
    rows = math.prod(axis.count for axis in axes)
    if rows > limits.ROWS:
        raise OverLimit(TOO_MANY_ROWS)
    return rows
