"""Using earlier claims."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice, product

from bidprofile.expressions.names import PROFILES
from bidprofile.kernel.definitions import Fact
from bidprofile.kernel.rules import Lemma
from bidprofile.kernel.spans import NIL
from bidprofile.kernel.terms import Term, substituted, variable
from bidprofile.prover.algebra import in_order, linear_zero, subterms
from bidprofile.prover.plans import Plan, Task
from bidprofile.prover.tactics.elimination import eliminate
from bidprofile.prover.tactics.facts import linear
from bidprofile.prover.tactics.pieces import split_at, take_decided

Instance = tuple[str, list[tuple[Term, Term]]]

_MOST_INSTANCES = 5
_FILLER = variable("#filler")


def _atoms(term: Term) -> list[Term]:
    return [part for part in subterms(term) if part.args and part.op != "sum"]


@lru_cache(maxsize=1_000)
def _solved(slot: Term, x: Term) -> Term | None:
    return linear_zero(slot - _FILLER, x)


def _candidates(x: Term, theirs: list[Term], ours: list[Term]) -> list[Term]:
    """The values of a lemma's variable that make most of its atoms the goal's."""
    matches = Counter[Term]()
    for pattern, atom in product(theirs[:30], ours[:30]):
        for slot, filler in (
            zip(pattern.args, atom.args, strict=True)
            if pattern.name == atom.name != "product" and not atom.body
            else ()
        ):
            if slot.variables == {x} and (zero := _solved(slot, x)):
                matches[substituted(zero, {_FILLER: filler})] += 1
    return [value for value, _ in matches.most_common(3)]


def _instances(task: Task, lemma: Lemma) -> list[dict[Term, Term]]:
    """Values for the lemma's variables: their own names first, then those that make its atoms the goal's."""
    ours, theirs = _atoms(task.term), [atom for link, _ in lemma.links for atom in _atoms(link)]
    variables = in_order(frozenset().union(*(term.variables for term, _ in (*lemma.conditions, *lemma.links))))
    variables = [x for x in variables if x.is_free]
    if profiles := _profiles(theirs):  # a profile at a new place is no help
        values = [_candidates(x, profiles, _profiles(ours)) or [x] for x in variables]
    else:
        values = [
            list(dict.fromkeys([x, *(_candidates(x, theirs, ours) or in_order(task.term.variables))]))
            for x in variables
        ]
    scored = []
    for choice in islice(product(*values), 64):
        instance = dict(zip(variables, choice, strict=True))
        task.samples.budget.spent += 0.3
        is_met = [substituted(atom, instance) in ours for atom in profiles]
        if all(is_met) or (any(is_met) and profiles[0].op == "unknown"):
            task.samples.budget.spent += len(theirs) / 4
            links = [substituted(link, instance) for link, _ in lemma.links]
            atoms = {atom for link in links for atom in _atoms(link)}
            is_own = all(x is value for x, value in instance.items())
            is_new = any(
                not task.region.signs(link) <= signs for link, (_, signs) in zip(links, lemma.links, strict=True)
            )
            if is_new and (is_own or atoms & set(ours) or not theirs):
                scored.append(((not is_own, len(atoms - set(ours)) - len(atoms & set(ours))), instance))
    return [instance for _, instance in sorted(scored, key=lambda pair: pair[0])[:_MOST_INSTANCES]]


def is_about_a_profile(name: str) -> bool:
    return name.partition(" is ")[0] in PROFILES


def _profiles(atoms: list[Term]) -> list[Term]:
    return [atom for atom in atoms if atom.op in PROFILES or atom.op == "unknown"]


def _sorted_out(task: Task) -> tuple[list[Instance], list[Fact]]:
    """The instances whose conditions are seen to hold, and conditions that hold in a part of the region."""
    usable, partial = [], []
    for name, lemma in task.lemmas.items():
        for instance in _instances(task, lemma):
            conditions = [(substituted(term, instance), signs) for term, signs in lemma.conditions]
            failing = [(term, signs) for term, signs in conditions if not frozenset() < task.seen(term) <= signs]
            if not failing:
                usable.append((name, list(instance.items())))
            elif all(task.seen(term) & signs - NIL for term, signs in failing):
                partial.append(failing[0])
    return usable, partial


def _using(task: Task, instances: Sequence[Instance]) -> Plan:
    plan = Plan(task)
    for instance in instances:
        plan.then("use", *instance)
    if any(is_about_a_profile(name) for name, _ in instances) and not task.term.condition:
        take_decided(plan, lambda goal: goal.region.facts)
    return plan


def _is_plain(task: Task, instances: Sequence[Instance]) -> bool:
    goal = _using(task, instances).goal
    after = replace(task, goal=goal)
    return goal.region.signs(goal.term) <= goal.signs or any(linear(after)) or any(eliminate(after))


def at_once(task: Task) -> Iterator[Plan]:
    """The goal is a sum of instances. Those that it can do without are left out."""
    if task.lemmas and (needed := _sorted_out(task)[0]):
        if alone := next(([one] for one in needed if _is_plain(task, [one])), None):
            yield _using(task, alone)
        elif _is_plain(task, needed):
            for instance in reversed(needed):
                fewer = [other for other in needed if other is not instance]
                needed = fewer if _is_plain(task, fewer) else needed
            yield _using(task, needed)


def use(task: Task) -> Iterator[Plan]:
    """Assume instances of the user's claims. One that holds in a part of the region splits it."""
    usable, partial = _sorted_out(task)
    usable = [instance for instance in usable if not is_about_a_profile(instance[0])]
    if usable:
        yield _using(task, usable)
    for condition in partial[:1]:
        yield split_at(task, *condition)
    for name in task.lemmas if len({name for name, _ in usable}) > 1 else ():
        if own := [instance for instance in usable if instance[0] == name]:
            yield _using(task, own)
