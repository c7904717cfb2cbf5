"""Whether a formula's new wording says less than its old one.

Both may be true, so neither implies the other in any useful sense. They are compared part by part.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

from bidprofile.claims import wording
from bidprofile.claims.functions import AboutFunctions
from bidprofile.errors import BadInput
from bidprofile.expressions.printing import relation_text
from bidprofile.expressions.tree import Node, Relation, number, variable
from bidprofile.prover import evidence
from bidprofile.prover.decide import Outcome, decide
from bidprofile.prover.statement import Statement

_STEPS = 3_000
_MIRROR = {">": "<", ">=": "<="}


def _on(domain: Statement, link: Relation) -> Outcome:
    return decide(Statement((link,), domain.conditions), _STEPS)


def _upwards(links: Sequence[Relation]) -> list[Relation]:
    return [Relation(r.right, _MIRROR[r.op], r.left) if r.op in _MIRROR else r for r in links]


def _is_below(domain: Statement, low: Node, high: Node) -> bool:
    """Everywhere at most, and somewhere less."""
    return _on(domain, Relation(low, "<=", high)).is_proved and _on(domain, Relation(low, "==", high)).is_refuted


def _is_looser(domain: Statement, old: Relation, new: Relation) -> bool:
    if {old.left, old.right} == {new.left, new.right}:
        return (new.signs if old.left == new.left else frozenset(-sign for sign in new.signs)) > old.signs
    if old.op == "!=" or new.op not in ("<", "<="):
        return False
    if old.left == new.left:
        return _is_below(domain, old.right, new.right)
    return old.right == new.right and _is_below(domain, new.left, old.left)


def _with_more_variables(old: Statement, new: Statement) -> str:
    """The new conditions may confine an old variable by way of a new one."""
    for name, op, value in product(
        old.variables if old.links == new.links else (), ("<", ">"), (0, 1, -1, 1000, -1000)
    ):
        bound = Relation(variable(name), op, number(value))
        if _on(new, bound).is_proved and _on(old, bound).is_refuted:
            return f"its domain now has {relation_text(bound)}"
    return ""


def _of_statements(old: Statement, new: Statement) -> str:
    if not set(old.variables) <= set(new.variables):
        return ""
    if set(new.variables) != set(old.variables):
        return _with_more_variables(old, new)
    for condition in (condition for condition in new.conditions if condition not in old.conditions):
        if (outcome := _on(old, condition)).accepted and outcome.is_refuted:
            point = outcome.accepted[0]
            return f"its domain has lost {evidence.point_text(point, list(point.point))}"
    before, after = _upwards(old.links), _upwards(new.links)
    changed, added = [link for link in before if link not in after], [link for link in after if link not in before]
    for link in changed:
        if not added:
            return f"it no longer says {relation_text(link)}"
        if len(added) <= len(changed) and (looser := next((r for r in added if _is_looser(old, link, r)), None)):
            return f"{relation_text(link)} has become {relation_text(looser)}"
    return ""


def weakening(old: str, new: str) -> str:
    """For two statements as `wording.text` gives them: how the new is weaker, or "" if that cannot be shown."""
    try:
        before, after = wording.parts_of(old), wording.parts_of(new)
        if fixed := [name for name in after.let if name in wording.names(*before) and before.says == after.says]:
            return f"{fixed[0]} was any value, and is now {after.let[fixed[0]]}"
        if not set(before.functions) <= set(after.functions) or (after.functions and not before.functions):
            return ""
        first, second = (AboutFunctions.read(*parts) for parts in (before, after))
        shared = {name: after.functions[name] for name in before.functions}
        if shared and (more := first.lacks(shared, after.let, _STEPS)):
            return f"it now assumes {more}"
        return _of_statements(first.statement, second.statement)
    except BadInput:  # one of them is in words
        return ""
