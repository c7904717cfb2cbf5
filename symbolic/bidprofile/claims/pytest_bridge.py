"""Claims as pytest tests."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from bidprofile.claims.checking import examine, falls_short, not_backed
from bidprofile.claims.effort import Effort
from bidprofile.claims.findings import REFUTED
from bidprofile.claims.kinds import Computed, Formal, Stated, Unchecked, backing_of, is_slow
from bidprofile.claims.ledger import Ledger, claims_of
from bidprofile.claims.showing import text_of
from bidprofile.errors import BadInput


def _runs(claim: Stated) -> bool:
    return not (isinstance(claim, Unchecked | Formal) or is_slow(claim))


def require(claim: Stated) -> None:
    """Raise `AssertionError` unless the claim earns the status that its kind should have."""
    if (backing := backing_of(claim)) and not _runs(backing):
        if isinstance(backing, Unchecked | Formal):
            raise AssertionError(f"{text_of(claim)}\n{not_backed(claim)}")
        require(backing)
    finding = examine(claim, Effort())
    if finding.status == REFUTED or falls_short(claim, finding):
        raise AssertionError(f"{text_of(claim)}\n{finding}")


def as_tests(names: Mapping[str, object]) -> Callable[..., None]:
    """`test_claims = as_tests(globals())`, as a file's last line, makes each claim a pytest test.

    A step that is not checked is reported as skipped. Raises `BadInput` if there are no claims.

    >>> from bidprofile.claims import Claim
    >>> callable(as_tests({"easy": Claim("1 < 2")}))
    True
    """
    ledger = Ledger()
    ledger.add_module(names)
    if not ledger.entries:
        raise BadInput("as_tests found no claims: put it after them")
    return ledger_tests(ledger, names)


def ledger_tests(ledger: Ledger, home: Mapping[str, object] | None = None) -> Callable[..., None]:
    try:
        import pytest
    except ImportError:  # the same file also serves `verify`, which does not need pytest
        return lambda: None

    listed = {entry.claim for entry in ledger.entries.values()}

    @pytest.mark.parametrize("claim", [e.claim for e in ledger.entries.values()], ids=list(ledger.entries))
    def test(claim: Stated) -> None:
        if late := [name for made, name in claims_of(home or {}).items() if made not in listed]:
            pytest.fail(f"{', '.join(late)} came after as_tests, and would not run: put that line last")
        if not any(map(_runs, listed)):
            pytest.fail("nothing is checked: each claim is slow, or a step that is not checked")
        if not _runs(claim):
            pytest.skip(
                "slow: run it with verify --band" if isinstance(claim, Computed) else examine(claim, Effort()).evidence
            )
        require(claim)

    return test
