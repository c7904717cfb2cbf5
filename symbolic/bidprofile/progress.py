"""How a long call lets its caller show progress."""

from collections.abc import Iterable
from typing import Protocol, TypeVar

T = TypeVar("T")


class Progress(Protocol):
    """Passes the items through, knowing how many there will be."""

    def __call__(self, items: Iterable[T], total: int, /) -> Iterable[T]: ...


def silently(items: Iterable[T], total: int) -> Iterable[T]:
    return items
