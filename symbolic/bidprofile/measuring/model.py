"""What every kind of strategy must be able to say of itself."""

from __future__ import annotations

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import NamedTuple

from bidprofile.arithmetic.bounds import Bounds
from bidprofile.errors import BadInput, quoted
from bidprofile.expressions.pieces import Pieces
from bidprofile.expressions.tree import Node
from bidprofile.problems.interface import Problem


class Supremum(NamedTuple):
    """Of expected cost over |target|, on some of the targets."""

    ratio: Bounds
    target: Fraction | None
    """Where the ratio comes closest, or None if that is only in the limit towards 0 or infinity."""


class Measurement(NamedTuple):
    suprema: list[Supremum]
    consistency: Bounds

    @property
    def robustness(self) -> Bounds:
        return Bounds(max(part.ratio.low for part in self.suprema), max(part.ratio.high for part in self.suprema))


class Model(ABC):
    """The mathematics of one strategy. Its `repr` tells it from all others."""

    problem: Problem

    @abstractmethod
    def measure(self, digits: int) -> Measurement:
        """Bounds that agree to about so many digits, where that can be had."""


class ProfileModel(Model):
    """A strategy that is driven by one profile, as Lemma 9 needs."""

    @abstractmethod
    def at(self, x: Fraction) -> Node: ...

    @abstractmethod
    def head(self) -> Pieces:
        """The profile on (0, 1]. Raises `BadInput` unless it first reaches 1 at 0."""


class Strategy:
    """What a user holds, and `assess` takes."""

    _model: Model


def model_of(strategy: Strategy) -> Model:
    if not isinstance(strategy, Strategy):
        raise BadInput(f"{quoted(strategy)} is not a strategy: give Bids, Turns, a Mixture or a profile")
    return strategy._model
