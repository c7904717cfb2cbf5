"""Certificates on disk."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path

from bidprofile.errors import BadInput
from bidprofile.expressions.exact import Exact
from bidprofile.expressions.inputs import as_tree
from bidprofile.files import read_bytes
from bidprofile.lower_bounds import checker
from bidprofile.values.certified import tree_bounds


@contextmanager
def naming(path: str | Path) -> Iterator[None]:
    try:
        yield
    except checker.Malformed as error:
        raise BadInput(f"{path}: {error}") from None


class CheckedFile(checker.Checked):
    """The checker's result, for any kind of number. It is true only if the weights prove the claim.

    >>> import tempfile
    >>> from bidprofile import lower_bound
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     lower_bound(9, gap="0.01").save(f"{folder}/bound.json")
    ...     checked = check_certificate(f"{folder}/bound.json")
    >>> checked.claimed <= checked.bound
    True
    """

    def bound_at(self, robustness: Exact) -> Fraction:
        """The least consistency that the weights allow at any robustness. An irrational one is rounded up.

        >>> import tempfile
        >>> from bidprofile import lower_bound
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     lower_bound(9, gap="0.01").save(f"{folder}/bound.json")
        ...     checked = check_certificate(f"{folder}/bound.json")
        >>> checked.bound_at(8) > checked.bound
        True
        """
        return super().bound_at(tree_bounds(as_tree(robustness), 30).high)


def check_certificate(path: str | Path) -> CheckedFile:
    """Run the exact checker on a file. `.proved` says whether its weights prove its claim.

    Raises `BadInput` if the file is no certificate, or is past a limit.

    >>> import tempfile
    >>> from bidprofile import lower_bound
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     lower_bound(9, gap="0.01").save(f"{folder}/bound.json")
    ...     checked = check_certificate(f"{folder}/bound.json")
    >>> checked.proved
    True
    """
    with naming(path):
        return CheckedFile(**vars(checker.check(read_bytes(path, checker.MOST_BYTES))))
