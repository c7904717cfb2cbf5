"""How the designed strategy and some others fare under the same errors, in floats."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from bidprofile.curves import choose_s
from bidprofile.designed.checker import Checked
from bidprofile.designed.floats import Floats, FloatStrategy
from bidprofile.designed.reading import Request
from bidprofile.designed.targets import sample_of
from bidprofile.errors import BadInput
from bidprofile.expressions.tree import call, variable
from bidprofile.problems import problem_named
from bidprofile.problems.interface import Problem
from bidprofile.values import arrays
from bidprofile.values.functions import evaluate

Ratios = Callable[[Floats], Floats]

JUST_PAST = 1 + 1e-9
_AIMS = 60


@dataclass(frozen=True)
class Sample:
    targets: Floats
    shares: Floats | None
    """None where the worst ratio counts."""

    @staticmethod
    def of(request: Request) -> Sample:
        return Sample(*sample_of(request, len(problem_named(request.problem).sides)))

    def score(self, ratios: Ratios, jumps: Floats) -> float:
        """The ratios are greatest just past their `jumps`."""
        if self.shares is not None:
            return float(ratios(self.targets) @ self.shares)
        inside = jumps[(self.targets[0] <= jumps) & (jumps < self.targets[-1])]
        return float(ratios(np.append(self.targets, inside * JUST_PAST)).max())

    def quantiles(self, levels: Floats) -> Floats:
        order = np.argsort(self.targets)
        shares = np.cumsum(np.ones(len(order)) if self.shares is None else self.shares[order])
        return np.asarray(self.targets[order].take(np.searchsorted(shares, levels * shares[-1]), mode="clip"))


def designed_ratios(checked: Checked, sample: Sample) -> Ratios:
    sizes = np.abs(sample.targets)
    return FloatStrategy(checked, sizes.min(), sizes.max()).ratios


def papers_ratios(problem: Problem, request: Request) -> Ratios | None:
    """From a table of its certified costs. None if the paper has no algorithm so robust."""
    try:
        cost = call(problem.expected_cost, choose_s(problem, robustness=request.robustness), variable("T"))
    except BadInput:
        return None
    robustness = float(request.robustness)
    sizes = np.append(np.geomspace(0.5 / robustness**2, 1, 500), np.geomspace(1 + 1e-12, 50 * robustness, 500))
    costs = arrays.floats(cost, {"T": sizes})

    def ratios(targets: Floats) -> Floats:
        paid = np.interp(targets, sizes, costs) + robustness * np.maximum(targets - sizes[-1], 0)
        return np.where(targets < sizes[0], robustness, paid / targets)

    return ratios


def _doubling(problem: Problem, targets: Floats) -> Floats:
    """The steps are the powers of 2, and 1 is on the first side."""
    sides, side, sizes = len(problem.sides), targets < 0, np.abs(targets)
    last = 2.0 ** (side + sides * np.ceil((np.log2(sizes) - side) / sides))
    return problem.cost(np.ones(len(sizes)), last * (1 + problem.pays_for_last_step) / sizes)


def _aimed(ratios: Ratios, aim: float, jumps: Floats, sample: Sample) -> float:
    return sample.score(lambda targets: ratios(targets / aim), jumps * aim)


def _best_aim(score: Callable[[float], float], sample: Sample) -> float:
    """The best lies on a target. Quantiles are tried, and then those ever nearer to the best one."""
    low, high = 0.0, 1.0
    heaviest = [] if sample.shares is None else sample.targets[np.argsort(-sample.shares)[:_AIMS]].tolist()
    for _ in range(3):
        levels = np.linspace(low, high, _AIMS)
        aims = sample.quantiles(levels).tolist()
        best = int(np.argmin(list(map(score, aims))))
        low, high = levels[max(best - 1, 0)], levels[min(best + 1, _AIMS - 1)]
        heaviest.append(aims[best])
    return float(min(heaviest, key=score))


def scores(request: Request, fitted: Sample, tried: list[Sample]) -> list[tuple[str, float, list[float]]]:
    """Each rival's name, robustness and ratios on the samples. What it has to choose, it chooses on `fitted`."""
    problem, robustness = problem_named(request.problem), float(request.robustness)
    prediction = 1.0 if request.has_prediction else float(fitted.quantiles(np.array([0.5]))[0])
    at = "" if request.has_prediction else " the median"
    found = []
    if papers := papers_ratios(problem, request):
        aim = _best_aim(lambda aim: _aimed(papers, aim, np.ones(1), fitted), fitted)
        for name, where in ((at and f", aimed at{at}", prediction), (", best aimed", aim)):
            found.append(
                (f"the paper's algorithm{name}", robustness, [_aimed(papers, where, np.ones(1), s) for s in tried])
            )
    best = float(evaluate(problem.classical[0]))
    doubling, jumps = partial(_doubling, problem), np.exp2(len(problem.sides) * np.arange(-60.0, 60.0))
    found.append(("the classical algorithm", best, [best] * len(tried)))
    worst = round(float(doubling(np.array([JUST_PAST]))[0]))
    return [
        *found,
        (f"doubling{at and f' through{at}'}", worst, [_aimed(doubling, prediction, jumps, s) for s in tried]),
    ]
