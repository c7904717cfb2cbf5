"""Lemma 13: a (ρ, χ)-excursion profile drives a (1 + 2ρ)-robust, (1 + 2χ)-consistent search."""

from collections.abc import Iterator
from fractions import Fraction

from hypothesis import strategies as st

from bidprofile import Exact, ExcursionProfile, assess, chi_ls, rho_ls, search_cost, turns
from bidprofile.claims import Claim, Comparison, Erratum, at_most, equal, tested
from bidprofile.strategies import excursion_profiles, fractions, targets
from bidprofile_proofs import direct
from bidprofile_proofs.printed import SEARCH, SEARCH_RANGE

SOURCE = "Lemma 13"

tau_is_finite = Claim("integral(1, t, 0, rho*T)/rho == T", ["rho > 0", "T > 0"])
last_step = Claim("x + 2*rho*G <= (1 + 2*rho)*x", ["rho > 0", "x > 0", "0 < G <= x"])

_EXPONENTIAL = SEARCH | {
    "G_minus": "exp(s)*exp(2*s*y)",
    "A_plus": "integral(exp(2*s*t), t, -inf, y + 1)",
    "A_minus": "integral(exp(s)*exp(2*s*t), t, -inf, y)",
}
minus_bound = Claim("G_minus >= A_plus/rho + A_minus/rho", SEARCH_RANGE, _EXPONENTIAL)
missing_factor = Erratum(
    "in the proof's bound on G₋(ρT − 1), the integral of G₋ lacks its factor 1/ρ",
    printed=Claim("G_minus >= A_plus/rho + A_minus", SEARCH_RANGE, _EXPONENTIAL),
    witness={"s": "s_star", "y": "0"},
    correction=minus_bound,
)


@tested(
    "|T| + 2C±(τ±) equals the excursions summed one by one, which is at most (1 + 2ρ)|T|",
    {"profile": excursion_profiles(), "target": targets(signed=True)},
    uses=[tau_is_finite, minus_bound, last_step],
)
def guarantees(profile: ExcursionProfile, target: Fraction) -> Iterator[Comparison]:
    walked = direct.summed([profile.plus, profile.minus], target)
    yield equal(profile.cost(target, 12), walked)
    yield at_most(walked / abs(target), assess(profile, digits=3).robustness)


@tested(
    "the running searcher's lower Riemann sum over U is at most ρ_LS |T|, and at most χ_LS |P| when T = P",
    {
        "s": fractions("0.1", "1.27", 117),
        "prediction": fractions(1, 99),
        "target": fractions(1, 300),
        "side": st.sampled_from([1, -1]),
    },
    uses=[guarantees],
)
def running_searcher(s: Exact, prediction: Fraction, target: Fraction, side: int) -> Iterator[Comparison]:
    def steps(shift: Fraction) -> Iterator[Exact]:
        return turns(side * prediction, s=s, shift=shift)

    for goal, ratio in ((target, rho_ls(s)), (side * prediction, chi_ls(s))):
        yield at_most(direct.lower_sum(steps, search_cost, goal), ratio)
