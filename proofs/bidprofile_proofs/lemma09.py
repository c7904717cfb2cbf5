"""Lemma 9: sweeping a profile with 𝓕 makes it tight, and no less consistent."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import Profile, tighten
from bidprofile.claims import Comparison, at_most, ball, below, equal, tested
from bidprofile.strategies import fractions, profiles
from bidprofile_proofs import theorem06

SOURCE = "Lemma 9"


@tested(
    "the tight profile with the same head and ρ lies below the original, and has ρG′(0) = χ′ ≤ χ",
    {"profile": profiles(), "x": fractions(-5, 0, 500)},
    uses=[theorem06.order_is_preserved, theorem06.limit_is_fixed],
)
def tightening(profile: Profile, x: Fraction) -> Iterator[Comparison]:
    tight = tighten(profile, digits=6)
    yield below(0, tight(x))
    yield at_most(tight(x), profile(x))
    yield at_most(tight.consistency, profile.cost(1))
    yield equal(ball(tight.robustness) * ball(tight(0)), tight.consistency)
