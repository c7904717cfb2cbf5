"""Running a designed strategy, or else the paper's."""

from __future__ import annotations

import math
import sys
from fractions import Fraction
from typing import Unpack

import numpy as np

from bidprofile.algorithms.amounts import float_outwards, sign_of
from bidprofile.algorithms.driver import Driver, PaperDriver
from bidprofile.arithmetic.rounding import spelled
from bidprofile.curves import Guarantee, choose_s
from bidprofile.designed import wording
from bidprofile.designed.checker import Checked
from bidprofile.designed.strategy import Designed, checked_of
from bidprofile.designed.targets import sample_of
from bidprofile.errors import BadInput, OverLimit
from bidprofile.expressions.inputs import as_distance, as_rational, as_tree
from bidprofile.expressions.tree import Node
from bidprofile.problems import problem_named
from bidprofile.problems.interface import Problem


class Choice(Guarantee, total=False):
    """A point of the paper's curve, or else a designed strategy."""

    strategy: Designed | None


class DesignedDriver(Driver):
    def __init__(self, checked: Checked) -> None:
        self.checked, request = checked, checked.request
        self.problem, self.largest, self.has_prediction = (
            problem_named(request.problem),
            request.largest,
            request.has_prediction,
        )
        self.predicts = request.has_prediction and request.allows(1)
        self.rough_s, self._profiles = math.log(2), checked.costs.profiles

    def size(self, member: int, x: Fraction, scale: Fraction = Fraction(1)) -> Fraction | float:
        value = self._profiles[member].value(x)
        if value * scale > sys.float_info.max / 2:
            raise OverLimit("the sequence has outgrown a float")
        return scale if value == 1 else float_outwards(value * scale)

    def usual_smallest(self, scale: Fraction) -> Fraction:
        """Its own limit, or else 1, unless its errors go below that."""
        own = self.checked.request.smallest
        return own * scale if own else min(Fraction(1), self.checked.least_error * scale)

    def rough_robustness(self) -> float:
        return float(self.checked.request.robustness)

    def reach(self, member: int, size: Fraction) -> Fraction:
        return self._profiles[member].reach(min(size, self.largest or size))

    def first_unit(self, least: Fraction) -> int:
        return min(math.floor(self.reach(member, least)) for member in range(len(self._profiles))) - 1

    def typical_targets(self, usual: list[str]) -> list[str]:
        """Those that are possible, and its limits. Without a prediction they are around the median."""
        request, (targets, _) = self.checked.request, sample_of(self.checked.request, len(self._profiles))
        scale = Fraction(1 if request.has_prediction else f"{np.median(np.abs(targets)):.2g}")
        sizes = {*(Fraction(text) * scale for text in usual), *filter(None, (request.smallest, request.largest))}
        return list(map(spelled, sorted(filter(request.allows, sizes))))

    def ratio(self, target: Node) -> Node:
        side = self.problem.side_of(sign_of(target))
        size = abs(as_rational(as_distance(target, "target"), "for a designed strategy, the target"))
        if not self.checked.request.allows(size):
            raise BadInput(f"this strategy is designed only for {wording.targets(self.checked.request)}")
        return as_tree(self.checked.costs.ratio(side, size))


def driver_for(problem: Problem, **choice: Unpack[Choice]) -> PaperDriver | DesignedDriver:
    strategy = choice.get("strategy")
    point = [choice.get("s"), choice.get("robustness"), choice.get("consistency")]
    if strategy is None:
        return PaperDriver(problem, choose_s(problem, *point))
    if any(value is not None for value in point):
        raise BadInput("a designed strategy has its own ratios, so it takes none of robustness, consistency and s")
    driver = DesignedDriver(checked_of(strategy))
    if driver.problem is not problem:
        raise BadInput(f"this strategy is designed for {driver.problem.name}, and not for {problem.name}")
    return driver
