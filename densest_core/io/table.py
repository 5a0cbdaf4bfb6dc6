"""Edge lists and CSV, a chunk at a time. Reading and streaming both come through here."""

from collections import Counter
from collections.abc import Iterator
from itertools import count as counting

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..errors import DensestError, LineError, count, quote
from ..weights import Ints
from .cells import SPACES, Cells, mask, split_cells, unclosed_quote
from .counts import read_counts_line
from .dialect import (
    SEPARATORS,
    blank_comments,
    blank_separator_line,
    detect_dialect,
    refuse_other_formats,
)
from .header import Header, find_header, is_number, refuse_split_names
from .names import NameTable
from .text import Text

MAX_QUOTED_BYTES = 2**22


class Table:
    """A table with one edge to a row. Its layout is worked out from its first rows."""

    def __init__(self, text: Text, name: str) -> None:
        self.text, self.names = text, NameTable()
        start = next(text.chunks())[0]
        refuse_other_formats(start, name.lower())
        self.dialect = detect_dialect(start)
        self._skipped = Counter[str]()  # in the latest pass
        first = next(self._rows(), None)
        if first is None:
            raise DensestError("No line holds an edge: from line 1 on, all are comments or empty.")

        self._margin = next(column for column in counting() if first.is_filled(column).any())
        first = first.without_margin(self._margin)
        self.header = header = find_header(first.head, first.lines[: len(first.head)].tolist())
        self._header_line = int(first.lines[header.titles])
        self._guesses = _header_notes(first, header)
        self._isolated = None
        if self.dialect.separator == SPACES and not header.columns and header.head == 1:
            refuse_split_names(first.head, self._header_line)
        plain = self.dialect.separator in (SPACES, "\t") and self.dialect.declares_directed is None
        if plain and not header.columns:
            self._isolated = read_counts_line(first, self._rows_after(1), self._guesses)
        self._first_edge = header.first_edge + (self._isolated is not None)
        widths = Counter(len(row) for row in first.head[self._first_edge :] if len(row) > 1)
        self._width = len(header.columns or []) or max(widths, key=widths.__getitem__, default=2)

    @property
    def notes(self) -> list[str]:
        """What was read, once the edges have been gone through."""
        separators = SEPARATORS.get(self.dialect.separator, quote(self.dialect.separator))
        bipartite = "The file is bipartite, so names are marked left or right."
        return [
            f"Read as {self.text.encoding or 'UTF-8'} text, separated by {separators}.",
            *(f"Skipped {count(lines, kind)}." for kind, lines in (+self._skipped).items()),
            *self._guesses,
            *[bipartite] * self.dialect.declares_bipartite,
        ]

    def edges(self) -> Iterator[tuple[Cells, Ints]]:
        """One pass: each chunk's checked rows, and their ends as an (m, 2) array of numbers."""
        empty = True
        for rows in self._rows_after(self._first_edge):
            if len(body := self._without_repeated_headers(rows)):
                empty = False
                _check_rows(body, self.header, self._width, self.dialect.separator)
                yield body, self._number(body)
        if empty:
            raise LineError(self._header_line, "this is a header with no edges below it.")
        if self._isolated is not None:
            self.names.number(self._isolated, np.arange(len(self._isolated), dtype=np.int32))

    def _rows(self) -> Iterator[Cells]:
        self._skipped.clear()
        rest, rest_line = b"", 0
        for index, (data, line) in enumerate(self.text.chunks()):
            data, comments = blank_comments(
                data if index else blank_separator_line(data), self.dialect
            )
            self._skipped["comment line"] += comments
            if rest:
                data, line = rest + data, rest_line
            rows, stopped, rest_line = split_cells(data, self.dialect.separator, line)
            if len(rows):
                yield rows
            if len(rest := data[stopped:]) > MAX_QUOTED_BYTES:
                break
        if rest:
            raise unclosed_quote(rest_line)

    def _rows_after(self, skip: int) -> Iterator[Cells]:
        for rows in self._rows():
            for column in range(self._margin):
                if (filled := rows.is_filled(column)).any():
                    fault = f"column {column + 1} is filled here, but empty in the rows above."
                    raise LineError(int(rows.lines[filled.argmax()]), fault)
            yield rows.without_margin(self._margin).select(slice(skip, None))
            skip = 0

    def _without_repeated_headers(self, rows: Cells) -> Cells:
        """Files joined end to end repeat their header."""
        columns, tail, head = self.header.columns, self.header.tail, self.header.head
        if columns is None or not rows.may_hold(columns[tail] or columns[head]):
            return rows
        repeats = np.all([mask(pc.equal(rows.column(at), columns[at])) for at in (tail, head)], 0)
        self._skipped["repeated header"] += int(repeats.sum())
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


def _header_notes(cells: Cells, header: Header) -> list[str]:
    line = cells.lines[header.titles]
    if header.columns is None:
        if any(map(is_number, cells.head[0][:2])):
            return []
        return [f"Line {line} was read as an edge, not as a header."]
    ends = " to ".join(quote(header.columns[end]) for end in (header.tail, header.head))
    titles = f", below {count(header.titles, 'title line')}" if header.titles else ""
    return [f"Line {line} is the header{titles}; edges run from {ends}."]


def _check_rows(body: Cells, header: Header, width: int, separator: str) -> None:
    short = body.widths <= max(header.tail, header.head)
    for end in (header.tail, header.head):
        short |= ~body.is_filled(end)

    long = body.widths > width
    if header.columns is None and long.any():
        # Some rows may have a weight where others have none. Other extra text is part of a name.
        weight = mask(
            pc.match_substring_regex(body.column(header.head + 1), r"^[-+]?[\d.][\d.eE+-]*$")
        )
        long &= ~(weight & (body.widths == header.head + 2))
    if header.columns is None and separator == SPACES and width > header.head + 2:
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
