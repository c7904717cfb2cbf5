"""Sets of points, given by facts, and goals about them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple
from weakref import WeakValueDictionary

from flint import fmpq

from bidprofile.kernel import spans
from bidprofile.kernel.definitions import Fact
from bidprofile.kernel.enclosures import enclosure
from bidprofile.kernel.spans import ANY, NIL, WHOLE_LINE, Signs, Span, times
from bidprofile.kernel.terms import Term

_MOST_SUMMANDS = 6
"""A longer fact is not used to bound its summands."""


class Region:
    """The points at which each of `facts` holds. `bounds` are spans that follow from them."""

    def __init__(self, parent: Region | None = None) -> None:
        self.parent = parent
        self.everywhere: Region = parent.everywhere if parent else self
        self.facts: dict[Term, Signs] = dict(parent.facts) if parent else {}
        self.bounds: dict[Term, Span] = dict(parent.bounds) if parent else {}
        self.is_empty: bool = parent.is_empty if parent else False
        self.enclosed: set[str] = parent.enclosed if parent else set()
        """The operations whose enclosures were asked for, here or in any related region."""
        self._spans: dict[Term, Span] = {}
        self._parts: WeakValueDictionary[Fact, Region] = WeakValueDictionary()

    def span(self, term: Term) -> Span:
        if not term.variables and self.parent:
            return self.everywhere.span(term)
        if term not in self._spans:
            self.enclosed.add(term.op)
            found = enclosure(term, self.span).meet(self.bounds.get(term, WHOLE_LINE))
            self._spans[term] = found.meet(spans.of_signs(self.stated(term))) if term.op == "sum" else found
        return self._spans[term]

    def stated(self, term: Term) -> Signs:
        """The signs that a fact about the term, or a multiple of it, allows."""
        primitive, sign = term.primitive
        return times(self.facts[primitive], frozenset({sign})) if primitive in self.facts else ANY

    def signs(self, term: Term) -> Signs:
        return frozenset() if self.is_empty else self.span(term).signs & self.stated(term)

    def assume(self, term: Term, signs: Signs) -> Region:
        primitive, sign = term.primitive
        signs = times(signs & self.stated(term), frozenset({sign}))
        if self.facts.get(primitive) == signs or (not term.variables and self.signs(primitive) <= signs):
            return self
        if (part := self._parts.get((primitive, signs))) is None:
            part = self._parts[primitive, signs] = Region(self)
            part.facts[primitive] = signs
            linked = [fact for fact in self.facts if sum(bool(arg.variables) for arg, _ in fact.summands) > 1]
            for fact in (primitive, *linked, *reversed(linked), *[primitive] * bool(linked)):
                part._narrow(fact)
        return part

    def assume_all(self, facts: Iterable[Fact]) -> Region:
        region = self
        for fact in facts:
            region = region.assume(*fact)
        return region

    def _narrow(self, fact: Term) -> None:
        """Bound each summand of a fact by the others."""
        self.is_empty = not self.signs(fact)
        if self.is_empty or len(fact.summands) > _MOST_SUMMANDS:
            return
        known = {part: self.span(part) for part, _ in fact.summands}
        for part, coefficient in fact.summands:
            if part.variables:
                others = [(known[other], -c / coefficient) for other, c in fact.summands if other is not part]
                implied = spans.combination([(spans.of_signs(self.facts[fact]), 1 / coefficient), *others])
                self.bounds[part] = known[part].meet(implied)
        self._spans.clear()

    def rewritten(self, change: Callable[[Term], Term]) -> Region:
        """With each fact's term in another form, which must have the same value on the region."""
        facts = [(change(term), signs) for term, signs in self.facts.items()]
        return self if facts == list(self.facts.items()) else self.everywhere.assume_all(facts)

    def without(self, x: Term) -> list[Fact]:
        return [(term, signs) for term, signs in self.facts.items() if x not in term.variables]

    def linear_in(self, x: Term) -> list[tuple[Term, Signs, fmpq]]:
        """The facts that are a multiple of x plus something free of x, each with that multiple."""
        return [(term, signs, slope) for term, signs in self.facts.items() if (slope := slope_in(term, x))]

    def segments(self, x: Term, anchor: Term, side: int) -> tuple[Region, Region]:
        """Sets that hold the closed and the open segment from each point with x on that side, to the anchor."""
        closed, inside = self.without(x), self.without(x)
        for term, signs, slope in self.linear_in(x):
            drift = frozenset({-side if slope > 0 else side})
            if signs <= drift | NIL:  # the fact only gets truer on the way
                closed.append((term, signs | drift))
                inside.append((term, drift))
        closed.append((x - anchor, frozenset({side, 0})))
        inside.append((x - anchor, frozenset({side})))
        return self.everywhere.assume_all(closed), self.everywhere.assume_all(inside)

    def around(self, x: Term) -> Region:
        """A set that holds each point, and all that are near enough to it along x."""
        facts, margin = self.without(x), fmpq(1, 10**12)
        for term, signs, _ in self.linear_in(x):
            if 0 not in signs:
                facts.append((term, signs))
            else:
                facts += [(term + sign * margin, frozenset({sign})) for sign in (1, -1) if -sign not in signs]
        return self.everywhere.assume_all(facts)


def slope_in(term: Term, x: Term) -> fmpq | None:
    """The coefficient of x, if x stands nowhere else in the term."""
    moving = [(part, coefficient) for part, coefficient in term.summands if x in part.variables]
    return moving[0][1] if len(moving) == 1 and moving[0][0] is x else None


class Goal(NamedTuple):
    """At each point of the region where the term has a value, that value has one of the signs."""

    region: Region
    term: Term
    signs: Signs
