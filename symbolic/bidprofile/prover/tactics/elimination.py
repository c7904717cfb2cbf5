"""Taking multiples of facts from a term until no unknown function is left in it.

The samples see only the functions' examples, which may meet each fact with equality. So they only give the signs of the
multipliers here, and do not choose the facts.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from bidprofile.kernel.spans import ANY, NIL, NONZERO, Signs, times
from bidprofile.kernel.terms import ONE, ZERO, Term, substituted
from bidprofile.kernel.unknowns import ARBITRARY
from bidprofile.prover.algebra import in_order, normal
from bidprofile.prover.plans import Plan, Task, weakly

_LONGEST = 4


class _Form(NamedTuple):
    """A term that is linear in unknown values: the coefficient of each, and the rest."""

    slopes: dict[Term, Term]
    rest: Term

    def less(self, multiplier: Term, other: _Form) -> _Form:
        atoms = dict.fromkeys([*self.slopes, *other.slopes])
        slopes = {a: normal(self.slopes.get(a, ZERO) - multiplier * other.slopes.get(a, ZERO)) for a in atoms}
        left = {atom: slope for atom, slope in slopes.items() if slope is not ZERO}
        return _Form(left, self.rest - multiplier * other.rest)


def _is_linear(term: Term) -> bool:
    if term.op == "sum":
        return all(map(_is_linear, term.args))
    unknown = [(base, power) for base, power in term.factors if base.operations & set(ARBITRARY)]
    if term.op == "product" and len(unknown) == 1:
        return unknown[0][1] == 1 and _is_linear(unknown[0][0])
    return not unknown or term.op in ARBITRARY


def _form(term: Term) -> _Form | None:
    if not term.operations & set(ARBITRARY) or not _is_linear(term):
        return None
    atoms = in_order({part for part in term.parts if part.op in ARBITRARY})
    zeros = dict.fromkeys(atoms, ZERO)
    rest = substituted(term, zeros)
    slopes = {atom: normal(substituted(term, zeros | {atom: ONE}) - rest) for atom in atoms}
    return _Form({atom: slope for atom, slope in slopes.items() if slope is not ZERO}, rest)


class _Use(NamedTuple):
    fact: Term
    multiplier: Term
    signs: Signs
    """Those of the multiplier."""


def _chain(task: Task, form: _Form, wanted: Signs, facts: dict[Term, _Form], length: int) -> list[_Use] | None:
    task.samples.budget.spent += 0.5
    if not form.slopes:
        return [] if frozenset() < task.seen(form.rest) <= wanted else None
    atom, side = min(form.slopes, key=lambda a: sum(a in own.slopes for own in facts.values())), weakly(task.direction)
    for fact in (fact for fact in facts if length and atom in facts[fact].slopes):
        multiplier, stated = normal(form.slopes[atom] / facts[fact].slopes[atom]), task.region.facts[fact]
        seen = task.seen(multiplier)
        signs = ANY if stated == NIL else seen | (NIL if 0 in wanted and multiplier.variables else frozenset())
        if seen and (found := times(stated, signs)) <= side and task.has_a_value(multiplier):
            others = {other: own for other, own in facts.items() if other is not fact}
            rest = _chain(task, form.less(multiplier, facts[fact]), wanted if 0 in found else side, others, length - 1)
            if rest is not None:
                return [_Use(fact, multiplier, signs), *rest]
    return None


def eliminate(task: Task) -> Iterator[Plan]:
    """One step of the shortest such chain. Each goal that it leaves has a shorter one."""
    if task.wanted == NONZERO or not (form := _form(task.term)):
        return
    facts = {fact: own for fact in task.region.facts if (own := _form(fact))}
    for length in range(1, min(len(facts), _LONGEST) + 1):
        if chain := _chain(task, form, task.wanted, facts, length):
            fact, multiplier, signs = chain[0]
            stated = task.region.facts[fact]
            found = times(stated, signs)
            if length == 1 and normal(task.term - multiplier * fact) is ZERO:
                yield Plan(task).then("multiply", fact, multiplier, stated, signs)
            else:
                rest = task.wanted if 0 in found else weakly(task.direction)
                yield Plan(task).then("add", multiplier * fact, found, rest)
            return
