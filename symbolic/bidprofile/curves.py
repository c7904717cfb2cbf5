"""Choosing a point of a trade-off curve by any one of its three coordinates."""

from __future__ import annotations

from typing import TypedDict

from bidprofile.errors import BadInput, Undecided, quoted
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_tree
from bidprofile.expressions.names import INVERSES
from bidprofile.expressions.parser import parse
from bidprofile.expressions.tree import Node, call, number
from bidprofile.problems.interface import Problem
from bidprofile.values.certified import certified_value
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
