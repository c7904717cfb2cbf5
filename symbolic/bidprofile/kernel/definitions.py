"""What each name of the language means as a term, and where it has a value.

The paper's functions are not written again here. Their formulas, the ones that `eval` runs, are run on terms.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

from flint import fmpq

from bidprofile.arithmetic.interface import Arithmetic, Equation
from bidprofile.errors import Rejected
from bidprofile.expressions.evaluator import requirements
from bidprofile.expressions.names import FUNCTIONS, PROFILES
from bidprofile.expressions.tree import Node, call
from bidprofile.kernel.spans import AT_LEAST_0, NONZERO, POSITIVE, Signs
from bidprofile.kernel.terms import ONE, ZERO, Term, cases, exp, log, make, number, root, total
from bidprofile.problems.search import closed_forms as search

Fact: TypeAlias = tuple[Term, Signs]
"""The term has a value, with one of these signs."""

PI, S_K = make("constant", (), tree=call("pi")), make("constant", (), tree=call("s_K"))
MASSES = {f"{name}_mass": name for name in PROFILES}
"""As a term, a profile's name stands for it on x ≤ 0 only. Its mass is its integral from −∞, there too."""


class _Open(Exception):
    """A formula asked for the sign of a term."""


class Terms(Arithmetic[Any]):
    """`answers` says which terms are at most 0. A profile is written out on the `unit`-th interval left of 0."""

    def __init__(self, answers: dict[Term, bool] | None = None, unit: int = 0) -> None:
        super().__init__()
        self._answers, self._unit = answers or {}, unit

    number, exp, log = staticmethod(number), staticmethod(exp), staticmethod(log)  # type: ignore[assignment]

    def lambertw(self, z: Term, branch: int = 0) -> Term:
        return make("lambertw_lower" if branch else "lambertw", (z,))

    def root(self, equation: Equation, parameter: Term) -> Term:
        return {search.S_K: S_K, search.KNEE_K: make("K", (parameter,))}[equation]

    def at_most(self, a: Term, b: Term) -> bool:
        if a - b not in self._answers:
            raise _Open(a - b)
        return self._answers[a - b]

    def same(self, a: Term, b: Term | int) -> bool:
        return False  # the general formula holds at the ends too

    def unit_of(self, x: Term) -> int:
        return self._unit


def _piecewise(formula: Callable[[Terms], Term], answers: dict[Term, bool], unit: int = 0) -> Term:
    """The formula under each outcome of its comparisons."""
    try:
        return formula(Terms(answers, unit))
    except _Open as question:
        (gap,) = question.args
        return cases(gap, *(_piecewise(formula, answers | {gap: answer}, unit) for answer in (True, False)))


_ELEMENTARY: dict[str, Callable[..., Term]] = {
    "+": Term.__add__,
    "-": Term.__sub__,
    "*": Term.__mul__,
    "/": Term.__truediv__,
    "neg": Term.__neg__,
    "e": lambda: exp(ONE),
    "pi": lambda: PI,
    "exp": exp,
    "log": log,
    "sqrt": lambda x: root(x, 2),
    "abs": lambda x: cases(x, -x, x),
    "min": lambda x, y: cases(x - y, x, y),
    "max": lambda x, y: cases(x - y, y, x),
    "lambertw": lambda z: make("lambertw", (z,)),
    "lambertw_lower": lambda z: make("lambertw_lower", (z,)),
}


def _is_simple(exponent: Term) -> bool:
    return exponent.rational is not None and exponent.rational.q <= 1000 and exponent.rational.height_bits() < 60


@lru_cache(maxsize=4096)
def applied(op: str, *args: Term) -> Term:
    if op == "^":
        base, exponent = args
        if _is_simple(exponent):
            return root(base, int(fmpq(exponent.rational or 0).q)) ** int(fmpq(exponent.rational or 0).p)
        return cases(base, cases(exponent, ONE, ZERO), exp(exponent * log(base)))  # 0^0 is 1
    if op in PROFILES:
        (problem, member), (s, x) = PROFILES[op], args
        return cases(
            x, make(op, args), _piecewise(lambda ar: problem.optimal_profile(ar, s).right_value(member, x), {})
        )
    if op in _ELEMENTARY:
        return _ELEMENTARY[op](*args)
    if op not in FUNCTIONS or (formula := FUNCTIONS[op].formula) is None:
        raise Rejected(f"{op} has no value here")
    return _piecewise(lambda ar: formula(ar, *args), {})


def _bound(tree: Node) -> Term:
    return number(tree.rational) if tree.op == "number" else applied(tree.op, *map(_bound, tree.args))


def range_of(op: str, args: Sequence[Term]) -> Iterator[Fact]:
    """What makes `applied(op, *args)` meaningful. Only a power of a negative base may have a value without it."""
    if op == "/":
        yield args[1], NONZERO
    elif op == "^" and not _is_simple(args[1]):
        yield from ((args[0], AT_LEAST_0), (cases(args[0], args[1], ONE), AT_LEAST_0))
    elif op == "^" and (exponent := args[1].rational):
        yield from [(args[0], AT_LEAST_0)] * (exponent.q > 1) + [(args[0], NONZERO)] * (exponent < 0)
    elif op in FUNCTIONS:
        for _, link in requirements(op):
            yield args[FUNCTIONS[op].parameters.index(link.left.name)] - _bound(link.right), link.signs


def domain(part: Term) -> Iterator[Fact]:
    """What gives a term a value, if its arguments have one. It is continuous there, and smooth in the interior."""
    name = MASSES.get(part.op, part.op)
    if name == "product":
        yield from ((base, NONZERO) for base, power in part.factors if power < 0)
    elif name == "K_slope":
        yield from ((part.args[0], POSITIVE), (applied("s_star") - part.args[0], POSITIVE))
    else:
        yield from range_of("sqrt" if name == "root" else name, part.args)
    if name in PROFILES:
        yield -part.args[1], AT_LEAST_0


def written_out(atom: Term, unit: int) -> Term:
    """The formula of a profile or its mass, for −unit ≤ x ≤ 1 − unit."""
    (problem, member), (s, x) = PROFILES[MASSES.get(atom.op, atom.op)], atom.args

    def formula(ar: Terms) -> Term:
        left = problem.optimal_profile(ar, s).left
        value: Term = (left.integrated if atom.op in MASSES else left).value(member, x)
        return value

    return _piecewise(formula, {}, unit)


def profile_slope(atom: Term) -> Term:
    """In x. A profile's comes from the equation that makes it tight: ρ G(x) is a sum of masses."""
    if atom.op in MASSES:
        return make(MASSES[atom.op], atom.args)
    (problem, member), (s, x) = PROFILES[atom.op], atom.args
    paid = [(problem.sides[side].profile, ahead) for side, ahead in problem.sides[member].tight]
    rho: Term = problem.profile(Terms(), s, False).rho
    return total((applied(name, s, x + 1) if ahead else make(name, (s, x)), fmpq(1)) for name, ahead in paid) / rho
