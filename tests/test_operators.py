"""Expected values come from mpmath's quadrature, split at the jumps, and from oracle.py."""

import math
from decimal import Decimal

import pytest

import oracle
from bidprofile import BadInput, BiddingOperator, SearchOperator
from bidprofile.operators import floats_of
from support import matches

HEAD = [("1/3", 1), ("0.75", "1 + x^2"), (1, "x*2^x + exp(x/2)/2")]


def weighted_head(mp, weight):
    pieces = [(lambda x: 1, 0, mp.mpf(1) / 3), (lambda x: 1 + x * x, mp.mpf(1) / 3, 0.75)]
    pieces.append((lambda x: x * 2**x + mp.exp(x / 2) / 2, 0.75, 1))
    return sum(mp.quad(lambda x, f=f: f(x) * weight(x), [a, b]) for f, a, b in pieces)


def test_one_sweep_is_the_integral_of_definition_7(mp):
    F = BiddingOperator("0.5", HEAD)
    swept, rho = F(F.start("(1 - x)*exp(2*x)")), 2 * mp.exp(0.5)
    assert matches(swept(0), (mp.mpf(3) / 4 + weighted_head(mp, lambda x: 1)) / rho)
    assert matches(swept("-2.5"), mp.quad(lambda t: (1 - t) * mp.exp(2 * t), [-mp.inf, -1.5]) / rho)
    assert str(swept("0.5", 3)) == "1.25"


def test_the_masses_are_those_of_lemmas_20_and_15(mp):
    s = mp.mpf("0.9")
    assert matches(BiddingOperator("0.9", HEAD).limit().integral(1), weighted_head(mp, lambda x: mp.exp(s * (1 - x))))
    chi = weighted_head(mp, lambda x: mp.expm1(2 * s * (1 - x))) / (1 + mp.exp(s))
    assert matches(SearchOperator("0.9", HEAD).limit()(0), chi * 2 * s / (1 + mp.exp(s)))


@pytest.mark.parametrize(("side", "member"), [("plus", 0), ("minus", 1)])
def test_each_integral_of_the_pair_matches_quadrature(mp, side, member):
    limit = SearchOperator("0.3").limit()
    with mp.workdps(30):
        area = mp.quad(lambda x: oracle.G_pair(mp.mpf("0.3"), x)[member], [-2, -1, -0.5], method="gauss-legendre")
    assert abs(limit.integral("-0.5", side=side).mpf - limit.integral(-2, side=side).mpf - area) < 1e-25
    assert 0 < limit.integral(-40, side=side).mpf < 1e-80


@pytest.mark.parametrize(
    ("F", "side"),
    [(BiddingOperator(s), "plus") for s in ("0.3", "log(2)", "0.8", 1)]
    + [(SearchOperator(s), side) for s in ("0.3", "0.9", "s_star") for side in ("plus", "minus")]
    + [(BiddingOperator("0.5", HEAD), "plus"), (SearchOperator("0.5", HEAD), "minus")],
)
def test_the_plain_iterates_close_on_the_limit(F, side):
    (low, high), (lower, higher) = (F.bracket("-0.7", sweeps, side=side) for sweeps in (20, 5))
    assert lower.mpf < low.mpf < F.limit()("-0.7", side=side).mpf < high.mpf < higher.mpf


@pytest.mark.parametrize("s", ["1e-30", "0.8", "1 - 1e-80", "1"])
def test_mpmath_runs_the_same_code_to_any_precision(mp, s):
    for F in (BiddingOperator(s), SearchOperator(s if s != "1" else "s_star")):
        value = F.limit()("-4.5", 90, certified=False)
        assert isinstance(value, mp.mpf)
        assert matches(F.limit()("-4.5", 85), value)


def test_a_head_may_hold_the_natural_exponential(mp):
    assert matches(BiddingOperator(1, "exp(x)").limit()(-3), mp.exp(-3))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: BiddingOperator(2), "out of range"),
        (lambda: BiddingOperator("0.5", "log(1 + x)"), "not a sum of polynomials"),
        (lambda: BiddingOperator("0.5", "(x - 1/2)^2 - 1/100"), "negative"),
        (lambda: BiddingOperator("0.5", [("1/2", 1)]), "exactly 1"),
        (lambda: BiddingOperator("0.5").start("1"), "decay"),
        (lambda: BiddingOperator("0.5").below(10**6), "sweeps"),
        (lambda: BiddingOperator("0.5").limit()(2), "x <= 1"),
        (lambda: SearchOperator("0.5").limit()("0.5", side="minus"), "x <= 0"),
    ],
)
def test_bad_operators_are_refused(make, cause):
    with pytest.raises(BadInput, match=cause):
        make()


@pytest.mark.parametrize("x", ["0", "-0.2", "-0.9", "-1.7", "-4"])
def test_a_sweep_of_two_tails_past_a_knee_is_their_integral(mp, x):
    F = SearchOperator(1, [("1/3", 1), (1, 2)])
    swept, t, rho = F(F.start("exp(x)", "3*exp(2*x)")), mp.mpf(x), (1 + mp.e) / 2

    def plus_mass(u):
        return mp.exp(u) if u <= 0 else 1 + u + max(0, u - mp.mpf(1) / 3)

    assert matches(swept(x), (plus_mass(t) + 1.5 * mp.exp(2 * t)) / rho)
    assert matches(swept(x, side="minus"), (plus_mass(t + 1) + 1.5 * mp.exp(2 * t)) / rho)


@pytest.mark.parametrize("side", ["plus", "minus"])
@pytest.mark.parametrize("s", ["0.3", "1.27"])
def test_the_start_from_above_is_a_supersolution(s, side):
    F = SearchOperator(s)
    for x in (0, "-0.5", "-1.5", -9):  # G₋'s start is fixed exactly where the head is out of its reach
        assert Decimal(str(F.above(1)(x, side=side))) <= Decimal(str(F.above(0)(x, side=side)))


def test_the_start_from_above_is_no_higher_than_the_head_needs():
    assert 2 <= BiddingOperator("0.5", "1 + x").above(0)(0) < 2.01


def test_the_floats_of_a_figure():
    first = floats_of(BiddingOperator("0.5").below(1), ["-0.5", 0])  # (x + 1)/ρ
    assert first == pytest.approx([0.25 / math.exp(0.5), 0.5 / math.exp(0.5)], rel=1e-15)
