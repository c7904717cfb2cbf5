"""Lemma 4: the expected cost is an integral of the profile."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import Profile, assess
from bidprofile.claims import Claim, Comparison, at_most, equal, tested
from bidprofile.strategies import fractions, profiles, targets
from bidprofile_proofs import direct

SOURCE = "Lemma 4"

offset_integral = Claim("integral(1, t, 0, rho*T)/rho == T", ["rho > 1", "T > 0"])


@tested("τ(T) ≤ ρT − 1", {"profile": profiles(), "target": fractions(1, 20, 19)}, uses=[offset_integral])
def tau_is_finite(profile: Profile, target: Fraction) -> Iterator[Comparison]:
    rho = Fraction(str(assess(profile, digits=3).robustness)) + Fraction(1, 100)
    yield at_most(target, profile(rho * target - 1))


@tested(
    "∫ G up to τ(T) + 1 equals the bids summed one by one and averaged over U",
    {"profile": profiles(), "target": targets()},
    uses=[tau_is_finite],
)
def cost_formula(profile: Profile, target: Fraction) -> Iterator[Comparison]:
    yield equal(profile.cost(target, 12), direct.summed([profile], target))
