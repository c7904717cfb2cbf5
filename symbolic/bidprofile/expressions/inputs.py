"""Python values to trees, exactly."""

from __future__ import annotations

import numbers
import sys
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from typing import Any, TypeAlias

from bidprofile.arithmetic.certified import Certified
from bidprofile.errors import BadInput, quoted
from bidprofile.expressions.evaluator import rational_value
from bidprofile.expressions.parser import parse
from bidprofile.expressions.tree import Node, call, number, variable

Exact: TypeAlias = Any
"""An int, str, Fraction, Decimal, mpf, exact SymPy number or `Certified`. A float means its `repr`."""

_SYMPY_NAMES = {"Exp1": "e", "Pi": "pi", "exp": "exp", "log": "log", "Abs": "abs", "Pow": "^"}
_SYMPY_FOLDS = {"Add": "+", "Mul": "*", "Min": "min", "Max": "max"}


def as_tree(value: Exact) -> Node:
    if isinstance(value, Node):
        return value
    if isinstance(value, str):
        return parse(value)
    if isinstance(value, Certified):
        return value._source or parse(str(value))
    if "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic):
        if value.free_symbols:
            raise BadInput(f"{quoted(value)} is not a number: it has free symbols")
        return from_sympy(value)
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return number(int(value.numerator), int(value.denominator))
    if hasattr(value, "_mpf_"):
        negative, mantissa, exponent, _ = value._mpf_
        if mantissa or not exponent:
            scale = call("^", number(2), number(int(exponent)))
            return call("*", number(-int(mantissa) if negative else int(mantissa)), scale)
    elif isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool) and Decimal(str(value)).is_finite():
        return parse(str(value))
    raise BadInput(f"{quoted(value)} ({type(value).__name__}) is not a finite real number")


def from_sympy(expression: Any) -> Node:
    kind = type(expression).__name__
    if expression.is_Rational:
        return number(int(expression.p), int(expression.q))
    if expression.is_Symbol:
        return variable(expression.name)
    if kind == "LambertW" and expression.args[1:] in ((), (-1,)):
        return call("lambertw_lower" if expression.args[1:] else "lambertw", from_sympy(expression.args[0]))
    if kind in _SYMPY_FOLDS:
        return reduce(lambda a, b: call(_SYMPY_FOLDS[kind], a, b), map(from_sympy, expression.args))
    if kind in _SYMPY_NAMES:
        return call(_SYMPY_NAMES[kind], *map(from_sympy, expression.args))
    raise BadInput(f"SymPy's {quoted(expression)} is not an exact real number of the expression language")


def as_rational(value: Exact, role: str) -> Fraction:
    """A value that has to be rational, such as a probability or a price."""
    result = rational_value(as_tree(value))
    if result is None:
        raise BadInput(f"{role} must be an exact decimal or fraction, not {quoted(value)}")
    return result
