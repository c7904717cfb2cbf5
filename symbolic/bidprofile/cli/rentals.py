"""`plan ski-rental`."""

import json
from typing import TYPE_CHECKING, Annotated

import typer

from bidprofile.cli.plans import plain, print_headline, promises_of
from bidprofile.cli.terminal import Consistency, Json, Robustness, S, Seed, StrategyFile, chosen_seed, print_table
from bidprofile.errors import BadInput, quoted
from bidprofile.problems.bidding import BIDDING

if TYPE_CHECKING:
    from bidprofile.algorithms.designed import Choice
    from bidprofile.algorithms.offline import Basket
    from bidprofile.algorithms.ski_rental import Purchase


def _listed(basket: "Basket") -> list[dict[str, object]]:
    return [{"cost": plain(option.cost), "days": option.days, "count": times} for option, times in basket.items]


def _worded(basket: "Basket") -> str:
    lengths = (f"{option.days}-day" if option.days else "unlimited" for option, _ in basket.items)
    items = zip(basket.items, lengths, strict=True)
    return " + ".join(f"{times} × {length} at {plain(option.cost)}" for (option, times), length in items)


def _bought(purchases: list["Purchase"]) -> list[dict[str, object]]:
    return [{"day": p.day, "cost": plain(p.basket.cost), "options": _listed(p.basket)} for p in purchases]


def ski_rental(
    prediction: Annotated[str, typer.Option(help="The predicted number of days.")],
    options: Annotated[list[str] | None, typer.Option("--option", help="COST:DAYS, or COST:inf. May repeat.")] = None,
    s: S = None,
    robustness: Robustness = None,
    consistency: Consistency = None,
    strategy: StrategyFile = None,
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
    choice: Choice = {"s": s, "robustness": robustness, "consistency": consistency, "strategy": strategy}
    seed = chosen_seed(seed)
    rental = rental_plan(SkiRental(pairs, prediction, seed=seed, **choice), prediction, target)
    point, promises = promises_of(BIDDING, choice)
    paid, as_used, best = map(plain, (rental.cost, rental.cost_as_used, rental.optimum.cost))
    if as_json:
        result = {"purchases": _bought(rental.purchases), "days": rental.days, "cost": paid, "optimum": best}
        result |= {"optimal_options": _listed(rental.optimum), **point, "seed": seed, "cost_as_used": as_used}
        future = {} if target else {"later_purchases": _bought(rental.later), "buys_on_day": rental.buying_day}
        print(json.dumps(result | future))
        return
    rows = [
        [str(p.day), str(plain(p.basket.cost)), _worded(p.basket), "if the days go on" if p.day > rental.days else ""]
        for p in (*rental.purchases, *rental.later)
    ]
    print_headline(promises, seed)
    print_table(["on day", "pay", "for", ""], rows)
    days = f"{rental.days} day{'s' * (rental.days > 1)}"
    print(f"For {days} this run pays {paid}. The offline optimum is {best}: {_worded(rental.optimum)}.")
    print(f"Paying for each option only on the day that it is first used costs {as_used}.")
    if rental.buying_day:
        print(f"It buys the unlimited option on day {rental.buying_day}, if that day comes.")
