"""Linear search: Theorem 16, for 0 < s ≤ s_*.

`rho` and `chi` belong to the profile. A searcher's ratios are `rho_ls` and `chi_ls`.
"""

from collections.abc import Callable

from bidprofile.arithmetic.interface import Arithmetic, Equation, unit_interval
from bidprofile.arithmetic.number import N


def s_star(ar: Arithmetic[N]) -> N:
    return 1 + ar.lambertw(ar.exp(ar.number(-1)))


def flat_K(ar: Arithmetic[N], s: N) -> N:
    """K(s) while G₊ = 1 on the whole of (0, 1]."""
    growth = ar.exp(s)
    return growth * (ar.expm1(2 * s) + 2 * s * growth) / ((1 + growth) * (1 + growth))


def boundary_residual(ar: Arithmetic[N], s: N) -> Callable[[N], N]:
    """F_s, which rises on (0, e^(2s)] from −∞ to a value that is 0 only at s_*."""
    growth = ar.exp(s)
    slope, level = 3 + 1 / growth, growth * (growth + 2 * s - 1)
    return lambda k: (growth - k) * ar.log(k) + k * slope - level


def _around_knee_K(ar: Arithmetic[N], s: N) -> tuple[N, N]:
    """A bracket that closes in near s_*, where Newton's method from afar would only halve its error.

    Below top = e^(2s), F′ ≥ 0 and F″ ≤ −1/top. So the root is at least top × (1 − √(2F(top)/top)).
    """
    top = ar.exp(2 * s)
    if ar.at_most(4 * s, ar.number(5)):
        return ar.number(0), top
    gap = 2 * boundary_residual(ar, s)(top) / top
    return top * ar.exp(-4 * ar.exp(ar.log(gap.__abs__()) / 2)), top


def _excess_flat_K(ar: Arithmetic[N], level: N) -> Callable[[N], N]:
    return lambda s: flat_K(ar, s) - level


S_K = Equation("s_K", _excess_flat_K, unit_interval)
KNEE_K = Equation("K", boundary_residual, _around_knee_K)


def s_K(ar: Arithmetic[N]) -> N:
    return ar.root(S_K, ar.number(1))


def has_knee(ar: Arithmetic[N], s: N) -> bool:
    return ar.exceeds(s, s_K)


def knee_K(ar: Arithmetic[N], s: N) -> N:
    if ar.same(s, ar.constant(s_star)):  # a double root, which no change of sign isolates
        return ar.exp(2 * s)
    return ar.root(KNEE_K, s)


def K(ar: Arithmetic[N], s: N) -> N:
    return knee_K(ar, s) if has_knee(ar, s) else flat_K(ar, s)


def rho(ar: Arithmetic[N], s: N) -> N:
    return (1 + ar.exp(s)) / (2 * s)


def chi(ar: Arithmetic[N], s: N) -> N:
    numerator = ar.exp_remainder(2 * s)
    if has_knee(ar, s):
        k = knee_K(ar, s)
        numerator += 2 + (1 + k) * ar.log(k) - 2 * k
    return numerator / (2 * s * (1 + ar.exp(s)))


def rho_ls(ar: Arithmetic[N], s: N) -> N:
    return 1 + 2 * rho(ar, s)


def chi_ls(ar: Arithmetic[N], s: N) -> N:
    return 1 + 2 * chi(ar, s)


def cost_ls(ar: Arithmetic[N], s: N, target: N) -> N:
    """The expected distance to a signed target, with prediction +1.

    The profile is tight except for targets in (χ/ρ, 1], which cost the detours of the target 1, and,
    when K < 1, for targets past 1, where the slack is ρ(1 − K)e^(τ/ρ − s) at the τ with G₊(τ) = T.
    """
    ratio = rho(ar, s)
    if ar.at_most(target, ar.number(0)):
        return -target * (1 + 2 * ratio)
    detours = ratio * target
    if ar.at_most(target, ar.number(1)):
        consistency = chi(ar, s)
        detours = detours if ar.at_most(detours, consistency) else consistency
    elif not has_knee(ar, s):
        tau = 1 + ar.log(target) / (2 * s)
        detours -= ratio * (1 - flat_K(ar, s)) * ar.exp(tau / ratio - s)
    return target + 2 * detours


def _whole_range(ar: Arithmetic[N], _: N) -> tuple[N, N]:
    return ar.number(0), ar.constant(s_star)


def _spare_robustness(ar: Arithmetic[N], value: N) -> Callable[[N], N]:
    return lambda s: s * (value - rho_ls(ar, s))  # times s, so that Newton's method meets no pole


def _excess_consistency(ar: Arithmetic[N], value: N) -> Callable[[N], N]:
    return lambda s: chi_ls(ar, s) - value


def _excess_rho(ar: Arithmetic[N], value: N) -> Callable[[N], N]:
    return lambda s: ar.log(rho(ar, s) / value)


def _past_the_range(ar: Arithmetic[N], value: N) -> tuple[N, N]:
    return ar.constant(s_star), 2 * ar.log(value) + 4


S_FOR_ROBUSTNESS = Equation("s", _spare_robustness, _whole_range)
S_FOR_CONSISTENCY = Equation("s", _excess_consistency, _whole_range)
TWIN = Equation("the decay rate", _excess_rho, _past_the_range)
"""The s′ past s_* that has a given ρ."""
