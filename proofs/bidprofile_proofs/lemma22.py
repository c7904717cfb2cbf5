"""Lemma 22: the head of a tight profile is at least max(1, sχ e^(s(x − 1)))."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import Profile, tighten, tradeoff
from bidprofile.claims import Claim, Comparison, at_most, ball, tested
from bidprofile.strategies import fractions, profiles
from bidprofile_proofs import arbitrary, lemma20, letters, sharp
from bidprofile_proofs.printed import BIDDING, BIDDING_RANGE

SOURCE = "Lemma 22"
LETTERS = letters.BIDDING | {"y": "a position further right", "profile": "a step profile, or one near the optimum"}

_GROWING = arbitrary.profile("A(t) > 0", "G(t) >= s*A(t)", arbitrary.ROBUST)

growth_past_one = Claim(
    "log(A(x + 1)) - log(A(1)) == integral(G(t)/A(t), t, 1, x + 1) >= s*x",
    [BIDDING_RANGE, "x > 0"],
    BIDDING,
    functions=_GROWING,
    uses=[lemma20.bootstrap],
)
exponential_growth = Claim(
    "A(y) >= exp(s*(y - x))*A(x)", [BIDDING_RANGE, "x <= y"], BIDDING, functions=_GROWING, uses=[growth_past_one]
)
robustness_rewritten = Claim(
    "G(x) >= A(x + 1)/rho >= A(1)*exp(s*x)/rho == s*A(1)*exp(s*(x - 1))",
    [BIDDING_RANGE, "0 < x <= 1"],
    BIDDING,
    functions=_GROWING,
    uses=[exponential_growth],
)


@tested(
    "the head of a tightened random profile is at least 1, and at least sχ e^(s(x − 1))",
    {"profile": sharp.profiles() | profiles(), "x": fractions(1, "0.01", 99)},
    weight=7,
    uses=[growth_past_one, robustness_rewritten],
)
def least_head(profile: Profile, x: Fraction) -> Iterator[Comparison]:
    tight = tighten(profile, digits=6)
    s = ball(tradeoff("bidding", robustness=tight.robustness).s)
    yield at_most(1, tight(x))
    yield at_most(s * ball(tight.consistency) * (s * ball(x - 1)).exp(), tight(x), within="0.01")
