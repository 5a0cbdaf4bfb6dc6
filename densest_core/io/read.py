"""The one path from a file to a graph, for the library, the command line and the app."""

import io
from dataclasses import dataclass, replace
from itertools import islice
from typing import IO, Unpack

from ..errors import DensestError, warn_of
from ..graph import Graph
from .archives import unpack
from .files import Source, open_once
from .formats import sif
from .formats.format import Format
from .options import Overrides, Reading
from .registry import detect_binary, detect_text, first_lines, given_format
from .rows import EdgeRows
from .tables.grid import Grid
from .tables.lists import Lists, read_lists
from .tables.matrix import Matrix, read_matrix
from .tables.readings.layout import find_layout
from .tables.table import Table
from .tables.table_rows import read_table, with_settled_vertices
from .text import Text


def read_graph(
    path: Source,
    directed: bool = False,
    weight: str | int | None = None,
    *,
    vertices: object = None,
    **overrides: Unpack[Overrides],
) -> Graph:
    """Read a graph from a path or a binary file object. `notes` on it say what was read.

    `weight` is the name of a column, or its number counting from 1. `vertices` is a second table,
    as a file or a DataFrame, with a row of attributes for each vertex. The overrides, which
    docs/formats.md lists, settle what would otherwise be guessed. Where a guess is a close one,
    it is among the graph's `doubts`, and a `DensestWarning` is issued.

    >>> import io
    >>> g = read_graph(io.BytesIO(b"from,to,km\\nOslo,Bergen,463\\n"), weight="km")
    >>> g.edges, g.weights.tolist()
    ([('Oslo', 'Bergen')], [463.0])
    """
    reading = Reading(**overrides)
    with open_once(path) as (file, name):
        rows = open_content(file, name, reading).rows()
    if vertices is not None:
        from .vertex_files import with_vertices

        rows = with_vertices(rows, vertices)
    graph = rows.graph(directed, weight)
    warn_of(graph.doubts)
    return graph


def read_rows(data: bytes, name: str = "", reading: Reading | None = None) -> EdgeRows:
    """Read a file's content, without yet choosing a direction or weights."""
    return open_content(io.BytesIO(data), name, reading or Reading()).rows()


@dataclass(frozen=True)
class Content:
    """A file, unpacked and recognised, but not yet read through."""

    text: Text
    format: Format | None  # None for a table
    reading: Reading
    notes: list[str]
    suffix: str
    stored_as: Format | None = None  # for a table that was not text
    vertices: tuple[bytes, str] | None = None  # a workbook's sheet of them, and its title

    def grid(self) -> Grid:
        return Grid(self.text, self.reading.mark, self.suffix, self.stored_as is not None)

    def rows(self) -> EdgeRows:
        rows = self._other(self.format) if self.format else self._table()
        if not len(rows.names):
            raise DensestError("The file declares a graph with no vertices.")
        rows = replace(rows, notes=(*self.notes, *rows.notes, *self.text.notes))
        if not self.vertices:
            return rows
        from .matching import with_table
        from .vertex_table import from_sheet

        try:
            return with_table(rows, from_sheet(*self.vertices))
        except DensestError as error:  # nobody asked for that sheet, so it must not stop the edges
            return replace(rows, notes=(*rows.notes, f"A sheet of vertices was not used. {error}"))

    def _table(self) -> EdgeRows:
        grid = self.grid()
        layout, doubts = find_layout(grid, self.reading)
        if isinstance(layout, Matrix):
            rows = read_matrix(grid, layout, self.reading.two_sided)
        elif isinstance(layout, Lists):
            rows = with_settled_vertices(read_lists(grid, layout), self.reading)
        else:
            rows = read_table(Table(grid, layout))
        return replace(rows, doubts=(*doubts, *rows.doubts))

    def _other(self, format: Format) -> EdgeRows:
        assert format.read is not None
        for_tables = [
            name for name in ("header", "separator", "source", "target") if name not in format.takes
        ]
        self.reading.refuse(format.title, *for_tables)
        data = b"".join(chunk for chunk, _ in self.text.chunks())
        rows = with_settled_vertices(format.read(data, self.reading), self.reading)
        encoding = f"The text is {self.text.encoding or 'UTF-8'}."
        return replace(rows, notes=(rows.notes[0], encoding, *rows.notes[1:]))


def open_content(file: IO[bytes], name: str, reading: Reading, in_memory: bool = True) -> Content:
    """If not `in_memory`, the file is unpacked afresh each time that its text is gone through."""
    given = given_format(reading)
    stream, name, notes = unpack(file, name, in_memory)
    suffix = name.lower().rpartition(".")[2] if "." in name else ""
    binary = given if given and given.as_text else detect_binary(stream)
    if not (binary and "sheet" in binary.takes):
        reading.refuse("not a workbook", "sheet")
    if binary and binary.as_text:
        reading.refuse(binary.title, "separator", "encoding")
        data, note, nodes = binary.as_text(stream, reading)
        if given is binary:
            reading = replace(reading, format=None)
        if binary.has_header and reading.header is None:
            reading = replace(reading, header=True)
        reader = given if given and given.read else None
        text = Text(io.BytesIO(data))
        return Content(text, reader, reading, [*notes, note], suffix, binary, nodes)

    text = Text(stream, reading.encoding)
    (chunk, _), *more = islice(text.chunks(), 2)
    start = first_lines(chunk, not more, suffix)
    only_edges = reading.format == "edges" and reading.given.keys() <= {"format", "encoding"}
    if only_edges and sif.resembles(start):  # its note says that this makes vertices of column 2
        reading = replace(reading, source=1, target=2)
    found = given or detect_text(chunk, start, reading)
    return Content(text, found if found and found.read else None, reading, notes, suffix)
