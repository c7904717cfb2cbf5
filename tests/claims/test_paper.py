"""Every claim of the ledger as a test of its own."""

import re

from bidprofile.claims.kinds import Erratum, Unchecked
from bidprofile.claims.ledger import load
from bidprofile.claims.pytest_bridge import ledger_tests, require

LEDGER, _ = load(())

test_claim = ledger_tests(LEDGER)


def test_every_numbered_result_has_claims():
    sources = {entry.source for entry in LEDGER.entries.values()}
    numbers = {int(match[1]) for source in sources if (match := re.fullmatch(r"(?!Figure|Def)\w+ (\d+)", source))}
    assert numbers == set(range(1, 25)) - {2, 7, 8, 12, 14}
    assert sources == set(LEDGER.headings) >= {"Appendix E", "Figure 1", "Figure 2"}


def test_the_errata_page_lists_the_ledgers_errata_and_unchecked_steps(request):
    pages = "".join(
        (request.config.rootpath / "docs" / name).read_text("utf-8") for name in ("errata.md", "guarantees.md")
    )
    listed = {key for key, entry in LEDGER.entries.items() if isinstance(entry.claim, Erratum | Unchecked)}
    assert listed == set(re.findall(r"^\| `(\w+\.\w+)` ", pages, re.MULTILINE))


def test_the_quickest_band_of_certificates():
    require(LEDGER.entries["certificates.band"].claim)
