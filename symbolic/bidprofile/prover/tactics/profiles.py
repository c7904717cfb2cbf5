"""The profiles left of 0: written out near 0, or found in closed form at every depth."""

from __future__ import annotations

import math
from collections.abc import Iterator

from bidprofile.expressions.names import PROFILES
from bidprofile.kernel.definitions import MASSES, profile_slope, written_out
from bidprofile.kernel.rules import X
from bidprofile.kernel.spans import AT_MOST_0, NONZERO
from bidprofile.kernel.terms import ONE, ZERO, Term, branch, exp, make, number, substituted, transformed
from bidprofile.prover.algebra import normal
from bidprofile.prover.plans import Plan, Task, weakly
from bidprofile.prover.tactics.atoms import simplest_form
from bidprofile.prover.tactics.pieces import split_at


def _atoms(task: Task) -> list[Term]:
    return [part for part in task.term.parts if part.op in PROFILES or part.op in MASSES]


def _reach(atom: Term) -> int:
    return PROFILES[MASSES.get(atom.op, atom.op)][0].units_written_out


def _depth(task: Task, atom: Term) -> float:
    return -float(task.region.span(atom.args[1]).low) - 1e-9


def unfold(task: Task) -> Iterator[Plan]:
    """Write a profile out where it is near enough to 0. Beside a deeper one at a known s, enclosures are better."""
    atoms = _atoms(task)
    are_all_near = all(_depth(task, atom) <= _reach(atom) for atom in atoms)
    for atom in atoms:
        s, x = atom.args
        if _depth(task, atom) <= _reach(atom) and (are_all_near or s.variables or not x.variables):
            unit = max(1, math.ceil(_depth(task, atom)))
            is_on_one_unit = task.seen(x + unit - 1) <= AT_MOST_0
            yield Plan(task).then("unfold", atom, unit) if is_on_one_unit else split_at(task, x + unit - 1)
            return


def bound(task: Task) -> Iterator[Plan]:
    """A profile that is too deep to write out lies between 0 and its value at the last point that is not."""
    for atom in _atoms(task):
        (s, x), last = atom.args, number(-_reach(atom))
        if atom.op in PROFILES and s.variables and _depth(task, atom) > _reach(atom):
            for stand_in in (ZERO, make(atom.op, (s, last))):
                rest = substituted(task.term, {atom: stand_in})
                if task.seen(rest) <= task.wanted and task.sign(task.term - rest) == task.direction:
                    yield Plan(task).then("add", task.term - rest, weakly(task.direction), task.wanted)
                    return
            if task.seen(x - last) >= NONZERO:
                yield split_at(task, x - last)
                return


def split_near_0(task: Task) -> Iterator[Plan]:
    for atom in _atoms(task):
        if task.seen(atom.args[1] + 1) >= {-1, 1}:
            yield split_at(task, atom.args[1] + 1)
            return


def closed_form(task: Task) -> Iterator[Plan]:
    """Try an exponential that leaves 0 with the profile's own value and slope."""
    for atom in _atoms(task):
        if atom.op in PROFILES and atom.args[1].variables and not atom.args[0].variables:
            problem, s = PROFILES[atom.op][0], atom.args[0]
            starts = [make(side.profile, (s, ZERO)) for side in problem.sides]
            rate = profile_slope(starts[0]) / starts[0]
            if task.samples.agree(task.region, make(starts[0].op, (s, -3 * ONE)), starts[0] * exp(-3 * rate)):
                growth = exp(_plain(task, rate) * X)
                yield Plan(task).then("tight", atom, [_plain(task, start) * growth for start in starts])
            return


def _plain(task: Task, constant: Term) -> Term:
    """A short form of a constant that has profiles at 0 in it."""
    constant = transformed(constant, lambda part: written_out(part, 1) if part.op in PROFILES else None)
    while condition := constant.condition:
        constant = branch(constant, condition, task.seen(condition) <= AT_MOST_0)
    return normal(simplest_form(task, normal(simplest_form(task, constant))))
