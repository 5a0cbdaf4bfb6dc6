"""The `densest` command. Results go to standard output; notes and errors to standard error."""

import io
import json
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from . import api, terminal
from .arguments import DEFAULT_EPSILON, METHODS, UNWEIGHTED_ONLY, check_options
from .errors import DensestError, warn_of
from .io import edge_list
from .io.files import check_output, read_bytes, write_file
from .io.options import Reading
from .io.read import read_graph
from .io.result_file import groups_json, read_result, summary
from .outputs import OUTPUTS, Answer
from .reading_flags import Strict, reporting_doubts, with_reading_flags
from .verify import Refuted, verify_file
from .views import wording
from .weights import TOLERANCE

cli = typer.Typer(add_completion=False, pretty_exceptions_enable=False)

File = Annotated[Path, typer.Argument(help="A graph file, plain or packed.", metavar="FILE")]
Weight = Annotated[
    str | None, typer.Option(help="The weights' column, by name or number.", metavar="COLUMN")
]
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
    lessons: Annotated[
        Path | None, typer.Option(help="Offer the lessons in this folder too.", metavar="FOLDER")
    ] = None,
) -> None:
    """Open the explorer in a browser."""
    from .launcher import launch

    launch(file, host, port, not no_browser, lessons)


@cli.command()
@with_reading_flags
def info(
    reading: Reading,
    file: File,
    directed: Directed = False,
    weight: Weight = None,
    as_json: AsJson = False,
) -> None:
    """Say what a file holds, and how it was read."""
    graph = read_graph(file, directed, weight, **reading.given)
    if as_json:
        counts = {"nodes": graph.node_count, "edges": graph.edge_count}
        report = {"self_loops": graph.self_loops, "notes": graph.notes, "doubts": graph.doubts}
        print(json.dumps(counts | report))
    else:
        terminal.print_fields(
            ("Vertices", f"{graph.node_count:,}"),
            ("Arcs" if directed else "Edges", f"{graph.edge_count:,}"),
            ("Self-loops", f"{graph.self_loops:,}"),
        )
        terminal.print_notes(graph.notes)


@cli.command()
@with_reading_flags
def solve(
    reading: Reading,
    file: File,
    method: Annotated[str, typer.Option(help=f"One of: {', '.join(METHODS)}.")] = "exact",
    directed: Directed = False,
    weight: Weight = None,
    k: Annotated[int | None, typer.Option("-k", help="Find exactly this many vertices.")] = None,
    time_limit: Annotated[
        float | None, typer.Option(help="Seconds for exact with -k. Default: 60.")
    ] = None,
    epsilon: Annotated[
        float | None,
        typer.Option(
            help="For stream, the slack in its threshold. For directed greedy and lp, the spacing "
            "of ratios, or 0 for all. Default: 0.1."
        ),
    ] = None,
    rounds: Annotated[int | None, typer.Option(help="Rounds of greedy++. Default: 10.")] = None,
    as_json: AsJson = False,
    output: Annotated[
        Path | None,
        typer.Option(
            help="By its ending: .json, the result and its proof; .csv, the vertices; .txt, "
            ".graphml or .gexf, the subgraph; .html, a picture of it.",
            metavar="FILE",
        ),
    ] = None,
) -> None:
    """Find a densest set of vertices, or with --directed the hubs and authorities."""
    options: dict[str, Any] = {
        "k": k,
        "epsilon": epsilon,
        "rounds": rounds,
        "time_limit": time_limit,
    }
    check_options(method, directed, options)
    kind = None if output is None else _output_kind(output, file, method)
    edges_to = output if method == "stream" and kind == ".txt" else None
    if method == "stream" and weight is not None:
        raise DensestError(UNWEIGHTED_ONLY)

    with terminal.progress_bar() as progress, terminal.library_output_to_stderr():
        if method == "stream":
            slack = DEFAULT_EPSILON if epsilon is None else epsilon
            solution = api.stream(file, slack, output=edges_to, progress=progress, **reading.given)
        else:
            graph = read_graph(file, directed, weight, **reading.given)
            solution = api.solve(graph, method, **options, progress=progress)
    if output and kind and not edges_to:
        write_file(output, [OUTPUTS[kind].make(Answer(solution, file.name, weight, reading))])
    size = [f"The graph has {wording.size_of_graph(solution.graph)}."] * (method != "stream")
    terminal.print_notes([*solution.graph.notes, *size, *solution.notes])
    if as_json:
        print(json.dumps(summary(solution)))
    else:
        terminal.print_solution(solution)


def _output_kind(output: Path, file: Path, method: str) -> str:
    """The key in `OUTPUTS`, checked before a long run."""
    check_output(output, file)
    kind = ".txt" if output.suffix.lower() in edge_list.SUFFIXES else output.suffix.lower()
    if kind not in OUTPUTS:
        raise DensestError(f"--output takes a name that ends in {', '.join(OUTPUTS)}.")
    if method == "stream" and kind not in (".json", ".txt"):
        raise DensestError("A stream keeps no graph, so its --output ends in .json or .txt.")
    return kind


@cli.command()
@with_reading_flags
def groups(
    reading: Reading,
    file: File,
    count: Annotated[int, typer.Option(help="How many groups, at most.")] = 5,
    weight: Weight = None,
    as_json: AsJson = False,
) -> None:
    """Rank the densest groups, by taking each answer out and solving again."""
    graph = read_graph(file, False, weight, **reading.given)
    with terminal.progress_bar() as progress:
        found = api.groups(graph, count, progress=progress)
    ran_out = [f"No edges are left for group {len(found) + 1}."] * (len(found) < count)
    terminal.print_notes([*graph.notes, *ran_out])
    if as_json:
        print(groups_json(found))
    else:
        terminal.print_groups(found)


@cli.command()
@with_reading_flags
def export(
    reading: Reading,
    file: File,
    output: Annotated[Path, typer.Option(help="The page to write.", metavar="PAGE.html")],
    directed: Directed = False,
    weight: Weight = None,
) -> None:
    """Write the whole player as one HTML file, which needs no server and no network."""
    from .study.datasets import Upload, from_upload
    from .study.study import Study
    from .study.ties import Ties
    from .views.handout import handout

    check_output(output, file)
    if output.suffix.lower() not in (".html", ".htm"):
        raise DensestError("--output takes a name that ends in .html.")
    dataset = from_upload(Upload(*read_bytes(file), reading))
    study = Study(dataset, weight, dataset.rows_are_arcs)
    warn_of(study.graph.doubts)
    view = study.directed_view(study.opening_ratio()) if directed else study.peel_view(Ties())
    write_file(output, [handout(file.name, view)])
    terminal.print_notes((study.digraph if directed else study.graph).notes)
    print(f"Wrote {output}. Open it in a browser.", file=sys.stderr)


@cli.command()
def verify(
    file: File,
    result: Annotated[Path, typer.Argument(help="From solve --output.", metavar="RESULT.json")],
    strict: Strict = False,
) -> None:
    """Check a stored result against its graph. Exits with status 1 if it does not hold."""
    stored = read_result(result)
    with reporting_doubts(strict):
        try:
            graph, proved = verify_file(file, stored)
        except Refuted as fault:
            print(f"The result does not hold: {fault}", file=sys.stderr)
            raise typer.Exit(1) from None
        _print_verdict(stored["density"], graph.exact, proved)


def _print_verdict(density: float, exact: bool, proved: bool) -> None:
    print(f"The density, {wording.number(density)}, was recounted and is right.")
    if proved:
        within = "" if exact else f", within a relative {TOLERANCE:g}"
        print(f"It is optimal{within}: every edge is shared, and no vertex carries more than that.")
    else:
        print("Optimality was not checked, nor the upper bound: the result has no certificate.")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # not every console has every script
    try:
        cli()
    except DensestError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
