"""Whether a formula's new wording says less than its old one.

Both may be true, so neither implies the other in any useful sense. They are compared part by part.
"""

from __future__ import annotations

from collections.abc import Sequence

from bidprofile.claims import wording
from bidprofile.claims.functions import AboutFunctions
from bidprofile.errors import BadInput
from bidprofile.expressions.printing import relation_text
from bidprofile.expressions.tree import Node, Relation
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


def _of_statements(old: Statement, new: Statement) -> str:
    if set(new.variables) != set(old.variables):
        return ""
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
        if set(before.functions) != set(after.functions):
            return ""
        for name, function in after.functions.items():
            if set(known := before.functions[name].properties) < set(function.properties):
                return f"it now assumes {next(text for text in function.properties if text not in known)}"
        if before.functions:
            return _of_statements(*(AboutFunctions.read(*parts).statement for parts in (before, after)))
        return _of_statements(*(Statement.read(*parts[:3]) for parts in (before, after)))
    except BadInput:  # one of them is in words
        return ""
