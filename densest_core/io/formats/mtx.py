"""Matrix Market. Entry (i, j) is an arc from i to j; a non-square matrix is a bipartite graph."""

import re

import numpy as np

from ...errors import DensestError, LineError, count
from ...graph.notes import routine
from ...graph.weights import Ints
from ..arrow import pick
from ..limits import check_declared
from ..numbers import is_zero
from ..options import Reading
from ..rows import EdgeRows
from . import numbered
from .format import Format, Start


def read(data: bytes, reading: Reading) -> EdgeRows:
    banner = re.match(rb"(?i)\s*%+\s*MatrixMarket(.*)", data)
    words = banner[1].decode().lower().split() if banner else []
    symmetric = bool({"symmetric", "skew-symmetric", "hermitian"} & set(words))
    rows = numbered.split_rows(data, b"%")
    if not len(rows):
        raise DensestError("The Matrix Market file has no size line. Is it cut off?")
    line, body, dense = int(rows.lines[0]), rows.select(slice(1, None)), "array" in words
    shape = "rows columns" if dense else "rows columns entries"
    height, width, *entries = numbered.counts(rows.row(0), line, range(3 - dense, 4 - dense), shape)
    square = height == width
    if symmetric and not square:
        raise LineError(
            line,
            "a symmetric matrix must be square. Correct the size line or the MatrixMarket header.",
        )
    check_declared(height if square else height + width, 2 * len(body), line)

    if dense:
        skip = int("skew-symmetric" in words)
        size = (height - skip) * (height - skip + 1) // 2 if symmetric else height * width
        numbered.check_complete(size, len(body), "value", line)
        tails, heads = _by_columns(height, width, skip if symmetric else None)
        values = body.column(0)
    else:
        numbered.check_complete(entries[0], len(body), "row", line)
        tails = numbered.vertex_numbers(body.column(0), body.lines, height)
        heads = numbered.vertex_numbers(body.column(1), body.lines, width)
        values = body.column(2)

    notes, kept = [routine("Read as Matrix Market.")], ~is_zero(values)
    if "complex" in words:
        kept |= ~is_zero(body.column(1 if dense else 3))
    if not dense and not kept.all():
        notes.append(
            f"Skipped {count(int(np.count_nonzero(~kept)), 'entry', 'entries')} equal to 0, since "
            "0 means no edge."
        )
    bipartite = not square if reading.two_sided is None else reading.two_sided
    if bipartite:
        if symmetric:  # in a bipartite graph, the omitted triangle holds different edges
            mirrored = np.flatnonzero(tails != heads)
            tails, heads = np.r_[tails, heads[mirrored]], np.r_[heads, tails[mirrored]]
            again = np.r_[np.arange(len(body)), mirrored]
            body, values, kept = body.select(again), pick(values, again), kept[again]
        notes.append(
            "The matrix's rows and columns are different vertices, so the graph is bipartite."
        )
        names = np.r_[
            numbered.numbered_names(height, "row "), numbered.numbered_names(width, "column ")
        ]
        heads = heads + height
    else:
        names = numbered.numbered_names(max(height, width))
    real = (dense or (body.widths > 2).any()) and "complex" not in words
    if "complex" in words:
        notes.append("The matrix's entries are complex numbers, which cannot be used as weights.")
    columns = numbered.weight_column(pick(values, kept), body.lines[kept]) if real else {}
    undirected = np.ones(np.count_nonzero(kept), bool) if symmetric else None
    found = EdgeRows(
        names, tails[kept], heads[kept], columns, undirected, tuple(notes), is_matrix=True
    )
    return found.split_at(height) if bipartite else found


def _by_columns(height: int, width: int, below: int | None) -> tuple[Ints, Ints]:
    """The row and column of each value of a dense matrix, in column-major order.

    Unless `below` is None, only the entries at least that far below the diagonal are stored.
    """
    if below is None:
        columns, rows = np.divmod(np.arange(height * width), max(height, 1))
    else:
        columns, rows = np.triu_indices(height, below)
    return rows.astype(np.int32), np.minimum(columns, width - 1).astype(np.int32)


def resembles(start: Start) -> bool:
    """Recognise a .mtx file with no MatrixMarket header, as some collections publish them."""
    sizes = rb"\s*+(%.*+\s*+)*+(\d+)\s+\2\s+\d+\s*\n"
    return start.suffix == "mtx" and re.match(sizes, start.text) is not None


FORMAT = Format("Matrix Market", read, signature=rb"(?i:%+\s*MatrixMarket)", resembles=resembles)
