"""Lemma 15: a head ψ has a least tight extension, whose consistency is an integral of ψ."""

from collections.abc import Iterator
from fractions import Fraction

from hypothesis import strategies as st

from bidprofile import Exact, SearchOperator, rho_ls
from bidprofile.claims import Claim, Comparison, Erratum, Unchecked, at_most, ball, below, equal, tested
from bidprofile.strategies import fractions, heads, search_parameters
from bidprofile_proofs.coq import BYPASSED
from bidprofile_proofs.printed import SEARCH, SEARCH_RANGE

SOURCE = "Lemma 15"

last_s = Claim("s_star == 1 + lambertw(exp(-1))")
rho_falls = Claim("diff((1 + exp(r))/(2*r), r) < 0", "0 < r < s_star", uses=[last_s])
least_rho = Claim("rho >= 1/(2*lambertw(exp(-1)))", SEARCH_RANGE, SEARCH, uses=[rho_falls])

# The supersolution (L e^(2cx), Lη e^(2cx)).

_BETWEEN = ["0 < c < s_star", "0 < s < c"]
_ETA = {"eta": "exp(2*c)/(2*c*rho - 1)", "f": "rho*eta*exp(2*c*x) - 1/(2*c) - eta*exp(2*c*x)/(2*c)"}
_ROOM = ["c > 0", "rho >= (1 + exp(c))/(2*c)"]

room_for_c = Claim("(1 + exp(c))/(2*c) < rho", _BETWEEN, SEARCH, uses=[rho_falls])
room_restated = Claim("2*c*rho - 1 > exp(c)", ["c > 0", "rho > (1 + exp(c))/(2*c)"], uses=[room_for_c])
eta_in_range = Claim("0 < eta <= 2*c*rho - 1", _ROOM, _ETA, uses=[room_restated])
plus_sweep = Claim(
    "integral(exp(2*c*t) + eta*exp(2*c*t), t, -inf, x)/rho == (1 + eta)/(2*c*rho)*exp(2*c*x)", _ROOM, _ETA
)
plus_is_above = Claim("(1 + eta)/(2*c*rho) <= 1", _ROOM, _ETA, uses=[plus_sweep, eta_in_range])
minus_sweep = Claim(
    "(integral(exp(2*c*t), t, -inf, x + 1) + integral(eta*exp(2*c*t), t, -inf, x))/rho"
    " == (exp(2*c) + eta)/(2*c*rho)*exp(2*c*x) == eta*exp(2*c*x)",
    _ROOM,
    _ETA,
)
f_vanishes = Claim("f == 0", [*_ROOM, "x == -1"], _ETA)
f_slope = Claim("diff(f, x) == exp(2*c*(x + 1))", _ROOM, _ETA)
f_slope_is_large = Claim("exp(2*c*(x + 1)) >= 1", ["c > 0", "-1 < x <= 0"], uses=[f_slope])
f_bound = Claim("f >= x + 1", [*_ROOM, "-1 <= x <= 0"], _ETA, uses=[f_vanishes, f_slope_is_large])

c_may_be_the_end = Claim("(1 + exp(s_star))/(2*s_star) <= rho", SEARCH_RANGE, SEARCH, uses=[plus_is_above])
no_c_at_the_end = Erratum(
    "the proof picks c in (s, s_*), which is empty at s = s_*; c = s_* still gives a supersolution",
    printed=Claim("s < s_star", SEARCH_RANGE),
    witness={"s": "s_star"},
    correction=c_may_be_the_end,
)

# The weighted identities. X± and Y are the weighted integrals of A±, and a, b are A₊(0), A₋(0).
# Those about an arbitrary A are linear in it, and are proved for A = e^(2cx).

_FASTER = [SEARCH_RANGE, "c > s"]
_WEIGHTED = SEARCH | {"A": "exp(2*c*x)", "X": "integral(exp(-2*s*x)*A, x, -T, 0)"}

by_parts = Claim(
    "integral(exp(-2*s*x)*(rho*diff(A, x) - A), x, -T, 0) == exp(s)*X + rho - rho*exp(2*s*T)*exp(-2*c*T)",
    _FASTER,
    _WEIGHTED,
)
shifted_integral = Claim(
    "integral(exp(-2*s*x)*exp(2*c*(x + 1)), x, -T, 0)"
    " == exp(2*s)*(X + integral(exp(-2*s*x)*A, x, 0, 1) - integral(exp(-2*s*x)*A, x, -T, 1 - T))",
    _FASTER,
    _WEIGHTED,
)
combination = Claim(
    "exp(s)*(exp(s)*X - Z + rho*a) + (exp(s)*Z - exp(2*s)*(X + I) + rho*b) == rho*(exp(s)*a + b) - exp(2*s)*I",
    SEARCH_RANGE,
    SEARCH,
    uses=[by_parts, shifted_integral],
)
head_by_parts = Claim(
    "integral(exp(-2*s*x)*diff(A, x), x, 0, 1) == exp(-2*s)*exp(2*c) - 1 + 2*s*integral(exp(-2*s*x)*A, x, 0, 1)",
    _FASTER,
    _WEIGHTED,
)
conclusion = Claim(
    "exp(2*s)*(exp(-2*s)*(a + m) - a + 2*s*I) - m == (1 + exp(s))*(a + b)",
    SEARCH_RANGE,
    SEARCH | {"I": "rho*(exp(s)*a + b)/exp(2*s)"},
    uses=[combination, head_by_parts],
)

_OPERATOR = {
    "s": search_parameters(),
    "psi": heads(),
    "x": fractions(-3, 0),
    "side": st.sampled_from(["plus", "minus"]),
}


@tested("𝓕 preserves order on pairs", _OPERATOR | {"rate": fractions("0.2", 3)})
def order_is_preserved(s: Exact, psi: Exact, x: Fraction, side: str, rate: Fraction) -> Iterator[Comparison]:
    F = SearchOperator(s, psi)
    lower, upper = F.start(f"exp(2*{rate}*x)", 0), F.start(f"exp({rate}*x)", f"x^2*exp({rate}*x)")
    yield from (at_most(F(lower, n)(x, side=side), F(upper, n)(x, side=side)) for n in (1, 3))


@tested(
    "𝓕W ≤ W for W = (L e^(2cx), Lη e^(2cx)), with L ≥ sup ψ; left of −1 the minus side is an equality",
    _OPERATOR | {"s": fractions("0.01", "1.2"), "share": fractions("0.01", "0.99")},
    uses=[plus_is_above, minus_sweep, f_bound],
)
def supersolution(s: Fraction, psi: Exact, x: Fraction, side: str, share: Fraction) -> Iterator[Comparison]:
    F, c = SearchOperator(s, psi), s + share * (Fraction(127, 100) - s)
    W = F.start(f"3*exp(2*{c}*x)", f"3*exp(2*{c})/({c}*(rho_ls({s}) - 1) - 1)*exp(2*{c}*x)")
    yield (equal if side == "minus" and x <= -1 else at_most)(F(W)(x, side=side), W(x, side=side))


limit_is_least = Unchecked(
    "the iterates converge to the least tight pair, and the boundary terms vanish as T grows",
    "monotone convergence; at s = s_* the terms do not vanish singly, and the identity needs continuity in s"
    + BYPASSED,
    uses=[order_is_preserved, supersolution, c_may_be_the_end],
)


@tested(
    "the pair that starts from the lemma's χ is tight on x ≤ 0, and lies between the plain iterates",
    _OPERATOR | {"sweeps": st.integers(8, 12)},
    uses=[limit_is_least, conclusion],
)
def tight_extension(s: Exact, psi: Exact, x: Fraction, side: str, sweeps: int) -> Iterator[Comparison]:
    F = SearchOperator(s, psi)
    limit, (low, high) = F.limit(), F.bracket(x, sweeps, 90, side=side)
    yield below(low, value := limit(x, 90, side=side))
    yield below(value, high)
    paid = ball(limit.integral(x + (side == "minus"))) + ball(limit.integral(x, side="minus"))
    yield equal(paid, (ball(rho_ls(s)) - 1) / 2 * ball(value))


not_always_a_profile = Erratum(
    "a large ψ forces G₊(0) > 1, so the lemma gives a tight extension to x ≤ 0 and not always a profile",
    printed=Claim(
        "integral((exp(2*s*(1 - x)) - 1)*psi, x, 0, 1)/(1 + exp(s))/rho <= 1", [SEARCH_RANGE, "psi >= 1"], SEARCH
    ),
    witness={"s": "0.5", "psi": "100"},
    correction=tight_extension,
)
