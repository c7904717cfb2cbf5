"""How good a strategy is, and how far it is from the best."""

from __future__ import annotations

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

from bidprofile import limits
from bidprofile.arithmetic.bounds import Bounds
from bidprofile.curves import choose_s
from bidprofile.designed.strategy import Designed, checked_of
from bidprofile.errors import OverLimit, Undecided
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_digits, as_tree
from bidprofile.expressions.parser import parse
from bidprofile.expressions.tree import Node, call
from bidprofile.measuring.designed import DesignedModel
from bidprofile.measuring.model import Measurement, Strategy, model_of
from bidprofile.problems.interface import Problem
from bidprofile.values.certified import Certified, bounds_of, certified_value, certify_between, rounded
from bidprofile.values.ordering import order

_FLOAT_DIGITS = 17
"""Whatever is shown, this many are known, so that `float` has an answer."""


@dataclass(frozen=True)
class Assessment:
    """What `assess` gives. For search, the ratios are the searcher's, and the curve is that of Theorem 16.

    >>> from bidprofile import Turns
    >>> assess(Turns([1], 2), digits=2)
    Assessment(robustness=9.0, consistency=3.0, worst_target=1.0, best_consistency=1.3, distance=Decimal('1.69'))
    """

    robustness: Certified
    """The supremum of expected cost over |target|. If `exact` is false, an upper bound on it."""
    consistency: Certified
    worst_target: float | None
    """Targets just past this one come closest to the robustness; None if that happens only in a limit."""
    best_consistency: Certified
    """The optimal curve's consistency at this robustness."""
    distance: Decimal
    """consistency − best_consistency, to a fixed number of decimal places."""
    robustness_at_least: Certified = field(repr=False)
    exact: bool = field(default=True, repr=False)
    """False only for tails with unrelated ratios, where the two bounds on the robustness may round apart."""


def working_digits(digits: int) -> int:
    """At the classical end, the curve's consistency moves as the fourth root of its robustness."""
    if digits > limits.ASSESSED_DIGITS:
        raise OverLimit(f"a strategy is measured to at most {limits.ASSESSED_DIGITS} digits")
    return 4 * max(digits, _FLOAT_DIGITS) + 16


def _on_the_curve(problem: Problem, robustness: Fraction) -> Node:
    """The optimal consistency. A robustness a hair below the classical one is the lower of two bounds."""
    classical = parse(problem.classical[0])
    if order(as_tree(robustness), classical) <= 0:
        return classical
    return call(problem.consistency, choose_s(problem, robustness=robustness))


def _worst_target(measured: Measurement, tolerance: Fraction) -> float | None:
    """Of the targets that come as close to the robustness as can be told, the one nearest to the prediction."""
    enough = measured.robustness.low - 4 * tolerance
    targets = [part.target for part in measured.suprema if part.target and part.ratio.low >= enough]
    nearest = min(targets, key=lambda target: max(abs(target), 1 / abs(target)), default=None)
    return None if nearest is None else float(certified_value(as_tree(nearest), _FLOAT_DIGITS))


def assess(strategy: Strategy | Designed, digits: Exact = 12) -> Assessment:
    """The true robustness and consistency of a strategy, and its distance from the optimal curve.

    The strategy is `Bids`, `Turns`, a `Mixture`, any profile, a result of `design` or the path of its file.
    Raises `BadInput` for more than 30 digits, or for a mixture with too many steps to search.

    >>> from bidprofile import Bids
    >>> result = assess(Bids([1], 2), digits=5)
    >>> result.robustness, result.consistency, result.best_consistency, result.distance
    (4.0000, 2.0000, 1.2020, Decimal('0.79796'))
    """
    model = DesignedModel(checked_of(strategy)) if isinstance(strategy, Designed) else model_of(strategy)
    shown = as_digits(digits)
    working = working_digits(shown)
    measured = model.measure(working)

    def certified(name: str, bounds: Bounds) -> Certified:
        try:
            return certify_between(bounds, shown, (model, name))
        except Undecided:  # as near to a tie as can be told, and one more digit shows that
            return certify_between(bounds, shown + 1, (model, name))

    low, high = measured.robustness
    exact = high - low < Fraction(1, 10 ** (max(shown, _FLOAT_DIGITS) + 3))
    if exact:
        robustness = at_least = certified("robustness", measured.robustness)
    else:
        robustness = certified("at most", Bounds.at(rounded(high, shown, "up")))
        at_least, low = certified("at least", Bounds.at(rounded(low, shown, "down"))), high
    least, most = (_on_the_curve(model.problem, ratio) for ratio in (high, low))
    best = Bounds(bounds_of(certified_value(least, working)).low, bounds_of(certified_value(most, working)).high)
    return Assessment(
        robustness,
        certified("consistency", measured.consistency),
        _worst_target(measured, Fraction(1, 10**working)),
        certified_value(least, shown) if least == most else certified("best consistency", best),
        Decimal(f"{round((measured.consistency.low - best.low) * 10**shown)}e-{shown}"),
        at_least,
        exact,
    )
