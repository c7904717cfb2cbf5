"""Lemma 15: a head ψ has a least tight extension, whose consistency is an integral of ψ."""

from collections.abc import Iterator
from fractions import Fraction

from flint import arb
from hypothesis import strategies as st

from bidprofile import Exact, SearchOperator, evaluate, rho_ls
from bidprofile.claims import Claim, Comparison, Erratum, Unchecked, at_most, ball, below, equal, tested
from bidprofile.strategies import fractions, heads, search_parameters
from bidprofile_proofs import arbitrary, letters
from bidprofile_proofs.coq import BYPASSED
from bidprofile_proofs.printed import SEARCH, SEARCH_RANGE
from bidprofile_proofs.quadrature import against_head

SOURCE = "Lemma 15"
LETTERS = letters.SEARCH | {
    "r": "another value of the parameter",
    "c": "half the exponent of the upper pair W",
    "T": "how far left the integrals reach",
    "X": "X₊, the weighted integral of A₊",
    "Z": "X₋, the weighted integral of A₋",
    "I": "the weighted integral of A₊ over [0, 1]",
    "a": "A₊(0)",
    "b": "A₋(0)",
    "m": "the integral of ψ",
}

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

# The weighted identities, for any pair that is tight left of 0.

_TIGHT = arbitrary.pair(arbitrary.PLUS_TIGHT, arbitrary.MINUS_TIGHT)
_FROM_T = [SEARCH_RANGE, "T > 0"]


def _weighted(r: str) -> dict[str, str]:
    integrands = {"X_plus": "A_plus(x)", "X_minus": "A_minus(x)", "Y_plus": "A_plus(x + 1)"}
    return SEARCH | {name: f"integral(exp(-2*{r}*x)*{f}, x, -T, 0)" for name, f in integrands.items()}


by_parts = Claim(
    "exp(s)*X_plus - X_minus + rho*A_plus(0) - rho*exp(2*s*T)*A_plus(-T) == 0",
    _FROM_T,
    _weighted("s"),
    functions=_TIGHT,
)
minus_by_parts = Claim(
    "exp(s)*X_minus - Y_plus + rho*A_minus(0) - rho*exp(2*s*T)*A_minus(-T) == 0",
    _FROM_T,
    _weighted("s"),
    functions=_TIGHT,
)
shifted_integral = Claim(
    "Y_plus == exp(2*s)*integral(exp(-2*s*x)*A_plus(x), x, 1 - T, 1) == exp(2*s)*(X_plus"
    " + integral(exp(-2*s*x)*A_plus(x), x, 0, 1) - integral(exp(-2*s*x)*A_plus(x), x, -T, 1 - T))",
    _FROM_T,
    _weighted("s"),
    functions=arbitrary.pair(),
)

# At s = s_* the terms at −T do not vanish singly. With the weight e^(−2rx) for r < s_* they do, and these two give
# D(r) X₊ = N(r). D has a double zero at s_*, and X₊ at most a simple pole, so N(s_*) = 0. That is the paper's identity.

_SMALLER = [*_FROM_T, "0 < r <= s"]

plus_by_parts_for_any_weight = Claim(
    "(2*r*rho - 1)*X_plus - X_minus + rho*A_plus(0) - rho*exp(2*r*T)*A_plus(-T) == 0",
    _SMALLER,
    _weighted("r"),
    functions=_TIGHT,
)
minus_by_parts_for_any_weight = Claim(
    "(2*r*rho - 1)*X_minus - Y_plus + rho*A_minus(0) - rho*exp(2*r*T)*A_minus(-T) == 0",
    _SMALLER,
    _weighted("r"),
    functions=_TIGHT,
)
double_zero = Claim(
    "-16*(s_star - r)^2 <= (2*r*rho - 1)^2 - exp(2*r) <= 0",
    "1 <= r <= s_star",
    {"rho": "(1 + exp(s_star))/(2*s_star)"},
    uses=[c_may_be_the_end, plus_by_parts_for_any_weight, minus_by_parts_for_any_weight],
)
no_c_at_the_end = Erratum(
    "at s = s_* no c lies in (s, s_*), and the terms at −T do not vanish singly; a limit in the weight closes the gap",
    printed=Claim("s < s_star", SEARCH_RANGE),
    witness={"s": "s_star"},
    correction=double_zero,
    uses=[c_may_be_the_end],
    severity="gap in a proof",
    original=r"$c \in (s, s_\ast)$, and later $e^{2sT} A_\pm(-T) \to 0$",
    replacement=r"For $s = s_\ast$ take $c = s_\ast$, for which $\mathcal{F}W \le W$ still holds. Use the weight "
    r"$e^{-2rx}$ with $r < s_\ast$, so that the terms at $-T$ vanish. With "
    r"$X_+ := \int_{-\infty}^0 e^{-2rx} A_+(x) \,\mathrm{d}x$, this gives "
    r"$((2r\rho - 1)^2 - e^{2r}) X_+ = e^{2r} \int_0^1 e^{-2rx} A_+(x) \,\mathrm{d}x"
    r" - \rho ((2r\rho - 1) A_+(0) + A_-(0))$. As $r \to s_\ast$, the first factor is $O((s_\ast - r)^2)$ and "
    r"$X_+ = O(1/(s_\ast - r))$, so the right side vanishes at $r = s_\ast$.",
)

combination = Claim(
    "exp(s)*(exp(s)*X - Z + rho*a) + (exp(s)*Z - exp(2*s)*(X + I) + rho*b) == rho*(exp(s)*a + b) - exp(2*s)*I",
    SEARCH_RANGE,
    SEARCH,
    uses=[by_parts, minus_by_parts, shifted_integral],
)
head_by_parts = Claim(
    "integral(exp(-2*s*x)*G_plus(x), x, 0, 1)"
    " == exp(-2*s)*A_plus(1) - A_plus(0) + 2*s*integral(exp(-2*s*x)*A_plus(x), x, 0, 1)",
    SEARCH_RANGE,
    functions=arbitrary.pair(),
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


@tested(
    "𝓕 keeps the head, and left of 0 gives the two sums of integrals in the proof, with ψ integrated by quadrature",
    {"s": search_parameters(), "psi": heads(), "x": fractions("0.3", "0.99", 69), "rate": fractions("0.5", 2, 15)},
    weight=3,
)
def operator(s: Exact, psi: list[tuple[Fraction, str]], x: Fraction, rate: Fraction) -> Iterator[Comparison]:
    F, rho, r = SearchOperator(s, psi), (1 + ball(s).exp()) / (2 * ball(s)), ball(rate)
    swept = F(F.start(f"exp({rate}*x)", "2*exp(3*x)"))
    yield equal(swept(x), evaluate(next(formula for end, formula in psi if x <= end), x=x))
    for y in (x - 1, x - 3):
        minus = 2 * (3 * ball(y)).exp() / 3
        ahead = (r * ball(y + 1)).exp() / r if y < -1 else 1 / r + against_head(psi, lambda _: arb(1), x)
        yield equal(swept(y), ((r * ball(y)).exp() / r + minus) / rho)
        yield equal(swept(y, side="minus"), (ahead + minus) / rho)


@tested("𝓕 preserves order on pairs", _OPERATOR | {"rate": fractions("0.2", 3)}, uses=[operator], weight=2)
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
    yield at_most(F.above(1)(x / 4, side="minus"), F.above(0)(x / 4, side="minus"))  # the toolkit's own, at c = s_*


limit_is_least = Unchecked(
    "the iterates converge to the least tight pair, and the boundary terms vanish as T grows",
    "monotone convergence, and at s = s_* a limit in the weight" + BYPASSED,
    uses=[order_is_preserved, supersolution, c_may_be_the_end, double_zero],
)


@tested(
    "the least fixed point's C₊(0) is the lemma's integral of ψ, by quadrature",
    {"s": search_parameters(), "psi": heads()},
    uses=[conclusion],
    weight=3,
)
def consistency_formula(s: Exact, psi: list[tuple[Fraction, str]]) -> Iterator[Comparison]:
    limit, slope = SearchOperator(s, psi).limit(), 2 * ball(s)
    chi = against_head(psi, lambda x: (slope * (1 - x)).expm1(), Fraction(1)) / (1 + ball(s).exp())
    yield equal(ball(limit.integral(0)) + ball(limit.integral(0, side="minus")), chi)


@tested(
    "the pair that starts from the lemma's χ is tight on x ≤ 0, and with its integrals lies between the iterates",
    _OPERATOR | {"sweeps": st.integers(8, 12)},
    uses=[limit_is_least, conclusion, consistency_formula],
    weight=2,
)
def tight_extension(s: Exact, psi: Exact, x: Fraction, side: str, sweeps: int) -> Iterator[Comparison]:
    F = SearchOperator(s, psi)
    limit, (low, high) = F.limit(), F.bracket(x, sweeps, 90, side=side)
    yield below(low, value := limit(x, 90, side=side))
    yield below(value, high)
    masses = [f.integral(x, 90, side=side) for f in (F.below(sweeps), limit, F.above(sweeps))]
    yield from map(below, masses, masses[1:])
    paid = ball(limit.integral(x + (side == "minus"))) + ball(limit.integral(x, side="minus"))
    yield equal(paid, (ball(rho_ls(s)) - 1) / 2 * ball(value))


not_always_a_profile = Erratum(
    "a large ψ forces G₊(0) > 1, so the lemma gives a tight extension to x ≤ 0 and not always a profile",
    printed=Claim(
        "integral((exp(2*s*(1 - x)) - 1)*psi, x, 0, 1)/(1 + exp(s))/rho <= 1", [SEARCH_RANGE, "psi >= 1"], SEARCH
    ),
    witness={"s": "0.5", "psi": "100"},
    correction=tight_extension,
    severity="false statement",
    original=r"a $(\rho, \chi)$-excursion profile $G_\pm$ induced by $\psi := G_+|_{(0, 1]}$",
    replacement=r"Let $\rho = (1 + e^s)/(2s)$ with $s \in (0, s_\ast]$. Each such $\psi$ has a least extension $G_\pm$ "
    r"to $x \le 0$ on which $C_\pm = \rho \, G_\pm$. Put $\chi := C_+(0)$. Every $(\rho, \chi')$-excursion profile "
    r"induced by $\psi$ has $\chi \le \chi'$.",
)
