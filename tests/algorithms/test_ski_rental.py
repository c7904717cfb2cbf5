"""Expected optima come from the textbook recurrence, written out here."""

import json
import math
from fractions import Fraction
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bidprofile import SkiRental
from bidprofile.algorithms.ski_rental import buying_day, purchases_after
from bidprofile.strategies import ski_options


def optima(options, days):
    best = [0]
    for t in range(1, days + 1):
        best.append(min(cost + best[max(0, t - (length or t))] for cost, length in options))
    return best


@given(ski_options(), st.integers(1, 1200))
def test_the_offline_optimum(options, days):
    basket = SkiRental(options, 1, s=1).optimum(days)
    assert basket.cost == optima(options, days)[-1]
    assert basket.days >= days


@given(ski_options(), st.integers(1, 40), st.integers(0, 99))
def test_each_purchase_is_the_longest_that_its_bid_buys(options, predicted, seed):
    day = 1
    for purchase in SkiRental(options, predicted, s="0.5", seed=seed).purchases(40):
        assert purchase.day == day
        assert purchase.basket.cost <= purchase.bid
        if purchase.basket.days < math.inf:
            assert optima(options, purchase.basket.days + 1)[-1] > purchase.bid
        day += purchase.basket.days
    assert day > 40


def test_free_dominated_and_fractional_options():
    assert SkiRental([(0, 3), (5, 10)], 100, s=1).cost(10**6) == 0
    assert next(iter(SkiRental([(0, None)], 5, s=1))).basket.days == math.inf
    rental = SkiRental([("0.1", 1), ("0.9", 2), ("1/3", 7), (50, "inf")], 9, s=1)
    assert rental.optimum(9).cost == Fraction(1, 3) + Fraction(2, 10)
    assert SkiRental([(10**30, 1), (10**30 + 1, 2)], 9, s=1).optimum(5).cost == 3 * 10**30 + 2


def test_a_million_days(cli):
    options = ["--option", "1:1", "--option", "5:7", "--option", "200:365", "--option", "1e6:inf"]
    plan = json.loads(cli("plan", "ski-rental", "--prediction", 10**6, "--robustness", 4, *options, "--json").out)
    # 2,739 years leave 265 days, for which 38 weeks at 190 beat one more year.
    assert plan["optimum"] == 2739 * 200 + 190
    assert plan["optimum"] <= plan["cost"] == sum(purchase["cost"] for purchase in plan["purchases"])


OPTIONS = [("3/2", 1), ("9/2", 4), ("29/3", 10), (60, None)]


@pytest.mark.parametrize("seed", range(4))
def test_paying_as_used_day_by_day(seed):
    rental = SkiRental(OPTIONS, 17, robustness=4, seed=seed)
    passes = [option for purchase in rental for option, times in purchase.basket.items for _ in range(times)]
    paid = covered = 0
    for day in range(1, 130):
        if day > covered:
            option = passes.pop(0)
            paid, covered = paid + option.cost, covered + (option.days or 10**9)
        assert rental.cost_as_used(day) == paid <= rental.cost(day)


def test_prices_in_another_unit_give_the_same_purchases():
    runs = [SkiRental([(Fraction(c) * k, d) for c, d in OPTIONS], 17, robustness=4, seed=3) for k in (1, 6)]
    assert [(p.day, 6 * p.basket.cost) for p in runs[0]] == [(p.day, p.basket.cost) for p in runs[1]]
    assert all(purchase.basket.cost <= purchase.bid for purchase in runs[0])


def test_the_rest_of_a_plan():
    rental = SkiRental(OPTIONS, 17, robustness=4, seed=3)
    everything = list(rental)
    assert purchases_after(rental, everything[1].day, 2) == everything[2:4]
    assert (buying_day(rental), everything[-1].basket.days) == (everything[-1].day, math.inf)
    assert buying_day(SkiRental(OPTIONS[:3], 17, s=1)) is None
    assert buying_day(SkiRental([(2, 1), (1, None)], 17, s=1)) == 1
    free = SkiRental([(0, 2), (1, 5)], 3, s=1)
    assert [(p.day, p.bid, p.basket.days) for p in free.purchases(7)] == [(1, 0, 8)]
    assert ([p.day for p in islice(free, 3)], purchases_after(free, 3, 5)) == ([1, 5, 9], [])


def test_prices_too_large_for_machine_integers():
    options = [(10**18 + 1, 2), (15 * 10**17 + 2, 3), (24 * 10**17 + 3, 5)]
    plan = SkiRental(options, 5, robustness=3, seed=1)
    assert [plan.optimum(days).cost for days in range(1, 41)] == optima(options, 40)[1:]


def test_a_consistency_names_the_same_plan_as_its_s():
    points = {"s": "1/2"}, {"consistency": "2*(exp(1/2) - 1)"}
    by_s, by_consistency = (SkiRental([(1, 1), (5, 7)], 30, seed=3, **point).purchases(500) for point in points)
    assert [p.basket for p in by_s] == [p.basket for p in by_consistency]


def test_the_optimum_of_very_many_days():
    """Weeks at 5, and the three days that are left at 1 each."""
    rental = SkiRental([(1, 1), (5, 7)], 3, s=1, seed=0)
    assert rental.optimum(7 * 10**10 + 3).cost == 5 * 10**10 + 3
