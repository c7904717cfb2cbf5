"""Changes of variable."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import permutations, product

from bidprofile.kernel.definitions import Fact
from bidprofile.kernel.functions import equation
from bidprofile.kernel.spans import NIL
from bidprofile.kernel.terms import ONE, ZERO, Term, substituted, variable
from bidprofile.prover.algebra import factors_of, in_order, linear_zero, normal, zeros
from bidprofile.prover.layout import End, ends, variables_of
from bidprofile.prover.plans import Plan, Task, strictly, weakly
from bidprofile.prover.tactics.atoms import simplest_form
from bidprofile.prover.tactics.facts import is_bound
from bidprofile.prover.tactics.pieces import split_at

_MOST_CHANGES = 3
_U = variable("#u")


def _fresh(task: Task, x: Term, kind: str) -> Term | None:
    """A name records the changes that led to it, so that none is undone or repeated."""
    u = variable(f"{x.name}~{kind}")
    is_taken = u in task.term.variables or u in variables_of(task.region)
    return None if is_taken or kind in x.name.split("~")[1:] or x.name.count("~") >= _MOST_CHANGES else u


def _bounds(task: Task, u: Term, value: Term, limits: Iterable[tuple[Term, bool]]) -> list[Fact]:
    """The tightest limits that the samples keep to, as facts on u. Each limit comes with whether it may be met."""
    found: dict[int, tuple[Term, bool]] = {}
    for limit, is_closed in limits:
        side = task.sign(value - limit) if task.has_a_value(limit) else 0
        if side and (side not in found or task.sign(limit - found[side][0]) == side):
            found[side] = limit, is_closed or 0 in task.seen(value - limit)
    return [(u - limit, weakly(side) if is_closed else strictly(side)) for side, (limit, is_closed) in found.items()]


def _defining(task: Task, u: Term, value: Term, bounds: list[Fact]) -> Plan:
    plan = Plan(task).then("define", u, value)
    for bound in bounds:
        plan.then("have", *bound)
    return plan


def _change(task: Task, x: Term, kind: str, value: Term, inverse: Term | None = None) -> Iterator[Plan]:
    """To u = value. `inverse` gives x in terms of `_U`, and is looked for if it is not given."""
    if not (u := _fresh(task, x, kind)):
        return
    task.samples.budget.spent += 10
    options = [substituted(inverse, {_U: u})] if inverse else zeros(value - u, x)
    old = next((form for form in options if task.samples.agree(task.region, substituted(form, {u: value}), x)), None)
    if not old:
        return
    old_ends = ends(task.region, x)
    images = [(simplest_form(task, substituted(value, {x: end.value})), end.is_closed) for end in old_ends]
    bounds = _bounds(task, u, value, [*images, (ZERO, False), (-ONE, False), (ONE, False)])
    plan = _defining(task, u, value, bounds).then("replace", x, old)
    new = {bound.primitive[0] for bound, _ in bounds}
    definition, *stale = (substituted(fact, {x: old}).primitive[0] for fact in (u - value, *(e.fact for e in old_ends)))
    # The old bounds go, unless the samples show that the new ones have let in too much.
    without = Plan(replace(task, goal=plan.goal)).then("forget", list({definition, *stale} - new)).goal
    is_enough = task.samples.signs(without.region, without.term) <= task.wanted
    dropped = {definition, *(stale if is_enough else ())} - new
    yield plan.then("forget", [fact for fact in plan.goal.region.facts if fact in dropped])


def _moving(task: Task, *ops: str) -> Iterator[tuple[Term, Term]]:
    """Atoms of one variable, innermost first."""
    for part in task.term.parts:
        if part.op in ops and len(part.variables) == 1:
            yield part, min(part.variables, key=id)


def lambert(task: Task) -> Iterator[Plan]:
    """With W itself as the variable, its branch point is an ordinary point."""
    for atom, x in list(_moving(task, "lambertw", "lambertw_lower"))[:1]:
        yield from _change(task, x, "w", atom)


def of_one_variable(task: Task) -> Iterator[Plan]:
    """Bring an infinite end to 0, or take a root or a logarithm that is singular at an end as the variable."""
    for atom, x in list(_moving(task, "root"))[:2]:
        if linear_zero(atom.args[0], x) or not task.region.span(atom).low > 0:
            yield from _change(task, x, "r", atom)
    for x in in_order(task.term.variables):
        span = task.region.span(x)
        in_exponent = [part.args[0] for part in task.term.parts if part.op == "exp" and x in part.variables]
        is_linear = all(linear_zero(exponent, x) for exponent in in_exponent)
        if not span.low.is_finite() and span.high.is_finite() and in_exponent:
            yield from _change(task, x, "n", -x, -_U)
        is_far = not (span.low.is_finite() and span.high.is_finite())
        if 0 not in task.region.signs(x) and (not (in_exponent and is_linear) if is_far else not is_linear):
            yield from _change(task, x, "i", 1 / x, 1 / _U)
    for atom, x in list(_moving(task, "log"))[:2]:
        span = task.region.span(atom)
        if not span.low.is_finite() or not span.high.is_finite():
            yield from _change(task, x, "l", atom if span.low.is_finite() else -atom)


def homogeneous(task: Task) -> Iterator[Plan]:
    """If the term's sign depends only on a ratio or a difference of two variables, take that as the variable."""
    for x, y in list(permutations(reversed(in_order(task.term.variables)), 2))[:6]:
        for kind, value, inverse in (("q", x / y, _U * y), ("d", x - y, _U + y)):
            if _is_invariant(task, x, y, kind):
                if kind == "q" and 0 in task.region.signs(y):
                    yield split_at(task, y, NIL)
                else:
                    yield from _change(task, x, kind, value, inverse)
                return


def _is_invariant(task: Task, x: Term, y: Term, kind: str) -> bool:
    """Whether to double both variables, or add 1 to both, multiplies the term by what is free of them."""
    moved = {z: 2 * z if kind == "q" else z + 1 for z in (x, y)}
    ratio = substituted(task.term, moved) / task.term
    others = {z: 3 * z / 2 + 1 for z in (x, y)}
    task.samples.budget.spent += len(task.term.parts) / 4
    values = [point(ratio - substituted(ratio, others)) for point in task.points[:1] + task.points[-3:]]
    return any(v.is_finite() for v in values) and all(v.contains(0) for v in values if v.is_finite())


def _limits(task: Task, value: Term, x: Term, old: Term) -> Iterator[tuple[Term, bool]]:
    """Guesses at bounds on an expression: the facts that are about it alone, and its values at the corners."""
    for fact, signs in task.region.facts.items():
        if (about := normal(substituted(fact, {x: old}))).variables == {_U} and (zero := linear_zero(about, _U)):
            yield zero, 0 in signs
    variables = in_order(value.variables)
    known = [end for y in variables for end in ends(task.region, y) if not end.value.variables]
    own = ([end for end in known if y in end.fact.variables] for y in variables)
    for corner in [*([end] * len(variables) for end in known), *product(*own)]:
        limit = substituted(value, {y: end.value for y, end in zip(variables, corner, strict=True)})
        yield limit, all(end.is_closed for end in corner)
    yield ZERO, True


def fewer_variables(task: Task) -> Iterator[Plan]:
    """If several variables enter the term's factors only through one expression, take that as the variable."""
    term = task.term
    inner = [arg for part in term.parts if part.op not in ("sum", "product") for arg in part.args]
    for value in dict.fromkeys(arg for arg in inner if arg.variables == term.variables and len(arg.variables) > 1):
        x, old = next(
            ((x, zero) for x in in_order(value.variables) if (zero := linear_zero(value - _U, x))), (_U, None)
        )
        if not old or not (u := _fresh(task, x, "c")):
            continue
        task.samples.budget.spent += len(term.parts)
        new = normal(substituted(term, {x: substituted(old, {_U: u})}))
        if u in new.variables and all(f.variables == {u} or u not in f.variables for f, _ in factors_of(new)):
            bounds = _bounds(task, u, value, _limits(task, value, x, old))
            plan = _defining(task, u, value, bounds).then("replace", term, new)
            facts = plan.goal.region.facts
            dropped = [fact for fact in facts if fact.variables > {u} or new.variables == {u} != fact.variables]
            yield plan.then("forget", dropped)
            return


def _named(task: Task, atom: Term, known: Iterable[Fact]) -> Iterator[Plan]:
    if u := _fresh(task, in_order(atom.variables)[0], "a"):
        plan = Plan(task)
        for fact in known:
            plan.then("have", *fact)
        plan.then("define", u, atom).then("replace", atom, u)
        if task.samples.signs(plan.goal.region, plan.goal.term) <= task.wanted:
            yield plan


def name_root(task: Task) -> Iterator[Plan]:
    """Let K run freely in the range of its equation, whose end it reaches where it has no derivative."""
    for atom, _ in list(_moving(task, "K"))[:1]:
        yield from _named(task, atom, equation(atom, atom)[1])


def name_atom(task: Task) -> Iterator[Plan]:
    """Let an atom run freely within what the facts say of it."""
    stated = {part for fact in task.region.facts if not is_bound(fact) for part, _ in fact.summands}
    atoms = [part for part in task.term.parts if part in stated and part.variables and part.op != "variable"]
    if atoms:
        yield from _named(task, atoms[-1], [])


def flatten(task: Task) -> Iterator[Plan]:
    """Make a bound that depends on another variable a side of a box. A variable with no other side goes first."""
    tightest = {x: _tightest_ends(task, x) for x in reversed(in_order(task.term.variables))}
    for x in sorted(tightest, key=lambda x: len(tightest[x])):
        if moving := next((end for end in tightest[x] if end.value.variables), None):
            other = next((end for end in tightest[x] if end.side != moving.side), None)
            width = other.value - moving.value if other else ONE * moving.side
            if 0 in task.seen(width):
                yield split_at(task, width, NIL)
            else:
                yield from _change(task, x, "f", (x - moving.value) / width, moving.value + _U * width)
            return


def _tightest_ends(task: Task, x: Term) -> list[End]:
    found: dict[int, End] = {}
    for end in ends(task.region, x):
        if end.side not in found or task.sign(end.value - found[end.side].value) == end.side:
            found[end.side] = end
    return list(found.values())
