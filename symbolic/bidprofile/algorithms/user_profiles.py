"""A user's own profile: formulas on a window, repeated geometrically to both sides."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from flint import arb

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.interface import Arithmetic, Num
from bidprofile.arithmetic.precision import DEFAULT_DIGITS, Refiner
from bidprofile.arithmetic.rationals import Rationals
from bidprofile.arithmetic.real import Real
from bidprofile.arithmetic.rounding import as_fmpq, exact_text
from bidprofile.errors import BadInput, OverLimit, Undecided
from bidprofile.expressions.evaluator import compare, rational_value, value_of
from bidprofile.expressions.inputs import Exact, as_rational, as_tree
from bidprofile.expressions.pieces import as_piece, piece_trees, terms_of
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node, call, number, variable
from bidprofile.profiles.exppoly import ExpPoly
from bidprofile.profiles.ranges import dips_below_zero
from bidprofile.values.certified import Certified, certified_value, certify
from bidprofile.values.ordering import order

_FARTHEST = 10**6
_MOST_PERIODS = 200


class Profile:
    """A positive, non-decreasing function on the line, continuous from the left. The prediction is 1.

    `pieces` are pairs (right end, formula in x) that follow one another from `start`, or one formula for
    one period. The last `period` of them repeats to the right, times `ratio` each time; the first repeats
    to the left, divided by `ratio_below`. A plain exponential at an end gives its own ratio.

    >>> Profile("exp(x)")(2, digits=5), Profile(1, ratio=2)("2.5", digits=5)
    (7.3891, 4.0000)
    """

    def __init__(
        self,
        pieces: Exact | Sequence[tuple[Exact, Exact]],
        *,
        start: Exact = 0,
        period: Exact = 1,
        ratio: Exact = None,
        ratio_below: Exact = None,
    ) -> None:
        first, self._period = as_rational(start, "the start"), as_rational(period, "the period")
        trees = piece_trees(pieces, first + self._period)
        self._cuts = [first, *(as_rational(right, "a piece's right end") for right, _ in trees)]
        self._formulas = [formula for _, formula in trees]
        if any(a >= b for a, b in pairwise(self._cuts)):
            raise BadInput("the right ends of the pieces must increase from the start")
        if not 0 < self._period <= self._cuts[-1] - first:
            raise BadInput("the period must be positive, and no longer than the pieces together")
        if self._period * _MOST_PERIODS < 1 or max(map(abs, self._cuts)) > _MOST_PERIODS * self._period:
            raise OverLimit(f"the pieces, and x = 1, must lie within {_MOST_PERIODS} periods of 0")
        self._ratio = self._tail_ratio(ratio, -1, "ratio")
        self._ratio_below = self._tail_ratio(ratio if ratio_below is None else ratio_below, 0, "ratio_below")
        Refiner(30, last_guard=512).run(lambda ar: Shape(ar, self).validate())

    def __repr__(self) -> str:
        start, period, *ends = (str(as_fmpq(x)) for x in (self._cuts[0], self._period, *self._cuts[1:]))
        pieces = [(right, to_text(formula)) for right, formula in zip(ends, self._formulas, strict=True)]
        tails = f"ratio='{to_text(self._ratio)}', ratio_below='{to_text(self._ratio_below)}'"
        return f"Profile({pieces}, start='{start}', period='{period}', {tails})"

    def _tail_ratio(self, given: Exact, end: int, name: str) -> Node:
        if given is None:
            formula = self._formulas[end]
            terms = Refiner(20).run(terms_of, formula)
            length = self._cuts[-1] - self._cuts[-2] if end else self._cuts[1] - self._cuts[0]
            if [len(p) for p in terms.values()] != [1] or length < self._period or Real.of(0) in terms:
                raise BadInput(f"give {name}: the profile is not one exponential for a whole period at that end")
            given = call("/", *(formula.substitute({"x": as_tree(x)}) for x in (self._period, 0)))
        if order(as_tree(given), number(1)) <= 0:
            raise BadInput(f"the profile decreases or stops growing in a tail: {name} must exceed 1")
        return as_tree(given)

    @cached_property
    def _has_rational_steps(self) -> bool:
        trees = [*self._formulas, self._ratio, self._ratio_below]
        return not any(tree.variables() or rational_value(tree) is None for tree in trees)

    def _locate(self, x: Fraction, rightwards: bool = False) -> tuple[int, int]:
        """How many periods x is outside the window, and the piece at x or, `rightwards`, just after it."""
        if abs(x) > _FARTHEST:
            raise OverLimit(f"x is past the limit: it must be from -{_FARTHEST:,} to {_FARTHEST:,}")
        beyond, before = (x - self._cuts[-1]) / self._period, (self._cuts[0] - x) / self._period
        if rightwards:
            repeats = math.floor(beyond) + 1 if beyond >= 0 else -max(math.ceil(before), 0)
        else:
            repeats = -math.floor(before) - 1 if before >= 0 else max(math.ceil(beyond), 0)
        return repeats, (bisect_right if rightwards else bisect_left)(self._cuts, x - repeats * self._period) - 1

    def _formula(self, x: Fraction, rightwards: bool = False) -> Node:
        """The formula in x that holds there."""
        repeats, index = self._locate(x, rightwards)
        if not repeats:
            return self._formulas[index]
        moved = self._formulas[index].substitute({"x": call("-", variable("x"), as_tree(repeats * self._period))})
        return call("*", call("^", self._ratio if repeats > 0 else self._ratio_below, number(repeats)), moved)

    def _at(self, x: Fraction, rightwards: bool = False) -> Node:
        return self._formula(x, rightwards).substitute({"x": as_tree(x)})

    def _breaks(self, low: Fraction, high: Fraction) -> list[Fraction]:
        """Both ends, and every end of a piece between them."""
        found = [low]
        while found[-1] < high:
            repeats, index = self._locate(found[-1], rightwards=True)
            stop = self._cuts[index + 1] if repeats >= 0 else min(self._cuts[index + 1], self._cuts[0] + self._period)
            found.append(min(stop + repeats * self._period, high))
        return found

    def __call__(self, x: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
        return certified_value(self._at(as_rational(x, "x")), digits)

    def cost(self, target: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
        """The expected cost of the bidding strategy that this profile drives, by Lemma 4."""
        return _Cost((self,), as_tree(target)).certified(digits)


class Shape:
    """A profile's pieces and integrals: in Arb, or if `exact` in fractions."""

    def __init__(self, ar: Balls, profile: Profile, exact: bool = False) -> None:
        self.ar, self.profile = ar, profile
        self.numbers: Arithmetic = Rationals() if exact else ar

        def lift(value: Real) -> Num:
            return value.offset if exact else value.ball

        self.ratio, self.ratio_below = (lift(value_of(ar, r)) for r in (profile._ratio, profile._ratio_below))
        cuts, period = profile._cuts, profile._period
        self._pieces = [
            as_piece(self.numbers, terms_of(ar, formula), self.number(left), self.numbers.number(1), lift, {})
            for left, formula in zip(cuts, profile._formulas, strict=False)
        ]
        self._masses = [self.numbers.number(0)]
        for piece, (left, right) in zip(self._pieces, pairwise(cuts), strict=True):
            primitive = piece.solve()
            self._masses.append(self._masses[-1] + primitive(self.number(right - left)) - primitive.at_zero())
        first, last = self._within(cuts[0] + period), self._masses[-1] - self._within(cuts[-1] - period)
        self._before = first / (self.ratio_below - 1)
        self.drift = self._before + self._masses[-1] - last * self.ratio / (self.ratio - 1)
        """In the right tail, the integral from −∞ is geometric plus this."""

    def number(self, x: Fraction) -> Num:
        return self.numbers.number(as_fmpq(x))

    def _within(self, x: Fraction) -> Num:
        index = min(bisect_right(self.profile._cuts, x), len(self._pieces)) - 1
        primitive = self._pieces[index].solve()
        return self._masses[index] + primitive(self.number(x - self.profile._cuts[index])) - primitive.at_zero()

    def after(self, x: Fraction) -> ExpPoly:
        """v ↦ G(x + v), up to the next break."""
        repeats, index = self.profile._locate(x, rightwards=True)
        offset = x - repeats * self.profile._period - self.profile._cuts[index]
        piece: ExpPoly = self._pieces[index].moved(self.number(offset)) * self._scale(repeats)
        return piece

    def _scale(self, repeats: int) -> Num:
        return (self.ratio if repeats > 0 else self.ratio_below) ** repeats

    def mass(self, x: Fraction) -> Num:
        """∫ G from −∞ to x."""
        repeats, _ = self.profile._locate(x)
        inside = self._before + self._within(x - repeats * self.profile._period)
        drift = self.drift if repeats > 0 else 0
        return drift + (inside - drift) * self._scale(repeats)

    def mass_after(self, x: Fraction) -> ExpPoly:
        primitive = self.after(x).solve()
        return primitive.plus(self.mass(x) - primitive.at_zero())

    def crossing(self, level: Real) -> tuple[Fraction, Fraction]:
        """Bounds on τ = sup{x : G(x) < level}."""

        def search(doubt_is_below: bool) -> tuple[Fraction, Fraction]:
            def below(x: Fraction, rightwards: bool = False) -> bool:
                try:
                    return compare(value_of(self.ar, self.profile._at(x, rightwards)), level) < 0
                except Undecided:
                    return doubt_is_below

            low, high = Fraction(-1), Fraction(1)
            while not below(low):
                low *= 2
            while below(high):
                high *= 2
            breaks: list[Fraction] = []
            while (high - low) * 2**self.ar.bits > 1:
                if not breaks and high - low <= self.profile._period:  # narrow to one piece, or to a jump
                    breaks = self.profile._breaks(low, high)
                    index = bisect_left(breaks, True, key=lambda x: not below(x))
                    low, high = breaks[index - 1], breaks[index]
                    if not below(low, rightwards=True):
                        return low, low
                middle = (low + high) / 2
                low, high = (middle, high) if below(middle) else (low, middle)
            return low, high

        return search(False)[0], search(True)[1]

    def validate(self) -> None:
        profile = self.profile
        if value_of(self.ar, profile._at(profile._cuts[0], rightwards=True)).sign() <= 0:
            raise BadInput("a profile must be positive")
        for piece, (left, right) in zip(self._pieces, pairwise(profile._cuts), strict=True):
            if dips_below_zero(piece.derivative(), self.number(right - left)):
                span = " and ".join(exact_text(as_fmpq(x)) for x in (left, right))
                raise BadInput(f"the profile decreases between x = {span}")
        for x in profile._cuts:
            jump = value_of(self.ar, profile._at(x, rightwards=True)) - value_of(self.ar, profile._at(x))
            if jump.ball < 0:
                raise BadInput(f"the profile decreases at x = {exact_text(as_fmpq(x))}")


class Pair:
    """One bidding profile, or the two of a search, with the integrals that give their costs."""

    def __init__(self, ar: Balls, profiles: Sequence[Profile]) -> None:
        self.exact = all(profile._has_rational_steps for profile in profiles)
        self.ar, self.shapes = ar, [Shape(ar, profile, self.exact) for profile in profiles]

    def paid(self, member: int) -> list[tuple[Shape, int]]:
        """The (G, shift) whose integrals up to x + shift are paid for a target at that member's value at x."""
        return [(self.shapes[0], 1)] if len(self.shapes) == 1 else [(self.shapes[0], member), (self.shapes[1], 0)]

    def cost(self, target: Node) -> Real:
        level, searching = value_of(self.ar, target), len(self.shapes) == 2
        if level.sign() == 0 or (level.sign() < 0 and not searching):
            raise BadInput("the target must not be zero" if searching else "the target must be positive")
        member = int(level.sign() < 0)
        level = -level if member else level
        low, high = (
            sum(g.mass(x + shift) for g, shift in self.paid(member)) for x in self.shapes[member].crossing(level)
        )
        is_exact = self.exact and low == high
        total = Real(low) if is_exact else Real.atom(("paid",), arb(low).union(arb(high)))
        return level + total + total if searching else total


@dataclass(frozen=True)
class _Cost:
    profiles: tuple[Profile, ...]
    target: Node

    def __call__(self, ar: Balls) -> Real:
        return Pair(ar, self.profiles).cost(self.target)

    def certified(self, digits: int) -> Certified:
        return certify(self, digits, last_guard=2048)  # finding τ takes one step for each bit


class ExcursionProfile:
    """Two profiles that drive a search: +plus(n + U), −minus(n + U), and so on. The prediction is +1."""

    def __init__(self, plus: Profile, minus: Profile) -> None:
        if not isinstance(plus, Profile) or not isinstance(minus, Profile):
            raise BadInput("an excursion profile is made of two Profile objects")
        self.plus, self.minus = plus, minus
        same = order(plus._ratio, minus._ratio) == order(plus._ratio_below, minus._ratio_below) == 0
        if plus._period != minus._period or not same:
            raise BadInput(
                "the two sides need the same period and ratios: if one outgrows the other, no ratio is finite"
            )

    def __repr__(self) -> str:
        return f"ExcursionProfile({self.plus}, {self.minus})"

    def cost(self, target: Exact, digits: int = DEFAULT_DIGITS) -> Certified:
        """The expected distance to a signed target, as in the proof of Lemma 13."""
        return _Cost((self.plus, self.minus), as_tree(target)).certified(digits)
