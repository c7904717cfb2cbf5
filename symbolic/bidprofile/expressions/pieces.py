"""A user's formula in x, read as an exponential polynomial."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import zip_longest
from typing import TypeAlias, cast

from bidprofile import limits
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.interface import Arithmetic
from bidprofile.arithmetic.number import N
from bidprofile.arithmetic.real import Real
from bidprofile.errors import BadInput, quoted
from bidprofile.expressions.evaluator import value_of
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_pairs, as_tree, as_written, is_series
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node, call
from bidprofile.profiles.exppoly import ZERO, ExpPoly, Rate

Pieces: TypeAlias = Exact | Iterable[tuple[Exact, Exact]]
Terms: TypeAlias = dict[Real, list[Real]]
"""For each rate r, the coefficients of the polynomial in x that multiplies e^(rx)."""

_ZERO, _ONE = Real.of(0), Real.of(1)


def formula_tree(formula: object) -> Node:
    return as_tree(formula, ["x"])


def piece_trees(pieces: Pieces, end: Exact) -> list[tuple[Node, Node]]:
    """One formula that reaches to `end`, or pairs (right end, formula), as pairs of trees."""
    if not isinstance(pieces, Iterable) or not is_series(pieces):
        return [(as_written(end), formula_tree(pieces))]
    pairs = as_pairs(
        cast("Iterable[tuple[Exact, Exact]]", pieces), "pieces", "(right end, formula in x)", limits.PIECES
    )
    return [(as_written(right), formula_tree(formula)) for right, formula in pairs]


def _sum(a: Terms, b: Terms) -> Terms:
    total = dict(a)
    for rate, p in b.items():
        total[rate] = [c + d for c, d in zip_longest(total.get(rate, []), p, fillvalue=_ZERO)]
    return total


def _product(a: Terms, b: Terms) -> Terms:
    total: Terms = {}
    for first_rate, p in a.items():
        for second_rate, q in b.items():
            for power, c in enumerate(p):
                total = _sum(total, {first_rate + second_rate: [_ZERO] * power + [c * d for d in q]})
    if sum(map(len, total.values())) > limits.PIECE_TERMS:
        raise BadInput(f"a piece is past the limit of {limits.PIECE_TERMS} terms")
    return total


def terms_of(ar: Balls, tree: Node) -> Terms:
    op, args = tree.op, tree.args
    if not tree.variables():
        return {_ZERO: [value_of(ar, tree)]}
    if op == "variable":
        return {_ZERO: [_ZERO, _ONE]}
    if op == "^" and not args[0].variables():
        return terms_of(ar, call("exp", call("*", args[1], call("log", args[0]))))
    parts = [terms_of(ar, child) for child in args]
    last = parts[-1]
    if op in ("neg", "-"):
        return _sum(parts[0] if op == "-" else {}, _product({_ZERO: [-_ONE]}, last))
    if op in ("+", "*"):
        return (_sum if op == "+" else _product)(*parts)
    if len(last) == 1:
        ((rate, p),) = last.items()
        if op == "/" and len(p) == 1:
            return _product(parts[0], {-rate: [_ONE / p[0]]})
        if op == "exp" and rate == _ZERO and len(p) == 2:
            return {p[1]: [p[0].exp()]}
        power = p[0].offset
        if (
            op == "^"
            and not args[1].variables()
            and not p[0].terms
            and power.q == 1
            and 0 <= power <= limits.PIECE_TERMS
        ):
            result = {_ZERO: [_ONE]}
            for _ in range(int(power.p)):
                result = _product(result, parts[0])
            return result
    raise BadInput(f"{quoted(to_text(tree))} is not a sum of polynomials times exponentials of x")


def as_piece(
    ar: Arithmetic[N], terms: Terms, left: N, scale: N, lift: Callable[[Real], N], known: dict[Real, Rate[N]]
) -> ExpPoly[N]:
    """The formula in v, where x = left + scale × v. `known` shares rates that must be recognised."""
    in_v = {}
    for rate, p in terms.items():
        key = ZERO if rate == _ZERO else known.get(rate) or Rate(lift(rate) * scale)
        in_v[key] = ar.polynomial([lift(c) * scale**power for power, c in enumerate(p)])
    return ExpPoly(ar, in_v).moved(left / scale)
