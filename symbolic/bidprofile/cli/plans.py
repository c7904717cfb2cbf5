"""`plan`."""

import json
import math
from fractions import Fraction
from typing import Annotated, Any

import typer

from bidprofile.cli.terminal import Consistency, Json, Robustness, S, Seed, print_table
from bidprofile.errors import BadInput, quoted

Prediction = Annotated[str, typer.Option(help="The predicted target.")]
Smallest = Annotated[str, typer.Option("--smallest", "--min-target", help="The smallest possible target.")]
Target = Annotated[str | None, typer.Option(help="Also give the cost for this true target.")]

_STEPS_PAST = 3
_MOST_STEPS = 100_000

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


def _headline(point: dict[str, str]) -> str:
    right, always = point["consistency"], point["robustness"]
    return f"Expected cost over the optimum: at most {right} if the prediction is right, {always} always."


def _schedule(
    problem: str, prediction: str, smallest: str, target: str | None, seed: int | None, as_json: bool, **guarantee: Any
) -> None:
    from bidprofile.algorithms import sequences
    from bidprofile.algorithms.tradeoff import choose_s

    bidding, steps = problem == "bidding", list[sequences.Amount]()
    running = sequences.start(problem, prediction, smallest, seed, **guarantee)
    goals = [sequences.as_amount(prediction, "prediction")]
    if target is not None:
        goals.append(sequences.as_amount(target, "target"))
        if sequences.size_of(goals[1]) < sequences.as_amount(smallest, "smallest target") or (bidding and goals[1] < 0):
            raise BadInput(f"the target {quoted(target)} is below the smallest possible target, {smallest}")
        growth = math.log(sequences.size_of(goals[1])) - math.log(sequences.size_of(goals[0]))
        sequences.Driver(problem, choose_s(problem, **guarantee)).require_within(_MOST_STEPS, growth)
    found: dict[int, int] = {}
    while len(found) < len(goals) or len(steps) <= found[0] + _STEPS_PAST * (1 if bidding else 2):
        steps.append(next(running))
        found = {i: len(steps) - 1 for i, goal in enumerate(goals) if sequences.reaches(steps[-1], goal)} | found
    result: dict[str, Any] = {
        "bids" if bidding else "turns": list(map(_plain, steps)),
        **_guarantee(problem, guarantee),
    }
    if target is not None:
        paid = (sequences.bidding_cost if bidding else sequences.search_cost)(steps, target)
        result |= {"target": _plain(goals[1]), "cost": _plain(paid), "ratio": float(paid / sequences.size_of(goals[1]))}
    if as_json:
        print(json.dumps(result))
        return
    print(_headline(result))
    names = "reaches the prediction", "reaches the target"
    notes = [", ".join(names[i] for i in sorted(found) if found[i] == n) for n in range(len(steps))]
    rows = [[str(n + 1), str(step), note] for n, (step, note) in enumerate(zip(steps, notes, strict=True))]
    print_table(["step", "bid" if bidding else "turn at", ""], rows)
    if target is not None:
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
    from bidprofile.algorithms.ski_rental import SkiRental

    pairs = []
    for option in options or []:
        if option.count(":") != 1:
            raise BadInput(f"write the option {quoted(option)} as COST:DAYS, such as 5:7 or 40:inf")
        price, _, length = option.partition(":")
        pairs.append((price, length.strip().lower()))
    guarantee = {"s": s, "robustness": robustness, "consistency": consistency}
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

    point, paid = _guarantee("bidding", guarantee), _plain(sum(p.basket.cost for p in purchases))
    if as_json:
        bought = [{"day": p.day, "cost": _plain(p.basket.cost), "options": listed(p.basket)} for p in purchases]
        best = {"optimum": _plain(optimum.cost), "optimal_options": listed(optimum)}
        print(json.dumps({"purchases": bought, "days": days, "cost": paid, **best, **point}))
        return
    print(_headline(point))
    print_table(
        ["on day", "pay", "for"], [[str(p.day), str(_plain(p.basket.cost)), worded(p.basket)] for p in purchases]
    )
    print(f"For {days} days this run pays {paid}. The offline optimum is {_plain(optimum.cost)}: {worded(optimum)}.")
