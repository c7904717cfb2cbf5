"""Theorem 16: the excursion profile, and the trade-off that it gives for linear search."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import Exact, G_minus, G_plus, SearchOperator, chi_ls, rho_ls
from bidprofile.claims import Claim, Comparison, at_most, ball, below, equal, tested
from bidprofile.strategies import fractions, search_parameters
from bidprofile_proofs import lemma13, lemma15, letters, remark23, theorem16_k
from bidprofile_proofs.printed import (
    SEARCH,
    SEARCH_ANY_K,
    SEARCH_FLAT,
    SEARCH_FLAT_RANGE,
    SEARCH_KNEE,
    SEARCH_KNEE_RANGE,
    SEARCH_RANGE,
)

SOURCE = "Theorem 16"
LETTERS = letters.SEARCH | {"K": "any value that K(s) may have", "y": "(2s − 1/ρ)x", "G": "the value of G₋ at x"}

robustness = Claim("rho_ls(s) == 1 + 2*rho", SEARCH_RANGE, SEARCH)
flat_consistency = Claim("chi_ls(s) == 1 + 2*chi", SEARCH_FLAT_RANGE, SEARCH_FLAT)
knee_consistency = Claim("chi_ls(s) == 1 + 2*chi", SEARCH_KNEE_RANGE, SEARCH_KNEE, uses=[remark23.root_in_range])
k_in_range = Claim("0 < K(s) <= exp(2*s_star)", SEARCH_RANGE, uses=[remark23.no_second_root, remark23.falls_in_s])
classical_end = Claim("chi_ls(s_star) == rho_ls(s_star) == 1 + 1/lambertw(exp(-1))")
classical_pair = Claim("G_plus(s_star, x) == exp(2*s_star*x) and G_minus(s_star, x) == exp(s_star*(2*x + 1))")

_RIGHT, _PEAK = [SEARCH_RANGE, "x > 0"], SEARCH | {"M": "max(1, K(s))"}

plus_formula = Claim("G_plus(s, x) == max(1, M*exp(2*s*(x - 1)))", _RIGHT, _PEAK)
minus_formula = Claim("G_minus(s, x) == M*exp(s)*exp(2*s*(x - 1)) + (K(s) - M)*exp(-s)*exp(x/rho)", _RIGHT, _PEAK)

# K ≤ 1: the head is 1.

_FLAT_RIGHT = [SEARCH_FLAT_RANGE, "x > 0"]

flat_integral = Claim(
    "integral(exp(2*s*(1 - x)) - 1, x, 0, 1)/(1 + exp(s)) == chi",
    SEARCH_FLAT_RANGE,
    SEARCH_FLAT,
    uses=[lemma15.tight_extension],
)
flat_boundary = Claim("chi == rho*K*exp(-s) - 1", SEARCH_FLAT_RANGE, SEARCH_FLAT, uses=[flat_integral])
flat_minus_formula = Claim("G_minus(s, x) == G_minus", _FLAT_RIGHT, SEARCH_FLAT)
flat_minus_starts = Claim("G_minus == K*exp(-s)", [SEARCH_FLAT_RANGE, "x == 0"], SEARCH_FLAT)
flat_minus_is_tight = Claim(
    "G_minus + exp(2*s*x) == rho*diff(G_minus, x)", _FLAT_RIGHT, SEARCH_FLAT, uses=[flat_boundary, flat_minus_starts]
)
slower_rate = Claim("1/rho < 2*s", SEARCH_RANGE, SEARCH)
# G₋ = e^(x/ρ − s) (e^y + K − 1) with y = (2s − 1/ρ)x > 0, and its derivative has the same shape.
flat_minus_factored = Claim("G_minus == exp(x/rho - s)*(exp((2*s - 1/rho)*x) + K - 1)", _FLAT_RIGHT, SEARCH_FLAT)
flat_minus_is_positive = Claim(
    "exp(y) + K - 1 > 0", ["y > 0", "0 < K <= 1"], uses=[flat_minus_factored, slower_rate, theorem16_k.at_most_one]
)
flat_minus_rises = Claim(
    "(G + exp(2*s*x))/rho > 0", [*_FLAT_RIGHT, "G > 0"], SEARCH, uses=[flat_minus_is_tight, flat_minus_is_positive]
)
flat_comparison = Claim("rho*exp(-s) + integral(exp(s)*exp(2*s*(x - 1)), x, 0, 1) == rho", SEARCH_RANGE, SEARCH)
flat_plateau_is_robust = Claim(
    "rho*K*exp(-s) + integral(G_minus, x, 0, 1) <= rho", SEARCH_FLAT_RANGE, SEARCH_FLAT, uses=[flat_comparison]
)
flat_slack_grows = Claim(
    "rho*diff(exp(2*s*(x - 1)), x) - exp(2*s*(x - 1)) - G_minus == (1 - K)*exp(-s)*exp(x/rho) >= 0",
    [SEARCH_FLAT_RANGE, "x >= 1"],
    SEARCH_FLAT,
    uses=[flat_plateau_is_robust, theorem16_k.at_most_one],
)
flat_offset = Claim("0 < chi <= rho", SEARCH_FLAT_RANGE, SEARCH_FLAT, uses=[flat_boundary])

# K ≥ 1: the head has a knee at x_K. The identities hold for any K, until the boundary identity fixes it.

_ANY_K = [SEARCH_KNEE_RANGE, "K >= 1"]
_HEAD_MASS = {"head_mass": "1 + (K - 1 - log(K))/(2*s)"}

knee_in_unit_interval = Claim("0 <= x_K < 1", SEARCH_KNEE_RANGE, SEARCH_KNEE, uses=[remark23.root_in_range])
knee_integral = Claim(
    "(integral(exp(2*s*(1 - x)) - 1, x, 0, x_K) + integral((exp(2*s*(1 - x)) - 1)*G_plus, x, x_K, 1))/(1 + exp(s))"
    " == chi",
    _ANY_K,
    SEARCH_ANY_K,
    uses=[lemma15.tight_extension, knee_in_unit_interval],
)
head_mass = Claim("x_K + integral(G_plus, x, x_K, 1) == head_mass", _ANY_K, SEARCH_ANY_K | _HEAD_MASS)
boundary_is_the_equation = Claim(
    "2*s*(1 + exp(s))*(rho*K*exp(-s) - chi - head_mass)"
    " == (exp(s) - K)*log(K) + K*(3 + exp(-s)) - exp(s)*(exp(s) + 2*s - 1)",
    _ANY_K,
    SEARCH_ANY_K | _HEAD_MASS,
    uses=[knee_integral, head_mass],
)
knee_boundary = Claim(
    "chi + head_mass == rho*K*exp(-s)",
    SEARCH_KNEE_RANGE,
    SEARCH_KNEE | _HEAD_MASS,
    uses=[boundary_is_the_equation, remark23.root],
)
knee_minus_is_tight = Claim(
    "G_minus + K*exp(2*s*x) == rho*diff(G_minus, x)", _ANY_K, SEARCH_ANY_K, uses=[knee_boundary]
)
knee_tight_at_one = Claim("rho*K*exp(-s) + integral(G_minus, x, 0, 1) == rho*K", _ANY_K, SEARCH_ANY_K)
knee_plus_is_tight = Claim("G_plus + G_minus == rho*diff(G_plus, x)", _ANY_K, SEARCH_ANY_K, uses=[knee_tight_at_one])
plateau_ends_tight = Claim(
    "chi + x_K + integral(G_minus, x, 0, x_K) == rho", SEARCH_KNEE_RANGE, SEARCH_KNEE, uses=[knee_plus_is_tight]
)
offset_restated = Claim(
    "2*s*(rho - chi) == 2*s + exp(s) - log(K) - K*exp(-s)", SEARCH_KNEE_RANGE, SEARCH_KNEE, uses=[knee_boundary]
)
knee_offset = Claim(
    "log(K) + K*exp(-s) <= 2*s + exp(s)", [SEARCH_KNEE_RANGE, "1 <= K <= exp(2*s)"], uses=[offset_restated]
)

minus_is_continuous = Claim("G_minus(s, 0) == K(s)*exp(-s)", SEARCH_RANGE, uses=[flat_boundary, knee_boundary])
ordered = Claim("1 < chi_ls(s) <= rho_ls(s)", SEARCH_RANGE, uses=[flat_offset, knee_offset])


@tested(
    "the constructed pair is positive and increasing, has G₊ < 1 left of 0, is tight there, and has C₊(0) = χ",
    {"s": search_parameters(), "x": fractions(-8, "-0.01", 799)},
    uses=[
        *(ordered, flat_minus_rises, flat_slack_grows, knee_minus_is_tight, plateau_ends_tight, minus_is_continuous),
        *(plus_formula, minus_formula, lemma13.optimal_pair_is_tight),
    ],
    weight=2,
)
def profile_conditions(s: Exact, x: Fraction) -> Iterator[Comparison]:
    limit, ratio = SearchOperator(s).limit(), (ball(rho_ls(s)) - 1) / 2
    for shift, profile in enumerate((G_plus, G_minus)):
        yield below(0, profile(s, x))
        yield below(profile(s, x), profile(s, x + Fraction(1, 200)))
        paid = ball(limit.integral(x + shift)) + ball(limit.integral(x, side="minus"))
        yield equal(paid, ratio * ball(profile(s, x)))
    yield below(G_plus(s, x), 1)
    yield at_most(1, G_plus(s, -x))
    yield equal(1 + 2 * (ball(limit.integral(0)) + ball(limit.integral(0, side="minus"))), chi_ls(s))


_ATTAINED = [profile_conditions, lemma13.guarantees, lemma13.optimal_cost, lemma13.running_searcher]
is_robust = Claim("cost_ls(s, T) <= rho_ls(s)*abs(T)", [SEARCH_RANGE, "T != 0"], uses=_ATTAINED)
is_consistent = Claim("cost_ls(s, 1) == chi_ls(s)", SEARCH_RANGE, uses=_ATTAINED)
