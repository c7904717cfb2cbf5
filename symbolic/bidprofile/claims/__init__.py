"""Claims about mathematics, as data. docs/claims.md shows how to write a file of them."""

from bidprofile.claims.comparisons import Comparison, at_most, ball, below, equal
from bidprofile.claims.functions import Function
from bidprofile.claims.kinds import Claim, Erratum, Formal, Note, Unchecked, computed, tested
from bidprofile.claims.ledger import Heading
from bidprofile.claims.pytest_bridge import as_tests

__all__ = ["Claim", "Comparison", "Erratum", "Formal", "Function", "Heading", "Note", "Unchecked"]
__all__ += ["as_tests", "at_most", "ball", "below", "computed", "equal", "tested"]
