"""Theorem 1: the Pareto-optimal trade-off for online bidding, and the example that leads to it."""

from bidprofile.claims import Claim
from bidprofile_proofs import corollary05, lemma09, lemma11, theorem06, theorem06_xi, theorem10
from bidprofile_proofs.printed import BIDDING_FLAT_RANGE, BIDDING_RANGE

SOURCE = "Theorem 1"

classical_ratio = Claim("integral(exp(t), t, -inf, x + 1) == e*exp(x)")
classical_last_bid = Claim(
    "integral(exp(t), t, -inf, q + 1) + integral(exp(q + 1 + u), u, 0, r) == integral(exp(t), t, -inf, q + 1 + r)",
    "0 < r <= 1",
)

robustness = Claim("rho(s) == exp(s)/s", BIDDING_RANGE)
consistency_without_knee = Claim("chi(s) == (exp(s) - 1)/s", "0 < s < log(2)")
consistency_with_knee = Claim("chi(s) == xi(s)/s", "log(2) <= s <= 1", uses=[theorem06_xi.in_range])
branches_meet = Claim("(exp(log(2)) - 1)/log(2) == xi(log(2))/log(2)")
classical_end = Claim("chi(1) == rho(1) == e", uses=[classical_ratio, classical_last_bid])
ordered = Claim("1 < chi(s) <= rho(s)", BIDDING_RANGE)

_ATTAINED = [theorem06.profile_conditions, corollary05.guarantees]
is_robust = Claim("cost(s, T) <= rho(s)*T", [BIDDING_RANGE, "T > 0"], uses=_ATTAINED)
is_consistent = Claim("cost(s, 1) == chi(s)", BIDDING_RANGE, uses=_ATTAINED)

# Less robustness means a larger s, so by the lower bound a strictly worse consistency.

_BOUND = [theorem10.nothing_beats_the_curve, lemma09.tightening, lemma11.costs_no_more]
robustness_falls = Claim("diff(exp(s)/s, s) < 0", "0 < s < 1")
pareto_without_knee = Claim("diff((exp(s) - 1)/s, s) > 0", BIDDING_FLAT_RANGE, uses=[*_BOUND, robustness_falls])
pareto_with_knee = Claim("diff(xi(s)/s, s) > 0", "log(2) <= s < 1", uses=[*_BOUND, robustness_falls, branches_meet])
