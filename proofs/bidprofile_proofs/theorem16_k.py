"""Theorem 16: K(s) is well defined and increases up to s_K."""

from bidprofile.claims import Claim, Erratum
from bidprofile_proofs import letters
from bidprofile_proofs.printed import SEARCH_FLAT, SEARCH_FLAT_RANGE

SOURCE = "Theorem 16"
LETTERS = letters.SEARCH

flat_formula = Claim("K(s) == K", SEARCH_FLAT_RANGE, SEARCH_FLAT)
derivative = Claim(
    "diff(K, s) == exp(s)*(exp(s)*(4*s + 3) + 5*exp(2*s) + exp(3*s) - 1)/(1 + exp(s))^3", "s > 0", SEARCH_FLAT
)
rises = Claim("exp(s)*(exp(s)*(4*s + 3) + 5*exp(2*s) + exp(3*s) - 1)/(1 + exp(s))^3 > 0", "s > 0", uses=[derivative])
s_K_equation = Claim("exp(s_K)*(exp(2*s_K) - 1 + 2*s_K*exp(s_K)) == (1 + exp(s_K))^2", uses=[rises])
at_most_one = Claim("0 < K <= 1", SEARCH_FLAT_RANGE, SEARCH_FLAT, uses=[rises, s_K_equation])

s_K_rounded = Claim("0.58765 < s_K < 0.58775")
s_K_misprint = Erratum(
    "s_K = 0.587743… rounds to 0.5877, not 0.5878",
    printed=Claim("0.58775 <= s_K <= 0.58785"),
    correction=s_K_rounded,
    severity="typo",
    original=r"$s_K \approx 0.5878$",
    replacement=r"$s_K \approx 0.5877$",
)
