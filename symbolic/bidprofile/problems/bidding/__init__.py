"""Online bidding: each bid is paid, up to and including the first that reaches the target."""

from __future__ import annotations

from collections.abc import Mapping

from bidprofile.arithmetic.interface import Arithmetic, log_two
from bidprofile.arithmetic.number import N
from bidprofile.problems.bidding import closed_forms
from bidprofile.problems.bidding.profile import BiddingProfile
from bidprofile.problems.interface import Amounts, Breakpoint, Curve, Figure, Function, Problem, Side

_RANGE = "0 < s <= 1"
_FUNCTIONS = {
    "rho": Function(("s",), r"\rho", (_RANGE,), closed_forms.rho, is_smooth=True),
    "chi": Function(("s",), r"\chi", (_RANGE,), closed_forms.chi),
    "xi": Function(("s",), r"\xi", ("log(2) <= s <= 1",), closed_forms.xi, is_smooth=True),
    "cost": Function(("s", "T"), r"\mathrm{cost}", (_RANGE, "0 < T"), closed_forms.cost),
}
_INVERSES = {"s_for_chi": Function.solving(closed_forms.S_FOR_CONSISTENCY)}


class Bidding(Problem):
    name, title = "bidding", "Online bidding"
    sides = (Side("plus", 1, "G", "G", tight=((0, True),)),)
    pays_for_last_step = True
    step, steps_key, step_heading = "bid", "bids", "bid"

    profile = BiddingProfile
    s_range, last_s = _RANGE, "1"
    breakpoints = (Breakpoint("log(2)", "log(2)", log_two),)
    units_written_out = 5

    functions, inverses = _FUNCTIONS, _INVERSES
    robustness, consistency, expected_cost = "rho", "chi", "cost"
    profile_rho = "rho(s)"
    s_for_robustness, s_for_consistency = "-lambertw(-1/value)", "s_for_chi"
    classical = ("e",)
    figure = Figure(
        label="the paper's algorithm (optimal)",
        bound_label="lower bound of Shin et al.",
        bound=("1 + t", "(1 + t)^2/(2*t)"),
        consistency_ticks=(1, 1.5, 2),
        robustness_ticks=(5, 10, 20),
        top=30,
        designed_at=(3, 4, 8),
    )

    def cost(self, size: Amounts, paid: Amounts) -> Amounts:
        return paid

    def has_knee(self, ar: Arithmetic[N], s: N) -> bool:
        return closed_forms.has_knee(ar, s)

    def fewest_trials(self, robustness: float) -> float:
        return 20 * robustness

    def earlier(self) -> Mapping[str, Curve]:
        from bidprofile.problems.bidding.earlier import deterministic, shin
        from bidprofile.problems.earlier import angelopoulos_simon

        return {
            "Shin et al.": shin,
            "Angelopoulos and Simon": lambda robustness: angelopoulos_simon(self, robustness),
            "deterministic optimum": deterministic,
        }


BIDDING = Bidding()
