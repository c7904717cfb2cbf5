"""Terms as trees, for showing them and for the certified evaluator, and back."""

from __future__ import annotations

from functools import reduce

from flint import fmpq

from bidprofile.expressions.tree import Node, call, number
from bidprofile.kernel.definitions import applied
from bidprofile.kernel.reading import Reader, Scope
from bidprofile.kernel.regions import Region
from bidprofile.kernel.terms import ONE, ZERO, Term

_NAMED = {applied(name): call(name) for name in ("e", "s_star")}


def to_tree(term: Term) -> Node:
    """For a term without cases or masses."""
    if term.rational is not None:
        return number(term.rational)
    if term.op == "unknown" and term.tree:
        return Node("unknown", (to_tree(term.args[0]),), term.tree.value)
    if term in _NAMED or term.tree:
        return term.tree or _NAMED[term]
    if term.op == "sum":
        first, *rest = sorted(term.summands, key=lambda pair: (pair[1] < 0, pair[0] is not ONE))
        tree = _multiple(*first)
        for part, coefficient in rest:
            tree = call("+" if coefficient > 0 else "-", tree, _multiple(part, abs(coefficient)))
        return tree
    if term.op == "product":
        top, bottom = ([_power(base, n * sign) for base, n in term.factors if n * sign > 0] for sign in (1, -1))
        return reduce(lambda a, b: call("/", a, b), bottom, reduce(lambda a, b: call("*", a, b), top or [number(1)]))
    args = list(map(to_tree, term.args))
    if term.op == "root":
        return call("sqrt", *args) if term.weights[0] == 2 else call("^", *args, number(1 / term.weights[0]))
    return call(term.op, *args)


def _multiple(part: Term, coefficient: fmpq) -> Node:
    if part is ONE:
        return number(coefficient)
    if coefficient < 0:
        return call("neg", _multiple(part, -coefficient))
    tree = to_tree(part) if coefficient.p == 1 else call("*", number(coefficient.p), to_tree(part))
    return tree if coefficient.q == 1 else call("/", tree, number(coefficient.q))


def _power(base: Term, n: int) -> Node:
    return to_tree(base) if n == 1 else call("^", to_tree(base), number(n))


def to_term(tree: Node) -> Term:
    """For a tree without integrals. Nothing is asked about where it has a value."""
    everywhere = Region()
    return Reader(lambda *_: ZERO).term(tree, Scope(everywhere, everywhere, {}))
