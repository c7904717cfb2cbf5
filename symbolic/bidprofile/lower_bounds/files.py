"""Certificates on disk."""

from __future__ import annotations

from fractions import Fraction
from pathlib import Path

from bidprofile.errors import BadInput
from bidprofile.expressions.evaluator import rational_value
from bidprofile.expressions.inputs import Exact, as_tree
from bidprofile.files import read_bytes
from bidprofile.lower_bounds import checker
from bidprofile.values.certified import certified_value


class CheckedFile(checker.Checked):
    """The checker's result, for any kind of number. It is true only if the weights prove the claim."""

    def bound_at(self, robustness: Exact) -> Fraction:
        """An irrational robustness is rounded up, which keeps the bound valid for it."""
        tree = as_tree(robustness)
        exact = rational_value(tree)
        return super().bound_at(certified_value(tree, 30)._bounds[1] if exact is None else exact)


def check_certificate(path: str | Path) -> CheckedFile:
    """Run the exact checker on a file. `.proved` says whether its weights prove its claim."""
    try:
        return CheckedFile(**vars(checker.check(read_bytes(path, checker.MOST_BYTES))))
    except checker.Malformed as error:
        raise BadInput(f"{path}: {error}") from None
