"""A small development, spoilt in each way that must be caught."""

import json
import re

import pytest

from bidprofile.claims import running
from bidprofile.claims.kinds import Formal
from bidprofile.claims.ledger import load
from bidprofile.formal.checking import Outcome, check_development, shipped_sources

STATEMENTS = "Definition easy : Prop := 1 = 1.\nDefinition middle : Prop := forall P, P \\/ ~ P.\n"
IMPORTS = "From Coq Require Classical_Prop.\nFrom Bidprofile Require Import Statements.\n"
EASY = "Theorem easy_holds : easy. Proof. reflexivity. Qed.\n"
MIDDLE = "Theorem middle_holds : middle. Proof. exact Classical_Prop.classic. Qed.\n"


def checked(folder, main, statements=STATEMENTS, other=""):
    (folder / "Deep").mkdir()
    for name, text in {"Statements": statements, "Main": IMPORTS + main, "Deep/Other": other}.items():
        (folder / f"{name}.v").write_text(text, "utf-8")
    return check_development(folder, ["easy", "middle"])


@pytest.mark.coq
def test_a_sound_development_is_accepted_and_left_clean(tmp_path):
    assert checked(tmp_path, EASY + MIDDLE).failure == ""
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["Deep", "Main.v", "Other.v", "Statements.v"]


@pytest.mark.coq
@pytest.mark.parametrize(
    ("main", "cause"),
    [
        (MIDDLE + "Theorem easy_holds : easy. Admitted.", "easy_holds"),
        (MIDDLE + "Axiom magic : False. Theorem easy_holds : easy. Proof. destruct magic. Qed.", "magic"),
        (MIDDLE + EASY + "Lemma unused : False. Admitted.", "unused"),
        (MIDDLE, "easy_holds"),
        (MIDDLE + "Theorem easy_holds : True. Proof. exact I. Qed.", "has type"),
        (MIDDLE + "Definition easy := True. Theorem easy_holds : easy. Proof. exact I. Qed.", "has type"),
        (MIDDLE + "Theorem easy_holds : easy. Proof. exact I. Qed.", "Main.v"),
        (
            EASY + "Module Classical_Prop. Axiom classic : False. End Classical_Prop.\n"
            "Theorem middle_holds : middle. Proof. destruct Classical_Prop.classic. Qed.",
            "classic",
        ),
        (
            MIDDLE + "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Set Guard Checking.\n"
            "Theorem easy_holds : easy. Proof. destruct (loop 0). Qed.",
            "loop",
        ),
        (
            MIDDLE + "From Coq Require ProofIrrelevance. Theorem easy_holds : easy.\n"
            "Proof. pose proof ProofIrrelevance.proof_irrelevance as h. generalize h. reflexivity. Qed.",
            "proof_irrelevance",
        ),
    ],
    ids=lambda text: text[-30:],
)
def test_a_spoilt_development_is_rejected(tmp_path, main, cause):
    assert cause in checked(tmp_path, main).failure


@pytest.mark.coq
def test_every_file_and_every_statement_counts(tmp_path_factory):
    def failure(**changes):
        return checked(tmp_path_factory.mktemp("coq"), EASY + MIDDLE, **changes).failure

    assert "Deep.Other.stray" in failure(other="Axiom stray : False.")
    assert "hard_holds" in failure(statements=STATEMENTS + "Definition hard : Prop := False.")


def test_the_ledger_names_each_closed_statement():
    text = (shipped_sources() / "Statements.v").read_text("utf-8")
    named = [entry.claim.statement for entry in load(())[0].entries.values() if isinstance(entry.claim, Formal)]
    assert sorted(named) == sorted(re.findall(r"^Definition (\w+) : Prop", text, re.MULTILINE))
    assert len(named) == 16


def test_without_coq_it_says_what_to_install(cli, monkeypatch):
    monkeypatch.setenv("PATH", "")
    ran = cli("verify", "--formal")
    assert (ran.status, ran.out, "apt-get install coq libcoq-coquelicot" in ran.err) == (3, "", True)


@pytest.mark.parametrize(
    ("outcome", "exit_status", "status", "words"),
    [
        (None, 0, "not checked", "were not run"),
        (Outcome("8.16.1"), 0, "proved", "Coq 8.16.1 checked 1 theorem in this run"),
        (Outcome("8.16.1", "x is admitted"), 1, "undecided", "REJECTS the formal proofs: x is admitted"),
    ],
)
def test_a_theorem_is_shown_as_checked_only_by_a_run_that_checked_it(
    cli, tmp_path, monkeypatch, outcome, exit_status, status, words
):
    monkeypatch.setattr(running, "check_development", lambda *_: outcome)
    monkeypatch.setattr("bidprofile.report.page.GALLERY", {})
    arguments = ["optimality.theorem", "optimality.weights_fall", *["--formal"] * bool(outcome)]
    ran = cli("verify", *arguments)
    assert (ran.status, words in ran.out, "by Coq" in ran.out) == (exit_status, True, status == "proved")
    assert json.loads(cli("verify", *arguments, "--json").out)["claims"][0]["status"] == status
    assert cli("report", *arguments, "--output", "out").status == exit_status
    assert words in (tmp_path / "out/index.html").read_text("utf-8")
