"""A bounded store of results. Each is computed in a thread, for as long as anyone waits for it."""

import os
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from contextvars import copy_context
from typing import Any, TypeVar

from .. import work

Result = TypeVar("Result")

#: A click restarts the page. A job that nobody waits for allows this long for the new run to ask.
GRACE_SECONDS = 0.7
QUEUED = "Other searches are using the processor. This one starts when its turn comes."
#: Worker processes that may run for longer than this have their own pool, and delay no others.
SHORT_SECONDS = 5
_SHORT, _LONG = (threading.Semaphore(max((os.cpu_count() or 1) // 2, 1)) for _ in range(2))


class _Job(work.Watcher):
    def __init__(self, compute: Callable[[], Any]) -> None:
        self.outcome: Future[Any] = Future()
        self._waiters, self._last_wanted, self._status = {threading.get_ident()}, 0.0, ""
        threading.Thread(target=copy_context().run, args=(self._run, compute), daemon=True).start()

    def _run(self, compute: Callable[[], Any]) -> None:
        try:
            with work.watched_by(self):
                self.outcome.set_result(compute())
        except work.Stopped:
            self.outcome.set_exception(work.Stopped())  # the traceback would keep its arrays alive
        except BaseException as error:
            self.outcome.set_exception(error)

    @property
    def has_result(self) -> bool:
        return self.outcome.done() and not self.outcome.exception()

    def wait(self) -> None:
        self._waiters.add(threading.get_ident())
        try:
            while not wait([self.outcome], work.POLL_SECONDS).done:
                work.announce(self._status)
                work.checkpoint()
        finally:
            self._last_wanted = time.monotonic()
            self._waiters.remove(threading.get_ident())
        work.announce("")

    def check(self) -> None:
        if not self._waiters and time.monotonic() > self._last_wanted + GRACE_SECONDS:
            raise work.Stopped

    def announce(self, status: str) -> None:
        self._status = status

    @contextmanager
    def queued(self, seconds: float) -> Iterator[None]:
        pool = _LONG if seconds > SHORT_SECONDS else _SHORT
        while not pool.acquire(timeout=work.POLL_SECONDS):
            self._status = QUEUED
            self.check()
        try:
            self._status = ""
            yield
        finally:
            pool.release()


class Memo:
    """Keeps the results that were used last. Callers who ask for one key share one job."""

    def __init__(self, most: int) -> None:
        self._most, self._lock = most, threading.Lock()
        self._jobs: dict[Hashable, _Job] = {}

    def get(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        while True:
            with self._lock:
                job = self._jobs.pop(key, None)
                if not job or (job.outcome.done() and not job.has_result):
                    job = _Job(compute)
                self._jobs[key] = job
            job.wait()
            with self._lock:  # the job is now the most recently used, and running ones are all kept
                self._jobs[key] = self._jobs.pop(key, job)
                finished = [other for other in self._jobs if self._jobs[other].outcome.done()]
                for oldest in finished[: -self._most]:
                    del self._jobs[oldest]
            with suppress(work.Stopped):  # it was abandoned just before this caller came
                result: Result = job.outcome.result()
                return result

    def results(self) -> list[Any]:
        return [job.outcome.result() for job in self._jobs.copy().values() if job.has_result]

    def has(self, key: Hashable) -> bool:
        job = self._jobs.get(key)
        return bool(job and job.has_result)
