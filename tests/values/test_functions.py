"""Expected values: data/reference-values.csv, from an independent Taylor-series solver, and oracle.py."""

import csv
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy

import bidprofile
import oracle
from bidprofile import evaluate
from support import ROOT, matches

REFERENCE = list(csv.reader((ROOT / "tests/data/reference-values.csv").read_text("utf-8").splitlines()))[1:]


@pytest.mark.parametrize(("expression", "digits"), REFERENCE)
def test_reference_values(expression, digits):
    assert Decimal(str(evaluate(expression, 50))) == Decimal(digits)


def _number(text):
    base, _, offset = text.partition(" ")
    named = {"log(2)": lambda: mpmath.log(2), "s_K": oracle.s_k, "s_star": oracle.s_star}
    return (named[base]() if base in named else mpmath.mpf(base)) + mpmath.mpf(offset or 0)


@pytest.mark.parametrize("s", ["1e-30", "log(2)", "log(2) -1e-80", "log(2) +1e-80", "0.9", "1 -1e-80"])
def test_bidding_at_the_hard_places(s):
    with mpmath.workdps(450):
        assert matches(bidprofile.chi(s, 100), oracle.bidding_constants(_number(s))[1])
        for x in ("0", "-1e-80", "-1", "-7.3"):
            assert matches(bidprofile.G(s, x, 100), oracle.G(_number(s), mpmath.mpf(x)))


@pytest.mark.parametrize("s", ["1e-30", "s_K", "s_K -1e-80", "s_K +1e-80", "1.1", "s_star -1e-80"])
def test_search_at_the_hard_places(s):
    with mpmath.workdps(450):
        _, chi, k = oracle.search_constants(value := _number(s))
        assert matches(bidprofile.K(s, 100), k)
        assert matches(bidprofile.chi_ls(s, 100), 1 + 2 * chi)
        for x in ("0", "-3.3"):
            plus, minus = oracle.G_pair(value, mpmath.mpf(x))
            assert matches(bidprofile.G_plus(s, x, 100), plus)
            assert matches(bidprofile.G_minus(s, x, 100), minus)


@pytest.mark.parametrize("x", ["-1e6", "-100", "-2.5", "0", "0.3", "4"])
def test_the_last_s_gives_the_classical_exponentials(mp, x):
    s = oracle.s_star()
    assert matches(bidprofile.G(1, x, 60), mp.exp(x))
    assert matches(bidprofile.G_plus("s_star", x, 60), mp.exp(2 * s * mp.mpf(x)))
    assert matches(bidprofile.G_minus("1 + lambertw(1/e)", x, 60), mp.exp(s + 2 * s * mp.mpf(x)))


@pytest.mark.parametrize("s", ["0.3", "0.8"])
def test_the_far_left_form_agrees_with_stepping(s):
    with mpmath.workdps(330):
        point = mpmath.mpf(s), mpmath.mpf("-100.25")
        assert matches(bidprofile.G(s, "-100.25", 25), oracle.G(*point))
        plus, minus = oracle.G_pair(*point)
        assert matches(bidprofile.G_plus(s, "-100.25", 25), plus)
        assert matches(bidprofile.G_minus(s, "-100.25", 25), minus)


def test_a_million_units_left_is_the_residue_of_the_dominant_root(mp):
    s = mp.mpf("0.5")
    rho, chi, _ = oracle.bidding_constants(s)
    decay = -mp.lambertw(-1 / rho, -1).real
    amplitude = (chi - mp.expm1(decay) / decay) / (rho * (1 - decay))
    assert matches(bidprofile.G("0.5", -(10**6), 50), amplitude * mp.exp(-decay * 10**6))


def test_a_hundred_thousand_digits():
    shown = str(evaluate("G(0.5, -1)", 100_000))
    with mpmath.workdps(100_050):
        assert matches_text(shown, 1 - 1.5 * mpmath.exp(-0.5))


def matches_text(shown, expected):
    return len(shown.lstrip("0.")) == 100_000 and shown[:-1] == mpmath.nstr(expected, 100_020)[: len(shown) - 1]


def test_the_jump_is_continuous_from_the_left():
    values = [str(bidprofile.G("0.5", x, 3)) for x in ("-1e-80", 0, "log(1)", "1e-80")]
    assert values == ["0.393", "0.393", "0.393", "1.00"]


def test_a_breakpoint_in_disguise_still_gives_digits():
    assert bidprofile.G("log(4)/2", "-sqrt(2)*sqrt(2)") == bidprofile.G("log(2)", -2)


@pytest.mark.parametrize(
    "s", ["0.1", "1/10", 0.1, np.float64(0.1), Fraction(1, 10), Decimal("1E-1"), sympy.Rational(1, 10)]
)
def test_every_kind_of_number_is_exact(mp, s):
    assert matches(bidprofile.rho(s, 60), 10 * mp.exp(mp.mpf(1) / 10))


def test_other_exact_arguments(mp):
    assert str(bidprofile.evaluate(mpmath.mpf(-0.1), 20)) == "-0.10000000000000000555"
    assert str(bidprofile.xi(sympy.log(2), 5)) == "1.0000"
    assert str(bidprofile.K(bidprofile.s_K(digits=3), 40)) == "1." + "0" * 39
    assert matches(evaluate("ρ(1) − ln(2)·2**2 + lambertw(−0.1, −1)"), mp.e - 4 * mp.log(2) + mp.lambertw("-0.1", -1))


@pytest.mark.parametrize("value", [float("nan"), float("inf"), mpmath.inf, True, None, 1j, sympy.Float(0.5), sympy.I])
def test_what_is_not_a_finite_exact_number_is_refused(value):
    with pytest.raises(bidprofile.BadInput):
        bidprofile.rho(value)


def test_nested_powers_are_recognised_as_equal():
    power = "(((pi/3)^64)^64)^64"
    assert str(evaluate(f"{power} - {power}")) == "0"


def test_very_near_the_double_root_of_search(mp):
    assert matches(bidprofile.K("s_star - 1e-20000", 50), mp.exp(2 * oracle.s_star()))


def test_results_can_be_fed_back_without_end(mp):
    x = evaluate(1)
    for _ in range(60):
        x = evaluate("(x + 2/x)/2", 50, x=x)
    assert matches(x, mp.sqrt(2))


@pytest.mark.parametrize("function", [bidprofile.G_plus, bidprofile.G_minus])
def test_far_left_a_search_profile_decays_at_the_larger_root(mp, function):
    rho = oracle.search_constants(mp.mpf("0.3"))[0]
    twin = oracle.bisect(lambda t: 1 + mp.exp(t) - 2 * rho * t, oracle.s_star(), mp.mpf(10))
    near, far = (mp.mpf(str(function("0.3", x, digits=30))) for x in (-999_999, -1_000_000))
    assert abs(near / far / mp.exp(2 * twin) - 1) < 1e-28
