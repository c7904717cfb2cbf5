"""Certified values as numbers, in arrays and frames, in mpmath, and under calculus."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from mpmath import mpf

import bidprofile as bp
import oracle
from bidprofile.problems.bidding.profile import BiddingProfile
from support import matches


def test_arithmetic_keeps_every_digit_right(mp):
    tiny, a = mpf(10) ** -30, bp.rho("0.5")
    assert matches(bp.chi("1e-30") - 1, mpmath.expm1(tiny) / tiny - 1)
    true = 2 * mpmath.exp(0.5)
    pairs = [(1 / a, 1 / true), (a**a, true**true), (2**-a, 2**-true), (a % 1, true - 3), (abs(1 - a), true - 1)]
    pairs += [(a * Fraction(1, 3) + Decimal("0.1"), true / 3 + mpf("0.1")), (np.float64(0.1) * a, true / 10)]
    assert all(isinstance(found, bp.Certified) and matches(found, expected) for found, expected in pairs)
    assert (str(a - a), a // 1) == ("0", 3) and matches(sum([a] * 300), 300 * true)
    with pytest.raises(bp.BadInput):
        1 / (a - a)


def test_they_sort_round_and_hash_by_their_true_values():
    close = [bp.evaluate(f"e + {k}e-50", 3) for k in (3, 1, 2)]
    assert [close.index(value) for value in sorted(close)] == [1, 2, 0]
    assert (round(bp.evaluate("5/2 + e/1e60", 3)), round(bp.evaluate("5/2")), int(-bp.rho(1))) == (3, 2, -2)
    assert str(round(bp.rho(1, digits=2), 6)) == "2.718282"
    assert len({bp.rho(1, digits=3), bp.rho(1, digits=40), bp.evaluate("e"), bp.G(0.5, 0.5), 1}) == 2


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("diff(rho(s), s)", lambda s: mpmath.exp(s) * (s - 1) / s**2),
        ("diff(diff(s^s, s), s)", lambda s: mpmath.diff(lambda t: t**t, s, 2)),
        ("diff(G(s, x), x)", lambda s: oracle.G(s, mpf(-1.5)) * s / mpmath.exp(s)),
        ("integral(G(s, u), u, -inf, x)", lambda s: oracle.G(s, mpf(-3.5)) * mpmath.exp(s) / s),
        ("integral(G(s, u), u, -9, 0)", lambda s: (oracle.G(s, mpf(-1)) - oracle.G(s, mpf(-10))) * mpmath.exp(s) / s),
        ("integral(u*exp(-s*u), u, 0, inf)", lambda s: 1 / s**2),
    ],
)
def test_calculus(cli, mp, text, expected):
    """G′(x) = G(x + 1)/ρ, and the integral to x is ρG(x − 1)."""
    value = bp.evaluate(text, 25, s="0.8", x="-2.5")
    assert matches(value, expected(mpf("0.8")))
    assert cli("eval", text, "--at", "s=0.8", "--at", "x=-2.5", "--digits", 25).out == f"{value}\n"
    assert list(bp.table(text, {"s": "0.8", "x": "-2.5"}, 25)) == [["0.8", "-2.5", str(value)]]


@pytest.mark.parametrize("text", ["diff(G(0.5, x), x)", "diff(abs(x), x)", "integral(1/u^2, u, x - 1, 1)"])
def test_calculus_gives_no_value_at_a_jump_a_corner_or_a_pole(cli, text):
    ran = cli("eval", text, "--at", "x=0")
    assert ran.status in (2, 3) and not ran.out


def test_the_mpmath_engine_is_marked(cli, mp):
    found = bp.G("0.8", "-2.5", certified=False)
    assert isinstance(found, mpf) and abs(found / oracle.G(mpf("0.8"), mpf(-2.5)) - 1) < 1e-110
    for function in (bp.G_plus, bp.G_minus):
        assert abs(function("0.9", -3, certified=False) / function("0.9", -3).mpf - 1) < 1e-110
    lines = cli("eval", "G(0.5, -1)", "--digits", 6, "--engine", "both").out.splitlines()
    assert lines == ["0.0902040", "0.0902040 (mpmath; not certified)"]
    table = cli("table", "G(0.5, x)", "--over", "x=-1", "--digits", 6, "--engine", "mpmath", "--format", "csv").out
    assert table == 'x,"G(0.5, x) (mpmath; not certified)"\n-1,0.0902040\n'
    assert cli("eval", "G(2, 0)", "--engine", "mpmath").refused("out of range")


def test_inside_mpmath_at_the_callers_precision():
    with mpmath.workdps(45):
        half = mpf(1) / 2
        area = mpmath.quad(lambda x: bp.G(half, x), [-1, 0])
        assert abs(area - (oracle.G(half, mpf(-1)) - oracle.G(half, mpf(-2))) * mpmath.exp(half) / half) < 1e-42
        assert abs(mpmath.findroot(lambda s: bp.rho(s) - 4, (0.3, 0.4)) + mpmath.lambertw(-0.25)) < 1e-42
    ax = Figure().subplots()
    mpmath.plot(bp.rho, [0.5, 1], points=3, axes=ax)
    assert ax.lines[0].get_ydata()[0] == pytest.approx(2 * np.exp(0.5))


def test_arrays_broadcast_and_round_correctly(mp):
    s, x = np.array([[0.3], [0.8]]), np.array([-2.5, -0.1, 0.5])
    found = bp.G(s, x)
    assert (found.shape, found.dtype) == ((2, 3), np.float64)
    assert found.tolist() == [[float(oracle.G(mpf(str(a)), mpf(str(b)))) for b in x] for a in s.ravel()]
    assert bp.evaluate("x*y", x=[1, 2], y="1/3").tolist() == [1 / 3, 2 / 3]
    assert bp.rho(np.empty((0, 2))).shape == (0, 2) and np.isnan(bp.rho([np.nan, 1])).tolist() == [True, False]
    with pytest.raises(bp.BadInput, match=r"out of range.* \(at the index 1\)"):
        bp.rho([1, 2])
    with pytest.raises(bp.BadInput, match="do not broadcast"):
        bp.G([0.1, 0.2], [1, 2, 3])


def test_each_profile_is_built_once(monkeypatch):
    built, build = [], BiddingProfile.__init__
    monkeypatch.setattr(BiddingProfile, "__init__", lambda *arguments: built.append(1) or build(*arguments))
    bp.G(np.array([0.31, 0.52, 0.83]), np.linspace(-3, 1, 40)[:, None])
    assert len(built) == 3


def test_frames(mp):
    frame = bp.table(["rho(s)"], {"s": "1/3,log(2)"}).to_pandas()
    assert frame.to_numpy().tolist() == [[float(s), float(mpmath.exp(s) / s)] for s in (mpf(1) / 3, +mpmath.ln2)]
    assert bp.table("2*s", {"s": "1/3"}, 3).to_pandas(text=True).to_numpy().tolist() == [["1/3", "0.667"]]
    column = pd.Series([0.5, 1.0], index=["a", "b"])
    assert bp.rho(column).to_dict() == {"a": float(2 * mpmath.exp(0.5)), "b": float(mpmath.e)}
    assert (column * bp.rho(1)).tolist() == (bp.rho(1) * column).tolist() == [np.e / 2, np.e]
    assert (column < bp.chi(0.1) - 0.5).tolist() == [True, False]


def test_numpys_functions_and_a_whole_frame(mp):
    two = bp.evaluate(2)
    assert matches(np.exp(two), mpmath.exp(2)) and matches(np.log(np.sqrt(two)), mpmath.ln2 / 2)
    assert divmod(two + 0.5, 1) == (2, 0.5)
    assert bp.rho(pd.DataFrame({"a": [1.0]})).tolist() == [[np.e]]
