"""Far left, a fixed point is a constant times e^(λx). This gives the constant, and a bound on the rest.

docs/architecture.md has the proof, in the same letters.
"""

from __future__ import annotations

from flint import arb

from bidprofile.arithmetic.number import N
from bidprofile.errors import Undecided
from bidprofile.profiles.exppoly import Rate
from bidprofile.profiles.operator import Operator
from bidprofile.profiles.piecewise import Unit
from bidprofile.profiles.ranges import value_range
from bidprofile.profiles.stability import Stability


def amplitude(operator: Operator[N], head: Unit[N], decay: N) -> N:
    """C: the mean of g over the head, weighted by the tail of the averaging kernel."""
    ar, grid, rho = operator.ar, operator.grid, operator.grid.rho
    is_critical = operator.is_critical()
    own = operator.rate if is_critical else Rate(decay * rho)
    damped = rho * grid.damped_integral(head, own)
    total = mean = ar.number(0)
    for weight, rate in operator.averaging_kernel():
        if rate is own:  # the tail is linear
            weighted, _ = grid.solve_leftwards(head, own, ar.number(0))
            total += weight * (damped + rho * rho * grid.damped_integral(weighted, own))
            mean += weight / 2
        else:
            gap = decay - rate.value / rho
            growth = ar.exp(gap)
            total += weight * (growth * damped - rho * grid.damped_integral(head, rate)) / gap
            mean += weight * (growth - ar.expm1(gap) / gap) / gap
    return total / mean


def _distance_from_roots(equation: Stability, rho: arb, sigma: arb) -> arb:
    """m: a lower bound on |1 − k̂| along Re z = σ. Raises `Undecided` unless no root lies between λ and there."""
    degree, turn = equation.degree, 2 * arb.pi()
    real, radius = sigma - equation.offset / rho, (sigma / degree).exp() / rho

    def size(t: arb) -> arb:
        return (radius / (real * real + t * t).sqrt()) ** degree

    def phase(t: arb) -> arb:
        return t - degree * (t / real).atan()

    crossing = (radius * radius - real * real).sqrt()
    before, after = (crossing / 2).mid(), (crossing + (turn - phase(crossing)) / 2).mid()
    angle = phase(before).min(turn - phase(after)).min(turn / 4)
    distances = [size(before) - 1, 1 - size(after), angle.sin()]
    if not (real > degree and angle > 0 and all(distance > 0 for distance in distances)):
        raise Undecided("the ripple far to the left could not be bounded")
    return min(distance.lower() for distance in distances) * real / sigma


def ripple(operator: Operator[arb], head: Unit[arb], decay: arb, equation: Stability, depth: int) -> arb:
    """A ball around g(x) − C, for all x ≤ −depth ≤ −1."""
    grid = operator.grid
    pieces = zip(grid.cells, head, strict=True)
    height = max(abs(value_range(piece, cell.width, arb(1))).upper() for cell, piece in pieces)
    rate = arb(equation.proved_gap())
    distance = _distance_from_roots(equation, grid.rho, decay + rate)
    return arb(0, 1) * 4 * height * (decay / 2 + rate * (2 - depth)).exp() / distance
