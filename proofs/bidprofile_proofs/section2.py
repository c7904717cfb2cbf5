"""Section 2: strategies, and what they cost."""

from collections.abc import Iterator
from fractions import Fraction

from hypothesis import strategies as st

from bidprofile import bidding_cost
from bidprofile.claims import Comparison, Erratum, at_most, equal, tested
from bidprofile.strategies import fractions
from bidprofile_proofs import letters

SOURCE = "Section 2"
LETTERS = letters.BIDDING | {"bids": "a list of bids, which may repeat"}

_BIDS = {"bids": st.lists(fractions(1, 9, 8), min_size=1, max_size=8).map(lambda bids: [*sorted(bids), 10])}


@tested("a run pays each bid below the target, and the least that is not", _BIDS)
def cost_of_a_run(bids: list[Fraction]) -> Iterator[Comparison]:
    for target in (*bids[:-1], *(bid - Fraction(1, 3) for bid in bids)):
        paid = sum(bid for bid in bids if bid < target) + min(bid for bid in bids if bid >= target)
        yield equal(bidding_cost(bids, target), paid)


@tested("dropping the repeats of a bid never raises the cost", _BIDS, uses=[cost_of_a_run])
def repeats_can_go(bids: list[Fraction]) -> Iterator[Comparison]:
    yield from (at_most(bidding_cost(sorted(set(bids)), target), bidding_cost(bids, target)) for target in bids[:-1])


repeated_bids = Erratum(
    "bids must increase strictly, but a profile may repeat them, as 2^(⌈x/2⌉ − 1) does; the repeats can be dropped",
    printed=None,
    correction=repeats_can_go,
    severity="gap in a proof",
    original=r"$0 < \cdots < b_{-1} < b_0 < b_1 < \cdots$",
    replacement=r"$0 < \cdots \le b_{-1} \le b_0 \le b_1 \le \cdots$ (dropping a repeated bid never raises the cost)",
)
