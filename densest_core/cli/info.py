"""`densest info`: the size of a graph, and how its file was read."""

import json

from ..io.options import Reading
from .parameters import AsJson, Directed, File, Vertices, Weight, load_graph
from .reading_flags import with_reading_flags


@with_reading_flags
def info(
    reading: Reading,
    file: File,
    directed: Directed = False,
    weight: Weight = None,
    vertices: Vertices = None,
    as_json: AsJson = False,
) -> None:
    """Show the size of a graph and how its file was read."""
    from . import terminal

    graph = load_graph(file, reading, weight, vertices, directed)
    if as_json:
        counts = {"nodes": graph.node_count, "edges": graph.edge_count}
        report = {"self_loops": graph.self_loops, "notes": graph.notes, "doubts": graph.doubts}
        print(json.dumps(counts | report))
    else:
        terminal.print_fields(
            ("Vertices", f"{graph.node_count:,}"),
            ("Arcs" if directed else "Edges", f"{graph.edge_count:,}"),
            ("Self-loops", f"{graph.self_loops:,}"),
        )
        terminal.print_notes(graph.notes, verbose=True)
