"""A statement at one exact point, judged by the certified evaluator and not by the interval prover."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import Refiner, working
from bidprofile.arithmetic.real import digits_of
from bidprofile.errors import OverLimit, Undecided, Undefined
from bidprofile.expressions.evaluator import order_of, value_of
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node, Relation, number
from bidprofile.prover.budget import Budget, OutOfBudget
from bidprofile.prover.cases import Unfolder
from bidprofile.prover.signs import Signer
from bidprofile.prover.statement import Statement

Place: TypeAlias = Mapping[str, Node]

_GUARD = 2048


@dataclass(frozen=True)
class Witness:
    """A point of the domain where the statement fails."""

    place: dict[str, str]
    reason: str
    undefined: bool = False

    def __str__(self) -> str:
        where = ", ".join(f"{name} = {value}" for name, value in self.place.items())
        return f"at {where}: {self.reason}" if where else self.reason


def sign_at(relation: Relation, place: Place, symbolic: bool = True) -> int | None:
    """The sign of left − right, or None. Raises `Undefined`. Only a normal form can show an irrational 0."""
    relation = relation.substitute(place)
    bits = relation.difference.input_bits()
    try:
        return order_of(relation.left, relation.right, (_GUARD if symbolic else 128) + 4 * bits)
    except OverLimit:
        return None
    except Undecided:
        if not symbolic or not _enclosed(relation.difference):
            return None
    try:
        with working(256):
            signer = Signer(Balls(256), Budget(5_000))
            cases = Unfolder(signer).cases(relation.difference, [], [])
            return 0 if cases and all(signer.signs(case.term, {}) == {0} for case in cases) else None
    except (OutOfBudget, OverLimit):
        return None


def _enclosed(tree: Node) -> bool:
    """Whether the evaluator finds the tree defined."""
    try:
        Refiner(20, last_guard=_GUARD).run(value_of, tree)
    except (Undecided, OverLimit):
        return False
    return True


def in_domain(statement: Statement, place: Place, symbolic: bool = True) -> bool:
    """True only if that is certain."""
    try:
        return all(sign_at(c, place, symbolic) in c.signs for c in statement.conditions)
    except Undefined:
        return False


def broken_condition(statement: Statement, place: Place) -> Relation | None:
    """A condition that certainly fails at the point, or has no value there."""
    for condition in statement.conditions:
        try:
            if sign_at(condition, place) not in (None, *condition.signs):
                return condition
        except Undefined:
            return condition
    return None


def _shown(tree: Node, digits: int) -> str:
    try:
        return Refiner(digits, last_guard=_GUARD).run(lambda ar: digits_of(value_of(ar, tree), digits))
    except Undecided:
        return "0" if sign_at(Relation(tree, "==", number(0)), {}) == 0 else "too near 0 to show"


def _sides(link: Relation, sign: int) -> str:
    digits = 20
    while (left := _shown(link.left, digits)) == (right := _shown(link.right, digits)) and sign and digits < 200:
        digits *= 2
    difference = f"left - right = {_shown(link.difference, 6)}" if sign else "the two are equal"
    return f"left side {left}, right side {right}; {difference}"


def judge(statement: Statement, place: Place, symbolic: bool = True) -> Witness | bool:
    """A witness, or True if every link certainly holds, or False if one is undecided."""
    written = {name: to_text(tree) for name, tree in place.items()}
    decided = True
    try:
        if not all(_enclosed(guard.substitute(place)) for guard in statement.guards):
            return False  # here the links may not be the claim that was written
        for link in statement.links:
            sign = sign_at(link, place, symbolic)
            if sign is not None and sign not in link.signs:
                return Witness(written, _sides(link.substitute(place), sign))
            decided = decided and sign is not None
    except Undefined as error:
        return not statement.guards and Witness(written, f"undefined: {error}", undefined=True)
    return decided


def agrees(link: Relation, place: Place) -> bool:
    """Arb's confirmation of an identity: the difference is a narrow ball around 0."""

    def narrow(ar: Balls) -> bool:
        left, right = (value_of(ar, side.substitute(place)).ball for side in (link.left, link.right))
        if not (left - right).rad() < 1e-30 * (1 + abs(left)):
            raise Undecided("the ball is too wide to confirm anything")
        return bool(left.overlaps(right))

    try:
        return Refiner(40, last_guard=_GUARD).run(narrow)
    except (Undecided, OverLimit):
        return False
