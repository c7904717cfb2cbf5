"""Theorem 10: a tight profile with robustness ρ(s) has χ ≥ χ(s)."""

from collections.abc import Iterator

from bidprofile import Mixture, Profile, assess
from bidprofile.claims import Claim, Comparison, at_most, tested
from bidprofile.strategies import bid_mixtures
from bidprofile_proofs import fact21, lemma11, lemma20, lemma22, letters, sharp, theorem06_xi
from bidprofile_proofs.printed import BIDDING_KNEE_RANGE, BIDDING_RANGE

SOURCE = "Theorem 10"
LETTERS = letters.BIDDING | {
    "y": "sχ, for a χ that is supposed to beat the curve",
    "z": "ξ(s)",
    "near": "a profile near the optimal one",
}

flat_bound = Claim(
    "exp(s)*integral(exp(-s*x), x, 0, 1) == (exp(s) - 1)/s",
    BIDDING_RANGE,
    uses=[lemma20.mass_bound, lemma22.least_head],
)

# Suppose that s > ln 2 and χ < χ(s). Here y stands for sχ.

_SUPPOSED = [BIDDING_KNEE_RANGE, "1 < y < xi(s)"]
_KNEES = {"x_0": "1 - log(xi(s))/s", "y_0": "1 - log(y)/s", "chi": "y/s"}

product_exceeds_one = Claim("exp(s) - 1 > 1", BIDDING_KNEE_RANGE, uses=[flat_bound])
knee_before_one = Claim("y_0 < 1", [BIDDING_KNEE_RANGE, "y > 1"], _KNEES, uses=[product_exceeds_one])
knee_moves_right = Claim("x_0 < y_0", _SUPPOSED, _KNEES, uses=[fact21.knee_in_unit_interval])
split_integral = Claim(
    "exp(s)*(integral(exp(-s*x), x, 0, y_0) + integral(exp(-s*x)*s*chi*exp(s*(x - 1)), x, y_0, 1))"
    " == (exp(s) - s*chi)/s + chi*log(s*chi)",
    [BIDDING_KNEE_RANGE, "y > 1"],
    _KNEES,
    uses=[knee_before_one, knee_moves_right],
)
rearranged = Claim(
    "s*(chi - (exp(s) - s*chi)/s - chi*log(s*chi)) == s*chi*(2 - log(s*chi)) - exp(s)",
    [BIDDING_KNEE_RANGE, "y > 1"],
    _KNEES,
    uses=[split_integral],
)
contradiction = Claim(
    "y*(2 - log(y)) < z*(2 - log(z))", ["1 < z <= e", "1 < y < z"], uses=[rearranged, theorem06_xi.f_rises]
)


@tested(
    "no random mixture of bid sequences is more consistent than the curve allows at its robustness",
    {"mixture": sharp.mixtures() | bid_mixtures()},
    uses=[flat_bound, contradiction, theorem06_xi.solves_its_equation, lemma11.measured_ratios],
)
def nothing_beats_the_curve(mixture: Mixture) -> Iterator[Comparison]:
    measured = assess(mixture, digits=6)
    yield at_most(measured.best_consistency, measured.consistency, within="0.01")


@tested(
    "no profile near the optimal one is more consistent than the curve allows at its measured robustness",
    {"near": sharp.profiles()},
    uses=[nothing_beats_the_curve],
    weight=7,
)
def near_the_optimum(near: Profile) -> Iterator[Comparison]:
    measured = assess(near, digits=4)
    yield at_most(measured.best_consistency, measured.consistency, within="0.01")
