"""The arguments and options that several commands take."""

from typing import Annotated

import typer

File = Annotated[
    str,
    typer.Argument(help="A graph file, plain or packed, or - for standard input.", metavar="FILE"),
]
Weight = Annotated[
    str | None, typer.Option(help="The weights' column, by name or number.", metavar="COLUMN")
]
Directed = Annotated[bool, typer.Option("--directed", help="Read each row as an arc.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
