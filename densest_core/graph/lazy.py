"""Values that are computed when they are first used."""

import functools
from collections.abc import Callable
from contextlib import nullcontext
from typing import Any, TypeVar

Value = TypeVar("Value")


class cached_property(functools.cached_property[Value]):  # noqa: TID251
    """`functools.cached_property` without the lock that Python 3.11 shares among all instances.

    With that lock, one visitor's large graph would block every other visitor who needs the same
    property. As in Python 3.12 and later, two threads may both compute the value.
    """

    def __init__(self, compute: Callable[[Any], Value]) -> None:
        super().__init__(compute)
        self.lock = nullcontext()
