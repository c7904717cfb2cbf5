"""How hard a check may try."""

from __future__ import annotations

from dataclasses import dataclass

from bidprofile import limits
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_whole
from bidprofile.prover.budget import DEFAULT_BUDGET

DEFAULT_EXAMPLES = 20


@dataclass(frozen=True)
class Effort:
    examples: int = DEFAULT_EXAMPLES
    seed: int = 0
    budget: int = DEFAULT_BUDGET

    @staticmethod
    def read(examples: Exact, seed: Exact, budget: Exact) -> Effort:
        return Effort(
            as_whole(examples, "examples", 1, limits.EXAMPLES),
            as_whole(seed, "the seed", -(2**256), 2**256),
            as_whole(budget, "the budget", 1, limits.BUDGET),
        )
