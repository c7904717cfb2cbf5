"""Exact numbers as the plain Python ones in which steps and costs are handed out."""

from __future__ import annotations

import math
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from bidprofile.expressions.evaluator import rational_value
from bidprofile.expressions.inputs import as_rational
from bidprofile.expressions.tree import Node, number
from bidprofile.values.certified import certified_value
from bidprofile.values.ordering import order

Amount: TypeAlias = int | float | Fraction


def rounded_outwards(tree: Node) -> Fraction:
    """The value if it is rational, and otherwise the decimal of a float just beyond it."""
    if (exact := rational_value(tree)) is not None:
        return exact
    rough = float(certified_value(tree, 17))
    return as_rational(math.nextafter(rough, math.copysign(math.inf, rough)), "a float")


def in_kind(exact: Fraction, given: object) -> Amount:
    """The user's own number as a plain Python one. Python's == finds the two equal, for their own loops."""
    if exact.denominator == 1 and not isinstance(given, float):
        return exact.numerator
    is_float = not isinstance(given, Fraction | Decimal) and as_rational(float(exact), "a float") == exact
    return float(exact) if is_float else exact


def sign_of(tree: Node) -> int:
    return order(tree, number(0))


def float_outwards(value: Fraction) -> float:
    """The first float whose decimal is as far from 0, so that a step still reaches its target."""
    rough = float(value)
    return rough if abs(Fraction(repr(rough))) >= abs(value) else math.nextafter(rough, rough * math.inf)
