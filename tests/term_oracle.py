"""Random terms and regions, and their values in mpmath. No arithmetic of the kernel is used in evaluating them."""

from fractions import Fraction
from functools import cache

import mpmath
from flint import fmpq
from mpmath import mp, mpf

import oracle
from bidprofile.kernel.regions import Region
from bidprofile.kernel.terms import ONE, cases, exp, log, make, number, root, variable

DIGITS = 60
X, Y = variable("x"), variable("y")
HIDDEN_0 = (root(number(2), 2) + 1) * (root(number(2), 2) - 1) - 1
MARKS = [Fraction(n, 2) for n in range(-4, 5)]
"""Every end of a random region, and every linear breakpoint of a random term, is one of these."""
SIGN_SETS = [frozenset(signs) for signs in ({1}, {-1}, {0}, {0, 1}, {-1, 0}, {-1, 1})]


class NoValue(Exception):
    pass


def sign(real):
    return 0 if abs(real) < mpf(10) ** -40 else 1 if real > 0 else -1


def _within(real, *signs):
    if sign(real) not in signs:
        raise NoValue
    return real if sign(real) else mpf(0)


@cache
def knee(s):
    g = mp.exp(s)
    if sign(s - oracle.s_star()) == 0:
        return g * g
    return oracle.bisect(lambda y: (g - y) * mp.log(y) + y * (3 + 1 / g) - g * (g + 2 * s - 1), mpf(0), g * g)


@cache
def profile(name, s, x):
    with mpmath.workdps(DIGITS * (2 if s == 1 else 1)):  # at its branch point W loses half its digits
        return oracle.G(s, x) if name == "G" else oracle.G_pair(s, x)[name == "G_minus"]


def _function(op, z):
    if op == "exp":
        if abs(z) > 60:
            raise OverflowError  # a sign would be lost in the tolerance
        return mp.exp(z)
    if op == "log":
        return mp.log(_within(z, 1))
    if op == "K":
        return knee(_within(z, 1) + 0 * _within(oracle.s_star() - z, 0, 1))
    if op == "lambertw_lower":
        _within(z, -1)
    return mp.lambertw(z, -1 if op == "lambertw_lower" else 0).real if _within(z + 1 / mp.e, 0, 1) else mpf(-1)


def _value(term, point):
    if term.op in ("variable", "constant"):
        return point[term] if term.op == "variable" else +mp.pi if term.name == "pi" else oracle.s_k()
    if term.op == "cases":
        return _value(term.args[2 if sign(_value(term.args[0], point)) > 0 else 1], point)
    args, weights = [_value(arg, point) for arg in term.args], [mpf(int(w.p)) / int(w.q) for w in term.weights]
    if term.op == "sum":
        return mp.fsum(a * w for a, w in zip(args, weights, strict=True))
    if term.op == "product":
        return mp.fprod((_within(a, -1, 1) if w < 0 else a) ** int(w) for a, w in zip(args, weights, strict=True))
    if term.op == "root":
        return mp.root(_within(args[0], 0, 1), int(weights[0]))
    if term.op == "K_slope":
        k, g = _function("K", args[0]), mp.exp(args[0])
        return _within(g / k - mp.log(k) + 2 + 1 / g, 1)
    return profile(term.op, args[0], _within(args[1], -1, 0)) if len(args) == 2 else _function(term.op, *args)


def value(term, point):
    """None where it has none."""
    with mpmath.workdps(DIGITS):
        try:
            return _value(
                term, {x: mpf(v.numerator) / v.denominator if isinstance(v, Fraction) else v for x, v in point.items()}
            )
        except NoValue:
            return None


def sign_at(term, point):
    return None if (found := value(term, point)) is None else sign(found)


def contains(region, point):
    return all(sign_at(term, point) in signs for term, signs in region.facts.items())


def fails_at(goal, point):
    return contains(goal.region, point) and sign_at(goal.term, point) not in (None, *goal.signs)


def mark(fraction):
    return number(fmpq(fraction.numerator, fraction.denominator))


def random_term(draw, depth=3, variables=(X, Y), piecewise=True):
    if depth == 0 or draw.random() < 0.1:
        return draw.choice([*variables, *variables, *variables, mark(draw.choice(MARKS)), ONE, HIDDEN_0, exp(ONE)])
    a, b = (random_term(draw, depth - 1, variables, piecewise) for _ in range(2))
    line = draw.choice(variables) - mark(draw.choice(MARKS))
    forms = [a + b, a - b, a - b, a * b, a * b, a / b, a**2, a**3, a + HIDDEN_0 * b, a - line, a * line]
    forms += [
        exp(a),
        log(a),
        root(a, 2),
        root(a**2, 2),
        root(a, 3),
        make("lambertw", (a,)),
        make("lambertw_lower", (-exp(a),)),
    ]
    return draw.choice(forms + [cases(line, a, b), cases(a, -a, a)] * piecewise)


def random_region(draw):
    """Each side is an interval with open, closed or infinite ends, a single point, or flat by a hidden zero."""
    region = Region()
    for x in (X, Y):
        low, high = map(mark, sorted(draw.choices(MARKS, k=2)))
        kind = draw.choice(["interval"] * 5 + ["pinned", "flat", "half-line"])
        if kind == "pinned":
            region = region.assume(x - low, frozenset({0}))
        else:
            region = region.assume(x - low, frozenset({1} if kind != "flat" and draw.random() < 0.5 else {0, 1}))
        if kind in ("interval", "flat"):
            top = low + HIDDEN_0 if kind == "flat" else high
            region = region.assume(x - top, frozenset({-1} if kind != "flat" and draw.random() < 0.5 else {-1, 0}))
    if draw.random() < 0.3:
        region = region.assume(draw.choice([X - Y, X * Y, X + Y - 1, random_term(draw, 2)]), draw.choice(SIGN_SETS))
    return region


def points_of(draw, region, count=12):
    """Most are on marks, where terms vanish and regions end."""
    places = [*MARKS, *MARKS, *(Fraction(n, 14) for n in range(-27, 60, 4))]
    found = []
    for x in (X, Y):
        own = Region().assume_all((term, signs) for term, signs in region.facts.items() if term.variables == {x})
        found.append([place for place in places if contains(own, {x: place})])
    points = [{X: draw.choice(found[0]), Y: draw.choice(found[1])} for _ in range(count)] if all(found) else []
    return [point for point in points if contains(region, point)]
