"""`densest around`: the anchored densest subgraph."""

from typing import Annotated

import typer

from ..io.options import Reading
from .parameters import AsJson, File, Verbose, Vertices, Weight, load_graph
from .reading_flags import with_reading_flags


@with_reading_flags
def around(
    reading: Reading,
    file: File,
    names: Annotated[
        list[str], typer.Argument(help="One or more vertex names.", metavar="NAME...")
    ],
    weight: Weight = None,
    vertices: Vertices = None,
    as_json: AsJson = False,
    verbose: Verbose = False,
) -> None:
    """Find the densest subgraph around the given vertices."""
    from .. import api
    from ..io.records import tidy
    from ..io.result_file import around_json
    from . import terminal

    graph = load_graph(file, reading, weight, vertices)
    found = api.around(graph, [*map(tidy, names)])
    terminal.print_notes([*graph.notes, *found.notes], verbose)
    if as_json:
        print(around_json(found))
    else:
        terminal.print_answer(found)
