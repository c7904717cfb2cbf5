"""Appendix E: strategies stand for algorithms, in both directions."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

from bidprofile import Exact, G, Mixture, bidding_cost, bids
from bidprofile.claims import Claim, Comparison, Erratum, Unchecked, at_most, ball, below, tested
from bidprofile.strategies import bid_mixtures, bidding_parameters, fractions, targets
from bidprofile_proofs import corollary05, direct, lemma11, letters, remark03
from bidprofile_proofs.coq import BYPASSED

SOURCE = "Appendix E"
LETTERS = letters.BIDDING | {"shift": "the random shift U", "P": "the prediction", "k": "a number of windows"}

search_is_analogous = Unchecked(
    "the same two conversions work for linear search", "the paper gives no proof; Coq proves both for Theorem 16"
)
bids_tend_to_zero = Unchecked(
    "a robust strategy's bids tend to 0 on the left, almost surely",
    "otherwise their sum, which every target pays, would be infinite with positive probability" + BYPASSED,
)


@tested(
    "the running bidder makes the strategy's bids from the first that reaches c, to a float's accuracy",
    {"s": bidding_parameters(), "prediction": fractions(1, 10**6), "shift": fractions("0.001", 1, 999)},
    uses=[corollary05.running_bidder, bids_tend_to_zero],
    weight=2,
)
def suffix_of_the_strategy(s: Exact, prediction: Fraction, shift: Fraction) -> Iterator[Comparison]:
    made = list(islice(bids(prediction, s=s, shift=shift), 20))
    first = -sum(bid < prediction for bid in made)
    yield below(ball(prediction) * ball(G(s, first - 1 + shift)), 1)
    yield at_most(1, made[0])
    for n, bid in enumerate(made, first):
        yield at_most(abs(ball(Fraction(bid)) / ball(prediction) / ball(G(s, n + shift)) - 1), Fraction(1, 2**52))


@tested(
    "a sequence's bids from the first that reaches c cost no more than the whole sequence, at any target from c up",
    {"mixture": bid_mixtures(), "target": targets(), "share": fractions("0.01", 1, 99)},
    weight=3,
)
def suffix_costs_less(mixture: Mixture, target: Fraction, share: Fraction) -> Iterator[Comparison]:
    suffixes = [(p, [own[n] for n in range(-15, 25) if own[n] >= share * target]) for p, own in mixture.parts]
    yield below(sum(p * bidding_cost(suffix, target) for p, suffix in suffixes), mixture.cost(target))


# For G = e^x, which is e-robust, μ([T, (2ρ − 1)T)) = ln(2ρ − 1).

_CLASSICAL = {"rho": "e", "mu": "log((2*rho - 1)*T) - log(T)"}

window_mass = Claim("1/2 <= mu <= rho*(2*rho - 1)", "T > 0", _CLASSICAL, uses=[lemma11.locally_finite])
stray_factor = Erratum(
    "the upper bound on μ_P should have no factor T",
    printed=Claim("mu <= rho*(2*rho - 1)*T", "T > 0", _CLASSICAL),
    witness={"T": "0.01"},
    correction=window_mass,
    severity="typo",
    original=r"$\mu_P([T, (2\rho - 1)T)) \le \rho (2\rho - 1) T$",
    replacement=r"$\mu_P([T, (2\rho - 1)T)) \le \rho (2\rho - 1)$",
)
windows_fit = Claim(
    "exp(k*log(2*rho - 1))/P <= 1", ["rho > 1", "P > 1", "0 <= k <= log(P)/log(2*rho - 1)"], uses=[window_mass]
)


@tested(
    "with the bids below 1/P dropped and ρ measured afresh, each window from 1/P on has 1/2 ≤ μ_P ≤ ρ(2ρ − 1), "
    "and μ_P([1/P, 1)) is at least half the number of windows that fit",
    {"mixture": bid_mixtures(), "P": fractions(2, 200, 198), "target": targets()},
    uses=[window_mass, windows_fit],
    weight=2,
)
def windows_of_an_algorithm(mixture: Mixture, P: Fraction, target: Fraction) -> Iterator[Comparison]:
    mu = direct.Measure(mixture)
    dropped = sum(bid * p for bid, p in mu.atoms if bid < 1 / P)
    # The ratio is largest just past a bid.
    worst = [1 / P, *(bid * (1 + Fraction(1, 10**9)) for bid, _ in mu.atoms if 1 / P <= bid < 10**4)]
    rho = max((mixture.cost(T) - dropped) / T for T in worst) + Fraction(1, 100)
    start = max(target, 1 / P)
    yield at_most(Fraction(1, 2), mass := mu.count(start, (2 * rho - 1) * start))
    yield at_most(mass, rho * (2 * rho - 1))
    yield at_most(Fraction(max(k for k in range(20) if (2 * rho - 1) ** k <= P), 2), mu.count(1 / P, Fraction(1)))


limit_of_predictions = Unchecked(
    "as P grows, the algorithm's profiles have a lower limit that is a (ρ, χ)-profile",
    "Fatou's lemma and two limits" + BYPASSED,
    uses=[windows_fit, lemma11.costs_no_more, remark03.positivity_spreads, windows_of_an_algorithm],
)
