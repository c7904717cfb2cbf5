"""Users' arguments as the exact numbers of a request."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from bidprofile import limits
from bidprofile.designed.reading import Values, Within
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions.evaluator import order_of, rational_value
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_list, as_tree, is_series
from bidprofile.expressions.tree import number, size_of
from bidprofile.lower_bounds.checker import MOST_NODES
from bidprofile.values.certified import rounded, tree_bounds

_DIGITS = 20


def exact(value: Exact, role: str, is_signed: bool = False) -> Fraction:
    """A file holds rationals, so any other number is rounded down to 20 digits."""
    tree = as_tree(value)
    if (sign := order_of(tree, number(0))) == 0 or (sign < 0 and not is_signed):
        raise BadInput(f"{role} must be {'other than 0' if is_signed else 'positive'}, not {quoted(value)}")
    largest = 10**limits.DESIGN_EXPONENT
    if order_of(size_of(tree), number(1, largest)) < 0 or order_of(size_of(tree), number(largest)) > 0:
        raise OverLimit(
            f"{role} is past the limit: it must be from 1e-{limits.DESIGN_EXPONENT} to 1e{limits.DESIGN_EXPONENT}"
        )
    rational = rational_value(tree)
    if rational is not None and rational.denominator < 10 ** (2 * _DIGITS):
        return rational
    return rounded(tree_bounds(tree, _DIGITS + 5).low, _DIGITS, "down")


def range_of(within: str | Iterable[Exact]) -> Within:
    ends: list[Exact] = []
    if isinstance(within, str) or is_series(within):
        ends += within.split(":") if isinstance(within, str) else as_list(within, "ends of the range", 3)
    if len(ends) != 2:
        raise BadInput(
            f"write the range of target/prediction as LOW:HIGH, such as 0.8:1.25, and not as {quoted(within)}"
        )
    return Within(*(exact(end, "an end of the range") for end in ends))


def merged(weights: Mapping[Fraction, Fraction | int]) -> Values:
    if len(weights) > MOST_NODES:
        raise OverLimit(f"there are {len(weights):,} different values, past the limit of {MOST_NODES:,}; round them")
    return Values(
        sorted(((value, Fraction(weight)) for value, weight in weights.items()), key=lambda pair: float(pair[0]))
    )


def values_of(given: Any, is_signed: bool) -> Values:
    """From numbers, pairs (value, weight), a mapping, or text such as "1:0.7,2:0.3"."""
    if isinstance(given, str):
        given = [item.split(":") for item in given.split(",")]
    weights: dict[Fraction, Fraction] = {}
    has_weights = isinstance(given, Mapping) or getattr(given, "name", None) in ("count", "proportion")  # value_counts
    items: list[Any] = as_list(list(given.items()) if has_weights else given, "values", limits.ROWS)
    for item in items:
        value, *rest = as_list(item, "numbers in a pair (value, weight)", 2) if is_series(item) else [item]
        key = exact(value, "a value", is_signed)
        if not rest or order_of(as_tree(rest[0]), number(0)):
            weights[key] = weights.get(key, Fraction()) + (exact(rest[0], "a weight") if rest else 1)
    if not weights:
        raise BadInput("all the weights are 0")
    return merged(weights)
