"""The only source of the verdicts "proved" and "refuted"."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from bidprofile.arithmetic import deadline
from bidprofile.arithmetic.precision import working
from bidprofile.errors import OverLimit, Rejected
from bidprofile.expressions.names import PROFILES
from bidprofile.expressions.tree import Relation
from bidprofile.kernel.definitions import MASSES, Fact
from bidprofile.kernel.facts import named_facts
from bidprofile.kernel.reading import Formula, Reader
from bidprofile.kernel.regions import Goal, Region
from bidprofile.kernel.regularity import Level, regular
from bidprofile.kernel.rules import RULES, Lemma, check
from bidprofile.kernel.spans import ANY, NIL
from bidprofile.kernel.terms import Term, substituted, variable

Step: TypeAlias = tuple[Any, ...]
"""A rule's name, and then its arguments."""

_BUILT_IN = {"enclose": ("positive", "rising", "tight"), **dict.fromkeys(("mean_value", "unfold", "tight"), ("tight",))}
"""The named facts that a rule may rely on, if its goal has a profile in it."""


@dataclass(frozen=True)
class Proof:
    """Each step closes the first open goal, and puts its own goals in that place."""

    bits: int
    point: Mapping[str, Term]
    """A point of the domain: the counterexample, or else what shows that the domain is not empty."""
    steps: Sequence[Step]
    antiderivatives: Sequence[Term] = ()
    premises: Sequence[str] = ()
    false_link: int | None = None
    false_need: int | None = None
    """If the false link has no value at the point, the position of the range that it leaves."""


class Verdict(NamedTuple):
    is_true: bool
    facts: list[str]
    """The named facts about the profiles that the proof rests on."""


def _at_point(formula: Formula, conditions: list[Fact], point: Mapping[str, Term], everywhere: Region) -> list[Goal]:
    check(set(point) == set(formula.variables) and not any(c.variables for c in point.values()), "that is not a point")
    values = {variable(name): value for name, value in point.items()}
    goals = [goal for value in point.values() for goal in regular(everywhere, value, Level.DEFINED)]
    return goals + [Goal(everywhere, substituted(term, values), signs) for term, signs in conditions]


def goals_to_prove(formula: Formula, reader: Reader, everywhere: Region) -> tuple[Lemma, list[Goal]]:
    """The goals of the links. Those that give them a meaning go to the reader."""
    region, conditions = reader.conditions(formula.conditions, everywhere)
    links = [reader.link(link, region, {}) for link in formula.links]
    return Lemma(conditions, [(goal.term, goal.signs) for goal in links]), links


def link_at(link: Relation, point: Mapping[str, Term], reader: Reader, everywhere: Region) -> Goal:
    """A variable that a derivative moves is pinned by a fact. The others are replaced by their values."""
    moved = sorted({node.args[1].name for node in link.difference.walk() if node.op == "diff"} & set(point))
    region = everywhere.assume_all((variable(name) - point[name], NIL) for name in moved)
    return reader.link(link, region, {name: value for name, value in point.items() if name not in moved})


class Opening(NamedTuple):
    """A proof's first goals, in the order in which its steps close them."""

    of_premises: list[Goal]
    """They give the premises their meaning, and so may not use them."""
    meaning: list[Goal]
    truth: list[Goal]
    lemmas: dict[str, Lemma]


def opening(
    formula: Formula, proof: Proof, premises: Mapping[str, Formula], reader: Reader, everywhere: Region
) -> Opening:
    stated = {name: premises.get(name) or named_facts(name.partition(" ")[0])[name] for name in proof.premises}
    lemmas = {name: goals_to_prove(premise, reader, everywhere)[0] for name, premise in stated.items()}
    of_premises, reader.needs = [need.goal for need in reader.needs], []
    if proof.false_link is None:
        (conditions, _), goals = goals_to_prove(formula, reader, everywhere)
    else:
        _, conditions = reader.conditions(formula.conditions, everywhere)
        first = len(reader.needs)
        false = link_at(formula.links[proof.false_link], proof.point, reader, everywhere)
        if proof.false_need is not None:
            need = reader.needs[first:][proof.false_need]
            is_sure = proof.false_need >= 0 and need.is_necessary and need.goal.region is false.region
            check(is_sure, "the link may have a value without that range")
            false, reader.needs[first + proof.false_need :] = need.goal, []
        goals = [false._replace(signs=ANY - false.signs)]
    in_domain = _at_point(formula, conditions, proof.point, everywhere)
    return Opening(of_premises, [*in_domain, *(need.goal for need in reader.needs)], goals, lemmas)


def _close(goals: list[Goal], steps: Iterator[Step], lemmas: Mapping[str, Lemma]) -> set[str]:
    facts, goals = set[str](), goals[::-1]
    while goals:
        deadline.check()
        goal, (name, *arguments) = goals.pop(), next(steps)
        if name == "use":
            arguments[0] = lemmas[arguments[0]]
        goals += reversed(list(RULES[name](goal, *arguments)))
        for profile in {MASSES.get(part.op, part.op) for part in goal.term.parts} & set(PROFILES):
            facts |= {f"{profile} is {fact}" for fact in _BUILT_IN.get(name, ())}
    return facts


def replay(formula: Formula, proof: Proof, premises: Mapping[str, Formula] | None = None) -> Verdict:
    """Raises `Rejected` unless the proof is right. The caller answers for the truth of the premises."""
    steps, proposals = iter(proof.steps), iter(proof.antiderivatives)
    try:
        with working(proof.bits):
            goals = opening(formula, proof, premises or {}, Reader(lambda *_: next(proposals)), Region())
            facts = _close(goals.of_premises, steps, {}) | _close([*goals.meaning, *goals.truth], steps, goals.lemmas)
    except StopIteration:
        raise Rejected("the proof ends while goals are open") from None
    except OverLimit:
        raise
    except (LookupError, TypeError, AttributeError, ValueError, ArithmeticError, RecursionError) as error:
        raise Rejected(f"a step does not fit its goal ({type(error).__name__}: {error})") from None
    check(next(steps, None) is None, "the proof goes on after its last goal")
    return Verdict(proof.false_link is None, sorted(facts))
