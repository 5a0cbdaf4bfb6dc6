"""GraphML, with or without its namespace, and with yEd's labels. Nested graphs are flattened."""

from ...errors import LineError
from ..options import Reading
from ..records import Records
from ..rows import EdgeRows
from .format import XML_PROLOG, Format
from .tokens import SECOND_GRAPH
from .xml_tree import Element, walk

_TRUE = ("true", "1")


def read(data: bytes, reading: Reading) -> EdgeRows:
    records, key_names, graphs = Records(), dict[str, str](), list[int]()

    def values(element: Element) -> dict[str, str]:
        entries = (entry for entry in element.children if entry.tag == "data" and entry.text)
        keyed = ((entry.attributes.get("key", ""), entry.text) for entry in entries)
        return {key_names.get(key, key): text for key, text in keyed}

    def key(element: Element) -> None:
        name = element.attributes.get("id", "")
        key_names[name] = element.attributes.get("attr.name", name)
        if element.attributes.get("for", "all") in ("edge", "all"):
            for default in element.below("default"):
                records.default(key_names[name], default.text)
        if element.attributes.get("for", "all") in ("node", "all"):
            if element.attributes.get("attr.type") == "string":
                records.node_texts.add(key_names[name])
            for default in element.below("default"):
                records.node_defaults[key_names[name]] = default.text

    def node(element: Element) -> None:
        about = values(element)
        named = {key_name.lower(): value for key_name, value in about.items()}
        drawn = next((label.text for label in element.below("nodelabel") if label.text), None)
        label = named.get("label") or drawn or named.get("name")
        records.node(element.attributes.get("id"), label, element.line)
        records.describe(element.attributes.get("id"), about)

    def edge(element: Element) -> None:
        given, graph = element.attributes, element.above("graph")
        default = graph.attributes.get("edgedefault") if graph else None
        undirected = None if default is None else default.lower() == "undirected"
        if "directed" in given:
            undirected = given["directed"].lower() not in _TRUE
        endpoints = given.get("source"), given.get("target")
        records.edge(*endpoints, element.line, undirected, values(element))

    def hyperedge(element: Element) -> None:
        raise LineError(
            element.line, "Densest does not read hyperedges. Replace this one with ordinary edges."
        )

    def graph(element: Element) -> None:
        if element.above("graph") is None:
            if graphs:
                raise LineError(element.line, SECOND_GRAPH)
            graphs.append(element.line)

    visits = {visit.__name__: visit for visit in (key, node, edge, hyperedge, graph)}
    walk(data, visits, lambda element: visits[element.tag](element))
    return records.rows("GraphML")


FORMAT = Format(
    "GraphML",
    read,
    signature=XML_PROLOG + rb"(?i:<(\w+:)?graphml\b|<!DOCTYPE\s+graphml)",
    suffixes=("graphml",),
)
