"""JSON as d3, networkx, graphology, vis and Cytoscape write it, and bare lists of edges."""

import json
import re
from typing import Any

from ...errors import DensestError, LineError, quote
from ..limits import MAX_DEPTH
from ..records import Records
from ..rows import EdgeRows
from ..tables.header import named_ends

_NO_EDGES = (
    'This JSON holds no graph. It needs a list called "edges" or "links", whose items each have a '
    '"source" and a "target".'
)
# Numbers stay as they were written, so that no id is rounded.
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str, strict=False)
_SPACE = re.compile(r"\s*")


def read(data: bytes, source: str | int | None = None, target: str | int | None = None) -> EdgeRows:
    """`source` and `target` name the keys that hold an edge's ends."""
    try:
        return _rows(_graph(_parse(data.decode().rstrip())), source, target)
    except RecursionError:
        raise DensestError(f"The JSON is nested far more than {MAX_DEPTH} deep.") from None


def _parse(text: str) -> Any:
    """One value, or a list of those that follow one another, as in JSON Lines."""
    values, at = [], len(text) - len(text.lstrip())
    try:
        while at < len(text):
            value, at = _DECODER.raw_decode(text, at)
            values.append(value)
            at = space.end() if (space := _SPACE.match(text, at)) else at
    except json.JSONDecodeError as error:
        cut_off = "\n" not in text[error.pos :].rstrip() and not text.rstrip().endswith(("}", "]"))
        mend = "Is the file cut off?" if cut_off else "Mend it, or export it again."
        if text.startswith(("//", "/*", "```"), error.pos):
            mend = "JSON cannot hold a comment or a code fence: delete it."
        fault = f"the JSON is broken at column {error.colno} ({error.msg}). {mend}"
        raise LineError(error.lineno, fault) from None
    return values[0] if len(values) == 1 else values


def _graph(value: Any) -> dict[str, Any]:
    """The object that has the lists of nodes and edges, with its keys in lower case."""
    if isinstance(value, list):
        if len(value) == 1 and isinstance(value[0], dict) and _holds_graph(value[0]):
            return _graph(value[0])
        # Cytoscape's flat list has its nodes among its edges.
        is_node = [
            isinstance(item, dict)
            and isinstance(item.get("data"), dict)
            and not {"source", "target"} & set(item["data"])
            for item in value
        ]
        return {
            key: [item for item, kind in zip(value, is_node, strict=True) if kind == wanted]
            for key, wanted in (("nodes", True), ("edges", False))
        }
    if not isinstance(value, dict):
        raise DensestError(_NO_EDGES)
    found = _fields(value, ())
    if {"edges", "links", "adjacency"} & set(found):
        return found
    if "elements" in found:
        return found | _graph(found["elements"])
    inner = [
        item
        for entry in found.values()
        for item in (entry if isinstance(entry, list) else [entry])
        if isinstance(item, dict) and _holds_graph(item)
    ]
    if len(inner) > 1:
        raise DensestError("This JSON holds several graphs. Save each in a file of its own.")
    if inner:
        return _graph(inner[0])
    if named_ends(list(value), []):
        return {"edges": [value]}
    lists = [entry for entry in found.values() if isinstance(entry, list) and entry]
    if len(lists) == 1 and isinstance(lists[0][0], dict) and named_ends(list(lists[0][0]), []):
        return found | {"edges": lists[0], "nodes": []}
    if list(found) == ["nodes"]:  # Cytoscape leaves out an empty list of edges
        return found
    raise DensestError(_NO_EDGES)


def _holds_graph(value: dict[str, Any]) -> bool:
    return bool({"edges", "links", "elements"} & {key.lower() for key in value})


def _fields(
    item: dict[str, Any], inside: tuple[str, ...] = ("attributes", "data")
) -> dict[str, Any]:
    """An object's values by lower-case key, with those that some tools put one level down."""
    fields = {key.strip().lower(): value for key, value in item.items()}
    for name in inside:
        if isinstance(fields.get(name), dict):
            fields = _fields(fields.pop(name), ()) | fields
    return fields


def _text(value: Any) -> str | None:
    if isinstance(value, dict):  # d3 replaces each end with its node
        return _id(_fields(value))
    if isinstance(value, list):
        return f"({', '.join(str(_text(item)) for item in value)})"
    return value if value is None or isinstance(value, str) else json.dumps(value)


def _id(node: dict[str, Any]) -> str | None:
    return next((_text(node[key]) for key in ("id", "key", "name", "label") if key in node), None)


def _items(graph: dict[str, Any], *keys: str) -> list[Any]:
    items: Any = next((graph[key] for key in keys if graph.get(key)), [])
    if isinstance(items, dict):  # keyed by id
        return [
            {"id": key} | item if isinstance(item, dict) else item for key, item in items.items()
        ]
    if not isinstance(items, list):
        raise DensestError(f"In this JSON, {quote(keys[0])} is not a list.")
    return items


def _rows(graph: dict[str, Any], source: str | int | None, target: str | int | None) -> EdgeRows:
    nodes = [_fields(n) if isinstance(n, dict) else {"id": n} for n in _items(graph, "nodes")]
    edges = [_edge(item, at) for at, item in enumerate(_items(graph, "edges", "links"), 1)]
    for node, ends in zip(nodes, _items(graph, "adjacency"), strict=False):
        if not isinstance(ends, list) or not all(isinstance(end, dict) for end in ends):
            raise DensestError('In this JSON, "adjacency" must hold lists such as [{"id": "b"}].')
        for end in map(_fields, ends):
            edges.append({"source": _id(node), "target": end.pop("id", None), **end})

    keys = list(edges[0]) if edges else []
    ends = named_ends(keys, [])
    guessed = (keys[ends[0]], keys[ends[1]]) if ends else ("source", "target")
    tail, head = (
        str(given or key).lower() for given, key in zip((source, target), guessed, strict=True)
    )
    pairs = [(_text(edge.pop(tail, None)), _text(edge.pop(head, None))) for edge in edges]

    records, ids = Records("Edge"), [_id(node) for node in nodes]
    records.notes.append(f"Edges run from {quote(tail)} to {quote(head)}.")
    named = {end for pair in pairs for end in pair if end}
    positions = [str(position) for position in range(len(nodes))]
    by_position = named <= set(positions) and (None in ids or not named <= set(ids))
    if by_position and named:
        records.notes.append("Their ends were read as positions in the list of nodes.")
    for at, (node, key) in enumerate(zip(nodes, ids, strict=True)):
        label = _text(node.get("label")) or _text(node.get("name")) or key
        records.node(positions[at] if by_position else key, label, at + 1, "Node")

    default = _declares_undirected(graph)
    for at, (pair, edge) in enumerate(zip(pairs, edges, strict=True), 1):
        own = _declares_undirected(edge)
        values = {
            key: value
            for key, value in edge.items()
            if isinstance(value, str) and key not in ("id", "key", "suid", "index")
        }
        records.edge(*pair, at, default if own is None else own, values)
    return records.rows("JSON")


def _edge(item: Any, number: int) -> dict[str, Any]:
    if isinstance(item, dict):
        return _fields(item)
    if not isinstance(item, list) or len(item) > 3:
        fault = 'it is neither an object with a "source" and a "target", nor a pair of names.'
        raise LineError(number, fault, "Edge")
    extra = item[2] if len(item) == 3 else {}
    values = _fields(extra) if isinstance(extra, dict) else {"weight": extra}
    return dict(zip(("source", "target"), item, strict=False)) | values


def _declares_undirected(fields: dict[str, Any]) -> bool | None:
    if isinstance(fields.get("directed"), bool):
        return not fields["directed"]
    if isinstance(fields.get("undirected"), bool):
        return bool(fields["undirected"])
    options = fields.get("options")
    kind = (options if isinstance(options, dict) else fields).get("type")
    return {"undirected": True, "directed": False}.get(str(kind).lower())
