"""`densest groups`: several disjoint dense subgraphs."""

from typing import Annotated

import typer

from ..io.options import Reading
from .parameters import AsJson, File, Verbose, Vertices, Weight, load_graph
from .reading_flags import with_reading_flags


@with_reading_flags
def groups(
    reading: Reading,
    file: File,
    count: Annotated[int, typer.Option(help="The maximum number of groups.")] = 5,
    weight: Weight = None,
    vertices: Vertices = None,
    as_json: AsJson = False,
    verbose: Verbose = False,
) -> None:
    """Find disjoint dense groups by repeatedly removing the densest subgraph."""
    from .. import api
    from ..io.result_file import groups_json
    from . import terminal

    graph = load_graph(file, reading, weight, vertices)
    with terminal.progress_bar() as progress:
        found = api.groups(graph, count, progress=progress)
    terminal.print_notes(graph.notes, verbose)
    if len(found) < count:
        terminal.print_notes([f"No edges are left for group {len(found) + 1}."])
    if as_json:
        print(groups_json(found))
    else:
        terminal.print_groups(found)
