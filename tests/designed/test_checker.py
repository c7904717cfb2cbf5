"""The checker of designed strategies, on files that no optimiser wrote."""

import json
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate, product

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bidprofile as bp
from bidprofile.designed import lognormal
from bidprofile.designed.checker import Checked
from bidprofile.designed.reading import LogNormal, Request, read
from bidprofile.lower_bounds.checker import Malformed
from strategy_oracle import Game
from support import ROOT

DOUBLING = {
    "format": "bidprofile-strategy/1",
    **{"problem": "bidding", "robustness": "4", "achieved": "2", "at_least": "1", "has_prediction": True},
    **{"ratio_below": "2", "ratio_above": "2", "errors": {"within": ["1", "1"]}},
    **{"profiles": {"plus": [["1", "1", "1"]]}, "weights": {"plus": [["1", "1"], ["1", "0"]]}},
}
ZIGZAG = DOUBLING | {"problem": "search", "robustness": "9", "achieved": "3", "ratio_below": "4", "ratio_above": "4"}
ZIGZAG |= {"profiles": {"plus": [["1", "1", "1"]], "minus": [["1", "2", "2"]]}}
ZIGZAG |= {"weights": {"plus": [["1", "0"]], "minus": [["1", "0"]]}}


def checked(data):
    return Checked(read(json.dumps(data)))


@pytest.mark.parametrize(("data", "robustness", "consistency"), [(DOUBLING, 4, 2), (ZIGZAG, 9, 3)])
def test_doubling_has_its_known_ratios(data, robustness, consistency):
    assert (checked(data).robustness, checked(data).achieved) == (robustness, consistency)


@st.composite
def strategies(draw):
    """Two or three units, with plateaus, slopes and jumps, in eighths."""
    base, units = draw(st.sampled_from([DOUBLING, ZIGZAG])), draw(st.integers(2, 3))
    profiles = {}
    for side in base["profiles"]:
        widths = [w for _ in range(units) for w in draw(st.sampled_from([[8], [1, 7], [4, 4], [5, 2, 1]]))]
        rises = draw(st.lists(st.sampled_from([0, 0, 1, 3]), min_size=2 * len(widths), max_size=2 * len(widths)))
        sizes = [str(Fraction(k, 8)) for k in accumulate(rises, initial=4)][1:]
        profiles[side] = [[f"{w}/8", *sizes[2 * i : 2 * i + 2]] for i, w in enumerate(widths)]
    ratios = {key: str(draw(st.integers(6, 9))) for key in ("ratio_below", "ratio_above")}
    return base | ratios | {"profiles": profiles}


@settings(max_examples=25)
@given(strategies(), st.integers(1, 40), st.integers(-2, 2))
def test_the_cost_is_the_mean_of_real_runs(data, eighths, power):
    costs, game, size = checked(data).costs, Game(data), Fraction(eighths, 8) * Fraction(8) ** power
    for side in range(len(data["profiles"])):
        mean = game.mean(float(size) * (1 - 2 * side) * (1 - 1e-12), shifts=240)
        assert float(costs.ratio(side, size)) == pytest.approx(mean, rel=0.02)


@settings(max_examples=25)
@given(strategies())
def test_the_robustness_is_the_supremum_over_all_targets(data):
    own = checked(data)
    sizes = {Fraction(size) for pieces in data["profiles"].values() for piece in pieces for size in piece[1:]}
    sizes |= {Fraction(k, 23) for k in range(8, 120)}
    below, above = Fraction(data["ratio_below"]), Fraction(data["ratio_above"])
    scales = [1 / below**2, 1 / below, 1, above, above**2, above**15]
    past = 1 + Fraction(1, 10**12)
    seen = [own.costs.ratio(side, u * k * past) for side in range(len(data["profiles"])) for u in sizes for k in scales]
    assert own.robustness * (1 - Fraction(1, 10**9)) < max(seen) <= own.robustness


@given(strategies(), st.integers(1, 12), st.booleans())
def test_with_a_limit_it_is_the_supremum_over_the_possible_targets(data, eighths, is_a_cap):
    limit = Fraction(eighths, 8)
    data |= {"largest": str(limit), "ratio_above": None} if is_a_cap else {"smallest": str(limit), "ratio_below": None}
    data |= {
        "errors": {"within": [str(limit)] * 2},
        "weights": {side: [[str(limit), "0"]] for side in data["profiles"]},
    }
    own = checked(data)
    with suppress(Malformed):  # the pieces must reach a cap
        robustness = own.robustness
        sizes = [limit * Fraction(9, 10) ** (k if is_a_cap else -k) for k in range(60)]
        assert all(own.costs.ratio(side, size) <= robustness for side in range(len(data["profiles"])) for size in sizes)


@settings(max_examples=25)
@given(st.sampled_from([DOUBLING, ZIGZAG]), st.data())
def test_the_bound_is_that_of_the_cheapest_run(base, data):
    """Against every run of up to four steps on the half-integers, with the costs summed target by target."""
    signs = (1, -1)[: len(base["profiles"])]
    targets = st.sampled_from([sign * size for sign in signs for size in (1, 2, 3)])
    values, robust = (data.draw(st.dictionaries(targets, st.integers(1, 9), min_size=1, max_size=3)) for _ in "ab")
    weights = {}
    for name, sign in zip(base["profiles"], signs, strict=True):
        beyond = [sum(w for t, w in robust.items() if t * sign > size) / 64 for size in range(4)]
        weights[name] = [[str(size), str(beyond[size - 1 + after])] for size in (1, 2, 3) for after in (0, 1)]
    file = base | {"errors": {"values": [[str(t), str(w)] for t, w in values.items()]}, "weights": weights}
    cost_of, ceiling = bp.search_cost if len(signs) > 1 else bp.bidding_cost, int(base["robustness"])

    def lagrangian(run):
        mean = sum(Fraction(w * cost_of(run, t), abs(t)) for t, w in values.items()) / sum(values.values())
        return mean + sum(Fraction(w, 64) * (cost_of(run, t) - ceiling * abs(t)) for t, w in robust.items())

    runs = [
        [sign * size for sign, size in zip((signs * 7)[first:], [*sizes, 3, 3], strict=False)]
        for first in range(len(signs))
        for length in range(5)
        for sizes in product((1, 2, 3), repeat=length)
    ]
    best = max(min(map(lagrangian, runs)), 1)
    assert best - Fraction(1, 10**20) < checked(file).at_least <= best


@pytest.mark.parametrize(("sigma", "limits"), [("0.01", (None, None)), ("1", (None, None)), ("2", ("1/2", "4"))])
def test_a_lognormal_is_enclosed(sigma, limits):
    """By mpmath's quadrature. Doubling pays 2^(k + 1) for a target between 2^(k − 1) and 2^k."""
    low, high = (limit and Fraction(limit) for limit in limits)
    errors, spread = LogNormal(Fraction(sigma), Fraction(1)), mpmath.mpf(sigma)
    first, last = mpmath.log(float(low or 1e-6)), mpmath.log(float(high or 1e6))

    def load(a, b):
        ends = [max(mpmath.log(a), first, -9 * spread), min(mpmath.log(b), last, 9 * spread)]
        area = mpmath.quad(lambda y: mpmath.npdf(y, 0, spread) / mpmath.exp(y), ends) if ends[0] < ends[1] else 0
        return area / (mpmath.ncdf(last, 0, spread) - mpmath.ncdf(first, 0, spread))

    data = DOUBLING | {"errors": {"lognormal": {"sigma": sigma, "median": "1"}}}
    if low:
        data |= {"smallest": limits[0], "largest": limits[1], "ratio_below": None, "ratio_above": None}
        data |= {"profiles": {"plus": [["1", size, size] for size in ("1/2", "1", "2", "4", "4")]}}
    mean = sum((2.0 ** (k + 1) - float(low or 0)) * load(2.0 ** (k - 1), 2.0**k) for k in range(-20, 21))
    assert mean - 1e-12 <= float(checked(data).achieved) < mean + 1e-8
    nodes = np.array(lognormal.load_at_least(errors, Request("bidding", Fraction(4), errors, low, high)), dtype=float)
    for u in np.exp(float(sigma) * np.array([-3.0012, -1.0025, 0.0025, 0.6025, 2.5025])):
        assert load(u, 1e9) - 2e-4 < np.interp(u, *nodes.T) <= load(u, 1e9) + 1e-14


@pytest.mark.parametrize("name", ["bidding", "search"])
def test_a_released_file_opens_and_runs(cli, name):
    path = ROOT / "tests" / "data" / f"strategy-format-1-{name}.json"
    assert cli("verify", path).out.startswith("proved")
    game = Game(json.loads(path.read_text("utf-8")))
    assert float(bp.expected_ratio(name, 1.3, strategy=path)) == pytest.approx(game.mean(1.3), rel=5e-3)


@pytest.mark.parametrize(
    "change",
    [
        {"robustness": "3.999"},
        {"achieved": "1.999"},
        {"at_least": "1.001"},
        {"ratio_above": "2.1"},
        {"ratio_below": "2.1"},
        {"errors": {"within": ["1", "1.001"]}, "profiles": {"plus": [["1", "1", "1"], ["1", "2", "2"]]}},
        {"errors": {"values": [["1", "1"], ["1.5", "1"]]}},
    ],
)
def test_a_false_claim_is_not_proved(cli, tmp_path, change):
    (tmp_path / "s.json").write_text(json.dumps(DOUBLING), "utf-8")
    assert cli("verify", "s.json").status == 0
    (tmp_path / "s.json").write_text(json.dumps(DOUBLING | change), "utf-8")
    ran = cli("verify", "s.json")
    assert ran.status == 1 and ran.out.startswith("not proved") and not bp.check_design("s.json")
    if "at_least" not in change:
        assert cli("plan", "bidding", "--strategy", "s.json", "--prediction", 9).refused("does not have the ratios")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": "bidprofile-strategy/2"}, "unknown format"),
        ({"problem": ["bidding"]}, "problem must be"),
        ({"robustness": 4}, "must be a string"),
        ({"ratio_above": None}, "each end needs"),
        ({"ratio_above": "1"}, "each end needs"),
        ({"profiles": {"plus": [["1", "2", "1"]]}}, "never fall"),
        ({"profiles": {"plus": [["1", "1", "3"]]}}, "falls where"),
        ({"profiles": {"plus": [["1", "0", "0"]]}}, "falls where"),
        ({"profiles": {"plus": [["1.5", "1", "1"]]}}, "whole pieces"),
        ({"profiles": ZIGZAG["profiles"]}, "keys plus"),
        ({"errors": {"within": ["1", "5"]}}, "must cover"),
        ({"errors": {"within": ["2", "1"]}}, "low to high"),
        ({"errors": {"values": [["1", "-1"]]}}, "positive weight"),
        ({"errors": {"values": [["-1", "1"]]}}, "possible target"),
        ({"errors": {"values": [["1e-900", "1"]]}}, "possible target"),
        ({"errors": {}}, "just one of"),
        ({"weights": {"plus": [["0", "1"], ["1", "0"]]}}, "possible targets"),
        ({"weights": {"plus": [["1", "1"], ["2", "0"]]}, "largest": "1", "ratio_above": None}, "possible targets"),
        ({"weights": {"plus": [["1", "1"]]}}, "weight 0"),
        ({"largest": "2", "ratio_above": None}, "must cover"),
        ({"largest": "1", "ratio_above": None, "profiles": {"plus": [["1", "4", "4"]]}}, "must cover"),
    ],
)
def test_a_malformed_file_names_its_cause(cli, tmp_path, change, cause):
    (tmp_path / "s.json").write_text(json.dumps(DOUBLING | change), "utf-8")
    assert cli("verify", "s.json").refused(cause)


def test_a_lognormal_over_sloping_pieces():
    """G rises from 1 to 2 on each unit, and doubles. With T = 2^k (1 + t), the cost is 2^k (3 + 2t + t²)."""
    law = {"lognormal": {"sigma": "0.3", "median": "3"}}
    found = checked(DOUBLING | {"profiles": {"plus": [["1", "1", "2"]]}, "errors": law}).achieved

    def term(k):
        def density(t):
            return mpmath.npdf(mpmath.log(2**k * (1 + t) / 3), 0, 0.3) / (1 + t)

        return mpmath.quad(lambda t: (3 + 2 * t + t * t) / (1 + t) * density(t), [0, 1])

    mean = sum(term(mpmath.mpf(k)) for k in range(-3, 7))
    assert mean <= float(found) < mean + 1e-5
    capped = DOUBLING | {"errors": law, "largest": "1", "ratio_above": None}
    with pytest.raises(Malformed, match="3σ"):
        checked(capped)
