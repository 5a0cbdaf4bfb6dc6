"""Delimited text as rows of cells, a chunk at a time, with its comments and margin taken off."""

from collections import Counter
from collections.abc import Iterator
from itertools import count as counting

from ...errors import DensestError, LineError, count, quote
from .. import edge_list
from ..cells import Cells, split_cells, unclosed_quote
from ..text import Text
from .dialect import SEPARATORS, blank_comments, blank_separator_line, detect_dialect

MAX_QUOTED_BYTES = 2**22


class Grid:
    def __init__(self, text: Text, separator: str | None, from_sheet: bool = False) -> None:
        self.text, self.from_sheet = text, from_sheet
        self.dialect = detect_dialect(next(text.chunks())[0], "\t" if from_sheet else separator)
        self.is_ours = edge_list.is_ours(self.dialect.preamble)
        self.skipped = Counter[str]()  # in the latest pass
        self.isolated: list[str] = []  # likewise: the vertices that our own files list apart
        first = next(self._chunks(), None)
        if first is None:
            raise DensestError("No line holds an edge: from line 1 on, all are comments or empty.")
        self._margin = next(column for column in counting() if first.is_filled(column).any())
        #: The first chunk, from which the table's layout is worked out.
        self.first = first.without_margin(self._margin)

    def notes(self, shape: str) -> list[str]:
        """What was read, once the rows have been gone through."""
        separators = SEPARATORS.get(self.dialect.separator, quote(self.dialect.separator))
        text = f", in {self.text.encoding or 'UTF-8'} text separated by {separators}"
        return [
            f"Read as {shape}{'' if self.from_sheet else text}.",
            *(f"Skipped {count(lines, kind)}." for kind, lines in sorted((+self.skipped).items())),
        ]

    def rows_after(self, skip: int) -> Iterator[Cells]:
        for rows in self._chunks():
            for column in range(self._margin):
                if (filled := rows.is_filled(column)).any():
                    fault = f"column {column + 1} is filled here, but empty in the rows above."
                    raise LineError(int(rows.lines[filled.argmax()]), fault)
            yield rows.without_margin(self._margin).select(slice(skip, None))
            skip = max(skip - len(rows), 0)

    def _chunks(self) -> Iterator[Cells]:
        self.skipped.clear()
        self.isolated.clear()
        rest, rest_line = b"", 0
        for index, (data, line) in enumerate(self.text.chunks()):
            if self.is_ours:
                self.isolated += edge_list.isolated_in(data)
            data, comments = blank_comments(
                data if index else blank_separator_line(data), self.dialect
            )
            self.skipped["comment line"] += comments
            if rest:
                data, line = rest + data, rest_line
            rows, stopped, rest_line = split_cells(data, self.dialect.separator, line)
            if len(rows):
                yield rows
            if len(rest := data[stopped:]) > MAX_QUOTED_BYTES:
                break
        if rest:
            raise unclosed_quote(rest_line)
