"""The list of commands, and the flags that come before them."""

import re
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from .. import __version__
from . import app, around, export, groups, homework, info, layers, mark, site, solve, verify

#: The metavars of the parameters that are paths.
_PATHS = ("FILE", "FOLDER", "ROSTER", "SUBMISSIONS", "RESULT.json", "SHEET.toml", "MARKS.csv")


class _Command(TyperCommand):
    def invoke(self, ctx: Any) -> Any:
        """Expand ~ in paths, because Windows shells do not."""
        for name in (parameter.name for parameter in self.params if parameter.metavar in _PATHS):
            if (given := ctx.params.get(name)) and re.match(r"~([/\\]|$)", str(given)):
                with suppress(RuntimeError):  # there is no home folder
                    ctx.params[name] = type(given)(Path(given).expanduser())
        return super().invoke(ctx)

    def format_help(self, ctx: Any, formatter: Any) -> None:
        """Insert the lists of methods and formats, which are slow to import, only for --help."""
        from ..algorithms.methods import METHODS
        from ..io.registry import FORMATS

        lists = {"methods": ", ".join(METHODS), "formats": ", ".join(FORMATS)}
        for parameter in self.params:
            if text := getattr(parameter, "help", None):
                parameter.help = text.format(**lists)  # type: ignore[attr-defined]
        super().format_help(ctx, formatter)


cli = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    app.app,
    info.info,
    solve.solve,
    groups.groups,
    layers.layers,
    around.around,
    export.export,
    verify.verify,
    site.site,
    homework.homework,
    mark.mark,
):
    cli.command(cls=_Command)(command)


@cli.callback(invoke_without_command=True)
def default(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Find and explore densest subgraphs. With no command, open the explorer."""
    if version:
        print(f"densest {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        app.app()
