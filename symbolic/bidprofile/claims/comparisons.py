"""Rigorous comparisons, for claims about generated objects."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from flint import arb

from bidprofile.arithmetic.certified import Certified
from bidprofile.arithmetic.rounding import as_fmpq, ends
from bidprofile.expressions.evaluator import certified_value, rational_value
from bidprofile.expressions.inputs import as_tree

Bounds: TypeAlias = tuple[Fraction, Fraction]

BITS = 192
"""flint's precision while a claim's body runs."""
_AGREEMENT = Fraction(1, 10**12)


def _bounds(value: Any) -> Bounds:
    if isinstance(value, arb):
        return ends(value)
    if isinstance(value, Certified):
        return value._bounds
    if isinstance(value, int | float | Fraction):
        return Fraction(value), Fraction(value)
    exact = rational_value(tree := as_tree(value))
    return certified_value(tree, 40)._bounds if exact is None else (exact, exact)


def ball(value: Any) -> Any:
    """A number as an Arb ball, for arithmetic inside a claim's body."""
    low, high = _bounds(value)
    return arb(as_fmpq(low)).union(arb(as_fmpq(high)))


@dataclass(frozen=True)
class Comparison:
    left: Bounds
    op: str
    right: Bounds

    def outcome(self) -> bool | None:
        """None if the enclosures overlap. For an equality, overlapping to 12 digits or more is agreement."""
        (a, b), (c, d) = self.left, self.right
        if self.op == "==":
            if a > d or c > b:
                return False
            return (b - a) + (d - c) <= _AGREEMENT * max(abs(a), abs(d)) or None
        if self.op == "<":
            return True if b < c else False if a >= d else None
        return True if b <= c else False if a > d else None

    def __str__(self) -> str:
        left, right = (arb(as_fmpq(side[0])).str(17, radius=False) for side in (self.left, self.right))
        return f"{left} {self.op} {right}"


def at_most(left: Any, right: Any) -> Comparison:
    """left ≤ right. A side is an exact number, a `Certified` or a ball. Here a float is its exact value."""
    return Comparison(_bounds(left), "<=", _bounds(right))


def below(left: Any, right: Any) -> Comparison:
    """left < right."""
    return Comparison(_bounds(left), "<", _bounds(right))


def equal(left: Any, right: Any) -> Comparison:
    """Exact for rationals. Enclosures must be narrow and must overlap."""
    return Comparison(_bounds(left), "==", _bounds(right))
