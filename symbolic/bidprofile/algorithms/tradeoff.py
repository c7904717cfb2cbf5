"""The ratios of the paper's algorithms, and of designed ones."""

from __future__ import annotations

from dataclasses import dataclass

from bidprofile.algorithms.designed import driver_for
from bidprofile.arithmetic.precision import DEFAULT_DIGITS
from bidprofile.curves import choose_s
from bidprofile.designed.strategy import Designed
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_tree
from bidprofile.expressions.parser import parse
from bidprofile.expressions.tree import call
from bidprofile.problems import problem_named
from bidprofile.values.certified import Certified, certified_value


@dataclass(frozen=True)
class Tradeoff:
    """A point of the paper's curve. For search, the ratios are the searcher's.

    >>> tradeoff("search", s=1, digits=4).robustness
    4.718
    """

    s: Certified
    robustness: Certified
    consistency: Certified


def tradeoff(
    problem: str,
    *,
    s: Exact | None = None,
    robustness: Exact | None = None,
    consistency: Exact | None = None,
    digits: Exact = DEFAULT_DIGITS,
) -> Tradeoff:
    """The point of "bidding" or "search" with the given s, robustness or consistency.

    A consistency that is worse than the classical ratio gives the classical point, which meets it.
    Raises `BadInput` unless exactly one is given, and some strategy meets it.

    >>> tradeoff("bidding", robustness=4, digits=6)
    Tradeoff(s=0.357403, robustness=4.00000, consistency=1.20204)
    """
    chosen = problem_named(problem)
    parameter = choose_s(chosen, s, robustness, consistency)

    def ratio(function: str, request: Exact | None) -> Certified:
        if parameter == parse(chosen.last_s):
            return certified_value(parse(chosen.classical[0]), digits)
        return certified_value(call(function, parameter) if request is None else as_tree(request), digits)

    return Tradeoff(
        certified_value(parameter, digits), ratio(chosen.robustness, robustness), ratio(chosen.consistency, consistency)
    )


def expected_ratio(
    problem: str,
    target: Exact,
    *,
    s: Exact | None = None,
    robustness: Exact | None = None,
    consistency: Exact | None = None,
    digits: Exact = DEFAULT_DIGITS,
    strategy: Designed | None = None,
) -> Certified:
    """Expected cost over |target|, where `target` is the true target divided by the prediction.

    For the paper's algorithm it is the consistency at 1, and jumps up just past 1. The problem and its point are given
    as for `tradeoff`, or `strategy` is a designed one. Raises `BadInput` as that does, or for a target that the
    problem does not have.

    >>> [expected_ratio("bidding", t, s="0.5", digits=4) for t in ("0.1", 1, "1.000001", 100)]
    [3.297, 1.297, 2.595, 3.290]
    """
    driver = driver_for(problem_named(problem), s=s, robustness=robustness, consistency=consistency, strategy=strategy)
    return certified_value(driver.ratio(as_tree(target)), digits)
