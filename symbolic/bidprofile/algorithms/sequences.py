"""The bids and the turning points themselves."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from bidprofile.algorithms.amounts import Amount, rounded_outwards, sign_of
from bidprofile.algorithms.designed import driver_for
from bidprofile.algorithms.driver import Driver, Seed, Steps, draw_shift
from bidprofile.designed.strategy import Designed
from bidprofile.errors import BadInput, quoted
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_distance, as_rational
from bidprofile.expressions.tree import size_of
from bidprofile.problems.bidding import BIDDING
from bidprofile.problems.search import SEARCH
from bidprofile.values.ordering import order


class _Usual(int):
    """1 as the default of `smallest`, which a designed strategy may replace."""


USUAL = _Usual(1)


def smallest_target(driver: Driver, prediction: Exact, smallest: Exact) -> Exact:
    if smallest is not USUAL:
        return smallest
    return driver.usual_smallest(abs(rounded_outwards(as_distance(prediction, "prediction"))))


def start(
    driver: Driver,
    prediction: Exact,
    smallest: Exact,
    seed: Seed,
    shift: Exact | None = None,
    unit: Exact | None = None,
) -> Steps:
    smallest = smallest_target(driver, prediction, smallest)
    predicted, least = as_distance(prediction, "prediction"), as_distance(smallest, "smallest target")
    if sign_of(least) < 0:
        raise BadInput("the smallest target must be positive")
    if not driver.problem.has_side(sign_of(predicted)):
        raise BadInput("the prediction must be positive")
    if driver.predicts and order(size_of(predicted), least) < 0:
        shown = f"the prediction {quoted(prediction)} is smaller than the smallest target {quoted(smallest)}"
        raise BadInput(f"{shown}; lower that, with --smallest")
    chosen = draw_shift(seed) if shift is None else as_rational(shift, "the shift")
    if not 0 < chosen <= 1 or (shift is not None and seed is not None):
        raise BadInput("give a seed, or else a shift above 0 and at most 1")
    return Steps(driver, prediction, least, chosen, as_unit(unit))


def as_unit(unit: Exact | None) -> Fraction | None:
    if unit is not None and sign_of(as_distance(unit, "unit")) < 0:
        raise BadInput("the unit must be positive")
    return None if unit is None else as_rational(unit, "the unit")


def bids(
    prediction: Exact,
    *,
    s: Exact | None = None,
    robustness: Exact | None = None,
    consistency: Exact | None = None,
    smallest: Exact = USUAL,
    seed: Seed = None,
    shift: Exact | None = None,
    strategy: Designed | None = None,
    unit: Exact | None = None,
) -> Iterator[Amount]:
    """The optimal algorithm's bids for a positive prediction, without end. Stop at the first that reaches the target.

    Give one of `s`, `robustness` and `consistency`, or as `strategy` a result of `design` or the path of its file.
    Targets below `smallest` are ruled out. The random shift U is drawn from `seed`, a whole number or a NumPy
    generator, unless `shift` fixes it in (0, 1]. Bids are floats, except that a bid on the plateau is the prediction
    itself. With `unit` they are rounded up to its multiples. Raises `BadInput` for a guarantee that no strategy has.
    For a designed strategy, `smallest` is by default low enough for all of its errors.

    >>> from itertools import islice
    >>> [round(bid, 2) for bid in islice(bids(120, robustness=4, seed=1), 5)]
    [2.43, 20.71, 120, 142.87, 204.26]
    """
    driver = driver_for(BIDDING, s=s, robustness=robustness, consistency=consistency, strategy=strategy)
    return start(driver, prediction, smallest, seed, shift, unit)


def turns(
    prediction: Exact,
    *,
    s: Exact | None = None,
    robustness: Exact | None = None,
    consistency: Exact | None = None,
    smallest: Exact = USUAL,
    seed: Seed = None,
    shift: Exact | None = None,
    strategy: Designed | None = None,
    unit: Exact | None = None,
) -> Iterator[Amount]:
    """The search algorithm's signed turning points for a signed prediction, without end.

    It takes and raises what `bids` does. The ratios are the searcher's.

    >>> from itertools import islice
    >>> [round(turn, 2) for turn in islice(turns(-50, s="s_star", smallest=10, shift=1), 4)]
    [13.92, -50.0, 179.56, -644.81]
    """
    driver = driver_for(SEARCH, s=s, robustness=robustness, consistency=consistency, strategy=strategy)
    return start(driver, prediction, smallest, seed, shift, unit)
