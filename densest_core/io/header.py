"""Where a table's edges begin, and which columns hold their two ends."""

import re
from dataclasses import dataclass
from itertools import permutations

from ..errors import LineError, quote

_TAIL_WORDS = {"source", "from", "src", "origin", "tail", "start", "sender", "parent", "u"}
_HEAD_WORDS = {
    *("target", "to", "dst", "dest", "destination", "tgt", "head", "end", "v"),
    *("receiver", "recipient", "child"),
}
#: These are a header even if some vertex has the same name, so that adding one settles any doubt.
_SURE = ({"source", "target"}, {"from", "to"})
_TIME_WORDS = {"time", "date", "at", "year", "timestamp", "ts", "datetime"}
_MISSING = {"na", "n/a", "nan", "null", "none", "?", "-"}
_ARROWS = {"->", "-->", "--", "-", "<->", "=>", "→", "↔"}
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
        ends = _named_ends(row, rows[at + 1 :])
        if ends and _are_titles(rows[:at], row, ends):
            return Header(at + 1, at, row, *ends)

    _refuse_matrix(rows, lines)
    at = next((at for at, row in enumerate(rows[:_MAX_TITLE_ROWS]) if len(row) > 1), 0)
    for start in (at, 0):
        if _is_unlike(rows[start], rows[start + 1 :]):
            skip = int(len(rows[start]) > 2 and not rows[start][0])  # an unnamed index column
            return Header(start + 1, start, rows[start], skip, skip + 1)
    arrows = all(len(row) > 2 and row[1] in _ARROWS for row in rows)
    return Header(0, 0, None, 0, 2 if arrows else 1)


def _are_titles(above: list[list[str]], header: list[str], ends: tuple[int, int]) -> bool:
    """Rows above a header must not be edges, or skipping them would lose part of the graph."""
    edge_like = [row for row in above if len(row) == len(header)]
    if {header[end].lower() for end in ends} not in _SURE:
        return not edge_like
    return len(edge_like) <= 1 and not any(is_number(cell) for row in edge_like for cell in row[:3])


def _named_ends(row: list[str], below: list[list[str]]) -> tuple[int, int] | None:
    """The columns of a pair such as source and target, from_id and to_id, or gene1 and gene2."""
    titles = [re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+|[^\W_]+", cell) for cell in row[:50]]
    titles = [[word.lower() for word in title] for title in titles]
    candidates = []
    for tail, head in permutations(range(len(titles)), 2):
        u, v = titles[tail], titles[head]
        differences = [pair for pair in zip(u, v, strict=False) if pair[0] != pair[1]]
        if len(u) != len(v) or len(differences) != 1:
            continue
        (first, second), sure = differences[0], {*u, *v} in _SURE
        twins = len(u) > 1 and (first, second) in (("1", "2"), ("a", "b")) and u[-1] == first
        if not twins and (first not in _TAIL_WORDS or second not in _HEAD_WORDS):
            continue
        # Vertices can have such names too. Then they turn up again, or others like them do.
        names = {cell for other in below if other != row for cell in other}
        alike = rf"{re.escape(row[tail][:-1])}" + (r"|[A-Za-z]\d+$" if len(row[tail]) == 2 else "")
        recurs = row[tail] in names or row[head] in names or not names
        if sure or not (recurs or (twins and any(re.match(alike, name) for name in names))):
            unlikely = u == ["start"] or bool(_TIME_WORDS & {*u})
            candidates.append((u != ["source"], unlikely, tail, head))
    return min(candidates)[2:] if candidates else None


def _is_unlike(row: list[str], below: list[list[str]]) -> bool:
    if len(row) < 2 or not below or is_number(row[0]) or is_number(row[1]):
        return False
    names = {cell for other in below for cell in other[:2]}
    if row[0] in names or row[1] in names:
        return False
    for column, cell in enumerate(row):
        cells = [other[column] for other in below if len(other) > column and other[column]]
        is_title = cell and not is_number(cell) and cell.lower() not in _MISSING
        if is_title and sum(map(is_number, cells)) > 0.8 * len(cells):
            return True
    return False


def refuse_split_names(rows: list[list[str]], line: int) -> None:
    """Catch "Ann Lee E1" in a list separated by spaces, where the first two words are one name."""
    worded = all(len(row) > 2 and row[2][:1].isalpha() for row in rows)
    if worded and len({(*row[:2],) for row in rows}) < 0.6 * len({(*row[:3],) for row in rows}):
        raise LineError(
            line,
            f"{quote(' '.join(rows[0]))} seems to hold a name with a space in it. Separate the two "
            "ends by a comma or a tab, or put a header above that names every column.",
        )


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
