"""Equal numbers behave alike whatever their type. Expected values are mpmath's, or worked by hand."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from itertools import islice

import gmpy2
import mpmath
import numpy as np
import pytest
import sympy
from flint import acb, arb, fmpq, fmpz

import bidprofile as bp
from bidprofile.claims import at_most, equal
from bidprofile.strategies import fractions
from support import matches

EXACT = [
    str,
    Fraction,
    Decimal,
    sympy.Rational,
    gmpy2.mpq,
    lambda t: fmpq(*Fraction(t).as_integer_ratio()),
    bp.evaluate,
]
FLOATS = [float, np.float64, np.float32, np.longdouble, np.str_, lambda t: np.array(float(t))]
BINARY = [mpmath.mpf, gmpy2.mpfr, arb, np.float16]
WHOLE = [int, np.int64, np.uint8, fmpz, gmpy2.mpz, sympy.Integer]

CALLS = {
    "digits": lambda n: str(bp.rho(1, n("7"))),
    "sweeps": lambda n: str(bp.BiddingOperator(n("1")).below(n("3"))(n("0"), n("9"))),
    "order": lambda n: str(bp.derive("asymptotics", n("1"))),
    "seed": lambda n: list(islice(bp.bids(n("120"), robustness=n("4"), smallest=n("2"), seed=n("1")), 5)),
    "trials": lambda n: bp.simulate("bidding", n("2"), s=n("1"), trials=n("200"), seed=n("3")),
    "ski": lambda n: bp.SkiRental([(n("1"), n("1")), (n("5"), n("7"))], n("30"), s=n("1"), seed=n("1")).cost(n("9")),
    "mixture": lambda n: bp.Mixture([(n("1"), bp.Bids([n("1"), n("5")], n("2")))]).cost(n("3")),
    "assess": lambda n: str(bp.assess(bp.Profile(n("1"), ratio=n("2"), period=n("1")), n("4"))),
    "table": lambda n: list(bp.table("x^2", {"x": [n("3")]}, n("2"))),
    "check": lambda n: bp.check("x < x + 1", budget=n("200"), examples=n("2"), seed=n("1")),
    "strategy": lambda n: fractions(n("0"), n("1"), n("4")).validate(),
}


@pytest.mark.parametrize("call", CALLS)
def test_a_whole_number_of_any_type_is_that_number(call):
    expected = CALLS[call](int)
    for kind in WHOLE + EXACT + FLOATS + BINARY:
        assert CALLS[call](kind) == expected, kind


@pytest.mark.parametrize("kind", EXACT + FLOATS)
def test_a_decimal_of_any_type_is_that_decimal(mp, kind):
    assert matches(bp.rho(kind("0.1"), 60), 10 * mp.exp(mp.mpf(1) / 10))
    assert equal(kind("0.1"), "1/10")
    assert at_most(kind("0.1"), "1/10")
    assert bp.simulate("bidding", 1, s=1, trials=200, level=kind("0.95"), seed=0).trials == 200


@pytest.mark.parametrize("kind", EXACT + FLOATS)
@pytest.mark.parametrize("other", [str, float, Decimal, np.float32])
def test_a_right_prediction_is_costed_as_right_across_types(kind, other):
    for seed in range(3):
        expected = bp.bidding_cost(bp.bids("120.7", robustness=4, seed=seed), "120.7")
        assert expected < 2 * 120.7
        assert bp.bidding_cost(bp.bids(kind("120.7"), robustness=4, seed=seed), other("120.7")) == expected
        walked = bp.search_cost(bp.turns(kind("-2.3"), s="0.5", smallest="0.01", seed=seed), other("-2.3"))
        assert 2.3 < walked < 2 * 2.3
    assert Fraction(str(bp.bidding_cost([kind("1.1"), 5], other("1.1")))) == Fraction(11, 10)


def test_an_irrational_prediction_is_reached_on_the_plateau():
    assert bp.bidding_cost(bp.bids("100*pi", robustness=4, seed=1), sympy.pi * 100) < 400
    assert bp.bidding_cost(["pi", 10], "pi") == pytest.approx(np.pi)
    assert bp.bidding_cost([Fraction(11, 10), 5], "1.1") == Fraction(11, 10)


@pytest.mark.parametrize("name", ["pi", "e", "ln2", "ln10", "phi", "degree"])
def test_a_lazy_constant_is_the_constant(name):
    value = bp.evaluate("x", 60, x=getattr(mpmath, name))
    with mpmath.workdps(100):
        assert matches(value, +getattr(mpmath, name))


@pytest.mark.parametrize(
    "value",
    [
        *(arb("0.5 +/- 0.1"), arb("0.1"), arb("nan"), acb(1), mpmath.iv.mpf([0.4, 0.6]), mpmath.iv.pi),
        *(mpmath.euler, mpmath.eps, mpmath.mpc(1, 1), gmpy2.mpfr("nan"), gmpy2.mpfr("inf"), Decimal("sNaN")),
        *(np.bool_(True), np.timedelta64(1), np.array([0.5]), np.ma.masked, np.float32("inf"), np.complex64(1)),
        *(sympy.Function("exp")(-1), sympy.Symbol("s"), sympy.AccumBounds(0, 1), sympy.Matrix([1]), sympy.true),
        *(b"1", [1], object(), print),
    ],
    ids=lambda value: type(value).__name__,
)
def test_what_is_not_one_exact_number_is_refused(value):
    is_general = isinstance(value, list | sympy.Symbol) or type(value) is np.ndarray  # these give their like
    for call in (
        *[bp.rho] * (not is_general),
        lambda v: bp.rho(1, v),
        lambda v: bp.bids(v, s=1),
        lambda v: bp.Bids([v], 2),
    ):
        with pytest.raises(bp.BadInput):
            call(value)


def test_other_spellings_of_numbers():
    assert bp.evaluate("x", x=sympy.log(8, 2, evaluate=False)) == 3
    assert bp.evaluate(gmpy2.mpfr(0)) == 0
    with np.printoptions(legacy="1.13"):
        assert bp.evaluate(np.float64(1) / 3) == Fraction("0.3333333333333333")
    with pytest.raises(bp.BadInput, match="a very long number"):
        bp.rho(1, 10**5000)


def test_any_series_serves_as_a_list():
    assert bp.Bids(np.array([1, 2, 5]), 2).values == bp.Bids(iter((1, 2, 5)), 2).values == (1, 2, 5)
    assert bp.Turns(np.array([1.0, -2.5]), 2).values == (1, Fraction(-5, 2))
    assert bp.Profile(np.array([[0.5, 1], [1, 2]]), ratio=3)(1) == 2
    assert bp.SkiRental(np.array([[1, 1], [10, np.inf]]), 5, s=1).optimum(50).cost == 10
    assert bp.SkiRental(zip([1, 10], [1, sympy.oo], strict=True), 5, s=1).optimum(50).cost == 10


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: bp.Mixture(bp.Bids([1], 2)), "list of pairs"),
        (lambda: bp.Mixture([bp.Bids([1], 2)]), "must be a pair"),
        (lambda: bp.Mixture({1: bp.Bids([1], 2)}), "list of pairs"),
        (lambda: bp.Bids("12", 2), "in a list"),
        (lambda: bp.Bids(iter(int, 1), 2), "too many"),
        (lambda: bp.Profile([("sqrt(2) - 1", 1), (1, 2)], ratio=3), r"not 'sqrt\(2\) - 1'"),
        (lambda: bp.tradeoff(["bidding"], s=1), "unknown problem"),
        (lambda: bp.rho(1, 2.5), "whole number"),
        (lambda: bp.check("x > 0", 5), "where"),
        (lambda: bp.bidding_cost(bp.bids(1, s="1e-9"), 2), "1,000,000 steps"),
    ],
)
def test_a_wrong_shape_names_its_cause(call, cause):
    with pytest.raises(bp.BadInput, match=cause):
        call()


def test_a_half_imported_sympy_is_not_touched():
    """That is what one thread sees while another makes the first call of `derive`."""
    code = "import sys, types; sys.modules['sympy'] = types.ModuleType('sympy')\n"
    code += "import bidprofile, fractions; print(bidprofile.rho(0.5, 4), bidprofile.rho(fractions.Fraction(1), 4))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "3.297 2.718\n"
