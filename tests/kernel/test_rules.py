"""A rule is sound if a goal that is false at a point always leaves one that is false somewhere.

Each test draws false goals and arbitrary arguments. Where the rule accepts them, mpmath must find a false goal among
those that it leaves. The counts at the end show that the rule did accept, so that the test says something.
"""

import random
from fractions import Fraction

import pytest
from flint import fmpq

from bidprofile.arithmetic.precision import working
from bidprofile.errors import Rejected
from bidprofile.kernel import rules
from bidprofile.kernel.definitions import S_K, applied
from bidprofile.kernel.normal_form import factored
from bidprofile.kernel.regions import Goal, Region
from bidprofile.kernel.spans import ANY, AT_LEAST_0, AT_MOST_0, NIL, NONZERO, POSITIVE
from bidprofile.kernel.terms import ONE, ZERO, cases, exp, log, make, number, root, substituted, variable
from term_oracle import (
    HIDDEN_0,
    MARKS,
    SIGN_SETS,
    X,
    Y,
    fails_at,
    mark,
    points_of,
    random_region,
    random_term,
    sign_at,
    value,
)

U = variable("u")


@pytest.fixture(autouse=True)
def precision():
    with working(128):
        yield


def goals(seed, count, term_of=random_term):
    """Random goals with points of their regions at which their terms have values."""
    draw = random.Random(seed)
    for _ in range(count):
        region, term = random_region(draw), term_of(draw)
        try:
            points = [point for point in points_of(draw, region) if value(term, point) is not None]
        except OverflowError:
            continue
        if points:
            yield draw, region, term, points


def false_goals(seed, count, term_of=random_term):
    """Each is false at its point, and often only just: it allows every sign but the one that is there."""
    for draw, region, term, points in goals(seed, count, term_of):
        point = draw.choice(points)
        there = sign_at(term, point)
        yield draw, Goal(region, term, draw.choice([signs for signs in SIGN_SETS if there not in signs])), point


def accepted(rule, goal, *arguments):
    try:
        return list(rule(goal, *arguments))
    except Rejected:
        return None


def stays_false(rule, goal, arguments, points):
    """1 if the rule accepted the step and a false goal is left, and 0 if it refused."""
    if (left := accepted(rule, goal, *arguments)) is None:
        return 0
    try:
        assert any(fails_at(other, point) for point in points for other in left), (goal, arguments)
    except OverflowError:
        return 0
    return 1


def closes_only_true_goals(rule, seed, count, arguments_of, term_of=random_term):
    closed = 0
    for draw, region, term, points in goals(seed, count, term_of):
        for signs in SIGN_SETS:
            if accepted(rule, Goal(region, term, signs), *arguments_of(draw)) is not None:
                assert all(sign_at(term, point) in signs for point in points)
                closed += 1
    return closed


def near_its_value(draw):
    """A smooth term less its value at a corner, so that a sign is in doubt."""
    term = random_term(draw, 3, draw.choice([(X,), (X, Y)]), piecewise=draw.random() < 0.2)
    corner = {x: mark(draw.choice(MARKS)) for x in (X, Y)}
    return term - substituted(term, corner) + draw.choice([ZERO, number(fmpq(1, 10)), number(fmpq(-1, 10))])


def test_enclose():
    assert closes_only_true_goals(rules.enclose, 1, 500, lambda _: ()) > 200
    assert closes_only_true_goals(rules.enclose, 2, 500, lambda _: (), near_its_value) > 100


def test_taylor():
    assert closes_only_true_goals(rules.taylor, 3, 900, lambda draw: [draw.randint(1, 4)], near_its_value) > 150


@pytest.mark.parametrize("order", [1, 2, 3, 4, 5])
def test_a_taylor_form_has_its_remainder(order):
    """1 − x^n has no derivative but the n-th at the middle, and is 0 at the ends."""
    box = Region().assume_all([(X + 1, AT_LEAST_0), (X - 1, AT_MOST_0)])
    assert accepted(rules.taylor, Goal(box, 1 - X**order, POSITIVE), order) is None
    assert accepted(rules.taylor, Goal(box, fmpq(1001, 1000) * ONE - X**order, POSITIVE), order) == []


def nearly_an_identity(draw):
    a, b = random_term(draw, 2), random_term(draw, 1)
    w = make("lambertw", (a,))
    left, right = draw.choice(
        [
            ((a + b) ** 2, a * a + 2 * a * b + b * b),
            (exp(a + b), exp(a) * exp(b)),
            (exp(a / 2) ** 2, exp(a)),
            (exp(log(a) * fmpq(3, 2)), root(a, 2) ** 3),
            (root(a, 3) ** 3, a),
            (w * exp(w), a),
            (log(a + HIDDEN_0 * b), log(a)),
            (root(a * a, 2), a),
            (log(a * b), log(a) + log(b)),
            (make("lambertw", (a * exp(a),)), a),
            (cases(b, root(a, 2), ONE) ** 2, a),
            (exp(a * b), exp(a) * exp(b)),
        ]
    )
    return left - right + draw.choice([ZERO, ZERO, HIDDEN_0, b / 10**30])


def test_cancel():
    assert closes_only_true_goals(rules.cancel, 4, 600, lambda _: (), nearly_an_identity) > 200


def test_the_equations_of_the_papers_constants_cancel_and_no_others():
    s, k = variable("s"), make("K", (variable("s"),))
    f = (exp(s) - k) * log(k) + k * (3 + exp(-s)) - exp(s) * (exp(s) + 2 * s - 1)
    flat = exp(S_K) * (exp(2 * S_K) - 1 + 2 * S_K * exp(S_K)) - (1 + exp(S_K)) ** 2
    for term in (f, flat, (applied("s_star") - 1) * exp(applied("s_star")) - 1):
        assert sign_at(term, {s: Fraction(1)}) == 0
        assert accepted(rules.cancel, Goal(Region(), term, NIL)) == []
        assert accepted(rules.cancel, Goal(Region(), term + S_K / 10**50, NIL)) is None


def true_signs(draw, term, point):
    """Signs that are right at the point, so that the fault must show elsewhere."""
    return draw.choice([signs for signs in SIGN_SETS if sign_at(term, point) in (None, *signs)])


def test_factor():
    count = 0
    for draw, goal, point in false_goals(5, 700):
        try:
            factors = factored(goal.term)[1]
            assert all(value(part, point) is not None for part, _ in factors)
            for signs in (
                [true_signs(draw, part, point) for part, _ in factors],
                draw.choices(SIGN_SETS, k=len(factors)),
            ):
                count += stays_false(rules.factor, goal, [signs], [point])
        except (Rejected, OverflowError):
            continue
    assert count > 50


@pytest.mark.parametrize("rule", [rules.split, rules.have])
def test_split_and_have(rule):
    cases_ = false_goals(6, 400)
    assert sum(stays_false(rule, goal, [random_term(d, 2), d.choice(SIGN_SETS)], [p]) for d, goal, p in cases_) > 150


def test_a_branch_that_cancels_a_pole_does_not_give_it_a_value():
    region = Region().assume_all([(Y, NIL), (X, POSITIVE)])
    for term in (Y / cases(X, ONE, Y), Y * cases(X, ONE, 1 / Y), log(Y) * cases(X, ONE, ZERO)):
        assert stays_false(rules.have, Goal(region, -X, POSITIVE), [term, NIL], [{X: Fraction(1), Y: Fraction(0)}])


def test_add():
    count = 0
    for draw, goal, point in false_goals(7, 700):
        for _ in range(4):
            count += stays_false(rules.add, goal, [random_term(draw, 2), *draw.choices(SIGN_SETS, k=2)], [point])
    assert count > 150


def test_multiply():
    count = 0
    for draw, goal, point in false_goals(8, 500):
        first = random_term(draw, 2)
        for second in (goal.term / first, goal.term / first, goal.term / first, random_term(draw, 1)):
            count += stays_false(rules.multiply, goal, [first, second, *draw.choices(SIGN_SETS, k=2)], [point])
    assert count > 150


def test_replace():
    count = 0
    for draw, goal, point in false_goals(9, 500):
        old, other = draw.choice(list(goal.term.parts)), random_term(draw, 1)
        new = draw.choice(
            [
                other,
                old + HIDDEN_0,
                old + log(other) ** 2 * HIDDEN_0,
                root(old**2, 2),
                old + 1 / other - 1 / (other + HIDDEN_0),
            ]
        )
        count += stays_false(rules.replace, goal, [old, new], [point])
    assert count > 150


def test_branch():
    def piecewise(draw):
        return cases(random_term(draw, 1), random_term(draw, 2), random_term(draw, 2)) + random_term(draw, 1)

    chosen = [(draw, goal, point) for draw, goal, point in false_goals(10, 500, piecewise) if goal.term.condition]
    assert sum(stays_false(rules.branch, g, [g.term.condition, d.random() < 0.5], [p]) for d, g, p in chosen) > 100


@pytest.mark.parametrize("name", ["exp", "log", "root", "lambertw", "lambertw_lower", "K"])
def test_invert(name):
    atoms = []

    def atom_less_a_value(draw):
        z = random_term(draw, 1)
        z = {"lambertw_lower": -exp(z - 1), "K": X / 2}.get(name, z)
        atoms.append(root(z, draw.choice([2, 3])) if name == "root" else make(name, (z,)))
        return (atoms[-1] - random_term(draw, 1) * draw.choice([1, 3, 9])) * draw.choice([1, -2])

    count = 0
    for _, goal, point in false_goals(11, 300, atom_less_a_value):
        if atoms[-1].op == name and atoms[-1] in dict(goal.term.summands):
            count += stays_false(rules.invert, goal, [atoms[-1]], [point])
    assert count > 25


def along(point, anchor):
    """The point, and then the segment from it to the anchor, with the marks on it."""
    if (end := value(anchor, point)) is None:
        return [point]
    start = value(X, point)
    between = [end + (start - end) * k / 240 for k in range(240)] + [end + (start - end) / 10**k for k in (4, 8)]
    return [point, *(point | {X: x} for x in [*MARKS, *between])]


def test_mean_value():
    """The term's cases and poles are on marks, so that a jump or a pole on the segment is met exactly."""

    def term_of(draw):
        a, b = (random_term(draw, 1, piecewise=False) for _ in range(2))
        line = X - mark(draw.choice(MARKS))
        shapes = [a * X + b, exp(X) * a - b, cases(line, a + X, b + X), cases(line, -line, line) + a, a - 1 / line]
        return draw.choice([*shapes, root(line, 2) - a, log(line**2) + a, line**3 + a, a * root(line**2, 2)])

    count = 0
    for draw, goal, point in false_goals(12, 700, term_of):
        anchor = draw.choice([Y, Y + 1, *map(mark, MARKS)])
        there = true_signs(draw, substituted(goal.term, {X: anchor}), point)
        for change in SIGN_SETS:
            sides = draw.choice([ANY, NONZERO, true_signs(draw, X - anchor, point)])
            count += stays_false(rules.mean_value, goal, [X, anchor, sides, there, change], along(point, anchor))
    assert count > 50


def test_a_mean_value_needs_a_distance_and_a_fixed_anchor():
    flat = Region().assume(X, NIL)
    left = accepted(rules.mean_value, Goal(flat, X, POSITIVE), X, ZERO, POSITIVE, NIL, POSITIVE)
    assert any(fails_at(goal, {X: Fraction(0)}) for goal in left)
    assert accepted(rules.mean_value, Goal(flat, X, POSITIVE), X, ZERO, AT_LEAST_0, NIL, POSITIVE) is None
    assert accepted(rules.mean_value, Goal(flat, X, POSITIVE), X, X + 1, ANY, POSITIVE, NIL) is None
    assert accepted(rules.mean_value, Goal(flat, X, POSITIVE), X**2, ONE, ANY, POSITIVE, NIL) is None
    assert accepted(rules.mean_value, Goal(flat, X, NONZERO), X, ONE, NONZERO, NIL, NONZERO) is None


def test_define():
    count = 0
    for draw, goal, point in false_goals(13, 400):
        new, term = draw.choice([U, U, X]), draw.choice([random_term(draw, 2), U + 1, random_term(draw, 1) + X])
        try:
            extended = point | {U: value(term, point | {U: Fraction(0)}) or 0}
        except OverflowError:
            continue
        count += stays_false(rules.define, goal, [new, term], [extended])
    assert count > 60


def test_forget():
    drawn = false_goals(14, 300)
    assert sum(stays_false(rules.forget, g, [d.sample(list(g.region.facts), 2)], [p]) for d, g, p in drawn) > 100


def test_use():
    """The lemmas are true, and their links are false without their conditions."""
    lemmas = [
        rules.Lemma([(U, POSITIVE)], [(U**3, POSITIVE)]),
        rules.Lemma([(U, AT_LEAST_0), (U - X, AT_MOST_0)], [(X**2 - U**2, AT_LEAST_0), (X, AT_LEAST_0)]),
        rules.Lemma([(U, POSITIVE), (log(U), POSITIVE)], [(U - 1, POSITIVE)]),
    ]
    count = 0
    for draw, goal, point in false_goals(15, 500):
        values = [(draw.choice([U, U, U, U**3]), random_term(draw, 2)), (X, random_term(draw, 1))]
        count += stays_false(rules.use, goal, [draw.choice(lemmas), values], [point])
    assert count > 100


PARAMETERS = {"G": [Fraction(3, 10), Fraction(4, 5), Fraction(1)], "G_plus": [Fraction(2, 5), Fraction(1)]}
PARAMETERS["G_minus"] = PARAMETERS["G_plus"]


@pytest.mark.parametrize("name", PARAMETERS)
def test_unfold(name):
    """The oracle's value differs from the formula only where the rule's own conditions fail."""
    draw, atom, agreed = random.Random(16), make(name, (Y, X)), 0
    for _ in range(40):
        point, unit = {Y: draw.choice(PARAMETERS[name]), X: Fraction(-draw.randint(0, 16), 8)}, draw.randint(1, 2)
        *conditions, last = rules.unfold(Goal(Region(), atom - U, NIL), atom, unit)
        if not any(fails_at(condition, point) for condition in conditions):
            assert sign_at(last.term, point | {U: value(atom, point)}) == 0
            agreed += 1
    assert 10 < agreed < 40
    assert accepted(rules.unfold, Goal(Region(), atom, NIL), atom, 0) is None


def test_tight():
    """Each proposal is wrong in one way: its value at 0, its rate, its s, or a jump. Only e^x at s = 1 is right."""
    draw, t = random.Random(17), rules.X
    points = [{X: Fraction(-5, 2), t: Fraction(-n, 4)} for n in range(10)]
    for s, form, is_right in [
        (ONE, exp(t), True),
        (ONE, exp(t + HIDDEN_0), True),
        (ONE, cases(t + 2, exp(t) + 1, exp(t)), False),
        (ONE / 2, exp(t / 2) * (1 - exp(-ONE / 2)), False),
        *((ONE, exp(t * draw.randint(2, 5)), False) for _ in range(3)),
        *((ONE, exp(t) * draw.randint(2, 5), False) for _ in range(3)),
    ]:
        atom = make("G", (s, X))
        *conditions, last = rules.tight(Goal(Region(), atom, POSITIVE), atom, [form])
        assert any(fails_at(goal, point) for goal in conditions for point in points) != is_right
        assert (sign_at(last.term - atom, points[0]) == 0) == is_right
    assert accepted(rules.tight, Goal(Region().assume(t, POSITIVE), atom, NIL), atom, [ONE]) is None


def test_each_rule_has_its_test():
    assert [
        name for name in rules.RULES if not any(name in test for test in globals() if test.startswith("test_"))
    ] == []
