"""The theorems that Coq proves, in the words of proofs/formal/Statements.v. docs/formal.md explains them.

Their proofs are this project's own, so they use no claim of the ledger. The conjecture is `optimality.theorem`.
"""

from bidprofile.claims import Formal

BYPASSED = ". The main theorems do not depend on this step, since their Coq proofs take another route"
"""For a step of the paper's own proofs that stays unchecked."""

_BEYOND = "Beyond the paper"

uniform_is_expectation = Formal(
    "a uniform shift obeys the three laws of a mean that the lower bounds assume",
    "uniform_is_expectation",
    source="Theorem 1",
)

bidding_curve_exists = Formal("the curve has a point for each 0 < s ≤ 1", "bidding_curve_exists", source="Theorem 1")
bidding_attained = Formal(
    "a randomized strategy attains each point of the curve", "bidding_attained", source="Theorem 1"
)
bidding_optimal = Formal(
    "no randomized strategy improves one ratio of a point without worsening the other",
    "bidding_optimal",
    source="Theorem 1",
)
bidding_is_frontier = Formal(
    "every bidding strategy lies on or above the curve, so none has a robustness below e",
    "bidding_is_frontier",
    source="Theorem 1",
)

search_curve_exists = Formal("the curve has a point for each 0 < s ≤ s_*", "search_curve_exists", source="Theorem 16")
search_attained = Formal(
    "a randomized searcher attains each point of the curve", "search_attained", source="Theorem 16"
)
seven_thirds = Formal(
    "for s ≤ 1/2, ρ_LS is within a constant times δ of 2/δ + 7/3, where δ = χ_LS − 1",
    "seven_thirds",
    source="Remark 17",
)
search_is_frontier = Formal(
    "every search strategy lies on or above Theorem 16's curve", "search_is_frontier", source=_BEYOND
)

bidding_algorithm_attained = Formal(
    "for each prediction of 1 or more, a bidder with a first bid attains each point of the curve",
    "bidding_algorithm_attained",
    source="Appendix E",
)
bidding_algorithm_optimal = Formal(
    "no bidders with a first bid improve on a point of the curve for every prediction",
    "bidding_algorithm_optimal",
    source="Appendix E",
)
search_algorithm_attained = Formal(
    "for each prediction of 1 or more, a searcher with a first excursion attains each point of the curve",
    "search_algorithm_attained",
    source=_BEYOND,
)
search_algorithm_optimal = Formal(
    "no searchers with a first excursion improve on a point of the curve for every prediction",
    "search_algorithm_optimal",
    source=_BEYOND,
)

# These two say what the paper says, where the statements above ask a little less.

search_profile_exists = Formal(
    "each point of the curve has an excursion profile in the sense of Definition 12",
    "search_profile_exists",
    source="Theorem 16",
)
increasing_algorithm_attained = Formal(
    "a bidder with a first bid attains each point of the curve with bids that strictly increase",
    "increasing_algorithm_attained",
    source="Appendix E",
)
