"""Formulas pasted from LaTeX, Mathematica and SymPy. The expected values are mpmath's."""

import re

import mpmath
import pytest
import sympy
from mpmath import e, exp, lambertw, log, mpf, pi, sqrt

import bidprofile as bp
import oracle
from bidprofile.expressions.parser import parse, parse_with
from bidprofile.expressions.printing import to_latex
from support import matches


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"\frac{e^{s}}{s}", lambda s: exp(s) / s),
        (r"$\dfrac{e^s - 1}{s}$", lambda s: (exp(s) - 1) / s),
        (r"\frac{1 + e^{s}}{2s}", lambda s: (1 + exp(s)) / (2 * s)),
        (r"\frac12 s", lambda s: s / 2),
        (r"e^{-2s}\left(1 + s\right)^{2}", lambda s: exp(-2 * s) * (1 + s) ** 2),
        (r"\sqrt{s}\,\ln 2", lambda s: sqrt(s) * log(2)),
        (r"\sqrt[3]{s} + \log_2 s", lambda s: mpmath.cbrt(s) + log(s, 2)),
        (r"\ln^2(s) - \ln\left(2\pi\right)", lambda s: log(s) ** 2 - log(2 * pi)),
        (r"e^{2 + W_{-1}(-e^{s-2})}", lambda s: exp(2 + lambertw(-exp(s - 2), -1))),
        (r"1 + W_0(1/e) + 0 \cdot s", lambda s: 1 + lambertw(1 / e)),
        (r"\rho(s) - \chi(s)", lambda s: (exp(s) - exp(2 + lambertw(-exp(s - 2), -1))) / s),
        (r"\left| s - 1 \right| \times 10^{-3}", lambda s: (1 - s) / 1000),
        (r"\max\{1, 2s\}", lambda s: 2 * s),
        (r"\int_0^1 e^{su} \, du", lambda s: (exp(s) - 1) / s),
        (r"\frac{d}{ds} \rho(s)", lambda s: exp(s) * (s - 1) / s**2),
        (r"G(s, -\tfrac{5}{2})", lambda s: oracle.G(s, mpf(-2.5))),
        (r"\frac{d}{ds}\,(s + 1)^2", lambda s: 2 * (s + 1)),
        (r"\frac{d\rho(s)}{ds} + \frac{\partial^2}{\partial s^2} s^3", lambda s: exp(s) * (s - 1) / s**2 + 6 * s),
        (r"\int_1^2 \ln u \,\mathrm{d}u + \ln s \ln 2 + |\ln s|", lambda s: 2 * log(2) - 1 + log(s) * (log(2) - 1)),
        (r"s + s^{\ast} - {\rm e}^{s}", lambda s: s + 1 + lambertw(1 / e) - exp(s)),
        (r"\begin{split} s \\ &\quad + 1 \end{split}", lambda s: s + 1),
        ("s + W_0(1)", lambda s: s + lambertw(1)),
        ("Exp[s]/s", lambda s: exp(s) / s),
        ("2 s Log[2, 8] + E^s Sqrt[Pi]", lambda s: 6 * s + exp(s) * sqrt(pi)),
        ("ProductLog[-1, -Exp[s - 2]]", lambda s: lambertw(-exp(s - 2), -1)),
        ("1.5*^-3 Abs[s]", lambda s: 3 * s / 2000),
        ("Integrate[Exp[s u], {u, 0, 1}]", lambda s: (exp(s) - 1) / s),
        ("E**s + LambertW(s) + Rational(1, 3)", lambda s: exp(s) + lambertw(s) + mpf(1) / 3),
        ("Derivative(exp(2*s), (s, 2))", lambda s: 4 * exp(2 * s)),
        ("Integral(u*s, (u, 0, 3))", lambda s: 9 * s / 2),
        ("2s + 3(1 - s) - (s + 1)(s - 1)", lambda s: 4 - s - s**2),
        ("2s^2 + s(1 - s) + 2 pi", lambda s: s**2 + s + 2 * pi),
        ("-2e^(s)/s", lambda s: -2 * exp(s) / s),
    ],
)
def test_a_pasted_formula_has_its_value(text, expected, mp):
    assert matches(bp.evaluate(text, 40, s="0.8"), expected(mpf("0.8")))


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("1/2s", ["(1/2)*s", "1/(2*s)"]),
        ("e^2s", ["(e^2)*s", "e^(2*s)"]),
        ("s/2(1 + s)", ["(s/2)*(1 + s)", "s/(2*(1 + s))"]),
        *((text, ["2 alone", "what follows"]) for text in (r"\ln 2\,s", r"\ln 2\sqrt{s}", r"\ln 2|s|")),
        *((rf"\frac{{d}}{{ds}} {text}", ["alone"]) for text in ("(1 - s)e^s", r"s\,e^s", r"s^2 \ln s", r"s \cdot s")),
        *((text, ["another formula"]) for text in (r"s \qquad (3)", r"s \\ -s")),
        *((text, ["dollar signs"]) for text in (r"$\rho(s)$ (3)", "0.5$^2$", "$s$$^2$")),
        (r"\ln 2s", ["2 alone", "what follows"]),
        (r"2\frac{1}{2} s", ["added", "multiplied"]),
        (r"\frac{2e-1}{s}", ["power of ten", "constant e"]),
    ],
)
def test_a_doubtful_reading_is_refused_with_both(cli, text, readings):
    ran = cli("eval", text, "--at", "s=0.8")
    assert all(ran.refused(reading) for reading in readings)


@pytest.mark.parametrize(
    "text",
    [r"\frac{1}", r"\left(1", r"\sin s", r"\input{x}", "Exp[1", "Sin[1]", r"\int e^s ds", r"\sqrt", "$", r"1 \pm 2"],
)
def test_what_cannot_be_read_gets_one_line(cli, text):
    assert cli("eval", text, "--at", "s=1").refused("")


def test_check_echoes_only_what_was_not_plain(cli):
    pasted = cli("check", r"\chi(s) \le \frac{e^{s}}{s}", "--for", r"s \in (0, 1]")
    assert pasted.status == 0 and "read as: chi(s) <= e^s/s for 0 < s and s <= 1" in pasted.out
    assert "read as: 2*s" in cli("check", "2s > s", "--for", "s > 0").out
    assert "read as" not in cli("check", "2*s > s", "--for", "s > 0").out


@pytest.mark.parametrize(
    "text",
    [
        *("chi_ls(s)^2/(1 + rho_ls(s))", "G_plus(s, -1) - G_minus(s, 1/2)", "cost_ls(s, -2)*cost(s, 2)"),
        *("s_star - s_K*K(s)", "yao_rho(s)/yao_chi(s)", "lambertw(-s/3, -1)^2", "abs(1 - 2*s)^(1/3)", "2*3*s"),
        *("min(s, 1/2)*max(1, xi(s))", "1e-40*s", "-(-s)^3", "log(1 + s)^2*2", "2*(1/3)", "exp(s)^2"),
    ],
)
def test_our_own_latex_reads_back(text):
    latex = to_latex(parse(text, ["s"]))
    assert str(bp.evaluate(f"${latex}$", s="0.8")) == str(bp.evaluate(text, s="0.8"))


_POINT = {"s": "4/5", "x": "-1/3", "t": "1/5", "K": "7/5", "xi": "6/5", "delta": "1/9", "c": "3/2"}


def _agrees(text, expression):
    values = {x.name: sympy.Rational(_POINT.get(x.name, "3/7")) for x in expression.free_symbols}
    expected = expression.xreplace({x: values[x.name] for x in expression.free_symbols}).doit().evalf(40)
    return abs(sympy.N(bp.evaluate(text, 30, **values), 30) - expected) < 1e-25 * max(1, abs(expected))


@pytest.mark.parametrize("name", ["bidding", "search", "yao", "asymptotics", "pieces", "tolerance"])
def test_all_that_derive_prints_can_be_pasted_back(name):
    derivation = bp.derive(name)
    lines = [line.strip() for line in str(derivation).splitlines() if line.startswith("    ")]
    displays = re.findall(r"\\\[.*?\\\]|\\begin\{flushleft\}.*?\\end\{flushleft\}", derivation.latex(), re.DOTALL)
    for line, display, (_, equation) in zip(lines, displays, derivation.steps, strict=True):
        for left, right in (line.split(" = "), display.split("=", 1 + ("lineskip" in display))[-2:]):
            opening = display[: display.index(left)] if "lineskip" in display and left in display else ""
            parse_with(opening + left, {}, free=True, calculus=True)
            assert _agrees(right, equation.rhs), right
