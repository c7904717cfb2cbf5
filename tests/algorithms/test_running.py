"""Expected values come from oracle.py, the reference values, and the paper's Figure 1."""

import json
import math
import re
from decimal import Decimal
from fractions import Fraction
from itertools import islice, pairwise

import numpy as np
import pytest

import bidprofile
import oracle
from bidprofile.problems import PROBLEMS
from bidprofile_proofs.printed import coordinates
from support import matches


@pytest.mark.parametrize("s", ["1e-9", "0.3", "0.95"])
def test_any_coordinate_gives_the_other_two(mp, s):
    rho, chi, _ = oracle.search_constants(mp.mpf(s))
    points = {"bidding": oracle.bidding_constants(mp.mpf(s))[:2], "search": (1 + 2 * rho, 1 + 2 * chi)}
    for problem, (robustness, consistency) in points.items():
        for request in ({"s": s}, {"robustness": robustness}, {"consistency": consistency}):
            point = bidprofile.tradeoff(problem, digits=40, **request)
            assert all(map(matches, vars(point).values(), (mp.mpf(s), robustness, consistency)))


def test_tradeoff_command(cli):
    point = json.loads(cli("tradeoff", "bidding", "--robustness", "e", "--json", "--digits", 4).out)
    assert point == {"s": "1.000", "robustness": "2.718", "consistency": "2.718"}
    shown = cli("tradeoff", "bidding", "--robustness", 5).out
    assert "≈ 1.382" in shown
    assert "reconstructed" in shown


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("tradeoff bidding --robustness 2.7", "2.71828"),
        ("tradeoff search --robustness 4", "4.59112"),
        ("tradeoff search --consistency 1", "just above 1"),
        ("tradeoff bidding --s 1 --robustness 4", "exactly one"),
        ("tradeoff auction --s 1", "bidding or search"),
        ("plan bidding --prediction 0 --s 1", "zero"),
        ("plan bidding --prediction -5 --s 1", "positive"),
        ("plan bidding --prediction 0.5 --s 1", "smallest"),
        ("plan search --prediction 5 --s 1 --target 0.5", "smallest"),
        ("plan search --prediction 5 --s 1 --seed -1", "seed"),
        ("plan bidding --prediction 1e400 --s 1", "limit"),
        ("plan ski-rental --prediction 5 --s 1", "no options"),
        ("plan ski-rental --prediction 5 --s 1 --option 3", "COST:DAYS"),
        ("plan ski-rental --prediction 5 --s 1 --option 3:1.5", "whole number"),
        ("plan ski-rental --prediction 5 --s 1 --option -3:1", "cost"),
    ],
)
def test_bad_requests(cli, arguments, cause):
    assert cli(*arguments.split()).refused(cause)


def test_the_earlier_algorithms_give_the_figures_coordinates():
    rows = [row for row in coordinates("figure1") if "/" in row[0] and row[1][:7] != row[2][:7]]
    for curve, consistency, robustness in rows:
        problem, name = curve.split("/")
        assert PROBLEMS[problem].earlier()[name](float(robustness)) == pytest.approx(float(consistency), abs=4e-5)
    assert len(rows) > 100


def test_bids_and_turns_are_the_profile_at_the_drawn_shift(mp):
    u = mp.mpf(1 - np.random.default_rng(3).random())
    made = list(islice(bidprofile.bids(1000, s="0.8", seed=np.random.default_rng(3)), 20))
    expected = [float(1000 * oracle.G(mp.mpf("0.8"), n + u)) for n in range(-9, 0)]
    assert [bid for bid in made if bid < 1000] == pytest.approx([b for b in expected if b >= 1], rel=1e-15)
    made = list(islice(bidprofile.turns(-1000, s="0.9", seed=3), 20))
    pairs = [oracle.G_pair(mp.mpf("0.9"), n + u) for n in range(-7, 0)]
    expected = [float(turn) for plus, minus in pairs for turn in (-1000 * plus, 1000 * minus) if abs(turn) >= 1]
    assert made[: len(expected)] == pytest.approx(expected, rel=1e-15)
    assert all(a * b < 0 for a, b in pairwise(made))


@pytest.mark.parametrize("prediction", [120, 1.1, 2.3, 1e12, 10**17 + 1, Fraction(10, 3), Decimal("7.3")])
def test_a_bid_on_the_plateau_is_the_prediction_itself(prediction):
    for seed in range(5):
        assert next(bid for bid in bidprofile.bids(prediction, s="0.5", seed=seed) if bid >= prediction) == prediction
        assert -prediction in islice(bidprofile.turns(-prediction, s="0.5", seed=seed), 60)


def test_plans_print_the_schedule_and_its_cost(cli):
    plan = json.loads(
        cli("plan", "bidding", "--prediction=120", "--robustness=4", "--seed=1", "--target=900", "--json").out
    )
    assert 120 in plan["bids"]
    assert plan["bids"][-2] < 900 <= plan["bids"][-1]
    assert plan["cost"] == pytest.approx(sum(plan["bids"]))
    plan = json.loads(
        cli("plan", "search", "--prediction", -50, "--robustness=7", "--seed=1", "--target=-50", "--json").out
    )
    before = plan["turns"][: plan["turns"].index(-50)]
    assert plan["cost"] == pytest.approx(50 + 2 * sum(map(abs, before)))
    assert "reaches the prediction" in cli(*["plan", "search", "--prediction", "1e12", "--s", "s_star"]).out


@pytest.mark.parametrize(
    ("problem", "s", "target"),
    [("bidding", s, target) for s in ("0.2", "0.9") for target in (0.01, 0.8, 1, 1.001, 30)]
    + [("search", s, target) for s in ("0.3", "s_star") for target in (-5, -0.01, 0.02, 1, 1.001, 30)],
)
def test_the_simulation_agrees_with_the_exact_ratio(problem, s, target):
    run = bidprofile.simulate(problem, target, s=s, trials=200_000, level=0.9999, seed=1)
    assert run.low < float(bidprofile.expected_ratio(problem, target, s=s)) < run.high < run.low * 1.1


def test_the_cost_table_shows_the_jump(cli):
    rows = cli("cost", "bidding", "--s", "0.5", "--at", 1, "--simulate", 1000, "--digits", 5).out.splitlines()
    chi = 2 * math.expm1(0.5)
    assert rows[2].split()[:2] == ["1", f"{chi:.4f}"]
    assert f"just past 1 (jump)  {2 * chi:.4f}" in rows[3]


def test_a_simulated_target_a_hair_past_the_prediction_stays_past_it():
    run = bidprofile.simulate("bidding", "1 + 1e-17", s="0.5", trials=1e4, seed=1)
    assert run.low < 4 * math.expm1(0.5) < run.high


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: bidprofile.simulate("bidding", "1e-6", robustness=1000, trials=1000), "rare"),
        (lambda: bidprofile.simulate("bidding", 100, robustness=1000), "2,000 steps"),
        (lambda: bidprofile.SkiRental([(1, 1)], 1, s="1e-6").cost(10**6), "100,000 steps"),
        (lambda: bidprofile.SkiRental(None, 1, s=1), "pairs"),
        (lambda: bidprofile.bidding_cost([-5, 4], 3), "positive"),
        (lambda: bidprofile.bidding_cost([1, math.nan, 4], 3), "finite"),
        (lambda: bidprofile.bidding_cost(bidprofile.Bids([1], 2), 3), "iterable"),
        (lambda: bidprofile.search_cost([1, -2], 3), "no excursion"),
    ],
)
def test_bad_calls(call, cause):
    with pytest.raises(bidprofile.BadInput, match=cause):
        call()


@pytest.mark.parametrize(
    "words",
    [
        "plan bidding --prediction 600 --robustness 4",
        "plan search --prediction 600 --robustness 7",
        "plan ski-rental --option 1:1 --option 10:inf --prediction 5 --robustness 3",
        "cost bidding --robustness 4 --at 1 --simulate 1000",
    ],
)
def test_a_run_says_how_to_repeat_it(cli, words):
    first = cli(*words.split()).out
    assert cli(*words.split(), "--seed", re.search(r"--seed (\d+)", first)[1]).out == first


def test_a_plan_says_that_its_bound_is_on_the_mean(cli):
    shown = cli(*["plan", "bidding", "--prediction=600", "--robustness=4", "--target=20", "--seed=2"]).out
    assert ("always" in shown, "one run can cost more" in shown, "8.16" in shown) == (False, True, True)


def test_a_rental_plan_shows_the_cost_as_used_and_the_day_of_buying(cli):
    words = ["plan", "ski-rental", "--option=1:1", "--option=10:inf", "--prediction=5", "--robustness=3", "--seed=2"]
    week = json.loads(cli(*words, "--days=7", "--json").out)
    assert (week["cost"], week["cost_as_used"]) == (13, 7)
    assert "first used costs 7" in cli(*words, "--days=7").out
    day = json.loads(cli(*words, "--json").out)["buys_on_day"]
    assert f"buys the unlimited option on day {day}" in cli(*words).out
    paid = [json.loads(cli(*words, f"--days={n}", "--json").out)["cost_as_used"] for n in (day - 1, day)]
    assert paid == [day - 1, day - 1 + 10]


@pytest.mark.parametrize(("run", "problem"), [(bidprofile.bids, "bidding"), (bidprofile.turns, "search")])
@pytest.mark.parametrize("coordinate", ["robustness", "consistency"])
def test_each_coordinate_names_the_same_run(run, problem, coordinate):
    value = getattr(bidprofile.tradeoff(problem, s="0.4"), coordinate)
    by_s = list(islice(run(50, s="0.4", seed=[1, 2]), 8))
    assert list(islice(run(50, seed=[1, 2], **{coordinate: value}), 8)) == by_s


def test_a_fixed_shift():
    assert list(islice(bidprofile.bids(1, s=1, shift="1/2"), 2)) == pytest.approx([math.exp(0.5), math.exp(1.5)])
    for bad in ({"shift": 0}, {"shift": "1.1"}, {"shift": 1, "seed": 1}):
        with pytest.raises(bidprofile.BadInput, match="shift"):
            bidprofile.bids(1, s=1, **bad)


def test_a_cost_is_exact_unless_a_float_was_paid():
    costs = [bidprofile.bidding_cost(bids, 2) for bids in ([1, 2], [0.5, 2], [1, 2.5], [Fraction(1, 3), 2, 9.5])]
    costs += [bidprofile.search_cost([-1, 2.5], 2), bidprofile.search_cost([-1, 3], 2.5)]
    assert list(map(repr, costs)) == ["3", "2.5", "3.5", "Fraction(7, 3)", "4", "4.5"]
    with pytest.raises(bidprofile.BadInput, match="positive"):
        bidprofile.bidding_cost([0, 2], 2)


def test_an_endless_run_that_never_arrives_is_ended(monkeypatch):
    monkeypatch.setattr("bidprofile.limits.STEPS_PAID", 10)
    assert bidprofile.bidding_cost([1] * 20 + [2], 2) == 22
    with pytest.raises(bidprofile.BadInput, match="10 steps"):
        bidprofile.bidding_cost(iter(lambda: 1, 0), 2)


@pytest.mark.parametrize(("problem", "key", "further"), [("bidding", "bids", 3), ("search", "turns", 6)])
def test_a_plan_goes_three_rounds_past_the_prediction(cli, problem, key, further):
    words = ["plan", problem, "--prediction=9", "--s=0.5", "--seed=1", "--target=1"]
    plan = json.loads(cli(*words, "--json").out)
    assert len(plan[key]) - 1 - plan[key].index(9) == further
    assert (plan["target"], plan["ratio"]) == (1, plan["cost"])
    assert [line.split()[1] for line in cli(*words).out.splitlines() if "reaches the pred" in line] == ["9"]


def test_the_simulated_interval_has_the_width_of_the_true_variance():
    found = bidprofile.simulate("bidding", 1, s=1, trials=10**5, level="0.95", seed=1)  # the cost is e^(1+U)/(e − 1)
    variance = (math.e / (math.e - 1)) ** 2 * (math.e**2 - 1) / 2 - math.e**2
    assert found.high - found.mean == pytest.approx(1.96 * math.sqrt(variance / 10**5), rel=0.01)
    ratios = math.e / (math.e - 1) * np.exp(1 - np.random.default_rng(5).random(60))
    few = bidprofile.simulate("bidding", 1, s=1, trials=60, level=0.95, seed=5)
    assert (few.mean, few.high - few.mean) == pytest.approx((ratios.mean(), 1.959964 * ratios.std(ddof=1) / 60**0.5))


def test_turns_at_a_fixed_shift(mp):
    growth = mp.exp(oracle.s_star())
    expected = [float(-((-growth) ** k) * growth / 2) for k in range(3)]
    found = bidprofile.turns("-1/2", s="s_star", smallest="1/3", shift="1/2")
    assert list(islice((turn for turn in found if abs(turn) > 1), 3)) == pytest.approx(expected)


def test_a_consistency_worse_than_classical_gives_the_classical_point(mp):
    point = bidprofile.tradeoff("bidding", consistency=10)
    assert point.s == 1
    assert matches(point.consistency, +mp.e)


def test_a_simulation_by_consistency_and_at_impossible_levels():
    def simulate(**given):
        return bidprofile.simulate("bidding", 3, trials=20_000, seed=5, **given)

    assert simulate(consistency="2*(exp(1/2) - 1)").mean == pytest.approx(simulate(s="1/2").mean)
    for level in (0, 1):
        with pytest.raises(bidprofile.BadInput, match="confidence level"):
            simulate(s=1, level=level)
