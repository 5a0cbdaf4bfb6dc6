"""Neo4j's export of a whole database as one table: rows of vertices, then rows of edges."""

from ...errors import DensestError, LineError
from ..cells import split_cells, unclosed_quote
from ..options import Reading
from ..records import Records
from ..rows import EdgeRows
from .format import Format, Start

_NEEDED = ("_id", "_start", "_end")
_NAMES = ("name", "title", "label")


def read(data: bytes, reading: Reading) -> EdgeRows:
    if (separator := _separator(data)) is None:
        raise DensestError("A Neo4j export needs the columns _id, _start and _end in line 1.")
    rows, stopped, line = split_cells(data, separator, 1)
    if stopped < len(data):
        raise unclosed_quote(line)
    headers, records, cells = rows.row(0), Records(), rows.values.to_pylist()
    # A property of the vertices and one of the edges may have the same name.
    first_of_edges = headers.index("_start")
    for start, width, line in list(
        zip(*(a.tolist() for a in (rows.starts, rows.widths, rows.lines)), strict=True)
    )[1:]:
        if width > len(headers):
            raise LineError(
                line,
                f"it has {width} fields, but the table has {len(headers)}. Put double quotes "
                "around any value that contains the separator.",
            )
        row = [
            (header, cell)
            for header, cell in zip(headers, cells[start : start + width], strict=False)
        ]
        values = {header: cell for header, cell in row if cell}
        if "_start" in values or "_end" in values:
            own = {
                header: cell
                for header, cell in row[first_of_edges:]
                if cell and header not in _NEEDED
            }
            records.edge(values.get("_start"), values.get("_end"), line, None, own)
        else:
            lower = {header.lower(): cell for header, cell in values.items()}
            records.node(
                values.get("_id"), next((lower[key] for key in _NAMES if key in lower), None), line
            )
            records.describe(
                values.get("_id"), {t: cell for t, cell in values.items() if t != "_id"}
            )
    return records.rows(FORMAT.title, declared=False)


def _separator(text: bytes) -> str | None:
    header = text.lstrip().partition(b"\n")[0][:100_000].decode(errors="ignore").replace('"', "")
    return next(
        (mark for mark in ",;\t|" if {*_NEEDED} <= {*map(str.strip, header.split(mark))}), None
    )


def resembles(start: Start) -> bool:
    return _separator(start.text) is not None and b"_labels" in start.text.partition(b"\n")[0]


FORMAT = Format("a Neo4j export", read, resembles=resembles)
