"""A derivative or an integral at a point, as a formula without one.

The kernel first accepts that it exists there, and its own derivative or checked antiderivative is then the formula.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import DEFAULT_DIGITS, working
from bidprofile.arithmetic.real import Real
from bidprofile.errors import Undecided, Undefined
from bidprofile.expressions.evaluator import profile_of, value_of
from bidprofile.expressions.names import PROFILES
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node, Relation, call, has_calculus, number, source_of
from bidprofile.kernel.definitions import MASSES
from bidprofile.kernel.functions import equation
from bidprofile.kernel.reading import Reader
from bidprofile.kernel.regions import Region
from bidprofile.kernel.replay import opening
from bidprofile.kernel.terms import ZERO, Term, make, transformed
from bidprofile.prover.decide import decide
from bidprofile.prover.points import pinned
from bidprofile.prover.statement import refuse_stray_infinity
from bidprofile.prover.trees import to_tree
from bidprofile.values.certified import certify
from bidprofile.values.ordering import order

_STEPS = 8_000


@dataclass(frozen=True)
class _Mass:
    """A profile's integral from −∞ to an x ≤ 0."""

    profile: str
    s: Node
    x: Node

    def __call__(self, ar: Balls) -> Real:
        (problem, member), s, x = PROFILES[self.profile], value_of(ar, self.s), value_of(ar, self.x)
        ball = ar.hull(lambda: profile_of(ar, problem, s).left.integrated.value(member, x.ball))
        return Real.atom(("mass", self.profile, s, x), ball)


def _at(term: Term, values: Mapping[str, Node]) -> Node:
    def plainer(part: Term) -> Term | None:
        if part.op == "cases":
            return transformed(part.args[1 if order(_at(part.args[0], values), number(0)) <= 0 else 2], plainer)
        if part.op in MASSES:
            mass = _Mass(MASSES[part.op], *(_at(arg, values) for arg in part.args))
            return make("constant", (), tree=source_of(certify(mass, DEFAULT_DIGITS)))
        return transformed(-equation(part, ZERO)[0], plainer) if part.op == "K_slope" else None

    return to_tree(transformed(term, plainer)).substitute(values)


def _by_the_kernel(tree: Node, values: Mapping[str, Node]) -> Node:
    refuse_stray_infinity(tree)
    values = {name: values[name] for name in tree.variables()}
    outcome = decide(pinned([Relation(call("*", number(0), tree), "==", number(0))], values), _STEPS)
    if outcome.accepted is None:
        cause = outcome.obstacle or "it may not, as at a jump, a corner or a pole"
        raise Undecided(f"cannot establish that {to_text(tree)[:200]} exists here: {cause}")
    if outcome.is_refuted:
        raise Undefined(f"{to_text(tree)[:200]} has no value here: an argument in it is out of range")
    proof = outcome.accepted[0]
    proposals = iter(proof.antiderivatives)
    with working(proof.bits):
        itself = pinned([Relation(tree, "==", number(0))], values)
        (goal,) = opening(itself, proof, {}, Reader(lambda *_: next(proposals)), Region()).truth
    return _at(goal.term, values)


def at_point(tree: Node, values: Mapping[str, Node]) -> Node:
    """The tree with the values in the place of its variables, and with no calculus left in it."""
    if not has_calculus(tree):
        return tree.substitute(values)
    if tree.op == "cases":
        return at_point(tree.args[1 if order(at_point(tree.args[0], values), number(0)) <= 0 else 2], values)
    if tree.op in ("diff", "integral"):
        return _by_the_kernel(tree, values)
    return Node(tree.op, tuple(at_point(child, values) for child in tree.args))
