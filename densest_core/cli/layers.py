"""`densest layers`: the density decomposition."""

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
            help="Also write a file: .json for the layers and their certificate, .csv for a table "
            "of vertices, or .graphml or .gexf for the whole graph with each vertex's layer.",
            metavar="FILE",
        ),
    ] = None,
    verbose: Verbose = False,
) -> None:
    """Compute the density decomposition, which divides the vertices into layers."""
    from ..algorithms import exact
    from ..io.result_file import layers_json
    from . import terminal

    if output:
        from ..export.answers import LAYER_OUTPUTS

        check_output(output, source_of(file), vertices)
        kind = output.suffix.lower() or (".json" if is_pipe(output) else "")
        if kind not in LAYER_OUTPUTS:
            endings = ", ".join(LAYER_OUTPUTS)
            raise DensestError(f"--output needs a file name that ends in {endings}.")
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
