"""The syntax tree."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain

from flint import fmpq, fmpz

from bidprofile.arithmetic.rounding import as_fraction
from bidprofile.expressions.results import Result


@dataclass(frozen=True)
class Unknown:
    """A derivative of this `order` of an arbitrary function.

    Each of `names` is a primitive of the next. The last is "regulated", "continuous" or "smooth", as `last_kind` says.
    """

    names: tuple[str, ...]
    order: int = 0
    last_kind: str = "regulated"
    example: Node | None = None
    """For the first, in the variable t."""

    @property
    def name(self) -> str:
        last = len(self.names) - 1
        return self.names[min(self.order, last)] + "′" * (self.order - last)

    @property
    def derivative(self) -> Unknown | None:
        has_one = self.order + 1 < len(self.names) or self.last_kind == "smooth"
        return replace(self, order=self.order + 1) if has_one else None

    @property
    def is_continuous(self) -> bool:
        return self.derivative is not None or self.last_kind == "continuous"


@dataclass(frozen=True)
class Node:
    """`op` is "number", "variable", "result", "unknown", "neg", one of + - * / ^, or a name of the language."""

    op: str
    args: tuple[Node, ...] = ()
    value: fmpq | str | Result | Unknown | None = None
    """What a leaf or an unknown function holds. The four properties read it."""

    def __reduce__(self) -> tuple[object, ...]:
        return Node, (self.op, self.args, self.value)

    @property
    def rational(self) -> fmpq:
        assert isinstance(self.value, fmpq)
        return self.value

    @property
    def name(self) -> str:
        assert isinstance(self.value, str)
        return self.value

    @property
    def result(self) -> Result:
        assert isinstance(self.value, Result)
        return self.value

    @property
    def unknown(self) -> Unknown:
        assert isinstance(self.value, Unknown)
        return self.value

    def walk(self) -> Iterator[Node]:
        """Every node, children before parents."""
        for child in self.args:
            yield from child.walk()
        yield self

    def variables(self) -> list[str]:
        """The free variables, in order of appearance."""
        if not self.args:
            return [self.name] if self.op == "variable" else []
        found = [child.variables() for child in self.args]
        if self.op == "integral":
            found[:2] = [[name for name in found[0] if name != self.args[1].name]]
        return list(dict.fromkeys(chain.from_iterable(found))) if any(found) else []

    def substitute(self, values: Mapping[str, Node]) -> Node:
        if self.op == "variable":
            return values.get(self.name, self)
        if self.op == "integral":
            inside = {name: value for name, value in values.items() if name != self.args[1].name}
            limits = (limit.substitute(values) for limit in self.args[2:])
            return Node(self.op, (self.args[0].substitute(inside), self.args[1], *limits))
        return Node(self.op, tuple(child.substitute(values) for child in self.args), self.value)

    def input_bits(self) -> int:
        """The length of the longest number, which bounds how close it can lie to a breakpoint."""
        if self.op == "number":
            return int(self.rational.height_bits())
        if self.op == "^" and self.args[1].op in ("number", "neg"):
            exponent = min(self.args[1].input_bits(), 16)
            return min(self.args[0].input_bits() << exponent, 1 << 18)
        return max((child.input_bits() for child in self.args), default=0)


class Sourced:
    """A value that knows the tree that it came from."""

    _source: Node


def source_of(value: Sourced) -> Node:
    return value._source


def number(numerator: int | fmpz | fmpq, denominator: int | None = None) -> Node:
    return Node("number", value=fmpq(numerator) if denominator is None else fmpq(numerator) / denominator)


def variable(name: str) -> Node:
    return Node("variable", value=name)


def call(op: str, *args: Node) -> Node:
    return Node(op, args)


def has_calculus(tree: Node) -> bool:
    """Whether it takes the kernel to give it a value."""
    return any(node.op in ("diff", "integral", "cases") for node in tree.walk())


def size_of(tree: Node) -> Node:
    return number(abs(tree.rational)) if tree.op == "number" else call("abs", tree)


def slope_in(tree: Node, name: str) -> Fraction | None:
    """The variable's coefficient, if it enters only through sums and products with written numbers."""
    if name not in tree.variables() or tree.op == "variable":
        return Fraction(name in tree.variables())
    slopes = [slope for child in tree.args if (slope := slope_in(child, name)) is not None]
    numbers = [as_fraction(child.rational) for child in tree.args if child.op == "number"]
    if len(slopes) < len(tree.args):
        return None
    if tree.op in ("+", "-", "neg"):
        return sum(slopes[:-1]) + (slopes[-1] if tree.op == "+" else -slopes[-1])
    if tree.op in ("*", "/") and numbers and numbers[0]:
        return sum(slopes) * numbers[0] if tree.op == "*" else slopes[0] / numbers[0] or None
    return None


@dataclass(frozen=True)
class Relation:
    """left op right, with op one of < <= == != >= >."""

    left: Node
    op: str
    right: Node

    @property
    def signs(self) -> frozenset[int]:
        """The signs of left − right that make it true."""
        return SIGNS[self.op]

    @property
    def difference(self) -> Node:
        return call("-", self.left, self.right)

    def mirrored(self) -> Relation:
        """The same relation, read from right to left."""
        return Relation(self.right, MIRRORED[self.op], self.left)

    def variables(self) -> list[str]:
        return self.difference.variables()

    def substitute(self, values: Mapping[str, Node]) -> Relation:
        return Relation(self.left.substitute(values), self.op, self.right.substitute(values))


SIGNS = {
    "<": frozenset({-1}),
    "<=": frozenset({-1, 0}),
    "==": frozenset({0}),
    "!=": frozenset({-1, 1}),
    ">=": frozenset({0, 1}),
    ">": frozenset({1}),
}
MIRRORED = {"<": ">", "<=": ">=", "==": "==", "!=": "!=", ">=": "<=", ">": "<"}
