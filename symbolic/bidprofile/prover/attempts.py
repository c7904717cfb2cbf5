"""Turning a search's results into a proof or a refutation that the kernel accepts."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from bidprofile import limits
from bidprofile.arithmetic import deadline
from bidprofile.errors import OverLimit, Rejected
from bidprofile.kernel.reading import Formula, Reader
from bidprofile.kernel.regions import Region
from bidprofile.kernel.replay import Opening, Proof, Verdict, link_at, opening, replay
from bidprofile.kernel.terms import Term
from bidprofile.prover.antiderivatives import antiderivative
from bidprofile.prover.budget import Budget
from bidprofile.prover.samples import Samples
from bidprofile.prover.search import Node, Search, steps_of
from bidprofile.prover.witnesses import Place, balls_at, looks_false

STEPS_AT_A_POINT = 1_500
_MOST_FALSE_ALARMS = 12


class Attempt:
    """On one claim, at one precision, which the caller holds."""

    def __init__(self, formula: Formula, premises: Mapping[str, Formula], bits: int, budget: Budget) -> None:
        self.formula, self.premises, self.bits, self.budget = formula, premises, bits, budget
        self.search, self.everywhere = Search(Samples(budget)), Region()
        self._tried: set[frozenset[tuple[Term, Term]]] = set()

    def draft(self, place: Place, premises: Sequence[str] = ()) -> Proof:
        return Proof(self.bits, {x.name: value for x, value in place.items()}, (), premises=premises)

    def open(self, draft: Proof) -> tuple[Proof, Opening]:
        """The draft with its antiderivatives, and the goals that its steps must close."""
        proposals: list[Term] = []

        def propose(region: Region, integrand: Term, t: Term, infinite: int) -> Term:
            proposals.append(antiderivative(region, integrand, t, infinite))
            return proposals[-1]

        goals = opening(self.formula, draft, self.premises, Reader(propose), self.everywhere)
        return replace(draft, antiderivatives=proposals), goals

    def nodes(self, draft: Proof) -> list[Node]:
        """For the claim's own goals. Those of its premises matter only if the proof turns out to use them."""
        _, goals = self.open(draft)
        own = {name: lemma for name, lemma in goals.lemmas.items() if name in self.premises}
        meaning = [self.search.node(goal, own) for goal in goals.meaning]
        return meaning + [self.search.node(goal, goals.lemmas) for goal in goals.truth]

    def settle(self, nodes: Sequence[Node], steps: float) -> bool:
        until = self.budget.spent + steps
        return all(self.search.settle(node, until) for node in nodes)

    def conclude(self, draft: Proof, nodes: Sequence[Node]) -> tuple[Proof, Verdict] | None:
        """For nodes that are all proved. A premise is left out if the kernel accepts the steps without it."""
        used = {step[1] for step in steps_of(nodes) if step[0] == "use"} if draft.premises else set()
        names = [name for name in draft.premises if name in used]
        accepted = self._replayed(replace(draft, premises=names), nodes)
        for name in names if accepted else ():
            assert accepted is not None
            fewer = [other for other in accepted[0].premises if other != name]
            accepted = self._replayed(replace(draft, premises=fewer), nodes) or accepted
        return accepted

    def _replayed(self, draft: Proof, nodes: Sequence[Node]) -> tuple[Proof, Verdict] | None:
        draft, goals = self.open(draft)
        first = [self.search.node(goal) for goal in goals.of_premises]
        if not self.settle(first, self.budget.steps):
            return None
        steps = list(islice(steps_of([*first, *nodes], draft.premises), limits.PROOF_STEPS + 1))
        if len(steps) > limits.PROOF_STEPS:
            raise OverLimit(f"the proof is past the limit of {limits.PROOF_STEPS:,} steps")
        proof = replace(draft, steps=steps)
        try:
            with deadline.instead(limits.REPLAY_SECONDS):
                return proof, replay(self.formula, proof, self.premises)
        except Rejected:
            return None

    def refutation(self, place: Place, is_a_tie: bool = False) -> tuple[Proof, Verdict] | None:
        """What looks like a tie may only be too close to call, so after some false alarms ties are passed over."""
        key = frozenset(place.items())
        if key in self._tried or (is_a_tie and len(self._tried) > _MOST_FALSE_ALARMS):
            return None
        self._tried.add(key)
        for link, need in self._faults(place):
            draft = replace(self.draft(place), false_link=link, false_need=need)
            nodes = self.nodes(draft)
            steps = (
                STEPS_AT_A_POINT / (4 if is_a_tie and len(self._tried) > 3 else 1) if place else self.budget.steps / 4
            )
            if self.settle(nodes, steps) and (accepted := self.conclude(draft, nodes)):
                return accepted
        return None

    def _faults(self, place: Place) -> Iterator[tuple[int, int | None]]:
        """The links that look false at the point, each with the range that it leaves, if it does."""
        balls = balls_at(place, self.budget)
        for index, link in enumerate(self.formula.links):
            reader = Reader(antiderivative)
            goal = link_at(link, self.draft(place).point, reader, self.everywhere)
            self.budget.spent += 5 + len(goal.term.parts) / 4
            for position, need in enumerate(reader.needs):
                if need.is_necessary and need.goal.region is goal.region and looks_false(balls, need.goal):
                    yield index, position
            if not balls.signs(goal.term) & goal.signs:
                yield index, None
