"""Enclosures, derivatives and the named facts, against mpmath and the Taylor solver."""

import random
from fractions import Fraction

import mpmath
import pytest
from flint import arb, fmpq

from bidprofile import check
from bidprofile.arithmetic.precision import working
from bidprofile.expressions.printing import relation_text
from bidprofile.kernel.definitions import applied, written_out
from bidprofile.kernel.facts import named_facts
from bidprofile.kernel.functions import derivative
from bidprofile.kernel.regions import Region
from bidprofile.kernel.regularity import Level, regular
from bidprofile.kernel.spans import AT_LEAST_0, AT_MOST_0
from bidprofile.kernel.terms import make, number
from term_oracle import X, Y, fails_at, mark, points_of, random_region, random_term, value

TOLERANCE = arb("1e-35")


def holds(span, real):
    ball = arb(mpmath.nstr(real, 50))
    slack = TOLERANCE * (1 + abs(ball))
    return span.low <= ball + slack and ball - slack <= span.high and not (span.open_at_0 and real == 0)


def test_a_span_holds_the_values():
    draw, count = random.Random(1), 0
    with working(128):
        for _ in range(1200):
            region, term = random_region(draw), random_term(draw)
            try:
                values = [found for point in points_of(draw, region) if (found := value(term, point)) is not None]
            except OverflowError:
                continue
            assert all(holds(region.span(term), found) for found in values)
            assert not (values and region.is_empty)
            count += len(values)
    assert count > 2000


@pytest.mark.parametrize("name", ["K", "K_slope", "G", "G_plus", "G_minus"])
def test_the_spans_of_the_papers_functions_hold_their_values(name):
    draw = random.Random(2)
    term = make(name, (Y,) if name[0] == "K" else (Y, X))
    for _ in range(12):
        s, width = Fraction(draw.randint(10, 99), 100), draw.choice([0, Fraction(1, 10**5), Fraction(1, 100)])
        x = Fraction(-draw.randint(0, 40), 8)
        sides = [(Y - mark(s), AT_LEAST_0), (Y - mark(s + width), AT_MOST_0)]
        sides += [(X - mark(x), AT_MOST_0), (X - mark(x) + fmpq(1, 4), AT_LEAST_0)]
        with working(128):
            span = Region().assume_all(sides).span(term)
            assert all(
                holds(span, value(term, {Y: s + width * k, X: x - Fraction(j, 4)})) for k in (0, 1) for j in (0, 1)
            )
            assert width or (span.low > 0 and span.high < 10 * span.low)


def slope(term, point, side=1):
    with mpmath.workdps(60):
        step = mpmath.mpf(10) ** -18 * side
        there = value(term, point | {X: value(X, point) + step})
        return None if there is None else (there - value(term, point)) / step


def test_where_a_term_is_found_differentiable_it_has_that_derivative():
    draw, count = random.Random(3), 0
    with working(128):
        for _ in range(500):
            region, term = random_region(draw), random_term(draw)
            needs = list(regular(region, term, Level.DIFFERENTIABLE, X))
            try:
                for point in points_of(draw, region, 4):
                    if not any(fails_at(need, point) for need in needs):
                        formal = value(derivative(term, X), point)
                        assert all(
                            abs(slope(term, point, side) - formal) < 1e-9 * (1 + abs(formal)) for side in (1, -1)
                        )
                        count += 1
            except OverflowError:
                continue
    assert count > 300


@pytest.mark.parametrize("name", ["K", "K_slope", "G", "G_plus", "G_minus"])
@pytest.mark.parametrize("s", [Fraction(2, 5), Fraction(9, 10)])
def test_the_derivatives_of_the_papers_functions(name, s):
    term = make(name, (X,) if name[0] == "K" else (mark(s), X))
    for x in [s] if name[0] == "K" else [Fraction(-1, 10), Fraction(-7, 10), Fraction(-23, 10)]:
        assert abs(slope(term, {X: x}) - value(derivative(term, X), {X: x})) < 1e-14


@pytest.mark.parametrize("name", ["G", "G_plus", "G_minus"])
@pytest.mark.parametrize("s", [Fraction(2, 5), Fraction(9, 10)])
def test_a_mass_is_the_integral_from_minus_infinity(name, s):
    """It has the profile as its derivative, on both routes, and it vanishes far to the left."""
    mass = make(f"{name}_mass", (mark(s), X))
    formula, point = written_out(mass, 2), {X: Fraction(-3, 2)}
    assert abs(slope(formula, point) - value(make(name, mass.args), point)) < 1e-14
    with working(192):
        assert holds(Region().span(make(mass.op, (mark(s), number(fmpq(-3, 2))))), value(formula, point))
        assert 0 < Region().span(make(mass.op, (mark(s), number(-30)))).high < 1e-12


@pytest.mark.parametrize("name", ["G", "G_plus", "G_minus"])
@pytest.mark.parametrize("s", [Fraction(1, 10), Fraction(1, 2), Fraction(9, 10)])
def test_the_profiles_are_positive_and_rising(name, s):
    values = [value(applied(name, mark(s), X), {X: Fraction(n, 8)}) for n in range(-32, 20)]
    assert values[0] > 0 and values == sorted(values)
    assert name == "G_minus" or values[32] <= 1
    assert list(named_facts(name)) == [f"{name} is {fact}" for fact in ("positive", "rising", "tight")]


@pytest.mark.parametrize(
    ("name", "masses"),
    [
        ("G", ["G(s, t), t, -inf, x + 1"]),
        ("G_plus", ["G_plus(s, t), t, -inf, x", "G_minus(s, t), t, -inf, x"]),
        ("G_minus", ["G_plus(s, t), t, -inf, x + 1", "G_minus(s, t), t, -inf, x"]),
    ],
)
def test_tightness_is_the_papers_equation(name, masses):
    """Definitions 8 and 14. The written-out formulas, which do not use the named fact, must give the same."""
    rho = "exp(s)/s" if name == "G" else "(1 + exp(s))/(2*s)"
    claim = " + ".join(f"integral({mass})" for mass in masses) + f" == {rho}*{name}(s, x)"
    assert check(claim, ["s == 9/10", "x == -1/2"])
    (stated,) = named_facts(name)[f"{name} is tight"].links
    assert check(relation_text(stated), ["s == 2/5", "x == -5/4"])
