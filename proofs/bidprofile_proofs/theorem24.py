"""Theorem 24: a lower bound for linear search, by Yao's principle."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from hypothesis import strategies as st

from bidprofile import Turns, evaluate, search_cost
from bidprofile.claims import Claim, Comparison, Erratum, Unchecked, at_most, equal, tested
from bidprofile.strategies import fractions, search_paths
from bidprofile_proofs import appendix_d
from bidprofile_proofs.printed import YAO, YAO_RANGE

SOURCE = "Theorem 24"
LETTERS = {
    "t": "the parameter of the curve",
    "u": "how far the path has gone on the plus side",
    "v": "how far it has gone on the minus side",
    "w": "the size of the next turn, on the other side",
    "R": "an algorithm's robustness",
    "X": "its consistency",
    "path": "a sequence of turning points",
    "errors": "by what share each number is moved",
}

_LOSS = YAO | {
    "first": "1/alpha_1",
    "second": "c + lambda",
    "third": "1 + (alpha_1/alpha_2 + 1)*lambda",
    "numerator": "-t^5 + 10*t^3 + 28*t^2 + 27*t + 8",
}

# The distribution.

positive_parts = Claim("min(t^2*(t + 2), t*(t + 2), t^2 + t + 1, D) > 0", YAO_RANGE, YAO)
slack_of_alpha = Claim("t^2 + t + 1 - t^2*(t + 2) == (t + 1)*(1 - t^2) >= 0", YAO_RANGE)
support = Claim("0 < alpha_1 <= 1", YAO_RANGE, YAO, uses=[positive_parts, slack_of_alpha])
other_support = Claim("alpha_2 > 0", YAO_RANGE, YAO)
normaliser = Claim(
    "c*alpha_1^2/2 + alpha_2^2/2 == t^2*(t + 2)^2*(c*t^2 + 1)/(2*(t^2 + t + 1)^2)"
    " == t^2*(t + 2)*((2*t + 1)*t + (t + 2))/(2*(t^2 + t + 1)^2) == alpha_1",
    YAO_RANGE,
    YAO,
)
total_probability = Claim(
    "(integral(c*T, T, 0, alpha_1) + integral(T, T, 0, alpha_2))/alpha_1 == 1", YAO_RANGE, YAO, uses=[normaliser]
)
multiplier = Claim("lambda >= 0", YAO_RANGE, YAO)
multiplier_vanishes = Erratum(
    "the proof asks for λ > 0 and needs only λ ≥ 0; it matters at t = 1 alone, where the classical bound is better",
    printed=Claim("lambda > 0", YAO_RANGE, YAO),
    witness={"t": "1"},
    correction=multiplier,
    severity="typo",
    original=r"$\lambda > 0$",
    replacement=r"$\lambda \ge 0$",
)

# A path's cost. u and v are the distances reached on the plus and the minus side.

unfound_weight = Claim(
    "c*integral(1, T, u, alpha_1) + integral(1, T, v, alpha_2) == c*(alpha_1 - u) + (alpha_2 - v)", YAO_RANGE, YAO
)

# All the terms of the objective that have one turn in them: its own, and that of the turn after it.
_WITH_U = "2/alpha_1*(u*(c*(alpha_1 - u) + alpha_2 - v) + w*(c*(alpha_1 - u) + alpha_2 - w)) + 2*lambda*(u + w)"
_WITH_V = "2/alpha_1*(v*(c*max(alpha_1 - u, 0) + alpha_2 - v) + w*(c*max(alpha_1 - w, 0) + alpha_2 - v)) + 2*lambda*v"

concave_in_a_plus_turn = Claim(f"diff(diff({_WITH_U}, u), u) < 0", YAO_RANGE, YAO)
concave_in_a_minus_turn = Claim(f"diff(diff({_WITH_V}, v), v) < 0", YAO_RANGE, YAO)
shorter_plus_turn = Claim(
    "2/alpha_1*alpha_1*(alpha_2 - v) + 2*lambda*alpha_1 <= 2/alpha_1*u*(alpha_2 - v) + 2*lambda*u",
    [YAO_RANGE, "alpha_1 < u < 1", "0 <= v <= alpha_2"],
    YAO,
)

# On the path +1, −α₂ a target T > 0 costs T, and −T costs T + 2.
_PLUS_PART, _BY_STATES = "integral(c*T, T, 0, alpha_1)", "1 + 2/alpha_1*alpha_2"

minus_targets = Claim(f"({_PLUS_PART} + integral(T + 2, T, 0, alpha_2))/alpha_1 == {_BY_STATES}", YAO_RANGE, YAO)
wrong_target = Erratum(
    "the second integral of the expected ratio needs the cost of −T; on the path +1, −α₂ at t = 1/2 it gives 1 for 5",
    printed=Claim(f"({_PLUS_PART} + integral(T, T, 0, alpha_2))/alpha_1 == {_BY_STATES}", YAO_RANGE, YAO),
    witness={"t": "1/2"},
    correction=minus_targets,
    severity="typo",
    original=r"$\int_0^{\alpha_2} \frac{\mathrm{cost}_y(T)}{|T|} \cdot |T| \,\mathrm{d}T$",
    replacement=r"$\int_0^{\alpha_2} \frac{\mathrm{cost}_y(-T)}{|T|} \cdot |T| \,\mathrm{d}T$",
)


def _parameters(t: Fraction) -> list[Fraction]:
    return [evaluate(YAO[name], t=t).fraction for name in ("c", "alpha_1", "alpha_2", "lambda")]


def _objective(turns: Sequence[Fraction], t: Fraction) -> Fraction:
    """E[cost/|T|] + λ cost(+1), with μ integrated between one turn and the next on each side."""
    c, alpha_1, alpha_2, weight = _parameters(t)
    total = 1 + weight * Fraction(search_cost(turns, 1))
    for side, density, reach in ((1, c, alpha_1), (-1, Fraction(1), alpha_2)):
        cuts = sorted({Fraction(), reach, *(side * y for y in turns if 0 < side * y < reach)})
        for near, far in pairwise(cuts):
            total += (Fraction(search_cost(turns, side * far)) - far) * density * (far - near) / alpha_1
    return total


_PATHS = {"path": search_paths(), "t": fractions("0.01", 1, 99)}


@tested(
    "with the other side's distance carried over from step j − 1, the sum over states gives the objective",
    _PATHS,
    uses=[total_probability, unfound_weight],
)
def state_formula(path: Turns, t: Fraction) -> Iterator[Comparison]:
    c, alpha_1, alpha_2, weight = _parameters(t)
    turns = [max(-alpha_2, min(path[n], Fraction(1))) for n in range(30)]
    plus, minus, total = Fraction(), Fraction(), 1 + weight
    for y in turns:
        plus, minus = (y, minus) if y > 0 else (plus, -y)
        total += 2 * abs(y) * ((c * max(alpha_1 - plus, Fraction()) + alpha_2 - minus) / alpha_1 + weight * (plus < 1))
    yield equal(total, _objective(turns, t))


@tested("cutting a path's turns back to +1 and −α₂ never raises the objective", _PATHS, uses=[state_formula], weight=2)
def path_can_be_cut(path: Turns, t: Fraction) -> Iterator[Comparison]:
    turns, alpha_2 = [path[n] for n in range(30)], _parameters(t)[2]
    yield at_most(_objective([max(-alpha_2, min(turn, Fraction(1))) for turn in turns], t), _objective(turns, t))


circular_update = Erratum(
    "the proof's state update takes u₊ from step j itself, which fixes nothing; it means step j − 1",
    printed=None,
    correction=state_formula,
    severity="typo",
    original=r"$\mathbf{u}^j = (\mathbf{u}_+^j, -y_j)$",
    replacement=r"$\mathbf{u}^j = (\mathbf{u}_+^{j-1}, -y_j)$",
)
signed_state = Erratum(
    "a state holds distances, so the last one has |T| and not T",
    printed=None,
    correction=appendix_d.cost_of_a_run,
    severity="typo",
    original=r"$\mathbf{u}^m_{\mathrm{sgn}(T)} = T$",
    replacement=r"$\mathbf{u}^m_{\mathrm{sgn}(T)} = |T|$",
)

# The three candidates, and the line that they give.

first_path = Claim("2/alpha_1*1*alpha_2 == 2*alpha_2*first == 2/t", YAO_RANGE, _LOSS)
second_path = Claim("2/alpha_1*alpha_2*c*alpha_1 + 2*lambda*alpha_2 == 2*alpha_2*second == 2/t", YAO_RANGE, _LOSS)
third_path = Claim(
    "2/alpha_1*alpha_1*alpha_2 + 2*lambda*(alpha_1 + alpha_2) == 2*alpha_2*third == 2/t", YAO_RANGE, _LOSS
)


_NEAR = st.lists(fractions(0, "0.3", 300) | fractions(0, "-0.3", 300), min_size=3, max_size=3)


@tested(
    "the objective is at least 1 + λ + 2/t for a random path, and for each candidate with its turns moved a little",
    _PATHS | {"errors": _NEAR},
    uses=[
        *(state_formula, support, other_support, concave_in_a_plus_turn, concave_in_a_minus_turn),
        *(first_path, second_path, third_path, shorter_plus_turn, minus_targets, path_can_be_cut),
    ],
)
def no_path_is_cheaper(path: Turns, t: Fraction, errors: list[Fraction]) -> Iterator[Comparison]:
    _, alpha_1, alpha_2, weight = _parameters(t)
    plus, minus, last = alpha_1 * (1 + errors[0]), -alpha_2 * (1 + errors[1]), 1 + errors[2]
    candidates = [[last, minus], [minus, last], [plus, minus, last]]
    for turns in ([path[n] for n in range(30)], *([*first, Fraction(2), Fraction(-2)] for first in candidates)):
        yield at_most(2 / t, _objective(turns, t) - 1 - weight, within="0.01")


@tested(
    "for the same λ, no other c, α₁ ≤ 1 and α₂ make the cheapest of the three candidates dearer than 1 + λ + 2/t",
    {"t": _PATHS["t"], "errors": _NEAR},
    uses=[first_path, second_path, third_path],
)
def best_parameters(t: Fraction, errors: list[Fraction]) -> Iterator[Comparison]:
    *chosen, weight = _parameters(t)
    for power in (1, 8):
        c, alpha_1, alpha_2 = (value * (1 + error) ** power for value, error in zip(chosen, errors, strict=True))
        alpha_1 = min(alpha_1, Fraction(1))
        share = 2 * alpha_2 / (c * alpha_1**2 + alpha_2**2)
        costs = [share, share * c * alpha_1 + weight * alpha_2, share * alpha_1 + weight * (alpha_1 + alpha_2)]
        yield at_most(min(costs), 1 / t, within="0.01")


averaging = Unchecked(
    "a bound for every deterministic path holds in the mean for every randomized algorithm",
    "an exchange of two expectations (Tonelli's theorem)",
    uses=[no_path_is_cheaper, multiplier],
)
line = Claim(
    "t^2*(t + 2)/2*(R + lambda*X - (1 + lambda + 2/t)) == t^2*(t + 2)*(R - 1)/2 + (1 - t^2)*(X - 1)/2 - t*(t + 2)",
    YAO_RANGE,
    YAO,
    uses=[averaging],
)
solved = Claim("(1 - (1 - t^2)*(t + 2)/D)/t == 2*(t^2 + t + 1)/D/t", YAO_RANGE, YAO)
point_on_the_line = Claim(
    "t^2*(t + 2)*(rho_LS - 1)/2 + (1 - t^2)*t*(t + 2)^2/D == t*(t + 2)", YAO_RANGE, YAO, uses=[line, solved]
)
robustness = Claim("yao_rho(t) == rho_LS", YAO_RANGE, YAO, uses=[point_on_the_line])
consistency = Claim("yao_chi(t) == chi_LS", YAO_RANGE, YAO)

# The constant 3/2.

remainder = Claim(
    "rho_LS - D/(t*(t + 2)^2) == 1 + (-t^6 + 10*t^4 + 28*t^3 + 27*t^2 + 8*t)/(t*D*(t + 2)^2)"
    " == 1 + numerator/(D*(t + 2)^2)",
    YAO_RANGE,
    _LOSS,
)
remainder_at_zero = Claim("1 + numerator/(D*(t + 2)^2) == 3/2", "t == 0", _LOSS)
three_halves = Claim(
    "(chi_LS - 1)/4 <= rho_LS - 2/(chi_LS - 1) - 3/2 <= (chi_LS - 1)/2",
    YAO_RANGE,
    YAO,
    uses=[robustness, consistency, remainder, remainder_at_zero],
)
