"""Theorem 6: a (ρ(s), χ(s))-profile exists. Its right half is explicit, and 𝓕 builds its left half."""

from collections.abc import Iterator
from fractions import Fraction

from hypothesis import strategies as st

from bidprofile import BiddingOperator, Exact, G, chi, rho
from bidprofile.claims import Claim, Comparison, Erratum, Unchecked, at_most, ball, below, equal, tested
from bidprofile.strategies import bidding_parameters, fractions, heads
from bidprofile_proofs import arbitrary, definition07, definition08, fact21, lemma20, letters, theorem06_xi
from bidprofile_proofs.coq import BYPASSED
from bidprofile_proofs.printed import (
    BIDDING,
    BIDDING_FLAT,
    BIDDING_FLAT_RANGE,
    BIDDING_KNEE,
    BIDDING_KNEE_RANGE,
    BIDDING_RANGE,
)

SOURCE = "Theorem 6"
LETTERS = letters.BIDDING | {
    "c": "the exponent of the upper function K e^(cx)",
    "K": "its constant",
    "M": "a bound on φ(x) e^(−sx)",
    "k": "the right end of a unit interval",
    "N": "a position far to the left",
}

classical_profile = Claim("G(1, x) == exp(x)", "-3 <= x <= 3")
value_at_zero = Claim("G(s, 0) == chi(s)/rho(s)", BIDDING_RANGE)
offset_at_zero = Claim("chi(s)/rho(s) <= 1", BIDDING_RANGE)
head = Claim("G(s, x) == max(1, s*chi(s)*exp(s*(x - 1)))", [BIDDING_RANGE, "0 < x <= 1"])
head_with_knee = Claim("G(s, x) == s*chi*exp(s*(x - 1))", [BIDDING_KNEE_RANGE, "x_0 < x <= 1"], BIDDING_KNEE)
right_tail = Claim("G(s, x) == max(1, s*chi(s))*exp(s*(x - 1))", [BIDDING_RANGE, "x > 1"])
first_inductive_step = Claim(
    "G(s, x) == chi/rho - integral(1, t, x + 1, 1)/rho", [BIDDING_FLAT_RANGE, "-1 <= x < 0"], BIDDING_FLAT
)

_FIXED = arbitrary.profile(arbitrary.TIGHT)

fixed_point_obeys_the_induction = Claim(
    "G(x) == G(k) - integral(G(t), t, x + 1, k + 1)/rho", [BIDDING_RANGE, "x <= k <= 0"], BIDDING, functions=_FIXED
)
# So G(N) ≤ ρ G(0)/|N|.
falls_to_zero = Claim(
    "rho*(G(0) - G(N)) == A(1) - A(N + 1) >= -N*G(N + 1) >= -N*G(N)",
    [BIDDING_RANGE, "N < 0"],
    BIDDING,
    functions=arbitrary.profile(arbitrary.RISING, arbitrary.TIGHT),
    uses=[lemma20.above_its_tangent],
)


@tested(
    "across a whole number k ≤ 0, G moves by no more than its slope allows, which is at most G(1)/ρ",
    {"s": bidding_parameters(), "k": st.integers(-6, 0)},
    uses=[definition08.is_tight],
    weight=2,
)
def is_continuous(s: Exact, k: int) -> Iterator[Comparison]:
    step = Fraction(1, 10**15)
    jump = ball(G(s, k + step if k else 0, 50)) - ball(G(s, k - step, 50))
    yield below(0, jump)
    yield at_most(jump, ball(3 * step) * ball(G(s, 1)) / ball(rho(s)))


# Robustness right of 0, without a knee.

_FLAT = BIDDING_FLAT | {"paid": "chi + (exp(s*x) - 1)/s"}
_FLAT_HEAD, _FLAT_TAIL = [BIDDING_FLAT_RANGE, "0 < x <= 1"], [BIDDING_FLAT_RANGE, "x >= 1"]

flat_integral = Claim("chi + integral(exp(s*(t - 1)), t, 1, x + 1) == paid", BIDDING_FLAT_RANGE, _FLAT)
exponential_below_two = Claim("exp(s*x) <= 2", _FLAT_HEAD)
flat_head_is_robust = Claim(
    "paid == (exp(s) + exp(s*x) - 2)/s <= exp(s)/s", _FLAT_HEAD, _FLAT, uses=[flat_integral, exponential_below_two]
)
chi_below_inverse = Claim("chi <= 1/s", BIDDING_FLAT_RANGE, _FLAT, uses=[fact21.no_knee_up_to_ln2])
flat_tail_is_robust = Claim(
    "paid <= exp(s*x)/s == rho*exp(s*(x - 1))", _FLAT_TAIL, _FLAT, uses=[flat_integral, chi_below_inverse]
)

# Robustness right of 0, with a knee.

knee_integral = Claim(
    "chi + integral(s*chi*exp(s*(t - 1)), t, 1, x + 1) == chi*exp(s*x)", BIDDING_KNEE_RANGE, BIDDING_KNEE
)
tight_past_the_knee = Claim(
    "rho*s*chi*exp(s*(x - 1)) == chi*exp(s*x)", BIDDING_KNEE_RANGE, BIDDING_KNEE, uses=[knee_integral]
)
plateau_is_robust = Claim(
    "chi*exp(s*x) <= rho", [BIDDING_KNEE_RANGE, "0 < x <= x_0"], BIDDING_KNEE, uses=[fact21.knee_in_unit_interval]
)

# The supersolution K e^(cx). M bounds φ(x) e^(−sx), and K_0 is large enough.

_BETWEEN = ["0 < c < 1", "0 < s < c"]
_LARGE = BIDDING | {"K_0": "M/(exp(-c) - 1/(rho*c))"}

room_for_c = Claim("exp(c)/c < exp(s)/s", _BETWEEN, uses=[lemma20.quotient_falls])
sweep_far_left = Claim(
    "integral(K*exp(c*t), t, -inf, x + 1)/rho == K*exp(c*x)*exp(c)/c/rho", [*_BETWEEN, "K > 0"], BIDDING
)
sweep_near_zero = Claim(
    "(integral(K*exp(c*t), t, -inf, 0) + integral(M*exp(s*t), t, -inf, x + 1))/rho"
    " == K/(rho*c) + M*exp(s)/(rho*s)*exp(s*x)",
    [*_BETWEEN, "K > 0"],
    BIDDING,
)
wrong_integrand = Erratum(
    "the integrand in the bound on 𝓕H has x where the variable of integration is t",
    printed=None,
    correction=sweep_near_zero,
    severity="typo",
    original=r"$\int_{-\infty}^{0} K e^{cx} \,\mathrm{d}t$",
    replacement=r"$\int_{-\infty}^{0} K e^{ct} \,\mathrm{d}t$",
)
large_constant = Claim("K_0/(rho*c) + M == K_0*exp(-c)", [*_BETWEEN, "M > 0"], _LARGE, uses=[room_for_c])
least_of_the_supersolution = Claim("exp(-c) <= exp(c*x)", ["0 < c < 1", "-1 < x <= 0"])
large_constant_serves = Claim(
    "K/(rho*c) + M*exp(s)/(rho*s)*exp(s*x) <= K/(rho*c) + M <= K*exp(-c) <= K*exp(c*x)",
    [*_BETWEEN, "-1 < x <= 0", "M > 0", "K > 0", "K*(exp(-c) - 1/(rho*c)) >= M"],
    BIDDING,
    uses=[sweep_near_zero, large_constant],
)

_OPERATOR = {"s": bidding_parameters(), "phi": heads(), "x": fractions(-4, 0)}


@tested(
    "𝓕 preserves order",
    _OPERATOR | {"scale": fractions("0.1", 2), "rate": fractions("0.2", 3)},
    uses=[definition07.operator],
)
def order_is_preserved(s: Exact, phi: Exact, x: Fraction, scale: Fraction, rate: Fraction) -> Iterator[Comparison]:
    F = BiddingOperator(s, phi)
    lower, upper = F.start(f"{scale}*exp(({rate} + 1)*x)"), F.start(f"({scale} + x^2)*exp({rate}*x)")
    yield from (at_most(F(lower, n)(x), F(upper, n)(x)) for n in (1, 3))


@tested(
    "𝓕H ≤ H for H = K e^(cx) left of 0, with c between s and 1 and K large",
    _OPERATOR | {"s": fractions("0.01", "0.99"), "share": fractions("0.01", "0.99")},
    uses=[sweep_far_left, large_constant_serves, least_of_the_supersolution],
)
def supersolution(s: Fraction, phi: Exact, x: Fraction, share: Fraction) -> Iterator[Comparison]:
    F, c = BiddingOperator(s, phi), s + share * (1 - s)
    H = F.start(f"3/(exp(-{c}) - 1/(rho({s})*{c}))*exp({c}*x)")
    yield at_most(F(H)(x), H(x))


@tested(
    "the iterates from 0 rise, and stay below the limit",
    _OPERATOR | {"sweeps": st.integers(5, 9)},
    uses=[order_is_preserved, supersolution],
)
def iterates_rise(s: Exact, phi: Exact, x: Fraction, sweeps: int) -> Iterator[Comparison]:
    F = BiddingOperator(s, phi)
    values = [f(x, 70) for f in (F.below(sweeps), F.below(sweeps + 1), F.limit())]
    yield from map(at_most, values, values[1:])


@tested(
    "G lies between the plain iterates from below and from above, and after 16 sweeps those are within 1% of G(0)",
    {"s": fractions("0.4", "0.01", 39), "x": fractions(-1, 0)},
    uses=[iterates_rise, fixed_point_obeys_the_induction],
    weight=5,
)
def iterates_close_on_G(s: Fraction, x: Fraction) -> Iterator[Comparison]:
    low, high = BiddingOperator(s).bracket(x, 16, 70)
    yield from (below(low, G(s, x, 70)), below(G(s, x, 70), high))
    yield at_most(ball(high) - ball(low), ball(G(s, 0)) / 100)


limit_is_fixed = Unchecked(
    "the limit of the iterates is a non-negative, non-decreasing fixed point of 𝓕, with L = 0",
    "the monotone convergence theorem" + BYPASSED,
    uses=[iterates_rise],
)

# Its mass is χ.

lemma_used_too_early = Erratum(
    "Lemma 20 is applied to G* before G* is known to be a profile; its identity needs only the tight equation",
    printed=None,
    correction=lemma20.identity_up_to_T,
    severity="gap in a proof",
    original=r"a $(\rho, \chi^\ast)$-bidding profile defined by $G^*(x)$ on $x \le 1$ and $G(x)$ on $x > 1$",
    replacement=r"Integrate $\rho G^\ast(x) = \int_{-\infty}^{x+1} G^\ast$ against $e^{-sx}$ over $[-T, 0]$. "
    r"As $G^\ast(x) \le K e^{cx}$ with $c > s$, the terms at $-T$ tend to $0$, and "
    r"$\chi^\ast = e^s \int_0^1 e^{-sx} \phi(x) \,\mathrm{d}x$.",
)
flat_mass = Claim("exp(s)*integral(exp(-s*x), x, 0, 1) == chi", BIDDING_FLAT_RANGE, BIDDING_FLAT)
knee_mass = Claim(
    "exp(s)*(integral(exp(-s*x), x, 0, x_0) + integral(exp(-s*x)*s*chi*exp(s*(x - 1)), x, x_0, 1))"
    " == (exp(s) - s*chi)/s + chi*log(s*chi)",
    BIDDING_KNEE_RANGE,
    BIDDING_KNEE,
)
knee_mass_is_chi = Claim(
    "(exp(s) - s*chi)/s + chi*log(s*chi) == (s*chi*(2 - log(s*chi)) - s*chi)/s + chi*log(s*chi) == chi",
    BIDDING_KNEE_RANGE,
    BIDDING_KNEE,
    uses=[knee_mass, theorem06_xi.solves_its_equation],
)


@tested(
    "the constructed G is positive and increasing, below 1 left of 0, tight there, and of mass χ",
    {"s": bidding_parameters(), "x": fractions(-12, "-0.01", 1199)},
    uses=[
        *(limit_is_fixed, lemma20.mass_bound, flat_mass, knee_mass_is_chi, offset_at_zero),
        *(flat_head_is_robust, flat_tail_is_robust, tight_past_the_knee, plateau_is_robust),
        *(head, head_with_knee, right_tail, value_at_zero, first_inductive_step, classical_profile),
        *(is_continuous, falls_to_zero, iterates_close_on_G, lemma20.identity_up_to_T, theorem06_xi.in_range),
    ],
)
def profile_conditions(s: Exact, x: Fraction) -> Iterator[Comparison]:
    limit = BiddingOperator(s).limit()
    values: list[Exact] = [0, G(s, x), G(s, x + Fraction(1, 200)), 1]
    yield from map(below, values, values[1:])
    yield at_most(1, G(s, -x))
    yield equal(limit.integral(x + 1), ball(rho(s)) * ball(G(s, x)))
    yield equal(limit.integral(1), chi(s))
