"""The course of a search for a proof or a counterexample. Its verdict is the kernel's."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from bidprofile import limits
from bidprofile.arithmetic import deadline
from bidprofile.arithmetic.precision import working
from bidprofile.errors import BadInput, OverLimit, Rejected, Undecided
from bidprofile.expressions.names import PROFILES
from bidprofile.expressions.tree import Node as Tree
from bidprofile.kernel.facts import named_facts
from bidprofile.kernel.reading import Formula, Reader
from bidprofile.kernel.regions import Goal, Region
from bidprofile.kernel.replay import Proof, Verdict, goals_to_prove
from bidprofile.kernel.terms import ONE, substituted, variable
from bidprofile.progress import Progress, silently
from bidprofile.prover.antiderivatives import antiderivative
from bidprofile.prover.attempts import STEPS_AT_A_POINT, Attempt
from bidprofile.prover.budget import DEFAULT_BUDGET, Budget, seconds_for
from bidprofile.prover.layout import variables_of
from bidprofile.prover.samples import designs, may_hold
from bidprofile.prover.search import Node
from bidprofile.prover.witnesses import Place, Places, balls_at, by_cutting, looks_false, place_of

EMPTY = "the domain is empty: no point meets all of its conditions"
_ROUNDS = 50


@dataclass(frozen=True)
class Outcome:
    """`accepted` is a proof or a refutation, with the kernel's verdict on it."""

    accepted: tuple[Proof, Verdict] | None = None
    stuck: Node | None = None
    """Otherwise, a goal that was left open, if one is known."""
    maybe_undefined: bool = False
    budget_ran_out: bool = False
    obstacle: str = ""
    """What stopped the search, if it did not simply end."""

    @property
    def is_proved(self) -> bool:
        return self.accepted is not None and self.accepted[1].is_true

    @property
    def is_refuted(self) -> bool:
        return self.accepted is not None and not self.accepted[1].is_true


def bits_for(formula: Formula) -> int:
    longest = max(relation.difference.input_bits() for relation in (*formula.conditions, *formula.links))
    return min(192 + 4 * longest, limits.PROOF_BITS)


class _Course:
    def __init__(self, attempt: Attempt) -> None:
        self.attempt, self.budget = attempt, attempt.budget
        self.variables = frozenset(map(variable, attempt.formula.variables))
        self.nodes: list[Node] = []
        self.links: list[Goal] = []

    def inhabitant(self, region: Region) -> Place | None:
        """A point that the kernel can see to be in the domain. Raises `BadInput` if there is none."""
        attempt, places = self.attempt, Places(region, self.variables, self.budget)
        nothing = attempt.search.node(Goal(region, ONE, frozenset()))
        (reader := Reader(antiderivative)).conditions(attempt.formula.conditions, attempt.everywhere)
        emptiness = [*(attempt.search.node(need.goal) for need in reader.needs), nothing]
        for source, steps in ((places.all(), 600), (by_cutting(nothing.task.goal, self.variables, self.budget), 6_000)):
            if places.middle() is None and attempt.settle(emptiness, 1_000):
                raise BadInput(EMPTY)
            until = self.budget.spent + steps
            for place in source:
                if place is not None:
                    facts = (
                        Goal(attempt.everywhere, substituted(g, place), signs) for g, signs in region.facts.items()
                    )
                    if attempt.settle(list(map(attempt.search.node, facts)), STEPS_AT_A_POINT):
                        return place
                if not self.budget.allows(until):
                    break
        if attempt.settle(emptiness, self.budget.steps):
            raise BadInput(EMPTY)
        return None

    def counterexample(self, places: Iterable[Place | None], goals: Sequence[Goal], steps: float) -> Outcome | None:
        until = self.budget.spent + steps
        for place in places:
            if place is not None:
                balls = balls_at(place, self.budget)
                false = [goal for goal in goals if looks_false(balls, goal) and may_hold(goal.region, balls)]
                is_a_tie = all(balls.signs(goal.term) == {0} for goal in false)
                if (false or not place) and (accepted := self.attempt.refutation(place, is_a_tie)):
                    return Outcome(accepted)
            if not self.budget.allows(until):
                break
        return None

    def offered(self) -> list[str]:
        """The user's premises, and the named facts about each profile in the claim."""
        ops = {node.op for link in self.attempt.formula.links for node in link.difference.walk()}
        facts = [name for profile in PROFILES if profile in ops for name in named_facts(profile)]
        return [*self.attempt.premises, *(name for name in facts if "integral" in ops or not name.endswith("tight"))]

    def hinted(self) -> Iterator[Place | None]:
        """Points like the samples at which the search saw a goal fail."""
        regions = self.attempt.search.false_regions
        while regions:
            if variables_of(region := regions.pop()) <= self.variables:
                places = Places(region, self.variables, self.budget)
                self.budget.spent += 10 * len(self.variables)
                yield from (places.at(shares[: len(places.axes)]) for shares in designs(len(places.axes)))

    def run(self, progress: Progress) -> Outcome:
        """By turns, in fifty rounds. The search without premises goes first, so that none is used in vain."""
        attempt, reader = self.attempt, Reader(antiderivative)
        _, self.links = goals_to_prove(attempt.formula, reader, attempt.everywhere)
        region = self.links[0].region
        suspects = [*(need.goal for need in reader.needs if need.function and need.goal.region is region), *self.links]
        if (inhabitant := self.inhabitant(region)) is None:
            return self.left_open()
        self.nodes = plain = attempt.nodes(draft := attempt.draft(inhabitant))
        drafts = [(draft, plain)]
        places = Places(region, self.variables, self.budget).all([goal.term for goal in reversed(suspects)])
        cuttings = {goal: by_cutting(goal, self.variables, self.budget) for goal in suspects if goal.term.variables}
        share = max(self.budget.steps / _ROUNDS, 300)
        for turn in progress(range(_ROUNDS), _ROUNDS):
            if turn == 1 and self.offered():
                self.nodes = attempt.nodes(draft := attempt.draft(inhabitant, self.offered()))
                drafts.append((draft, self.nodes))
            for draft, nodes in drafts:
                if attempt.settle(nodes, share / len(drafts)):
                    accepted = attempt.conclude(draft, nodes)
                    return Outcome(accepted) if accepted else self.left_open()
            # While the samples agree with a claim, it is far likelier to be true than false.
            has_failed = any(node.has_failed for node in plain)
            effort = share if has_failed else share / 4 if turn == 0 else share / 12
            open_goals = {node.task.goal for node in plain if not node.proof}
            sources = [places, self.hinted(), *(cuttings[goal] for goal in cuttings if goal in open_goals)]
            for source in sources:
                if found := self.counterexample(source, suspects, effort / len(sources)):
                    return found
            is_hopeless = any(node.has_failed and node.task.goal not in suspects for node in self.nodes)
            if self.budget.ran_out or (is_hopeless and turn >= _ROUNDS // 10):
                break
        return self.left_open()

    def left_open(self) -> Outcome:
        stuck = next((node for node in self.nodes if not node.proof), None)
        is_defined = bool(self.nodes) and all(node.proof for node in self.nodes[: -len(self.links)])
        ran_out = not stuck.has_failed if stuck else self.budget.ran_out
        return Outcome(stuck=stuck, maybe_undefined=not is_defined, budget_ran_out=ran_out)


def decide(
    formula: Formula,
    budget: int = DEFAULT_BUDGET,
    premises: Mapping[str, Formula] | None = None,
    progress: Progress = silently,
) -> Outcome:
    """The caller answers for the `premises` that a proof names. Raises `BadInput` for an empty domain."""
    bits, meter = bits_for(formula), Budget(budget)
    with deadline.within(seconds_for(budget)):
        while True:
            with working(bits):
                course = _Course(Attempt(formula, premises or {}, bits, meter))
                try:
                    outcome = course.run(progress)
                except (Rejected, Undecided, RecursionError) as error:
                    outcome = replace(course.left_open(), obstacle=str(error))
                except OverLimit:
                    if not course.nodes and not deadline.passed():
                        raise  # the claim itself is too large
                    outcome = course.left_open()
            has_variables = any(x for x in formula.variables if not _is_pinned(formula, x))
            if outcome.accepted or has_variables or meter.ran_out or bits == limits.PROOF_BITS:
                return outcome
            bits = min(8 * bits, limits.PROOF_BITS)  # two constants may only be very close


def _is_pinned(formula: Formula, name: str) -> bool:
    return any(c.op == "==" and c.left.variables() == [name] and not c.right.variables() for c in formula.conditions)


def refute_at(formula: Formula, values: Mapping[str, Tree]) -> Outcome:
    """A counterexample that was found some other way."""
    bits = max(bits_for(formula), 4 * max((tree.input_bits() for tree in values.values()), default=0) + 512)
    with deadline.within(seconds_for(STEPS_AT_A_POINT)), working(bits := min(bits, limits.PROOF_BITS)):
        try:
            attempt = Attempt(formula, {}, bits, Budget(4 * STEPS_AT_A_POINT))
            return Outcome(attempt.refutation(place_of(values)))
        except (Rejected, Undecided, OverLimit, RecursionError):
            return Outcome()
