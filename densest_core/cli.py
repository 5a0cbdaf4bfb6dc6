"""The `densest` command. Results go to standard output; notes and errors to standard error."""

import io
import json
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import rich.progress
import typer
from rich.console import Console

from . import api
from .algorithms import Progress
from .errors import DensestError
from .io.read import read_graph
from .io.result_file import read_result, summary, write_result
from .results import Solution
from .verify import Refuted
from .verify import verify as verify_result
from .views import wording
from .weights import TOLERANCE

NAMES_SHOWN = 50

cli = typer.Typer(add_completion=False, pretty_exceptions_enable=False)

File = Annotated[Path, typer.Argument(help="A graph: an edge list, CSV or GML.", metavar="FILE")]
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
    method: Annotated[str, typer.Option(help=f"One of: {', '.join(api.METHODS)}.")] = "exact",
    directed: Directed = False,
    weight: Annotated[
        str | None, typer.Option(help="The weights' column, by name or number.", metavar="COLUMN")
    ] = None,
    epsilon: Annotated[
        float | None,
        typer.Option(
            help="Directed greedy and lp: the spacing of ratios, 0 for all. Default: 0.1."
        ),
    ] = None,
    rounds: Annotated[int | None, typer.Option(help="Rounds of greedy++. Default: 10.")] = None,
    as_json: AsJson = False,
    output: Annotated[
        Path | None, typer.Option(help="Store the result and its proof.", metavar="RESULT.json")
    ] = None,
) -> None:
    """Find a densest set of vertices, or with --directed the hubs and authorities."""
    if output is not None and output.suffix.lower() != ".json":
        raise DensestError("--output writes JSON, so give it a name that ends in .json.")
    if output is not None and output.resolve() == file.resolve():
        raise DensestError("--output names the graph's own file. Choose another name.")
    graph = read_graph(file, directed, weight)
    with _progress_bar() as progress:
        solution = api.solve(graph, method, epsilon=epsilon, rounds=rounds, progress=progress)
    if output is not None:
        write_result(output, solution, weight)
    _print_notes([*graph.notes, *solution.notes])
    if as_json:
        print(json.dumps(summary(solution)))
    else:
        _print_solution(solution)


@cli.command()
def verify(
    file: File,
    result: Annotated[Path, typer.Argument(help="From solve --output.", metavar="RESULT.json")],
) -> None:
    """Check a stored result against its graph. Exits with status 1 if it does not hold."""
    stored = read_result(result)
    graph = read_graph(file, stored["read_with"]["directed"], stored["read_with"].get("weight"))
    try:
        proved = verify_result(graph, stored)
    except Refuted as fault:
        print(f"The result does not hold: {fault}.", file=sys.stderr)
        raise typer.Exit(1) from None
    print(f"The density, {wording.number(stored['density'])}, was recounted and is right.")
    if proved:
        within = "" if graph.exact else f", within a relative {TOLERANCE:g}"
        print(f"It is optimal{within}: every edge is shared, and no vertex carries more than that.")
    else:
        print("Optimality was not checked: the result has no certificate.")


@contextmanager
def _progress_bar() -> Iterator[Progress]:
    """A bar on a terminal, which appears only once the work has gone on for a while."""
    console = Console(stderr=True)
    bar = rich.progress.Progress(console=console, transient=True, disable=not console.is_terminal)
    task, started = bar.add_task("Solving", total=1), time.monotonic()

    def report(done: float) -> None:
        bar.update(task, completed=done)
        if time.monotonic() - started > 0.5:
            bar.start()

    try:
        yield report
    finally:
        if bar.live.is_started:
            bar.stop()


def _print_solution(solution: Solution) -> None:
    sets = {"Vertices": solution.nodes, "Hubs": solution.hubs, "Authorities": solution.authorities}
    _print_fields(
        ("Method", solution.method),
        ("Density", wording.density(solution)),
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
