"""Linear search: each excursion that fails is walked out and back, and the last only as far as the target."""

from __future__ import annotations

from collections.abc import Mapping

from bidprofile.arithmetic.interface import Arithmetic
from bidprofile.arithmetic.number import N
from bidprofile.problems.interface import Amounts, Breakpoint, Curve, Figure, Function, Problem, Side
from bidprofile.problems.search import closed_forms, yao
from bidprofile.problems.search.profile import SearchProfile

_RANGE, _YAO = "0 < s <= s_star", ("0 < t <= 1",)
_FUNCTIONS = {
    "s_K": Function((), "s_K", (), lambda ar: ar.constant(closed_forms.s_K)),
    "s_star": Function((), "s_*", (), lambda ar: ar.constant(closed_forms.s_star)),
    "K": Function(("s",), "K", (_RANGE,), closed_forms.K),
    "rho_ls": Function(("s",), r"\rho_{\mathrm{LS}}", (_RANGE,), closed_forms.rho_ls, is_smooth=True),
    "chi_ls": Function(("s",), r"\chi_{\mathrm{LS}}", (_RANGE,), closed_forms.chi_ls),
    "cost_ls": Function(("s", "T"), r"\mathrm{cost}_{\mathrm{LS}}", (_RANGE, "T != 0"), closed_forms.cost_ls),
    "yao_rho": Function(
        ("t",), r"\rho_{\mathrm{Yao}}", _YAO, lambda _, t: yao.yao_rho(t), is_smooth=True, is_rational=True
    ),
    "yao_chi": Function(
        ("t",), r"\chi_{\mathrm{Yao}}", _YAO, lambda _, t: yao.yao_chi(t), is_smooth=True, is_rational=True
    ),
}
_INVERSES = {
    "s_for_rho_ls": Function.solving(closed_forms.S_FOR_ROBUSTNESS),
    "s_for_chi_ls": Function.solving(closed_forms.S_FOR_CONSISTENCY),
    "t_for_yao_rho": Function.solving(yao.T_FOR_ROBUSTNESS),
}


class Search(Problem):
    name, title = "search", "Linear search"
    sides = (
        Side("plus", 1, "G_plus", "G_{+}", tight=((0, False), (1, False))),
        Side("minus", -1, "G_minus", "G_{-}", tight=((0, True), (1, False))),
    )
    pays_for_last_step = False
    step, steps_key, step_heading = "excursion", "turns", "turn at"
    note = "These are the searcher's ratios, 1 + 2ρ and 1 + 2χ in the terms of Theorem 16."

    profile = SearchProfile
    s_range, last_s = _RANGE, "s_star"
    breakpoints = (
        Breakpoint("s_K", "s_K", closed_forms.s_K),
        Breakpoint("s_star", "1 + lambertw(1/e)", closed_forms.s_star),
    )
    units_written_out = 2

    functions, inverses = _FUNCTIONS, _INVERSES
    robustness, consistency, expected_cost = "rho_ls", "chi_ls", "cost_ls"
    profile_rho = "(rho_ls(s) - 1)/2"
    s_for_robustness, s_for_consistency = "s_for_rho_ls", "s_for_chi_ls"
    classical = ("1 + 1/lambertw(1/e)", "rho_ls(s_star)")
    figure = Figure(
        label="the paper's algorithm",
        bound_label="lower bound of Theorem 24",
        bound=("yao_chi(t)", "yao_rho(t)"),
        consistency_ticks=(1, 2, 3),
        robustness_ticks=(10, 20, 40),
        top=50,
        designed_at=(5.5, 7, 12),
    )

    def cost(self, size: Amounts, paid: Amounts) -> Amounts:
        return size + (paid + paid)

    def has_knee(self, ar: Arithmetic[N], s: N) -> bool:
        return closed_forms.has_knee(ar, s)

    def fewest_trials(self, robustness: float) -> float:
        return 5 * robustness * robustness

    def earlier(self) -> Mapping[str, Curve]:
        from bidprofile.problems.earlier import angelopoulos_simon

        return {"Angelopoulos and Simon": lambda robustness: angelopoulos_simon(self, robustness)}


SEARCH = Search()
