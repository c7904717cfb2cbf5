"""Lemma 9: sweeping a profile with 𝓕 makes it tight, and no less consistent."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import BiddingOperator, Profile, tighten, tradeoff
from bidprofile.claims import Comparison, Unchecked, at_most, ball, below, equal, tested
from bidprofile.strategies import fractions, profiles
from bidprofile_proofs import letters, theorem06
from bidprofile_proofs.coq import BYPASSED

SOURCE = "Lemma 9"
LETTERS = letters.BIDDING


@tested(
    "for a profile that is an exponential with a jump at 0, G ≥ 𝓕G ≥ 𝓕²G ≥ …, and these close on the tight profile",
    {"rate": fractions("0.5", 2, 15), "scale": fractions("0.5", "0.9", 8), "x": fractions("-0.9", -3, 21)},
    uses=[theorem06.order_is_preserved],
    weight=4,
)
def iterates_fall(rate: Fraction, scale: Fraction, x: Fraction) -> Iterator[Comparison]:
    # G is scale × e^(rate × x) left of 0 and e^(rate × x) right of it, so ρ = e^rate/(rate × scale) serves. Each sweep
    # multiplies the distance from a fixed point by at most `scale`.
    F = BiddingOperator(tradeoff("bidding", robustness=f"exp({rate})/({rate}*{scale})").s, f"exp({rate}*x)")
    start, tight = F.start(f"{scale}*exp({rate}*x)"), F.limit()
    values = [F(start, sweeps)(x) for sweeps in (0, 1, 2, 3, 8)]
    yield from map(below, [*values[1:], tight(x)], values)
    yield at_most(ball(values[-1]) - ball(tight(x)), ball(scale**8) * ball(values[0]))
    yield below(tight.integral(1), start.integral(1))


limit_is_a_profile = Unchecked(
    "for any profile, the falling iterates converge to a fixed point, which with the old right half is a profile",
    "the monotone convergence theorem" + BYPASSED,
    uses=[iterates_fall],
)


@tested(
    "the tight profile with the same head and ρ lies below the original, and has ρG′(0) = χ′ ≤ χ",
    {"profile": profiles(), "x": fractions(-5, 0, 500)},
    uses=[theorem06.order_is_preserved, theorem06.limit_is_fixed, limit_is_a_profile],
    weight=2,
)
def tightening(profile: Profile, x: Fraction) -> Iterator[Comparison]:
    tight = tighten(profile, digits=6)
    yield below(0, tight(x))
    yield at_most(tight(x), profile(x))
    yield at_most(tight.consistency, profile.cost(1))
    yield equal(ball(tight.robustness) * ball(tight(0)), tight.consistency)
