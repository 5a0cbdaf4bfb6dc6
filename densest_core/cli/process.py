"""How the command behaves as a process: on Ctrl+C, and when its output cannot be written."""

import atexit
import errno
import gc
import io
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from types import FrameType
from typing import TextIO

from ..errors import DensestError

#: What a shell reports of a process that was ended by Ctrl+C, or by writing to a closed pipe.
INTERRUPTED, PIPE_CLOSED = 130, 141


@contextmanager
def well_behaved() -> Iterator[None]:
    before = signal.getsignal(signal.SIGINT)
    if before is signal.default_int_handler:  # a background job goes on ignoring it
        signal.signal(signal.SIGINT, _interrupt)
    # Importing makes many objects and little garbage, and none needs collecting at the exit.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    try:
        with redirect_stdout(_Stream(sys.stdout, True)), redirect_stderr(_Stream(sys.stderr)):
            yield
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    finally:
        signal.signal(signal.SIGINT, before)


def _interrupt(number: int, frame: FrameType | None) -> None:
    """A library that is interrupted while it loads may print a traceback, so exit at once."""
    while frame:
        if frame.f_code.co_name == "_find_and_load":
            os._exit(INTERRUPTED)
        frame = frame.f_back
    raise KeyboardInterrupt


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument."""
    return isinstance(error, BrokenPipeError) or (os.name == "nt" and error.errno == errno.EINVAL)


class _Stream:
    """A standard stream. A failed write ends the command only if the stream carries results."""

    def __init__(self, stream: TextIO | None, carries_results: bool = False) -> None:
        # A stream that was closed at the start is None. Its stand-in also fails on a write.
        self._stream = stream or os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
        self._carries_results = carries_results
        if isinstance(self._stream, io.TextIOWrapper):
            self._stream.reconfigure(errors="backslashreplace")  # a console may lack a character
            if not self._stream.isatty() and "PYTHONIOENCODING" not in os.environ:
                # Windows would use a legacy code page, which lacks many names and our own signs.
                self._stream.reconfigure(encoding="utf-8", errors="backslashreplace")

    def __getattr__(self, name: str) -> object:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._reporting():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._reporting():
            self._stream.flush()

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            with suppress(OSError):  # or Python would try again as it exits
                os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())
            if self._carries_results and _is_closed_pipe(error):
                sys.exit(PIPE_CLOSED)
            if self._carries_results:
                raise DensestError(f"Cannot write to standard output: {error.strerror}.") from None
