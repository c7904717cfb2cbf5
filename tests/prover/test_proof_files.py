import json
import subprocess
import sys

import pytest

from bidprofile import BadInput, check, check_proof, limits
from bidprofile.kernel.rules import RULES
from bidprofile.prover import proof_data
from support import ROOT

RELEASED = sorted((ROOT / "tests/data/proofs-format-1").glob("*.json"))


@pytest.fixture
def stored(cli, tmp_path):
    assert cli("check", "χ(s) < χ(t)", "--for", "0 < s < t ≤ 1", "--examples", 1, "--proof", "p.json").status == 0
    return json.loads((tmp_path / "p.json").read_text("utf-8"))


def rewritten(cli, tmp_path, data, *options):
    (tmp_path / "q.json").write_text(json.dumps(data), "utf-8")
    return cli("verify", "q.json", *options)


def test_a_stored_proof_is_replayed(cli, stored):
    assert (stored["format"], stored["claim"]) == ("bidprofile-proof/1", "χ(s) < χ(t)")
    ran = cli("verify", "p.json")
    assert (ran.status, ran.out.splitlines()[0]) == (0, "proved: chi(s) < chi(t) for 0 < s and s < t and t <= 1")
    assert json.loads(cli("verify", "p.json", "--json").out)["claims"][0]["status"] == "proved"


def test_a_replay_loads_no_search(stored, tmp_path):
    code = "import sys; from bidprofile.cli.main import main; main(['verify', 'p.json']); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True).split()
    loaded = {name.removeprefix("bidprofile.prover.") for name in modules if name.startswith("bidprofile.prover.")}
    assert loaded == {"proof_files", "proof_data", "statement", "slips", "evidence", "trees"}
    assert "proved:" in modules and not {"sympy", "hypothesis"} & set(modules)


@pytest.mark.parametrize("claim", ["x^2 > 0", "log(x) < x"])
def test_a_stored_refutation_is_replayed(cli, claim):
    assert cli("check", claim, "--proof", "p.json").status == 1
    ran = cli("verify", "p.json")
    assert (ran.status, ran.out.split(":")[0], "at x = 0" in ran.out) == (1, "refuted", True)


def test_nothing_is_written_without_a_verdict(cli, tmp_path):
    (tmp_path / "p.json").write_text("precious", "utf-8")
    ran = cli("check", "diff(abs(x), x) < 2", "--proof", "p.json")
    assert (ran.status, "p.json was not written" in ran.out) == (3, True)
    assert (tmp_path / "p.json").read_text("utf-8") == "precious"
    assert cli("check", "1 < 2", "--proof", "-").refused("name of a file")
    assert cli("check", "1 < 2", "--proof", "nowhere/p.json").refused("cannot write")


@pytest.mark.parametrize(
    "change",
    [
        {"claim": "chi(s) > chi(t)"},
        {"where": ["0 < s <= t <= 1"]},
        {"steps": []},
        {"false_link": 0},
        {"false_link": 9},
        {"premises": ["G is small"]},
        {"point": {}},
    ],
    ids=str,
)
def test_a_changed_proof_is_not_proved_and_refutes_nothing(cli, tmp_path, stored, change):
    ran = rewritten(cli, tmp_path, stored | change)
    assert (ran.status, ran.out.split(":")[0], "the kernel rejects it" in ran.out) == (1, "not proved", True)
    assert json.loads(cli("verify", "q.json", "--json").out)["claims"][0]["status"] == "undecided"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": "bidprofile-proof/2"}, "this release reads"),
        ({"claim": "__import__('os')"}, "q.json"),
        ({"claim": 7}, "claim has"),
        ({"bits": 10**9}, "bits"),
        ({"bits": True}, "bits has"),
        ({"terms": [["sum", [0], ["1"]]]}, "term 0 has"),
        ({"terms": [["sum", [], []], ["sum", [0], ["1/0"]]]}, "term 1 has"),
        ({"terms": [["sum", [], []], ["root", [0], ["0"]]]}, "wrong arguments"),
        ({"terms": [["sum", [], []], ["product", [0], ["1/2"]]]}, "wrong arguments"),
        ({"terms": [["sum", [], []], ["sin", [0], []]]}, "no known operation"),
        ({"terms": [["constant", "e"]]}, "known constant"),
        ({"terms": [["variable", "x"], *(["lambertw", [n], []] for n in range(400))]}, "depth"),
        (
            {
                "terms": [
                    ["product", [], []],
                    ["sum", [0], ["3"]],
                    *(["product", [n, n], ["1", "1"]] for n in range(1, 99)),
                ]
            },
            "too long",
        ),
        ({"steps": [["trust me"]]}, "step 0 names no rule"),
        ({"steps": [["split", 0, "+?"]]}, "step 0 has"),
        ({"steps": [["split", -1, "+"]]}, "step 0 has"),
        ({"steps": {}}, "steps has"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_malformed_file_is_refused(cli, tmp_path, stored, change, cause):
    assert rewritten(cli, tmp_path, stored | change).refused(cause)


def test_a_file_cannot_have_two_claims(cli, tmp_path, stored):
    (tmp_path / "q.json").write_text('{"claim": "1 < 0", ' + json.dumps(stored)[1:], "utf-8")
    assert cli("verify", "q.json").refused("twice")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_proof_may_be_saved_again(cli, tmp_path, stored, encoding):
    (tmp_path / "q").write_bytes(json.dumps(stored, indent=2, sort_keys=True, ensure_ascii=False).encode(encoding))
    assert cli("verify", "q").status == 0


def test_the_size_limit(cli, tmp_path, stored, monkeypatch):
    monkeypatch.setattr(limits, "PROOF_BYTES", 100)
    assert cli("verify", "p.json").refused("size limit")
    with pytest.raises(BadInput, match="size limit"):
        check("1 < 2", proof=tmp_path / "q.json")


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: path.stem)
def test_format_1_still_replays(path):
    assert check_proof(path).status == path.stem.partition("-")[0]


def test_the_stored_examples_use_every_rule():
    used = {step[0] for path in RELEASED for step in json.loads(path.read_text("utf-8"))["steps"]}
    assert used == set(RULES) == set(proof_data._SHAPES)


def about_x(stored, terms, steps=(["enclose"],), point=None):
    point = {"x": len(terms) - 1 if point is None else point}
    return stored | {"claim": "x == x", "where": [], "terms": terms, "point": point, "steps": list(steps)}


def test_a_point_that_is_short_only_in_the_file_is_not_written_out(cli, tmp_path, stored):
    terms = [["constant", "pi"]]
    for last in range(0, 80, 2):
        terms += [["exp", [last], []], ["sum", [last, last + 1], ["1", "1"]]]
    ran = rewritten(cli, tmp_path, about_x(stored, terms))
    assert (ran.status, "too long to show" in ran.out) == (0, True)


def test_nested_cases_meet_the_limit_of_time(cli, tmp_path, stored, monkeypatch):
    monkeypatch.setattr(limits, "REPLAY_SECONDS", 0.2)
    terms = [["product", [], []], ["constant", "pi"], ["sum", [1], ["-1"]], ["exp", [1], []]]
    for last in range(3, 163, 4):
        terms += [["exp", [last], []], ["cases", [2, last, 0], []], ["cases", [2, last + 1, 0], []]]
        terms.append(["sum", [last + 2, last + 3], ["1", "1"]])
    assert rewritten(cli, tmp_path, about_x(stored, terms)).refused("limit of time")


def test_a_long_division_is_refused_before_it_fills_the_memory(cli, tmp_path, stored):
    terms = [["sum", [], []], *(["variable", name] for name in "abcdefgh"), ["sum", list(range(1, 9)), ["1"] * 8]]
    terms += [["root", [9], ["2"]], ["product", [10], ["100"]]]
    steps = [["split", 9, "0+"], ["have", 11, "-0+"], ["enclose"], ["cancel"]]
    assert "too large" in rewritten(cli, tmp_path, about_x(stored, terms, steps, point=0)).out


def test_a_root_of_a_huge_degree_is_no_crash():
    assert check("(x^(10^17))^(10^17) < 2").status in ("refuted", "undecided")
