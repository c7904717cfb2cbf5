"""Appendix B: multi-option ski rental, by spending each bid on as many days as it buys."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from bidprofile import limits
from bidprofile.algorithms.designed import driver_for
from bidprofile.algorithms.driver import Seed, Steps, draw_shift
from bidprofile.algorithms.offline import Basket, Shop, as_days
from bidprofile.designed.strategy import Designed
from bidprofile.errors import BadInput, OverLimit
from bidprofile.expressions.exact import Exact
from bidprofile.problems.bidding import BIDDING


@dataclass(frozen=True)
class Purchase:
    """On `day`, the first that is not yet covered, buy `basket`, which costs at most `bid`.

    >>> plan = SkiRental([(1, 1), (10, None)], predicted_days=5, robustness=3, seed=2)
    >>> plan.purchases(1)[0].day
    1
    """

    day: int
    bid: Fraction
    basket: Basket


class SkiRental:
    """One run of the randomized algorithm. Iterate for its purchases, which go on while days are finite.

    `options` are pairs (cost, days), with None or "inf" for unlimited days. The guarantee or the strategy, and
    the seed, are as for `bids`. Raises `BadInput` for a negative cost, days that are not whole, or over 200 options.

    >>> plan = SkiRental([(1, 1), (5, 7), (40, None)], predicted_days=30, robustness=4, seed=1)
    >>> plan.cost(30), plan.optimum(30).cost
    (Fraction(25, 1), Fraction(22, 1))
    """

    def __init__(
        self,
        options: Iterable[tuple[Exact, Exact | None]],
        predicted_days: Exact,
        *,
        s: Exact | None = None,
        robustness: Exact | None = None,
        consistency: Exact | None = None,
        seed: Seed = None,
        strategy: Designed | None = None,
    ) -> None:
        self._shop, self._predicted = Shop(options), as_days(predicted_days, "the predicted days")
        self._driver = driver_for(BIDDING, s=s, robustness=robustness, consistency=consistency, strategy=strategy)
        if not self._driver.has_prediction:
            raise BadInput("renting needs a strategy that is designed for the errors of a prediction")
        self._shift = draw_shift(seed)

    def optimum(self, days: Exact) -> Basket:
        """The cheapest purchase for someone who knows the number of days.

        Raises `BadInput` unless `days` is a whole number from 1 to 10¹².

        >>> plan = SkiRental([(1, 1), (10, None)], predicted_days=5, robustness=3, seed=2)
        >>> plan.optimum(7).cost
        Fraction(7, 1)
        """
        return self._shop.cheapest(as_days(days, "the days"))

    def __iter__(self) -> Iterator[Purchase]:
        day, least = 1, self._shop.options[0].cost
        predicted = self._shop.cheapest(self._predicted)
        # With a free option nothing is at stake, and it is simply taken again whenever it runs out.
        budgets = Steps(self._driver, predicted.cost, least, self._shift) if least else iter(Fraction, None)
        for budget in (Fraction(bid) for bid in budgets):
            basket = self._shop.longest(budget) if least else predicted
            yield Purchase(day, budget, basket)
            if not isinstance(basket.days, int):
                return
            day += basket.days
        raise OverLimit(f"the strategy's bids end at its largest target, and cover only {day - 1:,} days")

    def purchases(self, days: Exact) -> list[Purchase]:
        """The purchases made if skiing ends after `days`.

        Raises `BadInput` unless `days` is a whole number from 1 to 10¹².

        >>> plan = SkiRental([(1, 1), (10, None)], predicted_days=5, robustness=3, seed=2)
        >>> [int(purchase.basket.cost) for purchase in plan.purchases(7)]
        [1, 5, 7]
        """
        last, made = as_days(days, "the days"), list[Purchase]()
        if not self._shop.options[0].cost:
            return [Purchase(1, Fraction(), self._shop.cheapest(last))]
        # Bids that grow by e^s from the predicted cost add up to this run's optimum in about so many steps.
        ratio = self._shop.cheapest(last).cost / self._shop.cheapest(self._predicted).cost
        self._driver.require_within(limits.STEPS_PLANNED, math.log1p(float(ratio) * self._driver.rough_s))
        for purchase in self:
            made.append(purchase)
            if purchase.day + purchase.basket.days > last:
                break
        return made

    def cost(self, days: Exact) -> Fraction:
        """The sum of the purchases that are made if skiing ends after `days`.

        Raises `BadInput` unless `days` is a whole number from 1 to 10¹².

        >>> plan = SkiRental([(1, 1), (10, None)], predicted_days=5, robustness=3, seed=2)
        >>> plan.cost(7)
        Fraction(13, 1)
        """
        return paid_for(self.purchases(days))

    def cost_as_used(self, days: Exact) -> Fraction:
        """The cost if each option of a purchase is paid for only when its first day comes. It is never more.

        Raises `BadInput` unless `days` is a whole number from 1 to 10¹².

        >>> plan = SkiRental([(1, 1), (10, None)], predicted_days=5, robustness=3, seed=2)
        >>> plan.cost_as_used(7)
        Fraction(7, 1)
        """
        last = as_days(days, "the days")
        return paid_as_used(self.purchases(last), last)


def paid_for(purchases: Iterable[Purchase]) -> Fraction:
    return sum((purchase.basket.cost for purchase in purchases), Fraction())


def paid_as_used(purchases: Iterable[Purchase], days: int) -> Fraction:
    return sum((purchase.basket.cost_as_used(days - purchase.day + 1) for purchase in purchases), Fraction())


def purchases_after(rental: SkiRental, days: int, most: int) -> list[Purchase]:
    """The next few, if skiing goes on."""
    if not rental._shop.options[0].cost:
        return []
    later: list[Purchase] = []
    with suppress(OverLimit):
        later.extend(islice((purchase for purchase in rental if purchase.day > days), most))
    return later


def buying_day(rental: SkiRental) -> int | None:
    """The day on which unlimited days are bought. None if they never are, or only past the limits."""
    outright, predicted = rental._shop.options[-1], rental._shop.cheapest(rental._predicted)
    if outright.days is not None:
        return None
    if outright.cost == rental._shop.options[0].cost:
        return 1
    try:
        rental._driver.require_within(limits.STEPS_PLANNED, math.log(outright.cost / predicted.cost))
        return max(purchase.day for purchase in rental)
    except OverLimit:
        return None
