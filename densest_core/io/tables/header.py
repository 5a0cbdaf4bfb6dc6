"""Where a table's edges begin, and which columns hold their two ends."""

import re
from dataclasses import dataclass, replace
from itertools import permutations

from ...errors import DensestError, LineError, quote
from ..numbers import is_number
from ..options import Reading

_TAIL_WORDS = {"source", "from", "src", "origin", "tail", "start", "sender", "parent", "u"}
_HEAD_WORDS = {
    *("target", "to", "dst", "dest", "destination", "tgt", "head", "end", "v"),
    *("receiver", "recipient", "child"),
}
#: These are a header even if some vertex has the same name, so that adding one settles any doubt.
_SURE = ({"source", "target"}, {"from", "to"})
_TIME_WORDS = {"time", "date", "at", "year", "timestamp", "ts", "datetime"}
MISSING = {"na", "n/a", "nan", "null", "none", "?", "-"}
_VERTEX_TABLES = (["id", "label"], ["id", "name"], ["vertex", "member"], ["vertex", "hub"])
_INDEX_TITLES = {"", "#", "index", "row", "edge", "edge id", "edge_id", "no", "no."}
_ARROWS = {"->", "-->", "--", "-", "<->", "=>", "→", "↔"}
MAX_TITLE_ROWS = 10


@dataclass(frozen=True)
class Header:
    first_edge: int  # the row at which the edges begin
    titles: int  # the rows above the table
    columns: list[str] | None
    tail: int = 0
    head: int = 1
    arrows: bool = False  # whether the second column holds only "->" or the like


def find_header(rows: list[list[str]], lines: list[int], reading: Reading) -> Header:
    """Follow the overrides, and work out from the first rows whatever they leave open."""
    given = [None if end is None else str(end).strip() for end in (reading.source, reading.target)]
    headless = reading.header in (False, "counts")
    header = _no_header(rows) if headless else _guess(rows, bool(reading.header))
    if names := {end.casefold() for end in given if end and not end.isdecimal() and not headless}:
        for at, row in enumerate(rows[:MAX_TITLE_ROWS]):
            if names <= {cell.casefold() for cell in row} and at != header.titles:
                header = Header(at + 1, at, row)
            elif names <= {cell.casefold() for cell in row}:
                header = replace(header, first_edge=at + 1, columns=row)
            else:
                continue
            break
    if given == [None, None]:
        titles = [title.lower() for title in header.columns or rows[0]]
        if titles[:2] in _VERTEX_TABLES and (header.tail, header.head) == (0, 1) and not headless:
            fault = "this looks like a table of vertices. Open the table of edges instead, or set"
            raise LineError(lines[header.titles], f"{fault} source and target to the two ends.")
        return header

    width = len(header.columns or max(rows, key=len))
    tail, head = (
        None if end is None else _column(end, header.columns, width)
        for end in (reading.source, reading.target)
    )
    tail = (header.tail if head != header.tail else header.head) if tail is None else tail
    head = (header.head if tail != header.head else header.tail) if head is None else head
    if tail == head:
        raise DensestError(f"source and target are both column {tail + 1}. Choose two columns.")
    return replace(header, tail=tail, head=head)


def _column(given: str | int, titles: list[str] | None, width: int) -> int:
    """A column's position, from its title or else its number."""
    wanted, exact = str(given).strip(), (titles or []) if isinstance(given, str) else []
    for known in (exact, [title.casefold() for title in exact]):
        for spelling in (wanted, wanted.casefold()):
            if spelling in known:
                return known.index(spelling)
    if wanted in map(str, range(1, width + 1)):
        return int(wanted) - 1
    named = "".join(f"{quote(title)}, " for title in (titles or [])[:20])
    raise DensestError(
        f"There is no column {quote(wanted)}. Choose {named}a number from 1 to {width}."
    )


def _guess(rows: list[list[str]], is_there: bool) -> Header:
    """Look for a row that names the two ends, then for one that is unlike the rows below it."""
    for at, row in enumerate(rows[:MAX_TITLE_ROWS]):
        ends = named_ends(row, rows[at + 1 :])
        if ends and _are_titles(rows[:at], row, ends):
            return Header(at + 1, at, row, *ends)

    at = next((at for at, row in enumerate(rows[:MAX_TITLE_ROWS]) if len(row) > 1), 0)
    for start in (at, 0):
        if (is_there and len(rows[start]) > 1) or _is_unlike(rows[start], rows[start + 1 :]):
            skip = int(len(rows[start]) > 2 and rows[start][0].lower() in _INDEX_TITLES)
            return Header(start + 1, start, rows[start], skip, skip + 1)
    return _no_header(rows)


def _no_header(rows: list[list[str]]) -> Header:
    arrows = all(len(row) > 2 and row[1] in _ARROWS for row in rows)
    return Header(0, 0, None, 0, 2 if arrows else 1, arrows)


def _are_titles(above: list[list[str]], header: list[str], ends: tuple[int, int]) -> bool:
    """Rows above a header must not be edges, or skipping them would lose part of the graph."""
    edge_like = [row for row in above if len(row) == len(header)]
    if {header[end].lower() for end in ends} not in _SURE:
        return not edge_like
    return len(edge_like) <= 1 and not any(is_number(cell) for row in edge_like for cell in row[:3])


def named_ends(row: list[str], below: list[list[str]]) -> tuple[int, int] | None:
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
        recurs |= len(row[tail]) == 1 and any(map(is_number, row))  # an edge such as: u v 2.5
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
        is_title = cell and not is_number(cell) and cell.lower() not in MISSING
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
