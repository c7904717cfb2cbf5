"""No conversion shows a digit that was not certified. Expected values are from oracle.py, mpmath and `decimal`."""

import copy
import math
import pickle
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import islice

import mpmath
import numpy as np
import pytest
import sympy
from flint import arb
from hypothesis import given
from hypothesis import strategies as st

import bidprofile as bp
import oracle
from support import ROOT, matches


@pytest.fixture
def chi(mp):
    return oracle.bidding_constants(mp.mpf("0.8"))[1]


@given(
    st.integers(2, 10**6),
    st.integers(-30, 30),
    st.integers(1, 8),
    st.sampled_from(["", "+", "*>70", "070", ","]),
    st.integers(0, 45),
    st.sampled_from("feEgG%"),
)
def test_a_format_has_the_true_digits(n, shift, digits, flags, precision, kind):
    with localcontext(prec=150):
        true = -Decimal(n).ln().scaleb(shift)
    specification = f"{flags}.{precision}{kind}"
    assert format(bp.evaluate(f"-log({n})*10^({shift})", digits), specification) == format(true, specification)


def test_formats_at_the_edges(chi):
    assert f"{bp.chi(0.8):.50f}" == mpmath.nstr(chi, 51)
    assert f"{bp.evaluate('0.1249', 3):.2f}" == "0.12"  # its digits, 0.125, must not be rounded again
    assert f"{bp.evaluate('0.1349', 3):.2f}" == "0.13"
    assert f"{bp.evaluate('2^70', 3):f}" == str(2**70)
    assert f"{bp.evaluate('4/3', 1):%}" == "133%"
    assert f"{bp.evaluate('1/3', 3):>7}|{bp.evaluate(0):.3f}|{bp.evaluate('1/8', 1):.2f}" == "  0.333|0.000|0.12"
    with pytest.raises(bp.Undecided):
        f"{bp.evaluate('sqrt(2)*sqrt(8)/32', 5):.2f}"
    with pytest.raises(bp.BadInput, match="limit"):
        f"{bp.evaluate('exp(10^8)'):f}"


def test_conversions_compute_more(chi):
    short = bp.chi(0.8, digits=3)
    assert float(short) == float(chi)
    assert abs(mpmath.mpf(short) - chi) < 1e-119
    assert abs(short.mpf - chi) < 1e-119
    assert abs(mpmath.exp(short) - mpmath.exp(chi)) < 1e-118
    assert chi in mpmath.iv.mpf(short)
    assert str(sympy.N(short, 60)) == str(sympy.Float(short, 60)) == mpmath.nstr(chi, 60)
    assert str(sympy.N(sympy.sympify(short) - 1, 60)) == mpmath.nstr(chi - 1, 60)
    assert bp.evaluate(sympy.sympify(short) * 2) == bp.evaluate("2*chi(0.8)")
    assert sympy.sympify(bp.evaluate("1/3", 2)) == sympy.Rational(1, 3)
    assert (math.floor(bp.evaluate("3 - exp(-99)")), math.ceil(bp.evaluate("3 + exp(-99)"))) == (2, 4)
    assert (float(bp.evaluate("1e400")), float(bp.evaluate("exp(-1000)"))) == (math.inf, 0)


def test_a_result_without_a_formula_computes_more_too(mp):
    value = bp.BiddingOperator("0.5").limit()(-1, digits=3)
    expected = 1 - 1.5 * mp.exp(-0.5)
    assert f"{value:.90f}" == mp.nstr(expected, 89)
    assert matches(bp.evaluate("x^2", 90, x=value), expected**2)
    assert matches(bp.evaluate(bp.Profile("exp(x)").cost(1, 2), 80), mp.e)


def test_a_measured_result_raises_past_what_is_known(mp):
    value = bp.assess(bp.Profile("exp(x)"), digits=3).robustness
    assert float(value) == math.e
    with pytest.raises(bp.Undecided):
        f"{value:.200f}"


def test_a_long_chain_of_results_loses_nothing(mp):
    x = bp.evaluate(0)
    for _ in range(600):
        x = bp.evaluate("x + pi", 4, x=x)
    assert matches(bp.evaluate(x, 100), 600 * mp.pi)
    assert pickle.loads(pickle.dumps(x)) == x


ONES = [1, True, 1.0, 1 + 0j, Fraction(1), Decimal(1), np.float32(1), np.int8(1), mpmath.mpf(1), arb(1)]


@pytest.mark.parametrize("one", [*ONES, sympy.Integer(1), sympy.Float(1), bp.evaluate(1, 3)], ids=repr)
def test_comparisons_with_every_kind_of_number(one):
    for value in (bp.G(0.5, 0.5), bp.evaluate("(sqrt(2) + 1)*(sqrt(2) - 1)")):
        assert value == one
        assert not value != one  # noqa: SIM202
        assert hash(value) == hash(1)
    above = bp.evaluate("1 + exp(-300)")
    assert above != one
    if not isinstance(one, complex):
        assert (above > one, above >= one, above < one, above <= one) == (True, True, False, False)


def test_comparisons_are_of_the_true_values():
    assert bp.evaluate("1/3", 5) != bp.evaluate("0.33333", 5)
    assert bp.chi(0.8, 5) == bp.chi(0.8, 50)
    assert bp.rho(1) == bp.chi(1) == mpmath.e
    assert 1 == bp.G(0.5, 0.5) < 1.5
    assert Fraction(1, 3) < bp.evaluate("1/3 + 1e-90", 2)
    assert bp.rho(1) != math.e
    assert -math.inf < bp.rho(1) < sympy.oo
    assert not (bp.rho(1) == math.nan or bp.rho(1) < math.nan or bp.rho(1) in ("e", None))
    assert bp.rho(1) > arb("2 +/- 0.1")
    assert sorted([bp.rho(0.5, 1), 3, bp.rho(1, 1)]) == [bp.rho(1), 3, bp.rho(0.5)]
    assert {bp.evaluate("1/3"): "found"}[Fraction(1, 3)] == "found"


@pytest.mark.parametrize("other", [arb("2.7 +/- 0.1"), mpmath.iv.mpf([2, 3]), mpmath.euler], ids=str)
def test_a_comparison_that_cannot_be_told_raises(other):
    with pytest.raises(bp.Undecided):
        bp.rho(1) == other  # noqa: B015


def test_two_roads_to_one_number_are_not_called_different():
    with pytest.raises(bp.Undecided):
        bp.BiddingOperator("0.5").limit()(-1) == bp.G(0.5, -1)  # noqa: B015


@pytest.mark.parametrize("power", [64, 65, 66, 10**6 + 1])
def test_a_power_of_a_hidden_zero(power):
    assert str(bp.evaluate(f"1 + (sqrt(2)*sqrt(3) - sqrt(6))^{power}", 5)) == "1.0000"


@pytest.mark.parametrize(("problem", "last"), [("bidding", 1), ("search", "s_star")])
@pytest.mark.parametrize("coordinate", ["s", "robustness", "consistency"])
def test_a_point_of_the_curve_can_be_asked_for_again(problem, last, coordinate):
    for s in (last, "0.3", "log(2)", "s_K", "0.9"):
        point = bp.tradeoff(problem, s=s)
        assert str(bp.tradeoff(problem, **{coordinate: getattr(point, coordinate)})) == str(point)


def test_a_classical_ratio_in_disguise():
    assert bp.tradeoff("bidding", robustness="sqrt(e)^2*sqrt(2)^2/2").s == 1
    assert bp.tradeoff("search", robustness="1 + exp(s_star)").s == bp.s_star()


def used_rental():
    rental = bp.SkiRental([(1, 1), (5, 7), (40, None)], 30, robustness=4, seed=1)
    rental.cost(30)
    return rental


RESULTS = {
    "certified": (lambda: bp.SearchOperator("0.3").above(2)(-1), lambda v: (v, f"{v:.60f}")),
    "rental": (used_rental, lambda r: r.purchases(60)),
    "operator": (lambda: bp.BiddingOperator("0.5", "1 + x"), lambda F: F.below(2)(0)),
    "below": (lambda: bp.BiddingOperator("0.5").below(3), lambda f: f(-1)),
    "start": (lambda: bp.SearchOperator("0.5").start("exp(x)", 0), lambda f: f.integral(0)),
    "tight steps": (lambda: bp.tighten(bp.to_profile(bp.Bids([1], 2))), lambda g: (g(-1), g(2), g.consistency)),
    "tight": (lambda: bp.tighten(bp.Profile("2^x")), lambda g: (g(-1), g(2))),
    "assessment": (lambda: bp.assess(bp.Profile("2^x")), lambda a: a),
    "tradeoff": (lambda: bp.tradeoff("search", robustness=7), lambda t: t),
    "turns": (lambda: bp.turns(-50, s=1, seed=1), lambda steps: list(islice(steps, 9))),
    "table": (lambda: bp.table("chi(s)", {"s": "0.5:1:0.25,log(2)"}), list),
    "derivation": (lambda: bp.derive("pieces", 1), str),
    "finding": (lambda: bp.check("1 < 2"), str),
    "run": (lambda: bp.verify("Lemma 19", "Fact 21", examples=2), lambda run: run.as_json()),
    "bound": (lambda: bp.lower_bound(9, "0.01"), lambda bound: bound),
    "band": (lambda: bp.lower_bound_band(9, 10, "0.01"), len),
    "certificate": (lambda: bp.check_certificate(ROOT / "tests/data/bound-format-1.json"), lambda c: c.bound_at("7")),
    "audit": (lambda: bp.audit(ROOT / "proofs/bidprofile_proofs/figure2.csv"), lambda a: a),
    "simulation": (lambda: bp.simulate("bidding", 1, s=1, trials=99), lambda s: s),
    "excursion": (lambda: bp.ExcursionProfile(bp.Profile(1, ratio=4), bp.Profile(2, ratio=4)), lambda e: e.cost(-1)),
    "sympy": (lambda: sympy.sympify(bp.chi(0.8)), lambda x: x.evalf(40)),
}


@pytest.mark.parametrize("name", RESULTS)
def test_every_result_pickles_and_still_works(name):
    make, use = RESULTS[name]
    result = make()
    copies = pickle.loads(pickle.dumps(result)), copy.deepcopy(result)
    assert use(copies[0]) == use(copies[1]) == use(result)


def test_a_measured_ratio_is_never_taken_for_its_digits():
    with pytest.raises(bp.Undecided, match="s = 1"):
        bp.tradeoff("bidding", robustness=bp.assess(bp.Profile("exp(x)"), digits=3).robustness)
    point = bp.tradeoff("bidding", robustness=bp.assess(bp.Profile("2^x"), digits=2).robustness)
    assert float(point.s) == math.log(2)


def test_a_function_of_its_inverse_is_recognised():
    assert bp.chi_ls(bp.tradeoff("search", consistency=2).s) == 2
    assert bp.rho_ls(bp.tradeoff("search", robustness="2*pi").s) == bp.evaluate("2*pi")


def test_numpy_on_the_left_of_a_comparison():
    tenth = bp.evaluate("0.1")
    assert np.float32(0.1) == tenth
    assert not np.float32(0.1) > bp.evaluate("0.100000001")
    assert (np.array([0.05, 0.1, 1]) < tenth).tolist() == [True, False, False]
    assert (np.array([[0.1, 1]]) != tenth).tolist() == [[False, True]]


def test_a_measured_ratio_is_its_true_value_in_a_profile(mp):
    ratio = bp.assess(bp.Profile("2^x"), digits=2).robustness
    assert matches(bp.Profile(1, ratio=ratio).cost(1), 2 / (2 - mp.log(2)))


def test_other_libraries_get_enough_to_be_right():
    above = bp.evaluate("1 + exp(-300)")
    assert (mpmath.mpf(1) == above, mpmath.mpf(1) < above) == (False, True)
    assert mpmath.mpf(4) == bp.evaluate("sqrt(2)*sqrt(8)")
    x = sympy.Symbol("x")
    for module in ("math", "numpy", "mpmath"):
        assert sympy.lambdify(x, x * bp.rho(1, 3), module)(2) == pytest.approx(2 * math.e, rel=1e-15)
    assert f"{bp.evaluate(0):.3e}" == "0.000e+0"
    assert bp.bidding_cost(["sqrt(2)"], mpmath.mp.mpq(1, 3)) == math.sqrt(2)
