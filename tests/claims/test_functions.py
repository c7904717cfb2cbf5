"""Claims about arbitrary functions. Each false one has a counterexample that a reader can check by hand."""

import pytest

from bidprofile import BadInput
from bidprofile.claims import Claim, Function
from bidprofile.claims.checking import examine
from bidprofile.claims.effort import Effort
from bidprofile.errors import Rejected
from bidprofile.expressions.tree import Unknown
from bidprofile.kernel import rules
from bidprofile.kernel.regions import Goal, Region
from bidprofile.kernel.spans import ANY, AT_LEAST_0, NIL
from bidprofile.kernel.terms import ONE, ZERO, exp, make, variable
from bidprofile.kernel.unknowns import slot, unknown

ANY_F, SMOOTH, RISING = ({"f": Function(*properties)} for properties in ((), ("smooth",), ("non-decreasing",)))
PAIR = {"A": Function("primitive of G"), "G": Function()}
FAST = {"A": Function("primitive of G", "positive", example="exp(2*c*t)"), "G": Function("G(t) >= c*A(t)")}


def finding(claim, budget=2_500):
    return examine(claim, Effort(budget=budget))


@pytest.mark.parametrize(
    ("says", "where", "functions"),
    [
        ("f(x)^2 + 1 >= 2*f(x)", (), ANY_F),
        ("integral(f(x + 1), x, a, b) == integral(f(x), x, a + 1, b + 1)", (), ANY_F),
        ("integral(f(2*x), x, 0, 1) == integral(f(x), x, 0, 2)/2", (), ANY_F),
        ("integral(f(x)*diff(f(x), x), x, 0, 1) == (f(1)^2 - f(0)^2)/2", (), SMOOTH),
        ("integral(x*G(x), x, 0, b) == b*A(b) - integral(A(x), x, 0, b)", (), PAIR),
        ("integral(f(t), t, a, b) >= (b - a)*f(a)", "a <= b", RISING),
        ("integral(φ(t), t, a, b) >= 0", "a <= b", {"φ": Function("positive")}),
        ("log(A(y)) - log(A(x)) >= c*(y - x)", ["c > 0", "x <= y"], FAST),
        ("f(x)^2 < 1", (), {"f": Function("0 < f(t) < 1", example="1/(1 + exp(-t))")}),
        ("diff(A(x), x) == G(x)", (), PAIR | {"G": Function("continuous")}),
        ("f(x) >= f(0)*exp(x)", "x >= 0", {"f": Function("smooth", "diff(f(t), t) >= f(t)", example="exp(2*t)")}),
    ],
)
def test_true_claims_are_proved(says, where, functions):
    assert finding(Claim(says, where, functions=functions), 30_000).status == "proved"


@pytest.mark.parametrize(
    ("says", "where", "functions"),
    [
        ("diff(A(x), x) == G(x)", (), PAIR),  # G may jump
        ("diff(f(x), x) == diff(f(x), x)", (), {"f": Function("continuous")}),  # |x|
        ("f(x) < f(y)", "x < y", {"f": Function("non-decreasing", example="t")}),  # a constant
        ("f(x + y)*f(0) == f(x)*f(y)", (), {"f": Function("smooth", "positive", example="exp(t)")}),  # 1 + x^2
        ("f(x) >= 0", (), {"f": Function("f(t) >= 0 for t >= 0", example="t^2")}),  # x
        ("G(x) <= G(y)", ["c > 0", "x <= y"], FAST),  # G may spike
        ("f(x) >= d", "1 <= d <= 2 and 1 <= c <= 2", {"f": Function("f(t) >= c", example="2 + t^2")}),  # f = c
        ("integral(1/f(t), t, 0, 1) > 0", (), {"f": Function("positive", example="1")}),  # f = t past 0
        ("f(x + 1) >= f(x) - 1", "0 <= c <= 1", {"f": Function("smooth", example="exp(c*t)/c")}),  # f = -2x
        ("f(x) == g(x)", (), {"f": Function(example="t"), "g": Function(example="t")}),
    ],
)
def test_what_holds_only_for_the_example_is_not_proved(says, where, functions):
    try:
        assert finding(Claim(says, where, functions=functions)).status == "undecided"
    except BadInput as error:
        assert "cannot integrate" in str(error)


@pytest.mark.parametrize(
    ("says", "functions"), [("f(x) > 0", ANY_F), ("f(x) <= f(x + 1)", SMOOTH), ("f(x) < 1", RISING)]
)
def test_a_refutation_names_its_function(says, functions):
    found = finding(Claim(says, functions=functions))
    assert found.status == "refuted" and found.evidence.startswith("with f(t) = ")


def test_a_claim_is_a_premise_only_for_functions_that_have_its_properties():
    growth = Claim("A(y) >= exp(c*(y - x))*A(x)", ["c > 0", "x <= y"], functions=FAST)
    one_unit = {"says": "A(x + 1) >= exp(c)*A(x)", "where": "c > 0", "uses": [growth]}
    assert finding(Claim(**one_unit, functions=FAST)).status == "proved"
    assert finding(Claim(**one_unit, functions=FAST | {"G": Function()})).status == "undecided"
    slower = {"A": FAST["A"], "G": Function("G(t) >= k*A(t)")}
    growth = Claim(growth.says, growth.where, {"k": "c"}, functions=slower)
    assert finding(Claim(**one_unit | {"uses": [growth]}, let={"k": "c"}, functions=slower)).status == "proved"
    assert finding(Claim(**one_unit | {"uses": [growth]}, let={"k": "c/2"}, functions=slower)).status == "undecided"


@pytest.mark.parametrize(
    ("says", "where", "functions", "cause"),
    [
        ("f(x) > 1", (), {"f": Function("f(t) > 1", "f(t) < 0", example="2")}, "give an example that has f(t) < 0"),
        ("f(x) > 0", (), {"f": Function("nice")}, "no property"),
        ("f > 0", (), ANY_F, "write f(x)"),
        ("f(x) > 0", "f(x) > 1", ANY_F, "among its properties"),
        ("f(x) > 0", (), {"f": Function("f(t) > c")}, "neither t, u nor a variable"),
        ("f(x) > 0", (), {"f": Function("primitive of g")}, "must be declared"),
        ("f(x) > 0", (), {"f": Function("primitive of f")}, "not be its own"),
        ("f(x) > 0", (), {"f": Function(example="1/t")}, "sums, products and exp"),
        ("diff(A(x), c) == 0", "c > 0", FAST, "cannot move it"),
        ("A(x) > 0", (), PAIR | {"A": Function("primitive of G", "smooth")}, "declare G smooth"),
        ("f(x) > 0", (), {"f": "positive"}, "Function"),
    ],
)
def test_slips_are_named(says, where, functions, cause):
    with pytest.raises(BadInput) as caught:
        finding(Claim(says, where, functions=functions))
    assert cause in str(caught.value)


def test_let_cannot_capture_the_variables_of_a_property():
    with pytest.raises(BadInput, match="run over u"):
        finding(Claim("f(u) <= f(u + 1)", let={"u": "t"}, functions=RISING))


X, FIXED = variable("x"), variable("c!")
ROUGH, ROUND = (unknown(Unknown(("f",), last_kind=kind), X) for kind in ("regulated", "smooth"))


@pytest.mark.parametrize(
    ("term", "rule", "arguments"),
    [
        (ROUGH, "mean_value", (X, ZERO, ANY, NIL, NIL)),
        (unknown(ROUND.tree.unknown, ROUND), "mean_value", (X, ZERO, ANY, NIL, NIL)),
        (make("primitive", (X,), body=ONE / slot(0)), "mean_value", (X, ZERO, ANY, NIL, NIL)),
        (make("primitive", (X,), body=exp(X)), "mean_value", (X, ZERO, ANY, NIL, NIL)),
        (make("primitive", (ONE, X), body=slot(1)), "mean_value", (X, ZERO, ANY, NIL, NIL)),
        (FIXED, "mean_value", (FIXED, ZERO, ANY, NIL, NIL)),
        (ROUND, "define", (FIXED, ONE)),
        (ROUND, "use", (rules.Lemma([], [(FIXED, NIL)]), [(FIXED, ONE)])),
        (ROUND, "taylor", (1,)),
        (ROUND, "enclose", ()),
    ],
)
def test_the_kernel_assumes_no_more_than_is_declared(term, rule, arguments):
    box = Region().assume(X, AT_LEAST_0).assume(1 - X, AT_LEAST_0)
    with pytest.raises(Rejected):
        list(rules.RULES[rule](Goal(box, term, AT_LEAST_0), *arguments))
