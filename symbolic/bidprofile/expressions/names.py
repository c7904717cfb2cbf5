"""The whitelist: every function and constant of the language, with its range and its formula."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from bidprofile.arithmetic.interface import Arithmetic, Equation, Num
from bidprofile.closed_forms import bidding, search, yao
from bidprofile.profiles.paper import paper_profile


@dataclass(frozen=True)
class Function:
    """`requires` are conditions on the parameters, in the language itself.

    `formula` runs in any arithmetic. It is None for the elementary functions, which each consumer of a
    tree has natively.
    """

    parameters: tuple[str, ...]
    latex: str
    requires: tuple[str, ...] = ()
    formula: Callable[..., Num] | None = None


PROFILES = {"G": (1, 0), "G_plus": (2, 0), "G_minus": (2, 1)}
"""The order of each profile's problem, and which member of the state it is."""


def _profile(name: str) -> Callable[..., Num]:
    order, member = PROFILES[name]

    def formula(ar: Arithmetic, s: Num, x: Num) -> Num:
        return paper_profile(ar, order, s).value(member, x)

    return formula


_BIDDING, _SEARCH, _YAO = ("0 < s <= 1",), ("0 < s <= s_star",), ("0 < t <= 1",)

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
    "rho": Function(("s",), r"\rho", _BIDDING, bidding.rho),
    "chi": Function(("s",), r"\chi", _BIDDING, bidding.chi),
    "xi": Function(("s",), r"\xi", ("log(2) <= s <= 1",), bidding.xi),
    "G": Function(("s", "x"), "G", _BIDDING, _profile("G")),
    "cost": Function(("s", "T"), r"\mathrm{cost}", (*_BIDDING, "0 < T"), bidding.cost),
    "s_K": Function((), "s_K", (), lambda ar: ar.constant(search.s_K)),
    "s_star": Function((), "s_*", (), lambda ar: ar.constant(search.s_star)),
    "K": Function(("s",), "K", _SEARCH, search.K),
    "rho_ls": Function(("s",), r"\rho_{\mathrm{LS}}", _SEARCH, search.rho_ls),
    "chi_ls": Function(("s",), r"\chi_{\mathrm{LS}}", _SEARCH, search.chi_ls),
    "G_plus": Function(("s", "x"), "G_{+}", _SEARCH, _profile("G_plus")),
    "G_minus": Function(("s", "x"), "G_{-}", _SEARCH, _profile("G_minus")),
    "cost_ls": Function(("s", "T"), r"\mathrm{cost}_{\mathrm{LS}}", (*_SEARCH, "T != 0"), search.cost_ls),
    "yao_rho": Function(("t",), r"\rho_{\mathrm{Yao}}", _YAO, lambda _, t: yao.yao_rho(t)),
    "yao_chi": Function(("t",), r"\chi_{\mathrm{Yao}}", _YAO, lambda _, t: yao.yao_chi(t)),
}

SPELLABLE = [name for name in FUNCTIONS if name != "lambertw_lower"]
"""The names that text may use. The lower branch is written `lambertw(z, -1)`."""


def _inverse(equation: Equation) -> Function:
    return Function(("value",), "s", (), lambda ar, value: ar.root(equation, value))


INVERSES = {
    "s_for_chi": _inverse(bidding.S_FOR_CONSISTENCY),
    "s_for_chi_ls": _inverse(search.S_FOR_CONSISTENCY),
    "t_for_yao_rho": _inverse(yao.T_FOR_ROBUSTNESS),
    "s_for_rho_ls": _inverse(search.S_FOR_ROBUSTNESS),
}
FUNCTIONS |= INVERSES

CALCULUS = {
    "diff": Function(("f", "x"), r"\partial"),
    "integral": Function(("f", "x", "a", "b"), r"\int"),
    "inf": Function((), r"\infty"),
}
"""Names that only claims may use."""

ALIASES = {"ln": "log", "ρ": "rho", "χ": "chi", "ξ": "xi", "π": "pi", "ρ_ls": "rho_ls", "χ_ls": "chi_ls"}
ALIASES |= {"ρ_LS": "rho_ls", "χ_LS": "chi_ls", "s_*": "s_star"}

FUNCTION_ALIASES = {"G_+": "G_plus", "G_-": "G_minus", "rho_LS": "rho_ls", "chi_LS": "chi_ls"}
FUNCTION_ALIASES |= {"LambertW": "lambertw", "Abs": "abs", "Min": "min", "Max": "max"}
"""These count only before a bracket, so a variable may still have such a name."""
