"""`plan bidding` and `plan search`."""

import json
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING, Annotated

import typer

from bidprofile.arithmetic.rounding import rounded_text, spelled
from bidprofile.cli.terminal import Consistency, Json, Robustness, S, Seed, StrategyFile, chosen_seed, print_table
from bidprofile.errors import BadInput
from bidprofile.problems import PROBLEMS
from bidprofile.problems.interface import Problem

if TYPE_CHECKING:
    from bidprofile.algorithms.designed import Choice
    from bidprofile.algorithms.planning import Rounded, Schedule

Prediction = Annotated[str | None, typer.Option(help="The predicted target.")]
Smallest = Annotated[
    str | None,
    typer.Option("--smallest", "--min-target", help="The smallest possible target: 1, or what a strategy needs."),
]
Target = Annotated[str | None, typer.Option(help="Also give the cost for this true target.")]

_CASES = {
    "prediction": "if the prediction is right",
    "target": "for the given target",
    "errors": "under the design's errors",
}

plan = typer.Typer(help="Run one of the paper's algorithms, or a designed strategy.", rich_markup_mode=None)


def plain(value: int | float | Fraction) -> int | float:
    """A number for JSON. One that no float equals is rounded away from 0, so it still reaches its target."""
    if not isinstance(value, Fraction) or value.denominator == 1:
        return value if isinstance(value, float) else int(value)
    from bidprofile.algorithms.amounts import float_outwards

    return float_outwards(value)


def promises_of(
    problem: Problem, choice: "Choice", scale: Fraction | None = None, lowest: Fraction | None = None
) -> tuple[dict[str, str], str]:
    """The bounds on the expected ratio by their names, and in a sentence."""
    from bidprofile.algorithms.designed import DesignedDriver, driver_for
    from bidprofile.algorithms.tradeoff import tradeoff
    from bidprofile.designed import wording

    driver, opening = driver_for(problem, **choice), "Mean cost over the optimum: at most"
    if not isinstance(driver, DesignedDriver):
        s, robustness, consistency = choice.get("s"), choice.get("robustness"), choice.get("consistency")
        found = tradeoff(problem.name, s=s, robustness=robustness, consistency=consistency, digits=12)
        point = {name: str(value) for name, value in vars(found).items()}
        return (
            point,
            f"{opening} {found.consistency} if the prediction is right, and {found.robustness} for any target.",
        )
    request = driver.checked.request
    point = {"robustness": spelled(request.robustness), "achieved": spelled(driver.checked.contents.achieved)}
    if driver.predicts:
        point["consistency"] = rounded_text(driver.checked.costs.ratio(0, Fraction(1)), 12, "up")
        opening += f" {point['consistency']} if the prediction is right, and"
    designed = f"The {wording.objective(request)} is at most {point['achieved']}"
    if scale and lowest:
        designed += ", but only with a lower --smallest" * (lowest > driver.checked.least_error * scale)
        request = replace(request, smallest=max(lowest / scale, request.smallest or Fraction()))
    return point, f"{opening} {point['robustness']} for {wording.targets(request, scale)}.\n{designed}."


def print_headline(promises: str, seed: int) -> None:
    print(promises)
    print(f"The mean is over all seeds, and one run can cost more. This run has --seed {seed}.")


def _after_rounding(rounded: "Rounded") -> dict[str, object]:
    found: dict[str, object] = {
        "from": plain(rounded.from_size),
        "robustness": rounded_text(rounded.robustness, 4, "up"),
    }
    found |= {"consistency": rounded_text(rounded.consistency, 4, "up")} if rounded.consistency else {}
    return found | ({"achieved_about": rounded.mean} if rounded.mean else {})


def _print_schedule(problem: Problem, found: "Schedule", promises: str, seed: int) -> None:
    if found.rounded:
        after = _after_rounding(found.rounded)
        right = f"{after['consistency']} if the prediction is right, and " if "consistency" in after else ""
        promises = f"Before rounding. {promises}\nAfter rounding: at most {right}{after['robustness']}"
        promises += f" for those targets from {after['from']} up."
        if mean := found.rounded.mean:
            promises += f" The designed ratio, which counts smaller targets too, becomes about {mean:.3g}."
    print_headline(promises, seed)
    rows = [
        [str(n + 1), str(step), ", ".join(f"reaches the {goal}" for goal, index in found.marks.items() if index == n)]
        for n, step in enumerate(found.steps)
    ]
    print_table(["step", problem.step_heading, ""], rows)
    rows = [[_CASES[case], *(f"{ratio:.4g}" for ratio in spread)] for case, spread in found.spreads.items()]
    if rows:
        print()
        print_table(["ratio of a single run", "median", "95th percentile", "worst"], rows)
    if reached := found.reached:
        print(f"This run's cost is {plain(reached.cost):.10g}, which is {reached.ratio:.6g} × the target.")


def _planner(problem: Problem) -> None:
    @plan.command(problem.name, help=f"Print the {problem.steps_key}, to a few past the prediction.")
    def command(
        prediction: Prediction = None,
        s: S = None,
        robustness: Robustness = None,
        consistency: Consistency = None,
        strategy: StrategyFile = None,
        smallest: Smallest = None,
        target: Target = None,
        unit: Annotated[str | None, typer.Option(help="Round each step up to a multiple of this.")] = None,
        horizon: Annotated[str | None, typer.Option(help="Plan until every target of this size is reached.")] = None,
        seed: Seed = None,
        as_json: Json = False,
    ) -> None:
        from bidprofile.algorithms.amounts import rounded_outwards
        from bidprofile.algorithms.designed import driver_for
        from bidprofile.algorithms.planning import schedule
        from bidprofile.algorithms.sequences import USUAL, smallest_target
        from bidprofile.expressions.inputs import as_tree

        choice: Choice = {"s": s, "robustness": robustness, "consistency": consistency, "strategy": strategy}
        driver, seed = driver_for(problem, **choice), chosen_seed(seed)
        if prediction is None and driver.has_prediction:
            raise BadInput("Missing option '--prediction'.")
        prediction = "1" if prediction is None else prediction
        least = smallest_target(driver, prediction, USUAL if smallest is None else smallest)
        found = schedule(driver, prediction, least, target, seed, unit, horizon)
        scale, lowest = (abs(rounded_outwards(as_tree(size))) for size in (prediction, least))
        point, promises = promises_of(problem, choice, scale, lowest)
        if not as_json:
            _print_schedule(problem, found, promises, seed)
            return
        result: dict[str, object] = {problem.steps_key: list(map(plain, found.steps)), **point}
        if reached := found.reached:
            result |= {"target": plain(reached.target), "cost": plain(reached.cost), "ratio": reached.ratio}
        result |= {"seed": seed, "single_run": {case: spread._asdict() for case, spread in found.spreads.items()}}
        print(json.dumps(result | ({"rounded": _after_rounding(found.rounded)} if found.rounded else {})))


for _problem in PROBLEMS.values():
    _planner(_problem)
