"""Running a designed strategy, and what `plan` says of single runs. The expected values come from real runs."""

import json
from fractions import Fraction
from itertools import islice

import numpy as np
import pytest
from matplotlib.figure import Figure

import bidprofile as bp
from bidprofile import plots
from strategy_oracle import Game
from support import ROOT

FILES = {name: ROOT / "tests" / "data" / f"strategy-format-1-{name}.json" for name in ("bidding", "search")}
RUNS = {"bidding": (bp.bids, bp.bidding_cost), "search": (bp.turns, bp.search_cost)}
SHIFTS = [Fraction(2 * k + 1, 600) for k in range(300)]


def game(name):
    return Game(json.loads(FILES[name].read_text("utf-8")))


def ratios(name, target, **options):
    steps, cost = RUNS[name]
    return np.array([float(cost(steps(600, shift=shift, **options), target)) / abs(target) for shift in SHIFTS])


@pytest.mark.parametrize(("name", "target"), [("bidding", 0.3), ("bidding", 2), ("bidding", 1e9), ("search", -1.5)])
def test_runs_costs_and_simulations_agree_with_the_file(name, target):
    played, (steps, cost) = game(name), RUNS[name]
    for shift in (0.01, 0.4, 0.93):
        run = steps(600, strategy=str(FILES[name]), shift=shift, smallest=1e-9)
        assert cost(run, 600 * target) / abs(600 * target) == pytest.approx(played.run(target, shift))
    expected = float(bp.expected_ratio(name, target, strategy=FILES[name]))
    simulated = bp.simulate(name, target, strategy=FILES[name], trials=100_000, level=0.9999, seed=1)
    assert expected == pytest.approx(played.mean(target), rel=0.01) and simulated.low < expected < simulated.high


def test_a_cap_ends_the_steps(cli):
    turns = list(bp.turns(-600, strategy=FILES["search"], seed=1))
    assert sorted(turns[-2:]) == [-6000, 6000] and max(map(abs, turns[:-2])) < 6000
    assert cli("plan", "search", "--strategy", FILES["search"], "--prediction", 600, "--target", 6001).refused("beyond")
    assert cli("cost", "search", "--strategy", FILES["search"], "--at", 11).refused("designed only for")


def test_a_step_on_a_value_finds_it():
    found = bp.design("bidding", 9, values=["2/3"], gap=0.01)
    first = [next(bid for bid in bp.bids(100, strategy=found, shift=u) if bid >= Fraction(200, 3)) for u in SHIFTS]
    assert np.median(np.array(first, dtype=float)) == pytest.approx(200 / 3)


def test_assess_ski_rental_and_the_plot(cli):
    measured = bp.assess(FILES["bidding"], digits=6)
    assert game("bidding").mean(measured.worst_target * 1.0001) < measured.robustness * 1.01 <= 4.04 and float(
        measured.consistency
    ) == pytest.approx(game("bidding").mean(1), 0.01)
    rental = bp.SkiRental([(1, 1), (50, None)], 20, strategy=FILES["bidding"], seed=4)
    assert [float(p.bid) for p in rental.purchases(20)] == list(
        islice(bp.bids(20, strategy=FILES["bidding"], seed=4), len(rental.purchases(20)))
    )
    assert cli("plan", "ski-rental", "--option", "1:1", "--prediction", 9, "--strategy", FILES["bidding"]).status == 0
    curve = plots.cost("bidding", ax=Figure().subplots(), strategy=FILES["bidding"]).lines[0].get_xydata()
    assert np.interp(0.7, *curve.T) == pytest.approx(game("bidding").mean(0.7), rel=0.01)
    assert cli("plot", "cost", "--strategy", FILES["search"], "--output", "c.svg").status == 0


def test_a_strategy_for_the_other_problem_or_with_a_robustness_is_refused():
    for call, cause in [
        (lambda: bp.bids(5, strategy=FILES["search"]), "designed for search"),
        (lambda: bp.bids(5, strategy=FILES["bidding"], robustness=4), "its own ratios"),
        (lambda: bp.bids(5, strategy=bp.Bids([1], 2)), "result of `design`"),
        (lambda: bp.bids(5, strategy="nowhere.json"), "cannot read"),
    ]:
        with pytest.raises(bp.BadInput, match=cause):
            call()


CHOICES = [
    ("bidding", "robustness", 4),
    ("search", "robustness", 7),
    *((name, "strategy", path) for name, path in FILES.items()),
]


@pytest.mark.parametrize(("name", "key", "value"), CHOICES, ids=lambda part: getattr(part, "stem", None))
def test_the_spread_of_single_runs(cli, name, key, value):
    plan = json.loads(cli("plan", name, f"--{key}", value, "--prediction", 600, "--target", 777, "--json").out)
    for case, target in (("prediction", 600), ("target", 777)):
        seen, told = ratios(name, target, **{key: value}), plan["single_run"][case]
        for level, figure in ((0.5, told["median"]), (0.95, told["p95"])):
            assert np.mean(seen < figure - 1e-9) - 0.01 <= level <= np.mean(seen <= figure + 1e-9) + 0.01
        assert seen.max() - 1e-9 <= told["worst"] < 1.03 * seen.max()


def test_the_spread_under_the_designs_errors(cli):
    told = json.loads(cli("plan", "search", "--strategy", FILES["search"], "--prediction", 600, "--json").out)
    rng, played = np.random.default_rng(0), game("search")
    seen = [played.run(min(max(t, 0.1), 10), 1 - rng.random()) for t in rng.lognormal(0, 0.5, 3000)]
    figures = told["single_run"]["errors"]
    assert (figures["median"], figures["p95"]) == pytest.approx(np.quantile(seen, [0.5, 0.95]), rel=0.08)
    assert figures["worst"] >= max(seen)


@pytest.mark.parametrize(("name", "key", "value"), CHOICES, ids=lambda part: getattr(part, "stem", None))
def test_rounded_steps_keep_the_guarantee_that_is_printed(cli, name, key, value):
    options = ["--prediction", 600, "--unit", 60, "--horizon", 5000, "--seed", 2, "--json"]
    plan = json.loads(cli("plan", name, f"--{key}", value, *options).out)
    steps = plan.get("bids") or plan["turns"]
    assert all(step % 60 == 0 for step in steps) and len(set(steps)) == len(steps)
    assert max(steps) >= 5000 and (name == "bidding" or min(steps) <= -5000) and abs(steps[-1]) >= 5000
    promised = plan["rounded"]
    assert ratios(name, 600, unit=60, **{key: value}).mean() < float(promised["consistency"])
    targets = [60.001, 120.001, 600.001, *[-60.001] * (name == "search")]
    worst = max(ratios(name, target, unit=60, **{key: value}).mean() for target in targets)
    assert promised["from"] == 60 and float(plan["robustness"]) < worst < float(promised["robustness"]) < 1.7 * worst


def test_a_run_starts_low_enough_for_the_designs_errors(cli):
    found = bp.design("bidding", 4, within=(0.01, 0.02), gap=0.01)
    mean = np.mean([bp.bidding_cost(bp.bids(2, strategy=found, shift=u), 0.02) for u in SHIFTS]) / 0.02
    assert mean < float(found.achieved) * 1.01
    found.save("s.json")
    plan = ["plan", "bidding", "--strategy", "s.json", "--prediction", 2]
    assert "for any target from 0.02." in cli(*plan).out and "lower --smallest" not in cli(*plan).out
    assert (
        "any target from 1." in cli(*plan, "--smallest", 1).out
        and "lower --smallest" in cli(*plan, "--smallest", 1).out
    )


def test_a_very_long_run_gets_no_spread(cli):
    plan = json.loads(cli("plan", "bidding", "--s", "1e-4", "--prediction", 100, "--target", 130, "--json").out)
    assert list(plan["single_run"]) == ["prediction"] and len(plan["bids"]) > 2_000
