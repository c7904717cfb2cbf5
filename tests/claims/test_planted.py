"""Mistakes planted in a copy of the source, one at a time. `verify` must fail on the statement that each concerns."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from support import ROOT

pytestmark = pytest.mark.slow

BIDDING, SEARCH = "bidprofile/problems/bidding/", "bidprofile/problems/search/"
RUNS, MEASURES, LEDGER = "bidprofile/algorithms/", "bidprofile/measuring/", "bidprofile_proofs/"

FORMULAS = [
    ("Theorem 1", BIDDING + "closed_forms.py", "return ar.exp(s) / s", "return ar.exp(s) / s + s / 1000"),
    ("Theorem 1", BIDDING + "closed_forms.py", "else ar.expm1(s)) / s", "else s + s * s / 2 + s * s * s / 6) / s"),
    ("Lemma 4", BIDDING + "closed_forms.py", "consistency - 1 / s)", "consistency - robustness)"),
    (
        "Lemma 4",
        BIDDING + "closed_forms.py",
        "robustness * target, consistency) else",
        "target, ar.number(1) / 2) else",
    ),
    ("Theorem 6", "bidprofile/profiles/paper.py", "ar.exp(self.slope * (x - self.knee))", "ar.exp(self.slope * x)"),
    ("Theorem 16", SEARCH + "closed_forms.py", "return 1 + 2 * rho(ar, s)", "return 2 * rho(ar, s) + s"),
    ("Theorem 16", SEARCH + "closed_forms.py", "2 + (1 + k) * ar.log(k) - 2 * k", "2 + 2 * ar.log(k) - 2 * k"),
    ("Remark 23", SEARCH + "closed_forms.py", "3 + 1 / growth, growth", "3 + 1 / (growth + s / 100), growth"),
    ("Lemma 13", SEARCH + "closed_forms.py", "ar.exp(tau / ratio - s)", "ar.exp(tau / ratio - 2 * s)"),
    ("Lemma 13", SEARCH + "closed_forms.py", "return -target * (1 + 2 * ratio)", "return -target * 2 * ratio"),
    ("Theorem 16", SEARCH + "profile.py", "ar.exp(x / self.rho) / self.growth", "ar.exp(x * self.s) / self.growth"),
    ("Theorem 24", SEARCH + "yao.py", "4 * (t * t + t + 1)", "4 * (t * t * t + t + 1)"),
]
OPERATORS = [
    ("Theorem 6", BIDDING + "profile.py", "cumulative().advanced().with_top", "cumulative().without_top().with_top"),
    ("Theorem 1", BIDDING + "profile.py", "cumulative().advanced().with_top", "cumulative().without_top().with_top"),
    ("Definition 7", BIDDING + "profile.py", "cumulative().advanced().with_top", "advanced().with_top"),
    (
        "Lemma 20",
        BIDDING + "profile.py",
        "self.edges(self.rate.value *",
        "self.edges((self.rate.value + self.s / 99) *",
    ),
    (
        "Definition 8",
        BIDDING + "profile.py",
        "solve_leftwards(unit, ZERO, edge)",
        "solve_leftwards(unit, self.rate, edge)",
    ),
    ("Lemma 15", SEARCH + "profile.py", "plus.advanced() + minus", "plus.without_top() + minus"),
    ("Lemma 15", SEARCH + "profile.py", "self.rate) - plain) / (1 + growth)", "self.rate) - plain) / (2 + self.s)"),
    ("Lemma 15", SEARCH + "profile.py", "(at_zero - twice) / (1 + 2 * rho)", "(at_zero - once) / (1 + 2 * rho)"),
    (
        "Theorem 16",
        SEARCH + "profile.py",
        "solve_leftwards(minus, ONE, plus_edge)",
        "solve_leftwards(minus, ZERO, plus_edge)",
    ),
]
ALGORITHMS = [
    (
        "Corollary 5",
        RUNS + "driver.py",
        "1 - Fraction(generator(seed).random())",
        "1 - Fraction(generator(seed).random()) / 2",
    ),
    (
        "Lemma 13",
        RUNS + "driver.py",
        "1 - Fraction(generator(seed).random())",
        "1 - Fraction(generator(seed).random() ** 1.5)",
    ),
    (
        "Theorem 1",
        RUNS + "driver.py",
        "Fraction(generator(seed).random())",
        "Fraction(generator(seed).integers(16).item(), 16)",
    ),
    ("Corollary 5", RUNS + "driver.py", "n + self._shift, self._scale", "n + self._shift ** (1 + n % 2), self._scale"),
    ("Lemma 13", RUNS + "driver.py", "(sides[member].sign > 0) == self._forwards", "sides[member].sign > 0"),
    ("Appendix E", RUNS + "driver.py", "self._size(self._index - 1)), least)", "self._size(self._index - 2)), least)"),
    (
        "Section 2",
        RUNS + "costs.py",
        "order(step, target) * sign_of(target) >= 0",
        "order(step, target) * sign_of(target) > 0",
    ),
    ("Lemma 13", SEARCH + "__init__.py", "return size + (paid + paid)", "return size + size + paid"),
    ("Lemma 19", RUNS + "ski_rental.py", "self._shop.longest(budget) if", "self._shop.longest(2 * budget) if"),
    ("Lemma 11", MEASURES + "sorting.py", "moved > abs(point) or moved == point", "moved >= abs(point)"),
    (
        "Lemma 11",
        MEASURES + "sorting.py",
        "mean_total(blend, target, with_last=False)",
        "mean_total(blend, target, with_last=False) * 99 / 100",
    ),
]
AT_THE_EDGES = [
    ("Lemma 11", MEASURES + "worst_case.py", "max(ratio, *approached)", "max(ratio, *approached) * 101 / 100"),
    ("Theorem 1", BIDDING + "closed_forms.py", "chi(ar, s) - value", "chi(ar, s) - value * 101 / 100"),
    ("Theorem 16", SEARCH + "closed_forms.py", "(value - rho_ls(ar, s))", "(value * 101 / 100 - rho_ls(ar, s))"),
    ("Theorem 16", SEARCH + "profile.py", "self.grid.rho * decay - 1", "self.grid.rho * decay + 1"),
    ("Theorem 6", "bidprofile/profiles/far_left.py", "return total / mean", "return total / mean * 101 / 100"),
    ("Lemma 15", SEARCH + "profile.py", "/ (rate.value - 1)", "/ (rate.value + 1)"),
    (
        "Corollary 5",
        RUNS + "sequences.py",
        "Steps(driver, prediction, least, chosen,",
        "Steps(driver, prediction, 1, chosen,",
    ),
    ("Lemma 19", RUNS + "ski_rental.py", "robustness=robustness, consistency=consistency", "consistency=robustness"),
    ("Lemma 19", RUNS + "ski_rental.py", "day += basket.days", "day += basket.days + 1"),
    (
        "Lemma 19",
        RUNS + "ski_rental.py",
        "in purchases), Fraction())\n\n\ndef paid_as",
        "in purchases), Fraction()) / 2\n\n\ndef paid_as",
    ),
    ("Lemma 19", RUNS + "offline.py", "Fraction(rental[0], rental[1])", "rental[0]"),
    ("Lemma 19", RUNS + "offline.py", "self._unit <= units", "self._unit <= 2 * units"),
]
IN_THE_LEDGER = [
    ("Theorem 24", LEDGER + "theorem24.py", "at_most(2 / t, _objective", "at_most(Fraction(203, 100) / t, _objective"),
    ("Theorem 24", LEDGER + "theorem24.py", "at_most(2 / t, _objective", "at_most(Fraction(19, 10) / t, _objective"),
    ("Lemma 20", LEDGER + "lemma20.py", "== -A(1)/s + rho*L_T", "== -A(1)/s + L_T"),
    ("Theorem 10", LEDGER + "theorem10.py", "contradiction = Claim(", "contradiction = rearranged or Claim("),
]
MISTAKES = [*FORMULAS, *OPERATORS, *ALGORITHMS, *AT_THE_EDGES, *IN_THE_LEDGER]


@pytest.mark.parametrize(("statement", "file", "right", "wrong"), MISTAKES, ids=[m[3][:50] for m in MISTAKES])
def test_the_statement_catches_its_mistake(tmp_path, statement, file, right, wrong):
    for package in (ROOT / "symbolic/bidprofile", ROOT / "proofs/bidprofile_proofs"):
        shutil.copytree(package, tmp_path / package.name)
    source = (tmp_path / file).read_text("utf-8")
    assert source.count(right) == 1
    (tmp_path / file).write_text(source.replace(right, wrong), "utf-8")
    command = [sys.executable, "-m", "bidprofile", "verify", statement, "--json", "--budget", "2000"]
    ran = subprocess.run(command, env=os.environ | {"PYTHONPATH": str(tmp_path)}, capture_output=True, check=False)
    found = json.loads(ran.stdout)
    claims = [*found["claims"], *found["supporting"]]
    # A crash would leave a claim undecided, and that is not to notice the mathematics.
    is_noticed = any(claim["status"] == "refuted" or "must come within" in claim["evidence"] for claim in claims)
    assert ran.returncode and (is_noticed or found["missing"])
