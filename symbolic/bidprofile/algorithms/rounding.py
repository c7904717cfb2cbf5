"""What rounding the steps up to a unit adds to the expected ratio. All sizes are over the prediction.

A rounded step finds no fewer targets, and is less than a unit longer. So it adds under a unit for each step paid for.
"""

from __future__ import annotations

from fractions import Fraction

from bidprofile.algorithms.driver import Driver

_STRIDE = Fraction(21, 20)
_SAFETY = Fraction(1, 10**8)
"""In steps. It covers the error of `Driver.reach`."""


class Rounding:
    def __init__(self, driver: Driver, least: Fraction, unit: Fraction) -> None:
        self._driver, self._sides = driver, range(len(driver.problem.sides))
        self._unit, self._price = unit, driver.problem.cost(Fraction(), unit)
        first = min(driver.reach(side, least) for side in self._sides)
        self._starts = [max(first, driver.reach(side, unit)) for side in self._sides]
        self._merged = sum((min(start - first, Fraction(1)) for start in self._starts), _SAFETY)
        """The steps below the unit become one on each side."""

    def _count(self, ends: list[Fraction]) -> Fraction:
        """At least the expected number of steps, up to an x on each side."""
        return sum((max(end - start, Fraction()) for start, end in zip(self._starts, ends, strict=True)), self._merged)

    def _paid_for(self, side: int, reach: Fraction) -> Fraction:
        shifts = dict(self._driver.problem.sides[side].tight)
        return self._count([reach + shifts[member] for member in self._sides])

    def at(self, size: Fraction) -> Fraction:
        """For this target on the first side."""
        return self._price * self._paid_for(0, self._driver.reach(0, size)) / size

    def beyond(self, low: Fraction, robustness: Fraction) -> Fraction:
        """For every target of this size or more.

        Stretches of targets are bounded in turn. Past them, a step adds at most the unit over `low` of its own length.
        """
        most = Fraction()
        while True:
            high = Fraction(float(low * _STRIDE))
            reaches = [self._driver.reach(side, high) for side in self._sides]
            most = max(most, *(self._price * self._paid_for(side, x) / low for side, x in enumerate(reaches)))
            if (self._price * self._count(reaches) + self._unit * robustness) / high <= most:
                return most
            low = high
