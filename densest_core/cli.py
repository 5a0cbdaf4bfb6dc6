"""The `densest` command. Results go to standard output; notes and errors to standard error."""

import io
import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

import typer

from . import api
from .errors import DensestError
from .io.output import summary
from .io.read import read_graph
from .results import Solution
from .views import wording

NAMES_SHOWN = 50

cli = typer.Typer(add_completion=False, pretty_exceptions_enable=False)

File = Annotated[Path, typer.Argument(help="A graph: an edge list or CSV.", metavar="FILE")]
Directed = Annotated[bool, typer.Option("--directed", help="Read each row as an arc.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]


@cli.callback(invoke_without_command=True)
def default(context: typer.Context) -> None:
    """Find and explore densest subgraphs. With no command, open the explorer."""
    if context.invoked_subcommand is None:
        app()


@cli.command()
def app(
    file: Annotated[Path | None, typer.Argument(help="Open on this graph.", metavar="FILE")] = None,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="Default: the first free one from 8501.")
    ] = None,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the URL.")] = False,
) -> None:
    """Open the explorer in a browser."""
    from .launcher import launch

    launch(file, host, port, open_browser=not no_browser)


@cli.command()
def info(file: File, directed: Directed = False, as_json: AsJson = False) -> None:
    """Say what a file holds, and how it was read."""
    graph = read_graph(file, directed)
    if as_json:
        counts = {"nodes": graph.node_count, "edges": graph.edge_count}
        print(json.dumps({**counts, "self_loops": graph.self_loops, "notes": graph.notes}))
    else:
        _print_fields(
            ("Vertices", f"{graph.node_count:,}"),
            ("Arcs" if directed else "Edges", f"{graph.edge_count:,}"),
            ("Self-loops", f"{graph.self_loops:,}"),
        )
        _print_notes(graph.notes)


@cli.command()
def solve(
    file: File,
    method: Annotated[str, typer.Option(help=f"One of: {', '.join(api.METHODS)}.")] = "greedy",
    directed: Directed = False,
    weight: Annotated[
        str | None, typer.Option(help="The weights' column, by name or number.", metavar="COLUMN")
    ] = None,
    epsilon: Annotated[
        float | None,
        typer.Option(help="Directed greedy: the spacing of ratios, 0 for all. Default: 0.1."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Find a densest set of vertices, or with --directed the hubs and authorities."""
    graph = read_graph(file, directed, weight)
    solution = api.solve(graph, method, epsilon=epsilon)
    _print_notes([*graph.notes, *solution.notes])
    if as_json:
        print(json.dumps(summary(solution)))
    else:
        _print_solution(solution)


def _print_solution(solution: Solution) -> None:
    sets = {"Vertices": solution.nodes, "Hubs": solution.hubs, "Authorities": solution.authorities}
    _print_fields(
        ("Method", solution.method),
        ("Density", f"{wording.quotient(solution)} {wording.equals(solution.density)}"),
        ("Upper bound", wording.number(solution.upper_bound)),
        ("Optimal", "yes, proved" if solution.optimal else "not proved"),
        ("Size", wording.size_of_answer(solution)),
        *((title, _some_names(names)) for title, names in sets.items() if names is not None),
    )


def _some_names(names: list[Any]) -> str:
    more = len(names) - NAMES_SHOWN
    rest = f", and {more:,} more (--json lists all)" if more > 0 else ""
    return ", ".join(map(str, names[:NAMES_SHOWN])) + rest


def _print_fields(*fields: tuple[str, str]) -> None:
    for title, value in fields:
        print(f"{title:<13}{value}")


def _print_notes(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # not every console has every script
    try:
        cli()
    except DensestError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
