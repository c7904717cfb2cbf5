"""A counterexample, or what was left open, in words."""

from __future__ import annotations

import re
from collections.abc import Iterator

from bidprofile.arithmetic.precision import Refiner, working
from bidprofile.arithmetic.real import digits_of
from bidprofile.arithmetic.rounding import round_ball
from bidprofile.errors import OverLimit, Undecided, Undefined
from bidprofile.expressions.evaluator import value_of
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node, Relation, has_calculus, number
from bidprofile.kernel.reading import Reader
from bidprofile.kernel.regions import Goal, Region
from bidprofile.kernel.replay import Proof, link_at
from bidprofile.kernel.spans import NIL
from bidprofile.kernel.terms import Term, variable
from bidprofile.prover import points
from bidprofile.prover.algebra import subterms
from bidprofile.prover.antiderivatives import antiderivative
from bidprofile.prover.decide import Outcome
from bidprofile.prover.evidence import point_text
from bidprofile.prover.layout import End, ends
from bidprofile.prover.search import Node as SearchNode
from bidprofile.prover.statement import Statement
from bidprofile.prover.trees import to_tree

_GUARD = 2048
_SIGNS = {(-1,): "<", (-1, 0): "<=", (0,): "==", (-1, 1): "!=", (0, 1): ">=", (1,): ">"}


def _digits(tree: Node, proof: Proof, digits: int) -> str:
    """The evaluator has no calculus, so there the digits are those of the kernel's enclosure."""
    values = {name: to_tree(value) for name, value in proof.point.items()}
    if not has_calculus(tree):
        tree = tree.substitute(values)
        return Refiner(digits, last_guard=_GUARD).run(lambda ar: digits_of(value_of(ar, tree), digits))
    with working(proof.bits + 8 * digits):
        goal = link_at(Relation(tree, "==", number(0)), proof.point, Reader(antiderivative), Region())
        low, high, _ = goal.region.span(goal.term)
        return round_ball(low.union(high), digits)


def _shown(tree: Node, proof: Proof, digits: int) -> str:
    try:
        return _digits(tree, proof, digits)
    except OverLimit:
        return "too large or too small to show"
    except Undecided:
        values = {name: to_tree(value) for name, value in proof.point.items()}
        return "0" if points.judge([Relation(tree, "==", number(0))], values).is_proved else "too near 0 to show"


def _sides(link: Relation, proof: Proof) -> str:
    gap, digits = _shown(link.difference, proof, 6), 20
    are_equal = not gap.strip("0.")
    while (left := _shown(link.left, proof, digits)) == (right := _shown(link.right, proof, digits)):
        if are_equal or digits >= 200 or gap.startswith("too"):
            break
        digits *= 2
    return f"left side {left}, right side {right}; {'the two are equal' if are_equal else f'left - right = {gap}'}"


def _need_text(goal: Goal) -> str:
    is_plain = all(part.op != "cases" and not part.op.endswith(("_mass", "_slope")) for part in subterms(goal.term))
    if goal.signs == NIL:  # no range is an equation
        return "that its derivatives and integrals exist, for which pieces must meet"
    if not is_plain or len(goal.term.parts) > 40 or not goal.signs:
        return "that the claim has a value everywhere"
    need = f"{to_text(to_tree(goal.term))} {_SIGNS[tuple(sorted(goal.signs))]} 0"
    return f"{re.sub('#[0-9]+', '', need)}, from which the claim would have a value"


def _why_undefined(link: Relation, proof: Proof, position: int) -> str:
    try:
        if not has_calculus(link.difference):
            _digits(link.difference, proof, 6)
    except Undefined as error:
        return str(error)
    except (OverLimit, Undecided):
        pass
    with working(proof.bits):
        link_at(link, proof.point, reader := Reader(antiderivative), Region())
    function = reader.needs[position].function
    return "division by zero" if function == "/" else f"an argument of {function} is out of range"


def counterexample(statement: Statement, proof: Proof) -> str:
    """For a refutation that the kernel has accepted."""
    link = statement.links[proof.false_link or 0]
    if proof.false_need is None:
        reason = _sides(link, proof)
    else:
        reason = f"undefined: {_why_undefined(link, proof, proof.false_need)}"
    return f"at {point_text(proof, statement.variables)}: {reason}" if statement.variables else reason


def what_is_missing(outcome: Outcome) -> str:
    cause = outcome.obstacle or (
        "the budget ran out" if outcome.budget_ran_out else "the prover's methods do not reach"
    )
    if not outcome.maybe_undefined:
        return f"not established: the claim; {cause}"
    if outcome.stuck is None:
        return (
            f"not established: {'that the claim has a value' if outcome.obstacle else 'a point of the domain'}; {cause}"
        )
    return f"not established: {_need_text(outcome.stuck.task.goal)}; {cause}"


def _open_regions(node: SearchNode) -> Iterator[Region]:
    """Of the goals that are left where the search has only split the domain, and taken branches."""
    waiting, seen = [node], {node}
    for current in waiting:
        parts = next((attempt.open for attempt in current.attempts if attempt.is_reversible), [])
        parts = [part for part in parts if part not in seen]
        seen.update(parts)
        waiting += parts
        if not parts:
            yield current.task.region


def open_region(outcome: Outcome, statement: Statement, bits: int) -> str:
    """A box around what is not covered."""
    if outcome.stuck is None:
        return "the whole domain"
    regions, conditions = list(_open_regions(outcome.stuck)), []
    with working(bits):
        for x in map(variable, statement.variables):
            low, high = (_loosest(regions, x, side) for side in (1, -1))
            left = f"{_end_text(low, regions[0])} {'<=' if low.is_closed else '<'} " if low else ""
            right = f" {'<=' if high.is_closed else '<'} {_end_text(high, regions[0])}" if high else ""
            if low and high and low.value is high.value:
                conditions.append(f"{x.name} = {_end_text(low, regions[0])}")
            elif low or high:
                conditions.append(f"{left}{x.name}{right}")
    return ", ".join(conditions) or "the whole domain"


def _loosest(regions: list[Region], x: Term, side: int) -> End | None:
    found = [[end for end in ends(region, x) if end.side == side and not end.value.variables] for region in regions]
    if not all(found) or any(end.value.condition for end, *_ in found):
        return None
    return min((end for end, *_ in found), key=lambda end: (side * regions[0].span(end.value).low, not end.is_closed))


def _end_text(end: End, region: Region) -> str:
    written = to_text(to_tree(end.value))
    return written if len(written) < 24 else f"about {region.span(end.value).low.str(20, radius=False)}"
