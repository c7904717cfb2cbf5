"""Tactics on the normal form, in which a term is a quotient of polynomials in its atoms."""

from __future__ import annotations

from collections.abc import Iterator

from bidprofile.kernel.normal_form import Field, factored, fraction
from bidprofile.kernel.spans import ANY, NIL, NONZERO, Signs
from bidprofile.kernel.terms import ZERO, Term, variable
from bidprofile.prover.algebra import coefficients, generators
from bidprofile.prover.plans import Plan, Task, strictly, weakly
from bidprofile.prover.tactics.pieces import split_at


def cancel(task: Task) -> Iterator[Plan]:
    if task.wanted == NIL and not task.term.condition:
        task.samples.budget.spent += 2 + len(task.term.parts) / 3
        yield Plan(task).then("cancel")


def identically_0(task: Task) -> Iterator[Plan]:
    if 0 in task.wanted and task.seen(task.term) == NIL:
        yield Plan(task).then("have", task.term, NIL)


def factor(task: Task) -> Iterator[Plan]:
    _, top, bottom = fraction(task.term)
    task.samples.budget.spent += 3 + len(task.term.parts) / 3 + (len(top) + len(bottom)) * 1.5
    _, factors = factored(task.term)
    if len(factors) == 1 and factors[0][1] == 1 and factors[0][0].primitive[0] is task.term.primitive[0]:
        return
    zero = next((part for part, power in factors if power > 0 and task.seen(part) == NIL), None)
    signs = [NIL if part is zero else ANY if zero else _signs_for(task, part, power) for part, power in factors]
    changing = [part for (part, power), s in zip(factors, signs, strict=True) if power % 2 and s >= NONZERO]
    if changing and not zero and task.wanted != NONZERO:
        yield split_at(task, min(changing, key=lambda part: len(part.parts)))
    else:
        yield Plan(task).then("factor", signs)


def as_written(task: Task) -> Iterator[Plan]:
    """A product is taken apart as it stands, since to expand its factors would spoil their enclosures."""
    if len(task.term.summands) == 1 and len((monomial := task.term.summands[0][0]).factors) > 1:
        base, power = max(monomial.factors, key=lambda pair: len(pair[0].parts))
        first, rest = base**power, task.term / base**power
        signs = [_signs_for(task, part, 1) for part in (first, rest)]
        if ANY not in signs and task.wanted != NIL:
            yield Plan(task).then("multiply", first, rest, *signs)


def by_summands(task: Task) -> Iterator[Plan]:
    """If each summand is seen to have the right sign, one is taken alone."""
    parts = [part * coefficient for part, coefficient in task.term.summands]
    if 1 < len(parts) <= 6 and all(task.sign(part) == task.direction != 0 for part in parts):
        largest = max(parts, key=lambda part: len(part.parts))
        yield Plan(task).then("add", largest, weakly(task.direction), task.wanted)


def _signs_for(task: Task, part: Term, power: int) -> Signs:
    """The least that must be shown of a factor."""
    may_vanish = power < 0 or 0 in task.wanted
    if power % 2 == 0 or task.wanted == NONZERO:
        return ANY if may_vanish else NONZERO
    known = task.region.signs(part) - NIL
    sign = min(known) if len(known) == 1 else task.sign(part)
    return ANY if not sign else weakly(sign) if may_vanish else strictly(sign)


def is_polynomial(term: Term) -> bool:
    return all(base.op == "variable" or not base.variables for base in generators(term))


def square(task: Task) -> Iterator[Plan]:
    """Complete the square in a variable or an atom."""
    for atom in generators(task.term) if len(task.term.variables) > 1 else ():
        parts = coefficients(task.term, atom)
        if {1, 2} <= set(parts) <= {0, 1, 2} and task.sign(parts[2]) == task.direction:
            whole = (2 * parts[2] * atom + parts[1]) ** 2 / (4 * parts[2])
            if task.seen(task.term - whole) <= task.wanted:
                if 0 in task.region.signs(parts[2]) and (0 in task.seen(parts[2]) or 0 in task.wanted):
                    yield split_at(task, parts[2], NIL)
                else:
                    yield Plan(task).then("add", whole, weakly(task.direction), task.wanted)
                return


def algebraic(task: Task) -> Iterator[Plan]:
    """A sum of radicals is a zero of its norm, t^k Q(t). If Q is not 0 there, the sum is."""
    roots = [part for part in reversed(task.term.parts) if part.op == "root"]
    if task.term.variables or not roots or len(roots) > 6:
        return
    t = variable("#t")
    relations = [t - task.term, *(part ** int(part.weights[0]) - part.args[0] for part in roots)]
    field = Field(relations)
    norm, *others = (field.quotient(relation)[0] for relation in relations)
    for part, relation in zip(roots, others, strict=True):
        if norm.total_degree() * relation.total_degree() > 150:
            return
        norm = norm.resultant(relation, field.generators.index(part))
    parts = coefficients(field.term(norm), t)
    if parts and (lowest := min(parts)) > 0:
        rest = sum((part * task.term ** (power - lowest) for power, part in parts.items()), ZERO)
        yield Plan(task).then("multiply", task.term * rest, 1 / rest, NIL, ANY)
