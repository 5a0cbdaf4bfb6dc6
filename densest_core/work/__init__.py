"""What long work tells whoever asked for it, and how they stop it.

The solvers call `checkpoint` often. With nobody watching, it does nothing. The explorer sets a
watcher, which shows the work on the page, makes it take turns, and ends it when nobody wants it.
"""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from functools import cache
from typing import Literal

#: The longest that waiting code goes without a checkpoint.
POLL_SECONDS = 0.05
#: How long a helper process may run: for a few seconds, or for more.
Helper = Literal["quick", "slow"]


class Stopped(BaseException):
    """Nobody wants this work any more. As with Ctrl+C, `except Exception` lets it through."""


class Watcher:
    """The one that a script or a command has."""

    def has_left(self) -> bool:
        """Asked at each checkpoint, so this is also where a watcher can show or delay the work."""
        return False

    def waiting(self, helper: Helper | None) -> AbstractContextManager[object]:
        return nullcontext()

    def compiling(self, message: str) -> None:
        _log_once(message)


_watcher = ContextVar("watcher", default=Watcher())  # noqa: B039 (it has no state)
_others = ContextVar[tuple[Callable[[], bool], ...]]("others", default=())


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


@contextmanager
def shared(is_awaited: Callable[[], bool]) -> Iterator[None]:
    """Work that goes on after its watcher has left, for as long as someone else awaits it."""
    token = _others.set((*_others.get(), is_awaited))
    try:
        yield
    finally:
        _others.reset(token)


def checkpoint() -> None:
    if _watcher.get().has_left() and not any(is_awaited() for is_awaited in _others.get()):
        raise Stopped


def waiting(helper: Helper | None = None) -> AbstractContextManager[object]:
    """A time when this thread only waits: for another thread, or for a helper process."""
    return _watcher.get().waiting(helper)


def compiling(message: str) -> None:
    _watcher.get().compiling(message)


@cache
def _log_once(message: str) -> None:
    import logging

    logging.getLogger(__package__).warning("Note: %s", message)
