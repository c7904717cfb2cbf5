"""Section 3.1: the two classical algorithms as profiles."""

import math
from collections.abc import Iterator
from fractions import Fraction

from bidprofile import Profile, assess
from bidprofile.claims import Claim, Comparison, below, equal, tested
from bidprofile.strategies import fractions, targets
from bidprofile_proofs import direct, letters

SOURCE = "Section 3.1"
LETTERS = letters.BIDDING | {"q": "the whole part of ln T", "r": "the rest of ln T, in (0, 1]", "u": "the random shift"}

last_bid_for_a_late_shift = Claim("exp(q - 1 + u) < exp(q + r) <= exp(q + u)", "0 < r <= u <= 1")
last_bid_for_an_early_shift = Claim("exp(q + u) < exp(q + r) <= exp(q + 1 + u)", "0 < u < r <= 1")

SUMS = {"up_to_q": "exp(q + u)*e/(e - 1)", "up_to_next": "exp(q + 1 + u)*e/(e - 1)"}
"""Of the bids e^(n + u) with n ≤ q, and with n ≤ q + 1. They tend to 0 with q, and differ by one bid."""

geometric_sum = Claim("up_to_next - up_to_q == exp(q + 1 + u)", let=SUMS)


@tested(
    "the profile 2^(⌈x⌉ − 1) makes the doubling bids for every shift, and its ratio stays below its supremum 4",
    {"x": fractions(-6, 6, 84), "target": targets()},
    weight=4,
)
def doubling(x: Fraction, target: Fraction) -> Iterator[Comparison]:
    profile = Profile(1, ratio=2)
    yield equal(profile(x), Fraction(2) ** (math.ceil(x) - 1))
    yield below(direct.summed([profile], target), 4 * target)
    yield equal(assess(profile, digits=3).robustness, 4)
