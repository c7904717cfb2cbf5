"""Trees to certified values."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias

from flint import arb, fmpq

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.interface import Arithmetic, Num, log_two
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.real import Real
from bidprofile.arithmetic.rounding import as_fraction
from bidprofile.closed_forms import search
from bidprofile.errors import BadInput, Undecided, Undefined
from bidprofile.expressions.names import FUNCTIONS, PROFILES
from bidprofile.expressions.parser import parse_relations
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import SIGNS, Node, Relation, variable
from bidprofile.profiles.paper import CLOSED_FORMS, PaperProfile

Compiled: TypeAlias = Callable[[Balls, Mapping[str, Real]], Real]


def _form(offset: int, *atom: Any) -> Real:
    return Real(fmpq(offset), ((atom, fmpq(1)),))


_ZERO, _ONE, _HALF = Real.of(0), Real.of(1), Real.of(fmpq(1, 2))
_INVERSE_E = _form(0, "exp", -_ONE)
_BREAKPOINTS = {
    "log(2)": (_form(0, "log", Real.of(2)), log_two),
    "s_K": (_form(0, "s_K"), search.s_K),
    "s_star": (_form(1, "lambertw", _INVERSE_E), search.s_star),
}


def as_ball(ar: Arithmetic, value: Real) -> Num:
    """The value's ball, or for a breakpoint of the paper the shared object that formulas recognise."""
    if value.terms:
        for form, definition in _BREAKPOINTS.values():
            if value == form:
                return ar.constant(definition)
    return value.ball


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
def _range_checks(name: str) -> list[tuple[int, frozenset[int], Callable[[Any], Real], str]]:
    def bound(tree: Node) -> Callable[[Any], Real]:
        compiled = compile_tree(tree)
        return lambda ar: compiled(ar, {})

    position = FUNCTIONS[name].parameters.index
    return [(position(c.left.value), SIGNS[c.op], bound(c.right), text) for text, c in requirements(name)]


def check_range(ar: Balls, name: str, arguments: list[Real], trees: tuple[Node, ...] = ()) -> None:
    for index, signs, bound, text in _range_checks(name):
        if compare(arguments[index], ar.constant(bound)) not in signs:
            shown = to_text(trees[index]) if trees and not trees[index].variables() else ""
            shown = shown if 0 < len(shown) <= 70 else arguments[index].ball.str(15, radius=False)
            known = text.replace("s_star", "s_star = 1.27846…").replace("_lower", "")
            parameter = FUNCTIONS[name].parameters[index]
            raise Undefined(f"{parameter} = {shown} is out of range: {name.split('_lower')[0]} needs {known}")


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


def _breakpoint(name: str) -> Callable[[Balls], Real]:
    form, definition = _BREAKPOINTS[name]
    return lambda ar: Real(form.offset, form.terms, ar.constant(definition))


def profile_of(ar: Balls, order: int, s: Real) -> PaperProfile:
    """The paper's profile, built once for each s. Call it inside `hull`: the breakpoint may be open."""
    ball = as_ball(ar, s)
    has_knee = CLOSED_FORMS[order].has_knee(ar, ball)
    profile: PaperProfile = ar.keep((order, has_knee, s), lambda: PaperProfile(ar, order, ball, has_knee))
    return profile


def _profile(name: str) -> Callable[[Balls, Real, Real], Real]:
    order, member = PROFILES[name]

    def branch(ar: Balls, s: Real, x: Num) -> Num:
        return profile_of(ar, order, s).value(member, x)

    return lambda ar, s, x: Real.atom((name, s, x), ar.hull(branch, ar, s, x.ball))


def _closed_form(name: str) -> Callable[..., Real]:
    formula = FUNCTIONS[name].formula
    assert formula is not None

    def value(ar: Balls, *arguments: Real) -> Real:
        if name.startswith("yao") and not arguments[0].terms:
            return Real(formula(ar, arguments[0].offset))
        return Real.atom((name, *arguments), ar.hull(formula, ar, *(as_ball(ar, a) for a in arguments)))

    return value


_maximum = _extreme("max", 1)
_IMPLEMENTATIONS: dict[str, Callable[..., Real]] = {
    **{name: _closed_form(name) for name, function in FUNCTIONS.items() if function.formula},
    **{name: _profile(name) for name in PROFILES},
    "s_K": _breakpoint("s_K"),
    "s_star": _breakpoint("s_star"),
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
        constant = Real(tree.value)
        return lambda _, __: constant
    if op == "variable":
        return lambda _, values: values[tree.value]
    if op == "result":
        return lambda ar, _: tree.value.value(ar)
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
        return as_fraction(tree.value)
    value = Refiner(10, tree.input_bits()).run(value_of, tree)
    return None if value.terms else as_fraction(value.offset)


def order_of(a: Node, b: Node, last_guard: int | None = None) -> int:
    """The sign of a − b, at whatever precision that takes."""
    if a.op == b.op == "number":
        return compare(Real(a.value), Real(b.value))
    refiner = Refiner(10, max(a.input_bits(), b.input_bits()), last_guard)
    return refiner.run(lambda ar: compare(value_of(ar, a), value_of(ar, b)))
