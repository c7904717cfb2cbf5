"""Objects near the optimum, on which a lower bound that is too high would fail."""

from fractions import Fraction
from itertools import pairwise

from hypothesis import strategies as st

from bidprofile import Bids, G, Mixture, Profile, evaluate
from bidprofile.strategies import fractions

_DEPTH, _CHORDS = 4, 10


def _chords(s: Fraction, lift: Fraction) -> Profile:
    def height(x: Fraction | int) -> Fraction:
        return (1 + lift) * Fraction(str(G(s, x, 8)))

    marks = [Fraction(k, _CHORDS) for k in range(-_DEPTH * _CHORDS, 1)]
    left = [(b, f"{height(a)} + {(height(b) - height(a)) / (b - a)}*(x - {a})") for a, b in pairwise(marks)]
    knee = Fraction(str(evaluate("1 - log(max(1, s*chi(s)))/s", 4, s=s)))
    right = [(knee, "1"), (Fraction(3), f"exp({s}*(x - {knee}))")]
    return Profile([*left, *right], start=-_DEPTH, ratio_below=height(1 - _DEPTH) / height(-_DEPTH))


def profiles() -> st.SearchStrategy[Profile]:
    """Theorem 6's profile with chords in place of its left half, which is raised a little. The simplest has a knee."""
    return st.builds(_chords, fractions("0.72", "0.1", 62) | fractions("0.72", "0.95", 23), fractions(0, "0.02", 20))


def _shifted(s: Fraction, count: int) -> Mixture:
    shifts = [Fraction(2 * k + 1, 2 * count) for k in range(count)]
    return Mixture((Fraction(1, count), Bids([str(G(s, n + u, 6)) for n in range(-1, 2)], 2, 20)) for u in shifts)


def mixtures() -> st.SearchStrategy[Mixture]:
    """The optimal bids for a few evenly spaced shifts, with geometric tails. They come close only for a small s."""
    return st.builds(_shifted, fractions("0.02", "0.1", 8), st.integers(2, 6))
