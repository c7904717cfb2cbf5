"""Definition 12: `assess` measures the least ρ and χ of an excursion profile, and reports 1 + 2ρ and 1 + 2χ."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import ExcursionProfile, assess
from bidprofile.claims import Comparison, equal, tested
from bidprofile.strategies import excursion_profiles
from bidprofile_proofs import direct, letters

SOURCE = "Definition 12"
LETTERS = letters.SEARCH


@tested(
    "the measured ρ is the largest of C₊/G₊ and C₋/G₋, and the measured χ is C₊(0)",
    {"profile": excursion_profiles()},
    weight=4,
)
def measured_ratios(profile: ExcursionProfile) -> Iterator[Comparison]:
    def paid(x: Fraction, ahead: int) -> Fraction:
        return direct.mass(profile.plus, x + ahead) + direct.mass(profile.minus, x)

    measured, members = assess(profile, digits=3), enumerate((profile.plus, profile.minus))
    rho = max(paid(x, ahead) / G(x).fraction for ahead, G in members for x in direct.ENDS)
    yield equal(measured.robustness, 1 + 2 * rho)
    yield equal(measured.consistency, 1 + 2 * paid(Fraction(), 0))
