"""Inner loops, written once. They run as plain Python on a small graph, and compiled on others.

Loading Numba takes longer than solving a small graph without it. As plain Python, a kernel gets
each array as a `memoryview`, whose items are Python's own numbers. So it may index arrays, but may
not slice them or call NumPy, and must say where it wants a product `wrapped` to 64 bits.
"""

import time
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextvars import ContextVar
from functools import cache as once
from functools import wraps
from importlib import import_module
from typing import Any, TypeVar, cast

import numpy as np

from ...work import checkpoint, pause_clock, resume_clock
from . import cache
from .operations import at as at
from .operations import prefetch as prefetch
from .operations import wrapped as wrapped

Function = TypeVar("Function", bound=Callable[..., Any])

#: The seconds that it takes to load machine code from disk, and to compile it for one solve.
LOAD_SECONDS, COMPILE_SECONDS = 0.3, 6.0
#: The seconds that plain Python takes to peel an edge, and a solve for each byte of an array.
EDGE_SECONDS, BYTE_SECONDS = 2.5e-6, 4e-7
PEELS_A_SOLVE = 4

#: How long this thread's largest job would take in plain Python. Its later steps follow suit.
expected_seconds = ContextVar("expected_seconds", default=0.0)
#: Each helper that is not yet registered with Numba, and what picks its form from argument types.
new_helpers: list[tuple[Callable[..., Any], Callable[..., Any]]] = []
_loaded: set[str] = set()


def kernel(function: Function) -> Function:
    """A loop that fills arrays which its caller made."""
    name = f"{function.__module__}.{function.__name__}"

    @wraps(function)
    def run(*arguments: Any) -> Any:
        checkpoint()
        _expect(_most_bytes(arguments) * BYTE_SECONDS)
        is_wanted = expected_seconds.get() > LOAD_SECONDS and _is_worth_having(name)
        if is_wanted and (compiled := _native().compiled(function, name)):
            _loaded.add(name)
            return compiled(*arguments)
        started, result = time.perf_counter(), function(*map(_as_python, arguments))
        if expected_seconds.get() > LOAD_SECONDS:
            cache.write("lost", b"%f" % (_lost_seconds() + time.perf_counter() - started))
        return result

    return cast(Function, run)


def inlined(function: Function) -> Function:
    """A helper that only kernels call, compiled into each of them."""
    new_helpers.append((function, lambda *kinds: function))
    return function


def by_kind(forms: Mapping[type, Any]) -> Callable[..., Any]:
    """A helper with a form for each kind of named tuple that its first argument can be."""

    def helper(first: Any, *others: Any) -> Any:
        return forms[type(first)](first, *others)

    new_helpers.append((helper, lambda first, *others: forms[first.instance_class]))
    return helper


def expect_runs(runs: float, edges: int) -> None:
    """Announce a job that costs about as much as peeling so many edges so many times."""
    _expect(runs * edges * EDGE_SECONDS)


def thread_pool(threads: int) -> ThreadPoolExecutor:
    """Threads that run kernels as this one does."""
    return ThreadPoolExecutor(threads, "", expected_seconds.set, (expected_seconds.get(),))


@once
def _native() -> Any:
    """Importing Numba can take seconds, which must not count against a time limit."""
    pause_clock("")
    try:
        return import_module(".native", __name__)
    finally:
        resume_clock()


def _is_worth_having(name: str) -> bool:
    """Compiling pays for one long job, or for a user whose shorter jobs have added up."""
    if name in _loaded or expected_seconds.get() > COMPILE_SECONDS:
        return True
    return cache.read(name) is not None or _lost_seconds() > 3 * COMPILE_SECONDS


def _lost_seconds() -> float:
    """The time that this installation has spent in plain Python for want of machine code."""
    return float(cache.read("lost") or 0)


def _expect(seconds: float) -> None:
    if seconds > expected_seconds.get():
        expected_seconds.set(seconds)


def _most_bytes(value: Any) -> int:
    if isinstance(value, tuple):
        return max(map(_most_bytes, value))
    return value.nbytes if isinstance(value, np.ndarray) else 0


def _as_python(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple.__new__(type(value), map(_as_python, value))
    if isinstance(value, np.ndarray):
        return value.data
    return value.item() if isinstance(value, np.generic) else value
