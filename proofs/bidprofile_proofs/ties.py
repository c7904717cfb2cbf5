"""Comparisons that tie the toolkit's profiles, its cost formulas and its running algorithms to one another."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from itertools import islice, pairwise

from flint import arb

from bidprofile import (
    Certified,
    Exact,
    G,
    G_minus,
    G_plus,
    bidding_cost,
    bids,
    chi,
    chi_ls,
    cost,
    cost_ls,
    evaluate,
    rho,
    rho_ls,
    search_cost,
    turns,
)
from bidprofile.claims import Comparison, at_most, ball, equal
from bidprofile.strategies import fractions
from bidprofile_proofs.quadrature import as_fraction, integral

RUNS = 1_000
_LOG_ODDS = math.log(6e7)
"""A right algorithm fails one of the three tests of its shift in fewer than one of ten million draws."""
_FAR = -10_000
_START = -2
"""Left of this, the tight equation gives the sum of the steps."""

PLACES = {"share": fractions("0.03", "0.97", 94), "x": fractions("0.07", "0.97", 90)}
"""Each example is used on both sides of the breakpoint in s, and on each stretch of the profile."""


@dataclass(frozen=True)
class Problem:
    """`ends` are 0, the breakpoint in s, and the last s, all but roughly."""

    profiles: tuple[Callable[[Exact, Exact], Certified], ...]
    steps: Callable[..., Iterator[float | Fraction]]
    paid: Callable[[list[float], Exact], float | Fraction]
    expected: Callable[[Exact, Exact], Certified]
    rho: str
    knee: str
    ratios: tuple[Callable[[Exact], Certified], ...]
    """Its robustness and consistency."""
    ends: tuple[Fraction, ...]

    def parameters(self, share: Fraction) -> list[Fraction]:
        return [low + share * (high - low) for low, high in pairwise(self.ends)]

    def knee_at(self, s: Fraction) -> Fraction:
        return as_fraction(evaluate(self.knee, s=s))

    def mass(self, s: Fraction, member: int, low: Fraction, high: Fraction) -> arb:
        """How much the left side of that member's robustness condition gains between two positions."""
        ahead = member == len(self.profiles) - 1
        parts = zip(self.profiles, (ahead, 0), strict=False)
        return sum((integral(partial(own, s), low + by, high + by, [self.knee_at(s)]) for own, by in parts), arb(0))

    def tight_mass(self, s: Fraction, member: int, x: Exact) -> arb:
        return ball(evaluate(self.rho, s=s)) * ball(self.profiles[member](s, x))

    def targets(self, s: Fraction, x: Fraction) -> Iterator[tuple[int, Fraction, Fraction]]:
        """Triples (member, target, τ): left of 0, inside the jump at 0, the prediction, and twice past the plateau."""
        knee, before = self.knee_at(s), as_fraction(self.profiles[0](s, 0))
        yield from ((0, before + x * (1 - before), Fraction()), (0, Fraction(1), Fraction()))
        for member, own in enumerate(self.profiles):
            for tau in (x - 1, x * knee if member else knee + x * (1 - knee), 1 + x):
                if (size := as_fraction(own(s, tau))) != 1:
                    yield member, (-1) ** member * size, tau

    def cost(self, target: Fraction, mass: arb) -> arb:
        return mass if len(self.profiles) == 1 else ball(abs(target)) + 2 * mass

    def run(self, s: Fraction, prediction: Fraction, after: int, **options: Exact) -> tuple[list[float], int]:
        """The steps over the prediction, to so many units past the first that reaches it, and that one's position."""
        steps, made = (float(step / prediction) for step in self.steps(prediction, s=s, **options)), list[float]()
        while not made or made[-1] < 1:
            made.append(next(steps))
        return [*made, *islice(steps, after * len(self.profiles))], len(made) - 1

    def shift_of(self, s: Fraction, ratio: float, peak: float) -> float:
        """U, from the next step on the prediction's side. That is G(1 + U), where the profile is an exponential."""
        return math.log(ratio / peak) / (len(self.profiles) * s)


BIDDING = Problem(
    (G,),
    bids,
    bidding_cost,
    cost,
    rho="exp(s)/s",
    knee="1 - log(max(1, s*chi(s)))/s",
    ratios=(rho, chi),
    ends=(Fraction("0.01"), Fraction("0.6932"), Fraction(1)),
)
SEARCH = Problem(
    (G_plus, G_minus),
    turns,
    search_cost,
    cost_ls,
    rho="(1 + exp(s))/(2*s)",
    knee="1 - log(max(1, K(s)))/(2*s)",
    ratios=(rho_ls, chi_ls),
    ends=(Fraction("0.01"), Fraction("0.5878"), Fraction("1.278")),
)


def profile_is_tight(problem: Problem, share: Fraction, x: Fraction) -> Iterator[Comparison]:
    """From 0 leftwards, and far left, where the values come from another formula."""
    for s in problem.parameters(share):
        for member in range(len(problem.profiles)):
            for low, high in ((x - 1, Fraction()), (x - 2, x - 1), (-4 - x, -3 - x), (_FAR - x / 8, Fraction(_FAR))):
                gain = problem.tight_mass(s, member, high) - problem.tight_mass(s, member, low)
                yield equal(gain, problem.mass(s, member, low, high))
    for own in problem.profiles:  # at the larger s, the exponential is already close at −25
        growth = ball(own(s, _FAR + 1)) / ball(own(s, _FAR))
        yield equal(own(s, -25), ball(own(s, _FAR)) * growth ** (-25 - _FAR) * arb(1, 4e-13))


def formula_is_the_integral(problem: Problem, share: Fraction, x: Fraction) -> Iterator[Comparison]:
    for s in problem.parameters(share):
        for member, target, tau in problem.targets(s, x):
            mass = problem.tight_mass(s, member, -1) + problem.mass(s, member, Fraction(-1), tau)
            yield equal(problem.expected(s, target), problem.cost(target, mass))


def _mean_costs(problem: Problem, s: Fraction, x: Fraction, prediction: Fraction) -> Iterator[Comparison]:
    sides, targets = len(problem.profiles), list(problem.targets(s, x))
    smallest = abs(prediction) * as_fraction(problem.profiles[0](s, _START))

    @cache
    def steps(shift: Fraction) -> list[float]:
        made, first = problem.run(s, prediction, 4, shift=shift, smallest=smallest)
        return made[first + _START * sides :]

    def paid(target: Fraction, shift: Fraction) -> Exact:
        return problem.paid(steps(shift), target)

    cuts = [problem.knee_at(s), *(tau for *_, tau in targets)]
    before = problem.cost(Fraction(), problem.tight_mass(s, 0, _START - (sides == 1)))
    for _, target, _ in targets:
        mean = integral(partial(paid, target), Fraction(), Fraction(1), cuts)
        yield equal(before + mean, problem.expected(s, target))


def formula_is_the_mean(problem: Problem, share: Fraction, x: Fraction, prediction: Fraction) -> Iterator[Comparison]:
    """The mean over U of what the public algorithm pays."""
    for s in problem.parameters(share):
        yield from _mean_costs(problem, s, x, prediction)


def steps_follow_it(problem: Problem, share: Fraction, prediction: Fraction, seed: int) -> Iterator[Comparison]:
    sides = len(problem.profiles)
    for s in problem.parameters(share):
        smallest = abs(prediction) / 37
        made, first = problem.run(s, prediction, 2, seed=seed, smallest=smallest)
        shift = Fraction(problem.shift_of(s, made[first + sides], float(problem.profiles[0](s, 1))))
        yield from (at_most(0, shift), at_most(shift, 1))
        for index, size in enumerate(made, -first):
            unit, member = divmod(index, sides)
            yield equal(size, ball(problem.profiles[member](s, unit + shift)) * arb((-1) ** member, 4e-13))
        unit, member = divmod(-first - 1, sides)  # it starts with the first step that could find a target
        yield at_most(problem.profiles[member](s, unit + shift), smallest / abs(prediction))
        yield at_most(smallest / abs(prediction), abs(made[0]))
        for name, ratio in zip(("robustness", "consistency"), problem.ratios, strict=True):
            chosen = problem.steps(prediction, seed=seed, smallest=smallest, **{name: as_fraction(ratio(s))})
            for own, step in zip(made, chosen, strict=False):
                yield equal(step / prediction, own * arb(1, 4e-13))


def own_shift_is_uniform(problem: Problem, share: Fraction, seed: int) -> Iterator[Comparison]:
    """By the inequalities of Dvoretzky, Kiefer and Wolfowitz and of Hoeffding, and by the widest gap."""
    s, target, smallest = problem.parameters(1 - share)[0], Fraction(5, 4), Fraction(1, 50)
    peak, shifts, costs = float(problem.profiles[0](s, 1)), [], []
    for own in range(seed * RUNS, (seed + 1) * RUNS):
        made, first = problem.run(s, Fraction(1), 1 if own % 4 else 5, seed=own, smallest=1 if own % 4 else smallest)
        shifts.append(problem.shift_of(s, made[first + len(problem.profiles)], peak))
        costs += [] if own % 4 else [float(problem.paid(made, target))]
    shifts.sort()
    distance = max(max(u - k / RUNS, (k + 1) / RUNS - u) for k, u in enumerate(shifts))
    yield at_most(distance, math.sqrt(_LOG_ODDS / (2 * RUNS)))
    yield at_most(max(b - a for a, b in pairwise([0, *shifts, 1])), (_LOG_ODDS + math.log(RUNS)) / RUNS)
    error = abs(sum(costs) / len(costs) - float(problem.expected(s, target)))
    dropped = float(problem.expected(s, smallest))
    yield at_most(error, (max(costs) - min(costs)) * math.sqrt(_LOG_ODDS / (2 * len(costs))) + dropped)
