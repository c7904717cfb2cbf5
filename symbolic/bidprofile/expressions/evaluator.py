"""Trees to certified values."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache
from typing import TypeAlias

from flint import arb, fmpq

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.interface import Arithmetic
from bidprofile.arithmetic.number import N
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.rationals import Rationals
from bidprofile.arithmetic.real import Real, digits_of
from bidprofile.arithmetic.rounding import as_fraction
from bidprofile.errors import BadInput, Undecided, Undefined
from bidprofile.expressions.names import CONSTANTS, FUNCTIONS, PROFILES
from bidprofile.expressions.parser import parse, parse_relations
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node, Relation, call, variable
from bidprofile.problems import PROBLEMS
from bidprofile.problems.interface import Breakpoint, Problem
from bidprofile.profiles.paper import PaperProfile

Compiled: TypeAlias = Callable[[Balls, Mapping[str, Real]], Real]


_ONE, _HALF = Real.of(1), Real.of(fmpq(1, 2))
_INVERSE_E = Real(fmpq(0), ((("exp", -_ONE), fmpq(1)),))
_INVERSE_OF = {problem.consistency: problem.s_for_consistency for problem in PROBLEMS.values()}
_INVERSE_OF |= {problem.robustness: problem.s_for_robustness for problem in PROBLEMS.values()}
_BREAKPOINTS = {point.name: point for problem in PROBLEMS.values() for point in problem.breakpoints}


@cache
def _form(name: str) -> Real:
    """The combination of atoms by which a breakpoint is recognised. Its ball is not used."""
    point = _BREAKPOINTS[name]
    if point.spelled in FUNCTIONS:
        return Real(fmpq(0), (((point.name,), fmpq(1)),))
    return Refiner(10).run(value_of, parse(point.spelled))


def as_breakpoint(ar: Arithmetic[N], value: Real) -> N | None:
    """For a breakpoint of the paper, the shared object that formulas recognise."""
    if value.terms:
        for point in _BREAKPOINTS.values():
            if value == _form(point.name):
                return ar.constant(point.definition)
    return None


def as_ball(ar: Balls, value: Real) -> arb:
    shared = as_breakpoint(ar, value)
    return value.ball if shared is None else shared


def compare(a: Real, b: Real) -> int:
    """The sign of a − b."""
    if not a.terms and not b.terms:
        return 1 if a.offset > b.offset else -1 if a.offset < b.offset else 0
    first, second = a.ball, b.ball
    return 1 if first > second else -1 if first < second else (a - b).sign()


@cache
def requirements(name: str) -> tuple[tuple[str, Relation], ...]:
    """Each condition on a function's parameters, as (its text, parameter op bound)."""
    function = FUNCTIONS[name]
    names = {parameter: variable(parameter) for parameter in function.parameters}
    return tuple(
        (text, link if link.left.op == "variable" else link.mirrored())
        for text in function.requires
        for link in parse_relations(text, names)
    )


@cache
def _range_checks(name: str) -> list[tuple[int, frozenset[int], Compiled, str]]:
    """For each condition: its parameter's position, the signs that parameter − bound may have, the bound, the text."""
    position = FUNCTIONS[name].parameters.index
    return [(position(link.left.name), link.signs, _remembered(link.right), text) for text, link in requirements(name)]


def check_range(ar: Balls, name: str, arguments: list[Real], trees: tuple[Node, ...] = ()) -> None:
    for index, signs, bound, text in _range_checks(name):
        if compare(arguments[index], bound(ar, {})) not in signs:
            shown = to_text(trees[index]) if trees and not trees[index].variables() else ""
            shown = shown if 0 < len(shown) <= 70 else arguments[index].ball.str(15, radius=False)
            for constant in _BREAKPOINTS.keys() & CONSTANTS:
                text = text.replace(constant, f"{constant} = {digits_of(value_of(ar, call(constant)), 6)}…")
            function, parameter = name.removesuffix("_lower"), FUNCTIONS[name].parameters[index]
            raise Undefined(f"{parameter} = {shown} is out of range: {function} needs {text}")


def _lambertw(name: str, branch: int) -> Callable[[Balls, Real], Real]:
    def value(ar: Balls, z: Real) -> Real:
        if -z == _INVERSE_E:
            return -_ONE
        return Real.atom((name, z), ar.lambertw(z.ball, branch))

    return value


def _extreme(name: str, sign: int) -> Callable[[Balls, Real, Real], Real]:
    def value(_: Balls, a: Real, b: Real) -> Real:
        try:
            return a if compare(a, b) == sign else b
        except Undecided:
            return Real.atom((name, a, b), getattr(a.ball, name)(b.ball))

    return value


def _breakpoint(point: Breakpoint) -> Callable[[Balls], Real]:
    return lambda ar: Real(_form(point.name).offset, _form(point.name).terms, ar.constant(point.definition))


def profile_of(ar: Balls, problem: Problem, s: Real) -> PaperProfile[arb]:
    """The paper's profile, built once for each s. Call it inside `hull`: the breakpoint may be open."""
    ball = as_ball(ar, s)
    has_knee = problem.has_knee(ar, ball)
    return ar.keep((problem, has_knee, s), lambda: problem.profile(ar, ball, has_knee))


def _profile(name: str) -> Callable[[Balls, Real, Real], Real]:
    problem, member = PROFILES[name]

    def branch(ar: Balls, s: Real, x: arb) -> arb:
        return profile_of(ar, problem, s).value(member, x)

    return lambda ar, s, x: Real.atom((name, s, x), ar.hull(branch, ar, s, x.ball))


def _closed_form(name: str) -> Callable[..., Real]:
    formula, is_rational = FUNCTIONS[name].formula, FUNCTIONS[name].is_rational
    assert formula is not None
    inverse = _INVERSE_OF.get(name)

    def value(ar: Balls, *arguments: Real) -> Real:
        if inverse and (given := arguments[0].argument_of(inverse)):
            return given
        if is_rational and not any(argument.terms for argument in arguments):
            return Real(formula(Rationals(), *(argument.offset for argument in arguments)))
        return Real.atom((name, *arguments), ar.hull(formula, ar, *(as_ball(ar, a) for a in arguments)))

    return value


_maximum = _extreme("max", 1)
_IMPLEMENTATIONS: dict[str, Callable[..., Real]] = {
    **{name: _closed_form(name) for name, function in FUNCTIONS.items() if function.formula},
    **{name: _profile(name) for name in PROFILES},
    **{name: _breakpoint(point) for name, point in _BREAKPOINTS.items() if name in CONSTANTS},
    "e": lambda _: _ONE.exp(),
    "pi": lambda _: Real.atom(("pi",), arb.pi()),
    "exp": lambda _, x: x.exp(),
    "log": lambda _, x: x.log(),
    "sqrt": lambda _, x: x**_HALF,
    "abs": lambda ar, x: _maximum(ar, x, -x),
    "max": _maximum,
    "min": _extreme("min", -1),
    "lambertw": _lambertw("lambertw", 0),
    "lambertw_lower": _lambertw("lambertw_lower", -1),
}
_OPERATORS: dict[str, Callable[..., Real]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
}


def compile_tree(tree: Node) -> Compiled:
    """A closure that gives the tree's value from the values of its variables."""
    op = tree.op
    if op == "number":
        constant = Real(tree.rational)
        return lambda _, __: constant
    if op == "variable":
        name = tree.name
        return lambda _, values: values[name]
    if op == "result":
        return lambda ar, _: tree.result.value(ar)
    varying = bool(tree.variables())
    children = [_remembered(child) if varying else compile_tree(child) for child in tree.args]
    if op in _OPERATORS:
        apply = _OPERATORS[op]
        return lambda ar, values: apply(*[child(ar, values) for child in children])
    if op not in _IMPLEMENTATIONS:
        raise BadInput(f"{op} has no value here")
    implementation = _IMPLEMENTATIONS[op]

    def value(ar: Balls, values: Mapping[str, Real]) -> Real:
        arguments = [child(ar, values) for child in children]
        check_range(ar, op, arguments, tree.args)
        return implementation(ar, *arguments)

    return value


def _remembered(tree: Node) -> Compiled:
    """A constant part of a table's formula is worked out once for each precision, not for each row."""
    compiled = compile_tree(tree)
    if tree.op == "number" or tree.variables():
        return compiled
    return lambda ar, values: ar.keep(compiled, lambda: compiled(ar, values))


def value_of(ar: Balls, tree: Node) -> Real:
    return compile_tree(tree)(ar, {})


def rational_value(tree: Node) -> Fraction | None:
    """The tree's value if it is recognisably rational."""
    if tree.op == "number":
        return as_fraction(tree.rational)
    value = Refiner(10, tree.input_bits()).run(value_of, tree)
    return None if value.terms else as_fraction(value.offset)


def order_of(a: Node, b: Node, last_guard: int | None = None) -> int:
    """The sign of a − b, at whatever precision that takes."""
    if a.op == b.op == "number":
        return compare(Real(a.rational), Real(b.rational))
    refiner = Refiner(10, max(a.input_bits(), b.input_bits()), last_guard)
    return refiner.run(lambda ar: compare(value_of(ar, a), value_of(ar, b)))
