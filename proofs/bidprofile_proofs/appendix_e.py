"""Appendix E: strategies stand for algorithms, in both directions."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

from bidprofile import Exact, G, bids
from bidprofile.claims import Claim, Comparison, Erratum, Unchecked, at_most, ball, below, tested
from bidprofile.strategies import bidding_parameters, fractions
from bidprofile_proofs import corollary05, lemma11, remark03
from bidprofile_proofs.coq import BYPASSED

SOURCE = "Appendix E"


@tested(
    "the running bidder makes the strategy's bids from the first that reaches c, to a float's accuracy",
    {"s": bidding_parameters(), "prediction": fractions(1, 10**6), "shift": fractions("0.001", 1, 999)},
    uses=[corollary05.running_bidder],
)
def suffix_of_the_strategy(s: Exact, prediction: Fraction, shift: Fraction) -> Iterator[Comparison]:
    made = list(islice(bids(prediction, s=s, shift=shift), 20))
    first = -sum(bid < prediction for bid in made)
    yield below(ball(prediction) * ball(G(s, first - 1 + shift)), 1)
    yield at_most(1, made[0])
    for n, bid in enumerate(made, first):
        yield at_most(abs(ball(Fraction(bid)) / ball(prediction) / ball(G(s, n + shift)) - 1), Fraction(1, 2**52))


# For G = e^x, which is e-robust, μ([T, (2ρ − 1)T)) = ln(2ρ − 1).

_CLASSICAL = {"rho": "e", "mu": "log((2*rho - 1)*T) - log(T)"}

window_mass = Claim("1/2 <= mu <= rho*(2*rho - 1)", "T > 0", _CLASSICAL, uses=[lemma11.locally_finite])
stray_factor = Erratum(
    "the upper bound on μ_P should have no factor T",
    printed=Claim("mu <= rho*(2*rho - 1)*T", "T > 0", _CLASSICAL),
    witness={"T": "0.01"},
    correction=window_mass,
)
windows_fit = Claim(
    "exp(k*log(2*rho - 1))/P <= 1", ["rho > 1", "P > 1", "0 <= k <= log(P)/log(2*rho - 1)"], uses=[window_mass]
)
limit_of_predictions = Unchecked(
    "as P grows, the algorithm's profiles have a lower limit that is a (ρ, χ)-profile",
    "Fatou's lemma and two limits" + BYPASSED,
    uses=[windows_fit, lemma11.costs_no_more, remark03.positivity_spreads],
)
