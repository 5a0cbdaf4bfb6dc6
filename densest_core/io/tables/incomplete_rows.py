"""Rows that are not complete edges. One with a missing value is skipped; others are errors."""

import numpy as np
import pyarrow.compute as pc

from ...errors import LineError, count, quote
from ...graph.weights import Flags
from ..arrow import mask
from ..cells import SPACES, Cells
from .dialect import SEPARATORS
from .evidence import find_missing_markers
from .grid import Grid
from .readings.header import MAX_HEADER_SEARCH_ROWS
from .readings.layout import EdgeLayout
from .readings.scoring import Doubt

_WEIGHT = r"^[-+]?[\d.][\d.eE+-]*$"


class IncompleteRows:
    """Tracks one pass's rows with an empty endpoint, or an unquoted NA among quoted names."""

    def __init__(self, grid: Grid, layout: EdgeLayout) -> None:
        self.grid, self.layout = grid, layout
        self.rows = self.empty = self.empty_tails = 0
        self.first: tuple[int, str] | None = None  # the line and text of the first such row
        self.long_line = 0  # the first line that has more fields than the table, or 0
        top = grid.first.select(slice(layout.first_edge, layout.first_edge + 200))
        #: For each endpoint column, whether all of its names are quoted.
        self.quoted = [
            grid.quotes_text and _all_quoted(top, endpoint) for endpoint in layout.endpoints
        ]

    def find(self, body: Cells, unfilled: list[Flags]) -> Flags:
        """A mask of the rows to skip. `unfilled` marks the empty cells of each endpoint column."""
        found, endpoints = np.zeros(len(body), bool), self.layout.endpoints
        if self.layout.reading.missing is False:
            return found
        if unfilled[0].any() or unfilled[1].any():
            found = (unfilled[0] | unfilled[1]) & body.has_cell(max(endpoints))
            self.empty += int(found.sum())
            self.empty_tails += int((found & ~unfilled[1]).sum())
        for endpoint, quoted in zip(endpoints, self.quoted, strict=True):
            if quoted and (bare := ~body.is_quoted(endpoint)).any():
                found[bare] |= find_missing_markers(body.select(bare).column(endpoint))
        self.rows += int(found.sum())
        if self.first is None and found.any():
            row = int(found.argmax())
            self.first = int(body.lines[row]), self.grid.dialect.separator.join(body.row(row))
        return found

    def check(self, edges: int) -> None:
        """After a pass, raise an error if the empty endpoints may not be missing values."""
        if self.first is None or self.layout.reading.missing:
            return
        line, text = self.first
        skip = "To skip such rows, set missing to yes."
        if self.empty_tails > max(edges / 3, 1):  # spreadsheets often omit a repeated name
            fault = f"the source is empty here, and in {self.empty_tails:,} rows in total."
            raise LineError(
                line, f"{fault} If an empty cell means the name above it, fill that name in. {skip}"
            )
        if not edges or (self.rows == self.empty == 1 and not self._writes_empty_cells()):
            raise LineError(line, f"{_missing_endpoint_message(text)} {skip}")

    def _writes_empty_cells(self) -> bool:
        """Whether a program seems to have written the file, so that an empty cell is deliberate.

        The signs are that all text is quoted, or that integers are written as 7.0, as pandas does
        in a column with missing values.
        """
        sample = self.grid.sample(self.layout.first_edge)
        columns = [sample[endpoint] for endpoint in self.layout.endpoints]
        return self.grid.quotes_text or any(c.is_integer and "." in c.examples[0] for c in columns)

    @property
    def doubts(self) -> list[Doubt]:
        """Warn if extra fields may come from free text that shifts the endpoint columns."""
        sample, endpoints = self.grid.sample(self.layout.first_edge), self.layout.endpoints
        for at in (at for at in range(max(endpoints)) if self.long_line and at not in endpoints):
            if sample[at].is_text and " " in "".join(sample[at].examples):
                cause = (
                    f"Line {self.long_line} has extra fields. If they are part of column {at + 1}"
                )
                return [
                    Doubt(
                        f"{cause}, the line's endpoints were misread. Put double quotes around "
                        "the text in that column.",
                        (),
                    )
                ]
        return []

    @property
    def notes(self) -> list[str]:
        notes = (
            [f"Ignored extra fields, starting at line {self.long_line}."] if self.long_line else []
        )
        skipped = f"Skipped {count(self.rows, 'row')} with a missing endpoint"
        return [*notes, f"{skipped}, starting at line {self.first[0]}."] if self.first else notes


def _all_quoted(rows: Cells, column: int) -> bool:
    quoted, markers = rows.is_quoted(column), find_missing_markers(rows.column(column))
    return bool(quoted.any() and (quoted | markers | ~rows.is_filled(column)).all())


def _missing_endpoint_message(text: str) -> str:
    return (
        f"{quote(text)} has a missing endpoint. An edge needs two vertex names, so correct or "
        "delete the line."
    )


def check_rows(
    body: Cells, layout: EdgeLayout, separator: str, incomplete: IncompleteRows
) -> Cells:
    """Return the rows that are edges, and raise an error for a malformed row."""
    last, width = max(layout.endpoints), layout.width
    unfilled = [~body.is_filled(endpoint) for endpoint in layout.endpoints]
    skipped = incomplete.find(body, unfilled)
    short = (unfilled[0] | unfilled[1]) & ~skipped

    long = body.widths > width
    if layout.reading.names_ends:  # the caller chose the columns, so extra fields do not matter
        incomplete.long_line = incomplete.long_line or int(body.lines[long][:1].sum())
        long[:] = False
    elif not layout.has_header:
        if long.any():
            # Allow a weight on only some rows. Any other extra field is probably part of a name.
            weight = mask(pc.match_substring_regex(body.column(last + 1), _WEIGHT))
            long &= ~(weight & (body.widths == last + 2))
        if separator == SPACES and width > last + 2:
            long |= body.widths != width  # probably an adjacency list, or prose

    if (short | long).any():
        row = int((short | long).argmax())
        text = separator.join(body.row(row))
        fault = _missing_endpoint_message(text)
        if not short[row]:
            fault = (
                f"{quote(text)} has {body.widths[row]} fields, but the table has {width}. Write "
                "one edge per line, with double quotes around any name that contains "
                f"{SEPARATORS.get(separator, 'the separator')}."
            )
        top_lines = incomplete.grid.first.lines[:MAX_HEADER_SEARCH_ROWS]
        if (short[row] or not row) and body.lines[row] in top_lines:
            fault += (
                " If the lines above the table are notes, set skip to the number of those lines."
            )
        if not short[row]:
            fault += " If the extra fields do not matter, set source and target."
        if not layout.has_header and np.ptp(body.widths) > 1:
            fault += " If each line is a vertex and its neighbours, set format to adjlist."
        raise LineError(int(body.lines[row]), fault)
    return body.select(~skipped) if skipped.any() else body
