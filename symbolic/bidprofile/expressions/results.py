"""An earlier result as a leaf of a tree, for a number that has no short formula."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from flint import arb

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.real import Real
from bidprofile.errors import Undecided

_PICKLED_GENERATIONS = 2


class StoredBall(NamedTuple):
    """The ends of a ball, each as (mantissa, exponent). Unlike the ball, it pickles."""

    low: tuple[int, int]
    high: tuple[int, int]

    @staticmethod
    def around(ball: arb) -> StoredBall:
        if not ball.is_finite():
            raise Undecided("the enclosure is unbounded")
        (a, b), (c, d) = ball.lower().man_exp(), ball.upper().man_exp()
        return StoredBall((int(a), int(b)), (int(c), int(d)))

    def ball(self) -> arb:
        return arb(self.low).union(arb(self.high))


def fingerprint(description: object) -> str:
    """A short key that stands for a description, whose `repr` must tell it from all others."""
    import hashlib

    return hashlib.sha256(repr(description).encode()).hexdigest()


@dataclass(frozen=True)
class Result:
    """Equal keys mean equal numbers."""

    key: str
    text: str = field(compare=False, repr=False)
    stored: StoredBall = field(compare=False, repr=False)
    recipe: Callable[[Balls], Real] | None = field(default=None, compare=False, repr=False)
    """Gives the number at any precision. Without one, the enclosure is all that is known."""
    parts: tuple[Result, ...] = field(default=(), compare=False, repr=False)
    """The earlier results that the recipe reads."""
    generation: int = field(default=0, compare=False, repr=False)
    """The length of the longest chain of parts."""

    def __reduce__(self) -> tuple[object, ...]:
        known = self.key, self.text, self.stored
        if self.generation > _PICKLED_GENERATIONS:  # pickling recurses, and a chain may be of any length
            return Result, known
        return Result, (*known, self.recipe, self.parts, self.generation)

    def value(self, ar: Balls) -> Real:
        """Works through the chain of parts in a loop, and only as far back as the precision needs."""
        pending = [self]
        while pending:
            last = pending.pop()
            if last.key in ar.results:
                continue
            ball = last.stored.ball()
            if last.recipe and ball.rel_accuracy_bits() < ar.goal:
                if missing := [part for part in last.parts if part.key not in ar.results]:
                    pending += [last, *missing]
                    continue
                ball = last.recipe(ar).ball
            ar.results[last.key] = Real.atom(("result", last.key), ball)
        value: Real = ar.results[self.key]
        return value
