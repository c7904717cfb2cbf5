"""The span of a function, from the spans of its arguments. Outside its domain nothing is claimed."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, reduce

from flint import arb, ctx

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.real import Real
from bidprofile.errors import OverLimit, Undecided
from bidprofile.expressions.evaluator import profile_of, value_of
from bidprofile.expressions.names import PROFILES
from bidprofile.expressions.parser import parse
from bidprofile.expressions.tree import Node
from bidprofile.kernel import spans
from bidprofile.kernel.definitions import MASSES, S_K, applied, domain
from bidprofile.kernel.functions import equation
from bidprofile.kernel.spans import INF, POSITIVE, WHOLE_LINE, Span, lower, upper
from bidprofile.kernel.terms import ZERO, Term, log, number
from bidprofile.problems.search import closed_forms as search

_DEEPEST = arb(-10_000_000)
_ABOVE_0 = spans.of_signs(POSITIVE)
_BREAKPOINTS = {log(number(2)): parse("log(2)"), S_K: parse("s_K"), applied("s_star"): parse("s_star")}


def enclosure(term: Term, span_of: Callable[[Term], Span]) -> Span:
    match term.op, term.args:
        case "sum", _:
            return spans.combination((span_of(part), coefficient) for part, coefficient in term.summands)
        case "product", _:
            powers = [spans.power(span_of(base), power) for base, power in term.factors]
            return reduce(spans.multiply, powers or [spans.around(arb(1))])
        case "cases", (condition, low, high):
            signs = span_of(condition).signs
            a, b = span_of(high if signs == POSITIVE else low), span_of(high if 1 in signs else low)
            return Span(min(a.low, b.low), max(a.high, b.high), a.nonzero and b.nonzero)
        case "exp", (z,):
            return spans.rising(span_of(z), arb.exp, arb(0), True)
        case "log", (z,):
            return spans.rising(span_of(z), arb.log)
        case "root", (z,):
            degree = int(term.weights[0])
            return spans.rising(span_of(z), lambda x: x.root(degree) if x > 0 else arb(0), arb(0), span_of(z).nonzero)
        case "lambertw" | "lambertw_lower", (z,):
            return _lambert(span_of(z), is_lower=term.op != "lambertw")
        case "K", (z,):
            return Span(_knee(span_of(z).low).low, _knee(span_of(z).high).high, True)
        case "K_slope", _:
            return span_of(-equation(term, ZERO)[0]).meet(_ABOVE_0)
        case "constant", _ if term.tree:
            return _constant(term.tree, ctx.prec)
        case op, (s, x) if op in PROFILES or op in MASSES:
            may_have_a_value = all(span_of(need).signs & signs for need, signs in domain(term))
            return _profile(term, span_of(s), span_of(x)) if may_have_a_value else WHOLE_LINE
    return WHOLE_LINE


def _certified(refiner: Refiner, compute: Callable[[Balls], arb]) -> Span:
    try:
        return spans.around(refiner.run(compute))
    except (Undecided, OverLimit):
        return WHOLE_LINE


@lru_cache(maxsize=256)
def _constant(tree: Node, bits: int) -> Span:
    return _certified(Refiner(bits // 3, last_guard=2048), lambda ar: value_of(ar, tree).ball)


def _lambert(z: Span, is_lower: bool) -> Span:
    safe = upper(arb(2) ** (24 - ctx.prec) - arb(-1).exp())  # nearer to the branch point, Arb gives nothing
    near = z.low.lambertw(-1 if is_lower else 0) if z.low > safe else arb(-1)
    far = max(z.high, safe).lambertw(-1 if is_lower else 0)
    if is_lower:
        return Span(lower(far), min(upper(near), arb(-1)))
    return Span(max(lower(near), arb(-1)), upper(far), z.nonzero)


def _knee(s: arb) -> Span:
    """Bounds on K at s, which also serve to its right and left. K rises, since F falls in s where K ≤ e^(2s)."""
    return _knee_at(*s.man_exp(), ctx.prec) if s.is_finite() and s > 0 else _ABOVE_0


@lru_cache(maxsize=4096)
def _knee_at(mantissa: int, exponent: int, bits: int) -> Span:
    ar, s = Balls(bits), arb((mantissa, exponent))
    last = ar.constant(search.s_star)
    safe = lower(last - arb(2) ** (12 - bits // 2))  # the root is double at s_*
    try:
        found = spans.around(search.knee_K(ar, min(s, safe))).meet(_ABOVE_0)
    except Undecided:
        found = _ABOVE_0
    return Span(found.low, min(found.high if s <= safe else INF, upper((2 * last).exp())))


def _profile(atom: Term, s: Span, x: Span) -> Span:
    """A profile is positive and rising, and the first is at most 1 left of 0. Values need an s that is nearly known."""
    is_first = atom.op in PROFILES and PROFILES[atom.op][1] == 0
    known = _ABOVE_0.meet(Span(-INF, arb(1) if is_first else INF))
    if not (s.low > 1e-300 and s.high < s.low + 1e-3):
        return known
    low = _profile_at(atom, s, min(x.low, arb(0))).low if x.low > _DEEPEST else -INF
    return known.meet(Span(low, _profile_at(atom, s, min(max(x.high, _DEEPEST), arb(0))).high))


def _profile_at(atom: Term, s: Span, x: arb) -> Span:
    problem, member = PROFILES[MASSES.get(atom.op, atom.op)]

    def value(ar: Balls) -> arb:
        """An exact s can be had to the many more digits that stepping left needs."""
        if (rational := atom.args[0].rational) is not None:
            parameter = Real(rational)
        elif atom.args[0] in _BREAKPOINTS:
            parameter = value_of(ar, _BREAKPOINTS[atom.args[0]])
        else:
            parameter = Real.atom(("span", s.low.man_exp(), s.high.man_exp()), s.low.union(s.high))
        profile = profile_of(ar, problem, parameter)
        return profile.left.integrated.value(member, x) if atom.op in MASSES else profile.value(member, x)

    return _certified(_refiner(ctx.prec), lambda ar: ar.hull(value, ar))


@lru_cache(maxsize=4)
def _refiner(bits: int) -> Refiner:
    """It keeps the profiles that it has built."""
    return Refiner(bits // 6, last_guard=512)
