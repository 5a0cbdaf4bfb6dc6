"""The first rows of a file, for choosing how to read it. They are available if reading fails."""

import io
from contextlib import suppress
from dataclasses import dataclass, field

from ..errors import DensestError
from .formats.format import Format
from .options import Reading
from .read import open_content
from .tables.readings.layout import EdgeLayout, find_layout

ROWS = 7
COLUMNS = 30


@dataclass
class Preview:
    rows: dict[int, list[str]] = field(default_factory=dict)  # keyed by line number
    is_table: bool = False
    stored_as: Format | None = None  # for a table that is not text
    header_line: int | None = None
    headers: list[str] = field(default_factory=list)  # empty for an unnamed column
    endpoints: tuple[int, ...] = ()  # the columns of the source and the target


def preview(data: bytes, name: str, reading: Reading) -> Preview:
    """A table's first cells, or another file's first lines. An error gives a partial result."""
    found = Preview()
    with suppress(DensestError):
        content = open_content(io.BytesIO(data), name, reading, in_memory=True)
        found.stored_as = content.stored_as
        if table := content.table:
            cells = table.grid(range(min(len(table.labels), COLUMNS)), ROWS).first.head
            rows, headers = dict(enumerate(cells)), table.headers[:COLUMNS]
            return Preview(rows, True, content.stored_as, 0, headers)
        start, first_line = next(content.text.chunks())
        lines = start.decode().split("\n", ROWS)[:ROWS]
        found.rows = {line: [text[:200]] for line, text in enumerate(lines, first_line) if text}
        if content.format is None:
            grid, found.is_table = content.grid(), True
            head, numbers = grid.first.head, grid.first.lines[: len(grid.first.head)].tolist()
            found.rows = {n: row[:COLUMNS] for n, row in zip(numbers[:ROWS], head, strict=False)}
            found.headers = [""] * max(map(len, found.rows.values()))
            layout = find_layout(grid, content.reading)[0]
            if isinstance(layout, EdgeLayout):
                found.endpoints = layout.endpoints
                headers = (layout.columns or [])[:COLUMNS]
                found.headers[: len(headers)] = headers
                if layout.header_row is not None:
                    found.header_line = line = numbers[layout.header_row]
                    if line in found.rows:
                        found.rows[line] = headers  # realigned, if R omitted the first header
    return found
