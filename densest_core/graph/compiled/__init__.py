"""Inner loops, written once. They run as plain Python on a small graph, and compiled on others.

Loading Numba takes longer than solving a small graph without it. As plain Python, a kernel gets
each array as a `memoryview`, whose items are Python's own numbers. So it may index arrays, but may
not slice them or call NumPy, and must say where it wants a product `wrapped` to 64 bits.
"""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextvars import ContextVar
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np

from ...work import checkpoint
from .operations import at, prefetch, wrapped
from .sources import new_helpers

__all__ = [
    "PEELS_A_SOLVE",
    "at",
    "by_kind",
    "expect_runs",
    "inlined",
    "kernel",
    "prefetch",
    "thread_pool",
    "wrapped",
]

Function = TypeVar("Function", bound=Callable[..., Any])

#: A kernel is compiled once it is given an array larger than this: at about 10,000 edges.
SMALL_BYTES = 2**19
#: Or once so many edges are to be peeled in all. docs/performance.md has the times behind both.
SMALL_WORK = 600_000
PEELS_A_SOLVE = 4

#: Whether this thread has met a large graph. Its later, smaller steps are then compiled too.
large = ContextVar("large", default=False)


def kernel(function: Function) -> Function:
    """A loop that fills arrays which its caller made."""

    @wraps(function)
    def run(*arguments: Any) -> Any:
        checkpoint()
        if large.get() or _most_bytes(arguments) > SMALL_BYTES:
            from . import native

            large.set(True)
            if compiled := native.compiled(function):
                return compiled(*arguments)
        return function(*map(_as_python, arguments))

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


def expect_runs(runs: int, edges: int) -> None:
    """Many runs on a small graph are worth compiling for, as one on a large graph is."""
    if runs * edges > SMALL_WORK:
        large.set(True)


def thread_pool(threads: int) -> ThreadPoolExecutor:
    """Threads that run kernels as this one does."""
    return ThreadPoolExecutor(threads, initializer=large.set, initargs=(large.get(),))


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
