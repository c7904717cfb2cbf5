"""Expected digits come from the standard library's `decimal`."""

from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

import pytest
from flint import arb, fmpq
from hypothesis import given
from hypothesis import strategies as st

from bidprofile import Undecided, evaluate
from bidprofile.arithmetic.precision import working
from bidprofile.arithmetic.rounding import exact_text, round_ball, round_rational

integers = st.integers(-(10**30), 10**30).filter(bool)


@given(integers, integers, st.integers(1, 40))
def test_rationals_round_as_decimal_does(p, q, digits):
    for direction, mode in (("nearest", ROUND_HALF_EVEN), ("down", ROUND_FLOOR), ("up", ROUND_CEILING)):
        assert Decimal(round_rational(fmpq(p, q), digits, direction)) == Context(digits, mode).divide(p, q)


@given(st.integers(2, 10**20), st.integers(-400, 400), st.integers(1, 60))
def test_irrationals_have_exactly_the_digits_asked_for(n, shift, digits):
    shown = Decimal(str(evaluate(f"log({n})*10^({shift})", digits)))
    assert shown == Context(digits).scaleb(Context(digits).ln(n), shift)
    assert len(shown.as_tuple().digits) == digits


@pytest.mark.parametrize(
    ("text", "digits", "expected"),
    [
        ("0.125", 2, "0.12"),
        ("0.125 + exp(-500)", 2, "0.13"),
        ("0.135 - exp(-500)", 2, "0.13"),
        ("1 - exp(-500)", 4, "1.000"),
        ("9.9995 - exp(-500)", 4, "9.999"),
        ("-99999.6", 5, "-1.0000e+5"),
        ("s_K - s_K", 5, "0"),
        ("9^9^9", 10, "4.281247732e+369693099"),  # OEIS A241298
    ],
)
def test_ties_and_decades(text, digits, expected):
    assert str(evaluate(text, digits)) == expected


@pytest.mark.parametrize("ball", [arb("0.125 +/- 1e-9"), arb("0 +/- 1e-9"), arb("1.01 +/- 0.02"), arb("nan")])
def test_a_ball_that_straddles_a_boundary_is_undecided(ball):
    with working(100), pytest.raises(Undecided):
        round_ball(ball, 2)


@given(integers, st.sampled_from([1, 3, 8, 10**15, 7 * 10**4]))
def test_exact_text_is_exact(p, q):
    assert Fraction(exact_text(fmpq(p, q))) == Fraction(p, q)
