"""A statement at one exact point. The certified evaluator tries it quickly, and the kernel judges it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TypeAlias

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import Refiner, working
from bidprofile.arithmetic.rounding import as_fmpq
from bidprofile.errors import BadInput, OverLimit, Undecided, Undefined
from bidprofile.expressions.evaluator import order_of, value_of
from bidprofile.expressions.tree import Node, Relation, variable
from bidprofile.kernel import terms
from bidprofile.kernel.definitions import Fact
from bidprofile.kernel.reading import Reader
from bidprofile.kernel.regions import Region
from bidprofile.kernel.replay import goals_to_prove
from bidprofile.prover.antiderivatives import antiderivative
from bidprofile.prover.budget import DEFAULT_BUDGET, Budget
from bidprofile.prover.decide import Outcome, bits_for, decide
from bidprofile.prover.statement import Statement
from bidprofile.prover.trees import to_tree
from bidprofile.prover.witnesses import Places, place_of

Values: TypeAlias = Mapping[str, Node]

_GUARD = 2048
_STEPS = 4_000


def pinned(relations: Sequence[Relation], values: Values) -> Statement:
    """The claim that these relations hold at the point."""
    return Statement(tuple(relations), tuple(Relation(variable(name), "==", tree) for name, tree in values.items()))


def judge(relations: Sequence[Relation], values: Values) -> Outcome:
    return decide(pinned(relations, values), _STEPS)


def are_equal(a: Node, b: Node) -> bool:
    """True only if the kernel accepts a proof."""
    try:
        return judge([Relation(a, "==", b)], {}).is_proved
    except OverLimit:
        return False


def _by_evaluator(relations: Sequence[Relation], values: Values) -> bool | None:
    """Whether all of them hold, or None if that is too close to call."""
    decided = True
    for relation in (relation.substitute(values) for relation in relations):
        try:
            if (
                order_of(relation.left, relation.right, 128 + 4 * relation.difference.input_bits())
                not in relation.signs
            ):
                return False
        except Undefined:
            return False
        except (Undecided, OverLimit):
            decided = False
    return decided or None


class Sampler:
    """Tries a statement at points of a set around its domain, which the unit cube is mapped onto."""

    def __init__(self, statement: Statement) -> None:
        self._statement, self._bits = statement, bits_for(statement)
        with working(self._bits):
            self._lemma, links = goals_to_prove(statement, Reader(antiderivative), Region())
            variables = frozenset(map(terms.variable, statement.variables))
            self._places = Places(links[0].region, variables, Budget(DEFAULT_BUDGET))

    def place(self, cube: Sequence[Fraction]) -> Values | None:
        """None unless the point is certainly in the domain."""
        with working(self._bits):
            place = self._places.at([as_fmpq(share) for share in cube])
        if place is None:
            return None
        values = {name: to_tree(place[terms.variable(name)]) for name in self._statement.variables}
        return values if self._holds(self._statement.conditions, self._lemma.conditions, values) else None

    def holds(self, values: Values) -> bool | None:
        return self._holds(self._statement.links, self._lemma.links, values)

    def _holds(self, relations: Sequence[Relation], facts: Sequence[Fact], values: Values) -> bool | None:
        """The evaluator shares nothing with the prover, but it has no calculus."""
        if not self._statement.has_calculus:
            return _by_evaluator(relations, values)
        with working(self._bits):
            everywhere, place = Region(), place_of(values)
            found = [(everywhere.signs(terms.substituted(term, place)), signs) for term, signs in facts]
        if any(seen and not seen & signs for seen, signs in found):
            return False
        return all(seen and seen <= signs for seen, signs in found) or None


def agrees(link: Relation, values: Values) -> bool:
    """False if the evaluator, which shares nothing with the kernel's algebra, can tell the two sides apart."""

    def overlap(ar: Balls) -> bool:
        left, right = (value_of(ar, side.substitute(values)).ball for side in (link.left, link.right))
        return bool(left.overlaps(right))

    try:
        return Refiner(40, last_guard=_GUARD).run(overlap)
    except Undefined:
        return False
    except (Undecided, BadInput):
        return True
