import pytest
from hypothesis import given
from hypothesis import strategies as st

from bidprofile import BadInput, Undecided, evaluate
from bidprofile.expressions.parser import parse
from bidprofile.expressions.printing import escape_latex, to_latex, to_text


@pytest.mark.parametrize(
    ("text", "expected"),
    [("-2^2", -4), ("2^3^2", 512), ("2^-1*4", 2), ("1-2-3", -4), ("8/2/2", 2), ("(-8)^3", -512), ("max(1,3,2)", 3)],
)
def test_precedence(text, expected):
    assert float(evaluate(text)) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("chi(1 + 1e-60)", "0 < s <= 1"),
        ("K(s_star + 1e-60)", "s_star"),
        ("xi(log(2) - 1e-60)", "log(2) <= s"),
        ("rho(0)", "out of range"),
        ("cost_ls(0.5, 0)", "T != 0"),
        ("lambertw(-1)", "-1/e"),
        ("chii(0.5)", "did you mean chi?"),
        ("G(0.5)", "takes 2 arguments"),
        ("chi(0,5)", "with a point"),
        ("1/(pi - pi)", "division by zero"),
        ("0^-1", "division by zero"),
        ("(-8)^(1/3)", "negative"),
        ("pi 2", "write *"),
        ("", "empty"),
        ("(1", "')'"),
        ("__import__('os').system('touch pwned')", "unknown name"),
        ("().__class__", "expected a value"),
        ("9^9^9^9^9", "limit"),
        ("exp(exp(100))", "limit"),
        ("1e99999999999999", "limit"),
        ("G(0.5, -1e400)", "limit"),
        ("G(1e-30, -1e4)", "too deep"),
        ("(" * 500 + "1" + ")" * 500, "depth"),
        ("-" * 500 + "1", "depth"),
        ("+".join("1" * 5000), "limit"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_input_names_its_cause(cli, text, cause):
    assert cli("eval", text).refused(cause)


@pytest.mark.parametrize("digits", [0, -3, 100_001])
def test_digits_have_limits(cli, digits):
    assert cli("eval", "1", "--digits", digits).refused("100,000")


def test_an_undecidable_value_shows_its_enclosure(cli):
    ran = cli("eval", "chi(log(2)) - 1/log(2)")
    assert (ran.status, ran.out) == (3, "")
    assert "+/-" in ran.err


@given(st.text("0123456789.+-*/^() ,esxplogchiGρ−", max_size=14))
def test_any_text_gives_a_value_or_a_refusal_and_prints_back_as_itself(text):
    try:
        value = evaluate(text, 8)
    except (BadInput, Undecided):
        return
    assert evaluate(to_text(parse(text)), 8) == value


def test_printing_keeps_the_brackets_that_matter():
    tree = parse("-(a - (b - 1))^2/(2*a)^(1/3) + exp(-a)*3", ["a", "b"])
    assert parse(to_text(tree), ["a", "b"]) == tree
    assert to_latex(parse("(1 + s)*rho(s)^2/2", ["s"])) == r"\frac{\left(1 + s\right)\,{\rho(s)}^{2}}{2}"
    assert escape_latex(r"\input{a}_%") == r"\textbackslash{}input\{a\}\_\%"
