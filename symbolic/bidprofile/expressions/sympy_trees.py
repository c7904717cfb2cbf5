"""SymPy's expressions as trees, and its relations as text. Importing this module imports SymPy."""

from __future__ import annotations

from functools import reduce
from typing import Any

import sympy
from sympy.core.relational import Relational

from bidprofile.errors import BadInput, quoted
from bidprofile.expressions.parser import literal, parse_with
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node, Sourced, call, number, source_of, variable

_CONSTANTS = {sympy.E: call("e"), sympy.pi: call("pi"), sympy.oo: call("inf"), -sympy.oo: call("neg", call("inf"))}
_FUNCTIONS = {sympy.exp: "exp", sympy.log: "log", sympy.Abs: "abs", sympy.Pow: "^"}
_FOLDS = {sympy.Mul: "*", sympy.Min: "min", sympy.Max: "max"}
_SIGNS = {"positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<=", "nonzero": "!="}
_TYPED_DIGITS = 12


def _typed(value: Any) -> Node | None:
    """The short decimal that a Python float in a formula was typed as."""
    text = repr(abs(float(value)))
    if value != sympy.Float(float(value)) or len(text.partition("e")[0].replace(".", "").strip("0")) > _TYPED_DIGITS:
        return None
    return call("neg", literal(text)) if value < 0 else literal(text)


def _cases(condition: Any, then: Node, otherwise: Node) -> Node:
    if condition in (sympy.true, sympy.false):
        return then if condition else otherwise
    if isinstance(condition, sympy.And):
        return reduce(lambda inner, part: _cases(part, inner, otherwise), condition.args, then)
    if isinstance(condition, sympy.Or):
        return reduce(lambda inner, part: _cases(part, then, inner), condition.args, otherwise)
    if not isinstance(condition, Relational):
        raise BadInput(f"SymPy's {quoted(condition)} is no comparison")
    gap = call("-", *map(from_sympy, condition.args))
    gap = {"<": call("neg", gap), ">=": call("neg", gap), "==": call("abs", gap), "!=": call("abs", gap)}.get(
        condition.rel_op, gap
    )
    return call("cases", gap, *((then, otherwise) if condition.rel_op in ("<=", ">=", "==") else (otherwise, then)))


def _calculus(expression: Any) -> Node:
    if isinstance(expression, sympy.Piecewise):
        nowhere = call("/", number(1), number(0))
        pieces = reversed(expression.args)
        return reduce(lambda rest, piece: _cases(piece.cond, from_sympy(piece.expr), rest), pieces, nowhere)
    tree = from_sympy(expression.args[0])
    if isinstance(expression, sympy.Derivative):
        return reduce(lambda inner, x: call("diff", inner, from_sympy(x)), expression.variables, tree)
    if any(len(limits) != 3 for limits in expression.limits):
        raise BadInput(f"SymPy's {quoted(expression)} needs both of its limits")
    return reduce(lambda inner, limits: call("integral", inner, *map(from_sympy, limits)), expression.limits, tree)


def _signed(summand: Any) -> Node:
    coefficient, rest = summand.as_coeff_Mul()
    if coefficient == -1:
        return call("neg", from_sympy(rest))
    return from_sympy(summand)


def from_sympy(expression: Any) -> Node:
    kind, parts = type(expression), expression.args
    if isinstance(expression, Sourced):
        return source_of(expression)
    if isinstance(expression, sympy.Rational):
        return number(int(expression.p), int(expression.q))
    if isinstance(expression, sympy.Symbol):
        return variable(expression.name)
    if isinstance(expression, sympy.Float) and (typed := _typed(expression)):
        return typed
    if expression in _CONSTANTS:
        return _CONSTANTS[expression]
    if kind is sympy.LambertW and parts[1:] in ((), (0,), (-1,)):
        return call("lambertw_lower" if parts[1:] == (-1,) else "lambertw", from_sympy(parts[0]))
    if kind is sympy.log and len(parts) == 2:
        return call("/", *(call("log", from_sympy(part)) for part in parts))
    if kind is sympy.Add:
        first, *rest = (_signed(part) for part in parts)
        return reduce(lambda a, b: call("-", a, *b.args) if b.op == "neg" else call("+", a, b), rest, first)
    if kind is sympy.Mul and (below := [part for part in parts if part.is_Pow and part.exp == -1]):
        above = [from_sympy(part) for part in parts if part not in below] or [number(1)]
        quotient = reduce(lambda a, b: call("*", a, b), above)
        return reduce(lambda a, part: call("/", a, from_sympy(part.base)), below, quotient)
    if kind in _FOLDS:
        return reduce(lambda a, b: call(_FOLDS[kind], a, b), map(from_sympy, parts))
    if name := _FUNCTIONS.get(kind, getattr(kind, "name_in_the_language", "")):
        return call(name, *map(from_sympy, parts))
    if kind in (sympy.Piecewise, sympy.Derivative, sympy.Integral):
        return _calculus(expression)
    raise not_exact(expression)


def not_exact(expression: Any) -> BadInput:
    hint = "; write a Float as a Rational, or as text" * isinstance(expression, sympy.Float)
    return BadInput(f"SymPy's {quoted(expression)} is not an exact real number of the expression language{hint}")


def refuse_twins(*expressions: Any) -> None:
    """Here a variable is known by its name alone, so that must be its own, and no constant's."""
    symbols = {symbol for expression in expressions for symbol in expression.atoms(sympy.Symbol)}
    names = [symbol.name for symbol in symbols]
    for name in names:
        if names.count(name) > 1:
            raise BadInput(f"two different SymPy symbols are named {name}; they may differ in their assumptions")


def as_text(expression: Any) -> str:
    """An expression, a relation or a conjunction of relations, in the expression language."""
    if isinstance(expression, sympy.Contains):
        return as_text(expression.args[1].as_relational(expression.args[0]))
    if isinstance(expression, sympy.And):
        return " and ".join(map(as_text, expression.args))
    if isinstance(expression, Relational):
        return f"{as_text(expression.lhs)} {expression.rel_op} {as_text(expression.rhs)}"
    if expression in (sympy.true, sympy.false):
        raise BadInput(f"SymPy has already reduced this to {expression}; give it as text, or with evaluate=False")
    if not isinstance(expression, sympy.Expr):
        raise BadInput(f"SymPy's {quoted(expression)} is neither a formula nor comparisons joined by &")
    tree = from_sympy(expression)
    for node in tree.walk():
        if node.op == "result":
            raise BadInput(f"the result {node.result.text[:20]} has no formula, so it cannot stand in text")
        if node.op == "variable" and not _is_a_variable(node.name):
            raise BadInput(f"the symbol {quoted(node.name)} would be read as something else; give it another name")
    return to_text(tree)


def _is_a_variable(name: str) -> bool:
    try:
        return parse_with(name, {}, free=True, calculus=True) == variable(name)
    except BadInput:
        return False


def assumed(expressions: list[Any]) -> list[str]:
    """What the free symbols are declared to be, as conditions. SymPy may have simplified by them."""
    found = []
    for symbol in sorted({x for expression in expressions for x in expression.free_symbols}, key=str):
        if symbol.is_integer or symbol.is_rational or symbol.is_real is False:
            raise BadInput(f"a variable runs over real numbers, and {symbol} is declared not to")
        found += [f"{symbol.name} {op} 0" for kind, op in _SIGNS.items() if getattr(symbol, f"is_{kind}")][:1]
    return found
