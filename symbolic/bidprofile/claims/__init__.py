"""Claims about mathematics, as data. docs/claims.md shows how to write a file of them."""

from bidprofile.claims.comparisons import at_most, ball, below, equal
from bidprofile.claims.kinds import Claim, Erratum, Unchecked, computed, tested
from bidprofile.claims.pytest_bridge import as_tests

__all__ = ["Claim", "Erratum", "Unchecked", "as_tests", "at_most", "ball", "below", "computed", "equal", "tested"]
