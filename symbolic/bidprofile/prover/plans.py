"""What a tactic proposes, and what it may look at."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from bidprofile.expressions.names import PROFILES
from bidprofile.kernel.regions import Goal, Region
from bidprofile.kernel.replay import Step
from bidprofile.kernel.rules import RULES, Lemma
from bidprofile.kernel.spans import Signs
from bidprofile.kernel.terms import Term
from bidprofile.prover.algebra import subterms
from bidprofile.prover.samples import Point, Samples


class Mode(NamedTuple):
    """How a goal came about."""

    halvings: int = 0
    """How many times in a row its box has been cut."""
    is_plain: bool = False
    """Boxes alone looked likely to do."""
    is_prepared: bool = False
    """Its term was put in a form that is to be differentiated as it stands."""


@dataclass(frozen=True)
class Task:
    """A goal, with what the search knows around it."""

    goal: Goal
    samples: Samples
    lemmas: Mapping[str, Lemma]
    mode: Mode

    @property
    def region(self) -> Region:
        return self.goal.region

    @property
    def term(self) -> Term:
        return self.goal.term

    @property
    def wanted(self) -> Signs:
        return self.goal.signs

    @property
    def direction(self) -> int:
        """1 if the term is to be above 0, −1 if below, and 0 for an identity."""
        return sum(self.wanted)

    @property
    def points(self) -> list[Point]:
        return self.samples.points(self.region)

    def has_a_value(self, term: Term) -> bool:
        return all(point(term).is_finite() for point in self.points)

    def seen(self, term: Term) -> Signs:
        return self.samples.signs(self.region, term)

    def sign(self, term: Term) -> int:
        return self.samples.sign(self.region, term)


class Plan:
    """Steps, each on the last goal of the one before. The kernel's rules say which goals they leave."""

    def __init__(self, task: Task) -> None:
        self.items: list[Step | Goal] = [task.goal]
        self.lemmas: Mapping[str, Lemma] = {name: lemma for name, lemma in task.lemmas.items() if is_named_fact(name)}
        """Those that its goals may use. A user's premise is passed on only where a tactic says so."""
        self.mode = Mode()
        self.is_reversible = False
        """Whether the goal is false if one of those that are left is."""
        self._task = task

    @property
    def goal(self) -> Goal:
        last = self.items[-1]
        assert isinstance(last, Goal)
        return last

    def then(self, rule: str, *arguments: object) -> Plan:
        """Raises `Rejected` if the rule does not apply."""
        given = (self._task.lemmas[str(arguments[0])], *arguments[1:]) if rule == "use" else arguments
        self.items[-1:] = [(rule, *arguments), *RULES[rule](self.goal, *given)]
        return self


Tactic: TypeAlias = Callable[[Task], Iterator[Plan]]


def weakly(sign: int) -> Signs:
    return frozenset({sign, 0})


def strictly(sign: int) -> Signs:
    return frozenset({sign})


def is_named_fact(name: str) -> bool:
    """One about a profile, or a property of an unknown function. A claim in `uses` is named by its position."""
    return not name.isdigit()


def relevant(goal: Goal, lemmas: Mapping[str, Lemma]) -> dict[str, Lemma]:
    """A named fact is kept only for a goal that has one of its functions."""
    ours = functions_in(goal.term) if lemmas else set()
    return {
        name: lemma
        for name, lemma in lemmas.items()
        if not is_named_fact(name) or any(ours & functions_in(link) for link, _ in lemma.links)
    }


@lru_cache(maxsize=1_000)
def functions_in(term: Term) -> set[str]:
    """The profiles, and the unknown functions. One stands for all its derivatives and integrals."""
    parts = subterms(term)
    own = {part.tree.unknown.names[0] if part.tree else part.op for part in parts if part.op in (*PROFILES, "unknown")}
    return own.union(*(functions_in(part.body) for part in parts if part.body))
