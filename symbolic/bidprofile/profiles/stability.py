"""Estimates, in floats, of what stepping left will cost. They steer the work and certify nothing."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

from bidprofile import limits
from bidprofile.errors import OverLimit

_ALWAYS_STEPPED = 32


@dataclass(frozen=True)
class Stability:
    """The characteristic equation (ρλ − offset)^degree = e^λ."""

    degree: int
    offset: int
    log_rho: float

    def _root(self, turn: complex) -> float:
        root, offset = self.degree * (self.log_rho + 4) + turn, self.offset * math.exp(-self.log_rho)
        for _ in range(12):
            root = self.degree * (self.log_rho + cmath.log(root - offset)) + turn
        return root.real

    def decay(self) -> float:
        """The profile falls as e^(decay × x). This is the larger real root, or a little more."""
        return self._root(0)

    def proved_gap(self) -> float:
        """A little less than the distance to the next pair of roots, which make the slowest ripple."""
        return 0.97 * (self._root(2j * math.pi) - self.decay())

    def is_settled(self, depth: int, bits: int) -> bool:
        """Whether the bound on that ripple, with its constant, should be so many bits down at this depth."""
        constant = self.decay() / 2 + 4 * math.log(self.decay()) + 2
        return depth > _ALWAYS_STEPPED and (depth - 4) * self.proved_gap() > bits * math.log(2) + constant

    def spare_bits(self, sweeps: int, goal: int) -> int:
        """The precision that these sweeps use up. Refuses work that is past the limits."""
        # The radii of the balls grow by up to e^(degree × 0.6) a sweep, less for a large ρ, while the profile shrinks.
        loss = (self.decay() + self.degree * min(0.6, 1.5 * math.exp(-self.log_rho))) / math.log(2)
        spare = math.ceil((sweeps + 1) * loss)
        work = (self.degree * sweeps) ** 2 * ((goal + spare) / 64) ** 1.5
        if sweeps > limits.SWEEPS or work > limits.SWEEP_WORK or spare > 40 * limits.DIGITS:
            raise OverLimit(
                f"x is too deep for this s and these digits: it needs {sweeps:,} sweeps at {goal + spare:,} "
                f"bits, past the limit of {limits.SWEEPS:,} sweeps or a few minutes of arithmetic"
            )
        return spare
