"""`plan`."""

import json
import math
from fractions import Fraction
from typing import Annotated, Any

import typer

from bidprofile.cli.terminal import Consistency, Json, Robustness, S, Seed, chosen_seed, print_table
from bidprofile.errors import BadInput, quoted

Prediction = Annotated[str, typer.Option(help="The predicted target.")]
Smallest = Annotated[str, typer.Option("--smallest", "--min-target", help="The smallest possible target.")]
Target = Annotated[str | None, typer.Option(help="Also give the cost for this true target.")]

_LATER_ROWS = 10

plan = typer.Typer(help="Run one of the paper's algorithms.", rich_markup_mode=None)


def _plain(value: Any) -> int | float:
    """A number for JSON. One that no float equals is rounded away from 0, so it still reaches its target."""
    if not isinstance(value, Fraction) or value.denominator == 1:
        return value if isinstance(value, float) else int(value)
    rough = float(value)
    return rough if abs(Fraction(repr(rough))) >= abs(value) else math.nextafter(rough, rough * math.inf)


def _guarantee(problem: str, guarantee: dict[str, Any]) -> dict[str, str]:
    from bidprofile.algorithms.tradeoff import tradeoff

    return {name: str(value) for name, value in vars(tradeoff(problem, digits=12, **guarantee)).items()}


def _headline(point: dict[str, Any]) -> str:
    right, always = point["consistency"], point["robustness"]
    return (
        f"Mean cost over the optimum: at most {right} if the prediction is right, and {always} for any target.\n"
        f"The mean is over all seeds, and one run can cost more. This run has --seed {point['seed']}."
    )


def _schedule(
    problem: str, prediction: str, smallest: str, target: str | None, seed: int | None, as_json: bool, **guarantee: Any
) -> None:
    from bidprofile.algorithms.planning import schedule

    bidding, seed = problem == "bidding", chosen_seed(seed)
    run = schedule(problem, prediction, smallest, target, seed, **guarantee)
    result: dict[str, Any] = {"bids" if bidding else "turns": list(map(_plain, run.steps))}
    result |= _guarantee(problem, guarantee)
    marks = {"reaches the prediction": run.reaches_prediction}
    if run.outcome:
        result |= {"target": _plain(run.outcome.target), "cost": _plain(run.outcome.cost), "ratio": run.outcome.ratio}
        marks["reaches the target"] = run.outcome.step
    result["seed"] = seed
    if as_json:
        print(json.dumps(result))
        return
    print(_headline(result))
    notes = [", ".join(words for words, index in marks.items() if index == n) for n in range(len(run.steps))]
    rows = [[str(n + 1), str(step), note] for n, (step, note) in enumerate(zip(run.steps, notes, strict=True))]
    print_table(["step", "bid" if bidding else "turn at", ""], rows)
    if run.outcome:
        print(f"This run's cost is {result['cost']:.10g}, which is {result['ratio']:.6g} × the target.")


def _planner(problem: str, description: str) -> None:
    @plan.command(problem, help=description)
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
        _schedule(
            problem, prediction, smallest, target, seed, as_json, s=s, robustness=robustness, consistency=consistency
        )


_planner("bidding", "Print the bids, to a few past the prediction.")
_planner("search", "Print the signed turning points, to a few past the prediction.")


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
    from bidprofile.algorithms.offline import Basket, as_days
    from bidprofile.algorithms.ski_rental import Purchase, SkiRental

    pairs = []
    for option in options or []:
        if option.count(":") != 1:
            raise BadInput(f"write the option {quoted(option)} as COST:DAYS, such as 5:7 or 40:inf")
        price, _, length = option.partition(":")
        pairs.append((price, length.strip().lower()))
    guarantee = {"s": s, "robustness": robustness, "consistency": consistency}
    seed = chosen_seed(seed)
    rental = SkiRental(pairs, prediction, seed=seed, **guarantee)
    days = as_days(target or prediction, "the days")
    purchases, optimum = rental.purchases(days), rental.optimum(days)

    def listed(basket: Basket) -> list[dict[str, Any]]:
        return [{"cost": _plain(o.cost), "days": o.days, "count": times} for o, times in basket.items]

    def worded(basket: Basket) -> str:
        return " + ".join(
            f"{i['count']} × {str(i['days']) + '-day' if i['days'] else 'unlimited'} at {i['cost']}"
            for i in listed(basket)
        )

    def described(some: list[Purchase]) -> list[dict[str, Any]]:
        return [{"day": p.day, "cost": _plain(p.basket.cost), "options": listed(p.basket)} for p in some]

    later = [] if target else rental._purchases_after(days, _LATER_ROWS)
    buying_day = None if target else rental._buying_day()
    result: dict[str, Any] = {"purchases": described(purchases), "days": days, "cost": _plain(rental.cost(days))}
    result |= {"optimum": _plain(optimum.cost), "optimal_options": listed(optimum), **_guarantee("bidding", guarantee)}
    result |= {"seed": seed, "cost_as_used": _plain(rental.cost_as_used(days))}
    if not target:
        result |= {"later_purchases": described(later), "buys_on_day": buying_day}
    if as_json:
        print(json.dumps(result))
        return
    print(_headline(result))
    rows = [
        [str(p.day), str(_plain(p.basket.cost)), worded(p.basket), "if the days go on" * (p.day > days)]
        for p in (*purchases, *later)
    ]
    print_table(["on day", "pay", "for", ""], rows)
    best = f"The offline optimum is {result['optimum']}: {worded(optimum)}."
    print(f"For {days} days this run pays {result['cost']}. {best}")
    print(f"Paying for each option only on the day that it is first used costs {result['cost_as_used']}.")
    if buying_day:
        print(f"It buys the unlimited option on day {buying_day}, if that day comes.")
