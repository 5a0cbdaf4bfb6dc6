"""The first rows of a file, for choosing how to read it. They can be had even if reading fails."""

import io
from contextlib import suppress
from dataclasses import dataclass, field

from ..errors import DensestError
from .options import Reading
from .read import open_content
from .tables.header import find_header
from .tables.matrix import find_matrix

ROWS = 7
COLUMNS = 30


@dataclass
class Preview:
    rows: dict[int, list[str]] = field(default_factory=dict)  # by line
    is_table: bool = False
    is_workbook: bool = False
    header_line: int | None = None
    titles: list[str] = field(default_factory=list)  # of the columns; empty where they have none
    ends: tuple[int, ...] = ()  # the columns of the source and the target


def preview(data: bytes, name: str, reading: Reading) -> Preview:
    """As much as can be worked out: a table's cells, or else the file's lines."""
    found = Preview()
    with suppress(DensestError):
        content = open_content(io.BytesIO(data), name, reading, in_memory=True)
        found.is_workbook = content.from_sheet
        start, first_line = next(content.text.chunks())
        lines = start.decode().split("\n", ROWS)[:ROWS]
        found.rows = {line: [text[:200]] for line, text in enumerate(lines, first_line) if text}
        if content.is_table:
            grid, found.is_table = content.grid(), True
            rows, numbers = grid.first.head, grid.first.lines[: len(grid.first.head)].tolist()
            found.rows = {n: row[:COLUMNS] for n, row in zip(numbers[:ROWS], rows, strict=False)}
            found.titles = [""] * max(map(len, found.rows.values()))
            if find_matrix(grid, reading)[0] is None:
                header = find_header(rows, numbers, reading)
                found.ends = header.tail, header.head
                if header.columns:
                    found.header_line = numbers[header.titles]
                    found.titles[: len(header.columns)] = header.columns[:COLUMNS]
    return found
