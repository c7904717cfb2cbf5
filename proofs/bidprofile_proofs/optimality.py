"""The search algorithm is Pareto-optimal. The paper conjectures this, and Coq checks this project's proof.

That proof works on a grid. The claims before it are about the limit of its weights, which the certificates sample.
docs/lower-bound.md describes both.
"""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import G_minus, G_plus, search_weight
from bidprofile.claims import Claim, Comparison, Formal, ball, below, equal, tested
from bidprofile.strategies import fractions
from bidprofile_proofs import letters
from bidprofile_proofs.printed import SEARCH, SEARCH_FLAT_RANGE, SEARCH_RANGE

SOURCE = "Beyond the paper"
LETTERS = letters.SEARCH | {
    "A": "the coefficient of the growing solution",
    "B": "the coefficient of the constant solution",
    "c": "half the exponent of an upper pair",
    "y": "any number from 0 up",
    "G": "one profile's value",
    "H": "the other's, where the tight equation takes it",
    "v": "1 + w₊",
    "w": "w₋",
    "u": "the derivative of v",
}

# Left of 0 the adjoint equations have the solutions v = 1 + w₊ and w = w₋ below.

_LEFT = SEARCH | {
    "v": "A*exp(-2*s*x) + B",
    "w": "A*exp(-s)*exp(-2*s*x) - B",
    "w_before": "A*exp(-s)*exp(-2*s*(x - 1)) - B",
}
_CLOSED_FORM = {"A": "1/(1 + exp(-s))", "B": "A*exp(-s)"} | _LEFT

plus_equation = Claim("-rho*diff(v, x) == v + w_before", SEARCH_RANGE, _LEFT)
minus_equation = Claim("-rho*diff(w, x) == v + w", SEARCH_RANGE, _LEFT)

# For s ≤ s_K they start from 0 at x = 0, and that is the whole solution.

weights_start_at_zero = Claim("v - 1 == w == 0", [SEARCH_FLAT_RANGE, "x == 0"], _CLOSED_FORM)
weights_fall = Claim("diff(v, x) < 0", [SEARCH_FLAT_RANGE, "x <= 0"], _CLOSED_FORM)
value_is_chi = Claim("1 + 2*integral(w_before, x, 0, 1) == chi_ls(s)", SEARCH_FLAT_RANGE, _CLOSED_FORM)
jump_is_free = Claim(
    "G_plus(s, 0)*(v + w_before) + G_minus(s, 0) == w_before", [SEARCH_FLAT_RANGE, "x == 0"], _CLOSED_FORM
)

# For s > s_K they exist by monotone iteration, below a multiple of (e^(−2cx), e^(−c − 2cx)).

_ROOM = ["c > 0", "rho > 0"]

plus_sweep = Claim(
    "integral(exp(2*c*t) + exp(-c)*exp(2*c*(t + 1)), t, -inf, -x)/rho == (1 + exp(c))/(2*c*rho)*exp(-2*c*x)", _ROOM
)
minus_sweep = Claim(
    "integral(exp(2*c*t) + exp(-c)*exp(2*c*t), t, -inf, -x)/rho == (1 + exp(c))/(2*c*rho)*exp(-c)*exp(-2*c*x)", _ROOM
)
source_is_absorbed = Claim("y <= exp(y)", "y >= 0")

# The two potentials' identities have derivative 0. A letter with d before it is a derivative, which the
# tight equations and the adjoint equations give; G and H are G₋(x) and G₊(x + 1), or G₊(x) and G₋(x).

_DERIVATIVES = {"dG": "(G + H)/rho", "dw": "-(v + w)/rho"}

potential_is_constant = Claim("dG*(w + v) + G*(dw + u) + H*dw - G*u == 0", ["rho > 0", "G > 0"], _DERIVATIVES)


@tested(
    "past s_K, the directly solved weights are positive and falling, and make the jump of G₊ free",
    {"s": fractions("0.59", "1.27", 680), "x": fractions(0, 12, 120)},
)
def solved_weights(s: Fraction, x: Fraction) -> Iterator[Comparison]:
    for side in ("plus", "minus"):
        yield below(0, search_weight(s, x + 1, side=side))
        yield below(search_weight(s, x + 1, side=side), search_weight(s, x, side=side))
    after = ball(search_weight(s, 0)) + ball(search_weight(s, -1, side="minus"))
    yield equal(ball(G_plus(s, 0)) * (1 + after) + ball(G_minus(s, 0)), after)


theorem = Formal(
    "for 0 < s ≤ s_*, no randomized strategy improves one of ρ_LS(s) and χ_LS(s) without worsening the other",
    "search_optimal",
)
