"""`densest export`: a run of greedy peeling, as an HTML page or as slides."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ..errors import DensestError, warn_of
from ..io.files import check_output, is_pipe, read_bytes, source_of, write_file
from ..io.options import Reading
from .parameters import Directed, File, Verbose, Vertices, Weight
from .reading_flags import with_reading_flags


@with_reading_flags
def export(
    reading: Reading,
    file: File,
    output: Annotated[
        Path,
        typer.Option(
            help="The file to write: .html for an interactive page, or .tex for Beamer slides.",
            metavar="FILE",
        ),
    ],
    directed: Directed = False,
    weight: Weight = None,
    vertices: Vertices = None,
    verbose: Verbose = False,
) -> None:
    """Export a run of greedy peeling as a self-contained HTML page or as slides."""
    from ..datasets import Upload, from_upload
    from ..export import slides
    from ..export.handout import handout
    from ..study.study import Study
    from ..study.ties import Ties
    from ..views.hubs import opening_ratio
    from ..views.run import directed_view, peel_view
    from . import terminal

    check_output(output, source := source_of(file), vertices)
    as_slides = output.suffix.lower() == ".tex"
    if not (as_slides or output.suffix.lower() in (".html", ".htm") or is_pipe(output)):
        raise DensestError("--output needs a file name that ends in .html or .tex.")
    table = None if vertices is None else Upload(*read_bytes(source_of(vertices)))
    dataset = from_upload(Upload(*read_bytes(source), reading, table))
    study = Study(dataset, weight, dataset.rows_are_arcs)
    warn_of(study.graph.doubts)
    graph, title = study.digraph if directed else study.graph, dataset.title
    if as_slides and (fault := slides.too_large(graph.node_count, graph.edge_count)):
        raise DensestError(f"{fault} Export a larger graph as .html, which has no size limit.")
    view = directed_view(study, opening_ratio(study)) if directed else peel_view(study, Ties())
    write_file(output, [slides.slides(title, view) if as_slides else handout(title, view)])
    terminal.print_notes(graph.notes, verbose)
    then = "Compile it with pdflatex." if as_slides else "Open it in a browser."
    if as_slides and slides.needs_other_engine(title, view):
        then = slides.ENGINE_NOTE
    print(f"Wrote {output}. {then}", file=sys.stderr)
