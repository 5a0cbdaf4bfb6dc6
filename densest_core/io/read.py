"""The one path from a file to a graph, for the library, the command line and the app."""

import io
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import islice
from typing import IO, Unpack

from ..errors import DensestError
from ..graph import Graph
from .archives import unpack
from .detect import detect_format
from .files import Source, open_once
from .formats import dimacs, dot, gexf, gml, graphml, matrix_market, metis, node_link, pajek, sif
from .formats.xlsx import sheet_as_text
from .options import FORMATS, Overrides, Reading
from .rows import EdgeRows
from .tables.grid import Grid
from .tables.matrix import find_matrix, read_matrix
from .tables.table import Table
from .tables.table_rows import read_table
from .text import Text

_READERS: dict[str, Callable[[bytes], EdgeRows]] = {
    "mtx": matrix_market.read,
    "pajek": pajek.read,
    "gml": gml.read,
    "graphml": graphml.read,
    "gexf": gexf.read,
    "sif": sif.read,
    "dot": dot.read,
    "dimacs": dimacs.read,
    "metis": metis.read,
}


def read_graph(
    path: Source,
    directed: bool = False,
    weight: str | int | None = None,
    **overrides: Unpack[Overrides],
) -> Graph:
    """Read a graph from a path or a binary file object. `notes` on it say what was read.

    `weight` is the name of a column, or its number counting from 1. The overrides, which
    docs/formats.md lists, settle what would otherwise be guessed.

    >>> import io
    >>> g = read_graph(io.BytesIO(b"from,to,km\\nOslo,Bergen,463\\n"), weight="km")
    >>> g.edges, g.weights.tolist()
    ([('Oslo', 'Bergen')], [463.0])
    """
    reading = Reading(**overrides)
    with open_once(path) as (file, name):
        rows = open_content(file, name, reading).rows()
    return rows.graph(directed, weight)


def read_rows(data: bytes, name: str = "", reading: Reading | None = None) -> EdgeRows:
    """Read a file's content, without yet choosing a direction or weights."""
    return open_content(io.BytesIO(data), name, reading or Reading()).rows()


@dataclass(frozen=True)
class Content:
    """A file, unpacked and recognised, but not yet read through."""

    text: Text
    format: str | None  # None for a table that may have either shape
    reading: Reading
    notes: list[str]
    from_sheet: bool

    @property
    def is_table(self) -> bool:
        return self.format in (None, "edges", "matrix")

    def grid(self) -> Grid:
        return Grid(self.text, self.reading.mark, self.from_sheet)

    def rows(self) -> EdgeRows:
        rows = self._table() if self.is_table else self._other(str(self.format))
        if not len(rows.names):
            raise DensestError("The file declares a graph with no vertices.")
        return replace(rows, notes=(*self.notes, *rows.notes, *self.text.notes))

    def _table(self) -> EdgeRows:
        grid = self.grid()
        matrix, notes = find_matrix(grid, self.reading)
        return read_matrix(grid, matrix) if matrix else read_table(Table(grid, self.reading, notes))

    def _other(self, kind: str) -> EdgeRows:
        self.reading.refuse(FORMATS[kind], "header", "separator")
        data = b"".join(chunk for chunk, _ in self.text.chunks())
        if kind == "json":
            rows = node_link.read(data, self.reading.source, self.reading.target)
        else:
            self.reading.refuse(FORMATS[kind], "source", "target")
            rows = _READERS[kind](data)
        encoding = f"The text is {self.text.encoding or 'UTF-8'}."
        return replace(rows, notes=(rows.notes[0], encoding, *rows.notes[1:]))


def open_content(file: IO[bytes], name: str, reading: Reading, in_memory: bool = True) -> Content:
    """If not `in_memory`, the file is unpacked afresh each time that its text is gone through."""
    stream, name, notes, is_workbook = unpack(file, name, in_memory)
    if is_workbook:
        reading.refuse("a workbook", "separator", "encoding")
        data, note = sheet_as_text(stream, reading.sheet)
        return Content(Text(io.BytesIO(data)), reading.format, reading, [*notes, note], True)
    reading.refuse("not a workbook", "sheet")
    text, kind = Text(stream, reading.encoding), reading.format
    if kind is None:
        (start, _), *more = islice(text.chunks(), 2)
        kind = detect_format(start, not more, name)
        # These two are only guessed at, and the options of a table say that the guess is wrong.
        if kind in ("sif", "metis") and set(reading.given) - {"encoding"}:
            kind = None
    return Content(text, kind, reading, notes, False)
