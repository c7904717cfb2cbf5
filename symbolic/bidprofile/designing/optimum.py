"""From a request to a checked file."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NoReturn

from bidprofile.arithmetic.rounding import rounded_text, spelled
from bidprofile.designed.checker import Checked, path_and_masses
from bidprofile.designed.reading import Request, Within, read
from bidprofile.designed.targets import NO_TARGETS, targets_of
from bidprofile.designing.edges import Boxes
from bidprofile.designing.grids import Task, classical, first_grid
from bidprofile.designing.refining import Refinement
from bidprofile.designing.writing import fields_of, text_of
from bidprofile.errors import BadInput, OverLimit, Undecided
from bidprofile.expressions.inputs import as_tree
from bidprofile.expressions.parser import parse
from bidprofile.problems import problem_named
from bidprofile.progress import Progress, silently
from bidprofile.values.certified import certified_value
from bidprofile.values.ordering import order

_LEAST_ROOM = 5e-4
"""How far above the classical ceiling a strategy with tails must be. Nearer, its cells would be too many."""
_ROOM_BETWEEN_LIMITS = 0.02
_TICKS = 100


@dataclass(frozen=True)
class Optimum:
    text: str
    checked: Checked

    @property
    def gap(self) -> Fraction:
        return 1 - self.checked.contents.at_least / self.checked.contents.achieved


def _task(request: Request) -> Task:
    problem = problem_named(request.problem)
    ceiling = (float(request.robustness) - problem.cost(1.0, 0.0)) / problem.cost(0.0, 1.0)
    smallest, largest = (float(limit) if limit else None for limit in (request.smallest, request.largest))
    return Task(problem, ceiling, targets_of(request, len(problem.sides)), smallest, largest)


def _none_has(request: Request) -> str:
    return f"no {request.problem} strategy has robustness {float(request.robustness):.12g}"


def _refuse_below_the_classical(request: Request, task: Task) -> NoReturn:
    name = task.problem.classical[0]
    best = f"{name} = {certified_value(parse(name), 12)}"
    if order(as_tree(request.robustness * (1 + Fraction(1, 10**15))), parse(name)) < 0:
        unless = "unless both the smallest target and the largest are limited"
        raise BadInput(f"{_none_has(request)}: the least possible is {best}, {unless}")
    least = task.problem.cost(1.0, classical(task.problem)[1] * (1 + _LEAST_ROOM))
    raise OverLimit(
        f"at the least possible robustness, {best}, only the classical algorithm is left, and `plan` runs that;"
        f" a design needs {math.ceil(least * 1e4) / 1e4} or more"
    )


def _from_the_most_robust(request: Request, task: Task, deadline: float) -> Refinement:
    """Between two limits, a robustness below the classical one can be had. This first finds a strategy that has it."""
    assert request.smallest and request.largest
    everywhere = replace(NO_TARGETS, within=(float(request.smallest), float(request.largest)))
    robust = replace(task, ceiling=classical(task.problem)[1], targets=[everywhere] * len(task.targets))
    search = Refinement(robust, first_grid(robust, 1), [], deadline)
    for _ in search.rounds(1e-5):
        if search.value < task.ceiling * (1 - 1e-6):
            grid = search.proposals[-1].grid.with_nodes([targets.ends for targets in task.targets])
            return Refinement(task, grid, [Boxes.used_by(search.proposals[-1].flow).widened(grid, 1)], deadline)
    if not search.proposals or not search.weights:
        raise Undecided("the optimiser found no strategy")
    whole = replace(request, errors=Within(request.smallest, request.largest))
    checked = Checked(read(text_of(fields_of(whole, search.proposals[-1], search.weights))))
    path, *masses = path_and_masses(whole, checked.contents.weights)
    least = checked.costs.reported(path / sum(masses))
    low, high = (rounded_text(least, 6, "down"), rounded_text(checked.robustness * Fraction("1.000002"), 6, "up"))
    known = f"for these targets the least possible robustness lies between {low} and {high}"
    if request.robustness < least:
        raise BadInput(f"{_none_has(request)}: {known}")
    raise Undecided(f"{known}, so ask for {high} or more")


def _follow(gaps: Iterator[float], wanted: float, progress: Progress) -> None:
    """The bar measures the digits of the gap."""
    ticks, done = iter(progress(range(_TICKS), _TICKS)), 0
    for gap in gaps:
        while done < _TICKS * math.log(min(max(gap, wanted), 1)) / math.log(wanted):
            done += next(ticks, 0) >= 0
    for _ in ticks:
        pass


def _robust(request: Request, gap: Fraction, seconds: float, progress: Progress) -> tuple[dict[str, object], Checked]:
    """The best found in the time whose robustness the checker accepts. The first round is waited for in any case."""
    task, deadline = _task(request), time.monotonic() + seconds
    is_limited = task.smallest and task.largest
    if task.ceiling >= classical(task.problem)[1] * (1 + (_ROOM_BETWEEN_LIMITS if is_limited else _LEAST_ROOM)):
        search = Refinement(task, first_grid(task, float(gap)), [], deadline)
    elif is_limited:
        search = _from_the_most_robust(request, task, deadline)
    else:
        _refuse_below_the_classical(request, task)
    _follow(search.rounds(wanted := 0.9 * float(gap)), wanted, progress)
    for proposal in reversed(search.proposals):
        fields = fields_of(request, proposal, search.weights)
        own = read(text_of(fields | {"errors": {"within": [spelled(request.a_target)] * 2}}))  # quicker to read
        if (checked := Checked(replace(own, request=request))).robustness <= request.robustness:
            return fields, checked
    raise Undecided("the optimiser found no strategy that the checker accepts")


def trial(request: Request, gap: Fraction, seconds: float, progress: Progress) -> Checked:
    """A strategy to try out, whose bound is not needed."""
    return _robust(request, gap, seconds, progress)[1]


def optimum(request: Request, gap: Fraction, seconds: float, progress: Progress = silently) -> Optimum:
    """The claims in its file are the checker's own figures, rounded outwards."""
    fields, checked = _robust(request, gap, seconds, progress)
    digits = max(math.ceil(-math.log10(gap)) + 4, 6)
    achieved = rounded_text(checked.achieved, digits, "up")
    at_least = rounded_text(checked.at_least, digits, "down")
    checked.contents = replace(checked.contents, achieved=Fraction(achieved), at_least=Fraction(at_least))
    return Optimum(text_of(fields | {"achieved": achieved, "at_least": at_least}), checked)
