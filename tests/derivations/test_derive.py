"""Expected forms are the paper's, typed here, and compared numerically or as rational functions."""

import pytest
import sympy
from sympy import Rational, exp, log

import oracle
from bidprofile import derive

s, t, K, delta = sympy.symbols("s t K delta", positive=True)
x = sympy.Symbol("x", real=True)
POINT = {s: Rational(4, 5), K: Rational(7, 4)}


@pytest.mark.parametrize(
    ("name", "result", "expected"),
    [
        ("bidding", "rho", exp(s) / s),
        ("bidding", "chi_flat", (exp(s) - 1) / s),
        ("bidding", "breakpoint", log(2)),
        ("bidding", "xi", Rational("1.25577155732224564681060849601518543410529")),
        ("search", "rho", (1 + exp(s)) / (2 * s)),
        ("search", "s_star", Rational("1.27846454276107379510935873902298015543948")),
        ("search", "rho_star", 1 + 1 / sympy.LambertW(exp(-1))),
        ("search", "chi_flat", (exp(2 * s) - 1 - 2 * s) / (2 * s * (1 + exp(s)))),
        ("search", "chi_knee", (exp(2 * s) + 1 + (1 + K) * log(K) - 2 * K - 2 * s) / (2 * s * (1 + exp(s)))),
        ("search", "K_flat", exp(s) * (exp(2 * s) - 1 + 2 * s * exp(s)) / (1 + exp(s)) ** 2),
        ("search", "K_equation", (exp(s) - K) * log(K) + K * (3 + exp(-s)) - exp(s) * (exp(s) + 2 * s - 1)),
        ("search", "s_K_equation", exp(s) * (exp(2 * s) - 1 + 2 * s * exp(s)) - (1 + exp(s)) ** 2),
    ],
)
def test_closed_forms(name, result, expected):
    assert abs(derive(name)[result].subs(POINT).evalf(50) - expected.subs(POINT).evalf(50)) < 1e-38


def test_the_envelope_is_theorem_24():
    d, below = derive("yao"), -(t**3) + 3 * t + 4
    rho, chi = 1 + 4 * (t * t + t + 1) / (t * below), 1 + 2 * t * (t + 2) ** 2 / below
    assert sympy.cancel(d["rho"] - rho) == sympy.cancel(d["chi"] - chi) == 0
    letters = {str(letter): letter for letter in d["curve"].free_symbols}
    assert sympy.cancel(d["curve"].subs({letters["rho_LS"]: rho, letters["chi_LS"]: chi})) == 0


def test_the_series_are_right_to_their_order(mp):
    d = derive("asymptotics", 12)
    assert [d["search"].coeff(delta, n) for n in (-1, 0, 1)] == [2, Rational(7, 3), Rational(4, 9)]
    assert [d["yao"].coeff(delta, n) for n in (-1, 0, 1)] == [2, Rational(3, 2), Rational(13, 32)]
    rho, chi, _ = oracle.bidding_constants(mp.mpf("1e-3"))
    assert abs(sympy.lambdify(delta, d["bidding"], "mpmath")(chi - 1) - rho) < 1e-36
    rho, chi, _ = oracle.search_constants(mp.mpf("1e-3"))
    assert abs(sympy.lambdify(delta, d["search"], "mpmath")(2 * chi) - 1 - 2 * rho) < 1e-36


def test_the_pieces_are_the_profiles(mp):
    d = derive("pieces", 2)
    for shape, value in (("flat", mp.mpf("0.5")), ("knee", mp.mpf("0.9"))):
        for name, member in (("G", None), ("G_plus", 0), ("G_minus", 1)):
            assert len(d[f"{name}_{shape}"]) == (2 if shape == "flat" else 4)
            for piece in d[f"{name}_{shape}"]:
                left, right, formula = (sympy.lambdify([s, K, x], part, "mpmath", cse=True) for part in piece)
                k = oracle.search_constants(value)[2]
                middle = mp.re(left(value, k, 0) + right(value, k, 0)) / 2
                expected = oracle.G(value, middle) if member is None else oracle.G_pair(value, middle)[member]
                assert abs(formula(value, k, middle) - expected) < 1e-80


def test_the_command_prints_text_or_latex(cli):
    assert "7/3" in cli("derive", "asymptotics").out
    assert r"\frac{e^{s}}{s}" in cli("derive", "bidding", "--latex").out
    assert cli("derive", "--latex").out.isascii()
    assert cli("derive", "biding").refused("did you mean bidding")
    assert cli("derive", "asymptotics", "--order", 10**6).refused("200")
