"""Weights as integer multiples of a common unit, so that sums and comparisons are exact.

0.1 + 0.2 is not 0.3 in floating point, but 1 + 2 tenths are 3 tenths. Throughout the package,
"units" means weights multiplied by the graph's `scale`, a power of ten. Units are stored in float64
arrays, which add integers exactly up to 2^53, so the same kernels handle exact and inexact weights.
"""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import DensestError, quote

Bytes = NDArray[np.uint8]
Flags = NDArray[np.bool_]
Floats = NDArray[np.float64]
Ints = NDArray[np.signedinteger[Any]]

#: The relative gap within which two densities count as equal, where arithmetic is not exact.
TOLERANCE = 1e-9
MAX_DECIMALS = 9
MAX_EXACT_TOTAL = 2.0**53
#: Weights outside this range could overflow or underflow when multiplied or squared.
MIN_WEIGHT, MAX_WEIGHT = 1e-100, 1e100
WEIGHT_RULE = "A weight must be 0, or a number from 1e-100 to 1e100."


def first_invalid(weights: Floats) -> int | None:
    """The position of the first weight that breaks `WEIGHT_RULE`, if any does."""
    valid = (weights == 0) | ((weights >= MIN_WEIGHT) & (weights <= MAX_WEIGHT))
    return None if valid.all() else int(valid.argmin())


def checked_weights(values: Iterable[Any], edge_count: int) -> Floats:
    """A caller's weights as an array, one for each edge."""
    if isinstance(values, Mapping):
        raise DensestError("Weights must be a sequence, in the order of the edges, not a mapping.")
    try:
        weights = np.array(values if isinstance(values, np.ndarray) else list(values), np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise DensestError(f"Weights must be a sequence of numbers: {error}.") from None
    if weights.shape != (edge_count,):
        raise DensestError(f"Give one weight for each edge: {edge_count}, not {weights.size}.")
    if (bad := first_invalid(weights)) is not None:
        raise DensestError(f"Edge {bad} has weight {quote(weights[bad].item())}. {WEIGHT_RULE}")
    return weights


def to_units(weights: Floats) -> tuple[Floats, int, bool]:
    """Return (units, scale, exact), where weight = units / scale. Exact units are integers.

    >>> to_units(np.array([0.1, 0.25]))
    (array([10., 25.]), 100, True)
    >>> to_units(np.array([1 / 3]))[1:]
    (1, False)
    """
    for decimals in range(MAX_DECIMALS + 1):
        scale = 10**decimals
        units = np.rint(weights * scale)
        if units.sum() >= MAX_EXACT_TOTAL:
            break
        if np.array_equal(units / scale, weights):
            return units, scale, True
    return weights, 1, False
