"""A bound on processor time, which long computations look at between their steps."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar

from bidprofile.errors import OverLimit

_deadline = ContextVar("deadline", default=math.inf)


@contextmanager
def instead(seconds: float) -> Iterator[None]:
    """This bound takes the place of any other, for finishing work that has succeeded."""
    token = _deadline.set(time.thread_time() + seconds)
    try:
        yield
    finally:
        _deadline.reset(token)


def within(seconds: float) -> AbstractContextManager[None]:
    return instead(min(seconds, _deadline.get() - time.thread_time()))


def passed() -> bool:
    return _deadline.get() < math.inf and time.thread_time() > _deadline.get()


def check() -> None:
    if passed():
        raise OverLimit("the work is past its limit of time")
