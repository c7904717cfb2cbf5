"""Remark 3: robustness forces a profile to be positive."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import Profile, assess
from bidprofile.claims import Comparison, at_most, ball, below, tested
from bidprofile.strategies import fractions, profiles

SOURCE = "Remark 3"


@tested(
    "a ρ-robust profile has ρ G(x) ≥ G(x + 1/2)/2 > 0, so a zero of G would spread to the right; and G(0) ≤ 1",
    {"profile": profiles(), "x": fractions(-5, 2, 56)},
)
def positivity_spreads(profile: Profile, x: Fraction) -> Iterator[Comparison]:
    rho = ball(assess(profile, digits=3).robustness)
    yield below(0, profile(x))
    yield at_most(ball(profile(x + Fraction(1, 2))) / 2, rho * ball(profile(x)))
    yield at_most(profile(0), 1)
