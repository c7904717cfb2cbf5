"""𝓕 for users: its iterates and its least fixed point, from the paper's head or from their own."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, ClassVar, Generic, Literal, cast, overload

from flint import arb, fmpq

from bidprofile import limits
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.number import N
from bidprofile.arithmetic.numeric import Numeric
from bidprofile.arithmetic.precision import DEFAULT_DIGITS, Refiner, working
from bidprofile.arithmetic.real import Real
from bidprofile.arithmetic.rounding import dyadic
from bidprofile.errors import BadInput
from bidprofile.expressions.evaluator import as_breakpoint, check_range, value_of
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_digits, as_tree, as_whole
from bidprofile.expressions.pieces import Pieces, as_piece, formula_tree, piece_trees, terms_of
from bidprofile.expressions.tree import Node, number
from bidprofile.problems.bidding import BIDDING
from bidprofile.problems.interface import Problem
from bidprofile.problems.search import SEARCH
from bidprofile.profiles.exppoly import ExpPoly, Rate
from bidprofile.profiles.fixed_point import FixedPoint
from bidprofile.profiles.operator import Operator, State
from bidprofile.profiles.piecewise import Cells
from bidprofile.profiles.ranges import dips_below_zero, value_range
from bidprofile.values.certified import Certified, certify
from bidprofile.values.ordering import order


class _Lift(Generic[N]):
    """Brings users' exact inputs into an arithmetic, by way of Arb at the same precision."""

    def __init__(self, ar: Numeric[N]) -> None:
        self.ar = ar
        self.balls = ar if isinstance(ar, Balls) else Balls(ar.goal, ar.spare)

    def __call__(self, value: Real) -> N:
        if (shared := as_breakpoint(self.ar, value)) is not None:
            return shared
        if isinstance(self.ar, Balls):
            return cast(N, value.ball)
        return self.ar.number(dyadic(value.ball.mid()) if value.terms else value.offset)

    def tree(self, tree: Node) -> N:
        return self(value_of(self.balls, tree))

    def piece(self, tree: Node, left: N, rho: N, known: dict[Real, Rate[N]]) -> ExpPoly[N]:
        return as_piece(self.ar, terms_of(self.balls, tree), left, rho, self, known)


@dataclass(frozen=True)
class _Definition:
    """One 𝓕: its problem, its s, and its head as pairs (right end, formula), or None for the paper's."""

    problem: Problem
    s: Node
    pieces: tuple[tuple[Node, Node], ...] | None

    def build(self, lift: _Lift[N]) -> Operator[N]:
        ar, s = lift.ar, lift.tree(self.s)
        if self.pieces is None:
            return self.problem.optimal_profile(ar, s).operator
        scales = self.problem.profile(ar, s, False).operator
        grid = Cells(ar, scales.grid.rho, [lift.tree(right) for right, _ in self.pieces[:-1]])
        natural = {Real.of(self.problem.profile.turns) * value_of(lift.balls, self.s): scales.rate}
        head = tuple(
            lift.piece(formula, cell.left, grid.rho, natural)
            for cell, (_, formula) in zip(grid.cells, self.pieces, strict=True)
        )
        return type(scales)(grid, s, scales.rate, head)


@dataclass(frozen=True)
class _Plain:
    """So many plain sweeps, from formulas on x ≤ 0, or else from the supersolution for a bound on the head."""

    tails: tuple[Node, ...] = ()
    head_bound: int | fmpq = 0
    sweeps: int = 0

    def state(self, operator: Operator[N], lift: _Lift[N]) -> State[N]:
        if self.tails:
            zero, rho, empty = lift.ar.number(0), operator.grid.rho, ExpPoly(lift.ar, {})
            state = operator.from_tails([empty if t == number(0) else lift.piece(t, zero, rho, {}) for t in self.tails])
        else:
            state = operator.supersolution(lift.ar.number(self.head_bound))
        for _ in range(self.sweeps):
            state = operator.apply(state)
        return state


@dataclass(frozen=True)
class _Value:
    """A value or an integral of a plain iterate, or with no `plain` of the least fixed point."""

    definition: _Definition
    plain: _Plain | None
    member: int
    x: Node
    integral: bool

    def __call__(self, ar: Balls) -> Real:
        return Real.atom(("iterate",), ar.hull(self.formula, ar))

    def formula(self, ar: Numeric[N]) -> N:
        lift = _Lift(ar)
        operator, x = self.definition.build(lift), lift.tree(self.x)
        if self.plain is None:
            limit = FixedPoint(operator)
            return (limit.integrated if self.integral else limit).value(self.member, x)
        function = self.plain.state(operator, lift)[self.member]
        return function.cumulative()(x) * operator.grid.rho if self.integral else function(x)


@dataclass(frozen=True, repr=False)
class Iterate:
    """A function on x ≤ 1, or for search a pair, kept as a recipe that runs at any precision.

    `side` is "plus" or "minus" for search. The minus member is defined for x ≤ 0.

    >>> F = BiddingOperator("0.5")
    >>> F.below(3)
    <3 plain sweeps of F>
    """

    _definition: _Definition
    _plain: _Plain | None

    def __repr__(self) -> str:
        return f"<{f'{self._plain.sweeps} plain sweeps' if self._plain else 'the least fixed point'} of F>"

    @overload
    def __call__(
        self, x: Exact, digits: Exact = ..., *, side: str = ..., certified: Literal[True] = ...
    ) -> Certified: ...
    @overload
    def __call__(self, x: Exact, digits: Exact = ..., *, side: str = ..., certified: bool) -> Any: ...
    def __call__(self, x: Exact, digits: Exact = DEFAULT_DIGITS, *, side: str = "plus", certified: bool = True) -> Any:
        """The value at x: a `Certified` from Arb, or with `certified=False` an mpf from mpmath.

        Raises `BadInput` right of the function's end, and `Undecided` if the digits cannot be settled.

        >>> F = BiddingOperator("0.5")
        >>> F.limit()(-1, digits=5)
        0.090204
        """
        return self._evaluate(x, digits, side, certified, integral=False)

    @overload
    def integral(
        self, x: Exact, digits: Exact = ..., *, side: str = ..., certified: Literal[True] = ...
    ) -> Certified: ...
    @overload
    def integral(self, x: Exact, digits: Exact = ..., *, side: str = ..., certified: bool) -> Any: ...
    def integral(self, x: Exact, digits: Exact = DEFAULT_DIGITS, *, side: str = "plus", certified: bool = True) -> Any:
        """The integral from −∞ to x. It takes, gives and raises what a call does.

        >>> F = BiddingOperator("0.5")
        >>> F.limit().integral(1, digits=5)
        1.2974
        """
        return self._evaluate(x, digits, side, certified, integral=True)

    def _evaluate(self, x: Exact, digits: Exact, side: str, certified: bool, integral: bool) -> Any:
        sides = [own.name for own in self._definition.problem.sides]
        if side not in sides:
            raise BadInput(f"side must be {' or '.join(map(repr, sides))} here")
        member, point = sides.index(side), as_tree(x)
        end = 0 if member else 1  # only the first member has a head
        if order(point, number(end)) > 0:
            raise BadInput(f"x is out of range: this function is defined for x <= {end}")
        value = _Value(self._definition, self._plain, member, point, integral)
        input_bits = max(point.input_bits(), self._definition.s.input_bits())
        if certified:
            return certify(value, digits, input_bits)
        from bidprofile.arithmetic.multiprecision import Settler

        def held(ar: Numeric[N]) -> N:
            with working(ar.bits):
                return value.formula(ar)

        return Settler(as_digits(digits), input_bits).run(held)


def floats_of(iterate: Iterate, points: Sequence[Exact]) -> list[float]:
    """The first member of a plain iterate at many points, for a figure."""

    def floats(ar: Balls) -> list[float]:
        assert iterate._plain is not None
        lift = _Lift(ar)
        function = iterate._plain.state(iterate._definition.build(lift), lift)[0]
        return [float(ar.hull(function, lift.tree(as_tree(x)))) for x in points]

    return Refiner(40).run(floats)


class _Operator:
    _problem: ClassVar[Problem]

    def __init__(self, s: Exact, head: Pieces | None) -> None:
        pieces = None if head is None else tuple(piece_trees(head, 1))
        ends = [number(0), *(right for right, _ in pieces or [])]
        if pieces and (any(order(a, b) >= 0 for a, b in pairwise(ends)) or order(ends[-1], number(1))):
            raise BadInput("the right ends of the pieces must increase from above 0 to exactly 1")
        self._definition = _Definition(self._problem, as_tree(s), pieces)
        Refiner(20, self._definition.s.input_bits()).run(self._validate)

    def _validate(self, ar: Balls) -> None:
        s = self._definition.s
        check_range(ar, self._problem.robustness, [value_of(ar, s)], (s,))
        if self._definition.pieces:
            operator = self._definition.build(_Lift(ar))
            for cell, piece in zip(operator.grid.cells, operator.head, strict=True):
                if dips_below_zero(piece, cell.width):
                    raise BadInput("the head must not be negative on (0, 1]")

    def __call__(self, function: Iterate, sweeps: Exact = 1) -> Iterate:
        """𝓕 applied `sweeps` times to one of this operator's functions. Raises `BadInput` past 200 in all.

        >>> F = BiddingOperator("0.5")
        >>> F(F.below(1), 2)
        <3 plain sweeps of F>
        """
        if not isinstance(function, Iterate) or function._definition != self._definition:
            raise BadInput("𝓕 acts on the functions that its own `start`, `below`, `above` and `limit` give")
        plain = function._plain
        done = plain.sweeps if plain else 0
        more = as_whole(sweeps, "the number of plain sweeps", 0, limits.PLAIN_SWEEPS - done)
        return Iterate(self._definition, plain and replace(plain, sweeps=done + more))

    def start(self, *tails: Exact) -> Iterate:
        """The function that is the head on (0, 1] and a formula on x ≤ 0. Search takes two formulas.

        Raises `BadInput` unless each is 0, or a sum of polynomials times exponentials that decay towards −∞.

        >>> F = BiddingOperator("0.5")
        >>> F.start("exp(x)")(-1, digits=4)
        0.3679
        """
        sides = len(self._problem.sides)
        if len(tails) != sides:
            raise BadInput(f"give {sides} formula{'s' * (sides > 1)} for x <= 0")
        trees = tuple(formula_tree(tail) for tail in tails)

        def decaying(ar: Balls) -> list[bool]:
            return [all(rate.sign() > 0 for rate in terms_of(ar, tree)) for tree in trees]

        if not all(ok or t == number(0) for ok, t in zip(Refiner(20).run(decaying), trees, strict=True)):
            raise BadInput("a formula for x <= 0 must be 0, or decay exponentially towards -inf")
        return Iterate(self._definition, _Plain(trees))

    def below(self, sweeps: Exact = 0) -> Iterate:
        """The plain iterate from 0, which rises to the least fixed point. Raises `BadInput` past 200 sweeps.

        >>> F = BiddingOperator("0.5")
        >>> F.below(1)(0, digits=4)
        0.3033
        """
        return self(self.start(*[0] * len(self._problem.sides)), sweeps)

    def above(self, sweeps: Exact = 0) -> Iterate:
        """The plain iterate from an exponential supersolution, which falls to the least fixed point.

        Raises `BadInput` past 200 sweeps.

        >>> F = BiddingOperator("0.5")
        >>> F.above(1)(0, digits=4)
        0.6065
        """

        def head_bound(ar: Balls) -> fmpq:
            operator = self._definition.build(_Lift(ar))
            pairs = zip(operator.grid.cells, operator.head, strict=True)
            top = max(dyadic(value_range(piece, cell.width, arb(1e-9)).upper()) for cell, piece in pairs)
            return fmpq((top * 1024).ceil(), 1024)

        bound = Refiner(20, self._definition.s.input_bits()).run(lambda ar: max(ar.branches(head_bound, ar)))
        return self(Iterate(self._definition, _Plain(head_bound=bound)), sweeps)

    def bracket(
        self, x: Exact, sweeps: Exact, digits: Exact = DEFAULT_DIGITS, *, side: str = "plus"
    ) -> tuple[Certified, Certified]:
        """The two plain iterates at x. The least fixed point lies between them.

        Raises what `below` and a call of its result do.

        >>> F = BiddingOperator("0.5")
        >>> F.bracket(0, sweeps=1, digits=4)
        (0.3033, 0.6065)
        """
        return self.below(sweeps)(x, digits, side=side), self.above(sweeps)(x, digits, side=side)

    def limit(self) -> Iterate:
        """The least fixed point, by the iteration with the mass pinned.

        >>> F = BiddingOperator("0.5")
        >>> F.limit()(0, digits=4)
        0.3935
        """
        return Iterate(self._definition, None)


class BiddingOperator(_Operator):
    """Definition 7's 𝓕 with ρ = e^s/s.

    `phi` is the head on (0, 1]: one formula in x, or pairs (right end, formula). The default is Theorem 6's.
    Raises `BadInput` for an s out of range, or a head that is negative or no sum of polynomials times exponentials.

    >>> F = BiddingOperator("0.5")
    >>> F.bracket(0, sweeps=30, digits=4), F.limit()(0, digits=4)
    ((0.3935, 0.3937), 0.3935)
    >>> BiddingOperator("0.5", phi=[("1/2", 1), (1, "1 + x^2")]).limit().integral(1, digits=8)
    1.6199636
    """

    _problem, order = BIDDING, len(BIDDING.sides)

    def __init__(self, s: Exact, phi: Pieces | None = None) -> None:
        super().__init__(s, phi)


class SearchOperator(_Operator):
    """Lemma 15's 𝓕 on pairs, with ρ = (1 + e^s)/(2s). `psi` is the head of G₊, given like `phi`.
    Raises `BadInput` for an s out of range, or a head that is negative or no sum of polynomials times exponentials.

    >>> SearchOperator("0.3").limit()("-2.5", digits=10, side="minus")
    0.0000007142024939
    """

    _problem, order = SEARCH, len(SEARCH.sides)

    def __init__(self, s: Exact, psi: Pieces | None = None) -> None:
        super().__init__(s, psi)
