"""Rigorous comparisons, for claims about generated objects."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from flint import arb

from bidprofile.arithmetic.bounds import Bounds
from bidprofile.arithmetic.rounding import as_fmpq
from bidprofile.errors import BadInput, Undecided
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_rational, as_tree
from bidprofile.expressions.tree import SIGNS
from bidprofile.values.certified import Certified, bounds_of, tree_bounds
from bidprofile.values.ordering import order

BITS = 192
"""flint's precision while a claim's body runs."""
_AGREEMENT = Fraction(1, 10**12)


def _bounds(value: Exact) -> Bounds:
    if isinstance(value, arb):
        return Bounds.around(value)
    if isinstance(value, Certified):
        return bounds_of(value)
    return tree_bounds(as_tree(value), 40)


def ball(value: Exact) -> arb:
    """A number as an Arb ball, for arithmetic inside a claim's body. Raises `BadInput` for what is no number.

    >>> (3 * ball("1/3")).contains(1)
    True
    """
    return _bounds(value).ball()


@dataclass(frozen=True)
class Comparison:
    """What `at_most`, `below` and `equal` give. As a condition it is true or false, or raises `Undecided`.

    >>> print(below(1, 2))
    1.0000000000000000 < 2.0000000000000000
    """

    left: Bounds
    op: str
    right: Bounds
    sign: int | None = None
    """That of left − right, where the bounds overlap and more work has shown it."""
    within: Fraction | None = None
    """Some example of a test must bring the two sides this close, as a share of the larger."""

    def outcome(self) -> bool | None:
        """None if the enclosures overlap. For an equality, overlapping to 12 digits or more is agreement.

        >>> below(1, 2).outcome(), below(ball("pi"), ball("pi")).outcome()
        (True, None)
        """
        left, right = self.left, self.right
        if self.sign is not None:
            return self.sign in SIGNS[self.op]
        if not left.overlaps(right):
            return (-1 if left.high < right.low else 1) in SIGNS[self.op]
        if self.op == "==":
            return left.width + right.width <= _AGREEMENT * max(abs(left.low), abs(right.high)) or None
        if self.op == "<":
            return False if left.low == right.high else None
        return True if left.high == right.low else None

    def __bool__(self) -> bool:
        if (outcome := self.outcome()) is None:
            raise Undecided(f"cannot decide whether {self}")
        return outcome

    def __str__(self) -> str:
        left, right = (arb(as_fmpq(side.low)).str(17, radius=False) for side in (self.left, self.right))
        return f"{left} {self.op} {right}"


def _compared(left: Exact, op: str, right: Exact) -> Comparison:
    """Where both sides are exact and their bounds overlap, look closer."""
    first, second, sign = _bounds(left), _bounds(right), None
    if first.overlaps(second) and not isinstance(left, arb) and not isinstance(right, arb):
        with suppress(Undecided):
            sign = order(as_tree(left), as_tree(right))
    return Comparison(first, op, second, sign)


def slack_of(comparison: Comparison) -> Fraction:
    """How far apart the sides may be, as a share of the larger."""
    left, right = comparison.left, comparison.right
    size = max(abs(left.low), abs(right.high))
    return (right.high - left.low) / size if size else Fraction()


def at_most(left: Exact, right: Exact, *, within: Exact | None = None) -> Comparison:
    """left ≤ right. A side is an exact number, a `Certified` or a ball. Raises `BadInput` for anything else.

    `within=0.01` says that the bound is sharp: the test is undecided unless an example brings the sides within 1%.

    >>> bool(at_most("rho(1)", "e"))
    True
    """
    share = None if within is None else as_rational(within, "`within`")
    if share is not None and not 0 < share < 1:
        raise BadInput("`within` must be a share between 0 and 1, such as 0.01")
    return replace(_compared(left, "<=", right), within=share)


def below(left: Exact, right: Exact) -> Comparison:
    """left < right. It takes and raises what `at_most` does.

    >>> bool(below("rho(1)", "e"))
    False
    """
    return _compared(left, "<", right)


def equal(left: Exact, right: Exact) -> Comparison:
    """left = right, with sides as for `at_most`. Exact for rationals. Enclosures must be narrow and must overlap.

    >>> bool(equal(0.1, "1/10"))
    True
    """
    return _compared(left, "==", right)
