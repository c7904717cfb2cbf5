"""Rigorous comparisons, for claims about generated objects."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from flint import arb

from bidprofile.arithmetic.rounding import as_fmpq, ends
from bidprofile.errors import Undecided
from bidprofile.expressions.evaluator import rational_value
from bidprofile.expressions.inputs import as_tree
from bidprofile.expressions.tree import SIGNS
from bidprofile.values.certified import Certified, certified_value
from bidprofile.values.ordering import order

Bounds: TypeAlias = tuple[Fraction, Fraction]

BITS = 192
"""flint's precision while a claim's body runs."""
_AGREEMENT = Fraction(1, 10**12)


def _bounds(value: Any) -> Bounds:
    if isinstance(value, arb):
        return ends(value)
    if isinstance(value, Certified):
        return value._bounds
    exact = rational_value(tree := as_tree(value))
    return certified_value(tree, 40)._bounds if exact is None else (exact, exact)


def ball(value: Any) -> Any:
    """A number as an Arb ball, for arithmetic inside a claim's body."""
    low, high = _bounds(value)
    return arb(as_fmpq(low)).union(arb(as_fmpq(high)))


@dataclass(frozen=True)
class Comparison:
    """As a condition it is true or false, or raises `Undecided`."""

    left: Bounds
    op: str
    right: Bounds
    sign: int | None = None
    """That of left − right, where the bounds overlap and more work has shown it."""

    def outcome(self) -> bool | None:
        """None if the enclosures overlap. For an equality, overlapping to 12 digits or more is agreement."""
        (a, b), (c, d) = self.left, self.right
        if self.sign is not None:
            return self.sign in SIGNS[self.op]
        if self.op == "==":
            if a > d or c > b:
                return False
            return (b - a) + (d - c) <= _AGREEMENT * max(abs(a), abs(d)) or None
        if self.op == "<":
            return True if b < c else False if a >= d else None
        return True if b <= c else False if a > d else None

    def __bool__(self) -> bool:
        if (outcome := self.outcome()) is None:
            raise Undecided(f"cannot decide whether {self}")
        return outcome

    def __str__(self) -> str:
        left, right = (arb(as_fmpq(side[0])).str(17, radius=False) for side in (self.left, self.right))
        return f"{left} {self.op} {right}"


def _compared(left: Any, op: str, right: Any) -> Comparison:
    """Where both sides are exact and their bounds overlap, look closer."""
    first, second, sign = _bounds(left), _bounds(right), None
    overlap = first[0] <= second[1] and second[0] <= first[1]
    if overlap and not isinstance(left, arb) and not isinstance(right, arb):
        with suppress(Undecided):
            sign = order(as_tree(left), as_tree(right))
    return Comparison(first, op, second, sign)


def at_most(left: Any, right: Any) -> Comparison:
    """left ≤ right. A side is an exact number, a `Certified` or a ball."""
    return _compared(left, "<=", right)


def below(left: Any, right: Any) -> Comparison:
    """left < right."""
    return _compared(left, "<", right)


def equal(left: Any, right: Any) -> Comparison:
    """Exact for rationals. Enclosures must be narrow and must overlap."""
    return _compared(left, "==", right)
