"""The algorithm's curve comes from oracle.py."""

import json
from fractions import Fraction

import pytest

import oracle
from bidprofile import check_certificate, lower_bound
from support import ROOT


@pytest.mark.parametrize(("s", "gap"), [("0.001", "1e-6"), ("0.5", "1e-6"), ("0.9", "1e-5"), ("1.2", "1e-3")])
def test_the_gap_is_met(mp, tmp_path, s, gap):
    rho, chi, _ = oracle.search_constants(mp.mpf(s))
    lower_bound(mp.nstr(1 + 2 * rho, 25), gap).save(tmp_path / "b.json")
    checked = check_certificate(tmp_path / "b.json")
    assert checked.proved
    assert 0 < 1 - (mp.mpf(float(checked.claimed)) - 1) / (2 * chi) <= mp.mpf(gap)


def test_tampering_is_caught(cli, tmp_path):
    assert cli("lower-bound", "--robustness", "6.3", "--gap", "1e-4", "--output", "b.json").status == 0
    good = json.loads((tmp_path / "b.json").read_text("utf-8"))
    doubled = [[u, str(2 * Fraction(w))] for u, w in good["minus"]]
    for change in (
        {"consistency_at_least": "1.54196"},
        {"robustness": "6.31"},
        {"minus": doubled},
        {"plus": good["plus"][-2:]},
    ):
        (tmp_path / "t.json").write_text(json.dumps(good | change), "utf-8")
        assert cli("verify", "t.json").status == 1
    assert json.loads(cli("verify", "b.json", "--json").out)["claims"][0]["status"] == "proved"


def test_a_gap_out_of_reach_exits_3_and_keeps_the_bound(cli, monkeypatch):
    monkeypatch.setattr("bidprofile.limits.CERTIFICATE_NODES", 300)
    ran = cli("lower-bound", "--robustness", "6.3", "--gap", "1e-9", "--output", "b.json")
    assert ran.status == 3
    assert "does not meet" in ran.out
    assert cli("verify", "b.json").status == 0


def test_bad_requests(cli):
    assert cli("lower-bound", "--robustness", "4.59").refused("4.59112")
    assert cli("lower-bound", "--robustness", "6", "--gap", "0").refused("between 0 and 1")
    assert cli("lower-bound", "--robustness", "60", "--output", "nowhere/b.json").refused("cannot write")
    assert cli("lower-bound", "--band", "9:5").refused("empty")


def test_a_stored_certificate_of_format_1_still_opens():
    assert check_certificate(ROOT / "tests/data/bound-format-1.json").proved


def test_a_checked_file_is_true_only_if_it_proves_its_claim(tmp_path):
    good = json.loads(lower_bound(9, "0.01").certificate)
    for claim, expected in ((good["consistency_at_least"], True), ("2", False)):
        (tmp_path / "b.json").write_text(json.dumps(good | {"consistency_at_least": claim}), "utf-8")
        checked = check_certificate(tmp_path / "b.json")
        assert bool(checked) is expected
    assert checked.bound_at("9") == checked.bound_at(9.0) == checked.bound
    assert checked.bound_at("10.000001") < checked.bound_at("sqrt(100.00001)") < checked.bound_at(10)
