"""Formulas in mpmath, with the profiles from the iteration of 𝓕. These values are not certified."""

from __future__ import annotations

import operator
from collections.abc import Callable
from contextlib import suppress

from flint import arb

from bidprofile.arithmetic.multiprecision import Floats, Mpf, Settler
from bidprofile.arithmetic.numeric import BITS_PER_DIGIT
from bidprofile.arithmetic.precision import Refiner, working
from bidprofile.arithmetic.real import Real, digits_of
from bidprofile.errors import Undecided
from bidprofile.expressions.evaluator import value_of
from bidprofile.expressions.names import FUNCTIONS, PROFILES
from bidprofile.expressions.tree import Node

_OPERATORS: dict[str, Callable[..., Mpf]] = {"+": operator.add, "-": operator.sub, "*": operator.mul}
_OPERATORS |= {"/": operator.truediv, "^": operator.pow, "neg": operator.neg, "abs": abs, "min": min, "max": max}


def _value(ar: Floats, tree: Node) -> Mpf:
    if tree.op == "number":
        return ar.number(tree.rational)
    if tree.op == "result":
        return ar.mp.mpf(Refiner(ar.bits // 3).run(lambda balls: value_of(balls, tree).ball.mid()))
    args = [_value(ar, child) for child in tree.args]
    if tree.op in PROFILES:
        (problem, member), (s, x) = PROFILES[tree.op], args
        return ar.keep((problem, s), lambda: problem.optimal_profile(ar, s)).value(member, x)
    if tree.op in _OPERATORS:
        return _OPERATORS[tree.op](*args).real  # a base of 0 may have been rounded to below it
    if formula := FUNCTIONS[tree.op].formula:
        return formula(ar, *args)
    if tree.op.startswith("lambertw"):
        return ar.lambertw(args[0], -(tree.op != "lambertw"))
    return getattr(ar.mp, tree.op)(*args).real if args else +getattr(ar.mp, tree.op)


class Uncertified:
    """Gives the values of trees without variables, each good to `digits` as far as two runs can tell."""

    def __init__(self, digits: int, input_bits: int = 0) -> None:
        self._digits, self._settler, self._rough = digits, Settler(digits, input_bits), Refiner(3, last_guard=128)

    def value(self, tree: Node) -> Mpf:
        with suppress(Undecided):  # only so that what has no value, or is past a limit, is refused as ever
            self._rough.run(value_of, tree)
        try:
            return self._settler.run(lambda ar: _value(ar, tree))
        except ZeroDivisionError:
            raise Undecided("mpmath met a division by what it takes for 0") from None

    def text(self, tree: Node) -> str:
        value = self.value(tree)
        with working(int(4 * BITS_PER_DIGIT * self._digits) + value._mpf_[3] + 64):
            return digits_of(Real.atom(("mpmath",), arb(value)), self._digits)
