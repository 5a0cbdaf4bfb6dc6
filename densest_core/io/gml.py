"""GML. networkx's reader refuses real files: those with repeated edges, accents or no labels."""

import html
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import pyarrow as pa

from ..errors import DensestError, LineError, quote
from ..graph import Names, name_array
from ..weights import Floats
from .header import is_number
from .numbers import parse_weights
from .rows import Column, EdgeRows

MAX_DEPTH = 50
_START = re.compile(rb"\s*+(?:#.*+\s*+|[A-Za-z]\w*+\s++(?:\"[^\"]*+\"|[\d.]++)\s*+)*+graph\s*\[")
_TOKEN = re.compile(r'#.*|"[^"]*"|[\[\]"]|[^\s\[\]"]+')


@dataclass
class _Block:
    kind: str
    line: int
    values: dict[str, str] = field(default_factory=dict)


def is_gml(data: bytes) -> bool:
    return bool(_START.match(data))


def read_gml(data: bytes) -> EdgeRows:
    """Read the nodes and edges of UTF-8 GML. A vertex is named by its label, or else its id."""
    blocks: dict[str, list[_Block]] = {"graph": [], "node": [], "edge": []}
    for block in _blocks(data.decode()):
        blocks[block.kind].append(block)
    graphs, nodes, edges = blocks.values()
    if len(graphs) > 1:
        raise LineError(graphs[1].line, "a second graph begins. Save each in a file of its own.")
    if not nodes:
        raise DensestError("The GML graph has no nodes.")

    numbers: dict[str, int] = {}
    for node in nodes:
        if _required(node, "id") in numbers:
            raise LineError(node.line, f"a second node has the id {quote(node.values['id'])}.")
        numbers[node.values["id"]] = len(numbers)
    ends = np.empty((2, len(edges)), np.int32)
    for row, edge in enumerate(edges):
        for side, key in enumerate(("source", "target")):
            if (end := _required(edge, key)) not in numbers:
                raise LineError(edge.line, f"the edge's {key}, {quote(end)}, is no node's id.")
            ends[side, row] = numbers[end]

    notes = ["Read as GML."]
    undirected = np.full(len(edges), graphs[0].values.get("directed", "0") != "1")
    return EdgeRows(
        _names(nodes, notes), ends[0], ends[1], _columns(edges), undirected, tuple(notes)
    )


def _blocks(text: str) -> Iterator[_Block]:
    """Each graph, and the nodes and edges directly inside it, as they close."""
    stack, key, line, counted = [_Block("", 1)], None, 1, 0
    for match in _TOKEN.finditer(text):
        token = match[0]
        line += text.count("\n", counted, match.start())
        counted = match.start()
        if token.startswith("#") and key is None:
            continue
        if token == '"':
            raise LineError(line, "a quote is never closed.")
        if token == "[":
            if key is None or len(stack) > MAX_DEPTH:
                raise LineError(line, f"a '[' has no name, or is more than {MAX_DEPTH} deep.")
            stack.append(_Block(key, line))
            key = None
        elif token == "]":
            if key is not None or len(stack) == 1:
                fault = f"{quote(key)} has no value." if key else "a ']' closes nothing."
                raise LineError(line, fault)
            path = [block.kind for block in stack[1:]]
            block = stack.pop()
            if path in (["graph"], ["graph", "node"], ["graph", "edge"]):
                yield block
        elif key is None:
            key = token
        else:
            stack[-1].values[key] = _unescape(token[1:-1]) if token.startswith('"') else token
            key = None
    if len(stack) > 1:
        raise LineError(stack[-1].line, f"{quote(stack[-1].kind)} is never closed: is it cut off?")


def _unescape(text: str) -> str:
    # Whole entities only: html.unescape alone would also turn "R&notes" into "R¬es".
    return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), text)


def _required(block: _Block, key: str) -> str:
    if key not in block.values:
        raise LineError(block.line, f"this {block.kind} has no {key}.")
    return block.values[key]


def _names(nodes: list[_Block], notes: list[str]) -> Names:
    ids = [node.values["id"] for node in nodes]
    names = [node.values.get("label", "").strip() or node.values["id"] for node in nodes]
    if len(set(names)) < len(names):
        notes.append("Vertices that share a label are told apart by their ids, in brackets.")
    while len(uses := Counter(names)) < len(names):
        names = [f"{n} ({i})" if uses[n] > 1 else n for n, i in zip(names, ids, strict=True)]
    return name_array(names)


def _columns(edges: list[_Block]) -> dict[str, Column]:
    def as_weights(key: str) -> Floats:
        cells = pa.array([edge.values.get(key, "") for edge in edges], pa.string())
        return parse_weights(cells, np.array([edge.line for edge in edges]), key, " ")

    samples = {key: value for edge in edges for key, value in edge.values.items()}
    return {
        key: Column(None, is_number(value), partial(as_weights, key))
        for key, value in samples.items()
        if key not in ("source", "target")
    }
