"""The rules. Each takes a goal and the proof's choices, and yields goals from which that one follows."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from flint import fmpq

from bidprofile.errors import Rejected
from bidprofile.expressions.names import PROFILES
from bidprofile.kernel import spans, terms
from bidprofile.kernel.definitions import Fact, domain, profile_slope, written_out
from bidprofile.kernel.functions import derivative, equation
from bidprofile.kernel.normal_form import factored, vanishes
from bidprofile.kernel.regions import Goal, Region
from bidprofile.kernel.regularity import defined, has_slope
from bidprofile.kernel.spans import ANY, AT_LEAST_0, AT_MOST_0, NEGATIVE, NIL, NONZERO, POSITIVE, Signs, Span
from bidprofile.kernel.terms import ZERO, Term, substituted
from bidprofile.kernel.unknowns import ARBITRARY

Goals = Iterator[Goal]
Values = Sequence[tuple[Term, Term]]

HIGHEST_ORDER, DEEPEST_UNIT = 12, 12
X = terms.variable("#x")
"""The argument of a closed form that is proposed for a profile."""


class Lemma(NamedTuple):
    """Wherever all the conditions hold, so do all the links."""

    conditions: list[Fact]
    links: list[Fact]


def check(holds: object, failure: str) -> None:
    if not holds:
        raise Rejected(failure)


def enclose(goal: Goal) -> Goals:
    check(goal.region.signs(goal.term) <= goal.signs, "the enclosure does not give the sign")
    yield from ()


def taylor(goal: Goal, order: int) -> Goals:
    """Taylor's theorem with Lagrange's remainder, about the middle of a box that holds the region."""
    box, middle, offsets = Region(goal.region.everywhere), Region(goal.region.everywhere), {}
    for x in sorted(goal.term.variables, key=lambda x: x.key):
        low, high, _ = goal.region.span(x)
        centre = ((low + high) / 2).mid()
        check(low.is_finite() and high.is_finite() and 1 <= order <= HIGHEST_ORDER, "a Taylor form needs a bounded box")
        box.bounds[x], middle.bounds[x] = Span(low, high), Span(centre, centre)
        offsets[x] = spans.around((low - centre).union(high - centre))
    for part in (part for part in goal.term.parts if part.variables):
        is_smooth = part.op in ("sum", "product") or (len(part.args) < 2 and part.op not in ARBITRARY)
        check(is_smooth and all(box.signs(g) <= signs - NIL for g, signs in domain(part)), "the term is not smooth")

    def form(term: Term, n: int) -> Span:
        if n == order or not term.variables:
            return box.span(term)
        higher = [(spans.multiply(form(derivative(term, x), n + 1), offsets[x]), fmpq(1, n + 1)) for x in offsets]
        return spans.combination([(middle.span(term), fmpq(1)), *higher])

    check(len(offsets) ** order <= 256 and form(goal.term, 0).signs <= goal.signs, "the Taylor form gives no sign")
    yield from ()


def split(goal: Goal, term: Term, signs: Signs) -> Goals:
    yield from defined(goal, term)
    yield from (goal._replace(region=goal.region.assume(term, part)) for part in (signs, ANY - signs))


def have(goal: Goal, term: Term, signs: Signs) -> Goals:
    """Prove a fact, and then assume it. If it contradicts one that is there, the region is empty."""
    yield from defined(goal, term)
    yield Goal(goal.region, term, signs)
    yield goal._replace(region=goal.region.assume(term, signs))


def add(goal: Goal, part: Term, signs: Signs, rest: Signs) -> Goals:
    check(spans.plus(signs, rest) <= goal.signs, "the signs of the summands do not give the sum's")
    yield from defined(goal, part)
    yield from (Goal(goal.region, part, signs), Goal(goal.region, goal.term - part, rest))


def multiply(goal: Goal, first: Term, second: Term, first_signs: Signs, second_signs: Signs) -> Goals:
    check(spans.times(first_signs, second_signs) <= goal.signs, "the signs of the factors do not give the product's")
    yield from defined(goal, first, second)
    yield Goal(goal.region, goal.term - first * second, NIL)
    yield from (Goal(goal.region, first, first_signs), Goal(goal.region, second, second_signs))


def cancel(goal: Goal) -> Goals:
    check(0 in goal.signs and vanishes(goal.term), "the normal form is not 0")
    yield from ()


def factor(goal: Goal, signs: Sequence[Signs]) -> Goals:
    constant, factors = factored(goal.term)
    found = POSITIVE if constant > 0 else NEGATIVE if constant else NIL
    for (part, power), stated in zip(factors, signs, strict=True):
        yield Goal(goal.region, part, stated)
        known = stated & NONZERO if power < 0 else stated
        found = spans.times(found, known if power % 2 else frozenset(map(abs, known)))
    check(found <= goal.signs, "the signs of the factors do not give the product's")


def _rewritten(goal: Goal, change: Callable[[Term], Term]) -> Goal:
    return Goal(goal.region.rewritten(change), change(goal.term), goal.signs)


def replace(goal: Goal, old: Term, new: Term) -> Goals:
    yield from defined(goal, new)
    yield Goal(goal.region, old - new, NIL)
    yield _rewritten(goal, lambda term: substituted(term, {old: new}))


def branch(goal: Goal, condition: Term, is_low: bool) -> Goals:
    yield Goal(goal.region, condition, AT_MOST_0 if is_low else POSITIVE)
    yield _rewritten(goal, lambda term: terms.branch(term, condition, is_low))


def invert(goal: Goal, atom: Term) -> Goals:
    """The term is a multiple of atom − y, which has the sign opposite to that of the atom's residual at y."""
    multiple = dict(goal.term.summands)[atom]
    residual, values = equation(atom, atom - goal.term / multiple)
    yield from (Goal(goal.region, *fact) for fact in values)
    yield goal._replace(term=-residual * multiple)


def mean_value(goal: Goal, x: Term, anchor: Term, sides: Signs, at_anchor: Signs, change: Signs) -> Goals:
    """The sign at x = anchor, carried to x by the derivative. x − anchor has one of the signs `sides`."""
    check(x.is_free and x not in anchor.variables, "the anchor must not move with the variable")
    moved = spans.plus(change, change) | (sides & NIL)  # a derivative in pieces may jump from one sign to the other
    check(spans.plus(at_anchor, moved) <= goal.signs, "the signs at the anchor and of the change do not give the sign")
    yield from defined(goal, anchor)
    yield Goal(goal.region, x - anchor, sides)
    for side in sorted(sides - NIL):
        yield from has_slope(
            *goal.region.segments(x, anchor, side), goal.term, x, ZERO, spans.times(change, frozenset({side}))
        )
    yield Goal(goal.region, substituted(goal.term, {x: anchor}), at_anchor)


def define(goal: Goal, x: Term, value: Term) -> Goals:
    """Name a value. With `replace` and `forget`, this is a change of variable."""
    _check_fresh(goal, x, value)
    yield from defined(goal, value)
    yield goal._replace(region=goal.region.assume(x - value, NIL))


def _check_fresh(goal: Goal, x: Term, value: Term) -> None:
    is_fresh = all(x not in term.variables for term in (value, goal.term, *goal.region.facts))
    check(x.is_free and is_fresh, "that is not a new variable")


def forget(goal: Goal, dropped: Sequence[Term]) -> Goals:
    kept = [(term, signs) for term, signs in goal.region.facts.items() if term not in dropped]
    yield goal._replace(region=goal.region.everywhere.assume_all(kept))


def use(goal: Goal, lemma: Lemma, values: Values) -> Goals:
    mapping = dict(values)
    check(all(x.is_free for x in mapping), "only a free variable can be given a value")
    yield from defined(goal, *mapping.values())
    yield from (Goal(goal.region, substituted(term, mapping), signs) for term, signs in lemma.conditions)
    yield goal._replace(region=goal.region.assume_all((substituted(t, mapping), signs) for t, signs in lemma.links))


def unfold(goal: Goal, atom: Term, unit: int) -> Goals:
    """Write a profile out, on one unit interval left of 0."""
    check(1 <= unit <= DEEPEST_UNIT, "a profile is not written out so far to the left")
    yield from (
        Goal(goal.region, atom.args[1] + unit, AT_LEAST_0),
        Goal(goal.region, atom.args[1] + unit - 1, AT_MOST_0),
    )
    formula = written_out(atom, unit)
    yield from defined(goal, formula)
    yield _rewritten(goal, lambda term: substituted(term, {atom: formula}))


def tight(goal: Goal, atom: Term, forms: Sequence[Term]) -> Goals:
    """The tight equations fix the profiles left of 0 from their values at 0, so whatever solves them is those."""
    names, s = [side.profile for side in PROFILES[atom.op][0].sides], atom.args[0]
    _check_fresh(goal, X, s)
    form_of = dict(zip(names, forms, strict=True))

    def in_closed_form(part: Term) -> Term | None:
        is_ours = part.op in form_of and part.args[0] is s
        return substituted(form_of[part.op], {X: part.args[1]}) if is_ours else None

    closed, inside = goal.region.assume(X, AT_MOST_0), goal.region.assume(X, NEGATIVE)
    for name, form in form_of.items():
        rate = terms.transformed(profile_slope(terms.make(name, (s, X))), in_closed_form)
        yield from has_slope(closed, inside, form, X, rate, NIL)
        yield Goal(goal.region, substituted(form, {X: ZERO}) - terms.make(name, (s, ZERO)), NIL)
    yield goal._replace(term=terms.transformed(goal.term, in_closed_form))


_ALL = (enclose, taylor, split, have, add, multiply, cancel, factor, replace, branch, invert, mean_value)
RULES: dict[str, Callable[..., Goals]] = {rule.__name__: rule for rule in (*_ALL, define, forget, use, unfold, tight)}
