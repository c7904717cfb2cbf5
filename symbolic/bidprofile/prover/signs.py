"""Which signs a term can take on one box, found without splitting the box.

Every answer is a set that contains the true signs, so `ANY` is always safe.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import sympy

from bidprofile.arithmetic.balls import Balls
from bidprofile.prover import boxes, spans, terms
from bidprofile.prover.boxes import Box, Point, Side
from bidprofile.prover.budget import Budget
from bidprofile.prover.enclosures import Encloser
from bidprofile.prover.normal_form import Normaliser
from bidprofile.prover.spans import ANY, Signs, Span
from bidprofile.prover.terms import Term

ZERO, POSITIVE = frozenset({0}), frozenset({1})
TAYLOR_ORDER = 10
_NODES_PER_STEP = 25


def times(a: Signs, b: Signs) -> Signs:
    return frozenset(x * y for x in a for y in b)


def _plus(a: Signs, b: Signs) -> Signs:
    if any(x * y < 0 for x in a for y in b):
        return ANY
    return frozenset(x or y for x in a for y in b)


def one_sided(signs: Signs) -> bool:
    return not {-1, 1} <= signs


class Signer:
    """Serves one problem: every box that it is given must lie in the closure of `whole`."""

    def __init__(self, ar: Balls, budget: Budget) -> None:
        self.budget, self.encloser = budget, Encloser(ar)
        self._derivatives: dict[tuple[Term, Term], Term] = {}
        self.restrict({})

    def restrict(self, whole: Box) -> None:
        """Start on a problem whose variables range over this box."""
        closure = {x: Span(*side.span[:2]) for x, side in whole.items()}
        self.normaliser = Normaliser(lambda term: self.span_at(term, closure), self.budget.spend)

    def point(self, constant: Term) -> Point:
        return Point(constant, self.encloser(constant, {}))

    def span_at(self, term: Term, values: Mapping[Term, Span]) -> Span:
        before = self.encloser.work
        span = self.encloser(term, values)
        self.budget.spend(0.2 + (self.encloser.work - before) / _NODES_PER_STEP)
        return span

    def span(self, term: Term, box: Box) -> Span:
        return self.span_at(term, {x: side.span for x, side in box.items()})

    def derivative(self, term: Term, x: Term) -> Term:
        if (term, x) not in self._derivatives:
            self.budget.spend(sum(1 for _ in terms.subterms(term)))
        return terms.derivative(term, x, self._derivatives)

    def centre(self, box: Box) -> dict[Term, Point] | None:
        """A simple point of the box."""
        found = {}
        for x, side in box.items():
            if side.pinned and side.low:
                found[x] = side.low
            elif (inner := side.inner()) is not None:
                found[x] = self.point(inner)
            else:
                return None
        return found

    def enclosed(self, term: Term, box: Box) -> Signs:
        """By direct enclosure, and then by the mean value theorem."""
        direct = self.span(term, box).signs
        moving = [x for x in terms.symbols_of(term) if not box[x].pinned]
        if len(direct) == 1 or not moving or not self.encloser.regular:
            return direct
        values = {x: side.span for x, side in box.items()}
        if not all(values[x].bounded for x in moving):
            return direct
        middle = {x: ((values[x].low + values[x].high) / 2).mid() for x in moving}
        total = self.span_at(term, values | {x: Span(m, m) for x, m in middle.items()})
        for x in moving:
            offset = spans.add(Span(*values[x][:2]), spans.negate(Span(middle[x], middle[x])))
            total = spans.add(total, spans.multiply(self.span_at(self.derivative(term, x), values), offset))
        return direct & total.signs

    def signs(
        self, term: Term, box: Box, order: int = TAYLOR_ORDER, known: Mapping[Term, Signs] | None = None
    ) -> Signs:
        """The signs on an open box, some of whose sides may be pinned, wherever the term is defined.

        `known` gives signs of factors that hold on the domain but perhaps not on the whole box, so it is
        kept out of every argument that walks across the box.
        """
        direct = self.enclosed(term, box)
        if len(direct) == 1:
            return direct
        form = self.normaliser.factored(term.xreplace(boxes.pins(box)))
        if form is None:
            return direct
        product = frozenset({int(sympy.sign(form.constant))})
        for factor, power in form.factors:
            found = self._factor_signs(factor, box, order, known or {})
            found = found - ZERO or ANY if power < 0 else found
            product = times(product, found if power % 2 else frozenset(map(abs, found)))
            if product == ANY:
                break
        found = direct & product or ANY
        if not one_sided(found) and order and len(terms.symbols_of(term)) > 1 and any(k < 0 for _, k in form.factors):
            # f(s) − f(t) has a simple derivative, which clearing its denominators would spoil.
            found &= self._by_monotonicity(term, box, order // 4)
        return found or ANY

    def _factor_signs(self, factor: Term, box: Box, order: int, known: Mapping[Term, Signs]) -> Signs:
        found = self.enclosed(factor, box) & known.get(factor, ANY)
        if len(found) > 1 and order:
            if (exponent := _log_ratio(factor)) is not None:
                found &= self.signs(exponent, box, order - 1, known)
            if len(found) > 1:
                found &= self._by_monotonicity(factor, box, order - 1)
            if not one_sided(found):
                found &= self._by_discriminant(factor, box, order - 1)
        return found or ANY

    def _holds(self, term: Term, box: Box, order: int, smooth: bool) -> bool:
        return all(self.signs(g, box, order) <= wanted for g, wanted in terms.conditions(term, smooth))

    def _by_monotonicity(self, term: Term, box: Box, order: int) -> Signs:
        """The sign on a face, carried across the box by the sign of the derivative.

        Applied to the derivative in turn, this is Taylor's theorem with a remainder. It is tried only
        where enclosures cannot win: at a corner where the term vanishes, at a pole, or out to infinity.
        """
        box = {x: box[x] for x in terms.symbols_of(term)}
        singular = not self.span(term, box).bounded or not all(side.span.bounded for side in box.values())
        vanishing = [
            corner
            for corner in boxes.corners(box)
            if singular or 0 in self.span_at(term, {x: p.span for x, p in corner.items()}).signs
        ]
        found, smooth = ANY, None
        for x, side in box.items():
            for end in () if side.pinned else side.ends():  # a pinned side leaves no distance to rise over
                if not singular and not any(corner[x] is end for corner in vanishing):
                    continue
                face = {**box, x: Side.at(end)}
                if not self._holds(term, face, order, smooth=False):
                    continue
                at_face = self.signs(term, face, order)
                if not one_sided(at_face):
                    continue
                if smooth is None:
                    smooth = self._holds(term, box, order, smooth=True)
                if not smooth:
                    return ANY
                # A face on which the term vanishes gives a single chain; other cases branch, so cut them short.
                slope = self.signs(
                    self.derivative(term, x), box, order if at_face == ZERO or len(box) == 1 else order // 2
                )
                found &= _plus(at_face, slope if end is side.low else times(slope, frozenset({-1})))
                if len(found) == 1:
                    return found
        return found

    def _by_discriminant(self, term: Term, box: Box, order: int) -> Signs:
        variables = terms.symbols_of(term)
        for x in variables if len(variables) > 1 else []:
            polynomial: Any = term.as_poly(x) if term.is_polynomial(x) else None
            if polynomial is not None and polynomial.degree() == 2:
                a, b, c = polynomial.all_coeffs()
                leading, spare = (self.signs(a, box, order // 2), self.signs(4 * a * c - b * b, box, order // 2))
                if 0 not in leading and -1 not in spare:
                    return times(leading, spare | POSITIVE)
        return ANY


def _log_ratio(factor: Term) -> Term | None:
    """For A − B, both products of exponentials and positive numbers: log A − log B, which has its sign."""
    if not factor.is_Add or len(factor.args) != 2 or not terms.symbols_of(factor):
        return None
    total, signs = sympy.Integer(0), []
    for monomial in factor.args:
        coefficient, parts = _split(monomial)
        if not all(isinstance(base, terms.Exp) for base, _ in parts):
            return None
        signs.append(1 if coefficient > 0 else -1)
        total += signs[-1] * (terms.Log(abs(coefficient)) + sum(power * base.args[0] for base, power in parts))
    return total if sum(signs) == 0 else None


def _split(monomial: Term) -> tuple[Term, list[tuple[Term, Term]]]:
    coefficient, rest = monomial.as_coeff_Mul()
    return coefficient, [part.as_base_exp() for part in sympy.Mul.make_args(rest) if part != 1]
