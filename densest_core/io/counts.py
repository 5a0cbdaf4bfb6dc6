"""A first line of "n m", the counts of vertices and edges, which looks just like an edge."""

import pyarrow as pa
import pyarrow.compute as pc

from ..errors import count
from ..graph import Names, name_array
from .cells import Cells

_WHOLE = r"^(0|[1-9]\d{0,17})$"


def read_counts_line(cells: Cells, notes: list[str]) -> Names | None:
    """If the first row gives the counts, return the vertices that it declares and no edge names.

    It does when m rows follow and their names fit n: there are n of them, or they are numbers
    from 0 or 1 up to n. Otherwise it is an edge, and the result is None.
    """
    first = cells.head[0]
    if len(first) != 2 or not pc.all(pc.match_substring_regex(first, _WHOLE)).as_py():
        return None
    n, m, rows = int(first[0]), int(first[1]), len(cells) - 1
    # Far more vertices than edges is likelier an edge with a large id, and would cost memory.
    if not rows or not 0 < n <= 10 * rows + 100 or not rows / 2 <= m <= rows * 2:
        return None
    body = cells.select(slice(1, None))
    names = pc.unique(pa.concat_arrays([body.column(0), body.column(1)]))
    line, counts = cells.lines[0], f"{count(n, 'vertex', 'vertices')} and {count(m, 'edge')}"
    if m != rows:
        if len(names) == n and not pc.any(pc.equal(names, first[1])).as_py():
            notes.append(f"Line {line} was read as an edge, not as {counts}: {rows:,} rows follow.")
        return None

    missing: list[int] = []
    if len(names) != n:
        if not pc.all(pc.match_substring_regex(names, _WHOLE)).as_py():
            return None
        ids = set(pc.cast(names, pa.int64()).to_pylist())
        lowest = 0 if 0 in ids else 1
        if max(ids) >= lowest + n:
            return None
        missing = [vertex for vertex in range(lowest, lowest + n) if vertex not in ids]
    notes.append(
        f"Line {line} was read as the counts, {counts}. "
        "If it is an edge, put the header 'source target' above it."
    )
    return name_array(map(str, missing))
