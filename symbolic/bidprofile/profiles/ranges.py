"""Rigorous bounds on an exponential polynomial over an interval, in Arb."""

from collections import deque
from typing import cast

from flint import arb, arb_poly, ctx

from bidprofile import limits
from bidprofile.arithmetic.bounds import Bounds
from bidprofile.errors import OverLimit, Undecided
from bidprofile.profiles.exppoly import ZERO, ExpPoly

_MOST_INTERVALS = 5_000


def value_range(f: ExpPoly[arb], width: arb, tolerance: arb) -> arb:
    """A ball around f on [0, width].

    The terms are expanded into one Taylor polynomial, until the remainder is below the tolerance.
    So terms that cancel do not widen the result.
    """
    width = width.abs_upper()
    series, remainder = arb_poly([]), arb(0)
    for rate, polynomial in f.terms.items():
        p = cast(arb_poly, polynomial)
        if rate is ZERO:
            series += p
            continue
        reach = (abs(arb(rate.value)) * width).upper()
        if not tolerance > 0 or not reach.is_finite():
            raise Undecided("a function could not be bounded")
        if reach > limits.PIECE_STEEPNESS:
            raise OverLimit(f"a piece is past the limit: it may grow by a factor of e^{limits.PIECE_STEEPNESS}")
        lagrange = (arb_poly([abs(c) for c in p.coeffs()])(width) * reach.exp() * reach).upper()
        taylor = [arb(1)]
        while lagrange > tolerance and lagrange.is_finite():
            taylor.append(taylor[-1] * rate.value / len(taylor))
            lagrange = (lagrange * reach / len(taylor)).upper()
        series += p * arb_poly(taylor)
        remainder += lagrange
    constant, *rest = series.coeffs() or [arb(0)]
    rise = arb_poly([0, *(c.upper().max(0) for c in rest)])(width)
    fall = arb_poly([0, *(c.lower().min(0) for c in rest)])(width)
    return (constant + fall - remainder).union(constant + rise + remainder)


def dips_below_zero(f: ExpPoly[arb], width: arb) -> bool:
    """Whether f is negative somewhere on [0, width], by more than the working precision can blur."""
    blur = (abs(value_range(f, width, arb(1))) / arb(2) ** (ctx.prec * 3 // 4)).upper()
    pending = [(f, width)]
    for _ in range(_MOST_INTERVALS):
        if not pending:
            return False
        piece, span = pending.pop()
        if piece.at_zero() < 0 or piece(span) < 0:
            return True
        if blur > 0 and span * 2**80 > width and not value_range(piece, span, blur / 4) >= -blur:
            pending += [(piece, span / 2), (piece.moved(span / 2), span / 2)]
    raise Undecided("cannot tell whether a piece changes sign")


def greatest_quotient(
    top: ExpPoly[arb], bottom: ExpPoly[arb], width: arb, tolerance: arb, known: arb
) -> tuple[Bounds, arb]:
    """Bounds on the supremum of top/bottom on [0, width], and a v where it is nearly attained.

    `bottom` must be positive and non-decreasing. They lie about the tolerance apart, unless the
    supremum is below `known`, a ratio that the caller has met elsewhere.
    """
    best, where, ceiling = arb(0), arb(0), arb(0)
    pending = deque([(arb(0), width)])
    for _ in range(_MOST_INTERVALS):
        if not pending:
            return Bounds(Bounds.around(best).low, Bounds.around(ceiling).high), where
        left, span = pending.popleft()
        for v in (left, left + span):
            if (value := (top(v) / bottom(v)).lower()) > best + (tolerance / 8 if best > 0 else 0):
                best, where = value, v
        floor, level = bottom(left), max(best, known)
        surplus = value_range((top + bottom * -level).moved(left), span, (tolerance * floor / 4).lower())
        bound = level + surplus.upper().max(0) / floor
        if bound <= level + tolerance:
            ceiling = max(ceiling, bound.upper())
        else:
            pending += [(left, span / 2), (left + span / 2, span / 2)]
    raise Undecided("the greatest ratio could not be isolated")
