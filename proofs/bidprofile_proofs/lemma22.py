"""Lemma 22: the head of a tight profile is at least max(1, sχ e^(s(x − 1)))."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import Profile, tighten, tradeoff
from bidprofile.claims import Claim, Comparison, at_most, ball, tested
from bidprofile.strategies import fractions, profiles
from bidprofile_proofs import lemma20
from bidprofile_proofs.printed import BIDDING, BIDDING_RANGE

SOURCE = "Lemma 22"

growth_past_one = Claim("integral(s, t, 1, x + 1) == s*x", BIDDING_RANGE, uses=[lemma20.bootstrap])
robustness_rewritten = Claim("chi*exp(s*x)/rho == s*chi*exp(s*(x - 1))", [BIDDING_RANGE, "chi > 1"], BIDDING)


@tested(
    "the head of a tightened random profile is at least 1, and at least sχ e^(s(x − 1))",
    {"profile": profiles(), "x": fractions("0.01", 1, 99)},
    uses=[growth_past_one, robustness_rewritten],
)
def least_head(profile: Profile, x: Fraction) -> Iterator[Comparison]:
    tight = tighten(profile, digits=6)
    s = ball(tradeoff("bidding", robustness=tight.robustness).s)
    yield at_most(1, tight(x))
    yield at_most(s * ball(tight.consistency) * (s * ball(x - 1)).exp(), tight(x))
