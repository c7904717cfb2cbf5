"""What SymPy derives from the defining equations is what the paper prints."""

from collections.abc import Iterator

from bidprofile.claims import Claim, computed
from bidprofile_proofs import printed


def derived(name: str, result: str) -> str:
    from bidprofile import derive  # it loads SymPy, which no other claim needs

    return str(derive(name)[result])


@computed("SymPy's ρ, both branches of χ, breakpoint and ξ are the printed ones", source="Theorem 1")
def bidding() -> Iterator[Claim]:
    for result, letter in (("rho", "rho"), ("chi_flat", "chi")):
        yield Claim(f"{derived('bidding', result)} == {letter}", printed.BIDDING_FLAT_RANGE, printed.BIDDING_FLAT)
    yield Claim(f"{derived('bidding', 'breakpoint')} == log(2)")
    found = {"y": derived("bidding", "xi")}
    yield Claim("y*(2 - log(y)) == exp(s)", printed.BIDDING_KNEE_RANGE, found)
    yield Claim(f"{derived('bidding', 'chi_knee')} == y/s", printed.BIDDING_KNEE_RANGE, found)


@computed("SymPy's ρ, s_*, both branches of χ, K and its equation are the printed ones", source="Theorem 16")
def search() -> Iterator[Claim]:
    for result, letter in (("rho", "rho"), ("chi_flat", "chi"), ("K_flat", "K")):
        yield Claim(f"{derived('search', result)} == {letter}", printed.SEARCH_FLAT_RANGE, printed.SEARCH_FLAT)
    yield Claim(f"{derived('search', 's_star')} == s_star")
    yield Claim(f"{derived('search', 's_K_equation')} == 0", let={"s": "s_K"})
    yield Claim(f"{derived('search', 'chi_knee')} == chi", printed.SEARCH_KNEE_RANGE, printed.SEARCH_KNEE)
    yield Claim(f"{derived('search', 'K_equation')} == 0", printed.SEARCH_KNEE_RANGE, printed.SEARCH_KNEE)


@computed("the envelope of SymPy's lines is the printed curve, and lies on its resultant", source="Theorem 24")
def yao() -> Iterator[Claim]:
    for result, value in (("rho", "rho_LS"), ("chi", "chi_LS"), ("curve", "0")):
        yield Claim(f"{derived('yao', result)} == {value}", printed.YAO_RANGE, printed.YAO)
