"""Definition 2: what `assess` measures is the least ρ and χ for which a function is a bidding profile."""

from collections.abc import Iterator

from bidprofile import Profile, assess
from bidprofile.claims import Comparison, equal, tested
from bidprofile.strategies import profiles
from bidprofile_proofs import direct, letters

SOURCE = "Definition 2"
LETTERS = letters.BIDDING


@tested(
    "the measured ρ is the largest ratio of ∫ G up to x + 1 to G(x), and the measured χ is ∫ G up to 1",
    {"profile": profiles()},
    weight=2,
)
def measured_ratios(profile: Profile) -> Iterator[Comparison]:
    measured = assess(profile, digits=3)
    yield equal(measured.robustness, max(direct.mass(profile, x + 1) / profile(x).fraction for x in direct.ENDS))
    yield equal(measured.consistency, direct.mass(profile, direct.ENDS[-1]))
