"""Worker processes that can be stopped at any moment."""

from __future__ import annotations

import gc
import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from bidprofile.errors import Undecided

T = TypeVar("T")

_MOST_WORKERS_ON_WINDOWS = 61


def _start_worker() -> None:
    """The parent decides when a worker ends, and only the parent prints results."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    sys.stdout = sys.stderr
    # Checking makes many objects and few cycles. The collector's default pace costs a tenth of a run.
    gc.freeze()
    gc.set_threshold(50_000)


class _Pool(ProcessPoolExecutor):
    """The standard pool, less two ways in which it fails when its workers are killed."""

    def __init__(self, count: int) -> None:
        self._others = set(multiprocessing.active_children())
        super().__init__(count, initializer=_start_worker)

    def submit(self, function: Callable[..., T], /, *arguments: Any, **options: Any) -> Future[T]:
        # Python 3.11's pool crashes if it finds a cancelled task after a worker has died.
        future = super().submit(function, *arguments, **options)
        future.cancel = lambda: False  # type: ignore[method-assign]
        return future

    def kill(self) -> None:
        for worker in set(multiprocessing.active_children()) - self._others:
            worker.kill()
        # A worker may die halfway through sending a result. The pool would wait for the rest for ever, unless
        # the pipe ends, and it cannot end while this process holds it open.
        self._result_queue._writer.close()  # type: ignore[attr-defined]


@contextmanager
def workers(jobs: int) -> Iterator[Executor | None]:
    """A pool of processes, or None for one job. If the block fails, they stop at once."""
    if jobs == 1:
        yield None
        return
    pool = _Pool(min(jobs, _MOST_WORKERS_ON_WINDOWS) if sys.platform == "win32" else jobs)
    try:
        yield pool
    except BaseException as error:
        pool.kill()
        if isinstance(error, BrokenExecutor):
            raise Undecided("a worker process ended early, perhaps for want of memory") from None
        raise
    finally:
        pool.shutdown()
