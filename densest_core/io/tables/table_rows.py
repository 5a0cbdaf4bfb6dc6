"""A whole table in memory, with the columns that may become weights."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...errors import quote
from ...weights import Flags, Floats
from ..cells import Cells, mask
from ..numbers import is_number, parse_weights
from ..rows import Column, EdgeRows
from .table import Table


def read_table(table: Table) -> EdgeRows:
    nothing = table.grid.first.select(slice(0)), np.empty((0, 2), np.int32)
    chunks = [(_unless_only_ends(body), ends) for body, ends in table.edges()]
    bodies, parts = zip(*(chunks or [nothing]), strict=True)
    tails, heads = (np.concatenate([ends[:, side] for ends in parts]) for side in (0, 1))
    names = table.names.names
    undirected = _declared_by_row(bodies, table.header.columns or [])
    if undirected is None and table.dialect.declares_directed is not None:
        undirected = np.full(len(tails), not table.dialect.declares_directed)
    notes = (*table.notes, *_look_alike_notes(names))
    columns = _other_columns(bodies, table)
    return EdgeRows(names.to_numpy(zero_copy_only=False), tails, heads, columns, undirected, notes)


def _unless_only_ends(body: Cells) -> Cells:
    """Text is kept only for the sake of further columns. Where there are none, let it go."""
    if body.widths.max() > 2:
        return body
    none = np.broadcast_to(np.int32(0), len(body))
    return Cells(pa.array([], pa.string()), none, none, body.lines)


def _column(bodies: Sequence[Cells], at: int) -> pa.Array:
    return pa.concat_arrays([body.column(at).cast(pa.large_string()) for body in bodies])


def _look_alike_notes(names: pa.Array) -> list[str]:
    if pc.all(pc.ascii_is_decimal(names)).as_py():
        return []
    plain = names if pc.all(pc.string_is_ascii(names)).as_py() else pc.utf8_normalize(names, "NFKC")
    if (plain := pc.utf8_rtrim(pc.utf8_lower(plain), ".")).equals(names):
        return []
    plain = plain.dictionary_encode()
    if len(plain.dictionary) == len(names):
        return []
    groups = plain.indices.to_numpy()
    u, v = np.flatnonzero(groups == np.bincount(groups).argmax())[:2]
    pair = f"{quote(names[u].as_py())} and {quote(names[v].as_py())}"
    return [f"Names that only look alike, such as {pair}, are different vertices."]


def _declared_by_row(bodies: Sequence[Cells], columns: list[str]) -> Flags | None:
    """Gephi's column Type says of each row whether it is directed."""
    titles = [title.lower() for title in columns]
    if "type" not in titles:
        return None
    kinds = pc.utf8_lower(_column(bodies, titles.index("type")))
    undirected = mask(pc.equal(kinds, "undirected"))
    return undirected if undirected.any() or mask(pc.equal(kinds, "directed")).any() else None


def _other_columns(bodies: Sequence[Cells], table: Table) -> dict[str, Column]:
    header, separator = table.header, table.dialect.separator

    def as_weights(at: int, title: str) -> Floats:
        lines = np.concatenate([body.lines for body in bodies])
        return parse_weights(_column(bodies, at), lines, title, separator)

    columns: dict[str, Column] = {}
    widest = max(int(body.widths.max(initial=0)) for body in bodies)
    for at, title in enumerate(header.columns or [""] * widest):
        if at not in (header.tail, header.head) and not (header.arrows and at == 1):
            title = title if title and title not in columns else f"column {at + 1}"
            numeric = any(len(row) > at and is_number(row[at]) for row in bodies[0].head)
            columns[title] = Column(at + 1, numeric, partial(as_weights, at, title))
    return columns
