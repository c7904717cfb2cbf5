"""The checker against a plain quadratic shortest path, brute force, and the paper's two theorems."""

import ast
import json
import sys
from fractions import Fraction
from itertools import accumulate, pairwise, product
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from mpmath import mpf

import oracle
from bidprofile.lower_bounds import checker


def certificate(plus, minus, robustness=5, claim=1, **changes):
    sides = {"plus": [[str(u), str(w)] for u, w in plus], "minus": [[str(u), str(w)] for u, w in minus]}
    head = {"format": checker.FORMAT, "robustness": str(robustness), "consistency_at_least": str(claim)}
    return json.dumps(head | sides | changes)


def unfound(sides, side, y):
    """V, by interpolation."""
    nodes = sides[side]
    weight = nodes[0][1] if y <= nodes[0][0] else 0
    for (a, p), (b, q) in pairwise(nodes):
        weight = p + (q - p) * (y - a) / (b - a) if a < y <= b else weight
    return weight + (side == 0 and y < 1)


def path_cost(sides, first, turns):
    steps = enumerate(pairwise([Fraction(0), *turns]), first)
    return sum(y * (unfound(sides, j % 2, y) + unfound(sides, 1 - j % 2, before)) for j, (before, y) in steps)


def quadratic(sides):
    """Dijkstra forwards, with every edge."""
    v = {(side, y): unfound(sides, side, y) for side in (0, 1) for y, _ in sides[side]}
    cost = {(side, y): y * (v[side, y] + unfound(sides, 1 - side, 0)) for side, y in v}
    while v[node := min(cost, key=cost.get)]:
        here = cost.pop(node)
        for side, y in cost:
            if side != node[0]:
                cost[side, y] = min(cost[side, y], here + y * (v[side, y] + v[node]))
    return cost[node]


@st.composite
def weights(draw, most):
    def side(required):
        distances = sorted(
            {Fraction(k, 12) for k in draw(st.sets(st.integers(0, 40), min_size=1, max_size=most))} | required
        )
        drops = draw(st.lists(st.integers(0, 30), min_size=len(distances) - 1, max_size=len(distances) - 1))
        return list(zip(distances, reversed(list(accumulate((Fraction(d, 7) for d in drops), initial=0))), strict=True))

    return side({Fraction(1)}), side(set())


@pytest.mark.parametrize("t", [Fraction(1, 7), Fraction(1, 2), Fraction(99, 100), Fraction(1, 1000)])
def test_theorem_24_is_the_case_of_one_cell(t):
    c, weight = (2 * t + 1) / (t * (t + 2)), (1 - t * t) / (t * t * (t + 2))
    a1, a2, below = t * t * (t + 2) / (t * t + t + 1), t * (t + 2) / (t * t + t + 1), 4 + 3 * t - t**3
    plus, minus = [(0, c / weight), (a1, 0), (1, 0)], [(0, a2 / (a1 * weight)), (a2, 0)]
    checked = checker.check(certificate(plus, minus, 1 + 4 * (t * t + t + 1) / (t * below)))
    assert checked.bound == 1 + 2 * t * (t + 2) ** 2 / below


@settings(max_examples=150)
@given(weights(14))
def test_the_envelope_agrees_with_the_quadratic_version(sides):
    assert checker.check(certificate(*sides)).path == quadratic(sides)


def test_many_unrelated_denominators():
    primes = [p for p in range(1001, 3000, 2) if all(p % d for d in range(3, 55, 2))]
    nodes = [(Fraction(k, 300) + Fraction(1, p), Fraction(len(primes) - k, p)) for k, p in enumerate(primes)]
    sides = [*nodes, (Fraction(1), 0)], [*nodes[::9], (Fraction(2), 0)]
    assert checker.check(certificate(*sides)).path == quadratic(sides)


@given(weights(2))
def test_the_shortest_path_agrees_with_brute_force(sides):
    costs = [
        path_cost(sides, first, turns)
        for first, length in product((0, 1), range(1, 6))
        for turns in product(*([y for y, _ in sides[(first + j) % 2]] for j in range(length)))
        if not unfound(sides, (first + length - 1) % 2, turns[-1])
    ]
    assert checker.check(certificate(*sides)).path == min(costs)


@settings(max_examples=150)
@given(weights(5), st.integers(0, 1), st.lists(st.integers(0, 400), max_size=6))
def test_no_path_off_the_nodes_is_cheaper(sides, first, turns):
    cost = path_cost(sides, first, [*(Fraction(k, 101) for k in turns), Fraction(4)])
    assert checker.check(certificate(*sides)).path <= cost


@given(weights(8), st.integers(1, 127))
def test_no_weights_beat_the_algorithm(sides, hundredths):
    rho, chi, _ = oracle.search_constants(mpf(hundredths) / 100)
    assert checker.check(certificate(*sides)).bound_at(Fraction(float(1 + 2 * rho))) < float(1 + 2 * chi)


GOOD = {"plus": [(0, 1), ("0.5", 0), (1, 0)], "minus": [(0, 1), ("0.5", 0)], "robustness": 2}


@pytest.mark.parametrize(("claim", "status"), [("2", 0), ("2." + "0" * 60 + "1", 1)])
def test_the_claim_is_compared_exactly(cli, tmp_path, claim, status):
    # m = 1/2. The cheapest path turns at −1/2 and pays (1/2)(0 + 2), or at +1 and pays 1. So P = 1.
    (tmp_path / "b.json").write_text(certificate(**GOOD | {"robustness": 3}, claim=claim, path="99"), "utf-8")
    assert cli("verify", "b.json").status == status


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{", "not valid JSON"),
        ("[" * 100_000, "not valid JSON"),
        ("[]", "unknown format"),
        (certificate(**GOOD, format="bidprofile-search-bound/2"), "unknown format"),
        (certificate(**GOOD)[:-1] + ', "robustness": "3"}', "twice"),
        (certificate(**GOOD, consistency_at_least=1.5), "must be a string"),
        (certificate(**GOOD, consistency_at_least=None), "missing"),
        (certificate(**GOOD, claim="1/0"), "exact decimal"),
        (certificate(**GOOD, claim="NaN"), "exact decimal"),
        (certificate(**GOOD, claim="1e999999999"), "exact decimal"),
        (certificate(**GOOD | {"minus": []}), "at least one pair"),
        (certificate(**GOOD | {"plus": [(0, 1), (2, 0)]}), "node at distance 1"),
        (certificate(**GOOD | {"minus": [(0, 1), (1, 2), (2, 0)]}), "must not increase"),
        (certificate(**GOOD | {"minus": [(1, 1), (1, 0)]}), "must increase"),
        (certificate(**GOOD | {"minus": [(-1, 1), (1, 0)]}), "distance of 0 or more"),
        (certificate(**GOOD | {"minus": [(0, 1), (1, -1)]}), "weight 0"),
    ],
    ids=lambda value: value[-25:],
)
def test_malformed_certificates(cli, tmp_path, text, cause):
    (tmp_path / "b.json").write_text(text, "utf-8")
    assert cli("verify", "b.json").refused(cause)


def test_oversized_certificates(cli, tmp_path, monkeypatch):
    (tmp_path / "b.json").write_text(certificate(**GOOD), "utf-8")
    for limit in ("MOST_NODES", "MOST_WORK", "MOST_BYTES"):
        monkeypatch.setattr(checker, limit, 2)
        assert cli("verify", "b.json").refused("limit")


def test_the_checker_imports_only_the_standard_library_and_has_no_floats():
    nodes = list(ast.walk(ast.parse(Path(checker.__file__).read_text("utf-8"))))
    modules = {n.module if isinstance(n, ast.ImportFrom) else n.names[0].name for n in nodes if hasattr(n, "names")}
    assert modules <= sys.stdlib_module_names
    assert not [n for n in nodes if isinstance(n, ast.Constant) and isinstance(n.value, float)]


@pytest.mark.parametrize("step", [checker.mass_of, lambda nodes: checker.shortest_path([nodes, nodes], [1, 1])])
def test_long_sums_are_refused_in_each_step(monkeypatch, step):
    nodes = [(Fraction(k, 2 * k + 1), Fraction(40 - k, 2 * k + 3)) for k in range(1, 41)]
    assert step(nodes) >= 0
    monkeypatch.setattr(checker, "MOST_WORK", 100)
    with pytest.raises(checker.Malformed, match="size limit"):
        step(nodes)


def test_the_cheapest_path_may_stop_when_one_side_has_no_nodes_left():
    sides = [(1, 0)], [(Fraction(1, 4), 6), (Fraction(3, 4), 0), (Fraction(9, 2), 0)]
    assert checker.check(certificate(*sides)).path == quadratic(sides) == Fraction(3, 4)
