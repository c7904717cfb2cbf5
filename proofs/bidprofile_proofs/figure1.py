"""Figure 1: the curves that the paper draws."""

from collections.abc import Iterator

from bidprofile.claims import Claim, Note, computed
from bidprofile_proofs import letters
from bidprofile_proofs.printed import BIDDING_FLAT, BIDDING_RANGE, SEARCH_FLAT_RANGE, YAO, coordinates

SOURCE = "Figure 1"
LETTERS = letters.BIDDING | {"y": "ξ, by which the curve is drawn", "t": "the parameter of Theorem 24's curve"}

_BY_XI = {"s": "log(y*(2 - log(y)))"}

# (a) The curve past ln 2 is drawn with y = ξ as its parameter.

robustness_by_xi = Claim("y*(2 - log(y))/s == exp(s)/s", "1 <= y <= e", _BY_XI)
parameter_by_xi = Claim("log(y*(2 - log(y))) == s", ["log(2) <= s <= 1", "y == xi(s)"])
parameter_range = Claim("log(2) <= s <= 1", "1 <= y <= e", _BY_XI)
above_the_earlier_bound = Claim("rho(s) >= max(e, chi(s)^2/(2*(chi(s) - 1)))", BIDDING_RANGE)
below_the_earlier_algorithm = Claim("rho < e*chi^2/(4*(chi - 1))", "0 < s <= 0.17", BIDDING_FLAT)

# (b)

flat_curve = Claim("chi_ls(s) == 1 + (exp(2*s) - 1 - 2*s)/(s*(1 + exp(s)))", SEARCH_FLAT_RANGE)
end_of_the_flat_curve = Claim("abs(s_K - 0.58774315916) < 5e-12")
classical_ratio = Claim("abs(1 + 1/lambertw(exp(-1)) - 4.59112147667) < 5e-12")


@computed("the 61 points of the curve past s_K are right to six decimals, at evenly spaced s")
def search_curve() -> Iterator[Claim]:
    points = [row for row in coordinates("figure1") if row[0] == "search"]
    for k, (_, consistency, robustness) in enumerate(points):
        at = {"s": f"s_K + {k}/{len(points) - 1}*(s_star - s_K)"}
        yield Claim(f"abs(chi_ls(s) - {consistency}) < 5e-7", let=at)
        yield Claim(f"abs(rho_ls(s) - {robustness}) < 5e-7", let=at)


classical_bound_rules = Claim("rho_LS < 1 + 1/lambertw(exp(-1))", "0.322 <= t <= 1.1", YAO)
drawn_too_far = Note(
    "the plot's t runs to 1.1, past Theorem 24's range, but it draws the larger of that bound and the classical one",
    shown_by=classical_bound_rules,
)
