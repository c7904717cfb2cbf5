"""A tree with piecewise functions, as one smooth formula for each part of the domain."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import sympy

from bidprofile.arithmetic.rounding import as_fmpq
from bidprofile.arithmetic.symbolic import Term, as_sympy
from bidprofile.errors import BadInput, OverLimit
from bidprofile.expressions.evaluator import rational_value
from bidprofile.expressions.names import FUNCTIONS, PROFILES
from bidprofile.expressions.tree import Node, Relation
from bidprofile.prover import boxes, terms
from bidprofile.prover.boxes import Box, Extent, Point
from bidprofile.prover.signs import Signer, times
from bidprofile.prover.spans import ANY, Signs

_LARGEST_POWER_BITS = 100_000

_ELEMENTARY: dict[str, Callable[..., Term]] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "neg": lambda a: -a,
    "e": lambda: terms.Exp(1),
    "pi": lambda: terms.PI,
    "exp": terms.Exp,
    "log": terms.Log,
    "sqrt": lambda a: terms.Root(a, 2),
    "lambertw": terms.Lambert,
    "lambertw_lower": terms.LowerLambert,
}


class _Empty(Exception):
    pass


@dataclass
class Case:
    """`term` equals the tree at the points of `box` where each condition has one of its signs."""

    box: Box
    conditions: dict[Term, Signs] = field(default_factory=dict)
    term: Term = None


def rational_exponent(tree: Node) -> Term | None:
    """The exponent of a power that is taken as a whole power of a root, not through a logarithm."""
    value = None if tree.variables() else rational_value(tree)
    if value is None or value.denominator > 1000 or abs(value.numerator) > 10_000:
        return None
    return as_sympy(as_fmpq(value))


class Unfolder(terms.Terms):
    """Runs the toolkit's formulas once for each outcome of their comparisons, narrowing the box as it goes."""

    def __init__(self, signer: Signer) -> None:
        super().__init__()
        self.signer = signer
        self._case = Case({})

    def cases(self, tree: Node, variables: Sequence[str], domain: Sequence[Relation]) -> list[Case]:
        def one() -> Case | None:
            self._case = Case({sympy.Symbol(name): Extent() for name in variables})
            self.signer.restrict(self._case.box)
            self.signer.budget.spend(5)
            try:
                for condition in domain:
                    self._assume(self.term(condition.difference), condition.signs)
                self.signer.restrict(self._case.box)
                self._case.term = self.term(tree)
            except _Empty:
                return None
            return self._case

        return [case for case in self.branches(one) if case]

    def term(self, tree: Node) -> Term:
        if tree.op in ("number", "variable"):
            return self.number(tree.rational) if tree.op == "number" else sympy.Symbol(tree.name)
        op, parts = tree.op, [self.term(child) for child in tree.args]
        if op in _ELEMENTARY:
            return _ELEMENTARY[op](*parts)
        if op == "^":
            return self._power(parts[0], parts[1], rational_exponent(tree.args[1]))
        if op in ("abs", "max", "min"):
            a, b = parts if len(parts) == 2 else (-parts[0], parts[0])
            return a if self.at_most(a, b) == (op == "min") else b
        if op in PROFILES and self.at_most(parts[1], self.number(-PROFILES[op][0].units_written_out)):
            return terms.Deep(list(PROFILES).index(op), *parts)
        formula = FUNCTIONS[op].formula if op in FUNCTIONS else None
        if formula is None:
            raise BadInput(f"{op} has no value here")
        return formula(self, *parts)

    def _power(self, base: Term, exponent: Term, rational: Term | None) -> Term:
        zero = self.number(0)
        if rational is None:
            if not self.at_most(base, zero):
                return terms.Exp(exponent * terms.Log(base))
            vanishes = self.at_most(zero, base) and not self.at_most(exponent, zero)
            return zero if vanishes else terms.OddPower(base, exponent)
        for part, power in (factor.as_base_exp() for factor in sympy.Mul.make_args(base)):
            bits = max(abs(part.p), part.q).bit_length() if part.is_Rational else 10
            if bits * abs(power * rational.p) > _LARGEST_POWER_BITS:
                raise OverLimit("a power is too large to expand")
        return (base if rational.q == 1 else terms.Root(base, rational.q)) ** rational.p

    def same(self, a: Term, b: Term) -> bool:
        return False  # the general formula holds at the ends too, and the normal form knows its values there

    def at_most(self, a: Term, b: Term) -> bool:
        gap = b - a
        possible = self._signs(gap)
        if -1 not in possible or possible == {-1}:
            return -1 not in possible
        answer = self.choose()
        self._assume(gap, frozenset({0, 1} if answer else {-1}))
        return answer

    def _signs(self, term: Term) -> Signs:
        case = self._case
        found = self.signer.span(term, case.box).signs & case.conditions.get(term, ANY)
        if len(found) > 1:
            faces = [boxes.interior(case.box), *_all_faces(case.box)]
            found &= frozenset().union(*(self.signer.signs(term, face, order=0) for face in faces))
        if not found:
            raise _Empty
        return found

    def _assume(self, term: Term, wanted: Signs) -> None:
        case, variables = self._case, terms.symbols_of(term)
        if len(variables) == 1 and wanted != {-1, 1} and not term.has(terms.Deep):
            (x,) = variables
            slope = sympy.diff(term, x)
            direction = ANY if terms.symbols_of(slope) else self.signer.point(slope).span.signs
            if direction in ({1}, {-1}) and term.is_polynomial(x):
                root = self.signer.point(sympy.expand(-term.xreplace({x: sympy.Integer(0)}) / slope))
                if root.span.bounded and self._narrow(x, root, times(wanted, direction)):
                    return
        possible = self._signs(term)
        if not possible & wanted:
            raise _Empty
        if not possible <= wanted:
            case.conditions[term] = possible & wanted

    def _narrow(self, x: Term, root: Point, wanted: Signs) -> bool:
        """Keep the part of x's side where x − root has a wanted sign. False if the ends cannot be ordered."""
        side = self._case.box[x]
        low, high = (
            self.signer.signs(end.term - root.term, {}) if end else frozenset({sign})
            for end, sign in ((side.low, -1), (side.high, 1))
        )
        if len(low) > 1 or len(high) > 1:
            return False
        inside = (low == {-1} or (low == {0} and side.has_low)) and (high == {1} or (high == {0} and side.has_high))
        keeps_root = inside and 0 in wanted
        if -1 in wanted and low == {-1}:
            side = side if high == {-1} else replace(side, high=root, has_high=keeps_root)
        elif 1 in wanted and high == {1}:
            side = side if low == {1} else replace(side, low=root, has_low=keeps_root)
        elif keeps_root:
            side = Extent.at(root)
        else:
            raise _Empty
        self._case.box[x] = side
        return True


def _all_faces(box: Box) -> list[Box]:
    """The open faces of every dimension that belong to the box."""
    return [cell for face in boxes.closed_faces(box) for cell in (boxes.interior(face), *_all_faces(face))]
