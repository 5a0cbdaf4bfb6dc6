"""Do a table's first lines give the numbers of vertices and edges? "n m" looks like an edge."""

import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ....errors import LineError, count, quote
from ....graph.weights import Ints
from ...arrow import from_numpy, string, strings, to_numpy
from ...cells import SPACES
from ...limits import check_declared
from ..evidence import Values
from ..grid import Grid
from ..names import NameTable
from .scoring import Candidate, Doubt, clue, weigh

_INTEGER = r"^(0|[1-9][0-9]{0,17})$"


class Counts(NamedTuple):
    rows: int  # the number of rows that hold the counts
    unnamed: pa.Array  # the declared vertices that appear in no edge


def find_counts(grid: Grid, sure: bool, notes: list[str], doubts: list[Doubt]) -> Counts | None:
    """Detect counts written as "n m", as "n n m", on two lines, or as a single number.

    `sure` is true if the user said that the file begins with counts.
    """
    rows, line = grid.first.head, int(grid.first.lines[0])
    alone = [row[0] for row in rows[:2] if len(row) == 1] if len(rows[0]) == 1 else []
    cells = alone or rows[0]
    if len(cells) > 3 or not all(re.match(_INTEGER, cell) for cell in cells):
        if sure:
            raise LineError(
                line,
                f"{quote(' '.join(cells))} is not a count of vertices and edges. Correct the "
                "line, or do not set header to counts.",
            )
        return None
    n, m, skip = int(cells[0]), int(cells[-1]), len(alone) or 1
    if alone and not sure and all(len(row) == 1 for row in rows):
        return None
    could_be_edge = not (sure or alone)
    if could_be_edge:
        # If n is far above m, this is probably an edge with a large id, and n vertices would waste
        # memory.
        unlikely = not m or not 0 < n <= 10 * m + 100 or len(grid.first) > 2 * m + 1
        if unlikely or (len(cells) == 3 and cells[0] != cells[1]):
            return None
    found = _survey(grid, skip, *((2 * m, n + n // 10 + 1) if could_be_edge else (None, None)))
    if found is None:
        return None

    edges, names = found
    if could_be_edge and m != edges and len(names) <= n / 2:
        return None  # neither count is close, so the line is an edge between large ids
    only_edges = len(cells) == 1 and m == edges
    if not only_edges:
        check_declared(n, 2 * edges, line)
    unnamed = np.empty(0, np.int64) if only_edges else _unnamed(names, n)
    vertices = count(n, "vertex", "vertices")
    said = f"{vertices} and {count(m, 'edge')}"
    if len(cells) == 1:
        said = count(m, "edge") if only_edges else vertices
    rows_fit = len(cells) == 1 or m == edges
    counts = Counts(skip, strings([]) if unnamed is None else from_numpy(unnamed).cast(pa.string()))
    follow = f"{count(edges, 'row')} follow, with {count(len(names), 'distinct name')}"
    if alone and not sure and (unnamed is None or not (rows_fit or edges == 2 * m)):
        fault = f"it seems to declare {said}, but {follow}. Is the file cut off?"
        raise LineError(line, f"{fault} To read the file anyway, set header to counts.")
    if not could_be_edge:
        notes.append(
            f"Line {line} gives the counts: {said}."
            if rows_fit
            else f"Line {line} gives the counts: {said}. However, {count(edges, 'row')} follow."
        )
        return counts

    clues = [clue("counts.usually_absent")]
    beyond = m > n and not pc.any(pc.equal(names, string(cells[-1]))).as_py()  # m is not a vertex
    is_long, is_near = edges > 7, abs(m - edges) <= m / 20 + 1 and abs(n - len(names)) <= n / 10 + 1
    if rows_fit and unnamed is not None:
        usual = grid.dialect.separator in (SPACES, "\t") or beyond
        clues.append(clue("counts.exact", m) if usual else clue("counts.exact_in_csv", m, is_long))
    elif is_long and is_near and _is_unlike_ids(m, names):
        clues.append(clue("counts.nearly"))
    elif beyond and unnamed is not None and is_long and len(names) > n / 2 and m > n + 1:
        is_double = edges == 2 * m
        clues.append(clue("counts.both_ways", m) if is_double else clue("counts.no_vertex", follow))
    question = (
        f"Line {line}, {quote(' '.join(cells))}, may be an edge, or the numbers of vertices and "
        "edges."
    )
    as_edge = Candidate[Counts | None](None, "an edge in the first row", {"header": False})
    as_counts = Candidate[Counts | None](
        counts, "the counts in the first row", {"header": "counts"}, clues
    )
    if (answer := weigh(question, [as_edge, as_counts], doubts)) is not None:
        notes.append(
            f"Line {line} was read as the counts: {said}. If it is an edge, set header to no."
        )
    return answer


def _survey(
    grid: Grid, skip: int, most_rows: int | None, most_names: int | None
) -> tuple[int, pa.Array] | None:
    """The number of rows and their names, or None as soon as there are too many."""
    rows, table = 0, NameTable()
    for body in grid.rows_after(skip):
        rows += len(body)
        starts = body.starts[body.widths > 1]
        table.number(body.values, np.r_[starts, starts + 1])
        if rows > (most_rows or rows) or table.count > (most_names or table.count):
            return None
    return rows, table.names


def _is_unlike_ids(number: int, names: pa.Array) -> bool:
    ids = Values(names)
    return not ids.is_integer or ids.within(2 * number, np.inf) or ids.within(0, number / 1.2)


def _unnamed(names: pa.Array, n: int) -> Ints | None:
    """The unused ids that complete a range of n vertices, or None if the names do not fit one."""
    if len(names) == n:
        return np.empty(0, np.int64)
    if pc.all(pc.match_substring_regex(names, _INTEGER)).as_py() is False:
        return None
    ids = to_numpy(names.cast(pa.int64()))
    lowest = int(ids.min(initial=1) > 0)
    return None if ids.max(initial=0) >= lowest + n else np.setdiff1d(np.arange(n) + lowest, ids)
