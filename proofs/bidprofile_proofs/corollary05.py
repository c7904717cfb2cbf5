"""Corollary 5: a (ρ, χ)-profile drives a ρ-robust, χ-consistent strategy."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import Profile, assess
from bidprofile.claims import Comparison, at_most, ball, equal, tested
from bidprofile.strategies import fractions, profiles, targets
from bidprofile_proofs import direct, lemma04, letters, ties

SOURCE = "Corollary 5"
LETTERS = letters.BIDDING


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
    "the mean over U of what `bids` pays is `cost`, by quadrature, for targets on each stretch of G",
    ties.PLACES | {"prediction": fractions(3, 500)},
    uses=[guarantees, lemma04.own_shift],
    weight=7,
)
def running_bidder(share: Fraction, x: Fraction, prediction: Fraction) -> Iterator[Comparison]:
    return ties.formula_is_the_mean(ties.BIDDING, share, x, prediction)
