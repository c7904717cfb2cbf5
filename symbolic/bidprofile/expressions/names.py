"""The whitelist: every function and constant of the language, with its range and its formula."""

from __future__ import annotations

from bidprofile.arithmetic.interface import Arithmetic
from bidprofile.arithmetic.number import N
from bidprofile.problems import PROBLEMS
from bidprofile.problems.interface import Function, Problem

PROFILES = {side.profile: (problem, index) for problem in PROBLEMS.values() for index, side in enumerate(problem.sides)}
"""The problem of each profile, and the index of its side."""


def _profile(problem: Problem, member: int) -> Function:
    def formula(ar: Arithmetic[N], s: N, x: N) -> N:
        return problem.optimal_profile(ar, s).value(member, x)

    return Function(("s", "x"), problem.sides[member].latex, (problem.s_range,), formula)


FUNCTIONS = {
    "e": Function((), "e"),
    "pi": Function((), r"\pi"),
    "exp": Function(("x",), r"\exp"),
    "log": Function(("x",), r"\ln", ("0 < x",)),
    "sqrt": Function(("x",), r"\sqrt", ("0 <= x",)),
    "abs": Function(("x",), r"\operatorname{abs}"),
    "min": Function(("x", "y"), r"\min"),
    "max": Function(("x", "y"), r"\max"),
    "lambertw": Function(("z",), "W_0", ("-1/e <= z",)),
    "lambertw_lower": Function(("z",), "W_{-1}", ("-1/e <= z < 0",)),
    **{name: function for problem in PROBLEMS.values() for name, function in problem.functions.items()},
    **{name: _profile(*where) for name, where in PROFILES.items()},
}
CONSTANTS = [name for name, function in FUNCTIONS.items() if not function.parameters]

SPELLABLE = [name for name in FUNCTIONS if name != "lambertw_lower"]
"""The names that text may use. The lower branch is written `lambertw(z, -1)`."""

INVERSES = {name: function for problem in PROBLEMS.values() for name, function in problem.inverses.items()}
FUNCTIONS |= INVERSES

CALCULUS = {
    "diff": Function(("f", "x"), r"\partial"),
    "integral": Function(("f", "x", "a", "b"), r"\int"),
    "cases": Function(("c", "a", "b"), r"\operatorname{cases}"),
    "inf": Function((), r"\infty"),
}
"""Names that only the kernel gives a meaning. `cases` is a where c ≤ 0, and b elsewhere."""

ALIASES = {"ln": "log", "ρ": "rho", "χ": "chi", "ξ": "xi", "π": "pi", "ρ_ls": "rho_ls", "χ_ls": "chi_ls"}
ALIASES |= {"ρ_LS": "rho_ls", "χ_LS": "chi_ls", "s_*": "s_star"}

FUNCTION_ALIASES = {"G_+": "G_plus", "G_-": "G_minus", "rho_LS": "rho_ls", "chi_LS": "chi_ls"}
FUNCTION_ALIASES |= {"LambertW": "lambertw", "Abs": "abs", "Min": "min", "Max": "max"}
"""These count only before a bracket, so a variable may still have such a name."""
