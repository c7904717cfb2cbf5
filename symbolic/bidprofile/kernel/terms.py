"""Real-valued terms. Equal terms are one object.

Building a term cancels like parts, as in x/x = 1. That may give it a value at more points, but never
changes a value that it had.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from hashlib import blake2b
from weakref import WeakValueDictionary

from flint import fmpq

from bidprofile.arithmetic import deadline
from bidprofile.errors import OverLimit, Rejected, quoted
from bidprofile.expressions.names import PROFILES
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node

_LONGEST_NUMBER = 200_000
"""A power of a fraction with more bits than this is not worked out."""
_LONGEST_HEAD = 4_000_000
_UNIT = fmpq(1)
_HIGHEST_ROOT = 10**6
_ARITIES = {"variable": 0, "constant": 0, "cases": 3} | {name + end: 2 for name in PROFILES for end in ("", "_mass")}
_ARITIES |= dict.fromkeys(("exp", "log", "lambertw", "lambertw_lower", "K", "K_slope", "unknown"), 1)
FIXED = "!"
"""Ends the name of a variable that no rule may move, since what is assumed holds only at its true value."""


class Term:
    """`op` is "sum", "product", "cases", "variable", "constant", or the name of a function.

    `weights` are a sum's coefficients, a product's whole exponents, or a root's degree. A leaf or an unknown
    function has a `tree`, and a primitive has a `body`.
    """

    def __init__(
        self,
        key: bytes,
        op: str,
        args: tuple[Term, ...],
        weights: tuple[fmpq, ...],
        tree: Node | None,
        body: Term | None,
    ):
        deadline.check()
        if not _is_well_formed(op, args, weights):
            raise Rejected(f"{quoted(op)} is no known operation, or has the wrong arguments")
        self.key, self.op, self.args, self.weights, self.tree = key, op, args, weights, tree
        self.body = body
        self.depth: int = 1 + max((arg.depth for arg in args), default=0)
        own = frozenset([self] if op == "variable" else [])
        self.variables: frozenset[Term] = own.union(*(arg.variables for arg in args))

    def __add__(self, other: Term | int | fmpq) -> Term:
        return total([(self, _UNIT), (_lifted(other), _UNIT)])

    def __sub__(self, other: Term | int | fmpq) -> Term:
        return total([(self, _UNIT), (_lifted(other), -_UNIT)])

    def __mul__(self, other: Term | int | fmpq) -> Term:
        return product([(self, 1), (_lifted(other), 1)])

    def __truediv__(self, other: Term | int | fmpq) -> Term:
        return product([(self, 1), (_lifted(other), -1)])

    def __pow__(self, power: int) -> Term:
        return product([(self, power)])

    def __neg__(self) -> Term:
        return total([(self, -_UNIT)])

    def __rsub__(self, other: int) -> Term:
        return -self + other

    def __rtruediv__(self, other: int) -> Term:
        return self**-1 * other

    __radd__, __rmul__ = __add__, __mul__

    @cached_property
    def name(self) -> str:
        return to_text(self.tree) if self.tree else self.op

    @property
    def is_free(self) -> bool:
        return self.op == "variable" and not self.name.endswith(FIXED)

    @cached_property
    def summands(self) -> list[tuple[Term, fmpq]]:
        return list(zip(self.args, self.weights, strict=True)) if self.op == "sum" else [(self, _UNIT)]

    @cached_property
    def factors(self) -> list[tuple[Term, int]]:
        return list(zip(self.args, map(int, self.weights), strict=True)) if self.op == "product" else [(self, 1)]

    @cached_property
    def rational(self) -> fmpq | None:
        """The term's value, if it is a written number."""
        return sum((c for _, c in self.summands), fmpq(0)) if all(t is ONE for t, _ in self.summands) else None

    @cached_property
    def primitive(self) -> tuple[Term, int]:
        """One term for all rational multiples of this one, and the sign of the multiple."""
        lead = self.weights[0] if self.op == "sum" and self.args else _UNIT
        return total([(self, 1 / lead)]), 1 if lead > 0 else -1

    @cached_property
    def parts(self) -> dict[Term, None]:
        """The subterms that have a value wherever this one has, innermost first. Branches of cases are not."""
        found: dict[Term, None] = {}
        for arg in self.args[:1] if self.op == "cases" else self.args:
            found |= arg.parts
        return found | {self: None}

    @cached_property
    def operations(self) -> frozenset[str]:
        return frozenset({self.op}).union(*(arg.operations for arg in self.args))

    @cached_property
    def condition(self) -> Term | None:
        """A condition of one of the term's cases, which has no cases itself."""
        return next((part.args[0] for part in self.parts if part.op == "cases"), None)


def _is_well_formed(op: str, args: tuple[Term, ...], weights: tuple[fmpq, ...]) -> bool:
    if op in ("sum", "product"):
        return len(args) == len(weights) and all(weight and (op == "sum" or weight.q == 1) for weight in weights)
    if op == "root":
        return len(args) == len(weights) == 1 and weights[0].q == 1 and 1 <= weights[0] <= _HIGHEST_ROOT
    return not weights and (len(args) >= 1 if op == "primitive" else len(args) == _ARITIES.get(op))


_TERMS: WeakValueDictionary[bytes, Term] = WeakValueDictionary()


def make(
    op: str, args: tuple[Term, ...], weights: tuple[fmpq, ...] = (), tree: Node | None = None, body: Term | None = None
) -> Term:
    """The key orders terms alike in every process, so that a stored proof meets the same goals."""
    head = f"{op} {' '.join(map(str, weights))} {to_text(tree) if tree else ''}{body.key.hex() if body else ''};"
    if len(head) > _LONGEST_HEAD:
        raise OverLimit("a number in a proof is too long")
    key = blake2b(head.encode() + b"".join(arg.key for arg in args), digest_size=32).digest()
    return _TERMS.get(key) or _TERMS.setdefault(key, Term(key, op, args, weights, tree, body))


ZERO, ONE = make("sum", ()), make("product", ())


def _lifted(value: Term | int | fmpq) -> Term:
    return value if isinstance(value, Term) else number(value)


def number(value: int | fmpq) -> Term:
    return total([(ONE, fmpq(value))])


def variable(name: str) -> Term:
    return make("variable", (), tree=Node("variable", value=name))


def total(summands: Iterable[tuple[Term, fmpq]]) -> Term:
    found: dict[Term, fmpq] = {}
    for term, multiple in summands:
        for part, coefficient in term.summands:
            found[part] = found[part] + multiple * coefficient if part in found else multiple * coefficient
    args = tuple(sorted((part for part in found if found[part]), key=lambda part: part.key))
    return args[0] if len(args) == 1 and found[args[0]] == 1 else make("sum", args, tuple(found[a] for a in args))


def product(factors: Iterable[tuple[Term, int]]) -> Term:
    coefficient, found = _UNIT, dict[Term, int]()
    for term, power in factors:
        if term is ZERO and power > 0:
            return ZERO
        if term.op == "sum" and len(term.args) == 1:
            ((term, multiple),) = term.summands
            if abs(power) == 1 or (multiple.height_bits() - 1) * abs(power) <= _LONGEST_NUMBER:
                coefficient *= multiple**power
            else:
                found[number(multiple)] = found.get(number(multiple), 0) + power
        for base, exponent in term.factors:
            found[base] = found.get(base, 0) + exponent * power
    args = tuple(sorted((base for base in found if found[base]), key=lambda base: base.key))
    is_plain = len(args) == 1 and found[args[0]] == 1
    return total([(args[0] if is_plain else make("product", args, tuple(fmpq(found[a]) for a in args)), coefficient)])


def exp(x: Term) -> Term:
    return ONE if x is ZERO else x.args[0] if x.op == "log" else make("exp", (x,))


def log(x: Term) -> Term:
    return ZERO if x is ONE else x.args[0] if x.op == "exp" else make("log", (x,))


def root(x: Term, degree: int) -> Term:
    """The root that is not negative."""
    if x.rational is not None and x.rational >= 0 and 1 <= degree <= _HIGHEST_ROOT:
        guess = fmpq(x.rational.p.root(degree), x.rational.q.root(degree))
        if guess**degree == x.rational:
            return number(guess)
    return x if degree == 1 else make("root", (x,), (fmpq(degree),))


def cases(condition: Term, low: Term, high: Term) -> Term:
    """`low` where the condition is at most 0, and `high` where it is positive."""
    if condition.rational is not None or low is high:
        return high if (condition.rational or 0) > 0 else low
    primitive, sign = condition.primitive
    return make("cases", (primitive * sign, low, high))


def rebuilt(term: Term, args: list[Term]) -> Term:
    """The same operation on other arguments."""
    if term.op == "sum":
        return total(zip(args, term.weights, strict=True))
    if term.op == "product":
        return product(zip(args, map(int, term.weights), strict=True))
    if term.op == "primitive" and args[0] is ZERO:
        return ZERO
    builders: dict[str, Callable[..., Term]] = {"exp": exp, "log": log, "root": root, "cases": cases}
    if term.op in builders:
        return builders[term.op](*args, *map(int, term.weights))
    return make(term.op, tuple(args), (), term.tree, term.body)


def transformed(term: Term, change: Callable[[Term], Term | None]) -> Term:
    """The term with each outermost subterm for which `change` gives something put in its place."""
    done: dict[Term, Term] = {}

    def visit(part: Term) -> Term:
        if part not in done:
            changed = change(part)
            args = [] if changed else [visit(arg) for arg in part.args]
            done[part] = changed or (part if tuple(args) == part.args else rebuilt(part, args))
        return done[part]

    return visit(term)


def substituted(term: Term, values: Mapping[Term, Term]) -> Term:
    return transformed(term, values.get)


def branch(term: Term, condition: Term, is_low: bool) -> Term:
    """The term with one branch taken in all of its cases on this condition."""

    def taken(part: Term) -> Term | None:
        is_ours = part.op == "cases" and part.args[0] is condition
        return branch(part.args[1 if is_low else 2], condition, is_low) if is_ours else None

    deadline.check()
    return transformed(term, taken)
