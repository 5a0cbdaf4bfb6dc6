"""`densest export`: the player as one file."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ..errors import DensestError, warn_of
from ..io.files import check_output, is_pipe, read_bytes, source_of, write_file
from ..io.options import Reading
from .parameters import Directed, File, Vertices, Weight
from .reading_flags import with_reading_flags


@with_reading_flags
def export(
    reading: Reading,
    file: File,
    output: Annotated[Path, typer.Option(help="The page to write.", metavar="PAGE.html")],
    directed: Directed = False,
    weight: Weight = None,
    vertices: Vertices = None,
) -> None:
    """Write the whole player as one HTML file, which needs no server and no network."""
    from ..datasets import Upload, from_upload
    from ..export.handout import handout
    from ..study.study import Study
    from ..study.ties import Ties
    from ..views.hubs import opening_ratio
    from ..views.run import directed_view, peel_view
    from . import terminal

    check_output(output, source := source_of(file), vertices)
    if output.suffix.lower() not in (".html", ".htm") and not is_pipe(output):
        raise DensestError("--output takes a name that ends in .html.")
    table = None if vertices is None else Upload(*read_bytes(source_of(vertices)))
    dataset = from_upload(Upload(*read_bytes(source), reading, table))
    study = Study(dataset, weight, dataset.rows_are_arcs)
    warn_of(study.graph.doubts)
    view = directed_view(study, opening_ratio(study)) if directed else peel_view(study, Ties())
    write_file(output, [handout(dataset.title, view)])
    terminal.print_notes((study.digraph if directed else study.graph).notes)
    print(f"Wrote {output}. Open it in a browser.", file=sys.stderr)
