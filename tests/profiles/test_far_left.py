"""The far-left form, against stepping and against the independent solver."""

import pytest
from flint import arb

import oracle
from bidprofile import BiddingOperator, G, G_minus, G_plus, SearchOperator, evaluate
from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import working
from bidprofile.errors import Undecided
from bidprofile.expressions.evaluator import profile_of, value_of
from bidprofile.expressions.parser import parse
from bidprofile.problems import PROBLEMS
from bidprofile.profiles import far_left
from bidprofile.profiles.fixed_point import FixedPoint
from bidprofile.profiles.stability import Stability
from support import matches

CASES = [("bidding", s) for s in ("1e-4", "0.05", "log(2)", "0.8", "0.999", "1")]
CASES += [("search", s) for s in ("0.01", "s_K", "0.9", "1.278", "s_star")]


def parts(problem, s, integrated=False):
    ar = Balls(2_000)
    left = profile_of(ar, PROBLEMS[problem], value_of(ar, parse(s))).left
    left = left.integrated if integrated else left
    operator = left.operator
    equation = operator.stability(float(operator.s), float(operator.s.log()))
    return left, (operator, left.window(0)[0][0], operator.decay_rate()), equation


@pytest.mark.parametrize("integrated", [False, True])
@pytest.mark.parametrize(("problem", "s"), CASES)
def test_the_bound_holds_the_stepped_values_and_falls(problem, s, integrated):
    with working(2_000):
        left, arguments, equation = parts(problem, s, integrated)
        constant, bounds = far_left.amplitude(*arguments), []
        for depth in (1, 2, 5, 20, 40):
            bounds.append(far_left.ripple(*arguments, equation, depth))
            for u in (arb(1), arb("0.7"), arb("0.2")):
                stepped = left.grid.value(left.window(depth + 1)[0][0], u) * (arguments[2] * (depth + 1 - u)).exp()
                assert (constant + bounds[-1]).contains(stepped)
        assert bounds[-1].rad() < bounds[0].rad() * arb(-38 * equation.proved_gap()).exp()


@pytest.mark.parametrize(("problem", "s"), CASES)
def test_a_rate_past_the_next_root_is_not_accepted(monkeypatch, problem, s):
    proposed = Stability.proved_gap
    monkeypatch.setattr(Stability, "proved_gap", lambda self: proposed(self) * 1.3)
    with working(2_000), pytest.raises(Undecided):
        _, arguments, equation = parts(problem, s)
        far_left.ripple(*arguments, equation, 100)


def test_far_values_take_no_step_and_agree_with_the_solver(monkeypatch, mp):
    stepping = FixedPoint.window
    monkeypatch.setattr(FixedPoint, "window", lambda self, k: stepping(self, k) if k == 0 else pytest.fail("a step"))
    with mp.workdps(300):
        s, x = mp.mpf("0.8"), mp.mpf("-70.25")
        assert matches(G("0.8", "-70.25", 20), oracle.G(s, x))
        assert all(map(matches, (G_plus("0.8", "-70.25", 20), G_minus("0.8", "-70.25", 20)), oracle.G_pair(s, x)))
    assert str(G(1, -(10**6), 1000)) == str(evaluate("exp(-10^6)", 1000))
    assert str(G_minus("s_star", -(10**5), 200)) == str(evaluate("exp(s_star*(1 - 2*10^5))", 200))
    assert G_plus("0.01", -1000, 50) < G_minus("0.01", -1000, 50)


@pytest.mark.parametrize(("kind", "s"), [(BiddingOperator, "0.4"), (BiddingOperator, 1), (SearchOperator, "s_star")])
def test_a_users_head_far_left(kind, s):
    limit = kind(s, [("1/3", 1), (1, "1 + x^2")]).limit()
    for f in (limit, limit.integral):  # ten digits come from the form, and 200 from stepping
        assert str(f(-60, 10)) == f"{f(-60, 200):.9e}" == f"{float(f(-60, 10, certified=False)):.9e}"
