"""Designs against the paper's theorems, and against a separate solver of the fixed point on a grid, good to 3e-5."""

import json
import math
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import bidprofile as bp
from strategy_oracle import Game


@pytest.mark.parametrize(
    ("problem", "robustness", "tolerance", "best"),
    [("bidding", 4, 1.5, 1.62172), ("bidding", 4, 10, 2.28894), ("bidding", 3, 2, 2.00916), ("search", 7, 2, 1.80980)],
)
def test_a_range(problem, robustness, tolerance, best):
    found = bp.design(problem, robustness, within=(1, tolerance))
    assert found.met and float(found.at_least) - 3e-5 <= best <= float(found.achieved) + 3e-5
    assert found.gap == 1 - Fraction(found.at_least) / Fraction(found.achieved) <= Fraction(1, 1000)


@pytest.mark.parametrize(("problem", "s"), [("bidding", "0.05"), ("bidding", "0.75"), ("search", "0.7")])
def test_an_exact_prediction_gives_theorems_1_and_16(problem, s):
    point = bp.tradeoff(problem, s=s)
    found = bp.design(problem, point.robustness, within="1:1")
    assert found.met and found.at_least <= point.consistency <= found.achieved


@pytest.mark.parametrize(("robustness", "knee"), [(4, 0.5), (20, 0.9)])
def test_the_closed_form_for_a_small_tolerance(robustness, knee):
    s = float(bp.tradeoff("bidding", robustness=robustness).s)
    derivation = bp.derive("tolerance")
    c = float(bp.evaluate(derivation["c"], s=s, x_0=knee))
    found = bp.design("bidding", robustness, within=(1, bp.evaluate(derivation["h"], c=c, x_0=knee)), gap="1e-4")
    assert found.met and found.at_least <= c <= found.achieved


def test_a_lognormal_beside_the_other_strategies():
    """The paper's figures are from quadrature, and the design's from a linear programme with steps on a grid."""
    found = bp.design("bidding", 4, lognormal=0.5)
    assert found.met and float(found.achieved) == pytest.approx(2.152, abs=3e-3)
    assert [score.ratio for score in found.scores[1:4]] == pytest.approx([2.378, 2.309, math.e], abs=1e-3)
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize(
    ("problem", "robustness", "values", "limits"),
    [
        ("bidding", 3.5, {"1/3": 2, 1: 5, 40: 1}, {}),
        ("bidding", 2.5, {1: 1, 3: 1}, {"smallest": "1/3", "largest": 7}),
        ("search", 9, {1: 3, -2: 1, 5: 1}, {"smallest": 0.1}),
        ("search", 6, {1: 3, 2: 1}, {"largest": 2}),
    ],
)
def test_real_runs_have_the_ratios_that_are_claimed(problem, robustness, values, limits):
    found = bp.design(problem, robustness, values=values, gap="0.005", **limits)
    game = Game(json.loads(found.certificate))
    mean = sum(weight * game.mean(float(Fraction(value))) for value, weight in values.items()) / sum(values.values())
    assert found.met and mean == pytest.approx(float(found.achieved), rel=0.01)
    low, high = float(Fraction(limits.get("smallest", "1e-9"))), float(limits.get("largest", 1e9))
    for target in np.geomspace(low * 1.001, high, 7):
        assert game.mean(target * (-1 if problem == "search" and target < 1 else 1)) < robustness * 1.01
    assert any("pinned exactly" in note for note in found.notes)


def test_with_no_robustness_to_speak_of_it_is_the_best_sequence():
    """Bids at 1 and 10 cost 1 and 11/10, and a bid at 10 alone costs 10 and 1."""
    found = bp.design("bidding", 1000, values=[1, 10], smallest=1, largest=10)
    assert found.at_least <= Fraction(21, 20) <= found.achieved and found.met


def test_the_command_writes_what_verify_accepts(cli):
    ran = cli(
        "design", "search", "--robustness", 9, "--within", "0.8:1.25", "--gap", 0.01, "--output", "s.json", "--json"
    )
    summary = json.loads(ran.out)
    assert ran.status == 0 and summary["robustness"] == "9" and summary["at_least"] < summary["achieved"]
    verified = cli("verify", "s.json")
    assert verified.status == 0 and summary["achieved"] in verified.out and summary["at_least"] in verified.out


def test_a_gap_that_is_not_met_still_gives_a_proved_file(cli):
    ran = cli(
        "design", "bidding", "--robustness", 4, "--lognormal", 1, "--gap", 1e-6, "--seconds", 0.01, "--output", "s.json"
    )
    assert ran.status == 3 and "does not meet the gap" in ran.out and cli("verify", "s.json").status == 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("bidding --robustness 2.7 --within 1:2", "the least possible is e = 2.71828"),
        ("search --robustness 4 --within 1:2 --smallest 1", "4.59112"),
        ("bidding --robustness e --within 1:2", "only the classical algorithm"),
        ("bidding --robustness 4", "exactly one of"),
        ("bidding --robustness 4 --within 1:2 --lognormal 1", "exactly one of"),
        ("bidding --robustness 4 --within 2", "LOW:HIGH"),
        ("bidding --robustness 4 --within 2:1", "low to high"),
        ("bidding --robustness 4 --within 0:1", "positive"),
        ("bidding --robustness 4 --within 1:3 --largest 2", "between the smallest"),
        ("bidding --robustness 4 --within 1:1 --smallest 1 --largest 1", "below the largest"),
        ("bidding --robustness 4 --within 1:1e99", "past the limit"),
        ("bidding --robustness 1e9 --within 1:2", "limits are"),
        ("bidding --robustness 4 --lognormal 50", "sigma"),
        ("bidding --robustness 4 --lognormal 0.1 --smallest 9", "3σ"),
        ("bidding --robustness 4 --values 1:1,-2:1", "positive"),
        ("bidding --robustness 4 --values 1:0", "weights are 0"),
        ("bidding --robustness 4 --within 1:2 --gap 0", "positive"),
        ("bidding --robustness 4 --within 1:2 --actual a", "go with history"),
        ("bidding --robustness 4 --within 1:2 --output nowhere/s.json", "cannot write"),
    ],
)
def test_bad_requests(cli, arguments, cause):
    assert cli("design", *arguments.split()).refused(cause)


def test_between_two_limits_the_least_robustness_is_named():
    """On [1, 2] a bid at 2 follows one at t with the chance p(t). Ratio r at every target needs p(t) = r(t − 1)/2, with
    mean first bid r: 2(1 − r/2) + 3r/4 = r. So r is 8/5."""
    with pytest.raises(bp.BadInput, match=r"between 1\.(59999|60000) and 1\.6000"):
        bp.design("bidding", 1.5, lognormal=1, smallest=1, largest=2)


def test_the_frontier(cli):
    ran = cli("frontier", "bidding", "--robustness", 4, "--tolerance", "1,4", "--gap", 0.01, "--format", "csv")
    rows = [list(map(float, line.split(","))) for line in ran.out.splitlines()[1:]]
    assert all(low < best < high for (_, _, low, high), best in zip(rows, (1.20204, 2.09296), strict=True))


@pytest.mark.parametrize(
    ("problem", "robustness", "errors"),
    [
        ("bidding", 4, {"lognormal": 1, "largest": 1}),
        ("bidding", 1e5, {"values": {0.02: 1, 0.6: 3, 15: 1}}),
        ("search", 24_000, {"lognormal": 1}),
    ],
)
def test_a_cap_amid_the_errors_and_a_huge_robustness(problem, robustness, errors):
    assert bp.design(problem, robustness, **errors).met


def test_counts_from_pandas_are_weights():
    found = bp.design("bidding", 9, values=pd.Series([1, 1, 1, 5]).value_counts(), gap=0.1)
    assert json.loads(found.certificate)["errors"] == {"values": [["1", "3"], ["5", "1"]]}
