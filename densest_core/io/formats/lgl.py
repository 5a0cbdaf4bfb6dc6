"""LGL: a line "# NAME", then that vertex's neighbours, one to a line, each with any weight."""

from dataclasses import replace

from ...errors import LineError, quote
from ..numbers import is_number
from ..options import Reading
from ..records import Records
from ..rows import EdgeRows
from ..tables.readings.scoring import Choice, Doubt
from .format import Format, Start
from .tokens import numbered_lines


def read(data: bytes, reading: Reading) -> EdgeRows:
    records, vertex = Records(), None
    records.defaults["weight"] = "1"
    for line, text in numbered_lines(data):
        name, *weight = text.removeprefix("#").split() or [""]
        if text.startswith("#") and name and not weight:
            vertex = name
        elif vertex is None or text.startswith("#") or len(weight) > 1:
            fault = (
                f"LGL expects '# NAME', or a name and an optional weight, but found {quote(text)}."
            )
            raise LineError(line, fault)
        else:
            records.edge(vertex, name, line, True, dict(zip(["weight"], weight, strict=False)))
        records.labels.setdefault(name, "")
    rows = records.rows("LGL")
    if reading.format or _is_plain(data):
        return rows
    cause = "The lines that start with # may each name a vertex, as in LGL, or be comments."
    choices = (
        Choice("those lines as vertices", {"format": "lgl"}),
        Choice("those lines as comments", {"format": "edges"}),
    )
    return replace(rows, doubts=(Doubt(cause, choices),))


def _blocks(text: bytes) -> list[tuple[str, list[list[str]]]]:
    """Each vertex with its rows of neighbours, or an empty list if the text is not like LGL."""
    blocks: list[tuple[str, list[list[str]]]] = []
    for _, line in numbered_lines(text):
        cells = line.removeprefix("#").split()
        if line.startswith("#") and len(cells) == 1:
            blocks.append((cells[0], []))
        elif blocks and line[0] != "#" and len(cells) < 3 and all(map(is_number, cells[1:])):
            blocks[-1][1].append(cells)
        else:
            return []
    return blocks


def _is_plain(text: bytes) -> bool:
    """Whether the file is clearly LGL, and not an edge list with comments."""
    blocks = _blocks(text)
    rows = [row for _, rows in blocks for row in rows]
    if any(len(row) == 1 or not row[1].isdecimal() for row in rows):
        return True
    named = {vertex for vertex, _ in blocks} & {row[0] for row in rows}
    return len(named) > (len(blocks) > 3) or not any(row[0].isdecimal() for row in rows)


def _are_edges(rows: list[list[str]], comments: set[str]) -> bool:
    """Whether the two columns share their numbers with each other, and none with the comments."""
    if any(len(row) < 2 or row[0] == row[1] for row in rows):
        return False
    firsts, seconds = {row[0] for row in rows}, {row[1] for row in rows}
    return not comments & (firsts | seconds) and len(firsts & seconds) >= len(seconds) / 2


def resembles(start: Start) -> bool:
    blocks = _blocks(start.text)
    filled = [(vertex, rows) for vertex, rows in blocks if rows]
    rows = [row for _, rows in filled for row in rows]
    if not rows or any(mark in row[0] for row in rows for mark in ",;|"):
        return False
    if all(len(row) == 1 for row in rows):
        return True
    # An edge list can have comments too, even one above each vertex's edges.
    if any(row[0] == vertex for vertex, rows in filled for row in rows[:1]):
        return False
    if _are_edges(rows, {*dict(blocks)}):
        return False
    repeats = any(len({row[0] for row in rows}) < len(rows) for _, rows in filled)
    alike = len({name.isdecimal() for name in [*dict(blocks), *(row[0] for row in rows)]}) == 1
    if len(filled) == 1:
        return not start.whole and not repeats and alike and not rows[0][1].isdecimal()
    return not repeats and (alike or len(filled) > 2)


FORMAT = Format("LGL", read, suffixes=("lgl",), resembles=resembles)
