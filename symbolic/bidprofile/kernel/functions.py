"""The functions of one argument: the equation that defines each, and its derivative."""

from __future__ import annotations

from functools import lru_cache

from flint import fmpq

from bidprofile.errors import Rejected
from bidprofile.kernel import unknowns
from bidprofile.kernel.definitions import Fact, Terms, profile_slope
from bidprofile.kernel.spans import AT_LEAST_0, AT_MOST_0, POSITIVE
from bidprofile.kernel.terms import ONE, ZERO, Term, cases, exp, log, make, substituted, total, variable
from bidprofile.problems.search import closed_forms as search

_Y, _Z = variable("#y"), variable("#z")


def equation(atom: Term, y: Term) -> tuple[Term, list[Fact]]:
    """A residual, and a range of y on which it rises strictly. In that range it is 0 at y = atom, and only there.

    "K" is the root of Theorem 16's F, and "K_slope" is F's slope in y there, which is positive for s < s_*.
    """
    match atom.op, atom.args:
        case "exp", (z,):
            return log(y) - z, [(y, POSITIVE)]
        case "log", (z,):
            return exp(y) - z, []
        case "root", (z,):
            return y ** int(atom.weights[0]) - z, [(y, AT_LEAST_0)]
        case "lambertw", (z,):
            return y * exp(y) - z, [(y + 1, AT_LEAST_0)]
        case "lambertw_lower", (z,):
            return z - y * exp(y), [(y + 1, AT_MOST_0)]
        case "K", (z,):
            return search.boundary_residual(Terms(), z)(y), [(y, POSITIVE), (y - exp(2 * z), AT_MOST_0)]
        case "K_slope", (z,):
            return y - _partial_of_F(_Y, z), []
    raise Rejected(f"no equation defines {atom.op}")


def _partial_of_F(letter: Term, s: Term) -> Term:
    slope = derivative(equation(make("K", (_Z,)), _Y)[0], letter)
    return substituted(slope, {_Y: make("K", (s,)), _Z: s})


@lru_cache(maxsize=100_000)
def derivative(term: Term, x: Term) -> Term:
    """By the rules of calculus, and branch by branch. `regularity` says where that is the true derivative."""
    if x not in term.variables or term is x:
        return ONE if term is x else ZERO
    match term.op, term.args:
        case "sum", _:
            return total((derivative(part, x), coefficient) for part, coefficient in term.summands)
        case "product", _:
            return total((term / base * derivative(base, x), fmpq(power)) for base, power in term.factors)
        case "cases", (condition, low, high):
            return cases(condition, derivative(low, x), derivative(high, x))
        case "exp", (z,):
            return term * derivative(z, x)
        case "log", (z,):
            return derivative(z, x) / z
        case "root", (z,):
            return term / (z * term.weights[0]) * derivative(z, x)
        case "lambertw" | "lambertw_lower", (z,):
            return derivative(z, x) / ((1 + term) * exp(term))
        case "K", (z,):
            return -_partial_of_F(_Z, z) / make("K_slope", (z,)) * derivative(z, x)
        case "K_slope", (z,):
            return derivative(_partial_of_F(_Y, z), x)
        case "unknown" | "primitive", (z, *_):
            return unknowns.slope(term, x) * derivative(z, x)
        case _, (s, z) if x not in s.variables:
            return profile_slope(term) * derivative(z, x)
    raise Rejected("a profile has no derivative in s here")
