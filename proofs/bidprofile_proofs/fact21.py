"""Fact 21: the head has a knee in [0, 1) exactly when s > ln 2."""

from bidprofile.claims import Claim
from bidprofile_proofs import letters, theorem06_xi
from bidprofile_proofs.printed import BIDDING_FLAT_RANGE, BIDDING_KNEE, BIDDING_KNEE_RANGE

SOURCE = "Fact 21"
LETTERS = letters.BIDDING

flat_product = Claim("s*chi(s) == exp(s) - 1", BIDDING_FLAT_RANGE)
no_knee_up_to_ln2 = Claim("s*chi(s) <= 1", BIDDING_FLAT_RANGE, uses=[flat_product])
exponential_passes_two = Claim("exp(s) - 1 > 1", "s > log(2)")
knee_product = Claim("s*chi(s) == xi(s)", BIDDING_KNEE_RANGE)
knee_past_ln2 = Claim(
    "s*chi(s) > 1", BIDDING_KNEE_RANGE, uses=[knee_product, exponential_passes_two, theorem06_xi.f_rises]
)

second_factor = Claim("2 - log(xi(s)) >= 1", BIDDING_KNEE_RANGE, uses=[theorem06_xi.in_range])
xi_below_exponential = Claim("xi(s) <= xi(s)*(2 - log(xi(s))) == exp(s)", BIDDING_KNEE_RANGE, uses=[second_factor])
knee_in_unit_interval = Claim(
    "0 <= x_0 < 1", BIDDING_KNEE_RANGE, BIDDING_KNEE, uses=[knee_past_ln2, xi_below_exponential]
)
