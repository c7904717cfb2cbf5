"""Run a ball computation at rising precision until it decides, and leave flint as it was."""

from __future__ import annotations

import math
import sys
import threading
import time
from collections.abc import Callable
from typing import TypeVar

from flint import ctx

from bidprofile.arithmetic.balls import Balls
from bidprofile.arithmetic.numeric import BITS_PER_DIGIT, NeedsSpareBits
from bidprofile.errors import OverLimit, Undecided

T = TypeVar("T")

DEFAULT_DIGITS = 30

_lock = threading.RLock()
_FIRST_GUARD = 32
_FIRST_SPARE = 64
"""Enough for the usual depths of a profile, which saves them a restart."""
_LAST_GUARD = 1 << 16
_DISTURBANCES = 8


class working:
    """Holds flint's process-wide precision at `bits`, against this package's other threads."""

    __slots__ = ("_bits", "_found", "disturbed")

    def __init__(self, bits: int) -> None:
        self._bits = bits
        self.disturbed = False

    def __enter__(self) -> working:
        _lock.acquire()
        self._found, ctx.prec = ctx.prec, self._bits
        return self

    def __exit__(self, *_: object) -> None:
        self.disturbed = ctx.prec != self._bits
        ctx.prec = self._found
        _lock.release()


class Refiner:
    """Repeats a computation with more guard bits while it raises `Undecided`.

    One refiner serves many rows: it remembers the spare bits that they needed, and with them the
    profiles that were built.
    """

    def __init__(self, digits: int, input_bits: int = 0, last_guard: int | None = None) -> None:
        self._wanted = math.ceil(digits * BITS_PER_DIGIT)
        self._last_guard = last_guard or max(2 * self._wanted, _LAST_GUARD) + 4 * input_bits
        self._input_guard = input_bits + 64
        self._arithmetics: dict[int, Balls] = {}

    def run(self, compute: Callable[..., T], *arguments: object) -> T:
        guard, disturbances = _FIRST_GUARD, 0
        failure: Undecided | None = None
        while True:
            ar = self._arithmetics.get(guard) or self._renew(guard, _FIRST_SPARE)
            hold = working(ar.bits)
            try:
                with hold:
                    if disturbances:
                        return _undisturbed(compute, ar, arguments, patience=0.01 * 3**disturbances)
                    return compute(ar, *arguments)
            except NeedsSpareBits as need:
                self._renew(guard, need.bits)
            except OverLimit:
                if failure is None or guard == _FIRST_GUARD:
                    raise
                raise failure from None
            except Undecided as undecided:
                failure = undecided
                if hold.disturbed and disturbances < _DISTURBANCES:
                    disturbances += 1
                    self._renew(guard, ar.spare)
                elif guard >= self._last_guard:
                    raise
                else:
                    guard = min(
                        4 * guard,
                        self._input_guard if guard < self._input_guard else self._last_guard,
                        self._last_guard,
                    )

    def _renew(self, guard: int, spare: int) -> Balls:
        self._arithmetics[guard] = Balls(self._wanted + guard, spare)
        return self._arithmetics[guard]


def _undisturbed(compute: Callable[..., T], ar: Balls, arguments: tuple[object, ...], patience: float) -> T:
    """Retry without yielding to other threads for `patience` seconds.

    A thread that lowers flint's precision cannot make a ball wrong, but it can make every attempt
    too wide. The interpreter's switch interval is the only lock that such a thread obeys.
    """
    interval = sys.getswitchinterval()
    sys.setswitchinterval(patience)
    try:
        time.sleep(1e-3)  # threads that are already waiting get their turn now, and then wait the longer time
        ctx.prec = ar.bits
        return compute(ar, *arguments)
    finally:
        sys.setswitchinterval(interval)
