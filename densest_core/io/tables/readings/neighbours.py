"""The clues that a table is an adjacency list: each row is a vertex and then its neighbours."""

import re
from collections.abc import Iterator

from ...numbers import is_number
from ...options import Reading
from ..adjacency_list import AdjacencyList, unpack
from ..grid import Grid
from . import column_names
from .endpoint_clues import ARROWS
from .header import Header, Rows
from .scoring import Clue, clue


def as_adjacency_list(
    grid: Grid, header: Header, reading: Reading
) -> tuple[AdjacencyList, list[Clue]]:
    """The table's layout as an adjacency list, and the clues that it is one."""
    first, *below = rows = grid.first.head
    names = {cell for row in below for cell in row}
    # The first line may be the number of vertices. It is not a vertex if the ids start at 0, or if
    # that id has another row.
    counted = first == [str(len(grid.first) - 1)] and (
        "0" in names or first[0] in (row[0] for row in below)
    )
    has_header = all(map(column_names.is_known, first)) and first[0] not in names and len(first) > 1
    skip = int(counted or has_header) if reading.header is None else int(bool(reading.header))
    if header.row is not None and not any(map(is_number, rows[header.row][1:])):
        skip = header.first_edge
    elif header.columns and not header.columns[0]:
        return AdjacencyList(skip, False), []
    rows = rows[skip:]
    if len({row[0] for row in rows}) < len(rows) and reading.format is None:
        return AdjacencyList(skip, False), []
    if _are_packed(grid, rows, skip):
        return AdjacencyList(skip, True), [clue("lists.packed")]
    return AdjacencyList(skip, False), list(_clues(grid, rows, skip))


def _are_packed(grid: Grid, rows: Rows, skip: int) -> bool:
    """Whether neighbours have a separator of their own, as in: 1<tab>2,3,4"""
    if any(len(row) > 2 and not row[1].endswith((",", ";")) for row in rows):
        return False
    cells = [" ".join(row[1:]) for row in rows if len(row) > 1]
    lists = [unpack(cell) for cell in cells]
    if sum(len(names) > 1 for names in lists) < max(0.3 * len(lists), 2):
        return False
    heads = {*grid.sample(skip, large=True)[0].cells.to_pylist()}
    listed = [name for names in lists for name in names]
    return sum(name in heads for name in listed) > 0.6 * len(listed) and not heads >= {*cells}


def _clues(grid: Grid, rows: Rows, skip: int) -> Iterator[Clue]:
    if grid.suffix in ("adj", "adjlist") or any(
        re.match("# GMT ", c) for c in grid.dialect.preamble
    ):
        yield clue("lists.declared")
    if all(len(row) > 2 and row[1] in ARROWS for row in rows):
        return
    further = [cell for row in rows for cell in row[2:] if cell]
    numbered = all(row[0].isdecimal() for row in rows)
    if not further or (numbered and not all(map(str.isdecimal, further))):
        return
    if not numbered and all(map(is_number, further)):
        return
    if any(len({*row[1:]} - {""}) < len([cell for cell in row[1:] if cell]) for row in rows):
        return

    widths = {len(row) for row in rows}
    heads = {*grid.sample(skip, large=len(widths) > 1)[0].cells.to_pylist()}
    with_rows = sum(cell in heads for cell in further) / len(further)
    closed = with_rows == 1 and all(row[1] in heads for row in rows if len(row) > 1 and row[1])
    pairs = {(row[0], cell) for row in rows for cell in row[1:] if cell}
    seen = {row[0] for row in rows}
    inner = [(u, v) for u, v in pairs if v in seen and u != v]
    yield clue("lists.uneven", strength=len(widths) > 1)
    yield clue("lists.three_lengths", strength=len(widths) > 2)
    yield clue("lists.five_lengths", strength=len(widths) > 4)
    if closed and 1 in widths:
        yield clue("lists.lone_names")
    elif closed and (max(widths) > 3 or len(widths) > 1):
        yield clue("lists.closed")
    elif with_rows > 0.3:
        yield clue("lists.some_have_rows")
    if with_rows > 0.5 and not numbered:
        yield clue("lists.words_have_rows")
    if closed and len(inner) > 6 - 2 * (not numbered) and all((v, u) in pairs for u, v in inner):
        yield clue("lists.mutual")
