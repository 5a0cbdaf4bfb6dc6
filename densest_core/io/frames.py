"""A DataFrame or a sparse matrix as a graph."""

from __future__ import annotations

import io
from collections.abc import Hashable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa

from ..errors import DensestError, quote
from ..graph import Graph, Names, name_array
from ..graph.weights import WEIGHT_RULE, Floats, first_invalid
from .formats.format import Format
from .options import Reading
from .read import Content, vertex_table
from .records import tidy
from .rows import Column, EdgeRows
from .text import Text
from .vertex_table import columns_of, with_table

if TYPE_CHECKING:
    import pandas as pd


def from_pandas(
    frame: pd.DataFrame,
    ends: tuple[Hashable, Hashable],
    weight: Hashable,
    directed: bool,
    two_sided: bool | None,
    vertices: object,
) -> Graph:
    """The frame is written out as a table, and read as any other is."""
    import pandas as pd
    from pyarrow import csv

    if not isinstance(frame, pd.DataFrame):
        raise DensestError(f"Expected a pandas DataFrame, not {type(frame).__name__}.")
    is_matrix = len(frame) > 2 and frame.index.equals(frame.columns) and ends == (None, None)
    is_matrix = is_matrix and _has_empty_cells(frame)
    labels, columns = columns_of(frame, is_matrix)
    if frame.empty or len(columns) < 2:
        raise DensestError("The DataFrame needs a row for each edge, with a column for each end.")

    def number(label: Hashable) -> Any:
        """A column's own label comes first, as it does in pandas."""
        if label is None or label in labels:
            return None if label is None else labels.index(label) + 1
        return int(label) if isinstance(label, np.integer) else label

    titled = is_matrix or labels != list(range(len(labels)))
    titles = ["" if label is None else str(label) for label in labels]
    table, text = pa.table([*map(_as_arrow, columns)], titles), io.BytesIO()
    csv.write_csv(table, text, csv.WriteOptions(include_header=titled, delimiter="\t"))
    source, target = map(number, ends)
    shape = "matrix" if is_matrix else None
    reading = Reading(shape, titled, source, target, two_sided=two_sided)
    try:
        rows = Content(Text(text), None, reading, [], "", Format("a DataFrame")).rows()
        others = {column.number for column in rows.columns.values()}
        named = [one for at, one in enumerate(columns, 1) if at not in others]
        if None in others:  # it was read as a matrix
            named = [columns[0], frame.columns.to_series()]
        rows = replace(rows, names=_as_they_were(rows.names, named))
        if vertices is not None:
            rows = with_table(rows, vertex_table(vertices))
        return _reminding(rows, directed, "weight" if weight is True else number(weight))
    except DensestError as error:
        where = "the titles are line 1" if titled else "the first row is line 1"
        if str(error).startswith("Line"):
            raise DensestError(f"In the DataFrame, where {where}: {error}") from None
        raise


def _has_empty_cells(frame: pd.DataFrame) -> bool:
    """Three edges with a weight each are a square of numbers too, but their diagonal is not 0."""
    if not all(kind.kind in "biuf" for kind in frame.dtypes):
        return False
    diagonal = frame.fillna(0).to_numpy(float).diagonal()
    return len(frame) > 4 or frame.columns.dtype.kind not in "iu" or not diagonal.any()


def _as_arrow(column: pd.Series) -> pa.Array:
    if column.dtype.kind in "iuf":
        values = pa.array(column, from_pandas=True)
        if column.dtype.kind == "f" and column.abs().max() < 2**63 and not (column % 1).any():
            return values.cast(pa.int64(), safe=False)  # a gap turns whole ids into floats
        return values
    if column.dtype.kind == "b":
        return pa.array(column, from_pandas=True).cast(pa.int8())
    return pa.array(
        column.astype(str).to_numpy(object), pa.large_string(), mask=column.isna().to_numpy()
    )


def _as_they_were(names: Names, ends: list[pd.Series]) -> Names:
    """Each name as the value that it was in the frame, so that results can be joined to it."""
    import pandas as pd

    values: dict[str, Any] = {}
    for column in ends:
        if pd.api.types.infer_dtype(column) != "string":
            for value in dict.fromkeys(column.dropna().drop_duplicates().tolist()):
                own = int(value) if isinstance(value, float) and value.is_integer() else value
                values.setdefault(tidy(str(own)), own)
    return name_array(values.get(name, name) for name in names.tolist()) if values else names


def from_scipy(matrix: Any, weight: bool, directed: bool) -> Graph:
    from scipy import sparse

    if not isinstance(weight, bool | np.bool_):
        raise DensestError(f"For a matrix, weight is True or False, not {quote(weight)}.")
    is_array = sparse.issparse(matrix) or isinstance(matrix, np.ndarray)
    if not is_array or matrix.ndim != 2 or matrix.dtype.kind not in "biuf" or 0 in matrix.shape:
        raise DensestError("Expected a matrix of real numbers, with rows and columns.")
    entries = sparse.coo_array(matrix, dtype=np.float64, copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if np.isnan(entries.data).any():
        raise DensestError("The matrix holds NaN. Write 0 for no edge.")

    def as_weights() -> Floats:
        if (bad := first_invalid(entries.data)) is not None:
            place = f"({entries.row[bad]}, {entries.col[bad]})"
            raise DensestError(f"The entry at {place} is {entries.data[bad]:g}. {WEIGHT_RULE}")
        return np.asarray(entries.data)

    (height, width), tails, heads = entries.shape, *(a.astype(np.int32) for a in entries.coords)
    columns = (
        {"weight": Column(None, True, as_weights)} if weight or (entries.data != 1).any() else {}
    )
    rows = EdgeRows(np.arange(height), tails, heads, columns, None, ())
    if height != width:
        names = [*(f"row {at}" for at in range(height)), *(f"column {at}" for at in range(width))]
        notes = ("The matrix's rows and its columns are different vertices.",)
        rows = replace(rows, names=name_array(names), heads=heads + height, notes=notes)
        rows = rows.split_at(height)
    return _reminding(rows, directed, "weight" if weight else None)


def _reminding(rows: EdgeRows, directed: bool, weight: Any) -> Graph:
    graph = rows.graph(directed, weight)
    return graph if weight is not None else graph.reminding_of(rows.weight_columns)
