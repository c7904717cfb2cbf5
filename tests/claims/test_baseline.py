"""`verify --against`."""

import json

import pytest

from bidprofile.claims.kinds import Claim
from bidprofile.claims.ledger import load
from bidprofile.claims.showing import text_of
from bidprofile.claims.weakening import weakening
from bidprofile.claims.wording import parts_of
from support import ROOT

CLAIMS = """from bidprofile.claims import *
from bidprofile.strategies import fractions
base = Claim("exp(x) >= 1 + x")
gap = Unchecked("the limit exists", "analysis")
main = Claim("x < exp(x) <= 3", "0 <= x <= 1", uses=[base, gap])
Claim("1 < 2")
Claim("2 < 3")
"""


@pytest.fixture
def after(cli, tmp_path):
    """Runs the file with one edit against the baseline of the file without it."""
    (tmp_path / "mine.py").write_text(CLAIMS, "utf-8")
    (tmp_path / "b.json").write_text(cli("verify", "mine.py", "--json").out, "utf-8")

    def run(old="", new="", *options):
        assert old in CLAIMS
        (tmp_path / "mine.py").write_text(CLAIMS.replace(old, new, 1), "utf-8")
        return cli("verify", "mine.py", "--against", "b.json", *options)

    return run


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('Claim("2 < 3")', "", "GONE mine.line7"),
        ('Claim("1 < 2")\n', "", "GONE mine.line6: was proved: 1 < 2"),
        ("main =", "renamed =", "GONE mine.main"),
        ("[base, gap]", "[base]", "LOST PREMISE mine.main: no longer uses mine.gap"),
        ('Claim("exp(x) >= 1 + x")', 'Unchecked("exp(x) >= 1 + x", "no time")', "was proved, and is not checked"),
        ("<= 3", "<= 2", "was proved, and is refuted"),
        ("0 <= x <= 1", "0 < x <= 1", "its domain has lost x = 0"),
        ("<= 3", "<= 3.5", "exp(x) <= 3 has become exp(x) <= 3.5"),
        ("x < exp(x) <= 3", "x < exp(x)", "no longer says exp(x) <= 3"),
        ("x < exp", "x <= exp", "has become x <= exp(x)"),
        ('Claim("2 < 3")', 'computed("2 < 3", slow=True)(lambda: [Claim("2 < 3")])', "left for --band"),
    ],
)
def test_a_regression_fails_and_is_named(after, old, new, words):
    ran = after(old, new)
    assert (ran.status, words in ran.out, "against the baseline: FAILED" in ran.out) == (1, True, True)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("", "", "passed (5 compared)"),
        ("base =", "\n\nextra = Claim('3 < 4')\nbase =", "new: mine.extra\n"),
        ('Unchecked("the limit exists", "analysis")', 'Claim("0 < 1")', "was not checked, and is proved"),
        ("0 <= x <= 1", "-1 <= x <= 1", "restated mine.main"),
        ("<= 3", "<= e", "restated mine.main"),
        ("exp(x) >= 1 + x", "2*exp(y) >= 2 + 2*y", "restated mine.base"),
        ("x < exp(x) <= 3", "3 >= exp(x) > x", "restated mine.main"),
    ],
)
def test_other_changes_pass_and_are_named(after, old, new, words):
    ran = after(old, new)
    assert (ran.status, words in ran.out) == (0, True)


def test_the_json_form_has_the_changes(after):
    found = json.loads(after("[base, gap]", "[gap]", "--json").out)
    assert (found["passed"], len(found["against"]["regressions"])) == (False, 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "it is empty"),
        ("passed. 3 claims", "not valid JSON"),
        ("[]", "lists no claims"),
        ('{"claims": []}', "lists no claims"),
        ('{"claims": [7]}', "claim 1 has no id"),
        ('{"claims": [{"id": "a"}]}', "unknown status"),
        ('{"claims": [{"id": "a", "status": "proved", "uses": "b"}]}', "list of ids"),
        ('{"claims": [{"id": "a", "status": "proved"}, {"id": "a", "status": "tested"}]}', "twice"),
        ('{"claims": [], "claims": []}', "twice"),
    ],
)
def test_a_file_that_is_no_baseline_is_refused(cli, tmp_path, text, cause):
    (tmp_path / "b.json").write_text(text, "utf-8")
    assert cli("verify", "--against", "b.json").refused(cause)


def test_a_part_of_the_paper_answers_for_itself(cli, tmp_path):
    whole = ROOT / "proofs/baseline.json"
    assert "not asked for" in (ran := cli("verify", "Fact 21", "--against", whole)).out and ran.status == 0
    data = json.loads(whole.read_text("utf-8"))
    next(row for row in data["claims"] if row["id"] == "fact21.flat_product")["uses"] = ["lemma20.bootstrap"]
    (tmp_path / "b.json").write_bytes(json.dumps(data).encode("utf-16"))
    assert cli("verify", "Fact 21", "--against", "b.json").status == 1
    (tmp_path / "b.json").write_text('{"claims": [{"id": "lemma18.reduction", "status": "note"}]}', "utf-8")
    assert "NOTHING IN COMMON" in cli("verify", "Fact 21", "--against", "b.json").out


def test_the_committed_baseline_has_every_claim_and_edge():
    data, (ledger, _) = json.loads((ROOT / "proofs/baseline.json").read_text("utf-8")), load(())
    edges = {key: list(entry.uses) for key, entry in ledger.entries.items() if key not in data["skipped"]}
    assert {row["id"]: row.get("uses", []) for row in data["claims"]} == edges


def test_every_statement_of_the_ledger_can_be_read_back():
    for claim in (entry.claim for entry in load(())[0].entries.values() if isinstance(entry.claim, Claim)):
        says, where, let, functions = parts_of(text_of(claim))
        assert text_of(Claim(says, where, let, functions=functions)) == text_of(claim)


def test_a_new_assumption_about_a_function_weakens_a_claim():
    old = "f(x)^2 >= 0  for any function f (smooth)"
    assert weakening(old, new := old.replace("smooth", "smooth; positive")) == "it now assumes f(t) > 0"
    assert not weakening(new, old)


@pytest.mark.parametrize(
    ("strong", "weak"),
    [
        ("f (continuous)", "f (smooth)"),
        ("f (f(t) > 0 for t > 0)", "f (positive)"),
        ("f (f(t) >= 0)", "f (f(t) >= 5)"),
        ("f (f(t) >= k)  with k = 0", "f (f(t) >= k)  with k = 5"),
    ],
)
def test_a_stronger_assumption_weakens_a_claim(strong, weak):
    old, new = (f"f(x)^2 >= 0  for any function {text}" for text in (strong, weak))
    assert weakening(old, new).startswith("it now assumes") and not weakening(new, old)


@pytest.mark.parametrize("rest", ["with x = 0", "for 0 < y < x < 1"])
def test_a_domain_may_shrink_by_way_of_another_name(rest):
    assert weakening("exp(x) >= 1 + x", f"exp(x) >= 1 + x  {rest}")
