"""Definition 8: the toolkit's G is tight."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile.claims import Comparison, tested
from bidprofile_proofs import letters, ties

SOURCE = "Definition 8"
LETTERS = letters.BIDDING


@tested(
    "left of 0, ρG gains over a stretch what quadrature gives for G's own values one unit to the right",
    ties.PLACES,
    weight=5,
)
def is_tight(share: Fraction, x: Fraction) -> Iterator[Comparison]:
    return ties.profile_is_tight(ties.BIDDING, share, x)
