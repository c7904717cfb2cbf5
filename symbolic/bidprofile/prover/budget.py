"""What one attempt at a proof may spend."""

from __future__ import annotations

from bidprofile.arithmetic import deadline

DEFAULT_BUDGET = 30_000


def seconds_for(steps: int) -> float:
    """Counting steps makes a run repeatable, but some steps are far dearer than their count. This is the
    processor time after which a budget is spent in any case.
    """
    return max(3, steps / 4_000)


class Budget:
    """A count of steps. One step is roughly one enclosure of a small term."""

    def __init__(self, steps: int) -> None:
        self.steps, self.spent = steps, 0.0

    def allows(self, until: float) -> bool:
        """Whether work may go on that is to stop when this many steps are spent."""
        return self.spent < min(until, self.steps) and not deadline.passed()

    @property
    def ran_out(self) -> bool:
        return not self.allows(self.steps)
