"""The order in which the tactics are tried on a goal. A tactic yields plans, the likeliest first."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from bidprofile.errors import Rejected
from bidprofile.kernel.spans import NIL, NONZERO
from bidprofile.prover.plans import Plan, Tactic, Task
from bidprofile.prover.tactics import (
    anchors,
    atoms,
    boxes,
    changes,
    elimination,
    facts,
    isolation,
    pieces,
    polynomials,
    premises,
    profiles,
)


def _each(task: Task, *tactics: Tactic) -> Iterator[Plan]:
    for tactic in tactics:
        try:
            yield from tactic(task)
        except Rejected:
            continue


def _first(task: Task, *tactics: Tactic) -> list[Plan]:
    return list(islice(_each(task, *tactics), 1))


def plans_for(task: Task) -> Iterator[Plan]:
    """A step that loses nothing is taken without alternatives. A goal that a sample contradicts gets no plan."""
    sure = _first(task, polynomials.cancel, facts.linear, facts.equation, elimination.eliminate, premises.at_once)
    if sure := sure or _first(task, pieces.decided, facts.project, boxes.taylor, boxes.cut_again):
        yield from sure
    elif not task.points:
        yield from _each(task, facts.denied, facts.contradiction, pieces.split_fact, boxes.cut_region)
    elif task.seen(task.term) <= task.wanted:
        yield from _each(task, anchors.for_any_function, premises.use, pieces.pinched)
        yield from _first(task, pieces.one_sign) or _plausible(task)


def _plausible(task: Task) -> Iterator[Plan]:
    if task.term.condition:
        yield from _each(task, facts.combine, polynomials.by_summands, polynomials.as_written)
        yield from _each(task, anchors.diagonal, pieces.split)
    elif task.wanted == NONZERO:
        yield from _each(task, polynomials.factor, facts.combine, facts.by_contradiction, boxes.cut)
    elif task.wanted == NIL:
        yield from _identity(task)
    elif task.mode.is_prepared:
        yield from _first(task, anchors.tight, anchors.monotone)
        yield from _each(task, boxes.cut, changes.of_one_variable)
    else:
        yield from _inequality(task)


def _identity(task: Task) -> Iterator[Plan]:
    yield from _each(task, atoms.confirm)
    yield from _first(task, profiles.closed_form, profiles.unfold, atoms.simplify, polynomials.factor)
    yield from _each(task, facts.combine, polynomials.algebraic, isolation.isolate, anchors.identity, atoms.merge)
    yield from _each(task, facts.solve, facts.by_contradiction, pieces.split_fact, profiles.split_near_0)
    yield from _each(task, pieces.split_signs)


def _inequality(task: Task) -> Iterator[Plan]:
    """Boxes come first where they will do alone, and algebra first near a zero, a pole or infinity."""
    yield from _each(task, facts.by_contradiction, changes.fewer_variables, profiles.bound)
    algebra = _algebra(task)
    if task.term.variables and not task.samples.is_delicate(task.region, task.term):
        yield from _each(task, profiles.unfold)
        yield from _first(task, anchors.monotone) if len(task.term.variables) > 1 else ()
        yield from _each(task, boxes.cut)
        yield from algebra if task.mode.halvings % 8 == 0 else ()
    else:
        yield from islice(algebra, 2)
        yield from _each(task, boxes.cut)
        yield from algebra


def _algebra(task: Task) -> Iterator[Plan]:
    yield from _each(task, polynomials.identically_0, facts.combine, pieces.boundary, polynomials.as_written)
    yield from _each(task, polynomials.by_summands, anchors.diagonal)
    if rewritten := _first(task, profiles.closed_form, profiles.unfold, atoms.simplify, polynomials.factor):
        yield from rewritten
        yield from _each(task, anchors.tight, anchors.monotone, changes.of_one_variable, changes.flatten)
    elif len(task.term.variables) > 1 and polynomials.is_polynomial(task.term):
        yield from _each(task, polynomials.square)
        if len(task.term.variables) > 2:  # in order, and with the gaps as variables, many have coefficients of one sign
            yield from _first(task, anchors.split, changes.flatten)
        yield from _each(task, anchors.tight, anchors.monotone, changes.flatten, changes.homogeneous)
    else:
        yield from _each(task, changes.lambert, changes.name_root, isolation.isolate, polynomials.square)
        yield from _each(task, anchors.tight, changes.homogeneous, anchors.monotone, changes.of_one_variable)
        yield from _each(task, isolation.scale, changes.name_atom, changes.flatten)
    yield from _each(task, facts.solve, pieces.split_fact, anchors.split, facts.drop)
