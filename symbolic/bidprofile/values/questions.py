"""What a conversion asks of a number. Each answer holds for the whole ball, or is `Undecided`."""

from __future__ import annotations

import math
from decimal import Decimal

from flint import arb, fmpq

from bidprofile import limits
from bidprofile.arithmetic.real import Real
from bidprofile.arithmetic.rounding import as_fraction, describe
from bidprofile.errors import OverLimit, Undecided
from bidprofile.expressions.results import StoredBall


def _undecided(what: str, value: Real) -> Undecided:
    return Undecided(f"cannot decide {what}; the value lies in {describe(value.ball, 60)}")


def nearest_float(value: Real) -> float:
    if not value.terms:
        try:
            return float(as_fraction(value.offset))
        except OverflowError:
            return math.copysign(math.inf, value.sign())
    low, high = float(value.ball.lower()), float(value.ball.upper())
    if low != high:
        raise _undecided("the nearest float", value)
    return high


def near_whole(value: Real) -> int:
    """A whole number less than 1 away."""
    if abs(value.ball) > arb(10) ** limits.DIGITS:
        raise OverLimit(f"the whole part is past the limit of {limits.DIGITS:,} digits")
    whole = (value.ball.mid() + 0.5).mid().floor().unique_fmpz()
    if whole is None or not abs(value.ball - whole) < 1:
        raise _undecided("the whole part", value)
    return int(whole)


def to_places(value: Real, places: int) -> Decimal:
    """Rounded to so many decimal places. An exact tie goes to the even digit."""
    if value.terms:
        whole = (abs(value.ball) * arb(10) ** places + 0.5).floor().unique_fmpz()
    else:
        whole = round(abs(value.offset) * fmpq(10) ** places)
    if whole is None:
        raise _undecided(f"{places} decimal places", value)
    return Decimal(f"{'-' * (value.sign() < 0)}{fmpq(whole)}e{-places}")


def to_bits(value: Real, bits: int) -> StoredBall:
    if value.ball.rel_accuracy_bits() < bits:
        raise _undecided(f"{bits} bits", value)
    return StoredBall.around(value.ball)
