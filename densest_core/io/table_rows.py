"""A whole table in memory, with the columns that may become weights."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..errors import quote
from ..weights import Flags, Floats
from .cells import Cells, mask
from .header import is_number
from .numbers import parse_weights
from .rows import Column, EdgeRows
from .table import Table


def read_table(table: Table) -> EdgeRows:
    bodies, parts = zip(*table.edges(), strict=True)
    ends, names = np.concatenate(parts), table.names.names
    undirected = _declared_by_row(bodies, table.header.columns or [])
    if undirected is None and table.dialect.declares_directed is not None:
        undirected = np.full(len(ends), not table.dialect.declares_directed)
    notes = (*table.notes, *_look_alike_notes(names))
    columns = _other_columns(bodies, table)
    return EdgeRows(
        names.to_numpy(zero_copy_only=False), ends[:, 0], ends[:, 1], columns, undirected, notes
    )


def _column(bodies: Sequence[Cells], at: int) -> pa.Array:
    return pa.concat_arrays([body.column(at).cast(pa.large_string()) for body in bodies])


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
    widest = max(int(body.widths.max()) for body in bodies)
    for at, title in enumerate(header.columns or [""] * widest):
        if at not in (header.tail, header.head) and (header.columns or at > header.head):
            title = title if title and title not in columns else f"column {at + 1}"
            numeric = any(len(row) > at and is_number(row[at]) for row in bodies[0].head)
            columns[title] = Column(at + 1, numeric, partial(as_weights, at, title))
    return columns
