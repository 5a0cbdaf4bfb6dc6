"""Values that are computed when they are first used."""

import functools
from collections.abc import Callable
from contextlib import nullcontext
from typing import Any, TypeVar

Value = TypeVar("Value")


class cached_property(functools.cached_property[Value]):  # noqa: TID251
    """The standard one, without the lock that Python 3.11 shares among all instances.

    Work can queue for a core at any checkpoint. If it held that lock, whoever has the core could
    wait for it for ever. As from Python 3.12 on, two threads may both compute a value.
    """

    def __init__(self, compute: Callable[[Any], Value]) -> None:
        super().__init__(compute)
        self.lock = nullcontext()
