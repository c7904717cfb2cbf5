"""Remark 17: the constant 7/3. Each O(·) is proved with an explicit constant, on all of (0, s_K]."""

from bidprofile.claims import Claim
from bidprofile_proofs import letters, theorem16
from bidprofile_proofs.printed import SEARCH_FLAT_RANGE

SOURCE = "Remark 17"
LETTERS = letters.SEARCH

_RATIOS = {"delta": "(exp(2*s) - 1 - 2*s)/(s*(1 + exp(s)))", "rho_LS": "1 + (1 + exp(s))/s"}

excess = Claim("chi_ls(s) - 1 == delta", SEARCH_FLAT_RANGE, _RATIOS, uses=[theorem16.is_consistent])
excess_series = Claim("0 <= delta - s - s^2/6 <= s^4/50", SEARCH_FLAT_RANGE, _RATIOS)
robustness_series = Claim(
    "0 <= rho_LS - (2/s + 2 + s/2 + s^2/6) <= s^3/20", SEARCH_FLAT_RANGE, _RATIOS, uses=[theorem16.is_robust]
)
seven_thirds = Claim(
    "2*delta/5 <= rho_LS - 2/delta - 7/3 <= 3*delta/5",
    SEARCH_FLAT_RANGE,
    _RATIOS,
    uses=[excess, excess_series, robustness_series],
)
