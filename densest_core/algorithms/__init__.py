"""The algorithms, one per module. Each works on a graph's arrays and returns a result."""

from collections.abc import Callable

#: Called with the fraction of the work that is done, from 0 to 1.
Progress = Callable[[float], None]
