"""Multi-option ski rental with the number of days known: exact covering by dynamic programming."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from bidprofile import limits
from bidprofile.errors import BadInput, OverLimit, quoted
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_pairs, as_rational, as_whole

_UNLIMITED = ("inf", "infinity", "oo", "unlimited", "∞")
"""How each library's infinity prints."""


class Option(NamedTuple):
    cost: Fraction
    days: int | None
    """None for unlimited days."""


@dataclass(frozen=True)
class Basket:
    """How many of each option to buy, as pairs (option, count).

    >>> basket = Basket(((Option(Fraction(5), 7), 3),))
    >>> basket.items[0][0].days
    7
    """

    items: tuple[tuple[Option, int], ...]

    @property
    def cost(self) -> Fraction:
        """What it all costs.

        >>> basket = Basket(((Option(Fraction(5), 7), 3),))
        >>> basket.cost
        Fraction(15, 1)
        """
        return sum((option.cost * times for option, times in self.items), Fraction())

    @property
    def days(self) -> int | float:
        """The days covered, or infinity.

        >>> basket = Basket(((Option(Fraction(5), 7), 3),))
        >>> basket.days
        21
        """
        return sum((option.days or math.inf) * times for option, times in self.items)

    def cost_as_used(self, days: int) -> Fraction:
        """The cost over so many days, if each option is paid for, in order, on the day that it is first needed.

        >>> basket = Basket(((Option(Fraction(5), 7), 3),))
        >>> basket.cost_as_used(8)
        Fraction(10, 1)
        """
        paid = Fraction()
        for option, times in self.items:
            needed = min(times, -(-days // (option.days or days))) if days > 0 else 0
            paid += needed * option.cost
            days -= needed * (option.days or days)
        return paid


def as_days(value: Exact, role: str) -> int:
    return as_whole(value, role, 1, limits.SKI_DAYS)


def _option(price: Exact, days: Exact | None) -> Option:
    cost = as_rational(price, "an option's cost")
    if not 0 <= cost <= 10**100 or cost.denominator > 10**100:
        raise BadInput(f"an option's cost must be 0, or from 1e-100 to 1e100, not {quoted(price)}")
    is_unlimited = quoted(days).strip("'+ ").lower() in _UNLIMITED
    return Option(cost, None if days is None or is_unlimited else as_days(days, "an option's days"))


class Shop:
    """The options that are worth buying, and the cheapest way to cover any number of days."""

    def __init__(self, options: Iterable[tuple[Exact, Exact | None]]) -> None:
        pairs = as_pairs(options, "options", "(cost, days)", limits.SKI_OPTIONS)
        offered = sorted((_option(*pair) for pair in pairs), key=lambda o: (o.cost, -(o.days or math.inf)))
        self.options: list[Option] = []
        for option in offered:  # drop each that a cheaper one outlasts
            if not self.options or (option.days or math.inf) > (self.options[-1].days or math.inf):
                self.options.append(option)
        if not self.options[0].cost:
            del self.options[1:]
        self._outright = self.options[-1] if self.options[-1].days is None else None
        self._unit = math.lcm(*(option.cost.denominator for option in self.options))
        self._rentals = [(int(o.cost * self._unit), o.days, o) for o in self.options if o.days]
        self._table: Any = np.zeros(1, dtype=np.int64)

    def _rent(self, days: int) -> tuple[int, int, int]:
        """The least cost of rentals alone, in units; how many of the best-value rental it takes for
        granted; and the days that are left for the table.

        Among any d other rentals, some have a total length that d divides, and the best-value rental of
        length d replaces those. So past d × the longest rental, the optimum repeats with period d.
        """
        cost, length, _ = self._best
        periodic_from = length * max((d for _, d, _ in self._rentals if d != length), default=1)
        taken = max(0, -((periodic_from - days) // length))
        rest = max(days - taken * length, 0)
        if rest >= len(self._table):
            self._fill(rest)
        return int(self._table[rest]) + taken * cost, taken, rest

    @cached_property
    def _best(self) -> tuple[int, int, Option]:
        return min(self._rentals, key=lambda rental: Fraction(rental[0], rental[1]))

    def _fill(self, days: int) -> None:
        dearest = max(cost for cost, _, _ in self._rentals) * (days + 2)
        narrow = dearest < 1 << 60
        if days > limits.SKI_TABLE_DAYS or days * len(self._rentals) * (1 if narrow else 30) > limits.SKI_TABLE_WORK:
            raise OverLimit(f"these options need a table of {days:,} days, which is past the limit")
        size = min(days + days // 4, max(days, limits.SKI_TABLE_DAYS)) + 1
        table = np.full(size, dearest * 2, dtype=np.int64 if narrow else object)
        table[0] = 0
        for cost, length, _ in self._rentals:
            length = min(length, size)
            # Row k holds the days kd + 1 … (k + 1)d. Row 0 can also be covered by one rental from nothing.
            rows = np.resize(table[1:], (-(-(size - 1) // length), length))
            rows[0] = np.minimum(rows[0], cost)
            ramp = (np.arange(len(rows)).astype(table.dtype) * cost)[:, None]
            table[1:] = (np.minimum.accumulate(rows - ramp) + ramp).ravel()[: size - 1]
        self._table = table

    def cheapest(self, days: int) -> Basket:
        """A cheapest basket that covers at least `days`."""
        if self._outright and (not self._rentals or self._never_less(days) >= self._outright.cost):
            return Basket(((self._outright, 1),))
        units, taken, rest = self._rent(days)
        if self._outright and self._outright.cost * self._unit <= units:
            return Basket(((self._outright, 1),))
        counts = Counter({self._best[2]: taken})
        for cost, length, option in reversed(self._rentals):
            # If k copies fit an optimum then so do fewer, so the most that fit can be found by bisection.
            low, high = 0, -(-rest // length)
            while low < high:
                k = (low + high + 1) // 2
                fits = int(self._table[max(rest - k * length, 0)]) + k * cost == self._table[rest]
                low, high = (k, high) if fits else (low, k - 1)
            counts[option] += low
            rest = max(rest - low * length, 0)
        return Basket(tuple(sorted((+counts).items(), key=lambda item: -item[0].cost)))

    def _never_less(self, days: int) -> Fraction:
        cost, length, _ = self._best
        return Fraction(cost * days, length * self._unit)

    def longest(self, budget: Fraction) -> Basket:
        """The basket that covers the most days within a budget. No rental may be free."""
        if self._outright and self._outright.cost <= budget:
            return Basket(((self._outright, 1),))
        cost, length, _ = self._best
        units = math.floor(budget * self._unit)
        low, high = units // cost * length, units * length // cost
        self._rent(high)
        while low < high:
            middle = (low + high + 1) // 2
            low, high = (middle, high) if self._rent(middle)[0] <= units else (low, middle - 1)
        return self.cheapest(low)
