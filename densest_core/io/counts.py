"""A first line of "n m", the counts of vertices and edges, which looks just like an edge."""

import re
from collections.abc import Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..errors import count
from .cells import Cells
from .names import NameTable

_WHOLE = r"^(0|[1-9][0-9]{0,17})$"


def read_counts_line(first: Cells, rest: Iterable[Cells], notes: list[str]) -> pa.Array | None:
    """If the first row gives the counts, return the vertices that it declares and no edge names.

    It does when m rows follow and their names fit n: there are n of them, or they are numbers
    from 0 or 1 up to n. Otherwise it is an edge, and the result is None.
    """
    row, line = first.row(0), first.lines[0]
    if len(row) != 2 or not all(re.match(_WHOLE, cell) for cell in row):
        return None
    n, m, rows, table = int(row[0]), int(row[1]), 0, NameTable()
    # Far more vertices than edges is likelier an edge with a large id, and would cost memory.
    if not m or not 0 < n <= 10 * m + 100 or len(first) > 2 * m + 1:
        return None
    for body in rest:
        rows += len(body)
        starts = body.starts[body.widths > 1]
        table.number(body.values, np.r_[starts, starts + 1])
        if rows > 2 * m or table.count > n:
            return None

    names, counts = table.names, f"{count(n, 'vertex', 'vertices')} and {count(m, 'edge')}"
    if m != rows:
        if len(names) == n and not pc.any(pc.equal(names, row[1])).as_py():
            notes.append(f"Line {line} was read as an edge, not as {counts}: {rows:,} rows follow.")
        return None
    missing = np.empty(0, np.int64)
    if len(names) != n:
        if not pc.all(pc.match_substring_regex(names, _WHOLE)).as_py():
            return None
        ids = pc.cast(names, pa.int64()).to_numpy()
        lowest = int(ids.min() > 0)
        if ids.max() >= lowest + n:
            return None
        missing = np.setdiff1d(np.arange(lowest, lowest + n), ids)
    notes.append(
        f"Line {line} was read as the counts, {counts}. "
        "If it is an edge, put the header 'source target' above it."
    )
    return pc.cast(pa.array(missing), pa.string())
