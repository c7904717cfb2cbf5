from decimal import Context, Decimal
from pathlib import Path

import mpmath

ROOT = Path(__file__).parents[1]
FIGURE_2 = ROOT / "proofs" / "bidprofile_proofs" / "figure2.csv"


def rounded(value, digits):
    """An mpf with digits to spare, rounded by the standard library."""
    return Context(prec=digits, Emin=-(10**9)).create_decimal(mpmath.nstr(value, digits + 20))


def matches(certified, expected):
    return Decimal(str(certified)) == rounded(expected, certified.digits)
