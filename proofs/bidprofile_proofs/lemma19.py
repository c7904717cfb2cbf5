"""Lemma 19: a bidder gives an algorithm for multi-option ski rental with the same guarantees."""

from collections.abc import Iterator
from fractions import Fraction

from hypothesis import strategies as st

from bidprofile import Exact, SkiRental, bidding_cost, bids, rho
from bidprofile.claims import Comparison, Erratum, at_most, below, equal, tested
from bidprofile.strategies import fractions, ski_options
from bidprofile_proofs import corollary05, letters

SOURCE = "Lemma 19"
LETTERS = letters.BIDDING | {"options": "pairs (cost, days)", "days": "the predicted and the true number of days"}

_HORIZON = 150


def _optima(options: list[tuple[int, int | None]]) -> list[int]:
    """OPT for each number of days, by its recurrence."""
    least = [0]
    for days in range(1, _HORIZON + 2):
        least.append(min(cost + least[max(days - (length or days), 0)] for cost, length in options))
    return least


@tested(
    "the running renter spends each bid on the most days, leaves none uncovered, has its last bid but one below "
    "OPT(T), and pays no more than its bidder does for that fixed target",
    {
        "options": ski_options(),
        "s": fractions("0.1", 1, 90),
        "days": st.tuples(st.integers(1, _HORIZON), st.integers(1, _HORIZON)),
        "seed": st.integers(0, 999),
    },
    uses=[corollary05.running_bidder],
    weight=3,
)
def running_renter(
    options: list[tuple[int, int | None]], s: Exact, days: tuple[int, int], seed: int
) -> Iterator[Comparison]:
    (predicted, actual), robustness = days, Fraction(str(rho(s, 20))) + Fraction(1, 1000)
    for shop in (options, [*options, (1, 1), (5, 7)], [(3, 3), (5 + seed % 9, None)]):
        rental, least = SkiRental(shop, predicted, robustness=robustness, seed=seed), _optima(shop)
        yield from (equal(rental.optimum(n).cost, least[n]) for n in (1, 2, predicted, actual))
        made, covered = rental.purchases(actual), 0
        offered = bids(least[predicted], robustness=robustness, smallest=least[1], seed=seed)
        for purchase, bid in zip(made, (Fraction(bid) for bid in offered), strict=False):
            yield from (equal(purchase.bid, bid), equal(purchase.day, covered + 1), at_most(purchase.basket.cost, bid))
            length = int(min(purchase.basket.days, _HORIZON))
            yield equal(length, max(n for n in range(_HORIZON + 1) if least[n] <= bid))
            covered += length
        yield at_most(actual, covered)
        yield from (below(purchase.bid, least[actual]) for purchase in made[:-1])
        yield equal(rental.cost(actual), sum(purchase.basket.cost for purchase in made))
        again = bids(least[predicted], robustness=robustness, smallest=least[1], seed=seed)
        yield at_most(rental.cost(actual), bidding_cost((Fraction(bid) for bid in again), least[actual]))


random_target = Erratum(
    "the proof's target x′ + ε depends on the random bids, so robustness does not apply to it; OPT(T) serves",
    printed=None,
    correction=running_renter,
    severity="gap in a proof",
    original=r"$T = x' + \varepsilon \le \mathrm{OPT}_\mathrm{ski}(T_\mathrm{ski})$",
    replacement=r"Take the fixed target $T := \mathrm{OPT}_\mathrm{ski}(T_\mathrm{ski})$. The first bid that reaches "
    r"$T$ covers $T_\mathrm{ski}$ days, so the renter pays at most what the bidder pays for $T$.",
)
