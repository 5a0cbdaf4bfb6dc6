"""Edge lists and CSV: one edge to a row."""

from collections import Counter
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..errors import DensestError, LineError, count, quote
from ..graph import Names, name_array
from ..weights import Flags, Floats, Ints
from .cells import SPACES, Cells, mask, split_cells
from .counts import read_counts_line
from .dialect import SEPARATORS, blank_comments, detect_dialect
from .header import Header, find_header, is_number
from .numbers import parse_weights
from .rows import Column, EdgeRows


def read_table(data: bytes, encoding: str) -> EdgeRows:
    """Read UTF-8 text that has one edge to a row, and note every guess."""
    dialect = detect_dialect(data)
    data, comments = blank_comments(data, dialect)
    cells = split_cells(data, dialect.separator)
    if not len(cells):
        raise DensestError("No line holds an edge: from line 1 on, all are comments or empty.")
    separators = SEPARATORS.get(dialect.separator, quote(dialect.separator))
    notes = [f"Read as {encoding} text, separated by {separators}."]
    if comments:
        notes.append(f"Skipped {count(comments, 'comment line')}.")

    cells = cells.without_empty_margin()
    header = find_header(cells.head, cells.lines[: len(cells.head)].tolist())
    notes += _header_notes(cells, header)
    isolated = None
    if not header.columns and dialect.separator in (SPACES, "\t"):
        isolated = read_counts_line(cells, notes) if dialect.declares_directed is None else None
    body = _body(cells, header, notes) if isolated is None else cells.select(slice(1, None))
    _check_rows(body, header, dialect.separator)
    names, ends = _number_ends(body, header, notes)
    if isolated is not None:
        names = np.concatenate([names, isolated])
    if dialect.declares_bipartite:
        names, ends = _split_sides(names, ends)
        notes.append("The file is bipartite, so names are marked left or right.")

    undirected = _declared_by_row(body, header)
    if undirected is None and dialect.declares_directed is not None:
        undirected = np.full(len(body), not dialect.declares_directed)
    columns = _other_columns(body, header, dialect.separator)
    return EdgeRows(names, ends[:, 0], ends[:, 1], columns, undirected, tuple(notes))


def _header_notes(cells: Cells, header: Header) -> list[str]:
    line = cells.lines[header.titles]
    if header.columns is None:
        if any(map(is_number, cells.head[0][:2])):
            return []
        return [f"Line {line} was read as an edge, not as a header."]
    ends = " to ".join(quote(header.columns[end]) for end in (header.tail, header.head))
    titles = f", below {count(header.titles, 'title line')}" if header.titles else ""
    return [f"Line {line} is the header{titles}; edges run from {ends}."]


def _body(cells: Cells, header: Header, notes: list[str]) -> Cells:
    body = cells.select(slice(header.first_edge, None))
    if header.columns is not None and len(body):
        # Files joined end to end repeat their header.
        tail, head = (
            mask(pc.equal(body.column(end), header.columns[end]))
            for end in (header.tail, header.head)
        )
        if repeats := np.count_nonzero(tail & head):
            notes.append(f"Skipped {count(int(repeats), 'repeated header')}.")
            body = body.select(~(tail & head))
    if not len(body):
        raise LineError(int(cells.lines[header.titles]), "this is a header with no edges below it.")
    return body


def _check_rows(body: Cells, header: Header, separator: str) -> None:
    short = body.widths <= max(header.tail, header.head)
    for end in (header.tail, header.head):
        short |= ~body.is_filled(end)

    if header.columns is not None:
        width = len(header.columns)
    else:
        widths = Counter(len(row) for row in body.head if len(row) > 1)
        width = widths.most_common(1)[0][0] if widths else 2
    long = body.widths > width
    if header.columns is None and long.any():
        # Some rows may have a weight where others have none. Other extra text is part of a name.
        weight = mask(pc.match_substring_regex(body.column(2), r"^[-+]?[\d.][\d.eE+-]*$"))
        long &= ~(weight & (body.widths == 3))
    if header.columns is None and separator == SPACES and width > 3:
        long |= body.widths != width  # an adjacency list, or prose

    if (short | long).any():
        row = int((short | long).argmax())
        text = quote(separator.join(body.row(row)))
        if short[row]:
            fault = f"{text} has an end missing. An edge needs two names: mend or delete the line."
        else:
            fault = (
                f"{text} has {body.widths[row]} fields where the table has {width}. Write one edge "
                f"to a line, with double quotes round a name that holds "
                f"{SEPARATORS.get(separator, 'the separator')}."
            )
        raise LineError(int(body.lines[row]), fault)


def _number_ends(body: Cells, header: Header, notes: list[str]) -> tuple[Names, Ints]:
    positions = (body.starts[:, None] + [header.tail, header.head]).ravel()
    encoded = body.values.take(positions).dictionary_encode()
    ends = encoded.indices.to_numpy().reshape(-1, 2)
    # Two stray quotes would otherwise swallow every edge between them into one name.
    broken = mask(pc.match_substring(encoded.dictionary, "\n"))
    if broken.any():
        line = int(body.lines[broken[ends].any(axis=1).argmax()])
        raise LineError(line, "a quoted name runs on to the next line. Close its quote here.")
    notes += _look_alike_notes(encoded.dictionary)
    return encoded.dictionary.to_numpy(zero_copy_only=False), ends


def _look_alike_notes(names: pa.Array) -> list[str]:
    if pc.all(pc.ascii_is_decimal(names)).as_py():
        return []
    plain = pc.utf8_rtrim(pc.utf8_lower(pc.utf8_normalize(names, "NFKC")), ".").dictionary_encode()
    if len(plain.dictionary) == len(names):
        return []
    groups = plain.indices.to_numpy()
    u, v = np.flatnonzero(groups == np.bincount(groups).argmax())[:2]
    pair = f"{quote(names[u].as_py())} and {quote(names[v].as_py())}"
    return [f"Names that only look alike, such as {pair}, are different vertices."]


def _split_sides(names: Names, ends: Ints) -> tuple[Names, Ints]:
    """KONECT numbers both sides of a bipartite graph from 1."""
    left, tails = np.unique(ends[:, 0], return_inverse=True)
    right, heads = np.unique(ends[:, 1], return_inverse=True)
    marked = [f"left {name}" for name in names[left]] + [f"right {name}" for name in names[right]]
    return name_array(marked), np.column_stack([tails, heads + len(left)])


def _declared_by_row(body: Cells, header: Header) -> Flags | None:
    """Gephi's column Type says of each row whether it is directed."""
    titles = [title.lower() for title in header.columns or []]
    if "type" not in titles:
        return None
    kinds = pc.utf8_lower(body.column(titles.index("type")))
    undirected = mask(pc.equal(kinds, "undirected"))
    return undirected if undirected.any() or mask(pc.equal(kinds, "directed")).any() else None


def _other_columns(body: Cells, header: Header, separator: str) -> dict[str, Column]:
    def as_weights(at: int, title: str) -> Floats:
        return parse_weights(body.column(at), body.lines, title, separator)

    columns: dict[str, Column] = {}
    for at, title in enumerate(header.columns or [""] * int(body.widths.max())):
        if at not in (header.tail, header.head):
            title = title if title and title not in columns else f"column {at + 1}"
            numeric = any(len(row) > at and is_number(row[at]) for row in body.head)
            columns[title] = Column(at + 1, numeric, partial(as_weights, at, title))
    return columns
