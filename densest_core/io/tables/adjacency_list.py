"""A table as an adjacency list: each row is a vertex, and then its neighbours."""

import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from ...errors import LineError
from ...graph.notes import routine
from ...graph.weights import Ints
from ..arrow import as_names, buffers, strings
from ..cells import Cells
from ..rows import EdgeRows
from .grid import Grid
from .names import NameTable


class AdjacencyList(NamedTuple):
    first_row: int
    packed: bool  # whether the neighbours are listed in one cell, with their own separator


def unpack(cell: str) -> list[str]:
    """The names in one cell.

    >>> unpack("['Ann Lee', 'Bo']"), unpack("2 3")
    (['Ann Lee', 'Bo'], ['2', '3'])
    """
    inner = cell.strip("[]{}")
    pieces = re.split("[,;|]", inner) if re.search("[,;|'\"]", inner) else inner.split()
    return [name for piece in pieces if (name := piece.strip(" '\""))]


def read_adjacency_list(grid: Grid, lists: AdjacencyList) -> EdgeRows:
    table, tails, heads = NameTable(), [np.empty(0, np.int32)], [np.empty(0, np.int32)]
    for body in grid.rows_after(lists.first_row):
        if not (named := body.is_filled(0)).all():
            fault = (
                "it lists neighbours, but its first cell, which should name the vertex, is "
                "empty. Correct or delete the line."
            )
            raise LineError(int(body.lines[named.argmin()]), fault)
        values, cells, rows = _unpacked(body) if lists.packed else _filled_cells(body)
        vertices = table.number(values, cells.astype(np.int32))
        leads = np.diff(rows, prepend=-1) > 0
        tails.append(vertices[leads][rows[~leads]])
        heads.append(vertices[~leads])
    notes = grid.notes("an adjacency list")
    if lists.first_row:
        notes.append(routine(f"Line {grid.first.lines[0]} is a header."))
    notes.append(routine("If each row is one edge, set format to edges."))
    names = as_names(table.names)
    return EdgeRows(names, np.concatenate(tails), np.concatenate(heads), {}, None, tuple(notes))


def _filled_cells(body: Cells) -> tuple[pa.Array, Ints, Ints]:
    """The cell values, the indices of the non-empty cells, and the row of each of those."""
    rows, columns = body.places()
    cells, offsets = body.starts[rows] + columns, buffers(body.values)[1]
    filled = offsets[cells + 1] > offsets[cells]
    return body.values, cells[filled], rows[filled]


def _unpacked(body: Cells) -> tuple[pa.Array, Ints, Ints]:
    rows = map(body.row, range(len(body)))
    lists = [[vertex, *unpack(" ".join(cells))] for vertex, *cells in rows]
    names = strings(name for names in lists for name in names)
    return names, np.arange(len(names)), np.repeat(np.arange(len(lists)), list(map(len, lists)))
