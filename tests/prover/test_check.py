"""Each claim's truth is elementary, or is a statement of the paper."""

from itertools import count
from unittest import mock

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bidprofile import BadInput, check
from bidprofile.arithmetic import deadline
from bidprofile.kernel import terms

BIDDING, SEARCH = "0 < s <= 1", "0 < s <= s_star"

TRUE = [
    ("chi(s) <= rho(s)", BIDDING),
    ("χ(s) > 1", "0 < s ≤ 1"),
    ("rho(s) >= e", BIDDING),
    ("chi(s) < rho(s)", "0 < s < 1"),
    ("K(s) <= exp(2*s)", SEARCH),
    ("exp(x) >= 1 + x",),
    ("exp(x) >= 1 + x - 1e-40", "-1 < x < 2"),
    ("log(x)/x <= 1/e", "x > 0"),
    ("x*log(x) >= -1/e", "0 < x <= 3"),
    ("x^2 + x*y + y^2 >= 0",),
    ("sqrt(x*y) <= (x + y)/2", "x >= 0", "y >= 0"),
    ("sqrt(x^2) == abs(x)",),
    ("sqrt(x) >= x", "0 <= x <= 1"),
    ("rho(s) >= rho(t)", "0 < s <= t <= 1"),
    ("lambertw(-1/rho(s)) == -s", BIDDING),
    ("G(s, x) >= 1", BIDDING, "0 < x <= 3"),
    ("G(s, x) <= exp(x)", "0.1 <= s <= 0.9", "-1 <= x <= 0"),
    ("G(0.5, x) <= exp(x)", "-30 <= x <= 0"),
    ("20 + log(1 + 1e-10) > 20",),
    ("K(s_K) == 1",),
    ("sqrt(2)*sqrt(3) == sqrt(6)",),
    ("x^2 - 2*sqrt(2)*x*y + 2*y^2 >= 0",),
    ("x*y <= 1/4", "x + y == 1"),
    ("x*y <= 1/8", "x >= 0", "y >= 0", "2*y <= 1 - x"),
    ("x^pi >= 0", "x >= 0"),
    ("integral(exp(x/2)*exp(-1/2*x), x, 0, 1) == 1",),
]
FALSE = [
    ("chi(s) < rho(s)", BIDDING),
    ("chi_ls(s) < rho_ls(s)", SEARCH),
    ("s*chi(s) < 1", "0 < s <= log(2)"),
    ("exp(x) > 1 + x", "-1 <= x <= 2"),
    ("G(0.5, x) < 1", "-1 <= x <= 1e-20"),
    ("(x - 0.3141592653589793238)^2 >= 1e-30/4", "0 <= x <= 1"),
    ("y + 1 - 3*exp(-(1e15*(x - 1/pi))^2) > 0", "0 <= x <= 1", "0 <= y <= 1"),
    ("chi(s) <= rho(s) - 1e-40", "0 < s < 1"),
    ("chi(s) == chi(s) + 1e-40", BIDDING),
    ("sqrt(x^2) == x",),
    ("log(x^2) == 2*log(abs(x)) + 1e-40*x", "x != 0"),
    ("lambertw(-1/e + 1e-15, -1) == lambertw(-1/e + 1e-15)",),
    ("lambertw(x*exp(x)) == x", "-2 <= x <= 0"),
    ("(x^2 - 2*sqrt(2)*x*y + 2*y^2)*((x - 7)^4 + (y - 5)^4 - 1) >= 0",),
    ("x^2 - 2*sqrt(2)*x*y + 2*y^2 <= 0", "x^2 + y^2 < 1e-6"),
    ("x*y <= 1/5", "x - 1 == -y"),
    ("x > 0", "x^pi <= 0"),
]
UNDEFINED_SOMEWHERE = [
    ("x/x == 1", "-1 <= x <= 2"),
    ("diff(x/0, x) == 0",),
    ("0*log(x) == 0", "0 <= x <= 1"),
    ("sqrt(x)^2 == x", "-1e-40 <= x <= 1"),
    ("exp(log(x)) == x",),
    ("rho(s) > 0", "0 <= s <= 1"),
    ("chi(s) - chi(s) == 0", "0 < s <= 1 + 1e-40"),
    ("xi(s) > 0", BIDDING),
    ("1/(x^2 - 2)^2 > 0", "1 <= x <= 2"),
    ("diff(sqrt(x), x) > 0", "0 <= x <= 1"),
    ("integral(exp(c*t), t, -inf, 0) == 1/c", "-2 < c < -1"),
    ("integral(1 + 0*log(sqrt(2)*sqrt(3) - sqrt(6)), x, 0, 1) > 0",),
    ("integral(0/y*x, x, 0, 1) == 0", "-1 < y < 1"),
    ("x > 0", "x^y < x"),  # false at (−2, 3)
    ("x < 0", "x^y < 0"),
]


@pytest.mark.parametrize("claim", TRUE, ids=str)
def test_true_claims_are_proved(claim):
    assert check(claim[0], claim[1:], examples=10).status == "proved"


@pytest.mark.parametrize("claim", FALSE, ids=str)
def test_false_claims_are_refuted_with_both_sides(claim):
    finding = check(claim[0], claim[1:])
    assert finding.status == "refuted"
    assert "left side" in finding.witness


@pytest.mark.parametrize("claim", UNDEFINED_SOMEWHERE, ids=str)
def test_a_claim_that_is_undefined_somewhere_never_passes(claim):
    assert check(claim[0], claim[1:], budget=5000, examples=5).status in ("refuted", "undecided")


@pytest.mark.parametrize("where", [["1 < x < 0"], ["1 < x <= 1"], ["x^2 < 0"], ["x > 1", "x < y", "y < 1/2"]])
def test_an_empty_domain_is_bad_input(where):
    with pytest.raises(BadInput, match="empty"):
        check("x > 0", where)


@pytest.mark.parametrize("integrand", ["exp(log(x))", "x*rho(x)", "0*diff(sqrt(x), x)", "1/(x + 3/2) - 1/(x + 3/2)"])
def test_an_integrand_is_judged_as_it_is_written(integrand):
    assert check(f"integral({integrand}, x, -2, -1) != 7").status == "undecided"


@pytest.mark.parametrize("integrand", ["exp(x^2)", "(x + 1)^1000", "(x + exp(x) + exp(pi*x) + exp(e*x))^24"])
def test_an_integral_out_of_reach_is_refused(integrand):
    with pytest.raises(BadInput, match="integra"):
        check(f"integral({integrand}, x, -2, -1) != 7")


@pytest.mark.parametrize(
    "claim",
    [
        ("integral(exp(a*x), x, 0, 1) > 0", "-1 <= a <= 1"),
        ("diff(sqrt(x^4), x) == 2*x",),
        ("diff(x^abs(sqrt(2)*sqrt(3) - sqrt(6)), x) >= 0", "x > 1"),
        ("exp(x) > 0", "0 < x < 1e-999999999"),
        ("x > 0", "x > exp(exp(18))"),
        ("((2^10000)^10000)^10 > x", "0 < x < 1"),
    ],
    ids=str,
)
def test_true_claims_beyond_the_prover_are_not_refuted_and_end(claim):
    assert check(claim[0], claim[1:], budget=2000, examples=3).status != "refuted"


def test_the_budget_bounds_the_work_and_can_be_raised(cli):
    claim = ("check", "chi_ls(s) <= rho_ls(s)", "--for", SEARCH, "--examples", 10)
    short = cli(*claim, "--budget", 600)
    assert (short.status, short.out.split()[0]) == (3, "tested")
    assert "left open" in short.out
    full = cli(*claim)
    assert (full.status, full.out.split()[0]) == (0, "proved")


def test_the_command(cli):
    refuted = cli("check", "-s < -1", "--for", "0 < s", "--for", "s < 2")
    assert (refuted.status, refuted.out.split()[0]) == (1, "refuted")
    assert cli("check", "a + b + x + y + z > 0").refused("four variables")
    assert cli("check", "chi(s)").refused("not a comparison")
    assert cli("check", "s < sK", "--for", "0 < s < 1/2").refused("did you mean s_K")
    assert cli("check", "x > 0", "--for", "0 < x < 1/0").refused("division by zero")


SHAPES = ["x", "x^2", "exp(x)", "exp(-x)", "abs(x - 1/2)", "log(2 + x)", "sqrt(1 + x)", "max(x, 0)", "1"]


@given(st.lists(st.tuples(st.integers(-3, 3), st.sampled_from(SHAPES)), min_size=2, max_size=4))
def test_verdicts_agree_with_dense_sampling_in_mpmath(summands):
    text = " + ".join(f"{c}*{shape}" for c, shape in summands)
    names = {"exp": mpmath.exp, "log": mpmath.log, "sqrt": mpmath.sqrt}
    least = min(eval(text.replace("^", "**"), names, {"x": mpmath.mpf(k) / 128}) for k in range(-128, 129))
    status = check(f"{text} >= 0*x", "-1 <= x <= 1", budget=3000, examples=3).status
    if abs(least) > 1e-3:
        assert status == ("proved" if least > 0 else "refuted")
    else:
        assert status != "proved" or least > -1e-14


ONE = "((sqrt(2)+1)*(sqrt(2)-1))"


@pytest.mark.parametrize(
    "claim",
    [
        (f"x + log(1+{ONE}*y) - log(1+y) + ({ONE}-1)/exp(y) > 0", "0<=x<=1", "0<y<1"),
        (f"log(1+{ONE}*y) - log(1+y) + ({ONE}-1)/exp(y) - x < 0", "0<=x<=1", "0<y<1"),
        (f"1 - x + log(1+{ONE}*y) - log(1+y) + ({ONE}-1)/exp(y) != 0", "0<=x<=1", "0<y<1"),
        ("integral(rho(exp(x))*exp(x)/exp(exp(x)), x, t, 0) == -t", "t > 0"),
        ("integral(0*xi(exp(x)), x, t, 0) == 0", "t < 0"),
        ("integral(x + (-2)^x - (-2)^x, x, 0, 1) == 1/2",),
        ("integral(x + 0*y^x, x, -3, 2) == -5/2", "y == 0"),
        ("diff(x*sqrt(-x^2), x) == 0", "x == 0"),
        ("diff(x*(-x^2)^(3/2), x) == 0", "x == 0"),
        ("diff(0*lambertw(-1/e - x^2), x) == 0", "x == 0"),
        ("diff(rho(1 + x^2), x) == 0", "x == 0"),
        ("diff(rho(1 + x) + rho(1 - x), x) == 0", "x == 0"),
        ("diff(diff(x + sqrt(-y^2), x), y) == 0", "y == 0"),
        ("diff(sqrt(x)*sqrt(-x), x) == 0", "x == 0"),
    ],
    ids=str,
)
def test_false_or_meaningless_claims_are_never_proved(claim):
    """The first three are 0 on a face. The others have no value, or no derivative, at some point."""
    try:
        finding = check(claim[0], claim[1:], budget=8000, examples=3)
    except BadInput as error:
        assert "integrate" in str(error)
    else:
        assert finding.status != "proved"


@pytest.mark.parametrize("rate", ["log(xi(s))", "(xi(s) - 1)", f"({ONE} - s/log(2))"])
def test_no_witness_is_taken_where_an_integral_was_not_worked_out(rate):
    claim = f"integral({rate}*exp({rate}*x), x, -inf, 0) == 0"  # the integrand is 0
    assert check(claim, "s == log(2)", examples=3).status != "refuted"


def test_a_derivative_may_reach_the_end_of_one_of_the_papers_ranges():
    assert check("diff(rho(s), s) <= 0", BIDDING)
    assert check("diff(rho(2*s), s) <= 0", "0 < s <= 1/2")


def test_the_count_of_steps_bounds_the_terms_that_are_built(monkeypatch):
    """No clock is involved: with it stopped, the work still ends, and in proportion to the budget."""
    monkeypatch.setattr(deadline.time, "thread_time", lambda: 0)
    with mock.patch.object(terms, "make", wraps=terms.make) as make:
        finding = check("G_plus(s, x) <= G_minus(s, x)", [SEARCH, "x <= 0"], budget=3000, examples=1)
    assert "budget ran out" in finding.evidence
    assert 0 < make.call_count < 100 * 3000


def test_the_clock_ends_what_the_count_does_not(monkeypatch):
    ticks = count()
    monkeypatch.setattr(deadline.time, "thread_time", lambda: next(ticks))
    finding = check("G_plus(s, x) < G_minus(s, x)", ["0 < s <= 1", "-2000 < x < -500"])
    assert (finding.status, "budget ran out" in finding.evidence) == ("undecided", True)


def test_an_empty_domain_is_named_though_the_budget_ends_first():
    with pytest.raises(BadInput, match="empty"):
        check("x > 0", "1e400 < x < G_minus(sqrt(2)*sqrt(8) - 4, 0)", budget=300, examples=2)


def test_a_derivative_is_one_sided_only_where_the_variable_can_move():
    assert check("diff(rho(s^2), s) <= 0", BIDDING)
    assert check("diff(rho(s*t), s) <= 0", [BIDDING, "0 < t <= 1"])
    assert not check("diff(rho(1 + x^2), x) == 0", "0 <= x <= 0")


def test_a_hidden_one_inside_a_logarithm_does_not_hide_a_counterexample():
    finding = check(f"x + log(1+{ONE}*y) - log(1+y) + ({ONE}-1)/exp(y) > 0", ["0<=x<=1", "0<y<1"])
    assert (finding.status, finding.witness[:9]) == ("refuted", "at x = 0,")
