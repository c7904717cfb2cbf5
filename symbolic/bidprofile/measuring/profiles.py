"""Users' own profiles."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from bidprofile import limits
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import DEFAULT_DIGITS, Refiner
from bidprofile.arithmetic.real import Real
from bidprofile.arithmetic.rounding import as_fmpq, spelled
from bidprofile.errors import BadInput, OverLimit
from bidprofile.expressions.evaluator import value_of
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_rational, as_tree
from bidprofile.expressions.pieces import Pieces, piece_trees, terms_of
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import Node, call, number
from bidprofile.measuring.model import Strategy
from bidprofile.measuring.shapes import Driven, DrivenByOne, in_balls
from bidprofile.measuring.windows import Window
from bidprofile.problems.bidding import BIDDING
from bidprofile.problems.search import SEARCH
from bidprofile.profiles.ranges import dips_below_zero
from bidprofile.values.certified import Certified, certified_value, certify
from bidprofile.values.ordering import order


def _tail_ratio(given: Exact | None, name: str, formula: Node, length: Fraction, period: Fraction) -> Node:
    """`formula` is the piece at that end, and `length` its length."""
    if given is None:
        terms = Refiner(20).run(terms_of, formula)
        if [len(p) for p in terms.values()] != [1] or length < period or Real.of(0) in terms:
            raise BadInput(f"give {name}: the profile is not one exponential for a whole period at that end")
        given = call("/", formula.substitute({"x": as_tree(period)}), formula.substitute({"x": number(0)}))
    if order(as_tree(given), number(1)) <= 0:
        raise BadInput(f"the profile decreases or stops growing in a tail: {name} must exceed 1")
    return as_tree(given)


def _validate(ar: Balls, window: Window) -> None:
    shape = in_balls(ar, window)
    if value_of(ar, window.at(window.cuts[0], rightwards=True)).sign() <= 0:
        raise BadInput("a profile must be positive")
    for piece, (left, right) in zip(shape.pieces, pairwise(window.cuts), strict=True):
        if dips_below_zero(piece.derivative(), shape.number(right - left)):
            span = " and ".join(spelled(x) for x in (left, right))
            raise BadInput(f"the profile decreases between x = {span}")
    for x in window.cuts:
        jump = value_of(ar, window.at(x, rightwards=True)) - value_of(ar, window.at(x))
        if jump.ball < 0:
            raise BadInput(f"the profile decreases at x = {spelled(x)}")


@dataclass(frozen=True)
class _Cost:
    model: Driven
    target: Node

    def __call__(self, ar: Balls) -> Real:
        return self.model.cost(ar, self.target)

    def certified(self, digits: Exact) -> Certified:
        return certify(self, digits, last_guard=2048)  # finding τ takes one step for each bit


class Profile(Strategy):
    """A positive, non-decreasing function on the line, continuous from the left. The prediction is 1.

    `pieces` are pairs (right end, formula in x) that follow one another from `start`, or one formula for
    one period. The last `period` of them repeats to the right, times `ratio` each time; the first repeats
    to the left, divided by `ratio_below`. A plain exponential at an end gives its own ratio. Raises `BadInput`
    if the function is not positive or decreases, or a formula is no sum of polynomials times exponentials.

    >>> Profile(1, ratio=2)
    Profile([('1', '1')], start='0', period='1', ratio='2', ratio_below='2')
    """

    _model: DrivenByOne

    def __init__(
        self,
        pieces: Pieces,
        *,
        start: Exact = 0,
        period: Exact = 1,
        ratio: Exact | None = None,
        ratio_below: Exact | None = None,
    ) -> None:
        first, length = as_rational(start, "the start"), as_rational(period, "the period")
        ends, formulas = zip(*piece_trees(pieces, first + length), strict=True)
        cuts = (first, *(as_rational(right, "a piece's right end") for right in ends))
        if any(a >= b for a, b in pairwise(cuts)):
            raise BadInput("the right ends of the pieces must increase from the start")
        if not 0 < length <= cuts[-1] - first:
            raise BadInput("the period must be positive, and no longer than the pieces together")
        if max(Fraction(1), -first, cuts[-1]) > limits.PROFILE_PERIODS * length:
            raise OverLimit(f"the pieces, and x = 1, must lie within {limits.PROFILE_PERIODS} periods of 0")
        above = _tail_ratio(ratio, "ratio", formulas[-1], cuts[-1] - cuts[-2], length)
        below = _tail_ratio(
            ratio if ratio_below is None else ratio_below, "ratio_below", formulas[0], cuts[1] - first, length
        )
        self._window = Window(cuts, formulas, length, above, below)
        Refiner(30, last_guard=512).run(_validate, self._window)
        self._model = DrivenByOne(BIDDING, (self._window,))

    def __repr__(self) -> str:
        window = self._window
        start, period, *ends = (str(as_fmpq(x)) for x in (window.cuts[0], window.period, *window.cuts[1:]))
        pieces = list(zip(ends, map(to_text, window.formulas), strict=True))
        tails = f"ratio='{to_text(window.ratio)}', ratio_below='{to_text(window.ratio_below)}'"
        return f"Profile({pieces}, start='{start}', period='{period}', {tails})"

    def __call__(self, x: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
        """The value at a rational x. Raises `BadInput` past ±1,000,000.

        >>> Profile("exp(x)")(2, digits=5), Profile(1, ratio=2)("2.5", digits=5)
        (7.3891, 4.0000)
        """
        return certified_value(self._window.at(as_rational(x, "x")), digits)

    def cost(self, target: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
        """The expected cost of the bidding strategy that this profile drives, by Lemma 4.

        Raises `BadInput` unless the target is positive, and `Undecided` if it cannot be told from a step's height.

        >>> Profile("exp(x)").cost(1, digits=5)
        2.7183
        """
        return _Cost(self._model, as_tree(target)).certified(digits)


class ExcursionProfile(Strategy):
    """Two profiles that drive a search: +plus(n + U), −minus(n + U), and so on. The prediction is +1.

    Raises `BadInput` unless they have the same period and ratios.

    >>> ExcursionProfile(Profile(1, ratio=4), Profile(2, ratio=4)).minus(1, digits=1)
    2
    """

    _model: Driven

    def __init__(self, plus: Profile, minus: Profile) -> None:
        if not isinstance(plus, Profile) or not isinstance(minus, Profile):
            raise BadInput("an excursion profile is made of two Profile objects")
        a, b = plus._window, minus._window
        if a.period != b.period or order(a.ratio, b.ratio) or order(a.ratio_below, b.ratio_below):
            raise BadInput(
                "the two sides need the same period and ratios: if one outgrows the other, no ratio is finite"
            )
        self.plus, self.minus, self._model = plus, minus, Driven(SEARCH, (a, b))

    def __repr__(self) -> str:
        return f"ExcursionProfile({self.plus}, {self.minus})"

    def cost(self, target: Exact, digits: Exact = DEFAULT_DIGITS) -> Certified:
        """The expected distance to a signed target, as in the proof of Lemma 13. Raises as `Profile.cost` does.

        >>> ExcursionProfile(Profile(1, ratio=4), Profile(2, ratio=4)).cost(-2, digits=3)
        6.00
        """
        return _Cost(self._model, as_tree(target)).certified(digits)
