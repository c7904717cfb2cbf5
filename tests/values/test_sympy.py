"""The paper's functions inside SymPy. The expected values are those of the independent solver, or of mpmath."""

import pickle

import mpmath
import numpy as np
import pytest
import sympy
from mpmath import mpf
from sympy import Rational, exp

import bidprofile as bp
import oracle
from bidprofile import symbols
from bidprofile.claims import Claim
from support import matches

s, x = sympy.symbols("s x")


def chi(s):
    return mpmath.exp(2 + mpmath.lambertw(-mpmath.exp(s - 2), -1)) / s if s > mpmath.ln2 else mpmath.expm1(s) / s


def close(found, expected, digits):
    return abs(mpf(found) / expected - 1) < mpf(10) ** -digits


@pytest.mark.parametrize("name", ["rho", "chi", "xi", "K", "rho_ls", "chi_ls", "yao_rho", "yao_chi"])
def test_a_function_answers_in_the_very_symbol_and_differentiates(name, mp):
    own, function = sympy.Symbol("sigma", positive=True), getattr(bp, name)
    expression = function(own)
    assert expression.free_symbols == {own} and r"\sigma" in sympy.latex(expression)
    assert pickle.loads(pickle.dumps(expression)) == expression
    step = mpf(10) ** -30
    for order in (1, 2):
        values = [function(mpf("0.8") + k * step, 110).mpf for k in (-1, 0, 1)]
        slope = (
            (values[2] - values[0]) / (2 * step) if order == 1 else (values[2] - 2 * values[1] + values[0]) / step**2
        )
        assert close(expression.diff(own, order).subs(own, Rational(4, 5)).evalf(40), slope, 35)


@pytest.mark.parametrize("name", ["G", "G_plus", "G_minus", "cost", "cost_ls"])
@pytest.mark.parametrize("at", ["-1.3", "0.9", "2.5"])
def test_a_profile_or_a_cost_differentiates_in_its_second_argument(name, at, mp):
    function, step, at = getattr(bp, name), mpf(10) ** -30, at.lstrip("-") if name == "cost" else at
    slope = (function("0.8", mpf(at) + step, 100).mpf - function("0.8", mpf(at) - step, 100).mpf) / (2 * step)
    found = function(s, x).diff(x).subs({s: Rational(4, 5), x: Rational(at)}).evalf(40)
    assert abs(mpf(found) - slope) < 1e-35


def test_n_gives_any_precision(mp):
    assert close(
        sympy.N(bp.G(s, x).subs({s: Rational(4, 5), x: -Rational(5, 2)}), 90), oracle.G(mpf("0.8"), mpf(-2.5)), 89
    )
    assert close((bp.chi(s) - 1).subs(s, Rational(1, 10**30)).evalf(40), chi(mpf(10) ** -30) - 1, 39)
    assert close(bp.chi(s).evalf(30, subs={s: Rational(9, 10)}), chi(mpf("0.9")), 29)
    assert close(bp.chi(2 * s).subs(s, 0.25).evalf(), chi(mpf("0.5")), 14)


@pytest.mark.parametrize("modules", [None, "numpy", "math", "mpmath"])
def test_lambdify(modules, mp):
    function = sympy.lambdify(s, bp.chi(s) + bp.chi(s).diff(s), modules) if modules != "math" else None
    plain = sympy.lambdify(s, 2 * bp.chi(s), modules)
    assert close(plain(0.75), 2 * chi(mpf(0.75)), 110 if modules == "mpmath" else 15)
    assert function is None or close(float(function(0.75)), chi(mpf(0.75)) + mpmath.diff(chi, mpf(0.75)), 14)


def test_lambdify_takes_arrays(mp):
    found = sympy.lambdify(x, bp.G("0.8", x))(np.array([-2.5, -1.0]))
    assert found.tolist() == [float(oracle.G(mpf("0.8"), mpf(at))) for at in (-2.5, -1)]


def test_closed_forms(mp):
    assert bp.rho(s).rewrite(exp) == exp(s) / s
    written = bp.chi(s).rewrite(sympy.Piecewise)
    assert written == sympy.expand_func(bp.chi(s)) and not written.has(type(bp.chi(s)))
    assert all(close(written.subs(s, Rational(at)).evalf(40), chi(mpf(at)), 38) for at in ("0.3", "0.9"))


def test_sympys_expressions_go_in(mp):
    assert matches(bp.evaluate(bp.chi(s) - exp(s) / 3, s="0.9"), chi(mpf("0.9")) - mpmath.exp("0.9") / 3)
    assert list(bp.table([s**2, bp.rho(s)], {s: [Rational(1, 2)]}, 4)) == [["0.5", "0.2500", "3.297"]]
    assert bp.check(bp.chi(s) <= bp.rho(s), (s > 0) & (s <= 1)).status == "proved"
    assert bp.check(sympy.Eq(bp.chi(s), bp.rho(s)), [s > 0, s <= 1]).status == "refuted"
    assert bp.check(sympy.Piecewise((x, x > 0), (-x, True)) >= 0).status == "proved"
    assert bp.check(sympy.Piecewise((x, x > 1), (-x, True)) >= 0).status == "refuted"
    assert Claim(exp(x) > 1, where=x > 0).says == "exp(x) > 1"


def test_a_symbols_sign_is_a_condition():
    positive = sympy.Symbol("p", positive=True)
    finding = bp.check(exp(positive) > 1 + positive)
    assert finding.status == "proved" and "p > 0" in finding.read_as
    with pytest.raises(bp.BadInput, match="two different SymPy symbols"):
        bp.check(exp(positive) > sympy.Symbol("p"))
    with pytest.raises(bp.BadInput, match="declared not to"):
        bp.check(exp(sympy.Symbol("n", integer=True)) > x)


def test_derive_answers_in_the_users_symbols():
    slope = exp(s) / s - exp(s) / s**2
    assert bp.derive("bidding", s=s)["rho"].diff(s) == slope
    assert bp.derive("bidding")["rho"].diff(symbols.s) == slope.subs(s, symbols.s)
    for name in ("bidding", "search", "yao", "asymptotics", "pieces", "tolerance"):
        used = {symbol for result in bp.derive(name).results.values() for symbol in getattr(result, "free_symbols", ())}
        assert used <= {getattr(symbols, own) for own in symbols.__all__}
    with pytest.raises(bp.BadInput, match="no symbol 'q'"):
        bp.derive("bidding", q=s)


@pytest.mark.parametrize(
    ("claim", "where", "is_true"),
    [
        ("cases(x, 0, log(x)) <= abs(x)", (), True),
        ("cases(-x, log(x), 0) <= abs(x)", (), False),
        ("cases(x, 1, 2) == 1", "x <= 0", True),
        ("cases(x, 1, 2) == 2", "x >= 0", False),
        ("cases((sqrt(2) + 1)*(sqrt(2) - 1) - 1, 1, 2) == 2", (), False),
        ("cases(x, diff(abs(x), x), -1) == -1", (), False),
        ("cases(x, 1, diff(abs(x), x)) == 1", (), True),
        ("integral(cases(x - 1/3, 3, 0), x, 0, 1) == 1", (), True),
        ("integral(cases(x, 0, 1/x^2), x, -1, 1) < 0", (), False),
        ("diff(cases(x, 0, 1), x) == 0", (), False),
    ],
)
def test_a_branch_needs_a_value_just_where_it_is_taken(claim, where, is_true):
    assert bool(bp.check(claim, where, budget=5_000)) == is_true


def test_limits_and_series_follow_the_branch(mp):
    half = Rational(1, 2)
    assert [sympy.limit(s * function(s), s, 0) for function in (bp.rho, bp.rho_ls, bp.chi)] == [1, 2, 0]
    assert sympy.series(bp.chi(s), s, 0, 3).removeO() == 1 + s / 2 + s**2 / 6
    assert sympy.limit(bp.G(half, x), x, 0, "+") == 1
    assert close(sympy.limit(bp.G(half, x), x, 0, "-").evalf(30), oracle.G(mpf("0.5"), mpf(0)), 28)
    assert close(sympy.limit(bp.cost(half, x), x, 1, "+").evalf(30), 2 * chi(mpf("0.5")), 28)
    slope = sympy.series(bp.chi(s + Rational(4, 5)), s, 0, 2).removeO().coeff(s).doit()
    assert close(slope.evalf(30), mpmath.diff(chi, mpf("0.8")), 25)
    with pytest.raises(NotImplementedError):
        sympy.series(bp.G(half, x), x, -1, 2)


def test_what_has_no_value_gives_no_number(mp):
    assert not bp.chi(s).diff(s).subs(s, 1).is_finite
    slope = bp.G(s, x).diff(s)
    assert slope.subs({s: Rational(1, 2), x: -1}) is sympy.nan
    assert close(
        slope.subs({s: Rational(1, 2), x: 3}).evalf(30), mpmath.diff(lambda t: mpmath.exp(2 * t), mpf("0.5")), 25
    )


def test_plot():
    _, values = sympy.plot(bp.rho(s), (s, 0.5, 1), n=3, show=False)[0].get_points()
    assert values[-1] == pytest.approx(np.e)
