"""`densest layers`: the density of every vertex."""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import DensestError
from ..io.files import check_output, is_pipe, source_of, write_file
from ..io.options import Reading
from .parameters import AsJson, File, Verbose, Vertices, Weight, load_graph
from .reading_flags import with_reading_flags


@with_reading_flags
def layers(
    reading: Reading,
    file: File,
    weight: Weight = None,
    vertices: Vertices = None,
    as_json: AsJson = False,
    output: Annotated[
        Path | None,
        typer.Option(
            help="By its ending: .json, the layers and their proof; .csv, the vertices; "
            ".graphml or .gexf, the whole graph with each vertex's layer.",
            metavar="FILE",
        ),
    ] = None,
    verbose: Verbose = False,
) -> None:
    """Sort every vertex into layers, from the densest set outwards."""
    from ..algorithms import exact
    from ..io.result_file import layers_json
    from . import terminal

    if output:
        from ..export.answers import LAYER_OUTPUTS

        check_output(output, source_of(file), vertices)
        kind = output.suffix.lower() or (".json" if is_pipe(output) else "")
        if kind not in LAYER_OUTPUTS:
            raise DensestError(f"--output takes a name that ends in {', '.join(LAYER_OUTPUTS)}.")
    graph = load_graph(file, reading, weight, vertices)
    with terminal.progress_bar() as progress:
        found = exact.decompose(graph, progress)
    if output:
        write_file(output, [LAYER_OUTPUTS[kind].make(found, weight, reading)])
    terminal.print_notes(graph.notes, verbose)
    if as_json:
        print(layers_json(found, weight, reading, with_proof=False).decode(), end="")
    else:
        terminal.print_layers(found)
