"""Detect repeated edges in a stream, using memory that does not grow with the number of rows."""

import numpy as np

from ..graph.compiled import at, kernel, wrapped
from ..graph.weights import Ints

#: The number of distinct edges that `DistinctEdges` is guaranteed to hold, in 64 MB.
MAX_DISTINCT = 6_000_000


@kernel
def imbalance(ends: Ints) -> int:
    """A checksum in which a row and its reverse cancel, in whatever order they come.

    Over a file that lists every edge both ways, the checksums add up to 0, modulo 2^64.
    """
    total = 0
    for row in range(len(ends)):
        u, v = ends[row, 0], ends[row, 1]
        mixed = wrapped(min(u, v)) << 32 | max(u, v)
        for _ in range(3):
            mixed = wrapped((mixed ^ mixed >> 31 & 0x1FFFFFFFF) * 0x1E3779B97F4A7C15)
        total = wrapped(total + mixed * ((u < v) - (u > v)))
    return total


class DistinctEdges:
    """A set of edges in a buffer of fixed size, which gives up if there are too many."""

    def __init__(self) -> None:
        self._keys: Ints | None = np.empty(MAX_DISTINCT * 4 // 3, np.int64)
        self._size = 0

    @property
    def gave_up(self) -> bool:
        return self._keys is None

    def add(self, ends: Ints) -> None:
        keys = ends.min(axis=1).astype(np.int64) << 32 | ends.max(axis=1)
        while len(keys) and self._keys is not None:
            free = self._keys[self._size : self._size + len(keys)]
            free[:], keys = keys[: len(free)], keys[len(free) :]
            self._size += len(free)
            if len(keys) and len(self.keys()) > MAX_DISTINCT:
                self._keys = None

    def keys(self) -> Ints:
        """The distinct edges so far, each encoded as (lower endpoint << 32 | higher endpoint)."""
        assert self._keys is not None
        self._keys[: self._size].sort()
        self._size = _drop_repeats(self._keys[: self._size])
        return self._keys[: self._size]


@kernel
def _drop_repeats(keys: Ints) -> int:
    """Remove duplicates from sorted keys and return their number, in place to save memory."""
    kept = min(len(keys), 1)
    for index in range(1, len(keys)):
        keys[at(kept)] = keys[index]
        kept += keys[index] != keys[at(kept - 1)]
    return kept
