"""Definition 7: the toolkit's 𝓕 is the paper's."""

from collections.abc import Iterator
from fractions import Fraction

from flint import arb

from bidprofile import BiddingOperator, Exact, evaluate
from bidprofile.claims import Comparison, ball, equal, tested
from bidprofile.strategies import bidding_parameters, fractions, heads
from bidprofile_proofs import letters
from bidprofile_proofs.quadrature import against_head, integral

SOURCE = "Definition 7"
LETTERS = letters.BIDDING


@tested(
    "𝓕H is the head on (0, 1], and left of 0 it is (1/ρ) ∫ H up to x + 1 by quadrature; so too for a second sweep",
    {"s": bidding_parameters(), "phi": heads(), "x": fractions("0.3", "0.99", 69), "rate": fractions("0.5", 2, 15)},
    weight=3,
)
def operator(s: Exact, phi: list[tuple[Fraction, str]], x: Fraction, rate: Fraction) -> Iterator[Comparison]:
    F, rho, r = BiddingOperator(s, phi), ball(s).exp() / ball(s), ball(rate)
    once = F(F.start(f"exp({rate}*x)"))
    yield equal(once(x), evaluate(next(formula for end, formula in phi if x <= end), x=x))
    yield equal(once(x - 1), (1 / r + against_head(phi, lambda _: arb(1), x)) / rho)
    yield equal(once(x - 3), (r * ball(x - 2)).exp() / r / rho)
    swept = 1 / (r * r * rho) + integral(once, Fraction(-1), x - 1, [end for end, _ in phi])
    yield equal(F(once)(x - 2), swept / rho)
