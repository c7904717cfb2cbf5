"""Coq proves that the curves of Statements.v lie within half a unit of the digits that Python certifies."""

from decimal import Decimal
from fractions import Fraction

import pytest

import bidprofile as bp
from bidprofile.formal.building import Rejected, workshop
from bidprofile.formal.checking import shipped_sources

pytestmark = pytest.mark.coq

DIGITS = 30
CURVES = {"bidding": (bp.rho, bp.chi, bp.xi), "search": (bp.rho_ls, bp.chi_ls, bp.K)}
POINTS = [
    *(("bidding", "flat", s) for s in ("0.001", "0.5", "0.693")),
    *(("bidding", "knee", s) for s in ("0.694", "0.9", "0.9999")),
    ("bidding", "end", "1"),
    *(("search", "flat", s) for s in ("0.001", "0.3", "0.587")),
    *(("search", "knee", s) for s in ("0.588", "0.9", "1.278")),
]
HEAD = """From Coq Require Import Reals.
From Interval Require Import Tactic.
From Bidprofile Require Import Statements Bidding.Curve Bidding.Enclosure Search.Curve Search.Enclosure.
Open Scope R_scope.
Ltac numerically := repeat split; interval with (i_prec 200).
"""


@pytest.fixture(scope="module")
def coq():
    with workshop(shipped_sources()) as shop:
        list(shop.build(shop.sources()))
        yield shop


def written(value):
    return f"({value.numerator} / {value.denominator})" if value.denominator > 1 else str(value)


def half_a_unit_around(value, slip=0):
    unit = Fraction(10) ** Decimal(str(value)).as_tuple().exponent
    return [written(Fraction(str(value)) + (slip + side) * unit) for side in (Fraction(-1, 2), Fraction(1, 2))]


def theorem(problem, branch, s, slips=(0, 0)):
    rho, chi, root = CURVES[problem]
    (a, b), (c, d) = (half_a_unit_around(f(s, DIGITS), slip) for f, slip in zip((rho, chi), slips, strict=True))
    bracket = " ".join(half_a_unit_around(root(s, DIGITS + 10))) if branch == "knee" else ""
    curve = f"{problem}_curve {written(Fraction(s))} rho chi"
    return f"""
Goal exists rho chi, {curve}.
Proof. apply {problem}_curve_is_defined; numerically. Qed.
Goal forall rho chi, {curve} -> {a} <= rho <= {b} /\\ {c} <= chi <= {d}.
Proof. apply ({problem}_{branch}_enclosure {bracket}); numerically. Qed.
"""


def test_the_development_builds_without_warnings(coq):
    assert (coq.folder / "Main.vo").exists()
    assert coq.warnings == []


def test_coq_encloses_the_certified_values(coq):
    coq.compile("Enclosed.v", HEAD + "".join(theorem(*point) for point in POINTS))
    assert (coq.folder / "Enclosed.vo").exists()


@pytest.mark.parametrize("slips", [(1, 0), (0, 1), (0, -1)])
@pytest.mark.parametrize("point", [POINTS[i] for i in (1, 4, 8, 11)], ids=str)
def test_a_wrong_last_digit_fails(coq, point, slips):
    with pytest.raises(Rejected, match="Numerical evaluation failed"):
        coq.compile("Slipped.v", HEAD + theorem(*point, slips))
