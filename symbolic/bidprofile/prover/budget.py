"""What one attempt at a proof may spend."""

from __future__ import annotations

from bidprofile.arithmetic import deadline

NODES_PER_STEP = 25
"""Work on so many nodes of a term counts as one step."""


class OutOfBudget(Exception):
    pass


def seconds_for(steps: int) -> float:
    """Counting steps makes a run repeatable, but some steps are far dearer than their count. This is the
    processor time after which a budget is spent in any case: several times what it usually takes.
    """
    return 10 + steps / 2_000


class Budget:
    """A count of steps. One step is roughly one enclosure of a small term."""

    def __init__(self, steps: int) -> None:
        self.left = float(steps)

    def spend(self, steps: float) -> None:
        self.left = -1 if deadline.passed() else self.left - steps
        if self.left < 0:
            raise OutOfBudget
