"""GML."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...errors import LineError, quote
from ..limits import check_depth
from ..options import Reading
from ..records import Records
from ..rows import EdgeRows
from .format import Format
from .tokens import SECOND_GRAPH, tokens, unescape

_TOKEN = re.compile(r'#.*|"[^"]*"|[\[\]"]|[^\s\[\]"]+')


@dataclass
class _Block:
    kind: str
    line: int
    values: dict[str, str] = field(default_factory=dict)


def read(data: bytes, reading: Reading) -> EdgeRows:
    blocks: dict[str, list[_Block]] = {"graph": [], "node": [], "edge": []}
    for block in _blocks(data.decode()):
        blocks[block.kind].append(block)
    graphs, nodes, edges = blocks.values()
    if len(graphs) > 1:
        raise LineError(graphs[1].line, SECOND_GRAPH)

    records = Records()
    for node in nodes:
        label = node.values.get("label") or node.values.get("name")
        records.node(node.values.get("id"), label, node.line)
        records.describe(node.values.get("id"), node.values)
    for edge in edges:
        source, target = edge.values.pop("source", None), edge.values.pop("target", None)
        undirected = graphs[0].values.get("directed", "0") != "1"
        records.edge(source, target, edge.line, undirected, edge.values)
    return records.rows("GML")


def _blocks(text: str) -> Iterator[_Block]:
    """Each graph, and the nodes and edges directly inside it, as they close."""
    stack, key = [_Block("", 1)], None
    for token, line in tokens(_TOKEN, text):
        if token.startswith("#") and key is None:
            continue
        if token == '"':
            raise LineError(line, "a quote is never closed.")
        if token == "[":
            if key is None:
                raise LineError(line, "a '[' has no name before it.")
            check_depth(len(stack), line)
            stack.append(_Block(key, line))
            key = None
        elif token == "]":
            if key is not None or len(stack) == 1:
                fault = f"{quote(key)} has no value." if key else "a ']' has no matching '['."
                raise LineError(line, fault)
            path = [block.kind for block in stack[1:]]
            block = stack.pop()
            if path in (["graph"], ["graph", "node"], ["graph", "edge"]):
                yield block
        elif key is None:
            key = token
        else:
            stack[-1].values[key] = unescape(token[1:-1]) if token.startswith('"') else token
            key = None
    if len(stack) > 1:
        raise LineError(
            stack[-1].line, f"{quote(stack[-1].kind)} is never closed. Is the file cut off?"
        )


FORMAT = Format(
    "GML", read, signature=rb'(?:#.*+\s*+|[A-Za-z]\w*+\s++(?:"[^"]*+"|[\d.]++)\s*+)*+graph\s*\['
)
