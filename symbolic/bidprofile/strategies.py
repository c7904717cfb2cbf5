"""Hypothesis strategies for the paper's objects. Every number that they give is exact.

>>> from hypothesis import find
>>> find(bidding_parameters(), lambda s: s != "log(2)" and s > 0.9) > 0.9
True
"""

from __future__ import annotations

from fractions import Fraction
from itertools import accumulate

from hypothesis import strategies as st

from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_rational, as_whole
from bidprofile.measuring.mixtures import Bids, Mixture, Turns
from bidprofile.measuring.profiles import ExcursionProfile, Profile

__all__ = [
    "GRID",
    "bid_mixtures",
    "bidding_parameters",
    "excursion_profiles",
    "fractions",
    "heads",
    "profiles",
    "search_parameters",
    "search_paths",
    "ski_options",
    "targets",
]

GRID = 8
"""The pieces of generated functions end at multiples of 1/GRID."""


def fractions(low: Exact, high: Exact, steps: Exact = 1000) -> st.SearchStrategy[Fraction]:
    """Evenly spaced fractions from low to high, both included. Raises `BadInput` unless they are rational.

    >>> from hypothesis import find
    >>> drawn = find(fractions(0, 1, steps=4), lambda x: 0 < x < 0.5)
    """
    first, last = as_rational(low, "the low end"), as_rational(high, "the high end")
    parts = as_whole(steps, "the number of steps", 1, 10**100)
    return st.integers(0, parts).map(lambda k: first + (last - first) * k / parts)


def bidding_parameters() -> st.SearchStrategy[Fraction | str]:
    """Values of s in (0, 1], with the breakpoint and the end among them.

    >>> from hypothesis import find
    >>> drawn = find(bidding_parameters(), lambda x: x == "log(2)")
    """
    return st.one_of(fractions("0.01", 1, 990), st.sampled_from(["log(2)", Fraction(1), Fraction(1, 10**6)]))


def search_parameters() -> st.SearchStrategy[Fraction | str]:
    """Values of s in (0, s_*], with the breakpoint and the end among them.

    >>> from hypothesis import find
    >>> drawn = find(search_parameters(), lambda x: x == "s_K")
    """
    return st.one_of(fractions("0.01", "1.27", 1260), st.sampled_from(["s_K", "s_star", Fraction(1, 10**6)]))


def targets(signed: bool = False) -> st.SearchStrategy[Fraction]:
    """Targets from 1/100 to 20, with the prediction 1 among them.

    >>> from hypothesis import find
    >>> drawn = find(targets(signed=True), lambda x: x < 0)
    """
    sizes = st.one_of(fractions("0.01", 1, 99), fractions(1, 20, 190))
    return st.one_of(sizes, sizes.map(lambda size: -size)) if signed else sizes


@st.composite
def _cuts(draw: st.DrawFn) -> list[Fraction]:
    return [Fraction(k, GRID) for k in sorted(draw(st.sets(st.integers(1, GRID - 1), max_size=3)) | {GRID})]


@st.composite
def heads(draw: st.DrawFn) -> list[tuple[Fraction, str]]:
    """A non-decreasing φ or ψ from (0, 1] to [1, 3], as pairs (right end, formula).

    The pieces are steps, polynomials and exponentials.

    >>> from hypothesis import find
    >>> drawn = find(heads(), lambda x: x[-1][0] == 1)
    """
    level, left, pieces = Fraction(1), Fraction(0), []
    for right in draw(_cuts()):
        level += draw(fractions(0, "1/4", 4))
        rise, u = draw(fractions(0, "1/4", 4)), f"(x - {left})/({right - left})"
        shape = draw(st.sampled_from(["0", u, f"({u})^2", f"exp(3*({u} - 1))"]))
        pieces.append((right, f"{level} + {rise}*{shape}"))
        level, left = level + rise, right
    return pieces


@st.composite
def _step_profile(draw: st.DrawFn, first: Fraction, ratio: Fraction) -> Profile:
    cuts = draw(_cuts())
    heights = sorted(draw(st.lists(st.integers(0, 7), min_size=len(cuts), max_size=len(cuts))))
    return Profile([(c, first * (1 + (ratio - 1) * h / 8)) for c, h in zip(cuts, heights, strict=True)], ratio=ratio)


@st.composite
def profiles(draw: st.DrawFn) -> Profile:
    """A step profile that passes 1 at 0, and grows by a fixed ratio from each unit to the next.

    >>> from hypothesis import find
    >>> drawn = find(profiles(), lambda x: x(1) >= 1)
    """
    return draw(_step_profile(Fraction(1), draw(fractions(2, 6, 8))))


@st.composite
def excursion_profiles(draw: st.DrawFn) -> ExcursionProfile:
    """A pair of step profiles, of which the plus one passes 1 at 0.

    >>> from hypothesis import find
    >>> drawn = find(excursion_profiles(), lambda x: x.cost(1) > 1)
    """
    ratio = draw(fractions(3, 16, 13))
    return ExcursionProfile(
        draw(_step_profile(Fraction(1), ratio)), draw(_step_profile(draw(fractions(1, 4, 6)), ratio))
    )


@st.composite
def _bids(draw: st.DrawFn) -> Bids:
    factors = draw(st.lists(fractions("1.25", 4, 11), max_size=3))
    values = accumulate(factors, lambda a, b: a * b, initial=draw(fractions("0.1", 2, 19)))
    return Bids(list(values), draw(st.sampled_from([2, 4])), draw(st.sampled_from([2, 4])))


@st.composite
def bid_mixtures(draw: st.DrawFn) -> Mixture:
    """A finite mixture of bid sequences with geometric tails.

    >>> from hypothesis import find
    >>> drawn = find(bid_mixtures(), lambda x: x.cost(1) > 1)
    """
    parts = draw(st.lists(st.tuples(st.integers(1, 5), _bids()), min_size=1, max_size=4))
    return Mixture((Fraction(weight, sum(w for w, _ in parts)), bids) for weight, bids in parts)


@st.composite
def search_paths(draw: st.DrawFn) -> Turns:
    """A deterministic search. Its turns alternate and move outwards, and need not do so evenly.

    >>> from hypothesis import find
    >>> drawn = find(search_paths(), lambda x: x[0] < 0)
    """
    sizes = [draw(fractions("0.01", "0.5", 49))]
    sizes.append(sizes[0] * draw(fractions("0.6", 3, 24)))
    for factor in draw(st.lists(fractions("1.1", 9, 79), max_size=5)):
        sizes.append(max(sizes[-2] * factor, sizes[-1] * Fraction(3, 5)))
    side = draw(st.sampled_from([1, -1]))
    return Turns([side * (-1) ** n * size for n, size in enumerate(sizes)], 2)


def ski_options() -> st.SearchStrategy[list[tuple[int, int | None]]]:
    """Pairs (cost, days), with dominated and unlimited ones among them.

    >>> from hypothesis import find
    >>> drawn = find(ski_options(), lambda x: len(x) == 2)
    """
    return st.lists(st.tuples(st.integers(1, 60), st.integers(1, 30) | st.none()), min_size=1, max_size=4)
