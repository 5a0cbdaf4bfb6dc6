"""JSON-like objects that hold a graph as adjacency lists, a matrix or a table's columns.

Each is turned into an object with "nodes" and "edges".
"""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from ...errors import DensestError
from ..numbers import is_number
from ..tables.readings import column_names

Json = dict[Any, Any]
#: Sentinel keys that cannot occur in a file. NOTE holds a note about the shape, and OPEN allows
#: endpoints that are not in the list of nodes.
NOTE, OPEN = object(), object()
_NEIGHBOUR_KEYS = ("target", "to", "node", "neighbor", "neighbour", "vertex", "id", "name")


def from_dictionary(value: Json) -> Json | None:
    """Convert a dictionary to nodes and edges, or return None if it holds no graph."""
    columns, rows = value.get("columns"), value.get("data")
    if isinstance(rows, list) and "schema" in value:  # pandas' orient="table"; "split" is next
        return from_rows(rows) or {"edges": rows}
    if isinstance(rows, list) and isinstance(columns, list) and _are_rows(rows, len(columns)):
        if value.get("index") == columns and len(columns) > 2:
            return _matrix(list(map(str, columns)), rows)
        return {"edges": [dict(zip(map(str, columns), row, strict=True)) for row in rows]}

    if value.keys() == {"V", "E"} and isinstance(value["E"], list):
        pairs = value["E"] and all(isinstance(edge, list) for edge in value["E"])
        if pairs and isinstance(value["V"], list) and "V" not in value["E"][0]:
            return {"nodes": value["V"], "edges": value["E"]}

    entries = list(value.values())
    if not any(isinstance(entry, list | dict) for entry in entries):
        return None
    # This is pandas' orient="index".
    if all(map(str.isdecimal, value)) and all(map(_has_endpoints, entries)):
        return from_rows(entries) or {"edges": entries}
    if _are_columns(value):
        cells = [list(entry.values()) if isinstance(entry, dict) else entry for entry in entries]
        return {"edges": [dict(zip(value, row, strict=True)) for row in zip(*cells, strict=True)]}
    if len(entries) == 1 and _is_wrapped(entries[0]):
        return from_dictionary(entries[0])
    return _neighbours(value)


def from_rows(rows: Sequence[Any]) -> Json | None:
    """Rows of numbers as a matrix, unless they are likelier to be edges with weights."""
    n = len(rows)
    if n > 3 and all(isinstance(row, dict) for row in rows):  # as pandas writes a matrix's records
        names = [key for key in rows[0] if key != "index"]
        if len(names) == n and not column_names.named_pairs(names[:2]):
            matrix = [[row.get(name) for name in names] for row in rows]
            return _matrix(names, matrix) if from_rows(matrix) else None
    if n < 3 or not _are_rows(rows, n) or not all(_is_entry(cell) for row in rows for cell in row):
        return None
    binary = all(_is_zero(cell) or cell in ("1", "1.0", True) for row in rows for cell in row)
    zero_diagonal = all(_is_zero(rows[at][at]) for at in range(n))
    symmetric = list(map(list, zip(*rows, strict=True))) == list(rows)
    names = [str(number + 1) for number in range(n)]
    return _matrix(names, rows) if n > 3 or binary or (zero_diagonal and symmetric) else None


def from_lists(items: Sequence[Any]) -> Json | None:
    """Items such as ["a", ["b", "c"]] or {"id": "a", "friends": ["b", "c"]}, as neighbours."""
    first = items[0] if items else None
    if isinstance(first, dict) and all(isinstance(item, dict) for item in items):
        lists = [key for key, cell in first.items() if isinstance(cell, list)]
        names = [key for key, cell in first.items() if isinstance(cell, str)]
        if len(lists) != 1 or not names or column_names.suggest_two_endpoints(names):
            return None
        name = "id" if "id" in names else names[0]
        items = [[item.get(name), item.get(lists[0]) or []] for item in items]
    if not (first and _are_rows(items, 2)):
        return None
    if not all(isinstance(vertex, str) and isinstance(rest, list) for vertex, rest in items):
        return None
    joined: Json = {}
    for vertex, rest in items:
        joined.setdefault(vertex, []).extend(rest)
    # Without one of these signs, each list may be a single vertex name, such as a point's
    # coordinates.
    recur = any(
        isinstance(endpoint, str) and endpoint in joined for _, rest in items for endpoint in rest
    )
    uneven = len(first) == 2 and len({len(rest) for _, rest in items}) > 1
    return _neighbours(joined) if recur or uneven else None


def _has_endpoints(entry: Any) -> bool:
    """Whether an object's keys are column names such as source and target, not neighbours."""
    if not isinstance(entry, dict) or any(isinstance(cell, dict) for cell in entry.values()):
        return False
    return any(
        column_names.are_definite_endpoints(*pair) for pair in combinations(list(entry)[:10], 2)
    )


def _is_wrapped(inner: Any) -> bool:
    """Whether one key's value is the whole graph, as in {"graph": {"a": ["b"]}}."""
    return isinstance(inner, dict) and any(
        isinstance(entry, list) or (isinstance(entry, dict) and inner.keys() & entry.keys())
        for entry in inner.values()
    )


def _matrix(names: list[str], rows: Sequence[Any]) -> Json:
    edges = [
        {"source": u, "target": v, "weight": "1" if cell is True else cell}
        for u, row in zip(names, rows, strict=True)
        for v, cell in zip(names, row, strict=True)
        if not _is_zero(cell)
    ]
    return {"nodes": names, "edges": edges, NOTE: "The data is an adjacency matrix."}


def _are_columns(value: Json) -> bool:
    """Whether the keys are column names, each mapped to a list or to pandas' numbered rows."""
    first, *others = entries = list(value.values())
    if not others or not first or any(type(entry) is not type(first) for entry in others):
        return False
    if any(len(entry) != len(first) for entry in others):
        return False
    numbered = isinstance(first, dict)
    if numbered and not all(entry.keys() == first.keys() for entry in others):
        return False
    columns = [list(entry.values()) if numbered else entry for entry in entries]
    if any(isinstance(cell, list | dict) for column in columns[:2] for cell in column):
        return False
    if numbered:  # rule out a matrix, which has the same keys on both axes or only 0s and 1s
        is_binary = all(
            _is_zero(cell) or cell in ("1", "1.0") for column in columns for cell in column
        )
        rows_only = all(map(str.isdecimal, first)) and first.keys() != value.keys()
        return rows_only and not (is_binary and len(columns) > 2)
    repeats = any(len({*column}) < len(column) for column in columns[:2])
    if value.keys() & {cell for column in columns[:2] for cell in column}:
        return repeats and column_names.are_default(list(value)) and len(first) > len(columns)
    named = any(len(list(value)[tail]) > 1 for tail, _ in column_names.named_pairs(list(value)))
    return repeats or named or all(map(column_names.is_known, value))


def _neighbours(value: Json) -> Json | None:
    """Each key's neighbours: a list, a list of pairs with weights, or a dictionary."""
    named_by_tuples = any(key.startswith("(") for key in value)
    every_pair = (
        len(
            {
                frozenset(entry) if isinstance(entry, dict) else at
                for at, entry in enumerate(value.values())
            }
        )
        == 1
    )
    edges: list[Json] = []
    for vertex, entry in value.items():
        if isinstance(entry, dict):
            if not all(isinstance(about, dict) or _is_entry(about) for about in entry.values()):
                return None
            kept = (pair for pair in entry.items() if not (every_pair and _is_zero(pair[1])))
            listed = [_edge(vertex, endpoint, about) for endpoint, about in kept]
        elif isinstance(entry, list):
            listed = [_listed(vertex, item, named_by_tuples) for item in entry]
        elif entry is None:
            listed = []
        else:
            return None
        edges += listed
    note = "Each key is a vertex, and its value lists that vertex's neighbours."
    return {"nodes": list(value), "edges": edges, OPEN: True, NOTE: note}


def _listed(vertex: str, item: Any, named_by_tuples: bool) -> Json:
    if isinstance(item, dict):
        key = next((key for key in _NEIGHBOUR_KEYS if key in item), None)
        if key is not None:
            return _edge(vertex, item[key], {k: v for k, v in item.items() if k != key})
        if len(item) == 1 and _is_entry(next(iter(item.values()))):
            return _edge(vertex, *next(iter(item.items())))
    elif not isinstance(item, list) or (
        named_by_tuples and not any(isinstance(part, list) for part in item)
    ):
        return _edge(vertex, item, None)
    elif len(item) == 2:
        endpoint, about = item
        # Programs that use a priority queue often write (weight, neighbour).
        swapped = isinstance(endpoint, str) and isinstance(about, str) and not is_number(about)
        return (
            _edge(vertex, about, endpoint)
            if swapped and is_number(endpoint)
            else _edge(vertex, endpoint, about)
        )
    raise DensestError(
        'The file holds no graph. It needs a list called "edges" or "links", or a list of '
        "neighbours for each vertex."
    )


def _edge(source: str, target: Any, about: Any) -> Json:
    values = about if isinstance(about, dict) else {"weight": about}
    return {**values, "source": source, "target": target}


def _are_rows(rows: Sequence[Any], width: int) -> bool:
    return all(isinstance(row, list) and len(row) == width for row in rows)


def _is_entry(cell: Any) -> bool:
    return cell is None or isinstance(cell, bool) or (isinstance(cell, str) and is_number(cell))


def _is_zero(cell: Any) -> bool:
    return cell is None or cell is False or (isinstance(cell, str) and not cell.strip("-0."))
