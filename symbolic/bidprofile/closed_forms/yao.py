"""Theorem 24's curve, for 0 < t ≤ 1. Rational functions, so exact on exact input."""

from bidprofile.arithmetic.interface import Equation, Num


def _denominator(t: Num) -> Num:
    return 4 + 3 * t - t * t * t


def yao_rho(t: Num) -> Num:
    return 1 + 4 * (t * t + t + 1) / (t * _denominator(t))


def yao_chi(t: Num) -> Num:
    return 1 + 2 * t * (t + 2) * (t + 2) / _denominator(t)


T_FOR_ROBUSTNESS = Equation(
    "t", lambda _, value: lambda t: t * (value - yao_rho(t)), lambda ar, _: (ar.number(0), ar.number(1))
)
