"""Correct rounding to significant decimal digits, decided in integers."""

from __future__ import annotations

import math
import numbers
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from flint import arb, fmpq, fmpz

from bidprofile.errors import OverLimit, Undecided

_LOG10_2 = math.log10(2)
_LARGEST_EXACT_EXPONENT = 10**7
_ZERO, _HALF = arb(0), arb(0.5)
_TEN = fmpz(10)
_SMALL_POWERS = [arb(_TEN**k) for k in range(400)]


def _power_of_ten(k: int) -> arb:
    return _SMALL_POWERS[k] if k < len(_SMALL_POWERS) else arb(10) ** k


def dyadic(point: arb) -> fmpq:
    """An exact ball as an `fmpq`."""
    mantissa, exponent = point.man_exp()
    if abs(exponent) > _LARGEST_EXACT_EXPONENT:
        raise OverLimit("a value is too large or too small to be written as a fraction")
    return fmpq(mantissa) * fmpq(2) ** exponent


@numbers.Rational.register
class _LowestTerms(NamedTuple):
    numerator: int
    denominator: int


def as_fraction(rational: int | fmpz | fmpq) -> Fraction:
    """Python's gcd takes quadratic time, so a rational that is already reduced is handed over as such."""
    reduced: Any = _LowestTerms(int(rational.numerator), int(rational.denominator))
    return Fraction(reduced)


def as_fmpq(rational: Fraction | int) -> fmpq:
    return fmpq(rational.numerator, rational.denominator)


def spell(figures: str, exponent: int, negative: bool = False) -> str:
    """The number d.ddd × 10^exponent, with every figure kept."""
    if exponent >= len(figures) or exponent < -10:
        text = f"{figures[0]}{'.' if figures[1:] else ''}{figures[1:]}e{exponent:+d}"
    elif exponent < 0:
        text = "0." + "0" * (-exponent - 1) + figures
    else:
        text = (figures[: exponent + 1] + "." + figures[exponent + 1 :]).removesuffix(".")
    return "-" + text if negative else text


def round_rational(value: fmpq, digits: int, direction: str = "nearest") -> str:
    """Round an `fmpq` to "nearest" (a tie goes to even), "down" or "up"."""
    if not value:
        return "0"
    size = abs(value)
    exponent = math.floor((size.p.bit_length() - size.q.bit_length() - 1) * _LOG10_2) - 1
    scaled = size * fmpq(10) ** (digits - 1 - exponent)
    while scaled >= _TEN**digits:
        scaled, exponent = scaled / 10, exponent + 1
    whole = scaled.floor()
    if direction == "nearest":
        twice = 2 * (scaled - whole)
        whole += int(twice > 1 or (twice == 1 and whole % 2 == 1))
    elif (direction == "up") == (value > 0):
        whole = scaled.ceil()
    figures = str(whole)
    return spell(figures[:digits], exponent + len(figures) - digits, value < 0)


def round_ball(ball: arb, digits: int) -> str:
    """The decimal to which every point of the ball rounds, or `Undecided`."""
    size = abs(ball)
    if size > _ZERO:
        rough = float(ball)
        if 1e-300 < abs(rough) < 1e300:
            exponent = math.floor(math.log10(abs(rough)) - 1e-9)
        else:
            mantissa, shift = size.mid().man_exp()
            exponent = math.floor((int(shift) + mantissa.bit_length() - 1) * _LOG10_2 - 1e-3)
        places = digits - 1 - exponent
        scaled = size * _power_of_ten(places) if places >= 0 else size / _power_of_ten(-places)
        if scaled > _power_of_ten(digits):
            scaled, exponent = scaled / 10, exponent + 1
        whole = (scaled + _HALF).floor().unique_fmpz()
        # Below 10^(digits−1) the decimals are finer, so the whole ball must lie above it.
        if whole is not None and scaled >= _power_of_ten(digits - 1):
            figures = str(whole)
            if len(figures) == digits or whole == _TEN**digits:
                return spell(figures[:digits], exponent + len(figures) - digits, ball < _ZERO)
    raise Undecided(f"cannot decide {digits} digits; the value lies in {describe(ball, digits + 5)}")


def describe(ball: arb, digits: int = 20) -> str:
    """An enclosure as text, rounded outwards by Arb."""
    return str(ball.str(min(digits, 60), radius=True)) if ball.is_finite() else "an unbounded interval"


@lru_cache(maxsize=256)
def _decimal_scale(denominator: fmpz) -> tuple[int, fmpz | int]:
    """A power of ten that the denominator divides, and the quotient; or the quotient 0 if there is none."""
    places = denominator.bit_length()
    scale, remainder = divmod(_TEN**places, denominator)
    return places, 0 if remainder else scale


def exact_text(value: fmpq) -> str:
    """An `fmpq` as the decimal that equals it, or as a fraction if there is none."""
    numerator, denominator = value.p, value.q
    if denominator == 1 and numerator.bit_length() < 64:
        return str(numerator)
    places, scale = _decimal_scale(denominator)
    if not scale:
        return f"{numerator}/{denominator}"
    figures = str(numerator * scale)
    size = figures.lstrip("-")
    return spell(size.rstrip("0"), len(size) - 1 - places, len(size) < len(figures))


def spelled(value: Fraction) -> str:
    return exact_text(as_fmpq(value))


def rounded_text(value: Fraction, digits: int, direction: str) -> str:
    """To so many significant digits, "down" or "up"."""
    return round_rational(as_fmpq(value), digits, direction)


def latex_number(text: str) -> str:
    figures, _, exponent = text.partition("e")
    return rf"{figures} \times 10^{{{int(exponent)}}}" if exponent else figures
