"""A first line of "n m", the counts of vertices and edges, which looks just like an edge."""

import re
from collections.abc import Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...errors import LineError, count, quote
from ...weights import Ints
from ..cells import Cells
from ..limits import check_declared
from .names import NameTable

_WHOLE = r"^(0|[1-9][0-9]{0,17})$"


def read_counts_line(
    first: Cells, rest: Iterable[Cells], notes: list[str], sure: bool
) -> pa.Array | None:
    """If the first row gives the counts, return the vertices that it declares and no edge names.

    Unless we are `sure`, it does when m rows follow and their names fit n: there are n of them, or
    they are numbers from 0 or 1 up to n. Otherwise it is an edge, and the result is None.
    """
    row, line = first.row(0), int(first.lines[0])
    if len(row) not in (2, 2 + sure) or not all(re.match(_WHOLE, cell) for cell in row):
        if sure:
            raise LineError(line, f"{quote(' '.join(row))} is not a count of vertices and edges.")
        return None
    n, m, rows, table = int(row[0]), int(row[-1]), 0, NameTable()
    # Far more vertices than edges is likelier an edge with a large id, and would cost memory.
    if not sure and (not m or not 0 < n <= 10 * m + 100 or len(first) > 2 * m + 1):
        return None
    for body in rest:
        rows += len(body)
        starts = body.starts[body.widths > 1]
        table.number(body.values, np.r_[starts, starts + 1])
        if not sure and (rows > 2 * m or table.count > n):
            return None

    check_declared(n, 2 * rows, line)
    missing = _unnamed(table.names, n)
    counts = f"{count(n, 'vertex', 'vertices')} and {count(m, 'edge')}"
    if sure:
        differs = f", though {count(rows, 'row')} follow" * (m != rows)
        notes.append(f"Line {line} gives the counts, {counts}{differs}.")
    elif m == rows and missing is not None:
        notes.append(f"Line {line} was read as the counts, {counts}. If not, set header to no.")
    else:
        if table.count == n and not pc.any(pc.equal(table.names, row[1])).as_py():
            notes.append(
                f"Line {line} may count {counts}, but {rows:,} rows follow. "
                "If it does, set header to counts."
            )
        return None
    return pc.cast(pa.array([] if missing is None else missing), pa.string())


def _unnamed(names: pa.Array, n: int) -> Ints | None:
    """The numbers that would bring the names up to n vertices, or None if they do not fit n."""
    if len(names) == n:
        return np.empty(0, np.int64)
    if pc.all(pc.match_substring_regex(names, _WHOLE)).as_py() is False:
        return None
    ids = pc.cast(names, pa.int64()).to_numpy()
    lowest = int(ids.min(initial=1) > 0)
    return None if ids.max(initial=0) >= lowest + n else np.setdiff1d(np.arange(n) + lowest, ids)
