"""Shares the work among the plans for a goal, and among their own goals, until one plan is complete."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from bidprofile.errors import OverLimit, Rejected, Undecided
from bidprofile.kernel.regions import Goal, Region
from bidprofile.kernel.replay import Step
from bidprofile.kernel.rules import Lemma
from bidprofile.prover.plans import Mode, Plan, Task, relevant
from bidprofile.prover.samples import Samples
from bidprofile.prover.tactics import plans_for

_PATIENCE = 300
"""The steps that a goal's plans get before the next one is drawn up."""
_DISCOUNT = 2.5
"""Each plan gets so many times less work than the one before it, down to a floor."""
_PASSED_UP = 0.1
"""Work on a later plan counts for this much further up, or the shares would halve at each level of a long proof."""
_DEEPEST = 400


@dataclass(eq=False)
class Attempt:
    items: Sequence[Step | Node]
    is_reversible: bool = False
    spent: float = 0

    @property
    def open(self) -> list[Node]:
        return [item for item in self.items if isinstance(item, Node) and not item.proof]


@dataclass(eq=False)
class Node:
    task: Task
    proof: Attempt | None = None
    attempts: list[Attempt] = field(default_factory=list)
    plans: Iterator[Plan] | None = None
    visits: int = 0
    is_exhausted: bool = False
    is_false: bool = False

    @property
    def has_failed(self) -> bool:
        return self.is_false or (self.is_exhausted and not self.attempts)

    def next_attempt(self) -> Attempt | None:
        """The one that is owed most work, or None if it is time for a new plan."""
        owed = [attempt.spent * _DISCOUNT ** min(rank, 2) for rank, attempt in enumerate(self.attempts)]
        if not owed or (not self.is_exhausted and min(owed) > _PATIENCE * len(owed) ** 2):
            return None
        return self.attempts[owed.index(min(owed))]


class Search:
    """A goal that is met twice is worked on once."""

    def __init__(self, samples: Samples) -> None:
        self.samples, self.budget = samples, samples.budget
        self.false_regions: list[Region] = []
        """Where a goal was seen to be false. The claim may be false there too."""
        self._nodes: dict[tuple[Goal, tuple[str, ...], bool], Node] = {}

    def node(self, goal: Goal, lemmas: Mapping[str, Lemma] | None = None, mode: Mode | None = None) -> Node:
        lemmas = relevant(goal, lemmas or {})
        key = goal, tuple(lemmas), bool(mode and mode.is_prepared)
        if key not in self._nodes:
            node = self._nodes[key] = Node(Task(goal, self.samples, lemmas, mode or Mode()))
            self.budget.spent += 0.5 + len(goal.term.parts) / 12 + len(goal.region.facts) / 10
            if goal.region.signs(goal.term) <= goal.signs:
                node.proof = Attempt([("enclose",)])
        return self._nodes[key]

    def settle(self, root: Node, until: float) -> bool:
        """Work on a goal until it is proved or has failed, or until so many steps are spent in all."""
        while not root.proof and not root.has_failed and self.budget.allows(until):
            self._advance(root)
        return root.proof is not None

    def _advance(self, root: Node) -> None:
        """Go down to the goal that is owed most work, and draw up one plan for it."""
        path: dict[Node, Attempt] = {}
        node, before = root, self.budget.spent
        while attempt := node.next_attempt():
            waiting = attempt.open
            if not waiting:
                node.proof, node.plans, node.attempts = attempt, None, []
            elif len(path) > _DEEPEST or any(child.has_failed or child in path or child is node for child in waiting):
                node.attempts.remove(attempt)
                node.is_false = attempt.is_reversible and any(child.is_false for child in waiting)
            else:
                path[node] = attempt
                node = min(waiting, key=lambda child: child.visits)
                node.visits += 1
                continue
            break
        else:
            self._expand(node)
        self.budget.spent += len(path) / 100
        cost = self.budget.spent - before
        for node, attempt in reversed(path.items()):
            attempt.spent += cost
            if attempt is not node.attempts[0]:
                cost *= _PASSED_UP

    def _expand(self, node: Node) -> None:
        task = node.task
        self.budget.spent += 0.5 + len(task.term.parts) / 10
        try:
            if node.plans is None:
                node.plans = plans_for(task)
            plan = next(node.plans)
        except (StopIteration, Rejected, OverLimit, Undecided, RecursionError):
            node.is_exhausted = True
            node.is_false = not node.attempts and bool(task.seen(task.term) - task.wanted - {0})
            if node.is_false:
                self.false_regions.append(task.region)
        else:
            modes = [plan.mode if plan.mode.halvings else None] * (len(plan.items) - 1) + [plan.mode]
            pairs = zip(plan.items, modes, strict=True)
            items = [self.node(item, plan.lemmas, mode) if isinstance(item, Goal) else item for item, mode in pairs]
            attempt = Attempt(items, plan.is_reversible)
            node.attempts.append(attempt)
            node.proof = None if attempt.open else attempt


def steps_of(roots: Sequence[Node], premises: Collection[str] | None = None) -> Iterator[Step]:
    """The proofs of these goals, in the order in which the kernel takes them. Uses of other premises are left out."""
    waiting: list[Step | Node] = list(reversed(roots))
    while waiting:
        item = waiting.pop()
        if isinstance(item, Node):
            assert item.proof is not None
            *first, last = item.proof.items
            kept, is_left_out = [], False
            for part in first:
                if not isinstance(part, Node):
                    is_left_out = premises is not None and part[0] == "use" and part[1] not in premises
                kept += [] if is_left_out else [part]
            waiting += reversed([*kept, last])
        else:
            yield item
