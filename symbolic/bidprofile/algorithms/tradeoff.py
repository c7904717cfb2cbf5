"""Choosing a point of a trade-off curve by any one of its three coordinates."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypedDict

from bidprofile.arithmetic.precision import DEFAULT_DIGITS
from bidprofile.errors import BadInput, Undecided, quoted
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_tree
from bidprofile.expressions.names import INVERSES
from bidprofile.expressions.parser import parse
from bidprofile.expressions.tree import Node, call, number
from bidprofile.problems import problem_named
from bidprofile.problems.interface import Problem
from bidprofile.values.certified import Certified, certified_value
from bidprofile.values.ordering import order


class Guarantee(TypedDict, total=False):
    """The three ways to name a point of a curve. Exactly one is given."""

    s: Exact | None
    robustness: Exact | None
    consistency: Exact | None


def _inverse(formula: str, value: Node) -> Node:
    return call(formula, value) if formula in INVERSES else parse(formula, ["value"]).substitute({"value": value})


def choose_s(
    problem: Problem, s: Exact | None = None, robustness: Exact | None = None, consistency: Exact | None = None
) -> Node:
    """The exact parameter of the best point that meets one request."""
    given = [value for value in (s, robustness, consistency) if value is not None]
    if len(given) != 1:
        raise BadInput("give exactly one of robustness, consistency and s")
    last = parse(problem.last_s)
    if s is not None:
        if order(as_tree(s), last) == 0:
            return last
        certified_value(call(problem.robustness, as_tree(s)), 1)  # refuses an s that is out of range
        return as_tree(s)
    ratio, classical = as_tree(given[0]), [parse(text) for text in problem.classical]
    try:
        excess = 0 if ratio in classical else order(ratio, classical[0])
    except Undecided:
        raise Undecided(
            f"the ratio cannot be told from the classical one; for that, give s = {problem.last_s}"
        ) from None
    if robustness is not None:
        if excess < 0:
            best = f"{problem.classical[0]} = {certified_value(classical[0], 12)}"
            raise BadInput(
                f"no {problem.name} strategy has robustness {quoted(robustness)}: the best possible is {best}"
            )
        return _inverse(problem.s_for_robustness, ratio) if excess else last
    if order(ratio, number(1)) <= 0:
        raise BadInput(f"no robust strategy has consistency {quoted(consistency)}: the best possible is just above 1")
    return _inverse(problem.s_for_consistency, ratio) if excess < 0 else last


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
) -> Certified:
    """Expected cost over |target|, where `target` is the true target divided by the prediction.

    It is the consistency at 1, and jumps up just past 1. The problem and its point are given as for `tradeoff`.
    Raises `BadInput` as that does, or for a target that the problem does not have.

    >>> [expected_ratio("bidding", t, s="0.5", digits=4) for t in ("0.1", 1, "1.000001", 100)]
    [3.297, 1.297, 2.595, 3.290]
    """
    chosen, tree = problem_named(problem), as_tree(target)
    cost = call(chosen.expected_cost, choose_s(chosen, s, robustness, consistency), tree)
    return certified_value(call("/", cost, call("abs", tree)), digits)
