"""Lemma 11: sorting a strategy's bids into a profile costs no more at any target."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import Mixture, assess, to_profile
from bidprofile.claims import Claim, Comparison, Unchecked, at_most, below, equal, tested
from bidprofile.strategies import bid_mixtures, fractions, targets
from bidprofile_proofs import corollary05, direct, lemma04, letters
from bidprofile_proofs.coq import BYPASSED

SOURCE = "Lemma 11"
LETTERS = letters.BIDDING | {
    "y": "μ of the window [T, (2ρ − 1)T), or 1 if that is less",
    "mu": "μ of the window [T, (2ρ − 1)T)",
}

_RATIO = ["rho > 1", "T > 0"]

window_is_not_empty = Claim("T < (2*rho - 1)*T", _RATIO)
upper_count = Claim("mu <= rho*(2*rho - 1)", [*_RATIO, "T*mu <= rho*(2*rho - 1)*T"])
stopping_bid = Claim("rho*T - (T*y + (2*rho - 1)*T*(1 - y)) == T*(2*(rho - 1)*y - (rho - 1))", _RATIO)
lower_count = Claim("2*(rho - 1)*y < rho - 1", ["rho > 1", "0 <= y < 1/2"], uses=[stopping_bid])


_AT_A_TARGET = {"mixture": bid_mixtures(), "target": targets()}


def _stopping_bid(mixture: Mixture, target: Fraction) -> Fraction:
    firsts = (p * next(bids[n] for n in range(-15, 25) if bids[n] >= target) for p, bids in mixture.parts)
    return sum(firsts, Fraction())


def _robustness(mixture: Mixture) -> Fraction:
    """Rounded up."""
    return Fraction(str(assess(mixture, digits=6).robustness)) + Fraction(1, 1000)


@tested(
    "a mixture's cost is its bids below the target and its stopping bid, and its measured ρ is the worst such ratio",
    _AT_A_TARGET,
    weight=5,
)
def measured_ratios(mixture: Mixture, target: Fraction) -> Iterator[Comparison]:
    mu = direct.Measure(mixture)
    yield equal(mixture.cost(target), mu.mass(mu.count(Fraction(1), target)) + _stopping_bid(mixture, target))
    # The ratio is largest just past a bid. In the right tail it may only tend to its supremum.
    worst = max(mixture.cost(bid * (1 + Fraction(1, 10**30))) / bid for bid, _ in mu.atoms if 1e-3 < bid < 1e6)
    measured = assess(mixture, digits=6).robustness
    yield from (at_most(worst, measured), at_most(measured, worst * Fraction("1.001")))


@tested(
    "Tμ is at most the sum of the bids in the window, and that at most the cost of its right end",
    _AT_A_TARGET,
    uses=[measured_ratios],
    weight=2,
)
def window_is_paid_for(mixture: Mixture, target: Fraction) -> Iterator[Comparison]:
    rho, mu = _robustness(mixture), direct.Measure(mixture)
    end = (2 * rho - 1) * target
    inside = sum(bid * p for bid, p in mu.atoms if target <= bid < end)
    chain = [target * mu.count(target, end), inside, mixture.cost(end), rho * end]
    yield from map(at_most, chain, chain[1:])


@tested(
    "ρT is at least the cost, that at least the mean stopping bid, and that at least Ty + (2ρ − 1)T(1 − y)",
    _AT_A_TARGET,
    weight=2,
)
def stopping_bid_is_paid_for(mixture: Mixture, target: Fraction) -> Iterator[Comparison]:
    rho = _robustness(mixture)
    y = min(Fraction(1), direct.Measure(mixture).count(target, (2 * rho - 1) * target))
    chain = [target * y + (2 * rho - 1) * target * (1 - y), _stopping_bid(mixture, target), mixture.cost(target)]
    chain.append(rho * target)
    yield from map(at_most, chain, chain[1:])


@tested(
    "1/2 ≤ μ([T, (2ρ − 1)T)) ≤ ρ(2ρ − 1)",
    _AT_A_TARGET,
    uses=[window_is_not_empty, upper_count, lower_count, window_is_paid_for, stopping_bid_is_paid_for],
    weight=2,
)
def locally_finite(mixture: Mixture, target: Fraction) -> Iterator[Comparison]:
    rho = _robustness(mixture)
    mass = direct.Measure(mixture).count(target, (2 * rho - 1) * target)
    yield at_most(Fraction(1, 2), mass)
    yield at_most(mass, rho * (2 * rho - 1))


@tested(
    "the sorted profile passes 1 at 0, does not decrease, and on both sides of 0 is below T for as long as μ says",
    _AT_A_TARGET,
)
def pushforward(mixture: Mixture, target: Fraction) -> Iterator[Comparison]:
    profile, mu = to_profile(mixture), direct.Measure(mixture)
    for level in (target, 1 / target, Fraction(1)):
        tau = mu.count(Fraction(1), level)
        yield below(profile(tau), level)
        yield at_most(level, profile(tau + Fraction(1, 10**9)))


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
    yield at_most(to_profile(mixture).cost(target), mixture.cost(target), within="0.01")


@tested(
    "the sorted profile meets the robustness and consistency conditions with the mixture's own ρ and χ",
    {"mixture": bid_mixtures(), "x": fractions(-2, 2, 28)},
    uses=[costs_no_more],
    weight=2,
)
def is_a_profile(mixture: Mixture, x: Fraction) -> Iterator[Comparison]:
    profile, mu = to_profile(mixture), direct.Measure(mixture)
    yield at_most(mu.mass(x + 1), _robustness(mixture) * profile(x))
    yield equal(mu.mass(Fraction(1)), profile.cost(1))
    yield at_most(mu.mass(Fraction(1)), mixture.cost(1))
