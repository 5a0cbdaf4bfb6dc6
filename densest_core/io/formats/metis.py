"""METIS: a line "n m [fmt [ncon]]", then one line of neighbours for each vertex in turn."""

import re

import numpy as np

from ...errors import DensestError, LineError
from ...graph.notes import routine
from ..arrow import pick
from ..limits import check_declared
from ..options import Reading
from ..rows import EdgeRows
from . import numbered
from .format import Format, Start

_HEADER = re.compile(rb"\s*+(?:%.*+\s*+)*+\d+[ \t]+\d+(?:[ \t]+[01]{1,3}(?:[ \t]+\d+)?)?[ \t]*\n")


def read(data: bytes, reading: Reading) -> EdgeRows:
    # An empty line is an isolated vertex, so comment lines are subtracted from line numbers below.
    rows = numbered.split_rows(data, b"%")
    if not len(rows):
        raise DensestError(
            "The METIS file has no line with the numbers of vertices and edges. Is it cut off?"
        )
    line, body = int(rows.lines[0]), rows.select(slice(1, None))
    n, m, skip, stride = _layout(rows.row(0), line)
    check_declared(n, len(data), line)
    is_comment = [text.lstrip().startswith(b"%") for text in data.split(b"\n")[line:]]
    vertices = body.lines - line - 1 - np.cumsum(is_comment)[body.lines - line - 1]
    if (bad := (vertices >= n) | (body.widths < skip) | ((body.widths - skip) % stride > 0)).any():
        row = int(bad.argmax())
        fault = (
            f"it comes after the last of the {n:,} vertices"
            if vertices[row] >= n
            else "a number is missing from the format"
        )
        raise LineError(
            int(body.lines[row]),
            f"{fault} that line {line} declares. Correct one of the two lines.",
        )

    degrees = (body.widths - skip) // stride
    row_of = np.repeat(np.arange(len(body)), degrees)
    within = np.arange(len(row_of)) - np.repeat(np.cumsum(degrees) - degrees, degrees)
    cells, lines = body.starts[row_of] + skip + within * stride, body.lines[row_of]
    tails = vertices[row_of].astype(np.int32)
    heads = numbered.vertex_numbers(pick(body.values, cells), lines, n)
    if not 2 * m - int(np.count_nonzero(tails == heads)) <= len(tails) <= 2 * m:
        numbered.check_complete(2 * m, len(tails), "endpoint", line)
    columns = numbered.weight_column(pick(body.values, cells + 1), lines) if stride == 2 else {}
    notes = [routine("Read as METIS; for a plain edge list, set format to edges.")]
    if skip:
        notes.append("The vertex weights are not used.")
    undirected = np.ones(len(tails), bool)
    return EdgeRows(numbered.numbered_names(n), tails, heads, columns, undirected, tuple(notes))


def resembles(start: Start) -> bool:
    """Whether the first lines are lists of neighbours that agree with one another."""
    if not _HEADER.match(start.text):
        return False
    whole, named = start.whole, start.suffix == "graph"
    lines = start.text.decode(errors="ignore").strip().split("\n")
    header, *rows = [line.split() for line in lines if not line.lstrip().startswith("%")] or [[]]
    if not rows or any(len(cell) > 100 for cell in header):
        return False
    n, m, skip, stride = _layout(header, 1)
    uneven = len({len(row) for row in rows if row}) > 2
    if named and len({len(row) for row in rows if row}) > 1:
        return True
    endpoints = [
        (str(vertex), endpoint)
        for vertex, row in enumerate(rows, 1)
        for endpoint in row[skip::stride]
    ]
    seen = {str(vertex) for vertex in range(1, len(rows) + 1)}
    pairs = {(u, v) for u, v in endpoints if whole or v in seen}
    mutual = all((v, u) in pairs for u, v in pairs) and (len(pairs) > 1 or (uneven and not whole))
    return mutual and len(rows) <= n and (len(endpoints) == 2 * m or not whole)


def _layout(header: list[str], line: int) -> tuple[int, int, int, int]:
    """Return n, m, the number of fields before the neighbours, and the number per neighbour."""
    n, m, *rest = numbered.counts(header, line, range(2, 5), "VERTICES EDGES [FMT [NCON]]")
    sizes, vertex_weights, edge_weights = (int(d == "1") for d in f"{[*rest, 0][0]:03}"[-3:])
    weights_each = min(rest[1], 2**20) if len(rest) > 1 else 1
    return n, m, sizes + vertex_weights * weights_each, 1 + edge_weights


FORMAT = Format("METIS", read, suffixes=("metis",), resembles=resembles)
