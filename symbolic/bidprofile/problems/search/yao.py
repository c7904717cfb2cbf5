"""Theorem 24's curve, for 0 < t ≤ 1. Rational functions, so exact on exact input."""

from collections.abc import Callable

from bidprofile.arithmetic.interface import Arithmetic, Equation, unit_interval
from bidprofile.arithmetic.number import N


def _denominator(t: N) -> N:
    return 4 + 3 * t - t * t * t


def yao_rho(t: N) -> N:
    return 1 + 4 * (t * t + t + 1) / (t * _denominator(t))


def yao_chi(t: N) -> N:
    return 1 + 2 * t * (t + 2) * (t + 2) / _denominator(t)


def _spare_robustness(_: Arithmetic[N], value: N) -> Callable[[N], N]:
    return lambda t: t * (value - yao_rho(t))


T_FOR_ROBUSTNESS = Equation("t", _spare_robustness, unit_interval)
