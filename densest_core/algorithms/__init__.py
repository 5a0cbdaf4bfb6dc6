"""The algorithms, one to a module: arrays in, results out."""

from collections.abc import Callable

#: Called with the share of the work that is done, from 0 to 1.
Progress = Callable[[float], None]
