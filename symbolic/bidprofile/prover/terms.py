"""The prover's functions, as SymPy functions that simplify only by the exact rules written here."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache, reduce
from typing import Any

import sympy

from bidprofile.arithmetic.interface import Equation
from bidprofile.arithmetic.symbolic import Symbols, Term
from bidprofile.errors import Undecided
from bidprofile.expressions.names import PROFILES
from bidprofile.expressions.sympy_trees import from_sympy
from bidprofile.expressions.tree import Node, call, number
from bidprofile.problems.search import closed_forms as search

_Function: Any = sympy.Function


class _Inert(_Function):  # type: ignore[misc]
    is_number = False  # keeps SymPy from deciding anything by `evalf`


class Constant(_Inert):
    """π (index 0) or s_K (index 1)."""


PI, S_K = Constant(0), Constant(1)
Y, Z = sympy.Dummy("y"), sympy.Dummy("z")


class Exp(_Inert):
    @classmethod
    def eval(cls, x: Term) -> Term:
        return sympy.Integer(1) if x == 0 else x.args[0] if isinstance(x, Log) else None

    def fdiff(self, argindex: int = 1) -> Term:
        return self


class Log(_Inert):
    @classmethod
    def eval(cls, x: Term) -> Term:
        return sympy.Integer(0) if x == 1 else x.args[0] if isinstance(x, Exp) else None

    def fdiff(self, argindex: int = 1) -> Term:
        return 1 / self.args[0]


class Root(_Inert):
    """The non-negative root of a whole degree."""

    @classmethod
    def eval(cls, x: Term, degree: Term) -> Term:
        if x.is_Rational and x >= 0:
            (top, exact), (bottom, also) = (sympy.integer_nthroot(n, int(degree)) for n in (x.p, x.q))
            return sympy.Rational(top, bottom) if exact and also else None
        return Exp(x.args[0] / degree) if isinstance(x, Exp) else None

    def fdiff(self, argindex: int = 1) -> Term:
        return self / (self.args[1] * self.args[0])


class Implicit(_Inert):
    """y(z), defined by residual(y, z) = 0. The residual's slope in y is positive inside the range of z."""

    @staticmethod
    def residual(y: Term, z: Term) -> Term:
        raise NotImplementedError

    @classmethod
    def slope_in(cls, letter: Term) -> Term:
        """A partial derivative of the residual, as a term in Y and Z."""
        return sympy.diff(cls.residual(Y, Z), letter)

    def partial(self, letter: Term) -> Term:
        return self.slope_in(letter).xreplace({Y: self, Z: self.args[0]})

    def fdiff(self, argindex: int = 1) -> Term:
        return -self.partial(Z) / Slope(self, self.args[0])


class Slope(_Inert):
    """The residual's slope in y, at (y(z), z). As an atom it keeps its sign up to a double root."""

    def written_out(self) -> Term:
        return self.args[0].partial(Y)

    def _eval_derivative(self, symbol: Term) -> Term:
        return sympy.diff(self.written_out(), symbol)


class Lambert(Implicit):
    branch = 0

    @staticmethod
    def residual(y: Term, z: Term) -> Term:
        return y * Exp(y) - z


class LowerLambert(Implicit):
    branch = -1

    @staticmethod
    def residual(y: Term, z: Term) -> Term:
        return z - y * Exp(y)


class KneeK(Implicit):
    """K(s) past s_K."""

    @staticmethod
    def residual(y: Term, z: Term) -> Term:
        return search.boundary_residual(Terms(), z)(y)


class Deep(_Inert):
    """A profile too far left to unfold: (index into PROFILES, s, x). It has enclosures but no derivative."""


class OddPower(_Inert):
    """base^exponent for a base that is not positive. Nothing is known of it, not even that it is defined."""


S_STAR = 1 + Lambert(Exp(-1))


class Terms(Symbols):
    """Runs the toolkit's own formulas into terms."""

    def exp(self, x: Term) -> Term:
        return Exp(x)

    def log(self, x: Term) -> Term:
        return Log(x)

    def lambertw(self, z: Term, branch: int = 0) -> Term:
        return (LowerLambert if branch else Lambert)(z)

    def root(self, equation: Equation, parameter: Term) -> Term:
        if equation not in (search.S_K, search.KNEE_K):
            raise Undecided(f"the prover has no rules for {equation.name}")
        return S_K if equation == search.S_K else KneeK(parameter)


def subterms(term: Term) -> Iterator[Term]:
    """Each distinct subterm once, children first."""
    seen = set()

    def visit(node: Term) -> Iterator[Term]:
        if node not in seen:
            seen.add(node)
            for child in node.args:
                yield from visit(child)
            yield node

    return visit(term)


@lru_cache(maxsize=50_000)
def symbols_of(term: Term) -> tuple[Term, ...]:
    if term.is_Symbol:
        return (term,)
    return tuple(sorted({x for child in term.args for x in symbols_of(child)}, key=lambda x: x.name))


@lru_cache(maxsize=50_000)
def size(term: Term) -> int:
    """The number of nodes, with a repeated subterm counted each time, as SymPy's own walks meet it."""
    return 1 + sum(map(size, term.args))


def derivative(term: Term, x: Term, known: dict[tuple[Term, Term], Term]) -> Term:
    """Each distinct subterm is differentiated once. SymPy's `diff` does so at every place where it stands."""
    if x not in symbols_of(term):
        return sympy.Integer(0)
    if (term, x) not in known:
        parts = term.args
        if term.is_Add:
            found = sympy.Add(*(derivative(part, x, known) for part in parts))
        elif term.is_Mul:
            products = ((*parts[:i], derivative(part, x, known), *parts[i + 1 :]) for i, part in enumerate(parts))
            found = sympy.Add(*(sympy.Mul(*factors) for factors in products))
        elif term.is_Pow and term.exp.is_Integer:
            found = term.exp * term.base ** (term.exp - 1) * derivative(term.base, x, known)
        elif isinstance(term, Exp | Log | Root | Implicit):
            found = term.fdiff() * derivative(parts[0], x, known)
        elif isinstance(term, Slope):
            found = derivative(term.written_out(), x, known)
        else:
            found = sympy.diff(term, x)
        known[term, x] = found
    return known[term, x]


def conditions(term: Term, smooth: bool) -> Iterator[tuple[Term, frozenset[int]]]:
    """What makes a term smooth, or else continuous as the limit of smooth values: pairs (g, signs of g)."""
    positive = frozenset({1})
    for node in subterms(term):
        if node.is_Pow and node.exp < 0:
            yield node.base, frozenset({-1, 1})
        elif isinstance(node, Log | KneeK) or (smooth and isinstance(node, Root)):
            yield node.args[0], positive
        elif isinstance(node, LowerLambert):
            yield -node.args[0], positive
        elif isinstance(node, Deep | OddPower):
            yield sympy.Integer(0), positive
        if smooth and isinstance(node, Implicit) and symbols_of(node):
            yield (S_STAR - node.args[0] if isinstance(node, KneeK) else node.args[0] + Exp(-1)), positive


_NAMES = {Exp: "exp", Log: "log", Lambert: "lambertw", LowerLambert: "lambertw_lower", KneeK: "K"}


def to_tree(term: Term) -> Node:
    if term == S_STAR or isinstance(term, Constant):
        return call({PI: "pi", S_K: "s_K", S_STAR: "s_star"}[term])
    if term.is_Atom or term == Exp(1):
        return from_sympy(term) if term.is_Atom else call("e")
    if isinstance(term, Slope):
        return to_tree(term.written_out())
    parts = [to_tree(child) for child in term.args]
    if isinstance(term, Root):
        return call("^", parts[0], number(1, int(term.args[1])))
    if isinstance(term, Deep):
        return call(list(PROFILES)[int(term.args[0])], *parts[1:])
    if type(term) in _NAMES:
        return call(_NAMES[type(term)], *parts)
    return reduce(lambda a, b: call("+" if term.is_Add else "*" if term.is_Mul else "^", a, b), parts)
