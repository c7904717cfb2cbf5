"""`tradeoff` and `cost`."""

import json
from typing import Annotated

import typer

from bidprofile import limits
from bidprofile.arithmetic.precision import DEFAULT_DIGITS
from bidprofile.cli.terminal import (
    Consistency,
    Digits,
    Json,
    Robustness,
    S,
    Seed,
    StrategyFile,
    chosen_seed,
    print_table,
)
from bidprofile.errors import OverLimit
from bidprofile.problems import PROBLEMS, problem_named

ProblemName = Annotated[str, typer.Argument(help=" or ".join(PROBLEMS) + ".")]
_USUAL = ["0.01", "0.1", "0.25", "0.5", "0.75", "1", "1.25", "2", "10", "100"]


def tradeoff(
    problem: ProblemName,
    s: S = None,
    robustness: Robustness = None,
    consistency: Consistency = None,
    digits: Digits = DEFAULT_DIGITS,
    as_json: Json = False,
) -> None:
    """From one of s, robustness and consistency, the other two, beside the earlier algorithms."""
    from bidprofile.algorithms import tradeoff as curve

    point = curve.tradeoff(problem, s=s, robustness=robustness, consistency=consistency, digits=digits)
    values = {name: str(value) for name, value in vars(point).items()}
    if as_json:
        print(json.dumps(values))
        return
    from bidprofile.problems import earlier

    print(*(f"{name:12} {value}" for name, value in values.items()), sep="\n")
    if note := problem_named(problem).note:
        print(note)
    rough = curve.tradeoff(problem, s=point.s, digits=17)
    if float(rough.robustness) > limits.EARLIER_ROBUSTNESS:
        print(f"The earlier algorithms are compared only up to robustness {limits.EARLIER_ROBUSTNESS:,.0f}.")
        return
    rows = []
    for name, formula in problem_named(problem).earlier().items():
        found = (formula(float(rough.robustness)), earlier.robustness_for(formula, float(rough.consistency) + 1e-9))
        rows.append([name, *("out of reach" if value is None else f"≈ {value:.5g}" for value in found)])
    print()
    print_table(["earlier algorithm", "consistency at this robustness", "robustness at this consistency"], rows)
    print(f"The randomized ones are {earlier.CAVEAT}.")


def cost(
    problem: ProblemName,
    s: S = None,
    robustness: Robustness = None,
    consistency: Consistency = None,
    at: Annotated[str | None, typer.Option(help="Values of target/prediction, as for table's --over.")] = None,
    simulate: Annotated[int | None, typer.Option(help="Add a simulation with this many trials.")] = None,
    seed: Seed = None,
    digits: Digits = 8,
    strategy: StrategyFile = None,
) -> None:
    """The exact expected ratio when the prediction is wrong."""
    from bidprofile.algorithms.designed import Choice, DesignedDriver, driver_for
    from bidprofile.algorithms.tradeoff import expected_ratio
    from bidprofile.expressions.inputs import as_digits
    from bidprofile.tables.grid import Axis, label

    digits = as_digits(digits)
    guarantee = Choice(s=s, robustness=robustness, consistency=consistency, strategy=strategy)
    driver, usual = driver_for(problem_named(problem), **guarantee), _USUAL
    if isinstance(driver, DesignedDriver):
        usual = driver.typical_targets(usual)
    axis = Axis(at if at is not None else [*[f"-{usual[len(usual) // 2]}"] * driver.problem.has_side(-1), *usual])
    rows, seed = [], chosen_seed(seed)
    for text in map(label, axis):
        has_jump = text == "1" and not isinstance(driver, DesignedDriver)
        targets = {text: text} | ({"just past 1 (jump)": f"1 + 1e-{digits + 20}"} if has_jump else {})
        for name, target in targets.items():
            rows.append([name, str(expected_ratio(problem, target, digits=digits, **guarantee))])
            if simulate is not None:
                from bidprofile.algorithms import simulation

                try:
                    run = simulation.simulate(problem, target, trials=simulate, seed=seed, **guarantee)
                except OverLimit as limit:
                    raise OverLimit(f"cannot simulate the target {name}: {limit}") from None
                rows[-1].append(f"{run.low:.5f} to {run.high:.5f}")
    print_table(
        ["target/prediction" if driver.has_prediction else "target", "expected cost/target", "simulated, 99% interval"][
            : len(rows[0])
        ],
        rows,
    )
    if simulate is not None:
        print(f"To repeat this simulation, give --seed {seed}.")
