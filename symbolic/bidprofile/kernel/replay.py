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
from bidprofile.kernel.definitions import Fact
from bidprofile.kernel.facts import named_facts
from bidprofile.kernel.reading import Formula, Reader
from bidprofile.kernel.regions import Goal, Region
from bidprofile.kernel.regularity import Level, regular
from bidprofile.kernel.rules import RULES, Lemma, check
from bidprofile.kernel.spans import ANY, NIL
from bidprofile.kernel.terms import Term, substituted, variable

Step: TypeAlias = tuple[Any, ...]
"""A rule's name, and then its arguments."""

LEAST_BITS = 64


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
    read = {name: goals_to_prove(premise, reader, everywhere) for name, premise in stated.items()}
    lemmas, domains = (
        {name: lemma for name, (lemma, _) in read.items()},
        {links[0].region for _, links in read.values()},
    )
    # A premise is true, so it has a value on its own domain.
    of_premises = [need.goal for need in reader.needs if not (need.is_necessary and need.goal.region in domains)]
    reader.needs = []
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
    """Gives the operations that a rule may have differentiated or written out."""
    moved, goals = set[str](), goals[::-1]
    while goals:
        deadline.check()
        goal, (name, *arguments) = goals.pop(), next(steps)
        if name == "use":
            arguments[0] = lemmas[arguments[0]]
        goals += reversed(list(RULES[name](goal, *arguments)))
        if name in ("mean_value", "unfold", "tight"):
            moved |= (goal.term if name == "mean_value" else arguments[0]).operations
    return moved


def _facts(formula: Formula, enclosed: set[str], moved: set[str]) -> list[str]:
    """A profile's enclosure rests on all three named facts, and calculus with it on its being tight."""
    trees = [node for relation in (*formula.conditions, *formula.links) for node in relation.difference.walk()]
    moved = moved | {inner.op for node in trees if node.op in ("diff", "integral") for inner in node.args[0].walk()}
    uses = [(enclosed, "positive"), (enclosed, "rising"), (enclosed | moved, "tight")]
    return sorted(f"{name} is {fact}" for ops, fact in uses for name in PROFILES if {name, f"{name}_mass"} & ops)


def replay(formula: Formula, proof: Proof, premises: Mapping[str, Formula] | None = None) -> Verdict:
    """Raises `Rejected` unless the proof is right. The caller answers for the truth of the premises."""
    steps, proposals, everywhere = iter(proof.steps), iter(proof.antiderivatives), Region()
    check(proof.bits >= LEAST_BITS, "the precision is too low")
    is_refutation = proof.false_link in range(len(formula.links))
    check(is_refutation or (proof.false_link, proof.false_need) == (None, None), "no such link is false")
    try:
        with working(proof.bits):
            goals = opening(formula, proof, premises or {}, Reader(lambda *_: next(proposals)), everywhere)
            moved = _close(goals.of_premises, steps, {}) | _close([*goals.meaning, *goals.truth], steps, goals.lemmas)
    except StopIteration:
        raise Rejected("the proof ends while goals are open") from None
    except OverLimit:
        raise
    except (LookupError, TypeError, AttributeError, ValueError, ArithmeticError, RecursionError) as error:
        raise Rejected(f"a step does not fit its goal ({type(error).__name__}: {error})") from None
    check(next(steps, None) is None, "the proof goes on after its last goal")
    return Verdict(not is_refutation, _facts(formula, everywhere.enclosed, moved))
