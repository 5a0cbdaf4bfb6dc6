"""A bounded store of results, safe for many visitors at once."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from .. import work

Result = TypeVar("Result")


class _Entry:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.result: list[Any] = []
        self.waiting: set[int] = set()  # threads

    def acquire(self) -> None:
        if self.lock.acquire(blocking=False):
            return
        self.waiting.add(threading.get_ident())
        try:
            with work.waiting():
                while not self.lock.acquire(timeout=work.POLL_SECONDS):
                    work.checkpoint()
        finally:
            self.waiting.remove(threading.get_ident())


class Memo:
    """Keeps the results that were used last.

    Callers who ask for one key share one computation, which goes on for as long as any of them
    wants it. Nobody waits for another key's.
    """

    def __init__(self, most: int) -> None:
        self._most = most
        self._entries: dict[Hashable, _Entry] = {}
        self._lock = threading.Lock()

    def get(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        with self._lock:
            entry = self._entries.pop(key, _Entry())
            self._entries[key] = entry
            if len(self._entries) > self._most:
                del self._entries[next(iter(self._entries))]
        if not entry.result:
            entry.acquire()
            try:
                with work.shared(lambda: bool(entry.waiting)):
                    entry.result = entry.result or [compute()]
            finally:
                entry.lock.release()
        result: Result = entry.result[0]
        return result

    def has(self, key: Hashable) -> bool:
        return bool(self._entries.get(key, _Entry()).result)
