"""Every claim of the ledger as a test of its own."""

import re

from bidprofile.claims.kinds import Unchecked
from bidprofile.claims.ledger import load
from bidprofile.claims.pytest_bridge import ledger_tests, require

LEDGER, _ = load(())

test_claim = ledger_tests(LEDGER)


def test_every_numbered_result_has_claims():
    sources = {entry.source for entry in LEDGER.entries.values()}
    numbers = {int(match[1]) for source in sources if (match := re.fullmatch(r"(?!Figure|Section)\w+ (\d+)", source))}
    assert numbers == set(range(1, 25))
    assert sources == set(LEDGER.headings) >= {"Appendix E", "Figure 1", "Figure 2"}


def test_the_docs_list_the_unchecked_steps(request):
    page = (request.config.rootpath / "docs/guarantees.md").read_text("utf-8")
    listed = {key for key, entry in LEDGER.entries.items() if isinstance(entry.claim, Unchecked)}
    assert listed == set(re.findall(r"^\| `(\w+\.\w+)` ", page, re.MULTILINE))


def test_the_quickest_band_of_certificates():
    require(LEDGER.entries["certificates.band"].claim)
