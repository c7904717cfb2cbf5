"""Figure 2: the profiles that the paper draws, at s = 0.5, 0.8 and 1."""

from collections.abc import Iterator

from bidprofile.claims import Claim, Erratum, computed
from bidprofile_proofs.printed import coordinates

SOURCE = "Figure 2"


@computed("the 20 points with x > −1 are right to six decimals")
def first_unit() -> Iterator[Claim]:
    return (Claim(f"abs(G({s}, {x}) - {y}) < 5e-7") for s, x, y in coordinates("figure2") if float(x) > -1)


@computed("each of the 42 points with x ≤ −1 is too high, by more than its rounding and less than 9.3e-5")
def further_left() -> Iterator[Claim]:
    return (Claim(f"5e-7 < {y} - G({s}, {x}) < 9.3e-5") for s, x, y in coordinates("figure2") if float(x) <= -1)


too_high = Erratum(
    "the 42 points with x ≤ −1 are too high, by up to 2%",
    printed=Claim("abs(G(0.5, -3) - 0.003017) <= 5e-7"),
    correction=further_left,
)

knee = Claim("abs(1 - log(xi(0.8))/0.8 - 0.715312) < 5e-7")
flat_right_half = Claim("G(0.5, x) == max(1, exp(0.5*(x - 1)))", "0 < x <= 1.3")
classical_panel = Claim("G(1, x) == exp(x)", "-3 <= x <= 1.3")
peak = Claim("abs(xi(0.8) - 1.2557716) < 5e-8")
peak_truncated = Erratum(
    "the plotting code has ξ(0.8) as 1.2557715, which is cut off and not rounded",
    printed=Claim("abs(xi(0.8) - 1.2557715) <= 5e-8"),
    correction=peak,
)
