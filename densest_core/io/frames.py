"""A DataFrame or a sparse matrix as a graph."""

from __future__ import annotations

import io
from collections.abc import Hashable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..errors import DensestError, quote
from ..graph import Graph, Names, name_array
from ..graph.weights import WEIGHT_RULE, Floats, first_invalid
from .formats.format import Format
from .options import Reading
from .read import Content
from .records import tidy
from .rows import Column, EdgeRows
from .tables.readings.titles import named_pairs, same_kind
from .text import Text
from .vertex_files import with_vertices
from .vertex_table import columns_of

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
    import pandas as pd

    frame = frame.to_frame() if isinstance(frame, pd.Series) else frame
    if not isinstance(frame, pd.DataFrame):
        raise DensestError(f"Expected a pandas DataFrame, not {type(frame).__name__}.")
    if any(type(label).__hash__ is None for label in (*ends, weight)):
        raise DensestError("source, target and weight each take a column's label, not its values.")
    frame = frame.infer_objects()
    if isinstance(weight, bool):
        weight = "weight" if weight else None
    is_numeric = ends == (None, None) and all(kind.kind in "biuf" for kind in frame.dtypes)
    titles = [str(axis.name) for axis in frame.axes if axis.name is not None]
    is_pivot = is_numeric and len(titles) == 2
    one_kind = not two_sided and not (is_pivot and two_sided is None and not same_kind(*titles))
    try:
        if is_numeric and one_kind and _is_adjacency(frame):
            square = frame.reindex(columns=frame.index).to_numpy(np.float64, na_value=0)
            rows = replace(
                _matrix_rows(square, weight is not None), names=name_array(frame.index.tolist())
            )
        else:
            frame, ends = (_unpivoted(frame), (1, 2)) if is_pivot else (frame, ends)
            rows, weight = _table_rows(frame, ends, weight, two_sided, is_numeric and not is_pivot)
        if vertices is not None:
            rows = with_vertices(rows, vertices)
        return _reminding(rows, directed, weight)
    except DensestError as error:
        if not str(error).startswith("Line"):
            raise
        raise DensestError(f"In the DataFrame, where any titles are line 1: {error}") from None


def _is_adjacency(frame: pd.DataFrame) -> bool:
    """Whether its rows and columns have the same labels, and not merely as a few edges would."""
    index, columns = frame.axes
    if not (len(index) and index.is_unique and columns.is_unique and {*index} == {*columns}):
        return False
    if len(index) > 4 or index.name is not None or [*columns] != [*range(len(columns))]:
        return True
    square = frame.reindex(columns=index).to_numpy(np.float64, na_value=0)
    return len(index) > 2 and bool((square == square.T).all() or not square.diagonal().any())


def _unpivoted(frame: pd.DataFrame) -> pd.DataFrame:
    """A row for each entry of a pivot table or a crosstab that is not 0."""
    import pandas as pd

    values = frame.to_numpy(np.float64, na_value=0)
    rows, columns = values.nonzero()
    cells = frame.index[rows], frame.columns[columns], values[rows, columns]
    titles = [str(frame.index.name), str(frame.columns.name), "weight"]
    return pd.DataFrame(dict(enumerate(cells))).set_axis(titles, axis=1)


def _table_rows(
    frame: pd.DataFrame,
    ends: tuple[Hashable, Hashable],
    weight: Hashable,
    two_sided: bool | None,
    may_be_matrix: bool,
) -> tuple[EdgeRows, Any]:
    """The frame is written out as a table, and read as any other is.

    Returns the rows, and `weight` as they know it.
    """
    from pyarrow import csv

    # An index with no name only counts or tags the rows, unless they need it for an end.
    width, numbered = frame.shape[1], frame.index.dtype.kind in "iu"
    may_be_matrix = may_be_matrix and not named_pairs([*map(str, frame.columns)])
    is_incidence = may_be_matrix and (width > 2 or frame.isin([0, 1]).all(axis=None))
    labels, columns = columns_of(frame, not numbered and (width < 2 or bool(is_incidence)))
    if frame.empty or len(columns) < 2:
        raise DensestError("The DataFrame needs a row for each edge, with a column for each end.")

    def number(label: Hashable) -> Any:
        """A column's own label comes first, as it does in pandas."""
        if label is None or label in labels:
            return None if label is None else labels.index(label) + 1
        return int(label) if isinstance(label, np.integer) else label

    titled = labels != list(range(len(labels)))
    titles = ["" if label is None else str(label) for label in labels]
    table, text = pa.table([*map(_as_arrow, columns)], titles), io.BytesIO()
    csv.write_csv(table, text, csv.WriteOptions(include_header=titled, delimiter="\t"))
    source, target = map(number, ends)
    # A square of vertices against themselves was dealt with before, so this one is none.
    shape = "edges" if not titled and len(frame) == len(labels) and not two_sided else None
    reading = Reading(shape, titled, source, target, two_sided=two_sided)
    rows = Content(Text(text), None, reading, [], "", Format("a DataFrame")).rows()
    others = {column.number for column in rows.columns.values()}
    named = [one for at, one in enumerate(columns, 1) if at not in others]
    if None in others:  # it was read as a matrix
        named = [columns[0], frame.columns.to_series()] if len(labels) > width else []
    return replace(rows, names=_as_they_were(rows.names, named)), number(weight)


def _as_arrow(column: pd.Series) -> pa.Array:
    gaps, kind = column.isna().to_numpy(bool), column.dtype.kind
    if kind not in "biuf":
        return pa.array(column.astype(str).to_numpy(object), pa.large_string(), mask=gaps)
    values = column.to_numpy({"f": np.float64, "u": np.uint64}.get(kind, np.int64), na_value=0)
    if kind == "f" and (abs(values) < 2**63).all() and not (values % 1).any():
        values = values.astype(np.int64)  # a gap turns whole ids into floats
    return pa.array(values, mask=gaps)


def _as_they_were(names: Names, ends: list[pd.Series]) -> Names:
    """Each name as the value that it was in the frame, so that results can be joined to it."""
    import pandas as pd

    values: dict[str, Any] = {}
    for column in (column.dropna() for column in ends):
        if pd.api.types.infer_dtype(column) != "string":
            texts = _as_arrow(column).cast(pa.large_string())
            distinct = texts.unique()
            firsts = column.iloc[pc.index_in(distinct, texts).to_numpy()].tolist()
            for text, value in zip(distinct.to_pylist(), firsts, strict=True):
                if not isinstance(value, Hashable):
                    raise DensestError(
                        f"An end is {quote(value)}. Give each edge a row of its own."
                    )
                own = int(value) if isinstance(value, float) and value.is_integer() else value
                values.setdefault(tidy(text), own)
    return name_array(values.get(name, name) for name in names.tolist()) if values else names


def from_scipy(matrix: Any, weight: bool, directed: bool) -> Graph:
    from scipy import sparse

    if not isinstance(weight, bool | np.bool_):
        raise DensestError(f"For a matrix, weight is True or False, not {quote(weight)}.")
    is_array = sparse.issparse(matrix) or isinstance(matrix, np.ndarray)
    if not is_array or matrix.ndim != 2 or matrix.dtype.kind not in "biuf" or 0 in matrix.shape:
        raise DensestError("Expected a matrix of real numbers, with rows and columns.")
    return _reminding(_matrix_rows(matrix, weight), directed, "weight" if weight else None)


def _matrix_rows(matrix: Any, weighted: bool) -> EdgeRows:
    from scipy import sparse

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
        {"weight": Column(None, True, as_weights)} if weighted or (entries.data != 1).any() else {}
    )
    rows = EdgeRows(np.arange(height), tails, heads, columns, None, ())
    if height != width:
        names = [*(f"row {at}" for at in range(height)), *(f"column {at}" for at in range(width))]
        notes = ("The matrix's rows and its columns are different vertices.",)
        rows = replace(rows, names=name_array(names), heads=heads + height, notes=notes)
        rows = rows.split_at(height)
    return rows


def _reminding(rows: EdgeRows, directed: bool, weight: Any) -> Graph:
    graph = rows.graph(directed, weight)
    return graph if weight is not None else graph.reminding_of(rows.weight_columns)
