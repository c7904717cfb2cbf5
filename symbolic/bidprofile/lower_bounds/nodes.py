"""Where to put a certificate's nodes. Nothing here needs to be right: the checker carries the proof.

With nodes on the true curves (G, w), the shortest path is at least the true P. All the loss is then in m:
ρ times the area between the curves and their chords. A chord's area is cubic in its length, so for a given
count the loss is least when the density of nodes follows the cube root of the area per cell.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np
from flint import arb, fmpq
from numpy.typing import NDArray

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.precision import Refiner
from bidprofile.arithmetic.real import Real
from bidprofile.arithmetic.rounding import dyadic, round_rational
from bidprofile.errors import Undecided
from bidprofile.expressions.evaluator import profile_of
from bidprofile.lower_bounds.adjoint import Adjoint
from bidprofile.problems.search import SEARCH

_SURVEYED_PER_UNIT = 6
_FARTHEST = 250
_WIDEST = 0.5
"""Past this spacing in x the cubic law fails."""


@dataclass(frozen=True)
class _Stretch:
    """A part of one side's curve without a kink, and the cube roots of its cells' areas."""

    member: int
    x: NDArray[np.float64]
    roots: NDArray[np.float64]


class Layout:
    """The curves at one s, cut off where what is left is small beside `loss`, the loss in χ to aim at."""

    def __init__(self, s: fmpq, loss: float) -> None:
        self._s, self._digits = Real(s), 8 + max(0, math.ceil(-math.log10(loss)))
        self._refiner = Refiner(self._digits + 4)
        profile = self._refiner.run(lambda ar: profile_of(ar, SEARCH, self._s))
        self._rho = float(profile.rho)
        knee = self._refiner.run(lambda ar: float(profile_of(ar, SEARCH, self._s).knee))
        left = self._cut(0, -1, loss)
        spans = [(0, left, 0.0), (1, left, -1.0), (1, -1.0, 0.0)]
        if profile.has_knee:
            right = self._cut(knee, 1, loss)
            spans += [(0, knee, right), (1, 0.0, right)]
        self._stretches = [self._survey(*span) for span in spans]
        self.fineness = math.sqrt(self._rho * sum(float(s.roots.sum()) for s in self._stretches) / loss)
        """The scale of `nodes` at which the loss is predicted to be the one asked for."""

    def _points(self, member: int, xs: Sequence[float]) -> list[tuple[fmpq, fmpq]]:
        def compute(ar: Balls) -> list[tuple[fmpq, fmpq]]:
            profile = profile_of(ar, SEARCH, self._s)
            adjoint = ar.keep("adjoint", lambda: Adjoint(profile))
            pairs = [(ar.hull(profile.value, member, arb(x)), ar.hull(adjoint.weight, member, arb(x))) for x in xs]
            fine = arb(10) ** -self._digits
            if not all(u.rad() < fine * u and w.rad() < fine * (abs(w) + 1 / (1 + u)) for u, w in pairs):
                raise Undecided("the weights could not be evaluated")
            return [(dyadic(u.mid()), dyadic(w.mid())) for u, w in pairs]

        return self._refiner.run(compute)

    def _cut(self, start: float, direction: int, loss: float) -> float:
        for step in count(2):
            x = start + direction * step
            stake = sum(float(arb(u * (w + 1 if x < 0 else w))) for m in (0, 1) for u, w in self._points(m, [x]))
            if stake < loss / 100 or step >= _FARTHEST:
                break
        return x

    def _survey(self, member: int, low: float, high: float) -> _Stretch:
        x = np.linspace(low, high, 2 * math.ceil((high - low) * _SURVEYED_PER_UNIT) + 1)
        points = self._points(member, x.tolist())
        areas = [
            abs(float(arb((u1 - u0) * (w2 - w0) - (u2 - u0) * (w1 - w0)))) * 2 / 3
            for (u0, w0), (u1, w1), (u2, w2) in zip(points[::2], points[1::2], points[2::2], strict=False)
        ]
        return _Stretch(member, x[::2], np.cbrt(areas))

    def _shares(self, stretch: _Stretch, fineness: float) -> NDArray[np.float64]:
        return np.append(0, np.cumsum(np.maximum(fineness * stretch.roots, np.diff(stretch.x) / _WIDEST)))

    def count(self, fineness: float) -> float:
        return sum(float(self._shares(stretch, fineness)[-1]) for stretch in self._stretches)

    def nodes(self, fineness: float) -> list[list[list[str]]]:
        """The certificate's plus and minus lists."""
        sides: list[list[tuple[fmpq, fmpq]]] = [[], []]
        for stretch in self._stretches:
            shares = self._shares(stretch, fineness)
            xs = np.interp(np.linspace(0, shares[-1], math.ceil(shares[-1]) + 1), shares, stretch.x)
            sides[stretch.member] += self._points(stretch.member, xs.tolist())
        sides[0].append((fmpq(1), self._points(0, [0.0])[0][1]))
        return [self._written(sorted(side, key=lambda node: node[0])) for side in sides]

    def _written(self, points: list[tuple[fmpq, fmpq]]) -> list[list[str]]:
        """Rounded, lowered to end at 0, and made monotone in spite of the rounding."""
        floor, rows = points[-1][1], []
        weight = fmpq(0)
        for u, w in reversed(points):
            weight = max(weight, w - floor)
            rows.append([_short(u, self._digits), _short(weight, self._digits)])
        return [rows[0], *(row for outer, row in pairwise(rows) if row[0] != outer[0])][::-1]


def _short(value: fmpq, digits: int) -> str:
    figures, mark, exponent = round_rational(value, digits).partition("e")
    return (figures.rstrip("0").rstrip(".") if "." in figures else figures) + mark + exponent
