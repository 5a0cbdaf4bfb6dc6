"""Taking turns at the cores, so that heavy work leaves room for everyone's pages."""

import itertools
import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from ..work import POLL_SECONDS, checkpoint


class Line:
    """A queue for a few places. The lowest rank goes first, and then the first to come."""

    def __init__(self, places: int) -> None:
        self._free, self._numbers = places, itertools.count()
        self._tickets: set[tuple[float, int]] = set()
        self._changed = threading.Condition()

    @contextmanager
    def place(self, rank: float = 0) -> Iterator[None]:
        with self._changed:
            self._tickets.add(ticket := (rank, next(self._numbers)))
        try:
            while not self._admit(ticket):
                checkpoint()
        finally:
            with self._changed:
                self._tickets.remove(ticket)
        try:
            yield
        finally:
            with self._changed:
                self._free += 1
                self._changed.notify_all()

    def _admit(self, ticket: tuple[float, int]) -> bool:
        def is_next() -> bool:
            return self._free > 0 and ticket == min(self._tickets)

        with self._changed:
            admitted = self._changed.wait_for(is_next, POLL_SECONDS)
            self._free -= admitted
            return admitted


class RightOfWay:
    """Lets a burst of small jobs go by. Work that gives way keeps at least a fifth of the time."""

    GAP_SECONDS, MOST_SECONDS, WAIT_FOR_WORK = 0.02, 0.2, 4

    def __init__(self) -> None:
        self._until = 0.0

    def claim(self) -> None:
        self._until = time.monotonic() + self.GAP_SECONDS

    def give_way(self, worked: float) -> None:
        """`worked` is the seconds since the caller last gave way."""
        latest = time.monotonic() + min(self.WAIT_FOR_WORK * worked, self.MOST_SECONDS)
        while (wait := min(self._until, latest) - time.monotonic()) > 0:
            time.sleep(wait)


#: For the files that a new visitor fetches. serve.py says why a solve would hold them up.
FILES = RightOfWay()
_PLACES = max((os.cpu_count() or 1) // 2, 1)
#: Our own solvers can pause, and give up their place to work that has had less time. HiGHS cannot,
#: so its slow programs have a line of their own, where they hold up nothing else.
LINES = {kind: Line(_PLACES) for kind in ("own", "quick", "slow")}
