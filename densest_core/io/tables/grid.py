"""Delimited text as rows of cells, a chunk at a time, without comments or empty left columns."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import count as counting
from typing import NamedTuple

import pyarrow as pa

from ...errors import DensestError, LineError, count, quote
from ...graph.lazy import cached_property
from ...graph.notes import routine
from .. import edge_list
from ..cells import SPACES, Cells, split_cells, unclosed_quote
from ..options import NO_OPTIONS, Reading
from ..text import Text
from .dialect import SEPARATORS, blank_comments, blank_decoration, detect_dialect, split_row
from .evidence import Sample
from .stray_quotes import drop_stray_quotes, fields_in_use

MAX_QUOTED_BYTES = 2**22
SAMPLE_ROWS = 5_000
#: A large sample has LARGE_SAMPLE / width² rows, because columns are compared in pairs.
LARGE_SAMPLE = 3_000_000


class _Piece(NamedTuple):
    rows: Cells
    comments: int
    rest: bytes  # from the start of a row whose quoted cell goes on in the next chunk
    rest_line: int


class Grid:
    def __init__(
        self, text: Text, reading: Reading = NO_OPTIONS, suffix: str = "", from_sheet: bool = False
    ) -> None:
        self.text, self.suffix, self.from_sheet = text, suffix, from_sheet
        self._samples: dict[tuple[int, bool], Sample] = {}
        start = next(text.chunks())[0]
        self.dialect = detect_dialect(start, "\t" if from_sheet else reading.mark)
        self._used = fields_in_use(start, self.dialect.separator, reading)
        self.is_densest_file = edge_list.is_densest_file(self.dialect.preamble)
        self.skipped = Counter[str]()  # counts of skipped lines in the latest pass
        self.isolated: list[str] = []  # the isolated vertices that a Densest edge list names
        # The first chunk, cached for later passes.
        self._opening: tuple[bytes, _Piece] | None = None
        first = next(self._chunks(), None)
        if first is None:
            raise DensestError(
                "The file has no edges: from line 1 on, every line is a comment or is empty."
            )
        self._margin = next(column for column in counting() if first.is_filled(column).any())
        #: The first chunk, from which the table's layout is worked out.
        self.first = first.without_margin(self._margin)

    def notes(self, shape: str) -> list[str]:
        """Notes on what was read. Call this after a pass over the rows."""
        separators = SEPARATORS.get(self.dialect.separator, quote(self.dialect.separator))
        text = f", in {self.text.encoding or 'UTF-8'} text separated by {separators}"
        return [
            routine(f"Read as {shape}{'' if self.from_sheet else text}."),
            *(
                routine(f"Skipped {count(lines, kind)}.")
                for kind, lines in sorted((+self.skipped).items())
            ),
        ]

    def sample(self, skip: int, large: bool = False) -> Sample:
        """A sample of the rows after the first `skip`, from which the layout is inferred."""
        if (skip, large) not in self._samples:
            self._samples[skip, large] = self._sample(skip, large)
        return self._samples[skip, large]

    def _sample(self, skip: int, large: bool) -> Sample:
        bodies = [self.first.select(slice(skip, skip + SAMPLE_ROWS))]
        width = int(bodies[0].widths.max(initial=0))
        if large:
            small, bodies, remaining = self.sample(skip), [], LARGE_SAMPLE // max(width, 3) ** 2
            for body in self.rows_after(skip):
                bodies.append(body.select(slice(remaining)))
                if (remaining := remaining - len(body)) <= 0:
                    break
            if sum(map(len, bodies)) <= small.height:
                return small
        return Sample(
            lambda at: pa.concat_arrays([body.column(at) for body in bodies]),
            width,
            sum(map(len, bodies)),
        )

    def comment_rows(self) -> Iterator[tuple[str, list[str]]]:
        """The comments just above the table as cells, nearest first, each with its separator."""
        for line in reversed(self.dialect.preamble[-10:]):
            text = re.sub(
                r"(?i)^[#%/]+ *((columns?|fields|format|labels|names|nodes)(: *|\t))?", "", line
            )
            if not self.dialect.declares(line):
                for mark in dict.fromkeys([self.dialect.separator, "\t", ",", SPACES]):
                    cells = [cell.strip() for cell in split_row(text.strip(" "), mark)]
                    yield mark, [cell.strip("<>") for cell in cells if cell or mark != SPACES]

    @cached_property
    def quotes_text(self) -> bool:
        """Whether the file quotes text that needs no quotes, as R does."""
        top = self.first.select(slice(20))
        needs_them = re.compile(f'[{re.escape(self.dialect.separator)}"\\n]|^[#%/]')
        return any(
            quoted and row[at] and not needs_them.search(row[at])
            for at in range(min(int(top.widths.max()), 20))
            for row, quoted in zip(top.head, top.is_quoted(at), strict=True)
        )

    def rows_after(self, skip: int) -> Iterator[Cells]:
        for rows in self._chunks():
            for column in range(self._margin):
                if (filled := rows.is_filled(column)).any():
                    fault = (
                        f"column {column + 1} has a value here, but is empty in the rows above. "
                        "Align this row with the others."
                    )
                    raise LineError(int(rows.lines[filled.argmax()]), fault)
            yield rows.without_margin(self._margin).select(slice(skip, None))
            skip = max(skip - len(rows), 0)

    def _chunks(self) -> Iterator[Cells]:
        self.skipped.clear()
        self.isolated.clear()
        rest, rest_line = b"", 0
        for index, (data, line) in enumerate(self.text.chunks()):
            if self.is_densest_file:
                self.isolated += edge_list.isolated_in(data)
            if rest:
                data, line = rest + data, rest_line
            if index:
                piece = self._split(data, line)
            else:
                if self._opening is None or self._opening[0] != data:
                    self._opening = data, self._split(blank_decoration(data), line)
                piece = self._opening[1]
            rows, comments, rest, rest_line = piece
            self.skipped["comment line"] += comments
            if len(rows):
                yield rows
            if len(rest) > MAX_QUOTED_BYTES:
                yield self._with_open_quote(rest, rest_line)
                rest = b""
        if rest:
            yield self._with_open_quote(rest, rest_line)

    def _with_open_quote(self, data: bytes, line: int) -> Cells:
        """A quote that is never closed is an error, unless it is in an unused field."""
        rows, _, rest, line = self._split(data, line, is_last=True)
        if rest:
            raise unclosed_quote(line)
        return rows

    def _split(self, data: bytes, line: int, is_last: bool = False) -> _Piece:
        data, comments = blank_comments(data, self.dialect)
        if self._used and b'"' in data:
            data = drop_stray_quotes(data, self.dialect.separator, self._used, is_last)
        rows, stopped, rest_line = split_cells(data, self.dialect.separator, line)
        return _Piece(rows, comments, data[stopped:], rest_line)
