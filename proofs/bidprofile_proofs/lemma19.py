"""Lemma 19: a bidder gives an algorithm for multi-option ski rental with the same guarantees."""

from collections.abc import Iterator
from fractions import Fraction

from hypothesis import strategies as st

from bidprofile import Exact, SkiRental, bidding_cost, bids
from bidprofile.claims import Comparison, Erratum, at_most, tested
from bidprofile.strategies import fractions, ski_options
from bidprofile_proofs import corollary05, letters

SOURCE = "Lemma 19"
LETTERS = letters.BIDDING | {"options": "pairs (cost, days)", "days": "the predicted and the true number of days"}


@tested(
    "the running renter covers the days, and pays no more than its bidder does for the fixed target OPT(T)",
    {
        "options": ski_options(),
        "s": fractions("0.1", 1, 90),
        "days": st.tuples(st.integers(1, 150), st.integers(1, 150)),
        "seed": st.integers(0, 999),
    },
    uses=[corollary05.running_bidder],
)
def running_renter(
    options: list[tuple[int, int | None]], s: Exact, days: tuple[int, int], seed: int
) -> Iterator[Comparison]:
    predicted, actual = days
    rental = SkiRental(options, predicted, s=s, seed=seed)
    first, prediction, target = (rental.optimum(n).cost for n in (1, predicted, actual))
    yield at_most(actual, min(actual, sum(purchase.basket.days for purchase in rental.purchases(actual))))
    offered = (Fraction(bid) for bid in bids(prediction, s=s, smallest=first, seed=seed))
    yield at_most(rental.cost(actual), bidding_cost(offered, target))


random_target = Erratum(
    "the proof's target x′ + ε depends on the random bids, so robustness does not apply to it; OPT(T) serves",
    printed=None,
    correction=running_renter,
    severity="gap in a proof",
    original=r"$T = x' + \varepsilon \le \mathrm{OPT}_\mathrm{ski}(T_\mathrm{ski})$",
    replacement=r"Take the fixed target $T := \mathrm{OPT}_\mathrm{ski}(T_\mathrm{ski})$. The first bid that reaches "
    r"$T$ covers $T_\mathrm{ski}$ days, so the renter pays at most what the bidder pays for $T$.",
)
