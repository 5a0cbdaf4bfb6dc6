"""Running a function in a worker process, which can be killed at any moment.

`multiprocessing` and `concurrent.futures` do not serve here. On Windows and macOS they run the
caller's script again in each worker, and their pools cannot end a single task.
"""

import math
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, Any, TypeVar

from ..errors import DensestError
from . import POLL_SECONDS, Watcher, announce, checkpoint, watched_by

Result = TypeVar("Result")
#: A worker sends its caller any number of statuses and reports, and then a result or an error.
Message = tuple[str, Any]


def run(
    function: Callable[..., Result], *arguments: Any, timeout: float = math.inf
) -> Result | None:
    """Call a function in a new process. At the timeout, return its last `report`, if any.

    The worker is killed however this call ends, and that includes a stop at a checkpoint.
    """
    task, deadline = pickle.dumps((function, arguments), 5), time.monotonic() + timeout
    messages: SimpleQueue[Message] = SimpleQueue()
    latest: Result | None = None
    worker = subprocess.Popen(
        [sys.executable, "-P", "-c", f"import {__name__} as workers; workers.serve()"],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )
    try:
        pipes = worker.stdin, worker.stdout
        threading.Thread(target=_relay, args=(task, *pipes, messages), daemon=True).start()
        while time.monotonic() < deadline:
            checkpoint()
            try:
                kind, value = messages.get(timeout=POLL_SECONDS)
            except Empty:
                continue
            if kind == "status":
                announce(value)
            elif kind == "error":
                raise value
            elif kind == "closed":
                raise DensestError(
                    f"A solver's process ended early, with status {worker.wait()}. "
                    "The machine may be short of memory."
                )
            else:
                latest = value
                if kind == "result":
                    break
        return latest
    finally:
        worker.kill()
        worker.wait()


def _relay(
    task: bytes, to_worker: IO[bytes], from_worker: IO[bytes], messages: SimpleQueue[Message]
) -> None:
    """Pipes have no timeouts on Windows, so a thread does the blocking reads and writes."""
    try:
        with suppress(EOFError, OSError, pickle.UnpicklingError), to_worker, from_worker:
            to_worker.write(task)
            to_worker.flush()
            while True:
                messages.put(pickle.load(from_worker))
    finally:
        messages.put(("closed", None))


# What follows runs in the worker.

_to_caller: IO[bytes]


def report(value: object) -> None:
    """Send the caller the best result so far."""
    _send("report", value)


def serve() -> None:
    global _to_caller
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _to_caller = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # HiGHS prints stray lines from C
    function, arguments = pickle.load(sys.stdin.buffer)
    # On Windows, loading SciPy's libraries would wait for any read of standard input to finish.
    from_caller = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    threading.Thread(target=_end_with_caller, args=(from_caller,), daemon=True).start()
    try:
        with watched_by(_Forwarder()):
            _send("result", function(*arguments))
    except MemoryError:
        _send("error", DensestError("A solver's process ran out of memory."))
    except Exception as error:
        _send("error", error)


class _Forwarder(Watcher):
    def announce(self, status: str) -> None:
        _send("status", status)


def _send(kind: str, value: object) -> None:
    _to_caller.write(pickle.dumps((kind, value), 5))
    _to_caller.flush()


def _end_with_caller(pipe: int) -> None:
    """The pipe closes when the caller ends, even if the caller was killed."""
    os.read(pipe, 1)
    os._exit(0)
