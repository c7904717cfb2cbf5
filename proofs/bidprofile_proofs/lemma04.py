"""Lemma 4: the expected cost is an integral of the profile."""

from collections.abc import Iterator
from fractions import Fraction

from hypothesis import strategies as st

from bidprofile import Profile, assess
from bidprofile.claims import Claim, Comparison, at_most, equal, tested
from bidprofile.strategies import fractions, profiles, targets
from bidprofile_proofs import arbitrary, definition02, definition08, direct, letters, section2, ties
from bidprofile_proofs.printed import BIDDING, BIDDING_RANGE

SOURCE = "Lemma 4"
LETTERS = letters.BIDDING | {"y": "any position right of 0"}

_PROFILE = arbitrary.profile(arbitrary.HAS_MASS, "G(t) >= 1 for t > 0", arbitrary.ROBUST)

mass_past_zero = Claim("A(y) >= y", [BIDDING_RANGE, "y >= 0"], BIDDING, functions=_PROFILE)
offset_integral = Claim(
    "G(rho*T - 1) >= A(rho*T)/rho >= T", [BIDDING_RANGE, "T > 0"], BIDDING, functions=_PROFILE, uses=[mass_past_zero]
)


@tested(
    "τ(T) ≤ ρT − 1",
    {"profile": profiles(), "target": targets()},
    uses=[offset_integral, definition02.measured_ratios],
    weight=2,
)
def tau_is_finite(profile: Profile, target: Fraction) -> Iterator[Comparison]:
    rho = Fraction(str(assess(profile, digits=3).robustness)) + Fraction(1, 100)
    yield at_most(target, profile(rho * target - 1))


@tested(
    "∫ G up to τ(T) + 1 equals the bids summed one by one and averaged over U",
    {"profile": profiles(), "target": targets()},
    uses=[tau_is_finite],
)
def cost_formula(profile: Profile, target: Fraction) -> Iterator[Comparison]:
    yield equal(profile.cost(target, 12), direct.summed([profile], target))


# The toolkit's `cost`, `G` and `bids` are written apart. These claims tie them together.

cost_up_to_the_prediction = Claim("cost(s, T) == min(rho(s)*T, chi(s))", [BIDDING_RANGE, "0 < T <= 1"])
cost_past_the_prediction = Claim(
    "cost(s, max(1, s*chi(s))*exp(s*(x - 1))) == chi(s) + integral(G(s, t), t, 1, x + 1)", [BIDDING_RANGE, "x > 1"]
)


@tested(
    "`cost` is the integral of the optimal G up to τ(T) + 1, by quadrature, for targets on each stretch of G",
    ties.PLACES,
    uses=[cost_formula, definition08.is_tight, cost_up_to_the_prediction, cost_past_the_prediction],
    weight=7,
)
def optimal_cost(share: Fraction, x: Fraction) -> Iterator[Comparison]:
    return ties.formula_is_the_integral(ties.BIDDING, share, x)


@tested(
    "given s or either ratio, `bids` gives P G(n + U) for one U in (0, 1], from the first that can reach a target",
    {"share": ties.PLACES["share"], "prediction": fractions(77, 10**5), "seed": st.integers(0, 10**6)},
    uses=[section2.cost_of_a_run],
    weight=4,
)
def bids_follow_the_profile(share: Fraction, prediction: Fraction, seed: int) -> Iterator[Comparison]:
    return ties.steps_follow_it(ties.BIDDING, share, prediction, seed)


@tested(
    f"over {ties.RUNS:,} seeds the shift that `bids` draws is uniform, and its mean cost is `cost`, within chance",
    {"share": ties.PLACES["share"], "seed": st.integers(0, 10**6)},
    uses=[bids_follow_the_profile, optimal_cost],
    weight=20,
)
def own_shift(share: Fraction, seed: int) -> Iterator[Comparison]:
    return ties.own_shift_is_uniform(ties.BIDDING, share, seed)
