"""A matrix's row and column of totals, such as those that pandas' `margins=True` adds."""

import math
from collections.abc import Callable
from itertools import compress

import numpy as np

from ...errors import quote
from ...graph.weights import Flags, Floats
from .matrix_labels import Entries, Labels
from .readings.column_names import is_margin


def find_totals(
    entries: Entries, labels: Labels, values: Callable[[], Floats], notes: list[str]
) -> list[Flags]:
    """For each row and for each column, whether it holds data and not the totals of the rest."""
    places, is_data = (entries.rows, entries.columns), [np.ones(n, bool) for n in entries.shape]
    at, names = zip(*map(_candidate, labels), strict=True)
    inside = [places[axis] == at[axis] for axis in (0, 1)]
    # A row of totals and a column of totals have the same label, and meet in a grand total.
    both = "" != names[0] == names[1] and bool((inside[0] & inside[1]).any())
    for axis, (name, own) in enumerate(zip(names, inside, strict=True)):
        is_named = is_margin(name)
        # A vertex called Total can equal the sum of the rest by chance, if each sum has one term.
        if both or name == "All" or (is_named and np.sum(~own) > np.sum(own)):
            across, numbers = places[1 - axis], values()
            totals, sums = (np.bincount(across, numbers * side) for side in (own, ~own))
            # Spreadsheets round displayed values, and pandas' margins may be means or maxima.
            adds_up = np.allclose(totals, sums, 0.02 if is_named else 1e-9, equal_nan=True)
            covers = (name == "All" or (both and is_named)) and {*across[own]} == {*across[~own]}
            is_uniform = len(numbers) == math.prod(entries.shape) and not np.ptp(numbers)
            if (adds_up and (is_named or len(labels[axis]) > 3)) or (covers and not is_uniform):
                is_data[axis][at[axis]] = False
                notes.append(f"Skipped the {('row', 'column')[axis]} of totals, {quote(name)}.")
    return is_data


def _candidate(labels: list[str]) -> tuple[int, str]:
    """The index and label of the last row or column named like a total, or else of the last one."""
    if len(labels) < 3 - ("All" in labels):
        return -1, ""
    return max(enumerate(labels), key=lambda pair: (is_margin(pair[1]), pair[0]))


def without_totals(
    entries: Entries, labels: Labels, values: Callable[[], Floats], notes: list[str]
) -> tuple[Entries, Labels, Flags]:
    """Drop any row and column of totals. Also returns which entries are left."""
    rows, columns = find_totals(entries, labels, values, notes)
    kept = rows[entries.rows] & columns[entries.columns]
    u, v = (np.cumsum(rows) - 1)[entries.rows], (np.cumsum(columns) - 1)[entries.columns]
    left = Entries(u[kept], v[kept], (int(rows.sum()), int(columns.sum())), entries.last_line)
    return left, ([*compress(labels[0], rows)], [*compress(labels[1], columns)]), kept
