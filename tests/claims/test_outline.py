"""The ledger beside the paper: places, names, errata, the verdict and the stored proofs."""

import json
import re
from dataclasses import replace

import pytest

from bidprofile import BadInput, verify
from bidprofile.claims import Claim, Erratum, Note, at_most, stored
from bidprofile.claims import tested as as_tested
from bidprofile.claims.checking import examine, task_of
from bidprofile.claims.effort import Effort
from bidprofile.claims.kinds import about_functions, statement_of
from bidprofile.claims.ledger import load
from bidprofile.claims.record import record_of
from bidprofile.claims.showing import letters_of, names_in
from bidprofile.report.verdict import verdict
from bidprofile.strategies import fractions
from support import ROOT

LEDGER, ORDER = load(())
ENTRIES = LEDGER.entries.values()
LABELS = """
thm:main-bidding subfig:consistency-robustness-tradeoff-bidding subfig:linear-search-consistency-robustness-search
fig:consistency-robustness-tradeoff sec:prelim sec:bidding_optimal subsec:profile_function_framework eq:bid:compexample
rmk:bid:positivity lem:bid_cost cor:G_bidding subsec:bid:tight thm:bidding_ub eq:optbid:Gpositive eq:optbid:Ginduct
defn:cF lem:bid:tightening thm:bidding_lb subsec:bid:alg2profile lem:bidding_g_convert fig:bidding-profile-regimes
sec:linsearch subsec:excursion_profile subsec:lin:tight lem:lin:tight_extension eq:lin:tight_extension_identity
thm:lin:Kbranch_construction app:moskiob lem:moski:ski2bid app:bid:tight lem:bidding_bpb eq:bid:dde_laplace fact:schi
eq:bid:ub-1 lem:bidding_phi eq:bid:chilb app:str2prof eq:bid_alg_rob eq:bid_alg_cons eq:mu_lb eq:bidding_pushforward
eq:decompose eq:bid_precost eq:trich eq:rt_1 eq:rt_2 eq:rt_3 eq:bid_postcost app:lin:prelim app:subsec:excursion_profile
app:lin:ub eq:lin:diff_identities eq:lin:lap_identity1 eq:lin:lap_identity2 eq:Kbranch:increases
eq:lin:Kbranch_boundary_identity sec:linsearch_lb thm:lin:lb eq:lin_objective eq:lin_robcons eq:hiding_strategy
eq:parameters eq:multiplier eq:roblin_det eq:conslin_det eq:lin_maximizer app:str2alg eq:str2alg:detprop
bid:algo:local_finiteness
"""
"""Every label of the paper's source, but that of its related work."""


def test_every_claim_has_a_place_and_every_step_its_claims():
    assert {key for step in LEDGER.outline.steps for key in step.claims} <= set(LEDGER.entries)
    assert {entry.source for entry in ENTRIES if entry.place == entry.source} == {"Beyond the paper"}
    assert [*LEDGER.outline.passages, "Beyond the paper"] == list(LEDGER.headings)


def test_every_letter_has_a_meaning():
    assert not {e.id: left for e in ENTRIES if (left := set(names_in(e.claim)) - set(letters_of(e.claim)))}


def test_claims_come_in_the_papers_order():
    order = ["theorem06.head", "theorem06.flat_mass", "theorem10.flat_bound", "theorem10.contradiction"]
    order += ["lemma20.by_parts", "lemma20.first_bound", "appendix_e.stray_factor", "figure2.knee"]
    assert [key for key in ORDER if key in order] == order


def test_every_label_selects_something():
    assert all(LEDGER.select(label) for label in LABELS.split())


@pytest.mark.parametrize(
    ("name", "inside", "outside"),
    [
        ("eq:bid:chilb", "lemma22.least_head", "theorem10.contradiction"),
        (r"\Cref{lem:bidding_bpb}", "lemma20.by_parts", "lemma15.by_parts"),
        ("Figure 1(b)", "figure1.search_curve", "figure1.parameter_range"),
        ("fig. 1a", "figure1.parameter_range", "figure1.search_curve"),
        ("Def 7", "definition07.operator", "lemma15.operator"),
        ("Appendix B", "lemma19.running_renter", "lemma20.by_parts"),
        ("appendix C", "lemma11.pushforward", "lemma13.guarantees"),
        ("Appendix D.4", "theorem24.line", "lemma15.by_parts"),
        ("§3.1", "lemma04.cost_formula", "theorem06.head"),
        ("Thm 1", "theorem01.pareto", "theorem10.contradiction"),
    ],
)
def test_names_of_parts(name, inside, outside):
    assert inside in (found := LEDGER.select(name)) and outside not in found


@pytest.mark.parametrize(("name", "cause"), [("app:relwork", "no step to check"), ("eq:bid:chi", "eq:bid:chilb")])
def test_a_name_without_claims_is_refused(name, cause):
    with pytest.raises(BadInput, match=cause):
        LEDGER.select(name)


def test_json_has_places_and_severities():
    found = {claim["id"]: claim for claim in verify("lemma20.boundary_term", "lemma20.by_parts").as_json()["claims"]}
    assert found["lemma20.boundary_term"]["severity"] == "false statement"
    assert re.match(r"Lemma 20 \(lem:bidding_bpb\), proof, step 4 of \d+: ", found["lemma20.by_parts"]["place"])
    assert "−T" in found["lemma20.by_parts"]["less_than_its_step"] and "severity" not in found["lemma20.by_parts"]


@pytest.mark.parametrize("key", ["figure1.drawn_too_far", "figure2.peak_truncated"])
def test_withdrawn_errata_are_notes(cli, key):
    ran = cli("verify", key)
    assert (ran.status, f"{key}: note" in ran.out, "errat" in ran.out.lower()) == (0, True, False)


def test_the_errata_page_has_each_erratum_whole():
    page = " ".join((ROOT / "docs/errata.md").read_text("utf-8").split())
    for entry in (entry for entry in ENTRIES if isinstance(entry.claim, Erratum)):
        section = page[page.index(f"`{entry.id}`") :].partition("#")[0]
        assert entry.claim.original and entry.claim.original in section and entry.claim.replacement in section
        assert page[: page.index(f"`{entry.id}`")].rpartition(" ## ")[2].lower().startswith(entry.claim.severity[:3])


def test_what_has_no_witness_is_not_said_to_be_printed(cli):
    out = cli("verify", "theorem24.circular_update", "lemma19.random_target").out
    assert "as printed" not in out and out.count("has no witness") == 2 and r"(\mathbf{u}_+^j, -y_j)" in out


def test_an_erratum_or_a_note_needs_its_claim(tmp_path):
    with pytest.raises(BadInput, match="needs the `printed`"):
        Erratum("wrong", None, Claim("1 < 2"))
    with pytest.raises(BadInput, match="severity"):
        Erratum("wrong", Claim("2 < 1"), Claim("1 < 2"), severity="grave")
    with pytest.raises(BadInput, match="must be a claim"):
        Note("fine", "1 < 2")
    text = "from bidprofile.claims import *\nn = Note('a', Unchecked('b', 'c'))\n"
    (tmp_path / "n.py").write_text(text + "e = Erratum('d', None, n.shown_by, severity='typo')", "utf-8")
    found = verify(tmp_path / "n.py").findings
    assert found["n.n"].status == found["n.e"].status == "undecided"


def with_status(record, key, status):
    line = record.lines[key]
    changed = replace(line, finding=replace(line.finding, status=status), falls_short=status == "undecided")
    return replace(record, lines=record.lines | {key: changed})


def test_the_verdict_is_computed_from_the_run():
    record = record_of(verify("Theorem 24", examples=2))
    first, steps, errors, left = verdict(record)
    assert first.startswith("Theorem 24 stands as far as") and steps.startswith("Claims cover 22 of these 23 steps")
    assert (errors, left) == (
        "Errors, each with a checked correction: four typos.",
        "No machine has checked one step of Theorem 24.",
    )
    for status in ("refuted", "undecided"):
        first, steps, *_ = verdict(with_status(record, "theorem24.line", status))
        assert first == f"Theorem 24 IS IN DOUBT: theorem24.line is {status}." and f"1 {status.upper()}" in steps
    lost = replace(record, known=record.known - {"theorem24.line"})
    assert not lost.passed and "theorem24.line is missing" in next(verdict(lost))


def test_a_users_report_has_their_title_and_none_of_the_paper(cli, tmp_path):
    (tmp_path / "mine.py").write_text(
        '''"""Ski <b>notes</b>."""
from bidprofile.claims import *
SOURCE, LETTERS = "Lemma 20", {"x": "a <i>price"}
slip = Erratum("a slip", None, Claim("x^2 >= 0", place="line 3"), severity="typo", original="$\\\\text{<script>}$")
''',
        "utf-8",
    )
    assert cli("verify", "mine.py").out.startswith("Ski <b>notes</b>: one claim proved and none refuted.\nErrors")
    assert cli("report", "mine.py", "--output", "out").status == 0
    page = (tmp_path / "out/index.html").read_text("utf-8")
    assert "Lemma 20, line 3" in page and "x: a &lt;i&gt;price" in page and "<h1>Ski &lt;b&gt;" in page
    assert not re.search("<script|<b>|[Bb]idding|paper|Theorem|Lee,", page)


@pytest.mark.parametrize(("bound", "status"), [(1, "tested"), (2, "undecided"), ("0.9", "refuted")])
def test_a_sharp_bound_must_be_approached(bound, status):
    @as_tested("a parabola's top", {"x": fractions(0, 3, 3000)})
    def claim(x):
        yield at_most(1 - (x - 2) ** 2, bound, within=0.01)

    assert examine(claim, Effort(examples=200)).status == status


def test_each_stored_proof_belongs_to_a_claim_and_replays():
    claims = {stored.key_of(entry.claim): entry.claim for entry in ENTRIES if isinstance(entry.claim, Claim)}
    for claim in map(claims.get, stored.lines()):
        task = task_of(claim, about_functions(claim) if claim.functions else statement_of(claim))
        assert stored.replayed(claim, *task).is_proved


def test_a_stored_proof_is_no_verdict(monkeypatch):
    true = LEDGER.entries["theorem01.ordered"].claim
    false, proof = replace(true, says="1 < chi(s) < rho(s)"), stored.lines()[stored.key_of(true)]
    object.__setattr__(false, "_home", true._home)
    cut_short = json.dumps(json.loads(proof) | {"steps": []})
    monkeypatch.setattr(stored, "lines", lambda: {stored.key_of(false): proof, stored.key_of(true): cut_short})
    assert [examine(claim, Effort()).status for claim in (false, true)] == ["refuted", "proved"]
