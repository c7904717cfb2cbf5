"""Pasted text is read as it looks, or refused. Expected values are Python's fractions and mpmath's."""

from fractions import Fraction

import mpmath
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from bidprofile import BadInput, Undecided, check, evaluate, table
from bidprofile.claims import Claim
from bidprofile.claims.pytest_bridge import require
from bidprofile.expressions.parser import parse
from bidprofile.expressions.printing import to_text
from bidprofile.expressions.tree import call, number, variable


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("6.02×10²³", "6.02e23"),
        ("10⁻³", "0.001"),
        ("2⁺¹⁰", "1024"),
        ("-3²", "-9"),
        ("2^3²", "512"),
        ("(1 + 2)⁴·2", "162"),
        ("2⁽¹⁺²⁾", "8"),
        ("1/½ + ¾²", "41/16"),
        ("4^½", "2"),
        ("𝑒¹ − 𝜋", "e - pi"),
        ("s_* - 1", "lambertw(1/e)"),
        ("2*s_*", "s_star + s_star"),
        ("G_+(0.5, -1) + G₋(0.5, -1)", "G_plus(0.5, -1) + G_minus(0.5, -1)"),
        ("LambertW(1) + LambertW(-0.1, -1)", "lambertw(1) + lambertw(-0.1, -1)"),
        ("log(8, 2)", "3"),
        ("rho_LS(1)", "2 + e"),
    ],
)
def test_pasted_forms(text, plain):
    assert str(evaluate(text)) == str(evaluate(plain))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2²^3", "brackets"),
        ("2² ³", "brackets"),
        ("2²ᵉ⁻¹", "write *"),
        ("log(1,5)", "log(1.5)"),
        ("0·5", "one number"),
        ("min(1,000, 7)", "one number"),
        ("2²3", "write *"),
        ("2²·⁵", "expected a value"),
        ("1½", "added to it or multiplied"),
        ("1 ½", "added to it or multiplied"),
        ("³√8", "expected a value"),
        ("√2", "sqrt"),
        ("①", "expected a value"),
        ("Ⅷ", "expected a value"),
        ("٣", "expected a value"),
        ("10₂", "expected an operator"),
        ("log₂(8)", "did you mean log"),
        ("s_k", "did you mean s_K"),
        ("Pi", "did you mean pi"),
        ("oo", "finite"),
    ],
)
def test_what_would_take_a_guess_is_refused(cli, text, cause):
    assert cli("eval", text).refused(cause)


def test_users_own_names_come_first():
    assert evaluate("E*s_*2 + x₁ + eˣ - e^x", E=3, s_=5, x_1=7, x=1) == 37
    assert evaluate("s_*-1 + G_+(2)", s_=5, G_=1) == -2
    assert list(table("α₁²", {"α₁": [3]}, 1)) == [["3", "9"]]
    for name in ("x²", "½", "x½", "1x", "x y", "x①"):
        with pytest.raises(BadInput, match="a name is a letter"):
            table("1", {name: [1]})


@pytest.mark.parametrize(
    ("claim", "where", "status"),
    [
        ("x²³ >= 0", [], "refuted"),
        ("x²⁴ >= 0", [], "proved"),
        ("x < 1", ["0 < x < ½"], "proved"),
        ("x > 0", ["0 < x < oo"], "proved"),
        ("x < 5", ["0 < x < ∞"], "refuted"),
        ("exp(tau) > 0", ["-inf < tau < inf"], "proved"),
        ("s < 1", ["0 < s and s < 1"], "proved"),
        ("s < 1 and s > 1/2", ["0 < s < 1"], "refuted"),
        ("E^2 < 25", ["0 < E < 5"], "proved"),
        ("E >= 0", ["x^2 <= E"], "proved"),
        ("x != 0", ["0 < x^2 < inf"], "proved"),
        ("x < E", ["x > 0", "E > x"], "proved"),
        ("E > x", ["E == x + 1"], "proved"),
        ("x < 1", ["0 < x < y < 1"], "proved"),
        ("K(s) >= 1", ["0 < s_K <= s <= s_*"], "proved"),
    ],
)
def test_claims_as_people_type_them(claim, where, status):
    assert check(claim, where, examples=3).status == status


@pytest.mark.parametrize(
    ("claim", "where", "cause"),
    [
        ("rho(s) == E^s/s", ["0<s<=1"], "did you mean e"),
        ("x < 3", ["0 < x < E"], "did you mean e"),
        ("x < 3", ["0 < x < е"], "did you mean e"),
        ("K(s) <= 1", ["0 < s <= s_k"], "did you mean s_K"),
        ("K(s) >= 1", ["s_k < s <= 1"], "did you mean s_K"),
        ("s + 1 <= 3*sstar", ["0 < s <= sstar"], "did you mean s_star"),
        ("x*Pi > 9", ["Pi < x"], "did you mean pi"),
        ("x > 0", ["ln2 < x"], "unknown name 'ln2'"),
        ("x > 0", ["-inf < log(x) < inf"], "not log(x)"),
        ("exp(x) >= 1 + х", ["x > 0"], "Cyrillic"),
        ("x < 4", ["0 < x < Pi"], "did you mean pi"),
        ("x < 1", ["0 < x < ln2"], "unknown name 'ln2'"),
        ("e < 3", ["0 < e < 5"], "e is a constant"),
        ("x < 5", ["0 < x < pi < 5"], "pi is a constant"),
        ("s_K < 1", ["s_K > 0"], "s_K is a constant"),
        ("exp(S) >= 1", ["s >= 0"], "s has bounds but the claim does not use it, and S has none"),
        ("x > 0", ["x > 0", "t > 0"], "t has bounds"),
        ("x > 0", ["x > inf"], "empty"),
        ("f(1-x) <= 1/4", ["0 < x < 1"], "f*("),
        ("x > 0", ["x > 1 or x < 0"], "each case"),
        ("chi(s) <= rho(s)", [], '--for "0 < s <= 1"'),
        ("G(s, x) > 0", ["x > 0"], "s has no bounds"),
    ],
)
def test_a_slip_gets_a_message_and_no_verdict(cli, claim, where, cause):
    assert cli("check", claim, *(f"--for={text}" for text in where)).refused(cause)


def test_claims_in_a_file_may_share_their_conditions():
    require(Claim("x > 0", ["x > 1", "y > 1"]))
    with pytest.raises(BadInput, match="X has none"):
        require(Claim("X > 0", ["x > 1"]))


def test_definitions_cannot_blow_a_claim_up():
    let = {"a0": "x + x"} | {f"a{k}": f"a{k - 1} + a{k - 1}" for k in range(1, 60)}
    with pytest.raises(BadInput, match="written out"):
        require(Claim("a59 > 0", "x > 0", let))


RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
LEAVES = st.fractions(-50, 50, max_denominator=12).map(lambda q: number(*q.as_integer_ratio())) | st.sampled_from(
    [variable("x"), variable("y_1"), call("pi"), call("e"), number(10**30), number(1, 10**30)]
)


def grown(trees):
    binary = st.builds(call, st.sampled_from([*"+-*/", "min", "max"]), trees, trees)
    power = st.builds(call, st.just("^"), trees, st.integers(-4, 4).map(number))
    return binary | power | st.builds(call, st.sampled_from(["neg", "abs", "sqrt", "log"]), trees)


TREES = st.recursive(LEAVES, grown, max_leaves=8)


def in_mpmath(tree):
    parts = [in_mpmath(part) for part in tree.args]
    if tree.op == "number":
        return mpmath.mpf(int(tree.value.p)) / int(tree.value.q)
    if tree.op == "variable":
        return mpmath.mpf({"x": "0.7", "y_1": "-1.3"}[tree.value])
    if tree.op in "+-*/^":
        return eval(f"a {tree.op.replace('^', '**')} b", {"a": parts[0], "b": parts[1]})
    named = {"neg": lambda a: -a, "abs": abs, "min": min, "max": max}
    return (named.get(tree.op) or getattr(mpmath, tree.op))(*parts)


def typeset(tree):
    """Every bracket written, with the signs and superscripts of print."""
    parts = [f"({typeset(part)})" for part in tree.args]
    if tree.op == "^":
        return parts[0] + str(tree.args[1].value).translate(RAISED)
    if tree.op in ("number", "variable"):
        return str(tree.value).replace("-", "−").replace("_1", "₁")
    if tree.op in "+-*/":
        return {"-": "−", "*": "×", "/": "÷"}.get(tree.op, tree.op).join(parts)
    return {"neg": "−", "pi": "π", "log": "ln"}.get(tree.op, tree.op) + (f"({', '.join(parts)})" if parts else "")


@settings(max_examples=300)
@given(TREES)
def test_printing_and_parsing_round_trip(tree):
    def read(text):
        return parse(text, ["x", "y_1"])

    # A sign or a fraction is parsed as an operation, so one pass settles the form. The next test checks the value.
    settled = read(to_text(tree))
    assert read(to_text(settled)) == settled
    assert settled.variables() == tree.variables()


@settings(max_examples=300)
@given(TREES)
def test_text_has_the_value_that_mpmath_gives_its_tree(tree):
    try:
        values = [evaluate(text, 20, x="0.7", y_1=Fraction(-13, 10)) for text in (to_text(tree), typeset(tree))]
    except (BadInput, Undecided):
        assume(False)
    with mpmath.workdps(2000):
        expected = in_mpmath(tree)
        assert all(abs(mpmath.mpf(str(v)) - expected) <= abs(expected) / 10**19 + mpmath.mpf("1e-900") for v in values)
