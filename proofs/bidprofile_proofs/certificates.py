"""Lower bounds for linear search from exactly checked certificates. These are not the paper's results.

Each run finds its certificates afresh. docs/lower-bound.md gives the argument.
"""

from collections.abc import Iterator
from itertools import pairwise

from bidprofile import lower_bound, lower_bound_band
from bidprofile.claims import Claim, Unchecked, computed

SOURCE = "Beyond the paper"
LETTERS = {
    "y": "a turning point inside one cell",
    "z": "the next turning point, or the weight at a cell's right end",
    "w": "the weight at its left end",
    "a": "a cell's left end, or a constant of the cost",
    "b": "its right end, or another constant",
    "d": "the weight's rate of fall",
    "P": "the least weighted cost of a path",
    "m": "the weights' total mass",
    "R": "the searcher's robustness",
}

concave_on_a_cell = Claim("diff(diff(y*(a - d*y + b) + z*(a - d*y), y), y) <= 0", "d >= 0")
cell_mass = Claim("integral(u*(w - z)/(b - a), u, a, b) == (w - z)*(a + b)/2", "0 <= a < b")
in_the_searchers_ratios = Claim("1 + 2*(P - (R - 1)/2*m) == 1 + 2*P - (R - 1)*m")

certificate_lemma = Unchecked(
    "a certificate's line holds for every randomized strategy",
    "a written proof: truncation of the path, concavity on each cell, and Tonelli's theorem",
    uses=[concave_on_a_cell, cell_mass, in_the_searchers_ratios],
)


@computed(
    "checked certificates come within 1e-6 of χ_LS − 1 at s = 0.2, and within 1e-4 at s = 0.9", uses=[certificate_lemma]
)
def two_points() -> Iterator[Claim]:
    for s, gap in (("0.2", "1e-6"), ("0.9", "1e-4")):
        bound = lower_bound(f"rho_ls({s})", gap).consistency_at_least
        yield Claim(f"(1 - {gap})*(chi_ls({s}) - 1) <= {bound} - 1 <= chi_ls({s}) - 1")


def _band(low: str, high: str, gap: str) -> Iterator[Claim]:
    pieces = lower_bound_band(low, high, gap)
    yield from (Claim(piece.says, piece.where) for piece in pieces)
    yield from (Claim(f"{before.last} >= {after.first}") for before, after in pairwise(pieces))
    yield Claim(f"rho_ls({pieces[0].first}) >= {high}")
    yield Claim(f"rho_ls({pieces[-1].last}) <= {low}")


_BAND = "for every ρ_LS from {} to {}, a checked certificate is within {} of the algorithm's χ_LS − 1"


@computed(_BAND.format(4.7, 100, "0.1%"), uses=[certificate_lemma], slow=True)
def band() -> Iterator[Claim]:
    return _band("4.7", "100", "1e-3")


@computed(_BAND.format(4.6, "10,000", "0.1%"), uses=[certificate_lemma], slow=True)
def wide_band() -> Iterator[Claim]:
    return _band("4.6", "10000", "1e-3")


@computed(_BAND.format(4.7, 100, "0.01%"), uses=[certificate_lemma], slow=True)
def fine_band() -> Iterator[Claim]:
    return _band("4.7", "100", "1e-4")
