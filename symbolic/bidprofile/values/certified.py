"""The number that users get back, and the one way out for its digits."""

from __future__ import annotations

import math
import numbers
import operator
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any, TypeVar, cast, overload

from flint import arb, fmpz

from bidprofile import limits
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.bounds import Bounds
from bidprofile.arithmetic.numeric import BITS_PER_DIGIT
from bidprofile.arithmetic.precision import Refiner, working
from bidprofile.arithmetic.real import Real, digits_of
from bidprofile.arithmetic.rounding import as_fraction, dyadic, latex_number, rounded_text
from bidprofile.errors import BadInput, OverLimit, Undecided, quoted
from bidprofile.expressions.evaluator import compile_tree, rational_value, value_of
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_digits, as_tree, as_whole, comes_from, from_mpf
from bidprofile.expressions.results import Result, StoredBall, fingerprint
from bidprofile.expressions.tree import SIGNS, Node, Sourced, call, number
from bidprofile.values import questions
from bidprofile.values.ordering import order

T = TypeVar("T")

_LARGEST_SOURCE = 150
_LONGEST_RATIONAL = 10_000
_SPARE_BITS = 16
_FORMAT = re.compile(r"(?:.?[<>=^])?[-+ ]?z?0?[0-9]*,?(?:\.(?P<precision>[0-9]+))?(?P<kind>[eEfFgGn%]?)", re.DOTALL)


_ON_FLOATS: dict[str, Callable[[Any, Any], Any]] = {"+": operator.add, "-": operator.sub, "*": operator.mul}
_ON_FLOATS |= {"/": operator.truediv, "//": operator.floordiv, "%": operator.mod, "^": operator.pow}
_QUICK_GUARD = 256


def _both(op: str) -> tuple[Callable[[Certified, Exact], Certified], Callable[[Certified, Exact], Certified]]:
    """An operator's method, and its reflection."""
    return lambda self, other: self._with(op, other), lambda self, other: self._with(op, other, is_reflected=True)


@numbers.Real.register
@dataclass(frozen=True, repr=False, eq=False)
class Certified(Sourced):
    """A real number whose `str` is correctly rounded to `digits` significant digits.

    It stands for its true value, and not for those digits. A format, a conversion or a comparison that
    needs more of them computes more, and raises `Undecided` if it cannot. Arithmetic gives a `Certified` too.

    >>> from bidprofile import evaluate
    >>> third = evaluate("1/3", digits=2)
    >>> third, f"{third:.5f}", float(third), third == Fraction(1, 3), third > 0.33
    (0.33, '0.33333', 0.3333333333333333, True, True)
    """

    _text: str
    digits: int
    _enclosure: StoredBall
    _source: Node

    __array_priority__ = 1_000
    """NumPy then leaves a comparison to this class. By itself it would first widen a float32 to a float."""

    def __str__(self) -> str:
        return self._text

    __repr__ = __str__

    def _repr_latex_(self) -> str:
        return f"${latex_number(self._text)}$"

    def _with(self, op: str, other: Any, is_reflected: bool = False) -> Any:
        """mpmath and SymPy do their own arithmetic with a `Certified`, and NumPy's is with the nearest float."""
        if comes_from(other, "numpy") and getattr(other, "shape", ()) != ():
            return _ON_FLOATS[op](*(other, float(self))[:: 1 if is_reflected else -1])
        if comes_from(other, "sympy") or comes_from(other, "mpmath") or not _is_number(other):
            return NotImplemented
        if isinstance(other, numbers.Complex) and not isinstance(other, numbers.Real):
            return NotImplemented
        trees = (_compared(other) if isinstance(other, bool) else as_tree(other), self._source)
        digits = max(self.digits, other.digits if isinstance(other, Certified) else 1)
        first, second = trees if is_reflected else trees[::-1]
        if op in ("//", "%"):
            whole = number(_floor(call("/", first, second)))
            return _result(whole if op == "//" else call("-", first, call("*", whole, second)), digits)
        return _result(call(op, first, second), digits)

    __add__, __radd__ = _both("+")
    __sub__, __rsub__ = _both("-")
    __mul__, __rmul__ = _both("*")
    __truediv__, __rtruediv__ = _both("/")
    __floordiv__, __rfloordiv__ = _both("//")
    __mod__, __rmod__ = _both("%")
    __pow__, __rpow__ = _both("^")

    def __divmod__(self, other: Exact) -> tuple[Certified, Certified]:
        return self // other, self % other

    def exp(self) -> Certified:
        """e to this power. It is what `numpy.exp` calls, and `log` and `sqrt` are alike.

        >>> from bidprofile import evaluate
        >>> evaluate(1, digits=4).exp()
        2.718
        """
        return _result(call("exp", self._source), self.digits)

    def log(self) -> Certified:
        """The natural logarithm. Raises `BadInput` unless the number is positive.

        >>> from bidprofile import evaluate
        >>> evaluate(2, digits=4).log()
        0.6931
        """
        return _result(call("log", self._source), self.digits)

    def sqrt(self) -> Certified:
        """The square root. Raises `BadInput` if the number is negative.

        >>> from bidprofile import evaluate
        >>> evaluate(2, digits=4).sqrt()
        1.414
        """
        return _result(call("sqrt", self._source), self.digits)

    def __neg__(self) -> Certified:
        return _result(call("neg", self._source), self.digits)

    def __pos__(self) -> Certified:
        return self

    def __abs__(self) -> Certified:
        return -self if self._text.startswith("-") else self

    def __bool__(self) -> bool:
        return self._text != "0"

    def _answer(self, question: Callable[[Real], T], digits: int) -> T:
        """From the enclosure if that is narrow enough, and otherwise from the source."""
        if digits > limits.DIGITS + 100:
            raise OverLimit(f"that needs {digits:,} digits, which is past the limit of {limits.DIGITS:,}")

        def ask(ar: Balls) -> T:
            if self._source.op != "number":
                try:
                    return question(Real.atom(("enclosure",), self._enclosure.ball()))
                except Undecided:
                    pass
            return question(value_of(ar, self._source))

        return Refiner(max(digits, 1), self._source.input_bits()).run(ask)

    @property
    def _exponent(self) -> int:
        return Decimal(self._text).adjusted()

    def __format__(self, specification: str) -> str:
        match = _FORMAT.fullmatch(specification)
        if not match:
            raise BadInput(f"{quoted(specification)} is no format for a real number")
        if not specification:
            return self._text
        precision, kind, shown = match["precision"], match["kind"].lower(), Decimal(self._text)
        if kind in ("f", "%"):
            # Without a precision the digits are shown as they are, but no zeros may be added to reach the point.
            shift = 2 if kind == "%" else 0
            places = int(precision) + shift if precision else max(self.digits - 1 - self._exponent, shift)
            if self or precision:
                needed = max(self._exponent, 0) + places
                shown = self._answer(lambda value: questions.to_places(value, places), needed)
        elif precision and self:
            digits = max(int(precision) + (kind == "e"), 1)
            shown = Decimal(self._answer(lambda value: digits_of(value, digits), digits))
        elif precision and kind == "e":
            shown = Decimal(f"0e-{precision}")
        return format(shown, specification)

    def __float__(self) -> float:
        return self._answer(questions.nearest_float, 17)

    def __floor__(self) -> int:
        return _floor(self._source)

    def __ceil__(self) -> int:
        return -_floor(call("neg", self._source))

    def __trunc__(self) -> int:
        return math.ceil(self) if self._text.startswith("-") else math.floor(self)

    __int__ = __trunc__

    @overload
    def __round__(self) -> int: ...
    @overload
    def __round__(self, places: int) -> Certified: ...
    def __round__(self, places: int | None = None) -> int | Certified:
        """Of the true value. An exact tie goes to the even digit."""
        unit = Fraction(10) ** -as_whole(places or 0, "the number of places", -limits.DIGITS, limits.DIGITS)
        raised = call("+", call("/", self._source, as_tree(unit)), number(1, 2))
        whole = _floor(raised)
        whole -= whole % 2 and not order(raised, number(whole))
        if places is None:
            return whole
        return certified_value(as_tree(whole * unit), max(len(str(fmpz(abs(whole)))), 1))

    @property
    def fraction(self) -> Fraction:
        """The exact value. Raises `BadInput` unless it is recognisably rational.

        >>> from bidprofile import yao_chi
        >>> yao_chi("1/7", digits=3).fraction
        Fraction(328, 253)
        """
        if (exact := rational_value(self._source)) is None:
            raise BadInput(f"{quoted(self)} is not known to be rational")
        return exact

    @property
    def real(self) -> Certified:
        """The number itself, as for Python's own real numbers. `imag` is 0.

        >>> from bidprofile import rho
        >>> rho(1, digits=3).real, rho(1).imag
        (2.72, 0)
        """
        return self

    imag = 0

    @property
    def enclosure(self) -> tuple[Any, Any]:
        """Two `mpmath.mpf` numbers, unrounded, between which the true value lies.

        >>> from bidprofile import rho
        >>> low, high = rho(1).enclosure
        >>> 2.718 < low < high < 2.719
        True
        """
        return _mpf(self._enclosure.low), _mpf(self._enclosure.high)

    @property
    def mpf(self) -> Any:
        """An `mpmath.mpf` that has all the digits, and at least mpmath's present precision.

        Raises `Undecided` if that many cannot be certified.

        >>> from bidprofile import rho
        >>> print(rho(1, digits=3).mpf)
        2.71828182845905
        """
        from mpmath import mp

        return self._mpmath_(mp.prec, "n")

    def _mpmath_(self, bits: int, rounding: str) -> Any:
        """mpmath's hook. Unlike `_mpf_`, it is told the precision. mpmath does the rounding."""
        from mpmath import mp

        digits = max(math.ceil((bits + _SPARE_BITS) / BITS_PER_DIGIT), self.digits)
        low, high = map(_mpf, self._answer(lambda value: questions.to_bits(value, bits + _SPARE_BITS), digits))
        # mpmath compares with what it gets, so that must be on the right side of each number of its precision.
        near = mp.fadd(low, 0, prec=bits + 1)
        if low < high and low <= near <= high:
            with suppress(Undecided):
                side = order(self._source, as_tree(near))
                low, high = near if side >= 0 else low, near if side <= 0 else high
        return mp.ldexp(mp.fadd(low, high, exact=True), -1)

    @property
    def _mpi_(self) -> tuple[Any, Any]:
        """The hook of mpmath's intervals."""
        low, high = self.enclosure
        return low._mpf_, high._mpf_

    def _sympy_(self) -> Any:
        from bidprofile.arithmetic.symbolic import as_sympy
        from bidprofile.values.sympy_number import CertifiedNumber

        return as_sympy(self._source.rational) if self._source.op == "number" else CertifiedNumber(self)

    def _holds(self, op: str, other: object) -> bool:
        if comes_from(other, "numpy") and getattr(other, "shape", ()) != ():
            import numpy as np

            array = np.asarray(other)
            return cast(
                bool, np.array([self._holds(op, item) is True for item in array.flat], bool).reshape(array.shape)
            )
        if isinstance(other, str) or not _is_number(other):
            return NotImplemented  # type: ignore[no-any-return]
        if isinstance(other, numbers.Complex) and not isinstance(other, numbers.Real):
            return self._holds(op, other.real) and other.imag == 0 if op == "==" else NotImplemented
        if (special := _infinite_or_nan(other)) is not None:
            return not math.isnan(special) and (-1 if special > 0 else 1) in SIGNS[op]
        return order(self._source, _compared(other)) in SIGNS[op]

    def __eq__(self, other: object) -> bool:
        return self._holds("==", other)

    def __ne__(self, other: object) -> bool:
        same = self._holds("==", other)
        return same if same is NotImplemented else same ^ True

    def __lt__(self, other: Exact) -> bool:
        return self._holds("<", other)

    def __le__(self, other: Exact) -> bool:
        return self._holds("<=", other)

    def __gt__(self, other: Exact) -> bool:
        return self._holds(">", other)

    def __ge__(self, other: Exact) -> bool:
        return self._holds(">=", other)

    def __hash__(self) -> int:
        """That of the equal Fraction. A simple fraction in disguise, such as sqrt(2)^2, is found too."""
        if self._source.op == "number":
            return hash(as_fraction(self._source.rational))
        rough = float(self)
        return hash(Fraction(rough).limit_denominator(10**6) if math.isfinite(rough) else rough)


def _mpf(end: tuple[int, int]) -> Any:
    from mpmath import libmp, mp

    return mp.make_mpf(libmp.from_man_exp(*end))


def _is_number(value: object) -> bool:
    if comes_from(value, "sympy"):
        return bool(getattr(value, "is_number", False))
    if comes_from(value, "numpy"):
        return getattr(value, "ndim", None) == 0 and getattr(getattr(value, "dtype", None), "kind", "O") in "biufc"
    return isinstance(value, numbers.Number | Sourced) or comes_from(value, "flint") or hasattr(value, "_mpi_")


def _infinite_or_nan(value: object) -> float | None:
    if isinstance(value, numbers.Rational | Sourced | arb) or hasattr(value, "_mpi_"):
        return None
    spelled = str(value).lower().replace("oo", "inf").replace("snan", "nan")
    return float(spelled) if spelled.lstrip("+-") in ("inf", "infinity", "nan") else None


def _compared(value: Any) -> Node:
    """The other side of a comparison. It may be a ball, an interval or a SymPy float, though no argument may."""
    if isinstance(value, bool) or getattr(getattr(value, "dtype", None), "kind", "") == "b":
        return number(int(value))
    if getattr(value, "is_Float", False):
        return from_mpf(value)
    if hasattr(value, "_mpi_") and not isinstance(value, Sourced):
        from mpmath import mp

        low, high = (arb(mp.make_mpf(end)) for end in value._mpi_)
        with working(max(low.bits(), high.bits(), 53)):
            value = low.union(high)
    if isinstance(value, arb) and not value.is_exact():
        with working(max(value.bits(), 53)):
            return Node("result", value=Result("a ball", str(value), StoredBall.around(value)))
    try:
        return as_tree(value)
    except BadInput as error:
        raise Undecided(f"cannot compare with this number: {error}") from None


@dataclass(frozen=True)
class _LongFormula:
    tree: Node

    def __call__(self, ar: Balls) -> Real:
        return value_of(ar, self.tree)


def _certified(value: Real, digits: int, source: Callable[[str, StoredBall], Node]) -> Certified:
    text, enclosure = digits_of(value, digits), StoredBall.around(value.ball)
    if not value.terms and value.offset.height_bits() <= _LONGEST_RATIONAL:
        return Certified(text, digits, enclosure, number(value.offset))
    return Certified(text, digits, enclosure, source(text, enclosure))


def certified_value(tree: Node, digits: Exact, last_guard: int | None = None) -> Certified:
    """The value of a formula, at the precision that its digits turn out to need."""
    compiled, wanted = compile_tree(tree), as_digits(digits)

    def source(text: str, enclosure: StoredBall) -> Node:
        if not next(islice(tree.walk(), _LARGEST_SOURCE, None), None):
            return tree
        # Results that are fed back again and again would otherwise carry ever larger trees.
        parts = tuple(dict.fromkeys(node.result for node in tree.walk() if node.op == "result"))
        generation = 1 + max((part.generation for part in parts), default=0)
        return Node("result", value=Result(fingerprint(tree), text, enclosure, _LongFormula(tree), parts, generation))

    refiner = Refiner(wanted, tree.input_bits(), last_guard)
    return refiner.run(lambda ar: _certified(compiled(ar, {}), wanted, source))


def _result(tree: Node, digits: int) -> Certified:
    """Where the sides of a sum cancel, that may be because they are equal."""
    try:
        return certified_value(tree, digits, _QUICK_GUARD)
    except Undecided:
        return certified_value(tree if order(tree, number(0)) else number(0), digits)


def _floor(tree: Node) -> int:
    """A whole number in disguise is recognised."""
    refiner = Refiner(10, tree.input_bits(), last_guard=4 * limits.DIGITS)
    nearest = refiner.run(lambda ar: questions.near_whole(value_of(ar, tree)))
    return nearest - (order(tree, number(nearest)) < 0)


def mpf_of(value: Certified, bits: int) -> Any:
    return value._mpmath_(bits, "n")


def certify(
    recipe: Callable[[Balls], Real], digits: Exact, input_bits: int = 0, last_guard: int | None = None
) -> Certified:
    """The number that a recipe encloses. The recipe is kept, so it must pickle and have a faithful `repr`."""
    wanted = as_digits(digits)

    def source(text: str, enclosure: StoredBall) -> Node:
        return Node("result", value=Result(fingerprint(recipe), text, enclosure, recipe))

    return Refiner(wanted, input_bits, last_guard).run(lambda ar: _certified(recipe(ar), wanted, source))


def certify_between(bounds: Bounds, digits: int, description: object) -> Certified:
    """The number so described, of which only two bounds are known. `Undecided` if they round apart."""
    if not bounds.width:
        return certified_value(as_tree(bounds.low), digits)

    def source(text: str, stored: StoredBall) -> Node:
        return Node("result", value=Result(fingerprint(description), text, stored))

    with working(max(end.numerator.bit_length() for end in bounds) + 64 + 4 * digits):
        return _certified(Real.atom(("ball",), bounds.ball()), digits, source)


def bounds_of(value: Certified) -> Bounds:
    if value._source.op == "number":
        return Bounds.at(as_fraction(value._source.rational))
    return Bounds(*(as_fraction(dyadic(arb(end))) for end in value._enclosure))


def tree_bounds(tree: Node, digits: int) -> Bounds:
    """The value itself if it is rational, and otherwise bounds that agree to so many digits."""
    exact = rational_value(tree)
    return bounds_of(certified_value(tree, digits)) if exact is None else Bounds.at(exact)


def rounded(value: Fraction, digits: int, direction: str) -> Fraction:
    """To so many significant digits, "down" or "up"."""
    return Fraction(rounded_text(value, digits, direction))
