"""A whole table in memory, with the columns that may become weights."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...errors import quote
from ...graph.weights import Flags, Floats
from ..arrow import as_names, mask, string, strings, to_numpy
from ..cells import Cells
from ..numbers import is_number, parse_weights
from ..options import Reading
from ..rows import Column, EdgeRows
from .table import Table
from .vertices import settle_vertices


def read_table(table: Table) -> EdgeRows:
    nothing = table.grid.first.select(slice(0)), np.empty((0, 2), np.int32)
    chunks = [(_unless_only_ends(body), ends) for body, ends in table.edges()] or [nothing]
    notes = table.notes
    vertices = table.vertices(lambda: (ends for _, ends in chunks))
    bodies, parts = [], []
    for body, ends in chunks:
        ends, kept = vertices.renumber(ends)
        bodies.append(body.select(kept))
        parts.append(ends)
    tails, heads = (np.concatenate([ends[:, side] for ends in parts]) for side in (0, 1))
    undirected = _declared_by_row(bodies, table.layout.columns or [])
    if undirected is None and (directed := table.grid.dialect.declares_directed) is not None:
        undirected = np.full(len(tails), not directed)
    return EdgeRows(
        as_names(vertices.names),
        tails,
        heads,
        _other_columns(bodies, table),
        undirected,
        (*notes, *vertices.notes, *_look_alike_notes(vertices.names)),
        vertices.sides,
        tuple(vertices.doubts),
        table.zeros(),
        side_titles=vertices.side_titles,
    )


def with_settled_vertices(rows: EdgeRows, reading: Reading) -> EdgeRows:
    """For rows that came from no table of edges: follow `two_sided`, or weigh it if it is open."""
    if reading.two_sided is False and rows.sides is not None:
        return replace(rows, sides=None)
    if rows.sides is not None or not (reading.two_sided or rows.end_titles):
        return rows
    ends = np.column_stack([rows.tails, rows.heads])
    names, has_loops = (
        strings(rows.names, pa.large_string()),
        bool((rows.tails == rows.heads).any()),
    )
    reading = replace(reading, missing=False)
    vertices = settle_vertices(
        names, lambda: [ends], rows.end_titles or ("", ""), reading, has_loops
    )
    tails, heads = vertices.renumber(ends)[0].T.copy()
    was = np.arange(len(vertices.names))  # for each vertex, which of the old names it has
    for new in () if vertices.vertex_of is None else vertices.vertex_of:
        was[new[new >= 0]] = np.flatnonzero(new >= 0)
    return replace(
        rows,
        side_titles=vertices.side_titles,
        attributes={title: values[was] for title, values in rows.attributes.items()},
        ids=rows.ids and [rows.ids[old] for old in was.tolist()],
        names=as_names(vertices.names),
        tails=tails,
        heads=heads,
        notes=(*rows.notes, *vertices.notes),
        sides=vertices.sides,
        doubts=(*rows.doubts, *vertices.doubts),
    )


def _unless_only_ends(body: Cells) -> Cells:
    """Text is kept only for the sake of further columns. Where there are none, let it go."""
    none, no_kinds = np.broadcast_to(np.int32(0), len(body)), np.empty(0, np.uint8)
    if body.widths.max() > 2:
        return replace(body, kinds=no_kinds)
    return Cells(strings([]), none, none, body.lines, no_kinds)


def _column(bodies: Sequence[Cells], at: int) -> pa.Array:
    return pa.concat_arrays([body.column(at).cast(pa.large_string()) for body in bodies])


def _look_alike_notes(names: pa.Array) -> list[str]:
    if pc.all(pc.ascii_is_decimal(names)).as_py():
        return []
    if pc.all(pc.string_is_ascii(names)).as_py():
        plain = pc.ascii_rtrim(pc.ascii_lower(names), ".")
    else:
        plain = pc.utf8_rtrim(pc.utf8_lower(pc.utf8_normalize(names, "NFKC")), ".")
    if plain.equals(names):
        return []
    plain = plain.dictionary_encode()
    if len(plain.dictionary) == len(names):
        return []
    groups = to_numpy(plain.indices)
    u, v = np.flatnonzero(groups == np.bincount(groups).argmax())[:2]
    pair = f"{quote(names[u].as_py())} and {quote(names[v].as_py())}"
    return [f"Names that only look alike, such as {pair}, are different vertices."]


def _declared_by_row(bodies: Sequence[Cells], columns: list[str]) -> Flags | None:
    """Gephi's column Type says of each row whether it is directed."""
    titles = [title.lower() for title in columns]
    if "type" not in titles:
        return None
    kinds = pc.utf8_lower(_column(bodies, titles.index("type")))
    undirected, directed = (mask(pc.equal(kinds, string(k))) for k in ("undirected", "directed"))
    return undirected if undirected.any() or directed.any() else None


def _other_columns(bodies: Sequence[Cells], table: Table) -> dict[str, Column]:
    layout, separator = table.layout, table.grid.dialect.separator

    def as_weights(at: int, title: str) -> Floats:
        lines = np.concatenate([body.lines for body in bodies])
        return parse_weights(_column(bodies, at), lines, title, separator)

    columns: dict[str, Column] = {}
    widest = max(int(body.widths.max(initial=0)) for body in bodies)
    for at, title in layout.other_columns(widest).items():
        numeric = any(len(row) > at and is_number(row[at]) for row in bodies[0].head)
        third = at == 2 and (not layout.has_header or title == "column 3")
        columns[title] = Column(at + 1, numeric, partial(as_weights, at, title), third)
    return columns
