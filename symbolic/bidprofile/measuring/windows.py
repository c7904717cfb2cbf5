"""A function that is given by formulas on a window, and repeats geometrically to both sides."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from bidprofile import limits
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.bounds import Bounds
from bidprofile.arithmetic.numeric import BITS_PER_DIGIT
from bidprofile.arithmetic.real import Real
from bidprofile.errors import OverLimit, Undecided
from bidprofile.expressions.evaluator import compare, rational_value, value_of
from bidprofile.expressions.inputs import as_tree
from bidprofile.expressions.tree import Node, call, number, variable


@dataclass(frozen=True)
class Window:
    """`formulas[k]` holds on (cuts[k], cuts[k + 1]]. The last period repeats rightwards, and the first leftwards."""

    cuts: tuple[Fraction, ...]
    formulas: tuple[Node, ...]
    period: Fraction
    ratio: Node
    ratio_below: Node

    @cached_property
    def has_rational_steps(self) -> bool:
        trees = [*self.formulas, self.ratio, self.ratio_below]
        return not any(tree.variables() or rational_value(tree) is None for tree in trees)

    def locate(self, x: Fraction, rightwards: bool = False) -> tuple[int, int]:
        """How many periods x is outside the window, and the piece at x or, `rightwards`, just after it."""
        if abs(x) > limits.PROFILE_X:
            raise OverLimit(f"x is past the limit: it must be from -{limits.PROFILE_X:,} to {limits.PROFILE_X:,}")
        beyond, before = (x - self.cuts[-1]) / self.period, (self.cuts[0] - x) / self.period
        if rightwards:
            repeats = math.floor(beyond) + 1 if beyond >= 0 else -max(math.ceil(before), 0)
        else:
            repeats = -math.floor(before) - 1 if before >= 0 else max(math.ceil(beyond), 0)
        return repeats, (bisect_right if rightwards else bisect_left)(self.cuts, x - repeats * self.period) - 1

    def formula(self, x: Fraction, rightwards: bool = False) -> Node:
        """The formula in x that holds there."""
        repeats, index = self.locate(x, rightwards)
        if not repeats:
            return self.formulas[index]
        moved = self.formulas[index].substitute({"x": call("-", variable("x"), as_tree(repeats * self.period))})
        return call("*", call("^", self.ratio if repeats > 0 else self.ratio_below, number(repeats)), moved)

    def at(self, x: Fraction, rightwards: bool = False) -> Node:
        return self.formula(x, rightwards).substitute({"x": as_tree(x)})

    def breaks(self, low: Fraction, high: Fraction) -> list[Fraction]:
        """Both ends, and every end of a piece between them."""
        first_period = bisect_left(self.cuts, self.cuts[0] + self.period)
        last_period = len(self.cuts) - bisect_right(self.cuts, self.cuts[-1] - self.period)
        repeated = (
            max(self.cuts[0] - low, Fraction()) * first_period + max(high - self.cuts[-1], Fraction()) * last_period
        )
        if min(repeated, (high - low) * len(self.cuts)) > limits.PROFILE_BREAKS * self.period:
            raise OverLimit(
                f"with its period repeated, the profile is past the limit of {limits.PROFILE_BREAKS:,} pieces"
            )
        found = [low]
        while found[-1] < high:
            repeats, index = self.locate(found[-1], rightwards=True)
            stop = self.cuts[index + 1] if repeats >= 0 else min(self.cuts[index + 1], self.cuts[0] + self.period)
            found.append(min(stop + repeats * self.period, high))
        return found

    def crossing(self, ar: Balls, level: Real) -> Bounds:
        """Bounds on τ = sup{x : G(x) < level}."""

        def search(doubt_is_below: bool) -> Bounds:
            def below(x: Fraction, rightwards: bool = False) -> bool:
                try:
                    return compare(value_of(ar, self.at(x, rightwards)), level) < 0
                except Undecided:
                    return doubt_is_below

            low, high = Fraction(-1), Fraction(1)
            while not below(low):
                low *= 2
            while below(high):
                high *= 2
            breaks: list[Fraction] = []
            while (high - low) * 2**ar.bits > 1:
                if not breaks and high - low <= self.period:  # narrow to one piece, or to a jump
                    breaks = self.breaks(low, high)
                    index = bisect_left(breaks, True, key=lambda x: not below(x))
                    low, high = breaks[index - 1], breaks[index]
                    if not below(low, rightwards=True):
                        return Bounds.at(low)
                    if ar.goal > limits.CROSSING_DIGITS * BITS_PER_DIGIT + 4096:
                        raise OverLimit(f"this cost is past the limit of {limits.CROSSING_DIGITS:,} digits")
                middle = (low + high) / 2
                low, high = (middle, high) if below(middle) else (low, middle)
            return Bounds(low, high)

        return Bounds(search(False).low, search(True).high)
