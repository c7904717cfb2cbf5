"""Corollary 5: a (ρ, χ)-profile drives a ρ-robust, χ-consistent strategy."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import Exact, Profile, assess, bidding_cost, bids, chi, rho
from bidprofile.claims import Comparison, at_most, ball, equal, tested
from bidprofile.strategies import fractions, profiles, targets
from bidprofile_proofs import direct, lemma04

SOURCE = "Corollary 5"

_INSTANCE = {"s": fractions("0.1", 1, 90), "prediction": fractions(1, 500), "target": fractions(1, 2000)}


@tested(
    "with ρ and χ the least that Definition 2 allows, the summed bids cost at most ρT, and χ at T = 1",
    {"profile": profiles(), "target": targets()},
    uses=[lemma04.cost_formula],
)
def guarantees(profile: Profile, target: Fraction) -> Iterator[Comparison]:
    measured = assess(profile, digits=6)
    yield at_most(direct.summed([profile], target), ball(measured.robustness) * ball(target))
    yield equal(direct.summed([profile], Fraction(1)), measured.consistency)


@tested(
    "the running bidder's lower Riemann sum over U is at most ρT, and at most χP when T = P",
    _INSTANCE,
    uses=[guarantees],
)
def running_bidder(s: Exact, prediction: Fraction, target: Fraction) -> Iterator[Comparison]:
    def steps(shift: Fraction) -> Iterator[Exact]:
        return bids(prediction, s=s, shift=shift)

    for goal, ratio in ((target, rho(s)), (prediction, chi(s))):
        yield at_most(direct.lower_sum(steps, bidding_cost, goal), ratio)
