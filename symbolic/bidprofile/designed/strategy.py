"""A designed strategy as users hold it, and its file on disk."""

from __future__ import annotations

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple, TypeAlias

from bidprofile.arithmetic.rounding import rounded_text
from bidprofile.designed import wording
from bidprofile.designed.checker import Checked
from bidprofile.designed.reading import FAMILY, read
from bidprofile.errors import BadInput
from bidprofile.files import read_bytes, write_text
from bidprofile.lower_bounds.checker import MOST_BYTES, Malformed
from bidprofile.lower_bounds.files import naming


class Score(NamedTuple):
    """One strategy's ratio under the design's errors, in floats."""

    name: str
    robustness: float
    ratio: float
    on_earlier: float | None = None
    """On the earlier rows of a history, if it is fitted to those alone."""
    on_later: float | None = None
    """The same fit, on the later rows."""


@dataclass(frozen=True)
class Design:
    """What `design` gives. This strategy has the ratio `achieved` or less, and none as robust is below `at_least`.

    >>> from bidprofile import design
    >>> found = design("bidding", 4, within=(1, 2), gap="0.01")
    >>> found.met, found.at_least < 1.81902 < found.achieved
    (True, True)
    """

    problem: str
    robustness: Fraction
    achieved: Decimal
    at_least: Decimal
    gap: Fraction
    """(achieved − at_least)/achieved."""
    met: bool
    scores: list[Score] = field(repr=False)
    """Its own first, and then those of the strategies that it is compared with."""
    notes: list[str] = field(repr=False)
    """What its user must be told, such as rows that were left out."""
    certificate: str = field(repr=False)
    """The JSON text of its file."""
    _checked: Checked = field(repr=False, compare=False)

    def save(self, path: str | Path) -> None:
        """Write the strategy and its bound, whole or not at all. Raises `BadInput` if the file cannot be written.

        >>> import tempfile
        >>> from bidprofile import design
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     design("bidding", 9, within=(1, 2), gap="0.01").save(f"{folder}/strategy.json")
        """
        write_text(path, self.certificate)


Designed: TypeAlias = Design | str | Path


def is_design_file(path: str | Path) -> bool:
    return FAMILY[:-1].encode() in read_bytes(path, MOST_BYTES).replace(b"\0", b"")


@lru_cache(maxsize=4)
def _opened(data: bytes) -> Checked:
    return Checked(read(data))


def checked_of(strategy: Designed) -> Checked:
    """A file is run only if the checker accepts its strategy's two ratios. That is worked out once."""
    if isinstance(strategy, Design):
        return strategy._checked
    if not isinstance(strategy, str | Path):
        raise BadInput(
            f"a strategy must be a result of `design` or the path of its file, not {type(strategy).__name__}"
        )
    with naming(strategy):
        if not (checked := _opened(read_bytes(strategy, MOST_BYTES))).strategy_holds:
            raise Malformed("its strategy does not have the ratios that it claims; see `bidprofile verify`")
    return checked


@dataclass(frozen=True)
class CheckedDesign:
    """What `check_design` gives: the figures that the file's numbers prove, each rounded outwards to 12 digits.

    It is true only if they are as good as the file claims.

    >>> import tempfile
    >>> from bidprofile import design
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     design("bidding", 9, within=(1, 2), gap="0.01").save(f"{folder}/strategy.json")
    ...     checked = check_design(f"{folder}/strategy.json")
    >>> checked.robustness <= 9, checked.at_least < checked.achieved
    (True, True)
    """

    proved: bool
    claim: str
    robustness: Decimal
    achieved: Decimal
    at_least: Decimal

    def __bool__(self) -> bool:
        return self.proved


def check_design(path: str | Path) -> CheckedDesign:
    """Run the exact checker on both sides of a strategy's file.

    Raises `BadInput` if the file is no strategy, or is past a limit.

    >>> import tempfile
    >>> from bidprofile import design
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     design("search", 20, within=(1, 2), gap="0.01").save(f"{folder}/strategy.json")
    ...     print(check_design(f"{folder}/strategy.json").proved)
    True
    """
    with naming(path):
        checked = _opened(read_bytes(path, MOST_BYTES))
        figures = (checked.robustness, "up"), (checked.achieved, "up"), (checked.at_least, "down")
        rounded = (Decimal(rounded_text(value, 12, direction)) for value, direction in figures)
        return CheckedDesign(checked.strategy_holds and checked.bound_holds, wording.claim(checked.contents), *rounded)
