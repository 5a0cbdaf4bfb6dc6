"""Streaming a file: the passes, then a recount of the answer so that its density is true."""

import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import IO

import numpy as np
import pyarrow as pa

from .algorithms import Progress, streaming
from .algorithms.repeats import MAX_DISTINCT, DistinctEdges, imbalance
from .errors import DensestError, count
from .graph import build_graph
from .graph.compiled import expect_runs
from .graph.weights import Flags, Ints
from .io.archives import reporting_damage
from .io.arrow import as_names, pick, strings
from .io.edge_list import edge_lines
from .io.files import write_file
from .io.options import Reading
from .io.read import Content, open_content
from .io.rows import EdgeRows
from .io.tables.names import grown
from .io.tables.readings.layout import EdgeLayout, find_layout
from .io.tables.readings.scoring import Doubt
from .io.tables.table import Table
from .io.tables.vertices import Vertices
from .results import Streamed

EDGES_PER_WRITE = 50_000
PEELS_PER_STREAM, ROW_BYTES = 30, 10  # roughly, to tell whether compiled code will pay
_NO_EDGE_LIST = "Only an edge list or CSV can be streamed. Use another method."


def open_stream(
    file: IO[bytes], name: str, reading: Reading, progress: Progress | None
) -> "EdgeStream":
    size = file.seek(0, os.SEEK_END)
    expect_runs(PEELS_PER_STREAM, size // ROW_BYTES)
    with reporting_damage():
        content = open_content(file, name, reading, in_memory=False)
        if content.format is not None:
            raise DensestError(_NO_EDGE_LIST)
        if content.table:
            return LoadedStream(content.rows())
        return FileStream(content, lambda: file.tell() / size, progress)


class EdgeStream(ABC):
    """Rows that can be gone through any number of times."""

    settled: Vertices
    notes: list[str]
    doubts: list[Doubt]
    copies = 1  # of each edge: 2 in a file that lists them both ways

    @property
    def vertices(self) -> int:
        return len(self.settled.names)

    @abstractmethod
    def chunks(self) -> Iterator[Ints]:
        """One pass over the rows, as (m, 2) arrays of vertex numbers."""

    def first_degrees(self) -> Ints:
        """The first pass, which also meets the names and sees whether edges come both ways."""
        degrees, rows, checksum = self._first_tally()
        if loops := rows - int(degrees.sum()) // 2:
            self.notes.append(f"Dropped {count(loops, 'row')} with a self-loop.")
        if degrees.any() and not checksum % 2**64:
            self.copies = 2
            self.notes.append("Every edge is listed both ways; each pair counts as one edge.")
        return np.asarray(grown(degrees, self.vertices)[: self.vertices] // self.copies)

    def _first_tally(self) -> tuple[Ints, int, int]:
        return self._tally()

    def _tally(self) -> tuple[Ints, int, int]:
        """The degrees, the number of rows, and a sum that is 0 if every edge comes both ways."""
        degrees, rows, checksum = np.zeros(0, np.int64), 0, 0
        for ends in self.chunks():
            degrees = grown(degrees, int(ends.max(initial=0)) + 1)
            streaming.add_degrees(ends, np.ones(len(degrees), bool), degrees)
            rows, checksum = rows + len(ends), checksum + int(imbalance(ends))
        return degrees, rows, checksum

    def degrees(self, among: Flags) -> Ints:
        degrees = np.zeros(self.vertices, np.int64)
        for ends in self.chunks():
            streaming.add_degrees(ends, among, degrees)
        return degrees // self.copies

    def release(self) -> None:
        del self.settled

    def rows_inside(self, among: Flags) -> Iterator[Ints]:
        for ends in self.chunks():
            u, v = ends.T
            yield ends[among[u] & among[v] & ((u < v) if self.copies == 2 else (u != v))]


class LoadedStream(EdgeStream):
    """The endpoint columns of a Parquet file, which are held in memory."""

    def __init__(self, rows: EdgeRows) -> None:
        self.ends = np.column_stack([rows.tails, rows.heads])
        self.settled = Vertices(strings(rows.names, pa.large_string()))
        self.notes, self.doubts = [*rows.notes], rows.doubts_with(None)

    def chunks(self) -> Iterator[Ints]:
        yield self.ends


class FileStream(EdgeStream):
    """An edge list that is read again for each pass, and never held."""

    def __init__(
        self, content: Content, position: Callable[[], float], progress: Progress | None
    ) -> None:
        grid = content.grid()
        layout, self.doubts = find_layout(grid, content.reading)
        if not isinstance(layout, EdgeLayout):
            raise DensestError(" ".join([_NO_EDGE_LIST, *map(str, self.doubts)]))
        self.table, self.notes = Table(grid, layout), content.notes
        self.position, self.progress = position, progress
        self.reads, self.rows, self.names = 0, 0, 0  # the counts that every read must give again
        self.settled = Vertices(self.table.names.names)

    def chunks(self) -> Iterator[Ints]:
        return (self.settled.renumber(ends)[0] for ends in self._read())

    def _read(self) -> Iterator[Ints]:
        """Like `chunks`, but with the numbers of the names."""
        rows, changed = 0, DensestError("The file changed while it was being streamed.")
        with reporting_damage():
            for _, ends in self.table.edges():
                rows += len(ends)
                if self.reads and self.table.names.count != self.names:
                    raise changed
                yield ends
                if self.progress:
                    # How many passes it will take is unknown, so each gets a share of what is left.
                    self.progress(1 - 0.8 ** (self.reads + self.position()))
        if self.reads and rows != self.rows:
            raise changed
        self.reads, self.rows, self.names = self.reads + 1, rows, self.table.names.count

    def _first_tally(self) -> tuple[Ints, int, int]:
        tally, table = self._tally(), self.table
        self.notes += table.notes
        self.settled = table.vertices(self._read)
        if self.settled.vertex_of is not None:  # the names were not the vertices after all
            tally = self._tally()
        self.notes += [*self.settled.notes, *table.grid.text.notes]
        self.doubts += [
            *self.settled.doubts,
            *filter(None, [table.unweighted(self.settled, self.chunks)]),
        ]
        return tally

    def release(self) -> None:
        del self.table, self.settled


def stream_file(source: EdgeStream, degrees: Ints, epsilon: float, output: Path | None) -> Streamed:
    """Go on from the `degrees` of the first pass."""
    run = streaming.peel(degrees, source.degrees, epsilon)
    rows = run.passes[run.best].edges
    edges = _recount(source, run.dropped_in >= run.best, output)
    names, notes = pick(source.settled.names, run.members), source.notes
    source.release()  # the table of names need not share memory with the answer's Python strings

    if edges is None:
        notes.append(
            f"The answer has more than {MAX_DISTINCT:,} edges, too many to check for repeats. "
            "Its weight and density count rows, and are too high if any row repeats."
        )
    elif edges < rows:
        notes.append(
            f"Rows repeat: the answer's {rows:,} rows are {count(edges, 'distinct edge')}. "
            "The density counts each once, but the passes counted rows, so the guarantee is "
            f"weaker than a factor {2 + epsilon:g}. The upper bound still holds."
        )
    # All that is kept of the graph is the names in the answer.
    none, doubts = np.empty(0, np.int32), map(str, source.doubts)
    kept = build_graph(as_names(names), none, none, None, False, doubts=doubts)
    return replace(
        streaming.answer(kept, run),
        members=np.arange(len(names)),
        units=rows if edges is None else edges,
        counts_rows=edges is None,
        notes=tuple(notes),
    )


def _recount(source: EdgeStream, inside: Flags, output: Path | None) -> int | None:
    """Count the distinct edges among some vertices, unless there are too many, and write them."""
    distinct = DistinctEdges()
    for ends in source.rows_inside(inside):
        distinct.add(ends)
        if distinct.gave_up:
            break
    if distinct.gave_up:
        edges, chunks = None, source.rows_inside(inside)
    else:
        keys = distinct.keys()
        parts = np.array_split(keys, len(keys) // EDGES_PER_WRITE + 1)
        edges, chunks = len(keys), (np.column_stack(np.divmod(part, 2**32)) for part in parts)
    if output is not None:
        unweighted = ((ends, None) for ends in chunks)
        write_file(output, edge_lines(source.settled.names, np.flatnonzero(inside), unweighted))
    return edges
