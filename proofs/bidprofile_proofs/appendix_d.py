"""Appendix D.1: what a search costs."""

from collections.abc import Iterator
from fractions import Fraction

from bidprofile import Turns, search_cost
from bidprofile.claims import Comparison, equal, tested
from bidprofile.strategies import search_paths, targets
from bidprofile_proofs import letters

SOURCE = "Appendix D.1"
LETTERS = letters.SEARCH | {"path": "a sequence of turning points"}


@tested(
    "a run walks each excursion that falls short twice, and then the distance to the target",
    {"path": search_paths(), "target": targets(signed=True)},
    weight=2,
)
def cost_of_a_run(path: Turns, target: Fraction) -> Iterator[Comparison]:
    turns = [path[n] for n in range(20)]
    for goal in (target, turns[2], turns[3]):
        last = min(n for n, turn in enumerate(turns) if turn / goal >= 1)
        yield equal(search_cost(turns, goal), abs(goal) + 2 * sum(map(abs, turns[:last])))
