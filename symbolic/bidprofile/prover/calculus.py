"""Replaces `diff` and `integral` by what they evaluate to, before any proof begins."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import cache
from itertools import islice

import sympy

from bidprofile import limits
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import working
from bidprofile.arithmetic.symbolic import Term
from bidprofile.errors import BadInput, OverLimit, Undecided, Undefined, quoted
from bidprofile.expressions.evaluator import order_of, rational_value, requirements
from bidprofile.expressions.inputs import as_tree
from bidprofile.expressions.names import FUNCTIONS
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node, Relation, call, number, slope_in, variable
from bidprofile.prover import terms
from bidprofile.prover.budget import Budget
from bidprofile.prover.cases import Unfolder, rational_exponent
from bidprofile.prover.definedness import obligations
from bidprofile.prover.signs import Signer
from bidprofile.prover.terms import Exp, to_tree

_SMOOTH_TO_THE_END = {name for name, function in FUNCTIONS.items() if function.is_smooth}
_CLOSED_ENDS = {need.right for name in _SMOOTH_TO_THE_END for _, need in requirements(name) if 0 in need.signs}
_SMOOTH = {"number", "variable", "neg", *"+-*/^", "exp", "log", "sqrt", "lambertw", "lambertw_lower"}
_SMOOTH |= _SMOOTH_TO_THE_END
_INFINITY = call("inf")


def eliminate(tree: Node, guards: list[Node], on_intervals: Collection[str]) -> Node:
    """The tree without calculus. `guards` gains trees that must be defined for the result to be right.

    `on_intervals` are the variables that the claim's domain lets move from each of its points.
    """
    if tree.op == "integral" and _INFINITY in tree.args[3].walk():
        raise BadInput("only the lower limit of an integral may be infinite, and it is written -inf")
    improper = tree.op == "integral" and tree.args[2] == call("neg", _INFINITY)
    first_guard = len(guards)
    args = [
        child if improper and i == 2 else eliminate(child, guards, on_intervals) for i, child in enumerate(tree.args)
    ]
    if tree.op == "inf":
        raise BadInput("inf may only be a bound in a condition, or the lower limit of an integral, written -inf")
    if tree.op not in ("diff", "integral"):
        return Node(tree.op, tuple(args), tree.value)
    name, frozen, shown = args[1].name, dict[Node, str](), quoted(to_text(tree.args[0]))
    if len(list(islice(args[0].walk(), limits.EXPRESSION_TOKENS + 1))) > limits.EXPRESSION_TOKENS:
        raise OverLimit(f"working out {shown} is past the limit of {limits.EXPRESSION_TOKENS:,} symbols")
    with working(64):
        term = _Smooth(Signer(Balls(64), Budget(10_000))).term(_freeze(args[0], name, frozen))
    if term.has(sympy.zoo, sympy.nan):
        raise Undefined(f"division by zero in {shown}")
    x, thaw = sympy.Symbol(name), {letter: part for part, letter in frozen.items()}
    guards.append(args[0])
    if tree.op == "diff":
        guards += _room_to_move(name, guards[first_guard:], name in on_intervals)
        return to_tree(sympy.diff(term, x)).substitute(thaw)
    # The integrand must be defined for every value of the variable. Then any one value can stand for all.
    for need in (need for guard in guards[first_guard:] for need in obligations(guard)):
        holds_everywhere = need.left.op == "exp" and need.right == number(0) and 1 in need.signs
        if name in need.variables() and not holds_everywhere:
            raise _not_integrable(shown)
    if _degree(args[0]) > limits.INTEGRAND_DEGREE:
        raise OverLimit(f"{shown} is past the limit of degree {limits.INTEGRAND_DEGREE} for an integrand")
    if _monomials(args[0], name) > limits.INTEGRAND_TERMS:
        raise OverLimit(
            f"{shown} is past the limit of {limits.INTEGRAND_TERMS:,} terms for an integrand, once expanded"
        )
    # At that one value an exponent may be whole, and would no longer ask for a positive base.
    powers = [node for guard in guards[first_guard:] for node in guard.walk() if node.op == "^"]
    guards += [call("log", power.args[0]) for power in powers if name in power.args[1].variables()]
    guards[first_guard:] = [
        *(guard.substitute({name: args[3]}) for guard in guards[first_guard:]),
        *args[2 + improper :],
    ]
    antiderivative, rates = _antiderivative(term, x, shown)
    primitive = to_tree(antiderivative).substitute(thaw)
    if improper:  # each term vanishes at −∞ if its rate is positive, which is when the rate has a logarithm
        guards += [call("log", to_tree(rate).substitute(thaw)) for rate in rates]
        return primitive.substitute({name: args[3]})
    return call("-", primitive.substitute({name: args[3]}), primitive.substitute({name: args[2]}))


def variables_on_intervals(conditions: Sequence[Relation], variables: Sequence[str]) -> list[str]:
    """Those whose only conditions are constant bounds, with room between them."""

    def has_room(name: str) -> bool:
        links = [
            link if link.left == variable(name) else link.mirrored() for link in conditions if name in link.variables()
        ]
        if any(link.left != variable(name) or link.right.variables() or link.op == "==" for link in links):
            return False
        lows, highs = ([link.right for link in links if link.op[0] == op] for op in "><")
        try:
            return all(order_of(low, high, 256) < 0 for low in lows for high in highs)
        except (Undecided, BadInput):
            return False

    return list(filter(has_room, variables))


def _room_to_move(name: str, trees: list[Node], can_move: bool) -> list[Node]:
    """Guards that the trees are defined around the point, and not just at it.

    SymPy may cancel the pole that would have shown a point to be the edge of the domain, or all of it. So
    each weak inequality becomes a strict one. The closed end of one of the paper's ranges may stay, since
    those functions are smooth up to it, if the point is not isolated. That is so if the claim's own domain lets the
    variable move, or if just one linear argument meets such ends.
    """
    weak = [need for tree in trees for need in obligations(tree) if name in need.variables() and 0 in need.signs]
    ranged = {node.args[0] for tree in trees for node in tree.walk() if node.op in _SMOOTH_TO_THE_END}
    ranged = {argument for argument in ranged if name in argument.variables()}
    if can_move or (len(ranged) == 1 and slope_in(next(iter(ranged)), name)):
        weak = [need for need in weak if need.left not in ranged or need.right not in _CLOSED_ENDS]
    return [call("log", (need if 1 in need.signs else need.mirrored()).difference) for need in weak]


class _Smooth(Unfolder):
    def at_most(self, a: Term, b: Term) -> bool:
        return False  # asked only of a power's base, which the guards require to be positive


def _not_integrable(shown: str) -> BadInput:
    return BadInput(f"can only integrate polynomials times exponentials, and {shown} is not one")


def _degree(tree: Node) -> int:
    """A bound on the degree of the expansion, counting each exponential as a letter."""
    degrees = [_degree(child) for child in tree.args]
    if tree.op == "^" and degrees[0]:
        return degrees[0] * abs(int((rational_exponent(tree.args[1]) or sympy.Integer(1)).p))
    return sum(degrees) if tree.op == "*" else max([int(tree.op == "variable"), *degrees])


def _monomials(tree: Node, name: str) -> int:
    """A bound on the number of terms of the expansion. What `_freeze` hides behind a letter is one term."""
    if not tree.args or (name not in tree.variables() and tree.op not in ("neg", *"+-*")):
        return 1
    counts = [_monomials(child, name) for child in tree.args]
    if tree.op in ("+", "-"):
        return sum(counts)
    if tree.op == "^":
        power = abs(int((rational_exponent(tree.args[1]) or sympy.Integer(1)).p))
        return math.comb(counts[0] + power - 1, power) * counts[1]
    return math.prod(counts)


def _freeze(tree: Node, name: str, frozen: dict[Node, str]) -> Node:
    """Hide each part that is constant in the variable, and may be piecewise, behind a letter."""
    with suppress(Undecided):
        if not tree.variables() and (value := rational_value(tree)) is not None:
            return as_tree(value)
    if name not in tree.variables() and tree.op not in ("variable", "neg", *"+-*"):
        return variable(frozen.setdefault(tree, f"#{len(frozen)}"))
    if tree.op not in _SMOOTH:
        raise BadInput(f"{tree.op} is piecewise, so write out the branch to differentiate or integrate it")
    return Node(tree.op, tuple(_freeze(child, name, frozen) for child in tree.args), tree.value)


@cache
def _template(power: int) -> tuple[Term, Term, Term]:
    x, rate = sympy.Dummy(), sympy.Dummy(positive=True)
    primitive = sympy.integrate(x**power * sympy.exp(rate * x), x)
    return x, rate, sympy.expand(primitive * sympy.exp(-rate * x))


def _antiderivative(term: Term, x: Term, shown: str) -> tuple[Term, list[Term]]:
    """Of polynomials times exponentials. These are entire, so the fundamental theorem always applies."""
    total, rates = sympy.Integer(0), []
    for summand in sympy.Add.make_args(sympy.expand(term, deep=True, denom=False)):
        power, rate = 0, sympy.Integer(0)
        for part in sympy.Mul.make_args(summand.as_independent(x, as_Add=False)[1]):
            base, times = part.as_base_exp()
            if base == x and times > 0:
                power = int(times)
            elif isinstance(base, Exp) and base.args[0].is_polynomial(x) and sympy.degree(base.args[0], x) == 1:
                rate += times * sympy.diff(base.args[0], x)
            elif x in terms.symbols_of(part):
                raise _not_integrable(shown)
        rates.append(rate := sympy.expand(rate))
        if rate == 0:
            total += summand * x / (power + 1)
        else:
            letter, rate_letter, shape = _template(power)
            total += summand / x**power * shape.xreplace({letter: x, rate_letter: rate})
    return total, rates
