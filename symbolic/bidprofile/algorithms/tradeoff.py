"""Choosing a point of a trade-off curve by any one of its three coordinates."""

from __future__ import annotations

from dataclasses import dataclass

from bidprofile.arithmetic.precision import DEFAULT_DIGITS
from bidprofile.errors import BadInput, Undecided, quoted
from bidprofile.expressions.inputs import Exact, as_tree, as_written
from bidprofile.expressions.parser import parse
from bidprofile.expressions.tree import Node, call, number
from bidprofile.values.certified import Certified, certified_value
from bidprofile.values.ordering import order


@dataclass(frozen=True)
class Problem:
    """A problem's names in the expression language."""

    order: int
    robustness: str
    consistency: str
    cost: str
    last_s: Node
    classical: tuple[Node, ...]
    """Ways to write the best competitive ratio without a prediction."""


PROBLEMS = {
    "bidding": Problem(1, "rho", "chi", "cost", number(1), (parse("e"),)),
    "search": Problem(
        2, "rho_ls", "chi_ls", "cost_ls", parse("s_star"), (parse("1 + 1/lambertw(1/e)"), parse("rho_ls(s_star)"))
    ),
}


def problem_named(name: str) -> Problem:
    if not isinstance(name, str) or name not in PROBLEMS:
        raise BadInput(f"unknown problem {quoted(name)}; choose bidding or search")
    return PROBLEMS[name]


def requested_ratio(name: str, ratio: Exact) -> Node:
    """A measured ratio may be the classical one, with no formula to show it. Then it stands for its digits."""
    tree = as_tree(ratio)
    if tree.op == "result":
        try:
            order(tree, PROBLEMS[name].classical[0])
        except Undecided:
            return as_written(ratio)
    return tree


def choose_s(name: str, s: Exact = None, robustness: Exact = None, consistency: Exact = None) -> Node:
    """The exact parameter of the best point that meets one request."""
    problem = problem_named(name)
    given = [value for value in (s, robustness, consistency) if value is not None]
    if len(given) != 1:
        raise BadInput("give exactly one of robustness, consistency and s")
    end = problem.classical if s is None else (problem.last_s,)
    tree = as_tree(given[0]) if s is not None else requested_ratio(name, given[0])
    side = 0 if tree in end else order(tree, end[0])
    if s is not None and side:
        certified_value(call(problem.robustness, tree), 1)  # refuses an s that is out of range
        return tree
    if robustness is not None and side < 0:
        best = f"{'e = ' * (name == 'bidding')}{certified_value(problem.classical[0], 12)}"
        raise BadInput(f"no {name} strategy has robustness {quoted(robustness)}: the best possible is {best}")
    if consistency is not None and order(tree, number(1)) <= 0:
        raise BadInput(f"no robust strategy has consistency {quoted(consistency)}: the best possible is just above 1")
    if side == 0 or (consistency is not None and side > 0):
        return problem.last_s
    if consistency is not None:
        return call(f"s_for_{problem.consistency}", tree)
    return call("s_for_rho_ls", tree) if name == "search" else parse("-lambertw(-1/r)", ["r"]).substitute({"r": tree})


@dataclass(frozen=True)
class Tradeoff:
    """A point of the paper's curve. For search, the ratios are the searcher's."""

    s: Certified
    robustness: Certified
    consistency: Certified


def tradeoff(
    problem: str, *, s: Exact = None, robustness: Exact = None, consistency: Exact = None, digits: int = DEFAULT_DIGITS
) -> Tradeoff:
    """The point of "bidding" or "search" with the given s, robustness or consistency.

    A consistency that is worse than the classical ratio gives the classical point, which meets it.

    >>> tradeoff("bidding", robustness=4, digits=6)
    Tradeoff(s=0.357403, robustness=4.00000, consistency=1.20204)
    """
    parameter, names = choose_s(problem, s, robustness, consistency), PROBLEMS[problem]

    def ratio(function: str, request: Exact) -> Certified:
        if parameter is names.last_s:
            return certified_value(names.classical[0], digits)
        return certified_value(
            call(function, parameter) if request is None else requested_ratio(problem, request), digits
        )

    return Tradeoff(
        certified_value(parameter, digits), ratio(names.robustness, robustness), ratio(names.consistency, consistency)
    )


def expected_ratio(
    problem: str,
    target: Exact,
    *,
    s: Exact = None,
    robustness: Exact = None,
    consistency: Exact = None,
    digits: int = DEFAULT_DIGITS,
) -> Certified:
    """Expected cost over |target|, where `target` is the true target divided by the prediction.

    It is the consistency at 1, and jumps up just past 1.

    >>> [expected_ratio("bidding", t, s="0.5", digits=4) for t in ("0.1", 1, "1.000001", 100)]
    [3.297, 1.297, 2.595, 3.290]
    """
    parameter, tree = choose_s(problem, s, robustness, consistency), as_tree(target)
    return certified_value(call("/", call(PROBLEMS[problem].cost, parameter, tree), call("abs", tree)), digits)
