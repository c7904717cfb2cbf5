import json
import subprocess
import sys

import pytest

HEAD = "from hypothesis import strategies as st\nfrom bidprofile.claims import *\n"


@pytest.fixture
def verify(cli, tmp_path):
    def run(body, *options):
        (tmp_path / "mine.py").write_text(HEAD + body, encoding="utf-8")
        return cli("verify", "mine.py", *options)

    return run


def statuses(ran):
    return {claim["id"].partition(".")[2]: claim["status"] for claim in json.loads(ran.out)["claims"]}


def test_one_statement_with_what_it_rests_on(cli):
    ran = cli("verify", "lemma 22", "--examples", 3)
    assert ran.status == 0
    assert "lemma22.least_head: tested" in ran.out
    assert "lemma20.bootstrap: not checked" in ran.out
    claims = json.loads(cli("verify", "Fact 21", "--json").out)["claims"]
    assert {(claim["source"], claim["status"]) for claim in claims} == {("Fact 21", "proved")}
    assert cli("verify", "Lema 20").refused("Lemma 20")


def test_a_broken_lemma_fails_and_names_what_rests_on_it(verify):
    ran = verify("lemma = Claim('chi(s) < 2', '0 < s <= 1')\ntheorem = Claim('1 < 2', uses=[lemma])")
    assert ran.status == 1
    assert "REFUTED mine.lemma, on which these rest: mine.theorem" in ran.out


def test_each_kind_earns_its_status(verify):
    body = """
good = Claim("x^2 >= 0")
slip = Erratum("a slip", printed=Claim("x^2 > 0"), witness={"x": "0"}, correction=good)
no_slip = Erratum("no slip", printed=Claim("x^2 > 0"), witness={"x": "1"}, correction=good)
bad_fix = Erratum("bad fix", printed=Claim("1 > 2"), correction=Claim("1 > 3"))
gap = Unchecked("a limit", "no machine")
holds = tested("holds", {"n": st.integers(1, 9)})(lambda n: [below(n, n + 1)])
fails = tested("fails", {"n": st.integers(1, 9)})(lambda n: [below(n, 5)])
silent = tested("compares nothing", {"n": st.integers()})(lambda n: [])
blurred = tested("cannot tell", {"n": st.integers(2, 9)})(lambda n: [at_most(ball(n).log(), ball(n).log())])
crashes = tested("crashes", {"n": st.integers()})(lambda n: 1 / 0)
nothing = computed("no parts")(lambda: [])
print("chatter")

@tested("asserts", {"n": st.integers(1, 9)})
def asserts(n):
    assert n < 5
    yield below(0, n)
"""
    ran = verify(body, "--json", "--jobs", 2)
    assert ran.status == 1
    assert statuses(ran) == {
        **{"good": "proved", "slip": "erratum", "no_slip": "refuted", "gap": "not checked"},
        **{"holds": "tested", "fails": "refuted", "asserts": "refuted"},
        **dict.fromkeys(["bad_fix", "silent", "blurred", "crashes", "nothing"], "undecided"),
    }


def test_a_formula_that_is_only_tested_is_no_pass(verify):
    ran = verify("c = Claim('chi_ls(s) <= rho_ls(s)', '0 < s <= s_star')", "--budget", 600, "--json")
    assert (ran.status, statuses(ran)) == (3, {"c": "tested"})


def test_mutation_names_a_check_that_cannot_fail(verify):
    body = "real = Claim('exp(x) >= 1 + x', 'x > 0')\n"
    assert verify(body, "--mutate").status == 0
    ran = verify(body + "idle = tested('idle', {'n': st.integers()})(lambda n: [at_most(0, 0)])", "--mutate")
    assert ran.status == 1
    assert [line for line in ran.out.splitlines() if "UNDISTURBED" in line] == ["UNDISTURBED mine.idle"]


def test_a_seed_repeats_a_run(cli):
    runs = [cli("verify", "corollary05.guarantees", "--json", "--examples", 5, "--seed", 7).out for _ in range(2)]
    assert runs[0] == runs[1]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("x = (", "SyntaxError"),
        ("import nowhere", "line 3"),
        ("x = 1", "no claims"),
        ("c = Claim('1 <')", "mine.c"),
        ("a = Erratum('x', '1 > 2', '1 < 2')", "must be a Claim"),
        ("t = tested('t', {'n': st.integers()})(lambda n: [n == n])", "must `yield` at_most"),
        ("c = computed('c')(lambda: [at_most(1, 2)])", "must `yield` Claim"),
    ],
)
def test_bad_files(verify, body, cause):
    assert verify(body).refused(cause)


def test_one_line_makes_claims_pytest_tests(tmp_path):
    body = "good = Claim('1 < 2')\nbad = Claim('2 < 1')\ntest_claims = as_tests(globals())\n"
    (tmp_path / "test_mine.py").write_text(HEAD + body, "utf-8")
    ran = subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True)
    assert "1 failed, 1 passed" in ran.stdout
    assert "test_claims[test_mine.bad]" in ran.stdout


NUMBERS = "{'n': st.integers(1, 9)}"


@pytest.mark.parametrize("after", ["raise Undecided('x')", "1 / 0", "assume(False)", "yield 7", "raise SystemExit"])
def test_a_false_comparison_refutes_whatever_follows_it(verify, after):
    body = "from hypothesis import assume\nfrom bidprofile import Undecided\n"
    body += f"@tested('t', {NUMBERS})\ndef t(n):\n    yield below(n, 0)\n    {after}\n"
    assert statuses(verify(body, "--json")) == {"t": "refuted"}


def test_a_counterexample_that_does_not_repeat_still_counts(verify):
    body = f"calls = iter(range(999))\nt = tested('t', {NUMBERS})(lambda n: [below(0, next(calls))])"
    assert statuses(verify(body, "--json")) == {"t": "refuted"}


@pytest.mark.parametrize(
    ("comparison", "status"),
    [
        ("below(chi(s), rho(s))", "refuted"),
        ("at_most(chi(s), rho(s))", "tested"),
        ("below(ball(chi(s)), ball(rho(s)))", "undecided"),
        ("at_most(ball(0)/ball(s - 1), 1)", "undecided"),
        ("equal(evaluate('1 + x*exp(-1000)', x=s), 1)", "refuted"),
    ],
)
def test_one_example_that_is_not_decided_is_no_pass(verify, comparison, status):
    body = "from bidprofile import *\ndraws = {'s': st.sampled_from([0.1, 0.2, 0.3, 0.4, 1])}\n"
    ran = verify(body + f"t = tested('t', draws)(lambda s: [{comparison}])", "--json")
    assert (statuses(ran), ran.status == 0) == ({"t": status}, status == "tested")


def test_asserting_a_comparison_tests_it(verify):
    body = f"@tested('t', {NUMBERS})\ndef t(n):\n    assert below(n, 0)\n    yield below(0, n)\n"
    assert statuses(verify(body, "--json")) == {"t": "refuted"}


@pytest.mark.parametrize(
    "body",
    [
        "groups = {'a': [Claim('2 < 1')]}",
        "Claim('2 < 1')",
        "for k in (0, 5):\n    c = Claim(f'1 < {k}')",
        "c = Claim('2 < 1')\ndel c",
        "claims = {Claim('2 < 1')}",
        "import threading\nt = threading.Thread(target=lambda: Claim('2 < 1'))\nt.start()\nt.join()",
        "class Mine:\n    c = Claim('2 < 1')",
        "def make():\n    Claim('2 < 1')\nmake()",
        "t = computed('t')(lambda: [Claim('2 < 1')])\nt = computed('t')(lambda: [Claim('1 < 2')])",
        "t = computed('t')(lambda: [Claim('G(s, x) > 0', '0 < s <= 1'), Claim('2 < 1')])",
        "where = ['x > -1']\nc = Claim('x > 0', where)\nwhere.append('x > 1')",
    ],
)
@pytest.mark.parametrize("jobs", [1, 2])
def test_no_claim_is_skipped(verify, body, jobs):
    assert verify("fine = Claim('1 < 2')\n" + body, "--jobs", jobs, "--budget", 300).status == 1


def test_a_check_inside_a_file_is_not_one_of_its_claims(verify):
    body = "from bidprofile import check\nassert not check('2 < 1')\nfine = Claim('1 < 2')"
    assert statuses(verify(body, "--json")) == {"fine": "proved"}


@pytest.mark.parametrize(
    ("witness", "cause"),
    [("{'x': '1/0'}", "not a number"), ("{'x': 'log(-1)'}", "not a number"), ("{'x': -7}", "outside the domain")],
)
def test_a_witness_lies_in_the_domain(verify, witness, cause):
    body = f"e = Erratum('e', Claim('x^2 > 99', 'x > 0'), Claim('1 < 2'), {witness})"
    assert verify(body).refused(cause)


def test_a_run_that_checked_nothing_is_no_pass(cli, verify):
    slow = "s = computed('s', slow=True)(lambda: [Claim('2 < 1')])\n"
    for ran in (verify(slow), cli("verify", "Lemma 18"), cli("verify", "lemma20.bootstrap")):
        assert (ran.status, "NOTHING WAS CHECKED" in ran.out) == (3, True)
    assert verify(slow, "--band").status == 1
    assert json.loads(verify(slow + "c = Claim('1 < 2')", "--json").out)["skipped"] == ["mine.s"]
    assert verify("c = computed('c')(lambda: exit(0))").status == 3


@pytest.mark.parametrize(
    "body",
    [
        "u = Unchecked('u', 'r')\ntest_claims = as_tests(globals())",
        "a = Claim('1 < 2')\ntest_claims = as_tests(globals())\nb = Claim('2 < 1')",
        "a = Claim('1 < 2')\nClaim('2 < 1')\ntest_claims = as_tests(globals())",
    ],
)
def test_pytest_does_not_pass_on_what_it_did_not_check(tmp_path, body):
    (tmp_path / "test_mine.py").write_text(HEAD + body, "utf-8")
    assert subprocess.run([sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True).returncode == 1


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("@computed\ndef f():\n    yield Claim('2 < 1')", "brackets"),
        ("@computed('f')\ndef f():\n    yield Claim('1 < 2')\n    return Claim('2 < 1')", "returns something"),
        ("c = Claim('diff(f, x) == 0', let={'f': 'y^2', 'y': 'x'})", "y is used in `let` before"),
    ],
)
def test_what_would_go_unchecked_is_named(verify, body, cause):
    assert verify("fine = Claim('1 < 2')\n" + body).refused(cause)


def test_files_in_two_folders_each_import_their_own_neighbour(cli, tmp_path):
    for folder, says in (("p", "1 < 2"), ("q", "2 < 1")):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "shared_lemmas.py").write_text(f"{HEAD}c = Claim('{says}')", "utf-8")
        (tmp_path / folder / "main.py").write_text("from shared_lemmas import c", "utf-8")
    assert [cli("verify", *files).status for files in (["p/main.py", "q/main.py"], ["p/main.py"])] == [1, 0]
