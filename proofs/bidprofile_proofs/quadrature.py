"""Integrals from a function's values alone, to set against the toolkit's exact ones."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise

from flint import arb

from bidprofile import Exact, evaluate
from bidprofile.claims import ball

_NODES = 8
_ERROR = 2e-13
"""An allowance, and not a proved bound. On the pieces that occur here the rule is right to about 1e-15."""


@cache
def _rule() -> list[tuple[Fraction, Fraction]]:
    """Gauss and Legendre's nodes and weights on [0, 1]."""
    pairs = (arb.legendre_p_root(_NODES, k, weight=True) for k in range(_NODES))
    return [((1 + as_fraction(node)) / 2, as_fraction(weight) / 2) for node, weight in pairs]


def as_fraction(value: Exact) -> Fraction:
    """To twenty digits."""
    return Fraction(ball(value).mid().str(20, radius=False))


def integral(f: Callable[[Fraction], Exact], low: Fraction, high: Fraction, cuts: Iterable[Fraction] = ()) -> arb:
    """f must be smooth, but for whole numbers and the `cuts`, which repeat with period 1."""
    marks = {n + cut % 1 for n in range(low // 1, high // 1 + 1) for cut in (Fraction(), *cuts)}
    ends = sorted({low, high, *(mark for mark in marks if low < mark < high)})
    values = (
        ball(f(a + (b - a) * node)) * ball((b - a) * weight) for a, b in pairwise(ends) for node, weight in _rule()
    )
    return sum(values, arb(0)) * arb(1, _ERROR)


def against_head(head: Sequence[tuple[Fraction, str]], weight: Callable[[arb], arb], high: Fraction) -> arb:
    """The integral from 0 of a weight times a head, which is given as pairs (right end, formula)."""

    def value(x: Fraction) -> arb:
        return weight(ball(x)) * ball(evaluate(next(formula for end, formula in head if x <= end), x=x))

    return integral(value, Fraction(), high, [end for end, _ in head])
