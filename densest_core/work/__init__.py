"""How long computations report their state, and how they are stopped.

The solvers call `checkpoint` often. In a script or a command it does nothing. The explorer installs
a watcher, which draws the progress on the page, or raises an exception to end the computation.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from functools import cache

#: The longest that waiting code goes without a checkpoint.
POLL_SECONDS = 0.05


class Stopped(BaseException):
    """Nobody wants this result any more. As with Ctrl+C, `except Exception` lets it through."""


class Watcher:
    """The default watcher, which never stops or delays a computation."""

    def check(self) -> None:
        """Called at each checkpoint. Raising an exception here ends the computation."""

    def announce(self, status: str) -> None:
        """Say what is delaying the computation. An empty status says that the delay is over."""
        if status:
            _log_once(status)

    def queued(self, seconds: float) -> AbstractContextManager[object]:
        """Wait for permission to run a worker process for up to so many seconds."""
        return nullcontext()


_watcher = ContextVar("watcher", default=Watcher())  # noqa: B039 (it has no state)


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def checkpoint() -> None:
    _watcher.get().check()


def announce(status: str) -> None:
    _watcher.get().announce(status)


def queued(seconds: float) -> AbstractContextManager[object]:
    return _watcher.get().queued(seconds)


class _Pauses(threading.local):
    depth, began, total = 0, 0.0, 0.0


_pauses = _Pauses()


def clock() -> float:
    """The clock for time limits, in seconds. It stands still while this thread compiles."""
    return time.monotonic() - _pauses.total


def pause_clock(reason: str) -> None:
    """Pauses may be nested. Each needs its own `resume_clock`."""
    _pauses.depth += 1
    if _pauses.depth == 1:
        _pauses.began = time.monotonic()
        announce(reason)


def resume_clock() -> None:
    _pauses.depth -= 1
    if _pauses.depth == 0:
        _pauses.total += time.monotonic() - _pauses.began
        announce("")


@cache
def _log_once(message: str) -> None:
    import logging

    logging.getLogger("densest_core").warning("Note: %s", message)
