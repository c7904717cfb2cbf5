"""Robustness as a Laurent series in δ = consistency − 1, with exact coefficients."""

import sympy
from flint import fmpq, fmpq_poly
from sympy.polys.ring_series import rs_exp, rs_mul, rs_series_inversion, rs_trunc

from bidprofile.arithmetic.symbolic import Term, as_sympy
from bidprofile.derivations.bidding import bidding
from bidprofile.derivations.search import search
from bidprofile.derivations.steps import Derivation, show
from bidprofile.derivations.yao import yao
from bidprofile.symbols import delta, s, t

_RING, _Z = sympy.ring("z", sympy.QQ)


def _taylor(expression: Term, parameter: Term, terms: int) -> Term:
    """The power series of a rational function of the parameter and its exponential, regular at 0."""
    growth, spare = sympy.Dummy(), terms + 4
    parts = []
    for part in sympy.fraction(sympy.cancel(expression.subs(sympy.exp(parameter), growth))):
        series = sum(
            coefficient * _Z**j * (rs_exp(k * _Z, _Z, spare) if k else _RING.one)
            for (j, k), coefficient in sympy.Poly(part, parameter, growth).terms()
        )
        parts.append(rs_trunc(series, _Z, spare))
    common = _Z ** parts[1].tail_degree()
    return rs_mul(parts[0].exquo(common), rs_series_inversion(parts[1].exquo(common), _Z, terms), _Z, terms)


def _dense(series: Term) -> Term:
    """The same series in flint, whose products make a high order quick."""
    return fmpq_poly([fmpq(int(c.numerator), int(c.denominator)) for c in reversed(series.to_dense())])


def _laurent(robustness: Term, consistency: Term, parameter: Term, order: int) -> Term:
    """Lagrange inversion: the coefficient of δⁿ is the residue of ρ δ′ / δⁿ⁺¹ at the parameter 0."""
    terms = order + 3
    excess = _taylor(consistency - 1, parameter, terms)
    inverse = _dense(rs_series_inversion(excess.exquo(_Z), _Z, terms))
    integrand = _dense(rs_mul(_taylor(parameter * robustness, parameter, terms), excess.diff(_Z), _Z, terms))
    series = []
    for n in range(-1, order + 1):
        series.append(as_sympy(integrand[n + 1]) * delta**n)
        integrand = integrand.mul_low(inverse, terms)
    return sympy.Add(*series)


def asymptotics(order: int = 2) -> Derivation:
    d = Derivation("Robustness as consistency $1 + δ$ tends to 1")
    curves = {
        "bidding": ("Bidding: invert $δ = χ(s) − 1$.", "rho", bidding()["rho"], bidding()["chi_flat"], s),
        "search": (
            "Search, in the searcher's ratios.",
            "rho_LS",
            1 + 2 * search()["rho"],
            1 + 2 * search()["chi_flat"],
            s,
        ),
        "yao": ("Theorem 24's lower bound.", "rho_LS", yao()["rho"], yao()["chi"], t),
    }
    for name, (words, left, robustness, consistency, parameter) in curves.items():
        d.results[name] = _laurent(robustness, consistency, parameter, order)
        show(d, f"{words} Apart from $O({str(delta ** (order + 1)).replace('**', '^')})$,", left, d[name])
    return d
