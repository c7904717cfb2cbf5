"""Lemma 11: sorting a strategy's bids into a profile costs no more at any target."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import Mixture, assess, to_profile
from bidprofile.claims import Claim, Comparison, Unchecked, at_most, below, tested
from bidprofile.strategies import bid_mixtures, fractions, targets
from bidprofile_proofs import corollary05, lemma04
from bidprofile_proofs.coq import BYPASSED

SOURCE = "Lemma 11"

_RATIO = ["rho > 1", "T > 0"]

window_is_not_empty = Claim("T < (2*rho - 1)*T", _RATIO)
upper_count = Claim("rho*(2*rho - 1)*T/T == rho*(2*rho - 1)", _RATIO)
stopping_bid = Claim("rho*T - (T*y + (2*rho - 1)*T*(1 - y)) == T*(2*(rho - 1)*y - (rho - 1))", _RATIO)
lower_count = Claim("2*(rho - 1)*y < rho - 1", ["rho > 1", "0 <= y < 1/2"], uses=[stopping_bid])


@tested(
    "1/2 ≤ μ([T, (2ρ − 1)T)) ≤ ρ(2ρ − 1)",
    {"mixture": bid_mixtures(), "target": targets()},
    uses=[window_is_not_empty, upper_count, lower_count],
)
def locally_finite(mixture: Mixture, target: Fraction) -> Iterator[Comparison]:
    rho = Fraction(str(assess(mixture, digits=6).robustness)) + Fraction(1, 1000)
    mass = sum(p for p, bids in mixture.parts for n in range(-15, 25) if target <= bids[n] < (2 * rho - 1) * target)
    yield at_most(Fraction(1, 2), mass)
    yield at_most(mass, rho * (2 * rho - 1))


@tested(
    "the sorted profile passes 1 at 0, does not decrease, and is below T for as long as μ says",
    {"mixture": bid_mixtures(), "target": fractions("1.01", 20, 99)},
)
def pushforward(mixture: Mixture, target: Fraction) -> Iterator[Comparison]:
    profile = to_profile(mixture)
    tau = sum(p for p, bids in mixture.parts for n in range(-15, 25) if 1 <= bids[n] < target)
    yield below(profile(0), 1)
    yield at_most(1, profile("1e-9"))
    yield below(profile(tau), target)
    yield at_most(target, profile(tau + Fraction(1, 10**9)))


any_measure = Unchecked(
    "for an arbitrary strategy, G pushes Lebesgue measure to μ, and its stopping bid is the smallest possible",
    "measure theory; it is tested for finite mixtures" + BYPASSED,
    uses=[locally_finite, pushforward],
)


@tested(
    "the profile of a mixture costs no more than the mixture, at any target",
    {"mixture": bid_mixtures(), "target": targets()},
    uses=[any_measure, lemma04.cost_formula, corollary05.guarantees],
)
def costs_no_more(mixture: Mixture, target: Fraction) -> Iterator[Comparison]:
    yield at_most(to_profile(mixture).cost(target), mixture.cost(target))
