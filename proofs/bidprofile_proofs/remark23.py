"""Remark 23: past s_K, the equation for K has one root in [1, e^(2s)]."""

from bidprofile.claims import Claim, Erratum
from bidprofile_proofs import theorem16_k
from bidprofile_proofs.printed import SEARCH_KNEE_RANGE

SOURCE = "Remark 23"

_F = {"F": "(exp(s) - y)*log(y) + y*(3 + exp(-s)) - exp(s)*(exp(s) + 2*s - 1)"}

at_one = Claim(
    "exp(s)*F == 3*exp(s) + 1 - exp(2*s)*(exp(s) + 2*s - 1) == (1 + exp(s))^2 - exp(s)*(exp(2*s) + 2*s*exp(s) - 1)",
    "y == 1",
    _F,
)
negative_at_one = Claim("F < 0", [SEARCH_KNEE_RANGE, "y == 1"], _F, uses=[at_one, theorem16_k.rises])
at_the_top = Claim(
    "F == 2*s*(exp(s) - exp(2*s)) + 3*exp(2*s) + exp(s) - exp(s)*(exp(s) + 2*s - 1) == 2*exp(s)*(1 + (1 - s)*exp(s))",
    [SEARCH_KNEE_RANGE, "y == exp(2*s)"],
    _F,
)
vanishes_at_s_star = Claim("1 + (1 - s_star)*exp(s_star) == 0")

factor_falls = Claim("diff(1 + (1 - x)*exp(x), x) < 0", "x > 0")
wrong_sign = Erratum(
    "the proof says that 1 − (1 − x)e^x decreases; it means 1 + (1 − x)e^x",
    printed=Claim("diff(1 - (1 - x)*exp(x), x) <= 0", "x > 0"),
    witness={"x": "1"},
    correction=factor_falls,
)
non_negative_at_the_top = Claim(
    "F >= 0", [SEARCH_KNEE_RANGE, "y == exp(2*s)"], _F, uses=[at_the_top, vanishes_at_s_star, factor_falls]
)

slope = Claim("diff(F, y) == exp(s)/y - log(y) + 2 + exp(-s)", "y > 0", _F)
curvature = Claim("diff(diff(F, y), y) == -1/y - exp(s)/y^2 < 0", "y > 0", _F, uses=[slope])
slope_at_the_top = Claim(
    "diff(F, y) == exp(-s) - 2*s + 2 + exp(-s) == 2*exp(-s)*(1 + (1 - s)*exp(s)) >= 0",
    [SEARCH_KNEE_RANGE, "y == exp(2*s)"],
    _F,
    uses=[slope, vanishes_at_s_star, factor_falls],
)

root = Claim("F == 0", [SEARCH_KNEE_RANGE, "y == K(s)"], _F)
root_in_range = Claim(
    "1 < K(s) <= exp(2*s)",
    SEARCH_KNEE_RANGE,
    uses=[root, negative_at_one, non_negative_at_the_top, curvature, slope_at_the_top],
)
# Theorem 16 asks for a unique root in the longer interval [1, e^(2s_*)]. F is concave, so this settles it.
no_second_root = Claim("F > 0", ["s_K < s < s_star", "y == exp(2*s_star)"], _F, uses=[curvature])
