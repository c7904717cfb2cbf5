"""A designed strategy, as `assess` sees it."""

from __future__ import annotations

from fractions import Fraction

from bidprofile.arithmetic.bounds import Bounds
from bidprofile.designed.checker import Checked
from bidprofile.errors import BadInput
from bidprofile.measuring.model import Measurement, Model, Supremum
from bidprofile.problems import problem_named


class DesignedModel(Model):
    """If its targets are limited, its robustness is that for those."""

    def __init__(self, checked: Checked) -> None:
        self._checked, self.problem = checked, problem_named(checked.request.problem)

    def measure(self, digits: int) -> Measurement:
        costs, request = self._checked.costs, self._checked.request
        if not request.has_prediction or not request.allows(1):
            raise BadInput("this strategy has no consistency, since no prediction is among its targets")
        suprema = [
            Supremum(Bounds.at(ratio), size and size * side.sign)
            for index, side in enumerate(self.problem.sides)
            for ratio, size in costs.peaks(index, request.smallest, request.largest)
        ]
        return Measurement(suprema, Bounds.at(costs.ratio(0, Fraction(1))))
