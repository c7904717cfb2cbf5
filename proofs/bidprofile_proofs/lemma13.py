"""Lemma 13: a (ρ, χ)-excursion profile drives a (1 + 2ρ)-robust, (1 + 2χ)-consistent search."""

from collections.abc import Iterator
from fractions import Fraction

from hypothesis import strategies as st

from bidprofile import ExcursionProfile, assess
from bidprofile.claims import Claim, Comparison, Erratum, at_most, equal, tested
from bidprofile.strategies import excursion_profiles, fractions, targets
from bidprofile_proofs import appendix_d, arbitrary, definition12, direct, letters, ties
from bidprofile_proofs.printed import SEARCH, SEARCH_FLAT_RANGE, SEARCH_KNEE_RANGE, SEARCH_RANGE

SOURCE = "Lemma 13"
LETTERS = letters.SEARCH | {
    "x": "a position along the profile, or in the last step the distance to the target",
    "y": "a position along the profile",
    "G": "the profile's value at τ",
}

_PAIR = arbitrary.pair(
    "A_plus(t) >= 0",
    "A_minus(t) >= 0",
    "G_plus(t) >= 1 for t > 0",
    "A_plus(t) + A_minus(t) <= rho*G_plus(t)",
    "A_plus(t + 1) + A_minus(t) <= rho*G_minus(t)",
)
_ANY_TARGET = [SEARCH_RANGE, "T > 0"]

mass_past_zero = Claim("A_plus(y) >= y", [SEARCH_RANGE, "y >= 0"], SEARCH, functions=_PAIR)
tau_is_finite = Claim(
    "G_plus(rho*T) >= A_plus(rho*T)/rho + A_minus(rho*T)/rho >= A_plus(rho*T)/rho >= T",
    _ANY_TARGET,
    SEARCH,
    functions=_PAIR,
    uses=[mass_past_zero],
)
wrong_letter = Erratum(
    "τ₊(T) and τ₋(T) are defined for T > 0, and the proof writes x",
    printed=None,
    correction=tau_is_finite,
    severity="typo",
    original="$x > 0$",
    replacement="$T > 0$",
)
last_step = Claim("x + 2*rho*G <= (1 + 2*rho)*x", ["rho > 0", "x > 0", "0 < G <= x"])

_EXPONENTIAL = SEARCH | {
    "G_minus": "exp(s)*exp(2*s*y)",
    "A_plus": "integral(exp(2*s*t), t, -inf, y + 1)",
    "A_minus": "integral(exp(s)*exp(2*s*t), t, -inf, y)",
}
minus_bound = Claim(
    "G_minus(rho*T - 1) >= A_plus(rho*T)/rho + A_minus(rho*T - 1)/rho >= A_plus(rho*T)/rho >= T",
    _ANY_TARGET,
    SEARCH,
    functions=_PAIR,
    uses=[mass_past_zero],
)
missing_factor = Erratum(
    "in the proof's bound on G₋(ρT − 1), the integral of G₋ lacks its factor 1/ρ",
    printed=Claim("G_minus >= A_plus/rho + A_minus", SEARCH_RANGE, _EXPONENTIAL),
    witness={"s": "s_star", "y": "0"},
    correction=minus_bound,
    severity="typo",
    original=r"$G_-(\rho T - 1) \ge \frac{1}{\rho} \int_{-\infty}^{\rho T} G_+(t) \,\mathrm{d}t"
    r" + \int_{-\infty}^{\rho T - 1} G_-(t) \,\mathrm{d}t$",
    replacement=r"$G_-(\rho T - 1) \ge \frac{1}{\rho} \int_{-\infty}^{\rho T} G_+(t) \,\mathrm{d}t"
    r" + \frac{1}{\rho} \int_{-\infty}^{\rho T - 1} G_-(t) \,\mathrm{d}t$",
)


@tested(
    "|T| + 2C±(τ±) equals the excursions summed one by one, which is at most (1 + 2ρ)|T|, and 1 + 2χ at T = 1",
    {"profile": excursion_profiles(), "target": targets(signed=True)},
    uses=[tau_is_finite, minus_bound, last_step, definition12.measured_ratios],
)
def guarantees(profile: ExcursionProfile, target: Fraction) -> Iterator[Comparison]:
    walked = direct.summed([profile.plus, profile.minus], target)
    yield equal(profile.cost(target, 12), walked)
    measured = assess(profile, digits=3)
    yield at_most(walked / abs(target), measured.robustness)
    yield equal(direct.summed([profile.plus, profile.minus], Fraction(1)), measured.consistency)


# The toolkit's `cost_ls`, its two profiles and `turns` are written apart. These claims tie them together.

cost_on_the_other_side = Claim("cost_ls(s, T) == -T*rho_ls(s)", [SEARCH_RANGE, "T < 0"])
cost_up_to_the_prediction = Claim(
    "cost_ls(s, T) == T + min((rho_ls(s) - 1)*T, chi_ls(s) - 1)", [SEARCH_RANGE, "0 < T <= 1"]
)
cost_past_the_prediction = Claim(
    "cost_ls(s, T) == T + chi_ls(s) - 1 + 2*integral(G_plus(s, t) + G_minus(s, t), t, 0, x)",
    [SEARCH_FLAT_RANGE, "x > 1"],
    {"T": "exp(2*s*(x - 1))"},
)
cost_past_a_knee = Claim("cost_ls(s, T) == T*rho_ls(s)", [SEARCH_KNEE_RANGE, "T > 1"])

_SIGNED = fractions(-77, -(10**4)) | fractions(77, 10**4)


@tested(
    "left of 0, ρG± gains over a stretch what quadrature gives for C±, from the optimal profiles' own values",
    ties.PLACES,
    source="Definition 14",
    weight=10,
)
def optimal_pair_is_tight(share: Fraction, x: Fraction) -> Iterator[Comparison]:
    return ties.profile_is_tight(ties.SEARCH, share, x)


@tested(
    "`cost_ls` is |T| + 2C±(τ±) for the optimal pair, by quadrature, for targets on each stretch of each side",
    ties.PLACES,
    uses=[
        *(guarantees, optimal_pair_is_tight),
        *(cost_on_the_other_side, cost_up_to_the_prediction, cost_past_the_prediction, cost_past_a_knee),
    ],
    weight=10,
)
def optimal_cost(share: Fraction, x: Fraction) -> Iterator[Comparison]:
    return ties.formula_is_the_integral(ties.SEARCH, share, x)


@tested(
    "given s or either ratio, `turns` gives ±P G±(n + U) for one U in (0, 1], from the first that can find a target",
    {"share": ties.PLACES["share"], "prediction": _SIGNED, "seed": st.integers(0, 10**6)},
    uses=[appendix_d.cost_of_a_run],
    weight=4,
)
def turns_follow_the_profile(share: Fraction, prediction: Fraction, seed: int) -> Iterator[Comparison]:
    return ties.steps_follow_it(ties.SEARCH, share, prediction, seed)


@tested(
    f"over {ties.RUNS:,} seeds the shift that `turns` draws is uniform, and its mean cost is `cost_ls`, within chance",
    {"share": ties.PLACES["share"], "seed": st.integers(0, 10**6)},
    uses=[turns_follow_the_profile, optimal_cost],
    weight=20,
)
def own_shift(share: Fraction, seed: int) -> Iterator[Comparison]:
    return ties.own_shift_is_uniform(ties.SEARCH, share, seed)


@tested(
    "the mean over U of what `turns` pays is `cost_ls`, by quadrature, for targets on each stretch of each side",
    ties.PLACES | {"prediction": _SIGNED},
    uses=[guarantees, own_shift],
    weight=10,
)
def running_searcher(share: Fraction, x: Fraction, prediction: Fraction) -> Iterator[Comparison]:
    return ties.formula_is_the_mean(ties.SEARCH, share, x, prediction)
