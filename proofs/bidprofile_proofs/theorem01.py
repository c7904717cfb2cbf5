"""Theorem 1: the Pareto-optimal trade-off for online bidding, and the example that leads to it."""

from bidprofile.claims import Claim
from bidprofile_proofs import (
    appendix_e,
    corollary05,
    lemma04,
    lemma09,
    lemma11,
    section3,
    theorem06,
    theorem06_xi,
    theorem10,
)
from bidprofile_proofs.printed import BIDDING_FLAT_RANGE, BIDDING_RANGE

SOURCE = "Theorem 1"
LETTERS = section3.LETTERS | {"s_2": "a larger parameter, which has a smaller ρ"}

classical_ratio = Claim("integral(exp(t), t, -inf, x + 1) == e*exp(x)", source=section3.SOURCE)
classical_last_bid = Claim(
    "integral(up_to_next, u, 0, r) + integral(up_to_q, u, r, 1)"
    " == integral(up_to_q, u, 0, 1) + integral(exp(q + 1 + u), u, 0, r) == integral(exp(t), t, -inf, q + 1 + r)",
    "0 < r <= 1",
    section3.SUMS,
    source=section3.SOURCE,
    uses=[section3.last_bid_for_a_late_shift, section3.last_bid_for_an_early_shift, section3.geometric_sum],
)

robustness = Claim("rho(s) == exp(s)/s", BIDDING_RANGE)
consistency_without_knee = Claim("chi(s) == (exp(s) - 1)/s", "0 < s < log(2)")
consistency_with_knee = Claim("chi(s) == xi(s)/s", "log(2) <= s <= 1", uses=[theorem06_xi.in_range])
branches_meet = Claim("(exp(log(2)) - 1)/log(2) == xi(log(2))/log(2)")
classical_end = Claim("chi(1) == rho(1) == e", uses=[classical_ratio, classical_last_bid])
ordered = Claim("1 < chi(s) <= rho(s)", BIDDING_RANGE)

_ATTAINED = [theorem06.profile_conditions, corollary05.guarantees, corollary05.running_bidder, lemma04.optimal_cost]
is_robust = Claim("cost(s, T) <= rho(s)*T", [BIDDING_RANGE, "T > 0"], uses=_ATTAINED)
is_consistent = Claim("cost(s, 1) == chi(s)", BIDDING_RANGE, uses=_ATTAINED)

# Less robustness means a larger s, so by the lower bound a strictly worse consistency.

_BOUND = [theorem10.nothing_beats_the_curve, theorem10.near_the_optimum, lemma09.tightening]
_BOUND += [lemma11.costs_no_more, lemma11.is_a_profile]
robustness_falls = Claim("diff(exp(s)/s, s) < 0", "0 < s < 1")
pareto_without_knee = Claim("diff((exp(s) - 1)/s, s) > 0", BIDDING_FLAT_RANGE, uses=[*_BOUND, robustness_falls])
pareto_with_knee = Claim("diff(xi(s)/s, s) > 0", "log(2) <= s < 1", uses=[*_BOUND, robustness_falls, branches_meet])
pareto = Claim(
    "rho(s_2) < rho(s) and chi(s) < chi(s_2)",
    "0 < s < s_2 <= 1",
    uses=[pareto_without_knee, pareto_with_knee, appendix_e.suffix_of_the_strategy, appendix_e.limit_of_predictions],
)
