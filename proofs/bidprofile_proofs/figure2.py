"""Figure 2: the profiles that the paper draws, at s = 0.5, 0.8 and 1."""

from collections.abc import Iterator

from bidprofile.claims import Claim, Erratum, Note, computed
from bidprofile_proofs import letters
from bidprofile_proofs.printed import coordinates

SOURCE = "Figure 2"
LETTERS = letters.BIDDING


@computed("the 20 points with x > −1 are right to six decimals")
def first_unit() -> Iterator[Claim]:
    return (Claim(f"abs(G({s}, {x}) - {y}) < 5e-7") for s, x, y in coordinates("figure2") if float(x) > -1)


@computed("each of the 42 points with x ≤ −1 is too high, by more than its rounding and less than 9.3e-5")
def further_left() -> Iterator[Claim]:
    return (Claim(f"5e-7 < {y} - G({s}, {x}) < 9.3e-5") for s, x, y in coordinates("figure2") if float(x) <= -1)


too_high = Erratum(
    "the 42 plotted points with x ≤ −1 are too high, by less than 9.3e-5, which the page cannot show",
    printed=Claim("abs(G(0.5, -3) - 0.003017) <= 5e-7"),
    correction=further_left,
    severity="slip in the source",
    original="(-3.0,0.003017)",
    replacement="(-3.0,0.002953)",
)

knee = Claim("abs(1 - log(xi(0.8))/0.8 - 0.715312) < 5e-7")
flat_right_half = Claim("G(0.5, x) == max(1, exp(0.5*(x - 1)))", "0 < x <= 1.3")
classical_panel = Claim("G(1, x) == exp(x)", "-3 <= x <= 1.3")
peak = Claim("abs(xi(0.8) - 1.2557716) < 5e-8")
peak_truncated = Note(
    "the plot's constant 1.2557715 is ξ(0.8) cut off after seven decimals; it is never shown", shown_by=peak
)
