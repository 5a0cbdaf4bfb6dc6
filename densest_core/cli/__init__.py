"""The `densest` command. Results go to standard output; notes and errors to standard error."""

import io
import sys

import typer

from ..errors import DensestError
from . import app, export, groups, info, solve, verify

cli = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
for command in (app.app, info.info, solve.solve, groups.groups, export.export, verify.verify):
    cli.command()(command)


@cli.callback(invoke_without_command=True)
def default(context: typer.Context) -> None:
    """Find and explore densest subgraphs. With no command, open the explorer."""
    if context.invoked_subcommand is None:
        app.app()


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # not every console has every script
    try:
        cli()
    except DensestError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
