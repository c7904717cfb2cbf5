"""A range must hold every value. The values are mpmath's."""

import mpmath
import pytest
from flint import arb
from hypothesis import given
from hypothesis import strategies as st

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import working
from bidprofile.profiles.exppoly import ZERO, ExpPoly, Rate
from bidprofile.profiles.ranges import dips_below_zero, value_range

TERMS = st.dictionaries(
    st.integers(-6, 6), st.lists(st.integers(-9, 9), min_size=1, max_size=3), min_size=1, max_size=3
)


def function(terms):
    ar = Balls(128)
    return ExpPoly(ar, {Rate(arb(r)) if r else ZERO: ar.polynomial(list(map(arb, p))) for r, p in terms.items()})


@given(TERMS, st.sampled_from([1e-9, 1, 1e3, 1e6]))
def test_a_range_holds_every_value_however_coarse_the_tolerance(terms, tolerance):
    with working(128), mpmath.workprec(200):
        found = value_range(function(terms), arb(1), arb(tolerance))
        for v in (mpmath.mpf(k) / 8 for k in range(9)):
            assert found.contains(arb(sum(mpmath.polyval(p[::-1], v) * mpmath.exp(r * v) for r, p in terms.items())))


@pytest.mark.parametrize(("depth", "dips"), [(0, False), (1e-3, True), (1e-24, True)])
def test_a_narrow_dip_is_found_and_a_touch_is_not(depth, dips):
    with working(128):
        assert dips_below_zero(function({0: [1, -6, 9]}).plus(-arb(depth)), arb(1)) is dips  # (3v − 1)²
