"""Claims as pytest tests."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from bidprofile.claims import checking
from bidprofile.claims.checking import Effort, examine, falls_short
from bidprofile.claims.kinds import Computed, Stated, Unchecked
from bidprofile.claims.ledger import Ledger
from bidprofile.errors import BadInput


def require(claim: Stated) -> None:
    """Raise `AssertionError` unless the claim earns the status that its kind should have."""
    finding = examine(claim, Effort())
    if finding.status == checking.REFUTED or falls_short(claim, finding):
        raise AssertionError(f"{claim._text()}\n{finding}")


def as_tests(names: Mapping[str, Any]) -> Callable[..., None]:
    """`test_claims = as_tests(globals())`, as a file's last line, makes each claim a pytest test.

    A step that is not checked is reported as skipped.
    """
    ledger = Ledger()
    ledger.add_module(names)
    if not ledger.entries:
        raise BadInput("as_tests found no claims: put it after them")
    return ledger_tests(ledger)


def ledger_tests(ledger: Ledger) -> Callable[..., None]:
    try:
        import pytest
    except ImportError:  # the same file also serves `verify`, which does not need pytest
        return lambda: None

    @pytest.mark.parametrize("claim", [e.claim for e in ledger.entries.values()], ids=list(ledger.entries))
    def test(claim: Stated) -> None:
        if isinstance(claim, Unchecked) or (isinstance(claim, Computed) and claim.slow):
            pytest.skip(claim.reason if isinstance(claim, Unchecked) else "slow: run it with verify --band")
        require(claim)

    return test
