"""Lemma 20: the head φ bounds the consistency of a tight profile from below."""

from collections.abc import Iterator
from fractions import Fraction

from hypothesis import strategies as st

from bidprofile import BiddingOperator, Exact, Profile, tighten, tradeoff
from bidprofile.claims import Claim, Comparison, Erratum, Unchecked, at_most, ball, below, equal, tested
from bidprofile.strategies import GRID, bidding_parameters, heads, profiles
from bidprofile_proofs import direct
from bidprofile_proofs.coq import BYPASSED
from bidprofile_proofs.printed import BIDDING, BIDDING_RANGE

SOURCE = "Lemma 20"

# e^(−sx) A(x) does not decrease, by bootstrapping A′ ≥ cA from c = 1/(ρ − 1) up to c = s.

_STEP = BIDDING | {"c_next": "exp(c)/rho"}

rho_exceeds_one = Claim("rho - 1 > 0", BIDDING_RANGE, BIDDING)
first_bound = Claim("G >= A/(rho - 1)", ["rho > 1", "G > 0", "0 < A <= rho*G - G"], uses=[rho_exceeds_one])
first_constant = Claim("0 < 1/(rho - 1) < s", BIDDING_RANGE, BIDDING)
logarithmic_growth = Claim("log(A*exp(c*(x + 1))) - log(A*exp(c*x)) == integral(c, t, x, x + 1)", "A > 0")
step_formula = Claim("c_next == exp(c)*exp(-s)*s", BIDDING_RANGE, _STEP)
step_stays_below = Claim("c_next < s", [BIDDING_RANGE, "0 < c < s"], _STEP, uses=[step_formula, first_constant])
quotient_falls = Claim("diff(exp(z)/z, z) < 0", "0 < z < 1")
step_ratio = Claim("c_next/c == (exp(c)/c)/(exp(s)/s)", [BIDDING_RANGE, "c > 0"], _STEP)
step_rises = Claim("c_next/c > 1", [BIDDING_RANGE, "0 < c < s"], _STEP, uses=[quotient_falls, step_ratio])
s_is_fixed = Claim("exp(s) == rho*s", BIDDING_RANGE, BIDDING)
damped_derivative = Claim("diff(exp(-s*x)*(A + G*x), x) == exp(-s*x)*(G - s*(A + G*x))", "G > 0")
bootstrap = Unchecked(
    "A′ ≥ sA almost everywhere, so e^(−sx) A(x) has a limit L ≥ 0 at −∞",
    "an induction and a limit over an arbitrary monotone function; each of its scalar steps is proved" + BYPASSED,
    uses=[first_bound, logarithmic_growth, step_stays_below, step_rises, s_is_fixed, damped_derivative],
)

# The integration by parts, on the exponentials A = e^(cx) with c > s. Each identity is linear in A.

_ON_EXPONENTIALS = BIDDING | {"A": "exp(c*x)", "shifted": "integral(exp(-s*x)*exp(c*(x + 1)), x, -inf, 0)"}
_FASTER = [BIDDING_RANGE, "c > s"]

shift_of_variable = Claim("shifted == exp(s)*integral(exp(-s*x)*A, x, -inf, 1)", _FASTER, _ON_EXPONENTIALS)
by_parts = Claim("shifted == -exp(c)/s + rho*integral(exp(-s*x)*diff(A, x), x, -inf, 1)", _FASTER, _ON_EXPONENTIALS)
weighted_equation = Claim(
    "integral(exp(-s*x)*rho*diff(A, x), x, -inf, 0) - shifted"
    " == exp(c)/s - rho*integral(exp(-s*x)*diff(A, x), x, 0, 1)",
    _FASTER,
    _ON_EXPONENTIALS,
    uses=[shift_of_variable, by_parts],
)

# When L > 0 those integrals diverge, and the part that they lose is sL. G = e^(sx) is tight and has L = 1/s.

_SLOWEST = {"chi": "integral(exp(s*x), x, -inf, 1)", "L": "1/s", "phi": "exp(s*x)"}

mass_identity = Claim("chi == exp(s)*(1 - s)*L + exp(s)*integral(exp(-s*x)*phi, x, 0, 1)", BIDDING_RANGE, _SLOWEST)
boundary_term = Erratum(
    "the proof's term e^s L should be e^s (1 − s) L; the lemma stands",
    printed=Claim("chi == exp(s)*L + exp(s)*integral(exp(-s*x)*phi, x, 0, 1)", BIDDING_RANGE, _SLOWEST),
    witness={"s": "1"},
    correction=mass_identity,
)
dropped_term = Claim("exp(s)*(1 - s)*L >= 0", [BIDDING_RANGE, "L >= 0"], uses=[mass_identity])


@tested(
    "a tightened random profile has χ = e^s ∫ e^(−sx) φ, and the profile that it came from has more",
    {"profile": profiles()},
    uses=[bootstrap, weighted_equation, dropped_term],
)
def mass_bound(profile: Profile) -> Iterator[Comparison]:
    tight = tighten(profile, digits=6)
    s, half = ball(tradeoff("bidding", robustness=tight.robustness).s), ball(Fraction(1, 2 * GRID))
    weighted = sum(ball(profile(u)) * (s * (1 - ball(u))).exp() * 2 * (s * half).sinh() / s for u in direct.SHIFTS)
    yield equal(tight.consistency, weighted)
    yield at_most(weighted, profile.cost(1))


@tested(
    "for a random head, the masses of the plain iterates close on e^s ∫ e^(−sx) φ from both sides",
    {"s": bidding_parameters(), "phi": heads(), "sweeps": st.integers(1, 8)},
)
def iterates_bracket_the_mass(s: Exact, phi: Exact, sweeps: int) -> Iterator[Comparison]:
    F = BiddingOperator(s, phi)
    masses = [f.integral(1, 70) for f in (F.below(sweeps), F.limit(), F.above(sweeps))]
    yield from map(below, masses, masses[1:])
