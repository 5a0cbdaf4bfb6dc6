"""The arguments and options that several commands take."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import DensestError
from ..io.files import source_of
from ..io.options import Reading

if TYPE_CHECKING:
    from ..graph import Graph

File = Annotated[
    str,
    typer.Argument(help="A graph file, plain or packed, or - for standard input.", metavar="FILE"),
]
Weight = Annotated[
    str | None, typer.Option(help="The weights' column, by name or number.", metavar="COLUMN")
]
Vertices = Annotated[
    str | None,
    typer.Option(help="A table of attributes, with a row for each vertex.", metavar="FILE"),
]
Directed = Annotated[bool, typer.Option("--directed", help="Read each row as an arc.")]
Folder = Annotated[Path, typer.Option(help="The folder to write.", metavar="FOLDER")]
Lessons = Annotated[
    Path | None, typer.Option(help="Offer the lessons in this folder too.", metavar="FOLDER")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
Verbose = Annotated[
    bool, typer.Option("--verbose", help="Also print routine notes on how the file was read.")
]


def load_graph(
    file: str, reading: Reading, weight: str | None, vertices: str | None, directed: bool = False
) -> "Graph":
    from ..io.read import read_graph

    if file == vertices == "-":
        raise DensestError("Only one of the edges and the vertices can come from standard input.")
    table = None if vertices is None else source_of(vertices)
    return read_graph(source_of(file), directed, weight, vertices=table, **reading.given)
