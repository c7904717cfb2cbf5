"""SymPy's expressions as trees. Importing this module imports SymPy."""

from __future__ import annotations

from functools import reduce
from typing import Any

import sympy

from bidprofile.errors import BadInput, quoted
from bidprofile.expressions.tree import Node, Sourced, call, number, source_of, variable

_CONSTANTS = {sympy.E: "e", sympy.pi: "pi"}
_FUNCTIONS = {sympy.exp: "exp", sympy.log: "log", sympy.Abs: "abs", sympy.Pow: "^"}
_FOLDS = {sympy.Add: "+", sympy.Mul: "*", sympy.Min: "min", sympy.Max: "max"}


def from_sympy(expression: Any) -> Node:
    kind, parts = type(expression), expression.args
    if isinstance(expression, Sourced):
        return source_of(expression)
    if isinstance(expression, sympy.Rational):
        return number(int(expression.p), int(expression.q))
    if isinstance(expression, sympy.Symbol):
        return variable(expression.name)
    if expression in _CONSTANTS:
        return call(_CONSTANTS[expression])
    if kind is sympy.LambertW and parts[1:] in ((), (0,), (-1,)):
        return call("lambertw_lower" if parts[1:] == (-1,) else "lambertw", from_sympy(parts[0]))
    if kind is sympy.log and len(parts) == 2:
        return call("/", *(call("log", from_sympy(part)) for part in parts))
    if kind in _FOLDS:
        return reduce(lambda a, b: call(_FOLDS[kind], a, b), map(from_sympy, parts))
    if kind in _FUNCTIONS:
        return call(_FUNCTIONS[kind], *map(from_sympy, parts))
    hint = "; write a Float as a Rational, or as text" * isinstance(expression, sympy.Float)
    raise BadInput(f"SymPy's {quoted(expression)} is not an exact real number of the expression language{hint}")
