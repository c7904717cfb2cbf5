"""The one way in for a number: whatever its Python type, it becomes an exact tree."""

from __future__ import annotations

import numbers
from collections.abc import Collection, Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any, SupportsInt, TypeVar

from flint import arb, fmpq, fmpz

from bidprofile import limits
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions.evaluator import order_of, rational_value
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.parser import literal, parse, parse_formula, within_limits
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node, Sourced, call, number, size_of, source_of

T = TypeVar("T")
U = TypeVar("U")

_MPMATH_CONSTANTS = {"pi": "pi", "e = exp(1)": "e", "ln(2)": "log(2)", "ln(10)": "log(10)"}
_MPMATH_CONSTANTS |= {"Golden ratio phi": "(1 + sqrt(5))/2", "1 deg = pi / 180": "pi/180"}
_EXACT_BINARY_EXPONENT = 600_000
_SMALLEST_SIZE, _LARGEST_SIZE = (parse(f"1e{sign}{limits.TARGET_EXPONENT}") for sign in "-+")


def comes_from(value: object, library: str) -> bool:
    """Asks the value and not the library, which may be absent, or half imported by another thread."""
    return any(str(kind.__module__).partition(".")[0] == library for kind in type(value).__mro__)


def _not_a_number(value: object) -> BadInput:
    return BadInput(f"{quoted(value)} ({type(value).__name__}) is not a finite real number")


def _decimal(value: object, text: str) -> Node:
    if not text.lstrip("-")[0].isdigit():
        raise _not_a_number(value)
    size = literal(text.lstrip("-"))
    if not text.startswith("-"):
        return size
    return number(-size.rational) if size.op == "number" else call("neg", size)


def _binary(mantissa: SupportsInt, exponent: SupportsInt) -> Node:
    """mantissa × 2^exponent. A huge exponent stays a power, so that reading it is cheap."""
    if abs(int(exponent)) > _EXACT_BINARY_EXPONENT:
        return call("*", number(int(mantissa)), call("^", number(2), number(int(exponent))))
    return number(int(mantissa) * fmpq(2) ** int(exponent))


def _from_numpy(value: Any) -> Node:
    import numpy as np

    scalar = value[()] if isinstance(value, np.ndarray) else value
    if isinstance(scalar, np.floating):  # not `str`, which follows NumPy's print options
        return _decimal(value, np.format_float_scientific(scalar, unique=True))
    if isinstance(scalar, np.integer) and not isinstance(scalar, np.timedelta64):
        return number(int(scalar))
    if isinstance(scalar, np.ndarray) or scalar is value:
        raise _not_a_number(value)
    return as_tree(scalar)


def _from_mpmath(value: Any) -> Node:
    if callable(value):  # a lazy constant, whose `_mpf_` is only its value at today's precision
        if value.name not in _MPMATH_CONSTANTS:
            raise BadInput(f"mpmath's constant {quoted(value.name)} has no exact form here; mpf() of it is exact")
        return parse(_MPMATH_CONSTANTS[value.name])
    return from_mpf(value)


def from_mpf(value: Any) -> Node:
    """The exact value of a binary float of mpmath or SymPy."""
    negative, mantissa, exponent, _ = value._mpf_
    if not mantissa and exponent:
        raise _not_a_number(value)
    return _binary(-mantissa if negative else mantissa, exponent)


def _from_sympy(value: Any) -> Node:
    from bidprofile.expressions.sympy_trees import from_sympy, not_exact, refuse_twins

    if not getattr(value, "is_scalar", False):
        raise _not_a_number(value)
    if value.is_Float or value.is_infinite:
        raise not_exact(value)
    refuse_twins(value)
    try:
        return within_limits(from_sympy(value))
    except RecursionError:
        raise OverLimit(f"the expression is past the depth limit of {limits.EXPRESSION_DEPTH} operations") from None


def as_tree(value: object, variables: Iterable[str] = ()) -> Node:
    """A number, or with `variables` a formula in them."""
    if isinstance(value, Node):
        return value
    if isinstance(value, str):
        return parse(value, list(variables))
    if isinstance(value, Sourced):
        return source_of(value)
    if isinstance(value, float):
        return _decimal(value, float.__repr__(value))
    if isinstance(value, int | Fraction | fmpz | fmpq) and not isinstance(value, bool):
        return number(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal):
        return _decimal(value, Decimal.__str__(value))
    if comes_from(value, "numpy"):
        return _from_numpy(value)
    if comes_from(value, "sympy"):
        tree = _from_sympy(value)
        if free := [name for name in tree.variables() if name not in variables]:
            raise BadInput(f"{quoted(value)} is not a number: it has free symbols, such as {free[0]}")
        return tree
    if isinstance(value, arb) and value.is_finite() and value.is_exact():
        return _binary(*value.man_exp())
    if isinstance(value, arb) or hasattr(value, "_mpi_"):
        raise BadInput(f"{quoted(value)} is a ball or an interval, and not one exact number")
    if hasattr(value, "as_mantissa_exp") and hasattr(value, "is_finite"):  # gmpy2's mpfr
        if not value.is_finite():
            raise _not_a_number(value)
        return _binary(*value.as_mantissa_exp())
    if hasattr(value, "_mpf_"):
        return _from_mpmath(value)
    if hasattr(value, "_mpq_"):
        return number(*map(int, value._mpq_))
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return number(int(value.numerator), int(value.denominator))
    raise _not_a_number(value)


def as_formula(value: object, variables: Collection[str]) -> Node:
    """A formula in these variables, which may have `diff` and `integral`."""
    return parse_formula(value, variables) if isinstance(value, str) else as_tree(value, variables)


def as_written(value: Exact) -> Node:
    """For where a number must be written down exactly. A result that has no formula stands for its digits."""
    tree = as_tree(value)
    if isinstance(value, Sourced) and any(node.op == "result" for node in tree.walk()):
        return parse(str(value))
    return tree


def as_rational(value: Exact, role: str) -> Fraction:
    """A value that has to be rational, such as a probability or a price."""
    tree = as_written(value)
    result = rational_value(tree)
    if result is None:
        raise BadInput(f"{role} must be an exact decimal or fraction, not {quoted(to_text(tree))}")
    return result


def as_whole(value: Exact, role: str, least: int, most: int) -> int:
    """A count, such as digits or trials."""
    if type(value) is int and least <= value <= most:
        return value
    wanted = f"{role} must be a whole number from {least:,} to {most:,}, not {quoted(value)}"
    try:
        exact = rational_value(as_tree(value))
    except BadInput:
        raise BadInput(wanted) from None
    if exact is None or exact.denominator != 1:
        raise BadInput(wanted)
    if not least <= exact <= most:
        raise OverLimit(wanted)
    return exact.numerator


def as_digits(value: Exact) -> int:
    return as_whole(value, "digits", 1, limits.DIGITS)


def as_distance(value: Exact, role: str) -> Node:
    """A prediction, a target or a step: a signed number of a size that a float can hold."""
    tree = as_tree(value)
    size = size_of(tree)
    if order_of(size, number(0)) == 0:
        raise BadInput(f"the {role} must not be zero")
    if order_of(size, _SMALLEST_SIZE) < 0 or order_of(size, _LARGEST_SIZE) > 0:
        span = f"1e-{limits.TARGET_EXPONENT} to 1e{limits.TARGET_EXPONENT}"
        raise OverLimit(f"the {role} is past the limit: its size must be from {span}")
    return tree


def is_series(value: object) -> bool:
    """Whether the value lists things in an order, as a list, an array or a generator does."""
    is_scalar = isinstance(value, str | bytes | bytearray) or getattr(value, "ndim", 1) == 0
    return isinstance(value, Iterable) and not is_scalar and not isinstance(value, Mapping | Set)


def as_list(values: Iterable[T], role: str, most: int) -> list[T]:
    if not is_series(values):
        raise BadInput(f"give {role} in a list, not as {quoted(values)}")
    found = list(islice(values, most + 1))
    if not 0 < len(found) <= most:
        raise (OverLimit if found else BadInput)(
            f"there are {'too many' if found else 'no'} {role}; give from 1 to {most:,}"
        )
    return found


def as_pairs(values: Iterable[tuple[T, U]], role: str, form: str, most: int) -> list[tuple[T, U]]:
    """`form` shows one pair, as "(cost, days)" does."""
    if isinstance(values, Set):
        values = list(values)
    if not is_series(values):
        raise BadInput(f"give the {role} as a list of pairs {form}, not as {quoted(values)}")
    pairs = []
    for pair in as_list(values, role, most):
        parts: list[Any] = list(islice(pair, 3)) if is_series(pair) else []
        if len(parts) != 2:
            raise BadInput(f"each of the {role} must be a pair {form}, not {quoted(pair)}")
        pairs.append((parts[0], parts[1]))
    return pairs
