"""Remark 3: robustness forces a profile to be positive."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import Profile, assess
from bidprofile.claims import Claim, Comparison, at_most, ball, below, tested
from bidprofile.strategies import fractions, profiles
from bidprofile_proofs import arbitrary, lemma20, letters
from bidprofile_proofs.printed import BIDDING, BIDDING_RANGE

SOURCE = "Remark 3"
LETTERS = letters.BIDDING

# So if G(x) = 0, then G is 0 half a unit further right too, and the zeros have no last point.
zero_spreads = Claim(
    "G(x + 1/2)/2 <= A(x + 1) - A(x + 1/2) <= rho*G(x)",
    BIDDING_RANGE,
    BIDDING,
    functions=arbitrary.profile(arbitrary.RISING, arbitrary.HAS_MASS, arbitrary.ROBUST),
    uses=[lemma20.above_its_tangent],
)


@tested(
    "a ρ-robust profile has ρ G(x) ≥ G(x + 1/2)/2 > 0, so a zero of G would spread to the right; and G(0) ≤ 1",
    {"profile": profiles(), "x": fractions(-5, 2, 56)},
    uses=[zero_spreads],
    weight=2,
)
def positivity_spreads(profile: Profile, x: Fraction) -> Iterator[Comparison]:
    rho = ball(assess(profile, digits=3).robustness)
    yield below(0, profile(x))
    yield at_most(ball(profile(x + Fraction(1, 2))) / 2, rho * ball(profile(x)))
    yield at_most(profile(0), 1)
