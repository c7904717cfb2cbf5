"""`plan`."""

import json
import math
from fractions import Fraction
from typing import TYPE_CHECKING, Annotated

import typer

from bidprofile.cli.terminal import Consistency, Json, Robustness, S, Seed, chosen_seed, print_table
from bidprofile.errors import BadInput, quoted
from bidprofile.problems import PROBLEMS
from bidprofile.problems.bidding import BIDDING
from bidprofile.problems.interface import Problem

if TYPE_CHECKING:
    from bidprofile.algorithms.offline import Basket
    from bidprofile.algorithms.ski_rental import Purchase
    from bidprofile.algorithms.tradeoff import Guarantee

Prediction = Annotated[str, typer.Option(help="The predicted target.")]
Smallest = Annotated[str, typer.Option("--smallest", "--min-target", help="The smallest possible target.")]
Target = Annotated[str | None, typer.Option(help="Also give the cost for this true target.")]

plan = typer.Typer(help="Run one of the paper's algorithms.", rich_markup_mode=None)


def _plain(value: int | float | Fraction) -> int | float:
    """A number for JSON. One that no float equals is rounded away from 0, so it still reaches its target."""
    if not isinstance(value, Fraction) or value.denominator == 1:
        return value if isinstance(value, float) else int(value)
    rough = float(value)
    return rough if abs(Fraction(repr(rough))) >= abs(value) else math.nextafter(rough, rough * math.inf)


def _point(problem: Problem, guarantee: "Guarantee") -> dict[str, str]:
    from bidprofile.algorithms.tradeoff import tradeoff

    return {name: str(value) for name, value in vars(tradeoff(problem.name, digits=12, **guarantee)).items()}


def _print_headline(point: dict[str, str], seed: int) -> None:
    right, wrong = point["consistency"], point["robustness"]
    print(f"Mean cost over the optimum: at most {right} if the prediction is right, and {wrong} for any target.")
    print(f"The mean is over all seeds, and one run can cost more. This run has --seed {seed}.")


def _planner(problem: Problem) -> None:
    @plan.command(problem.name, help=f"Print the {problem.steps_key}, to a few past the prediction.")
    def command(
        prediction: Prediction,
        s: S = None,
        robustness: Robustness = None,
        consistency: Consistency = None,
        smallest: Smallest = "1",
        target: Target = None,
        seed: Seed = None,
        as_json: Json = False,
    ) -> None:
        from bidprofile.algorithms.planning import schedule

        guarantee: Guarantee = {"s": s, "robustness": robustness, "consistency": consistency}
        seed = chosen_seed(seed)
        steps = schedule(problem, prediction, smallest, target, seed, **guarantee)
        point, reached = _point(problem, guarantee), steps.reached
        if as_json:
            paid = (
                {"target": _plain(reached.target), "cost": _plain(reached.cost), "ratio": reached.ratio}
                if reached
                else {}
            )
            print(json.dumps({problem.steps_key: list(map(_plain, steps.steps)), **point, **paid, "seed": seed}))
            return
        marks = {"reaches the prediction": steps.reaches_prediction, "reaches the target": reached and reached.step}
        rows = [
            [str(n + 1), str(step), ", ".join(words for words, index in marks.items() if index == n)]
            for n, step in enumerate(steps.steps)
        ]
        _print_headline(point, seed)
        print_table(["step", problem.step_heading, ""], rows)
        if reached:
            print(f"This run's cost is {_plain(reached.cost):.10g}, which is {reached.ratio:.6g} × the target.")


for _problem in PROBLEMS.values():
    _planner(_problem)


def _listed(basket: "Basket") -> list[dict[str, object]]:
    return [{"cost": _plain(option.cost), "days": option.days, "count": times} for option, times in basket.items]


def _worded(basket: "Basket") -> str:
    lengths = (f"{option.days}-day" if option.days else "unlimited" for option, _ in basket.items)
    items = zip(basket.items, lengths, strict=True)
    return " + ".join(f"{times} × {length} at {_plain(option.cost)}" for (option, times), length in items)


def _bought(purchases: list["Purchase"]) -> list[dict[str, object]]:
    return [{"day": p.day, "cost": _plain(p.basket.cost), "options": _listed(p.basket)} for p in purchases]


@plan.command("ski-rental")
def ski_rental(
    prediction: Annotated[str, typer.Option(help="The predicted number of days.")],
    options: Annotated[list[str] | None, typer.Option("--option", help="COST:DAYS, or COST:inf. May repeat.")] = None,
    s: S = None,
    robustness: Robustness = None,
    consistency: Consistency = None,
    target: Annotated[str | None, typer.Option("--target", "--days", help="The true number of days.")] = None,
    seed: Seed = None,
    as_json: Json = False,
) -> None:
    """Print the purchases, beside the exact offline optimum."""
    from bidprofile.algorithms.planning import rental_plan
    from bidprofile.algorithms.ski_rental import SkiRental

    pairs = []
    for option in options or []:
        if option.count(":") != 1:
            raise BadInput(f"write the option {quoted(option)} as COST:DAYS, such as 5:7 or 40:inf")
        price, _, length = option.partition(":")
        pairs.append((price, length.strip().lower()))
    guarantee: Guarantee = {"s": s, "robustness": robustness, "consistency": consistency}
    seed = chosen_seed(seed)
    rental = rental_plan(SkiRental(pairs, prediction, seed=seed, **guarantee), prediction, target)
    point = _point(BIDDING, guarantee)
    paid, as_used, best = map(_plain, (rental.cost, rental.cost_as_used, rental.optimum.cost))
    if as_json:
        result = {"purchases": _bought(rental.purchases), "days": rental.days, "cost": paid, "optimum": best}
        result |= {"optimal_options": _listed(rental.optimum), **point, "seed": seed, "cost_as_used": as_used}
        future = {} if target else {"later_purchases": _bought(rental.later), "buys_on_day": rental.buying_day}
        print(json.dumps(result | future))
        return
    rows = [
        [str(p.day), str(_plain(p.basket.cost)), _worded(p.basket), "if the days go on" if p.day > rental.days else ""]
        for p in (*rental.purchases, *rental.later)
    ]
    _print_headline(point, seed)
    print_table(["on day", "pay", "for", ""], rows)
    print(f"For {rental.days} days this run pays {paid}. The offline optimum is {best}: {_worded(rental.optimum)}.")
    print(f"Paying for each option only on the day that it is first used costs {as_used}.")
    if rental.buying_day:
        print(f"It buys the unlimited option on day {rental.buying_day}, if that day comes.")
