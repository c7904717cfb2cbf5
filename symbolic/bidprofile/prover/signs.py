"""Which signs a term can take on one box, found without splitting the box.

Every answer is a set that contains the true signs, so `ANY` is always safe.
"""

from __future__ import annotations

from collections.abc import Mapping

import sympy
from flint import arb

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.symbolic import Term
from bidprofile.prover import boxes, spans, terms
from bidprofile.prover.boxes import Box, Extent, Point
from bidprofile.prover.budget import NODES_PER_STEP, Budget
from bidprofile.prover.enclosures import Encloser
from bidprofile.prover.normal_form import Factored, Normaliser
from bidprofile.prover.spans import ANY, Signs, Span

ZERO, POSITIVE, NEGATIVE, NONZERO = frozenset({0}), frozenset({1}), frozenset({-1}), frozenset({-1, 1})
TAYLOR_ORDER = 10


def times(a: Signs, b: Signs) -> Signs:
    return frozenset(x * y for x in a for y in b)


def _plus(a: Signs, b: Signs) -> Signs:
    if any(x * y < 0 for x in a for y in b):
        return ANY
    return frozenset(x or y for x in a for y in b)


def _both(a: Signs, b: Signs) -> Signs:
    """The signs that both allow. If there are none, the term is defined nowhere, and nothing is claimed."""
    return (a & b) or ANY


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
        self.budget.spend(0.2 + (self.encloser.work - before) / NODES_PER_STEP)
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
        middle = {x: arb((values[x].low + values[x].high) / 2).mid() for x in moving}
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
        found = _both(direct, self._product_signs(form, box, order, known or {}))
        has_denominator = any(power < 0 for _, power in form.factors)
        if order and has_denominator and not one_sided(found) and len(terms.symbols_of(term)) > 1:
            # f(s) − f(t) has a simple derivative, which clearing its denominators would spoil.
            found = _both(found, self._by_monotonicity(term, box, order // 4))
        return found

    def _product_signs(self, form: Factored, box: Box, order: int, known: Mapping[Term, Signs]) -> Signs:
        product = frozenset({int(sympy.sign(form.constant))})
        for factor, power in form.factors:
            found = self._factor_signs(factor, box, order, known)
            if power < 0:  # where the term is defined, a denominator is not 0
                found = _both(found, NONZERO)
            if power % 2 == 0:
                found = frozenset(map(abs, found))
            product = times(product, found)
            if product == ANY:
                break
        return product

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
        found, is_smooth = ANY, None
        for x, end in self._promising_faces(term, box):
            face = {**box, x: Extent.at(end)}
            if not self._holds(term, face, order, smooth=False):
                continue
            at_face = self.signs(term, face, order)
            if not one_sided(at_face):
                continue
            if is_smooth is None:
                is_smooth = self._holds(term, box, order, smooth=True)
            if not is_smooth:
                return ANY
            # A face on which the term vanishes gives a single chain; other cases branch, so cut them short.
            is_chain = at_face == ZERO or len(box) == 1
            slope = self.signs(self.derivative(term, x), box, order if is_chain else order // 2)
            change_from_face = slope if end is box[x].low else times(slope, NEGATIVE)
            found &= _plus(at_face, change_from_face)
            if len(found) == 1:
                break
        return found

    def _promising_faces(self, term: Term, box: Box) -> list[tuple[Term, Point]]:
        """Pairs (variable, end): all of them near a pole or infinity, and else those with a corner where the term is 0.

        A pinned variable has no face, since it leaves no distance over which the term could rise.
        """
        faces = [(x, end) for x, extent in box.items() if not extent.pinned for end in extent.ends()]
        if not self.span(term, box).bounded or not all(extent.span.bounded for extent in box.values()):
            return faces
        zeros = [c for c in boxes.corners(box) if 0 in self.span_at(term, {x: p.span for x, p in c.items()}).signs]
        return [(x, end) for x, end in faces if any(corner[x] is end for corner in zeros)]

    def _by_discriminant(self, term: Term, box: Box, order: int) -> Signs:
        variables = terms.symbols_of(term)
        if len(variables) < 2:
            return ANY
        for x in variables:
            if term.is_polynomial(x) and term.as_poly(x).degree() == 2:
                a, b, c = term.as_poly(x).all_coeffs()
                leading = self.signs(a, box, order // 2)
                minus_discriminant = self.signs(4 * a * c - b * b, box, order // 2)
                if 0 not in leading and -1 not in minus_discriminant:
                    return times(leading, minus_discriminant | POSITIVE)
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
