"""Covers a range of robustness with certificates, each a line that stays near the curve on one piece."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from bidprofile.arithmetic.rounding import spelled
from bidprofile.curves import choose_s
from bidprofile.errors import BadInput, Undecided
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_rational
from bidprofile.lower_bounds.finder import LowerBound, checked_gap, checked_of, lower_bound
from bidprofile.problems.search import SEARCH
from bidprofile.values.certified import bounds_of, certified_value, rounded
from bidprofile.values.functions import chi_ls, rho_ls


@dataclass(frozen=True)
class Piece:
    """A certificate, and the inequality that remains to be proved by intervals on its piece of s."""

    bound: LowerBound
    says: str
    first: str
    last: str

    @property
    def where(self) -> str:
        return f"{self.first} <= s <= {self.last}"


def lower_bound_band(low: Exact, high: Exact, gap: Exact) -> list[Piece]:
    """Certificates for every robustness from `low` to `high`, each with the inequality that puts it within the gap.

    The pieces adjoin in s. Give each one's `says` and `where` to `check`, which proves it. Raises `BadInput` for an
    empty band, and `Undecided` where no certificate comes close enough.

    >>> from bidprofile import check
    >>> all(check(piece.says, piece.where) for piece in lower_bound_band(9, 10, gap="0.01"))
    True
    """
    return list(pieces_of_band(low, high, gap))


def pieces_of_band(low: Exact, high: Exact, gap: Exact) -> Iterator[Piece]:
    least, most, allowed = (as_rational(low, "a robustness"), as_rational(high, "a robustness"), checked_gap(gap))
    if least >= most:
        raise BadInput("the band is empty: give the smaller robustness first")
    left = rounded(bounds_of(certified_value(choose_s(SEARCH, robustness=most), 12)).low, 7, "down")
    last = rounded(bounds_of(certified_value(choose_s(SEARCH, robustness=least), 12)).high, 7, "up")
    reach = left * Fraction(float(allowed / 2) ** 0.5)
    while left < last:
        centre = rounded(min(left + reach * Fraction(9, 10), last), 7, "up")
        bound = lower_bound(str(rho_ls(centre, 10)), allowed / 2, fewest_nodes=False)
        # Rounding the line's coefficients in its disfavour keeps it a lower bound, and its text short.
        height, slope = rounded(2 * checked_of(bound).path, 16, "down"), rounded(checked_of(bound).mass, 16, "up")

        def near(s: Fraction, height: Fraction = height, slope: Fraction = slope) -> bool:
            line = height - (bounds_of(rho_ls(s, 20)).high - 1) * slope
            return line >= (1 - allowed * Fraction(99, 100)) * (bounds_of(chi_ls(s, 20)).high - 1)

        if not bound.met or reach < left / 10**6:
            raise Undecided(f"no certificate comes close enough at robustness {rho_ls(centre, 8)}")
        if not near(left):
            reach /= 2
            continue
        right, beyond = centre, min(centre + 3 * reach, last)
        for _ in range(10):
            middle = beyond if near(beyond) else (right + beyond) / 2
            right, beyond = (middle, beyond) if near(middle) else (right, middle)
        right = rounded(right, 7, "down")
        says = f"{spelled(height)} - (rho_ls(s) - 1)*{spelled(slope)} >= (1 - {spelled(allowed)})*(chi_ls(s) - 1)"
        yield Piece(bound, says, spelled(left), spelled(right))
        left, reach = right, right - centre or reach
