"""Online bidding: Theorems 1 and 6, for 0 < s ≤ 1."""

from collections.abc import Callable

from bidprofile.arithmetic.interface import Arithmetic, Equation, log_two, unit_interval
from bidprofile.arithmetic.number import N


def rho(ar: Arithmetic[N], s: N) -> N:
    return ar.exp(s) / s


def has_knee(ar: Arithmetic[N], s: N) -> bool:
    """Whether the first bid that reaches the prediction can exceed it."""
    return ar.exceeds(s, log_two)


def log_xi(ar: Arithmetic[N], s: N) -> N:
    if ar.same(s, 1):  # the branch point of W, where no ball gives a finite result
        return ar.number(1)
    return 2 + ar.lambertw(-ar.exp(s - 2), -1)


def xi(ar: Arithmetic[N], s: N) -> N:
    return ar.exp(log_xi(ar, s))


def chi(ar: Arithmetic[N], s: N) -> N:
    return (xi(ar, s) if has_knee(ar, s) else ar.expm1(s)) / s


def cost(ar: Arithmetic[N], s: N, target: N) -> N:
    """Lemma 4's integral for the profile of Theorem 6, with prediction 1.

    Up to G(0) = χ/ρ the profile is tight. From there to 1 the same bids are paid as for 1. Past 1,
    the integral of the exponential right-hand part is added to χ.
    """
    robustness, consistency = rho(ar, s), chi(ar, s)
    if ar.at_most(target, ar.number(1)):
        return robustness * target if ar.at_most(robustness * target, consistency) else consistency
    return robustness * target + (0 if has_knee(ar, s) else consistency - 1 / s)


def _excess_consistency(ar: Arithmetic[N], value: N) -> Callable[[N], N]:
    return lambda s: chi(ar, s) - value


S_FOR_CONSISTENCY = Equation("s", _excess_consistency, unit_interval)
