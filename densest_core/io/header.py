"""Where a table's edges begin, and which columns hold their two ends."""

import re
from dataclasses import dataclass

from ..errors import LineError

_TAIL_WORDS = {"source", "from", "src", "origin", "tail", "start", "sender", "parent", "u"}
_HEAD_WORDS = {
    *("target", "to", "dst", "dest", "destination", "tgt", "head", "end", "v"),
    *("receiver", "recipient", "child"),
}
_MAX_TITLE_ROWS = 10


@dataclass(frozen=True)
class Header:
    first_edge: int  # the row at which the edges begin
    titles: int  # the rows above the table
    columns: list[str] | None
    tail: int = 0
    head: int = 1


def is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[-+]?(\d[\d.,]*|[.,]\d+)([eE][-+]?\d+)?", cell))


def find_header(rows: list[list[str]], lines: list[int]) -> Header:
    """Look for a row that names the two ends, then for one that is unlike the rows below it."""
    for at, row in enumerate(rows[:_MAX_TITLE_ROWS]):
        ends = _named_ends(row)
        below = {cell for other in rows[at + 1 :] if other != row for cell in other}
        # A graph may have vertices called "source" or "u"; then they turn up again.
        if (
            ends
            and not any(row[end] in below for end in ends)
            and _are_titles(rows[:at], row, ends)
        ):
            return Header(at + 1, at, row, *ends)

    _refuse_matrix(rows, lines)
    at = next((at for at, row in enumerate(rows[:_MAX_TITLE_ROWS]) if len(row) > 1), 0)
    for start in (at, 0):
        if _is_unlike(rows[start], rows[start + 1 :]):
            skip = int(len(rows[start]) > 2 and not rows[start][0])  # an unnamed index column
            return Header(start + 1, start, rows[start], skip, skip + 1)
    return Header(0, 0, None)


def _are_titles(above: list[list[str]], header: list[str], ends: tuple[int, int]) -> bool:
    """Rows above a header must not be edges, or skipping them would lose part of the graph."""
    if all(len(header[end]) == 1 for end in ends):
        return not above
    edge_like = [row for row in above if len(row) == len(header)]
    return len(edge_like) <= 1 and not any(is_number(cell) for row in edge_like for cell in row[:3])


def _named_ends(row: list[str]) -> tuple[int, int] | None:
    words = [re.sub(r"[^a-z0-9]", "", cell.lower()) for cell in row]
    stems = [re.sub(r"(?<=.)(node|vertex)?_?(id|name|label)?$", "", word) for word in words]
    for keys in (words, stems):
        # "source" and "target" win over weaker words, such as the "start" and "end" of a time.
        for tails, heads in (
            ({"source"}, {"target"}),
            ({"from"}, {"to"}),
            (_TAIL_WORDS, _HEAD_WORDS),
        ):
            tail = [at for at, key in enumerate(keys) if key in tails]
            head = [at for at, key in enumerate(keys) if key in heads]
            if tail and head and (keys[tail[0]] != "start" or tail[0] == 0):
                return tail[0], head[0]
    return None


def _is_unlike(row: list[str], below: list[list[str]]) -> bool:
    if len(row) < 2 or not below or is_number(row[0]) or is_number(row[1]):
        return False
    names = {cell for other in below for cell in other[:2]}
    if row[0] in names or row[1] in names:
        return False
    for column, cell in enumerate(row):
        cells = [other[column] for other in below if len(other) > column and other[column]]
        if cell and not is_number(cell) and sum(map(is_number, cells)) > 0.8 * len(cells):
            return True
    # "gene1, gene2" is a header, unless the vertices are called gene3, gene4 and so on.
    twins = re.fullmatch(r"(?i)(.{2,}?)[ _]?(?:1\n\1[ _]?2|a\n\1[ _]?b)", "\n".join(row[:2]))
    return bool(twins and not any(name.startswith(twins[1]) for name in names))


def _refuse_matrix(rows: list[list[str]], lines: list[int]) -> None:
    labels = [row[0] for row in rows[1:]]
    labelled = len(labels) > 2 and rows[0][1 : len(labels) + 1] == labels
    square = len(rows) > 3 and all(len(row) == len(rows) for row in rows)
    bare = square and all(cell in ("0", "1") for row in rows for cell in row)
    if bare or (labelled and len(rows[1]) > 3):
        raise LineError(
            lines[0],
            "this looks like an adjacency matrix, which Densest does not read. "
            "Save the graph with one edge to a row.",
        )
