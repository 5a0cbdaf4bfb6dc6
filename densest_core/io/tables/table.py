"""Edge lists and CSV, a chunk at a time. Reading and streaming both come through here."""

from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...errors import LineError, count, quote
from ...weights import Ints
from ..cells import SPACES, Cells, mask
from ..options import Reading
from .counts import read_counts_line
from .dialect import SEPARATORS
from .grid import Grid
from .header import Header, find_header, refuse_split_names
from .names import NameTable


class Table:
    """A table with one edge to a row. Its layout is worked out from its first rows."""

    def __init__(self, grid: Grid, reading: Reading, guesses: list[str]) -> None:
        self.grid, self.dialect, self.names = grid, grid.dialect, NameTable()
        first, separator = grid.first, grid.dialect.separator
        lines = first.lines[: len(first.head)].tolist()
        self.header = header = find_header(first.head, lines, reading)
        self._header_line = lines[header.titles]
        self._guesses, self._declared = list(guesses), None
        unsettled = reading.header is None and (header.tail, header.head) == (0, 1)
        if unsettled and separator == SPACES and not header.columns and not reading.source:
            refuse_split_names(first.head, self._header_line)
        plain = separator in (SPACES, "\t") and self.dialect.declares_directed is None
        if reading.header == "counts" or (unsettled and plain and not header.columns):
            self._declared = read_counts_line(
                first, grid.rows_after(1), self._guesses, sure=reading.header == "counts"
            )
        self._first_edge = header.first_edge + (self._declared is not None)
        self._guesses.append(_header_note(header, self._header_line, self._first_edge))
        widths = Counter(len(row) for row in first.head[self._first_edge :] if len(row) > 1)
        self._width = len(header.columns or []) or max(widths, key=widths.__getitem__, default=2)

    @property
    def notes(self) -> list[str]:
        """What was read, once the edges have been gone through."""
        bipartite = "The file is bipartite, so names are marked left or right."
        return [
            *self.grid.notes("an edge table"),
            *self._guesses,
            *[bipartite] * self.dialect.declares_bipartite,
        ]

    def edges(self) -> Iterator[tuple[Cells, Ints]]:
        """One pass: each chunk's checked rows, and their ends as an (m, 2) array of numbers."""
        empty = True
        for rows in _one_ahead(self.grid.rows_after(self._first_edge)):
            if len(body := self._without_repeated_headers(rows)):
                empty = False
                _check_rows(body, self.header, self._width, self.dialect.separator)
                yield body, self._number(body)
        lone = (
            pa.array(self.grid.isolated, pa.string()) if self._declared is None else self._declared
        )
        if empty and not len(lone):
            raise LineError(self._header_line, "this is a header with no edges below it.")
        self.names.number(lone, np.arange(len(lone), dtype=np.int32))

    def _without_repeated_headers(self, rows: Cells) -> Cells:
        """Files joined end to end repeat their header."""
        columns, tail, head = self.header.columns, self.header.tail, self.header.head
        if columns is None or not rows.may_hold(columns[tail] or columns[head]):
            return rows
        repeats = np.all([mask(pc.equal(rows.column(at), columns[at])) for at in (tail, head)], 0)
        self.grid.skipped["repeated header"] += int(repeats.sum())
        return rows.select(~repeats)

    def _number(self, body: Cells) -> Ints:
        values, cells = body.values, np.empty(2 * len(body), np.int32)
        cells[::2], cells[1::2] = body.starts + self.header.tail, body.starts + self.header.head
        if self.dialect.declares_bipartite:  # KONECT numbers both sides from 1
            sides = pa.array(["left", "right"] * len(body))
            values = pc.binary_join_element_wise(sides, values.take(cells), " ")
            cells = np.arange(len(cells), dtype=np.int32)
        known = self.names.count
        ends = self.names.number(values, cells).reshape(-1, 2)
        # Two stray quotes would otherwise swallow every edge between them into one name.
        if (broken := mask(pc.match_substring(self.names.names[known:], "\n"))).any():
            line = body.lines[(ends == known + broken.argmax()).any(axis=1).argmax()]
            raise LineError(int(line), "a quoted name runs on to the next line. Close its quote.")
        return ends


def _one_ahead(chunks: Iterator[Cells]) -> Iterator[Cells]:
    """Split the next chunk on another thread, while this one's names are numbered."""
    with ThreadPoolExecutor(1) as pool:
        coming = pool.submit(next, chunks, None)
        while (chunk := coming.result()) is not None:
            coming = pool.submit(next, chunks, None)
            yield chunk


def _header_note(header: Header, line: int, first_edge: int) -> str:
    if header.columns is None:
        ends = f"edges run from column {header.tail + 1} to column {header.head + 1}."
        edge = f"Line {line} was read as an edge, not as a header; {ends}"
        return ends.capitalize() if first_edge else edge
    ends = " to ".join(quote(header.columns[end]) for end in (header.tail, header.head))
    titles = f", below {count(header.titles, 'title line')}" if header.titles else ""
    return f"Line {line} is the header{titles}; edges run from {ends}."


def _check_rows(body: Cells, header: Header, width: int, separator: str) -> None:
    last = max(header.tail, header.head)
    short = body.widths <= last
    for end in (header.tail, header.head):
        short |= ~body.is_filled(end)

    long = body.widths > width
    if header.columns is None and long.any():
        # Some rows may have a weight where others have none. Other extra text is part of a name.
        weight = mask(pc.match_substring_regex(body.column(last + 1), r"^[-+]?[\d.][\d.eE+-]*$"))
        long &= ~(weight & (body.widths == last + 2))
    if header.columns is None and separator == SPACES and width > last + 2:
        long |= body.widths != width  # an adjacency list, or prose

    if (short | long).any():
        row = int((short | long).argmax())
        text = quote(separator.join(body.row(row)))
        if short[row]:
            fault = f"{text} has an end missing. An edge needs two names: mend or delete the line."
        else:
            fault = (
                f"{text} has {body.widths[row]} fields where the table has {width}. Write one edge "
                f"to a line, with double quotes round a name that holds "
                f"{SEPARATORS.get(separator, 'the separator')}."
            )
        raise LineError(int(body.lines[row]), fault)
