"""Lemma 20: the head φ bounds the consistency of a tight profile from below."""

from collections.abc import Iterator
from fractions import Fraction

from hypothesis import strategies as st

from bidprofile import BiddingOperator, Exact, Profile, tighten, tradeoff
from bidprofile.claims import Claim, Comparison, Erratum, Unchecked, at_most, ball, below, equal, tested
from bidprofile.strategies import GRID, bidding_parameters, fractions, heads, profiles
from bidprofile_proofs import arbitrary, definition07, definition08, direct, letters
from bidprofile_proofs.coq import BYPASSED
from bidprofile_proofs.printed import BIDDING, BIDDING_RANGE
from bidprofile_proofs.quadrature import against_head

SOURCE = "Lemma 20"
LETTERS = letters.BIDDING | {
    "c": "a rate with A′ ≥ cA",
    "y": "a position further right",
    "z": "any number in (0, 1)",
    "T": "how far left the integrals reach",
    "L": "the limit of e^(−sx) A(x) at −∞",
}

# e^(−sx) A(x) does not decrease, by bootstrapping A′ ≥ cA from c = 1/(ρ − 1) up to c = s.

_STEP = BIDDING | {"c_next": "exp(c)/rho"}
_PROFILE = arbitrary.profile(arbitrary.RISING, arbitrary.ROBUST)
_GROWING = arbitrary.profile("A(t) > 0", "G(t) >= c*A(t)", arbitrary.ROBUST)
_RATE = [BIDDING_RANGE, "0 < c <= s"]
_APART = [*_RATE, "x <= y"]

rho_exceeds_one = Claim("rho - 1 > 0", BIDDING_RANGE, BIDDING)
above_its_tangent = Claim(
    "A(y) >= A(x) + (y - x)*G(x)", [BIDDING_RANGE, "x <= y"], functions=arbitrary.profile(arbitrary.RISING)
)
one_unit = Claim(
    "rho*G(x) >= A(x + 1) >= A(x) + G(x)", BIDDING_RANGE, BIDDING, functions=_PROFILE, uses=[above_its_tangent]
)
first_bound = Claim(
    "G(x) >= A(x)/(rho - 1)", BIDDING_RANGE, BIDDING, functions=_PROFILE, uses=[rho_exceeds_one, one_unit]
)
first_constant = Claim("0 < 1/(rho - 1) < s", BIDDING_RANGE, BIDDING)
logarithmic_growth = Claim(
    "log(A(y)) - log(A(x)) == integral(G(t)/A(t), t, x, y) >= c*(y - x)",
    [*_RATE, "x <= y"],
    BIDDING,
    functions=_GROWING,
)
exponential_growth = Claim("A(y) >= exp(c*(y - x))*A(x)", [*_RATE, "x <= y"], BIDDING, functions=_GROWING)
induction_step = Claim(
    "G(x) >= A(x + 1)/rho >= c_next*A(x)",
    _RATE,
    _STEP,
    functions=_GROWING,
    uses=[logarithmic_growth, exponential_growth],
)
step_formula = Claim("c_next == exp(c)*exp(-s)*s", BIDDING_RANGE, _STEP)
step_stays_below = Claim("c_next < s", [BIDDING_RANGE, "0 < c < s"], _STEP, uses=[step_formula, first_constant])
quotient_falls = Claim("diff(exp(z)/z, z) < 0", "0 < z < 1")
step_ratio = Claim("c_next/c == (exp(c)/c)/(exp(s)/s)", [BIDDING_RANGE, "c > 0"], _STEP)
step_rises = Claim("c_next/c > 1", [BIDDING_RANGE, "0 < c < s"], _STEP, uses=[quotient_falls, step_ratio])
undefined_f = Erratum(
    "the function f in the ratio of two constants is never defined; it is e^z/z",
    printed=None,
    correction=step_ratio,
    severity="typo",
    original=r"$\frac{c_n}{c_{n-1}} = f(c_{n-1})/f(s)$",
    replacement=r"$\frac{c_n}{c_{n-1}} = f(c_{n-1})/f(s)$, where $f(z) := e^z/z$",
)
s_is_fixed = Claim("exp(s) == rho*s", BIDDING_RANGE, BIDDING)
# So e^(−sx) A(x) never falls exactly if G ≥ sA almost everywhere.
damped_derivative = Claim(
    "exp(-s*y)*A(y) - exp(-s*x)*A(x) == integral(exp(-s*t)*(G(t) - s*A(t)), t, x, y)",
    BIDDING_RANGE,
    functions=arbitrary.profile(),
)
bootstrap = Unchecked(
    "A′ ≥ sA almost everywhere, so at −∞ e^(−sx) A(x) has a limit L ≥ 0, and e^(−sx) A′ has the mass sL on a unit",
    "the principle of induction and two monotone limits; the first step and the inductive step are proved" + BYPASSED,
    uses=[first_bound, logarithmic_growth, step_stays_below, step_rises, s_is_fixed, damped_derivative, induction_step],
)

# The integration by parts, for any A. It is taken from −T, since from −∞ the integrals diverge when L > 0.

_FROM_T, _ANY = [BIDDING_RANGE, "T > 0"], arbitrary.profile()
_WEIGHTED = BIDDING | {
    "shifted": "integral(exp(-s*x)*A(x + 1), x, -T, 0)",
    "L_T": "exp(s*(T - 1))*A(1 - T)",
    "lost": "integral(exp(-s*x)*G(x), x, -T, 1 - T)",
    "head": "integral(exp(-s*x)*G(x), x, 0, 1)",
}

shift_of_variable = Claim("shifted == exp(s)*integral(exp(-s*x)*A(x), x, 1 - T, 1)", _FROM_T, _WEIGHTED, functions=_ANY)
by_parts = Claim(
    "shifted == -A(1)/s + rho*L_T + rho*integral(exp(-s*x)*G(x), x, 1 - T, 1)", _FROM_T, _WEIGHTED, functions=_ANY
)
weighted_equation = Claim(
    "integral(exp(-s*x)*(rho*G(x) - A(x + 1)), x, -T, 0) == A(1)/s - rho*(L_T - lost) - rho*head",
    _FROM_T,
    _WEIGHTED,
    functions=_ANY,
    uses=[shift_of_variable, by_parts],
)
identity_up_to_T = Claim(
    "A(1) == exp(s)*(L_T - lost) + exp(s)*head",
    _FROM_T,
    _WEIGHTED,
    functions=arbitrary.profile(arbitrary.TIGHT),
    uses=[weighted_equation, definition08.is_tight],
)

# As T grows, L_T tends to L and the lost part to sL. G = e^(sx) is tight and has L = 1/s.

_SLOWEST = {"chi": "integral(exp(s*x), x, -inf, 1)", "L": "1/s", "phi": "exp(s*x)"}

mass_identity = Claim("chi == exp(s)*(1 - s)*L + exp(s)*integral(exp(-s*x)*phi, x, 0, 1)", BIDDING_RANGE, _SLOWEST)
boundary_term = Erratum(
    "the proof's term e^s L should be e^s (1 − s) L; the lemma stands",
    printed=Claim("chi == exp(s)*L + exp(s)*integral(exp(-s*x)*phi, x, 0, 1)", BIDDING_RANGE, _SLOWEST),
    witness={"s": "1"},
    correction=mass_identity,
    severity="false statement",
    original=r"$\chi = e^s L + e^s \int_0^1 e^{-sx} \phi(x) \,\mathrm{d}x$",
    replacement=r"Integrate over $[-T, 0]$ and let $T \to \infty$. Since $\int_{-T}^{1-T} e^{-sx} A'(x) \,\mathrm{d}x"
    r" \to sL$, we get $\chi = e^s (1 - s) L + e^s \int_0^1 e^{-sx} \phi(x) \,\mathrm{d}x$, and $(1 - s) L \ge 0$.",
)
dropped_term = Claim("exp(s)*(1 - s)*L >= 0", [BIDDING_RANGE, "L >= 0"], uses=[mass_identity])


@tested(
    "for a random head, the masses of the plain iterates close on e^s ∫ e^(−sx) φ from both sides",
    {"s": bidding_parameters(), "phi": heads(), "sweeps": st.integers(1, 8)},
    uses=[definition07.operator],
    weight=2,
)
def iterates_bracket_the_mass(s: Exact, phi: list[tuple[Fraction, str]], sweeps: int) -> Iterator[Comparison]:
    F = BiddingOperator(s, phi)
    masses = [f.integral(1, 70) for f in (F.below(sweeps), F.limit(), F.above(sweeps))]
    yield from map(below, masses, masses[1:])
    yield equal(masses[1], against_head(phi, lambda x: (ball(s) * (1 - x)).exp(), Fraction(1)))


@tested(
    "the tight profile e^(sx) has χ ≥ e^s ∫ e^(−sx) φ, though its L is positive",
    {"s": fractions("0.995", "0.05", 189)},
    uses=[mass_identity],
    weight=7,
)
def bound_when_L_is_positive(s: Fraction) -> Iterator[Comparison]:
    weighted = against_head([(Fraction(1), f"exp({s}*x)")], lambda x: (ball(s) * (1 - x)).exp(), Fraction(1))
    yield at_most(weighted, Profile(f"exp({s}*x)").cost(1), within="0.01")


@tested(
    "a tightened random profile has χ = e^s ∫ e^(−sx) φ, and the profile that it came from has more",
    {"profile": profiles()},
    uses=[
        *(bootstrap, weighted_equation, dropped_term),
        *(identity_up_to_T, iterates_bracket_the_mass, bound_when_L_is_positive),
    ],
    weight=2,
)
def mass_bound(profile: Profile) -> Iterator[Comparison]:
    tight = tighten(profile, digits=6)
    s, half = ball(tradeoff("bidding", robustness=tight.robustness).s), ball(Fraction(1, 2 * GRID))
    weighted = sum(ball(profile(u)) * (s * (1 - ball(u))).exp() * 2 * (s * half).sinh() / s for u in direct.SHIFTS)
    yield equal(tight.consistency, weighted)
    yield at_most(weighted, profile.cost(1))
